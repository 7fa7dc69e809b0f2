"""The rows of a force table, joined to walls by their place."""

import pytest

from compliance import ComplianceError
from compliance.design import Document, build_design
from compliance.messages import Place, Problem, Text

WALLS = [
    {"id": "a", "storey": "1F", "axes": "X1-X2", "mark": "EW18"},
    {"id": "b", "storey": "2F", "axes": "X1-X2"},
    {"id": "c", "storey": "1F", "axes": "X2-X3", "mark": "EW18"},
    {"id": "d", "storey": "1F", "axes": "X2-X3", "mark": "W15"},
]


def document(name, data, **more):
    return Document(name, data, lambda path: Place(name, path[1] + 1 if path[1:] else 1), **more)


def joined(*places, **more):
    rows = [{**place, "loads": {"E": {"Q": 100 + n}}} for n, place in enumerate(places)]
    design = document("design", {"defaults": {"frame": "Y1"}, "walls": WALLS})
    return build_design([design], table=document("forces", {"walls": rows}, **more)).entries


def at(storey, axes, **more):
    return {"storey": storey, "frame": "Y1", "axes": axes, **more}


@pytest.mark.parametrize(
    ("place", "wall"),
    [
        (at("1F", "X1-X2"), "a"),
        (at("2FL", "X2〜X1"), "b"),
        (at("２階", "X1-2", frame="Ｙ１通り"), "b"),
        (at("1F", "X1-X2", mark="EW20"), "a"),
        (at("1F", "X2-X3", mark="W15"), "d"),
        ({"storey": "2", "frame": "Y1"}, "b"),
    ],
)
def test_a_row_finds_its_wall_however_the_place_is_spelt(place, wall):
    assert [entry.id for entry in joined(place) if entry.wall.loads] == [wall]


@pytest.mark.parametrize(
    ("places", "words"),
    [
        ([at("3F", "X1-X2")], "`3F Y1 X1-X2` where the design has no wall\n  forces:1"),
        ([at("1F", "X1-X3")], "that frame has walls at X1-X2, X2-X3"),
        ([at("1F", "X2-X3")], "fit several walls: c, d"),
        ([{}], "has no wall"),
        ([{"id": "a"}, at("1F", "X1-X2")], "in two ways; the other is at forces:1\n  forces:2"),
    ],
)
def test_no_row_is_lost_or_guessed_at(places, words):
    with pytest.raises(ComplianceError) as failure:
        joined(*places)
    assert words in str(failure.value)


def test_the_doubts_of_a_row_reach_its_wall():
    doubt = Problem(Text("a column was not read"))
    entries = joined({"id": "a"}, at("2F", "X1-X2"), doubts={1: [doubt]})
    assert [entry.doubts for entry in entries] == [(), (doubt,), (), ()]
