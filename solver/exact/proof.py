"""`exact`: three ways to prove a goal take turns, with ever more patience, so that none holds up the rest."""

import math
from functools import cached_property
from itertools import count
from typing import cast

import numpy as np

from solver.exact.by_group.decomposition import Decomposition
from solver.exact.by_group.families import has_large_families, plan_by_families
from solver.exact.by_group.joined_kinds import prove_with_kinds_joined
from solver.exact.by_lane.master import Master
from solver.exact.by_lane.sources import pattern_source
from solver.exact.goal import Goal, open_goals
from solver.exact.whole_day import solve_compact
from solver.loading.fast.fast_loader import FastLoader
from solver.loading.general.general_loader import MOST_PAIRS, GeneralLoader
from solver.loading.loader import Loader
from solver.search.heuristics import improver_of, on_fast_path
from solver.search.incumbent import Incumbent

_PASSES = 3
# Patience is counted in relaxations and nodes, and not in seconds, so that a run repeats. HiGHS spends about as long on
# the root of the whole day's model as the other two do on three relaxations for each pair of a lot and a kind.
_RELAXATIONS_A_PAIR = 3
_LEAST_RELAXATIONS = 500
_FIRST_NODES = 300
_GROWTH = 4
_SMALL_PAIRS = 150
"""HiGHS settles a model this small before the decomposition has set up."""


def prove(best: Incumbent[Loader], rng: np.random.Generator) -> None:
    if isinstance(best.loader, GeneralLoader):
        prove_with_kinds_joined(best, best.loader, lambda relaxed: _prove(relaxed, rng))
        if best.proven:
            return
    _prove(best, rng)


def _prove(best: Incumbent[Loader], rng: np.random.Generator) -> None:
    prover = _Prover(best, rng)
    # A hard shortfall has only a share of the time, so it may be worth coming back to.
    for _ in range(_PASSES):
        for goal in open_goals(best):
            prover.work_on(goal)
        if best.proven or not best.monitor.cut_short:
            return


class _Prover:
    def __init__(self, best: Incumbent[Loader], rng: np.random.Generator) -> None:
        self._best, self._search = best, improver_of(best, rng)
        self._source = pattern_source(best) if on_fast_path(best) else None
        self._fits, self._guided = best.loader.pairs <= MOST_PAIRS and best.loader.complete, False

    @cached_property
    def _general(self) -> GeneralLoader:
        """With the lanes and kinds of the run's own loader, so that allocations pass between the two."""
        loader, check = self._best.loader, self._best.monitor.check
        return loader if isinstance(loader, GeneralLoader) else GeneralLoader(loader.day, check, loader.kinds)

    def work_on(self, goal: Goal[Loader]) -> None:
        if self._fits:
            self._take_turns(goal)
        elif not self._by_patterns(goal, math.inf) and goal.has_time():
            self._search.work_on_best(iterations=10 if self._source else 100)
            self._best.report_now_and_then()

    def _take_turns(self, goal: Goal[Loader]) -> None:
        pairs, decomposition = self._best.loader.pairs, None
        for turn in count():
            patience = max(_LEAST_RELAXATIONS, _RELAXATIONS_A_PAIR * pairs) * _GROWTH**turn
            if self._by_patterns(goal, patience):
                return
            if not turn and self._source is not None and goal.has_time():
                self._search.work_on_best(iterations=10)
            if goal.has_time() and (turn or pairs > _SMALL_PAIRS):
                decomposition = decomposition or self._decomposition(goal)
                if decomposition.solve(patience):
                    return
            if not goal.has_time():
                return
            # If HiGHS ends without a proof, that is numerical trouble, and the others get one more turn.
            if solve_compact(goal, self._general, _FIRST_NODES * _GROWTH ** min(turn, 10)) and (turn or goal.reached):
                return

    def _by_patterns(self, goal: Goal[Loader], patience: float) -> bool:
        return self._source is not None and Master(cast(Goal[FastLoader], goal), self._source, patience).solve()

    def _decomposition(self, goal: Goal[Loader]) -> Decomposition:
        decomposition = Decomposition(goal, self._general)
        if has_large_families(self._general):
            if not self._guided:
                self._guided = True
                decomposition.solve(patience=0)  # For an early bound.
                plan_by_families(self._best, self._general)
            decomposition.include(self._best.allocation)
            decomposition.swap_within_families()
        return decomposition
