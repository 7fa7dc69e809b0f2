"""Laying packs over each other: new definitions, then `set`, `override` and `disable`."""

from collections.abc import Sequence
from dataclasses import replace

from compliance.language.packs import Pack
from compliance.language.parser import parse
from compliance.language.precedence import meant
from compliance.language.presentation import Heading, Sheet, Symbol
from compliance.language.rulebook import Rulebook
from compliance.language.schema import Schema
from compliance.language.span import refusal
from compliance.language.statements import (
    Amendment,
    Change,
    Definition,
    Header,
    Input,
    Rule,
    Sample,
    Scoped,
    Statement,
    qualified,
)
from compliance.messages import ComplianceError, Problem, Text, tr
from compliance.suggestion import did_you_mean


def link(packs: Sequence[Pack], schema: Schema) -> Rulebook:
    book = Rulebook(list(packs))
    problems: list[Problem] = []
    for pack in packs:
        for statement in (each for source in pack.sources for each in parse(source)):
            try:
                _add(book, schema, pack, statement)
            except ComplianceError as failure:
                problems += failure.problems
    if problems:
        raise ComplianceError(*problems)
    return book


def _add(book: Rulebook, schema: Schema, pack: Pack, statement: Statement) -> None:
    if isinstance(statement, Header):
        return
    if isinstance(statement, Sample):
        _add_sample(book, pack, statement)
        return
    if isinstance(statement, Heading):
        book.headings.append(statement)
        return
    if isinstance(statement, Symbol):
        book.symbols.append(statement)
        return
    if isinstance(statement, Sheet):
        _add_sheet(book, pack, statement)
        return
    wording = statement.wording if isinstance(statement, Amendment) else statement
    wording.pack, wording.written = pack.name, wording.name
    for example in wording.examples:
        example.pack = pack.name
    if isinstance(statement, Amendment):
        _amend(book, pack, statement)
    else:
        _define(book, schema, pack, wording)


def _add_sample(book: Rulebook, pack: Pack, sample: Sample) -> None:
    sample.owner = pack.name
    own = qualified(sample.name, pack.name)
    for first in book.samples.get(own, ()):
        raise refusal(
            tr("two samples are named `{sample}`", sample=sample.name), sample.span, first.span
        )
    for name in (sample.name, own):
        book.samples.setdefault(name, []).append(sample)


def _add_sheet(book: Rulebook, pack: Pack, sheet: Sheet) -> None:
    """It takes the place of the part of that name in a pack that this one extends."""
    if not pack.active:
        return
    bases = pack.reach(extends_only=True)
    for index, before in enumerate(book.sheets):
        author = book.authors[before.span.source]
        if before.name == sheet.name and author == pack.name:
            marks = (sheet.span, tr("again here")), (before.span, tr("first here"))
            raise refusal(
                tr("two parts of the sheet are named `{sheet}`", sheet=sheet.name), *marks
            )
        if before.name == sheet.name and author in bases:
            sheet.title = sheet.title or before.title
            book.sheets[index] = sheet
            return
    if sheet.title is None:
        named = (each.name for each in book.sheets)
        help = did_you_mean(sheet.name, named) or tr(
            'write `sheet {sheet} "Its title"`', sheet=sheet.name
        )
        raise refusal(
            tr("the new part `{sheet}` has no title", sheet=sheet.name), sheet.span, help=help
        )
    book.sheets.append(sheet)


def _handle(book: Rulebook, schema: Schema, definition: Definition) -> str:
    """Its name, or the qualified one if a field or another pack has that already."""
    name = definition.name
    kind = schema.scoped(definition.scope) if isinstance(definition, Scoped) else None
    family = schema.family(kind) if kind else []
    keys = [each.key(name) for each in family] or [definition.written_key]
    namesakes = [each for key in keys for each in book.named(key)]
    for first in (each for each in namesakes if each.owner == definition.pack):
        marks = (definition.span, tr("again here")), (first.original.span, tr("first here"))
        if first.written_key != definition.written_key:
            message = tr(
                "`{written_key}` and `{other}` overlap",
                written_key=definition.written_key,
                other=first.written_key,
            )
            raise refusal(message, *marks, help=tr("choose another name for one of them"))
        what = (
            tr("rule `{name}`", name=name) if isinstance(first, Rule) else f"`{first.written_key}`"
        )
        raise refusal(tr("{what} is defined twice", what=what), *marks)
    is_taken = namesakes or any(name in each.fields for each in family)
    return qualified(name, definition.pack) if is_taken else name


def _define(book: Rulebook, schema: Schema, pack: Pack, definition: Definition) -> None:
    definition.handle = _handle(book, schema, definition)
    if first := book.definitions.get(definition.key):
        raise refusal(
            tr("`{key}` is defined twice", key=definition.key), definition.span, first.span
        )
    if definition.because:
        help = tr("a reason belongs to `set`, `override` and `disable`; here, write a `note`")
        raise refusal(tr("`because` on a new definition"), definition.span, help=help)
    if isinstance(definition, Rule):
        if not (definition.title and definition.title.en):
            help = tr(
                'write it after the id: `rule {definition} "Its title"`', definition=definition.name
            )
            raise refusal(
                tr("rule `{definition}` has no title", definition=definition.name),
                definition.span,
                help=help,
            )
        if not definition.requirements and not definition.review:
            help = tr("add a `require` or a `review`")
            raise refusal(
                tr("rule `{definition}` checks nothing", definition=definition.name),
                definition.span,
                help=help,
            )
        definition.active = pack.active
    book.definitions[definition.key] = definition
    for name in (definition.written_key, definition.qualified_key):
        book.keys.setdefault(name, []).append(definition.key)


def _amend(book: Rulebook, pack: Pack, amendment: Amendment) -> None:
    keyword, wording = amendment
    before = _target(book, pack, wording)
    because = wording.because or _reason_on_a_clause(wording)
    if because is None:
        help = tr('add `because "..."`; reports show it to the plan checker')
        raise refusal(
            tr("this change of `{wording}` gives no reason", wording=wording.name),
            wording.span,
            help=help,
        )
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
    namesakes = book.named(wording.written_key)
    before = meant(book, pack.name, namesakes, wording.span) or next(iter(namesakes), None)
    if before is None:
        known = [each for each in book.definitions.values() if isinstance(each, Rule) == is_rule]
        name = wording.name if is_rule else wording.written_key
        help = did_you_mean(name, (each.name if is_rule else each.written_key for each in known))
        bases = [(base.span, tr("looked in this pack")) for base in pack.extends]
        raise refusal(
            tr("there is no rule `{name}` to change", name=name)
            if is_rule
            else tr("there is no value `{name}` to change", name=name),
            wording.span,
            *bases,
            help=help if bases else tr("name the pack that has it: `extends aij-2008`"),
        )
    reach = pack.reach(extends_only=is_rule)
    marks = (wording.span, tr("changed here")), (before.original.span, tr("defined here"))
    if before.owner not in reach:
        message = tr(
            "`{wording}` belongs to a pack that this one does not extend", wording=wording.name
        )
        raise refusal(message, *marks, help=tr("add `extends {owner}`", owner=before.owner))
    if isinstance(before, Input):
        raise refusal(
            tr(
                "`{written_key}` is an input, which only a design can give",
                written_key=before.written_key,
            ),
            *marks,
        )
    if _family(before) != _family(wording):
        message = tr(
            "`{wording}` cannot be changed with `{verb}`", wording=wording.name, verb=wording.verb
        )
        raise refusal(message, *marks, help=tr("write `{verb}`", verb=before.verb))
    last = before.changes[-1] if before.changes else None
    if last and last.pack == pack.name:
        raise refusal(
            tr("`{wording}` is changed twice", wording=wording.name), wording.span, last.span
        )
    if last and last.pack not in pack.reach():
        raise refusal(
            tr(
                "packs `{pack}` and `{other}` both change `{wording}`",
                pack=last.pack,
                other=pack.name,
                wording=wording.name,
            ),
            wording.span,
            last.span,
            help=tr("let one extend the other, so that it is clear which has the last word"),
        )
    return before


def _family(definition: Definition) -> str:
    return definition.keyword.replace("table", "function")


def _restated(before: Definition, wording: Definition) -> Definition:
    """`wording`, with all that it leaves unsaid taken from `before`."""
    title = before.title
    if wording.title:
        en = wording.title.en or (title.en if title else "")
        title = Text(en, wording.title.ja or (title.ja if title else ""))
    after = replace(
        wording,
        name=before.name,
        written=before.written,
        handle=before.handle,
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
        # The base's findings may name its subjects, so they stay only if those do.
        if not (after.findings or after.loops or after.guard):
            after.findings = before.findings
        after.loops = after.loops or before.loops
        after.conditions = after.conditions or before.conditions
        after.requirements, after.review = before.requirements, before.review
        after.hints = after.hints or before.hints
        after.notes = after.notes or before.notes
    return after
