"""How a report is to be written."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from compliance.messages import Lang, Text
from compliance.result import WallResult


class Remedy(NamedTuple):
    """A wall's first offer: the ids of the rules that it clears, and each change by its path."""

    clears: frozenset[str]
    changes: Sequence[tuple[str, Text]]


Remedies = Mapping[str, Remedy]


@dataclass(frozen=True)
class ReportOptions:
    """`progress` wraps the report's one long pass over the walls."""

    lang: Lang = "en"
    strict: bool = False
    progress: Callable[[Sequence[WallResult]], Iterable[WallResult]] = iter
    offers: Mapping[str, Sequence[Text]] = field(default_factory=dict)
    """For a failed wall's id, sentences on how to repair it. Empty unless they were asked for."""
    remedies: Remedies = field(default_factory=dict)
    trace: bool = False
    """Whether every calculation is wanted, however long the report gets."""
