"""`icsa-plus`: the paper's flock chooses routes, and local search works on the best plan between its flights."""

from dataclasses import replace

import numpy as np

from solver.crow.flock import Flock
from solver.crow.paper import refuse_if_too_large
from solver.crow.parameters import Parameters
from solver.crow.routing import Routings
from solver.loading.loader import Loader
from solver.search.heuristics import Improver, improver_of, on_fast_path
from solver.search.incumbent import Incumbent

_BRIEF_SHARE = 0.1
_BRIEF_FLOCKS = {True: (12, 20), False: (4, 8)}
"""Crows and iterations, where crows are quick to value and where not: about a tenth of a second on a real hub's day."""


def run_plus(best: Incumbent[Loader], parameters: Parameters, rng: np.random.Generator) -> None:
    _fly(best, parameters, rng, improver_of(best, rng), 1.0)


def run_brief_flock(best: Incumbent[Loader], parameters: Parameters, rng: np.random.Generator) -> None:
    """How `auto` begins. The proof finds good plans sooner than local search does, so there is none here. Nor is there
    crossover, which would leave time for only a quarter of the iterations."""
    crows, iterations = _BRIEF_FLOCKS[on_fast_path(best) and best.loader.costs.exact]
    brief = replace(parameters, crows=min(parameters.crows, crows), iterations=min(parameters.iterations, iterations))
    _fly(best, replace(brief, crossover_mutation=False), rng, None, _BRIEF_SHARE)


def _fly(
    best: Incumbent[Loader], parameters: Parameters, rng: np.random.Generator, search: Improver | None, share: float
) -> None:
    """`share` is the part of the progress bar that this run fills."""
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

        cost, shortfall = landscape.values(flock.memories)
        # A crow must not look cheap for leaving mail behind.
        cost += left_behind_price * np.maximum(shortfall[:, -1] - best.shortfall[-1], 0)
        cost = np.maximum(cost, best.cost)
        best.evaluations = flock.evaluations
        # A crow that has been taught the best plan has no curve of its own.
        best_crow = float(cost.min()) if search is None else None
        best.report(share * iteration / parameters.iterations, float(cost.mean()), best_crow)
