"""Which walls are no part of the structure, and so are listed apart and not checked."""

import re

from compliance.building.cases import is_long_term
from compliance.design.entry import Entry
from compliance.design.model import Wall
from compliance.design.notation import normalise
from compliance.design.scope import STRUCTURAL_WORDS
from compliance.messages import Problem, Text

_BETWEEN_WORDS = re.compile(r"[\s,、。;:・/()\[\]【】「」]+")
_SLIT_WORD = re.compile(r"スリット(?!\s*[はが:]?\s*(?:なし|無))|(?<!no )\bslits?\b", re.IGNORECASE)

_NOT_STRUCTURAL = Text("it is not structural", "非耐力壁です")
_BY_NOTE = Text("its note calls it non-structural", "備考に非耐力壁と記載されています")
_SLIT = Text("slits cut it off from the frame", "スリットで架構から切り離されています")


def why_set_aside(wall: Wall) -> Text | None:
    """None for a wall that is checked. One with slits that carries loads is checked, and fails."""
    if wall.structural is False:
        loads = (wall.loads or {}).items()
        resists = wall.slits and not all(is_long_term(*each) for each in loads)
        return None if resists else _NOT_STRUCTURAL
    if wall.structural or wall.loads:
        return None
    words = _BETWEEN_WORDS.split(normalise(wall.note or "").lower())
    called = {STRUCTURAL_WORDS.get(word) for word in words}
    if True in called:
        return None
    return _SLIT if wall.slits else _BY_NOTE if False in called else None


def doubt_slits(entry: Entry) -> None:
    """A slit that only the note mentions is not taken as stated, but it withholds the pass."""
    wall = entry.wall
    if wall and wall.note and wall.slits is None and _SLIT_WORD.search(normalise(wall.note)):
        message = Text("the note speaks of a slit", "備考にスリットの記載があります")
        help = Text("state `slits` as yes or no", "耐震スリット (`slits`) の有無を指定してください")
        entry.doubts += (Problem(message, entry.place(("note",)), help),)
