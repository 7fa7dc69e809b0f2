"""Frames and axes as drawings name them: X1, X1通り, Y1-Y2, Y1〜2, A-B."""

import re
from functools import lru_cache
from typing import NamedTuple

from compliance.design.notation import normalise

_DECORATION = re.compile(r"通り?芯?|軸|間$|フレーム|構面|^(?:FRAME|GRID|LINE)\s+")
_BETWEEN = re.compile(r"\s*(?:[-~〜ー→,、・/]+|\sTO\s|から)\s*")
_ADJACENT = re.compile(
    r"([A-Z][0-9]+|[A-Z](?=[\s_][A-Z]$))[\s_]*([A-Z][0-9]*(?<=[0-9])|(?<=[\s_])[A-Z])"
)
_NUMBERED = re.compile(r"([A-Z]*?)0*([0-9]+(?:\.[0-9]+)?)([A-Z]?'*)")
_LETTERED = re.compile(r"([XY]?)([A-Z])('*)")


class Axis(NamedTuple):
    """`rank` orders the axes of one `family`, such as Y. It is None where the name gives none."""

    name: str
    family: str = ""
    rank: float | None = None


@lru_cache(maxsize=4096)
def axis(text: str) -> Axis:
    """A frame or an axis. Y2a and Y2' lie between Y2 and Y3."""
    name = re.sub(" |(?<=^[XY])-(?=[0-9])", "", _DECORATION.sub("", normalise(text).upper()))
    if match := _NUMBERED.fullmatch(name):
        family, number, suffix = match.groups()
        return Axis(f"{family}{number}{suffix}", family, float(number) + 0.5 * bool(suffix))
    if match := _LETTERED.fullmatch(name):
        return Axis(name, f"{match[1]} lettered", ord(match[2]) + 0.5 * bool(match[3]))
    return Axis(name)


class Bay(NamedTuple):
    """The axes at the two ends of a wall, as they were written. A column has one for both."""

    start: Axis
    end: Axis

    @property
    def key(self) -> frozenset[str]:
        """The same whichever end is named first."""
        return frozenset((self.start.name, self.end.name))

    @property
    def extent(self) -> tuple[float, float] | None:
        first, last = self.start.rank, self.end.rank
        if first is None or last is None or self.start.family != self.end.family:
            return None
        return min(first, last), max(first, last)

    @property
    def direction(self) -> str | None:
        """A wall between Y1 and Y2 runs along Y."""
        letter = self.start.family[:1]
        return letter if self.start.family == self.end.family and letter in ("X", "Y") else None

    def overlaps(self, other: "Bay") -> bool | None:
        """Whether the two have any length, or a column, in common. None if names cannot tell."""
        if self.key == other.key:
            return True
        mine, theirs = self.extent, other.extent
        if mine is None or theirs is None:
            return None
        if self.start.family != other.start.family:
            return False if {self.start.family, other.start.family} == {"X", "Y"} else None
        low, high = max(mine[0], theirs[0]), min(mine[1], theirs[1])
        if low == high and low % 1:
            return None  # Y2a and Y2b have one rank.
        return low < high or (low == high and (len(self.key) == 1 or len(other.key) == 1))


@lru_cache(maxsize=4096)
def bay(text: str) -> Bay:
    plain = re.sub(r"(?<=[XY])-(?=[0-9])|\([^()]*\)$", "", normalise(text).upper()).strip()
    names = _BETWEEN.split(plain)
    if len(names) == 1 and (match := _ADJACENT.fullmatch(plain)):
        names = [*match.groups()]
    start, end = axis(names[0]), axis(names[-1])
    if start.family.isalpha() and end.name[:1].isdigit():
        end = axis(start.family + end.name)
    return Bay(start, end)
