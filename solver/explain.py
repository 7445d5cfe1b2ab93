"""Why a plan is as it is. Each what-if changes one route, reloads it at its best, and leaves the others alone."""

from collections import Counter, defaultdict
from dataclasses import replace
from functools import cache

import numpy as np

from solver.facts import Explanation, FreighterFacts, Idleness, RouteFacts, UnusedPrepaid
from solver.loading import lane_value
from solver.network import Allocation, Network, Pattern
from solver.plan import Assessment
from solver.problem import Carrier, Flight, Freighter, Lot, Problem
from solver.result import Result
from solver.rule_of_thumb import compare_with_rule, route_costs
from solver.shortages import explain_left_behind
from solver.valuation import Valuation


def explain(problem: Problem, result: Result) -> Explanation:
    assessment = result.assessment
    now = _WhatIf(problem, assessment)
    return Explanation(
        routes=_route_facts(problem, assessment, _next_tonne_costs(now)),
        freighters=tuple(now.freighter_facts(freighter) for freighter in problem.freighters),
        left_behind=explain_left_behind(problem, assessment, proven=result.shortfall_proven),
        unused_prepaid=tuple(
            UnusedPrepaid(flight.name, flight.route, kg, kg * flight.cost_per_kg(problem.route_named[flight.route]))
            for flight in problem.flights
            if flight.operates and (kg := flight.prepaid_kg - assessment.carrier_kg.get(flight.name, 0)) > 0
        ),
        rule_of_thumb=compare_with_rule(now.network, assessment),
    )


class _WhatIf:
    def __init__(self, problem: Problem, assessment: Assessment) -> None:
        self.problem, self.assessment = problem, assessment
        self.network = network = Network(problem)
        self.allocation: Allocation = network.allocation_of(assessment.freighter_routes)
        self.value = cache(self._value)
        flying = Counter(kind for pattern in self.allocation for kind in pattern)
        self.idle_kinds = [kind for kind, count in enumerate(network.counts.tolist()) if flying[kind] < count]

        # The valuation only picks candidates. Every figure that is shown comes from the loader.
        valuation, lanes = Valuation(network), np.arange(len(network.lanes))
        present = valuation.padded(self.allocation)
        self.launching = np.zeros((len(self.idle_kinds), len(lanes)))
        """By idle kind and lane: the weighted change from sending one there."""
        old_cost, old_shortfall = valuation.of(self.allocation)
        for row, kind in enumerate(self.idle_kinds):
            cost, shortfall = valuation.evaluate(lanes, np.column_stack([present, np.full(len(lanes), kind)]))
            change = cost - old_cost + (shortfall - old_shortfall) @ valuation.shortfall_weights()
            self.launching[row] = np.where(valuation.serves[:, kind], change, np.inf)

    def _value(self, lane: int, pattern: Pattern) -> tuple[int, float]:
        """Kilograms left behind, and cost."""
        cost, shortfall = lane_value(self.network, lane, pattern)
        return round(shortfall[-1]), cost

    def freighter_facts(self, freighter: Freighter) -> FreighterFacts:
        route = self.assessment.freighter_routes.get(freighter.name)
        if route is None:
            return self._idle_facts(freighter)
        kg, cost = self.assessment.carrier_kg.get(freighter.name, 0), self.assessment.carrier_costs[freighter.name]
        pinned = freighter.name in self.network.committed.freighter_routes
        (left, spent), (left_without, spent_without) = (
            self._unpinned(freighter, route) if pinned else self._with_and_without(freighter, route)
        )
        rescued = max(0, left_without - left)
        factor = kg / freighter.capacity_kg if freighter.capacity_kg else 0.0
        saving = None if rescued else spent_without - spent
        return FreighterFacts(freighter.name, route, kg, factor, cost, saving, rescued, pinned)

    def _with_and_without(self, freighter: Freighter, route: str) -> tuple[tuple[int, float], tuple[int, float]]:
        lane, kind = self.network.lane_of.get(route), self.network.kind_of.get(freighter.name)
        if lane is None or kind not in self.allocation[lane]:
            return (0, freighter.fixed_cost), (0, 0.0)
        others = list(self.allocation[lane])
        others.remove(kind)
        return self.value(lane, self.allocation[lane]), self.value(lane, tuple(others))

    def _unpinned(self, freighter: Freighter, route: str) -> tuple[tuple[int, float], tuple[int, float]]:
        """The route alone, with the pinned freighter and then without it and its pins."""
        problem, flown = self.problem, self.assessment.freighter_routes
        values = []
        for absent in (None, freighter.name):
            network = Network(
                replace(
                    problem,
                    freighters=tuple(f for f in problem.freighters if flown.get(f.name) == route and f.name != absent),
                    flights=tuple(flight for flight in problem.flights if flight.route == route),
                    lots=tuple(lot for lot in problem.lots if lot.route == route),
                    pins=tuple(pin for pin in problem.pins if pin.route == route and pin.carrier != absent),
                )
            )
            lanes = [lane_value(network, lane, pattern) for lane, pattern in enumerate(network.allocation_of(flown))]
            values.append((sum(round(left[-1]) for _, left in lanes), network.base_cost + sum(c for c, _ in lanes)))
        return values[0], values[1]

    def _idle_facts(self, freighter: Freighter) -> FreighterFacts:
        kind = self.network.kind_of.get(freighter.name)
        if kind not in self.idle_kinds:
            return FreighterFacts(freighter.name, None, idle=self._why_unusable(freighter))
        lane = int(self.launching[self.idle_kinds.index(kind)].argmin())
        pattern = self.allocation[lane]
        (left, cost), (left_with, cost_with) = self.value(lane, pattern), self.value(lane, (*pattern, kind))
        helps = left_with < left or cost_with < cost - 0.005
        return FreighterFacts(
            freighter.name,
            None,
            idle=Idleness.COULD_HELP if helps else Idleness.COSTS_MORE,
            best_route=self.network.lanes[lane].route.name,
            extra_cost=cost_with - cost,
        )

    def _why_unusable(self, freighter: Freighter) -> Idleness:
        if not freighter.operates or not freighter.capacity_kg:
            return Idleness.NOT_OPERATING
        if self.problem.is_closed(freighter):
            return Idleness.CLOSED
        if self.network.lanes and not any(freighter.reaches(lane.route) for lane in self.network.lanes):
            return Idleness.NO_RANGE
        return Idleness.NO_SUITABLE_MAIL


def _next_tonne_costs(now: _WhatIf) -> dict[str, float | None]:
    problem = now.problem
    least_urgent = {route.name: Lot(route.name, 0) for route in problem.routes}
    for lot in sorted(problem.lots, key=lambda lot: (problem.priorities.index(lot.priority), lot.kg)):
        least_urgent[lot.route] = lot
    lots = problem.lot_keyed | {lot.key: replace(lot, kg=lot.kg + 1000) for lot in least_urgent.values()}
    more = _WhatIf(replace(problem, lots=tuple(lots.values())), now.assessment)

    costs: dict[str, float | None] = dict.fromkeys(problem.route_named)
    for route, lane in more.network.lane_of.items():
        before = now.network.lane_of.get(route)
        left, cost = (0, 0.0) if before is None else now.value(before, now.allocation[before])
        patterns = [more.allocation[lane]]
        if more.idle_kinds and more.launching[:, lane].min() < 0:
            patterns.append((*patterns[0], more.idle_kinds[more.launching[:, lane].argmin()]))
        left_after, cost_after = min(more.value(lane, pattern) for pattern in patterns)
        costs[route] = cost_after - cost if left_after <= left else None
    return costs


def _route_facts(
    problem: Problem, assessment: Assessment, next_tonne: dict[str, float | None]
) -> tuple[RouteFacts, ...]:
    going: defaultdict[str, list[Carrier]] = defaultdict(list)
    for name, route in assessment.freighter_routes.items():
        going[route].append(problem.carrier_named[name])
    for flight in problem.flights:
        going[flight.route].append(flight)
    mail: Counter[str] = Counter()
    left: Counter[str] = Counter()
    for lot in problem.lots:
        mail[lot.route] += lot.kg
        left[lot.route] += assessment.left_behind.get(lot.key, 0)

    facts = []
    for route, cost in route_costs(problem, assessment).items():
        by_mode: Counter[str] = Counter()
        spare = 0
        for carrier in going[route]:
            kg = assessment.carrier_kg.get(carrier.name, 0)
            by_mode[carrier.mode if isinstance(carrier, Flight) else "freighter"] += kg
            if carrier.operates and not problem.is_closed(carrier):
                spare += max(0, carrier.capacity_kg - kg)
        if mail[route] or cost:
            carried, freighters, belly = by_mode.total(), by_mode["freighter"], by_mode["air"]
            per_kg = cost / carried if carried else None
            surface = carried - freighters - belly
            facts.append(
                RouteFacts(
                    route, mail[route], freighters, belly, surface, left[route], cost, per_kg, spare, next_tonne[route]
                )
            )
    return tuple(facts)
