"""What the specification of version 2.1 settles. Each test names the page that it rests on."""

import pytest

from compliance.files import PACKAGE
from tests.stbridge.frames import (
    SCHEMAS,
    Frame,
    column_bars,
    column_bars_2_1,
    girder_bars,
    girder_bars_2_1,
    one_wall,
    panel_bars,
    schema_faults,
    tag,
)

FILES = [PACKAGE / "examples/model.stb", *sorted((PACKAGE.parent / "tests").rglob("*.stb"))]
needs_schemas = pytest.mark.skipif(not SCHEMAS.is_dir(), reason="the schemas are absent")


def column(version="2.1.0", **section):
    frame = one_wall(version)
    frame.column_section(1, **section)
    return frame.read()[1]["columns"]["left"]


def girder(version="2.1.0", lax=False, **section):
    frame = one_wall(version)
    frame.girder_section(1, **section)
    return frame.read(lax)[1]["beams"]["top"]


def covers(member):
    return member.get("cover"), member.get("side_cover")


@needs_schemas
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_our_files_hold_to_the_published_schemas(path):
    assert schema_faults(path.read_text(encoding="utf-8")) == []


@needs_schemas
def test_a_model_that_breaks_its_schema_is_noticed():
    assert "kind_wall" in schema_faults(one_wall(kind_wall="SHEAR").xml())[0]


def test_lightweight_concrete_2_6():
    frame = one_wall()
    assert "lightweight" not in frame.read()[1]
    frame.girder_section(1, strength_concrete="LC21")
    reading = frame.read()
    assert (reading[1]["lightweight"], reading[1]["beams"]["top"]["Fc"]) == ("true", "Fc21")
    assert "any of its members" in reading.assumed(1, "lightweight")


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        (
            {"depth_cover_left": 70, "depth_cover_right": 50, "depth_cover_top": 40},
            ("40 mm", "60 mm"),
        ),
        ({"depth_cover_top": 50, "depth_cover_bottom": 50}, ("50 mm", None)),
        ({"depth_cover_top": 30}, ("30 mm", "40 mm")),
        # A D13 stirrup takes 14 mm, and half a D22 takes 12.5 mm.
        ({"center_top": 66.5, "center_side": 86.5}, ("40 mm", "60 mm")),
        (
            {"depth_cover_left": 40, "depth_cover_right": 40, "center_side": 76.5},
            ("40 mm", "50 mm"),
        ),
        ({}, (None, None)),
    ],
)
def test_covers_and_centres_2_7(given, expected):
    assert covers(girder("2.0.2", covers=given)) == expected
    # The text of 2.1 has `center_side` here, but its schema does not.
    assert covers(girder(lax="center_side" in given, bars=girder_bars_2_1(**given))) == expected


def test_centres_that_leave_no_cover_are_refused():
    frame = one_wall()
    frame.girder_section(1, covers={"center_top": 20})
    assert "no cover" in frame.read().fault(1)


def test_a_column_takes_the_pair_of_faces_that_leaves_less_room():
    given = {f"depth_cover_{end}_{axis}": 40 for end in ("start", "end") for axis in "XY"}
    assert covers(column("2.0.2", covers=given | {"depth_cover_end_Y": 70})) == ("40 mm", "55 mm")


def test_each_face_has_its_own_default_3_7():
    frame = one_wall("2.1.0")
    frame.defaults = tag("StbApply_RC_FoundationGirder", depth_cover_left=70, depth_cover_right=60)
    frame.defaults += tag("StbApply_RC_Column", center_start_X=76.5, center_end_X=76.5)
    frame.defaults += tag("StbApply_RC_Girder", depth_cover_left=45, depth_cover_right=45)
    frame.girder_section(1, bars=girder_bars_2_1(depth_cover_top=35, depth_cover_right=55))
    wall = frame.read()[1]
    assert covers(wall["beams"]["bottom"]) == ("35 mm", "62.5 mm")
    assert covers(wall["beams"]["top"]) == ("35 mm", "50 mm")
    assert covers(wall["columns"]["left"]) == ("50 mm", None)


@pytest.mark.parametrize(
    ("on", "expected"), [("true", ("40 mm", "60 mm")), ("false", (None, None))]
)
def test_the_defaults_of_version_2_0(on, expected):
    frame = one_wall()
    given = {"depth_cover_top_bottom": 40, "center_side": 86.5}
    frame.defaults = tag("StbBeam_RC_RebarPositionApply", set_default=on, **given)
    assert covers(frame.read()[1]["beams"]["top"]) == expected


@pytest.mark.parametrize(
    ("via", "offset", "bent"),
    [((3000, 3500), None, False), ((3000, 4500), None, True), ((3000, 3500), 200, True)],
)
def test_a_node_between_the_ends_of_a_girder_5_17(via, offset, bent):
    frame = Frame("2.1.0").wall(1)
    frame.column(0), frame.column(6000), frame.girder(0, 6000, 0)
    node = frame.node(*via)
    inside = tag("StbNodeIdOrder", f"{frame.node(1000, 3500)} {node} {frame.node(5000, 3500)}")
    if offset:
        inside += tag("StbMemberOffsetList", id_node=node, offset_X=0, offset_Y=0, offset_Z=offset)
    frame.girder(0, 6000, 3500, inside=tag("StbGirderViaNode", inside))
    errors = frame.read().design.entry("1").errors
    assert ["bends" in problem.message.en for problem in errors] == [True] * bent


def test_a_bent_column_5_8():
    frame = Frame().wall(1)
    frame.column(6000)
    via = " ".join(str(frame.node(*at)) for at in ((0, 500), (500, 1500), (0, 3000)))
    frame.column(0, inside=tag("StbColumnViaNode", tag("StbNodeIdOrder", via)))
    assert "bends" in frame.read().fault(1)


def test_bars_bunched_at_the_corners_are_among_those_of_their_face_6_2_11():
    bunched = column(bars=column_bars_2_1(N_X=6, N_start_X=2, N_end_X=2, N_Y=6))
    assert (bunched["main"], bunched["bars_across"]) == ("20-D22 SD345", "6")


@pytest.mark.parametrize(
    ("direction", "expected"), [(None, "10-D22+2-D16 SD345"), ("Y", "6-D22+6-D16 SD345")]
)
def test_the_corners_belong_to_the_main_direction_6_2_11(direction, expected):
    given = {"N_X": 5, "N_Y": 3, "D_sub": "D16", "strength_main": "SD345"}
    assert column(bars=column_bars_2_1(main_direction=direction, **given))["main"] == expected


def test_the_heavier_end_of_a_column_is_kept_for_its_gaps():
    foot = column_bars("RectNotSame", pos="BASE", N_main_X_1st=6, N_main_Y_1st=6, N_main_total=20)
    both = column("2.0.2", bars=foot + column_bars("RectNotSame", pos="TOP"))
    assert [both[key] for key in ("main", "bars_across")] == ["12-D22 SD345", "4"]
    assert [both[key] for key in ("main_fullest", "bars_across_fullest")] == ["20-D22 SD345", "6"]


@pytest.mark.parametrize(("angle", "across", "along"), [(0, "3", "5"), (90, "5", "3")])
def test_a_column_with_every_bar_listed_6_2_15(angle, across, along):
    name = "StbSecBarColumnRectComplex"

    def face(pos, *distances):
        bars = [tag(f"{name}MainLoc", distance=each) for each in distances]
        return tag(
            f"{name}Main", tag(f"{name}MainLine", *bars, step=1, D="D22", distance=66.5), pos=pos
        )

    faces = [face(f"{end}X", 66.5, 350, 633.5) for end in ("START", "END")]
    faces += [face(f"{end}Y", 66.5, 166.5, 300, 433.5, 533.5) for end in ("START", "END")]
    legs = [tag(f"{name}HoopLoc{axis}", distance=47) for axis in "XXYYY"]
    hoops = tag(f"{name}Hoop", *legs, D="D13", pitch=75)
    frame = Frame("2.1.0", angle).skeleton().wall(1)
    listed = tag("StbSecBarColumnRectSameComplex", *faces, hoops, N_mainBar=12)
    frame.column_section(1, bars=tag("StbSecBarColumnRectSame", listed))
    read = frame.read()[1]["columns"]["left"]
    assert (read["main"], read["hoops"]) == ("12-D22 SD345", "2-D13@75 SD295")
    assert (read["bars_across"], read["bars_along"]) == (across, along)
    # Five bars 100 apart end 100 from the faces of 600.
    assert covers(read) == ("40 mm", "73.5 mm")


def test_a_girder_with_every_bar_listed_6_6_14():
    name = "StbSecBarBeamComplex"

    def line(step, *distances):
        bars = [tag(f"{name}MainLoc", distance=each) for each in distances]
        return tag(f"{name}MainLine", *bars, step=step, depth=66.5 * step, D="D22")

    listed = tag(
        name,
        tag(f"{name}Main", line(1, 66.5, 146.5, 253.5, 333.5), line(2, 66.5, 333.5), pos="TOP"),
        tag(f"{name}Main", line(1, 66.5, 200, 333.5), pos="BOTTOM"),
        tag(f"{name}Stirrup", tag(f"{name}StirrupLoc", distance=47) * 2, D="D13", pitch=150),
    )
    # The text gives the top and the bottom an element each, but the schema allows only one.
    read = girder(lax=True, bars=listed)
    bars = [read[key] for key in ("top", "bottom", "stirrups")]
    assert bars == ["4/2-D22 SD345", "3-D22 SD345", "2-D13@150 SD295"]
    # Four bars 80 apart end 80 from the faces of 400.
    assert covers(read) == ("40 mm", "53.5 mm")


def test_an_inner_layer_of_its_own_size_stays_an_inner_layer_6_6_11():
    layers = (("TOP", 1, "D22", 4), ("TOP", 2, "D16", 2), ("BOTTOM", 1, "D22", 3))
    read = girder(bars=girder_bars_2_1(layers))
    assert (read["top"], read["top_fullest"]) == ("4/2-D16 SD295", "4/2-D22 SD345")


def test_vertical_offset_lifts_the_top_of_a_girder_6_6_4():
    frame = Frame("2.1.0").wall(1)
    frame.column(0), frame.column(6000), frame.girder(0, 6000, 0)
    frame.girder(0, 6000, 3500, id_section=2)
    frame.girder_section(2, tag("StbSecBeamStraight", width=400, depth=700, vertical_offset=100))
    wall = frame.read()[1]
    assert (wall["clear_height"], wall["storey_height"]) == ("2900 mm", "3600 mm")


@pytest.mark.parametrize(("top_bars", "largest"), [(5, "900 mm"), (6, None)])
def test_a_haunch_is_held_to_its_own_bars(top_bars, largest):
    # Seven bars in 700 of depth are one in 100; so are nine in 900.
    places = (("START", 900, top_bars), ("CENTER", 700, 4), ("END", 900, top_bars))
    old = girder(
        "2.0.2",
        figure="".join(
            tag("StbSecBeam_RC_Haunch", pos=p, width=400, depth=d) for p, d, _ in places
        ),
        bars="".join(girder_bars("ThreeTypes", pos=p, N_main_top_1st=n) for p, _, n in places),
    )
    new = girder(
        figure=[tag("StbSecBeamStraight", width=400, depth=d) for _, d, _ in places],
        bars=[girder_bars_2_1((("TOP", 1, "D22", n), ("BOTTOM", 1, "D22", 3))) for *_, n in places],
    )
    assert old.get("depth_largest") == new.get("depth_largest") == largest


def opening_bars(own, walls):
    frame = one_wall(openings=[(1300, 900, 800, 1200, {"id_section": 9})])
    frame.wall_section(1, bars=panel_bars() + walls)
    frame.sections["Open", 9] = tag("StbSecOpen_RC", own, id=9)
    opening = frame.read()[1]["openings"]["101"]
    return [opening.get(key) for key in ("vertical", "horizontal", "diagonal")]


def test_opening_bars_that_are_absent_unstated_or_unreadable_6_23_3():
    walls = tag("StbSecBarWall_RC_Open", pos="VERTICAL", D="D13", N=2)
    unreadable = tag("StbSecBarOpen_RC_Wall", pos="VERTICAL", D="D99", N=2)
    assert opening_bars("", "") == [None] * 3
    assert opening_bars(tag("StbSecBarArrangementOpen_RC"), walls) == ["none"] * 3
    assert opening_bars(tag("StbSecBarArrangementOpen_RC", unreadable), walls)[0] is None
