"""Which wall continues which in the storey above.

`above` does two things. It frees the beam between two walls from the rules for an outer beam, and
it brings the openings further up into r3. Where walls do not line up, the first would be unsafe to
grant and the second unsafe to drop, so a wall for which the second matters has its pass withheld.
"""

from typing import NamedTuple

from compliance.building.geometry.amendments import Amendments
from compliance.building.geometry.neighbours import Neighbours, is_filled
from compliance.design.survey import Outline, Survey, SurveyedWall
from compliance.messages import Problem, Text, tr

_LINED_UP = tr("in the model it stands on this wall, along its whole length")
_SEVERAL = tr("of several panels above, the one that gives the least r3 continues the stack")
_BY_NODES = tr("its outline cannot be read, but it starts from a node on top of this wall")
_LEFT_OUT = tr(
    "the wall above is not checked as a shear wall, so the stack ends here: the top beam "
    "is not intermediate, and r3 counts no opening further up"
)
_IN_PART = tr(
    "the wall above does not line up with this one, so the stack ends here and the beam "
    "between them is not intermediate"
)


class _Sums(NamedTuple):
    """The heights of the openings and of the storeys, from a wall to the top of a stack."""

    openings: float
    storeys: float
    stray: SurveyedWall | None = None
    """The first wall on the way up that is not linked to the one below it."""

    def on(self, below: "_Sums") -> "_Sums":
        return _Sums(self.openings + below.openings, self.storeys + below.storeys, self.stray)

    @property
    def ratio(self) -> float:
        return self.openings / self.storeys


def link_stacks(
    survey: Survey, over: Neighbours, under: Neighbours, amendments: Amendments
) -> None:
    outlines = {wall: wall.outline for wall in survey if wall.bears_shear and wall.outline}
    unplaced = {
        node: wall
        for wall in survey
        if wall.bears_shear and not wall.outline
        for node in wall.node_ids
    }
    linked: dict[SurveyedWall, _Sums] = {}
    worst: dict[SurveyedWall, _Sums] = {}
    for wall, outline in sorted(outlines.items(), key=lambda item: -item[1].bottom[0].node.z):
        own = _Sums(wall.opening_height, wall.storey_height)
        uppers = [upper for upper in over[wall] if upper in worst]
        lined_up = [each for each in uppers if is_filled(wall, over) and is_filled(each, under)]
        above = max(lined_up, key=lambda upper: linked[upper].on(own).ratio, default=None)
        linked[wall] = linked[above].on(own) if above else own
        routes = [
            worst[upper].on(own) if upper is above else worst[upper].on(own)._replace(stray=upper)
            for upper in uppers
        ]
        worst[wall] = max(routes, key=lambda sums: sums.ratio, default=own)
        why: Text | None
        if above:
            why = _SEVERAL if len(lined_up) > 1 else _LINED_UP
        elif above := _unplaced_above(outline, unplaced):
            why = _BY_NODES
        else:
            why = _IN_PART if uppers else _LEFT_OUT if over[wall] else None
        amendments.state(wall, "above", above.id if above else "none", (above or wall).place, why)
        if why in (_SEVERAL, _IN_PART, _LEFT_OUT):
            amendments.point_out(wall, why)
        stray = worst[wall].stray
        lowers_r3 = worst[wall].ratio > linked[wall].ratio + 1e-9
        # Under an invalid wall, r3 is unknown already.
        if stray and lowers_r3 and not (above and amendments.is_invalid(above)):
            amendments.doubt(wall, _r3_doubt(wall, stray))


def _unplaced_above(outline: Outline, unplaced: dict[str, SurveyedWall]) -> SurveyedWall | None:
    """A wall that cannot be placed may stand here. Linking to it leaves this one undecided."""
    top = [vertex.id for vertex in outline.top]
    near = (unplaced[node] for node in top if node in unplaced)
    return next((wall for wall in near if not set(top).isdisjoint(wall.node_ids[:2])), None)


def _r3_doubt(wall: SurveyedWall, stray: SurveyedWall) -> Problem:
    message = tr(
        "wall {stray} further up does not line up with this stack, and openings from "
        "there upwards would lower r3",
        stray=stray.id,
    )
    help = tr("convert the model to a design file and state `above` yourself")
    return Problem(message, wall.place, help)
