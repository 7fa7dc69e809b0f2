"""Guards, `outcome` and hints."""

from dataclasses import replace

import pytest

import compliance
from compliance.authoring.difference import Diff
from compliance.authoring.layout import formatted
from compliance.authoring.suite import run_suite
from compliance.engine.judge import Judge, answer
from compliance.engine.program import load_program
from compliance.language.span import Source
from tests.walls import checked

WALL = {"id": "w", "thickness": 150, "clear_length": 3000}
GUARD = 'rule G "g" guard "it is thin" / "薄い壁です"\n'
THICK = 'rule T "t" tag size require thickness >= 200 mm\n'
ASKS = GUARD + 'require outcome(wall, "size") != fail\n'


def test_a_tripped_guard_is_unknown_and_says_why(pack):
    wall = checked(WALL, pack(GUARD + "require clear_height > 1 m require thickness > 200 mm"))
    (verdict,) = wall.verdicts
    assert (wall.status, verdict.status, verdict.ratio) == ("unknown", "unknown", None)
    assert (verdict.reason, verdict.needs) == (("it is thin", "薄い壁です"), [])
    steps = [(s.status, s.ratio, decided) for s, decided in wall.trace.of_verdict(verdict)]
    assert steps == [("unknown", None, False), ("unknown", None, True)]


def test_a_guard_that_lacks_an_input_needs_it(pack):
    (verdict,) = checked(WALL, pack(GUARD + "require clear_height > 1 m")).verdicts
    assert (verdict.status, verdict.needs, verdict.reason) == ("unknown", ["clear_height"], None)


def test_a_guard_alone_passes_no_wall(pack):
    wall = checked(WALL, pack(GUARD + "require thickness > 100 mm"))
    assert (wall.status, wall.verdicts[0].status, wall.verdicts[0].ratio) == ("n/a", "pass", None)


def test_an_answer_settles_a_guard_and_no_other_unknown(pack):
    rules = pack(GUARD + 'require thickness > 1 m rule A "a" require clear_height > 1 m')
    outcomes = checked(WALL, rules).outcomes
    answer(outcomes, {}, {"G": "Page 12", "A": "Page 13"})
    assert [each[2] for each in outcomes] == ["pass", "unknown"]


@pytest.mark.parametrize(
    ("rules", "word"),
    [
        (THICK, "fail"),
        (THICK + 'rule U "u" tag size require clear_height > 1 m', "fail"),
        ('rule U "u" tag size require clear_height > 1 m', "unknown"),
        (THICK + "level advice", "pass"),
        (THICK + 'guard "g"', "pass"),
        (THICK + 'disable T because "not here"', "pass"),
        (THICK.replace("size", "other") + 'rule U "u" tag size require true', "pass"),
    ],
)
def test_outcome(pack, rules, word):
    wall = checked(WALL, pack(f'{GUARD} require outcome(wall, "size") == {word}\n{rules}'))
    assert wall.verdicts[0].status == "pass"


def test_outcome_of_a_wall_that_is_not_there(pack):
    wall = checked(WALL, pack(f'{GUARD} require outcome(above, "size") == unknown\n{THICK}'))
    assert wall.verdicts[0].status == "pass"


@pytest.mark.parametrize(("level", "status"), [("principle", "pass"), ("must", "unknown")])
def test_outcome_leaves_out_a_waived_principle(pack, level, status):
    program = pack(f"{ASKS}{THICK} level {level}")
    program = load_program(program.book.packs, replace(program.schema, waived=lambda _: {"T"}))
    assert checked(WALL, program).verdicts[0].status == status


def test_a_trace_names_what_decided_an_outcome(pack):
    wall = checked(WALL | {"thickness": 160}, pack(ASKS + THICK))
    ((step, _),) = wall.trace.of_verdict(wall.verdicts[0])
    assert [each.text.en for each in step.decisions] == ["T fails at 1.25"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('let x = outcome(wall, "size")', "only in a rule that has a `guard`"),
        ('rule A "a" require outcome(wall, "size") == pass', "only in a rule that has a `guard`"),
        (GUARD + 'require outcome(wall, "sise") == pass', "no rule has the tag `sise`"),
        (GUARD + "level principle require true", "no other `level`"),
        (GUARD + 'require true rule A "a" given G require true', "no verdict rests on a guard"),
    ],
)
def test_refusals(pack, text, message):
    with pytest.raises(compliance.ComplianceError, match=message):
        pack(THICK + text)


def test_the_new_words_are_still_names(pack):
    rules = pack("""
        param hint "h" = 2
        let guard "g" = 3 * hint
        function outcome(says: number) = says + 1
        sample says {thickness: 150}
        rule guard "g" require outcome(guard) == 7 hint "x" where guard > hint
          example says is pass
    """)
    assert checked(WALL, rules).status == "pass"


HINTED = """
rule H "h"
  for o in openings
  require o.width <= 1 m
  hint "always" / "常に"
  hint "wide" where o.width > 2 m
  hint "unsure" where clear_height > 1 m
"""
OPENINGS = {"openings": {"A": {"width": 900}, "B": {"width": 1500}, "C": {"width": 2500}}}


def test_hints_are_the_reason_of_a_failure(pack):
    verdicts = checked(WALL | OPENINGS, pack(HINTED)).verdicts
    assert [each.reason and each.reason.en for each in verdicts] == [None, "always", "always; wide"]


@pytest.mark.parametrize(("clause", "kept"), [("tag x", True), ("require false", False)])
def test_an_override_keeps_hints_only_with_the_checks(pack, clause, kept):
    rules = pack(f'{HINTED} override rule H because "ours" {clause}')
    assert bool(checked(WALL | OPENINGS, rules).verdicts[-1].reason) == kept


def test_an_example_can_say_what_the_reason_holds(pack):
    examples = [(2500, "wide"), (900, ""), (1500, "wide"), (1500, "")]
    text = "".join(f'example {{openings.A.width: {w}}} says "{words}"\n' for w, words in examples)
    suite = run_suite(pack(HINTED + text))
    assert [trial.example.says for trial in suite.failed] == ["wide", ""]


@pytest.mark.parametrize(
    "later",
    [
        'rule N "n" tag size require thickness >= 300 mm',
        'disable T because "not here"',
        'override rule T because "not here" tag other',
    ],
)
def test_a_later_tagged_rule_changes_a_guards_example(tmp_path, pack, later):
    examples = "example {thickness: 250} is pass example {thickness: 150} is unknown\n"
    (tmp_path / "base.rules").write_text(f"pack base\n{ASKS}{examples}{THICK}", encoding="utf-8")
    suite = run_suite(pack(f'extends "base.rules"\n{later}'))
    assert (suite.held, len(suite.changed), suite.failed) == (1, 1, [])


def test_a_judge_can_run_one_tag(pack):
    program = pack(THICK + 'rule A "a" tag other require true')
    record = checked(WALL, program).record
    assert [each[0].name for each in Judge(program).evaluate(record, tag="other")] == ["A"]
    assert Judge(program, ["size"]).evaluate(record, tag="other") == []


def test_each_new_clause_has_its_own_line():
    text = 'rule G "g" guard "why" require 2 > 1 hint "how" where hint\n'
    laid_out = 'rule G "g"\n  guard "why"\n  require 2 > 1\n  hint "how" where hint\n'
    assert formatted(Source("a.rules", text)) == laid_out


def test_diff_marks_a_tagged_rule_and_not_the_guard_that_asks_for_it(tmp_path, pack):
    base = tmp_path / "base.rules"
    rule = THICK.replace("200 mm", "least")
    base.write_text(f"pack base param least = 200 mm\n{ASKS}{rule}", encoding="utf-8")
    variant = pack('extends "base.rules" set least = 250 mm because "ours"')
    diff = Diff(compliance.load_rules(base), variant)
    assert [(each.mark, each.rules) for each in diff.differences] == [("stricter", ["T"])]
    assert list(diff.effects) == ["T"]


def test_diff_calls_a_rule_that_becomes_a_guard_looser(pack):
    before = pack(THICK)
    assert Diff(before, pack(THICK + 'guard "thin"')).effects["T"].mark == "looser"
