"""What the head of one wall's page shows: its findings, its drawing, its plots and its schedule."""

from typing import Any, NamedTuple

from markupsafe import Markup

from compliance import units
from compliance.binding.schema import extra_fields
from compliance.engine.records import Record
from compliance.engine.unknown import Unknown
from compliance.engine.verdicts import Verdict, paths, sentences
from compliance.mechanics.profile import Profile
from compliance.mechanics.section import Section
from compliance.messages import Text, tr
from compliance.reports.digest import failures
from compliance.reports.html import plots
from compliance.reports.html.drawing import draw
from compliance.reports.html.layout import lay_out
from compliance.reports.html.schedule import schedule
from compliance.reports.html.wording import typeset
from compliance.reports.naming import part_text
from compliance.reports.options import ReportOptions
from compliance.result import Result, WallResult

_SECTIONS = {"short": "short_section", "long": "long_section"}
_BENDING = "loads.bending"
_PROFILE = "flexural_profile"
_MEMBERS = ("columns.", "beams.", "openings.")


class Plot(NamedTuple):
    """A figure and what its caption needs; or, without one, `why` it could not be drawn."""

    svg: Markup | None = None
    why: Text | None = None
    facts: Any = None


class WallPages:
    def __init__(self, result: Result, options: ReportOptions) -> None:
        self._options = options
        self._book = book = result.program.book
        self._extras = extra_fields(book)
        self._bending = {rule for rule in result.judge.rules if _BENDING in book.reads[rule.key]}

    def context(self, wall: WallResult, *, traced: bool) -> dict[str, Any]:
        context = {
            "wall": wall,
            "traced": traced,
            "labels": {name: label(wall, name) for name in ("mark", "storey", "frame", "axes")},
            "offers": self._options.offers.get(wall.id, ()),
            "drawing": None,
        }
        if (model := wall.entry.wall) is None:
            return context
        layout, failing = lay_out(wall, model), failing_parts(wall)
        marks = {part: number for number, part in enumerate(failing, 1)}
        sizes = [size for band in layout.across + layout.up for size in (band.size, band.breadth)]
        return context | {
            "drawing": draw(layout, marks, self._options.lang),
            "notes": layout.notes,
            "incomplete": None in sizes,
            "failing": [(part_text(part), list(rules)) for part, rules in failing.items()],
            "schedule": schedule(model, self._extras),
            "interaction": self._interaction(wall) if traced else None,
            "profile": self._profile(wall) if traced else None,
        }

    def _interaction(self, wall: WallResult) -> Plot | None:
        if not self._bending or not all(name in self._book.values for name in _SECTIONS.values()):
            return None
        loads, undrawn = self._loads(wall)
        terms = ["short", "long"] if any(load.term == "long" for load in loads) else ["short"]
        sections = {term: wall.record.read(_SECTIONS[term]) for term in terms}
        if not isinstance(sections["short"], Section):
            return Plot(why=_lacking(sections["short"], wall.record))
        if not sections["short"].blocks:
            return Plot(why=tr("the openings leave no section"))
        known = {term: each for term, each in sections.items() if isinstance(each, Section)}
        facts = {"long": "long" in known, "loads": loads, "undrawn": undrawn}
        return Plot(plots.interaction(known, loads, self._options.lang), facts=facts)

    def _loads(self, wall: WallResult) -> tuple[list[plots.LoadPoint], list[str]]:
        """The cases whose design forces are known, and the names of the others."""
        failed = {
            path
            for verdict in failures(wall)
            if verdict.definition in self._bending
            for path in verdict.subject
        }
        points, undrawn = [], []
        loads = wall.record.read("loads")
        for load in loads if isinstance(loads, list) else ():
            case = load.path[-1]
            moment, axial = (
                load.read(name) if f"loads.{name}" in self._book.values else None
                for name in ("MD", "ND")
            )
            term = load.read("term")
            if isinstance(moment, float) and isinstance(axial, float) and isinstance(term, str):
                points.append(plots.LoadPoint(case, term, moment, axial, f"loads.{case}" in failed))
            else:
                undrawn.append(case)
        return points, undrawn

    def _profile(self, wall: WallResult) -> Plot | None:
        if _PROFILE not in self._book.values:
            return None
        profile = wall.record.read(_PROFILE)
        if not isinstance(profile, Profile):
            return Plot(why=_lacking(profile, wall.record))
        facts = {
            "Q": _shown(profile.Q, units.FORCE),
            "height": _shown(profile.critical_height, units.LENGTH),
        }
        return Plot(plots.strength_profile(profile, self._options.lang), facts=facts)


def label(wall: WallResult, name: str) -> str:
    """A storey, a mark or the like. An invalid wall has it only as it was typed."""
    model = wall.entry.wall
    value = getattr(model, name) if model else wall.entry.fields().get(name)
    return str(value) if isinstance(value, str | int | float) else ""


def failing_parts(wall: WallResult) -> dict[str, dict[str, None]]:
    """The rules that each part fails, the governing one first."""
    found: dict[str, dict[str, None]] = {}
    for verdict in failures(wall):
        for part in _parts(wall, verdict):
            found.setdefault(part, {})[verdict.rule] = None
    return found


def _parts(wall: WallResult, verdict: Verdict) -> list[str]:
    """The members that the rule is for; else those that its failed checks name; else the panel."""
    if subjects := [path for path in verdict.subject if path.startswith(_MEMBERS)]:
        return subjects
    checks = (step for step, _ in wall.trace.of_verdict(verdict) if step.status == "fail")
    names = (child.name for step in checks for child, governs in step.children if governs)
    parts = []
    for head, *rest in (name.split(".") for name in names):
        if head in ("columns", "beams") and rest:
            parts.append(f"{head}.{rest[0]}")
        elif head == "edge":
            parts.append(head)
    return parts or ["panel"]


def _lacking(value: object, root: Record) -> Text | None:
    if type(value) is not Unknown:
        return None
    needs = ", ".join(paths(value.needs, root))
    return tr("needs {needs}", needs=needs) if needs else sentences(value.reasons)


def _shown(value: float, dimension: units.Dimension) -> str:
    return typeset(units.show(value, units.customary(dimension)))
