"""The change to the day that each question about a plan stands for."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from solver.explain.carriers import cheapest_spare
from solver.explain.differences import ByPriority
from solver.explain.explanation import PlanQuestion, Topic
from solver.loading.remaining_day import cargo_by_carrier
from solver.model.problem import FreighterTerms, Lot, Problem
from solver.model.result import Result
from solver.rules.rulebook import Rulebook

FIRST = -1
"""The priority of a lot that a what-if sends come what may. No real one is as urgent."""


@dataclass(frozen=True)
class WhatIf:
    changed: Problem
    route: str | None = None
    """The route whose loads the change upsets, if any."""
    added_cost: float = 0.0
    """What the change costs beyond the changed day's own bill."""
    against_best: bool = False
    """Whether it is measured from the day's best plan, and not from the plan at hand."""
    set_aside: ByPriority = ()
    """Stranded mail that the changed day leaves out, and that stays stranded."""
    fleet_differs: bool = False
    """Whether a freighter is changed other than by grounding it."""
    swap: bool = False
    """Whether swapping two freighters makes the change at no cost, and the change allows no new plan."""


@dataclass(frozen=True)
class Reload:
    """A what-if in which only these routes are loaded again, and no freighter but `freed` changes its way."""

    changed: Problem
    routes: tuple[str, ...]
    freed: str | None = None


def what_if_for(problem: Problem, result: Result, question: PlanQuestion) -> WhatIf | Reload:
    return _WHAT_IFS[question.topic](problem, result, question)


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
