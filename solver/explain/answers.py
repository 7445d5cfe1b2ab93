"""What a change to the day would do, found in the time that there is. An answer holds however soon it was stopped."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace

from solver.explain.differences import (
    ByPriority,
    before_and_after,
    late_by_lot,
    more_left_behind,
    more_stranded,
    rounding_cost,
    rounding_kg,
    stranded_by_priority,
)
from solver.explain.explanation import PlanQuestion
from solver.explain.pattern_lists import Allowance, Optimum, PatternLists
from solver.explain.questions import Reload, WhatIf, what_if_for
from solver.model.plan import Assessment
from solver.model.problem import LotKey, Problem
from solver.model.result import PinConflictError, Result
from solver.replanning.reloading import routes_sharing_freighters
from solver.solving import solve

_CLOSE_SHARE, _CLOSE_CNY = 0.02, 5.0
_PREPARING_WORK = 1_000_000
"""About a second, which proves a hub's busy day."""
_QUICK_WORK = 30_000
"""About 40 ms: enough for a group of a few routes."""
_QUICK_WORK_A_DAY, _SET_UP_WORK_A_ROUTE = 1_150_000, 7_500
"""A day's quick figures share the first. Setting up each route's questions takes about the second out of it."""
_LEAST_WORK = 5_000
"""What each gets once that is spent: enough for a route by itself."""
_PATIENT_SECONDS = 5.0
"""A larger group has dozens of lots, at up to a second each. They wait for someone who has this long."""
_QUICK_LOTS = 100
"""Transfers or contracts can tie a whole hub together. Loading more lots than this again is no quick figure."""


@dataclass(frozen=True, slots=True)
class Interval:
    low: float = -math.inf
    high: float = math.inf
    rounding: float = 0.0
    """How far either end may be out, because loads were made whole kilograms."""

    @property
    def exact(self) -> bool:
        return self.low == self.high

    @property
    def close(self) -> bool:
        """Whether either end may be shown as the figure."""
        width = self.high - self.low
        return width < math.inf and width <= max(_CLOSE_CNY, _CLOSE_SHARE * min(abs(self.low), abs(self.high)))


@dataclass(frozen=True, slots=True)
class Answer:
    """How the changed day's best plan differs. The default says nothing."""

    left_behind: ByPriority = ()
    """How much more a plan that was found leaves. Unless `left_behind_proven`, the best may leave less."""
    left_behind_proven: bool = False
    cost: Interval = Interval()
    """How much more it costs to leave the same behind. Unbounded when `left_behind` makes costs incomparable."""
    freighter_routes: Mapping[str, str] = field(default_factory=dict)
    time_limit: float = 0.0
    """The seconds that it was given."""
    freighter_trips: Mapping[str, str] = field(default_factory=dict)
    less_late: Mapping[LotKey, int] = field(default_factory=dict)
    """For a reload that improves on the plan: the kilograms that are no longer late, nor left behind instead."""
    counts_contracts: bool = False
    """Whether `cost` may include a change in the price of being below the contracts' targets."""

    @property
    def exact(self) -> bool:
        return self.left_behind_proven and (bool(self.left_behind) or self.cost.exact)

    @property
    def settled(self) -> bool:
        return self.left_behind_proven and (bool(self.left_behind) or self.cost.close)


Answers = dict[PlanQuestion, Answer]
"""What is known so far about one plan. One thread may add to it while another looks answers up."""


def needs_work(known: Answer | None, seconds: float) -> bool:
    return known is None or (not known.settled and known.time_limit < seconds)


def work_out(
    problem: Problem,
    result: Result,
    questions: Iterable[PlanQuestion],
    answers: Answers,
    *,
    seconds_each: float,
    stop: Callable[[], bool] = lambda: False,
    lists: PatternLists | None = None,
) -> None:
    """Add to `answers` those that are not settled and have not had as long. One cut short by `stop` is dropped.

    Calls about one plan should share its `lists`, which take up to a second to prepare and hold about 20 MB.
    """
    lists, best, prepared = lists or PatternLists(problem, result.plan), None, False
    reloads: dict[frozenset[str], Assessment] = {}
    for question in questions:
        if not needs_work(answers.get(question), seconds_each):
            continue
        if stop():
            break
        what_if, known = what_if_for(problem, result, question), result
        if isinstance(what_if, Reload):
            found = _answer_by_reloading(what_if, problem, result, seconds_each, reloads)
        else:
            if not prepared:
                prepared = True
                lists.prepare(_allowance(seconds_each, _PREPARING_WORK - lists.work, stop))
            needs_best = not (result.shortfall_proven and lists.unchanged) and result.status != "optimal"
            if what_if.against_best and needs_best and seconds_each:
                known = best = best or solve(problem, "exact", start=result.plan, time_limit=seconds_each, stop=stop)
            found = _answer(what_if, problem, known, lists, seconds_each, stop)
        if not stop() and needs_work(answers.get(question), seconds_each):
            answers[question] = replace(found, counts_contracts=bool(problem.contracts_in_force))


def _allowance(seconds: float, work: float, stop: Callable[[], bool]) -> Allowance:
    """So many seconds or, with none, so much work."""
    ends = time.monotonic() + seconds
    return Allowance(lambda: stop() or time.monotonic() >= ends) if seconds else Allowance(stop, work)


def _answer(
    what_if: WhatIf,
    problem: Problem,
    known: Result,
    lists: PatternLists,
    time_limit: float,
    stop: Callable[[], bool],
) -> Answer:
    """`known` is a valid plan for `problem`. With no time, only what the lists give quickly is answered."""
    nothing, rounding = Answer(time_limit=time_limit), rounding_cost(problem, known.total_cost)
    if what_if.swap and known.status == "optimal":
        return replace(nothing, left_behind_proven=True, cost=Interval(0.0, 0.0))
    if what_if.against_best and not known.shortfall_proven:
        return nothing
    spent = lists.quick_work + _SET_UP_WORK_A_ROUTE * len(problem.routes)
    work = _QUICK_WORK if time_limit or spent < _QUICK_WORK_A_DAY else _LEAST_WORK
    large = lists.unchanged and lists.work_at.get(what_if.route or "", 0) > work
    if large and what_if.changed.lots != problem.lots and time_limit < _PATIENT_SECONDS:
        return nothing
    before = _optimum(problem, known)
    if not what_if.against_best:
        before = before._replace(low=before.high)
    if lists.unchanged and (what_if.against_best or known.status == "optimal"):
        before = lists.unchanged

    def compared(after: Optimum) -> Answer:
        allowed = rounding_kg(problem, known.assessment, known.assessment)
        left, added = more_stranded(before.stranded, after.stranded, allowed, what_if.set_aside), what_if.added_cost
        ends = (-math.inf, math.inf) if left else (after.low + added - before.high, after.high + added - before.low)
        routes = {name: way.route.name for name, way in after.ways.items()}
        trips = {name: way.trip.name for name, way in after.ways.items() if way.trip}
        return Answer(left, after.strands_least, Interval(*ends, rounding), routes, time_limit, trips)

    def slack(high: float) -> float:
        """With rounded loads, no figure is shown as exact anyway."""
        return 0.95 * max(_CLOSE_CNY, _CLOSE_SHARE * abs(high + what_if.added_cost - before.high)) if rounding else 0.0

    ends_at, changed, found = time.monotonic() + time_limit, what_if.changed, None
    allowance = _allowance(time_limit, work, stop)
    try:
        if lists.unchanged and not what_if.fleet_differs:
            found = lists.best(changed, what_if.route, slack, allowance)
        elif lists.unchanged and time_limit:
            found = PatternLists(changed, known.plan).best(changed, None, slack, allowance)
        if time_limit and not (found and compared(found).settled) and allowance.spend():
            seconds = ends_at - time.monotonic()
            found = _optimum(changed, solve(changed, "exact", start=known.plan, time_limit=seconds, stop=stop))
    except PinConflictError:
        return nothing
    if not time_limit:
        lists.quick_work += work - allowance.work
    return nothing if found is None else compared(found)


def _answer_by_reloading(
    reload: Reload, problem: Problem, known: Result, time_limit: float, reloads: dict[frozenset[str], Assessment]
) -> Answer:
    """A plan that is not the best is reloaded unchanged too, as what that gains is not due to the change."""
    tied = frozenset(routes_sharing_freighters(problem, known.assessment, reload.routes))
    large = problem.ties and sum(lot.route in tied for lot in problem.lots) > _QUICK_LOTS
    # A freed freighter takes a reload for each of its ways, and they cannot be stopped.
    if large and (reload.freed or not time_limit):
        return Answer(time_limit=time_limit)
    part, planned, after = before_and_after(problem, known, reload.changed, reload.routes, reload.freed)
    if known.status != "optimal" and tied not in reloads:
        reloads[tied] = before_and_after(problem, known, problem, reload.routes)[2]
    before = reloads.get(tied, planned)
    left, rounding = more_left_behind(part, before, part, after), rounding_cost(problem, known.total_cost)
    cost = after.total_cost - before.total_cost
    better = left[0][1] < 0 if left else cost < -0.005
    less_late = (late_by_lot(before) & late_by_lot(planned)) - late_by_lot(after)
    less_late -= Counter(after.left_behind) - Counter(before.left_behind)
    # Rounding moves a kilogram or two.
    gained = {key: kg for key, kg in less_late.items() if better and kg > 2 * bool(rounding)}
    return Answer(left, True, Interval() if left else Interval(cost, cost, rounding), less_late=gained)


def _optimum(problem: Problem, result: Result) -> Optimum:
    high, bound = result.total_cost, result.lower_bound if result.shortfall_proven else None
    low = high if result.status == "optimal" else -math.inf if bound is None else bound
    flown = result.assessment
    return Optimum(stranded_by_priority(problem, flown), result.shortfall_proven, low, high, flown.itineraries(problem))
