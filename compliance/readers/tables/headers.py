"""The header over one column of a table, and a block of rows under such headers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from compliance.design.notation import find_unit, normalise
from compliance.readers.tables.grid import Grid
from compliance.readers.tables.headings import Heading, Headings
from compliance.readers.tables.vocabulary import PIECES, Topic, fold
from compliance.units import Unit

_MEMBER_WORD = re.compile("柱|梁|開口|column|beam|girder|opening", re.IGNORECASE)
_RESULT_WORD = re.compile(
    "許容|必要|終局|耐力|ひび割れ|変更前|旧|allow|required|capacity|ultimate", re.IGNORECASE
)
_OF_THE_PANEL = re.compile(r"(?:非?耐力壁|耐震壁)\S*")


@dataclass(frozen=True)
class Header:
    """The texts above one column, from the top. `spread` are borrowed from the column before."""

    column: int
    row: int
    texts: tuple[str, ...]
    spread: tuple[str, ...] = ()

    def __str__(self) -> str:
        return " ".join(self.texts)

    def read(self, headings: Headings, topic: Topic | None = None) -> Heading | None:
        """By all its texts, or else without the groups over it, such as 寸法."""
        if answered := headings.answered(str(self), topic):
            return answered
        texts = (*self.spread, *self.texts)
        for start, text in _readings(texts):
            heading = headings.read(text, topic) if topic else headings.anywhere(text)
            if not heading:
                continue
            # 開口 over 縦筋 is not the wall's 縦筋, and 許容 over せん断力 is no load.
            passed = " ".join(texts[len(self.spread) : start])
            if topic is Topic.WALLS and len(heading.paths[0]) == 1 and _MEMBER_WORD.search(passed):
                return None
            if heading.paths[0][:1] != ("stated",) and _RESULT_WORD.search(
                _OF_THE_PANEL.sub("", passed)
            ):
                return None
            units = units_in(" ".join(texts[:start]))
            return heading._replace(unit=units[-1]) if units and not heading.unit else heading
        return None


def _readings(texts: tuple[str, ...]) -> Iterator[tuple[int, str]]:
    """With how many texts each passes over. 材料 over 縦 says what 縦 over 材料 does."""
    for start in range(len(texts)):
        rest = texts[start:]
        yield start, " ".join(rest)
        if len(rest) > 1 and any(fold(rest[-2]) in words.split() for words in PIECES.values()):
            yield start, " ".join((*rest[:-2], rest[-1], rest[-2]))


@dataclass
class Block:
    """A header and the rows below it. `titles` are the rows above, by their index.

    `topic` is set where the layout settles it. `captions` are titles that are no rows of `grid`.
    """

    grid: Grid
    titles: list[int]
    top: int
    headers: list[Header]
    rows: list[int]
    topic: Topic | None = None
    captions: list[str] = field(default_factory=list)

    def cells(self, column: int) -> set[str]:
        """The distinct texts under a header."""
        return {normalise(self.grid.at(row, column)) for row in self.rows} - {""}

    def title_lines(self) -> list[str]:
        return [*self.captions, *("\t".join(self.grid.typed(row).values()) for row in self.titles)]


def units_in(text: str) -> list[Unit]:
    found = map(find_unit, re.findall(r"[(\[]([^()\[\]]*)[)\]]", normalise(text)))
    return [unit for unit in found if unit]
