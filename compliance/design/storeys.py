"""Storeys as mark lists name them: 2F, 2階, B1, RF, 2-4F, 1F・2F, 全階."""

import re
from functools import lru_cache

from compliance import limits
from compliance.design.notation import normalise

ROOF = "R"
Storey = int | str
"""A number, negative below ground; or a name such as `R` or `PH1`."""

_EVERY = frozenset({"ALL", "ALLSTOREYS", "ALLFLOORS", "全", "全階", "各階", "共通", "全階共通"})
_ONE = re.compile(r"(?:(B|地下)|F|L|LEVEL|STOREY|FLOOR)?([0-9]{1,3})(?:FL?|SL|階|層)?")
_NAMED = re.compile(
    r"(?:(?:B|PH|M|地下)?[0-9]{1,3}|R|PHR?|屋上)(?:[-~〜,、・][0-9RB]{1,3})*(?:FL?|階)"
)


@lru_cache(maxsize=1024)
def storey(text: str) -> Storey:
    word = normalise(text).upper().replace(" ", "")
    if match := _ONE.fullmatch(word):
        return -int(match[2]) if match[1] else int(match[2])
    word = re.sub("(?:FL?|階)$", "", word) or word
    return ROOF if word in ("ROO", "屋上", "屋根") else word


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
