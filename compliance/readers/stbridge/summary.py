"""The warnings that say which walls were left out and what was assumed of the rest."""

from collections import defaultdict
from collections.abc import Sequence

from compliance.design.survey import assumptions, some_ids
from compliance.messages import Place, Problem, Text, joined, tr
from compliance.readers.stbridge.values import each_value
from compliance.readers.stbridge.wall import NOT_SHEAR, ModelWall


def left_out(walls: Sequence[ModelWall], place: Place) -> Problem:
    if not walls:
        return Problem(tr("the model has no walls"), place)
    reasons: dict[Text, list[ModelWall]] = defaultdict(list)
    for wall in walls:
        if wall.left_out:
            reasons[wall.left_out].append(wall)
    total, count = len(walls), sum(map(len, reasons.values()))
    message = tr("{count} of the model's {total} walls left out", count=count, total=total)
    causes = [
        tr("{count} {why} ({some})", count=len(some), why=why, some=_ids(some))
        for why, some in reasons.items()
    ]
    help = tr("add --all-walls to check those not marked as shear walls too")
    if causes:
        message = joined([message, joined(causes, "; ")], ": ", ": ")
    return Problem(message, place, help if NOT_SHEAR in reasons else None)


def assumed(walls: Sequence[ModelWall], place: Place) -> list[Problem]:
    readings: dict[Text, list[str]] = defaultdict(list)
    for wall in walls:
        values = () if wall.errors else each_value(wall.values)
        for note in dict.fromkeys(note for value in values for note in value.notes):
            readings[note].append(wall.element.id)
    return assumptions(readings, place)


def _ids(walls: Sequence[ModelWall]) -> Text:
    return some_ids([wall.element.id for wall in walls])
