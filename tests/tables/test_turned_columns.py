"""A column that is given by X and Y, as the wall sees it."""

import pytest

from compliance.building.columns import turned
from compliance.design import Column

BY_AXES = {
    "Dx": "650",
    "Dy": "700",
    "main_x": "5-D22 SD345",
    "main_y": "4-D22 SD345",
    "hoops_x": "2-D13@100",
    "hoops_y": "3-D13@100",
}


def seen(direction, **fields):
    found = {}
    return turned(Column(**BY_AXES | fields), direction, ("piloti",), found), found


@pytest.mark.parametrize(
    ("direction", "sizes", "faces", "legs"),
    [("X", (700, 650), (4, 5), 2), ("Y", (650, 700), (5, 4), 3), (None, (700, 650), (4, 5), 2)],
)
def test_a_column_is_turned_to_its_wall(direction, sizes, faces, legs):
    column, found = seen(direction)
    assert (column.width, column.depth) == sizes
    assert (column.bars_across, column.bars_along) == faces
    assert (column.main.text, column.hoops.count) == ("14-D22 SD345", legs)
    assert ("less favourable" in found["piloti", "hoops"].why.en) == (direction is None)


def test_what_is_stated_for_the_wall_comes_first():
    column, found = seen("Y", width="800", main="8-D25", hoops="4-D13@100")
    assert (column.width, column.main.count, column.hoops.count) == (800, 8, 4)
    assert list(found) == [("piloti", "depth")]


@pytest.mark.parametrize(
    ("x", "y", "main"),
    [
        ("5-D25 SD390", "4-D22 SD345", "14-D22 SD345"),
        ("5-D25 SD390", "4-D25", "14-D25"),
        ("5/2-D25", "4-D25", "14/4-D25"),
        ("4/2-D25", "4/2-D25", "12/4-D25"),
    ],
)
def test_faces_that_differ(x, y, main):
    assert seen("X", main_x=x, main_y=y)[0].main.text == main


def test_hoops_of_one_direction_do_not_serve_a_wall_that_has_none():
    assert seen(None, hoops_x=None)[0].hoops is None
