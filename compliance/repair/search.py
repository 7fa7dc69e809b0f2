"""Which failures can be cleared together, and the cheapest few ways to do it."""

from collections.abc import Sequence
from contextlib import AbstractContextManager, suppress

from compliance.messages import Text
from compliance.repair.bench import Bench, Spent, State, bits
from compliance.repair.climb import Candidate, Climber
from compliance.repair.demands import Demand, all_met
from compliance.repair.exact import Exact
from compliance.repair.obstacles import Obstacle, breach, combined, out_of_reach
from compliance.repair.terms import Failure, Terms

# For each wall, in steps of a microsecond or two. Finding a repair matters more than bettering it.
_TO_SCREEN = 600_000
_TO_ATTEMPT = 1_000_000
_TO_CHOOSE = 3_000_000
_TO_BETTER = 90_000
_TO_PROVE = 70_000


class Search:
    """`patience` multiplies what may be spent on bettering a repair and proving it the cheapest."""

    def __init__(self, bench: Bench, terms: Terms, walls: int, patience: int) -> None:
        self._bench, self._terms = bench, terms
        self._walls, self._effort = walls, walls * patience
        self._choose_by = bench.spent + _TO_CHOOSE * walls + _TO_PROVE * self._effort
        self._exact = Exact(bench)
        self._climber = Climber(bench, self._exact)
        self._given = Candidate(0, (0,) * len(bench.variables), {})
        self.left: dict[Failure, Obstacle] = {}
        self.is_complete = True
        """Whether the first state is known to be the cheapest in the catalogue."""

    def states(self) -> list[State]:
        """Cheapest first. None is an earlier one with something added."""
        first, goals = self._choose(), self._goals()
        if not goals:
            return []
        demands = self._demands(goals)
        pool = {first.state: first}
        with suppress(Spent), self._bench.allowing(_TO_BETTER * self._effort):
            self._vary(pool, demands)
        if first.floors:
            self._prove(pool, demands)
        distinct: list[State] = []
        for found in sorted(pool.values(), key=_order):
            if not any(self._covers(found.state, earlier) for earlier in distinct):
                distinct.append(found.state)
        return distinct

    def _demands(self, goals: Sequence[Failure]) -> list[Demand]:
        return [*(d for goal in goals for d in goal.cleared), *self._terms.invariants(self.left)]

    def _goals(self) -> list[Failure]:
        return [goal for goal in self._terms.goals if goal not in self.left]

    def _choose(self) -> Candidate:
        """Try for everything. Failing that, take the failures one by one, the narrowest first."""
        with self._bench.allowing(_TO_SCREEN * self._walls):
            for goal in self._goals():
                with suppress(Spent), self._bench.allowing(_TO_SCREEN * self._walls // 4):
                    if any(map(self._is_hopeless, goal.cleared)):
                        self.left[goal] = out_of_reach(self._bench, goal)
        while True:
            self._leave_blocked()
            if not self._goals():
                return self._given
            with suppress(Spent):
                if found := self._attempt(self._demands(self._goals()), self._given):
                    return found
            found, taken = self._given, list[Failure]()
            for goal in sorted(self._goals(), key=lambda goal: goal.breadth):
                if more := self._take(goal, taken, found):
                    found = more
                    taken.append(goal)
            # A goal that was given up late puts new terms on those taken before it.
            self._bench.set(found.state)
            if not self._leave_blocked() and all_met(self._demands(taken)):
                return found

    def _is_hopeless(self, demand: Demand) -> bool:
        least = self._climber.least_shortfall(demand)
        if demand.is_broad or not least:
            return bool(least)
        return self._exact.cheapest([demand], self._exact.everything) is None

    def _leave_blocked(self) -> bool:
        blocked = {
            goal: Obstacle("blocked", tuple(map(Text, names)))
            for goal in self._terms.goals
            if goal not in self.left and (names := self._terms.blockers(goal, self.left))
        }
        self.left |= blocked
        return bool(blocked)

    def _attempt(self, demands: list[Demand], start: Candidate) -> Candidate | None:
        with self._choosing(_TO_ATTEMPT * self._walls):
            return self._climber.climb(demands, self._exact.everything, start.floors)

    def _choosing(self, effort: int) -> AbstractContextManager[None]:
        return self._bench.allowing(min(effort, self._choose_by - self._bench.spent))

    def _take(self, goal: Failure, taken: list[Failure], start: Candidate) -> Candidate | None:
        """A state that clears one more goal; or None, and the goal is left with its reason."""
        demands = self._demands([*taken, goal])
        self.left[goal] = Obstacle("effort")
        with suppress(Spent):
            found = self._attempt(demands, start)
            if found is None:
                self.left[goal] = self._obstacle(goal, demands)
                with self._choosing(_TO_PROVE * self._effort):
                    found = self._cheapest(demands)
            if found:
                del self.left[goal]
            return found
        self.is_complete = False
        # It is quicker to keep all that has been changed, and only add to it.
        kept = {index: option for index, option in enumerate(start.state) if option}
        with suppress(Spent):
            if kept and (found := self._attempt(demands, start._replace(floors=kept))):
                del self.left[goal]
                return found
        return None

    def _obstacle(self, goal: Failure, demands: list[Demand]) -> Obstacle:
        """Add what each remedy breaks until there is no remedy; then drop what made no odds."""
        broken: dict[Demand, Obstacle] = {}
        while found := self._attempt([*goal.cleared, *broken], self._given):
            self._bench.set(found.state)
            more = {demand: breach(demand) for demand in demands if demand.shortfall()}
            if not more:
                return Obstacle("conflict")
            broken |= more
        if not broken:
            return out_of_reach(self._bench, goal)
        with suppress(Spent):
            for demand in list(broken):
                others = [each for each in broken if each is not demand]
                if others and not self._attempt([*goal.cleared, *others], self._given):
                    del broken[demand]
        return combined(list(broken.values()))

    def _cheapest(self, demands: list[Demand], below: int | None = None) -> Candidate | None:
        state = self._exact.cheapest(demands, self._exact.everything, below)
        return None if state is None else Candidate(self._bench.price(state), state, {})

    def _vary(self, pool: dict[State, Candidate], demands: list[Demand]) -> None:
        """Do without each change of the best state in turn, which gives better ones or others."""
        tried: set[tuple[int, int]] = set()
        while True:
            best = min(pool.values(), key=_order)
            changes = [each for each in enumerate(best.state) if each[1] and each not in tried]
            if not changes:
                return
            variables = self._bench.variables
            index, option = max(
                changes, key=lambda c: (c[0] in best.floors, variables[c[0]].prices[c[1]])
            )
            tried.add((index, option))
            options, domains = variables[index].options, list(self._exact.everything)
            domains[index] = 1 | sum(
                1 << i for i, other in enumerate(options) if not other.covers(options[option])
            )
            floors = dict(best.floors)
            if index in floors:
                floors[index] = max(bits(domains[index] & (1 << option) - 1))
            with suppress(Spent), self._bench.allowing(_TO_BETTER * self._effort // 3):
                if found := self._climber.climb(demands, domains, floors, 3 * best.price):
                    pool[found.state] = found
            self._bench.spend(1)

    def _prove(self, pool: dict[State, Candidate], demands: list[Demand]) -> None:
        try:
            with self._bench.allowing(_TO_PROVE * self._effort):
                found = self._cheapest(demands, min(each.price for each in pool.values()))
        except Spent:
            self.is_complete = False
            return
        if found:
            pool[found.state] = found

    def _covers(self, state: State, other: State) -> bool:
        return all(
            not theirs or (own and variable.options[own].covers(variable.options[theirs]))
            for variable, own, theirs in zip(self._bench.variables, state, other, strict=True)
        )


def _order(found: Candidate) -> tuple[int, State]:
    return found.price, found.state
