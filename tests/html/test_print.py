"""The default print, which a plan checker files, and what a large page leaves out."""

import re
from pathlib import Path

import pytest

import compliance
from tests.html.pages import EXAMPLES, report, words
from tests.html.test_browser import FLAWS, NBUS7, clause, lay_out_for_paper, open_wall, text

OFFICE = Path(__file__).parents[1] / "faults" / "files" / "office-reworked.xlsx"
CODE = re.compile(r"\S*(?:[a-z]{4,}|[a-z]_[a-z]|`|[<>!=]=)\S*")
NAMES = re.compile(r"SHA-256 \w{64}|compliance \d\S*|\S+\.(?:xlsx|yaml|stb)")


def test_forty_walls_are_filed_in_25_pages_with_few_findings(show, aij):
    result = compliance.check(OFFICE, aij)
    assert len(result.walls) == 40
    assert len(compliance.as_dict(result)["findings"]) <= 15
    page = show(report(OFFICE, aij, lang="ja"))
    sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", page.pdf(prefer_css_page_size=True))
    assert set(sizes) == {(b"594", b"841")}
    assert len(sizes) <= 25
    lay_out_for_paper(page)
    shown = page.locator("#overview > section:visible").evaluate_all("all => all.map(s => s.id)")
    parts = [name for name in shown if name not in ("set-aside", "warnings", "advice")]
    assert parts == ["basis", "findings", "walls", "formulas", "blocks"]
    assert page.locator("#blocks > .filed-block:visible").count() == 30


@pytest.mark.parametrize(
    ("design", "rules"),
    [
        (OFFICE, None),
        (EXAMPLES / "building.yaml", EXAMPLES / "house.rules"),
        (EXAMPLES / "model.stb", ["aij-2008", "bsl"]),
        (NBUS7, None),
    ],
    ids=["office", "building", "model", "nbus7"],
)
def test_the_japanese_print_holds_no_code_and_nothing_is_cut_off(show, design, rules):
    if not design.exists():
        pytest.skip(f"{design.name} is not beside the checkout")
    page = show(report(design, rules, lang="ja"))
    lay_out_for_paper(page)
    printed = NAMES.sub("", page.locator("body").inner_text())
    result = compliance.check(design, rules)
    walls = [entry.wall for entry in result.design.entries if entry.wall]
    own = [
        result.design.project or "",
        *(reason for wall in walls for reason in (wall.waivers or {}).values()),
        *(reason for wall in walls for reason in (wall.confirmed or {}).values()),
        *(change.because.to("ja") for _, change in result.program.book.changes),
        *(pack.title.to("ja") for pack in result.packs),
    ]
    for supplied in own:
        printed = printed.replace(supplied, "")
    assert CODE.findall(printed) == []
    assert page.evaluate(FLAWS) == []


def test_the_block_of_a_failed_wall_names_a_principle_that_it_departs_from(aij):
    page = report({"id": "A", "thickness": 100, "clear_height": 2700}, aij, only="19.7.1")
    block = words(page.partition('id="block-1"')[2].partition("</section>")[0])
    assert "FAIL (principle) Panel thickness 1.20" in block
    assert "All pass" not in block


def test_a_large_page_traces_the_walls_that_findings_quote(show, aij, monkeypatch):
    monkeypatch.setattr("compliance.reports.html.report.ALWAYS_TRACED", 1)
    walls = [{"id": f"t{t}", "thickness": t, "clear_height": 4800} for t in (150, 180)]
    page = show(report(walls, aij, only="19.7.1"))
    assert "150 mm ≥ 4800 mm / 30" in text(clause(open_wall(page, "t150"), "19.7.1"))
    page.go_back()
    sheet = open_wall(page, "t180")
    assert "180 : 160 mm 0.89 OK" in text(clause(sheet, "19.7.1"))
    assert "--trace" in text(sheet.locator(".untraced"))
    whole = open_wall(show(report(walls, aij, only="19.7.1", trace=True)), "t180")
    assert "180 mm ≥ 4800 mm / 30" in text(whole)
    assert whole.locator(".untraced").count() == 0
