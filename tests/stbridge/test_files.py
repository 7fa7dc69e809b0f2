"""Encodings, places, and files that are broken."""

import random

import pytest

from compliance.messages import ComplianceError
from tests.stbridge.damage import damaged
from tests.stbridge.frames import Frame, Reading, one_wall, tag

XML = one_wall(openings=[(1300, 900, 800, 1200)]).xml()


@pytest.mark.parametrize("declared", ["UTF-8", "Shift_JIS", "UTF-16", "no-such-encoding"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp932", "utf-16"])
def test_the_bytes_decide_the_encoding(declared, encoding):
    content = XML.replace("UTF-8", declared).replace("\n", "\r\n").encode(encoding)
    assert Reading(content).design.project == "試験棟"


def test_a_value_names_its_element_and_line():
    entry = Reading(XML.encode()).design.entry("1")
    place = entry.origin(("thickness",)).place
    assert place.detail == "StbSecWall_RC id=1 StbSecWall_RC_Straight"
    assert 't="180"' in XML.splitlines()[place.line - 1]
    assert entry.origin(("openings", "101", "width")).place.detail == "StbOpen id=101"
    assert entry.place().detail == "StbWall id=1"


def test_prefixed_names_and_line_breaks_between_nodes():
    prefixed = XML.replace("<S", "<s:S").replace("</S", "</s:S").replace("xmlns", "xmlns:s")
    assert "1 2 4 3" in prefixed
    assert Reading(prefixed.replace("1 2 4 3", "1\n\t2 4\n3 1").encode())[1]["kind"] == "framed"


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (b"", "not valid XML"),
        (XML.encode()[:-200], "not valid XML"),
        (bytes(range(256)) * 4, "not text"),
        (b"walls: []", "not valid XML"),
        (b"<html/>", "not an ST-Bridge file"),
        (b'<ST_BRIDGE version="2.0.2"/>', "no `StbModel`"),
        (XML.replace("2.0.2", "3.0.0").encode(), "version `3.0.0`"),
        (b"<a>" * 100_000, "nested"),
        (b'<!DOCTYPE a [<!ENTITY b "c">]><ST_BRIDGE>&b;</ST_BRIDGE>', "DOCTYPE"),
        (b'<!DOCTYPE a SYSTEM "beside.dtd"><ST_BRIDGE/>', "DOCTYPE"),
        (one_wall("2.1.0", openings=[(1, 1, 1, 1, {"id_member": 9})]).xml().encode(), "wall `9`"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read(content, reason):
    with pytest.raises(ComplianceError, match=reason) as caught:
        Reading(content)
    assert caught.value.problems[0].place.file == "model.stb"


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        *(
            ('t="180"', f't="{bad}"', "not a usable number")
            for bad in ("NaN", "INF", "1e999", "1,8")
        ),
        ('t="180"', 't="-180"', "negative"),
        ('width_X="600"', 'width_X="0"', "size is not entered"),
        ('width_X="600"', 'width_X="7000"', "no panel"),
        ('N_stirrup="2"', 'N_stirrup="2.5"', "whole number"),
        ('<StbOpenId id="101"', '<StbOpenId id="5"', "there is no StbOpen `5`"),
        ('<StbSecColumn_RC id="1"', '<StbSecColumn_RC id="5"', "there is no StbSecColumn_RC `1`"),
        ('id_node_top="3"', 'id_node_top="99"', "there is no StbNode `99`"),
        ('<StbNode id="2"', '<StbNode id="1"', "defined twice"),
        ('Y="0.0" Z="3500"', 'Y="900" Z="3500"', "one vertical plane"),
        ("WALL_SHEAR", "SHEAR", "not a kind of wall"),
    ],
)
def test_a_fault_makes_its_wall_invalid(old, new, reason):
    assert old in XML
    assert reason in Reading(XML.replace(old, new).encode()).fault(1)


def test_an_opening_that_no_wall_lists_may_lie_in_any():
    frame = Frame().skeleton(3).wall(1).wall(2, 12000, 18000)
    frame.opens.append(
        tag("StbOpen", id=7, position_X=0, position_Y=0, length_X=9, length_Y=9, rotate=0)
    )
    assert all("belongs to no wall" in frame.read().doubts(id) for id in (1, 2))
    inside = tag("StbNodeIdOrder", "1 2 3") + tag("StbOpenIdList", tag("StbOpenId", id=7))
    kinds = {"kind_structure": "RC", "kind_slab": "NORMAL", "isFoundation": "false"}
    frame.slabs.append(tag("StbSlab", inside, id=1, name="S", id_section=1, **kinds))
    assert frame.read().doubts(1) == ""


def test_what_the_exporter_logged_is_passed_on():
    log = tag("StbExportLog", tag("StbExportWarning", id=1, comment="鉄筋径は仮の値"))
    xml = one_wall("2.1.0").xml().replace("</ST_B", tag("StbExportInformation", log) + "</ST_B")
    assert "reports: `鉄筋径は仮の値`" in Reading(xml.encode()).warnings


@pytest.mark.parametrize("version", ["1.4.00", "2.0.2", "2.1.0"])
def test_random_damage_ends_in_walls_or_a_message(version):
    frame = Frame(version).skeleton(2, 2).wall(1, openings=[(1300, 900, 800, 1200)])
    xml = frame.wall(2, 12000, 6000).wall(3, z=3500).wall(4, 6000, 7000, z=3500).xml()
    seeded, outcomes = random.Random(version), set()
    for _ in range(200):
        try:
            entries = Reading(damaged(xml, seeded), all_walls=True).design.entries
        except ComplianceError as failure:
            problems, outcome = failure.problems, "refused"
        else:
            problems = [problem for entry in entries for problem in entry.errors]
            outcome = "invalid" if problems else "read"
        assert all(problem.place.line and problem.message.ja for problem in problems)
        outcomes.add(outcome)
    assert outcomes == {"refused", "invalid", "read"}
