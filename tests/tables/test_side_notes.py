"""What a title, a sheet's name or a further column says of the figures beside it."""

import pytest

from compliance.messages import ComplianceError
from tests.tables.sheets import book, entries, forces, read

WALL = "壁ID|壁厚\nA|180"


def loads(content):
    return forces(content).data["walls"][0]["loads"]


def test_a_title_or_a_sheet_gives_the_term():
    head = "壁ID,ケース,Q\n"
    found = loads(f"【長期】\n{head}A,C1,10\n\n【長期+地震】\n{head}A,C2,20\n")
    assert [load.get("term") for load in found.values()] == ["long", None]
    found = loads(f"長期応力\n{head}A,C1,10\n\n設計用応力\n{head}A,C2,20\n")
    assert [load.get("term") for load in found.values()] == ["long", None]
    assert loads(book({"長期応力": "壁ID|ケース|Q\nA|C1|10"}))["C1"]["term"] == "long"


@pytest.mark.parametrize(
    ("title", "shear"),
    [("応力表 [tf]", "10 tf"), ("Forces (tf, tf-m)", "10 tf"), ("応力 (Q, M, N)", "10")],
)
def test_a_title_gives_a_unit_but_not_by_naming_the_forces(title, shear):
    assert loads(f"{title}\n壁ID,ケース,Q\nA,EX,10\n")["EX"]["Q"] == shear


@pytest.mark.parametrize(
    "sheets",
    [
        {"壁": "壁ID|壁厚|※開口幅|※開口高さ\nA|180|4000|2000"},
        {"壁": WALL, "※開口": "壁ID|幅|高さ\nA|4000|2000"},
    ],
)
def test_a_reference_mark_hides_no_opening(sheets):
    assert [each.width for each in entries(book(sheets))["A"].wall.openings.values()] == [4000]


def test_an_opening_ratio_promises_an_opening():
    found = entries("壁ID,壁厚,開口周比\nA,180,0.6\nB,180,0.00\n")
    assert [bool(entry.errors) for entry in found.values()] == [True, False]


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ({"壁": "壁ID|壁厚|l0|h0\nA|180|4000|2000"}, "`l0` is not understood"),
        ({"壁": WALL, "開口": "壁ID|幅|高さ|個数\nA|900|900|4"}, "one opening"),
        ({"壁": WALL, "応力": "壁ID|ケース|Q|単位\nA|EX|90|tf"}, "column of units"),
    ],
)
def test_a_column_that_changes_the_meaning_is_refused(sheets, message):
    with pytest.raises(ComplianceError, match=message):
        read(book(sheets))
