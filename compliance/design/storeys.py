"""Storeys as mark lists name them: 2F, 2階, B1, RF, 2-4F, 1F・2F, 全階."""

import re
from collections.abc import Collection
from functools import lru_cache

from compliance import limits
from compliance.design.notation import normalise

ROOF = "R"
Storey = int | str
"""A number, negative below ground; or a name such as `R` or `PH1`."""

_EVERY = frozenset({"ALL", "ALLSTOREYS", "ALLFLOORS", "全", "全階", "各階", "共通", "全階共通"})
_ONE = re.compile(
    r"(?:(B|地下)|F|L|LEVEL|STORE?Y|FLOOR|第)?([0-9]{1,3})(?:ST|ND|RD|TH)?(?:FL?|FLOOR|SL|階|層)?"
)
_IN_KANJI = re.compile("(?<![一二三四五六七八九十])[一二三四五六七八九十](?=[階層]$)")
_END_OF_USE = re.compile(
    r"(?:基礎\S*|(B?[0-9]{1,3}|R|屋上)(?:FL?|階)?)((?:床|梁|スラブ|柱|壁|立上).*|まで|)"
)
_HAS_NO_WALLS = re.compile(r"(?:基礎|杭|土間|捨て?コン|PH|塔屋|地中梁|F$)[^-~〜～]*")
_GROUND = frozenset({"G", "GROUND", "GROUNDFLOOR"})
_NAMED = re.compile(
    r"(?:(?:B|PH|M|地下)?[0-9]{1,3}|R|PHR?|屋上)(?:[-~〜,、・][0-9RB]{1,3})*(?:FL?|階)"
)


@lru_cache(maxsize=1024)
def storey(text: str) -> Storey:
    word = normalise(text).upper().replace(" ", "")
    word = _IN_KANJI.sub(lambda digit: str("〇一二三四五六七八九十".index(digit[0])), word)
    if match := _ONE.fullmatch(word):
        return -int(match[2]) if match[1] else int(match[2])
    word = re.sub("(?:FL?|階)$", "", word) or word
    if word in _GROUND:
        return 0
    return ROOF if word in ("ROO", "屋上", "屋根", "R層", "RSL", "RG") else word


def storeys(text: str) -> frozenset[Storey]:
    """The storeys that `text` lists. Empty stands for every storey."""
    found: set[Storey] = set()
    for part in re.split("[,、・/&]", normalise(text).upper().replace(" ", "")):
        if part in _EVERY:
            return frozenset()
        part = re.sub("のみ$", "", re.sub("以上$", "-R", re.sub("(.*)以下$", r"B9-\1", part)))
        ends = [storey(end) for end in re.split("[-~〜ー]", part)]
        numbers = sorted(end for end in ends if isinstance(end, int))
        if len(ends) == len(numbers) == 2:
            found.update(range(numbers[0], numbers[1] + 1))
        elif len(ends) == 2 and numbers and ROOF in ends:
            found.update([*range(numbers[0], limits.STACK_HEIGHT), ROOF])
        elif part:
            found.add(storey(part))
    return frozenset(found)


def is_storeys(text: str) -> bool:
    """Whether `text` can only be the name of one storey or of several."""
    word = re.sub("(?:F|階)(?=[-~〜,、・])|(?:以[上下]|のみ)$", "", normalise(text).upper())
    return bool(_NAMED.fullmatch(word)) or word in ("全階", "各階")


def is_unplaced(text: str, used: Collection[Storey]) -> bool:
    """Whether it has a name, such as 地上階, that neither a number nor one of `used` explains."""
    names = (each for each in storeys(text) if isinstance(each, str) and each != ROOF)
    return any(name not in used for name in names) and not _HAS_NO_WALLS.fullmatch(text)


def storeys_of_use(text: str) -> str:
    """The storeys whose walls lie in 基礎〜1階柱 or 2階床〜R階, as a list names them.

    A floor (床) is the foot of its storey. Any other text is given back as it is.
    """
    ends = [_END_OF_USE.fullmatch(end.strip()) for end in re.split("[~〜]|から", text)]
    if len(ends) != 2 or not (ends[0] and ends[1]):
        return text
    low, high = (storey(end[1]) if end and end[1] else -9 for end in ends)
    if isinstance(high, int) and ends[1][2].startswith(("床", "梁", "スラブ")):
        high -= 1
    return "-".join(
        f"B{-end}" if isinstance(end, int) and end < 0 else str(end) for end in (low, high)
    )
