"""The one entry to every method."""

import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import cast

import numpy as np

from solver.crow.paper import run_paper_method
from solver.crow.parameters import Parameters
from solver.crow.plus import run_brief_flock, run_plus
from solver.exact.proof import prove
from solver.loading.choice import loader_for
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.general.shared_days import SharedDays
from solver.loading.loader import Allocation, Loader, Loading
from solver.loading.remaining_day import RemainingDay
from solver.model.plan import Assessment, Plan
from solver.model.problem import Problem
from solver.model.result import METHODS, PAPER_METHODS, PinConflictError, Progress, Result
from solver.model.stopping import Interrupted, never
from solver.replanning.bookings import consolidated
from solver.replanning.stability import restore_ties, without_petty_moves
from solver.rules.assessment import assess
from solver.search.heuristics import start_from, start_from_mean_day, without_needless_stops
from solver.search.incumbent import Incumbent, Previews, within
from solver.search.monitor import SET_UP_GRACE, TIE_GRACE, Monitor

_ROUNDING = 1e-9
"""The relative difference between two sums of the same costs, added in different orders."""
_SUMMED_WEIGHT_ERROR = 0.1
"""Kilograms: far above the tolerance of the linear programs, and far below any real difference."""


class CostMismatchWarning(RuntimeWarning):
    """A method and `assess` disagree about a plan, so some rule is known to only one of them."""


def solve(
    problem: Problem,
    method: str = "auto",
    *,
    seed: int = 0,
    time_limit: float = 60.0,
    parameters: Parameters | None = None,
    start: Plan | None = None,
    stop: Callable[[], bool] | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    on_plan: Callable[[Plan], None] | None = None,
    least_saving: float = 0.0,
) -> Result:
    """Plan one day. The plan is always valid; mail that does not fit is left behind.

    Once `stop` returns true or `time_limit` seconds have passed, the best plan so far is returned. `start` is an
    earlier plan, valid or not: its assignments are kept wherever that costs no more, or less than
    `least_saving` CNY more for a set of routes. `on_plan` gets the first valid
    plan and, now and then, a better one. The callbacks run on the calling thread.

    Raises PinConflictError when the pins cannot hold, and TooLargeError when the flock would not fit in memory.
    """
    if method not in METHODS:
        raise ValueError(f"method must be one of {', '.join(METHODS)}, not {method!r}")
    monitor = Monitor(time_limit, stop, on_progress)
    day = RemainingDay(problem)
    if day.committed.violations:
        raise PinConflictError(day.committed.violations)
    try:
        best = Incumbent(loader_for(day, monitor.allowing(SET_UP_GRACE)), monitor)
    except Interrupted:
        plan = day.pins_only()
        return Result(plan, assess(problem, plan), method, seed, seconds=monitor.elapsed, stopped=True)
    loader, keep = best.loader, start or Plan()
    if on_plan is not None:
        previews = Previews(loader, monitor, keep, on_plan)
        best.on_better, monitor.on_check = previews.offer, previews.show_if_due
    parameters, rng = parameters or Parameters(), np.random.default_rng(seed)

    raw = None
    if method in PAPER_METHODS:
        allocation, raw = run_paper_method(best, method, parameters, rng)
    else:
        earlier = loader.allocation_of(loader.lanes_in(keep))
        with suppress(Interrupted):
            if start is not None:
                loader.try_vehicles(earlier, keep, monitor.allowing(SET_UP_GRACE))
                best.favour(earlier)
            search(best, method, parameters, rng, earlier)
        best.return_to_favoured()
        allocation = without_needless_stops(loader, best.allocation, monitor.allowing(TIE_GRACE))
        if start is not None:
            allocation = restore_ties(loader, allocation, earlier, monitor.allowing(TIE_GRACE))

    plan, loading = loader.plan(allocation, keep, monitor.allowing(TIE_GRACE))
    if not monitor.is_overdue(TIE_GRACE):
        plan = consolidated(day, plan, keep)
    assessment = assess(problem, plan)
    if assessment.violations:
        raise AssertionError(f"{method} made an invalid plan: {assessment.violations}")
    # Grounding a freighter that carries nothing can make the plan cheaper than its allocation.
    if (flown := loader.allocation_of(loader.lanes_in(plan))) != allocation:
        loader.try_vehicles(flown, plan, never)
    best.cost, best.shortfall = best.value(flown)
    # Hurried loads are not the method's own, so they are proven nothing. Its bound holds if they leave no more behind.
    trusted = not loading.hurried and _agrees(best, loading, assessment)
    bounded = trusted or (loading.hurried and within(np.cumsum(assessment.shortfall).tolist(), best.shortfall))
    if raw is None:
        best.report(1.0)
    result = Result(
        plan=plan,
        assessment=assessment,
        method=method,
        seed=seed,
        status="optimal" if trusted and best.proven else "feasible",
        lower_bound=min(best.bound, assessment.total_cost) if bounded and best.bound is not None else None,
        shortfall_proven=bounded and best.shortfall_proven,
        seconds=monitor.elapsed,
        stopped=monitor.stopped or (monitor.cut_short and not best.proven),
        history=tuple(monitor.history),
        raw=raw,
    )
    if start is None or least_saving <= 0:
        return result
    return _with_plan(problem, result, without_petty_moves(day, start, plan, least_saving, monitor.allowing(TIE_GRACE)))


def _with_plan(problem: Problem, best: Result, plan: Plan) -> Result:
    """For a plan that strands no more. It keeps the bound, but the proof only if it is as cheap."""
    assessment = assess(problem, plan)
    forgone = max(0.0, assessment.total_cost - best.total_cost)
    status = best.status if forgone <= _ROUNDING * best.total_cost else "feasible"
    bound = None if best.lower_bound is None else min(best.lower_bound, assessment.total_cost)
    return replace(best, plan=plan, assessment=assessment, status=status, lower_bound=bound, forgone_saving=forgone)


def _agrees(best: Incumbent[Loader], loading: Loading, assessment: Assessment) -> bool:
    """`assess` is the judge. A method that costs the same plan differently has proven nothing."""
    cost, shortfall = assessment.total_cost, np.cumsum(assessment.shortfall or [0.0])
    same_cost = abs(cost - best.cost) <= _ROUNDING * cost + loading.rounded_cost
    if same_cost and np.abs(shortfall - best.shortfall).max() <= loading.rounded_kg + _SUMMED_WEIGHT_ERROR:
        return True
    message = f"the method's cost and shortfall are {best.cost, best.shortfall}, but the plan's are {cost, shortfall}"
    warnings.warn(message, CostMismatchWarning, stacklevel=3)
    return False


def search(
    best: Incumbent[Loader], method: str, parameters: Parameters, rng: np.random.Generator, earlier: Allocation
) -> None:
    loader = best.loader
    if not loader.serves.any() and loader.complete:
        if isinstance(loader, GeneralLoader) and any(group.has_choices for group in loader.parts):
            prove(best, rng)  # No freighter is of use, but there are vehicles to choose.
            return
        best.raise_bound(best.cost, best.shortfall)
        for level in range(best.day.level_count):
            best.settle(level)
        return
    if isinstance(best.day, SharedDays):
        start_from_mean_day(cast(Incumbent[GeneralLoader], best), best.day, rng)
    else:
        start_from(best, earlier)
    best.monitor.check()
    if method == "icsa-plus":
        run_plus(best, parameters, rng)
        return
    if method == "auto":
        run_brief_flock(best, parameters, rng)
    prove(best, rng)
