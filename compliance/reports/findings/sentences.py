"""The sentences of findings that are not failures: errors, gaps, questions and stated figures."""

from collections.abc import Collection

from compliance import units
from compliance.binding.stated import StatedFigure
from compliance.engine.verdicts import Verdict
from compliance.language.statements import Rule
from compliance.messages import Problem, Text
from compliance.reports.digest import load_case
from compliance.reports.naming import joined
from compliance.reports.words import ratio_text

WHAT_LOADS_ARE = Text(
    "Give the shear, moment and axial force of each load case.",
    "荷重ケースごとの「せん断力」「曲げモーメント」「軸力」を記入してください。",
)

_MARKS_NAMED = 8


def sentence(text: Text) -> Text:
    """With a capital and a full stop."""
    en, ja = text.en.rstrip(), text.to("ja").rstrip()
    return Text(
        en[:1].upper() + en[1:] + ("" if en.endswith((".", "?")) else "."),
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
            *([Text(f"case {case}", f"ケース {case}")] if case else []),
            *([Text(f"ratio {ratio}", f"検定比 {ratio}")] if ratio else []),
            rule.source or Text(rule.name),
        ],
        "; ",
    )
    return Text(
        f"{said.en.removesuffix('.')} ({facts.en}).",
        f"{said.to('ja').removesuffix('。')} ({facts.ja})。",
    )


def unreadable(problem: Problem) -> Text:
    lead = Text("Not checked, for an error in the input:", "入力に誤りがあり、検定できません。")
    rest = [Text(f"{problem.message.en}.", sentence(problem.message).ja)]
    return joined([lead, *rest, *([sentence(problem.help)] if problem.help else [])], " ", "")


def lacking(name: Text, marks: Collection[str], *, is_stated: bool) -> Text:
    """A field that `is_stated` says too little, as `0.45%` does of a pitch."""
    named = [*list(marks)[:_MARKS_NAMED], *(["…"] if len(marks) > _MARKS_NAMED else [])]
    of = Text(f" for {', '.join(named)}", f"{'、'.join(named)} の") if marks else Text("")
    en, ja = name.en[0].upper() + name.en[1:], name.to("ja")
    if is_stated:
        return Text(f'"{en}" does not say enough{of.en}.', f"{of.ja}「{ja}」の記載が足りません。")
    return Text(f'"{en}" is not given{of.en}.', f"{of.ja}「{ja}」が未入力です。")


def blocked(rule: Rule, bases: list[Rule]) -> Text:
    names = joined(base.title or Text(base.name) for base in bases)
    return under(
        rule,
        Text(
            f"the figures pass, but they rest on rules not shown to be met: {names.en}",
            f"計算上は満たしますが、前提となる規定 ({names.ja}) への適合を確認できません",
        ),
    )


def disagreeing(figure: StatedFigure) -> Text:
    title = figure.title
    if figure.agrees is None:
        return Text(
            f'The stated "{title.en}" could not be compared with a computed figure.',
            f"計算書の「{title.to('ja')}」を再計算の値と照合できません。",
        )
    if figure.unsafe:
        return Text(
            f'The stated "{title.en}" differs from the computed figure, on the unsafe side.',
            f"計算書の「{title.to('ja')}」が再計算の値と一致せず、危険側です。",
        )
    return Text(
        f'The stated "{title.en}" differs from the computed figure, on the safe side.',
        f"計算書の「{title.to('ja')}」が再計算の値と一致しません (安全側)。",
    )


def both_figures(figure: StatedFigure) -> Text:
    unit = figure.unit.replace("*", "·")
    stated, computed = (
        Text("unknown", "不明") if value is None else Text(f"{units.figure(value)} {unit}".strip())
        for value in (figure.stated, figure.computed)
    )
    return Text(
        f"stated {stated.en}, computed {computed.en}",
        f"計算書 {stated.to('ja')}、再計算 {computed.to('ja')}",
    )
