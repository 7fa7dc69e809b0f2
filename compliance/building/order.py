"""Which storey lies on which: from the section `storeys`, or else from their names."""

import re
from collections.abc import Collection, Iterable
from itertools import pairwise

from compliance.design import Design
from compliance.design.storeys import ROOF, Storey, storey
from compliance.messages import Problem, Text

_MEZZANINE = re.compile(r"(?:M|中)([0-9]+)")
_PENTHOUSE = re.compile(r"(?:PH?|塔屋)([0-9]*)")
_GRID_LEVEL = re.compile(r"Z([0-9]+)")


class StoreyOrder:
    """Each storey has a level, one above that of the storey below; a mezzanine's lies between."""

    def __init__(self, design: Design) -> None:
        used = {storey(e.labels.storey): e for e in design.entries if e.labels.storey}
        listed = list(design.storeys)
        self.count = len({*used, *listed})
        self._levels = named = _by_name({*used, *listed})
        self._ground = named.get(1, 1.0)
        known = [named[each] for each in listed if each in named]
        if any(low > high for low, high in pairwise(known)):
            first = design.storeys[listed[0]]
            message = Text(
                "`storeys` does not run from the bottom up, so their names give their order",
                "`storeys` が下の階から順に並んでいないため、階名から順序を決めます",
            )
            design.warnings.append(Problem(message, first.document.locate(("storeys",))))
        elif listed and (used.keys() <= set(listed) or len(known) < len(listed)):
            self._levels = {each: float(index) for index, each in enumerate(listed)}
            underground = sum(named.get(each, self._ground) < self._ground for each in listed)
            self._ground = self._levels.get(1, underground - (named.get(listed[0], 0) > 1))
        if self.count > 1:
            unplaced = (entry for name, entry in used.items() if name not in self._levels)
            design.warnings += [
                Problem(
                    Text(
                        f"cannot tell where the storey `{entry.labels.storey}` lies",
                        f"階 `{entry.labels.storey}` の上下関係を判別できません",
                    ),
                    entry.place(("storey",)),
                    Text(
                        "list every storey under `storeys`, from the bottom up",
                        "`storeys` にすべての階を下から順に書いてください",
                    ),
                )
                for entry in unplaced
            ]
        self._present = set(self._levels.values())

    def level(self, name: str | None) -> float | None:
        return None if name is None else self._levels.get(storey(name))

    def over(self, level: float) -> float:
        return level + 0.5 if level % 1 or level + 0.5 in self._present else level + 1

    def under(self, level: float) -> float:
        return level - 0.5 if level % 1 or level - 0.5 in self._present else level - 1

    def is_upstairs(self, level: float) -> bool:
        return level > self._ground


def _by_name(storeys: Collection[Storey]) -> dict[Storey, float]:
    """B2, B1, 1, M2, 2, and on top R or PH1, PH2 and PHR. Other names have no level."""
    levels: dict[Storey, float] = {}
    for each in storeys:
        if isinstance(each, int):
            levels[each] = float(each + (each < 0 and 0 not in storeys))
        elif match := _MEZZANINE.fullmatch(each):
            levels[each] = int(match[1]) - 0.5
        elif match := _GRID_LEVEL.fullmatch(each):
            levels[each] = float(match[1])
    top = _highest(levels.values())
    for each in storeys:
        if each == ROOF:
            levels[each] = top + 1
        elif match := _PENTHOUSE.fullmatch(str(each)):
            levels[each] = top + int(match[1] or 1)
    if "PHR" in storeys:
        levels["PHR"] = _highest(levels.values()) + 1
    return levels


def _highest(levels: Iterable[float]) -> float:
    return float(int(max(1.0, *levels, 1.0)))
