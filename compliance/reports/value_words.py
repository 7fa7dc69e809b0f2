"""Values as a plan checker reads them: rounded figures, printed units, and no words of code."""

import math
import re
from functools import lru_cache
from typing import Any

from compliance.design import bars, model
from compliance.engine.records import Record
from compliance.engine.unknown import Unknown
from compliance.language.types import Number, Type
from compliance.messages import Text
from compliance.units import Unit, figure

_PRINTED = str.maketrans("23*", "²³·")
_CHOICES = {
    word: alias
    for options in (
        *(model.KINDS, model.ROLES, model.TERMS, model.SIDES, model.FORCES),
        *(model.OPENING_METHODS, bars.LAYOUTS),
    )
    for alias, word in reversed(list(options.aliases.items()))
    if not alias.isascii()
} | {
    "wing": "袖壁付き柱",
    "spandrel": "腰壁・垂壁付き梁",
    "top": "上",
    "bottom": "下",
    "centre": "中央",
    "piloti": "ピロティ",
    bars.RATED: "降伏強度指定",
}
_WORD_OF_BARS = re.compile(r" ?\b(single|double|staggered|none)\b", re.IGNORECASE)
_MEMBERS = {
    "columns.left": Text("left column", "左柱"),
    "columns.right": Text("right column", "右柱"),
    "beams.top": Text("top beam", "上梁"),
    "beams.bottom": Text("bottom beam", "下梁"),
    "piloti": Text("piloti column", "ピロティ柱"),
}
_KINDS = {
    "wall": Text("wall", "壁"),
    "column": Text("column", "柱"),
    "beam": Text("beam", "梁"),
    "opening": Text("opening", "開口"),
    "load": Text("case", "ケース"),
}


def rounded(value: float, digits: int = 4) -> str:
    """To so many significant figures, but whole numbers are never rounded off."""
    if not 1e-7 <= abs(value) < 1e15:
        return figure(value)
    text = f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


@lru_cache(maxsize=256)
def unit_text(name: str) -> str:
    return "°" if name == "deg" else name if "^" in name else name.translate(_PRINTED)


def quantity_text(value: float, unit: Unit, digits: int = 4) -> str:
    """`value` is in N and mm."""
    return f"{rounded(value / unit.factor, digits)} {unit_text(unit.name)}".rstrip()


def choice_text(word: str) -> Text:
    """A word of the design's own choices. Any other is its author's, and stays as it is."""
    return Text(word, _CHOICES.get(word, ""))


@lru_cache(maxsize=1024)
def bars_text(written: str) -> Text:
    return Text(written, _WORD_OF_BARS.sub(lambda word: _CHOICES[word[1].lower()], written))


def member_text(kind: str, path: tuple[str, ...]) -> Text:
    """A member by its place in the wall: the left column, opening W1."""
    name = _KINDS.get(kind) or Text(".".join(path))
    if kind in ("opening", "load"):
        return Text(f"{name.en} {path[-1]}", f"{name.ja} {path[-1]}")
    return _MEMBERS.get(".".join(path), name)


def record_text(record: Record) -> Text:
    """Bars in their notation; a wall or a member by its mark, if it has one."""
    kind = record.kind.name
    if record.kind.atomic:
        return bars_text(str(record.source))
    mark = getattr(record.source, "mark", None)
    if mark and kind != "wall":
        return Text(f"{_KINDS[kind].en} {mark}", f"{_KINDS[kind].ja} {mark}")
    if mark:
        return Text(mark)
    name = member_text(kind, record.path)
    return name if kind in ("opening", "load") else name._replace(en=f"the {name.en}")


def value_text(value: Any, type_: Type, digits: int = 4) -> Text:
    if type(value) is Unknown:
        return Text("?")
    if isinstance(value, bool):
        return Text("yes", "あり") if value else Text("no", "なし")
    if isinstance(type_, Number):
        return Text(quantity_text(value, type_.unit, digits))
    return record_text(value) if isinstance(value, Record) else choice_text(str(value))
