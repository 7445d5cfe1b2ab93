"""The best schedule: one route or trip for each freighter, or none, for all of some days."""

from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from solver.crow.parameters import Parameters
from solver.loading.general.final_loads import rounded_in_haste
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.general.shared_days import SharedDays, SharedModel
from solver.loading.loader import Allocation
from solver.loading.remaining_day import RemainingDay
from solver.model.plan import Plan
from solver.model.problem import Carrier, Itinerary, Lot, Pin, Problem
from solver.model.result import Progress, Result
from solver.model.stopping import Interrupted
from solver.rules.assessment import assess, pin_conflicts
from solver.search.heuristics import without_needless_stops
from solver.search.incumbent import Incumbent, within
from solver.search.monitor import SET_UP_GRACE, TIE_GRACE, Monitor
from solver.solving import search, solve

_LOADING_SHARE = 0.05
"""Of the time limit. It is kept for planning each day with the schedule that was found."""
_LEAST_LOADING_SECONDS, _LAST_GRACE = 1.0, 0.8
"""For a day that the search left with no loads, and for all such days after Stop."""


@dataclass(frozen=True)
class BestSchedule:
    pins: tuple[Pin, ...]
    """The route or trip of each freighter that flies."""
    problems: tuple[Problem, ...]
    """Each day with these as its only pins, no other freighter, no lock and no contracts."""
    results: tuple[Result, ...]
    """For those problems. A day's status and bound are about its loads, given the schedule."""
    status: str = "feasible"
    lower_bound: float | None = None
    """No schedule that leaves behind as little as this one costs less."""
    shortfall: tuple[int, ...] = ()
    """Kilograms stranded on all the days, at each priority that any of them has, most urgent first."""
    stopped: bool = False
    seconds: float = 0.0
    history: tuple[Progress, ...] = ()

    @property
    def total_cost(self) -> float:
        return sum(result.total_cost for result in self.results)

    @property
    def gap(self) -> float | None:
        if self.lower_bound is None:
            return None
        return max(0.0, 1 - self.lower_bound / self.total_cost) if self.total_cost else 0.0


def best_schedule(
    problems: Sequence[Problem],
    *,
    time_limit: float = 60.0,
    seed: int = 0,
    start: Sequence[Pin] = (),
    stop: Callable[[], bool] | None = None,
    on_progress: Callable[[Progress], None] | None = None,
) -> BestSchedule:
    """The least shortfall by priority, and then the least cost, each summed over the days.

    A freighter flies and pays on each day that it operates, even empty. Pins, locks and contracts are set aside.
    The search begins at the schedule `start`, less any pin that cannot hold on some day.
    """
    if not problems:
        raise ValueError("a schedule needs at least one day")
    free = [replace(problem, pins=(), locked_at=None, contracts=()) for problem in problems]
    asked = Monitor(stop=stop)
    whole = Monitor(time_limit, asked.should_stop)
    monitor = Monitor(time_limit * (1 - _LOADING_SHARE), asked.should_stop, on_progress)
    pins, best = _possible(free, start), None
    with suppress(Interrupted):
        best = _searched(free, pins, monitor, seed)
    rough: Sequence[Plan | None] = [None] * len(free)
    if best is not None:
        pins, rough = _named(best.loader, best.allocation, pins)
    days = tuple(_with_schedule(problem, pins) for problem in free)
    results = tuple(
        _from_nothing(day, asked, seed) if plan is None else _planned(day, plan, whole, len(days) - at, seed)
        for at, (day, plan) in enumerate(zip(days, rough, strict=True))
    )

    stranded: Counter[int | None] = Counter()
    for day, result in zip(days, results, strict=True):
        stranded.update(dict(zip(day.priorities, result.assessment.shortfall, strict=True)))
    priorities = Problem((), lots=tuple(lot for day in days for lot in day.lots)).priorities
    found = BestSchedule(pins, days, results, shortfall=tuple(stranded[one] for one in priorities), stopped=True)
    if best is not None:
        # A day's proven loads differ from the search's only by being whole kilograms.
        exact = all(result.status == "optimal" for result in results)
        bound = best.bound if exact or within(np.cumsum(found.shortfall).tolist(), best.shortfall) else None
        proven = exact and best.proven
        found = replace(
            found,
            status="optimal" if proven else "feasible",
            lower_bound=None if bound is None else min(bound, found.total_cost),
            stopped=not proven and (monitor.stopped or monitor.cut_short or any(one.stopped for one in results)),
        )
    figures = {"best": found.total_cost, "bound": found.lower_bound, "left_behind_kg": sum(found.shortfall)}
    monitor.report(1.0, evaluations=0, **figures)
    return replace(found, seconds=monitor.elapsed, history=tuple(monitor.history))


def _with_schedule(problem: Problem, pins: Sequence[Pin]) -> Problem:
    named = {pin.carrier for pin in pins}
    fleet = tuple(one if one.name in named else replace(one, operates=False) for one in problem.freighters)
    flying = {one.name for one in fleet if one.operates}
    return replace(problem, freighters=fleet, pins=tuple(pin for pin in pins if pin.carrier in flying))


def _possible(problems: Sequence[Problem], start: Sequence[Pin]) -> tuple[Pin, ...]:
    """The ways of these pins, one a freighter, that hold on every day."""
    fleet = {one.name for problem in problems for one in problem.freighters if one.operates}
    ways = {pin.carrier: Pin(pin.carrier, pin.unloaded_at, trip=pin.trip) for pin in start if pin.carrier in fleet}
    for problem in problems:
        for violation in pin_conflicts(_with_schedule(problem, list(ways.values()))):
            ways.pop(violation.carrier or "", None)
    return tuple(ways.values())


def _lanes(loader: GeneralLoader, pins: Sequence[Pin]) -> dict[str, int | None]:
    problem = loader.day.problem
    return {pin.carrier: loader.lane_of.get(problem.itinerary(pin.route, pin.trip)) for pin in pins}


def _searched(
    problems: Sequence[Problem], start: Sequence[Pin], monitor: Monitor, seed: int
) -> Incumbent[GeneralLoader]:
    """Raises Interrupted if it is stopped before it has valued the start."""
    grace = monitor.allowing(SET_UP_GRACE)
    best = Incumbent(loader := GeneralLoader(SharedDays(problems, grace), grace), monitor)
    best.offer(earlier := loader.allocation_of(_lanes(loader, start)))
    best.favour(earlier)
    best.report()
    with suppress(Interrupted):
        search(best, "exact", Parameters(), np.random.default_rng(seed), earlier)
    best.return_to_favoured()
    best.allocation = without_needless_stops(loader, best.allocation, monitor.allowing(TIE_GRACE))
    return best


def _named(loader: GeneralLoader, allocation: Allocation, start: Sequence[Pin]) -> tuple[tuple[Pin, ...], list[Plan]]:
    """The schedule, in which as many freighters as can keep their ways, and each day's loads as the search has them."""
    assert isinstance(loader.day, SharedDays)
    sent = loader.name_freighters(allocation, _lanes(loader, start))
    ways = {one.name: way for way, own in zip(loader.itineraries, sent, strict=True) for one in own}
    flying = (one.name for one in loader.day.problem.freighters if one.name in ways)
    pins = tuple(Pin(name, ways[name].route.name, trip=ways[name].trip_name) for name in flying)
    shares: dict[RemainingDay, list[tuple[Carrier, Itinerary, Lot, float]]] = {day: [] for day in loader.day.days}
    for group in loader.parts:
        assert isinstance(group.model, SharedModel)
        solution = group.solution_of(group.value(group.pattern_in(allocation)))
        for day, model, columns in group.model.days:
            for column in model.loads.keys() & np.flatnonzero(tonnes := solution[columns]).tolist():
                carrier, way, lot = model.loads[column]
                alike = loader.sharing_a_column(carrier, way, sent)
                kg = 1000 * tonnes[column] / max(1, len(alike))
                shares[day] += [(day.problem.carrier_named[one.name], way, lot, kg) for one in alike]
    plans = []
    for day, own in shares.items():
        flown = {
            pin.carrier: day.problem.itinerary(pin.route, pin.trip) for pin in _with_schedule(day.problem, pins).pins
        }
        plans.append(day.plan_of(rounded_in_haste(day, own), flown, flown))
    return pins, plans


def _from_nothing(day: Problem, asked: Monitor, seed: int) -> Result:
    """For a run that ended while it was setting up. Only Stop keeps the present schedule from being loaded."""
    if not asked.is_overdue(_LAST_GRACE):
        return solve(day, "exact", seed=seed, time_limit=_LEAST_LOADING_SECONDS, stop=asked.should_stop)
    plan = RemainingDay(day).pins_only()
    return Result(plan, assess(day, plan), "exact", seed, stopped=True)


def _planned(day: Problem, rough: Plan, monitor: Monitor, days_left: int, seed: int) -> Result:
    """The day's own best loads, or the search's if there is no time for better."""
    hurried = Result(rough, assess(day, rough), "exact", seed, stopped=True)
    if hurried.assessment.violations:
        raise AssertionError(f"the schedule made an invalid plan: {hurried.assessment.violations}")
    if monitor.is_overdue(TIE_GRACE):
        return hurried
    seconds = max(0.0, monitor.remaining / days_left)
    result = solve(day, "exact", seed=seed, time_limit=seconds, start=rough, stop=monitor.should_stop)
    return result if result.status == "optimal" or result.assessment.rank <= hurried.assessment.rank else hurried
