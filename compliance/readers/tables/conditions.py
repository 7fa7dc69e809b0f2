"""A sheet of conditions: a row for each item, under 項目 and 内容."""

from compliance.design.materials import names_a_grade, names_sizes
from compliance.design.storeys import is_storeys
from compliance.readers.tables.grid import Grid
from compliance.readers.tables.headers import Block, Header
from compliance.readers.tables.vocabulary import CONTENT, ITEM, UNIT, Topic, fold


def content_column(grid: Grid, row: int) -> int | None:
    """The column of the values, if this row heads a list of conditions."""
    words = {column: fold(text) for column, text in grid.typed(row).items()}
    items = [column for column, word in words.items() if word in ITEM.split()]
    contents = [column for column, word in words.items() if word in CONTENT.split()]
    return contents[0] if items and len(contents) == 1 and items[0] < contents[0] else None


def conditions(grid: Grid, titles: list[int], top: int, rows: list[int]) -> Block:
    """As a table that runs across, with the one record. `top` is the row of 項目 and 内容."""
    content = content_column(grid, top)
    assert content is not None
    units = [column for column, text in grid.typed(top).items() if fold(text) in UNIT.split()]
    headers, group = [], ""
    for row in rows:
        typed = grid.typed(row)
        labels = {c: text for c, text in typed.items() if c < content and c not in units}
        if not labels and content not in typed:
            continue
        # Without merged cells, a group's name stands in its first row only.
        first = min(grid.typed(top))
        spread = (group,) if group and first not in labels else ()
        group = labels.get(first, group)
        texts = [
            *(() if labels else spread),
            *(text for text in labels.values() if not text.isdigit()),
        ]
        texts += [f"({typed[c]})" for c in units if typed.get(c, "-").strip("-ー－")]
        remarks = (text for column, text in typed.items() if column > content)
        texts += [text for text in remarks if _narrows(text, typed.get(content, ""))]
        label = max(labels, default=first)
        headers.append(Header(row, label, tuple(texts), spread if labels else ()))
    captions = [" ".join(grid.typed(row).values()) for row in titles]
    return Block(grid.turn(), [], content - 1, headers, [content], Topic.DEFAULTS, captions)


def _narrows(remark: str, value: str) -> bool:
    """Whether a remark says which bars or storeys the value is for."""
    of_sizes = names_a_grade(value) and not names_sizes(value) and names_sizes(remark)
    return of_sizes or is_storeys(remark)
