"""How much of a wall's length the walls of the next storey cover."""

from collections.abc import Sequence

from compliance.design.geometry import wing_lengths
from compliance.design.model import Wall
from compliance.design.places import Bay
from compliance.mechanics.openings import runs

_SLACK = 0.98
"""Walls on the same grid differ in length a little, where their ends differ in size."""


def is_covered(wall: Wall | None, others: Sequence[Wall | None]) -> bool | None:
    """Whether walls of its own kind run along the whole of `wall`. None if a size is missing."""
    read = [other for other in others if other]
    if wall is None or len(read) < len(others):
        return None
    alike = [other for other in read if other.kind == wall.kind]
    if not alike:
        return False if wall.kind and all(other.kind for other in read) else None
    if wall.kind == "wing":
        needed = wing_lengths(wall).items()
        return any(
            all(wing_lengths(other).get(side, 0.0) >= _SLACK * size for side, size in needed)
            for other in alike
        )
    lengths = [each for other in alike if (each := _length(other))]
    own = _length(wall)
    if own is None or len(lengths) < len(alike):
        return True if own is None and not lengths else None
    # The panel between two columns is what must be covered, whatever the size of the columns.
    return sum(lengths) >= (_SLACK * own if wall.kind == "flat" else wall.clear_length or own)


def axes_cover(bay: Bay | None, others: Sequence[Bay | None]) -> bool:
    """False only where the names of the axes show that a part of `bay` is left bare."""
    extents = [other.extent for other in others if other and other.extent]
    if bay is None or bay.extent is None or len(extents) < len(others):
        return True
    low, high = bay.extent
    return any(start <= low and high <= end for start, end in runs(extents))


def share_filled(
    wall: Wall, bay: Bay | None, below: Sequence[tuple[Wall | None, Bay | None]]
) -> float:
    """How much of the bay under `wall` these walls fill. One of unknown size counts in full."""
    own = wall.clear_length
    total = 0.0
    for other, theirs in below:
        length = _length_within(other, theirs, bay) if other else None
        total += 1.0 if length is None or own is None else length / own
    return min(total, 1.0)


def _length(wall: Wall) -> float | None:
    """Between the centres of its columns, or from end to end if it has no column shapes."""
    depths = sum(column.depth or column.diameter or 0.0 for column in (wall.columns or {}).values())
    return wall.clear_length and wall.clear_length + (depths if wall.kind == "flat" else depths / 2)


def _length_within(wall: Wall, own: Bay | None, bay: Bay | None) -> float | None:
    if wall.kind != "wing":
        return _length(wall)
    wings = wing_lengths(wall)
    if own and bay and len(own.key) == 1 and own.start in bay:
        return wings.get("right" if own.start == bay.start else "left", 0.0)
    return max(wings.values(), default=None)
