"""Finding the tables in a grid: their headers, which way they run, and their rows."""

import re
from collections.abc import Iterator
from itertools import compress, count, islice, pairwise

from compliance.design.notation import find_unit, normalise
from compliance.design.storeys import is_storeys
from compliance.readers.tables.conditions import conditions, content_column
from compliance.readers.tables.grid import Grid
from compliance.readers.tables.headers import Block, Header, units_in
from compliance.readers.tables.headings import Heading, Headings
from compliance.readers.tables.vocabulary import COLUMN_POSITION, Topic, fold

_SEARCHED_ROWS, _SEARCHED_COLUMNS = 50, 8
_CONDITIONS_SEARCHED = 200
NUMBER = re.compile(r"-?[0-9][0-9.,]*")
_TONNES = ("ton", "tm", "t・m", "t*m", "kg", "t")
_NO_UNIT = frozenset({"", "単位", "unit", "units", "本", "text"})


def find_blocks(grid: Grid, headings: Headings) -> Iterator[Block]:
    """The tables of a grid, from the top. Their records are rows, in a turned grid if need be."""
    for part in _side_by_side(grid, headings):
        yield from _with_conditions(part, headings)


def _side_by_side(grid: Grid, headings: Headings) -> list[Grid]:
    """The grid, cut at each empty column that has a table's own key on either side."""
    rows = _filled(grid)
    used = sorted({column for row in rows for column in compress(count(), grid.rows[row])})
    starts = [after for before, after in pairwise([-2, *used]) if after - before > 1]

    def keys(first: int, last: int | None) -> set[object]:
        cells = (text for row in rows[:_SEARCHED_ROWS] for text in grid.rows[row][first:last])
        found = (headings.anywhere(text) for text in cells if text)
        return {h.paths for h in found if h and _keyed([h]) and not h.piece}

    own = [keys(*each) for each in pairwise([*starts, None])] if 1 < len(starts) < 20 else []  # type: ignore[arg-type]
    cuts = [start for n, start in enumerate(starts[: len(own)]) if any(own[n] & o for o in own[:n])]
    return (
        [grid.part(columns=slice(*each)) for each in pairwise([0, *cuts, None])] if cuts else [grid]
    )


def _with_conditions(grid: Grid, headings: Headings) -> Iterator[Block]:
    """A list of conditions runs from its header to that of another table, or to the end."""
    filled = _filled(grid, _CONDITIONS_SEARCHED)
    top = next((row for row in filled if content_column(grid, row) is not None), None)
    if top is None:
        yield from _either_way(grid, headings)
        return
    start = next((n + 1 for n in reversed(filled) if n < top and len(grid.typed(n)) > 2), 0)
    below = [row for row in _filled(grid) if row > top]
    ends = (
        row
        for row in below
        if content_column(grid, row) is not None
        or _is_header([*grid.typed(row).values()], headings, least=3)
        or _heads_storeys(grid, row, headings)
    )
    end = next(ends, len(grid.rows))
    rows = [row for row in below if row < end]
    if rows and end < len(grid.rows) and len(grid.typed(rows[-1])) == 1:
        end = rows.pop()
    if start:
        yield from _either_way(grid.part(rows=slice(start)), headings)
    yield conditions(grid, [row for row in filled if start <= row < top], top, rows)
    if end < len(grid.rows):
        yield from _with_conditions(grid.part(rows=slice(end, None)), headings)


def _heads_storeys(grid: Grid, row: int, headings: Headings) -> bool:
    found = [headings.anywhere(text) for text in grid.typed(row).values()]
    return (
        len(found) > 1 and all(found) and found[0] is not None and found[0].paths == (("storey",),)
    )


def _either_way(grid: Grid, headings: Headings) -> Iterator[Block]:
    row, merit = _first_header(grid, headings)
    if merit[0] < 4:
        indent = min((c for r in _filled(grid, _SEARCHED_ROWS) for c in grid.typed(r)), default=0)
        corner = grid.turn(indent + _SEARCHED_COLUMNS, 400)
        column, turned_merit = _first_header(corner, headings)
        if turned_merit > merit:
            return _turned_blocks(grid.turn(), column, headings)
    return _blocks(grid, row, headings) if merit[0] else iter(())


def _filled(grid: Grid, most: int | None = None) -> list[int]:
    return list(islice((row for row, cells in enumerate(grid.rows) if any(cells)), most))


def _first_header(grid: Grid, headings: Headings) -> tuple[int, tuple[int, int]]:
    """The row that is most like a header, with how many words are known and how few are not."""
    best = (0, (0, 0))
    for row in (row for row in _filled(grid, _SEARCHED_ROWS) if grid.typed(row)):
        cells = list(grid.typed(row).values())
        found = [headings.anywhere(text) for text in cells[:200] if not NUMBER.fullmatch(text)]
        known = {(heading.paths, heading.piece) for heading in found if heading}
        merit = (len(known), len(known) - len(cells))
        if known and merit > best[1]:
            best = (row, merit)
        # A later table of the same sheet may have a fuller header, yet must not hide this one.
        if _is_header(cells, headings, least=3):
            return row, merit
    return best


def _is_header(cells: list[str], headings: Headings, least: int = 5) -> bool:
    """Whether a row has an id or a mark among known words: most of its cells, or `least`."""
    if any(map(NUMBER.fullmatch, cells)):
        return False
    found = [heading for heading in map(headings.anywhere, cells) if heading]
    distinct = len(set(found))
    return _keyed(found) and distinct > 1 and (len(found) * 2 > len(cells) or distinct >= least)


def _keyed(found: list[Heading]) -> bool:
    """Whether a wall or a member is named: by an id, a mark or its place."""
    paths = {heading.paths[0] for heading in found}
    return bool(paths & {("id",), ("mark",)}) or {("frame",), ("axes",)} <= paths


def _blocks(grid: Grid, first: int, headings: Headings) -> Iterator[Block]:
    filled = _filled(grid)
    span = _span(grid, first, 0, headings)
    titles, rows = [row for row in filled if row < span[0]], list[int]()
    for row in filled:
        if row <= span[-1]:
            continue
        cells = grid.rows[row]
        if any(map(NUMBER.fullmatch, cells)) or not _is_header([*filter(None, cells)], headings):
            rows.append(row)
            continue
        following = _span(grid, row, span[-1] + 1, headings)
        rows = [each for each in rows if each < following[0]]
        above = _take_titles(grid, rows)
        yield _block(grid, titles, span, rows)
        # A header that is only repeated, on a new page, keeps the title and units of the first.
        repeated = grid.rows[row] in (grid.rows[each] for each in span)
        titles, span, rows = [*titles[:20], *above] if repeated else above, following, []
    yield _block(grid, titles, span, rows)


def _take_titles(grid: Grid, rows: list[int]) -> list[int]:
    """Remove the lines that head the next table: a few lone cells after an empty row."""
    for start in range(len(rows) - 1, max(len(rows) - 4, -1), -1):
        if len(grid.typed(rows[start])) > 1:
            break
        if not any(grid.rows[rows[start] - 1]):
            titles, rows[start:] = rows[start:], []
            return titles
    return []


def _turned_blocks(grid: Grid, first: int, headings: Headings) -> Iterator[Block]:
    """A list with a column for each mark starts again wherever its 符号 row is repeated."""
    span = _span(grid, first, 0, headings)
    filled = _filled(grid)
    whole = _block(
        grid, [r for r in filled if r < span[0]], span, [r for r in filled if r > span[-1]]
    )
    parts: list[list[Header]] = [[]]
    keyed = False
    for header in (each for each in whole.headers if whole.cells(each.column)):
        heading = header.read(headings, Topic.MARKS)
        is_mark = heading and heading.paths == (("mark",),) and not heading.piece
        if is_mark and not all(
            COLUMN_POSITION.fullmatch(fold(c)) for c in whole.cells(header.column)
        ):
            if keyed:
                before = parts[-1][-1].read(headings, Topic.MARKS)
                leads = before and before.paths == (("storey",),) and len(parts[-1]) > 2
                parts.append([parts[-1].pop()] if leads else [])
            keyed = True
        parts[-1].append(header)
    for headers in parts:
        rows = [row for row in whole.rows if any(grid.at(row, h.column) for h in headers)]
        yield Block(grid, whole.titles, whole.top, headers, rows)


def _span(grid: Grid, row: int, floor: int, headings: Headings) -> range:
    """The rows, up to three and among them `row`, that together make the best header."""

    def meaning(span: range) -> list[Heading]:
        return [h for header in _headers(grid, span) if (h := header.read(headings))]

    best = range(row, row + 1)
    found = meaning(best)
    for start, stop in ((0, 2), (-1, 1), (0, 3), (-1, 2), (-2, 1)):
        span = range(row + start, row + stop)
        if span[0] < floor or span[-1] >= len(grid.rows):
            continue
        if all(_may_head(grid, each, row) for each in span if each != row):
            other = meaning(span)
            gain = len(set(other)) - len(set(found))
            better = gain > 0 or (gain == 0 and other != found and len(span) > len(best))
            if better and (_keyed(other) or not _keyed(found)):
                best, found = span, other
    return best


def _may_head(grid: Grid, row: int, main: int) -> bool:
    typed = grid.typed(row)
    if not typed or any(map(NUMBER.fullmatch, typed.values())) or _is_units(grid, row):
        return row < main and grid.turned and bool(typed)
    is_title = len(typed) == 1 and min(typed) <= min(grid.typed(main))
    return not is_title or (row > main and not is_storeys(typed[min(typed)]))


def _is_units(grid: Grid, row: int) -> bool:
    own = [text for column, text in grid.typed(row).items() if (row, column) not in grid.copies]
    texts = [normalise(text).strip("()[] ") for text in own]
    if "M" in texts and not any(text.lower().startswith("kn") for text in texts):
        return False
    units = sum(bool(find_unit(text)) or text.lower() in _TONNES for text in texts)
    others = [text for text in texts if fold(text) not in _NO_UNIT]
    return units * 2 > len(others) and not any(map(NUMBER.fullmatch, texts))


def _headers(grid: Grid, span: range) -> list[Header]:
    headers: list[Header] = []
    merged = any(
        (row, column) in grid.copies for row in span for column in range(_width(grid, span))
    )
    group: tuple[str, ...] = ()
    for column in range(_width(grid, span)):
        cells = [grid.at(row, column) for row in span]
        texts = tuple(dict.fromkeys(filter(None, cells)))
        start = next((depth for depth, text in enumerate(cells) if text), 0)
        # Without merged cells, as in a CSV file, a group's name stands over its first column only.
        spread = () if merged else group[:start]
        group = (*spread, *texts)[:-1]
        row = max((row for row in span if grid.at(row, column)), default=span[-1])
        headers.append(Header(column, row, texts, spread))
    return headers


def _width(grid: Grid, span: range) -> int:
    return max(len(grid.rows[row]) for row in span)


def _block(grid: Grid, titles: list[int], span: range, rows: list[int]) -> Block:
    headers = _headers(grid, span)
    if rows and _is_units(grid, rows[0]):
        below, rows = rows[0], rows[1:]
        for index, header in enumerate(headers):
            unit = normalise(grid.at(below, header.column)).strip("()[] ")
            own = grid.copies.get((below, header.column), (below,))[0] == below
            repeated = find_unit(unit) in units_in(str(header))
            if header.texts and own and not repeated and fold(unit) not in _NO_UNIT:
                texts = (*header.texts[:-1], f"{header.texts[-1]} ({unit})")
                headers[index] = Header(header.column, header.row, texts, header.spread)
    return Block(grid, titles, span[-1], headers, rows)
