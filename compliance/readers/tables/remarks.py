"""Titles, footnotes and other loose text: which of it may bear on a verdict."""

import re
from collections.abc import Iterable

from compliance.design.document import Remark
from compliance.design.materials import names_concrete
from compliance.design.scope import speaks_of_slit
from compliance.messages import Problem, tr
from compliance.readers.tables.captions import takes_tension_as_positive
from compliance.readers.tables.headings import Headings
from compliance.readers.tables.ignored import how_to_ignore
from compliance.readers.tables.report import Report

_SCALE = re.compile(r"[×x*] ?10(?![0-9]{2})[0-9^-]* ?(?:k?N|tf)|[×x] ?10\^")
_UNIT_OF_FORCES = re.compile(
    r"(?:応力|せん断力|軸力|forces?).*(?<![a-z])(?:tf|kgf|ton|MN)", re.IGNORECASE
)


def weigh(remarks: Iterable[Remark], of_forces: bool, headings: Headings, report: Report) -> None:
    """Keep those that speak of slits or concrete, to be held against each wall.

    A table of forces follows its own remarks on units and signs. Elsewhere they cannot be followed.
    """
    for remark in remarks:
        text, place = remark
        if headings.is_ignored(place.detail):
            continue
        if speaks_of_slit(text) or names_concrete(text):
            report.remarks.append(remark)
        is_lost = not of_forces and (
            _UNIT_OF_FORCES.search(text) or takes_tension_as_positive(text)
        )
        if is_lost or _SCALE.search(text):
            message = tr("a remark changes the unit or the sign of forces, and is not followed")
            report.doubts.append(Problem(message, place, how_to_ignore(place.detail)))
