"""The load cases that are formed from a wall's rows."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from compliance.building.case_names import (
    has_combined_name,
    is_dead,
    is_live,
    is_long_term,
    without_sign,
)
from compliance.design.model import Load


class Combination(NamedTuple):
    """The rows that add up to a case. `lateral` is the earthquake or wind, taken `sense` times."""

    long_term: tuple[str, ...]
    lateral: str | None = None
    sense: float = 1.0


Cases = dict[str, Combination | None]
"""By name. None stands for the row of that name, as it was given."""


def could_be_separate(panels: Sequence[Mapping[str, Load]]) -> bool:
    """Whether it matters what `forces` says: there is a long-term case, and one to add it to."""
    long, short = _by_term(panels)
    return bool(long) and not all(map(has_combined_name, short))


def form_cases(panels: Sequence[Mapping[str, Load]], *, separate: bool, pair: bool = True) -> Cases:
    """The cases of a wall, or those that all the panels of a group share, from their rows.

    Unless `pair`, each earthquake is reversed even where its opposite is given.
    """
    long, short = _by_term(panels)
    if len(long) < 2 and not separate:
        return dict.fromkeys(name for rows in panels for name in rows)
    wholes = _long_term_cases(long)
    cases: Cases = {name: Combination(rows) if rows[1:] else None for name, rows in wholes.items()}
    lateral = [name for name in short if separate and not has_combined_name(name)]
    cases |= dict.fromkeys(name for name in short if name not in lateral)
    paired = set(_paired(lateral, panels) if pair else ())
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


def long_term_rows(rows: Mapping[str, Load]) -> tuple[str, ...]:
    """Those that add up to the first long-term case."""
    return next(iter(_long_term_cases(_by_term([rows])[0]).values()), ())


def _by_term(panels: Sequence[Mapping[str, Load]]) -> tuple[list[str], list[str]]:
    terms = {name: is_long_term(name, load) for rows in panels for name, load in rows.items()}
    return [n for n, long in terms.items() if long], [n for n, long in terms.items() if not long]


def _long_term_cases(names: list[str]) -> dict[str, tuple[str, ...]]:
    """The rows of each. The dead loads add up, with each live load in turn; any other is whole."""
    dead = [name for name in names if is_dead(name)]
    live = [name for name in names if is_live(name, names)]
    whole = [name for name in names if name not in (*dead, *live)]
    if dead:
        sums = [(*dead, each) for each in live] or [tuple(dead)]
    else:
        sums = [(base, each) for base in whole for each in live] or [(each,) for each in live]
    cases: dict[str, tuple[str, ...]] = {name: (name,) for name in whole}
    for rows in sums:
        total = "+".join(rows)
        cases[f"{total}*" if total in cases else total] = rows
    return cases


def _paired(names: list[str], panels: Sequence[Mapping[str, Load]]) -> Iterator[str]:
    """The cases whose opposite is given: named alike but for a sign, and pushing the other way."""
    alike: dict[str, list[tuple[str, bool, float]]] = {}
    for name in names:
        word, negative = without_sign(name)
        shear = sum(rows[name].Q or 0.0 for rows in panels if name in rows)
        alike.setdefault(word, []).append((name, negative, shear))
    for cases in alike.values():
        for name, negative, shear in cases:
            if any(negative != other and shear * theirs < 0 for _, other, theirs in cases):
                yield name
