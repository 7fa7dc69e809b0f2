"""Bar notation. Areas are those of JIS G 3112: D10 71.33, D13 126.7, D22 387.1, D25 506.7 mm2."""

import contextlib
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from compliance.design.model import BARS, HOOPS, PANEL_BARS
from compliance.messages import BadValue

DOUBLE = [
    *("D10@200 double", "2-D10@200", "2-d10 @ 200", "D10@200ダブル", "D10@200 (W)", "D10@200W"),
    *("D10-@200 double", "Ｄ１０＠２００　ダブル", "D10@200ﾀﾞﾌﾞﾙ", "D10@200（ダブル）", "2D10@200"),
    *("D10@20cm DOUBLE", "2ーD10@200", "2−D10@200㎜", "D10@200 複配筋", "ダブル D10@200"),
]


@pytest.mark.parametrize("text", DOUBLE)
def test_two_layers(text):
    bars = PANEL_BARS.read(text)
    assert (bars.layout, bars.size, bars.pitch, bars.area) == ("double", 10, 200, 2 * 71.33)


@pytest.mark.parametrize(
    ("text", "layout"),
    [
        *((f"D10@200{word}", "single") for word in (" single", "シングル", "(S)", " S")),
        *((f"D10@200{word}", "staggered") for word in (" staggered", "チドリ", "千鳥", "ﾁﾄﾞﾘ")),
        ("1-D10@200", "single"),
    ],
)
def test_one_bar_in_each_pitch(text, layout):
    bars = PANEL_BARS.read(text)
    assert (bars.layout, bars.area, bars.pitch) == (layout, 71.33, 200)


def test_without_a_layout_or_a_count_the_area_is_unknown():
    bars = PANEL_BARS.read("D10@200")
    assert (bars.layout, bars.area, bars.size) == (None, None, 10)


@pytest.mark.parametrize(
    "sizes", ["D10D13", "D10,D13", "D10・D13", "D10･D13", "D13+D10", "D10,13", "D10 D13交互"]
)
def test_two_sizes_in_turn(sizes):
    bars = PANEL_BARS.read(f"{sizes}@200 double")
    assert (bars.size, bars.largest) == (10, 13)
    assert bars.area == pytest.approx(71.33 + 126.7)


@pytest.mark.parametrize("notation", [PANEL_BARS, HOOPS, BARS])
def test_a_ratio_gives_nothing_else(notation):
    bars = notation.read("０．４５％")
    assert bars.ratio == pytest.approx(0.0045)
    assert (bars.size, bars.count, bars.area) == (None, None, None)
    assert notation.read("0%").ratio == 0


@pytest.mark.parametrize(
    ("text", "count", "area", "layers", "per_layer"),
    [
        *((text, 12, 12 * 387.1, 1, 12) for text in ("12-D22", "12D22", "12×D22", "12本-D22")),
        ("4/2-D25", 6, 6 * 506.7, 2, 4),
        ("4-D13+2-D10", 6, 4 * 126.7 + 2 * 71.33, 1, 6),
        *((text, 2, math.pi * 81 / 2, 1, 2) for text in ("2-φ9", "2-R9", "2-9φ", "2-Ø9")),
        *((text, 0, 0, 0, 0) for text in ("none", "なし", "ﾅｼ")),
    ],
)
def test_counted_bars(text, count, area, layers, per_layer):
    bars = BARS.read(text)
    assert (bars.count, bars.layers, bars.per_layer) == (count, layers, per_layer)
    assert bars.area == pytest.approx(area)


@pytest.mark.parametrize(
    ("text", "legs", "area"),
    [
        ("3-D13@100", 3, 3 * 126.7),
        ("D10@100", 2, 2 * 71.33),
        ("□-D10-@100", 2, 2 * 71.33),
        ("4-S13@100", 4, 4 * 126.7),
        ("4-TA13@100", 4, 4 * 126.7),
        ("UHD10-@100", 2, 2 * 71.33),
        ("3-RB12.6@100", 3, 3 * 124.6898),
        ("田-D13@100", 3, 3 * 126.7),
        ("囲 K13@100", 4, 4 * 126.7),
        ("目-D13@100", 2, 2 * 126.7),
        ("目-4-D13@100", 4, 4 * 126.7),
    ],
)
def test_hoops(text, legs, area):
    hoops = HOOPS.read(text)
    assert (hoops.count, hoops.pitch, hoops.area) == (legs, 100, pytest.approx(area))


@pytest.mark.parametrize(
    ("text", "grade", "fy"),
    [
        ("2-D10@100 SD295A", "SD295", None),
        ("2-D10@100(SD345)", "SD345", None),
        ("2-D10@100 sd 345", "SD345", None),
        ("2-D10@100 fy=407", "rated", 407),
        ("2-U12.6@100 SBPD1275/1420", "rated", 1275),
        ("2-S13@100 KSS785", "rated", 785),
        ("2-S13@100", None, None),
        ("2-TA13@100", "rated", 685),
        ("2-MD13@100", "rated", 785),
        ("2-K13@100 KH685", "rated", 685),
        ("2-RB9.0@100", "rated", 1275),
    ],
)
def test_steel(text, grade, fy):
    hoops = HOOPS.read(text)
    assert (hoops.grade, hoops.fy, hoops.pitch) == (grade, fy, 100)


@pytest.mark.parametrize(
    ("notation", "text", "cause"),
    [
        (PANEL_BARS, "D12@200", "no bar D12"),
        (PANEL_BARS, "2-D10@200 single", "contradicts"),
        (PANEL_BARS, "D10@200 ダブル千鳥", "two layouts"),
        (PANEL_BARS, "D10@2 00", "cannot read"),
        (PANEL_BARS, "D10@0.2", "no building has"),
        (PANEL_BARS, "D10@100/200", "cannot read"),
        (PANEL_BARS, "D10@20² double", "cannot read"),
        (PANEL_BARS, "0.0045", "cannot read"),
        (PANEL_BARS, "45%", "more steel"),
        (HOOPS, "0-D10@100", "count"),
        (HOOPS, "D10@100 SD300", "not one of the choices"),
        (BARS, "D22", "cannot read"),
        (BARS, "1 2-D22", "cannot read"),
        (BARS, "2-D13" + "+2-D13" * 50, "too long"),
    ],
)
def test_what_is_unclear_is_refused(notation, text, cause):
    with pytest.raises(BadValue, match=cause):
        notation.read(text)


PIECES = "D R S U φ 0 1 2 9 10 13 200 . - @ / + , % ( ) W × 本 ダブル single SD295 fy= mm なし ² ٣"


@given(st.lists(st.sampled_from([*PIECES.split(), " "]), max_size=9).map("".join) | st.text())
def test_any_text_gives_sound_bars_or_a_message(text):
    for notation in (PANEL_BARS, HOOPS, BARS):
        with contextlib.suppress(BadValue):
            bars = notation.read(text)
            assert bars.ratio is not None or bars.count == 0 or 1 <= bars.size <= bars.largest
            assert bars.area is None or 0 <= bars.area < math.inf
            assert notation.read(notation.write(bars)) == bars
