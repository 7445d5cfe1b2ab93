"""The true reason why each lot that is left behind stays at the hub, and why each late one is late."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace

from solver.explain.explanation import LateLot, LeftBehind, PlanQuestion, Topic
from solver.loading.remaining_day import cargo_by_carrier
from solver.model.plan import Assessment, Plan, Shortage
from solver.model.problem import Carrier, Flight, Freighter, Itinerary, Lot, LotKey, Problem
from solver.model.result import Result
from solver.replanning.reloading import routes_sharing_freighters
from solver.rules.rule import Rule, counted
from solver.rules.rulebook import Rulebook

_CHOICES = Shortage.FULL, Shortage.NOT_LOADED
"""Something may carry the lot, so another plan might."""


def explain_left_behind(problem: Problem, result: Result, *, asking: bool = False) -> tuple[LeftBehind, ...]:
    """A lot that nothing can take is beyond help, whether or not the plan is proven to leave the least."""
    assessment, proven = result.assessment, result.shortfall_proven
    if not assessment.left_behind:
        return ()
    reasons, explained = _Reasons(problem, assessment, result.plan), []
    for key, kg in assessment.left_behind.items():
        lot = problem.lot_keyed[key]
        reason, pinned = reasons.of(lot)
        if key in assessment.held:
            obstacle = None if reason in _CHOICES else reason
            question = PlanQuestion(Topic.TODAY, *key) if asking and not obstacle else None
            cost, certain = kg * (lot.hold_cost or 0.0), obstacle is not None
            explained.append(
                LeftBehind(*key, lot.priority, kg, Shortage.HELD, certain, False, obstacle, cost, question)
            )
            continue
        certain = reason is not Shortage.NOT_LOADED and (proven or reason is not Shortage.FULL)
        explained.append(LeftBehind(lot.route, lot.mail_class, lot.priority, kg, reason, certain, pinned))
    return tuple(explained)


def explain_late(problem: Problem, result: Result, *, asking: bool = False) -> tuple[LateLot, ...]:
    assessment = result.assessment
    if not assessment.late:
        return ()
    reasons, flown = _Reasons(problem, assessment, result.plan), assessment.itineraries(problem)
    carriers: defaultdict[LotKey, list[str]] = defaultdict(list)
    for name, key in assessment.late:
        carriers[key].append(name)
    explained = []
    unweighed = {pin.carrier for pin in problem.pins} - {carrier for carrier, *_ in problem.pinned_weights}
    open_pins = [
        pin
        for pin in dict.fromkeys(problem.pins if asking else ())
        if (pin.kg is not None or pin.carrier in unweighed)
        and not problem.is_closed(problem.carrier_named[pin.carrier])
    ]
    for lot in (lot for lot in problem.lots if lot.key in carriers):
        names, direct = carriers[lot.key], problem.itinerary(lot.route)
        kg = sum(assessment.late[name, lot.key] for name in names)
        last = max(flown.get(name, direct).arrival(problem.carrier_named[name], lot.route) or 0 for name in names)
        reason, _ = reasons.of(replace(lot, late_cost=None))
        obstacle = None if reason in _CHOICES else reason
        pins = tuple(
            dict.fromkeys(
                pin
                for pin in problem.pins
                if pin.kg and pin.carrier in names and (pin.route, pin.mail_class) == lot.key
            )
        )
        question = PlanQuestion(Topic.ON_TIME, *lot.key) if asking and not (obstacle or pins) else None
        near = routes_sharing_freighters(problem, assessment, [lot.route]) if open_pins else []
        suspects = [pin for pin in open_pins if question and (pin.kg is None or pin.route in near)]
        asked = tuple(PlanQuestion(Topic.WITHOUT_PIN, pin.carrier, pin=pin) for pin in suspects)
        minutes, cost = last - (lot.deadline or 0), kg * (lot.late_cost or 0.0)
        explained.append(LateLot(*lot.key, kg, minutes, cost, obstacle, pins, question, asked))
    return tuple(explained)


class _Reasons:
    def __init__(self, problem: Problem, assessment: Assessment, plan: Plan) -> None:
        self._problem, self._rules, self._flown = problem, Rulebook(problem), assessment.itineraries(problem)
        self._cargo = cargo_by_carrier(problem, plan)
        self._landing: defaultdict[str, list[Itinerary]] = defaultdict(list)
        for itinerary in problem.itineraries:
            for route in itinerary.route_names:
                self._landing[route].append(itinerary)
        self._flights: defaultdict[str, list[Carrier]] = defaultdict(list)
        self._fleet: defaultdict[Hashable, list[Carrier]] = defaultdict(list)
        for carrier in problem.carrier_named.values():
            if carrier.capacity_kg and isinstance(carrier, Flight):
                self._flights[carrier.route].append(carrier)
            elif carrier.capacity_kg and isinstance(carrier, Freighter):
                self._fleet[self._rules.boarding_likeness(carrier)].append(carrier)

    def of(self, lot: Lot) -> tuple[Shortage, bool]:
        """And whether a pin keeps the lot out of free space."""
        problem, rules = self._problem, self._rules
        choices = [(alike, itinerary) for itinerary in self._landing[lot.route] for alike in self._fleet.values()]
        choices += [([flight], problem.itinerary(lot.route)) for flight in self._flights[lot.route]]
        obstacles = [rules.forbidding(alike[0], to) + rules.barring(lot, alike[0], to) for alike, to in choices]
        if all(obstacles):
            return max(obstacles, key=self._nearness)[0].shortage if obstacles else Shortage.NO_SERVICE, False
        with_room = [
            carrier.name
            for (alike, itinerary), in_the_way in zip(choices, obstacles, strict=True)
            for carrier in alike
            if not in_the_way and self._has_room(lot, carrier, itinerary)
        ]
        if any(not problem.is_fixed((name, lot.key, lot.via)) for name in with_room):
            return Shortage.NOT_LOADED, False
        return Shortage.FULL, bool(with_room)

    def _nearness(self, in_the_way: list[Rule]) -> tuple[bool, int]:
        """The reason comes from the carrier that passes the most of the dispatcher's questions."""
        return len(in_the_way) == 1 and in_the_way[0].decisive, self._rules.rules.index(in_the_way[0])

    def _has_room(self, lot: Lot, carrier: Carrier, itinerary: Itinerary) -> bool:
        cargo = self._cargo[carrier.name]
        return self._flown.get(carrier.name, itinerary) is itinerary and all(
            counted(cargo, limit.use) + limit.use(lot) <= limit.most for limit in self._rules.limits(carrier, itinerary)
        )
