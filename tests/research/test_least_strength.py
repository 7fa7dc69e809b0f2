"""Qu and its mode, over the mechanisms of all the packs in use."""

from itertools import permutations
from pathlib import Path

import pytest
import yaml

import compliance

DESIGNS = Path(__file__).with_name("designs")
RESEARCH = ("ultimate", "precast", "failure-mode")
COMBINATIONS = [
    *(packs for count in (1, 2, 3) for packs in permutations(RESEARCH, count)),
    ("aij-2008", "failure-mode", "bsl", "precast"),
    ("precast", "ultimate", "failure-mode", "bsl", "aij-2008"),
]
COLUMN = {"width": 600, "depth": 600, "main": "12-D22"}
BEAM = {"width": 400, "depth": 700, "top": "4-D22", "bottom": "4-D22"}
# By hand, Qsu is 6402.7 kN and Qmu 12704 kN. A separate program gave Q_crush.
SQUAT = {
    "id": "W",
    "kind": "framed",
    "thickness": 180,
    "clear_length": 5400,
    "clear_height": 2900,
    "storey_height": 3600,
    "Fc": 24,
    "steel": "SD345",
    "vertical": "0.4% SD295",
    "horizontal": "0.4% SD295",
    "columns": {"left": COLUMN, "right": COLUMN},
    "beams": {"top": BEAM, "bottom": BEAM},
    "shear_span": 1500,
    "axial_load": 2000,
}
CRUSHING = {"column_load": 1000, "loading": "compression_tension"}
# Q_slip = 5400 (10 × 0.1 × 24 × 20000 + 1146960/2 + 2000000/2)/3000 N = 3696.3 kN.
JOINTS = {
    "joint_storeys": 1,
    "keys_per_storey": 10,
    "key_area": 20000,
    "hinge_keys": 0,
    "joint_bars": "none",
    "joint_lever": 5400,
    "load_height": 3000,
}


def strength(wall):
    """Qu in kN and its mode, or None for each that is unknown."""
    values = wall.values
    return tuple(values[name].value if name in values else None for name in ("Qu", "ultimate_mode"))


def about(force, mode):
    return pytest.approx(force, rel=1e-3), mode


def verdicts(wall):
    return {verdict.rule: verdict for verdict in wall.verdicts}


def checked(fields, packs=RESEARCH):
    return compliance.check(SQUAT | fields, list(packs)).wall("W")


@pytest.fixture(scope="module")
def walls():
    return compliance.check(DESIGNS / "ultimate.yaml", "ultimate")


def test_an_opening_ratio_over_the_limit_gives_no_strength(walls):
    wall = walls.wall("big-opening")
    ductility, limits = verdicts(wall)["U.1"], verdicts(wall)["U.3"]
    (broken,) = (check for check in limits.checks if check.status == "fail")
    assert (broken.provided, broken.required) == (pytest.approx(0.63, abs=0.005), 0.4)
    assert (ductility.status, limits.status) == ("unknown", "fail")
    assert "the openings are too large" in ductility.reason.en
    assert not {"Qu", "ultimate_mode", "Qsu", "Qsu_commentary", "Qmu"} & wall.values.keys()


def test_an_opening_ratio_on_the_limit_keeps_its_strength(walls):
    wall = walls.wall("braces")
    statuses = [verdict.status for verdict in wall.verdicts]
    assert statuses == ["pass", "n/a", "pass", "fail", "n/a", "pass"]
    assert strength(wall) == about(2655.2, "flexure")


def test_a_section_above_the_foot_may_govern(walls):
    assert strength(walls.wall("WC-XU")) == about(226.2, "flexure")


def test_an_opening_does_not_raise_the_strength():
    *_, specimen = yaml.safe_load((DESIGNS / "ultimate.yaml").read_text(encoding="utf-8"))["walls"]
    hole = {
        "storey_height": 1000,
        "openings": {"W": {"x": 250, "y": 800, "width": 50, "height": 50}},
    }
    (wall,) = compliance.check(specimen | hole, "ultimate").walls
    assert strength(wall) == about(226.2, "flexure")


@pytest.mark.parametrize(
    "packs", [packs for packs in COMBINATIONS if "precast" in packs], ids="+".join
)
def test_a_precast_wall_slips(packs):
    (wall,) = compliance.check(DESIGNS / "precast.yaml", list(packs)).walls
    assert strength(wall) == about(91.67, "slip")


@pytest.mark.parametrize("packs", COMBINATIONS, ids="+".join)
def test_each_combination_gives_the_least_that_its_packs_know(packs):
    known = [(6402.7, "shear")]
    known += [(4753.0, "crushing")] * ("failure-mode" in packs)
    assert strength(checked(CRUSHING | JOINTS | {"key_area": 200000}, packs)) == about(*min(known))
    known += [(3696.3, "slip")] * ("precast" in packs)
    assert strength(checked(CRUSHING | JOINTS, packs)) == about(*min(known))


def test_a_mechanism_that_the_wall_does_not_describe_is_left_out():
    assert strength(checked({})) == about(6402.7, "shear")


def test_the_mode_says_where_the_frame_may_fail_first():
    assert strength(checked(CRUSHING | {"loading": "compression"})) == about(
        6096.7, "crushing_or_frame"
    )


@pytest.mark.parametrize("left_out", [*CRUSHING, *JOINTS, "shear_span", "axial_load", "beams"])
def test_a_mechanism_that_is_partly_described_leaves_the_strength_unknown(left_out):
    fields = SQUAT | CRUSHING | JOINTS
    del fields[left_out]
    (wall,) = compliance.check(fields, list(RESEARCH)).walls
    assert strength(wall) == (None, None)
    assert any(need.path.startswith(left_out) for need in wall.record.read("Qu").needs)


def test_flexure_does_not_come_first_if_the_panel_crushes_before_it():
    # Weak beams narrow the crushing band, and the shear formula knows nothing of beams.
    beam = {"width": 200, "depth": 300, "top": "2-D13", "bottom": "2-D13"}
    column = COLUMN | {"main": "20-D25"}
    members = {"beams": {"top": beam, "bottom": beam}, "columns": {"left": column, "right": column}}
    fields = CRUSHING | members | {"shear_span": 6600}
    assert verdicts(checked(fields, ["ultimate"]))["U.1"].status == "pass"
    assert verdicts(checked(fields))["U.1"].status == "fail"


@pytest.mark.parametrize(
    "fields", [{"shear_span": 20000}, {"thickness": 150}, {"horizontal": "2% SD295"}]
)
def test_no_pass_rests_on_the_shear_formula_outside_its_limits(fields):
    assert verdicts(checked({"shear_span": 7000}))["U.1"].status == "pass"
    found = verdicts(checked({"shear_span": 7000} | fields))
    assert (found["U.1"].status, found["U.3"].status) == ("unknown", "fail")


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("let Qu = 0.9 * min(Qmu, Qsu)", (0.9 * 6402.7, "slip")),
        ('let ultimate_mode = if Qmu < Qsu then "flexure" else "shear"', (3696.3, "shear")),
        ("let Qsu = 1000 kN", (1000, "shear")),
        ("let Qmu_profile = 1000 kN", (1000, "flexure")),
    ],
)
def test_a_variant_of_ultimate_runs_beside_the_other_packs(tmp_path, change, expected):
    variant = tmp_path / "house.rules"
    text = f'pack house "House"\nextends ultimate\noverride {change} because "Ours"\n'
    variant.write_text(text, encoding="utf-8")
    for packs in ([variant, *RESEARCH], [*RESEARCH, variant]):
        assert strength(checked(CRUSHING | JOINTS, packs)) == about(*expected)


def test_a_variant_of_the_crushing_rule_may_read_the_mode(tmp_path):
    variant = tmp_path / "house.rules"
    variant.write_text(
        'pack house "House"\nextends ultimate\nextends failure-mode\n'
        'override rule F.1 because "Ours" require eta > 1.3 where ultimate_mode != "flexure"\n',
        encoding="utf-8",
    )
    wall = checked(CRUSHING, [variant])
    assert (verdicts(wall)["F.1"].status, strength(wall)) == ("fail", about(4753.0, "crushing"))
