"""Honest slips in ordinary input. None may let a wall pass in silence."""

import json

import pytest

import compliance
from tests.building.blocks import DOOR, check, design, tripped, wall

BAY = ("X1", "Y1-Y2")


def row(Q, M=1000, N=0, **more):
    return {"Q": Q, "M": M, "N": N, **more}


@pytest.mark.parametrize(
    ("parts", "shears"),
    [
        (["固定", "積載(架構用)"], [30]),
        (["DL", "SDL", "LL"], [60]),
        (["自重", "仕上", "積載"], [60]),
        (["DL", "LLf", "LLe"], [30, 40]),
        (["DL", "L"], [30]),
        (["固定", "L"], [10, 20]),
        (["長期(G+P+0.7S)"], [10]),
    ],
)
def test_the_parts_of_the_long_term_load(aij, parts, shears):
    loads = {name: row(10 * n) for n, name in enumerate(parts, 1)} | {"EY": row(1000)}
    values = check(aij, wall("a", forces="separate", loads=loads)).wall("a").load_values
    assert sorted(v["QD"].value - 1000 for name, v in values.items() if "+EY" in name) == shears


def test_a_head_moment_is_not_dropped_where_the_long_term_case_has_none(aij):
    loads = {"L": row(10, N=1500), "EY": row(1000, 11000, M_top=14400)}
    result = check(aij, wall("a", forces="separate", loads=loads)).wall("a")
    assert {need for verdict in result.verdicts for need in verdict.needs} == {"loads.L.M_top"}


@pytest.mark.parametrize(
    "fields",
    [
        {"loads": {"EX": row(100), "EY": row(1500, term="long")}},
        {"slits": "未定"},
        {"seismic_slit": "three sides"},
        {"remarks": "三方スリット"},
        {"note": "スリット無し→有りに変更"},
        {"note": "開口 1800×2000 あり"},
        {"note": "Fc21とする"},
        *(
            {"note": note}
            for note in ("有開口", "AW-1", "with opening", "下階ピロティ", "三方目地")
        ),
        *(
            {"note": note}
            for note in ("点検口 600×600", "ルート1", "応力は tf", "シングル配筋", "横筋は D10@300")
        ),
        {"concrete": "Fc18"},
        {"columns": {"left": {"mark": "C", "hoops": "2-D10@20"}}},
        {"loads": {"EY": row(600, note="軽量コンクリート")}},
        {"unit": "tf"},
        dict.fromkeys(("vertical", "horizontal"), "D10@20 double"),
        {"columns": {"left": {"mark": "C", "note": "中央部は@200"}}},
        {"openings": {"D": DOOR["D"] | {"note": "同形2箇所"}}},
        {"openings": {"D": DOOR["D"] | {"note": "位置は開口中心"}}},
        {"openings": {"D": DOOR["D"] | {"x_from_axis": DOOR["D"]["x"]}}},
        {"loads": {"L": row(1300), "R": row(-300)}},
        {"doors": DOOR},
        {"columns": {"left": {"mark": "C", "Dy": 300}}},
        {"EY": row(1500)},
        {"openings": {"D": DOOR["D"] | {"count": 2}}},
        {"openings": DOOR | {"E": DOOR["D"]}},
    ],
)
def test_what_was_not_taken_in_withholds_the_pass(aij, fields):
    result = check(aij, wall("a", **fields)).wall("a")
    assert (result.status, tripped(result)) == ("unknown", {"19.G.unread"})


def test_a_walls_note_does_not_hide_its_marks(aij):
    given = design(wall("a", mark="ES", note="gable"))
    given["marks"] = given["marks"] | {"ES": {"mark": "EW", "note": "三方スリット"}}
    assert tripped(compliance.check(given, aij).wall("a")) == {"19.G.unread"}


def test_a_default_does_not_answer_a_note(aij):
    given = design(wall("a", note="三方スリット"), wall("b", note="三方スリット", slits="no"))
    given["defaults"] = given["defaults"] | {"slits": "none"}
    assert [w.status for w in compliance.check(given, aij).walls] == ["unknown", "pass"]


@pytest.mark.parametrize(
    "fields",
    [
        *({"slits": word} for word in ("該当なし", "不要", "なし(一体)", "x", "0/0/0", "TBD")),
        *({"note": note} for note in ("not non-structural", "上階: 雑壁", "旧: 雑壁")),
        {"note": "Shear wall, next to non-structural wall W15"},
    ],
)
def test_a_wall_is_not_set_aside(aij, fields):
    result = check(aij, wall("a", thickness=100, loads=None, **fields))
    assert result.wall("a").governing == "19.7.1"


@pytest.mark.parametrize(
    ("lower", "upper", "storeys"),
    [
        ("Story1", "Story2", ["Story2", "Story1"]),
        ("一階", "二階", ["二階", "一階"]),
        ("GF", "1F", ["1F", "GF"]),
        ("1F", "PH", ["1F", "RF", "PH"]),
        ("1F", "2F", ["1F", "M2F", "2F"]),
        ("1F", "M1F", ["1F", "M1F"]),
    ],
)
def test_storeys_however_they_are_listed(aij, lower, upper, storeys):
    result = check(aij, wall("a", lower, *BAY), wall("b", upper, *BAY), storeys=storeys)
    assert result.wall("a").entry.above.id == "b"


@pytest.mark.parametrize("storey", [None, "1F", "3F"])
def test_a_slip_in_the_storey_does_not_lose_the_door_above(aij, storey):
    result = check(aij, wall("a", "1F", *BAY), wall("b", storey, *BAY, openings=DOOR))
    assert tripped(result.wall("a")) == {"19.G.stack"}


def test_a_wall_over_an_open_ground_floor(aij):
    result = check(aij, wall("a", "GF", "X2", "Y1-Y2"), wall("b", "1F", *BAY))
    assert tripped(result.wall("b")) == {"19.G.piloti"}


@pytest.mark.parametrize("axes", ["Y{} Y{}", "Y{}_Y{}", "Y{}Y{}", "Y-{}~Y-{}", "Y{}-Y{}(左)"])
@pytest.mark.parametrize("storey", ["1F", None])
def test_panels_that_share_a_column_however_it_is_written(aij, storey, axes):
    loads = {"E": row(1880, 6000, 1500)}
    panels = (wall(f"p{n}", storey, "X1", axes.format(n, n + 1), loads=loads) for n in (1, 2))
    assert [tripped(each) for each in check(aij, *panels).walls] == [{"19.G.group"}] * 2


def test_a_shared_column_that_one_panel_describes_serves_both(aij):
    given = design(wall("a", group="g"), wall("b", group="g", mark="E2"))
    given["marks"] = given["marks"] | {"E2": given["marks"]["EW"] | {"columns": {"right": "C"}}}
    result = compliance.check(given, aij).wall("b")
    assert (result.status, result.entry.wall.clear_length) == ("pass", 5400)


def test_two_projects_are_two_buildings(aij):
    files = [design(wall(n, f"{n}F", *BAY), project=f"Block {n}") for n in "12"]
    assert compliance.check(files, aij).wall("1").entry.above is None
    files[1]["project"] = "Block 1"
    assert compliance.check(files, aij).wall("1").entry.above.id == "2"


def test_a_storey_gives_its_concrete_and_says_what_it_ignores(aij):
    result = check(aij, wall("a", "1F"), storeys={"1F": {"Fc": 18, "heigth": 3000}})
    assert result.wall("a").entry.wall.Fc == 18
    assert "did you mean `height`" in result.warnings[0].help.en


def test_what_fills_nothing_is_pointed_out(aij):
    files = [{"defaults": {"lightweight": True}, "marks": {}}, design(wall("a"))]
    result = compliance.check(files, aij, set={"route": "1"})
    assert [warning.place.file for warning in result.warnings] == ["<design>", "--set"]


def test_an_answer_that_changes_the_forces_does_not_settle_their_guard(aij):
    result = check(aij, wall("a", confirmed={"19.G.forces": "個別"}))
    assert "forces: separate" in result.wall("a").errors[0].message.en


@pytest.fixture
def saved(tmp_path):
    def saved(name, data):
        (tmp_path / name).write_text(json.dumps(data))
        return tmp_path / name

    return saved


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_a_table_keeps_slits_storeys_and_a_missing_link(cli, aij, saved, tmp_path, ending):
    walls = wall("a", "1F", *BAY, above="none"), wall("b", "2F", *BAY, slits={"left": 25})
    source = saved("in.json", design(*walls, wall("c", "2F", *BAY), storeys={"1F": 3400}))
    assert cli("convert", source, tmp_path / f"out.{ending}").status == 0
    a, b, _ = compliance.check(tmp_path / f"out.{ending}", aij).walls
    assert (a.entry.above, a.entry.wall.storey_height, b.governing) == (None, 3400, "19.1.slit")


def test_a_second_force_table_does_not_replace_the_first(cli, saved):
    run = cli("check", saved("a.json", design(wall("a"))), "--loads", "x.csv", "--loads", "y.csv")
    assert (run.status, "takes one file" in run.err) == (2, True)


def test_fix_writes_the_answers_in(cli, aij, saved, tmp_path):
    loads = {"L": row(200, N=1500), "EY": row(2000, 5000)}
    source = saved("a.json", design(wall("a", loads=loads)))
    answers = saved("answers.json", {"defaults": {"forces": "separate"}})
    assert cli("fix", source, "--answers", answers, "-o", tmp_path / "b.json").status == 0
    (fixed,) = compliance.check(tmp_path / "b.json", aij).walls
    assert (fixed.status, fixed.entry.wall.forces) == ("pass", "separate")


def test_deleting_the_moment_that_failed_fixes_nothing(cli, saved):
    loads = ({"E": row(1000, -14000, 1500, **more)} for more in ({"M_top": 17600}, {}))
    files = (saved(f"{n}.json", design(wall("a", loads=each))) for n, each in enumerate(loads))
    assert cli("compare", *files).status == 3


@pytest.mark.parametrize(
    "note", ["無開口", "開口なし", "開口補強筋は標準図による", "幅止め筋 D10@1000", "no openings"]
)
def test_a_harmless_note_withholds_nothing(aij, note):
    assert check(aij, wall("a", note=note)).wall("a").status == "pass"


def test_a_section_that_is_not_read_withholds_every_pass(aij):
    result = compliance.check(design(wall("a")) | {"units": {"force": "tf"}}, aij)
    assert tripped(result.wall("a")) == {"19.G.unread"}


def test_the_guards_of_a_rule_run_with_it(aij):
    walls = design(wall("sound"), wall("noted", note="開口あり"), wall("slit", slits="三方"))
    result = compliance.check(walls, aij, only="19.3")
    assert [(each.status, {v.rule for v in each.verdicts} - {"19.3"}) for each in result.walls] == [
        ("pass", set()),
        ("unknown", {"19.G.unread"}),
        ("fail", {"19.1.slit"}),
    ]


@pytest.mark.parametrize(
    ("other", "is_linked"), [("(仮称)Aビル 新築工事 2階", True), ("Bビル", False)]
)
def test_the_files_of_one_project_are_linked(aij, other, is_linked):
    lower = design(wall("1", "1F", *BAY)) | {"project": "Aビル"}
    upper = design(wall("2", "2F", *BAY)) | {"project": other}
    result = compliance.check([lower, upper], aij)
    assert bool(result.wall("1").entry.above) == is_linked
    assert any("different projects" in w.message.en for w in result.warnings) != is_linked


def test_levels_that_are_listed_from_the_top_keep_their_order(aij):
    walls = design(wall("1", "Z1", *BAY), wall("2", "Z2", *BAY))
    result = compliance.check(walls | {"storeys": {"Z2": {}, "Z1": {}}}, aij)
    assert result.wall("1").entry.above.id == "2"


def test_a_revision_that_only_loses_an_input_fixes_nothing(cli, tmp_path):
    thin = wall("a", columns={"left": {"mark": "C", "hoops_mid": "2-D10@200"}})
    files = [tmp_path / "before.json", tmp_path / "after.json"]
    for file, each in zip(files, [thin, wall("a")], strict=True):
        file.write_text(json.dumps(design(each)))
    run = cli("compare", *files)
    assert run.status == 3
    assert "not shown to be fixed" in run.out


def test_a_copied_row_keeps_the_storey_of_its_id(aij):
    result = check(aij, wall("1F-a", "1F"), wall("2F-a", "1F"))
    assert [tripped(each) for each in result.walls] == [set(), {"19.G.unread"}]


def test_an_invalid_wall_with_no_place_stops_no_other(aij):
    result = check(aij, wall("a", "1F", *BAY), wall("b", "2F", "X1", thickness=18))
    assert [each.status for each in result.walls] == ["unknown", "invalid"]


def test_a_stack_has_one_route(aij):
    result = check(aij, wall("a", "1F", *BAY, route="3"), wall("b", "2F", *BAY, route="1"))
    assert "19.G.unread" in tripped(result.wall("a"))


@pytest.mark.parametrize(
    ("fields", "more", "words"),
    [
        ({}, {"storeys": {"1F": {"height": 4600}, "2F": {}}}, "less than the height"),
        ({"plan": {"x1": 0, "y1": 0, "x2": 0, "y2": 4000}}, {}, "longer than the distance"),
        ({"axes": "Y1-Y3", "openings": DOOR}, {}, "an axis within"),
    ],
)
def test_a_wall_that_does_not_fit_the_building_gets_a_warning(aij, fields, more, words):
    walls = wall("a", "1F", *BAY, storey_height=3600) | fields, wall("b", "2F", *BAY)
    (warning,) = compliance.check(design(*walls) | more, aij).warnings
    assert words in warning.message.en


def test_a_file_of_marks_that_changes_nothing_gets_a_warning(aij):
    revised = {"marks": {"C": {"hoops": "2-D10@150"}}}
    (warning,) = compliance.check([design(wall("a")), revised], aij).warnings
    assert "defines the mark `C` differently" in warning.message.en
