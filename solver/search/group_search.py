"""Local search for any day: plan one group at a time afresh, with its own freighters and the idle ones."""

from collections.abc import Sequence

import numpy as np

from solver.loading.general.general_loader import GeneralLoader, Group, GroupPattern, Value
from solver.loading.general.general_model import TONNE
from solver.loading.linear_program import conditioned
from solver.loading.loader import SAME_WEIGHT, Allocation
from solver.model.arrays import Ints
from solver.search.incumbent import Incumbent
from solver.search.launch_tree import LaunchTree

_RELAXATIONS_AN_ITERATION = 100
_RELAXATIONS_A_GROUP = 60
_WORTHWHILE = 1e-7
_SHORTFALL_PRICE = 1e4
"""For a tonne of the most urgent mail, as a multiple of the dearest launch. Each later level counts a 30th of that."""


class GroupSearch:
    def __init__(self, best: Incumbent[GeneralLoader], rng: np.random.Generator) -> None:
        self._best, self._rng, self._loader = best, rng, best.loader
        self._trees: dict[Group, LaunchTree] = {}
        self._groups = [group for group in best.loader.parts if group.launches]
        self._unvisited = sorted(self._groups, key=lambda group: len(group.launches))
        self._tried: set[tuple[Group, ...]] = set()
        self._tried_on = best.allocation
        self._allowance = self._work = 0.0

    def work_on_best(self, iterations: float) -> None:
        """Each group is visited once. Then, again and again, one group gets first pick of another's freighters."""
        best = self._best
        self._allowance += iterations * _RELAXATIONS_AN_ITERATION
        while self._work < self._allowance:
            if self._tried_on != best.allocation:
                self._tried_on, self._tried = best.allocation, set()
            groups = (self._unvisited.pop(),) if self._unvisited else self._untried_pair()
            if not groups:
                return
            self._work += 1
            self._tried.add(groups)
            best.offer(self._replanned(best.allocation, groups))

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
        objective, unit = conditioned(group.model.program.cost)
        weights = np.zeros(len(value.shortfall))
        at_floor = bool((value.shortfall <= group.floor + SAME_WEIGHT).all())
        if not at_floor:
            dearest = max(1.0, objective[group.count_columns].max())
            weights = _SHORTFALL_PRICE * dearest * 30.0 ** -np.minimum(np.arange(len(weights)), 3)
            objective = objective + group.model.shortfall_objective(weights)

        def score(value: Value) -> float:
            return float(value.cost / unit + value.shortfall @ weights / TONNE)

        tree.restart(objective, group.floor if at_floor else np.full(len(weights), np.inf), fleet)
        before = tree.relaxations
        scores = {known: score(value)}
        for pattern in tree.grow(
            lambda: min(scores.values()) * (1 - _WORTHWHILE), _RELAXATIONS_A_GROUP, lambda *_: True
        ):
            scores[pattern] = score(group.value(pattern, check))
        self._work += tree.relaxations - before
        return min(scores, key=scores.__getitem__)
