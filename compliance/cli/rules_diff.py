"""`compliance rules diff`."""

import argparse
import json
import sys
from typing import Any

from compliance import api
from compliance.authoring.difference import Change, Diff, Difference
from compliance.authoring.strictness.marks import Mark
from compliance.cli import console
from compliance.engine.program import Program
from compliance.messages import Lang, Text, tr
from compliance.reports.page import Cell, Page, Styled

FORMAT = 1

_MARKS: dict[Mark, Styled] = {
    "looser": Styled(tr("looser"), "fail"),
    "cannot tell": Styled(tr("cannot tell"), "unknown"),
    "stricter": Styled(tr("stricter"), "pass"),
    "same": Styled(tr("same"), "faint"),
}
_CHANGES: dict[Change, Text] = {
    "added": tr("added"),
    "removed": tr("removed"),
    "disabled": tr("disabled"),
    "changed": tr("changed"),
}
_WHERE_DECIDED: dict[Mark, Text] = {
    "stricter": tr("stricter where no input is missing"),
    "looser": tr("looser where no input is missing"),
    "same": tr("the same where no input is missing"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("old", metavar="A", help="the pack to start from, such as aij-2008")
    parser.add_argument("new", metavar="B", help="the pack that is called stricter or looser")
    parser.add_argument("--format", choices=("text", "json"), default="text")


def run(args: argparse.Namespace) -> int:
    diff = Diff(api.load_rules(args.old), api.load_rules(args.new))
    if args.format == "json":
        text = json.dumps(_fields(diff, args.lang), ensure_ascii=False, indent=1)
        sys.stdout.buffer.write(text.encode() + b"\n")
    else:
        page = console.new_page(args.lang)
        _render(diff, page)
        console.show(page)
    return 0


def _render(diff: Diff, page: Page) -> None:
    old, new = (program.book.packs[-1].name for program in (diff.old, diff.new))
    page.heading(tr("From {old} to {new}", old=old, new=new))
    for difference in diff.differences:
        if difference.mark:
            _difference(difference, difference.mark, page)
    if unmarked := [each for each in diff.differences if not each.mark]:
        page.heading(tr("Values and inputs that only one pack has"))
        rows: list[list[Cell]] = [
            [f"{each.kind} {each.name}", _CHANGES[each.change], _brief(each)] for each in unmarked
        ]
        page.table(rows, indent=2)
    if not diff.effects:
        page.heading(tr("No rule differs."))
        return
    page.heading(tr("The rules, with all changes together"))
    page.table(
        (
            [word, name, diff.rules[name].title or "", _proviso(diff, name)]
            for mark, word in _MARKS.items()
            for name, effect in diff.effects.items()
            if effect.mark == mark
        ),
        indent=2,
    )


def _difference(difference: Difference, mark: Mark, page: Page) -> None:
    page.gap()
    name = Styled(f"{difference.kind} {difference.name}", "title")
    page.line(name, _CHANGES[difference.change], _MARKS[mark])
    for sign, clauses in (("-", difference.was), ("+", difference.now)):
        for clause in clauses:
            page.line(f"{sign} {clause}", indent=2)
    if why := difference.because:
        page.line(tr("because: {why}", why=why), indent=2)
    if rules := ", ".join(difference.rules):
        page.line(tr("reaches: {rules}", rules=rules), indent=2)


def _brief(difference: Difference) -> str:
    return (
        " ".join(difference.was + difference.now) if difference.kind in ("param", "input") else ""
    )


def _proviso(diff: Diff, name: str) -> Cell:
    mark, where_decided = diff.effects[name]
    return _WHERE_DECIDED[where_decided] if mark != where_decided else ""


def _fields(diff: Diff, lang: Lang) -> dict[str, Any]:
    marks = [effect.mark for effect in diff.effects.values()]
    return {
        "format": FORMAT,
        "from": _packs(diff.old),
        "to": _packs(diff.new),
        "summary": {mark: marks.count(mark) for mark in _MARKS},
        "changes": [
            {
                "kind": each.kind,
                "name": each.name,
                "change": each.change,
                "effect": each.mark,
                "was": each.was,
                "now": each.now,
                "because": each.because.to(lang) if each.because else None,
                "rules": each.rules,
            }
            for each in diff.differences
        ],
        "rules": [
            {"rule": name, "effect": effect.mark, "where_decided": effect.where_decided}
            for name, effect in diff.effects.items()
        ],
    }


def _packs(program: Program) -> list[dict[str, str]]:
    return [{"name": pack.name, "sha256": pack.sha256} for pack in program.book.packs]
