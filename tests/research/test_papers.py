"""The three packs against the figures that their papers print."""

import pytest
import yaml

import compliance
from compliance.files import PACKAGE

TESTED_WALLS = PACKAGE / "examples" / "tested-walls.yaml"
TONNE = 9.80665
ALL_PACKS = ["aij-2008", "bsl", "ultimate", "failure-mode", "precast"]


@pytest.fixture(scope="module")
def specimens():
    return compliance.check(TESTED_WALLS, "ultimate")


def figures(wall):
    return {name: quantity.value for name, quantity in wall.values.items()}


def statuses(wall):
    return {verdict.rule: verdict.status for verdict in wall.verdicts}


@pytest.mark.parametrize(
    ("name", "without_braces", "braces", "shear"),
    [
        ("W0-A", 33.2, 0, 33.2),
        ("W0-8X6", 33.0, 5.8, 38.8),
        ("W0-8X10", 33.7, 10.8, 44.4),
        ("W0-A8ハ6", 32.6, 5.8, 38.4),
    ],
)
def test_kato_table_4(specimens, name, without_braces, braces, shear):
    ours = figures(specimens.wall(name))
    forces = [ours["gamma"] * ours["Qs_mean"], ours["Qbrace"], ours["Qsu"], ours["Qmu"]]
    printed = [without_braces, braces, shear, 52.8]
    assert [force / TONNE for force in forces] == pytest.approx(printed, rel=0.015)
    assert ours["ultimate_mode"] == "shear"
    assert statuses(specimens.wall(name))["U.4"] == ("pass" if braces else "n/a")


@pytest.mark.parametrize(
    ("name", "cracking", "flexure", "shear"),
    [("WC-PD", 60, 204, 291), ("WC-XD", 67, 211, 424), ("WC-XU", 66, 382, 837)],
)
def test_wei_table_3(specimens, name, cracking, flexure, shear):
    ours = figures(specimens.wall(name))
    assert ours["Qmc"] == pytest.approx(cracking, rel=0.05)
    assert [ours["Qmu"], ours["Qsu"]] == pytest.approx([flexure, shear], rel=0.03)
    assert ours["ultimate_mode"] == "flexure"
    assert statuses(specimens.wall(name))["U.5"] == "pass"


@pytest.mark.parametrize(
    ("name", "measured", "lowest", "highest", "status"),
    [("WC-XD", 194, 0, 50, "pass"), ("WC-XU", 232, 250, 400, "fail")],
)
def test_wei_figure_9(specimens, name, measured, lowest, highest, status):
    wall = specimens.wall(name)
    assert figures(wall)["Qmu_profile"] == pytest.approx(measured, rel=0.03)
    assert lowest <= figures(wall)["critical_height"] <= highest
    assert statuses(wall)["U.2"] == status


@pytest.mark.parametrize(("name", "measured"), [("WC-PD", 189), ("WC-XD", 194), ("WC-XU", 232)])
def test_the_least_strength_is_just_below_what_wei_measured(specimens, name, measured):
    assert 1 <= measured / figures(specimens.wall(name))["Qu"] <= 1.04


def test_the_profile_holds_what_a_plot_needs(specimens):
    profile = specimens.wall("WC-XU").record.read("flexural_profile")
    touching = profile.moments[profile.heights.index(profile.critical_height)]
    assert touching == pytest.approx(profile.Q * (profile.shear_span - profile.critical_height))


def test_explain_shows_what_the_section_analysis_found(cli):
    run = cli("explain", TESTED_WALLS, "WC-XU", "Qmu_profile", "--rules", "ultimate")
    assert "critical_height 310 mm" in run.out
    assert "neutral_axis" in run.out


def test_the_packs_run_together_and_decide_no_wall(building):
    together = compliance.check(building, ALL_PACKS)
    binding = compliance.check(building, ALL_PACKS[:2])
    assert [(w.status, w.governing) for w in together.walls] == [
        (w.status, w.governing) for w in binding.walls
    ]
    research = [v for w in together.walls for v in w.verdicts if v.rule[:2] in ("U.", "F.", "P.")]
    assert {verdict.level for verdict in research if ".G." not in verdict.rule} == {"advice"}
    assert "pass" not in {v.status for v in research if v.rule in ("U.1", "U.2", "F.1", "P.1")}


def test_a_missing_input_is_named():
    design = yaml.safe_load(TESTED_WALLS.read_text(encoding="utf-8"))
    del design["marks"]["W0"]["shear_span"], design["marks"]["W0"]["axial_load"]
    verdict = compliance.check(design, "ultimate", only="U.1").wall("W0-A").verdicts[0]
    assert (verdict.status, sorted(verdict.needs)) == ("unknown", ["axial_load", "shear_span"])
