"""Bars as drawings write them: `D10@200 double`, `12-D22 SD345`, `3-D13@100`, `0.45%`."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar

from compliance import units
from compliance.design.notation import (
    NONE_WORDS,
    Measure,
    Options,
    bad_value,
    plain_figures,
    quoted,
)
from compliance.messages import BadValue, one_of, tr

# JIS G 3112 deformed bars: size -> nominal area in mm2, diameter over the ribs in mm.
# No diameter is published for D4 and D5: they get the 1 mm that D6 to D13 have.
DEFORMED = {
    4: (14.05, 5),
    5: (21.98, 6),
    6: (31.67, 7),
    8: (49.51, 9),
    10: (71.33, 11),
    13: (126.7, 14),
    16: (198.6, 18),
    19: (286.5, 21),
    22: (387.1, 25),
    25: (506.7, 28),
    29: (642.4, 33),
    32: (794.2, 36),
    35: (956.6, 40),
    38: (1140.0, 43),
    41: (1340.0, 46),
    51: (2027.0, 58),
}


class Maker(NamedTuple):
    """`deformed` bars have the sizes and areas of D bars; the others have the area of a circle."""

    deformed: bool
    fy: float | None = None
    """The strength, in N/mm2, of a hoop that names no grade."""


MAKERS = {
    "S": Maker(True),
    "U": Maker(False),
    **dict.fromkeys(("TA", "UHD"), Maker(True, 685.0)),
    **dict.fromkeys(("K", "UD", "MD"), Maker(True, 785.0)),
    "RB": Maker(False, 1275.0),
    # These letters head grades of several strengths, so they give none.
    **dict.fromkeys(("T", "KH", "KW"), Maker(True)),
}
"""The letters of high-strength hoops, as in TA13 or RB12.6."""

HOOP_SIGNS = {
    **dict.fromkeys("□▢☐口ロ○〇◯", (2, 2)),
    "日": (2, 3),
    "目": (2, 4),
    "田": (3, 3),
    "囲": (4, 4),
}
"""The legs that a sign draws in its two directions. It does not say which is which."""

GRADES = Options(
    ("SR235", "SR295", "SD295", "SD345", "SD390", "SD490"), {"sd295a": "SD295", "sd295b": "SD295"}
)
RATED = "rated"
"""The grade of steel that is known by its yield strength alone: high-strength or measured."""

LAYOUTS = Options(
    ("single", "double", "staggered"),
    dict.fromkeys(("s", "シングル", "単配筋", "単筋"), "single")
    | dict.fromkeys(("w", "d", "ef", "ダブル", "複配筋", "複筋"), "double")
    | dict.fromkeys(("チドリ", "千鳥", "ちどり"), "staggered"),
)

_NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_LETTERS = "|".join((*MAKERS, "D", "R", "Φ"))
_BAR = re.compile(rf"({_LETTERS})({_NUMBER})|({_NUMBER})Φ")
_ONE = rf"(?:(?:{_LETTERS}){_NUMBER}|{_NUMBER}Φ)"
_TIMES = r"(?:本-?|[-×X]|(?=D))"
_SPACED = re.compile(
    rf"(?:(?P<count>[0-9]+){_TIMES})?(?P<bars>{_ONE}(?:[,・·、/+&]?{_ONE})?)"
    rf"-?@(?P<pitch>{_NUMBER}(?:[CM]?M)?)"
)
_COUNTED = re.compile(rf"(?P<layers>[0-9]+(?:/[0-9]+)*){_TIMES}(?P<bar>{_ONE})")
_RATIO = re.compile(rf"({_NUMBER})%")
_LAYOUT = re.compile(
    r"[(\[]?\s*(SINGLE|DOUBLE|STAGGERED|シングル|ダブル|チドリ|千鳥|ちどり|[単複]配?筋)(?:配筋)?\s*[)\]]?"
    r"|\(([WSD])\)|(?<=[0-9 ])([WS]|EF)(?= |$)"
)
_STEEL = re.compile(
    r"\(?(?:(?P<grade>S[DR] ?[0-9]{3}[AB]?)"
    r"|(?:SBPD[NL]?|KSS|UB|KW|KH|SPR|SHD|USD|HDC|MK|OT|GSD) ?(?P<rated>[0-9]{3,4})(?:/[0-9]{3,4})?"
    rf"|FY ?= ?(?P<fy>{_NUMBER} ?(?:N/MM2|MPA|KGF/CM2|TF/CM2|PSI|KSI)?))\)?$"
)
_PITCH = Measure(units.LENGTH, (20, 2000))
_YIELD = Measure(units.STRESS, (100, 2000))


class Bar(NamedTuple):
    size: float
    area: float
    outer: float
    deformed: bool
    fy: float | None = None


@dataclass(frozen=True)
class Reinforcement:
    """What every notation shares. A figure that the notation does not give is None.

    Of two sizes, `size` is the smaller and `largest` the larger. `area` is that of all the bars
    that `count` counts: those in one pitch, the legs of one hoop, or the whole group.
    """

    text: str = field(compare=False)
    size: float | None = None
    largest: float | None = None
    outer: float | None = None
    deformed: bool | None = None
    count: float | None = None
    area: float | None = None
    ratio: float | None = None
    grade: str | None = None
    fy: float | None = None

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class PanelBars(Reinforcement):
    pitch: float | None = None
    layout: str | None = None


@dataclass(frozen=True)
class Hoops(Reinforcement):
    pitch: float | None = None
    has_unsure_legs: bool = field(default=False, compare=False)
    """They are given by a sign that has more legs one way than the other."""


@dataclass(frozen=True)
class Bars(Reinforcement):
    """Counted bars, in `layers` layers of which the fullest has `per_layer`."""

    layers: float | None = None
    per_layer: float | None = None


R = TypeVar("R", bound=Reinforcement)


class PanelNotation:
    examples = "D10@200 double, 2-D10@200, D10D13@200 staggered, 0.45%"

    def read(self, text: str) -> PanelBars:
        rest = _tidy(text)
        words = {LAYOUTS.read("".join(found)) for found in _LAYOUT.findall(rest)}
        if len(words) > 1:
            raise bad_value(text, tr("names two layouts"))
        layout = next(iter(words), None)
        rest, grade, fy = _split_steel(_LAYOUT.sub(" ", rest).strip())
        ratio = 0.0 if rest.lower() in NONE_WORDS else _ratio(rest, text)
        if ratio is not None:
            return PanelBars(text, ratio=ratio, grade=grade, fy=fy, layout=layout)
        count, bars, pitch = _spaced(rest, text, self.examples)
        if count is None:
            count = None if layout is None else 2.0 if layout == "double" else 1.0
        elif layout is None:
            layout = "single" if count == 1 else "double"
        elif (count > 1) != (layout == "double"):
            raise bad_value(text, tr("has a count that contradicts its layout"))
        sized = _sized(PanelBars(text, grade=grade, fy=fy, pitch=pitch, layout=layout), bars)
        return replace(sized, count=count, area=count and count * _mean_area(bars))

    def write(self, value: Reinforcement) -> str:
        return value.text


class HoopNotation:
    examples = "3-D13@100, D10@100 SD295, 0.3%"

    def read(self, text: str) -> Hoops:
        tidy = _tidy(text)
        drawn = HOOP_SIGNS.get(tidy[:1])
        rest, grade, fy = _split_steel(tidy[bool(drawn) :].lstrip("- "))
        if rest.lower() in NONE_WORDS:
            rest = "0%"
        ratio = _ratio(rest, text)
        if ratio is not None:
            return Hoops(text, ratio=ratio, grade=grade, fy=fy)
        count, bars, pitch = _spaced(rest, text, self.examples)
        legs = count or float(min(drawn or (2,)))
        if grade is None and (fy := min(bar.fy or 0.0 for bar in bars) or None):
            grade = RATED
        unsure = not count and len(set(drawn or ())) > 1
        area = legs * _mean_area(bars)
        hoops = Hoops(text, count=legs, area=area, pitch=pitch, has_unsure_legs=unsure)
        return replace(_sized(hoops, bars), grade=grade, fy=fy)

    def write(self, value: Reinforcement) -> str:
        return value.text


class CountNotation:
    examples = "12-D22 SD345, 4/2-D25, 4-D13+2-D10, none"

    def read(self, text: str) -> Bars:
        rest, grade, fy = _split_steel(_tidy(text))
        if rest.lower() in NONE_WORDS:
            return Bars(text, count=0.0, area=0.0, layers=0.0, per_layer=0.0)
        ratio = _ratio(rest, text)
        if ratio is not None:
            return Bars(text, ratio=ratio, grade=grade, fy=fy)
        bars, area, layers = [], 0.0, dict[int, float]()
        for part in rest.split("+"):
            match = _COUNTED.fullmatch(part)
            if not match:
                raise _unreadable(text, self.examples)
            counts = [_count(count, text) for count in match["layers"].split("/")]
            bars += _bars(match["bar"], text)
            area += sum(counts) * bars[-1].area
            for layer, count in enumerate(counts):
                layers[layer] = layers.get(layer, 0.0) + count
        counted = Bars(text, count=sum(layers.values()), area=area, grade=grade, fy=fy)
        return replace(
            _sized(counted, bars), layers=float(len(layers)), per_layer=max(layers.values())
        )

    def write(self, value: Reinforcement) -> str:
        return value.text


def first_bar(text: str) -> str | None:
    """The name of the first bar in `text`, with its maker's letters: TA13 in `4-TA13@100`."""
    match = _BAR.search(_tidy(text))
    return match[0] if match else None


def weakest_steel(every: Sequence[Reinforcement]) -> str:
    """As it is written after bars. Empty if some name no steel, since theirs may be the weakest."""

    def strength(bars: Reinforcement) -> float:
        return bars.fy or float(bars.grade[2:] if bars.grade else 0)

    least = min((bars for bars in every if bars.count != 0), key=strength, default=every[0])
    return f"fy={least.fy:g}" if least.grade == RATED else least.grade or ""


def _tidy(text: str) -> str:
    if len(text) > 200:
        raise bad_value(text, tr("is too long for bars"))
    tidy = re.sub("[Ø⌀∅Ф]", "Φ", plain_figures(text).upper())
    # The long-vowel mark is what a Japanese keyboard gives for a hyphen.
    tidy = re.sub(r"\(?交互\)?", "", re.sub(r"\s+", " ", tidy.replace("ー", "-")))
    # D10,13@200 names its letter once.
    return re.sub(r"(D[0-9]{2}[,・、])(?=[0-9]{2} ?-?@)", r"\1D", tidy).strip()


def _split_steel(text: str) -> tuple[str, str | None, float | None]:
    """The bars without spaces, their grade, and their yield strength where that is stated."""
    match = _STEEL.search(text)
    rest = (text[: match.start()] if match else text).strip(" ,、")
    # Space between two numbers keeps them apart: "D10@2 00" is not a pitch of 200.
    rest = re.sub(r"(?<![0-9.]) | (?![0-9.])", "", rest)
    if not match:
        return rest, None, None
    if match["grade"]:
        return rest, GRADES.read(match["grade"]), None
    return rest, RATED, _YIELD.read(match["rated"] or match["fy"])


def _ratio(rest: str, text: str) -> float | None:
    match = _RATIO.fullmatch(rest)
    if match and float(match[1]) > 20:
        raise bad_value(text, tr("is more steel than concrete can hold"))
    return float(match[1]) / 100 if match else None


def _spaced(rest: str, text: str, examples: str) -> tuple[float | None, list[Bar], float]:
    match = _SPACED.fullmatch(rest)
    if not match:
        raise _unreadable(text, examples)
    count = _count(match["count"], text) if match["count"] else None
    return count, _bars(match["bars"], text), _PITCH.read(match["pitch"].lower())


def _count(digits: str, text: str) -> float:
    if not 1 <= int(digits) <= 1000:
        raise bad_value(text, tr("needs a count from 1 to 1000"))
    return float(digits)


def _bars(written: str, text: str) -> list[Bar]:
    bars = []
    for letter, after, before in _BAR.findall(written):
        size = float(after or before)
        maker = MAKERS.get(letter, Maker(deformed=letter == "D"))
        if maker.deformed:
            if size not in DEFORMED:
                raise BadValue(
                    tr("there is no bar {letter}{after}", letter=letter, after=after),
                    one_of(f"D{known}" for known in DEFORMED),
                )
            area, outer = DEFORMED[int(size)]
            bars.append(Bar(size, area, float(outer), True, maker.fy))
        elif 1 <= size <= 60:
            bars.append(Bar(size, math.pi * size**2 / 4, size, False, maker.fy))
        else:
            raise bad_value(text, tr("has a size that no bar has"))
    return bars


def _mean_area(bars: list[Bar]) -> float:
    return sum(bar.area for bar in bars) / len(bars)


def _sized(steel: R, bars: list[Bar]) -> R:
    return replace(
        steel,
        size=min(bar.size for bar in bars),
        largest=max(bar.size for bar in bars),
        outer=max(bar.outer for bar in bars),
        deformed=all(bar.deformed for bar in bars),
    )


def _unreadable(text: str, examples: str) -> BadValue:
    return BadValue(
        tr("cannot read the bars {text}", text=quoted(text)),
        tr("write them like {examples}", examples=examples),
    )
