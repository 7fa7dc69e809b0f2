"""The example building, by grid and with forces by component, through each command."""

import json

import compliance
from compliance.files import PACKAGE
from tests.building.blocks import design, tripped, wall

EXAMPLE = PACKAGE / "examples" / "building.yaml"


def test_only_its_deliberate_mistakes_are_found(aij):
    result = compliance.check(EXAMPLE, aij)
    assert {w.id: w.governing or w.status for w in result.walls if w.status != "pass"} == {
        "3F-X3": "19.7.3",
        "2F-Y1a": "19.7.8",
        "2F-Y2-C4": "19.7.5b",
        "3F-S2": "unknown",
        "3F-Y3": "n/a",
    }
    assert not any(map(tripped, result.walls))


def test_explain_shows_both_rows_of_a_case(cli):
    lines = EXAMPLE.read_text(encoding="utf-8").splitlines()
    row = lines.index("      EY: {Q: 590, M: 3900, N: 0}") + 1
    out = cli("explain", EXAMPLE, "1F-X2", "19.3").out
    assert f"loads.L.Q = 10 kN  {EXAMPLE}:{row - 1}" in out
    assert f"loads.EY.Q = 590 kN  {EXAMPLE}:{row}" in out


def test_fix_writes_a_design_without_failures(cli, aij, tmp_path):
    assert cli("fix", EXAMPLE, "-o", tmp_path / "fixed.yaml").status == 0
    assert compliance.check(tmp_path / "fixed.yaml", aij).summary["fail"] == 0


def test_fix_knows_that_a_deeper_member_shortens_the_panel(cli, aij, tmp_path):
    small = {"mark": "C", "width": 400, "depth": 400, "main": "8-D22 SD345"}
    loads = {"L": {"Q": 300, "M": 500, "N": 2000}, "EX": {"Q": 2100, "M": 7000, "N": 0}}
    given = design(
        wall("a", columns={"left": small, "right": small}, forces="separate", loads=loads)
    )
    (tmp_path / "a.json").write_text(json.dumps(given))
    assert cli("fix", tmp_path / "a.json", "-o", tmp_path / "b.json").status == 0
    (fixed,) = compliance.check(tmp_path / "b.json", aij).walls
    depths = [column.depth for column in fixed.entry.wall.columns.values()]
    assert (fixed.status, fixed.entry.wall.clear_length) == ("pass", 6000 - sum(depths) / 2)
    assert min(depths) > 400
