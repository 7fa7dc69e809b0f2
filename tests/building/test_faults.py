"""Ordinary input that must not pass. The right results were worked out apart from the product."""

from pathlib import Path

import pytest

import compliance
from tests.building.blocks import tripped

FOLDER = Path(__file__).parents[1] / "faults" / "building"


@pytest.fixture(scope="module")
def result(aij):
    def of(file, **options):
        return compliance.check(next(FOLDER.glob(f"{file}.*")), aij, **options)

    return of


def highest(wall):
    loaded = (v for v in wall.verdicts if v.level != "advice" and "loads" in "".join(v.subject))
    return max(v.ratio for v in loaded if v.ratio is not None)


WITHHELD = [
    ("components", "spandrel-separate wall-separate", "forces"),
    ("one-direction", "given", "reversed"),
    ("skip-storey", "1Fp", "link"),
    ("groups", "a b", "signs"),
    ("groups", "c d", "apart"),
    ("slit-opening", "1F", "tall-opening"),
    ("mullion", "gap50", "strip"),
    ("heights-and-forces", "storey-6300", "height"),
    ("heights-and-forces", "M0", "moment"),
    ("heights-and-forces", "zero", "zero"),
    ("concrete", "fc9 fc12 fc15 fc60L", "concrete"),
    ("type4-gravity", "a", "gravity"),
    ("flat-stack", "S1", "floor"),
]


@pytest.mark.parametrize(("file", "names", "guard"), WITHHELD)
def test_a_guard_withholds_the_pass_and_says_why(result, file, names, guard):
    part = "detailing" if guard == "floor" else "strength"
    for checked in (result(file), result(file, only=part)):
        for wall in map(checked.wall, names.split()):
            assert (wall.status, tripped(wall)) == ("unknown", {f"19.G.{guard}"})
            (reason,) = (v.reason for v in wall.verdicts if v.status == "unknown")
            assert reason.en and reason.ja


@pytest.mark.parametrize(("file", "names", "guard"), WITHHELD)
def test_an_answer_settles_a_guard(result, file, names, guard):
    checked = result(file, set={f"confirmed.19.G.{guard}": "Page 12"})
    assert {checked.wall(name).status for name in names.split()} == {"pass"}


@pytest.mark.parametrize(
    ("file", "name", "rule", "ratio"),
    [
        ("components", "spandrel-combined", "19.2", 1.37),
        ("components", "wall-combined", "19.3", 1.06),
        ("components", "wing-separate", "19.2", 1.04),
        ("one-direction", "reversed", "19.2", 1.74),
        ("stack-linked", "W1", "19.3", 1.30),
        ("stack-unlinked", "W1", "19.3", 1.30),
        ("above-is-a-wing", "alone", "19.3", 1.39),
        ("above-is-a-wing", "1F", "19.3", 1.39),
        ("group-r3", "a", "19.3", 1.36),
        ("group-r3", "b", "19.3", 1.36),
        ("kerb", "y0", "19.2", 1.30),
        ("kerb", "y50", "19.2o", 1.29),
        ("long-shear", "a", "19.3L", 900 / 493),
        ("equation-28", "a", "19.5c", 1.14),
    ],
)
def test_it_fails(result, file, name, rule, ratio):
    wall = result(file).wall(name)
    assert (wall.status, wall.governing) == ("fail", rule)
    assert wall.governing_verdict.ratio == pytest.approx(ratio, abs=0.006)


@pytest.mark.parametrize(
    ("file", "names", "status"),
    [
        ("components", "wing-combined", "pass"),
        ("stack-linked", "W2 W3", "pass"),
        ("stack-unlinked", "W2 W3", "pass"),
        ("above-is-a-wing", "2F", "pass"),
        ("below-is-a-wing", "1F-col", "pass"),
        ("below-is-a-wing", "2F-piloti", "fail"),
        ("skip-storey", "3F 3Fp", "pass"),
        ("slit-opening", "2F 3F 4F 5F", "pass"),
        ("mullion", "gap0", "fail"),
        ("concrete", "fc80", "unknown"),
        ("flat-stack", "S2", "pass"),
        ("spandrel-beam", "a", "pass"),
    ],
)
def test_the_controls(result, file, names, status):
    for wall in map(result(file).wall, names.split()):
        assert (wall.status, tripped(wall)) == (status, set())


@pytest.mark.parametrize(
    ("name", "status", "ratio"),
    [("spandrel", "fail", 1.37), ("wall", "fail", 1.06), ("wing", "pass", 0.85)],
)
def test_separate_forces_give_what_their_combined_twins_do(result, name, status, ratio):
    checked = result("components", set={"forces": "separate"})
    for wall in (checked.wall(f"{name}-separate"), checked.wall(f"{name}-combined")):
        assert (wall.status, highest(wall)) == (status, pytest.approx(ratio, abs=0.005))


def test_a_failure_says_when_separate_forces_would_pass(result):
    assert tripped(result("components").wall("wing-separate")) == {"19.G.forces-fail"}


def test_a_link_to_a_short_wall_two_storeys_up_is_withheld_even_if_confirmed(result, aij):
    wall = result("skip-storey").wall("1F")
    assert (wall.status, tripped(wall)) == ("unknown", {"19.G.link"})
    answers = {"walls": {"1F": {"confirmed": {"19.G.link": "Sheet S-3"}}}}
    assert (
        compliance.check(FOLDER / "skip-storey.yaml", aij, answers=answers).wall("1F").status
        == "unknown"
    )


def test_a_wall_on_a_wing_has_no_intermediate_beam_and_stands_on_a_column(result):
    wall = result("below-is-a-wing").wall("2F")
    failed = {(v.rule, *v.subject) for v in wall.verdicts if v.status == "fail"}
    assert ("19.7.6d", "beams.bottom") in failed
    assert tripped(wall) == {"19.G.piloti"}


def test_a_group_projects_its_openings_together(result):
    assert result("group-r3").wall("a").values["r3"].value == pytest.approx(0.444, abs=5e-4)


@pytest.mark.parametrize("only", [(), "strength", "detailing"])
def test_slits_fail(result, only):
    assert [wall.governing for wall in result("slit-field", only=only).walls] == ["19.1.slit"] * 2
