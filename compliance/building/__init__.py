"""A design as a building: what follows from its storeys and its grid, for every reader alike."""

from collections.abc import Mapping, Sequence
from typing import Any

from compliance.building import geometry
from compliance.building.completion import complete
from compliance.building.links import link
from compliance.building.scope import why_set_aside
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
    link(design)
    return design
