"""Equations (27) and (28), against pieces that are laid out and analysed by hand here."""

import copy
import json
import math
from typing import NamedTuple

import pytest
from hypothesis import given, settings

import compliance
from tests.walls import by_subject, checked, walls

# A cracked section at no axial force, in N and mm, for Fc 24: n = 15 and fc = 16 N/mm2.


class Part(NamedTuple):
    """A rectangle of concrete. Each layer of bars is (distance from its start, area, ft)."""

    length: float
    width: float
    layers: list


def one_sense(parts):
    """The allowable moment with the start of the first part in compression."""
    blocks, layers, x = [], [], 0
    for part in parts:
        blocks.append((x, x + part.length, part.width))
        layers += [(x + at, area, ft) for at, area, ft in part.layers]
        x += part.length

    def about(axis, power):
        """The first or second moment of the transformed section."""
        concrete = sum(
            width * (max(axis - start, 0) ** (power + 1) - max(axis - end, 0) ** (power + 1))
            for start, end, width in blocks
        )
        return concrete / (power + 1) + sum(15 * a * (axis - at) ** power for at, a, _ in layers)

    low, high = 0, x
    for _ in range(50):
        axis = (low + high) / 2
        low, high = (low, axis) if about(axis, 1) > 0 else (axis, high)
    slopes = [16 / axis] + [ft / (15 * (at - axis)) for at, _, ft in layers if at > axis]
    return about(axis, 2) * min(slopes)


def both_senses(parts):
    turned = [
        part._replace(layers=[(part.length - at, area, ft) for at, area, ft in part.layers])
        for part in reversed(parts)
    ]
    return one_sense(parts) + one_sense(turned)


def stress(span, *parts):
    """The mean shear stress at which a piece reaches its allowable moments."""
    return both_senses(parts) / (span * sum(part.length * part.width for part in parts))


D10, D13, D16, D22 = 71.33, 126.7, 198.6, 387.1
TRIM = 2 * D13 + 2 * D13 / math.sqrt(2)
EDGE = 2 * D16


def panel(length, start=0, end=0):
    """180 mm thick with D10@200 double, and with these areas of bars 50 mm from its ends."""
    each = 2 * D10 / 200 * length / 1000
    spread = [((index + 0.5) * length / 1000, each, math.inf) for index in range(1000)]
    return Part(length, 180, [*spread, (50, start, 295), (length - 50, end, 295)])


def column(inset=63.5):
    gap = (600 - 2 * inset) / 3
    return Part(600, 600, [(inset + i * gap, n * D22, 345) for i, n in enumerate((4, 2, 2, 4))])


COLUMN = column()
BEAM = Part(700, 450, [(63.5, 4 * D22, 345), (636.5, 4 * D22, 345)])


def test_the_hand_analysis_agrees_with_the_textbook_formula():
    # Singly reinforced: k = √(2np + (np)²) - np, and M = at ft d (1 - k/3).
    np = 15 * 4 * D22 / (450 * 636.5)
    k = math.sqrt(2 * np + np**2) - np
    beam = BEAM._replace(layers=BEAM.layers[1:])
    assert one_sense([beam]) == pytest.approx(4 * D22 * 345 * 636.5 * (1 - k / 3))


# The same walls, as a design describes them.

C = {"width": 600, "depth": 600, "main": "12-D22 SD345", "hoops": "2-D10@100"}
G = {"width": 450, "depth": 700, "top": "4-D22 SD345", "bottom": "4-D22 SD345"}
G |= {"stirrups": "2-D10@150"}
PANEL = {
    "id": "w",
    "thickness": 180,
    "vertical": "D10@200 double",
    "horizontal": "D10@200 double",
    "Fc": 24,
    "steel": "SD295",
    "route": "3",
    "opening_method": "moments",
    "loads": {"E": {"Q": 600, "M": 0, "N": 0}},
}
STOREY = PANEL | {"clear_height": 2900, "storey_height": 3600}
FRAMED = STOREY | {"kind": "framed", "clear_length": 5400}
FRAMED |= {"columns": {"left": C, "right": C}, "beams": {"top": G, "bottom": G}}
FLAT = STOREY | {"kind": "flat", "wall_type": 4, "clear_length": 3000, "edge": "2-D16"}
WING = STOREY | {"kind": "wing", "wings": {"left": 900, "right": 1200}, "edge": "2-D16"}
WING |= {"columns": {"centre": C}}
SPANDREL = PANEL | {"kind": "spandrel", "wings": {"below": 400, "above": 900}, "edge": "2-D16"}
SPANDREL |= {"span": 6000, "beams": {"centre": G}}


def opening(x, y, width, height, **more):
    bars = {"vertical": "2-D13", "horizontal": "2-D13", "diagonal": "2-D13"}
    return {"x": x, "y": y, "width": width, "height": height, **bars, **more}


WINDOW = opening(2100, 900, 1200, 1000)


def pierced(wall, first=WINDOW, **others):
    return wall | {"openings": {"W": first, **others}}


@pytest.fixture
def verdicts(aij):
    """19.5b and 19.5c for one opening of the first wall."""

    def check(*walls, name="W"):
        design = {"format": 1, "walls": copy.deepcopy(list(walls))}
        found = by_subject(compliance.check(design, aij).walls[0])
        return [found[rule, "loads.E", f"openings.{name}"] for rule in ("19.5b", "19.5c")]

    return check


def ratio(shear, area, *stresses):
    return pytest.approx(shear / area / min(stresses), rel=1e-5)


def test_a_window_in_a_framed_wall(verdicts):
    piers, lintels = verdicts(pierced(FRAMED))
    assert piers.ratio == ratio(
        600e3, 2 * 600 * 600 + 4200 * 180, stress(1000, COLUMN, panel(2100, end=TRIM))
    )
    assert lintels.ratio == ratio(
        600e3 * 3600 / 6000,
        2 * 450 * 700 + 1900 * 180,
        stress(1200, BEAM, panel(900, end=TRIM)),
        stress(1200, panel(1000, TRIM), BEAM),
    )


def test_a_door_against_a_column_leaves_the_column_and_the_beam_alone(verdicts):
    piers, lintels = verdicts(pierced(FRAMED, opening(0, 0, 1000, 2100)))
    assert piers.ratio == ratio(600e3, 2 * 600 * 600 + 4400 * 180, stress(2100, COLUMN))
    assert lintels.ratio == ratio(360e3, 2 * 450 * 700 + 800 * 180, stress(1000, BEAM))


def test_a_mullion_bends_over_the_lower_opening_and_has_the_bars_of_both(verdicts):
    wall = pierced(FRAMED, V=opening(3600, 0, 800, 2100, vertical="2-D16", diagonal="none"))
    area, mullion = 2 * 600 * 600 + 3400 * 180, stress(1000, panel(300, TRIM, EDGE))
    assert verdicts(wall)[0].ratio == ratio(600e3, area, mullion)
    assert verdicts(wall, name="V")[0].ratio == ratio(600e3, area, mullion)


def test_openings_at_different_levels_leave_no_mullion(verdicts):
    wall = pierced(FRAMED, V=opening(3350, 2200, 600, 400))
    pier = stress(1000, COLUMN, panel(2100, end=TRIM))
    assert verdicts(wall)[0].ratio == ratio(600e3, 2 * 600 * 600 + 3600 * 180, pier)


def test_a_sleeve_does_not_shorten_the_pier_that_it_pierces(verdicts):
    wall = pierced(FRAMED, opening(1500, 0, 1000, 2100), S=opening(600, 1000, 200, 200))
    pier = stress(2100, COLUMN, panel(1500, end=TRIM))
    assert verdicts(wall)[0].ratio == ratio(600e3, 2 * 600 * 600 + 4200 * 180, pier)


def test_openings_that_touch_act_as_one(verdicts):
    halves = pierced(FRAMED, opening(2100, 900, 500, 1000), V=opening(2600, 1200, 700, 700))
    whole = [each.ratio for each in verdicts(pierced(FRAMED))]
    assert [each.ratio for each in verdicts(halves)] == pytest.approx(whole)


def test_a_flat_wall_runs_through_the_floor(verdicts):
    piers, lintels = verdicts(pierced(FLAT, opening(800, 1500, 1000, 1200)))
    assert piers.ratio == ratio(600e3, 2000 * 180, stress(1200, panel(800, EDGE, TRIM)))
    assert lintels.ratio == ratio(600e3 * 3600 / 3000, 2400 * 180, stress(1000, panel(900, TRIM)))


def test_an_end_zone_belongs_to_its_pier(verdicts):
    zone = {"width": 180, "depth": 400, "main": "4-D16", "hoops": "2-D10@100"}
    wall = FLAT | {"wall_type": 2, "columns": {"left": zone, "right": zone}}
    end = Part(400, 180, [(60, 2 * D16, 295), (340, 2 * D16, 295)])
    piers, _ = verdicts(pierced(wall, opening(300, 900, 1000, 1200)))
    assert piers.ratio == ratio(600e3, 2800 * 180, stress(1200, end, panel(300, end=TRIM)))


@pytest.mark.parametrize(("side", "x"), [("right", 500), ("left", 400)])
def test_a_wing(verdicts, side, x):
    piers, lintels = verdicts(pierced(WING, opening(x, 900, 300, 500, side=side)))
    tip = stress(500, panel(400, TRIM, EDGE))
    assert piers.ratio == ratio(600e3, 600 * 600 + 1800 * 180, tip)
    sum_l = (300 + 900 - 90) + (300 + 1200 - 90)
    sill = stress(300, panel(900, end=TRIM))
    assert lintels.ratio == ratio(600e3 * 3600 / sum_l, 3100 * 180, sill)


def test_a_spandrel_turns_with_its_beam(verdicts):
    hole = opening(1000, 300, 400, 200, side="above", horizontal="4-D13", diagonal="none")
    piers, lintels = verdicts(pierced(SPANDREL, hole))
    assert piers.ratio == ratio(
        600e3,
        450 * 700 + 1100 * 180,
        stress(400, panel(400, EDGE), BEAM, panel(300, end=4 * D13)),
        stress(400, panel(400, 4 * D13, EDGE)),
    )
    sum_l = (350 + 400 - 90) + (350 + 900 - 90)
    strip = stress(200, panel(1000, end=2 * D13))
    assert lintels.ratio == ratio(600e3 * 6000 / sum_l, 5600 * 180, strip)


def test_a_group_shares_a_column_between_two_windows(verdicts):
    first = pierced(FRAMED, opening(4100, 900, 1200, 1000)) | {"group": "g"}
    second = pierced(FRAMED, opening(200, 900, 1200, 1000)) | {"id": "v", "group": "g"}
    between = stress(1000, panel(100, TRIM), COLUMN, panel(200, end=TRIM))
    piers, lintels = verdicts(first, second)
    assert piers.ratio == ratio(1200e3, 3 * 600 * 600 + 8400 * 180, between)
    assert lintels.ratio == pytest.approx(verdicts(pierced(FRAMED))[1].ratio)


DOOR = opening(2100, 0, 1200, 2100)


def test_a_stack_counts_each_beam_once(verdicts):
    lower = pierced(FRAMED, DOOR) | {"above": "v"}
    upper = pierced(FRAMED, DOOR) | {"id": "v"}
    _, lintels = verdicts(lower, upper)
    area = 3 * 450 * 700 + 2 * 800 * 180
    assert lintels.ratio == ratio(600e3 * 7200 / 6000, area, stress(1200, BEAM))


def test_an_upper_wall_stands_on_the_top_beam_of_the_wall_below(verdicts):
    upper = pierced(FRAMED, DOOR) | {"beams": {"top": G}}
    _, lintels = verdicts(upper, FRAMED | {"id": "v", "above": "w"})
    assert lintels.ratio == ratio(360e3, 2 * 450 * 700 + 800 * 180, stress(1200, BEAM))


def test_a_weak_lintel_higher_up_counts_in_the_storey_below(verdicts):
    upper = pierced(FRAMED, opening(1500, 900, 2400, 2000)) | {"id": "v"}
    _, lintels = verdicts(pierced(FRAMED) | {"above": "v"}, upper)
    area = 3 * 450 * 700 + (1900 + 900) * 180
    assert lintels.ratio == ratio(720e3, area, stress(2400, BEAM))


@pytest.mark.parametrize(
    ("wall", "reason"),
    [
        (pierced(FLAT, opening(0, 900, 3000, 500)), "no piece"),
        (
            pierced(
                FRAMED,
                opening(1000, 500, 400, 1500),
                V=opening(1400, 500, 1200, 400),
                U=opening(2200, 1500, 800, 400),
            ),
            "rectangles round two openings",
        ),
    ],
)
def test_a_wall_that_cannot_be_cut_is_unknown(verdicts, wall, reason):
    piers, _ = verdicts(wall)
    assert piers.status == "unknown"
    assert reason in piers.reason.en


def test_a_missing_beam_is_named(verdicts):
    piers, lintels = verdicts(pierced(FRAMED) | {"beams": {"top": G}})
    assert (piers.status, lintels.status, lintels.needs) == ("pass", "unknown", ["beams.bottom"])


@settings(max_examples=60)
@given(wall=walls(kinds=("framed", "flat")))
def test_a_wall_has_the_ratios_of_its_mirror_image(aij, wall):
    wall |= {"opening_method": "moments"}
    image = copy.deepcopy(wall)
    for each in image["openings"].values():
        each["x"] = wall["clear_length"] - each["x"] - each["width"]
    if "columns" in wall:
        image["columns"] = {"left": wall["columns"]["right"], "right": wall["columns"]["left"]}
    ours, its = (
        [each.ratio for each in checked(one, aij).verdicts if each.rule in ("19.5b", "19.5c")]
        for one in (wall, image)
    )
    assert ours == pytest.approx(its)


# The wall that the shortcut fails, although it meets the article.

STRONG = C | {"hoops": "2-D13@100"}
WIDE_WINDOW = pierced(FRAMED, opening(1950, 1000, 1500, 900, vertical="4-D13")) | {
    "columns": {"left": STRONG, "right": STRONG},
    "loads": {"E": {"Q": 1300, "M": 4000, "N": 1500}},
}
BY_DEFAULT = {key: value for key, value in WIDE_WINDOW.items() if key != "opening_method"}


def test_the_shortcut_says_when_equation_28_would_pass(verdicts):
    _, lintels = verdicts(BY_DEFAULT)
    assert (lintels.status, round(lintels.ratio, 2), len(lintels.checks)) == ("fail", 1.14, 1)
    for language in ("en", "ja"):
        assert "(28)" in lintels.reason.to(language)
    assert "opening_method: moments" in lintels.reason.en
    assert "開口補強の検定方法を「曲げ」" in lintels.reason.ja


def test_it_is_silent_when_equation_28_would_fail_too(verdicts):
    _, lintels = verdicts(BY_DEFAULT | {"loads": {"E": {"Q": 3300}}})
    assert (lintels.status, lintels.reason) == ("fail", None)


def test_that_wall_passes_by_moments(verdicts, aij):
    piers, lintels = verdicts(WIDE_WINDOW)
    pier = stress(900, column(66.5), panel(1950, end=TRIM + 2 * D13))
    assert piers.ratio == ratio(1300e3, 2 * 600 * 600 + 3900 * 180, pier)
    assert lintels.ratio == ratio(780e3, 2 * 495000, stress(1500, panel(1000, TRIM), BEAM))
    assert checked(WIDE_WINDOW, aij).status == "pass"


def test_fix_repairs_a_wall_by_its_own_method(verdicts, cli, tmp_path):
    wall = pierced(FRAMED, opening(2100, 900, 1200, 1400), V=opening(3550, 900, 800, 1400)) | {
        "loads": {"E": {"Q": 1200, "M": 3000, "N": 1500}}
    }
    assert verdicts(wall)[0].status == "fail"
    design, fixed = tmp_path / "design.json", tmp_path / "fixed.json"
    design.write_text(json.dumps({"format": 1, "walls": [wall]}), encoding="utf-8")
    assert cli("fix", design, "-o", fixed).status == 0
    (repaired,) = json.loads(fixed.read_text(encoding="utf-8"))["walls"]
    assert repaired["opening_method"] == "moments"
    assert [each.status for each in verdicts(repaired)] == ["pass", "pass"]
