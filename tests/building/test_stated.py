"""Figures from the calculation book. The solid wall has QAO = 2114.45 kN, and here QD = 1000 kN."""

import pytest

import compliance
from tests.building.blocks import DOOR, check, tripped, wall

LOADS = {"E": {"Q": 1000, "M": 2000, "N": 500}, "W": {"Q": -400, "M": -2000, "N": 500}}


def figure(rules, name, text, **fields):
    (result,) = check(rules, wall("a", stated={name: text}, **{"loads": LOADS} | fields)).walls
    return result.stated[0]


@pytest.mark.parametrize(
    ("name", "text", "agrees", "unsafe"),
    [
        ("QAO", "2114 kN", True, False),
        ("QAO", 2156, True, False),
        ("QAO", 2158, False, True),
        ("QAO", 2000, False, False),
        ("QAO", "215.6 tf", True, False),
        ("QAO", "2 MN", True, False),
        ("Q1", 2500, False, True),
        ("QD", 1000, True, False),
        ("QD", 400, False, True),
        ("QD", 1500, False, False),
        ("loads.W.QD", -400, True, False),
        ("ratio", 0.47, True, False),
        ("ratio", "47 %", True, False),
        ("ratio", 0.4, False, True),
        ("ratio", 0.5, False, False),
        ("19.3", 0.3, False, True),
        ("no_such_value", 1, None, False),
        ("QAO", "see page 4", None, False),
        ("QAO", "2114 mm", None, False),
    ],
)
def test_a_figure_is_held_against_ours(aij, name, text, agrees, unsafe):
    found = figure(aij, name, text)
    assert (found.agrees, found.unsafe) == (agrees, unsafe)


@pytest.mark.parametrize("name", ["r", "r1", "r2"])
def test_a_factor_that_does_not_govern_can_still_be_unsafe(aij, name):
    assert figure(aij, name, 1, openings=DOOR).unsafe


def test_a_strength_is_known_for_one_without_any_loads(aij):
    assert [figure(aij, "QAO", each, loads=None).unsafe for each in (1000, 3000)] == [False, True]


def test_the_json_holds_both_figures(aij):
    result = check(aij, wall("a", stated={"QAO": "2500 kN"}), wall("b"))
    first, second = compliance.as_dict(result)["walls"]
    assert first["stated"] == [
        {
            "name": "QAO",
            "stated": 2500,
            "computed": pytest.approx(2114.45, abs=0.01),
            "unit": "kN",
            "agrees": False,
            "unsafe": True,
        }
    ]
    assert (first["status"], second["stated"]) == ("pass", [])


@pytest.mark.parametrize(("factor", "guards"), [(0.72, {"19.G.stated"}), (1, set())])
def test_a_stated_reduction_needs_its_opening(aij, factor, guards):
    assert tripped(check(aij, wall("a", stated={"r": factor})).wall("a")) == guards
