"""Problems of one wall, gathered by the path of the field at fault."""

from dataclasses import dataclass, field
from typing import NamedTuple

from compliance.messages import Text

Path = tuple[str, ...]


class Finding(NamedTuple):
    path: Path
    message: Text
    help: Text | None = None


@dataclass(slots=True)
class Findings:
    errors: list[Finding] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    unread: list[tuple[str, Finding]] = field(default_factory=list)
    """Those of the warnings that stand for a lost value, with the field that it was meant for."""

    def error(self, path: Path, message: Text, help: Text | None = None) -> None:
        self.errors.append(Finding(path, message, help))

    def warn(self, path: Path, message: Text, help: Text | None = None) -> None:
        self.warnings.append(Finding(path, message, help))
