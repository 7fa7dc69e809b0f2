"""A design as a building: what follows from its storeys and its grid, for every reader alike."""

from collections.abc import Mapping, Sequence
from typing import Any

from compliance.building import geometry
from compliance.building.completion import complete
from compliance.building.grid import Grid
from compliance.building.groups import find_adjoining, link_groups
from compliance.building.links import link_stated
from compliance.building.order import StoreyOrder
from compliance.building.scope import doubt_slits, why_set_aside
from compliance.building.stacks import infer_stacks, weigh_stacks
from compliance.design import Design, Document, build_design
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
            entry.set_aside = why_set_aside(entry.wall)
            complete(entry)
            doubt_slits(entry)
    link_stated(design.entries)
    link_groups(design.entries)
    grid = Grid(design.entries, StoreyOrder(design))
    infer_stacks(grid)
    weigh_stacks(design.entries, grid)
    find_adjoining(grid)
    return design
