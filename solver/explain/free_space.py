"""The room that a plan leaves on its carriers and its transfers."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from solver.loading.remaining_day import Sortie
from solver.model.problem import Carrier, Itinerary, Lot, Problem
from solver.rules.assessment import Cargo
from solver.rules.rule import Limit, counted
from solver.rules.rulebook import Rulebook


class FreeSpace:
    """It does not ask whether a lot may board."""

    def __init__(
        self, problem: Problem, rules: Rulebook, going: Mapping[str, Itinerary], cargo: Mapping[str, Cargo]
    ) -> None:
        self._problem, self._rules, self._cargo = problem, rules, cargo
        self._used = rules.quotas_used(load for loads in cargo.values() for load in loads)
        self._free: dict[tuple[str, Itinerary], list[tuple[Limit, float]]] = {}
        self.landing: defaultdict[str, list[Sortie]] = defaultdict(list)
        """By route: the open flights, and the open freighters that the plan sends there."""
        for name, to in going.items():
            carrier = problem.carrier_named[name]
            for route in to.route_names if carrier.operates and not problem.is_closed(carrier) else ():
                self.landing[route].append((carrier, to))

    def aboard(self, lot: Lot, carrier: Carrier, to: Itinerary) -> int:
        """The kilograms of the lot that would still fit, with all the carrier's vehicles."""
        if (free := self._free.get((carrier.name, to))) is None:
            cargo, limits = self._cargo.get(carrier.name, []), self._rules.limits(carrier, to)
            free = [(one, max(0.0, one.most - counted(cargo, one.use))) for one in limits]
            self._free[carrier.name, to] = free
        return int(min(room / use for limit, room in free if (use := limit.use(lot))))

    def by_road(self, lot: Lot) -> float:
        """The kilograms that its transfer could still take. Infinite if it has no capacity, or the lot goes direct."""
        return min((max(0, one.most - self._used[one]) for one in self._rules.quotas(lot)), default=math.inf)

    def spare_kg(self, lots: Sequence[Lot]) -> int:
        """For the densest of one route's lots. A carrier that lands at two of its gateways counts once."""
        densest = max(lots, key=lambda lot: lot.density or math.inf)
        taken: defaultdict[str, int] = defaultdict(int)
        for lot in self._problem.routings(densest):
            road = self.by_road(lot)
            for carrier, to in self.landing[lot.unloaded_at]:
                kg = int(min(road, max(0, self.aboard(lot, carrier, to) - taken[carrier.name])))
                taken[carrier.name] += kg
                road -= kg
        return sum(taken.values())
