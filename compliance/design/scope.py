"""The notation for what puts a wall outside the article: slits, and being non-structural."""

import re

from compliance.design.notation import YesNo, normalise, yes_or_no

STRUCTURAL_WORDS = {
    **dict.fromkeys(("耐震壁", "耐力壁", "構造壁", "shear wall", "structural"), True),
    **dict.fromkeys(("雑壁", "非耐力壁", "非耐震壁", "非構造壁"), False),
    **dict.fromkeys(("non-structural", "nonstructural", "non structural"), False),
}

_NO_SLIT = re.compile(
    r"[-ー/]+|n/?a|0+(\.0*)?\s*(mm)?|(耐震|構造)?スリット\s*(なし|無し?)|no slits?"
)


class Structural(YesNo):
    def read(self, text: str) -> bool:
        called = STRUCTURAL_WORDS.get(normalise(text).lower())
        return super().read(text) if called is None else called


class Slits(YesNo):
    """Whether there is any. Sides and widths are said in many ways, so all but a no is a yes."""

    def read(self, text: str) -> bool:
        word = normalise(text).lower()
        return yes_or_no(word) is not False and not _NO_SLIT.fullmatch(word)


def as_one_value(slits: object) -> object:
    """Slits that are listed by side, as a yes or a no."""
    if isinstance(slits, dict):
        slits = list(slits.values())
    if isinstance(slits, list | tuple):
        return any(each not in (None, "") and Slits().read(str(each)) for each in slits)
    return slits
