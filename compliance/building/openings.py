"""A wall as it would be if the narrow strips between its openings were not there."""

from typing import Any

from compliance.design.geometry import side_of
from compliance.design.model import Wall
from compliance.mechanics.openings import Box, Projection


class _Enlarged:
    """An opening with its own bars, in the place and of the size of a larger one."""

    def __init__(self, opening: object, box: Box) -> None:
        self._opening = opening
        self.x, self.y, self.width, self.height = box

    def __getattr__(self, name: str) -> Any:
        return getattr(self._opening, name)


def joined_openings(wall: Wall, strip: float) -> dict[str, Any]:
    """Each opening as the rectangle round all that come closer to it than `strip`."""
    joined: dict[str, Any] = dict(wall.openings)
    by_side: dict[str | None, dict[str, Box]] = {}
    for name, each in wall.openings.items():
        if each.x is not None and each.y is not None and each.width and each.height:
            box = Box(each.x, each.y, each.width, each.height)
            by_side.setdefault(side_of(wall, each), {})[name] = box
    for boxes in by_side.values():
        loose = Projection(list(boxes.values()), reach=strip * (1 - 1e-9))
        joined |= {
            name: _Enlarged(joined[name], loose.enclosure(box)) for name, box in boxes.items()
        }
    return joined
