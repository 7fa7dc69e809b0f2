"""Force tables as programs print them."""

import pytest

from compliance.building import assemble
from compliance.messages import ComplianceError
from tests.tables.sheets import assembled, book, forces, read

WALLS = "階|通り|軸|符号|壁厚\n1F|X1|Y1-Y2|W1|180\n1F|X2|Y1-Y2|W1|180\n2F|X1|Y1-Y2|W1|180"


@pytest.fixture(params=["a sheet", "a file of its own"])
def joined(request):
    def joined(sheets):
        if request.param == "a sheet":
            design = assembled(book({"壁": WALLS, **sheets}))
        else:
            design = assemble([read(book({"壁": WALLS}))], table=forces(book(sheets)))
        assert [entry.errors for entry in design.entries] == [()] * 3
        return [entry.wall for entry in design.entries]

    return joined


def shears(walls):
    return [{name: load.Q / 1e3 for name, load in (w.loads or {}).items()} for w in walls]


@pytest.mark.parametrize(
    "sheets",
    [
        {
            "応力": "階|通り|軸|ケース|Q\n1階|X1通り|Y2～Y1|L|1\n|||E|2\n"
            "|X2|Y1-Y2|L|3\n2|X1|Y1-Y2|E|4"
        },
        {
            "応力": "ケース|層|フレーム|始端|終端|Q\nL|1F|X1|Y1|Y2|1\n||X2|Y1|Y2|3\n"
            "E|1F|X1|Y1|Y2|2\n|2F|X1|Y1|Y2|4"
        },
        {
            "応力": "階|通り|軸|符号|L|E\n||||Q|Q\n1F|X1|Y1-Y2|W9|1|2\n"
            "|X2|Y1-Y2|W1|3\n2F|X1|Y1-Y2|||4"
        },
        {
            "応力 1F": "通り|軸|ケース|Q\nX1|Y1-Y2|L|1\n||E|2\nX2|Y1-Y2|L|3",
            "応力 2F": "通り|軸|ケース|Q\nX1|Y1-Y2|E|4",
        },
        {
            "応力": "荷重ケース: L\n階|通り|軸|Q\n1F|X1|Y1-Y2|1\n1F|X2|Y1-Y2|3\n\n"
            "荷重ケース: E\n階|通り|軸|Q\n1F|X1|Y1-Y2|2\n2F|X1|Y1-Y2|4"
        },
    ],
)
def test_rows_find_their_wall_and_their_case(joined, sheets):
    assert shears(joined(sheets)) == [{"L": 1, "E": 2}, {"L": 3}, {"E": 4}]


def test_a_direction_tells_apart_cases_of_one_name(joined):
    rows = "階|通り|軸|ケース|方向|Q\n1F|X1|Y1-Y2|L|Y|1\n|||EY|正|2\n||||負|-2"
    assert shears(joined({"応力": rows}))[0] == {"L": 1, "EY正": 2, "EY負": -2}


@pytest.mark.parametrize(
    "rows",
    [
        "階|通り|軸|ケース|位置|M|Q|N\n1F|X1|Y1-Y2|E|上|10|-6|70\n||||中央|20|5|75\n||||下|30|5|80",
        "階|通り|軸|ケース|壁頭|||壁脚\n||||M|Q|N|M|Q|N\n1F|X1|Y1-Y2|E|10|-6|70|30|5|80",
    ],
)
def test_each_end_keeps_its_moment_with_the_larger_shear(joined, rows):
    load = joined({"応力": rows})[0].loads["E"]
    assert (load.M_top, load.M, load.Q, load.N) == (10e6, 30e6, -6e3, 80e3)


def test_a_head_alone_is_not_taken_for_the_foot(joined):
    load = joined({"応力": "階|通り|軸|ケース|位置|M|Q\n1F|X1|Y1-Y2|E|壁頭|10|5"})[0].loads["E"]
    assert (load.M_top, load.M) == (10e6, None)


@pytest.mark.parametrize(
    ("note", "sign"), [("※軸力は引張を正とする", -1), ("※軸力は圧縮を正とする", 1)]
)
def test_a_note_gives_the_sign_of_the_axial_force(joined, note, sign):
    rows = f"階|通り|軸|ケース|N\n1F|X1|Y1-Y2|L|-900\n|||E|200\n\n{note}"
    found = [load.N for load in joined({"応力": rows})[0].loads.values()]
    assert found == [-900e3 * sign, 200e3 * sign]


def test_stated_figures_are_those_that_govern(joined):
    rows = (
        "階|通り|軸|ケース|Q|開口低減率|許容せん断力(tf)|検定比\n"
        "1F|X1|Y1-Y2|L|1|1.0|90|0.01\n|||E|2|0.7|140|0.85"
    )
    assert joined({"応力": rows})[0].stated == {"r": "0.7", "QAO": "140 tf", "ratio": "0.85"}


def test_one_fault_is_told_once_with_a_count(joined):
    rows = "階|通り|軸|ケース|Q\n" + "\n".join(f"1F|Z{n}|Y1-Y2|E|1" for n in range(98))
    with pytest.raises(ComplianceError, match="and 97 more") as raised:
        joined({"応力": rows})
    assert len(raised.value.problems) == 1


@pytest.mark.parametrize(
    "sheets",
    [
        {
            "壁": "階|通り|軸|壁厚|内法長さ\n2F|X2|Y1-Y2|180|5400\n"
            "|X1|Y1-Y2|180|5400\n1F|X1|Y1-Y2|180|5400"
        },
        {"壁": "通り|軸|壁厚|内法長さ\n2階\nX1|Y1-Y2|180|5400\n1階\nX1|Y1-Y2|180|5400"},
        {f"{n}F": "通り|軸|壁厚|内法長さ\nX1|Y1-Y2|180|5400" for n in (2, 1)},
    ],
)
def test_a_storey_written_once_still_stacks_the_walls(sheets):
    *_, upper, lower = assembled(book(sheets)).entries
    assert lower.above is upper
