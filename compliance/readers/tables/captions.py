"""Rows that are no records: titles, totals and footnotes, and the units that they state."""

import re

from compliance.design.notation import find_unit, normalise, quoted
from compliance.design.storeys import is_storeys
from compliance.messages import Problem, Text
from compliance.readers.tables.grid import Grid
from compliance.readers.tables.layout import NUMBER, Block
from compliance.units import FORCE, LENGTH, MOMENT, Dimension, Unit

_TOTAL = re.compile(
    r"(?:(?:grand |sub ?)?totals?|sum|average|[総合小]? ?計|平均|以上|以下余白):?", re.IGNORECASE
)
_COMMENT = re.compile(r"#\s|//|```")
_FOOTNOTE = re.compile(
    r"※|注[)\s:0-9記意]|備考|凡例|\*[\s0-9]|(?:notes?|source)\s*[:)0-9]", re.IGNORECASE
)
_UNITS = re.compile(r"(?:単位|\bunits?\b)(.*)", re.IGNORECASE)
# Not N or M: in a title such as 応力 (Q, M, N) they are the forces.
_BRACKETED = re.compile(r"[(\[]((?:(?:tf|kgf|kN|[cm]?m)[,、・* ]*){1,6})[)\]]$")
_TERMS = {"long": re.compile(r"長期|常時|\blong\b"), "short": re.compile(r"短期|地震|\bshort\b")}
_TONNES = {"t": "tf", "ton": "tf", "tm": "tf*m", "t・m": "tf*m", "t*m": "tf*m", "kg": "kgf"}


def is_caption(text: str) -> bool:
    """Whether a row that starts with `text` may be taken for a total, a footnote or a title."""
    text = normalise(text)
    return bool(_TOTAL.fullmatch(text) or _is_footnote(text) or _is_title(text))


def _is_footnote(text: str) -> bool:
    return bool(_COMMENT.match(text) or _FOOTNOTE.match(text))


def _is_title(text: str) -> bool:
    return not text.startswith("'") and ((" " in text and len(text) > 20) or is_storeys(text))


def is_record(grid: Grid, row: int, key: int | None, warnings: list[Problem]) -> bool:
    """`key` is the column of the id or the mark. A doubtful row is left out with a warning."""
    cells = grid.rows[row]
    filled = list(filter(None, cells))
    first, name = normalise(filled[0]), "" if key is None else normalise(grid.at(row, key))
    if _TOTAL.fullmatch(name or first):
        return False
    if len(set(filled)) > 1 and not grid.copies and not _is_footnote(first):
        return True
    own = [column for column, text in enumerate(cells) if text and (row, column) not in grid.copies]
    if not own:
        return False
    if len(own) == 1 and len(set(filled)) == 1:
        if _is_footnote(first):
            return False
        if len(filled) == 1 and not _is_title(first):
            return True
    elif not _COMMENT.match(first) and not (
        _is_footnote(name or first) and not any(map(NUMBER.fullmatch, filled))
    ):
        return True
    warnings.append(_passed_over(grid, row, own[0]))
    return False


def figures_above(block: Block) -> list[Problem]:
    """A warning if what stands above the header looks like a table rather than a title."""
    for row in () if block.grid.turned else block.titles:
        typed = block.grid.typed(row)
        if len(typed) > 2 and any(map(NUMBER.fullmatch, typed.values())):
            return [_passed_over(block.grid, row, min(typed))]
    return []


def _passed_over(grid: Grid, row: int, column: int) -> Problem:
    shown = quoted(grid.at(row, column))
    message = Text(
        f"the row of {shown} is taken for a title or a remark, and ignored",
        f"{shown} の行は表題か注記とみなして無視します",
    )
    return Problem(message, grid.place(row, column))


def stated_units(block: Block) -> dict[Dimension, set[Unit]]:
    """Those of a line such as 単位: cm, tf, above the table or below it."""
    grid = block.grid
    lines = [list(grid.typed(row).values()) for row in block.titles]
    lines += [[*typed.values()] for row in block.rows[-5:] if len(typed := grid.typed(row)) < 3]
    if grid.turned:
        lines += [[grid.at(row, at) for row in range(len(grid.rows))] for at in range(3)]
    stated: dict[Dimension, set[Unit]] = {}
    texts = (normalise(" ".join(line)) for line in lines)
    for match in filter(None, (_UNITS.search(text) or _BRACKETED.search(text) for text in texts)):
        for word in re.findall(r"[A-Za-z][A-Za-z0-9/*・·]*", match[1]):
            # Capital M and N in such a line are likelier the forces than metres and newtons.
            named = word == "M" or (word == "N" and re.search("kN|tf", match[1], re.IGNORECASE))
            unit = find_unit(_TONNES.get(word, word))
            if unit and not named and word != "in":
                stated.setdefault(unit.dimension, set()).add(unit)
    for force in () if MOMENT in stated else stated.get(FORCE, ()):
        lengths = {unit.name for unit in stated.get(LENGTH, ())}
        moment = find_unit(f"{force.name}*{'mm' if force.name == 'N' else 'm'}")
        # With no moment to go with it, the force itself is offered, and so refused by its column.
        fits = moment and (force.name == "kN" or lengths <= {"m", "mm"})
        stated.setdefault(MOMENT, set()).add(moment if moment and fits else force)
    return stated


def long_term_rows(block: Block, records: list[int]) -> set[int]:
    """The records that stand under a title, or in a sheet, that says 長期."""
    grid, wanted, found = block.grid, set(records), set()
    term = _term_in(grid.sheet)
    for row in (*block.titles, *block.rows):
        if row not in wanted:
            term = _term_in(" ".join(grid.typed(row).values())) or term
        elif term == "long":
            found.add(row)
    return found


def _term_in(caption: str) -> str | None:
    named = [term for term, words in _TERMS.items() if words.search(caption.lower())]
    return named[-1] if named else None
