"""The sentence that heads the report, and what must be read with it."""

from compliance.messages import Text
from compliance.reports.findings import Findings
from compliance.reports.options import ReportOptions
from compliance.reports.words import caution, scope_text
from compliance.result import Result, WallStatus

_TROUBLES: dict[WallStatus, Text] = {
    "fail": Text("Failed", "が不適合です"),
    "invalid": Text("Could not be read", "を読み込めませんでした"),
    "unknown": Text("Could not be decided", "が判定不能です"),
}


def headline(findings: Findings, options: ReportOptions) -> tuple[str, Text]:
    """The standing of the whole design, and the same in words."""
    result = findings.result
    summary, count = result.summary, len(result.walls)
    for status, (en, ja) in _TROUBLES.items():
        if n := summary[status]:
            is_lesser = status == "fail" and not findings.levels["must"]
            return "principle" if is_lesser else status, Text(
                f"{en}: {n} of {_walls(count)}", f"壁 {count} 枚のうち {n} 枚{ja}"
            )
    if doubt := caution(result, strict=options.strict):
        return "unknown", doubt
    n = summary["pass"]
    return "pass", Text(f"Passed: {n} of {_walls(count)}", f"壁 {count} 枚のうち {n} 枚が適合です")


def caveats(result: Result) -> list[Text]:
    found = list(filter(None, [scope_text(result)]))
    if result.answers:
        found.append(Text("The checker's answers were applied.", "審査者の補足を適用しています。"))
    if changes := len(result.program.book.changes):
        found.append(
            Text(
                f"Changes that packs make to the rules: {changes}. They are listed under Basis.",
                f"規定に {changes} 件の変更があります (「検定条件」を参照)。",
            )
        )
    if n := result.walls.standings().count("open"):
        found.append(
            Text(
                f"An open review or a waiver remains on {n} of the walls that pass.",
                f"適合の壁のうち {n} 枚に、未確認の事項または適用除外があります。",
            )
        )
    if n := len(result.warnings):
        found.append(
            Text(f"Warnings about the input: {n}.", f"入力に関する警告が {n} 件あります。")
        )
    return found


def _walls(count: int) -> str:
    return f"{count} wall{'' if count == 1 else 's'}"
