"""Load cases: what their names say, and the combinations that are formed from them."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from compliance.design.model import Load
from compliance.design.notation import normalise

_ENDING = r"(?:荷重|応力|時|LOADS?|TERM)*"
_DEAD = re.compile(rf"(?:G|DL?|固定|DEAD){_ENDING}")
_LIVE = re.compile(rf"(?:P|LL|積載|LIVE){_ENDING}")
_WHOLE = re.compile(
    rf"(?:L|TL|VL|GP|(?:鉛直|常時|長期|LONG|GRAVITY|VERTICAL){_ENDING}[0-9]?){_ENDING}"
)
_FACTOR = re.compile(r"^[0-9]\.[0-9]+[*×]?")
_REMARK = re.compile(r"(.+?)\((.*)\)")
_NEGATIVE = re.compile(r"^-|-$|\(-\)|-(?=[XY](?![A-Z]))|負")
_SIGN = re.compile(r"[-+正負()_]|加力|方向")


class Combination(NamedTuple):
    """The rows that add up to a case. `lateral` is the earthquake or wind, taken `sense` times."""

    long_term: tuple[str, ...]
    lateral: str | None = None
    sense: float = 1.0


Cases = dict[str, Combination | None]
"""By name. None stands for the row of that name, as it was given."""


def is_long_term(name: str, load: Load) -> bool:
    return load.term == "long" if load.term else has_long_term_name(name)


@lru_cache(maxsize=4096)
def has_long_term_name(name: str) -> bool:
    """L, G+P, 鉛直 or 長期(G+P), but not L+EX or 長期(積雪)."""
    word = _folded(name)
    if match := _REMARK.fullmatch(word):
        return all(map(has_long_term_name, match.groups()))
    return all(map(_is_gravity, re.split("[+・]", word)))


@lru_cache(maxsize=4096)
def has_combined_name(name: str) -> bool:
    """L+EX, G+P-K, EX+L or 短期(L+E). EX-L is not one: that may be the earthquake from the left."""
    word = _folded(name)
    first, *others = re.split("([-+±])", word.replace("(", "+").replace(")", ""))
    terms = [
        (sign, term)
        for sign, term in zip(["+", *others[::2]], [first, *others[1::2]], strict=True)
        if term
    ]
    rest = [term for _, term in terms if not _is_gravity(term)]
    added = any(sign == "+" and _is_gravity(term) for sign, term in terms)
    is_remark = bool(_REMARK.fullmatch(word)) and len(terms) == 2
    return added and not is_remark and any(not term.isdigit() for term in rest)


def could_be_separate(panels: Sequence[Mapping[str, Load]]) -> bool:
    """Whether it matters what `forces` says: there is a long-term case, and one to add it to."""
    long, short = _by_term(panels)
    return bool(long) and not all(map(has_combined_name, short))


def form_cases(panels: Sequence[Mapping[str, Load]], *, separate: bool) -> Cases:
    """The cases of a wall, or those that all the panels of a group share, from their rows."""
    long, short = _by_term(panels)
    if len(long) < 2 and not separate:
        return dict.fromkeys(name for rows in panels for name in rows)
    wholes = _long_term_cases(long)
    cases: Cases = {name: Combination(rows) if rows[1:] else None for name, rows in wholes.items()}
    lateral = [name for name in short if separate and not has_combined_name(name)]
    cases |= dict.fromkeys(name for name in short if name not in lateral)
    paired = set(_paired(lateral, panels))
    # With no long-term case, the combinations name one that is missing, and so ask for it.
    absent = "L" if "L" not in short else "long-term"
    for base, rows in (wholes or {absent: (absent,)}).items():
        for name in lateral:
            term = f"({name})" if name[0] in "+-" else name
            for sign, sense in (("+", 1.0), ("-", -1.0))[: 1 if name in paired else 2]:
                formed = f"{base}{sign}{term}"
                while formed in cases:
                    formed += "*"
                cases[formed] = Combination(rows, name, sense)
    return cases


def _folded(name: str) -> str:
    return re.sub(r"\s|(?<=LONG)[-_]", "", normalise(name).upper())


def _is_gravity(term: str) -> bool:
    term = _FACTOR.sub("", term)
    return any(pattern.fullmatch(term) for pattern in (_DEAD, _LIVE, _WHOLE))


def _by_term(panels: Sequence[Mapping[str, Load]]) -> tuple[list[str], list[str]]:
    terms = {name: is_long_term(name, load) for rows in panels for name, load in rows.items()}
    return [n for n, long in terms.items() if long], [n for n, long in terms.items() if not long]


def _long_term_cases(names: list[str]) -> dict[str, tuple[str, ...]]:
    """The rows of each. Dead and live loads are parts of one; any other is whole."""
    dead = [name for name in names if _DEAD.fullmatch(_folded(name))]
    live = [name for name in names if _LIVE.fullmatch(_folded(name))]
    if dead and not live:
        live = [name for name in names if _folded(name) == "L"]
    parts = (*dead, *live) if dead and live else ()
    wholes: dict[str, tuple[str, ...]] = {name: (name,) for name in names if name not in parts}
    if parts:
        total = "+".join(parts)
        wholes[f"{total}*" if total in wholes else total] = parts
    return wholes


def _paired(names: list[str], panels: Sequence[Mapping[str, Load]]) -> Iterator[str]:
    """The cases whose opposite is given: named alike but for a sign, and pushing the other way."""
    alike: dict[str, list[tuple[str, bool, float]]] = {}
    for name in names:
        word = _folded(name)
        shear = sum(rows[name].Q or 0.0 for rows in panels if name in rows)
        alike.setdefault(_SIGN.sub("", word), []).append(
            (name, bool(_NEGATIVE.search(word)), shear)
        )
    for cases in alike.values():
        for name, negative, shear in cases:
            if any(negative != other and shear * theirs < 0 for _, other, theirs in cases):
                yield name
