"""What the file says before any script has run."""

import hashlib
import os
import re
import subprocess
import sys

import pytest

from compliance.messages import Text
from tests.html.pages import AWKWARD, EXAMPLES, report, section, wall_head, words

SOUND = {"id": "A", "thickness": 180, "clear_height": 2700}


def headline(html):
    return words(re.search(r'<p class="headline">.*?</div>', html, re.DOTALL)[0])


def test_the_outcome_comes_first(example, building):
    assert "Failed: 3 of 20 walls" in headline(example)
    assert "pass 15 × FAIL 3 ? unknown 2" in words(example)
    assert "2 break a mandatory rule, 1 more departs from a principle" in headline(example)
    findings = section(example, "findings")
    assert re.search(r"Principle .* Column C2 .*ratio 1\.68.*2F-Y1a.*building.yaml:18", findings)
    assert re.search(r'"Role" is not given\. Walls: 3F X4 \(wall 3F-S2\)', findings)
    assert re.search(r"Was the ductility [^?]*\? Walls: 1F/2F/3F X2; 2F Y1 \(4 walls\)", findings)
    assert "2F-Y1a 2F Y1 EW18 ▲ FAIL (principle) Hoops of a column beside an opening 1.68" in (
        section(example, "walls")
    )
    assert "Lightly loaded spandrel" in section(example, "waivers")
    assert "committee draft of 31 March 2008" in section(example, "basis")
    assert hashlib.sha256(building.read_bytes()).hexdigest() in section(example, "basis")
    assert example.index('id="findings"') < example.index('id="matrix"')


@pytest.mark.parametrize(
    ("wall", "only", "said"),
    [
        (SOUND, "19.7.1", "✓ Passed: 1 of 1 wall Only these were checked: 19.7.1"),
        ({"id": "A", "thickness": 180}, "19.7.1", "? Could not be decided: 1 of 1 wall"),
        (SOUND, "19.7.3", "? Nothing was checked"),
        (SOUND | {"thickness": 150}, "C19.7.1", "? Only advice was checked"),
        (SOUND | {"thickness": 18}, "19.7.1", "! Could not be read: 1 of 1 wall"),
    ],
)
def test_only_a_real_pass_is_headed_as_one(aij, wall, only, said):
    assert headline(report(wall, aij, only=only)).startswith(said)


def test_a_pass_that_strict_refuses_is_not_headed_as_one(aij):
    waived = SOUND | {"thickness": 100, "waivers": {"19.7.1": "A partition"}}
    lenient, strict = (
        headline(report(waived, aij, only="19.7.1", strict=s)) for s in (False, True)
    )
    assert lenient.startswith("✓ Passed") and "a waiver remains on 1" in lenient
    assert strict.startswith("? ") and "--strict" in strict


def test_an_invalid_wall_shows_its_error_and_no_drawing(aij):
    html = report(AWKWARD, aij)
    assert re.search(
        r"vertical: there is no bar D11\..* unreadable\b.{0,15}awkward.yaml:\d+",
        section(html, "findings"),
    )
    assert "there is no bar D11" in wall_head(html, "unreadable")
    assert "<svg" not in wall_head(html, "unreadable")


def test_warnings_changes_and_offers_are_shown():
    offers = {"A": [Text("thickness 120 → 150", "壁厚 120 → 150")]}
    wall = SOUND | {"thickness": 120, "supplier": "anyone"}
    html = report(wall, EXAMPLES / "house.rules", only="19.7.1", offers=offers, lang="ja")
    assert "supplier" in section(html, "warnings")
    assert "min_thickness を変更: 150 mm (aij-2008 では 120 mm)" in section(html, "basis")
    assert "19.7.9 を無効化" in section(html, "basis")
    assert "修正案 壁厚 120 → 150" in words(wall_head(html, "A"))


def test_nothing_outside_the_file_is_named(example):
    assert "default-src 'none'" in example
    assert "unsafe" not in example
    assert not re.search(r'https?:|\bsrc=|href="[^#]|url\([^#]|@import', example)


def test_the_same_input_gives_the_same_bytes():
    def run(seed):
        command = [sys.executable, "-m", "compliance", "check", AWKWARD, "--format", "html"]
        environment = os.environ | {"PYTHONHASHSEED": seed}
        return subprocess.run(command, capture_output=True, env=environment).stdout

    first = run("1")
    assert first.startswith(b"<!DOCTYPE html>")
    assert first == run("2")
