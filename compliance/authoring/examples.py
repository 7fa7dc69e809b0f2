"""Running the `example` lines of a pack."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from compliance import units
from compliance.api import evaluate
from compliance.authoring.samples import walls_of
from compliance.binding.schema import extra_fields
from compliance.building import assemble
from compliance.design import Document
from compliance.design.notation import find_unit
from compliance.engine.operations import item
from compliance.engine.program import Program
from compliance.engine.records import Record
from compliance.engine.unknown import Unknown
from compliance.engine.verdicts import Verdict
from compliance.language.names import CALLABLE
from compliance.language.precedence import meant
from compliance.language.rulebook import Rulebook
from compliance.language.statements import Definition, Example, Rule, Scoped, Value
from compliance.language.types import ANYTHING, NUMBER, Number, Structure, Type, describe
from compliance.messages import ComplianceError, Text, joined, tr
from compliance.result import WallResult
from compliance.suggestion import did_you_mean

_WORST_FIRST = ("fail", "unknown", "review", "waived", "pass", "n/a")
_FIGURE = re.compile(r"(-?[0-9]+(?:\.([0-9]+))?)\s*(.*)")


@dataclass
class Trial:
    """One example as it ran. `faults` says how it differs from what it expects.

    `read` holds each `let` and `param` that its `gives` names, with the record that it is on.
    """

    definition: Definition
    example: Example
    wall: WallResult | None = None
    verdicts: list[Verdict] = field(default_factory=list)
    faults: list[Text] = field(default_factory=list)
    read: list[tuple[Value, Record]] = field(default_factory=list)


def examples_of(program: Program) -> Iterator[tuple[Definition, Example]]:
    """The examples of each value and rule that the active packs wrote, less disabled rules."""
    active = {pack.name for pack in program.book.packs if pack.active}
    for definition in program.book.definitions.values():
        if not isinstance(definition, Rule) or definition.active:
            yield from ((definition, each) for each in definition.examples if each.pack in active)


def run_example(program: Program, definition: Definition, example: Example) -> Trial:
    trial, book = Trial(definition, example), program.book
    # A later pack's input may have the name of a field that the example gives.
    seen = {
        key: each for key, each in book.inputs.items() if each.owner in book.reach[example.pack]
    }
    try:
        document = Document(
            "example", {"walls": walls_of(book, example)}, lambda _: example.span.place
        )
        design = assemble([document], extra_fields(Rulebook(book.packs, dict(seen))))
    except ComplianceError as failure:
        trial.faults = [problem.message for problem in failure.problems]
        return trial
    problems = [*design.warnings, *(each for entry in design.entries for each in entry.errors)]
    trial.faults = [_with_help(each.message, each.help) for each in problems]
    if trial.faults:
        return trial
    only = [definition.name] if isinstance(definition, Rule) else None
    trial.wall = wall = evaluate(design, program, only).wall("example")
    trial.verdicts = [verdict for verdict in wall.verdicts if verdict.definition is definition]
    status = min(
        (verdict.status for verdict in trial.verdicts), key=_WORST_FIRST.index, default=None
    )
    if example.status not in (None, status):
        needs = ", ".join(dict.fromkeys(need for each in trial.verdicts for need in each.needs))
        fault = tr(
            "expected {expected}, but it is {status}", expected=example.status, status=status
        )
        trial.faults.append(
            tr("{fault}: it needs {needs}", fault=fault, needs=needs) if needs else fault
        )
    if example.says is not None:
        said = "; ".join(reason.en for each in trial.verdicts if (reason := each.reason))
        if example.says not in said or (said and not example.says):
            trial.faults.append(
                tr(
                    'expected it to say "{words}", but it says "{said}"',
                    words=example.says,
                    said=said,
                )
            )
    for path, expected in example.results.items():
        actual, type_ = (
            (_ratio(trial.verdicts), NUMBER)
            if path == "ratio"
            else _value(program, wall.record, path, trial)
        )
        if found := _mismatch(actual, type_, expected):
            trial.faults.append(
                tr(
                    "expected {path} = {expected}, but {fault}",
                    path=path,
                    expected=expected,
                    fault=found,
                )
            )
    return trial


def _with_help(message: Text, help: Text | None) -> Text:
    return joined([message, Text(*(f"({each})" for each in help))], " ", " ") if help else message


def _ratio(verdicts: list[Verdict]) -> object:
    return max((each.ratio for each in verdicts if each.ratio is not None), default="none")


def _value(program: Program, root: Record, path: str, trial: Trial) -> tuple[object, Type]:
    """What `path` leads to, or a `LookupError` that says where it went astray."""
    value: Any = root
    type_: Type = ANYTHING
    for name in path.split("."):
        found = _defined(program, value, name, trial.example) if isinstance(value, Record) else None
        if isinstance(value, list):
            value = item(value, name, root, "")
        elif found:
            if isinstance(found, Value):
                trial.read.append((found, value))
            is_param = found.keyword == "param"
            value = program.constant(found.key) if is_param else value.read(found.handle)
            type_ = found.type
        elif isinstance(value, Record) and name in value.fields:
            value, type_ = value.read(name), value.fields[name].type
        elif not isinstance(value, Record) and name[:1] != "_" and hasattr(value, name):
            parts = dict(type_.fields) if isinstance(type_, Structure) else {}
            value, type_ = getattr(value, name), parts.get(name, ANYTHING)
        else:
            known = map(value.label, value.names()) if isinstance(value, Record) else []
            help = did_you_mean(name, known)
            return LookupError(_with_help(tr("there is no `{name}`", name=name), help)), type_
    return value, type_


def _defined(program: Program, record: Record, name: str, example: Example) -> Scoped | None:
    """The input, `let` or `param` that the example's pack means by a name on this record."""
    book = program.book
    namesakes = [
        each
        for kind in program.schema.lineage(record.kind.name)
        for each in book.named(kind.key(name))
        if isinstance(each, Scoped) and each.keyword not in CALLABLE
    ]
    return meant(book, example.pack, namesakes, example.span)


def _mismatch(actual: object, type_: Type, expected: str) -> Text | None:
    """A figure agrees if the value, rounded to as many decimals as were written, gives it."""
    if isinstance(actual, LookupError):
        return Text(*actual.args[0])
    if isinstance(actual, Unknown):
        lacking = [need.path for need in actual.needs] or [reason.en for reason in actual.reasons]
        return (
            None
            if expected == "unknown"
            else tr("it is unknown ({lacking})", lacking=", ".join(lacking))
        )
    figure = _FIGURE.fullmatch(expected)
    if not isinstance(actual, float) or not figure:
        text = str(actual).lower() if isinstance(actual, bool) else str(actual)
        return None if text == expected else tr("it is {value}", value=text)
    unit = find_unit(figure[3]) if figure[3] else units.customary(units.NUMBER)
    if unit is None:
        return tr("`{unit}` is not a unit", unit=figure[3])
    if figure[3] and isinstance(type_, Number) and unit.dimension != type_.dimension:
        return tr("it is {value}", value=describe(type_))
    decimals, value = len(figure[2] or ""), actual / unit.factor
    agrees = abs(value - float(figure[1])) <= 0.5 * 10**-decimals * (1 + 1e-6)
    shown = f"{value:.{decimals + 1}f} {unit.name}".rstrip()
    return None if agrees else tr("it is {value}", value=shown)
