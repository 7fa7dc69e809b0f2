"""A failed verdict in words. The figures are worked out by hand beside each test."""

import re

import pytest

import compliance
from compliance.reports.finding_sentence import finding_sentence

WALL = {
    "id": "W",
    "mark": "EW15",
    "kind": "framed",
    "thickness": 150,
    "clear_height": 4800,
    "vertical": "D10@350 double",
    "horizontal": "D10@200 single",
    "columns": {"left": {"mark": "C1", "width": 600}, "right": {"width": 500}},
}


def sentences(rules, rule, **fields):
    (wall,) = compliance.check({**WALL, **fields}, rules).walls
    failed = [v for v in wall.verdicts if v.rule == rule and v.status == "fail"]
    return [finding_sentence(wall, verdict) for verdict in failed]


def test_the_finding_under_the_check_that_decides_is_filled_in(aij):
    # 4800 / 30 = 160 mm. At 100 mm both checks fail, and 160 / 100 is the larger ratio.
    (sentence,) = sentences(aij, "19.7.1", thickness=100)
    assert sentence.en == "EW15 is 100 mm thick, and its clear height of 4800 mm asks for 160 mm."
    (sentence,) = sentences(aij, "19.7.1", thickness=100, clear_height=2400)
    assert sentence.ja == "EW15 の壁厚が不足しています。必要 120 mm に対して 100 mm です。"


def test_bars_are_in_japanese_notation(aij):
    (sentence,) = sentences(aij, "19.7.4b")
    assert sentence.ja.startswith("EW15 の縦筋 (D10@350ダブル) の間隔が 350 mm")
    assert "(D10@350 double)" in sentence.en


def test_without_a_finding_the_title_and_the_sides_are_used(pack):
    rules = pack('rule A "Pitch" ja "間隔" require vertical.pitch <= 0.3 m')
    assert sentences(rules, "A") == [
        (
            "EW15 does not meet “Pitch”. "
            "Pitch of the vertical bars is 350 mm, and must be at most 300 mm.",
            "EW15 は「間隔」を満たしていません。"
            "縦筋の間隔は 350 mm ですが、300 mm 以下とする必要があります。",
        )
    ]


def test_a_member_goes_by_its_mark_or_else_by_its_place(pack):
    rules = pack(
        'rule A "a" for c in columns require c.width >= 700 mm'
        ' finding "{c} is {c.width} wide." / "{c} の幅は {c.width} です。"'
    )
    assert sentences(rules, "A") == [
        ("Column C1 is 600 mm wide.", "柱 C1 の幅は 600 mm です。"),
        ("The right column is 500 mm wide.", "右柱の幅は 500 mm です。"),
    ]


def test_sides_that_would_round_alike_get_more_figures(pack):
    rules = pack('rule A "a" require thickness >= 150.04 mm finding "{left} against {right}"')
    assert sentences(rules, "A")[0].en == "150 mm against 150.04 mm"


def test_a_finding_above_the_checks_words_those_without_their_own(pack):
    rules = pack(
        'rule A "a" finding "Rest" require thickness >= 200 mm finding "First"'
        " require clear_height <= 4 m"
    )
    assert sentences(rules, "A")[0].en == "First"
    assert sentences(rules, "A", thickness=200)[0].en == "Rest"


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ("level must", "EW15 is 150 mm thick, and its clear height"),
        ('finding "Only {left}."', "Only 150 mm."),
        ("require thickness >= 180 mm", "EW15 does not meet “Panel thickness”. Thickness is 150"),
    ],
)
def test_a_variant_keeps_a_finding_only_with_its_checks(pack, change, expected):
    rules = pack(f'extends aij-2008 override rule 19.7.1 because "b" {change}')
    assert sentences(rules, "19.7.1")[0].en.startswith(expected)


def test_a_value_that_is_not_given_is_a_question_mark(pack):
    rules = pack(
        'rule A "a" require thickness >= 200 mm finding "Cover {cover}, {columns.left.main}"'
    )
    assert sentences(rules, "A")[0].en == "Cover ?, ?"


def test_no_japanese_sentence_holds_an_english_word(cases):
    rules = ["aij-2008", "bsl", "precast", "failure-mode"]
    walls = compliance.check(cases / "forty-walls.json", rules).walls
    found = {finding_sentence(w, v).ja for w in walls for v in w.verdicts if v.status == "fail"}
    assert len(found) > 50
    assert [text for text in found if re.search(r"[a-z]{3}|[_{}`]", text)] == []
