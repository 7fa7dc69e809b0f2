"""Labels that a table writes once, on the first of the rows that they hold for."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from compliance.readers.tables.grid import Grid


def fill_down(grid: Grid, rows: Sequence[int], columns: Sequence[int]) -> list[int]:
    """Fill each row's blank labels, up to its first own one, from the row above. Gives those rows.

    A blank that follows a label is left: a new wall takes nothing from the one before it.
    """
    filled = []
    for previous, row in pairwise(rows):
        for column in sorted(columns):
            if grid.at(row, column):
                break
            if grid.at(previous, column):
                grid.copy((previous, column), (row, column))
                filled.append(row)
    return filled


def repeat(grid: Grid, rows: Sequence[int], columns: Sequence[int]) -> list[tuple[str, ...]]:
    """The labels that several of `rows` have in common."""
    counts = Counter(tuple(grid.at(row, column) for column in columns) for row in rows)
    return [labels for labels, count in counts.items() if count > 1]


def grouped(
    grid: Grid, rows: Sequence[int], labels: Sequence[int], position: int
) -> list[list[int]]:
    """The rows that have the same labels, each at another position."""
    groups: list[list[int]] = []
    latest: dict[tuple[str, ...], list[int]] = {}
    for row in rows:
        key = tuple(grid.at(row, column) for column in labels)
        taken = (grid.at(other, position) for other in latest.get(key, ()))
        if key not in latest or grid.at(row, position) in taken:
            latest[key] = []
            groups.append(latest[key])
        latest[key].append(row)
    return groups
