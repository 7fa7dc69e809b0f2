"""Joining walls into stacks (`above`) and groups, and refusing links that cannot be."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from compliance import limits
from compliance.design import Design, Entry
from compliance.design.findings import Finding, Path
from compliance.design.model import Column
from compliance.design.notation import NONE_WORDS, normalise, yes_or_no
from compliance.messages import Text
from compliance.suggestion import did_you_mean

_LIKELIER_NAMES = ("1", "y", "n")
_ALONE = ("単独", "単スパン", "該当なし", "N/A", "n/a")


def link(design: Design) -> None:
    entries = design.entries
    by_id = _index(entries)
    groups: dict[tuple[str, str], list[Entry]] = defaultdict(list)
    for entry in entries:
        above, group, storey, *_ = entry.labels
        if above and (above in by_id or above.lower() not in NONE_WORDS):
            _stack(entry, above, by_id)
        if group and _names_a_group(entry, group):
            groups[normalise(storey or ""), normalise(group)].append(entry)
    _check_stacks(entries)
    storeyed = {name for storey, name in groups if storey}
    for (storey, name), panels in groups.items():
        if not storey and name in storeyed:
            for panel in panels:
                _reject(
                    panel,
                    ("group",),
                    "other panels of this group name their storey, so this one must too",
                    "同じ連スパンの他の壁には階があります。この壁にも階を書いてください",
                )
        if len(panels) > 1:
            _join(tuple(panels))


def _reject(entry: Entry, path: Path, en: str, ja: str, help: Text | None = None) -> None:
    entry.reject(Finding(path, Text(en, ja), help))


def _names_a_group(entry: Entry, name: str) -> bool:
    """A column headed 連スパン invites yes or no, which would join every wall that agrees."""
    answer = None if name.lower() in _LIKELIER_NAMES else yes_or_no(name)
    if answer or name == "0":
        _reject(
            entry,
            ("group",),
            f"`{name}` does not say which panels act together",
            f"`{name}` ではどの壁と一体になるのか分かりません",
            Text(
                "give the panels of one group one name, such as G1, and leave the others blank",
                "一体になる壁には G1 などの同じ名前を付け、単独の壁は空欄にしてください",
            ),
        )
    return answer is None and name not in _ALONE and not set(name) <= set("-ー")


def _index(entries: Sequence[Entry]) -> dict[str, Entry]:
    by_id: dict[str, Entry] = {}
    for entry in entries:
        first = by_id.setdefault(normalise(entry.id), entry)
        if first is not entry:
            pairs = [(entry, first), (first, entry)] if first.wall else [(entry, first)]
            for one, other in pairs:
                place = other.place(("id",))
                _reject(
                    one,
                    ("id",),
                    f"two walls have the id `{one.id}`; the other is at {place}",
                    f"壁ID `{one.id}` が重複しています。もう一方は {place} です",
                )
    return by_id


def _stack(entry: Entry, name: str, by_id: dict[str, Entry]) -> None:
    above = by_id.get(normalise(name))
    if above is None:
        help = did_you_mean(name, by_id) if len(by_id) < 2000 else None
        _reject(entry, ("above",), f"there is no wall `{name}`", f"壁 `{name}` はありません", help)
    elif any(each.wall and each.wall.kind == "spandrel" for each in (entry, above)):
        _reject(
            entry,
            ("above",),
            "a spandrel does not fill a storey, so it cannot be part of a stack",
            "腰壁・垂壁付き梁は連層耐震壁の一部にできません",
        )
    else:
        entry.above, above.below = above, above.below or entry


def _check_stacks(entries: Sequence[Entry]) -> None:
    heights: dict[Entry, float] = {}
    for entry in entries:
        climbed: dict[Entry, None] = {}
        current: Entry | None = entry
        while current and current not in heights and current not in climbed:
            climbed[current] = None
            current = current.above
        height = 0 if current is None else heights.get(current, float("inf"))
        for storey in reversed(climbed):
            heights[storey] = height = height + 1
    most = limits.STACK_HEIGHT
    for entry, height in heights.items():
        if height == float("inf"):
            _reject(
                entry, ("above",), "the walls above run in a circle", "上階の壁が循環しています"
            )
        elif height > most:
            _reject(
                entry,
                ("above",),
                f"the stack is taller than the limit of {most} storeys",
                f"連層の数が上限の {most} を超えています",
            )
        if height > most:
            entry.above = None


def _join(panels: tuple[Entry, ...]) -> None:
    most = limits.GROUP_PANELS
    if len(panels) > most:
        for panel in panels:
            _reject(
                panel,
                ("group",),
                f"the group has more than the limit of {most} panels",
                f"連スパンの数が上限の {most} を超えています",
            )
        return
    members = set(panels)
    for panel in panels:
        panel.group = panels
        if panel.wall and panel.wall.kind in ("wing", "spandrel"):
            _reject(
                panel,
                ("group",),
                "only panels between two columns can form a group",
                "連スパンにできるのは両側に柱のある壁だけです",
            )
        elif panel.above in members:
            _reject(
                panel,
                ("group",),
                "the wall above is in the same group; give each wall its `storey`",
                "上階の壁が同じ連スパンに含まれています。各壁に階を書いてください",
            )
    for left, right in pairwise(panels):
        _check_neighbours(left, right)


def _check_neighbours(left: Entry, right: Entry) -> None:
    if left.wall is None or right.wall is None:
        return
    frames = {normalise(panel.frame) for panel in (left.wall, right.wall) if panel.frame}
    if len(frames) > 1:
        _reject(
            right,
            ("group",),
            f"wall `{left.id}` of the same group stands in another frame",
            f"同じ連スパンの壁 `{left.id}` と通りが異なります",
        )
        return
    one, other = (left.wall.columns or {}).get("right"), (right.wall.columns or {}).get("left")
    if one and other and (name := _difference(one, other)):
        _reject(
            right,
            ("columns", "left", name),
            f"this column is shared with wall `{left.id}`, which describes it differently",
            f"この柱は壁 `{left.id}` と共有していますが、記述が一致しません",
            Text(
                "list the panels of a group from left to right", "連スパンの壁は左から順に並べます"
            ),
        )
        return
    for case, load in (right.wall.loads or {}).items():
        beside = (left.wall.loads or {}).get(case)
        if beside and (beside.term or "short") != (load.term or "short"):
            _reject(
                right,
                ("loads", case, "term"),
                f"wall `{left.id}` of the same group gives this case another term",
                f"同じ連スパンの壁 `{left.id}` と長期・短期が一致しません",
            )


def _difference(one: Column, other: Column) -> str | None:
    theirs = dict(other)
    return next(
        (name for name, value in one if name not in ("mark", "note") and theirs.get(name) != value),
        None,
    )
