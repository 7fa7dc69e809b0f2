"""The column under a wall that has no wall below it."""

import math
from collections.abc import Iterator, Sequence

from compliance.building.geometry.amendments import Amendments
from compliance.building.geometry.neighbours import Neighbours, is_filled
from compliance.design.space import covered
from compliance.design.survey import Survey, SurveyedColumn, SurveyedWall
from compliance.messages import Place, tr

_PILOTI = tr(
    "a wall over columns with no shear wall between them stands on a piloti; the larger "
    "of those columns is taken"
)
_HALF_FILLED = tr(
    "a wall over another that does not continue it, yet fills at least half the bay, is "
    "not taken to stand on a piloti"
)


def find_pilotis(survey: Survey, under: Neighbours, amendments: Amendments) -> None:
    for wall in survey:
        if not (wall.bears_shear and wall.is_framed and wall.outline):
            continue
        length = wall.outline.length
        solid = (at for lower, at in under[wall].items() if _counts_as_filling(lower, wall))
        if wall.on_foundation or not wall.columns_below or is_filled(wall, under):
            amendments.state(wall, "piloti", "none", wall.place)
        elif covered(solid, 0.0, length) >= length / 2:
            amendments.state(wall, "piloti", "none", wall.place, _HALF_FILLED)
            amendments.point_out(wall, _HALF_FILLED)
        else:
            for field, text, place in _column(wall.columns_below):
                amendments.state(wall, f"piloti.{field}", text, place, _PILOTI)
            amendments.point_out(wall, _PILOTI)


def _counts_as_filling(lower: SurveyedWall, upper: SurveyedWall) -> bool:
    """A partition or a shutter does not keep the wall over it from standing on its columns."""
    return lower.bears_shear or (lower.is_solid and 3 * lower.thickness >= 2 * upper.thickness)


def _column(below: Sequence[SurveyedColumn | Place]) -> Iterator[tuple[str, str, Place]]:
    """The larger the column below, the more the rules ask of the wall, so the larger is taken."""
    if unread := next((each for each in below if isinstance(each, Place)), None):
        # With no size and no bars, the rules for a piloti are unknown rather than skipped.
        yield "note", unread.detail, unread
        return
    columns = [each for each in below if isinstance(each, SurveyedColumn)]
    largest = max(columns, key=_area)
    if largest.mark:
        yield "mark", largest.mark, largest.place
    sizes = {"width": largest.width, "depth": largest.depth}
    for field, size in ({"diameter": largest.width} if largest.is_round else sizes).items():
        yield field, f"{size:g} mm", largest.place
    listed = [each for column in columns for each in column.main]
    known = [each for each in listed if each]
    if len(known) == len(listed):
        heaviest, place = max(known, key=lambda each: each[0].area or 0.0)
        if heaviest.largest == max(bars.largest or 0.0 for bars, _ in known):
            yield "main", heaviest.text, place


def _area(column: SurveyedColumn) -> float:
    return column.width * column.depth * (math.pi / 4 if column.is_round else 1.0)
