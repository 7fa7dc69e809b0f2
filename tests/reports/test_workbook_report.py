import errno
import io

import openpyxl
import pytest

import compliance
from compliance.messages import Text
from compliance.repair import offers_for_reports
from compliance.reports import workbook_sheets, writer
from compliance.reports.options import ReportOptions
from tests.reports import designs
from tests.reports.designs import BARELY, LACKING, SOUND, THIN, UNREADABLE, WAIVED, checked, written


def opened(result, **options):
    return openpyxl.load_workbook(io.BytesIO(written("xlsx", result, **options)))


def records(sheet):
    header, *rows = ([cell.value for cell in row] for row in sheet[sheet.auto_filter.ref])
    return [dict(zip(header, row, strict=True)) for row in rows]


def all_text(sheet):
    return "\n".join(str(value) for row in sheet.values for value in row if value is not None)


def test_tables_have_filters_frozen_headers_and_a_print_set_up():
    book = opened(checked(THIN))
    assert book.sheetnames == ["Summary", "Findings", "Check sheet", "Walls", "Verdicts"]
    for sheet in book.worksheets[1:]:
        top = 6 if sheet.title == "Findings" else 1
        assert sheet.auto_filter.ref == sheet.dimensions.replace("A1:", f"A{top}:")
        assert sheet.freeze_panes in (f"B{top + 1}", f"C{top + 1}")
        assert sheet.print_title_rows == f"${top}:${top}"
        assert (sheet.page_setup.paperSize, sheet.page_setup.fitToHeight) == (9, 0)


def test_figures_are_numbers_and_rule_ids_are_text():
    (row,) = records(opened(checked(THIN))["Verdicts"])
    assert (row["Rule"], row["Status"], row["Governs"]) == ("19.7.1", "FAIL", "yes")
    assert (row["Provided"], row["Required"], row["Unit"]) == (150, 160, "mm")
    assert row["Ratio"] == pytest.approx(160 / 150)


def test_a_ratio_just_above_one_is_kept_but_does_not_show_as_one():
    cell = opened(checked(BARELY))["Verdicts"]["H2"]
    assert cell.value == pytest.approx(4500.01 / 4500, rel=1e-12)
    assert '[>1]"1.01"' in cell.number_format


def test_a_finding_has_its_numbers_its_place_and_the_offers(cases):
    result = compliance.check(cases / "sample.yaml", only="19.7.8")
    offers, remedies = offers_for_reports(result)
    book = opened(result, offers=offers, remedies=remedies)
    (row,) = records(book["Findings"])
    # 2 x 71.33 / (600 x 100) = 0.2378 %
    assert "0.238 % where 0.4 %" in row["Finding"]
    assert row["Written at"] == "sample.yaml:6 (Column hoops 2-D10@100)"
    assert row["Repair"] == "columns.left.hoops 2-D10@100 → 2-D13@100"
    assert row["Designer's reply"] is None
    assert records(book["Walls"])[0]["Ways to repair"].startswith("Offer 1: columns.left.hoops")


def test_the_findings_have_a_head_to_fill_in(cases):
    sheet = opened(compliance.check(cases / "sample.yaml"), lang="ja")["指摘事項"]
    head = [(row[0], row[2]) for row in list(sheet.values)[1:4]]
    assert head == [("物件名", "Sample block"), ("審査日", None), ("審査者", None)]


def test_findings_come_in_their_parts():
    advised = {"id": "advised", "thickness": 120, "clear_height": 3000}
    walls = advised, {**SOUND, "thickness": 200}, LACKING, THIN, UNREADABLE
    book = opened(checked(*walls, only=["19.7.1", "C19.7.1"]))
    rows = records(book["Findings"])
    assert [(row["No."], row["Part"], row["Walls"]) for row in rows] == [
        (1, "Principle", "thin"),
        (2, "Missing information", "unreadable"),
        (3, "Missing information", "lacking"),
        (4, "To confirm", "advised, thin (2 walls)"),
    ]
    assert rows[2]["Finding"] == '"Clear height" is not given.'
    assert [row["Findings"] for row in records(book["Walls"])] == ["4", None, "3", "1, 4", "2"]


def test_the_summary_names_the_edition_the_changes_and_the_waivers(pack):
    rules = pack('extends aij-2008 disable 19.7.9 because "Wing walls are slit off"')
    result = checked(WAIVED, rules=rules)
    text = all_text(opened(result, strict=True)["Summary"])
    for expected in (
        "committee draft of 31 March 2008",
        "test disables 19.7.9: Wing walls are slit off",
        "座屈を別途検討",
        "Only these were checked: 19.7.1",
        "--strict",
        result.inputs[0].sha256,
    ):
        assert expected in text


def test_japanese():
    book = opened(checked(THIN), lang="ja")
    assert book.sheetnames == ["概要", "指摘事項", "断面算定表", "壁一覧", "判定一覧"]
    (row,) = records(book["判定一覧"])
    assert (row["項目"], row["判定"]) == ("壁板の厚さ", "不適合")


def test_names_and_notes_stay_text():
    walls = [{**THIN, "id": name, "note": designs.SCRIPT} for name in designs.AWKWARD_NAMES]
    book = opened(checked(*walls))
    assert [(row["Wall"], row["Note"]) for row in records(book["Walls"])] == [
        (wall["id"], designs.SCRIPT) for wall in walls
    ]
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]


def test_characters_that_xml_forbids_are_spelt_out():
    book = opened(checked({**SOUND, "note": "a\x01b\uffff"}))
    assert records(book["Walls"])[0]["Note"] == r"a\x01b\uffff"


def test_text_too_long_for_a_cell_is_cut_visibly():
    offers = {"thin": [Text("𠮷" * 40_000)]}
    text = records(opened(checked(THIN), offers=offers)["Walls"])[0]["Ways to repair"]
    assert text.endswith("𠮷…")
    assert len(text.encode("utf-16-le")) // 2 <= 32_767


def test_rows_beyond_the_limit_go_on_to_further_sheets(monkeypatch):
    monkeypatch.setattr(workbook_sheets, "ROWS", 3)
    book = opened(checked(*({**SOUND, "id": f"W{n}"} for n in range(5))))
    sheets = [book[name] for name in ("Verdicts", "Verdicts 2", "Verdicts 3")]
    names = [[row["Wall"] for row in records(sheet)] for sheet in sheets]
    assert names == [["W0", "W1"], ["W2", "W3"], ["W4"]]
    assert all(sheet.auto_filter.ref == sheet.dimensions for sheet in sheets)


def test_the_same_input_gives_the_same_bytes():
    assert written("xlsx", checked(THIN)) == written("xlsx", checked(THIN))


def test_a_file_that_cannot_be_written_is_an_ordinary_error():
    class Full(io.BytesIO):
        def write(self, _):
            raise OSError(errno.ENOSPC, "No space left on device")

    with pytest.raises(OSError, match="No space"):
        writer("xlsx")(checked(THIN), Full(), ReportOptions())
