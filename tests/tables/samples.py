"""One workbook of awkward cells. LibreOffice's copies of it, as .ods and .xls, are in saved/.

After a change, `python -m tests.tables.samples` saves them again.
"""

import io
import subprocess
import tempfile
from pathlib import Path

import xlsxwriter

from tests.tables.packages import edited

SAVED = Path(__file__).with_name("saved")

# The stored value, its number format, and what is read.
FORMATS = [
    (300, '0" tf"', "300 tf"),
    (300.25, '#,##0" kN*m"', "300.25 kN*m"),
    (24, '0"N/mm2"', "24N/mm2"),
    (5.4, r"0.0\ \m", "5.4 m"),
    (300, "0 [$tf]", "300 tf"),
    (300, "0 [$tf-411]", "300 tf"),
    (300, '0" [tf]"', "300 tf"),
    (300, '0"（tf）"', "300 tf"),
    (300, 'General" tf"', "300 tf"),
    (300, '[Blue]0.0" tf"_ ', "300 tf"),
    (300, '0.00E+00" tf"', "300 tf"),
    (2.5, '# ?/?" m"', "2.5 m"),
    (300, '0" a;b"', "300 a;b"),
    (300500, '#,##0," kN"', "300.5 kN"),
    (5400, '[>=1000]0.0," m";0" mm"', "5.4 m"),
    (900, '[>=1000]0.0," m";0" mm"', "900 mm"),
    (-300, '0" tf"', "-300 tf"),
    (-300, '0" tf";"▲"0" tf"', "-300 tf"),
    (-300, '0" tf";[Red]0', "-300 tf"),
    (-300, "#,##0_);[Red](#,##0)", "-300"),
    (-1, '0"F";"B"0"F"', "B1F"),
    (0, '0;-0;"-"', "0"),
    (180, ";;;", "180"),
    (1, '[=1]"有";[=0]"無"', "有"),
    (24, '"Fc"0', "Fc24"),
    (200, '"D10@"0"(W)"', "D10@200(W)"),
    (600700, '000"×"000', "600×700"),
    (10, "000", "010"),
    (0.0045, "0.0%", "0.45%"),
    (0.45, '0.00"%"', "0.45%"),
    (0.1 + 0.2, "General", "0.3"),
    (46054, 'm"月"d"日"', "2026-02-01"),
    (46054, 14, "2026-02-01"),
    ("300", '@" tf"', "300 tf"),
    ("なし", '0" tf"', "なし"),
]


def workbook():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet("formats")
        for row, (value, code, _) in enumerate(FORMATS):
            sheet.write(row, 0, value, book.add_format({"num_format": code}))
        _formulas(book.add_worksheet("formulas"))
        _struck(book.add_worksheet("struck"), book)
        sheet = book.add_worksheet("drawn")
        sheet.write_row(0, 0, ["a", None, "c"])
        sheet.insert_textbox("B1", "50")
        sheet.write_comment("C1", "60")
        sheet.merge_range("A2:B3", "merged", book.add_format())
        sheet.hide()
    return content.getvalue()


def _formulas(sheet):
    results = {"=1/0": "#DIV/0!", "=#REF!": "#REF!", "=NA()": "#N/A", "=90*2": 180}
    for column, (formula, result) in enumerate(results.items()):
        sheet.write_formula(0, column, formula, None, result)
    sheet.write_row(1, 0, ["=1-1", '=""', "end"])


def _struck(sheet, book):
    struck, red = book.add_format({"font_strikeout": True}), book.add_format({"color": "red"})
    sheet.write_rich_string("A1", struck, "D13", red, " D10@200")
    sheet.write_rich_string("B1", "𠮷 ", struck, "old", red, "new")
    sheet.write_rich_string("C1", struck, "200", red, "→180", struck)
    sheet.write_row("A2", ["W1", 180, "x"], struck)
    sheet.write("A3", "W2")
    sheet.write_row("B3", [180, "D13"], struck)
    sheet.write_blank("D3", None, struck)
    sheet.set_column("E:E", None, struck)
    sheet.write_column("E1", [1, 2, 3])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "samples.xlsx")
        # LibreOffice calculates only the formulas that have no result.
        source.write_bytes(edited(workbook(), b"</f><v>0</v>", b"</f>"))
        for ending in ("ods", "xls"):
            command = ["soffice", "--headless", "--convert-to", ending, "--outdir", SAVED, source]
            subprocess.run(command, check=True)
