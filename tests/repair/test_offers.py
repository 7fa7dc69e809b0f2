"""What is offered for one wall. Figures are worked by hand in the comments."""

import pytest

from tests.repair.designs import COLUMN, WINDOW, changes, wall


def first(report):
    return changes(report["repairs"][0]["offers"][0])


def test_a_closer_pitch(fix):
    # 142.66 / (200 * 300) = 0.238 %. At 250 it is 0.285 %.
    report = fix(wall(thickness=200, vertical="D10@300 double"))
    offer = report["repairs"][0]["offers"][0]
    assert changes(offer) == {"vertical": "D10@250 double"}
    assert offer["clears"] == [{"wall": "W", "rule": "19.7.2a", "subject": []}]
    added = 142.66 * (1 / 250 - 1 / 300) * 5400 * 2900 * 7.85e-6
    assert offer["steel_kg"] == pytest.approx(added, abs=0.001)


def test_a_thicker_wall_brings_two_layers_and_a_larger_frame(fix):
    # t >= 6000 / 30 = 200, which asks for two layers, and for members 2t = 400 wide.
    bars = dict.fromkeys(("vertical", "horizontal"), "D13@250 single")
    beam = {"width": 350, "depth": 1000, "top": "4-D22", "bottom": "4-D22", "stirrups": "D10@150"}
    given = wall(thickness=170, clear_height=6000, storey_height=7000, clear_length=2400, **bars)
    offered = first(fix(given | {"beams": {"top": beam, "bottom": beam}}))
    assert offered["thickness"] == "200 mm"
    assert offered["vertical"] == offered["horizontal"] == "D10@250 double"
    assert offered["beams.top.width"] == offered["beams.bottom.width"] == "400 mm"


@pytest.mark.parametrize(
    ("given", "offered"),
    [
        ("2-D10@100 SD295A", "2-D13@100 SD295A"),
        ("D10@100(SD345)", "2-D13@100 SD345"),
        ("2-D10@100 fy=407", "2-D10@50 fy=407"),
        ("2-S10@100 KSS785", "2-S10@50 KSS785"),
        ("2-φ9@100 SR235", "2-R9@50 SR235"),
    ],
)
def test_grades_are_kept_as_written(fix, given, offered):
    near = WINDOW | {"x": 200}
    report = fix(wall(openings__W1=near, columns__left__hoops=given))
    assert {"columns.left.hoops": offered} in map(changes, report["repairs"][0]["offers"])


def test_bars_known_by_ratio_become_real_bars(fix):
    assert first(fix(wall(vertical="0.2%"))) == {"vertical": "D10@300 double"}


def test_stated_bars_per_face_count_the_added_bars(fix):
    # 8-D19 is 0.64 % of 600 x 600; 12-D19 is 0.96 %, and 8-D22 0.86 %.
    column = COLUMN | {"main": "8-D19", "bars_across": 3, "bars_along": 3}
    offers = [changes(o) for o in fix(wall(columns__left=column))["repairs"][0]["offers"]]
    assert offers[:2] == [
        {"columns.left.main": "8-D22"},
        {
            "columns.left.main": "12-D19",
            "columns.left.bars_across": "4",
            "columns.left.bars_along": "4",
        },
    ]


def test_an_effective_depth_grows_with_the_depth(fix):
    # The least side must be sqrt(2900 * 180 / 3) = 417 mm.
    column = COLUMN | {"width": 700, "depth": 400, "effective_depth": 340, "hoops": "3-D10@100"}
    report = fix(wall(columns__left=column))
    assert first(report) == {
        "columns.left.depth": "450 mm",
        "columns.left.effective_depth": "390 mm",
    }
    assert any("A deeper member grows away" in note for note in report["notes"])


def test_crowded_bars_go_into_two_layers(fix):
    # (450 - 2 * 51 - 7 * 25) / 6 = 29 mm between D22 bars, where 33 mm are needed.
    report = fix(wall(beams__top__top="7-D22 SD345"))
    assert first(report) == {"beams.top.top": "5/2-D22 SD345"}
    assert report["repairs"][0]["offers"][0]["cost"] == 0


def test_end_zones_stay_flush_with_the_panel(fix):
    # A type 1 wall is 300 mm thick at least.
    zone = {"width": 280, "depth": 1600, "main": "16-D19", "hoops": "2-D13@100", "ties": "D13@200"}
    bars = dict.fromkeys(("vertical", "horizontal"), "D13@200 double")
    given = wall("flat", thickness=280, wall_type=1, columns={"left": zone, "right": zone}, **bars)
    paths = ("thickness", "columns.left.width", "columns.right.width")
    assert first(fix(given)) == dict.fromkeys(paths, "300 mm")


def test_two_layers_must_fit(fix):
    # Four layers of D10 take 44 mm, and the covers 80 mm.
    bars = dict.fromkeys(("vertical", "horizontal"), "D10@200 single")
    assert first(fix(wall("wing", thickness=120, cover=40, **bars)))["thickness"] == "130 mm"


def test_a_waiver_is_not_stretched(fix):
    # T19.1a fails already for the 450 mm column, and a thicker wall would make it fail by more.
    given = wall(
        thickness=140,
        clear_height=4500,
        storey_height=5200,
        columns__left=COLUMN | {"width": 450, "depth": 450, "main": "8-D22"},
        beams=None,
        waivers={"T19.1a": "studied", "T19.1b": "studied"},
    )
    offered = first(fix(given))
    assert offered["thickness"] == "150 mm"
    assert {"columns.left.width", "columns.left.depth"} & offered.keys()


def test_a_waiver_that_is_not_in_use_is_not_brought_in(fix):
    # The 450 mm beams meet T19.1b at 200 mm, sqrt(2900 * 200 / 3) = 440, but not at 210 mm.
    rules = 'rule H.1 "Thick"\n require thickness >= 210 mm\n'
    offered = first(fix(wall(thickness=200, waivers={"T19.1b": "agreed"}), rules=rules))
    assert offered["beams.top.width"] == offered["beams.bottom.width"] == "500 mm"


def test_only_limits_what_is_cleared_but_not_what_is_kept(fix):
    # At 160 mm, D10@175 single would be 0.255 %, but D10@200 single is 0.223 %.
    bars = dict.fromkeys(("vertical", "horizontal"), "D10@200 single")
    given = wall("flat", thickness=140, clear_height=4800, storey_height=5400, edge="2-D10", **bars)
    assert first(fix(given, options=("--only", "19.7.1"))) == {
        "thickness": "160 mm",
        "vertical": "D10@175 single",
        "horizontal": "D10@175 single",
    }


def test_a_rule_of_the_firm_is_repaired(fix):
    rules = """
input exterior: bool "Faces the weather"
function spare(member: column, t: length) "Beyond the panel" = member.width - t
rule H.1 "Exterior walls"
  when exterior
  require thickness >= 200 mm
rule H.2 "Room for insulation"
  for column in columns
  when column.position == left
  require spare(column, thickness) >= 420 mm
"""
    report = fix(wall(exterior=True, beams=None), rules=rules)
    assert first(report) == {"thickness": "200 mm", "columns.left.width": "650 mm"}


def test_the_law_is_repaired(fix):
    report = fix(
        wall("flat", cover=20, thickness=110, against_soil=False), options=("--rules", "bsl")
    )
    assert first(report) == {"thickness": "120 mm", "cover": "30 mm"}


def test_an_offer_names_a_review_that_it_opens(fix):
    rules = 'rule H.1 "Thick"\n require thickness >= 190 mm\n'
    rules += 'rule H.2 "Heat"\n when thickness > 180 mm\n review "Was curing planned?"\n'
    offer = fix(wall("flat"), rules=rules)["repairs"][0]["offers"][0]
    assert [point["rule"] for point in offer["opens"]] == ["H.2"]
