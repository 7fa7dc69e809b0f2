"""The notation for what puts a wall outside the article: slits, and being non-structural."""

import re

from compliance.design.notation import YesNo, normalise, yes_or_no

STRUCTURAL_WORDS = {
    **dict.fromkeys(("耐震壁", "耐力壁", "構造壁", "shear wall", "structural"), True),
    **dict.fromkeys(("雑壁", "非耐力壁", "非耐震壁", "非構造壁"), False),
    **dict.fromkeys(("non-structural", "nonstructural", "non structural"), False),
}

_NO_SLIT = re.compile(
    r"[-ー/x]+|n/?a|nil|not used|(0+(\.0*)?\s*(mm)?[/,\s]*)+|no slits?"
    r"|((耐震|構造)?スリット|該当)?\s*(なし|ない|無[しい]?|不要|設けない|非該当)。?(\((一体|耐震壁)\))?"
)
_SLIT = re.compile(
    r"[1-9]|[一二三四両]方|[左右上下片両]|鉛直|水平|完全|部分|スリット|有|あり|[●◎]"
    r"|slit|side|left|right|top|bottom|vertical|horizontal|full|partial|all"
)
_SPEAKS_OF_SLIT = re.compile(
    r"スリット(?!\s*[はが:]?\s*(?:なし|無)(?!.*(?:有|あり)))|縁切|絶縁|[二三四]方目地"
    r"|(?<!no )(?<![a-z])slits?(?![a-z])",
    re.IGNORECASE,
)


def speaks_of_slit(text: str) -> bool:
    """In a note, a header or a key. スリットなし does not."""
    return bool(_SPEAKS_OF_SLIT.search(normalise(text)))


class Structural(YesNo):
    def read(self, text: str) -> bool:
        called = STRUCTURAL_WORDS.get(normalise(text).lower())
        return super().read(text) if called is None else called


class Slits(YesNo):
    """Whether there is any: a yes or a no, or the sides and widths of those that there are."""

    def read(self, text: str) -> bool:
        word = normalise(text).lower()
        if _NO_SLIT.fullmatch(word):
            return False
        if yes_or_no(word) is None and _SLIT.search(word) and not re.search("なし|無|未|no", word):
            return True
        return super().read(text)


def as_one_value(slits: object) -> object:
    """Slits that are listed by side, as a yes or a no."""
    if isinstance(slits, dict):
        slits = list(slits.values())
    if isinstance(slits, list | tuple):
        sides = [str(each) for each in slits if each not in (None, "")]
        return any(
            yes_or_no(s) is not False and not _NO_SLIT.fullmatch(normalise(s)) for s in sides
        )
    return slits
