"""What the building works out is what a person would have written by hand."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.building.blocks import DOOR, TRIM, check, wall
from tests.walls import by_subject, checked, pick, walls

quick = settings(max_examples=40)
WINDOW = {"W": {"x": 800, "y": 1700, "width": 1200, "height": 1000, **TRIM}}
FACTORS = {"1": (2, 1), "2-3": (1.5, 1.5), "3": (1, 1)}


def findings(result):
    return {key: (v.status, pytest.approx(v.ratio)) for key, v in by_subject(result).items()}


@quick
@given(st.data())
def test_a_building_by_grid_is_the_building_linked_by_hand(aij, data):
    by_grid, by_hand = [], []
    for frame in ("X1", "X2"):
        heights = [data.draw(st.integers(1, 3)) for _ in range(2)]
        for storey, bay in product(range(1, 4), range(2)):
            if storey > heights[bay]:
                continue
            shear = data.draw(st.integers(100, 2200))
            fields = {
                "openings": data.draw(pick(None, DOOR, WINDOW)),
                "loads": {"E": {"Q": shear, "M": 3 * shear, "N": 900}},
                "group": frame if storey <= min(heights) else None,
            }
            name = f"{frame}-{bay}-{storey}"
            by_grid.append(wall(name, f"{storey}F", frame, f"Y{bay}-Y{bay + 1}", **fields))
            sizes = {"kind": "framed", "clear_length": 5400, "clear_height": 2900}
            upper = f"{frame}-{bay}-{storey + 1}" if storey < heights[bay] else "none"
            by_hand.append(wall(name, f"{storey}F", above=upper, frame=frame, **fields, **sizes))
    shuffled, linked = check(aij, *data.draw(st.permutations(by_grid))), check(aij, *by_hand)
    for expected in linked.walls:
        found = shuffled.wall(expected.id)
        assert found.status == expected.status
        own = {key: value for key, value in findings(found).items() if ".G." not in key[0]}
        assert own == {key: each for key, each in findings(expected).items() if ".G." not in key[0]}


@st.composite
def separate_walls(draw):
    names = ("Q", "M", "N", "M_top")[: draw(pick(3, 4))]
    long = {name: draw(st.integers(-300, 300)) for name in names} | {
        "N": draw(st.integers(0, 3000))
    }
    lateral = {name: draw(st.integers(-1500, 1500)) for name in names}
    return draw(walls()) | {"forces": "separate", "loads": {"L": long, "EX": lateral}}


def load_ratios(result):
    found = by_subject(result).items()
    return {key: v.ratio for key, v in found if any(part.startswith("loads.") for part in key)}


@quick
@given(separate_walls())
def test_forces_apart_are_the_forces_combined_and_factored_by_hand(aij, apart):
    long, lateral = apart["loads"].values()
    n, m = FACTORS[apart["route"]]
    factors = {"Q": n, "M": m, "M_top": m, "N": 1}
    loads = {"L": long}
    for name, sign in (("L+EX", 1), ("L-EX", -1)):
        sums = {key: long[key] + sign * factors[key] * lateral[key] for key in lateral}
        loads[name] = sums | {"factored": True}
    by_hand = checked(apart | {"forces": "combined", "loads": loads}, aij)
    assert load_ratios(checked(apart, aij)) == pytest.approx(load_ratios(by_hand))


@quick
@given(separate_walls())
def test_reversing_the_earthquake_changes_no_ratio(aij, apart):
    long, lateral = apart["loads"].values()
    turned = apart | {"loads": {"L": long, "EX": {key: -value for key, value in lateral.items()}}}
    other = {"loads.L+EX": "loads.L-EX", "loads.L-EX": "loads.L+EX"}
    found = load_ratios(checked(turned, aij)).items()
    renamed = {tuple(other.get(part, part) for part in key): ratio for key, ratio in found}
    assert renamed == pytest.approx(load_ratios(checked(apart, aij)))


@quick
@given(walls(("framed",)), walls(("framed", "wing", "flat")), st.booleans())
def test_a_partial_wall_above_never_raises_r3(aij, lower, upper, is_stated):
    lower |= {"id": "a", "storey": "1F", "frame": "X1", "axes": "Y1-Y2", "clear_length": 9000}
    upper |= {"id": "b", "storey": "2F", "frame": "X1", "axes": "Y1-Y2"}
    alone = checked(lower, aij).values["r3"].value
    both = check(aij, lower | ({"above": "b"} if is_stated else {}), upper).wall("a")
    assert both.entry.above.id == "b"
    assert both.values["r3"].value <= alone
