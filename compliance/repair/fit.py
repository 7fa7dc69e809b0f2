"""What no rule says because it goes without saying: a changed wall must still fit together."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from compliance.design import Entry
from compliance.messages import Text, tr
from compliance.repair.bench import Bench
from compliance.repair.demands import Demand

_USUAL_COVER = 30.0
_ROOM = tr("the fit of the bars within the thickness")
_FLUSH = tr("the fit of the panel within its frame")


def fit_demands(bench: Bench, entry: Entry) -> Iterator[Demand]:
    """Where the design as given does not fit, it may stay so, but get no worse."""
    wall = bench.walls.get(entry)
    if wall is None or not wall.thickness:
        return
    yield _no_worse(bench, _ROOM, partial(_crowding, wall))
    for panel in filter(None, map(bench.walls.get, entry.group or (entry,))):
        for side, column in (panel.columns or {}).items():
            if panel is wall or _is_shared(bench, entry, panel, side):
                yield _no_worse(bench, _FLUSH, partial(_overhang, wall, column))
    for beam in (wall.beams or {}).values():
        yield _no_worse(bench, _FLUSH, partial(_overhang, wall, beam))


def _is_shared(bench: Bench, entry: Entry, panel: Any, side: str) -> bool:
    index = entry.group.index(entry) + (1 if side == "left" else -1)
    return 0 <= index < len(entry.group) and bench.walls.get(entry.group[index]) is panel


def _no_worse(bench: Bench, name: Text, excess: Callable[[], float]) -> Demand:
    allowed = max(excess(), 0.0)

    def measure() -> float:
        bench.spend(3)
        return float(excess() > allowed + 1e-6)

    return Demand(bench, name, measure)


def _crowding(wall: Any) -> float:
    curtains = [bars for bars in (wall.vertical, wall.horizontal) if bars]
    steel = sum(
        (b.outer or 0) * (2 if b.layout in ("double", "staggered") else 1) for b in curtains
    )
    return float(steel + 2 * (wall.cover or _USUAL_COVER) - wall.thickness)


def _overhang(wall: Any, member: Any) -> float:
    width = getattr(member, "diameter", None) or member.width
    return float(wall.thickness - width) if width else 0.0
