"""The report in headless Chromium. The fixture `show` also refuses any error or request."""

import re
from pathlib import Path

import pytest
import yaml

from compliance.messages import Text
from tests.html.pages import AWKWARD, EXAMPLES, report

NBUS7 = Path(__file__).parents[3] / "shared/data/st-bridge/nbus7_v202_rc.stb"
A4_TEXT_WIDTH = round((210 - 18 - 11) / 25.4 * 96)


def listed(page):
    return page.locator("#grid tbody th").all_inner_texts()


def text(locator):
    return " ".join(locator.inner_text().split())


def open_wall(page, id):
    page.locator("#grid").get_by_role("link", name=id, exact=True).click()
    page.wait_for_selector("#screen-sheet article")
    return page.locator("#screen-sheet")


def clause(sheet, id):
    return sheet.locator(
        "tbody", has=sheet.page.locator("tr.clause", has_text=re.compile(f"^{id} "))
    )


def lay_out_for_paper(page):
    page.set_viewport_size({"width": A4_TEXT_WIDTH, "height": 1000})
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")


def test_filters_and_search_narrow_the_matrix(show, example):
    page = show(example)
    assert len(listed(page)) == 20
    page.select_option("#status", "fail")
    assert listed(page) == ["3F-X3", "2F-Y1a", "2F-Y2-C4"]
    page.select_option("#storey", label="2F")
    assert listed(page) == ["2F-Y1a", "2F-Y2-C4"]
    page.select_option("#clause", label="19.7.8 Hoops of a column beside an opening")
    assert text(page.locator("#grid tbody")) == "2F-Y1a 2F ▲ FAIL (principle) 19.7.8 (1.68) ▲1.68"
    assert text(page.locator("#count")).startswith("1 of 20 walls (Storey: 2F, Status: × FAIL")
    page.select_option("#storey", "")
    page.select_option("#clause", "")
    page.select_option("#status", "waived")
    assert listed(page) == ["3F-Y2-G5"]
    page.select_option("#status", "")
    page.fill("#search", "ｆｗ２５ 2f")
    assert listed(page) == ["2F-S1"]
    page.fill("#search", "no such wall")
    assert listed(page) == []


def test_a_long_matrix_scrolls_and_prints_to_its_last_wall(show, aij):
    walls = [{"id": f"w{number}", "thickness": 180} for number in range(1, 151)]
    page = show(report(walls, aij, only="19.7.3"))
    page.locator("#grid").evaluate("grid => grid.scrollTo(0, grid.scrollHeight)")
    page.locator("#grid").get_by_role("link", name="w150").wait_for()
    assert listed(page) == [wall["id"] for wall in walls]
    page.select_option("#extent", "summary")
    lay_out_for_paper(page)
    assert page.locator("#bands tbody tr").count() == 150


def test_a_trace_opens_down_to_an_input_and_its_place(show, example, building):
    page = show(example)
    shear = clause(open_wall(page, "2F-X2"), "19.3")
    assert "case EY load.QD ≤ QAO 760 kN ≤ 870.66 kN 0.87 OK" in text(shear)
    shear.locator(".opener").click()
    shear.locator("summary", has_text="QAO =").click()
    shear.locator("summary", has_text="QA = max(Q1, Q2)").wait_for()
    assert "r3 won the min" in text(shear)
    shear.get_by_role("button", name="Open the governing path").click()
    lines = building.read_text(encoding="utf-8").splitlines()
    line = next(number for number, each in enumerate(lines, 1) if each.startswith("  EW18:"))
    assert f"thickness = 180 mm Thickness building.yaml:{line} (mark EW18)" in text(shear)
    assert "lightweight = false assumed" in text(shear)
    governing = page.locator(".graph .node.governs .name").all_text_contents()
    others = page.locator(".graph .node:not(.governs) .name").all_text_contents()
    assert {"19.3", "QAO", "r3", "Q2"} <= set(governing)
    assert {"r1", "r2", "Q1"} <= set(others)


def test_a_cell_leads_to_its_clause_and_back(show, example):
    page = show(example)
    page.select_option("#status", "fail")
    page.get_by_role("link", name="▲1.68").click()
    asked = page.locator(".asked")
    assert "left column" in text(asked) and "0.2378 % ≥ 0.4 % 1.68 NG" in text(asked)
    assert asked.locator(".trace").count() > 0
    page.get_by_role("link", name="2F-Y2-C4 →").click()
    page.locator("article h1", has_text="2F-Y2-C4").wait_for()
    page.get_by_role("link", name="All walls").click()
    page.wait_for_selector("#grid")
    assert len(listed(page)) == 3


def test_a_changed_limit_says_who_changed_it_on_screen_and_on_paper(show):
    wall = {"id": "A", "thickness": 130}
    page = show(report(wall, EXAMPLES / "house.rules", only="19.7.1"))
    said = "house sets min_thickness: 150 mm (aij-2008: 120 mm): Pumped concrete needs the room"
    sheet = text(open_wall(page, "A"))
    assert said in sheet
    assert "In-house wall rules · Only: 19.7.1" in sheet
    page.select_option("#extent", "full")
    lay_out_for_paper(page)
    assert said in text(page.locator("#paper-sheets"))
    assert "clear_height missing" in text(page.locator("#paper-sheets"))


def test_a_check_that_is_met_but_blocked_is_not_shown_as_a_pass(show, aij, building):
    design = building.read_text(encoding="utf-8").replace("vertical: 4-D19, ", "")
    shear = clause(
        open_wall(show(report(yaml.safe_load(design), aij, only="19.3")), "1F-X2"), "19.3"
    )
    assert text(shear.locator(".clause .badge")) == "? unknown"
    assert "it would pass, but rests on" in text(shear)


def test_it_prints_full_sheets_of_the_listed_walls_on_a4(show, example):
    page = show(example)
    page.select_option("#status", "fail")

    def pages():
        pdf = page.pdf(prefer_css_page_size=True)
        sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", pdf)
        assert set(sizes) == {(b"594", b"841")}
        return len(sizes)

    page.select_option("#extent", "full")
    full = pages()
    page.select_option("#extent", "summary")
    assert full >= pages() + 3 * 2
    page.select_option("#extent", "full")
    lay_out_for_paper(page)
    assert "3 of 20 walls (Status: × FAIL)" in text(page.locator("#matrix"))
    sheets = page.locator("#paper-sheets article")
    assert sheets.count() == 3
    sheet = text(sheets.nth(1))
    assert "QA = max(Q1, Q2)" in sheet
    assert re.search(r"building.yaml:\d+ [^:]*openings.W1.x = 200 mm", sheet)


def test_one_wall_prints_alone(show, example):
    page = show(example)
    page.evaluate("() => { window.print = () => dispatchEvent(new Event('beforeprint')) }")
    open_wall(page, "1F-S1").get_by_role("button", name="Print this wall").click()
    page.emulate_media(media="print")
    assert [words.strip() for words in page.locator("h1:visible").all_inner_texts()] == [
        "Wall 1F-S1"
    ]


def test_users_text_stays_text(show, tmp_path):
    note = "</script></template></svg><script>alert(1)</script><img src=x>\"'&amp;<!--"
    pack = tmp_path / "firm.rules"
    title = note.replace('"', "")
    pack.write_text(
        f'pack firm "{title}"\nextends aij-2008\nlet t2 "{title}" = 2 * thickness\n'
        f'rule F.1 "{title}"\n  source "{title}"\n  require t2 >= 1 m\n',
        encoding="utf-8",
    )
    wall = {
        "id": "=1+1",
        "note": note,
        "storey": note,
        "kind": "framed",
        "thickness": 100,
        "clear_length": 5000,
        "clear_height": 2700,
        "waivers": {"19.7.1": note},
        "openings": {"<b>": {"x": 500, "y": 500, "width": 3000, "height": 1000}},
        "loads": {"<i>E": {"Q": 1, "M": 1, "N": 1}},
        "plan": {"x1": 0, "y1": 0, "x2": 5000, "y2": 0},
    }
    design = {"project": note, "walls": [wall, wall | {"id": note}, {"id": "B", "Fc": note}]}
    page = show(report(design, pack, offers={"=1+1": [Text(note)]}))
    assert listed(page) == ["=1+1", note, "B"]
    assert page.title().startswith(note)
    sheet = open_wall(page, "=1+1")
    assert text(sheet.locator("h1")) == "Wall =1+1"
    assert f"Note {note}" in text(sheet.locator(".schedule"))
    assert text(sheet.locator(".offers li")) == note
    assert f"F.1 {title}" in text(sheet.locator(".sheet").first)
    assert "<b>" in sheet.locator(".drawing text").all_text_contents()
    lay_out_for_paper(page)
    assert page.evaluate(FLAWS) == []
    page.evaluate("document.getElementById('extent').value = 'full'")
    lay_out_for_paper(page)
    assert page.locator("script").count() == 2
    assert page.locator("img").count() == 0
    assert page.evaluate(FLAWS) == []


FLAWS = """() => {
  const flaws = [];
  const edge = document.documentElement.clientWidth + 1;
  for (const node of document.querySelectorAll("td, th, table, h1, p, figure")) {
    if (node.getBoundingClientRect().right > edge) flaws.push(`off the page: ${node.textContent}`);
    if (node.scrollWidth > node.clientWidth + 1) flaws.push(`spills: ${node.textContent}`);
  }
  for (const svg of document.querySelectorAll("figure > svg")) {
    const view = svg.getBoundingClientRect();
    // A line's box is taller than its letters.
    const boxes = [...svg.querySelectorAll("text")].map((node) => {
      const { left, right, top, bottom } = node.getBoundingClientRect();
      const slack = 0.2 * Math.min(right - left, bottom - top);
      return [left + slack, top + slack, right - slack, bottom - slack, node.textContent];
    });
    boxes.forEach(([left, top, right, bottom, words], i) => {
      if (left < view.left || right > view.right || top < view.top || bottom > view.bottom)
        flaws.push(`cut off: ${words}`);
      for (const [l, t, r, b, other] of boxes.slice(i + 1))
        if (left < r && l < right && top < b && t < bottom) flaws.push(`${words} covers ${other}`);
    });
  }
  return flaws.map((flaw) => flaw.slice(0, 80));
}"""


@pytest.mark.parametrize(
    ("design", "lang"),
    [
        (EXAMPLES / "building.yaml", "ja"),
        (AWKWARD, "en"),
        (EXAMPLES / "model.stb", "en"),
        (NBUS7, "ja"),
    ],
    ids=["building", "awkward", "model", "nbus7"],
)
def test_nothing_overlaps_or_is_cut_off_on_paper(show, aij, design, lang):
    if not design.exists():
        pytest.skip(f"{design.name} is not beside the checkout")
    page = show(report(design, aij, lang=lang))
    page.select_option("#extent", "full" if design == AWKWARD else "checks")
    lay_out_for_paper(page)
    assert page.locator("#paper-sheets .drawing").count() > 0
    assert page.evaluate(FLAWS) == []
