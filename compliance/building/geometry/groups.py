"""Panels that stand side by side in one plane and share a column."""

from collections import defaultdict
from collections.abc import Hashable
from itertools import pairwise

from compliance.building.geometry.amendments import Amendments
from compliance.design.space import TOLERANCE
from compliance.design.survey import Outline, Survey, SurveyedWall, nodes
from compliance.messages import tr

_IN_LINE = tr("in the model these panels stand in one plane and storey, and share a column")
_SHARED_COLUMN = tr(
    "a column shared by walls that form no group counts in full in each, so give each "
    "wall the forces of the whole member"
)


def form_groups(survey: Survey, amendments: Amendments) -> list[SurveyedWall]:
    """Name each group. Returns the document's walls with a group's together, from the left."""
    following = _following(survey, amendments)
    followed = set(following.values())
    ordered = []
    for wall in survey:
        if wall.index is not None and wall not in followed:
            panels = [wall]
            while panels[-1] in following:
                panels.append(following[panels[-1]])
            if len(panels) > 1:
                _join(panels, amendments)
            ordered += panels
    return ordered


def _following(survey: Survey, amendments: Amendments) -> dict[SurveyedWall, SurveyedWall]:
    """For each panel of a group, the next one to its right."""
    outlines = {wall: wall.outline for wall in survey if wall.outline and wall.bears_shear}
    starting: dict[Hashable, list[SurveyedWall]] = defaultdict(list)
    for wall in outlines:
        for piece in wall.end_columns[0]:
            starting[piece].append(wall)
    following: dict[SurveyedWall, SurveyedWall] = {}
    followed = set()
    for wall, outline in outlines.items():
        left, right = wall.end_columns
        for other in dict.fromkeys(other for piece in right for other in starting.get(piece, ())):
            if not _in_line(outline, outlines[other]):
                continue
            framed = left and other.end_columns[0] == right and other.end_columns[1]
            free = wall not in following and other not in followed
            if framed and free and amendments.storey(wall) == amendments.storey(other):
                following[wall] = other
                followed.add(other)
            else:
                amendments.point_out(wall, _SHARED_COLUMN)
                amendments.point_out(other, _SHARED_COLUMN)
    return following


def _in_line(left: Outline, right: Outline) -> bool:
    """Whether `right` carries on from `left`, in the same plane and over the same height."""
    onwards = left.plane.along(right.right[0].node) > left.length + TOLERANCE
    low = max(left.right[0].node.z, right.left[0].node.z)
    high = min(left.right[-1].node.z, right.left[-1].node.z)
    return onwards and high - low > TOLERANCE and left.plane.holds(*nodes(right.bottom))


def _join(panels: list[SurveyedWall], amendments: Amendments) -> None:
    for panel in panels:
        amendments.state(panel, "group", f"{panels[0].id}-{panels[-1].id}", panel.place, _IN_LINE)
    # Two panels a hair out of line could otherwise read a skew column two ways.
    for left, right in pairwise(panels):
        amendments.share_column(left, right)
