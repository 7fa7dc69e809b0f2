"""Laying packs over each other: new definitions, then `set`, `override` and `disable`."""

from collections.abc import Sequence
from dataclasses import replace

from compliance.language.packs import Pack
from compliance.language.parser import parse
from compliance.language.rulebook import Rulebook
from compliance.language.span import refusal
from compliance.language.statements import (
    Amendment,
    Change,
    Definition,
    Header,
    Input,
    Rule,
    Sample,
    Statement,
    Value,
)
from compliance.messages import ComplianceError, Problem, Text
from compliance.suggestion import did_you_mean


def link(packs: Sequence[Pack]) -> Rulebook:
    book = Rulebook(list(packs))
    problems: list[Problem] = []
    for pack in packs:
        for statement in (each for source in pack.sources for each in parse(source)):
            try:
                _add(book, pack, statement)
            except ComplianceError as failure:
                problems += failure.problems
    if problems:
        raise ComplianceError(*problems)
    return book


def _add(book: Rulebook, pack: Pack, statement: Statement) -> None:
    if isinstance(statement, Header):
        return
    wording = statement.wording if isinstance(statement, Amendment) else statement
    wording.pack = pack.name
    if isinstance(wording, Sample):
        if first := book.samples.get(wording.name):
            raise refusal(f"two samples are named `{wording.name}`", wording.span, first.span)
        book.samples[wording.name] = wording
        return
    for example in wording.examples:
        example.pack = pack.name
    if isinstance(statement, Amendment):
        _amend(book, pack, statement)
    else:
        _define(book, pack, wording)


def _define(book: Rulebook, pack: Pack, definition: Definition) -> None:
    if first := book.definitions.get(definition.key):
        help = f"to change it, write `{_verb(first)}`" if first.pack != pack.name else None
        marks = (definition.span, "again here"), (first.original.span, "first here")
        what = f"rule `{first.name}`" if isinstance(first, Rule) else f"`{first.key}`"
        raise refusal(
            f"{what} is defined twice", *marks, help=None if isinstance(first, Input) else help
        )
    if definition.because:
        help = "a reason belongs to `set`, `override` and `disable`; here, write a `note`"
        raise refusal("`because` on a new definition", definition.span, help=help)
    if isinstance(definition, Rule):
        if not (definition.title and definition.title.en):
            help = f'write it after the id: `rule {definition.name} "Its title"`'
            raise refusal(f"rule `{definition.name}` has no title", definition.span, help=help)
        if not definition.requirements and not definition.review:
            help = "add a `require` or a `review`"
            raise refusal(f"rule `{definition.name}` checks nothing", definition.span, help=help)
        definition.active = pack.active
    book.definitions[definition.key] = definition


def _verb(definition: Definition) -> str:
    keyword = definition.keyword if isinstance(definition, Value) else "rule"
    return "set" if keyword == "param" else f"override {keyword}"


def _amend(book: Rulebook, pack: Pack, amendment: Amendment) -> None:
    keyword, wording = amendment
    before = _target(book, pack, wording)
    because = wording.because or _reason_on_a_clause(wording)
    if because is None:
        help = 'add `because "..."`; reports show it to the plan checker'
        raise refusal(f"this change of `{wording.name}` gives no reason", wording.span, help=help)
    after = _restated(before, wording)
    after.changes = (*before.changes, Change(keyword, pack.name, wording.span, because, before))
    if isinstance(after, Rule) and keyword == "disable":
        after.active = False
    # A pack that is only used lends its values; it does not change another's rules.
    if pack.active or not isinstance(after, Rule):
        book.definitions[before.key] = after


def _reason_on_a_clause(wording: Definition) -> Text | None:
    """A `because` at the very end of an override reads as that of its last `when`."""
    conditions = wording.conditions if isinstance(wording, Rule) else []
    return conditions[-1].because if conditions else None


def _target(book: Rulebook, pack: Pack, wording: Definition) -> Definition:
    is_rule = isinstance(wording, Rule)
    before = book.definitions.get(wording.key)
    if before is None:
        known = [each for each in book.definitions.values() if isinstance(each, Rule) == is_rule]
        name = wording.name if is_rule else wording.key
        help = did_you_mean(name, (each.name if is_rule else each.key for each in known))
        bases = [(base.span, "looked in this pack") for base in pack.extends]
        raise refusal(
            f"there is no {'rule' if is_rule else 'value'} `{name}` to change",
            wording.span,
            *bases,
            help=help if bases else "name the pack that has it: `extends aij-2008`",
        )
    reach = pack.reach(extends_only=is_rule)
    marks = (wording.span, "changed here"), (before.original.span, "defined here")
    if before.original.pack not in reach:
        message = f"`{wording.name}` belongs to a pack that this one does not extend"
        raise refusal(message, *marks, help=f"add `extends {before.original.pack}`")
    if isinstance(before, Input):
        raise refusal(f"`{before.key}` is an input, which only a design can give", *marks)
    if _family(before) != _family(wording):
        message = f"`{wording.name}` cannot be changed with `{_verb(wording)}`"
        raise refusal(message, *marks, help=f"write `{_verb(before)}`")
    last = before.changes[-1] if before.changes else None
    if last and last.pack == pack.name:
        raise refusal(f"`{wording.name}` is changed twice", wording.span, last.span)
    if last and last.pack not in pack.reach():
        raise refusal(
            f"packs `{last.pack}` and `{pack.name}` both change `{wording.name}`",
            wording.span,
            last.span,
            help="let one extend the other, so that it is clear which has the last word",
        )
    return before


def _family(definition: Definition) -> str:
    return _verb(definition).replace("table", "function")


def _restated(before: Definition, wording: Definition) -> Definition:
    """`wording`, with all that it leaves unsaid taken from `before`."""
    title = before.title
    if wording.title:
        en = wording.title.en or (title.en if title else "")
        title = Text(en, wording.title.ja or (title.ja if title else ""))
    after = replace(
        wording,
        title=title,
        source=wording.source or before.source,
        examples=[*before.examples, *wording.examples],
    )
    if not (isinstance(after, Rule) and isinstance(before, Rule)):
        return after
    after.stated_level = after.stated_level or before.stated_level
    after.tags = after.tags or before.tags
    after.given = after.given or before.given
    after.guard = after.guard or before.guard
    after.active = True
    if not after.requirements and not after.review:
        after.loops = after.loops or before.loops
        after.conditions = after.conditions or before.conditions
        after.requirements, after.review = before.requirements, before.review
        after.hints = after.hints or before.hints
        after.notes = after.notes or before.notes
    return after
