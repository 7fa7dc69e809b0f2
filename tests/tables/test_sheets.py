"""Workbooks as offices keep them: several sheets, joined by id and mark."""

import pytest

from compliance.building import assemble
from compliance.design import build_design
from compliance.messages import ComplianceError
from tests.tables.sheets import book, entries, faults, forces, read, walls

OFFICE = {
    "壁リスト": "階|壁ID|符号|内法長さ(m)|左柱|右柱|上梁\n1F|A|W1|5.4|W1|C2|G1\n|B|W1|6|C2|C2|G1",
    "壁符号": "壁断面表\n符号|W1|W2\n壁厚|180|200\n縦筋|D10@200ダブル|〃\n横筋|同上|D13@200ダブル",
    "柱リスト": "符号|断面|主筋|帯筋\nW1|600×600|12-D22|D10@100\nC2|φ700|〃|D13@100",
    "大梁リスト": "符号||G1\nB×D||450×700\n主筋|上端筋|4-D22\n|下端筋|3-D22\nあばら筋||D10@150",
    "開口": "壁ID|符号|x|y|幅|高さ|斜め筋\nA|AW1|200|900|1200|1000|なし\n"
    "〃|AW1|3000|900|600|600|2-D13",
    "応力": "壁ID|ケース|Q(kN)|M|N\nA|長期|20|60|900\nＡ|EX|▲600|3000|900",
}
MERGED = ["壁リスト!A2:A3", "大梁リスト!A3:A4"]


@pytest.mark.parametrize("named", [True, False])
def test_sheets_are_joined_by_name_or_by_headers(named):
    names = {name: name if named else f"Sheet{n}" for n, name in enumerate(OFFICE)}
    merge = [names[each.split("!")[0]] + each[each.index("!") :] for each in MERGED]
    design = build_design([read(book({names[n]: rows for n, rows in OFFICE.items()}, merge))])
    assert design.warnings == []
    a, b = (entry.wall for entry in design.entries)
    assert (a.thickness, a.clear_length, a.horizontal.layout) == (180, 5400, "double")
    assert (a.columns["left"].width, a.columns["right"].diameter) == (600, 700)
    assert (a.columns["right"].main.count, a.beams["top"].bottom.count) == (12, 3)
    assert [(name, o.width) for name, o in a.openings.items()] == [("AW1", 1200), ("AW1-2", 600)]
    assert {name: load.Q for name, load in a.loads.items()} == {"長期": 20e3, "EX": -600e3}
    assert (b.storey, b.openings, b.loads) == ("1F", {}, None)


@pytest.mark.parametrize(
    ("path", "cell"),
    [
        ("clear_length", "壁リスト!D2"),
        ("thickness", "壁符号!B3"),
        ("columns.left.depth", "柱リスト!B2"),
        ("beams.top.bottom", "大梁リスト!C4"),
        ("openings.AW1-2.width", "開口!E3"),
        ("loads.EX.M", "応力!D3"),
    ],
)
def test_each_value_keeps_its_cell(path, cell):
    assert entries(book(OFFICE, MERGED))["A"].place(tuple(path.split("."))).detail == cell


STOREYS = "id|階|壁厚|左柱|上梁|下梁\nA|1F|180|C1|G1|G1\nB|2階|180|C1|G1|G1\nC|3|180|C1|G1|G1"
BEAMS = "階|符号|幅|あばら筋\nRF|G1|400|\n2～3F|G1|500|\n1F|G1|600|"


@pytest.mark.parametrize(
    ("columns", "merge"),
    [
        ("階|符号|幅\n1F|C1|700\n2F~3F|C1|600", []),
        ("符号|階|幅\nC1|1|700\n|全階|600", ["柱!A2:A3"]),
        ("|符号|C1\n2-3F|幅|600\n|せい|600\n1F|幅|700\n|せい|700", ["柱!A2:A3", "柱!A4:A5"]),
        ("階|1F\n符号|C1\n幅|700\n\n階|2F,3F\n符号|C1\n幅|600", []),
    ],
)
def test_marks_by_storey(columns, merge):
    found = entries(book({"壁": STOREYS, "柱": columns, "梁": BEAMS}, merge))
    assert [entry.wall.columns["left"].width for entry in found.values()] == [700, 600, 600]
    assert [entry.wall.beams["top"].width for entry in found.values()] == [500, 500, 400]
    assert [entry.wall.beams["bottom"].width for entry in found.values()] == [600, 500, 500]
    assert "next floor" in found["A"].place(("beams", "top", "mark")).assumed.en


def test_a_storey_that_a_mark_lacks_is_not_guessed():
    columns = "階|符号|幅\n1F|C1|700\n2F|C1|600"
    found = faults(read(book({"壁": STOREYS, "柱": columns, "梁": BEAMS})))
    assert list(found) == [2]
    assert "listed for 1F, 2F" in found[2]


@pytest.mark.parametrize("marks", ["W1|#REF!\nW2|200", "W1|180\nW1|150\nW2|200"])
def test_a_faulty_mark_spoils_only_its_own_walls(marks):
    content = book({"Walls": "id|mark\nA|W1\nB|W2", "Wall marks": f"mark|thickness\n{marks}"})
    assert list(read(content).errors) == [0]


def test_tables_one_below_another():
    text = "壁リスト\nid,符号,左柱\nA,W1,C1\n\n柱リスト\n符号,幅,主筋\nC1,600,8-D22\n"
    assert entries(text)["A"].wall.columns["left"].width == 600


def test_a_sheet_for_each_storey_and_a_sheet_of_further_fields():
    sheets = {"1F": "id|壁厚\nA|180", "2F": "id|壁厚\nB|150", "材料": "id|Fc\nA|30"}
    assert walls(book(sheets)) == [
        {"id": "A", "thickness": "180", "Fc": "30"},
        {"id": "B", "thickness": "150"},
    ]


def test_two_rows_with_one_id_are_two_walls():
    assert len(walls("id,壁厚\nA,180\nA,180\n")) == 2


def test_a_wall_over_several_rows():
    rows = "id|壁厚|開口幅|case|Q\nA|180|900|EX|100\n|||EY|200\nB|150|800|EX|300\n||700"
    a, b = walls(book({"S": rows}, ["S!A2:A3", "S!B2:B3", "S!C2:C3"]))
    assert (list(a["openings"]), list(a["loads"])) == (["1"], ["EX", "EY"])
    assert b["openings"] == {"1": {"width": "800"}, "2": {"width": "700"}}


def test_openings_of_every_wall_of_a_mark():
    sheets = {
        "壁": "id|符号|壁厚\nA|W1|180\nB|W2|180\nC|W1|180",
        "開口": "壁符号|幅|高さ\nW1|900|800",
    }
    assert ["openings" in wall for wall in walls(book(sheets))] == [True, False, True]


def test_defaults_as_names_and_values():
    document = read(book({"壁": "id|壁厚\nA|180", "共通": "項目|値\n物件名|桜\nFc|24\nルート|1"}))
    assert (document.data["project"], document.data["defaults"]) == (
        "桜",
        {"Fc": "24", "route": "1"},
    )


@pytest.mark.parametrize(
    ("name", "rows", "cause"),
    [
        ("Opnings", "which|wide|tall\nA|900|800", "would be lost"),
        ("応力", "部位|値\nA|900", "would be lost"),
        ("Sheet2", "wal|width|height\nA|900|800", "which wall"),
        ("開口", "所属|符号|幅|高さ\nA|AW1|900|800", "which walls they are in"),
        ("開口", "壁ID|幅|高さ\nZ|900|800", "no wall `Z`"),
        ("開口", "壁ID|幅|高さ\nA|900|800\n|600|600", "which wall it belongs to"),
        ("Loads", "wall|case|Q\nZ|EX|900", "no wall `Z`"),
    ],
)
def test_openings_and_loads_are_never_dropped(name, rows, cause):
    with pytest.raises(ComplianceError, match=cause):
        read(book({"Walls": "id|thickness\nA|180", name: rows}))


def test_other_sheets_are_warned_of():
    sheets = {
        "表紙": "構造計算書\n2026",
        "壁": "id|壁厚\nA|180",
        "旧": "id|壁厚\nA|150",
        "開口": "id|幅|高さ\nA|900|800",
        "#応力メモ": "x",
        "空": "",
    }
    document = read(book(sheets, hidden=["旧", "開口"]))
    (wall,) = document.data["walls"]
    assert (wall["thickness"], list(wall["openings"])) == ("180", ["1"])
    assert [problem.place.detail for problem in document.warnings] == ["旧", "開口", "表紙"]


FORCES = """wall,case,Q [kN],M (tf·m),N,term,factored
A-1,L,20,6,900,long,
2,EX,5,,,,
Ａ－１,EX,600,,,,yes
"""


@pytest.mark.parametrize("content", [FORCES, book({"Sheet1": FORCES.replace(",", "|")})])
def test_a_force_table_gathers_the_rows_of_a_wall(content):
    document = forces(content)
    cases = {
        "L": {"Q": "20", "M": "6 tf*m", "N": "900", "term": "long"},
        "EX": {"Q": "600", "factored": "yes"},
    }
    assert document.data["walls"] == [
        {"id": "A-1", "loads": cases},
        {"id": "2", "loads": {"EX": {"Q": "5"}}},
    ]
    assert document.locate(("walls", 0, "loads", "EX", "Q")).detail.endswith("C4")


def test_a_repeated_case_is_an_error():
    found = faults(forces("wall,case,Q\nA,EX,600\nB,EX,600\nA,EX,600\n"))
    assert list(found) == [0]
    assert "`EX` is given twice" in found[0]


def test_forces_with_a_column_for_each_case():
    document = forces("壁ID,長期,,EX,\n,Q,N,Q,N\nA,20,900,600,800\n")
    assert document.data["walls"][0]["loads"] == {
        "長期": {"Q": "20", "N": "900"},
        "EX": {"Q": "600", "N": "800"},
    }


@pytest.mark.parametrize("case", ["L", "長期", "常時荷重", "long"])
def test_a_case_that_is_named_long_term_is_so(case):
    (entry,) = assemble([read(f"id,Fc,case,Q\nA,24,{case},20\n")]).entries
    assert entry.wall.loads[case].term == "long"


def test_a_table_in_the_wrong_role_is_refused():
    with pytest.raises(ComplianceError, match="--loads"):
        read(FORCES)
    with pytest.raises(ComplianceError, match="not a force table"):
        forces("id,thickness\nA,180\n")


def test_a_window_does_not_take_the_wall_mark_of_its_name():
    sheets = {
        "壁": "id|符号\nA|W1",
        "壁符号": "符号|壁厚|縦筋\nW1|180|D10@200",
        "開口": "id|符号|幅|高さ\nA|W1|900|800",
    }
    assert entries(book(sheets))["A"].wall.openings["W1"].vertical is None


def test_the_opening_bars_of_a_wall_mark_go_to_its_openings():
    sheets = {
        "壁": "壁ID|符号\nA|EW18\nB|EW18",
        "壁リスト": "符号|壁厚|開口補強筋\n||縦|斜め\nEW18|180|2-D13|1-D13",
        "開口": "壁ID|幅|高さ|縦筋\nA|900|900|4-D16",
    }
    a, b = entries(book(sheets)).values()
    assert (a.wall.openings["1"].vertical.count, a.wall.openings["1"].diagonal.count) == (4, 1)
    assert a.place(("openings", "1", "diagonal")).detail == "壁リスト!D3"
    assert b.wall.openings == {}


def test_a_count_of_openings_is_held_against_their_sheet():
    sheets = {
        "壁": "壁ID|壁厚|開口数\nA|180|1\nB|180|2\nC|180|0",
        "開口": "壁ID|幅|高さ\nA|900|900\nB|900|900",
    }
    found = faults(read(book(sheets)))
    assert list(found) == [1]
    assert "only 1 of its 2" in found[1]


def test_id_and_name_as_the_keys_of_other_sheets():
    sheets = {
        "walls": "id|thickness|columns.left|beams.top\nA|180|C1|G1",
        "columns": "id|width|depth\nC1|600|600",
        "beams": "name|width|depth\nG1|400|700",
        "openings": "wall|id|width|height\nA|W1|900|800",
    }
    wall = entries(book(sheets))["A"].wall
    assert (wall.columns["left"].width, wall.beams["top"].width) == (600, 400)
    assert list(wall.openings) == ["W1"]
