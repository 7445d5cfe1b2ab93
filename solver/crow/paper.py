"""The paper's three methods, and the repair of their best crow."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from solver.crow.encoding import Tonnages
from solver.crow.flock import Flock
from solver.crow.parameters import IMPROVEMENTS, Parameters
from solver.loading.fast.network import LaneNetwork
from solver.loading.loader import SAME_WEIGHT, Allocation, Loader
from solver.model.result import RawCrow, TooLargeError
from solver.model.stopping import Interrupted
from solver.search.heuristics import launch_greedily, on_fast_path
from solver.search.incumbent import Incumbent
from solver.search.local_search import ExchangeSearch
from solver.search.monitor import GREEDY_GRACE, SET_UP_GRACE

# All three share the penalty fitness: the paper compares them by it.
_IMPROVEMENTS_OF = {"csa": ("penalty",), "sca-csa": ("penalty", "sine_cosine"), "icsa": IMPROVEMENTS}
MOST_BYTES = 1_000_000_000
_FLOCK_COPIES = 16


def refuse_if_too_large(best: Incumbent[Loader], method: str, genes: int, parameters: Parameters) -> None:
    needed = 8 * _FLOCK_COPIES * parameters.crows * genes
    if needed > MOST_BYTES:
        problem = best.day.problem
        raise TooLargeError(method, len(problem.routes), len(problem.freighters), needed)


def run_paper_method(
    best: Incumbent[Loader], method: str, parameters: Parameters, rng: np.random.Generator
) -> tuple[Allocation, RawCrow]:
    loader, monitor = best.loader, best.monitor
    network = (
        best.loader.network if on_fast_path(best) and best.day.rules.is_plain else LaneNetwork(best.day, plain=True)
    )
    genes = int(network.counts.sum()) * len(network.lanes) + len(best.day.problem.flights)
    refuse_if_too_large(best, method, genes, parameters)
    for name in set(IMPROVEMENTS) - set(_IMPROVEMENTS_OF[method]):
        parameters = replace(parameters, **{name: False})

    landscape = Tonnages(network, parameters)
    flock = Flock(landscape, parameters, rng, monitor.check)
    with suppress(Interrupted):
        for iteration in range(parameters.iterations + 1):
            if iteration:
                flock.fly(iteration)
            monitor.report(
                fraction=iteration / parameters.iterations,
                evaluations=flock.evaluations,
                best=float(flock.memory_fitness.min()),
                mean=float(flock.fitness.mean()),
            )
    crow = flock.memories[flock.leader]
    lanes = {name: loader.lane_of[itinerary] for name, itinerary in landscape.routes(crow).items()}
    return _repair(best, loader.allocation_of(lanes)), landscape.describe(crow)


def _repair(best: Incumbent[Loader], allocation: Allocation) -> Allocation:
    """Move freighters only to carry more mail. Moving them to save money would hide how well the method did."""
    checkpoint = best.monitor.allowing(GREEDY_GRACE)
    with suppress(Interrupted):
        shortfall = best.value(allocation, checkpoint)[1]
        if any(kg > best.loader.least_shortfall(shortfall[:level]) + SAME_WEIGHT for level, kg in enumerate(shortfall)):
            allocation = launch_greedily(best.loader, allocation, checkpoint, only_for_shortfall=True)
            if on_fast_path(best):  # Only there can freighters that already fly be diverted.
                allocation = ExchangeSearch(best.loader, checkpoint, only_for_shortfall=True).improve(allocation)
    with suppress(Interrupted):
        # On a very large day, a stopped run may have no time even to load the crow's routes.
        best.value(allocation, best.monitor.allowing(SET_UP_GRACE))
        return allocation
    return best.allocation
