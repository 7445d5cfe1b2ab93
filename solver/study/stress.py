"""How a plan's freighter routes hold if the forecast is wrong: made-up days, each loaded at its best."""

import math
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from solver.loading.remaining_day import RemainingDay
from solver.model.arrays import Floats
from solver.model.plan import Plan
from solver.model.problem import Problem
from solver.replanning.reloading import reloaded, ways_in
from solver.rules.assessment import assess
from solver.study.pool import Stop, in_pool

_DRAWS_A_TASK = 4


@dataclass(frozen=True)
class Assumptions:
    """The operator's, and not measured."""

    error: float = 0.15
    """The standard deviation of each route's own error, as a share of its forecast."""
    shared_error: float = 0.1
    """That of the error which all routes have in common on a day, as in a peak. The two multiply."""
    offload_chance: float = 0.05
    """That a passenger flight takes no mail after all."""
    draws: int = 200
    seed: int = 0


@dataclass(frozen=True)
class Draw:
    """One plan's freighter routes on one made-up day."""

    total_cost: float
    transport_cost: float
    late_kg: int
    held_kg: int
    stranded_kg: int
    waiting_by_route: Mapping[str, int]
    """Held and stranded together."""
    contract_cost: float = 0.0
    """Part of `total_cost`. The day's targets stay as they are, whatever is offloaded."""

    @property
    def waiting_kg(self) -> int:
        return self.held_kg + self.stranded_kg


def stress_test(
    problem: Problem,
    plan: Plan,
    assumptions: Assumptions,
    *,
    workers: int | None = None,
    stop: Stop = lambda: False,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
) -> list[Draw]:
    """A valid plan's outcomes on the finished draws, in the order drawn."""
    draws = range(assumptions.draws)
    tasks = [draws[first : first + _DRAWS_A_TASK] for first in draws[::_DRAWS_A_TASK]]
    finished: dict[int, Draw] = {}
    for _, by_draw in in_pool(_try_draws, (replace(problem), plan, assumptions), tasks, workers, stop):
        finished |= by_draw
        on_progress(len(finished), len(draws))
    return [finished[draw] for draw in sorted(finished)]


def drawn_day(problem: Problem, assumptions: Assumptions, draw: int) -> Problem:
    """A route's lots rise and fall together, by its own factor and the day's. What is pinned stays as it is."""
    rng = np.random.default_rng([assumptions.seed, draw])
    factors = _factors(rng, assumptions.error, len(problem.routes)) * _factors(rng, assumptions.shared_error, 1)
    offloaded = rng.random(len(problem.flights)) < assumptions.offload_chance
    pinned = {pin.carrier for pin in problem.pins}
    flights = tuple(
        replace(flight, operates=False) if lost and flight.mode == "air" and flight.name not in pinned else flight
        for flight, lost in zip(problem.flights, offloaded.tolist(), strict=True)
    )
    return replace(_scaled(problem, dict(zip(problem.route_named, factors.tolist(), strict=True))), flights=flights)


def on_the_routes_of(problem: Problem, plan: Plan) -> Plan:
    """The day's best loads with the freighters where the plan has them. One that gets no mail still flies."""
    day = RemainingDay(problem)
    flown = ways_in(day, plan)
    return reloaded(day, plan, flown, list(problem.route_named), must_fly=flown)


def _factors(rng: np.random.Generator, error: float, count: int) -> Floats:
    """Lognormal, with a mean of 1 and a standard deviation of `error`."""
    spread = math.sqrt(math.log1p(error**2))
    return np.exp(spread * rng.standard_normal(count) - spread**2 / 2)


def _scaled(problem: Problem, factors: Mapping[str, float]) -> Problem:
    """Mail that was carried over has been weighed, and pinned mail cannot be less than its pins."""
    least: Counter[object] = Counter()
    for (_, key, _), kg in problem.pinned_weights.items():
        least[key] += kg
    lots = (
        lot if lot.days_waited else replace(lot, kg=max(least[lot.key], round(lot.kg * factors[lot.route])))
        for lot in problem.lots
    )
    return replace(problem, lots=tuple(lots))


def _try_draws(shared: tuple[Problem, Plan, Assumptions], draws: range, stop: Stop) -> dict[int, Draw]:
    problem, plan, assumptions = shared
    return {draw: _outcome(drawn_day(problem, assumptions, draw), plan) for draw in draws if not stop()}


def _outcome(day: Problem, plan: Plan) -> Draw:
    judged = assess(day, on_the_routes_of(day, plan))
    waiting: Counter[str] = Counter()
    for (route, _), kg in judged.left_behind.items():
        waiting[route] += kg
    late, held = sum(judged.late.values()), sum(judged.held.values())
    stranded = sum(judged.shortfall)
    return Draw(judged.total_cost, judged.transport_cost, late, held, stranded, dict(waiting), judged.contract_cost)
