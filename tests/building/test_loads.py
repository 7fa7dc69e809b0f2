"""Load cases: their names, their combinations, and the moment over the height."""

import pytest

from compliance.building.case_names import has_combined_name, has_long_term_name
from tests.building.blocks import check, ratios, tripped, wall


def row(Q, M=1000, N=0, **more):
    return {"Q": Q, "M": M, "N": N, **more}


def design_shears(rules, loads, **fields):
    result = check(rules, wall("a", loads=loads, **{"forces": "separate", "route": "1"} | fields))
    return {case: values["QD"].value for case, values in result.wall("a").load_values.items()}


@pytest.mark.parametrize(
    "name",
    [
        "L",
        "G+P",
        "VL",
        "DL+LL",
        "鉛直",
        "常時",
        "固定+積載",
        "長期荷重",
        "Ｇ＋Ｐ",
        "長期(G+P)",
        "long-term",
    ],
)
def test_a_long_term_name(name):
    assert (has_long_term_name(name), has_combined_name(name)) == (True, False)


@pytest.mark.parametrize(
    "name", ["L+EX", "L-EX", "G+P+K", "G+P-Kx", "長期+地震X", "L±E", "短期(L+E)", "1.0L+1.0E"]
)
def test_a_combined_name(name):
    assert (has_long_term_name(name), has_combined_name(name)) == (False, True)


@pytest.mark.parametrize(
    "name", ["EX", "EX+", "-EY", "EX-L", "EX(L)", "L1", "L-2", "地震X正", "短期"]
)
def test_a_name_that_says_neither(name):
    assert (has_long_term_name(name), has_combined_name(name)) == (False, False)


def test_the_factor_falls_on_the_earthquake_alone(aij):
    assert design_shears(aij, {"L": row(100), "EX": row(300)}) == {
        "L": 100,
        "L+EX": 700,
        "L-EX": 500,
    }


@pytest.mark.parametrize(("one", "other"), [("EX+", "EX-"), ("X正", "X負"), ("EX", "EX-")])
def test_opposite_cases_are_not_reversed(aij, one, other):
    found = design_shears(aij, {"L": row(100), one: row(300), other: row(-200)})
    assert found == {"L": 100, f"L+{one}": 700, f"L+{other}": 300}


def test_opposite_names_with_shears_of_one_sign_are_both_reversed(aij):
    found = design_shears(aij, {"L": row(-100), "EX+": row(300), "EX-": row(200)})
    assert sorted(found.values()) == [100, 300, 500, 500, 700]


def test_dead_and_live_loads_add_up_and_others_take_turns(aij):
    found = design_shears(
        aij, {"G": row(60), "P": row(40), "soil": row(10, term="long"), "E": row(300)}
    )
    assert found == {
        "soil": 10,
        "G+P": 100,
        "soil+E": 610,
        "soil-E": 590,
        "G+P+E": 700,
        "G+P-E": 500,
    }


def test_a_combined_case_is_never_added_to(aij):
    assert design_shears(aij, {"L": row(100), "L+EX": row(300)}) == {"L": 100, "L+EX": 600}


def test_a_formed_case_replaces_no_given_one(aij):
    found = design_shears(aij, {"L": row(100), "L+EX": row(1), "EX": row(300)})
    assert (found["L+EX"], found["L+EX*"]) == (2, 700)


def test_separate_forces_need_a_long_term_case(aij):
    result = check(aij, wall("a", forces="separate")).wall("a")
    assert result.status == "unknown"
    assert {need for verdict in result.verdicts for need in verdict.needs} == {"loads.L"}


def test_panels_of_a_group_must_agree_on_the_kind_of_forces(aij):
    loads = {"L": row(10, N=500), "E": row(100)}
    panels = [
        wall("a", group="g", loads=loads, forces="separate"),
        wall("b", group="g", loads=loads),
    ]
    assert [tripped(each) for each in check(aij, *panels).walls] == [{"19.G.unread"}] * 2


@pytest.mark.parametrize("sign", [1, -1])
def test_the_head_takes_the_sign_that_fits(aij, sign):
    # M - Q h = 1000 - 1000 × 3.6, and MA is 15038 kN*m at this N.
    result = check(aij, wall("a", loads={"E": row(1000, N=1500, M_top=2600 * sign)})).wall("a")
    assert result.load_values["E"]["head_M"].value == pytest.approx(-2600)
    assert ratios(result, "19.2h") == {"E": pytest.approx(2600 / 15038, rel=1e-4)}


def test_a_head_moment_that_cannot_be_read_withholds_the_pass(aij):
    for fields in ({"M_top": "large"}, {"Mtop": 20000}):
        result = check(aij, wall("a", loads={"E": row(100, **fields)}))
        assert (len(result.warnings), tripped(result.wall("a"))) == (1, {"19.G.unread"})
