"""Files of other kinds, broken files, and files made to exhaust the machine."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compliance import limits
from compliance.design import build_design
from compliance.messages import ComplianceError
from tests.tables.packages import cell, edited, ods, zipped
from tests.tables.sheets import book, faults, forces, read, walls

BOOK = book({"S": "id|thickness\nA|180"})


def changed(old, new):
    return edited(BOOK, old, new)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16"])
@pytest.mark.parametrize("separator", [",", "\t", ";"])
def test_text_under_any_name_and_in_any_encoding(encoding, separator):
    text = "壁リスト, 1階; 改訂\r\n壁ID|壁厚\r\n壁①|180㎜\r\n".replace("|", separator)
    assert walls(text.encode(encoding)) == [{"id": "壁①", "thickness": "180㎜"}]


def test_an_opendocument_sheet():
    percent = 'office:value-type="percentage" office:value="0.0045"'
    content = ods(
        ">" + cell("id") + cell("storey") + cell("vertical"),
        ">" + cell("A") + cell("1F", 'table:number-rows-spanned="2"') + cell("0.5%", percent),
        ">" + cell("B") + "<table:covered-table-cell/>" + cell("#REF!"),
        ' table:number-rows-repeated="1048573"><table:table-cell/>',
    )
    document = read(content)
    assert document.data["walls"] == [
        {"id": "A", "storey": "1F", "vertical": "0.45%"},
        {"id": "B", "storey": "1F"},
    ]
    assert "S!C3" in faults(document)[1]


BROKEN = {
    "cut-off workbook": (BOOK[: len(BOOK) // 2], "cannot be opened"),
    "other zip": (zipped({"word/document.xml": "<w/>"}), "cannot be opened"),
    "other OLE file": (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "cannot be opened"),
    "entities": (changed(b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet'), "opened"),
    "far cell": (changed(b'r="B2"', b'r="XFD1048576"'), "S!XFD1048576"),
    "repeated cells": (
        ods(' table:number-rows-repeated="999999999">' + cell("x")),
        "more than the limit",
    ),
    "picture": (b"\x89PNG\r\n\x1a\n\0\0\0\r", "not text"),
    "web page": (b"<html><table>", "web page"),
    "prose": (b"Dear Sir,\nplease find attached", "no table of walls"),
    "open quote": (b'id,note\nA,"x\nB,y\n', "left open"),
    "wide and long": (b"id,mark" + b"," * 9000 + b"\nA" * 9000, "more than the limit"),
    "wide row": (b"id" + b"," * 20_000, "more than the limit"),
}


@pytest.mark.parametrize("name", BROKEN)
def test_a_broken_file_names_its_cause(name):
    content, cause = BROKEN[name]
    with pytest.raises(ComplianceError, match=cause):
        read(content)


def test_the_unpacked_size_is_bounded(monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 2**20)
    with pytest.raises(ComplianceError, match="unpacks to more"):
        read(zipped({"xl/workbook.xml": bytes(2**21)}))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b'ref="A1:B2"', b'ref="A1:XFD1048576"'),
        (b"</sheetData>", b'<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'),
    ],
)
def test_a_large_size_that_is_only_declared_costs_nothing(old, new):
    assert walls(changed(old, new)) == [{"id": "A", "thickness": "180"}]


HEADERS = (
    "id 符号 階 壁厚(m) 縦筋 左柱 左柱断面 上梁 幅 高さ 断面 主筋 あばら筋 開口 開口幅"
    " openings.W1 case Q loads loads.EX loads.EX.Q columns piloti waivers waivers.1"
    " 備考 ピッチ project 'a.b 壁符号 2F No."
)
CELLS = "A B C1 1F RF 1-3F 180 5,4 1.234 600×600 〃 同左 - なし 有 {} #REF! 2月1日 合計 mm ' 長期"
ANY = st.sampled_from([*HEADERS.split(), *CELLS.split(), ""])
TABLES = st.tuples(
    st.lists(st.sampled_from(HEADERS.split()), min_size=1, max_size=6),
    st.lists(st.lists(st.sampled_from([*CELLS.split(), ""]) | ANY, max_size=6), max_size=4),
).map(lambda table: [table[0], *table[1]])


def is_read_or_refused(content):
    for reader in (read, forces):
        with contextlib.suppress(ComplianceError):
            document = reader(content)
            for entry in build_design([document]).entries:
                assert (entry.wall is None) == bool(entry.errors)
                assert entry.place().detail


@settings(max_examples=40)
@given(st.lists(TABLES, min_size=1, max_size=3), st.sampled_from(";\t"))
def test_any_table_is_read_or_refused(tables, separator):
    is_read_or_refused("\n\n".join("\n".join(map(separator.join, rows)) for rows in tables))
