"""Walls that are no part of the structure, and stored files that use the new names."""

import pytest

import compliance
from tests.building.blocks import check, design, tripped, wall


@pytest.mark.parametrize(
    "fields",
    [
        {"structural": False},
        {"kind": "雑壁"},
        {"structural": "非耐力壁"},
        {"note": "外壁、雑壁"},
        {"slit": "三方"},
        {"slits": ["left"]},
    ],
)
def test_a_wall_is_set_aside_and_leaves_the_exit_status_alone(aij, fields):
    result = check(aij, wall("a"), wall("b", thickness=100, loads=None, **fields))
    assert (result.wall("b").status, result.exit_status()) == ("n/a", 0)


@pytest.mark.parametrize(
    "fields",
    [
        {"note": "雑壁ではない"},
        {"slits": "なし"},
        {"slits": {"left": 0}},
        {"note": "雑壁", "structural": True},
    ],
)
def test_a_wall_is_not_set_aside(aij, fields):
    assert (
        check(aij, wall("a", thickness=100, loads=None, **fields)).wall("a").governing == "19.7.1"
    )


def test_a_note_does_not_set_aside_a_wall_with_loads(aij):
    assert check(aij, wall("a", thickness=100, note="雑壁")).wall("a").governing == "19.7.1"


def test_a_non_structural_wall_that_takes_an_earthquake(aij):
    result = check(aij, wall("a", structural=False)).wall("a")
    assert (result.status, tripped(result)) == ("unknown", {"19.G.non-structural"})
    answered = wall("a", structural=False, confirmed={"19.G.non-structural": "Stiffness only"})
    assert check(aij, answered).wall("a").status == "n/a"


@pytest.mark.parametrize("fields", [{"kind": "耐震壁", "loads": None}, {"structural": False}])
def test_slits_fail_a_wall_that_is_relied_on(aij, fields):
    assert check(aij, wall("a", slits="yes", **fields)).wall("a").governing == "19.1.slit"


@pytest.mark.parametrize(
    "fields",
    [
        {"direction": "NS"},
        {"structure": "RC"},
        {"forces": {"a": 1}},
        {"stated": "yes"},
        {"structural": 3},
    ],
)
def test_a_stored_field_that_means_something_else_is_only_a_warning(aij, fields):
    result = check(aij, wall("a", **fields))
    assert (result.wall("a").status, len(result.warnings)) == ("pass", 1)
    assert len(compliance.check(compliance.Wall(id="a", **fields), aij).warnings) == 1


@pytest.mark.parametrize(
    "sections", [{"storeys": 5}, {"storeys": {"1F": "tall"}}, {"forces": "by hand"}]
)
def test_a_stored_section_that_means_something_else_is_only_a_warning(aij, sections):
    result = check(aij, wall("a"), **sections)
    assert (result.wall("a").status, len(result.warnings)) == ("pass", 1)


def test_a_design_fills_only_the_packs_own_input(pack):
    rules = pack('extends aij-2008\ninput structural: bool\nrule H "h" require not structural')
    result = compliance.check(design(wall("a", structural=False, thickness=100)), rules).wall("a")
    assert result.governing == "19.7.1"
    assert [verdict.status for verdict in result.verdicts if verdict.rule == "H"] == ["pass"]
