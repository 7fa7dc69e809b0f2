"""What is valid as typed, but seems to be a slip. It withholds the wall's pass."""

import re
from collections.abc import Iterator, Sequence

from compliance.building.case_names import has_lateral_name
from compliance.design.entry import Entry
from compliance.design.findings import Finding
from compliance.design.materials import is_lightweight, strengths_in
from compliance.design.model import Wall
from compliance.design.notation import normalise
from compliance.design.scope import speaks_of_slit
from compliance.messages import Problem, Text, tr

_OPENING = re.compile(
    r"(?:開口部?|窓|扉|ドア|出入口|opening|window|door)s?[\s:(]*(?:あり|有|[0-9]+ ?[×x*] ?[0-9])",
    re.IGNORECASE,
)


def doubts(entry: Entry, wall: Wall, notes: Sequence[str]) -> Iterator[Problem]:
    """`notes` are the wall's and its mark's."""
    yield from map(entry.problem, _slips(wall))
    for note in notes:
        if (
            _OPENING.search(normalise(note))
            and not wall.openings
            and "openings" not in entry.fields()
        ):
            message = tr("the note speaks of an opening, and none is described")
            yield Problem(message, entry.place(("note",)))
        elif contradiction := _contradiction(wall, note, _are_slits_stated(entry, wall)):
            yield Problem(contradiction, entry.place(("note",)))
    for text, place in entry.source.document.remarks:
        if contradiction := _contradiction(wall, text, wall.slits is not None):
            help = tr(
                "if it is not about these walls, answer `columns: {{{detail}: ignore}}`",
                detail=place.detail,
            )
            yield Problem(contradiction, place, help)


def _are_slits_stated(entry: Entry, wall: Wall) -> bool:
    """A default of no slits does not answer a note on this very wall."""
    origin = entry.origin(("slits",)) if wall.slits is False else None
    return wall.slits is not None and not (origin and origin.via)


def _contradiction(wall: Wall, remark: str, are_slits_stated: bool) -> Text | None:
    """What a remark says that would make the wall weaker than its fields do."""
    if not are_slits_stated and speaks_of_slit(remark):
        return tr("a note speaks of a slit, and `slits` is not stated")
    if wall.lightweight is None and is_lightweight(remark):
        return tr("a note speaks of lightweight concrete, and `lightweight` is not stated")
    if wall.Fc and min(strengths_in(remark), default=wall.Fc) < wall.Fc:
        return tr("a note names a weaker concrete than the wall is checked with")
    return None


def _slips(wall: Wall) -> Iterator[Finding]:
    for name, load in (wall.loads or {}).items():
        if load.term == "long" and has_lateral_name(name):
            yield Finding(
                ("loads", name, "term"),
                tr("the case is named for an earthquake or a wind, but is called long-term"),
            )
    for side, column in (wall.columns or {}).items():
        sizes = {column.width, column.depth}
        if None not in sizes and not {column.Dx, column.Dy} - {None} <= sizes:
            yield Finding(
                ("columns", side, "Dx" if column.Dx not in (None, *sizes) else "Dy"),
                tr("it is neither the column's width nor its depth, which are used"),
            )
    places: dict[object, str] = {}
    for name, each in wall.openings.items() if len(wall.openings) > 1 else ():
        box = (each.x, each.y, each.width, each.height)
        if None not in box and places.setdefault((each.side, box), name) != name:
            yield Finding(
                ("openings", name),
                tr("another opening has the very same place"),
                tr("correct its position, or remove it"),
            )
