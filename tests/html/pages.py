"""Writing reports for the tests, and reading them without a browser."""

import io
import re
from html import unescape
from pathlib import Path

import compliance
from compliance.reports import writer
from compliance.reports.options import ReportOptions

AWKWARD = Path(__file__).with_name("awkward.yaml")
EXAMPLES = Path(compliance.__file__).with_name("examples")


def report(design, rules=None, *, only=(), **options):
    file = io.BytesIO()
    writer("html")(compliance.check(design, rules, only=only), file, ReportOptions(**options))
    return file.getvalue().decode()


def words(markup):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def section(html, id):
    found = re.search(rf'<section id="{id}"[ >].*?</section>', html, re.DOTALL)
    return words(found[0]) if found else None


def wall_head(html, id):
    heads = re.findall(r"<template.*?</template>", html, re.DOTALL)
    return next(head for head in heads if f"</small> {id}</h1>" in head)


def figure(html, id, name):
    found = re.search(rf'<figure class="{name}">.*?</figure>', wall_head(html, id), re.DOTALL)
    return found[0] if found else None


def rectangles(svg, style):
    """The left, top, right and bottom of each rectangle that has exactly these classes."""
    drawn = re.findall(rf'class="{style}" d="M(\S+) (\S+?)H(\S+?)V(\S+?)H', svg)
    return [tuple(map(float, each)) for each in drawn]
