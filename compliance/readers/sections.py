"""One description of a column or a beam that is safe at each of its positions.

Member lists and models describe a member at its top and foot, or at its ends and centre. A design
holds one section, with the most crowded bars and the largest size beside it.
"""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from compliance.design.bars import Bars, HoopNotation, Hoops, first_bar, weakest_steel
from compliance.design.fields import specs
from compliance.design.model import Beam, Column
from compliance.design.notation import Measure, normalise
from compliance.messages import BadValue, Text, tr

WEAKEST_BARS = tr(
    "where main bars vary along a member, the section with the least steel is taken, and "
    "the most crowded for gaps and layers"
)
WEAKEST_HOOPS = tr(
    "where hoops or stirrups vary along a member, the fewest legs, the thinnest bar and "
    "the widest pitch are taken"
)
SMALLEST = tr(
    "a member that varies along its length takes its least size, cover and concrete strength"
)
LARGEST = tr(
    "where a beam's steel ratio is lowest in its larger part, its least bars are held "
    "against that size"
)
OVERSTATED = tr(
    "a column's bars are left out where its least section would overstate their ratio elsewhere"
)

_SLACK = 1 + 1e-9
_STEEL = re.compile(r"(?<=[0-9]{2})[\s(,、]*(?!X[DR][0-9])[A-Z]{2}.*", re.IGNORECASE)


class Chosen(NamedTuple):
    """A value, with the position (by its index) and the field that it came from.

    `text` is empty where the value is left out on purpose; `notes` then says why.
    """

    text: str
    position: int
    field: str
    notes: tuple[Text, ...] = ()


class _Position(NamedTuple):
    """The fields at one position, as typed and as read."""

    number: int
    texts: Mapping[str, str]
    values: Mapping[str, Any]

    def choose(self, field: str, *notes: Text) -> Chosen:
        return Chosen(self.texts[field], self.number, field, notes)


def envelope(
    member: type[Column | Beam], sections: Sequence[Mapping[str, str]]
) -> dict[str, Chosen]:
    """The fields of `member`, from the same fields at each position, in the design's notation.

    Each section must be complete in itself: a field that one of them lacks is left out, unless it
    is a label. A text that cannot be read is passed on, so that the design reports it in its place.
    """
    faults: dict[str, Chosen] = {}
    positions = [_read(member, number, texts, faults) for number, texts in enumerate(sections)]
    main = ("main", "main_x", "main_y") if member is Column else ("top", "bottom")
    chosen: dict[str, Chosen] = {}
    for field in dict.fromkeys(field for texts in sections for field in texts):
        spec = specs(member).get(field)
        notation = spec.notation if spec else None
        if not isinstance(notation, Measure | HoopNotation) and field not in main:
            chosen[field] = _label(field, positions)
        elif not _given(field, positions) or field in main or _counts_a_face(field):
            continue
        elif isinstance(notation, Measure):
            chosen[field] = _least(field, positions)
        else:
            chosen |= _sparsest(field, positions)
    counted = [field for field in main if _given(field, positions)]
    bars = _main_bars(counted, positions)
    # Stirrups and main bars may each be lean in a wider part; the wider of the two serves both.
    if wide := [each["width_largest"] for each in (chosen, bars) if "width_largest" in each]:
        bars["width_largest"] = max(wide, key=lambda each: _width(positions[each.position]))
    return chosen | _side_cover(positions) | bars | faults


def _read(
    member: type[Column | Beam], number: int, texts: Mapping[str, str], faults: dict[str, Chosen]
) -> _Position:
    values = {}
    for field, text in texts.items():
        if (spec := specs(member).get(field)) and spec.notation:
            try:
                values[field] = spec.notation.read(text)
            except BadValue:
                faults.setdefault(field, Chosen(text, number, field))
    return _Position(number, texts, values)


def _given(field: str, positions: Sequence[_Position]) -> bool:
    return all(field in position.values for position in positions)


def _varies(field: str, positions: Sequence[_Position], note: Text) -> tuple[Text, ...]:
    return (note,) if len({position.values[field] for position in positions}) > 1 else ()


def _counts_a_face(field: str) -> bool:
    return field.startswith("bars_")


def _label(field: str, positions: Sequence[_Position]) -> Chosen:
    given = [position for position in positions if field in position.texts]
    texts = dict.fromkeys(position.texts[field] for position in given)
    return given[0].choose(field)._replace(text="/".join(texts))


def _least(field: str, positions: Sequence[_Position]) -> Chosen:
    least = min(positions, key=lambda position: position.values[field])
    return least.choose(field, *_varies(field, positions, SMALLEST))


def _side_cover(positions: Sequence[_Position]) -> dict[str, Chosen]:
    """The thickest cover leaves the least room between bars."""
    covers = [
        (position.values[field], position.choose(field))
        for position in positions
        for field in [name for name in ("side_cover", "cover") if name in position.values][:1]
    ]
    if len(dict(covers)) <= 1 and all(cover.field == "cover" for _, cover in covers):
        return {}
    return {"side_cover": max(covers, key=lambda cover: cover[0])[1]}


def _sparsest(field: str, positions: Sequence[_Position]) -> dict[str, Chosen]:
    """Hoops that are no better than those of any position in any respect."""
    narrowest = min(map(_width, positions))
    least = min(positions, key=lambda position: _hoop_ratio(position.values[field], narrowest))
    chosen = least.choose(field, *_varies(field, positions, WEAKEST_HOOPS))
    every: list[Hoops] = [position.values[field] for position in positions]
    hoops: Hoops = least.values[field]
    if all(each.ratio is None for each in every):
        thinnest = min(every, key=lambda each: each.size or 0.0)
        legs = min(each.count or 0.0 for each in every)
        pitch = max(each.pitch or 0.0 for each in every)
        steel = weakest_steel(every)
        own = (hoops.count, hoops.size, hoops.pitch, weakest_steel([hoops]))
        if own != (legs, thinnest.size, pitch, steel):
            alternating = thinnest.size != thinnest.largest
            bar = f"D{thinnest.size:g}" if alternating else first_bar(thinnest.text)
            hoops = HoopNotation().read(f"{legs:g}-{bar}@{pitch:g} {steel}".rstrip())
    leaner = [
        position
        for position in positions
        if _hoop_ratio(position.values[field], _width(position)) * _SLACK
        < _hoop_ratio(hoops, narrowest)
    ]
    if leaner and field != "stirrups":
        return {field: chosen._replace(text="", notes=(OVERSTATED,))}
    return {field: chosen._replace(text=hoops.text)} | _largest(leaner, "width")


def _hoop_ratio(hoops: Hoops, width: float) -> float:
    return hoops.area / (width * hoops.pitch) if hoops.area and hoops.pitch else hoops.ratio or 0.0


def _main_bars(fields: Sequence[str], positions: Sequence[_Position]) -> dict[str, Chosen]:
    """The bars of the one position with the least steel, and the most crowded of the rest."""
    if not fields:
        return {}

    def steel(position: _Position) -> float:
        every: list[Bars] = [position.values[field] for field in fields]
        return round(sum(bars.area or (bars.ratio or 0.0) * _area(position) for bars in every), 3)

    weakest = min(positions, key=steel)
    chosen: dict[str, Chosen] = {}
    for field in fields:
        chosen[field] = _regraded(field, weakest, positions)
        chosen |= _faces(weakest)
        if fullest := _fullest(field, weakest, positions):
            chosen[f"{field}_fullest"] = fullest.choose(field)
            chosen |= _faces(fullest, "_fullest")
    ratio = steel(weakest) / _area(*positions)
    leaner = [each for each in positions if steel(each) / _area(each) * _SLACK < ratio]
    if leaner and fields[0].startswith("main"):
        return {name: chosen[name]._replace(text="", notes=(OVERSTATED,)) for name in fields}
    return chosen | _largest(leaner, "width", "depth")


def _largest(leaner: Sequence[_Position], *sizes: str) -> dict[str, Chosen]:
    """A haunch with bars enough for its size is left out: the least bars would fail it wrongly."""
    return {
        f"{size}_largest": max(leaner, key=lambda each: each.values[size]).choose(size, LARGEST)
        for size in sizes
        if leaner and _given(size, leaner)
    }


def _regraded(field: str, weakest: _Position, positions: Sequence[_Position]) -> Chosen:
    """The weakest position's bars, in the lowest grade that any position has."""
    chosen = weakest.choose(field, *_varies(field, positions, WEAKEST_BARS))
    bars: Bars = weakest.values[field]
    steel = weakest_steel([position.values[field] for position in positions])
    if steel == weakest_steel([bars]) or not bars.area:
        return chosen
    return chosen._replace(text=f"{_STEEL.sub('', normalise(bars.text))} {steel}".rstrip())


def _fullest(field: str, weakest: _Position, positions: Sequence[_Position]) -> _Position | None:
    """None if no position has less room than the weakest, whose gaps are checked anyway."""

    def crowding(position: _Position) -> dict[str, float]:
        bars: Bars = position.values[field]
        faces = {name: position.values[name] for name in _faces(position)}
        return faces | {
            name: getattr(bars, name) or 0.0 for name in ("layers", "per_layer", "largest")
        }

    def rank(position: _Position) -> tuple[bool, float, float]:
        # A third layer is a fault of its own, so it must not hide behind a wider row.
        each = crowding(position)
        return each["layers"] > 2, each["per_layer"] * each["largest"], each["layers"]

    checked = crowding(weakest)
    fuller = [
        position
        for position in positions
        if any(figure > checked.get(name, 0.0) for name, figure in crowding(position).items())
    ]
    return max(fuller, key=rank, default=None)


def _faces(position: _Position, suffix: str = "") -> dict[str, Chosen]:
    return {
        field + suffix: position.choose(field) for field in position.values if _counts_a_face(field)
    }


def _width(position: _Position) -> float:
    """Sizes only serve to compare positions, so any one figure can stand for a missing size."""
    return _size(position, "width", "diameter", "Dx")


def _size(position: _Position, *fields: str) -> float:
    return float(next(filter(None, map(position.values.get, fields)), 1.0))


def _area(*positions: _Position) -> float:
    """The area of the least width by the least depth."""
    if all("diameter" in position.values for position in positions):
        return math.pi * min(map(_width, positions)) ** 2 / 4
    return min(map(_width, positions)) * min(_size(p, "depth", "Dy") for p in positions)
