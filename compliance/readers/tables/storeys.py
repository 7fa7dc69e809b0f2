"""Values that hold for a storey, from a table of storeys or from the conditions."""

from compliance.design.heights import STOREY_FIELDS
from compliance.design.storeys import ROOF, Storey, storey, storeys
from compliance.messages import Problem, Text
from compliance.readers.tables.records import Item, Record
from compliance.readers.tables.report import Report

STOREY = ("storey",)


def by_storey(
    given: list[tuple[str, Record]], walls: list[Item], report: Report
) -> dict[str, Item]:
    """The section `storeys`, from the bottom up. `given` holds records by the storeys they name."""
    if not given:
        return {}
    single = (label for label, _ in given if len(storeys(label)) == 1)
    labels = (*single, *filter(None, (wall.values.get(STOREY) for wall in walls)))
    names: dict[Storey, str] = {}
    for label in labels:
        names.setdefault(storey(label), label)
    items = {name: Item() for name in _from_the_bottom(names)}
    for label, record in given:
        for path in record.values.keys() - {(name,) for name in (*STOREY_FIELDS, "note")}:
            message = Text("this cannot be given by storey", "この項目は階ごとには指定できません")
            report.errors.append(Problem(message.about(".".join(path)), record.place(path)))
        covered = storeys(label)
        for name, item in items.items():
            if storey(name) in covered or not covered:
                item.add(record.copy())
    report.errors += [problem for item in items.values() for problem in item.problems]
    return items


def _from_the_bottom(names: dict[Storey, str]) -> list[str]:
    """Drawings list storeys from the top. A number that is skipped stays a storey."""
    listed = list(names)
    numbers = [each for each in listed if isinstance(each, int)]
    if len(numbers) + (ROOF in names) < len(listed):
        is_falling = listed[0] == ROOF or numbers[:2] != sorted(numbers[:2])
        return [names[each] for each in (listed[::-1] if is_falling else listed)]
    between = range(max(1, min(numbers, default=1)), max(numbers, default=0))
    ordered: list[Storey] = [*sorted({*numbers, *between}), *({ROOF} & names.keys())]
    return [names.get(each, f"{each}F") for each in ordered]
