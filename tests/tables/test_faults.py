"""Files as offices send them. The right results were worked out apart from the product."""

import json
from pathlib import Path

import pytest

import compliance
from tests.building.blocks import tripped
from tests.walls import by_subject

FOLDER = Path(__file__).parents[1] / "faults" / "files"
MODELS = Path(__file__).parents[3] / "shared" / "data" / "st-bridge"


@pytest.fixture(scope="module")
def check(aij):
    def check(file, loads=None, **options):
        return compliance.check(FOLDER / file, aij, loads=loads and FOLDER / loads, **options)

    return check


def verdicts(wall):
    """A guard is quiet whether it passes or has nothing to look at."""
    found = by_subject(wall).items()
    quiet = {key for key, v in found if ".G." in v.rule and v.status in ("pass", "n/a")}
    return {key: (v.status, pytest.approx(v.ratio)) for key, v in found if key not in quiet}


def test_the_office_workbook_is_the_building_written_by_hand(check, aij):
    sent = check("office.xlsx", set={"forces": "separate"})
    by_hand = compliance.check(Path(__file__).with_name("office.yaml"), aij)
    assert [wall.id for wall in sent.walls] == [wall.id for wall in by_hand.walls]
    judged = [wall for wall in sent.walls if not wall.entry.set_aside]
    assert (len(judged), sent.summary["n/a"], sent.summary["unknown"]) == (30, 10, 0)
    for wall in judged:
        assert verdicts(wall) == verdicts(by_hand.wall(wall.id))
        assert by_subject(wall)["19.3", "loads.L+EY+"].ratio > 0


def test_its_conditions_and_positions_keep_their_cells(check):
    entry = check("office.xlsx").wall("1F-X1-Y1-Y2-EW20").entry
    paths = ("Fc", "steel_by_size", "columns.left.main", "columns.left.main_fullest")
    assert [entry.place(tuple(path.split("."))).detail for path in paths] == [
        "設計条件!B6",
        "設計条件!B7",
        "柱リスト!C18",
        "柱リスト!D18",
    ]


@pytest.mark.parametrize("file", ["office-dx-dy.xlsx", "office-span-only.xlsx"])
def test_sizes_that_follow_give_the_same_verdicts(check, file):
    for wall, plain in zip(check(file).walls, check("office-reworked.xlsx").walls, strict=True):
        assert verdicts(wall) == verdicts(plain)


def test_a_changed_mark_is_a_change(cli):
    files = (FOLDER / f"office-reworked{end}.xlsx" for end in ("", "-mark-changed"))
    walls = json.loads(cli("compare", *files, "--format", "json").out)["walls"]
    changed = [wall for wall in walls if any(each["path"] == "mark" for each in wall["inputs"])]
    assert len(changed) == 2
    assert all(wall["before"] and wall["after"] for wall in walls)


@pytest.mark.parametrize("file", ["drawing-wall-list.xlsx", "program-wall-list.xlsx"])
def test_wall_lists_of_drawings_and_books(check, file):
    result = check(file)
    wall = result.wall("W1").entry.wall
    assert (result.summary["pass"], result.warnings) == (1, [])
    assert (wall.thickness, wall.vertical.pitch, wall.horizontal.layout) == (190, 175, "double")
    opening = wall.openings["1"]
    assert [each.count for each in (opening.vertical, opening.diagonal)] == [4, 2]


def test_a_column_by_x_and_y_in_a_wall_of_no_direction(check):
    column = check("column-list-xy.xlsx").wall("W1").entry.wall.columns["left"]
    assert (column.depth, column.width, column.main.count, column.hoops.count) == (650, 700, 14, 2)


def test_a_makers_hoop(check):
    wall = check("hoop-ta13.csv").wall("W1")
    assert (wall.status, wall.entry.wall.columns["left"].hoops.fy) == ("pass", 685)


@pytest.mark.parametrize("layout", ["head-foot", "position-rows", "two-row-header"])
def test_moments_at_the_head_and_the_foot(check, layout):
    wall = check("wall.csv", f"forces-{layout}.csv").wall("W1")
    load = wall.entry.wall.loads["L+EY"]
    assert (wall.governing, load.M, load.M_top, load.Q) == ("19.2", 30e9, 1e9, 900e3)


@pytest.mark.parametrize(
    ("file", "loads", "settings", "rule", "ratio"),
    [
        ("wall.csv", "forces-separate.csv", {"forces": "separate"}, "19.3", 1.06),
        ("wall-2.csv", "forces-gravity-case.csv", {}, "19.2", 1.08),
        ("slit-column.csv", "forces-one-case.csv", {}, "19.1.slit", None),
        ("lightweight-column.csv", None, {}, "19.3", 1.02),
    ],
)
def test_it_fails(check, file, loads, settings, rule, ratio):
    verdict = check(file, loads, set=settings).wall("W1").governing_verdict
    assert (verdict.rule, verdict.ratio) == (rule, ratio and pytest.approx(ratio, abs=0.005))


@pytest.mark.parametrize(
    ("file", "loads", "guard"),
    [("wall.csv", "forces-separate.csv", "forces"), ("reduction-column.csv", None, "stated")],
)
def test_it_is_withheld(check, file, loads, guard):
    wall = check(file, loads).wall("W1")
    assert (wall.status, tripped(wall)) == ("unknown", {f"19.G.{guard}"})


def test_a_schedule_with_no_walls_says_what_it_found_and_lacks(check):
    said = check("bim-schedule.txt").warnings[-1].render()
    assert "`Mark`, `Family and Type`, `Width`" in said
    assert "needs `id`" in said


@pytest.mark.skipif(not MODELS.is_dir(), reason="the exported models are not beside the checkout")
def test_forces_join_a_model_by_its_grid(check):
    result = check(MODELS / "ss7_v201_rc_small.stb", "forces-by-grid.csv", set={"route": "1"})
    (loaded,) = (wall.entry.wall for wall in result.walls if wall.entry.wall.loads)
    assert (loaded.storey, loaded.frame, loaded.axes) == ("1FL", "Y1", "X2-X3")
