"""Rectangles in a panel: their projections, and which of them touch."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

_TOUCH = 1e-6
"""Edges closer than this, in mm, touch: sizes given in other units differ by rounding."""


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float


def runs(intervals: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    """The union of (start, end) intervals, as separate runs in order."""
    union: list[tuple[float, float]] = []
    for start, end in sorted(intervals):
        if union and start <= union[-1][1] + _TOUCH:
            union[-1] = union[-1][0], max(end, union[-1][1])
        else:
            union.append((start, end))
    return union


class Projection:
    """`length` and `height` are those of the shadows that the boxes cast on the two axes.

    Boxes touch if they are no further apart than `reach`.
    """

    def __init__(self, boxes: Sequence[Box], reach: float = _TOUCH) -> None:
        self._boxes, self._reach = boxes, reach
        across = runs([(box.x, box.x + box.width) for box in boxes])
        up = runs([(box.y, box.y + box.height) for box in boxes])
        self.length = sum([end - start for start, end in across], 0.0)
        self.height = sum([end - start for start, end in up], 0.0)
        self.runs_across = float(len(across))
        self.runs_up = float(len(up))

    def enclosure(self, box: Box) -> Box:
        """The rectangle round `box` and all that touch it, directly or through others."""
        return self._enclosures.get(box, box) if len(self._boxes) > 1 else box

    def crossing(self, y: float) -> list[Box]:
        """The boxes that a level line meets, if only along an edge."""
        return [box for box in self._boxes if box.y - _TOUCH <= y <= box.y + box.height + _TOUCH]

    @cached_property
    def _enclosures(self) -> dict[Box, Box]:
        clusters, reach = {box: [box] for box in self._boxes}, self._reach
        within_reach: list[Box] = []
        for box in sorted(clusters):
            within_reach = [each for each in within_reach if box.x <= each.x + each.width + reach]
            for other in within_reach:
                meet = (
                    max(box.y, other.y) <= min(box.y + box.height, other.y + other.height) + reach
                )
                if meet and clusters[box] is not clusters[other]:
                    joined = clusters[other]
                    for each in clusters[box]:
                        joined.append(each)
                        clusters[each] = joined
            within_reach.append(box)
        bounds = {id(cluster): cluster for cluster in clusters.values()}
        round_them = {key: _bounds(cluster) for key, cluster in bounds.items()}
        return {box: round_them[id(cluster)] for box, cluster in clusters.items()}


def _bounds(boxes: list[Box]) -> Box:
    if len(boxes) == 1:
        return boxes[0]
    x, y = min(box.x for box in boxes), min(box.y for box in boxes)
    right, top = max(b.x + b.width for b in boxes), max(b.y + b.height for b in boxes)
    return Box(x, y, right - x, top - y)
