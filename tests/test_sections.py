"""The one section that stands for a member's positions, whatever file they came from."""

from itertools import permutations

import pytest

from compliance.design.model import Beam, Column
from compliance.readers.sections import OVERSTATED, WEAKEST_BARS, Chosen, envelope

CENTRE = {"width": "400", "depth": "700", "top": "3-D25", "bottom": "4-D25"}
COLUMN = {"width": "600", "depth": "600", "main": "12-D22", "hoops": "2-D13@100"}


def texts(member, *sections):
    """The same whichever position is listed first."""
    found = [
        {field: chosen.text for field, chosen in envelope(member, order).items()}
        for order in permutations(sections)
    ]
    assert all(each == found[0] for each in found)
    return found[0]


def test_a_uniform_member_is_taken_as_typed_with_nothing_assumed():
    chosen = envelope(Column, [COLUMN, COLUMN])
    assert chosen == {field: Chosen(text, 0, field) for field, text in COLUMN.items()}


def test_a_beam_takes_its_top_and_bottom_bars_from_one_position():
    end = CENTRE | {"top": "5/2-D25", "bottom": "3-D25"}
    assert texts(Beam, end, CENTRE) == CENTRE | {"top_fullest": "5/2-D25"}
    chosen = envelope(Beam, [end, CENTRE])
    assert chosen["top"] == Chosen("3-D25", 1, "top", (WEAKEST_BARS,))
    assert chosen["top_fullest"] == Chosen("5/2-D25", 0, "top")


def test_a_third_layer_is_not_hidden_by_a_wider_row():
    ends = [CENTRE | {"top": top} for top in ("6-D25", "3/3/2-D25")]
    assert texts(Beam, *ends, CENTRE)["top_fullest"] == "3/3/2-D25"


def test_a_columns_heavier_end_keeps_its_own_faces():
    top = COLUMN | {"bars_across": "4", "bars_along": "4"}
    foot = COLUMN | {"main": "20-D22", "bars_across": "8", "bars_along": "4"}
    assert texts(Column, top, foot) == top | {
        "main_fullest": "20-D22",
        "bars_across_fullest": "8",
        "bars_along_fullest": "4",
    }


@pytest.mark.parametrize(
    ("lighter", "heavier", "expected"),
    [
        ("8-D29 SD390", "16-D25 SD345", "8-D29 SD345"),
        ("８－Ｄ２９（ＳＤ３９０）", "16-D25 SD345", "8-D29 SD345"),
        ("10xD29SD390", "16-D25", "10xD29"),
        ("8-D22(SD345)", "12-D29 SD390", "8-D22(SD345)"),
    ],
)
def test_main_bars_take_the_lowest_grade(lighter, heavier, expected):
    assert texts(Column, {"main": lighter}, {"main": heavier})["main"] == expected


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ("D13@100", "D13@150", "D13@150"),
        ("4-D10@100 SD295", "2-D13@150 SD345", "2-D10@150 SD295"),
        ("2-S13@100 KSS785", "4-S13@150 SHD685", "2-S13@150 fy=685"),
        ("0.3%", "0.2%", "0.2%"),
    ],
)
def test_hoops_are_no_better_than_any_in_any_respect(one, other, expected):
    assert texts(Column, COLUMN | {"hoops": one}, COLUMN | {"hoops": other})["hoops"] == expected


def test_a_haunch_is_kept_only_where_it_lowers_the_steel_ratio():
    # Seven bars in 700 of depth are one in 100; so are nine in 900.
    lean = CENTRE | {"depth": "900", "bottom": "5-D25"}
    assert texts(Beam, lean, CENTRE) == CENTRE | {
        "bottom_fullest": "5-D25",
        "width_largest": "400",
        "depth_largest": "900",
    }
    assert "depth_largest" not in texts(Beam, lean | {"top": "4-D25"}, CENTRE)


def test_stirrups_in_a_wider_part_are_held_against_its_width():
    centre = {"width": "400", "depth": "700", "stirrups": "D13@200"}
    end = centre | {"width": "500"}
    assert texts(Beam, end, centre) == centre | {"width_largest": "500"}
    assert texts(Beam, end | {"stirrups": "D13@150"}, centre) == centre


def test_bars_are_left_out_where_the_least_section_would_overstate_them():
    chosen = envelope(Column, [COLUMN, COLUMN | {"width": "800"}])
    assert {chosen[field][::3] for field in ("main", "hoops")} == {("", (OVERSTATED,))}


def test_the_least_cover_protects_and_the_greatest_crowds():
    assert texts(Beam, {"cover": "40"}, {"cover": "5 cm"}) == {"cover": "40", "side_cover": "5 cm"}
    assert texts(Beam, {"cover": "40"}, {"cover": "40"}) == {"cover": "40"}


def test_bars_that_one_position_lacks_are_left_out():
    assert texts(Column, COLUMN, {"width": "600", "depth": "600"}).keys() == {"width", "depth"}


def test_a_text_that_cannot_be_read_is_passed_on():
    chosen = envelope(Column, [COLUMN, COLUMN | {"main": "12-D23"}])
    assert chosen["main"] == Chosen("12-D23", 1, "main")
