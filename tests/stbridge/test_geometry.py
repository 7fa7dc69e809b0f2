"""Clear sizes, kinds and openings. Expected figures are worked by hand from `frames`."""

import pytest

from tests.stbridge.frames import Frame, girder_bars, one_wall, panel_bars, tag

TO_THE_FACES = [(300, 0, 0), (-300, 0, 0), (-300, 0, -700), (300, 0, -700)]


def sizes(wall):
    return tuple(wall.get(key) for key in ("clear_length", "clear_height", "storey_height"))


def box(opening):
    return tuple(float(opening[key].split()[0]) for key in ("x", "y", "width", "height"))


def between(left=None, right=None, angle=0):
    frame = Frame(angle=angle)
    frame.girder(0, 6000, 0)
    frame.girder(0, 6000, 3500)
    for along, attributes in ((0, left), (6000, right)):
        if attributes is not None:
            frame.column(along, **attributes)
    return frame


@pytest.mark.parametrize("offsets", [(), TO_THE_FACES, [(0, 90, 0)] * 4])
def test_outlines_from_node_to_node_and_from_face_to_face_agree(offsets):
    wall = one_wall(offsets=offsets).read()[1]
    assert wall["kind"] == "framed"
    assert sizes(wall) == ("5400 mm", "2800 mm", "3500 mm")


@pytest.mark.parametrize("axis_lists", [True, False])
def test_labels(axis_lists):
    frame = Frame().skeleton(2, 2).wall(7, 12000, 6000, z=3500)
    frame.axis_lists = axis_lists
    wall = frame.read()[7]
    assert [wall[key] for key in ("mark", "storey", "frame", "axes")] == ["W1", "2F", "Y1", "X2-X3"]
    assert wall["plan"] == {"x1": "6000 mm", "y1": "0 mm", "x2": "12000 mm", "y2": "0 mm"}


@pytest.mark.parametrize(
    ("angle", "rotate", "depth", "width"),
    [
        (0, 0, 600, 700),
        (90, 0, 700, 600),
        (0, 90, 700, 600),
        (30, 30, 600, 700),
        (270, 90, 600, 700),
    ],
)
def test_the_side_of_a_column_that_lies_along_the_wall(angle, rotate, depth, width):
    wall = between({"rotate": rotate}, {"rotate": rotate}, angle).wall(1).read()[1]
    column = wall["columns"]["left"]
    assert (column["depth"], column["width"]) == (f"{depth} mm", f"{width} mm")
    assert wall["clear_length"] == f"{6000 - depth} mm"


def test_a_skew_column_ends_the_panel_where_the_wall_leaves_it():
    reading = between({"rotate": 30}, {}).wall(1).read()
    assert reading[1]["clear_length"] == "5353.6 mm"  # 6000 - 300 / cos 30° - 300
    assert "askew" in reading.assumed(1, "columns.left.depth")


def test_a_round_column():
    frame = between({"id_section": 2}, {}).wall(1)
    bars = {"D_main": "D22", "N_main": 8, "D_band": "D10", "N_band": 2, "pitch_band": 75}
    circle = tag("StbSecBarColumn_RC_CircleSame", **bars)
    frame.column_section(2, tag("StbSecColumn_RC_Circle", D=800), circle)
    wall = frame.read()[1]
    assert wall["clear_length"] == "5300 mm"
    assert wall["columns"]["left"] == {
        "mark": "C2",
        "diameter": "800 mm",
        "main": "8-D22 SD345",
        "hoops": "2-D10@75 SD295",
        "Fc": "Fc24",
    }


@pytest.mark.parametrize(
    ("foot", "top", "length"), [(200, 200, 5200), (-400, -400, 5800), (0, 100, 5300)]
)
def test_offset_columns(foot, top, length):
    frame = between({"offset_bottom_X": foot, "offset_top_X": top}, {}).wall(1)
    assert frame.read()[1]["clear_length"] == f"{length} mm"


def test_a_lowered_foundation_girder():
    frame = Frame().wall(1, openings=[(1300, 0, 900, 2000)])
    frame.column(0), frame.column(6000), frame.girder(0, 6000, 3500)
    frame.girder_section(2, tag("StbSecBeam_RC_Straight", width=400, depth=1500))
    frame.girder(6000, 0, 0, id_section=2, offset_start_Z=-200, offset_end_Z=-200)
    wall = frame.read()[1]
    assert sizes(wall) == ("5400 mm", "3000 mm", "4100 mm")  # 3000 + 350 + 750
    assert box(wall["openings"]["101"]) == (1000, 200, 900, 2000)


def haunched(**wall):
    frame = one_wall(**wall)
    ends = (("START", 450, 900), ("CENTER", 400, 600), ("END", 450, 900))
    frame.girder_section(
        1, "".join(tag("StbSecBeam_RC_Haunch", pos=p, width=b, depth=d) for p, b, d in ends)
    )
    return frame.read()


def test_a_haunched_girder_gives_its_least_section_and_the_greatest_height():
    reading = haunched()
    top = reading[1]["beams"]["top"]
    assert (top["width"], top["depth"], reading[1]["clear_height"]) == (
        "400 mm",
        "600 mm",
        "2900 mm",
    )
    assert "least size" in reading.assumed(1, "beams.top.depth")


def test_a_door_up_to_a_haunch_runs_from_girder_to_girder():
    opening = haunched(openings=[(400, 0, 900, 2600)])[1]["openings"]["101"]
    assert box(opening) == (100, 0, 900, 2900)


def split(second, extra_node=True):
    frame = Frame()
    frame.column(0), frame.column(6000), frame.girder(0, 6000, 0)
    frame.column(2000, kind_structure="UNDEFINED")
    frame.girder(0, 2000, 3500), frame.girder(6000, 2000, 3500, **second)
    middle = [(2000, 3500)] if extra_node else []
    return frame.wall(1, points=[(0, 0), (6000, 0), (6000, 3500), *middle, (0, 3500)])


@pytest.mark.parametrize("extra_node", [True, False])
def test_a_split_girder_gives_its_weaker_piece(extra_node):
    frame = split({"id_section": 2}, extra_node)
    figure = tag("StbSecBeam_RC_Straight", width=400, depth=650)
    frame.girder_section(2, figure, girder_bars(N_main_top_1st=3, pitch_stirrup=250))
    wall = frame.read()[1]
    top = wall["beams"]["top"]
    assert (top["depth"], top["top"], top["stirrups"]) == (
        "650 mm",
        "3-D22 SD345",
        "2-D13@250 SD295",
    )
    assert wall["clear_height"] == "2850 mm"


def test_a_larger_piece_with_the_same_bars_is_not_hidden_by_the_smaller():
    frame = split({"id_section": 2})
    frame.girder_section(2, tag("StbSecBeam_RC_Straight", width=600, depth=800))
    top = frame.read()[1]["beams"]["top"]
    assert [top[key] for key in ("width", "depth")] == ["400 mm", "700 mm"]
    assert [top[key] for key in ("width_largest", "depth_largest")] == ["600 mm", "800 mm"]


def test_a_girder_along_part_of_the_wall_is_left_out():
    wall = split({"kind_structure": "UNDEFINED"}).read()[1]
    assert list(wall["beams"]) == ["bottom"]
    assert wall["clear_height"] == "3500 mm"


def test_a_column_in_two_pieces():
    frame = between(None, {}).wall(1)
    frame.column_section(
        2, tag("StbSecColumn_RC_Rect", width_X=600, width_Y=700), strength_concrete="Fc21"
    )
    frame.column(0, 0, 1000), frame.column(0, 1000, 3500, id_section=2)
    assert frame.read()[1]["columns"]["left"]["Fc"] == "Fc21"


def sloping(rise, girder=True):
    frame = Frame()
    frame.column(0), frame.column(6000, top=3500 + rise)
    if girder:
        frame.girder(0, 6000, 0), frame.girder(0, 6000, 3500, 3500 + rise)
    return frame.wall(1, points=[(0, 0), (6000, 0), (6000, 3500 + rise), (0, 3500)]).read()


def test_a_sloping_top():
    assert sizes(sloping(240)[1]) == ("5400 mm", "3040 mm", "3500 mm")
    assert sizes(sloping(240, girder=False)[1]) == ("5400 mm", "3740 mm", None)
    assert "slopes or steps by 900 mm" in sloping(900).fault(1)


@pytest.mark.parametrize(
    ("wall", "reason"),
    [
        ({"points": [(0, 0), (6000, 0), (0, 3500)]}, "four or more"),
        ({"points": [(0, 0), (6000, 0), (0, 3500), (6000, 3500)]}, "not a rectangle"),
        ({"points": [(0, 0), (6000, 0), (5000, 3500), (0, 3500)]}, "not a rectangle"),
        ({"points": [(0, 0), (6000, 0), (6000, 3500), (3000, 5000), (0, 3500)]}, "slopes"),
        ({"offsets": [(0, 0, 0), (0, 0, 0), (0, 0, -2000), (0, 0, -2000)]}, "1300 mm short"),
        ({"offsets": [(400, 0, 0), (0, 0, 0), (0, 0, 0), (400, 0, 0)]}, "100 mm short"),
        ({"offsets": [(0, 900, 0)] * 4}, "misses"),
        ({"openings": [(7000, 900, 500, 500)]}, "does not lie in one panel"),
        ({"openings": [(1000, 3000, 500, 400)]}, "outside the panel"),
        ({"openings": [(1000, 900, 500, 500, {"rotate": 45})]}, "turns the opening"),
    ],
)
def test_a_wall_that_is_no_rectangle_is_refused_and_the_rest_are_read(wall, reason):
    reading = Frame().skeleton(3).wall(1, **wall).wall(2, 12000, 18000).read()
    assert reason in reading.fault(1)
    assert reading[2]["clear_length"] == "5400 mm"


def test_columns_that_cannot_bound_a_panel():
    assert "`SRC`" in between({"kind_structure": "SRC"}, {}).wall(1).read().fault(1)
    assert "only part" in between({"top": 2000}, {}).wall(1).read().fault(1)
    assert "stands inside" in Frame().skeleton(2).wall(1, 0, 12000).read().fault(1)


def test_a_wall_must_fill_one_storey():
    def reaching(low, high):
        points = [(0, low), (6000, low), (6000, high), (0, high)]
        return Frame().skeleton(1, 2).wall(1, points=points).read().fault(1)

    assert "between two floors" in reaching(0, 1200)
    assert "between two floors" in reaching(1200, 3500)
    assert "runs through the wall" in reaching(0, 7000)


def test_a_post_inside_a_panel_is_ignored():
    frame = one_wall()
    frame.column(3000, element="StbPost")
    assert "post" in frame.read().assumed(1, "kind")


def test_no_column_makes_a_flat_wall_of_unknown_type():
    wall = between().wall(1).read()[1]
    assert (wall["kind"], wall["clear_length"]) == ("flat", "6000 mm")
    assert wall.keys().isdisjoint({"columns", "wall_type", "role"})


@pytest.mark.parametrize(
    ("columns", "side", "x"), [(({}, None), "right", 700), ((None, {}), "left", 1000)]
)
def test_one_column_makes_a_wing(columns, side, x):
    wall = between(*columns).wall(1, openings=[(1000, 900, 500, 600)]).read()[1]
    assert (wall["kind"], wall["wings"]) == ("wing", {side: "5700 mm"})
    assert list(wall["columns"]) == ["centre"]
    assert wall["openings"]["101"]["side"] == side
    assert box(wall["openings"]["101"]) == (x, 900, 500, 600)


def test_a_column_in_the_middle_has_two_wings():
    frame = between().wall(1, openings=[(200, 900, 500, 600), (3000, 900, 500, 600)])
    frame.column(2000)
    wall = frame.read()[1]
    assert wall["wings"] == {"left": "1700 mm", "right": "3700 mm"}
    placed = [(each["side"], each["x"]) for each in wall["openings"].values()]
    assert placed == [("left", "200 mm"), ("right", "700 mm")]


@pytest.mark.parametrize(
    ("ends", "position", "edge"),
    [
        ((0, 6000), "END", "2-D16 SD295"),
        ((0, 6000), "START", None),
        ((6000, 0), "START", "2-D16 SD295"),
    ],
)
def test_edge_bars_count_only_at_the_free_end(ends, position, edge):
    frame = between({}).wall(1, *ends)
    row = tag("StbSecBarWall_RC_Edge", pos=f"VERTICAL_{position}", D="D16", N=2)
    frame.wall_section(1, bars=panel_bars() + row)
    assert frame.read()[1].get("edge") == edge


@pytest.mark.parametrize("version", ["1.4.00", "2.0.1", "2.1.0"])
def test_openings_in_each_version(version):
    wall = one_wall(version, openings=[(1300, 900, 800, 1200), (4000, 0, 900, 2000)]).read()[1]
    boxes = [box(opening) for opening in wall["openings"].values()]
    assert boxes == [(1000, 900, 800, 1200), (3700, 0, 900, 2000)]


def test_an_opening_is_measured_from_the_first_node_with_its_offset():
    opening = [(1000, 900, 800, 1200)]
    assert (
        box(one_wall(offsets=TO_THE_FACES, openings=opening).read()[1]["openings"]["101"])[0]
        == 1000
    )
    backwards = one_wall(start=6000, end=0, openings=opening).read()[1]
    assert box(backwards["openings"]["101"]) == (3900, 900, 800, 1200)  # 6000 - 1800 - 300


def test_an_opening_that_runs_into_the_frame_keeps_its_size():
    reading = one_wall(openings=[(100, 1500, 800, 1500)]).read()
    assert box(reading[1]["openings"]["101"]) == (0, 1300, 800, 1500)
    assert "moved" in reading.assumed(1, "openings.101.x")


def test_an_opening_of_no_size_is_kept_as_unknown():
    assert one_wall(openings=[(1000, 900, 0, 0)]).read(lax=True).design.entry(
        "1"
    ).wall.openings.keys() == {"101"}


def test_nodes_in_another_order_serve_unless_there_is_an_opening():
    points = [(0, 3500), (0, 0), (6000, 0), (6000, 3500)]
    assert one_wall(points=points).read()[1]["clear_length"] == "5400 mm"
    pierced = one_wall(points=points, openings=[(1000, 900, 500, 500)])
    assert "cannot be placed" in pierced.read().fault(1)
