"""Packs on top of packs, as a firm would write them."""

import re

import pytest

import compliance
from compliance.messages import ComplianceError
from tests.authoring.printed import HOUSE, STANDARD

BASE = """
    pack base
    param least = 120 mm
    let limit = 2 * least
    let slack = limit - thickness
    input exterior: bool
    rule T "Thickness" ja "壁厚" source "Art. 1" level principle tag detailing
      require thickness >= least
"""


def statuses(rules, **fields):
    wall = compliance.check({"id": "w", **fields}, rules).wall("w")
    assert wall.errors == []
    return {verdict.rule: verdict.status for verdict in wall.verdicts}


def test_the_printed_house_pack_changes_the_verdicts_that_it_should(aij, write):
    house = compliance.load_rules(write("house.rules", HOUSE))
    single = dict.fromkeys(("vertical", "horizontal"), "D10@150 single")

    def changes(exterior, **fields):
        fields = {"kind": "framed", "clear_height": 2700, **single, **fields}
        old, new = statuses(aij, **fields), statuses(house, **fields, exterior=exterior)
        pairs = {rule: (old.get(rule), new.get(rule)) for rule in old | new}
        return {rule: pair for rule, pair in pairs.items() if pair[0] != pair[1]}

    always = {"19.7.9": ("n/a", None), "H.1": (None, "n/a")}
    assert changes(False, thickness=150) == always
    assert changes(False, thickness=120) == always | {"19.7.1": ("pass", "fail")}
    assert changes(False, thickness=180) == always | {"19.7.3": ("n/a", "fail")}
    assert changes(True, thickness=150) == always | {"H.1": (None, "fail")}
    assert changes(True, thickness=200) == always | {"H.1": (None, "pass")}
    assert changes(None, thickness=200) == always | {"H.1": (None, "unknown")}
    assert changes(False, thickness=150, kind="wing") == always | {"19.7.9": ("fail", None)}


def test_the_printed_excerpt_of_the_standard_loads(cli, write):
    write("standard.rules", STANDARD)
    assert "2 examples hold, 0 do not" in cli("rules", "test", "standard.rules").out
    assert "NOT the shipped pack" in cli("rules", "list", "standard.rules").out


def test_a_chain_of_folders_and_relative_paths(write, monkeypatch):
    write("shared/base.rules", BASE)
    write("firm/0.rules", 'pack firm extends "../shared/base.rules"')
    write("firm/walls/1.rules", 'set least = 150 mm because "Firm"')
    write("jobs/a b/branch.rules", r'pack branch extends ..\..\firm set least = 180 mm because "B"')
    write("jobs/a b/job.rules", 'pack job extends branch override rule T level must because "Job"')
    monkeypatch.chdir("shared")
    program = compliance.load_rules("../jobs/a b/job.rules")
    assert [pack.name for pack in program.book.packs] == ["base", "firm", "branch", "job"]
    assert [change.because.en for _, change in program.book.changes] == ["Firm", "B", "Job"]
    assert statuses(program, thickness=170) == {"T": "fail"}
    assert statuses("../firm", thickness=170) == {"T": "pass"}


def test_an_override_keeps_what_it_does_not_restate(write):
    write("base.rules", BASE)
    write("v.rules", 'pack v extends base override rule T because "-" require thickness >= limit')
    rule = compliance.load_rules("v.rules").book.rules["T"]
    assert (rule.title, rule.source.en) == (("Thickness", "壁厚"), "Art. 1")
    assert (rule.level, rule.tags) == ("principle", ("detailing",))
    assert statuses("v.rules", thickness=200) == {"T": "fail"}


def test_inputs_of_every_type_on_the_wall_and_on_members(write):
    write(
        "v.rules",
        """
        pack v
        input finish: length
        input use: [home, shop]
        input corner: bars
        input columns.spliced: bool = false
        rule A "-" require finish <= 20 mm and use == home and corner.count >= 2
        rule B "-" for column in columns require not column.spliced
        """,
    )
    wall = {"finish": "2 cm", "use": "home", "corner": "2-D13"}
    left = {"width": 600}
    assert statuses("v.rules", **wall, columns={"left": left, "right": left}) == {
        "A": "pass",
        "B": "pass",
    }
    wall |= {"use": "shop", "columns": {"right": {"spliced": True}}}
    assert statuses("v.rules", **wall) == {"A": "fail", "B": "fail"}


def refusal(*packs):
    with pytest.raises(ComplianceError) as raised:
        compliance.load_rules(packs)
    text = raised.value.render()
    return text.split("\n")[0], re.findall(r"(\w+)\.rules:(\d+)", text)


@pytest.mark.parametrize(
    ("change", "message", "other"),
    [
        ('set lest = 1 mm because "-"', "there is no value `lest` to change", 1),
        ('disable X because "-"', "there is no rule `X` to change", 1),
        ('override let limt = 1 mm because "-"', "there is no value `limt` to change", 1),
        ('set least = 1 kN because "-"', "`least` is a length, and cannot become a force", 2),
        ('override let limit = true because "-"', "cannot become a yes/no value", 3),
        ('override let limit = slack because "-"', "limit -> slack -> limit", 4),
        ('set limit = 1 mm because "-"', "`limit` cannot be changed with `set`", 3),
        ('set exterior = true because "-"', "`exterior` is an input", 5),
    ],
)
def test_a_faulty_change_shows_both_places(write, change, message, other):
    write("base.rules", BASE)
    said, places = refusal(write("v.rules", f"pack v extends base\n{change}"))
    assert message in said
    assert places == [("v", "2"), ("base", str(other))]


@pytest.mark.parametrize("change", ["set least = 1 mm", "disable T", "override rule T level must"])
def test_a_change_needs_its_reason(write, change):
    write("base.rules", BASE)
    assert "gives no reason" in refusal(write("v.rules", f"pack v extends base\n{change}"))[0]


@pytest.mark.parametrize("packs", [("a.rules", "b.rules"), ("both.rules",)])
def test_two_packs_may_not_change_one_thing(write, packs):
    write("base.rules", BASE)
    for name in "ab":
        write(f"{name}.rules", f'pack {name} extends base\nset least = 150 mm because "-"')
    write("both.rules", "pack both extends a extends b")
    assert refusal(*packs) == (
        "error: packs `a` and `b` both change `least`",
        [("b", "2"), ("a", "2")],
    )


def test_packs_in_a_circle(write):
    write("a.rules", "pack a\nextends b")
    write("b.rules", "pack b\nextends a")
    assert refusal("a.rules") == (
        "error: these packs build on each other in a circle",
        [("b", "2"), ("a", "2")],
    )
