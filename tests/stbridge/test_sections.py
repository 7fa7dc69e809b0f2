"""Bars, materials and cover, in each version's spelling."""

import pytest

from compliance.design import Wall
from compliance.design.fields import Spec
from compliance.design.model import YES_NO
from tests.stbridge.frames import (
    Frame,
    column_bars,
    girder_bars,
    girder_bars_2_1,
    one_wall,
    panel_bars,
    tag,
)


def with_wall(version="2.0.2", lax=False, **section):
    frame = one_wall(version, openings=[(1300, 900, 800, 1200)])
    frame.wall_section(1, **section)
    return frame.read(lax)


def with_column(bars, figure=None, version="2.0.2", lax=False):
    frame = one_wall(version)
    frame.column_section(1, figure, bars)
    return frame.read(lax)


def with_girder(bars, figure=None, version="2.0.2"):
    frame = one_wall(version)
    frame.girder_section(1, figure, bars)
    return frame.read()


@pytest.mark.parametrize(
    ("bars", "expected", "assumed"),
    [
        (panel_bars(), "D10@200 double SD295", ""),
        (panel_bars("Single"), "D10@200 single SD295", ""),
        (panel_bars("Zigzag"), "D10@200 staggered SD295", "one bar per pitch"),
        (panel_bars(D="D10D13"), "D10D13@200 double SD295", ""),
        (panel_bars(D="D13D10", strength="SD345,SD295A"), "D10D13@200 double SD295A", ""),
        (panel_bars(D="D10D19"), "D10D19@200 double", ""),
        (panel_bars(D="Ｄ１３", strength="sd345"), "D13@200 double SD345", ""),
        (panel_bars(D="R9", strength="SR235"), "R9@200 double SR235", ""),
    ],
)
def test_panel_bars(bars, expected, assumed):
    reading = with_wall(bars=bars)
    assert reading[1]["vertical"] == reading[1]["horizontal"] == expected
    note = reading.assumed(1, "vertical")
    assert assumed in note and bool(note) == bool(assumed)


def three_types(end, centre):
    places = (("START", end), ("CENTER", centre), ("END", end))
    return "".join(girder_bars("ThreeTypes", pos=pos, **changes) for pos, changes in places)


def face(side, *zones, way="VERTICAL", **attributes):
    return tag("StbSecBarWall_RC_InsideAndOutside", *zones, pos=f"{way}_{side}", **attributes)


INSIDE = face("INSIDE", D="D10", pitch=200)
ACROSS = "".join(face(side, way="HORIZONTAL", D="D10", pitch=200) for side in ("INSIDE", "OUTSIDE"))


@pytest.mark.parametrize(
    ("bars", "expected"),
    [
        (INSIDE + face("OUTSIDE", D="D10", pitch=200), "D10@200 double SD295"),
        (INSIDE + face("OUTSIDE", D="D13", pitch=200), "D10D13@200 double SD295"),
        (INSIDE + face("OUTSIDE", D="D10", pitch=100), "D10@200 double SD295"),
        (
            INSIDE
            + face("OUTSIDE", D="D13", pitch=100, pos2="TOP_START")
            + face("OUTSIDE", D="D10", pitch=300, pos2="MIDDLE"),
            "D10@300 double SD295",
        ),
        (INSIDE, None),
    ],
)
def test_bars_by_face_and_zone(bars, expected):
    assert with_wall(lax=not expected, bars=bars + ACROSS)[1].get("vertical") == expected


def layer(side, number=1, way="VERTICAL", length2=None, **pitches):
    zones = [tag(f"StbSecBarWall_RC_{zone}", D="D10", pitch=at) for zone, at in pitches.items()]
    return face(side, *zones, way=way, pos2=number, length2=length2)


@pytest.mark.parametrize(
    ("outside", "expected"),
    [
        (layer("OUTSIDE", TopStart=100, Middle=250), "D10@250 double SD295"),
        (layer("OUTSIDE", All=200) + layer("OUTSIDE", 2, All=400), "D10@200 double SD295"),
        (layer("OUTSIDE", TopStart=100), None),
        (layer("OUTSIDE", Middle=200, length2=1000), None),
    ],
)
def test_version_2_1_counts_the_first_layer_of_a_face_where_it_leaves_no_zone_bare(
    outside, expected
):
    across = [layer(side, way="HORIZONTAL", All=200) for side in ("INSIDE", "OUTSIDE")]
    bars = outside + layer("INSIDE", All=200) + "".join(across)
    assert with_wall("2.1.0", bars=bars)[1].get("vertical") == expected


@pytest.mark.parametrize(
    "bars", ["", panel_bars(D=""), panel_bars(pitch="0.0"), panel_bars(D="D1")]
)
def test_panel_bars_that_are_not_entered_are_left_out(bars):
    assert with_wall(lax=True, bars=bars)[1].keys().isdisjoint({"vertical", "horizontal"})


def test_an_unknown_grade_is_reported_and_does_not_fall_back_on_the_list():
    reading = with_wall(bars=panel_bars(strength="ZZ999"))
    assert reading[1]["vertical"] == "D10@200 double"
    assert "`ZZ999` is not known" in reading.warnings


def test_thickness_never_comes_from_the_name():
    assert with_wall(name="W10")[1]["thickness"] == "180 mm"
    reading = with_wall(figure=tag("StbSecWall_RC_Straight", t="1.0"), bars="", name="W150")
    assert "thickness" not in reading[1]
    assert "placeholder" in reading.warnings


def test_sections_of_one_name_are_told_apart_by_id():
    frame = Frame().skeleton(2).wall(1).wall(2, 6000, 12000, id_section=2, thickness_add_left=25)
    frame.wall_section(2, tag("StbSecWall_RC_Straight", t=250), name="W1")
    assert [frame.read()[id]["thickness"] for id in (1, 2)] == ["180 mm", "250 mm"]


def test_a_tapered_wall():
    wall = with_wall("2.1.0", figure=tag("StbSecWall_RC_Taper", t_bottom=400, t_top=250))[1]
    assert wall["thickness"] == "250 mm"
    assert "vertical" not in wall


def test_the_bars_of_an_opening_beat_those_of_its_wall():
    rows = [tag("StbSecBarWall_RC_Open", pos=p, D="D13", N=2) for p in ("VERTICAL", "HORIZONTAL")]
    frame = one_wall(openings=[(x, 900, 500, 500, {"id_section": x}) for x in (1000, 3000)])
    frame.wall_section(1, bars=panel_bars() + "".join(rows))
    own = tag("StbSecBarOpen_RC_Wall", pos="VERTICAL", D="D16", N=4)
    arrangement = tag("StbSecBarArrangementOpen_RC", own)
    frame.sections["own"] = tag("StbSecOpen_RC", arrangement, id=1000)
    frame.sections["plain"] = tag("StbSecOpen_RC", id=3000)
    reading = frame.read()
    bars = [
        [opening.get(key) for key in ("vertical", "horizontal", "diagonal")]
        for opening in reading[1]["openings"].values()
    ]
    assert bars == [["4-D16 SD295", "none", "none"], ["2-D13 SD295", "2-D13 SD295", "none"]]


def test_opening_bars_are_not_passed_against_a_thinner_zone():
    zones = face("OUTSIDE", D="D16", pitch=200) + face("OUTSIDE", D="D10", pitch=200)
    row = tag("StbSecBarWall_RC_Open", pos="VERTICAL", D="D13", N=2)
    assert "vertical" not in with_wall(bars=INSIDE + zones + ACROSS + row)[1]["openings"]["101"]


@pytest.mark.parametrize(
    ("member", "section", "storey", "project", "expected"),
    [
        ("Fc36", "Fc30", "FC27", "FC21", "Fc36"),
        ("", "Fc30", "FC27", "FC21", "Fc30"),
        (None, "FC0", "FC27", "FC21", "Fc27"),
        (None, None, "FC0", "FC21", "Fc21"),
        (None, None, "FC0", "FC0", None),
    ],
)
def test_concrete_is_inherited(member, section, storey, project, expected):
    frame = one_wall(strength_concrete=member)
    frame.wall_section(1, strength_concrete=section)
    frame.concrete, frame.storey_concrete = project, {3500: storey}
    assert frame.read()[1].get("Fc") == expected


def test_each_member_takes_the_storey_of_its_own_node():
    frame = one_wall()
    frame.storey_concrete = {0: "Fc30", 3500: "Fc27"}
    wall = frame.read()[1]
    members = (wall, wall["columns"]["left"], wall["beams"]["top"], wall["beams"]["bottom"])
    assert [member["Fc"] for member in members] == ["Fc27", "Fc27", "Fc27", "Fc30"]


def test_concrete_that_cannot_be_read_is_not_passed_over():
    assert "C21/25" in with_wall(strength_concrete="C21/25").fault(1)


@pytest.mark.parametrize(
    ("own", "default", "expected"),
    [
        ((50, 40), "", "40 mm"),
        ((0, 0), "", None),
        ((0, 0), tag("StbWall_RC_BarPositionApply", set_default="true", depth_cover=30), "30 mm"),
        ((0, 0), tag("StbWall_RC_BarPositionApply", set_default="false", depth_cover=30), None),
        ((45, 45), tag("StbWall_RC_BarPositionApply", set_default="true", depth_cover=30), "45 mm"),
        ((None, None), tag("StbApply_RC_Wall", depth_cover=35), "35 mm"),
    ],
)
def test_cover(own, default, expected):
    frame = one_wall("2.1.0" if "StbApply_" in default else "2.0.2")
    frame.wall_section(1, covers=own)
    frame.defaults = default
    assert frame.read(lax=0 in own)[1].get("cover") == expected


@pytest.mark.parametrize(
    "pressed",
    [
        {"version": "1.3.00", "isPress": "True"},
        {"isPress": "true"},
        {"version": "2.1.0", "type_press": "ONESIDE"},
    ],
)
def test_earth_pressure_reaches_a_pack_that_asks(pressed):
    extras = {Wall: {"against_soil": Spec("Against soil", "土に接する", YES_NO)}}
    assert one_wall(**pressed).read(extras=extras).design.entry("1").wall.against_soil is True
    assert "against_soil" not in one_wall(**pressed).read()[1]


SECOND_SIZE = {"D_2nd_main": "D16", "N_2nd_main_X_1st": 3, "N_2nd_main_Y_1st": 3}


@pytest.mark.parametrize(
    ("changes", "main", "hoops"),
    [
        ({"D_main": "", "pitch_band": "0.0"}, None, None),
        ({"N_main_total": 0, "N_main_X_1st": 0, "N_band_direction_X": 0}, None, None),
        ({"N_main_total": 16, "N_axial": 4}, "12-D22 SD345", "2-D13@100 SD295"),
        ({"N_main_total": 16, "N_main_X_2nd": 2}, "16-D22 SD345", "2-D13@100 SD295"),
        ({"N_main_total": 20, **SECOND_SIZE}, "12-D22+8-D16 SD295", "2-D13@100 SD295"),
        ({"N_band_direction_X": 4, "N_band_direction_Y": 3}, "12-D22 SD345", "3-D13@100 SD295"),
        (
            {"D_band": "U11.8", "strength_band": "SBPD1275/1420"},
            "12-D22 SD345",
            "2-U11.8@100 SBPD1275/1420",
        ),
        ({"D_band": "UHD13", "strength_band": "SHD685"}, "12-D22 SD345", "2-UHD13@100 SHD685"),
        (
            {"D_band": "RB9.0", "strength_band": "SBPDN1275"},
            "12-D22 SD345",
            "2-RB9.0@100 SBPDN1275",
        ),
    ],
)
def test_column_bars(changes, main, hoops):
    column = with_column(column_bars(**changes), lax=main is None)[1]["columns"]["left"]
    assert (column.get("main"), column.get("hoops")) == (main, hoops)


@pytest.mark.parametrize(("x", "y"), [(3, 5), (5, 3)])
def test_the_fuller_row_of_bars_goes_on_the_shorter_face(x, y):
    reading = with_column(column_bars(N_main_X_1st=x, N_main_Y_1st=y))
    column = reading[1]["columns"]["left"]
    assert (column["depth"], column["bars_along"], column["bars_across"]) == ("600 mm", "5", "3")
    assert "unconfirmed" in reading.assumed(1, "columns.left.bars_along")


def test_a_column_that_differs_at_top_and_foot_gives_the_weaker_of_each():
    foot = column_bars("RectNotSame", pos="BASE", pitch_band=150)
    top = column_bars("RectNotSame", pos="TOP", N_main_X_1st=3, N_main_Y_1st=3, N_main_total=8)
    column = with_column(foot + top)[1]["columns"]["left"]
    assert (column["main"], column["hoops"]) == ("8-D22 SD345", "2-D13@150 SD295")


def test_a_girder_gives_its_section_with_the_least_steel():
    end = {"N_main_top_1st": 5, "N_main_top_2nd": 2, "pitch_stirrup": 100}
    centre = {"N_main_top_1st": 3, "N_main_bottom_1st": 4, "N_main_bottom_2nd": 2}
    top = with_girder(three_types(end, centre))[1]["beams"]["top"]
    bars = (top["top"], top["bottom"], top["stirrups"])
    assert bars == ("3-D22 SD345", "4/2-D22 SD345", "2-D13@200 SD295")
    assert top["top_fullest"] == "5/2-D22 SD345"


def test_a_third_layer_at_a_girders_end_is_kept():
    end = {"N_main_top_1st": 3, "N_main_top_2nd": 3, "N_main_top_3rd": 2}
    top = with_girder(three_types(end, {}))[1]["beams"]["top"]
    assert (top["top"], top["top_fullest"]) == ("4-D22 SD345", "3/3/2-D22 SD345")


def test_a_girder_with_a_second_size():
    reading = with_girder(girder_bars(D_2nd_main="D16", N_2nd_main_top_1st=2))
    assert reading[1]["beams"]["top"]["top"] == "4-D22+2-D16 SD295"


def steel(member):
    return [
        member.get(key)
        for key in ("width", "depth", "main", "hoops", "top", "bottom", "stirrups")
        if key in member
    ]


def test_version_2_1_columns():
    figure = tag("StbSecColumnRect", width_X=600, width_Y=700)
    hoops = {"D_hoop": "D13", "N_hoop_X": 3, "N_hoop_Y": 3, "pitch_hoop": 100}

    def read(row, figure=figure):
        return steel(with_column(row, figure, "2.1.0")[1]["columns"]["left"])

    simple = tag("StbSecBarColumnRectSameSimple", D_main="D22", N_X=4, N_Y=5, **hoops)
    assert read(tag("StbSecBarColumnRectSame", simple)) == [
        "700 mm",
        "600 mm",
        "14-D22 SD345",
        "3-D13@100 SD295",
    ]
    ends = [
        tag(
            "StbSecBarColumnRectNotSameSimple",
            pos=pos,
            D_main="D22",
            D_sub="D16",
            N_X=n,
            N_Y=n,
            **hoops,
        )
        for pos, n in (("TOP", 3), ("BOTTOM", 4))
    ]
    # The schema asks for two holders, each with both ends.
    assert read(tag("StbSecBarColumnRectNotSame", *ends) * 2)[2] == "6-D22+2-D16 SD295"
    ring = tag("StbSecBarColumnCircleSameSimple", D_main="D22", N_main=10, **hoops)
    assert read(tag("StbSecBarColumnCircleSame", ring), tag("StbSecColumnCircle", D=700)) == [
        "10-D22 SD345",
        "3-D13@100 SD295",
    ]


def test_version_2_1_girders():
    taper = tag("StbSecBeamTaper", start_width=450, start_depth=800, end_width=400, end_depth=700)
    figures = [taper, tag("StbSecBeamStraight", width=400, depth=700)]
    layers = (("TOP", 2, "D22", 2), ("TOP", 1, "D22", 4), ("BOTTOM", 1, "D22", 3))
    top = with_girder(girder_bars_2_1(layers), figures, "2.1.0")[1]["beams"]["top"]
    assert steel(top) == ["400 mm", "700 mm", "4/2-D22 SD345", "3-D22 SD345", "2-D13@200 SD295"]
    assert (top["width_largest"], top["depth_largest"]) == ("450 mm", "800 mm")


def test_version_1_names():
    frame = Frame("1.3.00").wall(
        1, kind_wall="WALL_NORMAL", slit_left=0, isPress="False", openings=[(1300, 900, 500, 500)]
    )
    frame.column(0, offset_X=100, offset_bottom_X=0, offset_top_X=0)
    frame.column(6000, offset_X="9.18454765366783E-14")
    frame.girder(0, 6000, 0, isFoundation="True"), frame.girder(0, 6000, 3500, level=-50)
    faces = {"count_main_X_1st": 4, "count_main_Y_1st": 4, "count_main_total": 12}
    hoops = {"pitch_band": 100, "count_band_dir_X": 2, "count_band_dir_Y": 2}
    haunch = {
        f"{size}_{at}": mm
        for at in ("start", "center", "end")
        for size, mm in (("width", 400), ("depth", 700))
    }
    counts = {"count_main_top_1st": 4, "count_main_bottom_1st": 3, "count_stirrup": 0}
    frame.sections = {
        "column": tag(
            "StbSecColumn_RC",
            tag("StbSecFigure", tag("StbSecRect", DX=600, DY=700)),
            tag("StbSecBar_Arrangement", tag("StbSecRect_Column_Same", **faces, **hoops)),
            id=1,
            D_reinforcement_main="D25",
            strength_reinforcement_main="SD390",
            D_reinforcement_band="D10",
        ),
        "girder": tag(
            "StbSecBeam_RC",
            tag("StbSecFigure", tag("StbSecHaunch", **haunch)),
            tag("StbSecBar_Arrangement", tag("StbSecBeam_Start_Center_End_Section", **counts) * 3),
            id=1,
            D_reinforcement_main="D22",
            D_stirrup="",
        ),
        "wall": tag(
            "StbSecWall_RC",
            tag("StbSecDouble_Net", pos="VERTICAL", D="D10", pitch=200),
            tag("StbSecOpen_Wall", pos="DIAGONAL", D="D13", count=1),
            tag("BarArrangementOpen"),
            id=1,
            name="ｼｬｯﾀｰ",
            depth=60,
            depth_cover_outside=0,
        ),
    }
    wall = frame.read(all_walls=True)[1]
    labels = [wall[key] for key in ("mark", "storey", "frame", "axes", "Fc")]
    assert labels == ["ｼｬｯﾀｰ", "1F", "Y1", "X1-X2", "Fc24"]
    sizes = [wall[key] for key in ("thickness", "clear_length", "clear_height")]
    assert sizes == ["60 mm", "5300 mm", "2750 mm"]
    assert wall["vertical"] == "D10@200 double SD295"
    assert wall["openings"]["101"]["diagonal"] == "1-D13 SD295"
    assert steel(wall["columns"]["left"]) == ["700 mm", "600 mm", "12-D25 SD390", "2-D10@100 SD295"]
    assert steel(wall["beams"]["top"]) == ["400 mm", "700 mm", "4-D22 SD345", "3-D22 SD345"]
