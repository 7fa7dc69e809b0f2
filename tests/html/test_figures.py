import re
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from compliance.mechanics.section import Concrete, bars_at, rectangle, reinforced
from compliance.reports.html.canvas import spread
from compliance.reports.html.plots import envelope
from tests.html.pages import AWKWARD, EXAMPLES, figure, rectangles, report, section, words


@pytest.fixture(scope="module")
def awkward(aij):
    return report(AWKWARD, aij)


def test_the_elevation_is_to_scale_and_marks_the_column_that_fails(example):
    drawing = figure(example, "2F-Y1a", "drawing")
    left, _, right, foot = rectangles(drawing, "panel")[0]
    scale = (right - left) / 5400
    x1, y1, x2, y2 = rectangles(drawing, "opening")[0]
    opening = [size / scale for size in (x1 - left, foot - y2, x2 - x1, y2 - y1)]
    assert opening == pytest.approx([200, 900, 1200, 1000], abs=5)
    assert {box[2] for box in rectangles(drawing, "member failing")} == {left}
    assert "600 5400 600 700 2700 700 200 1200 4000" in words(drawing)
    assert "1 left column: NG 19.7.8 " in words(drawing)


def test_a_wall_that_passes_has_no_mark(example):
    assert "failing" not in figure(example, "1F-X2", "drawing")


def test_round_columns_are_round(example):
    drawing = figure(example, "1F-Y3", "drawing")
    assert drawing.count('<circle class="member"') == 2
    assert "φ700 5300 φ700" in words(drawing)


def test_an_opening_is_placed_from_its_own_wing(awkward):
    assert "300 700 500 400 600" in words(figure(awkward, "wing", "drawing"))
    assert "400 300 400 700 300" in words(figure(awkward, "spandrel", "drawing"))


def test_a_part_is_marked_though_its_rule_is_about_the_whole_wall(example, aij):
    assert "free edge: NG 19.7.5b" in words(figure(example, "2F-Y2-C4", "drawing"))
    beams = {"bottom": {"width": 300, "depth": 400}}
    wall = {"id": "A", "kind": "framed", "thickness": 200, "clear_height": 3000, "beams": beams}
    html = report(wall | {"piloti": {"width": 700}}, aij, only="19.6.piloti-a")
    assert "bottom beam: NG 19.6.piloti-a" in words(figure(html, "A", "drawing"))


def test_what_is_missing_gets_no_figure(awkward):
    for wall in ("bare", "wingless"):
        assert not re.search("[0-9]", words(figure(awkward, wall, "drawing")))
    drawing = figure(awkward, "partial", "drawing")
    assert "600 ? ? ? 2700 ? 600 1200 ?" in words(drawing)
    assert "opening W2" in words(drawing)
    assert not rectangles(drawing, "panel")
    assert "Not drawn needs" in words(figure(awkward, "partial", "interaction"))


def test_an_opening_in_a_wing_that_is_not_named_is_not_drawn(awkward):
    assert "position: opening W2" in words(figure(awkward, "wing", "drawing"))


def test_the_curve_of_a_symmetrical_section_meets_a_hand_calculation():
    bars = [bars_at(x, 1000, 300, "bars") for x in (100, 900)]
    section = reinforced(rectangle(1000, 200, Concrete(15, 16)), bars)
    points = envelope(section, [2e6])
    forces = [force for _, force in points]
    assert min(forces) == pytest.approx(-2000 * 300, rel=2e-3)
    assert max(forces) == pytest.approx(16 * (200_000 + 15 * 2000), rel=2e-3)
    # Uncracked: M = (fc - N / A) I / 500, with the bars counted 15 times.
    moment = (16 - 2e6 / 230_000) * (200 * 1000**3 / 12 + 15 * 2000 * 400**2) / 500
    assert [m for m, force in points if force == 2e6] == pytest.approx([moment, -moment])


def test_the_curve_of_a_lopsided_section_leaves_the_axis():
    bars = [bars_at(100, 3000, 300, "bars"), bars_at(900, 1000, 300, "bars")]
    points = envelope(reinforced(rectangle(1000, 200, Concrete(15, 16)), bars))
    # All bars at their limit: 900 kN and 300 kN, each 400 mm from the middle.
    tip = [moment for moment, force in points if force < -1.198e6]
    assert tip and tip == pytest.approx([600e3 * 400] * len(tip), rel=0.02)


def test_loads_are_plotted_by_term_and_a_failure_is_crossed(aij, awkward):
    plot = figure(awkward, "pierced", "interaction")
    assert [plot.count(f'"{style}"') for style in ("load long", "curve long", "cross")] == [1, 1, 1]
    assert "Forces not known: EY" in words(plot)


def test_there_is_no_curve_where_bending_is_not_checked(aij):
    assert figure(report(AWKWARD, aij, only="detailing"), "pierced", "interaction") is None
    assert figure(report(AWKWARD, "bsl"), "pierced", "interaction") is None


def test_the_moment_line_touches_the_strength_at_the_critical_section(example):
    html = report(EXAMPLES / "tested-walls.yaml", ["aij-2008", "ultimate"])
    plot = figure(html, "WC-XU", "profile")
    # Wei et al. saw this wall yield about 300 mm above its foot.
    assert 250 <= float(re.search(r"critical section, at (\S+) mm", words(plot))[1]) <= 400
    spot = " ".join(re.search(r'cx="(\S+)" cy="(\S+)"', plot).groups())
    assert spot in re.search(r'class="curve" d="([^"]*)"', plot)[1]
    assert figure(example, "1F-X1", "profile") is None


def test_plans_show_each_storey_and_name_the_walls_left_out(aij, example):
    def wall(id, storey, thickness, *ends):
        plan = {"plan": dict(zip(("x1", "y1", "x2", "y2"), ends, strict=True))} if ends else {}
        return {"id": id, "storey": storey, "thickness": thickness, "clear_height": 2700} | plan

    walls = [
        wall("south", "1F", 100, 0, 0, 6000, 0),
        wall("north", "2F", 180, 0, 4000, 6000, 4000),
        wall("lost", "2F", 180),
    ]
    html = report(walls, aij, only="19.7.1")
    assert re.search("1F .*▲ south .*2F .*✓ north .*position: lost", section(html, "plans"))
    lines = dict(re.findall(r'</title><path class="wall (\w+)" d="M\S+ (\S+)', html))
    assert float(lines["pass"]) < float(lines["principle"])
    assert section(example, "plans") is None


@given(st.lists(st.tuples(st.floats(0, 400), st.floats(5, 60)), max_size=12))
def test_spread_labels_keep_their_order_and_do_not_overlap(labels):
    labels = sorted(labels)
    sizes = [size for _, size in labels]
    placed = zip(spread([centre for centre, _ in labels], sizes), sizes, strict=True)
    assert all(b - a >= (s + t) / 2 - 1e-9 for (a, s), (b, t) in pairwise(placed))


def some(**fields):
    return st.fixed_dictionaries({}, optional=fields)


SIZES = st.sampled_from(["0.001 mm", "150 mm", "600 mm", "5 m", "900 m"])
BARS = st.sampled_from(["none", "2-D13", "12-D25", "1%"])
COLUMNS = some(diameter=SIZES, main=BARS) | some(width=SIZES, depth=SIZES, main=BARS)
BEAMS = some(width=SIZES, depth=SIZES)
SHAPES = {
    "framed": some(columns=some(left=COLUMNS, right=COLUMNS), beams=some(top=BEAMS, bottom=BEAMS)),
    "flat": some(columns=some(left=COLUMNS), wall_type=st.sampled_from([2, 4])),
    "wing": some(columns=some(centre=COLUMNS), wings=some(left=SIZES, right=SIZES)),
    "spandrel": some(beams=some(centre=BEAMS), wings=some(above=SIZES, below=SIZES), span=SIZES),
}


@st.composite
def walls(draw):
    kind = draw(st.sampled_from(list(SHAPES)))
    opening = some(y=st.just(0), width=st.just(150), height=st.just(150), x=st.just(0))
    common = some(thickness=SIZES, clear_length=SIZES, clear_height=SIZES, openings=some(W=opening))
    return draw(SHAPES[kind]) | draw(common) | draw(st.sampled_from([{"kind": kind}] * 3 + [{}]))


@settings(max_examples=8)
@given(st.lists(walls(), min_size=10, max_size=10))
def test_any_wall_can_be_drawn(aij, drawn):
    defaults = {
        "Fc": 24,
        "steel": "SD295",
        "vertical": "0.3%",
        "horizontal": "0.3%",
        "edge": "none",
    }
    design = {"defaults": defaults, "walls": [w | {"id": f"w{i}"} for i, w in enumerate(drawn)]}
    html = report(design, aij, only=["19.2", "19.7.5b"])
    assert html.count("<template") == 10
    assert not re.search("nan|inf", " ".join(re.findall(r' (?:d|x|y|viewBox)="[^"]*"', html)))


@pytest.mark.parametrize("bars", ["0%", "0.3%"])
@pytest.mark.parametrize(("door", "shown"), [(900, '"cross"'), (3000, "leave no section")])
def test_a_section_with_no_steel_or_no_concrete_is_no_obstacle(aij, bars, door, shown):
    wall = {
        "id": "A",
        "kind": "flat",
        "wall_type": 4,
        "thickness": 150,
        "clear_length": 3000,
        "Fc": 24,
        "steel": "SD295",
        "vertical": bars,
        "horizontal": bars,
        "edge": "none",
        "openings": {"D": {"x": 0, "y": 0, "width": door, "height": 2000}},
        "loads": {"E": {"Q": 10, "M": 5000, "N": 10, "factored": True}},
    }
    assert shown in figure(report(wall, aij, only="19.2"), "A", "interaction")
