"""The pack `bsl` as a whole. Its limits are pinned by the examples beside each rule."""

from copy import deepcopy

import pytest

import compliance
from compliance.design.document import leaves

COLUMN = {"width": 600, "depth": 600, "main": "12-D22", "hoops": "2-D10@100", "cover": 40}
BEAM = {"depth": 600, "top": "4-D22", "bottom": "4-D22", "stirrups": "2-D10@150", "cover": 40}
BARS = {"vertical": "2-D13", "horizontal": "2-D13"}
WINDOW = {"x": 1000, "y": 800, "width": 2000, "height": 1000, **BARS}

# No more than the law needs. l = 5400 + 600 = 6000 mm.
WALL = {
    "id": "W",
    "kind": "framed",
    "thickness": 180,
    "clear_length": 5400,
    "clear_height": 2400,
    "storey_height": 3000,
    "vertical": "D10@200 double",
    "horizontal": "D10@200 double",
    "cover": 30,
    "against_soil": False,
    "columns": {"left": dict(COLUMN), "right": dict(COLUMN)},
    "beams": {"top": dict(BEAM), "bottom": dict(BEAM)},
    "openings": {"W1": WINDOW},
}


@pytest.fixture(scope="module")
def bsl():
    return compliance.load_rules("bsl")


def factors(wall):
    return [wall.values[f"law_{name}"].value for name in ("r0", "stiffness", "strength")]


def test_the_published_opening_factors(bsl):
    (wall,) = compliance.check(WALL, bsl).walls
    assert wall.status == "pass"
    assert factors(wall) == pytest.approx([0.333, 0.583, 0.667], abs=5e-4)


INFERRED = [("kind",), ("clear_height",)]


@pytest.mark.parametrize("path", INFERRED, ids=".".join)
def test_what_follows_from_the_members_can_be_left_out(bsl, path):
    (wall,) = compliance.check({k: v for k, v in WALL.items() if (k,) != path}, bsl).walls
    assert wall.status == "pass"
    assert factors(wall) == pytest.approx([0.333, 0.583, 0.667], abs=5e-4)


@pytest.mark.parametrize(
    "path", [p for p in leaves(WALL) if p not in [("id",), *INFERRED]], ids=".".join
)
def test_no_input_can_be_left_out(bsl, path):
    fields = holder = deepcopy(WALL)
    for key in path[:-1]:
        holder = holder[key]
    del holder[path[-1]]
    (wall,) = compliance.check(fields, bsl).walls
    assert wall.status == "unknown"
    assert ".".join(path) in {need for verdict in wall.verdicts for need in verdict.needs}


@pytest.mark.parametrize("key", ["columns", "beams"])
@pytest.mark.parametrize("kept", [0, 1])
def test_no_member_can_be_left_out(bsl, key, kept):
    fields = {**WALL, key: dict(list(WALL[key].items())[:kept])}
    assert compliance.check(fields, bsl).walls[0].status == "unknown"


def test_a_round_column_gives_its_diameter_to_the_span(bsl):
    round_ = {"diameter": 600, "main": "12-D22", "hoops": "2-D10@100", "cover": 40}
    (wall,) = compliance.check({**WALL, "columns": {"left": round_, "right": round_}}, bsl).walls
    assert wall.status == "pass"
    assert factors(wall)[0] == pytest.approx(1 / 3)


def test_a_solid_neighbour_does_not_excuse_a_large_opening(bsl):
    wide = {**WALL, "group": "G", "openings": {"W1": {**WINDOW, "width": 4000}}}
    solid = {**WALL, "id": "S", "group": "G", "openings": {}, "columns": {"right": COLUMN}}
    pierced, beside = compliance.check([wide, solid], bsl).walls
    # √(1000 × 4000 / (3000 × 6000)) = 0.471, though over both spans it would be 0.333.
    assert (pierced.governing, factors(pierced)[0]) == ("594.1", pytest.approx(0.471, abs=5e-4))
    assert (beside.status, factors(beside)) == ("pass", [0, 1, 1])


def test_only_slenderness_can_be_waived(bsl):
    slender = {**WALL, "clear_height": 9300, "storey_height": 10000}
    assert compliance.check(slender, bsl).walls[0].governing == "77.5"
    waived = {**slender, "waivers": {"77.5": "Calculated"}}
    assert compliance.check(waived, bsl).walls[0].status == "pass"
    active = [rule for rule in bsl.book.rules.values() if rule.active]
    assert [rule.name for rule in active if rule.level != "must"] == ["77.5"]


def test_an_article_selects_its_rules(bsl):
    (wall,) = compliance.check(WALL, bsl, only="77").walls
    assert {verdict.rule for verdict in wall.verdicts} == {"77.1", "77.3", "77.4", "77.5", "77.6"}


def test_beside_the_standard_each_pack_says_what_it_says_alone(building, aij, bsl):
    def said(rules, only=()):
        result = compliance.check(building, rules, only=only)
        return {
            (wall.id, verdict.rule, *verdict.subject): (verdict.status, verdict.ratio)
            for wall in result.walls
            for verdict in wall.verdicts
        }

    both, standard, law = compliance.load_rules(["aij-2008", "bsl"]), said(aij), said(bsl)
    assert standard.keys().isdisjoint(law)
    assert said(both) == standard | law
    assert said(both, only="law") == law
