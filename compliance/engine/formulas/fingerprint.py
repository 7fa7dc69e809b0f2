"""Which branches a value took, with all that it rests on, as one number.

Two records with the same fingerprint have the same formulas. It costs about as much as the value
itself, and a formula far more, so a report sets a formula only for a fingerprint that is new.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

from compliance.engine.emitter import Emitter, handle_of, holder
from compliance.engine.program import Program
from compliance.engine.records import Record, slot
from compliance.language import syntax
from compliance.language.statements import Value
from compliance.language.syntax import Node
from compliance.language.types import Number, RecordOf


class Fingerprints:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._code: dict[Value, Callable[..., Any]] = {}
        self._lets: dict[tuple[type[Record], str], Value] = {}
        self._numbers: dict[Hashable, int] = {}
        self._known: dict[tuple[Record, str], int] = {}

    def forget_records(self) -> None:
        self._known.clear()

    def of(self, value: Value, record: Record | None, arguments: Sequence[object] = ()) -> int:
        marks: list[Hashable] = [value]
        self.run(marks, value, record, *arguments)
        return self._numbers.setdefault(tuple(marks), len(self._numbers))

    def run(self, marks: list[Hashable], value: Value, record: Record | None, *rest: object) -> Any:
        if value not in self._code:
            self._code[value] = self._program.define(_source(value, self._program), "marking")
        return self._code[value](self, marks, record, *rest)

    def call(self, marks: list[Hashable], key: str, *arguments: object) -> Any:
        return self.run(marks, self._program.book.values[key], None, *arguments)

    def let(self, record: object, handle: str) -> int | None:
        if not isinstance(record, Record) or handle in record.fields:
            return None
        number = self._known.get((record, handle))
        if number is None:
            value = self._lets.get((type(record), handle))
            if value is None:
                value = self._lets[type(record), handle] = self._program.let(record, handle)
            number = self._known[record, handle] = self.of(value, record)
        return number


def _source(value: Value, program: Program) -> str:
    emitter = _Marker(value.expression, program)
    parameters = ["prints", "marks", "record", *(slot(each.name) for each in value.parameters)]
    with emitter.block(f"def marking({', '.join(parameters)})"):
        emitter.line(f"return {emitter.value(value.expression)}")
    return "\n".join(emitter.lines)


class _Marker(Emitter):
    """The usual code, which also notes each branch, each turn of a loop and each `let` it reads."""

    def __init__(self, whole: Node, program: Program) -> None:
        super().__init__()
        self._values = program.book.values
        self._marks: dict[Node, str] = {}
        self._tests: set[Node] = set()
        for node in whole.walk():
            if isinstance(node, syntax.Conditional):
                self._mark(*(value for _, value in node.arms), node.otherwise)
                self._tests.update(each for test, _ in node.arms for each in test.walk())
            elif isinstance(node, syntax.Each):
                self._mark(node.body, *filter(None, [node.condition]))

    def _mark(self, *nodes: Node) -> None:
        for node in nodes:
            self._marks[node] = repr(f"branch {len(self._marks)}")

    def value(self, node: Node) -> str:
        if node in self._tests:
            return super().value(node)
        if node in self._marks:
            self.line(f"marks.append({self._marks[node]})")
        if node.key not in self._values or not isinstance(node.type, Number | RecordOf):
            return super().value(node)
        if isinstance(node, syntax.Call):
            arguments = ", ".join(map(self.value, node.arguments))
            return self.temporary(f"prints.call(marks, {node.key!r}, {arguments})")
        if node.role == "param" or not isinstance(node, syntax.Name | syntax.Attribute):
            return super().value(node)
        owner = self.held(
            self.value(node.owner) if isinstance(node, syntax.Attribute) else holder(node)
        )
        handle = handle_of(owner, node)
        self.line(f"marks.append(prints.let({owner}, {handle}))")
        return f"read({owner}, {handle})"
