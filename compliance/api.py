"""From files to a result: the steps behind `compliance.check` and every command."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from compliance.binding.schema import extra_fields, wall_schema
from compliance.building import assemble
from compliance.design import Design, Document, Entry, Wall
from compliance.design.fields import Extras
from compliance.design.findings import Finding
from compliance.design.notation import yes_or_no
from compliance.engine.judge import Judge
from compliance.engine.program import Program, load_program
from compliance.language.packs import load_packs
from compliance.messages import Text
from compliance.readers import read_document, read_force_table
from compliance.readers.structure import as_document, plain
from compliance.result import Result, Walls
from compliance.suggestion import did_you_mean

DEFAULT_PACK = "aij-2008"

PathName = str | PathLike[str]
DesignSource = PathName | Mapping[str, Any] | Wall
Rules = PathName | Sequence[PathName] | Program | None


def check(
    design: DesignSource | Sequence[DesignSource],
    rules: Rules = None,
    *,
    only: str | Iterable[str] = (),
    loads: PathName | None = None,
    set: Mapping[str, object] | None = None,
    all_walls: bool = False,
) -> Result:
    """Check a design, as `compliance check` does.

    `design` is a file, a mapping with the structure of one, a `Wall`, or a list of these. `rules`
    names packs, or is what `load_rules` returned. A fault in one wall makes that wall invalid; any
    other fault raises `ComplianceError`.
    """
    program = load_rules(rules)
    return evaluate(
        load_design(design, program, loads=loads, set=set, all_walls=all_walls), program, only
    )


def load_rules(rules: Rules = None) -> Program:
    """Load and check packs once, for use in many calls of `check`."""
    if isinstance(rules, Program):
        return rules
    named = [rules] if isinstance(rules, str | PathLike) else rules or [DEFAULT_PACK]
    references = [each if isinstance(each, str) else Path(each) for each in named]
    return load_program(load_packs(references), wall_schema())


def load_design(
    design: DesignSource | Sequence[DesignSource],
    program: Program,
    *,
    loads: PathName | None = None,
    set: Mapping[str, object] | None = None,
    all_walls: bool = False,
    lenient: bool = False,
) -> Design:
    """Read and validate. If `lenient`, a waiver that these packs cannot grant is only a warning."""
    extras = extra_fields(program.book)
    sources = [design] if isinstance(design, str | PathLike | Mapping | Wall) else design
    table = None if loads is None else read_force_table(Path(loads), extras)
    built = assemble(_documents(sources, extras, all_walls), extras, set, table)
    for entry in built.entries:
        if entry.wall and (entry.wall.waivers or entry.wall.confirmed):
            _check_remarks(entry, built, program, lenient)
    return built


def evaluate(
    design: Design, program: Program, only: str | Iterable[str] | None = (), *, keep: bool = True
) -> Result:
    judge = Judge(program, [only] if isinstance(only, str) else only)
    return Result(design, judge, Walls(design.entries, judge, keep=keep))


def _documents(sources: Sequence[DesignSource], extras: Extras, all_walls: bool) -> list[Document]:
    documents = []
    walls = []
    for source in sources:
        if isinstance(source, Wall):
            walls.append(source.model_dump(exclude_none=True))
        elif not isinstance(source, Mapping):
            documents.append(read_document(Path(source), extras, all_walls=all_walls))
        elif "id" in source:
            walls.append(dict(source))
        else:
            documents.append(_in_memory(source))
    return [*documents, _in_memory({"walls": walls})] if walls else documents


def _in_memory(data: Mapping[str, Any]) -> Document:
    document = as_document(plain(data, "<design>"), "<design>", dict)
    document.sha256 = hashlib.sha256(ascii(document.data).encode()).hexdigest()
    return document


def _check_remarks(entry: Entry, design: Design, program: Program, lenient: bool) -> None:
    rules, wall = program.book.rules, entry.wall
    assert wall
    for key, remarks in (("waivers", wall.waivers), ("confirmed", wall.confirmed)):
        for name, remark in (remarks or {}).items():
            rule, help, is_error = rules.get(name), None, not lenient
            if rule is None:
                message = Text("there is no such rule", "この ID の規定はありません")
                help = did_you_mean(name, rules)
            elif key == "waivers" and rule.level == "must":
                message = Text("a `must` rule cannot be waived", "必須の規定は適用除外にできません")
            elif key == "waivers" and rule.level == "advice":
                message, is_error = (
                    Text("advice needs no waiver", "推奨事項に適用除外は不要です"),
                    False,
                )
            elif key == "waivers" and yes_or_no(remark):
                message = Text("a waiver needs its reason", "適用除外には理由を書いてください")
            elif key == "confirmed" and not (rule.review or getattr(rule, "guard", None)):
                message = Text(
                    "this rule asks no question to confirm", "この規定に確認事項はありません"
                )
            else:
                continue
            finding = Finding((key, name), message, help)
            if is_error:
                entry.reject(finding)
            else:
                design.warnings.append(entry.problem(finding))
