"""The sentences of findings that are not failures: errors, gaps, questions and stated figures."""

from collections.abc import Collection

from compliance import units
from compliance.binding.stated import StatedFigure
from compliance.engine.verdicts import Verdict
from compliance.language.statements import Rule
from compliance.messages import Problem, Text, joined, tr, tr_in
from compliance.reports.digest import load_case
from compliance.reports.words import ratio_text

WHAT_LOADS_ARE = tr("Give the shear, moment and axial force of each load case.")

_MARKS_NAMED = 8


def sentence(text: Text) -> Text:
    """With a capital and a full stop."""
    en, ja = text.capitalised().en.rstrip(), text.to("ja").rstrip()
    return Text(
        en + ("" if en.endswith((".", "?")) else "."),
        ja + ("" if ja.endswith(("。", "？", ".", "?")) else "。"),
    )


def cited(rule: Rule) -> Text:
    """Its title and its source. A rule that names no source goes by its id."""
    title, source = rule.title or Text(""), rule.source or Text(rule.name)
    return Text(f"{title.en} ({source.en})", f"{title.to('ja')} ({source.to('ja')})")


def under(rule: Rule, text: Text) -> Text:
    return joined([cited(rule), sentence(text)], ": ", ": ")


def failing(said: Text, verdict: Verdict) -> Text:
    """With its load case, its ratio and its source, inside the last full stop."""
    rule, case, ratio = verdict.definition, load_case(verdict), ratio_text(verdict.ratio)
    facts = joined(
        [
            *([tr("case {case}", case=case)] if case else []),
            *([tr("ratio {ratio}", ratio=ratio)] if ratio else []),
            rule.source or Text(rule.name),
        ],
        "; ",
    )
    bare = Text(said.en.removesuffix("."), said.to("ja").removesuffix("。"))
    return tr("{bare} ({facts}).", bare=bare, facts=facts)


def unreadable(problem: Problem) -> Text:
    lead = tr("Not checked, for an error in the input:")
    rest = [Text(f"{problem.message.en}.", sentence(problem.message).ja)]
    return joined([lead, *rest, *([sentence(problem.help)] if problem.help else [])], " ", "")


def lacking(name: Text, marks: Collection[str], *, is_stated: bool) -> Text:
    """A field that `is_stated` says too little, as `0.45%` does of a pitch."""
    named = [*list(marks)[:_MARKS_NAMED], *(["…"] if len(marks) > _MARKS_NAMED else [])]
    listed, name = joined(map(Text, named)), name.capitalised()
    of = tr(" for {listed}", listed=listed) if marks else Text("")
    if is_stated:
        return tr('"{name}" does not say enough{of}.', name=name, of=of)
    return tr('"{name}" is not given{of}.', name=name, of=of)


def blocked(rule: Rule, bases: list[Rule]) -> Text:
    names = joined(base.title or Text(base.name) for base in bases)
    return under(
        rule,
        tr("the figures pass, but they rest on rules not shown to be met: {names}", names=names),
    )


def disagreeing(figure: StatedFigure) -> Text:
    title = figure.title
    if figure.agrees is None:
        return tr('The stated "{title}" could not be compared with a computed figure.', title=title)
    if figure.unsafe:
        return tr(
            'The stated "{title}" differs from the computed figure, on the unsafe side.',
            title=title,
        )
    return tr(
        'The stated "{title}" differs from the computed figure, on the safe side.', title=title
    )


def both_figures(figure: StatedFigure) -> Text:
    unit = figure.unit.replace("*", "·")
    stated, computed = (
        tr_in("value of a finding", "unknown")
        if value is None
        else Text(f"{units.figure(value)} {unit}".strip())
        for value in (figure.stated, figure.computed)
    )
    return tr("stated {stated}, computed {computed}", stated=stated, computed=computed)
