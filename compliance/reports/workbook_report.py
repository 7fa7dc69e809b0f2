"""The result as an Excel workbook: a summary, findings for the designer, walls and verdicts."""

import datetime
import io
from collections.abc import Iterator
from pathlib import PurePath
from typing import Any, BinaryIO

import xlsxwriter

from compliance.engine.verdicts import Verdict
from compliance.messages import Lang, Text
from compliance.reports.digest import highest_strength, load_case
from compliance.reports.findings import Finding, deciding_check, findings
from compliance.reports.json_report import problem_text
from compliance.reports.options import ReportOptions
from compliance.reports.words import (
    LEVEL,
    answers_text,
    caution,
    change_text,
    scope_text,
    totals_text,
)
from compliance.reports.workbook_sheets import Book, Column, Table, Value, styled
from compliance.result import Result, WallResult
from compliance.version import __version__

_WALL = Column(Text("Wall", "壁"), 12)
_STOREY = Column(Text("Storey", "階"), 9)
_STATUS = Column(Text("Status", "判定"), 12, "status")
_RULE = Column(Text("Rule", "条項"), 13)
_TITLE = Column(Text("Title", "項目"), 30)
_LEVEL = Column(Text("Level", "区分"), 9)
_RATIO = Column(Text("Ratio", "検定比"), 9, "ratio")
_FIGURES = (
    Column(Text("Provided", "設計値"), 10, "figure"),
    Column(Text("Required", "規定値"), 10, "figure"),
    Column(Text("Unit", "単位"), 7),
)

_SUMMARY = (_STATUS._replace(width=24), Column(Text(""), 14), Column(Text(""), 90))
_WALLS = (
    _WALL,
    _STOREY,
    Column(Text("Frame", "通り"), 9),
    Column(Text("Axes", "軸"), 10),
    Column(Text("Mark", "符号"), 10),
    _STATUS,
    Column(Text("Governs", "決定条項"), 13),
    _RATIO,
    Column(Text("Strength", "強度検定比"), 13, "ratio"),
    Column(Text("Strength rule", "強度の条項"), 15),
    Column(Text("Case", "荷重ケース"), 13),
    Column(Text("Note", "備考"), 40),
)
_VERDICTS = (
    _WALL,
    _STOREY,
    _RULE,
    _TITLE,
    Column(Text("Subject", "対象"), 15),
    _LEVEL,
    _STATUS,
    _RATIO,
    Column(Text("Governs", "決定要因"), 11),
    Column(Text("Deciding check", "検定式"), 32),
    *_FIGURES,
    Column(Text("Needs", "不足している入力"), 19),
    Column(Text("Reason", "理由"), 36),
)
_FINDINGS = (
    Column(Text("No.", "No."), 6),
    _WALL,
    _STATUS,
    _RULE,
    _TITLE._replace(width=20),
    _LEVEL,
    _RATIO,
    Column(Text("Finding", "指摘内容"), 36),
    *_FIGURES,
    Column(Text("Inputs and their places", "入力値と記載箇所"), 38),
)
_OFFERS = Column(Text("Ways to repair", "修正案"), 36)
_REPLY = Column(Text("Designer's reply", "設計者回答"), 20)


def write(result: Result, file: BinaryIO, options: ReportOptions) -> None:
    lang = options.lang
    settings = {
        "constant_memory": True,
        "use_zip64": True,
        "default_format_properties": {"font_name": "Yu Gothic"} if lang == "ja" else {},
    }
    # XlsxWriter would disguise an error in writing to `file` as one of its own.
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, settings) as workbook:
        # A fixed date, so that the same input gives the same bytes.
        workbook.set_properties({"created": datetime.datetime(2000, 1, 1)})
        book = Book(workbook, lang, ", ".join(pack.name for pack in result.packs))
        summary = book.sheet(Text("Summary", "概要"), _SUMMARY)
        last = [_OFFERS, _REPLY] if options.offers else [_REPLY]
        points = Table(book, Text("Findings", "指摘事項"), [*_FINDINGS, *last], frozen=2)
        walls = Table(book, Text("Walls", "壁一覧"), _WALLS)
        verdicts = Table(book, Text("Verdicts", "判定一覧"), _VERDICTS)
        found: list[Finding] = []
        for wall in options.progress(result.walls):
            walls.add(*_wall_row(wall))
            for verdict in wall.verdicts:
                verdicts.add(*_verdict_row(verdict, wall))
            found += findings(wall, lang)
        for number, finding in enumerate(sorted(found, key=lambda each: each.urgency), 1):
            points.add(number, *_finding_row(finding, options), None)
        for table in (points, walls, verdicts):
            table.finish()
        _summary(book, summary, result, options)
    file.write(content.getvalue())


def _wall_row(wall: WallResult) -> list[Value]:
    model, governing, strength = wall.entry.wall, wall.governing_verdict, highest_strength(wall)
    return [
        wall.id,
        *(getattr(model, name, None) for name in ("storey", "frame", "axes", "mark")),
        wall.status,
        wall.governing,
        governing.ratio if governing else None,
        ("∞" if strength.ratio is None else strength.ratio) if strength else None,
        strength.rule if strength else None,
        load_case(strength) if strength else None,
        model.note if model else None,
    ]


def _verdict_row(verdict: Verdict, wall: WallResult) -> list[Value]:
    check = deciding_check(verdict)
    return [
        wall.id,
        getattr(wall.entry.wall, "storey", None),
        verdict.rule,
        verdict.title,
        "\n".join(verdict.subject),
        LEVEL[verdict.level],
        verdict.status,
        verdict.ratio,
        Text("yes", "○") if verdict is wall.governing_verdict else None,
        *((check.text, check.provided, check.required, check.unit) if check else [None] * 4),
        ", ".join(verdict.needs),
        verdict.reason,
    ]


def _finding_row(finding: Finding, options: ReportOptions) -> list[Value]:
    wall, verdict, lang = finding.wall, finding.verdict, options.lang
    check = deciding_check(verdict) if verdict else None
    rule = finding.rules[0] if len(finding.rules) == 1 else None
    title = rule.title.to(lang) if rule and rule.title else ""
    row: list[Value] = [
        wall.id,
        finding.status,
        ", ".join(each.name for each in finding.rules),
        "\n".join([title, *(verdict.subject if verdict else ())]),
        LEVEL[rule.level] if rule else None,
        verdict.ratio if verdict else None,
        finding.text,
        *((check.provided, check.required, check.unit) if check else [None] * 3),
        finding.inputs,
    ]
    if options.offers:
        governs = verdict and verdict is wall.governing_verdict
        offers = options.offers.get(wall.id, ()) if governs else ()
        row.append("\n".join(offer.to(lang) for offer in offers))
    return row


def _summary(book: Book, sheet: Any, result: Result, options: ReportOptions) -> None:
    title = result.design.project or Text("Check of shear walls", "耐震壁の検定結果")
    across = [Column(Text(""), 1000, "title")]
    book.put(sheet, 0, [title], across)
    book.put(sheet, 1, [totals_text(result.summary)], across)
    for row, total in enumerate(result.summary.items(), 3):
        book.put(sheet, row, total, _SUMMARY[:2])
    for heading, lines in _sections(result, options):
        if lines:
            row += 2
            book.put(sheet, row, [heading, None, None], styled(_SUMMARY, "heading"))
        for line in lines:
            row += 1
            book.put(sheet, row, line, styled(_SUMMARY, "plain"))


def _sections(
    result: Result, options: ReportOptions
) -> Iterator[tuple[Text, list[tuple[Value, Value, Value]]]]:
    lang = options.lang
    yield Text("Take note", "注意"), [(None, None, each) for each in _cautions(result, options)]
    yield (
        Text("Rules", "規定"),
        [
            (
                pack.name,
                None if pack.active else Text("values only", "値のみ参照"),
                f"{pack.title.to(lang)}\nSHA-256 {pack.sha256}",
            )
            for pack in result.packs
        ],
    )
    yield (
        Text("Changes to the rules", "規定の変更"),
        [(c.pack, None, change_text(after, c)) for after, c in result.program.book.changes],
    )
    yield (
        Text("Walls that fail", "不適合の壁"),
        [
            (wall.id, verdict.rule, _about(verdict, verdict.title, lang))
            for wall in result.walls
            if (verdict := wall.governing_verdict)
        ],
    )
    yield (
        Text("Waived", "適用除外"),
        [
            (wall.id, verdict.rule, _about(verdict, verdict.reason, lang))
            for wall in result.walls
            for verdict in wall.verdicts
            if verdict.status == "waived"
        ],
    )
    yield (
        Text("Warnings", "警告"),
        [(None, None, problem_text(warning, lang)) for warning in result.warnings],
    )
    yield (
        Text("Inputs", "入力ファイル"),
        [(PurePath(path).name, None, f"{path}\nSHA-256 {sha}") for path, sha in result.inputs],
    )
    yield Text("Program", "プログラム"), [("compliance", __version__, None)]


def _about(verdict: Verdict, text: Text | None, lang: Lang) -> str:
    subject = f" ({' '.join(verdict.subject)})" if verdict.subject else ""
    return (text.to(lang) if text else "") + subject


def _cautions(result: Result, options: ReportOptions) -> Iterator[Text]:
    yield from filter(
        None, (scope_text(result), answers_text(result), caution(result, strict=options.strict))
    )
