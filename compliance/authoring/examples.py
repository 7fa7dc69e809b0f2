"""Running the `example` lines of a pack."""

import re
from collections.abc import Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from compliance import limits, units
from compliance.api import evaluate
from compliance.binding.schema import extra_fields
from compliance.building import assemble
from compliance.design import Document
from compliance.design.document import Fields, split_path
from compliance.design.model import REMARKS
from compliance.design.notation import find_unit
from compliance.engine.operations import item
from compliance.engine.program import Program
from compliance.engine.records import Record
from compliance.engine.unknown import Unknown
from compliance.engine.verdicts import Verdict
from compliance.language.span import refusal
from compliance.language.statements import Definition, Example, Reference, Rule, Value
from compliance.language.types import ANYTHING, NUMBER, Number, Structure, Type, describe
from compliance.messages import ComplianceError
from compliance.result import WallResult
from compliance.suggestion import did_you_mean

_WORST_FIRST = ("fail", "unknown", "review", "waived", "pass", "n/a")
_NEIGHBOURS = ("above", "below", "beside")
_FIGURE = re.compile(r"(-?[0-9]+(?:\.([0-9]+))?)\s*(.*)")
_ABSENT = "absent"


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
    trial = Trial(definition, example)
    try:
        fields = _overlay(program, example.sample, example.fields)
        document = Document(
            "example", {"walls": _walls(program, fields, example)}, lambda _: example.span.place
        )
        design = assemble([document], extra_fields(program.book))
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
            else _value(program, wall.record, path, trial.read)
        )
        if fault := _mismatch(actual, type_, expected):
            trial.faults.append(f"expected {path} = {expected}, but {fault}")
    return trial


def _overlay(program: Program, sample: Reference | None, own: Fields) -> Fields:
    """A sample's fields with `own` on top. The value `absent` takes a field away."""
    layers, samples = [own], program.book.samples
    while sample:
        if sample.name not in samples or len(layers) > len(samples):
            help = did_you_mean(sample.name, samples)
            message = "is built on itself" if sample.name in samples else "does not exist"
            raise refusal(f"the sample `{sample.name}` {message}", sample.span, help=help)
        layers.append(samples[sample.name].fields)
        sample = samples[sample.name].base
    fields: Fields = {}
    for layer in reversed(layers):
        _lay(fields, deepcopy(layer))
    return fields


def _lay(fields: Fields, layer: Fields) -> None:
    for key, value in layer.items():
        *holders, name = split_path(key)
        target = fields
        for holder in holders:
            if not isinstance(target.get(holder), dict):
                target[holder] = {}
            target = target[holder]
        if value == _ABSENT:
            target.pop(name, None)
        elif isinstance(value, dict) and name in _NEIGHBOURS:
            target[name] = value
        elif (
            isinstance(value, dict)
            and value
            and isinstance(target.get(name), dict)
            and name not in REMARKS
        ):
            _lay(target[name], value)
        else:
            target[name] = value


def _walls(
    program: Program, fields: Fields, example: Example, name: str = "example"
) -> list[Fields]:
    """The wall, and those that it describes in place as `above`, `below` or `beside` (right)."""
    wall = {key: value for key, value in fields.items() if key not in _NEIGHBOURS} | {"id": name}
    walls = [wall]
    for side in _NEIGHBOURS:
        if side not in fields:
            continue
        own = dict(fields[side]) if isinstance(fields[side], dict) else {"sample": fields[side]}
        sample = Reference(str(own.pop("sample")), example.span) if "sample" in own else None
        if name.count("-") > limits.NESTING:
            raise refusal("a sample is its own neighbour", example.span)
        if side == "beside":
            own["group"] = wall.setdefault("group", name)
        others = _walls(program, _overlay(program, sample, own), example, f"{name}-{side}")
        if side == "above":
            wall["above"] = others[0]["id"]
        elif side == "below":
            others[0]["above"] = name
        walls += others
    return walls


def _ratio(verdicts: list[Verdict]) -> object:
    return max((each.ratio for each in verdicts if each.ratio is not None), default="none")


def _value(
    program: Program, root: Record, path: str, read: list[tuple[Value, Record]]
) -> tuple[object, Type]:
    """What `path` leads to, or a `LookupError` that says where it went astray."""
    value: Any = root
    type_: Type = ANYTHING
    for name in path.split("."):
        if isinstance(value, list):
            value = item(value, name, root, "")
        elif isinstance(value, Record) and name in value.fields:
            value, type_ = value.read(name), value.fields[name].type
        elif isinstance(value, Record) and (found := value_on(program, value, name)):
            read.append((found, value))
            is_param = found.keyword == "param"
            value, type_ = program.constant(name) if is_param else value.read(name), found.type
        elif not isinstance(value, Record) and name[:1] != "_" and hasattr(value, name):
            parts = dict(type_.fields) if isinstance(type_, Structure) else {}
            value, type_ = getattr(value, name), parts.get(name, ANYTHING)
        else:
            known = value.names() if isinstance(value, Record) else []
            help = did_you_mean(name, known)
            return LookupError(f"there is no `{name}`" + (f" ({help.en})" if help else "")), type_
    return value, type_


def value_on(program: Program, record: Record, name: str) -> Value | None:
    """The `let` of that name on this kind of record, or the `param`."""
    for kind in program.schema.lineage(record.kind.name):
        found = program.book.values.get(kind.key(name))
        if found and not found.parameters:
            return found
    return None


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
