"""The warnings that say which walls were left out and what was assumed of the rest."""

from collections import defaultdict
from collections.abc import Sequence

from compliance.design.survey import assumptions, some_ids
from compliance.messages import Place, Problem, Text
from compliance.readers.stbridge.values import each_value
from compliance.readers.stbridge.wall import NOT_SHEAR, ModelWall


def left_out(walls: Sequence[ModelWall], place: Place) -> Problem:
    if not walls:
        return Problem(Text("the model has no walls", "モデルに壁がありません"), place)
    reasons: dict[Text, list[ModelWall]] = defaultdict(list)
    for wall in walls:
        if wall.left_out:
            reasons[wall.left_out].append(wall)
    total, count = len(walls), sum(map(len, reasons.values()))
    en = "; ".join(f"{len(some)} {why.en} ({_ids(some).en})" for why, some in reasons.items())
    ja = "、".join(f"{why.ja}壁 {len(some)} 枚 ({_ids(some).ja})" for why, some in reasons.items())
    help = Text(
        "add --all-walls to check those not marked as shear walls too",
        "--all-walls を付けると、耐震壁の指定がない壁も検定します",
    )
    return Problem(
        Text(
            f"{count} of the model's {total} walls left out" + (en and f": {en}"),
            f"モデルの壁 {total} 枚のうち {count} 枚を除外しました" + (ja and f": {ja}"),
        ),
        place,
        help if NOT_SHEAR in reasons else None,
    )


def assumed(walls: Sequence[ModelWall], place: Place) -> list[Problem]:
    readings: dict[Text, list[str]] = defaultdict(list)
    for wall in walls:
        values = () if wall.errors else each_value(wall.values)
        for note in dict.fromkeys(note for value in values for note in value.notes):
            readings[note].append(wall.element.id)
    return assumptions(readings, place)


def _ids(walls: Sequence[ModelWall]) -> Text:
    return some_ids([wall.element.id for wall in walls])
