"""The sheet of findings, as it is sent to the designer."""

from collections.abc import Sequence

from compliance.messages import Text, joined, tr
from compliance.reports.findings import PARTS, Finding, Findings, wording
from compliance.reports.workbook_sheets import Book, Column, Head, Table, Value

COLUMNS = (
    Column(Text("No.", "No."), 6),
    Column(tr("Part"), 12),
    Column(tr("Finding"), 56),
    Column(wording.WALLS, 26),
    Column(wording.PLACES, 28),
    Column(tr("Rule"), 11),
    Column(tr("Ratio"), 9, "ratio"),
)
REPLY = Column(tr("Designer's reply"), 34)
_REPAIR = Column(wording.REPAIR, 26)


def head(title: Text, project: str | None, totals: Sequence[Text]) -> Head:
    """The date and the checker are filled in by hand: the same input must give the same bytes."""
    fields = [(tr("Project"), project), (tr("Date"), None), (tr("Checker"), None)]
    return Head(title, fields, totals)


def add_findings(book: Book, findings: Findings, words: wording.Wording, *, repairs: bool) -> None:
    name, columns = tr("Findings"), [*COLUMNS, *[_REPAIR] * repairs, REPLY]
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
