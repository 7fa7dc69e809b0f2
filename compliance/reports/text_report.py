"""The report for a terminal: a line a wall, then failures, what is missing, and totals."""

from collections.abc import Mapping
from typing import BinaryIO

from compliance import units
from compliance.messages import Text
from compliance.reports.digest import (
    Affected,
    Digest,
    digest,
    failures,
    highest_strength,
    load_case,
)
from compliance.reports.options import ReportOptions
from compliance.reports.page import Cell, Page, Styled, status
from compliance.reports.sheet import Sheet
from compliance.reports.words import (
    answers_text,
    caution,
    change_text,
    ratio_text,
    scope_text,
    some_walls,
    totals_text,
)
from compliance.result import Result, WallResult

_COLUMNS = (
    Text("Wall", "壁"),
    Text("Storey", "階"),
    Text("Frame", "通り"),
    Text("Axes", "軸"),
    Text("Status", "判定"),
    Text("Governs", "決定条項"),
    Text("Ratio", "検定比"),
    Text("Strength", "強度検定比"),
    Text("Case", "荷重ケース"),
    Text("QAO", "QAO"),
)
_HINT = Text(
    "To follow a failure down to its inputs: compliance explain DESIGN WALL [RULE]",
    "不適合の根拠をたどるには: compliance explain DESIGN WALL [RULE]",
)


def write(result: Result, file: BinaryIO, options: ReportOptions) -> None:
    page = Page(options.lang)
    render(result, page, options)
    file.write(str(page).encode("utf-8", "replace"))


def render(result: Result, page: Page, options: ReportOptions) -> None:
    preamble(result, page)
    page.gap()
    page.table([_row(wall) for wall in options.progress(result.walls)], _COLUMNS)
    found = digest(result.walls)
    _errors(found, page)
    _failures(result, page, options)
    _grouped(
        page,
        Text("Missing inputs", "不足している入力"),
        {Text(k): v for k, v in found.missing.items()},
    )
    _grouped(page, Text("Undecided", "判定できない項目"), found.undecided)
    _grouped(page, Text("Advice not met", "推奨事項への不適合"), found.advice)
    _grouped(page, Text("For a person to review", "人による確認事項"), found.reviews)
    if found.waivers:
        page.heading(Text("Waived", "適用除外"))
        rows = [
            (w.id, v.rule, " ".join(v.subject), ratio_text(v.ratio), v.reason or "")
            for w, v in found.waivers
        ]
        page.table(rows, indent=2)
    for warning in result.warnings:
        page.gap()
        page.block(warning.render(page.lang, warning=True))
    _totals(result, page, options)


def preamble(result: Result, page: Page) -> None:
    """The project, the packs with their editions, all that they change, and the answers."""
    if result.design.project:
        page.line(Styled(result.design.project, "title"))
    for pack in result.packs:
        label = Text("Rules:", "規定:") if pack.active else Text("Values from:", "参照する値:")
        page.line(label, pack.name, pack.title if pack.title.en != pack.name else "")
    for after, change in result.program.book.changes:
        page.line(Styled(change_text(after, change), "review"), indent=2)
    for caveat in filter(None, (scope_text(result), answers_text(result))):
        page.line(caveat)


def _row(wall: WallResult) -> list[Cell]:
    model, governing, strength = wall.entry.wall, wall.governing_verdict, highest_strength(wall)
    labels = [getattr(model, name, None) or "" for name in ("storey", "frame", "axes")]
    capacity = wall.value("QAO") if _has_strength(wall) else None
    return [
        wall.id,
        *labels,
        status(wall.status),
        governing.rule if governing else "",
        ratio_text(governing.ratio) if governing else "",
        f"{ratio_text(strength.ratio) or '∞'} ({strength.rule})" if strength else "",
        load_case(strength) if strength else "",
        f"{units.figure(float(capacity.value))} {capacity.unit}"
        if capacity and capacity.unit
        else "",
    ]


def _has_strength(wall: WallResult) -> bool:
    return any("strength" in verdict.definition.tags for verdict in wall.verdicts)


def _errors(found: Digest, page: Page) -> None:
    if found.errors:
        page.heading(Text("Walls that could not be read", "読み込めなかった壁"))
    for problem, walls in found.errors.items():
        page.line(some_walls(walls), indent=2)
        page.block(problem.render(page.lang), indent=4)


def _failures(result: Result, page: Page, options: ReportOptions) -> None:
    for wall in result.walls:
        if wall.status != "fail":
            continue
        page.heading(Text(f"Wall {wall.id} fails", f"壁 {wall.id} は不適合"))
        for verdict in failures(wall):
            Sheet(page, wall).verdict(verdict, indent=2, brief=True)
        for offer in options.offers.get(wall.id, ()):
            page.line(offer, indent=2)


def _grouped(page: Page, title: Text, groups: Mapping[Text, Affected]) -> None:
    if groups:
        page.heading(title)
    for subject, affected in groups.items():
        page.line(subject, Styled(f"({', '.join(affected.rules)})", "faint"), indent=2)
        page.line(some_walls(affected.walls), indent=4)


def _totals(result: Result, page: Page, options: ReportOptions) -> None:
    page.heading(totals_text(result.summary))
    if warning := caution(result, strict=options.strict):
        page.line(Styled(warning, "unknown"))
    if result.summary["fail"]:
        page.line(Styled(_HINT, "faint"))
