"""Running one rule on walls whose variables are set at will, and seeing which of them it read."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from pydantic import BaseModel

from compliance.binding.relations import Roots
from compliance.building.completion import clear_height, clear_length
from compliance.design import Entry, Wall
from compliance.design.findings import Path
from compliance.engine.program import Program
from compliance.engine.records import Record
from compliance.repair.options import Variable

State = tuple[int, ...]
"""The index of the option that each variable takes. All zeros is the design as it stands."""


class Spent(Exception):
    """The effort allowed for this part of a search is used up."""


def bits(mask: int) -> Iterator[int]:
    """Sets of variables and of options are held as the bits of a number."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


class Bench:
    """`walls` shows the design with each variable at the option that `state` gives it.

    Effort is counted in steps, not by the clock, so that the same input gives the same offers.
    """

    def __init__(
        self, program: Program, walls: Mapping[Entry, Wall], variables: Sequence[Variable]
    ) -> None:
        self.program = program
        self.variables = variables
        self.state = [0] * len(variables)
        self.dearest = tuple(len(variable.options) - 1 for variable in variables)
        self.read = 0
        """The variables that were read since this was last cleared."""
        self.widenings = 0
        """How often a demand has turned out to read more than it was known to."""
        self.spent = 0
        self._limit = float("inf")
        varying: dict[tuple[Entry, Path], dict[str, property]] = {}
        for index, variable in enumerate(variables):
            for slot, (entry, path) in enumerate(variable.targets):
                values = [option.values[slot] for option in variable.options]
                getter = property(self._getter(index, values))
                varying.setdefault((entry, path[:-1]), {})[path[-1]] = getter
        changing = {entry for entry, _ in varying}
        # A clear size that was inferred moves with the members that bound it.
        for entry in changing:
            for name, follows in (("clear_length", clear_length), ("clear_height", clear_height)):
                if (name,) in entry.inferred:
                    varying.setdefault((entry, ()), {})[name] = property(follows)
        self.walls: dict[Entry, Any] = {
            entry: _view(wall, entry, (), varying) if entry in changing else wall
            for entry, wall in walls.items()
        }

    def record(self, entry: Entry) -> Record:
        return Roots(self.program, self.walls).of(entry)

    def set(self, state: Sequence[int]) -> None:
        self.state[:] = state

    def price(self, state: Sequence[int]) -> int:
        return sum(each.prices[i] for each, i in zip(self.variables, state, strict=True))

    def spend(self, effort: int) -> None:
        self.spent += effort
        if self.spent > self._limit:
            raise Spent

    @contextmanager
    def allowing(self, effort: float) -> Iterator[None]:
        """`Spent` is raised once the block has used this much, or all that an outer one allows."""
        outer = self._limit
        self._limit = min(outer, self.spent + effort)
        try:
            yield
        finally:
            self._limit = outer

    def _getter(self, index: int, values: list[Any]) -> Callable[[object], Any]:
        state, bit = self.state, 1 << index

        def get(_: object) -> Any:
            self.read |= bit
            return values[state[index]]

        return get


def _view(
    model: BaseModel,
    entry: Entry,
    path: Path,
    varying: Mapping[tuple[Entry, Path], Mapping[str, property]],
) -> Any:
    """A stand-in for `model`, since a copy for each trial would cost more than the rule."""
    view = type("View", (), dict(varying.get((entry, path), {})))()
    vars(view).update(vars(model), model_extra=model.model_extra)
    for key in () if path else ("columns", "beams", "openings"):
        if members := getattr(model, key):
            views = {name: _view(m, entry, (key, name), varying) for name, m in members.items()}
            setattr(view, key, views)
    return view
