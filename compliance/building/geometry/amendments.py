"""What geometry adds to the walls of a document, with the place and the reason for each value."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from compliance.design.document import Document, Fields, KeyPath
from compliance.design.survey import SurveyedWall, assumptions
from compliance.messages import Place, Problem, Text


class Amendments:
    """Gathers changes by surveyed wall. The document that it is given stays as it is."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._fields: dict[SurveyedWall, Fields] = {
            wall: dict(document.data["walls"][wall.index])
            for wall in document.survey or ()
            if wall.index is not None
        }
        self._places: dict[tuple[SurveyedWall, KeyPath], Place] = {}
        self._left_neighbours: dict[SurveyedWall, SurveyedWall] = {}
        self._doubts: dict[SurveyedWall, list[Problem]] = defaultdict(list)
        self._assumed: dict[Text, set[SurveyedWall]] = defaultdict(set)

    def storey(self, wall: SurveyedWall) -> object:
        return self._fields[wall].get("storey")

    def is_invalid(self, wall: SurveyedWall) -> bool:
        return wall.index in self._document.errors

    def state(
        self, wall: SurveyedWall, field: str, text: str, place: Place, why: Text | None = None
    ) -> None:
        """Give `field`, such as `above` or `piloti.width`. Traces show `why` as assumed."""
        *holders, name = path = tuple(field.split("."))
        fields = self._fields[wall]
        for holder in holders:
            fields = fields.setdefault(holder, {})
        fields[name] = text
        self._places[wall, path] = place._replace(assumed=why)

    def point_out(self, wall: SurveyedWall, note: Text) -> None:
        """List a choice among the report's warnings, since an engineer might make another."""
        if not self.is_invalid(wall):
            self._assumed[note].add(wall)

    def doubt(self, wall: SurveyedWall, problem: Problem) -> None:
        self._doubts[wall].append(problem)

    def share_column(self, left: SurveyedWall, right: SurveyedWall) -> None:
        """Give the column between two panels the description that the left one has."""
        theirs, own = (self._fields[wall].get("columns") for wall in (left, right))
        if theirs and own:
            self._fields[right]["columns"] = own | {"left": theirs["right"]}
            self._left_neighbours[right] = left

    def applied(self, order: Sequence[SurveyedWall]) -> Document:
        """The amended document, with its walls in `order`."""
        document = self._document
        moved = {wall.index: index for index, wall in enumerate(order)}

        def locate(path: KeyPath) -> Place:
            if len(path) > 1 and path[0] == "walls" and isinstance(path[1], int):
                return self._place(order[path[1]], path[2:])
            return document.locate(path)

        def reordered(problems: Mapping[int, list[Problem]]) -> dict[int, list[Problem]]:
            return {moved[index]: each for index, each in problems.items()}

        doubts = reordered(document.doubts)
        for wall, problems in self._doubts.items():
            doubts[moved[wall.index]] = [*doubts.get(moved[wall.index], ()), *problems]
        assumed = {note: [w.id for w in order if w in some] for note, some in self._assumed.items()}
        return replace(
            document,
            data=document.data | {"walls": [self._fields[wall] for wall in order]},
            locate=locate,
            warnings=[*document.warnings, *assumptions(assumed, Place(document.name))],
            errors=reordered(document.errors),
            doubts=doubts,
            survey=None,
            is_linked=True,
        )

    def _place(self, wall: SurveyedWall, path: KeyPath) -> Place:
        if place := self._places.get((wall, path)):
            return place
        if path[:2] == ("columns", "left") and wall in self._left_neighbours:
            wall, path = self._left_neighbours[wall], ("columns", "right", *path[2:])
        assert wall.index is not None
        return self._document.locate(("walls", wall.index, *path))
