"""The grade of bars: their own, else that of their size, else the wall's."""

from collections.abc import Sequence

from compliance.design.bars import GRADES
from compliance.design.model import POSITIONS, Wall
from compliance.engine.records import Record

_STRENGTH = GRADES.words.index


def grade(bars: Record) -> object:
    return bars.source.grade or _by_size(bars) or bars.root.read("steel")


def grade_sources(bars: Record) -> Sequence[tuple[Record, str]]:
    if bars.source.grade:
        return ()
    return [(bars.root, "steel_by_size" if _by_size(bars) else "steel")]


def _by_size(bars: Record) -> str | None:
    """A wall's `steel` is surely meant for its panel, so there the list cannot raise it."""
    wall: Wall = bars.root.source
    if wall.steel_by_size is None or not bars.source.deformed:
        return None
    small, large = map(wall.steel_by_size.of, (bars.source.size, bars.source.largest))
    if small is None or large is None:
        return None
    weaker = min(small, large, key=_STRENGTH)
    is_of_panel = bars.path[0] not in (*POSITIONS, "piloti")
    if is_of_panel and wall.steel and _STRENGTH(wall.steel) < _STRENGTH(weaker):
        return None
    return weaker
