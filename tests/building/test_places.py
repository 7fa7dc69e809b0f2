"""What follows from storeys, frames and axes."""

import pytest

from tests.building.blocks import COLUMN, DOOR, check, tripped, wall

BAY = ("X1", "Y1-Y2")


def above(result, name):
    upper = result.wall(name).entry.above
    return upper and upper.id


@pytest.mark.parametrize(
    "names",
    [
        ["B2F", "B1F", "1F", "2F", "RF"],
        ["地下1階", "1階", "M2階", "２階", "PH"],
        ["1FL", "2FL", "PH1", "PH2"],
        ["9", "10", "11"],
    ],
)
def test_the_order_of_storeys_comes_from_their_names(aij, names):
    result = check(aij, *(wall(name, name, *BAY) for name in reversed(names)))
    assert [above(result, name) for name in names] == [*names[1:], None]
    assert not result.warnings


def test_listed_storeys_give_their_order_and_their_heights(aij):
    storeys = {"Ground": {"height": 4000}, "Upper": {"height": 3200}}
    result = check(aij, wall("b", "Upper", *BAY), wall("a", "Ground", *BAY), storeys=storeys)
    values = result.wall("a").values
    assert (above(result, "a"), values["sum_h"].value, values["s"].value) == ("b", 7200, 3300)
    assert result.summary["pass"] == 2


def test_storeys_listed_from_the_top_are_taken_by_name(aij):
    result = check(aij, wall("a", "1F", *BAY), wall("b", "2F", *BAY), storeys={"2F": {}, "1F": {}})
    assert above(result, "a") == "b"
    assert "bottom up" in result.warnings[0].message.en


@pytest.mark.parametrize("axes", ["Y2-Y1", "Y1〜Y2", "Ｙ１－Ｙ２", "y1~2", "Y1通り-Y2通り"])
def test_axes_are_the_same_however_they_are_written(aij, axes):
    assert above(check(aij, wall("a", "1F", *BAY), wall("b", "2F", "X1通り", axes)), "a") == "b"


@pytest.mark.parametrize(
    ("lower", "upper"),
    [
        ({"above": "none"}, {}),
        ({}, {"structural": False, "loads": None}),
        ({}, {"slits": "三方", "loads": None}),
        ({"above": "b"}, {"kind": "雑壁", "loads": None}),
    ],
)
def test_no_link_is_made(aij, lower, upper):
    result = check(
        aij, wall("a", "1F", *BAY, **lower), wall("b", "2F", *BAY, openings=DOOR, **upper)
    )
    assert (above(result, "a"), result.wall("a").status) == (None, "pass")


def test_an_inferred_link_says_why(aij):
    origin = (
        check(aij, wall("a", "1F", *BAY), wall("b", "2F", *BAY)).wall("a").entry.origin(("above",))
    )
    assert origin.text == "b"
    assert "same frame and axes" in origin.place.assumed.en


def test_inference_closes_no_circle(aij):
    result = check(aij, wall("a", "1F", *BAY), wall("b", "2F", *BAY, above="a"))
    assert (result.summary["invalid"], tripped(result.wall("b"))) == (0, {"19.G.link"})


@pytest.mark.parametrize(
    "places",
    [
        [("1F", "X1"), ("2F", "X1"), ("3F", "X1")],
        [("1F", "X1", "Y1-Y3"), ("2F", "X1", "Y1-Y3"), ("3F", "X1", "Y2-Y3")],
        [("1F", "X1", "Y1-Y2"), ("2F", "X1", "Y1-Y2"), ("3F",)],
        [("一層目", *BAY), ("二層目", *BAY), ("三層目", *BAY)],
    ],
)
def test_doors_further_up_are_not_lost_where_labels_settle_no_stack(aij, places):
    result = check(
        aij, wall("a", *places[0]), wall("b", *places[1]), wall("c", *places[2], openings=DOOR)
    )
    assert [tripped(result.wall(name)) for name in "ab"] == [{"19.G.stack"}] * 2


def test_a_wall_in_the_next_bay_is_no_part_of_the_stack(aij):
    upper = wall("b", "2F", "X1", "Y2-Y3", openings=DOOR)
    result = check(aij, wall("a", "1F", *BAY), upper)
    assert [tripped(each) for each in result.walls] == [set(), {"19.G.piloti"}]


@pytest.mark.parametrize(
    ("below", "own", "guards"),
    [
        ({"mark": "SW", "axes": "Y1"}, {}, {"19.G.piloti"}),
        ({"slits": True, "loads": None}, {}, {"19.G.piloti"}),
        ({"frame": "X2"}, {}, {"19.G.piloti"}),
        ({"frame": "X2"}, {"piloti": "none"}, set()),
        ({"frame": "X2"}, {"piloti": "C"}, set()),
        ({"axes": "Y1-Y3", "span": 12000}, {}, set()),
    ],
)
def test_a_wall_over_an_open_bay(aij, below, own, guards):
    result = check(aij, wall("a", "1F", *BAY) | below, wall("b", "2F", *BAY, **own))
    assert tripped(result.wall("b")) == guards


def test_the_ground_floor_stands_on_no_piloti(aij):
    assert check(aij, wall("a", "B1F", "X2", "Y1-Y2"), wall("b", "1F", *BAY)).summary["pass"] == 2


@pytest.mark.parametrize(("shear", "guards"), [(1860, set()), (1880, {"19.G.group"})])
def test_panels_that_share_a_column(aij, shear, guards):
    # Together they carry 3739.82 kN.
    loads = {"E": {"Q": shear, "M": 6000, "N": 1500}}
    panels = (wall(axes, "1F", "X1", axes, loads=loads) for axes in ("Y2-Y3", "Y1-Y2"))
    assert [tripped(each) for each in check(aij, *panels).walls] == [guards] * 2


def test_kind_direction_and_clear_sizes_follow(aij):
    column = {"Dx": 500, "Dy": 800, "main": COLUMN["main"], "hoops": COLUMN["hoops"]}
    model = (
        check(aij, wall("a", "1F", *BAY, columns={"left": {"mark": "C9", **column}}))
        .wall("a")
        .entry.wall
    )
    assert (model.kind, model.direction, model.columns["left"].depth) == ("framed", "Y", 800)
    assert (model.clear_length, model.clear_height) == (6000 - 400 - 300, 3600 - 700)


def test_an_opening_that_misses_the_inferred_panel_withholds_the_pass(aij):
    result = check(aij, wall("a", openings={"D": DOOR["D"] | {"x": 4600}})).wall("a")
    assert result.errors == []
    assert "19.G.unread" in tripped(result)
