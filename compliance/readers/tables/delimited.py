"""CSV and TSV. The separator is the one that splits a header into known words."""

import csv
import io
import re
from collections.abc import Callable

from compliance import limits
from compliance.files import decode
from compliance.messages import Place, error, tr
from compliance.readers.tables.grid import Grid, too_large

_DELIMITERS = ",\t;|"
_FILLED = re.compile(r"(\w).*")
_DECLARED = re.compile(r'"?sep=([,\t;|])"?[,\t;|]*\n', re.IGNORECASE)


def read_delimited(content: bytes, name: str, is_heading: Callable[[str], bool]) -> Grid:
    text = decode(content, name)
    declared = _DECLARED.match(text)
    delimiter = declared[1] if declared else _delimiter(text, is_heading)
    if text.count(delimiter) + text.count("\n") > limits.CELLS:
        raise too_large(Place(name))
    # Excel may save every empty row of a sheet, so only lines with something in them count.
    if text.count("\n") > limits.ROWS and len(_FILLED.findall(text)) > limits.ROWS:
        raise error(
            tr("the file has more than the limit of {limit} lines", limit=limits.ROWS), Place(name)
        )
    grid = Grid(name, [], delimiter=delimiter, unfinished=not text.endswith("\n"))
    start = declared.end() if declared else 0
    # Strict parsing finds a quote left open, which would swallow rows; it also refuses `"a" ,`.
    body = re.sub(rf'(?<!")" +(?=[{delimiter}\n])', '"', text[start:])
    reader = csv.reader(io.StringIO(body), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = first = 2 if declared else 1
    try:
        for cells in reader:
            if len(cells) > limits.COLUMNS:
                raise too_large(Place(name, line))
            grid.rows.append(list(map(str.strip, cells)))
            grid.lines.append(line)
            line = first + reader.line_num
    except csv.Error:
        raise error(
            tr("a quotation mark in this row is left open or misplaced, or a cell is too long"),
            Place(name, line),
            tr("the file may be cut off"),
        ) from None
    return grid


def _delimiter(text: str, is_heading: Callable[[str], bool]) -> str:
    head = text[:100_000]
    lines = head.split("\n")[:60]

    def merit(delimiter: str) -> tuple[int, int]:
        cells = {
            cell.strip('" ')
            for line in lines
            if delimiter in line
            for cell in line.split(delimiter, 12)[:12]
        }
        return sum(map(is_heading, cells)), head.count(delimiter)

    found = [delimiter for delimiter in _DELIMITERS if delimiter in head] or [","]
    return max(found, key=merit) if len(found) > 1 else found[0]
