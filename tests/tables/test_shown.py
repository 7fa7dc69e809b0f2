"""A cell says the same in every format of workbook."""

import io
import struct
from functools import cache
from pathlib import Path

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

import compliance
from compliance.messages import ComplianceError
from compliance.readers.tables.grid import STRUCK, UNCALCULATED
from compliance.readers.tables.number_formats import format_number, format_text
from compliance.readers.tables.shown import EPOCH_1900
from compliance.readers.tables.workbook import read_workbook
from tests.tables import samples
from tests.tables.packages import edited, ods, unzipped, zipped
from tests.tables.sheets import faults, read, warnings

FAULTS = Path(__file__).parents[1] / "faults" / "files"
EVERY_FORMAT = pytest.mark.parametrize("ending", ["xlsx", "ods", "xls"])


@cache
def sample(ending):
    if ending == "xlsx":
        return samples.workbook()
    return (samples.SAVED / f"samples.{ending}").read_bytes()


def sheets(content, said=None):
    return {grid.sheet: grid for grid in read_workbook(content, "t", [] if said is None else said)}


def written(fill):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        fill(book.add_worksheet("S"), book)
    return content.getvalue()


@EVERY_FORMAT
def test_number_formats(ending):
    shown = [cells[0] for cells in sheets(sample(ending))["formats"].rows]
    expected = [text for _, _, text in samples.FORMATS]
    assert shown == expected


@pytest.mark.parametrize(
    ("code", "shown"),
    [("0 tf", "300 tf"), ("0 kN*m", "300 kN*m"), ("0.0 mm", "300 mm"), ("0[tf]", "300 tf")],
)
def test_a_unit_that_a_program_left_unquoted(code, shown):
    assert format_number(300, code, EPOCH_1900) == shown


@settings(max_examples=300)
@given(
    st.lists(st.sampled_from([*'0#?,.;"\\_*[]@%/ (m-', "E+0", "[>1]", "[$k]"])).map("".join),
    st.floats(),
)
def test_no_format_makes_a_cell_blank(code, number):
    assert format_number(number, code, EPOCH_1900)
    assert "text" in format_text("text", code)


@EVERY_FORMAT
def test_errors_are_not_blanks(ending):
    assert sheets(sample(ending))["formulas"].rows[0] == ["#DIV/0!", "#REF!", "#N/A", "180"]


@pytest.mark.parametrize("ending", ["ods", "xls"])
def test_a_calculated_zero_or_empty_text_is_a_result(ending):
    assert sheets(sample(ending))["formulas"].rows[1] == ["0", "", "end"]


def test_a_formula_that_no_program_calculated():
    recalculation = struct.pack("<3H", 0x01C1, 8, 0x01C1)
    old = sample("xls").replace(recalculation, struct.pack("<3H", 0x0FFF, 8, 0))
    for content in (sample("xlsx"), old):
        assert sheets(content)["formulas"].rows[1] == [UNCALCULATED, UNCALCULATED, "end"]
    for kind in ("", 'office:value-type="string"', 'office:value-type="float"'):
        content = ods(f'><table:table-cell table:formula="of:=60+50" {kind}/>')
        assert sheets(content)["S"].rows == [[UNCALCULATED]]


@pytest.mark.parametrize(("result", "shown"), [(b"<v></v>", ""), (b"", UNCALCULATED)])
def test_an_empty_text_differs_from_no_result(result, shown):
    content = written(lambda sheet, _: sheet.write_row(0, 0, ['=""', "end"]))
    content = edited(content, b' fullCalcOnLoad="1"', b"")
    content = edited(content, b'><f>""</f><v>0</v>', b' t="str"><f>""</f>' + result)
    assert sheets(content)["S"].rows == [[shown, "end"]]


@EVERY_FORMAT
def test_struck_text_is_never_a_value(ending):
    said = []
    assert sheets(sample(ending), said)["struck"].rows == [
        ["D10@200", "𠮷 new", "180", "", STRUCK],
        [],
        ["W2", STRUCK, STRUCK, "", STRUCK],
    ]
    assert [str(problem.place) for problem in said] == ["t struck!A1"]


def with_struck(rows, cells):
    def fill(sheet, book):
        struck = book.add_format({"font_strikeout": True})
        for row, line in enumerate(rows):
            for column, text in enumerate(line.split("|")):
                sheet.write(row, column, text, struck if (row, column) in cells else None)

    return read(written(fill))


def test_a_struck_row_is_deleted_and_a_struck_cell_is_a_fault():
    rows = ["id|Fc|thickness", "A|24|180", "B|24|200", "C|24|150"]
    document = with_struck(rows, {(1, 0), (1, 1), (1, 2), (3, 2)})
    assert [wall["id"] for wall in document.data["walls"]] == ["B", "C"]
    assert list(faults(document)) == [1]
    assert "S!C4" in faults(document)[1]
    assert "4 cells" in warnings(document)


@pytest.mark.parametrize("last", ["〃|C|150", "|C|150"])
def test_a_row_never_takes_values_from_beyond_a_struck_one(last):
    rows = ["storey|id|thickness", "1F|A|180", "2F|B|200", last]
    wall = with_struck(rows, {(2, 0), (2, 1), (2, 2)}).data["walls"][-1]
    assert wall["id"] == "C"
    assert wall.get("storey") != "1F"


@pytest.mark.parametrize("style", [{"font_strikeout": True}, {"num_format": '0" tf"'}])
def test_a_conditional_format_that_matters_is_warned_of(style):
    def fill(sheet, book):
        sheet.write_column(0, 0, [1, 2])
        for cell, shown in (("A1", {"bold": True}), ("A2", style)):
            rule = {"type": "formula", "criteria": "=TRUE", "format": book.add_format(shown)}
            sheet.conditional_format(cell, rule)

    said = []
    sheets(written(fill), said)
    assert [str(problem.place) for problem in said] == ["t S!A2"]


@EVERY_FORMAT
def test_text_boxes_and_comments_are_no_cells(ending):
    grid = sheets(sample(ending))["drawn"]
    assert grid.hidden
    assert grid.rows[:2] == [["a", "", "c"], ["merged", "merged"]]


PLAIN = written(lambda sheet, _: sheet.write_row(0, 0, ["壁厚", 180]))
MAIN = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (MAIN, b"http://purl.oclc.org/ooxml/spreadsheetml/main"),
        (b'<family val="2"/>', b'<family val="34"/><color rgb="red"/>'),
        (b'<fill><patternFill patternType="none"/></fill>', b"<fill/>"),
        (b"<pageMargins", b'<dataValidations><odd new="1"/></dataValidations><pageMargins'),
        (b'Target="sharedStrings.xml"', b'Target="/xl/SharedStrings.xml"'),
        (b"</t></si>", '</t><rPh sb="0" eb="2"><t>カベアツ</t></rPh></si>'.encode()),
        (b't="s"><v>0</v>', 't="inlineStr"><is><t>壁厚</t></is>'.encode()),
        ("壁厚".encode(), "壁厚_x000D_".encode()),
        (b'uniqueCount="1"', b'uniqueCount="99999999999999"'),
        (b' r="B1"', b' s="99"'),
        (b"</sheets>", b'<sheet name="M" sheetId="9" state="veryHidden" r:id=""/></sheets>'),
    ],
)
def test_what_other_programs_write(old, new):
    said = []
    assert sheets(edited(PLAIN, old, new), said)["S"].rows == [["壁厚", "180"]]
    assert said == []


def test_a_sheet_whose_part_is_lost_is_skipped_with_a_warning():
    parts, said = unzipped(sample("xlsx")), []
    del parts["xl/worksheets/sheet3.xml"]
    assert list(sheets(zipped(parts), said)) == ["formats", "formulas", "drawn"]
    assert [str(problem.place) for problem in said] == ["t struck"]


def test_a_password_is_named_as_the_cause():
    protected = sample("xls")[:512] + "EncryptedPackage".encode("utf-16-le")
    with pytest.raises(ComplianceError, match="password"):
        sheets(protected)


def checked(name):
    (wall,) = compliance.check(FAULTS / name).walls
    return wall


@pytest.mark.parametrize(
    ("name", "ratio"), [("struck-bar-size.xlsx", 1.10), ("unit-in-format.ods", 2.78)]
)
def test_walls_that_fail_as_they_are_shown(name, ratio):
    wall = checked(name)
    assert (wall.status, round(wall.governing_verdict.ratio, 2)) == ("fail", ratio)


def test_a_default_does_not_fill_a_formula_without_a_result():
    assert checked("formula-no-result.xlsx").status == "invalid"


@pytest.mark.parametrize(
    ("name", "cell", "text"),
    [
        ("unit-in-format.xlsx", (1, 26), "3100 kN*m"),
        ("sheet-without-part.xlsx", (1, 2), "180"),
    ],
)
def test_workbooks_that_are_read(name, cell, text):
    (grid,) = sheets((FAULTS / name).read_bytes()).values()
    assert grid.at(*cell) == text
    assert checked(name).status != "invalid"


def test_a_floating_number_fills_no_cell():
    (wall,) = read((FAULTS / "text-box.ods").read_bytes()).data["walls"]
    assert "cover" not in wall
