"""What a note, a title or an unknown column speaks of.

Such text never becomes a value. It can only withhold a pass.
"""

import re

from compliance.design.notation import normalise
from compliance.messages import tr

NOT_FOLLOWED = tr("a note says how sizes or positions are measured, and is not followed")

_CLAUSE_END = re.compile(r"[、。;\n]|, ")
_OPENING = re.compile(
    r"(?<![無非])(?:開口|窓|扉|ドア|出入口|建具|サッシ|ガラリ"
    r"|(?:点検|換気|給気|排気|人通|搬入)口|(?<!no )\b(?:opening|window|door))"
    r"(?!部?(?:補強|周|低減)|部?s?[\s:は]*(?:なし|無|none|bars))|\b(?:A[WD]|S[DW])-[0-9]{1,2}\b"
    r"|\bA[WD][0-9]",
    re.IGNORECASE,
)
_PILOTI = re.compile(r"(?:ピロティ|下階壁抜け|piloti)(?!ー?[\s:は]*(?:なし|無|ではない|none))")
_OTHER_UNIT = re.compile(
    r"(?<![a-z])(?:tf|kgf|tonf?)(?![a-z/])|(?<![ァ-ヶ])トン(?![ァ-ヶ])|重力単位|(?<![0-9.])10 ?kN"
    r"|(?<![a-z])t[・*]m|単位.*kN/m(?![m23])",
    re.IGNORECASE,
)
_OTHER_DATUM = re.compile(
    r"(?:通り?|柱)[芯心]|中心|右(?:柱面?|端)から"
    r"|H ?[×x] ?W|高さ ?[×x] ?幅|(?<![a-z])cm|\bcent(?:re|er)",
    re.IGNORECASE,
)
_SEVERAL = re.compile(r"(?<![0-9])(?:[2-9]|[1-9][0-9]) ?(?:[ヶケかカ箇個]所|個|places|nos\b)")
_PITCH = re.compile(r"@ ?([0-9]{2,3})(?![0-9])")
_OTHER_BARS = re.compile("腹筋|幅止|巾止|差し?筋|仕口|接合部|パネル|スラブ|spacer|slab")
_ROUTE = re.compile(r"(?:ルート|route) ?([1-3](?:-[1-3])?)", re.IGNORECASE)
_HOOPS = re.compile("帯筋|フープ|hoop", re.IGNORECASE)


def speaks_of_opening(text: str) -> bool:
    """無開口 and 開口補強筋 do not."""
    return bool(_OPENING.search(normalise(text)))


def speaks_of_piloti(text: str) -> bool:
    return bool(_PILOTI.search(normalise(text).lower()))


def names_other_unit(text: str) -> bool:
    """A unit of force that is not kN."""
    return bool(_OTHER_UNIT.search(normalise(text)))


def names_other_datum(text: str) -> bool:
    """Another way to measure an opening than width by height, in mm, from the panel's corner."""
    return bool(_OTHER_DATUM.search(normalise(text)))


def counts_several(text: str) -> bool:
    return bool(_SEVERAL.search(normalise(text)))


def routes_in(text: str) -> list[str]:
    return _ROUTE.findall(normalise(text))


def hoop_pitch(text: str) -> float:
    """The widest pitch in a text about hoops; 0 for any other."""
    return widest_pitch(text) if _HOOPS.search(normalise(text)) else 0.0


def widest_pitch(text: str) -> float:
    """Of the bars that the article counts; 0 if it names none."""
    clauses = (each for each in _CLAUSE_END.split(normalise(text)) if not _OTHER_BARS.search(each))
    return max((float(pitch) for each in clauses for pitch in _PITCH.findall(each)), default=0.0)
