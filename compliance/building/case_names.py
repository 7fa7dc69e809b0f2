"""What the name of a load case says: its term, its direction, and whether it is a sum."""

import re
from functools import lru_cache

from compliance.design.model import Load
from compliance.design.notation import normalise

_ENDING = r"(?:荷重|応力|時|LOADS?|TERM)*"
_PURPOSE = r"(?:\(?[^()]{1,6}用\)?|\((?:床|架構|地震|ラーメン|FRAME|SEISMIC)\))?"
_DEAD = re.compile(rf"(?:G|S?DL|D|固定|自重|仕上げ?|DEAD|SELF-?WEIGHT){_ENDING}")
_LIVE = re.compile(rf"(?:P|LL[A-Z0-9]?|積載|LIVE){_ENDING}{_PURPOSE}")
_WHOLE = re.compile(
    rf"(?:L|TL|VL|GP|(?:鉛直|常時|長期|LONG|GRAVITY|VERTICAL|PERMANENT){_ENDING}[0-9]?){_ENDING}"
)
_SNOW = re.compile(rf"(?:S|SL|積雪|雪|SNOW){_ENDING}")
_LONG_SNOW = re.compile(r"0\.7[*×]?S")
_LATERAL = re.compile(r"地震|風|水平|SEISM|QUAKE|WIND|(?<![A-Z])(?:[EKW][XY]|[EK])(?![A-Z])")
_PLAINLY_LATERAL = re.compile(
    r"(?:地震|風|水平)(?!用|\))|SEISM|QUAKE|(?<![A-Z])(?:[EKW]|EQ)[XY](?![A-Z])"
)
_NOT_A_TERM = re.compile(r"[-+]?P-?(?:Δ|DELTA)|\([^()]*(?:除|含ま|なし|EXCL|WITHOUT)[^()]*\)")
_FACTOR = re.compile(r"^[0-9]\.[0-9]+[*×]?")
_REMARK = re.compile(r"(.+?)\((.*)\)")
_NEGATIVE = re.compile(r"^-|-$|\(-\)|-(?=[XY](?![A-Z]))|負")
_SIGN = re.compile(r"[-+正負()_]|加力|方向")
_AXIS = re.compile(r"(?:(?<![A-Z])|(?<=(?<![A-Z])[EKW]))[XY](?![A-Z])")


def is_long_term(name: str, load: Load) -> bool:
    return load.term == "long" if load.term else has_long_term_name(name)


@lru_cache(maxsize=4096)
def has_long_term_name(name: str) -> bool:
    """L, G+P, 鉛直, 長期(積雪) or G+P+0.7S, but not L+EX or G+P+S."""
    word = _folded(name)
    if word.startswith("長期"):
        return not (_LATERAL.search(word) or re.search(r"短期|[-+±](?:積?雪|[WS](?![A-Z]))", word))
    if (match := _REMARK.fullmatch(word)) and not _LIVE.fullmatch(word):
        return all(map(has_long_term_name, match.groups()))
    first, *others = re.split("[+・&]", word)
    return _is_gravity(first) and all(_is_gravity(t) or _LONG_SNOW.fullmatch(t) for t in others)


@lru_cache(maxsize=4096)
def has_combined_name(name: str) -> bool:
    """L+EX, G+P-K, EX+L or 短期(L+E). EX-L is not one: that may be the earthquake from the left."""
    word = _NOT_A_TERM.sub("", _folded(name))
    terms = _terms(word)
    rest = [term for _, term in terms if not _is_gravity(term)]
    added = any(sign == "+" and _is_gravity(term) for sign, term in terms)
    is_remark = bool(_REMARK.fullmatch(word)) and len(terms) == 2
    is_sum = added and not is_remark and any(not term.isdigit() for term in rest)
    return is_sum and not has_long_term_name(name)


def has_lateral_name(name: str) -> bool:
    """Whether it plainly names an earthquake or a wind, as EY and L+EY do."""
    return bool(_PLAINLY_LATERAL.search(_folded(name)))


@lru_cache(maxsize=4096)
def may_push_along(name: str, direction: str | None) -> bool:
    """False for snow, and for a case that is named for the other direction."""
    word = _folded(name)
    if all(_is_gravity(term) or _SNOW.fullmatch(term) for _, term in _terms(word)):
        return False
    axes = set(_AXIS.findall(word))
    return not (axes and direction) or direction in axes


def is_dead(name: str) -> bool:
    return bool(_DEAD.fullmatch(_folded(name)))


def is_live(name: str, beside: list[str]) -> bool:
    """L is the live load beside D or DL. Beside G or 固定 it is the whole long-term load."""
    word = _folded(name)
    if word == "L":
        others = [_folded(each) for each in beside]
        return bool({"D", "DL"} & set(others)) and not any(map(_LIVE.fullmatch, others))
    return bool(_LIVE.fullmatch(word))


def without_sign(name: str) -> tuple[str, bool]:
    """What EX+ and EX- have in common, and whether this is the negative one."""
    word = _folded(name)
    return _SIGN.sub("", word), bool(_NEGATIVE.search(word))


def _folded(name: str) -> str:
    return re.sub(r"\s|(?<=LONG)[-_]", "", normalise(name).upper())


def _terms(word: str) -> list[tuple[str, str]]:
    first, *others = re.split("([-+±])", word.replace("(", "+").replace(")", ""))
    signed = zip(["+", *others[::2]], [first, *others[1::2]], strict=True)
    return [(sign, term) for sign, term in signed if term]


def _is_gravity(term: str) -> bool:
    term = _FACTOR.sub("", term)
    return any(pattern.fullmatch(term) for pattern in (_DEAD, _LIVE, _WHOLE))
