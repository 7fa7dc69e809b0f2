"""Which walls are no part of the structure, and so are listed apart and not checked."""

import re
from collections.abc import Sequence

from compliance.building.case_names import is_long_term
from compliance.design.model import Wall
from compliance.design.notation import normalise
from compliance.design.scope import STRUCTURAL_WORDS
from compliance.messages import Text, tr

_BETWEEN_WORDS = re.compile(r"[\s,、。;:・/()\[\]【】「」]+")
_CALLED_STRUCTURAL = re.compile(r"shear wall|(?<!非)耐[震力]壁[にへと]")
_OF_ANOTHER = re.compile(
    r"(?:\b(?:not|was|to|of|beside)|[旧はがの]|(?:[上下]階|隣)[はがの]?)\s*:?\s*\S+"
)
"""A word that is said of another wall, or of this one as it once was."""

_NOT_STRUCTURAL = tr("it is not structural")
_BY_NOTE = tr("its note calls it non-structural")
_SLIT = tr("slits cut it off from the frame")


def why_set_aside(wall: Wall, notes: Sequence[str]) -> Text | None:
    """None for a wall that is checked. One with slits that carries loads is checked, and fails."""
    if wall.structural is False:
        loads = (wall.loads or {}).items()
        resists = wall.slits and not all(is_long_term(*each) for each in loads)
        return None if resists else _NOT_STRUCTURAL
    if wall.structural or wall.loads:
        return None
    note = normalise("; ".join(notes)).lower()
    if _CALLED_STRUCTURAL.search(note) or True in _called(note):
        return None
    return (
        _SLIT if wall.slits else _BY_NOTE if False in _called(_OF_ANOTHER.sub("", note)) else None
    )


def _called(note: str) -> set[bool | None]:
    return set(map(STRUCTURAL_WORDS.get, _BETWEEN_WORDS.split(note)))
