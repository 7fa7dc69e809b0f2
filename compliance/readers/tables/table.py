"""A block with its topic: columns that are tied to fields, and rows that are records."""

import re
from collections import Counter
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from compliance import limits
from compliance.design.document import Remark
from compliance.design.findings import Path
from compliance.design.notation import Measure, quoted
from compliance.design.prose import names_other_unit
from compliance.design.scope import speaks_of_slit
from compliance.design.storeys import is_storeys
from compliance.messages import Place, Problem, tr
from compliance.readers.tables import captions, labels
from compliance.readers.tables.cells import DITTOS, LEFT, UP, Reading, read_cell
from compliance.readers.tables.grid import Cell, too_large
from compliance.readers.tables.headers import Block, Header, remarks_in
from compliance.readers.tables.headings import Headings
from compliance.readers.tables.ignored import UnknownColumns
from compliance.readers.tables.lexicon import IGNORED, LABELS, MARK_MODELS, ROW, Heading
from compliance.readers.tables.numbers import decimals_of
from compliance.readers.tables.remarks import weigh
from compliance.readers.tables.report import Report
from compliance.readers.tables.vocabulary import (
    AXIS_ENDS,
    BEAM_POSITION,
    COLUMN_POSITION,
    ID_OR_MARK,
    LOAD_POSITION,
    SECOND_CHOICE,
    Topic,
    fold,
)
from compliance.units import Dimension, Unit

_POSITIONS = {
    Topic.COLUMN_MARKS: COLUMN_POSITION,
    Topic.BEAM_MARKS: BEAM_POSITION,
    Topic.MARKS: BEAM_POSITION,
    Topic.LOADS: LOAD_POSITION,
}
_FORCES = (("Q",), ("M",), ("N",))
_FILLED_DOWN = tr("a blank storey or frame is taken to be that of the row above")


_Columns = list[tuple[Header, Heading | None]]


class Source(NamedTuple):
    """A column whose header is understood. `read` remembers what each distinct text says."""

    column: int
    heading: Heading
    read: dict[str, Reading]


class Table:
    def __init__(self, block: Block, topic: Topic, headings: Headings, report: Report) -> None:
        self.block, self.grid, self.topic, self.report = block, block.grid, topic, report
        if len(block.rows) * len(block.headers) > limits.CELLS:
            raise too_large(block.grid.whole)
        found = [(header, header.read(headings, topic)) for header in block.headers]
        self._position = self._position_column(found)
        found = [(h, read) for h, read in found if h.column != self._position and read != IGNORED]
        found = _with_symbol_of_axial_force(found)
        stated = captions.stated_units(block)
        self.sources = [
            Source(header.column, self._with_unit(header, heading, stated), {})
            for header, heading in found
            if heading
        ]
        self._tell_mark_from_id()
        key = self._settle_key()
        self._settle_twins()
        self._size_columns_by_axes()
        self._warn_of_mixed_units()
        report.warnings += captions.figures_above(block)
        self.paths = {path for source in self.sources for path in source.heading.paths}
        self.positions = [*dict.fromkeys(filter(None, (s.heading.position for s in self.sources)))]
        """Those that head columns."""
        self.rows = [
            row
            for row in block.rows
            if topic is Topic.DEFAULTS
            or (topic is Topic.STOREYS and any(map(is_storeys, self.grid.rows[row])))
            or captions.is_record(self.grid, row, key, report.warnings)
        ]
        self.dittos: set[Cell] = set()
        self._fill_dittos()
        self._fill_labels()
        remarks = dict(captions.remarks(block, set(self.rows)))
        self.pulls = any(map(captions.takes_tension_as_positive, remarks.values()))
        """Whether a positive N is tension here."""
        self.captioned = captions.captioned(block, set(self.rows), self._left_to_captions())
        unknown = [header for header, heading in found if not heading]
        self.unknown = UnknownColumns(
            block, topic, self.rows, unknown, self.paths, headings, report
        )
        loose = [*block.remarks, *remarks_in(self.grid, remarks)]
        if names_other_unit(self.grid.sheet) or speaks_of_slit(self.grid.sheet):
            loose.append(Remark(self.grid.sheet, self.grid.whole))
        weigh(loose, [source.heading for source in self.sources], headings, report)
        numbers = (
            self.grid.at(row, source.column)
            for source in self.sources
            if source.heading.spec and isinstance(source.heading.spec.notation, Measure)
            for row in self.rows
        )
        self.decimals = decimals_of(self.grid.delimiter, numbers)
        self._lengths = Counter(len(self.grid.rows[row]) for row in self.rows)

    @property
    def place(self) -> Place:
        return self.grid.place(self.block.top, self.sources[0].column if self.sources else 0)

    @property
    def force_units(self) -> set[str]:
        """Of its columns of forces; blank for one that names none."""
        forces = (s.heading for s in self.sources if s.heading.paths[0][2:] in _FORCES)
        return {each.unit.name if each.unit else "" for each in forces}

    @property
    def groups(self) -> list[list[int]]:
        """The rows of each record: one, or one for each position along a member."""
        if self._position is None:
            return [[row] for row in self.rows]
        return labels.grouped(self.grid, self.rows, self._label_columns(), self._position)

    def position(self, row: int) -> str:
        return "" if self._position is None else self.grid.at(row, self._position)

    def doubts(self, row: int) -> list[Problem]:
        return self.unknown.doubts(row)

    @cached_property
    def shared_cases(self) -> set[str]:
        """The names that one wall gives to several cases, which 方向 or 正負 then tells apart."""
        names, senses = self._columns(captions.CASE, "name"), self._columns(captions.CASE, "sense")
        others = [column for column in self._label_columns() if column not in (*names, *senses)]
        firsts = [rows[0] for rows in self.groups]
        return {each[0] for each in labels.repeat(self.grid, firsts, [*names, *others]) if names}

    def read(self, source: Source, text: str, row: int) -> Reading:
        reading = source.read[text] = read_cell(text, source.heading, self.decimals)
        if reading.remark:
            self.report.warnings.append(
                Problem(reading.remark, self.grid.place(row, source.column))
            )
        return reading

    def misaligned(self, row: int) -> Problem | None:
        """A separator inside an unquoted value shifts every cell after it."""
        grid = self.grid
        if not grid.delimiter or grid.turned:
            return None
        cells, width = grid.rows[row], len(self.block.headers)
        if len(cells) > width and (any(cells[width:]) or width in self._lengths):
            return Problem(
                tr(
                    "this row has {count} cells, but the header has {width}",
                    count=len(cells),
                    width=width,
                ),
                grid.place(row, width),
                tr(
                    "a value that holds `{delimiter}` needs quotation marks round it",
                    delimiter=grid.delimiter,
                ),
            )
        last = grid.unfinished and row == len(grid.rows) - 1
        last = last and len(cells) == min(self._lengths)
        if last and len(cells) < width and self._lengths[len(cells)] == 1:
            message = tr("the file ends in the middle of this row")
            return Problem(message, grid.place(row, len(cells) - 1))
        return None

    def _tell_mark_from_id(self) -> None:
        """A column headed 壁 holds marks if one of its names stands in several storeys."""
        ids, storeys = self._columns(("id",)), self._columns(captions.STOREY)
        headers = {header.column: fold(str(header)) for header in self.block.headers}
        if self.topic is not Topic.WALLS or self._columns(("mark",)) or not storeys:
            return
        for column in (each for each in ids if headers[each] in ID_OR_MARK.split()):
            at = self.grid.at
            placed = {(at(row, column), at(row, storeys[0])) for row in self.block.rows}
            placed = {pair for pair in placed if all(pair) and DITTOS.isdisjoint(pair)}
            if len({name for name, _ in placed}) < len(placed):
                self.sources = [
                    Source(column, s.heading._replace(paths=(("mark",),)), {})
                    if s.column == column
                    else s
                    for s in self.sources
                ]

    def _settle_key(self) -> int | None:
        """The column of the id or the mark. `No.` or `Name` serves where nothing else does."""
        key: Path = ("mark",) if self.topic in MARK_MODELS else ("id",)
        spare = [s for s in self.sources if s.heading.paths == (("id",),)]
        if key == ("id",):
            spare = [source for source in spare if source.heading.piece == "serial"]
        self.sources = [source for source in self.sources if source not in spare]
        keyed = any(s.heading.paths == (key,) and not s.heading.piece for s in self.sources)
        if spare and not keyed and self.topic in (Topic.WALLS, *MARK_MODELS):
            source = spare[-1]
            self.sources.insert(0, Source(source.column, Heading((key,), source.heading.spec), {}))
        self._name_members_by_id()
        return next((s.column for s in self.sources if s.heading.paths == (key,)), None)

    def _name_members_by_id(self) -> None:
        """Beside a column `wall`, a column `id` names the opening or the load case."""
        ids = [source for source in self.sources if source.heading.paths == (("id",),)]
        key = {Topic.OPENINGS: "openings", Topic.LOADS: "loads"}.get(self.topic)
        bare = [h.column for h in self.block.headers if fold(str(h)) == "id"]
        for source in (each for each in ids if key and len(ids) > 1 and each.column in bare):
            self.sources.remove(source)
            if all(other.heading.piece != "name" for other in self.sources):
                heading = Heading(((str(key), ROW),), source.heading.spec, "name")
                self.sources.append(Source(source.column, heading, {}))

    def _with_unit(
        self, header: Header, heading: Heading, stated: dict[Dimension, set[Unit]]
    ) -> Heading:
        measure = heading.spec and heading.spec.notation
        if not isinstance(measure, Measure):
            return heading
        units = {heading.unit} if heading.unit else stated.get(measure.dimension, set())
        unit = next(iter(units), None)
        if len(units) > 1 or (unit and unit.dimension != measure.dimension):
            names, shown = ", ".join(sorted(each.name for each in units)), quoted(str(header))
            message = tr(
                "cannot read the column {shown} in {names}; put its unit in the header",
                shown=shown,
                names=names,
            )
            self.report.errors.append(Problem(message, self.grid.place(header.row, header.column)))
            return heading._replace(unit=None)
        return heading._replace(unit=unit)

    def _warn_of_mixed_units(self) -> None:
        """Beside `Q (tf)`, a bare `M` is still in kN*m, which is unlikely to be meant."""
        forces = [s for s in self.sources if s.heading.paths[0][2:] in _FORCES]
        bare = [source for source in forces if source.heading.unit is None]
        if bare and any(s.heading.unit and "kN" not in s.heading.unit.name for s in forces):
            message = tr(
                "this column names no unit, so it is in kN or kN*m, unlike those beside it"
            )
            place = self.grid.place(self.block.top, bare[0].column)
            self.report.warnings.append(Problem(message, place))

    def _fill_dittos(self) -> None:
        """Copy into each ditto mark the cell that it repeats. One that is unclear stays."""
        grid, previous = self.grid, None
        for row in self.rows:
            cells = grid.rows[row]
            for column in () if DITTOS.isdisjoint(cells) else range(len(cells)):
                mark = cells[column]
                if mark not in DITTOS:
                    continue
                record = None if previous is None else (previous, column)
                beside = (row, column - 1) if column else None
                source = beside if mark in (UP if grid.turned else LEFT) else record
                # In a list that runs across, 〃 may repeat the bars above or those at its left.
                if grid.turned and mark not in UP | LEFT and beside and self._alike(column):
                    agreed = record is None or grid.at(*record) == grid.at(*beside)
                    source = beside if agreed else None
                if source and grid.at(*source):
                    grid.copy(source, (row, column))
                    self.dittos.add((row, column))
            previous = row

    def _alike(self, column: int) -> bool:
        pair = [s.heading.spec for s in self.sources if s.column in (column - 1, column)]
        return len(pair) == 2 and len({spec and spec.notation for spec in pair}) == 1

    def _columns(self, path: Path, piece: str = "") -> list[int]:
        return [
            s.column for s in self.sources if (s.heading.paths, s.heading.piece) == ((path,), piece)
        ]

    def _label_columns(self) -> list[int]:
        """Those that say which wall, member or load case a row is about."""
        paths = {captions.CASE, *((name,) for name in LABELS)}
        return [source.column for source in self.sources if source.heading.paths[0] in paths]

    def _position_column(self, found: _Columns) -> int | None:
        """It is known by its cells, since lists head it in many ways or not at all."""
        words = _POSITIONS.get(self.topic)
        for header, heading in found if words else ():
            if heading and heading.paths[0] not in (("mark",), ("axes",)):
                continue
            cells = {fold(cell) for cell in self.block.cells(header.column) - DITTOS} - {""}
            parts = (re.split("[,、]|(?<=[端央頭脚])(?=[^部])", cell)[0] for cell in cells)
            if words and cells and all(map(words.fullmatch, parts)):
                return header.column
        return None

    def _settle_twins(self) -> None:
        """Two columns of 軸 are its two ends. Beside 階 or 階高, 層 or 構造階高 is left out."""
        ends = self._columns(("axes",))
        headers = {
            header.column: fold(str(header).partition("(")[0]) for header in self.block.headers
        }
        spare = [
            source for source in self.sources if headers[source.column] in SECOND_CHOICE.split()
        ]
        given = {source.heading.paths for source in self.sources if source not in spare}
        self.sources = [
            Source(column, heading._replace(piece=[*AXIS_ENDS][ends.index(column)]), {})
            if len(ends) == 2 and column in ends
            else Source(column, heading, {})
            for column, heading, _ in self.sources
            if not (heading.paths in given and headers[column] in SECOND_CHOICE.split())
        ]

    def _size_columns_by_axes(self) -> None:
        """Beside bars by X and Y, a column's size is Dx × Dy too, unless it is headed B × D."""
        paths = {path for source in self.sources for path in source.heading.paths}
        headers = {header.column: fold(str(header)) for header in self.block.headers}
        for index, (column, heading, _) in enumerate(self.sources):
            by_axes = {(*heading.paths[0], name) for name in ("main_x", "hoops_x")} & paths
            if heading.piece == "plan section" and by_axes and "bxd" not in headers[column]:
                self.sources[index] = Source(column, heading._replace(piece="section by axes"), {})

    def _fill_labels(self) -> None:
        grid, rows, storeys = self.grid, self.rows, self._columns(captions.STOREY)
        if self.topic is Topic.LOADS:
            labels.fill_down(grid, rows, self._label_columns())
        elif self.topic in MARK_MODELS:
            marks = self._columns(("mark",))
            if self._position is not None:
                placed = {row for row in rows if self.position(row)}
                continued = [r for r in rows if r in placed or any(grid.at(r, c) for c in marks)]
                for previous, row in pairwise(continued):
                    if not any(grid.at(row, column) for column in marks):
                        labels.fill_down(grid, [previous, row], [*marks, *storeys])
                        labels.fill_down(grid, [previous, row], marks)
                marks = [*marks, self._position]
            # A blank storey means every storey, unless a mark would then be defined twice.
            blank = [row for row in rows if not any(grid.at(row, column) for column in storeys)]
            if storeys and labels.repeat(grid, blank, marks):
                labels.fill_down(grid, rows, storeys)
        elif places := self._columns(("axes",)) + self._columns(("axes",), "from"):
            placed_rows = [row for row in rows if grid.at(row, places[0])]
            if filled := labels.fill_down(
                grid, placed_rows, [*storeys, *self._columns(("frame",))]
            ):
                self.report.warnings.append(Problem(_FILLED_DOWN, grid.place(filled[0], places[0])))

    def _left_to_captions(self) -> set[Path]:
        """What the rows need, and may have from a title since no column gives it."""
        wanted: set[Path] = set()
        if self.topic is Topic.LOADS and any(path[:2] == captions.CASE for path in self.paths):
            wanted = {captions.TERM, *({captions.CASE} - self.paths)}
        if ("frame",) in self.paths and self.topic not in MARK_MODELS:
            wanted |= {captions.STOREY} - self.paths
        return wanted


def _with_symbol_of_axial_force(found: _Columns) -> _Columns:
    """In 軸力(N) the letter is the symbol, unless the shear is in newtons too."""
    in_newtons = {
        header: heading
        for header, heading in found
        if heading and heading.unit and heading.unit.name == "N"
    }
    if any(h.paths[0][-1] != "N" or str(e).count("N") > 1 for e, h in in_newtons.items()):
        return found
    return [(e, in_newtons[e]._replace(unit=None) if e in in_newtons else h) for e, h in found]
