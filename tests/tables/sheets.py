"""Small tables for the tests, written as an office would write them."""

import io

import openpyxl

from compliance.building import assemble
from compliance.design import build_design
from compliance.readers import tables
from compliance.readers.options import ReadOptions


def read(content, extras=None, reader=tables.read):
    if isinstance(content, str):
        return reader(content.encode(), "t.csv", ReadOptions(extras or {}))
    return reader(content, "t.xlsx", ReadOptions(extras or {}))


def forces(content):
    return read(content, reader=tables.read_forces)


def walls(content):
    """The walls as typed, from a file that must read with no error and no warning."""
    document = read(content)
    assert (document.errors, document.warnings) == ({}, [])
    return document.data["walls"]


def entries(content):
    return {entry.id: entry for entry in build_design([read(content)]).entries}


def assembled(content):
    return assemble([read(content)])


def faults(document):
    """The text of the reader's errors, by the index of the wall."""
    return {i: "\n".join(p.render() for p in found) for i, found in document.errors.items()}


def warnings(document):
    return "\n".join(problem.render() for problem in document.warnings)


def book(sheets, merge=(), formats=None, hidden=()):
    """A workbook. A sheet is rows of values, or text with `|` between the cells."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        if isinstance(rows, str):
            rows = [[_value(cell) for cell in line.split("|")] for line in rows.split("\n")]
        for row in rows:
            sheet.append(row)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
    for name, _, cells in (each.partition("!") for each in merge):
        workbook[name].merge_cells(cells)
    for place, code in (formats or {}).items():
        name, _, cell = place.partition("!")
        workbook[name][cell].number_format = code
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def _value(text):
    try:
        return float(text)
    except ValueError:
        return text or None
