"""What one definition says, a line to a clause, with its formulas typeset."""

from collections.abc import Iterator
from typing import NamedTuple

from markupsafe import Markup

from compliance.design.fields import Extras
from compliance.engine.formulas.general import General
from compliance.engine.formulas.routes import Frame
from compliance.engine.formulas.terms import Operation, Term, Word
from compliance.engine.program import Program
from compliance.language import syntax
from compliance.language.statements import Definition, Input, Rule, Value
from compliance.language.types import Choice, ListOf, Number, Structure, Truth
from compliance.messages import Lang, Text
from compliance.reports.mathml import in_symbols
from compliance.reports.naming import in_words, joined
from compliance.reports.rulebook.inner_cases import without_inner_cases
from compliance.reports.value_words import unit_text

_ROUTINE = Text(
    "Put together by the program's routines, and has no closed formula.",
    "プログラムの手続きで求めるもので、算定式はありません。",
)


class Clause(NamedTuple):
    """`where` limits a check or a hint."""

    label: Text | None
    says: Markup | Text
    where: Markup | None = None


class Clauses:
    def __init__(self, program: Program, extras: Extras, lang: Lang) -> None:
        self._book, self._general = program.book, General(program)
        self._extras, self._lang = extras, lang

    def of(self, definition: Definition) -> list[Clause]:
        frame = self._general.frame(definition)
        if isinstance(definition, Rule):
            return [*self._scope(definition, frame), *self._demands(definition, frame)]
        if isinstance(definition, Input):
            return list(self._input(definition, frame))
        assert isinstance(definition, Value)
        held = definition.type.item if isinstance(definition.type, ListOf) else definition.type
        if isinstance(held, Structure):
            return [Clause(None, _ROUTINE)]
        body, head = self._general.of(definition.expression, frame), self._general.head(definition)
        if isinstance(definition.type, Truth) and not definition.parameters:
            return [Clause(Text("Holds if", "該当条件"), self._set(body))]
        body, inner = without_inner_cases(body)
        return [
            Clause(None, self._set(Operation("is", (head, body)) if head else body)),
            *(Clause(Text("where", "ここで"), self._set(Operation("is", each))) for each in inner),
        ]

    def _set(self, term: Term) -> Markup:
        return in_symbols(term, self._lang)

    def _formula(self, node: syntax.Node, frame: Frame) -> Markup:
        return self._set(self._general.of(node, frame))

    def _scope(self, rule: Rule, frame: Frame) -> Iterator[Clause]:
        lists = [
            self._formula(each, frame)
            for loop in rule.loops
            for each in (loop.over.lists if isinstance(loop.over, syntax.Chain) else [loop.over])
        ]
        if lists:
            comma = Markup(Text(", ", "、").to(self._lang))
            yield Clause(Text("For each of", "対象"), comma.join(lists))
        for condition in rule.conditions:
            yield Clause(
                Text("Applies when", "適用条件"), self._formula(condition.expression, frame)
            )
        if bases := [self._book.rules[base.name] for base in rule.given]:
            yield Clause(Text("Rests on", "前提"), joined(b.title or Text(b.name) for b in bases))

    def _demands(self, rule: Rule, frame: Frame) -> Iterator[Clause]:
        for check, where in rule.requirements:
            limit = self._formula(where, frame) if where else None
            yield Clause(Text("Requires", "検定"), self._formula(check, frame), limit)
        sentences = (
            (Text("Asks", "確認事項"), rule.review),
            (Text("Else unknown", "判定の保留"), rule.guard),
        )
        for label, sentence in sentences:
            if sentence:
                yield Clause(label, in_words(sentence, self._extras))
        for hint, where in rule.hints:
            limit = self._formula(where, frame) if where else None
            yield Clause(Text("Hint", "補足"), in_words(hint, self._extras), limit)

    def _input(self, declared: Input, frame: Frame) -> Iterator[Clause]:
        label, type_ = Text("Input", "入力項目"), declared.type
        if isinstance(type_, Choice):
            yield Clause(label, self._set(Operation("list", tuple(map(Word, type_.options)))))
        elif isinstance(type_, Number):
            unit = unit_text(type_.unit.name)
            number = Text(f"A number in {unit}", f"数値 ({unit})")
            yield Clause(label, number if unit else Text("A number", "数値"))
        elif isinstance(type_, Truth):
            yield Clause(label, Text("Yes or no", "該当・非該当"))
        else:
            yield Clause(label, Text("Bars", "配筋"))
        if declared.default:
            yield Clause(Text("If left out", "省略時"), self._formula(declared.default, frame))
