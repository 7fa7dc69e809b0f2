"""`compliance rules doc`. The formulas expected are the article's equations, with their cases."""

import html
import re

import pytest

import compliance
from compliance.files import PACKAGE
from compliance.language.packs import shipped_names
from tests.check_sheet.mathml import flat

HOUSE = PACKAGE / "examples" / "house.rules"


@pytest.fixture
def document(cli, tmp_path):
    def write(pack, *options):
        path = tmp_path / "book.html"
        run = cli("rules", "doc", pack, "-o", path, *options)
        assert (run.status, run.err) == (0, "")
        return path.read_text(encoding="utf-8")

    return write


def entry(page, name):
    """Its lines, each on one line with no spaces."""
    entries = re.split(r'<div id="d\d+" class="entry', page)
    (found,) = (each for each in entries if f"<code>{name}<" in each or f"<h3>{name} " in each)
    return [flat(line) for line in re.findall("<p[^>]*>(.*?)</p>", found)]


def test_clauses_come_in_the_articles_order_with_their_formulas(document):
    page = document("aij-2008", "--lang", "ja")
    paragraphs = re.findall("<h2>([0-9])項", page)
    assert paragraphs == sorted(paragraphs)
    assert set(paragraphs) == set("1234567")
    assert entry(page, "QA") == ["QA=max(Q1,Q2)"]
    assert entry(page, "r1") == ["r1=1−Σl0/Σl開口がある壁1上記以外"]
    assert entry(page, "19.7.1")[:2] == ["検定t≥120mm", "t≥h′/30"]
    assert "検定(h0+l0)QD/2√2Σl≤TdA" in entry(page, "19.5a")
    assert "解釈円柱は同じ面積の正方形とします。" in entry(page, "columns.Qc")
    assert "6条†" in page
    assert "† は二次資料でのみ確認した出典" in page


def test_cases_within_arithmetic_are_set_apart(document):
    assert entry(document("aij-2008"), "Q2")[0] == "Q2=Qw+①"


def test_a_variant_shows_each_change_with_its_reason_and_what_stood_before(document):
    page = document(HOUSE)
    assert entry(page, "QAO") == [
        "QAO=0.9rQA",
        "ChangedbyhouseAtenthiskeptforsleevesthatarecutlater",
        "Inaij-2008",
        "QAO=rQA",
    ]
    assert entry(page, "19.7.1")[0] == "Requirest≥150mm"
    assert entry(page, "19.7.9")[0].startswith("Disabledbyhouse")
    assert "Requirest≥180mm" in entry(page, "H.1")


def test_examples_are_shown_only_when_asked_for(document):
    line = "example house_wall {thickness: 150 mm} is fail"
    assert line not in document(HOUSE)
    assert line in document(HOUSE, "--examples")


@pytest.mark.parametrize("pack", shipped_names())
def test_every_shipped_pack_has_all_its_rules_and_needs_no_network(document, pack):
    page = document(pack, "--lang", "ja")
    rules = [rule for rule in compliance.load_rules(pack).book.rules.values() if rule.active]
    assert [r.name for r in rules if f"<h3>{r.name} {html.escape(r.title.ja)}<" not in page] == []
    assert not re.search("<script|<link|src=|https?://", page)


def test_a_packs_text_stays_text(document, tmp_path):
    pack = tmp_path / "own.rules"
    pack.write_text(
        'pack own "<u>" heading "<u>" input a: ["<u>", b] "<u>" let x "<u>" = undefined("<u>")'
        ' rule <u> "<u>" source "<u>" note "<u>" require a == "<u>" hint "<u>"'
        ' example {note: "<u>"} is unknown',
        encoding="utf-8",
    )
    page = document(pack, "--examples")
    assert "<u>" not in page
    assert page.count("&lt;u&gt;") >= 12


def test_the_output_is_a_web_page_and_never_an_input(cli, tmp_path):
    run = cli("rules", "doc", "-o", tmp_path / "book.pdf")
    assert (run.status, list(tmp_path.iterdir())) == (2, [])
    assert "must end in .html" in run.err
    pack = tmp_path / "own.html"
    pack.write_text("pack own", encoding="utf-8")
    assert cli("rules", "doc", pack, "-o", pack).status == 2
    assert pack.read_text(encoding="utf-8") == "pack own"
