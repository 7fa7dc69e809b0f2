"""The words and signs that stand in a typeset formula for those of the rule language."""

from collections.abc import Sequence

from compliance.engine.formulas.terms import Member, Owner
from compliance.engine.notation import nested
from compliance.messages import Lang, Text
from compliance.reports.naming import joined
from compliance.reports.value_words import KINDS, member_text

INFIX = {
    **{sign: Text(sign) for sign in "+<>"},
    "-": Text("−"),
    "<=": Text("≤"),
    ">=": Text("≥"),
    "==": Text("="),
    "!=": Text("≠"),
    "in": Text("∈"),
    "among": Text("∈"),
    "not in": Text("∉"),
    "and": Text("and", "かつ"),
    "or": Text("or", "または"),
}
PHRASES = {
    "not": Text("not {}", "{} に該当しない"),
    "has": Text("{} is given", "{} の入力がある"),
    "known": Text("{} is known", "{} が定まる"),
    "missing": Text("unknown, for want of {}", "{} が不足 (判定不能)"),
    "undefined": Text("undefined: {}", "算定しない: {}"),
    "meets": Text("“{}” is met", "「{}」を満たす"),
    "count": Text("number of {}", "{} の数"),
}
SERIES = {
    "sum": Text("Σ"),
    "list": Text(""),
    "any": Text("any of ", "いずれか "),
    "all": Text("all of ", "すべて "),
    "count": Text("number of ", "個数 "),
}
OTHERWISE = Text("otherwise", "上記以外")


def around(operator: str, lang: Lang) -> tuple[Text, Text]:
    """What a phrase puts before its operand, and after it."""
    before, _, after = PHRASES[operator].to(lang).partition("{}")
    return Text(before), Text(after)


def owned(title: Text, holders: Sequence[Owner], kind: str) -> Text:
    """A title with those of its owners. A record that has none goes by its `kind`."""
    titles = [*map(_owner, holders), *([title] if title.en else [])]
    return nested(titles or [KINDS.get(kind) or Text("bars", "鉄筋")])


def owners(holders: Sequence[Owner]) -> Text:
    listed = joined(map(_owner, holders), ", ", "・")
    return Text(f"({listed.en.lower()})", f"({listed.ja})")


def _owner(owner: Owner) -> Text:
    return member_text(*owner) if isinstance(owner, Member) else owner
