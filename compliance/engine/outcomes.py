"""What a compiled rule gives for one subject. It is a bare tuple: there are millions of them."""

from collections.abc import Callable
from typing import Any, Literal

from compliance.engine.operations import NO_RATIO, Check
from compliance.engine.unknown import Unknown, merged
from compliance.language.statements import Rule
from compliance.messages import Text

Status = Literal["pass", "fail", "unknown", "n/a", "review", "waived"]

Hints = Callable[..., list[Text]]
"""Gives the hints that apply, for a root record and the subject's records."""

Cause = Unknown | int | tuple[str, ...] | Text | Hints | None
"""Why: what is lacking, the index of the `when` that is false, the rules that block it, the
reason that a person gave, or what has to be asked for the hints of a failure."""

Outcome = tuple[Rule, tuple[Any, ...], Status, float, tuple[Check, ...], Cause]
"""The rule, its subject's records, the status, the ratio, the checks and the cause."""

RuleCode = Callable[[Any, Callable[[Outcome], None]], None]
"""A compiled rule. It takes a root record, and hands on an outcome for each subject."""


def unmet(
    rule: Rule, subject: tuple[Any, ...], checks: tuple[Check, ...], hints: Hints | None = None
) -> Outcome:
    """The outcome where not every check holds. One failure decides, whatever else is unknown."""
    failed, ratio = False, NO_RATIO
    for check in checks:
        if check[0] is False:
            failed = True
            if check[1] > ratio:
                ratio = check[1]
    if failed and rule.guard:
        return rule, subject, "unknown", NO_RATIO, checks, hints or rule.guard
    if failed:
        return rule, subject, "fail", ratio, checks, hints
    return rule, subject, "unknown", NO_RATIO, checks, merged(check[0] for check in checks)
