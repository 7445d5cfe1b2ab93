"""`exact`: three ways to prove a goal take turns, with ever more patience, so that none holds up the rest."""

import math
from dataclasses import replace
from functools import cached_property
from itertools import count
from typing import cast

import highspy
import numpy as np

from solver.exact.by_group.decomposition import Decomposition
from solver.exact.by_group.joined_kinds import has_large_families, plan_by_families, prove_with_kinds_joined
from solver.exact.by_lane.master import Master
from solver.exact.by_lane.sources import pattern_source
from solver.exact.goal import Goal, open_goals
from solver.exact.integer_solver import minimise
from solver.loading.fast.fast_loader import FastLoader
from solver.loading.general.general_loader import MOST_PAIRS, GeneralLoader, JoinedModel
from solver.loading.general.general_model import TONNE
from solver.loading.general.shared_days import SharedDays
from solver.loading.loader import Loader
from solver.model.arrays import Floats
from solver.search.heuristics import improver_of, on_fast_path
from solver.search.incumbent import Incumbent
from solver.search.monitor import SET_UP_GRACE

_PASSES = 3
# Patience is counted in relaxations and nodes, and not in seconds, so that a run repeats. HiGHS spends about as long on
# the root of the whole day's model as the other two do on three relaxations for each pair of a lot and a kind.
_RELAXATIONS_A_PAIR = 3
_LEAST_RELAXATIONS = 500
_FIRST_NODES = 300
_GROWTH = 4
_REGION_ITERATIONS, _LARGE_WORK = 10, 200_000
"""For a day with a large group: each turn's local search, and the first turn's relaxations times pairs."""
_MOST_SHARED_PAIRS = 25_000
"""Over a schedule's days. Beyond this, the root of a large group's tree takes time that regions use better."""
_SMALL_PAIRS = 150
"""HiGHS settles a model this small before the decomposition has set up."""


def prove(best: Incumbent[Loader], rng: np.random.Generator) -> None:
    if isinstance(best.loader, GeneralLoader) and not isinstance(best.day, SharedDays):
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
        if isinstance(best.day, SharedDays) and best.loader.has_large_group:
            self._fits = best.loader.pairs * len(best.day.days) <= _MOST_SHARED_PAIRS

    @cached_property
    def _general(self) -> GeneralLoader:
        """With the lanes and kinds of the run's own loader, so that allocations pass between the two."""
        loader, check = self._best.loader, self._best.monitor.check
        return loader if isinstance(loader, GeneralLoader) else GeneralLoader(loader.day, check, loader.kinds)

    def work_on(self, goal: Goal[Loader]) -> None:
        if self._best.loader.has_large_group:
            self._search_and_branch(goal)
        elif self._fits:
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

    def _search_and_branch(self, goal: Goal[Loader]) -> None:
        """A large group's tree is slow to find plans, so regions come first. HiGHS's integer solver is slower still."""
        decomposition = Decomposition(goal, self._general)
        for turn in count(1):
            if not goal.has_time():
                return
            self._search.work_on_best(_REGION_ITERATIONS)
            if not self._fits:
                continue
            if decomposition.solve(_LARGE_WORK * turn**3 / max(1, self._best.loader.pairs)):
                return
            if decomposition.exhausted:
                solve_compact(goal, self._general)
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


def solve_compact(goal: Goal[Loader], loader: GeneralLoader, most_nodes: int = 2**31 - 1) -> bool:
    """The whole day as one integer program. It suits every rule and fleet, so it is the fallback and a test oracle.

    Returns whether HiGHS came to an end of its own, and so could do no more with more nodes.
    """
    model = JoinedModel(loader.parts, loader.counts)
    best, program = goal.best, model.within(goal.limits)
    whole = np.isin(np.arange(len(program.cost)), [*model.count_columns, *model.vehicle_columns])
    if goal.level is None:
        cost = program.cost / goal.unit
        # No better plan uses a freighter or a kilogram that costs more than the whole best plan. HiGHS is spared them.
        usable = cost / np.where(whole, 1, TONNE) <= goal.value + goal.tolerance
        program = replace(program, cost=cost * usable, upper=np.where(usable, program.upper, 0.0))
    else:
        program = replace(program, cost=model.shortfall_objective(goal.level))
    # Leave the feasibility tolerance alone: at 1e-8, HiGHS's presolve cuts off optima on days of a few kilograms.
    highs = program.on_highs(whole, mip_rel_gap=0.0, mip_abs_gap=goal.tolerance / 2, mip_max_nodes=most_nodes)
    start = np.minimum(model.counts_of(best.allocation), program.upper[model.count_columns])
    highs.setSolution(len(start), model.count_columns.astype(np.int32), start)

    def take(solution: Floats) -> None:
        if best.offer(model.allocation_in(best.allocation, solution, best.monitor.allowing(SET_UP_GRACE))):
            best.report_now_and_then()

    on_the_way = goal.record if best.takes_timed_bounds else lambda bound: None
    goal.record(minimise(highs, best.monitor, goal.seconds, take, on_the_way))
    return goal.reached or highs.getModelStatus() != highspy.HighsModelStatus.kSolutionLimit
