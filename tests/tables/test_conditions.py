"""Sheets of conditions and of storeys, and grades by bar size."""

import pytest

import compliance
from compliance.design.materials import GradesNotation
from compliance.messages import BadValue
from tests.building.blocks import check, wall
from tests.tables.sheets import assembled, book

WALLS = "壁ID|階|壁厚\nA|1F|180\nB|2F|180\nC|3F|180"


def walls_under(conditions, merge=()):
    design = assembled(book({"Sheet1": conditions, "壁": WALLS}, merge))
    assert design.warnings == []
    assert [(entry.errors, entry.doubts) for entry in design.entries] == [((), ())] * 3
    return [entry.wall for entry in design.entries]


@pytest.mark.parametrize(
    "rows",
    [
        "項目|内容\n鉄筋 D16以下|SD295A\n鉄筋 D19以上|SD345",
        "項目|内容|備考\n鉄筋|SD295|D10～D16\n鉄筋|SD345|D19～D25",
        "項目||内容\n鉄筋|D10～D16|SD295\n|D19～D25|SD345",
        "No.|項目|設定値\n1|鉄筋種別|SD295(D16以下)、SD345(D19以上)",
    ],
)
def test_grades_by_bar_size(rows):
    grades = walls_under(rows)[0].steel_by_size
    assert [grades.of(size) for size in (10, 16, 19, 25)] == ["SD295", "SD295", "SD345", "SD345"]


@pytest.mark.parametrize(
    ("text", "grades"),
    [
        ("D10,13 SD295; D22 SD390", ["SD295", None, "SD390"]),
        ("SD295: <D19, SD345: D19+", ["SD295", "SD345", "SD345"]),
        ("D19未満 SD295 D19を超える SD345", ["SD295", None, "SD345"]),
        ("~D16 SD295A / D19~ SD345", ["SD295", "SD345", "SD345"]),
    ],
)
def test_ranges_of_sizes(text, grades):
    assert [GradesNotation().read(text).of(size) for size in (13, 19, 22)] == grades


@pytest.mark.parametrize("text", ["SD295", "D10-D19 SD295; D19-D25 SD345", "D13 SD295 D22"])
def test_grades_that_are_unclear_are_refused(text):
    with pytest.raises(BadValue):
        GradesNotation().read(text)


def test_bars_take_the_grade_of_their_size_but_a_panel_no_more_than_its_own(aij):
    column = {"mark": "C", "main": "12-D22"}
    given = wall("a", columns={"left": column}, vertical="D22@200 double", steel="SD295")
    record = check(aij, given | {"steel_by_size": "D19+ SD345"}).wall("a").record
    left = record.read("columns")[0]
    found = [left.read("main"), left.read("hoops"), record.read("vertical")]
    assert [bars.read("grade") for bars in found] == ["SD345", "SD295", "SD295"]


def test_a_size_that_the_list_lacks_has_no_grade():
    given = {"id": "a", "kind": "framed", "steel_by_size": "D10-D16 SD295", "edge": "2-D19"}
    grade = compliance.check(given).wall("a").record.read("edge").read("grade")
    assert [need.path for need in grade.needs] == ["steel"]


def test_what_is_not_about_walls_passes_in_silence():
    rows = (
        "設計概要\n\n項目|単位|内容|備考\n構造種別||RC造\n階数||地上3階\n地震地域係数 Z||1.0\n"
        "標準せん断力係数||0.2\nコンクリート||普通コンクリート Fc=27N/mm2|JIS A 5308\nかぶり|cm|4"
    )
    first = walls_under(rows)[0]
    assert (first.Fc, first.cover, first.storey) == (27, 40, "1F")


@pytest.mark.parametrize(
    "rows",
    [
        "項目|内容\nコンクリート 1～2F|Fc30\nコンクリート(3階以上)|軽量1種 Fc24",
        "項目|内容|適用\nコンクリート|Fc30|2階以下\nコンクリート|LC24|3階",
        "階|Fc|コンクリート種別\nRF|24|\n3F|24|軽量1種\n1～2F|30|普通",
    ],
)
def test_concrete_by_storey(rows):
    found = [(each.Fc, bool(each.lightweight)) for each in walls_under(rows)]
    assert found == [(30, False), (30, False), (24, True)]


def test_storeys_below_the_conditions():
    rows = "項目|内容\nFc|24\n\n階高表\n階|階高(m)\n3F|2.9\n2F|3\n1F|4.2"
    assert [(each.Fc, each.storey_height) for each in walls_under(rows)] == [
        (24, 4200),
        (24, 3000),
        (24, 2900),
    ]


def test_a_thickness_with_its_concrete():
    sheets = {"壁": "壁ID|符号\nA|W1\nB|W2", "壁リスト": "符号|厚さ\nW1|190 (標準)\nW2|210 (Fc30)"}
    found = [(e.wall.thickness, e.wall.Fc) for e in assembled(book(sheets)).entries]
    assert found == [(190, None), (210, 30)]
