"""Models that were once misread, each run as a plan checker would run it."""

from pathlib import Path

import pytest

import compliance
from tests.stbridge.frames import Reading

FILES = Path(__file__).parents[1] / "faults/files"


def check(name):
    forces = "forces-v21.csv" if name.startswith("v21-") else "forces-small-model.csv"
    result = compliance.check(FILES / f"{name}.stb", loads=FILES / forces, set={"route": 1})
    return {wall.id: wall for wall in result.walls}


def rules(wall, status):
    return {verdict.rule for verdict in wall.verdicts if verdict.status == status}


def worst(wall, rule):
    return max(verdict.ratio for verdict in wall.verdicts if verdict.rule == rule)


@pytest.mark.parametrize("name", ["v21-base", "v21-pile-list", "no-diagonal-bars"])
def test_sound_models_pass(name):
    assert {wall.status for wall in check(name).values()} == {"pass"}


@pytest.mark.parametrize(
    ("name", "id", "ratio"),
    [
        # 33 mm is needed. Each figure is the room inside the hoops, less the bars, over the gaps.
        ("v21-crowded-yose", "101", 33 / ((498 - 11 * 25) / 10)),
        ("v21-foundation-cover", "101", 33 / ((450 - 2 * 84 - 6 * 25) / 5)),
        ("side-cover", "1", 33 / ((450 - 2 * 81 - 6 * 25) / 5)),
        ("bar-centres", "1", 33 / ((600 - 2 * 85) / 8 - 25)),
    ],
)
def test_crowded_bars_fail(name, id, ratio):
    wall = check(name)[id]
    assert rules(wall, "fail") == {"19.7.6c"}
    assert worst(wall, "19.7.6c") == pytest.approx(ratio, abs=0.005)


def test_only_foundation_girders_take_the_foundation_cover():
    assert check("v21-foundation-cover")["201"].status == "pass"


def test_a_slit_at_the_face_of_the_frame_fails():
    assert check("v21-slit-zero")["203"].status == "fail"


def test_the_grades_of_the_piles_are_not_those_of_the_columns():
    design = Reading((FILES / "v21-pile-list.stb").read_bytes()).design
    assert design.entry("101").wall.columns["left"].main.grade == "SD345"


def test_lightweight_concrete_has_nine_tenths_of_the_shear_stress():
    light, normal = (check(name)["103"].values["Q1"].value for name in ("v21-LC", "v21-base"))
    assert light == pytest.approx(0.9 * normal)


def test_a_bent_girder_makes_its_wall_invalid():
    walls = check("v21-via-node")
    assert [id for id, wall in walls.items() if wall.status == "invalid"] == ["203"]


def test_an_opening_in_no_wall_withholds_the_pass():
    wall = check("unlisted-opening")["1"]
    assert (wall.status, rules(wall, "unknown")) == ("unknown", {"19.G.unread"})
