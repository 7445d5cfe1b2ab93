"""Local search for any day: plan one group at a time afresh, with its own freighters and the idle ones.

A large group is planned a region at a time.
"""

from collections.abc import Callable, Sequence

import numpy as np

from solver.loading.general.general_loader import GeneralLoader, Group, GroupPattern, Value
from solver.loading.general.general_model import TONNE
from solver.loading.linear_program import conditioned
from solver.loading.loader import SAME_WEIGHT, Allocation
from solver.model.arrays import Floats, Ints
from solver.search.incumbent import Incumbent
from solver.search.launch_tree import LaunchTree
from solver.search.region_search import Regions

_RELAXATIONS_AN_ITERATION = 100
_RELAXATIONS_A_GROUP, _RELAXATIONS_A_REGION = 60, 20
_MOST_WIDER = 12
_WORTHWHILE, _WORTH_A_VALUATION = 1e-7, 1e-5
"""The least saving, as a share of a group's cost and of a region's."""
_SHORTFALL_PRICE = 1e4
"""For a tonne of the most urgent mail, as a multiple of the dearest launch. Each later level counts a 30th of that."""


class GroupSearch:
    def __init__(self, best: Incumbent[GeneralLoader], rng: np.random.Generator) -> None:
        self._best, self._rng, self._loader = best, rng, best.loader
        self._trees: dict[Group, LaunchTree] = {}
        self._groups = [group for group in best.loader.parts if group.launches and not group.is_large]
        self._regions = {group: Regions(best.loader, group, rng) for group in best.loader.parts if group.is_large}
        self._unvisited = sorted(self._groups, key=lambda group: len(group.launches))
        self._tried: set[tuple[Group, ...]] = set()
        self._tried_on = best.allocation
        self._allowance = self._work = 0.0
        self._in_vain = 0
        """Regions that have lately gained nothing. The more there are, the wider the next."""

    def work_on_best(self, iterations: float) -> None:
        """Each group is visited once. Then, again and again, one group gets first pick of another's freighters."""
        best = self._best
        self._allowance += iterations * _RELAXATIONS_AN_ITERATION
        # A commitment ties far airports together, so there are more regions that might gain.
        fruitless, enough = 0, sum(len(one.airports) * (5 if one.model.owed else 1) for one in self._regions) / 5
        while self._work < self._allowance:
            if self._tried_on != best.allocation:
                self._tried_on, self._tried, fruitless = best.allocation, set(), 0
            groups = (self._unvisited.pop(),) if self._unvisited else self._untried_pair()
            if not groups and fruitless >= enough:
                return
            self._work, fruitless = self._work + 1, fruitless + 1
            self._tried.add(groups)
            best.offer(self._replanned(best.allocation, groups))
            for group in self._regions:
                self._replan_region(group)

    def _replan_region(self, group: Group) -> None:
        best, check = self._best, self._best.monitor.check
        value = group.value(group.pattern_in(best.allocation))
        solution = group.solution_of(value)
        free = self._regions[group].draw(solution, wider := min(self._in_vain // 3, _MOST_WIDER))
        if not free[group.count_columns].any():
            return
        freed = np.bincount(group.launch_kinds, (solution * free)[group.count_columns], len(self._loader.kinds))
        tree = LaunchTree(self._loader, group, check, (free, solution))
        objective, allowed, _ = _aim(group, value)
        tree.restart(objective, allowed, self._loader.idle(best.allocation) + freed.round().astype(np.int64))
        now, found = float(objective @ (solution * free)), None
        for pattern in tree.grow(
            lambda: min(now, tree.found[0]) * (1 - _WORTH_A_VALUATION),
            _RELAXATIONS_A_REGION + 4 * wider,
            lambda *_: True,
        ):
            found = pattern
        self._work += tree.relaxations
        self._in_vain += 1
        if found is not None:
            group.value(found, check, tree.found[1])
            if best.offer(group.placed_in(best.allocation, found)):
                self._in_vain //= 2
                best.report_now_and_then()

    def _untried_pair(self) -> tuple[Group, ...]:
        """The second has freighters to lose. The more a group has, the likelier it is drawn."""
        flying = {group: sum(map(len, group.pattern_in(self._best.allocation))) for group in self._groups}
        pairs = [(one, other) for other in flying if flying[other] for one in flying if one is not other]
        pairs = [pair for pair in pairs if pair not in self._tried]
        chances = np.array([(0.2 + flying[one]) * flying[other] for one, other in pairs])
        return pairs[self._rng.choice(len(pairs), p=chances / chances.sum())] if pairs else ()

    def _replanned(self, allocation: Allocation, groups: Sequence[Group]) -> Allocation:
        earlier = [group.pattern_in(allocation) for group in groups]
        for group in groups:
            allocation = group.placed_in(allocation, group.pattern_in(self._loader.grounded))
        for group, pattern in zip(groups, earlier, strict=True):
            fleet = self._loader.idle(allocation)
            known = pattern if (group.fleet_of(pattern) <= fleet).all() else group.pattern_in(allocation)
            allocation = group.placed_in(allocation, self._best_for(group, fleet, known))
        return allocation

    def _best_for(self, group: Group, fleet: Ints, known: GroupPattern) -> GroupPattern:
        check = self._best.monitor.check
        if group not in self._trees:
            self._trees[group] = LaunchTree(self._loader, group, check)
        tree, value = self._trees[group], group.value(known, check)
        objective, allowed, score = _aim(group, value)
        tree.restart(objective, allowed, fleet)
        before = tree.relaxations
        scores = {known: score(value)}
        for pattern in tree.grow(
            lambda: min(scores.values()) * (1 - _WORTHWHILE), _RELAXATIONS_A_GROUP, lambda *_: True
        ):
            scores[pattern] = score(group.value(pattern, check))
        self._work += tree.relaxations - before
        return min(scores, key=scores.__getitem__)


def _aim(group: Group, known: Value) -> tuple[Floats, Floats, Callable[[Value], float]]:
    """To better the known value: the objective by column, the most to leave behind, and any value's score."""
    objective, unit = conditioned(group.model.program.cost)
    weights = np.zeros(len(known.shortfall))
    at_floor = bool((known.shortfall <= group.floor + SAME_WEIGHT).all())
    if not at_floor:
        dearest = max(1.0, objective[group.count_columns].max())
        weights = _SHORTFALL_PRICE * dearest * 30.0 ** -np.minimum(np.arange(len(weights)), 3)
        objective = objective + group.model.shortfall_objective(weights)

    def score(value: Value) -> float:
        return float(value.cost / unit + value.shortfall @ weights / TONNE)

    return objective, group.floor if at_floor else np.full(len(weights), np.inf), score
