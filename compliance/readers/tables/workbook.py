"""Workbooks as grids. What a file is, is told by its first bytes and not by its name."""

import io
import zipfile

from compliance import limits
from compliance.messages import ComplianceError, Place, Problem, Text, error
from compliance.readers.tables.grid import Grid
from compliance.readers.tables.package import Package
from compliance.readers.tables.shown import Book


def read_workbook(content: bytes, name: str, warnings: list[Problem]) -> list[Grid]:
    book = Book(name, warnings)
    try:
        (_read_zipped if content.startswith(b"PK") else _read_binary)(content, name, book)
        return book.grids()
    except (ComplianceError, ImportError):
        raise
    except Exception:  # The libraries meet damage with exceptions of every kind.
        raise error(
            "this cannot be opened as a workbook",
            "ブックとして開けません",
            Place(name),
            Text(
                "it may be cut off or of another kind; open it in Excel and save it as .xlsx",
                "破損しているか別の形式です。Excel で開いて .xlsx 形式で保存し直してください",
            ),
        ) from None


# Each format's reader is imported on demand, since its library is slow to load.


def _read_zipped(content: bytes, name: str, book: Book) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_BYTES:
            size = limits.WORKBOOK_BYTES // 2**20
            raise error(
                f"the workbook unpacks to more than the limit of {size} MB",
                f"ブックの展開後の大きさが上限の {size} MB を超えています",
                Place(name),
            )
        package = Package(archive)
        if "content.xml" in package:
            from compliance.readers.tables.ods import read_ods

            read_ods(package, book)
        else:
            from compliance.readers.tables.xlsx import read_xlsx

            read_xlsx(package, book)


def _read_binary(content: bytes, name: str, book: Book) -> None:
    from compliance.readers.tables.xls import Encrypted, read_xls

    try:
        read_xls(content, book)
    except Encrypted:
        raise error(
            "the workbook is protected by a password",
            "ブックがパスワードで保護されています",
            Place(name),
            Text("save a copy without one", "パスワードなしで保存し直してください"),
        ) from None
