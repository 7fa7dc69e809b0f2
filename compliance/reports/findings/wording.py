"""What stands under a finding's sentence: its walls, its places, its notes and its repair."""

import math
import re
from collections import Counter
from collections.abc import Collection, Iterable
from pathlib import PurePath
from typing import NamedTuple

from compliance.design import Entry
from compliance.design.storeys import storey
from compliance.messages import Place, Text
from compliance.reports.findings.gathering import Findings
from compliance.reports.findings.model import PARTS, Finding, Input
from compliance.reports.naming import bars_text, field_name, in_words, joined
from compliance.reports.options import Remedies
from compliance.reports.words import some_walls, totals_text

WALLS, PLACES = Text("Walls", "対象"), Text("Written at", "記載箇所")
REPAIR = Text("Repair", "修正案")
NO_FINDINGS = Text("There are no findings.", "指摘事項はありません。")
SET_ASIDE = Text("Walls set aside, and not checked", "検定の対象外とした壁")
ADVICE = Text("Advice, which decides no wall", "推奨事項 (判定には影響しません)")
WAIVED = Text("Waived", "適用除外")

PART_STYLES = {"must": "fail", "principle": "principle", "missing": "unknown", "review": "review"}
PART_MEANINGS = {
    "must": Text("A mandatory rule is not met.", "必須の規定に適合しません。是正してください。"),
    "principle": Text(
        "A principle is not met. Change the design, or give the reason.",
        "原則から外れています。設計を変更するか、理由を説明してください。",
    ),
    "missing": Text(
        "These walls cannot be judged until the input is completed.",
        "入力の不足や疑義のため、判定できません。資料を補ってください。",
    ),
    "review": Text(
        "A person must look at these.", "計算だけでは決まらない事項です。回答してください。"
    ),
}

_INPUTS_NAMED = 6
_NOTHING = Text("")
_PLAIN_STOREY = re.compile("(?:B?[0-9]+|R|PH[0-9]*)[F階]?")
_WORD = re.compile("[A-Za-z]{3}")


class Details(NamedTuple):
    """Each is empty where there is nothing to say."""

    walls: Text
    places: Text
    repair: Text
    notes: list[Text]


class Wording:
    """If `brief`, a long list of walls is cut short, as a terminal needs."""

    def __init__(
        self, findings: Findings, remedies: Remedies | None = None, *, brief: bool = False
    ) -> None:
        result = findings.result
        self._remedies, self._brief = remedies or {}, brief
        self._extras = findings.extras
        self._count = len(result.design.entries)
        self._places = Counter(_grid(entry) for entry in result.design.entries)
        names = Counter(PurePath(path).name for path, _ in result.inputs)
        self._files = {p: name for p, _ in result.inputs if names[name := PurePath(p).name] == 1}
        self._has_one_file = len(result.inputs) == 1

    def details(self, finding: Finding) -> Details:
        walls = self.walls(finding.walls)
        if finding.worst and list(finding.walls) != [finding.worst.entry]:
            worst = finding.worst.entry.id
            walls = Text(
                f"{walls.en}; the figures are those of {worst}",
                f"{walls.ja}。数値は {worst} のもの",
            )
        notes = [
            note if len(about) == len(finding.walls) else self._about(note, about)
            for note, about in finding.notes.items()
        ]
        return Details(walls, self._inputs(finding.inputs), self._repair(finding), notes)

    def walls(self, entries: Collection[Entry]) -> Text:
        """By the grid where that names them beyond doubt, and otherwise by id."""
        count = len(entries)
        if count == self._count > 2:
            return Text(f"all {count} walls", f"すべての壁 ({count} 枚)")
        grids = {entry: _grid(entry) for entry in entries}
        placed = {e: grid for e, grid in grids.items() if grid and self._places[grid] == 1}
        others = [entry.id for entry in entries if entry not in placed]
        parts = _by_grid(placed.values())
        if self._brief and len(parts) > 12:
            parts, others = [], [entry.id for entry in entries]
        if others:
            parts.append(some_walls(others) if self._brief else Text(", ".join(others)))
        listed = joined(parts, "; ", "、")
        if count == 1:
            id = next(iter(entries)).id
            return Text(f"{listed.en} (wall {id})", f"{listed.ja} (壁 {id})") if placed else listed
        return Text(f"{listed.en} ({count} walls)", f"{listed.ja} ({count} 枚)")

    def plain(self, text: Text) -> Text:
        return in_words(text, self._extras)

    def field(self, path: str) -> Text:
        return field_name(path, self._extras)

    def file(self, path: str) -> str:
        """Its name alone, unless another input has the same."""
        return self._files.get(path, path)

    def place(self, place: Place) -> Text:
        """A cell, or else a line: the name of an XML element is of no use to a checker."""
        file = self.file(place.file)
        if place.line:
            return Text(f"{file}:{place.line}", f"{file} {place.line}行")
        is_cell = self._has_one_file and place.detail and place.file in self._files
        return Text(place.detail if is_cell else f"{file} {place.detail}".rstrip())

    def _about(self, note: Text, entries: Collection[Entry]) -> Text:
        return joined([self.walls(entries), note], ": ", ": ")

    def _inputs(self, inputs: Iterable[Input]) -> Text:
        by_value: dict[tuple[Text, str], dict[Place, None]] = {}
        for place, name, typed in inputs:
            by_value.setdefault((name, typed), {})[place] = None
        parts = []
        for (name, typed), places in by_value.items():
            where, (en, ja) = self._several(places), joined([name, bars_text(typed)], " ", " ")
            parts.append(Text(f"{where.en} ({en})", f"{where.ja} ({ja})") if typed else where)
        return joined(_first_few(parts), "; ")

    def _several(self, places: Collection[Place]) -> Text:
        """Lines of one file name it once."""
        if len({place.file for place in places}) > 1 or not all(p.line for p in places):
            return joined(_first_few(list(dict.fromkeys(map(self.place, places)))))
        lines = [Text(str(n), f"{n}行") for n in sorted({place.line or 0 for place in places})]
        file, listed = self.file(next(iter(places)).file), joined(_first_few(lines), ja="・")
        return Text(f"{file}:{listed.en}", f"{file} {listed.ja}")

    def _repair(self, finding: Finding) -> Text:
        """From the worst wall's first offer: what it does to the deciding member, or else all."""
        worst = finding.worst
        remedy = self._remedies.get(worst.entry.id) if worst else None
        if not worst or not remedy or remedy.clears.isdisjoint(r.name for r in finding.rules):
            return _NOTHING
        holder = worst.path.rpartition(".")[0]
        near = [text for path, text in remedy.changes if path.rpartition(".")[0] == holder]
        listed = joined(near or (text for _, text in remedy.changes))
        if near and len(near) < len(remedy.changes):
            return Text(f"{listed.en}, with the rest of offer 1", f"{listed.ja} (修正案 1 の一部)")
        return listed


def clause_numbers(finding: Finding) -> Text:
    """The ids of its rules. In Japanese, one that holds an English word is left to its title."""
    ids = [rule.name for rule in finding.rules]
    numbers = [name for name in ids if not _WORD.search(name)]
    return Text(", ".join(ids), ", ".join(numbers) or "–")


def totals(findings: Findings) -> list[Text]:
    """The walls by status, the failed ones by level, and the findings by part."""
    counts = {title: len(findings.of_part(part)) for part, title in PARTS.items()}
    total = len(findings.listed)
    found = Text(
        f"{total} finding{'' if total == 1 else 's'}: "
        + ", ".join(f"{title.en.lower()} {n}" for title, n in counts.items()),
        f"指摘 {total} 件: " + "、".join(f"{title.ja} {n}" for title, n in counts.items()),
    )
    levels = [levels_text(findings)] if findings.levels else []
    return [totals_text(findings.result.summary), *levels, found if total else NO_FINDINGS]


def levels_text(findings: Findings) -> Text:
    must, principle = findings.levels["must"], findings.levels["principle"]
    return Text(
        f"Of those that fail, {must} break{'s' * (must == 1)} a mandatory rule, "
        f"{principle} more depart{'s' * (principle == 1)} from a principle",
        f"不適合のうち、必須の規定に反する壁 {must} 枚、原則から外れるだけの壁 {principle} 枚",
    )


def _first_few(texts: list[Text]) -> list[Text]:
    more = len(texts) - _INPUTS_NAMED
    return (
        [*texts[:_INPUTS_NAMED], Text(f"{more} more", f"ほか {more} か所")] if more > 0 else texts
    )


def _grid(entry: Entry) -> tuple[str, str, str] | None:
    labels = entry.labels
    return (
        (labels.storey, labels.frame, labels.axes or "") if labels.storey and labels.frame else None
    )


def _height(name: str) -> float:
    """Enough to list storeys from the bottom up. Those with no number keep their order, on top."""
    level = storey(name)
    return level if isinstance(level, int) else math.inf


def _by_grid(places: Iterable[tuple[str, str, str]]) -> list[Text]:
    """Such as `3・4階 X1・X6通り Y1-Y2`. Each part stands for all of its combinations."""
    storeys: dict[tuple[str, str], list[str]] = {}
    for name, frame, axes in sorted(places, key=lambda place: _height(place[0])):
        storeys.setdefault((frame, axes), []).append(name)
    frames: dict[tuple[tuple[str, ...], str], list[str]] = {}
    for (frame, axes), names in storeys.items():
        frames.setdefault((tuple(names), axes), []).append(frame)
    bays: dict[tuple[tuple[str, ...], tuple[str, ...], bool], list[str]] = {}
    for (stack, axes), names in frames.items():
        bays.setdefault((stack, tuple(names), bool(axes)), []).append(axes)
    parts = []
    for (stack, lines, _), between in bays.items():
        en = ["/".join(names) for names in (stack, lines, between)]
        ja = ["・".join(names) for names in (stack, lines, between)]
        if all(map(_PLAIN_STOREY.fullmatch, stack)):
            ja[0] = "・".join(name.rstrip("F階") for name in stack) + "階"
        ja[1] += "" if ja[1].endswith(("通り", "通")) else "通り"
        parts.append(Text(" ".join(en).rstrip(), " ".join(ja).rstrip()))
    return parts
