from xml.etree import ElementTree

import pytest

import compliance
from compliance.messages import Text
from tests.conftest import ROOT
from tests.reports import designs
from tests.reports.designs import BARELY, LACKING, SOUND, THIN, UNREADABLE, WAIVED, checked, written

PIERCED = {"id": "pierced", "openings": {"W1": {}}}
SLENDER_WING = {"id": "wing", "kind": "wing", "thickness": 120}


def parsed(result, **options):
    return ElementTree.fromstring(written("junit", result, **options))


def properties(suite):
    return {each.get("name"): each.get("value") for each in suite.iter("property")}


@pytest.mark.parametrize(
    ("wall", "only", "usual", "strict"),
    [
        (SOUND, "19.7.1", None, None),
        (THIN, "19.7.1", "failure", "failure"),
        (LACKING, "19.7.1", "error", "error"),
        (UNREADABLE, "19.7.1", "error", "error"),
        (WAIVED, "19.7.1", "skipped", "error"),
        (PIERCED, "19.7.8r", "skipped", "error"),
        (SLENDER_WING, "C19.7.9", "skipped", "skipped"),
    ],
)
def test_only_a_pass_is_a_bare_case(wall, only, usual, strict):
    result = checked(wall, only=only)
    for is_strict, expected in ((False, usual), (True, strict)):
        root = parsed(result, strict=is_strict)
        (case,) = root.iter("testcase")
        assert [child.tag for child in case] == ([expected] if expected else [])
        is_red = root.get("failures") != "0" or root.get("errors") != "0"
        assert is_red == (result.exit_status(strict=is_strict) != 0)


@pytest.mark.parametrize("walls", [[], [SOUND]])
def test_a_run_that_checks_nothing_is_an_error(walls):
    root = parsed(checked(*walls, only="19.7.3"))
    assert root.get("errors") == "1"
    assert root.find(".//error").get("message") == "Nothing was checked."


def test_counts_are_those_of_the_cases():
    root = parsed(checked(SOUND, THIN, BARELY, WAIVED, LACKING, UNREADABLE))
    counts = {"tests": "6", "failures": "2", "errors": "2", "skipped": "1"}
    assert root.attrib == {"name": "compliance", **counts}
    for name, count in counts.items():
        assert sum(int(suite.get(name)) for suite in root) == int(count)


def test_a_failure_shows_its_numbers_and_the_offers():
    offers = {"thin": [Text("make it 160 mm", "160 mm にする")]}
    thin, barely = parsed(checked(THIN, BARELY), offers=offers).iter("failure")
    assert thin.get("message") == "FAIL 1.07: thickness >= clear_height / 30"
    assert "150 mm >= 4800 mm / 30 = 160 mm" in thin.text
    assert "make it 160 mm" in thin.text
    assert barely.get("message").startswith("FAIL 1.01")


def test_japanese():
    case = parsed(checked(LACKING), lang="ja").find(".//testcase")
    assert case.get("name") == "19.7.1 壁板の厚さ"
    assert case[0].get("message") == "判定不能: 不足: clear_height"


def test_packs_and_their_changes_are_named(pack):
    rules = pack('extends aij-2008 set min_thickness = 150 mm because "Pumped concrete"')
    run = parsed(checked(SOUND, rules=rules))[0]
    assert {"pack:aij-2008", "pack:test"} < properties(run).keys()
    assert "31 March 2008" in run.findtext("system-out")
    assert "150 mm (aij-2008: 120 mm): Pumped concrete" in run.findtext("system-out")


@pytest.mark.parametrize("name", designs.AWKWARD_NAMES)
def test_a_name_and_a_note_stay_text(name):
    root = parsed(checked({**THIN, "id": name, "note": designs.SCRIPT}))
    assert root[1].get("name") == root[1].find("testcase").get("classname") == name
    assert properties(root[1])["note"] == designs.SCRIPT
    assert root.find(".//script") is None


def test_characters_that_xml_forbids_are_spelt_out():
    root = parsed(checked({**WAIVED, "waivers": {"19.7.1": "a\x01b\x1bc\uffff"}}), strict=True)
    assert root.find(".//error").text.endswith(r"a\x01b\x1bc\uffff")


def test_no_two_cases_have_the_same_names():
    twins = [{**SOUND, "id": name} for name in ("W", "W", "W (2)", "compliance")]
    result = compliance.check([ROOT / "tests/faults/files/junit-names.yaml", *twins])
    root = parsed(result)
    names = [(case.get("classname"), case.get("name")) for case in root.iter("testcase")]
    assert ("010", "T19.1a Area of a frame member (2)") in names
    assert len(set(names)) == len(names)
    assert len({suite.get("name") for suite in root}) == len(root)
