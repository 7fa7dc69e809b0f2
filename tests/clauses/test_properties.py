"""What must hold of any wall."""

from copy import deepcopy

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import compliance
from compliance.design.document import leaves, put
from tests.walls import by_subject, checked, walls

quick = settings(max_examples=60)

LENGTHS = {"thickness", "clear_length", "clear_height", "storey_height", "span", "width", "depth"}
LENGTHS |= {"diameter", "x", "y", "height", "left", "right", "above", "below"}
# Each unit's size in the unit of a bare number, from its definition.
OTHER_UNITS = {
    "length": {"m": 1000, "cm": 10, "in": 25.4, "ft": 304.8},
    "Fc": {"MPa": 1, "kgf/cm2": 0.0980665, "psi": 4.4482216152605 / 25.4**2},
    "Q": {"N": 0.001, "tf": 9.80665, "kip": 4.4482216152605},
    "N": {"MN": 1000, "kgf": 0.00980665},
    "M": {"N*mm": 1e-6, "tf*m": 9.80665},
}
OTHER_SIDE = {"left": "right", "right": "left", "centre": "centre"}


def assert_alike(one, other, rename=lambda key: key):
    theirs = by_subject(other)
    assert len(theirs) == len(one.verdicts)
    for key, verdict in by_subject(one).items():
        twin = theirs[rename(key)]
        assert twin.status == verdict.status, key
        assert (twin.ratio is None) == (verdict.ratio is None), key
        assert (twin.ratio or 0) == pytest.approx(verdict.ratio or 0, rel=1e-7, abs=1e-9), key


@quick
@given(walls(), st.randoms(use_true_random=False))
def test_other_units_give_the_same_verdicts(aij, wall, random):
    converted = deepcopy(wall)
    for path, value in leaves(wall).items():
        if units := OTHER_UNITS.get("length" if path[-1] in LENGTHS else path[-1]):
            name, size = random.choice(list(units.items()))
            put(converted, path, f"{value / size!r} {name}")
    assert_alike(checked(wall, aij), checked(converted, aij))


def test_a_thickness_of_one_thirtieth_passes_in_any_units(aij):
    units = {"mm": 1, "cm": 10, "m": 1000}
    design = [
        {
            "id": f"{t} {a} {b}",
            "thickness": f"{t / units[a]} {a}",
            "clear_height": f"{30 * t / units[b]} {b}",
        }
        for t in range(120, 301)
        for a in units
        for b in units
    ]
    results = compliance.check(design, aij, only="19.7.1").walls
    assert {(wall.status, wall.verdicts[0].ratio) for wall in results} == {("pass", 1.0)}


@settings(max_examples=40)
@given(walls())
def test_removing_an_input_never_makes_a_pass(aij, wall):
    before = checked(wall, aij)
    members = [(key, name) for key in ("columns", "beams", "loads") for name in wall.get(key, ())]
    # A wing that is left out is one that does not exist, and so are openings.
    paths = [path for path in leaves(wall) if path[0] not in ("id", "wings")]
    for *holders, name in [*paths, *members, *((key,) for key in wall.keys() - {"id", "openings"})]:
        lacking = target = deepcopy(wall)
        for holder in holders:
            target = target[holder]
        del target[name]
        after = checked(lacking, aij)
        if (name,) in after.entry.inferred and not holders:
            # It follows from the other inputs, so it is not missing.
            continue
        if before.status != "pass":
            assert after.status != "pass", (holders, name)
        verdicts = by_subject(before)
        for key, verdict in by_subject(after).items():
            # A guard has no pass to withhold from a wall that lacks an input.
            if (
                verdict.status in ("pass", "n/a")
                and key in verdicts
                and not verdict.definition.guard
            ):
                assert verdicts[key].status not in ("fail", "unknown"), (holders, name, key)


@quick
@given(walls(("framed", "wing", "flat")))
def test_mirroring_changes_no_ratio(aij, wall):
    mirror = deepcopy(wall)
    for key in ("columns", "wings"):
        if key in wall:
            mirror[key] = {OTHER_SIDE[side]: value for side, value in wall[key].items()}
    for opening in mirror["openings"].values():
        length = wall["wings"][opening["side"]] if "side" in opening else wall["clear_length"]
        opening["x"] = length - opening["x"] - opening["width"]
        if "side" in opening:
            opening["side"] = OTHER_SIDE[opening["side"]]
    mirror["loads"]["EX"]["M"] *= -1
    mirror["loads"]["EX"]["Q"] *= -1

    def rename(key):
        return tuple(f"columns.{OTHER_SIDE[p[8:]]}" if p.startswith("columns.") else p for p in key)

    assert_alike(checked(wall, aij), checked(mirror, aij), rename)


@quick
@given(walls())
def test_the_order_of_openings_changes_nothing(aij, wall):
    turned = wall | {"openings": dict(reversed(wall["openings"].items()))}
    one, other = checked(wall, aij), checked(turned, aij)
    assert_alike(one, other)
    assert (one.values, one.governing) == (other.values, other.governing)


@quick
@given(walls(), st.sampled_from([("x", "width"), ("y", "height")]))
def test_splitting_an_opening_changes_nothing(aij, wall, axis):
    assume(wall["openings"])
    (start, size), whole = axis, wall["openings"]["W0"]
    first = whole | {size: 100}
    second = whole | {start: whole[start] + 100, size: whole[size] - 100}
    one = checked(wall, aij)
    other = checked(wall | {"openings": wall["openings"] | {"W0": first, "rest": second}}, aij)
    assert other.values["r"].value == pytest.approx(one.values["r"].value)
    for rule in ("19.5a", "19.5b", "19.5c"):
        ratio = by_subject(one)[rule, "loads.EX", "openings.W0"].ratio
        for name in ("W0", "rest"):
            assert by_subject(other)[rule, "loads.EX", f"openings.{name}"].ratio == pytest.approx(
                ratio
            )


@quick
@given(walls(), st.sampled_from([("x", "width"), ("y", "height")]))
def test_a_larger_opening_never_raises_r(aij, wall, axis):
    assume(wall["openings"])
    (start, size), larger = axis, deepcopy(wall)
    opening = larger["openings"]["W0"]
    opening[size] += opening[start]
    opening[start] = 0
    assert checked(larger, aij).values["r"].value <= checked(wall, aij).values["r"].value + 1e-12


@quick
@given(walls(), st.sampled_from(["vertical", "horizontal"]))
def test_more_panel_steel_never_lowers_the_allowable_shear(aij, wall, direction):
    closer = wall | {direction: f"{wall[direction].partition('@')[0]}@75 double"}
    assert checked(closer, aij).values["QA"].value >= checked(wall, aij).values["QA"].value


def test_a_door_that_leaves_no_section_fails_bending(aij):
    bars = {"vertical": "D10@200 double", "horizontal": "D10@200 double", "edge": "2-D13"}
    wall = {
        "id": "w",
        "kind": "flat",
        "wall_type": 4,
        "thickness": 150,
        "clear_length": 900,
        **bars,
    }
    wall |= {"Fc": 24, "steel": "SD295", "route": "3", "loads": {"EX": {"M": 1, "N": 1}}}
    wall["openings"] = {"D": {"x": 0, "y": 0, "width": 900, "height": 2000}}
    assert by_subject(checked(wall, aij))["19.2", "loads.EX"].status == "fail"
