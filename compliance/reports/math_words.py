"""The words and signs that stand in a typeset formula for those of the rule language."""

from collections.abc import Sequence

from compliance.engine.formulas.terms import Member, Name, Owner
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
_OF_ROUTINES = {
    "allowable_bending": "曲げの断面解析",
    "allowable_moment": "許容曲げモーメント",
    "alongside": "同じ高さの壁",
    "enclosure": "包絡長方形",
    "mirrored": "左右反転",
    "project": "投影",
    "without_strips": "細い壁を開口とみなした壁",
    "area": "断面積",
    "carried": "軸力の負担が可能",
    "centroid": "図心",
    "height": "高さ",
    "length": "長さ",
    "limit": "決定部位",
    "neutral_axis": "中立軸",
    "runs_across": "横に並ぶ数",
    "runs_up": "縦に並ぶ数",
    "section": "断面",
    "span": "スパン",
    "width": "幅",
}
"""The host's routines and the parts of what they give, which have no titles."""
OUTCOME = Text("outcome", "判定")
OTHERWISE = Text("otherwise", "上記以外")


def around(operator: str, lang: Lang) -> tuple[Text, Text]:
    """What a phrase puts before its operand, and after it."""
    before, _, after = PHRASES[operator].to(lang).partition("{}")
    return Text(before), Text(after)


def routine(name: Name) -> Name:
    return _titled(name) if isinstance(name, Text) else name


def _titled(name: Text) -> Text:
    return name if name.ja else Text(name.en, _OF_ROUTINES.get(name.en, ""))


def owned(title: Text, holders: Sequence[Owner], kind: str) -> Text:
    """A title with those of its owners. A record that has none goes by its `kind`."""
    titles = [*map(_owner, holders), *([_titled(title)] if title.en else [])]
    return nested(titles or [KINDS.get(kind) or Text("bars", "鉄筋")])


def owners(holders: Sequence[Owner]) -> Text:
    listed = joined(map(_owner, holders), ", ", "・")
    return Text(f"({listed.en.lower()})", f"({listed.ja})")


def _owner(owner: Owner) -> Text:
    return member_text(*owner) if isinstance(owner, Member) else _titled(owner)
