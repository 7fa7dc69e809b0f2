"""`compare -o`: what was corrected, what remains and what is new."""

import json

import openpyxl
import pytest

from compliance.files import PACKAGE
from tests.html.pages import section
from tests.reports.designs import SCRIPT
from tests.reports.test_workbook_report import records

SOUND = {"id": "W", "thickness": 180, "clear_height": 2900}
THIN = {**SOUND, "thickness": 100}


@pytest.fixture
def follow_up(cli, tmp_path):
    """The exit status, and the path of the document."""

    def run(before, after, *options, ending="xlsx"):
        files = tmp_path / "first.json", tmp_path / "revised.json"
        for path, walls in zip(files, (before, after), strict=True):
            path.write_text(json.dumps({"walls": walls}, indent=1), encoding="utf-8")
        output = tmp_path / f"follow-up.{ending}"
        return cli("compare", *files, "-o", output, *options).status, output

    return run


def fates(path):
    rows = records(openpyxl.load_workbook(path)["Findings"])
    return [(row["Outcome"], row["Earlier No."], row["Walls"].partition(";")[0]) for row in rows]


@pytest.mark.parametrize(
    ("after", "status", "outcomes"),
    [
        (SOUND, 0, ["Corrected"]),
        ({**THIN, "thickness": 110}, 1, ["Remains"]),
        ({**THIN, "waivers": {"19.7.1": "Agreed"}}, 0, ["Waived, not corrected"]),
        ({**THIN, "thickness": None}, 3, ["New", "Not shown to be corrected"]),
        ({**THIN, "thickness": "thick"}, 2, ["New", "Not shown to be corrected"]),
        ({**SOUND, "id": "other"}, 3, ["Not shown to be corrected"]),
        ({**THIN, "structural": False}, 3, ["Not shown to be corrected"]),
    ],
)
def test_only_a_failure_that_now_passes_is_corrected(follow_up, after, status, outcomes):
    done, path = follow_up([THIN], [after], "--only", "19.7.1")
    assert (done, [fate[0] for fate in fates(path)]) == (status, outcomes)


def test_a_finding_that_is_corrected_on_some_walls_remains_on_the_others(follow_up):
    a, b, c = ({**THIN, "id": id, "mark": "W10"} for id in "abc")
    before = [a, b, {**SOUND, "id": "c"}, {"id": "d", "thickness": 180}]
    after = [a, {**SOUND, "id": "b"}, c | {"mark": "W9", "thickness": 90}, {**SOUND, "id": "d"}]
    _, path = follow_up(before, after, "--only", "19.7.1")
    assert fates(path) == [
        ("New", None, "c"),
        ("Remains", "1", "a"),
        ("Corrected", "1", "b"),
        ("Corrected", "2", "d"),
    ]


def test_a_load_case_that_is_left_out_or_renamed_corrects_nothing(follow_up, cases):
    wall = json.loads((cases / "forty-walls.json").read_text(encoding="utf-8"))["walls"][0]
    wall.pop("above", None)
    light, heavy = ({"Q": shear, "M": 100, "N": 1000} for shear in (10, 90_000))
    before = [wall | {"loads": {"A": light, "B": heavy}}]
    for loads, outcome in (({}, "Not shown to be corrected"), ({"C": heavy}, "Remains")):
        _, path = follow_up(before, [wall | {"loads": {"A": light, **loads}}], "--only", "19.3")
        assert [fate[0] for fate in fates(path) if fate[1] == "1"] == [outcome]


def test_the_page_says_it_in_japanese_and_keeps_users_text_as_text(follow_up):
    walls = [[wall | {"id": SCRIPT}] for wall in (THIN, SOUND)]
    status, path = follow_up(*walls, "--only", "19.7.1", "--lang", "ja", ending="html")
    page = path.read_text(encoding="utf-8")
    assert status == 0
    assert "是正済み: 1" in section(page, "corrected") and "前回 No. 1" in section(
        page, "corrected"
    )
    assert "未是正・未回答: なし" in section(page, "remains")
    assert "壁厚 100 180" in section(page, "inputs")
    assert SCRIPT in section(page, "moved") and "<script" not in page


def test_two_packs_are_compared_by_their_findings(cli, building, tmp_path):
    house, output = PACKAGE / "examples" / "house.rules", tmp_path / "packs.xlsx"
    status = cli("compare", building, "--rules", house, "-o", output).status
    assert status == cli("compare", building, "--rules", house).status
    rows = records(openpyxl.load_workbook(output)["Findings"])
    assert {row["Outcome"] for row in rows} == {"Only under the variant", "Under both"}


def test_the_document_never_replaces_an_input(cli, tmp_path):
    design = tmp_path / "design.json"
    design.write_text(text := json.dumps({"walls": [THIN]}), encoding="utf-8")
    assert cli("compare", design, design, "-o", design).status == 2
    assert design.read_text(encoding="utf-8") == text
