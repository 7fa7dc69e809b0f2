"""Whole checks of the example model, and of real exports where they lie beside the checkout."""

import json

import pytest

from compliance.cli import main
from compliance.files import PACKAGE
from tests.stbridge.frames import EXPORTS, Frame, Reading, one_wall

NBUS7, SS7 = EXPORTS / "nbus7_v202_rc.stb", EXPORTS / "ss7_v201_rc_small.stb"
needs_exports = pytest.mark.skipif(not EXPORTS.is_dir(), reason="the sample exports are absent")


@pytest.fixture
def check(capsys):
    """The exit status of `compliance check`, and its walls by id."""

    def run(*arguments):
        status = main(["check", *map(str, arguments), "--format", "json"])
        return status, {wall["id"]: wall for wall in json.loads(capsys.readouterr().out)["walls"]}

    return run


def shear(wall):
    return {verdict["status"] for verdict in wall["verdicts"] if verdict["rule"] == "19.3"}


def saved(frame, folder):
    (folder / "model.stb").write_text(frame.xml(), encoding="utf-8")
    return folder / "model.stb"


def forces(ids, folder):
    rows = "".join(f"{id},EX,200,500,500,short\n" for id in ids)
    (folder / "forces.csv").write_text(f"wall,case,Q,M,N,term\n{rows}", encoding="utf-8")
    return "--loads", folder / "forces.csv", "--set", "route=1"


def test_the_example(check):
    model, table = PACKAGE / "examples/model.stb", PACKAGE / "examples/model-forces.csv"
    status, walls = check(model, "--loads", table, "--set", "route=1")
    assert (status, list(walls)) == (1, ["101", "102", "103", "201", "202", "203"])
    # Its window is 200 mm from a column with pw = 2 × 71.33 / (600 × 100) = 0.24 %.
    assert walls.pop("103")["governing"] == "19.7.8"
    assert {wall["status"] for wall in walls.values()} == {"pass"}
    # The group: (180 × 2 × 5400 + 3 × 600²) × 1.5 × 0.73 N/mm2.
    assert walls["101"]["values"]["Q1"]["value"] == pytest.approx(3311.28)
    assert shear(check(model)[1]["101"]) == {"unknown"}


@pytest.mark.parametrize("frame", [Frame().skeleton(), one_wall(kind_wall="WALL_NORMAL")])
def test_a_model_with_nothing_to_check(frame, check, tmp_path):
    assert check(saved(frame, tmp_path)) == (3, {})


@pytest.mark.parametrize(
    "upper", [{"id_section": 9}, {"points": [(0, 3500), (6000, 3500), (0, 7000)]}]
)
def test_shear_is_undecided_under_a_wall_that_cannot_be_read(upper, check, tmp_path):
    model = saved(Frame().skeleton(1, 2).wall(1).wall(2, z=3500, **upper), tmp_path)
    walls = check(model, *forces([1], tmp_path))[1]
    assert (shear(walls["1"]), walls["2"]["status"]) == ({"unknown"}, "invalid")


@needs_exports
def test_an_export_with_outlines_from_face_to_face():
    reading = Reading(NBUS7.read_bytes())
    assert len(reading.ids) == 31
    assert (reading[324]["clear_length"], reading[324]["thickness"]) == ("3850 mm", "250 mm")
    entry = reading.design.entry("316")
    assert [panel.id for panel in entry.group] == ["316", "318", "321"]
    wall, (opening,) = entry.wall, entry.wall.openings.values()
    assert wall.clear_height == 3225
    assert wall.clear_length - opening.x - opening.width == 175


@needs_exports
def test_an_export_with_outlines_from_node_to_node():
    wall = Reading(SS7.read_bytes())[90]
    assert (wall["clear_length"], wall["clear_height"], wall["above"]) == (
        "5250 mm",
        "4200 mm",
        "91",
    )


@needs_exports
@pytest.mark.parametrize(
    ("name", "marked", "every"),
    [
        ("nbus7_v202_rc", 31, 45),
        ("ss7_v201_rc_small", 6, 6),
        ("asin_v13_rc_frame", 0, 6),
        ("asin_v13_wall_type", 0, 176),
        ("ss7_v202_sjis_nowalls", 0, 0),
    ],
)
def test_every_export_ends_in_a_report(name, marked, every, check):
    for flags, count in (((), marked), (("--all-walls",), every)):
        status, walls = check(EXPORTS / f"{name}.stb", *flags)
        assert len(walls) == count
        assert status in (1, 3) if walls else status == 3
        assert not any(wall["status"] == "invalid" for wall in walls.values())


@needs_exports
def test_strength_from_an_export(check):
    values = check(NBUS7)[1]["324"]["values"]
    assert values["Q1"]["value"] == pytest.approx(1897.9, abs=0.05)
    assert values["r1"]["value"] == pytest.approx(0.7778, abs=0.00005)


@needs_exports
@pytest.mark.parametrize("model", [NBUS7, SS7], ids=lambda path: path.stem)
def test_a_force_table_and_a_route_give_shear_verdicts(model, check, tmp_path):
    ids = Reading(model.read_bytes()).ids
    walls = check(model, *forces(ids, tmp_path))[1]
    assert [shear(walls[id]) for id in ids] == [{"pass"}] * len(ids)


def by_component(entries):
    """L, EX and EY as a frame program prints them, for shear stresses that fall with height."""

    def storeys_up(entry):
        return [entry, *storeys_up(entry.above)] if entry else []

    def shear(entry):  # In kN: 0.2 N/mm2 for this storey, and for each in the stack above it.
        wall = entry.wall
        length = wall.clear_length or (wall.wings.left or 0) + (wall.wings.right or 0)
        return 0.2 * len(storeys_up(entry)) * wall.thickness * length / 1000

    rows = ["wall,case,Q,M,M_top,N"]
    for entry in entries:
        stack, plan = storeys_up(entry), entry.wall.plan
        foot, head = [
            sum(shear(each) * each.wall.clear_height / 1000 for each in stack[start:])
            for start in (0, 1)
        ]
        along_x = abs(plan.x2 - plan.x1) > abs(plan.y2 - plan.y1)
        own, across = ("EX", "EY") if along_x else ("EY", "EX")
        rows += [
            f"{entry.id},L,5,10,-5,{250 * len(stack)}",
            f"{entry.id},{own},{shear(entry):.0f},{foot:.0f},{head:.0f},{10 * len(stack)}",
            f"{entry.id},{across},2,4,-2,{-40 * len(stack)}",
        ]
    return "\n".join(rows)


@needs_exports
@pytest.mark.parametrize("model", [NBUS7, SS7], ids=lambda path: path.stem)
def test_forces_by_component_give_every_wall_a_strength_verdict(model, check, tmp_path):
    entries = Reading(model.read_bytes()).design.entries
    table = tmp_path / "forces.csv"
    table.write_text(by_component(entries), encoding="utf-8")
    walls = check(model, "--loads", table, "--set", "forces=separate", "--set", "route=1")[1]
    assert list(walls) == [entry.id for entry in entries]
    for wall in walls.values():
        statuses = {(verdict["rule"], verdict["status"]) for verdict in wall["verdicts"]}
        assert all({(rule, "pass"), (rule, "fail")} & statuses for rule in ("19.2", "19.3"))
        # A guard that trips is unknown too.
        assert [rule for rule, status in statuses if status == "unknown"] == []


@needs_exports
def test_the_stacks_groups_and_pilotis_of_an_export():
    entries = Reading(NBUS7.read_bytes()).design.entries

    def stack(entry):
        return f"{entry.id} {stack(entry.above)}" if entry.above else entry.id

    assert [stack(entry) for entry in entries if entry.above and not entry.below] == [
        *("314 329 344", "316 331 346 360", "318 333 348 362", "321 336 351", "324 340 355"),
        *("326 341 356", "330 345", "339 354 366", "368 372"),
    ]
    groups = {entry.wall.group for entry in entries} - {None}
    assert groups == {"316-321", "331-336", "346-351", "360-362"}
    assert [entry.id for entry in entries if entry.wall.piloti] == ["339"]
