"""Whether a rule is stricter or looser under one set of definitions than under another.

A rule stops a wall if it fails there or is unknown, before any waiver. It is stricter if it stops
every wall that it stopped before, and has not become one that can be waived.
"""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from compliance.authoring.strictness.expansion import BeyondReach, Clauses, Expansion
from compliance.authoring.strictness.prover import Prover
from compliance.authoring.strictness.terms import FALSE, Term, joined, negation, term
from compliance.language.schema import Schema
from compliance.language.statements import Definition, Rule

Mark = Literal["stricter", "looser", "same", "cannot tell"]


class Effect(NamedTuple):
    """`where_decided` leaves out the walls for which either pack lacks an input."""

    mark: Mark
    where_decided: Mark


def shared_mark(marks: list[Mark]) -> Mark:
    found = set(marks) - {"same"}
    return "cannot tell" if len(found) > 1 else found.pop() if found else "same"


class Comparison:
    def __init__(
        self, old: Mapping[str, Definition], new: Mapping[str, Definition], schema: Schema
    ) -> None:
        before, after = Expansion(old, schema), Expansion(new, schema)
        self._forth, self._back = _Covering(after, before), _Covering(before, after)

    def effect(self, key: str) -> Effect:
        mark = self._mark(key, unknowns=True)
        return Effect(mark, self._mark(key, unknowns=False) if mark == "cannot tell" else mark)

    def _mark(self, key: str, *, unknowns: bool) -> Mark:
        stricter, looser = (each.binds(key, unknowns) for each in (self._forth, self._back))
        if stricter:
            return "same" if looser else "stricter"
        return "looser" if looser else "cannot tell"


class _Covering:
    """Proofs that `strict` stops every wall that `lax` stops."""

    def __init__(self, strict: Expansion, lax: Expansion) -> None:
        self._strict, self._lax = strict, lax
        self._troubles: dict[str, bool] = {}

    def binds(self, key: str, unknowns: bool) -> bool:
        ours, theirs = _running(self._strict, key), _running(self._lax, key)
        if theirs is None or ours is None:
            return theirs is None
        if "advice" in (ours.level, theirs.level) and ours.level != theirs.level:
            return theirs.level == "advice"
        try:
            return _waives_no_more(ours, theirs) and self._verdicts(ours, theirs, unknowns)
        except (BeyondReach, RecursionError):
            return False

    def _verdicts(self, ours: Rule, theirs: Rule, unknowns: bool) -> bool:
        strict, lax, prover = self._strict.clauses(ours), self._lax.clauses(theirs), Prover()
        known = frozenset[object]() if unknowns else None
        if not lax.keys() <= strict.keys():
            return False
        for subjects, clauses in lax.items():
            claims = _passes(ours, subjects, strict[subjects]), _passes(theirs, subjects, clauses)
            if not prover.implies(*claims, known):
                return False
        bases = [base.key for base in theirs.given if _running(self._lax, base.key)]
        if not bases:
            return True
        our_bases = {base.key for base in ours.given}
        # `given` withholds only a pass: not a question that is still open, nor an n/a.
        return (
            all(key in our_bases and self._is_troubled_too(key) for key in bases)
            and (theirs.review is not None or ours.review is None)
            and all(prover.implies(_skips(ours, strict[s]), _skips(theirs, lax[s])) for s in lax)
        ) or not unknowns

    def _is_troubled_too(self, key: str) -> bool:
        """Advice that fails blocks what rests on it, as a binding rule does."""
        if key not in self._troubles:
            ours, theirs = (_running(each, key) for each in (self._strict, self._lax))
            assert theirs
            self._troubles[key] = (
                ours is not None
                and _waives_no_more(ours, theirs)
                and self._verdicts(ours, theirs, unknowns=True)
            )
        return self._troubles[key]


def _running(side: Expansion, key: str) -> Rule | None:
    rule = side.definitions.get(key)
    return rule if isinstance(rule, Rule) and rule.active else None


def _waives_no_more(ours: Rule, theirs: Rule) -> bool:
    """A design can waive a principle, and can answer a guard."""
    if ours.guard:
        return theirs.guard is not None
    return ours.level != "principle" or theirs.level == "principle"


def _skips(rule: Rule, clauses: Clauses) -> Term:
    """True where the rule is n/a."""
    unchecked = joined("and", *(negation(where) for _, where in clauses.checks))
    return joined("or", *map(negation, clauses.conditions), FALSE if rule.review else unchecked)


def _passes(rule: Rule, subjects: tuple[Term, ...], clauses: Clauses) -> Term:
    """True where the rule does not stop the wall. A review counts as one more check."""
    applies = joined("and", *clauses.conditions)
    conditions = applies.parts if applies.op == "and" else [applies]
    holds = joined(
        "and",
        *(term("present", subject) for subject in subjects),
        *(term("decided", condition) for condition in conditions),
        *(joined("or", negation(where), check) for check, where in clauses.checks),
        *([term("answered", data=rule.review.en)] if rule.review else []),
    )
    return joined("or", negation(applies), holds)
