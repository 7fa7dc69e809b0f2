"""Materials as a sheet of conditions states them: grades by bar size, and the kind of concrete."""

import math
import re
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from compliance.design.bars import GRADES
from compliance.design.notation import YesNo, normalise, quoted
from compliance.messages import BadValue, tr

_GRADE = r"S[DR] ?[0-9]{3}[AB]?(?![A-Z])"
_SIZE = r"(?<![A-Z])D ?[0-9]{1,2}(?![0-9])"
_MORE = r"[0-9]{2}(?![0-9])"
_TOKEN = re.compile(
    rf"(?P<grade>{_GRADE})"
    rf"|(?P<low>{_SIZE}) ?(?:[-~〜ー]|から|TO|以上(?= ?{_SIZE} ?以下)) ?"
    rf"(?P<high>{_SIZE}|{_MORE})(?:まで| ?以下)?"
    r"|(?:(?P<before>[<>≤≥≦≧]=?|[~〜]|UP TO|FROM|OVER|UNDER) ?)?"
    rf"(?P<size>{_SIZE}|(?<=[,、・]){_MORE})"
    r" ?(?P<after>以[下上]|未満|を?超え?る?|まで|[-+~〜]|(?:AND|OR) [A-Z]+)?"
)
_AT_MOST = re.compile(r"以下|まで|<=|[≤≦]|UP TO|.* (?:UNDER|BELOW|LESS|SMALLER)")
_AT_LEAST = re.compile(r"以上|>=|[≥≧+~〜-]|FROM|.* (?:OVER|ABOVE|UP|MORE|LARGER|GREATER)")
_LIGHT = re.compile(
    r"軽量(?!で|なし|無|鉄骨|気泡|間仕切|化)|light ?-?weight|\bLC(?![A-Z])", re.IGNORECASE
)
_STRENGTH = re.compile(r"(?<![A-Za-z])[FL][Cc] ?=? ?([0-9]{2})(?![0-9])")
_NO_WALL = re.compile("杭|捨て?コン|土間|均し|ラップル|スラブ|pile|blinding|slab")
_NORMAL = re.compile(r"普通|normal|ordinary", re.IGNORECASE)


class SizeRange(NamedTuple):
    least: float
    most: float
    grade: str


@dataclass(frozen=True)
class GradesBySize:
    text: str = field(compare=False)
    ranges: tuple[SizeRange, ...] = ()

    def of(self, size: float | None) -> str | None:
        """None for a size that is not listed."""
        grades = (each.grade for each in self.ranges if size and each.least <= size <= each.most)
        return next(grades, None)


class GradesNotation:
    examples = "D10-D16 SD295; D19-D25 SD345"

    def read(self, text: str) -> GradesBySize:
        """Each grade stands after its sizes, or each before them."""
        tokens = list(_TOKEN.finditer(normalise(text).upper())) if len(text) < 500 else []
        if tokens and not tokens[0]["grade"]:
            tokens.reverse()
        order = "".join("G" if token["grade"] else "s" for token in tokens)
        if not re.fullmatch("(?:Gs+)+", order):
            raise self._unreadable(text)
        ranges, grade = [], ""
        for token in tokens:
            if token["grade"]:
                grade = GRADES.read(token["grade"])
            elif sizes := _sizes(token):
                ranges.append(SizeRange(*sizes, grade))
            else:
                raise self._unreadable(text)
        ranges.sort()
        if any(b.least <= a.most and a.grade != b.grade for a, b in combinations(ranges, 2)):
            shown = quoted(text)
            raise BadValue(tr("{shown} gives one size two grades", shown=shown))
        return GradesBySize(text, tuple(ranges))

    def write(self, value: GradesBySize) -> str:
        return value.text

    def _unreadable(self, text: str) -> BadValue:
        shown = quoted(text)
        return BadValue(
            tr("cannot read the grades {shown}", shown=shown),
            tr("write them like D10-D16 SD295; D19-D25 SD345"),
        )


def _sizes(token: re.Match[str]) -> tuple[float, float] | None:
    def size(name: str) -> float:
        return float(token[name].lstrip("D"))

    if token["low"]:
        return size("low"), size("high")
    bound = re.sub("[~〜]", "<=", token["before"] or "") or token["after"] or ""
    if _AT_MOST.fullmatch(bound) or bound in ("未満", "<", "UNDER"):
        return 0.0, size("size") - (not _AT_MOST.fullmatch(bound))
    if _AT_LEAST.fullmatch(bound) or "超" in bound or bound in (">", "OVER"):
        return size("size") + (not _AT_LEAST.fullmatch(bound)), math.inf
    return None if bound else (size("size"), size("size"))


def names_sizes(text: str) -> bool:
    return bool(re.search(_SIZE, normalise(text).upper()))


def names_a_grade(text: str) -> bool:
    return bool(re.search(_GRADE, normalise(text).upper()))


def is_grade(text: str) -> bool:
    return bool(re.fullmatch(_GRADE, normalise(text).upper()))


def names_concrete(remark: str) -> bool:
    return bool(strengths_in(remark) or is_lightweight(remark))


def strengths_in(remark: str) -> list[float]:
    """Each Fc that it names, in N/mm2, but for those of piles, slabs on the ground and the like."""
    clauses = (each for each in re.split("[、。;]", normalise(remark)) if not _NO_WALL.search(each))
    return [float(figure) for each in clauses for figure in _STRENGTH.findall(each)]


def is_lightweight(text: str) -> bool | None:
    """By the name of a concrete, such as 軽量1種 or 普通. None if it does not say."""
    text = normalise(text)
    return True if _LIGHT.search(text) else False if _NORMAL.search(text) else None


class Lightweight(YesNo):
    def read(self, text: str) -> bool:
        named = is_lightweight(text)
        return super().read(text) if named is None else named
