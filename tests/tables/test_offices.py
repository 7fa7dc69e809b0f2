"""Invented workbooks, laid out by models that had not seen the reader's vocabulary."""

from pathlib import Path

import pytest

import compliance
from compliance.messages import ComplianceError
from tests.building.blocks import tripped
from tests.tables.sheets import book

FOLDER = Path(__file__).with_name("offices")


def read(aij, file, ignored=None):
    answers = ignored and {"columns": {ignored: "ignore"}}
    result = compliance.check(FOLDER / file, aij, answers=answers)
    assert {(wall.entry.errors, wall.entry.doubts) for wall in result.walls} == {((), ())}
    return {wall.id: wall.entry.wall for wall in result.walls}


def test_the_member_lists_of_drawings(aij):
    walls = read(aij, "drawings.xlsx")
    lower, across = walls["1F-X4-Y1-Y2-EW20"], walls["2F-Y2-X2-X3-EW15"]
    assert [(w.Fc, w.storey_height, w.route) for w in (lower, across)] == [
        (27, 3600, "1"),
        (24, 3000, "3"),
    ]
    assert (lower.clear_length, lower.clear_height) == (6500 - 350 - 375, 3600 - 800)
    assert [(each.x, each.y) for each in lower.openings.values()] == [(1150, 0), (3850, 1400)]
    assert (lower.loads["地震時"].Q, lower.steel_by_size.of(25)) == (1211e3, "SD345")


def test_the_printout_of_a_program(aij):
    wall = read(aij, "printout.xlsx", "耐震壁せん断力の割増率")["1F-X1-Y1-Y2-EW22"]
    column = wall.columns["right"]
    assert (wall.Fc, wall.storey_height, wall.route) == (24, 4000, "2-1")
    assert (column.depth, column.main.text, column.hoops.text) == (800, "14-D25", "3-D13@100")
    assert (wall.steel_by_size.of(25), wall.loads["G+P"].N > 0) == ("SD390", True)


def test_an_engineers_own_sheet(aij):
    wall = read(aij, "calculation-sheet.xlsx", "割増係数 n =")["W-5"]
    assert (wall.frame, wall.axes, wall.thickness, wall.Fc) == ("C", "1-2", 180, 24)
    assert (wall.columns["left"].width, wall.columns["right"].main.grade) == (550, "SD345")
    assert (wall.openings["1"].width, wall.openings["1"].vertical.text) == (1500, "2-D16")
    assert (wall.loads["L"].N, wall.loads["E"].Q) == (850e3, 620e3)


def test_storeys_under_the_name_of_their_table(aij):
    walls = read(aij, "sheet-for-each-list.xlsx")
    assert [walls[f"{n}F-X1-Y1-Y2-EW{t}"].Fc for n, t in ((1, 20), (2, 18), (3, 15))] == [
        27,
        24,
        24,
    ]
    assert walls["1F-Y2-X2-X3-EW18"].clear_length == 5400 - 650


def test_numbered_walls_with_the_spans_of_the_grid(aij):
    wall = read(aij, "rows-in-cm.xlsx")["7"]
    assert (wall.mark, wall.thickness, wall.span, wall.Fc) == ("EW3", 250, 7200, 30)
    assert (wall.columns["left"].main.text, wall.beams["top"].depth) == ("18-D29", 850)
    assert [wall.steel_by_size.of(size) for size in (16, 25, 29)] == ["SD295", "SD345", "SD390"]
    assert ([each.x for each in wall.openings.values()], wall.loads["L"].N) == (
        [1000, 4600],
        2158e3,
    )


def test_lists_abreast_over_a_wider_one(aij):
    wall = read(aij, "lists-abreast.xlsx")["1-2"]
    assert (wall.thickness, wall.vertical.layout, wall.horizontal.pitch) == (180, "double", 200)
    assert (wall.columns["left"].width, wall.beams["bottom"].depth) == (550, 1200)
    assert (wall.openings["1"].x, wall.openings["1"].vertical.text) == (1500, "4-D16")
    shears = {name: load.Q / 1e3 for name, load in wall.loads.items()}
    assert shears == {"長期": 7, "短期(L+K)": 384, "短期(L-K)": -370}


def test_one_answer_passes_over_a_table_that_is_not_understood(aij, tmp_path):
    path = tmp_path / "w.xlsx"
    path.write_bytes(book({"壁": f"{WALLS}\n\n\n符号|方向\nS1|X"}))
    with pytest.raises(ComplianceError, match="壁!A5: ignore"):
        compliance.check(path, aij)
    assert len(compliance.check(path, aij, answers={"columns": {"壁!A5": "ignore"}}).walls) == 1


WALLS = "壁ID|階|壁厚|備考\nA|3F|180|"
CONDITIONS = "項目|内容\nFc|24"


@pytest.mark.parametrize(
    ("sheets", "cell"),
    [
        ({"壁": f"{WALLS}\n\n※ 3階のコンクリートは Fc18 とする。"}, "壁!A4"),
        ({"壁": f"{WALLS}\n\n※ 3階は軽量1種とする。"}, "壁!A4"),
        ({"条件": "項目|内容|備考\nFc|24|3階は Fc18"}, "条件!C2"),
        ({"条件": f"{CONDITIONS}\n\n※ 応力の単位は tf とする。"}, "条件!A4"),
        ({"条件": f"{CONDITIONS}\n\n※ 軸力は引張を正とする。"}, "条件!A4"),
        ({"応力": "応力表 (×10kN)\n壁ID|ケース|Q\nA|E|90"}, "応力!A1"),
        ({"応力": "※応力はトン表示\n壁ID|ケース|Q\nA|E|90"}, "応力!A1"),
        ({"応力(tf)": "壁ID|ケース|Q\nA|E|90"}, "応力(tf)"),
        ({"壁": f"{WALLS}\n\n※ A には開口あり"}, "壁!A4"),
        ({"壁": f"{WALLS}||三方スリット"}, "壁!F1"),
        ({"開口": "壁ID|幅|高さ|x\nA|900|900|500\n\n※x は通り芯からの距離"}, "開口!A4"),
        ({"表紙": "構造計算書\n使用材料は Fc21"}, "表紙!A2"),
    ],
)
def test_a_remark_that_is_not_followed_withholds_the_pass(aij, tmp_path, sheets, cell):
    path = tmp_path / "w.xlsx"
    path.write_bytes(book({"条件": CONDITIONS, "壁": WALLS} | sheets))
    (wall,) = compliance.check(path, aij).walls
    assert "19.G.unread" in tripped(wall)
    assert f"{{{cell}: ignore}}" in wall.entry.doubts[0].help.en
    (wall,) = compliance.check(path, aij, answers={"columns": {cell: "ignore"}}).walls
    assert wall.entry.doubts == ()


@pytest.mark.parametrize("remark", ["※ コンクリートは Fc24", "※ 捨てコンは Fc15、間仕切は軽量鉄骨"])
def test_a_remark_that_agrees_withholds_nothing(aij, tmp_path, remark):
    (tmp_path / "w.xlsx").write_bytes(book({"条件": CONDITIONS, "壁": f"{WALLS}\n\n{remark}"}))
    assert compliance.check(tmp_path / "w.xlsx", aij).walls[0].entry.doubts == ()


@pytest.mark.parametrize("below", [CONDITIONS, WALLS])
def test_storeys_above_another_table(aij, tmp_path, below):
    sheets = {"条件": CONDITIONS, "壁": WALLS}
    name = next(name for name, rows in sheets.items() if rows == below)
    (tmp_path / "w.xlsx").write_bytes(book(sheets | {name: f"階|Fc\n3F|18\n2F|21\n\n{below}"}))
    assert compliance.check(tmp_path / "w.xlsx", aij).walls[0].entry.wall.Fc == 18


@pytest.mark.parametrize(
    ("label", "depth", "is_doubted"), [("R層", 600, False), ("最上階", 900, True)]
)
def test_a_row_for_a_storey_that_cannot_be_told_is_not_dropped(
    aij, tmp_path, label, depth, is_doubted
):
    beams = f"符号|階|幅|せい|上端筋\nG1|{label}|400|600|3-D22\nG1|1F|400|900|3-D22"
    (tmp_path / "w.xlsx").write_bytes(book({"壁": "壁ID|階|壁厚|上梁\nA|1F|180|G1", "梁": beams}))
    entry = compliance.check(tmp_path / "w.xlsx", aij).walls[0].entry
    assert (entry.wall.beams["top"].depth, bool(entry.doubts)) == (depth, is_doubted)


def test_conditions_with_no_rows_are_no_fault(aij, tmp_path):
    (tmp_path / "w.xlsx").write_bytes(book({"条件": "項目|内容", "壁": WALLS}))
    assert compliance.check(tmp_path / "w.xlsx", aij).walls[0].entry.wall.thickness == 180


PLACED = "壁ID|階|通り|軸|方向|壁厚\nA|1F|Y1|X1-X2|X|180"


@pytest.mark.parametrize(
    ("sheets", "words"),
    [
        ({"応力": "壁ID|階|通り|ケース|Q\nA|1F|Y2|E|90"}, "not that wall's"),
        ({"長期": "壁ID|ケース|Q(tf)\nA|L|9", "地震": "壁ID|ケース|Q\nA|E|90"}, "names no unit"),
        ({"条件": "項目|内容\n鉄筋|SD345\nスラブ・壁|SD295"}, "may bear"),
        ({"開口": "A|900|900|500\n壁ID|幅|高さ|x"}, "taken for a title"),
        ({"条件": "項目|内容\nFc|24\n壁|Fc18"}, "may bear"),
        (
            {
                "壁": "壁ID|壁厚|左柱\nA|180|C1",
                "柱": "符号|幅|せい|帯筋\nC1|600|600|D10@100\n\n※帯筋は中央部で@200",
            },
            "a wider pitch",
        ),
        (
            {"壁": PLACED.replace("|X|", "|Y|"), "条件": "項目|X方向|Y方向\n計算ルート|1|3"},
            "contradicts the axes",
        ),
    ],
)
def test_tables_that_disagree_withhold_the_pass(aij, tmp_path, sheets, words):
    (tmp_path / "w.xlsx").write_bytes(book({"壁": PLACED} | sheets))
    (doubt,) = compliance.check(tmp_path / "w.xlsx", aij).walls[0].entry.doubts
    assert words in doubt.message.en


@pytest.mark.parametrize(("headers", "newtons"), [("Q(kN)|軸力(N)", 9e5), ("Q(N)|軸力(N)", 900)])
def test_the_symbol_of_the_axial_force_is_no_unit(aij, tmp_path, headers, newtons):
    (tmp_path / "w.xlsx").write_bytes(
        book({"壁": PLACED, "応力": f"壁ID|ケース|{headers}\nA|E|9|900"})
    )
    assert newtons == compliance.check(tmp_path / "w.xlsx", aij).walls[0].entry.wall.loads["E"].N
