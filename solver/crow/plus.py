"""`icsa-plus`: the paper's flock chooses routes, and local search works on the best plan between its flights."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from solver.crow.flock import Flock
from solver.crow.operators import chaotic_values, interval_of
from solver.crow.paper import refuse_if_too_large
from solver.crow.parameters import Parameters
from solver.loading.loader import Allocation, Loader, sorties_in
from solver.model.arrays import Flags, Floats, Ints
from solver.model.stopping import Checkpoint
from solver.search.heuristics import improver_of, on_fast_path
from solver.search.incumbent import Incumbent

_BRIEF_SHARE = 0.1
"""The part of the progress bar that the brief flock fills."""
_BRIEF_FLOCKS = {True: (12, 20), False: (4, 8)}
"""Crows and iterations, where crows are quick to value and where not: about a tenth of a second on a real hub's day."""
_LARGE_ITERATIONS = 3
"""Where each crow is a large linear program."""


def run_brief_flock(best: Incumbent[Loader], parameters: Parameters, rng: np.random.Generator) -> None:
    """How `auto` begins. The proof finds good plans sooner than local search does, so there is none here. Nor is there
    crossover, which would leave time for only a quarter of the iterations."""
    crows, iterations = _BRIEF_FLOCKS[on_fast_path(best) and best.loader.costs.exact]
    iterations = _LARGE_ITERATIONS if best.loader.has_large_group else iterations
    brief = replace(parameters, crows=min(parameters.crows, crows), iterations=min(parameters.iterations, iterations))
    run_plus(best, replace(brief, crossover_mutation=False), rng, brief=True)


def run_plus(best: Incumbent[Loader], parameters: Parameters, rng: np.random.Generator, *, brief: bool = False) -> None:
    search, share = (None, _BRIEF_SHARE) if brief else (improver_of(best, rng), 1.0)
    refuse_if_too_large(best, "icsa-plus", int(best.loader.counts.sum()), parameters)
    monitor = best.monitor
    landscape = Routings(best.loader, parameters, monitor.check)
    flock = Flock(landscape, parameters, rng, monitor.check)
    left_behind_price = 2 * best.loader.dearest()[0]
    for iteration in range(1, parameters.iterations + 1):
        flock.fly(iteration)
        best.offer(landscape.allocation(flock.memories[flock.leader]))
        if search is not None:
            search.work_on_best(iterations=1)
            flock.teach(flock.leader, landscape.position(best.allocation))

        cost, shortfall = landscape.recall(flock.memories)
        # A crow must not look cheap for leaving mail behind.
        cost += left_behind_price * np.maximum(shortfall[:, -1] - best.shortfall[-1], 0)
        cost = np.maximum(cost, best.cost)
        best.evaluations = flock.evaluations
        # A crow that has been taught the best plan has no curve of its own.
        best_crow = float(cost.min()) if search is None else None
        best.report(share * iteration / parameters.iterations, float(cost.mean()), best_crow)


class Routings:
    """The crow of `icsa-plus`: one gene a freighter, which picks its route as in eq. 17. The loads are then exact."""

    genes_a_freighter = 1

    def __init__(self, loader: Loader, parameters: Parameters, checkpoint: Checkpoint) -> None:
        self._loader, self._parameters, self._checkpoint = loader, parameters, checkpoint
        self._kinds = np.arange(len(loader.kinds)).repeat(loader.counts)
        self._lane_count = len(loader.itineraries)
        self.freighters = len(self._kinds)
        self._weights = loader.shortfall_weights()
        self._valued: dict[bytes, tuple[float, Floats]] = {}

    def uniform(self, rng: np.random.Generator, crows: int) -> Floats:
        return rng.random((crows, self.freighters))

    def chaotic(self, rng: np.random.Generator, crows: int) -> Floats:
        return chaotic_values(rng, crows, self.freighters, self._parameters)

    def within_bounds(self, positions: Floats) -> Floats:
        # The order of the routes means nothing, so the ends are joined rather than left to collect freighters.
        return positions % 1.0

    def fitness(self, positions: Floats) -> Floats:
        cost, shortfall = self._loader.totals(self._lanes(positions), self._kinds, self._checkpoint)
        cost = self._loader.day.base_cost + cost
        self._valued.update(zip(map(np.ndarray.tobytes, positions), zip(cost, shortfall, strict=True), strict=True))
        return cost + shortfall @ self._weights

    def admits(self, positions: Floats) -> Flags:
        return np.ones(len(positions), dtype=bool)

    def recall(self, memories: Floats) -> tuple[Floats, Floats]:
        """Each memory's cost and shortfall, from when its fitness was found. Other positions are forgotten."""
        keys = [memory.tobytes() for memory in memories]
        self._valued = {key: self._valued[key] for key in keys}
        costs, shortfalls = zip(*(self._valued[key] for key in keys), strict=True)
        return np.array(costs), np.array(shortfalls)

    def allocation(self, position: Floats) -> Allocation:
        return self._loader.allocation_from(self._lanes(position[None])[0], self._kinds)

    def position(self, allocation: Allocation) -> Floats:
        lanes_of: defaultdict[int, list[int]] = defaultdict(list)
        for lane, kind in sorties_in(allocation):
            lanes_of[kind].append(lane)
        lanes = [lanes_of[kind].pop() if lanes_of[kind] else -1 for kind in self._kinds.tolist()]
        return (np.array(lanes) + 1.5) / (self._lane_count + 1)

    def _lanes(self, positions: Floats) -> Ints:
        """A freighter sent where it can take nothing stays on the ground, as lane -1."""
        lanes = interval_of(positions, self._lane_count) - 1
        return np.where(self._loader.serves[lanes, self._kinds], lanes, -1)
