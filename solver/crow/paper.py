"""The paper's three methods: their crow and its fitness (eq. 1, 8 to 12, 15 and 16), and the repair of the best one.

A crow is the X segment, the tonnes of each freighter on each route, and then the U segment, the tonnes on each flight.
The paper knows no clock, so a route's lots count as one; repair brings the rules back.
"""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from solver.crow.flock import Flock
from solver.crow.operators import chaotic_values, interval_of
from solver.crow.parameters import IMPROVEMENTS, Parameters
from solver.loading.fast.network import LaneNetwork
from solver.loading.loader import SAME_WEIGHT, Allocation, Loader
from solver.model.arrays import Flags, Floats
from solver.model.problem import Itinerary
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


class Tonnages:
    def __init__(self, network: LaneNetwork, parameters: Parameters) -> None:
        self._network, self._parameters = network, parameters
        self._base_cost = network.day.base_cost
        self._kinds = np.arange(len(network.kinds)).repeat(network.counts)
        self.freighters, self.genes_a_freighter = len(self._kinds), len(network.lanes)
        self._split = self.freighters * self.genes_a_freighter
        self._mail = np.array([sum(lot.kg for lot in lane.lots) for lane in network.lanes]) / 1000
        self._fixed_cost = np.array([alike[0].fixed_cost for alike in network.kinds], dtype=float)[self._kinds]

        tiers = [(at, *tier) for at, lane in enumerate(network.lanes) for space in lane.spaces for tier in space.tiers]
        lanes, room, price = np.array(tiers, dtype=float).reshape(-1, 3).T
        self._served, self._first_tier = np.unique(lanes.astype(int), return_index=True)
        serves = [[bits > 0 for bits in network.boarding(alike[0])] for alike in network.kinds]
        capacity = (np.reshape(serves, (len(serves), len(self._mail))) * network.capacity[:, None])[self._kinds]
        self._upper = np.append(capacity, room) / 1000
        self._cost_a_tonne = np.append(network.price[:, self._kinds].T, price) * 1000

        dearest_tonne = self._cost_a_tonne.max(initial=1.0)
        dearest_sortie = self._fixed_cost.max(initial=0.0) + dearest_tonne * self._upper.max(initial=0.0)
        self.sigma1 = parameters.load_penalty * dearest_tonne
        self.sigma2 = parameters.route_penalty * dearest_sortie
        self._dearest_crow = self._upper @ self._cost_a_tonne + self._fixed_cost.sum() * len(self._mail) + 1

    def uniform(self, rng: np.random.Generator, crows: int) -> Floats:
        return rng.random((crows, len(self._upper))) * self._upper

    def chaotic(self, rng: np.random.Generator, crows: int) -> Floats:
        """Eq. 15 to 17: a chaotic route for each freighter, and random loads."""
        routes = interval_of(chaotic_values(rng, crows, self.freighters, self._parameters), self.genes_a_freighter)
        flies = routes[:, :, None] == np.arange(1, self.genes_a_freighter + 1)
        x = (flies * rng.random((crows, self.freighters, 1))).reshape(crows, self._split)
        return np.hstack([x, rng.random((crows, len(self._upper) - self._split))]) * self._upper

    def within_bounds(self, positions: Floats) -> Floats:
        """Eq. 8 and 10."""
        return np.asarray(np.minimum(np.maximum(positions, 0.0), self._upper))

    def fitness(self, positions: Floats) -> Floats:
        """Eq. 12. With the penalty switched off, every invalid crow simply ranks below every valid one."""
        cost, excess, extra_routes = self._terms(positions)
        if not self._parameters.penalty:
            return np.asarray(cost + self._dearest_crow * ~_valid(excess, extra_routes))
        return np.asarray(cost + self.sigma1 * (excess**2).sum(axis=1) + self.sigma2 * extra_routes)

    def admits(self, positions: Floats) -> Flags:
        return _valid(*self._terms(positions)[1:])

    def describe(self, position: Floats) -> RawCrow:
        cost, excess, extra_routes = self._terms(position[None])
        return RawCrow(
            fitness=float(self.fitness(position[None])[0]),
            cost=float(cost[0]),
            short_kg=float(np.maximum(-excess, 0).sum() * 1000),
            surplus_kg=float(np.maximum(excess, 0).sum() * 1000),
            extra_routes=int(extra_routes[0]),
        )

    def routes(self, position: Floats) -> dict[str, Itinerary]:
        """Each freighter keeps the route that the crow loads most heavily."""
        network = self._network
        fleet = (freighter for alike in network.kinds for freighter in alike)
        return {
            freighter.name: network.lanes[tonnes.argmax()].itinerary
            for freighter, tonnes in zip(fleet, self._x(position[None])[0], strict=True)
            if tonnes.max() > 0
        }

    def _x(self, positions: Floats) -> Floats:
        return positions[:, : self._split].reshape(len(positions), self.freighters, self.genes_a_freighter)

    def _terms(self, positions: Floats) -> tuple[Floats, Floats, Floats]:
        """Eq. 1, the two sides of eq. 2 subtracted, and the excess in eq. 5. Any load makes y = 1."""
        x = self._x(positions)
        routes_flown = np.count_nonzero(x, axis=2)
        cost = np.einsum("cg,g->c", positions, self._cost_a_tonne) + (routes_flown * self._fixed_cost).sum(axis=1)
        excess = x.sum(axis=1) - self._mail
        if len(self._served):
            excess[:, self._served] += np.add.reduceat(positions[:, self._split :], self._first_tier, axis=1)
        return cost + self._base_cost, excess, np.maximum(routes_flown - 1, 0).sum(axis=1)


def _valid(excess: Floats, extra_routes: Floats) -> Flags:
    return np.asarray((np.maximum(-excess, 0).sum(axis=1) < 0.001) & (extra_routes == 0))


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
