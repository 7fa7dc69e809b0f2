"""The sheet of findings, as it is sent to the designer."""

from collections.abc import Sequence

from compliance.messages import Text
from compliance.reports.findings import PARTS, Finding, Findings, wording
from compliance.reports.naming import joined
from compliance.reports.workbook_sheets import Book, Column, Head, Table, Value

COLUMNS = (
    Column(Text("No.", "No."), 6),
    Column(Text("Part", "区分"), 12),
    Column(Text("Finding", "指摘内容"), 56),
    Column(wording.WALLS, 26),
    Column(wording.PLACES, 28),
    Column(Text("Rule", "条項"), 11),
    Column(Text("Ratio", "検定比"), 9, "ratio"),
)
REPLY = Column(Text("Designer's reply", "設計者回答"), 34)
_REPAIR = Column(wording.REPAIR, 26)


def head(title: Text, project: str | None, totals: Sequence[Text]) -> Head:
    """The date and the checker are filled in by hand: the same input must give the same bytes."""
    fields = [
        (Text("Project", "物件名"), project),
        (Text("Date", "審査日"), None),
        (Text("Checker", "審査者"), None),
    ]
    return Head(title, fields, totals)


def add_findings(book: Book, findings: Findings, words: wording.Wording, *, repairs: bool) -> None:
    name, columns = Text("Findings", "指摘事項"), [*COLUMNS, *[_REPAIR] * repairs, REPLY]
    top = head(name, findings.result.design.project, wording.totals(findings))
    table = Table(book, name, columns, frozen=2, head=top)
    for finding in findings.listed:
        table.add(*finding_row(finding, words), *[words.details(finding).repair] * repairs, None)
    table.finish()


def finding_row(finding: Finding, words: wording.Wording) -> list[Value]:
    details = words.details(finding)
    return [
        finding.number,
        PARTS[finding.part],
        joined([finding.text, *details.notes], "\n", "\n"),
        details.walls,
        details.places,
        wording.clause_numbers(finding),
        finding.ratio,
    ]
