"""A column that may bear on the verdict is read, or withholds the pass until it is answered."""

import csv
from pathlib import Path

import pytest

import compliance
from tests.building.blocks import tripped
from tests.tables.sheets import book

PASSING = Path(__file__).parents[1] / "faults" / "files" / "hoop-ta13.csv"


@pytest.fixture
def checked(aij, tmp_path):
    header, row = csv.reader(PASSING.read_text(encoding="utf-8-sig").splitlines())

    def checked(columns, sheets=None, rename=None, **answers):
        names = [(rename or {}).get(name, name) for name in header]
        path = tmp_path / "walls.xlsx"
        path.write_bytes(
            book({"壁": [[*names, *columns], [*row, *columns.values()]], **(sheets or {})})
        )
        return compliance.check(path, aij, answers={"columns": answers} if answers else None)

    return checked


DOUBTFUL = [
    ("鉛直スリット", "有"),
    ("seismic slit", "25"),
    ("剛性低下の低減", "0.5"),
    ("割増係数", "1.5"),
    ("Shear factor", "2"),
    ("コンクリート区分", "B"),
    ("設備開口", "2箇所"),
    ("その他", "三方スリット"),
    ("仕様", "Fc21"),
    ("追加", "D10@400"),
]


@pytest.mark.parametrize(("header", "cell"), DOUBTFUL)
def test_it_withholds_the_pass_and_says_how_to_answer(checked, header, cell):
    (wall,) = checked({header: cell}).walls
    assert (wall.status, tripped(wall)) == ("unknown", {"19.G.unread"})
    assert f"columns: {{{header}: FIELD}}" in wall.entry.doubts[0].help.en
    assert checked({header: cell}, **{header: "ignore"}).summary["pass"] == 1


@pytest.mark.parametrize(("header", "cell"), [("鉛直スリット", "なし"), ("割増係数", "1.0")])
def test_a_cell_that_says_nothing_withholds_nothing(checked, header, cell):
    assert checked({header: cell}).summary["pass"] == 1


def test_harmless_columns_raise_no_warning(checked):
    result = checked({"腹筋": "2-D10", "巾止め筋": "D10@1000", "仕上": "タイル"})
    assert (result.summary["pass"], result.warnings) == (1, [])


def test_an_answer_maps_a_header_and_keeps_its_unit(checked):
    assert checked({"鉛直スリット": "有"}, 鉛直スリット="slits").summary["fail"] == 1
    result = checked({"躯体(cm)": 18}, rename={"壁厚": "# old"}, 躯体="壁厚")
    assert result.walls[0].entry.wall.thickness == 180


def test_an_answer_that_names_no_field_is_refused(checked):
    with pytest.raises(compliance.ComplianceError, match="did you mean `thickness`"):
        checked({"躯体": 180}, 躯体="thicknes")


@pytest.mark.parametrize(
    ("sheets", "status"),
    [
        ({"別表": "壁ID|スリット\nW1|三方"}, "fail"),
        ({"特記": "W1 には耐震スリットを設ける"}, "unknown"),
    ],
)
def test_slits_on_another_sheet(checked, sheets, status):
    assert checked({}, sheets).walls[0].status == status
    assert checked({}, sheets, **dict.fromkeys(sheets, "ignore")).walls[0].status == "pass"


def test_slits_listed_by_place(aij, tmp_path):
    sheets = {
        "壁": "階|通り|軸|符号|壁厚|内法長さ|Q\n1F|X1|Y1-Y2|W|180|5400|1\n1F|X2|Y1-Y2|W|180|5400|1",
        "スリット": "階|通り|軸|スリット\n1階|X2|Y1～Y2|三方",
    }
    (tmp_path / "w.xlsx").write_bytes(book(sheets))
    walls = compliance.check(tmp_path / "w.xlsx", aij).walls
    assert [wall.governing for wall in walls] == [None, "19.1.slit"]


def test_a_conversion_does_not_shed_the_doubt(checked, cli, tmp_path):
    checked({"割増係数": "1.5"})
    cli("convert", tmp_path / "walls.xlsx", tmp_path / "walls.yaml")
    assert cli("check", tmp_path / "walls.yaml").status == 2
