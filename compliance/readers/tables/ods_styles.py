"""The styles of an OpenDocument spreadsheet, with number formats turned into Excel's codes."""

import math
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element

from compliance.readers.tables.number_formats import GENERAL
from compliance.readers.tables.package import Package, local
from compliance.readers.tables.shown import Style

OFFICE, TABLE, TEXT, _STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "table", "text", "style", "datastyle")
)
_FORMATS = ("number-style", "percentage-style", "currency-style", "text-style")
_GENERATIONS = 50


class Styles:
    def __init__(self, package: Package) -> None:
        self.hidden_sheets: set[str] = set()
        self._styles: dict[tuple[bool, str], Element] = {}
        self._formats: dict[str, Element] = {}
        self.of_cell, self.is_struck = cache(self._of_cell), cache(self._is_struck)
        self.conditional = cache(self._conditional)
        for part in ("styles.xml", "content.xml"):
            for element, _ in package.elements(part, "style", *_FORMATS, "table-row"):
                name = element.get(f"{_STYLE}name", "")
                family = element.get(f"{_STYLE}family")
                if element.tag == f"{TABLE}table-row":
                    break
                if local(element.tag) in _FORMATS:
                    self._formats[name] = element
                elif family in ("table-cell", "text", "paragraph"):
                    self._styles[family == "table-cell", name] = element
                elif element.find(f"*[@{TABLE}display='false']") is not None:
                    self.hidden_sheets.add(name)

    def _of_cell(self, name: str) -> Style:
        formats = (style.get(f"{_STYLE}data-style-name") for style in self._lineage(name, True))
        number_format = self._formats.get(next(filter(None, formats), ""))
        code = GENERAL if number_format is None else self._code(number_format)
        return Style(code, bool(self._is_struck(name, of_cell=True)))

    def _conditional(self, name: str) -> Style | None:
        """A style that a condition may give the cell, if it differs from the cell's own."""
        rules = (r for style in self._lineage(name, True) for r in style.iterfind(f"{_STYLE}map"))
        styles = (self.of_cell(rule.get(f"{_STYLE}apply-style-name", "")) for rule in rules)
        return next((each for each in styles if each not in (Style(), self.of_cell(name))), None)

    def _is_struck(self, name: str, of_cell: bool = False) -> bool | None:
        """None if the style does not say."""
        for style in self._lineage(name, of_cell):
            for properties in style.iterfind(f"{_STYLE}text-properties"):
                for aspect in ("style", "type"):
                    if line := properties.get(f"{_STYLE}text-line-through-{aspect}"):
                        return line != "none"
        return None

    def _lineage(self, name: str, of_cell: bool) -> Iterator[Element]:
        """A style and those that it inherits from. The bound ends a loop among them."""
        for _ in range(_GENERATIONS):
            if (style := self._styles.get((of_cell, name))) is None:
                return
            yield style
            name = style.get(f"{_STYLE}parent-style-name", "")

    def _code(self, number_format: Element) -> str:
        sections: list[str] = []
        for rule in number_format.iterfind(f"{_STYLE}map"):
            condition = (
                rule.get(f"{_STYLE}condition", "").replace("value()", "").replace("!=", "<>")
            )
            other = self._formats.get(rule.get(f"{_STYLE}apply-style-name", ""))
            if other is not None:
                # These three are how the plain sections, for each sign, are written.
                is_plain = condition in ((">=0", ">0"), ("<0",), ("=0",), ())[min(len(sections), 3)]
                sections.append(("" if is_plain else f"[{condition}]") + _section(other))
        return ";".join([*sections, _section(number_format)])


def _section(number_format: Element) -> str:
    code = ""
    for piece in number_format:
        tag = local(piece.tag)
        if tag in ("text", "currency-symbol"):
            text = _quoted(piece.text)
            code += text.replace("%", '"%"') if "percentage" in number_format.tag else text
        elif tag == "number":
            code += _digits(piece)
        elif tag in ("scientific-number", "fraction"):
            code += GENERAL
        elif tag == "text-content":
            code += "@"
    return code


def _digits(number: Element) -> str:
    words = {
        min(int(each.get(f"{_NUMBER}position", 0)), 20): _quoted(each.text)
        for each in number.iterfind(f"{_NUMBER}embedded-text")
    }
    zeros = min(int(number.get(f"{_NUMBER}min-integer-digits", 1)), 20)
    places = range(max(zeros, max(words, default=0) + 1))
    digits = "".join(("0" if n < zeros else "#") + words.get(n, "") for n in reversed(places))
    thousands = round(math.log(float(number.get(f"{_NUMBER}display-factor", 1)), 1000))
    return digits + "," * thousands


def _quoted(text: str | None) -> str:
    return '"' + (text or "").replace('"', '"\\""') + '"'
