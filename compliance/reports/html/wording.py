"""Words and signs that only the page uses."""

import re
from collections.abc import Iterable
from functools import lru_cache

from compliance.engine.verdicts import Verdict
from compliance.messages import Text
from compliance.reports.words import STATUS

SIGNS = {
    "fail": Text("×"),
    "invalid": Text("!"),
    "unknown": Text("?"),
    "review": Text("R", "確"),
    "waived": Text("W", "除"),
    "advice": Text("△"),
    "pass": Text("✓", "○"),
    "n/a": Text("–"),
}
"""What tells the standings apart without colour, the gravest first."""

_OPERATORS = {" >= ": " ≥ ", " <= ": " ≤ ", " != ": " ≠ ", " * ": " × "}
_UNITS = str.maketrans("23* ", "²³·\N{NO-BREAK SPACE}")
_TYPED = re.compile(
    "|".join(map(re.escape, _OPERATORS))
    + r"|(?<=[0-9]) (?:%|(?:k?N\*mm?|(?:N/|kgf/)?[cm]m[23]?|kN)\b)"
)


def standing(verdict: Verdict) -> str:
    """Its status; but advice that is not met must not look like a failure."""
    return "advice" if verdict.status == "fail" and verdict.level == "advice" else verdict.status


def gravest(standings: Iterable[str]) -> str:
    present = set(standings)
    return next((each for each in SIGNS if each in present), "n/a")


def status_text(word: str) -> Text:
    return Text("advice not met", "推奨未達") if word == "advice" else STATUS[word]


@lru_cache(maxsize=8192)
def typeset(text: str) -> str:
    """Operators and units as they are printed rather than typed. A unit stays by its number."""
    return _TYPED.sub(_printed, text)


def _printed(match: re.Match[str]) -> str:
    typed = match[0]
    return _OPERATORS.get(typed) or typed.translate(_UNITS)
