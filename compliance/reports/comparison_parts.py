"""What every report of a comparison says: the names of its sides, and the inputs that changed."""

from typing import NamedTuple

from compliance.comparison import Comparison
from compliance.comparison.inputs import InputChange
from compliance.comparison.sides import name_of
from compliance.messages import Text
from compliance.reports.findings.wording import Wording
from compliance.reports.naming import bars_text, joined
from compliance.reports.words import some_walls

ABSENT = "-"
CHANGED_INPUTS = Text("Inputs that changed", "変更された入力")
CHANGED_WALLS = Text("Walls whose status changes", "判定が変わった壁")


class ChangedInput(NamedTuple):
    name: Text
    before: Text
    after: Text
    place: Text
    walls: Text


def title(comparison: Comparison) -> Text:
    if comparison.of == "packs":
        return Text("Comparison of rules", "規定の比較書")
    return Text("Follow-up of findings", "指摘事項 是正確認書")


def earlier_number(comparison: Comparison) -> Text:
    if comparison.of == "packs":
        return Text("Base No.", "基準側 No.")
    return Text("Earlier No.", "前回 No.")


def side_names(comparison: Comparison) -> tuple[Text, Text]:
    if comparison.of == "revisions":
        return Text("Before", "変更前"), Text("After", "変更後")
    base, variant = name_of(comparison.before.program), name_of(comparison.after.program)
    if base != variant:
        return Text(base), Text(variant)
    return Text(f"{base} (base)", f"{base} (基準)"), Text(f"{base} (variant)", f"{base} (比較対象)")


def walls_by_change(comparison: Comparison) -> dict[InputChange, list[str]]:
    """A change to a mark is told once, with all the walls that it reaches."""
    walls: dict[InputChange, list[str]] = {}
    for wall in comparison.walls:
        for change in wall.inputs:
            walls.setdefault(change, []).append(wall.id)
    return walls


def changed_inputs(comparison: Comparison, before: Wording, after: Wording) -> list[ChangedInput]:
    rows = []
    for (path, old, new), walls in walls_by_change(comparison).items():
        first, second = (bars_text(each.text if each else ABSENT) for each in (old, new))
        places = (words.place(each.place) for words, each in ((before, old), (after, new)) if each)
        place = joined(dict.fromkeys(places), " → ", " → ")
        rows.append(ChangedInput(after.field(path), first, second, place, some_walls(walls)))
    return rows
