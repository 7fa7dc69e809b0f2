import codecs
import csv
import io

import pytest

import compliance
from compliance import api
from tests.reports import designs
from tests.reports.designs import BARELY, LACKING, SOUND, THIN, UNREADABLE, WAIVED, checked, written


def rows(result, **options):
    text = written("csv", result, **options).decode("utf-8-sig")
    return list(csv.DictReader(io.StringIO(text, newline=""), strict=True))


def test_a_row_says_all_of_a_verdict():
    assert rows(checked(THIN)) == [
        {
            "wall": "thin",
            "storey": "",
            "frame": "",
            "wall_status": "fail",
            "rule": "19.7.1",
            "title": "Panel thickness",
            "subject": "",
            "level": "principle",
            "status": "fail",
            "ratio": "1.0667",
            "governs": "yes",
            "needs": "",
            "reason": "",
            "packs": "aij-2008 (only 19.7.1)",
        }
    ]


def test_what_is_missing_waived_or_unreadable_is_said():
    lacking, waived, unreadable = rows(checked(LACKING, WAIVED, UNREADABLE))
    assert (lacking["status"], lacking["needs"], lacking["ratio"]) == (
        "unknown",
        "clear_height",
        "",
    )
    assert (waived["status"], waived["reason"]) == ("waived", "座屈を別途検討")
    assert (unreadable["wall_status"], unreadable["status"]) == ("invalid", "invalid")
    assert "thickness" in unreadable["reason"]
    assert unreadable["packs"] == lacking["packs"]


def test_a_failure_is_not_rounded_down_to_one():
    assert rows(checked(BARELY))[0]["ratio"] == "1.0001"


def test_excel_can_tell_that_it_is_utf_8():
    content = written("csv", checked(SOUND), lang="ja")
    assert content.startswith(codecs.BOM_UTF8 + "壁,階,".encode())
    assert "\r\nsound,1階,,適合,19.7.1,壁板の厚さ,,原則,適合,0.6667,".encode() in content


@pytest.mark.parametrize("name", designs.AWKWARD_NAMES)
def test_a_name_is_never_a_formula(name):
    (row,) = rows(checked({**WAIVED, "id": name, "frame": name, "waivers": {"19.7.1": name}}))
    expected = f"'{name}" if name[0] in "=+-@＝" else name
    assert [row["wall"], row["frame"], row["reason"]] == [expected] * 3


def test_control_codes_and_line_breaks_stay_within_the_row():
    content = written("csv", checked({**WAIVED, "waivers": {"19.7.1": "a\n=1\x1b[2J\rb"}}))
    assert content.count(b"\n") == content.count(b"\r") == 2
    assert b"\x1b" not in content


@pytest.mark.parametrize("blank", [None, "storey_height", "clear_length", "loads", "Fc"])
def test_rows_that_share_their_text_still_match_their_own_verdicts(building, aij, blank):
    design = api.load_design(building, aij)
    for entry in design.entries[::3] if blank else ():
        entry.wall = entry.wall.model_copy(update={blank: None})
    result = api.evaluate(design, aij)
    expected = [
        (
            wall.id,
            verdict.rule,
            " ".join(verdict.subject),
            verdict.status,
            verdict is wall.governing_verdict,
            " ".join(verdict.needs),
            verdict.reason.en if verdict.reason else "",
            None if verdict.ratio is None else pytest.approx(verdict.ratio, abs=1e-4),
        )
        for wall in result.walls
        for verdict in wall.verdicts
    ]
    assert [
        (
            *(row[key] for key in ("wall", "rule", "subject", "status")),
            row["governs"] == "yes",
            row["needs"],
            row["reason"],
            float(row["ratio"]) if row["ratio"] else None,
        )
        for row in rows(result)
    ] == expected


def test_each_wall_is_judged_once_though_none_is_kept(building, aij, monkeypatch):
    result = api.evaluate(api.load_design(building, aij), aij, keep=False)
    judged, evaluate = [], result.judge.evaluate
    monkeypatch.setattr(
        result.judge, "evaluate", lambda r, tag: judged.append(r.id) or evaluate(r, tag)
    )
    content = written("csv", result)
    assert sorted(judged) == sorted(entry.id for entry in result.design.entries)
    assert content == written("csv", compliance.check(building, aij))
