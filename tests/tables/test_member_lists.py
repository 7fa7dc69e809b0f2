"""Lists of columns and beams: by position, by X and Y, and with labels written once."""

import pytest

from tests.tables.sheets import assembled, book

WALLS = "壁ID|階|通り|軸|壁厚|両側柱|上梁\nA|1F|X1|Y1-Y2|180|C1|G1"
BEAM = "符号|断面|上端筋|下端筋|あばら筋\nG1|400×700|4-D22|4-D22|D10@150"
COLUMN = "符号|断面|主筋|帯筋\nC1|600×600|12-D22|D13@100"


def members(columns=COLUMN, beams=BEAM, merge=()):
    design = assembled(book({"壁": WALLS, "柱": columns, "梁": beams}, merge))
    (entry,) = design.entries
    assert (entry.errors, entry.doubts) == ((), ())
    return entry.wall.columns["left"], entry.wall.beams["top"], entry


@pytest.mark.parametrize(
    ("rows", "merge"),
    [
        (
            "符号|位置|断面|主筋|帯筋\nC1|柱頭|600×600|8-D22|D13@100\nC1|柱脚|600×600|12-D22|D13@150",
            [],
        ),
        ("符号||断面|主筋|帯筋\nC1|柱脚|600×600|12-D22|D13@150\n|柱頭||8-D22|D13@100", []),
        (
            "符号|断面|主筋||帯筋\n||柱頭|柱脚|柱頭|柱脚\nC1|600×600|8-D22|12-D22|D13@100|D13@150",
            [],
        ),
        ("符号|断面|柱頭主筋|主筋(柱脚)|帯筋\nC1|600×600|8-D22|12-D22|D13@150", []),
        ("符号|C1\n位置|柱頭|柱脚\n断面|600×600\n主筋|8-D22|12-D22\n帯筋|D13@100|D13@150", []),
        (
            "符号|C1\n|柱頭|柱脚\n断面|600×600\n主筋|8-D22|12-D22\n帯筋|D13@150",
            ["柱!A1:A2", "柱!B1:C1", "柱!B3:C3", "柱!B5:C5"],
        ),
        ("符号||C1\n断面||600×600\n主筋|柱頭|8-D22\n|柱脚|12-D22\n帯筋||D13@150", ["柱!A3:A4"]),
        ("mark|at|size|main|hoops\nC1|top|600x600|8-D22|D13@150\nC1|bottom|600x600|12-D22|", []),
    ],
)
def test_a_column_takes_its_weakest_and_its_most_crowded_end(rows, merge):
    column, _, entry = members(columns=rows, merge=merge)
    assert (column.width, column.main.count, column.main_fullest.count) == (600, 8, 12)
    assert column.hoops.pitch == 150
    assert "least steel" in entry.place(("columns", "left", "main")).assumed.en


@pytest.mark.parametrize(
    "ends", [("外端", "中央", "内端"), ("左端", "中央部", "右端"), ("Y1端", "中央", "Y2端")]
)
def test_a_beam_at_three_positions(ends):
    rows = (
        f"符号|G1\n位置|{'|'.join(ends)}\nB×D|400×700\n上端筋|4-D22|3-D22|5/2-D22\n"
        "下端筋|3-D22|3-D22|3-D22\nあばら筋|D10@100|D10@200|D10@100\n腹筋|2-D10"
    )
    beam = members(beams=rows)[1]
    assert (beam.top.count, beam.top_fullest.text, beam.stirrups.pitch) == (3, "5/2-D22", 200)


def test_bars_that_one_position_lacks_are_not_guessed():
    rows = "符号|位置|断面|上端筋|下端筋\nG1|端部|400×700|4-D22|3-D22\nG1|中央|400×700||3-D22"
    assert members(beams=rows)[1].top is None


def test_hoops_at_mid_height_and_in_the_joint():
    rows = (
        "符号|位置|断面|主筋|帯筋\nC1|端部|600×600|8-D22|D13@100\n|中央|||D13@150\n|仕口|||D10@200"
    )
    column = members(columns=rows)[0]
    assert (column.hoops.pitch, column.hoops_mid.pitch, column.main.count) == (100, 150, 8)


@pytest.mark.parametrize(
    "rows",
    [
        "符号|Dx×Dy|主筋X|主筋Y|帯筋X|帯筋Y\nC1|800×600|5-D22|4-D22|3-D13@100|2-D13@100",
        "符号|断面|主筋||帯筋\n||X方向|Y方向|X方向|Y方向\nC1|800×600|5-D22|4-D22|3-D13@100|D13@100",
        "符号|Dx|Dy|主筋|X方向主筋|Y方向主筋|帯筋\nC1|800|600|14-D22|5|4|□-D13@100",
        "符号|Dx|Dy|主筋径|主筋X本数|主筋Y本数|帯筋\nC1|800|600|D22|5|4|□-D13@100",
    ],
)
def test_a_column_by_x_and_y_is_turned_to_its_wall(rows):
    column = members(columns=rows)[0]
    assert (column.width, column.depth, column.hoops.count) == (800, 600, 2)
    assert (column.main.count, column.bars_across, column.bars_along) == (14, 5, 4)


def test_by_x_and_y_at_each_end():
    rows = "符号|位置|Dx×Dy|主筋X|主筋Y\nC1|柱頭|800×600|4-D22|3-D22\n|柱脚||7-D25|4-D25"
    column = members(columns=rows)[0]
    assert (column.main.text, column.main_fullest.text) == ("10-D22", "18-D25")
    assert (column.bars_across, column.bars_across_fullest) == (4, 7)


@pytest.mark.parametrize(
    ("sign", "legs", "assumed"),
    [("□", 2, False), ("田", 3, False), ("囲", 4, False), ("目", 2, True)],
)
def test_a_sign_gives_the_legs(sign, legs, assumed):
    column, _, entry = members(columns=f"符号|断面|帯筋\nC1|600×600|{sign}-D13@100")
    origin = entry.origin(("columns", "left", "hoops"))
    assert (column.hoops.count, bool(origin.place.assumed)) == (legs, assumed)


def test_a_storey_written_once_holds_for_the_rows_below():
    rows = "階|符号|断面|帯筋\n2F|C2|500×500|\n|C1|550×550|\n1F|C2|650×650|\n|C1|700×700|"
    assert members(columns=rows)[0].width == 700


def test_lists_side_by_side():
    lists = (
        "符号|断面|主筋|帯筋||符号|断面|上端筋|下端筋|あばら筋\n"
        "C1|600×600|12-D22|D13@100||G1|400×700|4-D22|3-D22|D10@150"
    )
    (entry,) = assembled(book({"壁": WALLS, "部材": lists})).entries
    assert (entry.wall.columns["left"].width, entry.wall.beams["top"].width) == (600, 400)
    assert entry.place(("beams", "top", "bottom")).detail == "部材!I2"
