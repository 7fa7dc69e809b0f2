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
from compliance.messages import ComplianceError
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
    faults: list[str] = field(default_factory=list)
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
        trial.faults = [problem.message.en for problem in failure.problems]
        return trial
    problems = [*design.warnings, *(each for entry in design.entries for each in entry.errors)]
    trial.faults = [
        each.message.en + (f" ({each.help.en})" if each.help else "") for each in problems
    ]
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
        trial.faults.append(
            f"expected {example.status}, but it is {status}"
            + (f": it needs {needs}" if needs else "")
        )
    if example.says is not None:
        said = "; ".join(reason.en for each in trial.verdicts if (reason := each.reason))
        if example.says not in said or (said and not example.says):
            trial.faults.append(f'expected it to say "{example.says}", but it says "{said}"')
    for path, expected in example.results.items():
        actual, type_ = (
            (_ratio(trial.verdicts), NUMBER)
            if path == "ratio"
            else _value(program, wall.record, path, trial)
        )
        if fault := _mismatch(actual, type_, expected):
            trial.faults.append(f"expected {path} = {expected}, but {fault}")
    return trial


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
            return LookupError(f"there is no `{name}`" + (f" ({help.en})" if help else "")), type_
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


def _mismatch(actual: object, type_: Type, expected: str) -> str | None:
    """A figure agrees if the value, rounded to as many decimals as were written, gives it."""
    if isinstance(actual, LookupError):
        return str(actual)
    if isinstance(actual, Unknown):
        lacking = [need.path for need in actual.needs] or [reason.en for reason in actual.reasons]
        return None if expected == "unknown" else f"it is unknown ({', '.join(lacking)})"
    figure = _FIGURE.fullmatch(expected)
    if not isinstance(actual, float) or not figure:
        text = str(actual).lower() if isinstance(actual, bool) else str(actual)
        return None if text == expected else f"it is {text}"
    unit = find_unit(figure[3]) if figure[3] else units.customary(units.NUMBER)
    if unit is None:
        return f"`{figure[3]}` is not a unit"
    if figure[3] and isinstance(type_, Number) and unit.dimension != type_.dimension:
        return f"it is {describe(type_)}"
    decimals, value = len(figure[2] or ""), actual / unit.factor
    agrees = abs(value - float(figure[1])) <= 0.5 * 10**-decimals * (1 + 1e-6)
    return None if agrees else f"it is {value:.{decimals + 1}f} {unit.name}".rstrip()
