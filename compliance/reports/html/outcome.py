"""The sentence that heads the report, and what must be read with it."""

from compliance.messages import Text, tr, tr_n
from compliance.reports.findings import Findings
from compliance.reports.options import ReportOptions
from compliance.reports.words import caution, scope_text
from compliance.result import Result, WallStatus

_HEADLINES: dict[WallStatus, Text] = {
    "fail": tr("Failed: {n} of {walls}"),
    "invalid": tr("Could not be read: {n} of {walls}"),
    "unknown": tr("Could not be decided: {n} of {walls}"),
}


def headline(findings: Findings, options: ReportOptions) -> tuple[str, Text]:
    """The standing of the whole design, and the same in words."""
    result = findings.result
    summary, walls = result.summary, tr_n("{count} wall", "{count} walls", len(result.walls))
    for status, sentence in _HEADLINES.items():
        if n := summary[status]:
            is_lesser = status == "fail" and not findings.levels["must"]
            return "principle" if is_lesser else status, sentence.format(n=n, walls=walls)
    if doubt := caution(result, strict=options.strict):
        return "unknown", doubt
    n = summary["pass"]
    return "pass", tr("Passed: {n} of {walls}", n=n, walls=walls)


def caveats(result: Result) -> list[Text]:
    found = list(filter(None, [scope_text(result)]))
    if result.answers:
        found.append(tr("The checker's answers were applied."))
    if changes := len(result.program.book.changes):
        found.append(
            tr(
                "Changes that packs make to the rules: {changes}. They are listed under Basis.",
                changes=changes,
            )
        )
    if n := result.walls.standings().count("open"):
        found.append(tr("An open review or a waiver remains on {n} of the walls that pass.", n=n))
    if n := len(result.warnings):
        found.append(tr("Warnings about the input: {n}.", n=n))
    return found
