"""Repairs as sentences."""

from collections.abc import Iterable, Sequence

from compliance.design import Entry
from compliance.messages import Text
from compliance.repair.offers import Change, Culprit, Offer, Point, Remaining, Repair
from compliance.reports.naming import bars_text, field_name, joined, part_text
from compliance.reports.options import Remedy

AS_THE_FIRST = Text("as offer 1, but", "修正案 1 との差分")

_FORCES = Text(
    "The forces were not analysed again: a thicker wall or a larger member changes weight and "
    "stiffness, and so the forces.",
    "応力は再計算していません。壁厚や部材断面を変えると重量と剛性が変わり、応力も変わります。",
)
_CLEAR_SIZES = Text(
    "A deeper member grows away from a panel whose clear size is given, and into one whose span "
    "or storey height is. Openings keep their distance from its face. If the drawing differs, "
    "correct the sizes and the openings' positions, and check again.",
    "せいの増加は、内法寸法の記入があれば壁板の外側に、スパンや階高だけなら壁板側に向かうものとし、"
    "柱面から開口までの距離は変えていません。図面と異なる場合は、寸法と開口位置を直して再検定してください。",
)
_CUT_SHORT = Text(
    "The search was cut short, so a better repair may exist.",
    "探索を途中で打ち切ったため、より良い修正案がある可能性があります。",
)

_REASONS = {
    "catalogue": Text(
        "nothing in the catalogue clears it", "候補の寸法・配筋の範囲では解消できません"
    ),
    "conflict": Text(
        "each change found that clears it would break {}",
        "解消できる変更は、いずれも {} に抵触します",
    ),
    "blocked": Text(
        "it rests on {}, so more strength would only make it unknown",
        "前提となる {} を満たさないため、補強しても判定不能になるだけです",
    ),
    "undecided": Text(
        "an input is missing, so a change would only make it unknown",
        "入力が不足しているため、変更しても判定不能になるだけです",
    ),
    "effort": Text(
        "the search ended before it found a change that clears it",
        "解消できる変更が見つかる前に探索を打ち切りました",
    ),
}
_OTHER_RULES = Text("another rule", "他の規定")
_DEPTHS = ("depth", "diameter")


def reason(cause: str, names: Sequence[Text]) -> Text:
    pattern, listed = _REASONS[cause], joined(names or [_OTHER_RULES])
    return Text(pattern.en.format(listed.en), pattern.ja.format(listed.ja))


def sentences(repair: Repair, wall: Entry) -> list[Text]:
    """All that a report says of one wall's repair."""
    found = [_offer(repair, index, wall) for index in range(len(repair.offers))]
    found += [_remaining(each, wall) for each in repair.remaining if each.point.entry is wall]
    return [*found, *caveats(repair), *reminders(repair.offers)]


def remedy(offer: Offer, wall: Entry) -> Remedy:
    clears = frozenset(point.rule for point in offer.clears if point.entry is wall)
    return Remedy(clears, [(field(each, wall).en, _change(each, wall)) for each in offer.changes])


def _change(change: Change, wall: Entry) -> Text:
    return joined([field(change, wall), new_value(change)], " ", " ")


def caveats(repair: Repair) -> list[Text]:
    found = [] if repair.is_complete else [_CUT_SHORT]
    if walls := ", ".join(entry.id for entry in repair.assumes):
        en = f"This holds together with the first offers for {walls}."
        found.append(Text(en, f"{walls} に修正案 1 を適用することが前提です。"))
    return found


def listed_changes(repair: Repair, index: int) -> tuple[list[Change], bool]:
    """An offer's changes or, if that is much shorter, how it differs from the first offer.

    There, a change of the first offer that is not made shows with its value unchanged.
    """
    best, offer = repair.offers[0], repair.offers[index]
    first, own = best.changes, offer.changes
    fields = {(change.entry, change.path) for change in own}
    unmade = [c._replace(after=c.before) for c in first if (c.entry, c.path) not in fields]
    differing = [*(change for change in own if change not in first), *unmade]
    same_effect = (offer.clears, offer.opens) == (best.clears, best.opens)
    is_short = index > 0 and same_effect and len(differing) + 1 < len(own)
    return differing if is_short else list(own), is_short


def new_value(change: Change) -> Text:
    before, after = bars_text(change.before), bars_text(change.after)
    if before == after:
        return Text(f"stays {before.en}", f"{before.ja} のまま")
    return joined([before, after], " → ", " → ")


def reminders(offers: Sequence[Offer]) -> list[Text]:
    deepens = any(change.path[-1] in _DEPTHS for offer in offers for change in offer.changes)
    return [*([_CLEAR_SIZES] if deepens else ()), *([_FORCES] if offers else ())]


def field(change: Change, wall: Entry | None) -> Text:
    """Its path, or in Japanese its header, after the id of its wall if that is another one."""
    owner, path = () if change.entry is wall else (change.entry.id,), ".".join(change.path)
    return Text(".".join((*owner, path)), " ".join((*owner, _header(path))))


def _header(path: str) -> str:
    """The path of another wall's field starts with `walls` and that wall's id."""
    steps = path.split(".")
    for start in range(2, len(steps)) if steps[0] == "walls" else (0,):
        if name := field_name(".".join(steps[start:]), {}).ja:
            return f"{'.'.join(steps[1:start])} {name}".lstrip()
    return path


def title(number: int) -> Text:
    return Text(f"Offer {number}", f"修正案 {number}")


def material(offer: Offer) -> Text:
    steel, concrete = f"{offer.steel:.1f}", f"{offer.concrete:.2f}"
    parts = [Text(f"{steel} kg of steel", f"鉄筋 {steel} kg")] if offer.steel > 1e-9 else []
    if offer.concrete:
        parts.append(Text(f"{concrete} m3 of concrete", f"コンクリート {concrete} m3"))
    if not parts:
        return Text("adds no material", "数量の増加なし")
    added = joined(parts, " and ")
    return Text(f"adds {added.en}", f"{added.ja} 増")


def effect(offer: Offer, wall: Entry | None) -> Text:
    cleared = _rules(offer.clears, wall)
    if not offer.opens:
        return Text(f"clears {cleared.en}", f"{cleared.ja} を解消")
    opened = _rules(offer.opens, wall)
    return Text(
        f"clears {cleared.en}, and opens the review {opened.en}",
        f"{cleared.ja} を解消、{opened.ja} の確認が新たに必要",
    )


def why_it_remains(left: Remaining, wall: Entry | None) -> Text:
    point = left.point
    owner = () if point.entry is wall else (point.entry.id,)
    about = joined([*map(Text, owner), *(Text(p, part_text(p).ja) for p in point.subject)])
    en, ja = (f"{point.rule} ({each})" if each else point.rule for each in about)
    return Text(f"{en} remains: {left.reason.en}.", f"{ja} は残ります: {left.reason.ja}。")


def _remaining(left: Remaining, wall: Entry) -> Text:
    why, blamed = why_it_remains(left, wall), joined(map(culprit, left.culprits), "; ")
    if not left.culprits:
        return why
    return Text(f"{why.en} Look at {blamed.en}.", f"{why.ja}見直す入力: {blamed.ja}。")


def culprit(blamed: Culprit) -> Text:
    place = f" ({blamed.place})" if blamed.place else ""
    name, value = _header(blamed.path), bars_text(blamed.value)
    if blamed.value:
        return Text(f"{blamed.path} = {value.en}{place}", f"{name} = {value.ja}{place}")
    return Text(f"{blamed.path}, missing or incomplete{place}", f"{name} の入力不足{place}")


def _offer(repair: Repair, index: int, wall: Entry) -> Text:
    offer, (changes, is_relative) = repair.offers[index], listed_changes(repair, index)
    listed = joined(_change(change, wall) for change in changes)
    head, does, adds = title(index + 1), effect(offer, wall), material(offer)
    if is_relative:
        return Text(
            f"{head.en}: {AS_THE_FIRST.en} {listed.en} ({adds.en}).",
            f"{head.ja}: 修正案 1 のうち {listed.ja} としたもの ({adds.ja})。",
        )
    return Text(
        f"{head.en}: {listed.en} {does.en} ({adds.en}).",
        f"{head.ja}: {listed.ja} で {does.ja} ({adds.ja})。",
    )


def _rules(points: Iterable[Point], wall: Entry | None) -> Text:
    names = (p.rule if p.entry is wall else f"{p.rule} ({p.entry.id})" for p in points)
    return joined(map(Text, dict.fromkeys(names)))
