"""The room that a plan leaves on its carriers and its transfers."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from solver.loading.loader import grouped
from solver.loading.remaining_day import Sortie, cargo_by_carrier
from solver.model.problem import Carrier, Itinerary, Lot, Problem
from solver.model.result import Result
from solver.rules.rule import Limit, Rule, counted
from solver.rules.rulebook import Rulebook


class Opening(NamedTuple):
    """A carrier and its way, for a lot as it would be aboard: direct, or by a gateway."""

    lot: Lot
    carriers: Sequence[Carrier]
    """A flight, or freighters that may all take the same mail."""
    to: Itinerary
    in_the_way: list[Rule]


class FreeSpace:
    def __init__(self, problem: Problem, result: Result) -> None:
        self.problem, self.rules = problem, Rulebook(problem)
        self.cargo = cargo_by_carrier(problem, result.plan)
        self.going = {flight.name: problem.itinerary(flight.route) for flight in problem.flights}
        """Every flight, and the freighters that fly."""
        self.going |= result.assessment.itineraries(problem)
        self._used = self.rules.quotas_used(load for loads in self.cargo.values() for load in loads)
        self._free: dict[tuple[str, Itinerary], list[tuple[Limit, float]]] = {}
        self.landing: defaultdict[str, list[Sortie]] = defaultdict(list)
        """By route: the open flights, and the open freighters that the plan sends there."""
        for name, to in self.going.items():
            carrier = problem.carrier_named[name]
            for route in to.route_names if carrier.operates and not problem.is_closed(carrier) else ():
                self.landing[route].append((carrier, to))

    @cached_property
    def _serving(self) -> defaultdict[str, list[tuple[Sequence[Carrier], Itinerary, list[Rule]]]]:
        """By route: all that could land there, with the rules that forbid it."""
        problem, serving = self.problem, defaultdict(list)
        fleet = grouped([one for one in problem.freighters if one.capacity_kg], self.rules.boarding_likeness)
        choices: list[tuple[Sequence[Carrier], Itinerary]] = [(one, to) for to in problem.itineraries for one in fleet]
        choices += [([one], problem.itinerary(one.route)) for one in problem.flights if one.capacity_kg]
        for alike, to in choices:
            for route in to.route_names:
                serving[route].append((alike, to, self.rules.forbidding(alike[0], to)))
        return serving

    def openings(self, lot: Lot) -> Iterator[Opening]:
        """Whether the rules allow them or not."""
        for one in self.problem.routings(lot):
            for alike, to, forbidding in self._serving[one.unloaded_at]:
                yield Opening(one, alike, to, forbidding + self.rules.barring(one, alike[0], to))

    def with_room(self, opening: Opening) -> Iterator[Carrier]:
        """Those that go that way, or are idle, and could take another kilogram."""
        lot, alike, to, _ = opening
        return (one for one in alike if self.going.get(one.name, to) is to and self.aboard(lot, one, to))

    def aboard(self, lot: Lot, carrier: Carrier, to: Itinerary) -> int:
        """The kilograms of the lot that would still fit, with all the carrier's vehicles, if it might board."""
        if (free := self._free.get((carrier.name, to))) is None:
            cargo, limits = self.cargo[carrier.name], self.rules.limits(carrier, to)
            free = [(one, max(0.0, one.most - counted(cargo, one.use))) for one in limits]
            self._free[carrier.name, to] = free
        return int(min(room / use for limit, room in free if (use := limit.use(lot))))

    def by_road(self, lot: Lot) -> float:
        """The kilograms that its transfer could still take. Infinite if it has no capacity, or the lot goes direct."""
        return min((max(0, one.most - self._used[one]) for one in self.rules.quotas(lot)), default=math.inf)

    def take(self, lot: Lot, name: str, kg: int) -> None:
        """Use up room on a carrier that goes, and on the lot's transfer."""
        self.cargo[name].append((lot, kg))
        self._used += self.rules.quotas_used([(lot, kg)])
        self._free.pop((name, self.going[name]), None)

    def spare_kg(self, lots: Sequence[Lot]) -> int:
        """For the densest of one route's lots. A carrier that lands at two of its gateways counts once."""
        densest = max(lots, key=lambda lot: lot.density or math.inf)
        taken: defaultdict[str, int] = defaultdict(int)
        for lot in self.problem.routings(densest):
            road = self.by_road(lot)
            for carrier, to in self.landing[lot.unloaded_at]:
                kg = int(min(road, max(0, self.aboard(lot, carrier, to) - taken[carrier.name])))
                taken[carrier.name] += kg
                road -= kg
        return sum(taken.values())
