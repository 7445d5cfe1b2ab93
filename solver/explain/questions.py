"""The what-ifs that explain a plan, and the work of answering them in the time that there is."""

import time
from collections.abc import Callable, Iterable
from dataclasses import replace

from solver.explain.answers import Answer, Reload, WhatIf, answer, answer_by_reloading
from solver.explain.carriers import cargo_by_carrier, cheapest_spare
from solver.explain.explanation import PlanQuestion, Topic
from solver.explain.pattern_lists import Allowance, PatternLists
from solver.model.plan import Plan
from solver.model.problem import FreighterTerms, Lot, Problem
from solver.model.result import Result
from solver.rules.rulebook import Rulebook
from solver.solving import solve

_PREPARING_WORK = 1_000_000
"""About a second, which proves a hub's busy day."""
FIRST = -1
"""The priority of a lot that a what-if sends come what may. No real one is as urgent."""

Answers = dict[PlanQuestion, Answer]
"""What is known so far about one plan. One thread may add to it while another looks answers up."""

_kept: dict[tuple[Problem, Plan], PatternLists] = {}
"""The last week's, as a plan is asked about several times. One in use is taken out, so no two threads share it."""
_MOST_KEPT = 7


def work_out(
    problem: Problem,
    result: Result,
    questions: Iterable[PlanQuestion],
    answers: Answers,
    *,
    seconds_each: float,
    stop: Callable[[], bool] = lambda: False,
) -> None:
    """Add to `answers` those that are not settled and have not had as long. One cut short by `stop` is dropped."""
    best = replanner = None
    for question in questions:
        if not needs_work(answers.get(question), seconds_each):
            continue
        if stop():
            break
        what_if, known = _WHAT_IFS[question.topic](problem, result, question), result
        if isinstance(what_if, Reload):
            found = answer_by_reloading(what_if, problem, result)
        else:
            replanner = replanner or _prepared(problem, result, seconds_each, stop)
            needs_best = not (result.shortfall_proven and replanner.unchanged) and result.status != "optimal"
            if what_if.against_best and needs_best and seconds_each:
                known = best = best or solve(problem, "exact", start=result.plan, time_limit=seconds_each, stop=stop)
            found = answer(what_if, problem, known, replanner, seconds_each, stop)
        if not stop() and needs_work(answers.get(question), seconds_each):
            answers[question] = found
    if replanner is not None:
        _kept[problem, result.plan] = replanner
        for key in list(_kept)[:-_MOST_KEPT]:
            _kept.pop(key, None)


def needs_work(known: Answer | None, seconds: float) -> bool:
    return known is None or (not known.settled and known.time_limit < seconds)


def _prepared(problem: Problem, result: Result, seconds: float, stop: Callable[[], bool]) -> PatternLists:
    ends = time.monotonic() + seconds
    replanner = _kept.pop((problem, result.plan), None) or PatternLists(problem, result.plan)
    if seconds:
        replanner.prepare(Allowance(lambda: stop() or time.monotonic() >= ends))
    else:
        replanner.prepare(Allowance(stop, _PREPARING_WORK - replanner.work))
    return replanner


def _without_freighter(problem: Problem, result: Result, question: PlanQuestion) -> WhatIf:
    name, flown = question.name, result.assessment.itineraries(problem)
    if any(pin.carrier == name for pin in problem.pins):
        return WhatIf(without_freighter(problem, name), flown[name].route.name)
    spare = cheapest_spare(problem, Rulebook(problem), flown, name, cargo_by_carrier(problem, result.plan)[name])
    return WhatIf(without_freighter(problem, name), swap=spare is not None and spare.extra_cost <= 0)


def _without_flight(problem: Problem, result: Result, question: PlanQuestion) -> Reload:
    return Reload(without_freighter(problem, question.name), (result.assessment.freighter_routes[question.name],))


def _without_pin(problem: Problem, result: Result, question: PlanQuestion) -> Reload:
    """A pinned load may change, on the same carrier. A freighter's pinned way may change to where mail is late."""
    pin = question.pin
    assert pin is not None
    changed = replace(problem, pins=tuple(one for one in problem.pins if one != pin))
    if pin.kg is not None:
        return Reload(changed, (pin.route,))
    return Reload(changed, (pin.route, *(route for _, (route, _) in result.assessment.late)), freed=pin.carrier)


def _flying_freighter(problem: Problem, result: Result, question: PlanQuestion) -> WhatIf:
    """With its launch paid whatever it does, one re-plan finds its best way, where a pin would need one a way.

    What is paid is its cheapest launch, which the changed day takes off every launch. Staying on the ground then costs
    what flying that way empty does.
    """
    name, rules = question.name, Rulebook(problem)
    freighter = next(one for one in problem.freighters if one.name == name)
    ways = (to for to in problem.itineraries if not rules.forbidding(freighter, to))
    paid = min(sum(charge.amount(0.0) for charge in rules.charges(freighter, to)) for to in ways)
    fleet = tuple(
        replace(one, fixed_cost=one.fixed_cost - paid) if one is freighter else one for one in problem.freighters
    )
    own = {row.route: row for row in problem.freighter_terms if row.freighter == name}
    for owner in (freighter.aircraft_type, name):
        for row in problem.freighter_terms:
            if row.freighter == owner and row.fixed_cost is not None:
                kept = own.get(row.route, FreighterTerms(name, row.route))
                own[row.route] = replace(kept, fixed_cost=row.fixed_cost - paid)
    terms = (*(row for row in problem.freighter_terms if row.freighter != name), *own.values())
    free = result.assessment.freighter_routes.keys() - {pin.carrier for pin in problem.pins}
    swap = any(one.name in free and rules.likeness(one) == rules.likeness(freighter) for one in problem.freighters)
    changed = replace(problem, freighters=fleet, freighter_terms=terms)
    return WhatIf(changed, added_cost=paid, fleet_differs=True, swap=swap)


def _one_tonne_more(problem: Problem, result: Result, question: PlanQuestion) -> WhatIf:
    route = question.name
    least_urgent = max(
        (lot for lot in reversed(problem.lots) if lot.route == route),
        key=lambda lot: (problem.priorities.index(lot.priority), lot.kg),
        default=Lot(route, 0),
    )
    return WhatIf(_with_lot(problem, replace(least_urgent, kg=least_urgent.kg + 1000)), route, against_best=True)


def _on_time(problem: Problem, result: Result, question: PlanQuestion) -> WhatIf:
    """What the plan leaves of the lot still stays."""
    lot = problem.lot_keyed[question.name, question.mail_class]
    left = result.assessment.left_behind.get(lot.key, 0)
    changed = _with_lot(problem, replace(lot, kg=lot.kg - left, late_cost=None, hold_cost=None, priority=FIRST))
    if lot.hold_cost is None:
        return WhatIf(changed, lot.route, set_aside=((lot.priority, left),))
    return WhatIf(changed, lot.route, added_cost=left * lot.hold_cost)


def _today(problem: Problem, result: Result, question: PlanQuestion) -> WhatIf:
    lot = problem.lot_keyed[question.name, question.mail_class]
    return WhatIf(_with_lot(problem, replace(lot, hold_cost=None, priority=FIRST)), lot.route)


def without_freighter(problem: Problem, name: str) -> Problem:
    fleet = tuple(replace(one, operates=False) if one.name == name else one for one in problem.freighters)
    return replace(problem, freighters=fleet, pins=tuple(pin for pin in problem.pins if pin.carrier != name))


def _with_lot(problem: Problem, lot: Lot) -> Problem:
    return replace(problem, lots=tuple((problem.lot_keyed | {lot.key: lot}).values()))


_WHAT_IFS: dict[Topic, Callable[[Problem, Result, PlanQuestion], WhatIf | Reload]] = {
    Topic.WITHOUT_FLIGHT: _without_flight,
    Topic.WITHOUT_PIN: _without_pin,
    Topic.WITHOUT_FREIGHTER: _without_freighter,
    Topic.FLYING_FREIGHTER: _flying_freighter,
    Topic.ONE_TONNE_MORE: _one_tonne_more,
    Topic.ON_TIME: _on_time,
    Topic.TODAY: _today,
}
