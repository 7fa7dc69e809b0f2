"""The types of the rule language."""

from dataclasses import dataclass, field

from compliance import units
from compliance.messages import Text, joined, tr
from compliance.units import Dimension, Unit


@dataclass(frozen=True, slots=True)
class Number:
    """`percent` only says how to show it."""

    dimension: Dimension = units.NUMBER
    percent: bool = field(default=False, compare=False)

    @property
    def unit(self) -> Unit:
        return units.table()["%"] if self.percent else self.plain_unit

    @property
    def plain_unit(self) -> Unit:
        return units.customary(self.dimension)


@dataclass(frozen=True, slots=True)
class Truth:
    pass


@dataclass(frozen=True, slots=True)
class Choice:
    """A word. With no `options`, any word."""

    options: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class RecordOf:
    """A record of one kind or, where a rule runs over several lists, of any of the `others`."""

    kind: str
    others: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class ListOf:
    """`names` are those by which an item can be picked; None allows any."""

    item: "Type"
    names: tuple[str, ...] | None = field(default=(), compare=False)


@dataclass(frozen=True, slots=True)
class Structure:
    """What a host function gives. Rules can read its `fields` and pass it on."""

    name: str
    fields: tuple[tuple[str, "Type"], ...] = field(default=(), compare=False)


@dataclass(frozen=True, slots=True)
class Anything:
    """The type of `undefined(...)`, and of what has been refused already. It fits everywhere."""


Type = Number | Truth | Choice | RecordOf | ListOf | Structure | Anything

TRUTH = Truth()
ANYTHING = Anything()
NUMBER = Number()
RATIO = Number(percent=True)

_QUANTITIES = {
    units.NUMBER: tr("a plain number"),
    units.LENGTH: tr("a length"),
    units.AREA: tr("an area"),
    units.VOLUME: tr("a volume"),
    units.FORCE: tr("a force"),
    units.STRESS: tr("a stress"),
    units.MOMENT: tr("a moment"),
    units.ANGLE: tr("an angle"),
}


def describe(type_: Type) -> Text:
    """The type in words, with its article. A record goes by the name that a pack calls it."""
    match type_:
        case Number(dimension):
            return _QUANTITIES.get(dimension) or tr("a quantity in {unit}", unit=type_.unit.name)
        case Truth():
            return tr("a yes/no value")
        case Choice():
            return tr("a choice")
        case ListOf():
            return tr("a list")
        case Anything():
            return tr("an undefined value")
        case RecordOf(kind) if kind.endswith("s"):
            return Text(kind.replace("_", " "), kind)
        case RecordOf(kind, others):
            name = joined(map(Text, (kind, *others)), *tr(" or "))
        case Structure():
            name = Text(type_.name, type_.name)
    return name._replace(en=f"{'an' if name.en[0] in 'aeiou' else 'a'} {name.en}")


def label(type_: Type) -> Text:
    """The type in brief, to stand under an expression."""
    if isinstance(type_, Number):
        unit = units.customary(type_.dimension).name
        return Text(unit) if unit else tr("no unit")
    words = describe(type_)
    return words._replace(en=words.en.removeprefix("a ").removeprefix("an "))
