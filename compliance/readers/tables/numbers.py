"""Decimal commas, and numbers whose unit stands in the header."""

import re
from collections.abc import Iterable
from enum import Enum

from compliance import units
from compliance.design.notation import Measure, find_unit, plain_figures, quoted
from compliance.messages import BadValue, tr
from compliance.units import Unit

_PARTS = re.compile(
    r"([A-Za-z]*\s*=?\s*[-+▲△]?)([0-9][0-9., ]*(?<! )|\.[0-9]+)([eE][-+]?[0-9]+)?\s*(.*)"
)
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_COMMA = re.compile(r"[0-9]+,[0-9]+|[0-9]{1,3}(?:\.[0-9]{3})+(?:,[0-9]+)?")
_POINT = re.compile(r"[0-9]*\.[0-9]+|[0-9]{1,3}(?:,[0-9]{3})+(?:\.[0-9]+)?")
_SPACED = re.compile(r"[0-9]{1,3}(?: [0-9]{3})+(?:[.,][0-9]+)?")


class Decimals(Enum):
    POINT = "."
    COMMA = ","
    UNSURE = "?"


def decimals_of(delimiter: str, numbers: Iterable[str]) -> Decimals:
    """The decimal mark of a table, from its separator and the numbers that can be read one way."""
    if delimiter not in (";", "\t", "|"):
        return Decimals.POINT
    parts = (_PARTS.fullmatch(plain_figures(text)) for text in set(numbers) if len(text) < 100)
    figures = {match[2].replace(" ", "") for match in parts if match}
    plain = [each for each in figures if not _EITHER.fullmatch(each)]
    comma, point = any(map(_COMMA.fullmatch, plain)), any(map(_POINT.fullmatch, plain))
    if delimiter == ";" and comma != point:
        return Decimals.COMMA if comma else Decimals.POINT
    return Decimals.UNSURE if comma or delimiter == ";" else Decimals.POINT


def quantity(text: str, measure: Measure, unit: Unit | None, decimals: Decimals) -> str:
    """`text` as a design file would have it: with a decimal point, and with the header's unit."""
    customary = units.customary(measure.dimension)
    if decimals is Decimals.POINT and unit in (None, customary):
        return text
    match = _PARTS.fullmatch(plain_figures(text)) if len(text) < 100 else None
    if not match:
        return text
    before, figures, exponent, written = match.groups("")
    scale = ((find_unit(written) if written else unit) or customary).factor / customary.factor

    def usual(figures: str) -> bool:
        number = float(figures + exponent) * scale
        return not number or measure.usual[0] <= number <= measure.usual[1]

    if decimals is not Decimals.POINT:
        figures = figures.replace(" ", "") if _SPACED.fullmatch(figures) else figures
        if _EITHER.fullmatch(figures):
            readings = [figures.replace(",", "."), re.sub("[.,]", "", figures)]
            likely = [each for each in readings if usual(each)]
            if decimals is Decimals.COMMA and ("," in figures or len(likely) != 1):
                likely = [readings["." in figures]]
            if len(likely) != 1:
                raise _ambiguous(text, readings)
            figures = likely[0]
        elif _COMMA.fullmatch(figures):
            figures = figures.replace(".", "").replace(",", ".")
    number = f"{before}{figures}{exponent}"
    if written or unit is None or unit == customary:
        return text if figures == match[2] else f"{number} {written}".rstrip()
    plain = figures.replace(",", "")
    # Any size with a unit is taken as meant, so 5400 under "(m)" must be caught here.
    if re.fullmatch(r"[0-9]*\.?[0-9]+", plain) and not usual(plain):
        raise BadValue(
            tr(
                "with the header's unit this is {number} {unit}, which no building has",
                number=number,
                unit=unit.name,
            ),
            tr("write the unit in the cell"),
        )
    return f"{number} {unit.name}"


def _ambiguous(text: str, readings: list[str]) -> BadValue:
    decimal, whole = readings
    return BadValue(
        tr(
            "{text} may be {decimal:g} or {whole}: the file does not show whether commas "
            "or points mark its decimals",
            text=quoted(text),
            decimal=float(decimal),
            whole=whole,
        ),
        tr("leave out thousands separators, or save the table as .xlsx"),
    )
