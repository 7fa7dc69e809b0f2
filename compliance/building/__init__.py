"""A design as a building: what follows from its storeys and its grid, for every reader alike."""

from collections.abc import Mapping, Sequence
from typing import Any

from compliance.building import geometry
from compliance.building.completion import complete
from compliance.building.doubts import doubts
from compliance.building.grid import Grid
from compliance.building.groups import find_adjoining, link_groups
from compliance.building.links import link_stated
from compliance.building.order import StoreyOrder
from compliance.building.scope import why_set_aside
from compliance.building.stacks import infer_stacks, weigh_stacks
from compliance.design import Design, Document, Entry, Wall, build_design
from compliance.design.document import label
from compliance.design.fields import Extras


def assemble(
    documents: Sequence[Document],
    extras: Extras | None = None,
    settings: Mapping[str, object] | None = None,
    table: Document | None = None,
    **more: Any,
) -> Design:
    """The design of `build_design`, with its walls completed and joined to their neighbours."""
    settled = [geometry.settle(document) for document in documents]
    design = build_design(settled, extras, settings, table, **more)
    for entry in design.entries:
        if entry.wall:
            _understand(entry, entry.wall)
    link_stated(design.entries)
    for entries in _buildings(design):
        link_groups(entries)
        grid = Grid(entries, StoreyOrder(design, entries))
        infer_stacks(grid)
        weigh_stacks(entries, grid)
        find_adjoining(grid)
    return design


def _understand(entry: Entry, wall: Wall) -> None:
    notes = [*dict.fromkeys(filter(None, (wall.note, entry.source.layers.note_of(wall.mark))))]
    entry.set_aside = why_set_aside(wall, notes)
    entry.doubts += tuple(doubts(entry, wall, notes))
    complete(entry)


def _buildings(design: Design) -> list[list[Entry]]:
    """Files that name different projects are different buildings, though their grids are alike."""
    if len({label(document.data, "project") for document in design.documents} - {None}) < 2:
        return [design.entries]
    found: dict[str | None, list[Entry]] = {}
    for entry in design.entries:
        found.setdefault(label(entry.source.document.data, "project"), []).append(entry)
    return list(found.values())
