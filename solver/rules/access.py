"""Where a carrier may go, and with which mail."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from solver.model.plan import FREIGHTER_FIXED, Breach, Shortage
from solver.model.problem import Carrier, Freighter, FreighterTerms, Itinerary, Lot, Problem
from solver.rules.rule import Charge, Limit, Rule, UniformRule


class Availability(Rule):
    """A carrier that does not operate that day goes nowhere."""

    breach, shortage = Breach.NOT_OPERATING, Shortage.NO_SERVICE

    def forbids(self, carrier: Carrier, itinerary: Itinerary) -> bool:
        return not carrier.operates

    def freighter_traits(self, freighter: Freighter) -> Hashable:
        return freighter.operates


class NotOn(UniformRule):
    """Some mail may not go on a passenger aircraft, or on any aircraft."""

    breach, shortage = Breach.BARRED, Shortage.BARRED

    def applies(self) -> bool:
        return any(lot.not_on is not None for lot in self.problem.lots)

    def bars(self, lot: Lot, carrier: Carrier, itinerary: Itinerary) -> bool:
        if lot.not_on is None:
            return False
        return lot.not_on == "aircraft" if isinstance(carrier, Freighter) else carrier.mode == "air"


class Airports(UniformRule):
    """No freighter lands at a place that has no airport."""

    breach, shortage = Breach.NO_AIRPORT, Shortage.NO_SERVICE

    def applies(self) -> bool:
        return not all(route.has_airport for route in self.problem.routes)

    def forbids(self, carrier: Carrier, itinerary: Itinerary) -> bool:
        return isinstance(carrier, Freighter) and not all(landing.route.has_airport for landing in itinerary.landings)


class FlyingRange(Rule):
    """A freighter flies no leg that is beyond its range."""

    breach, shortage, decisive = Breach.OUT_OF_RANGE, Shortage.NO_RANGE, True

    def applies(self) -> bool:
        return any(freighter.range_km is not None for freighter in self.problem.freighters)

    def forbids(self, carrier: Carrier, itinerary: Itinerary) -> bool:
        if not isinstance(carrier, Freighter) or carrier.range_km is None:
            return False
        return any(landing.leg_km > carrier.range_km for landing in itinerary.landings)

    def freighter_traits(self, freighter: Freighter) -> Hashable:
        return freighter.range_km


class _Terms(NamedTuple):
    available: bool | None = None
    capacity_kg: int | None = None
    fixed_cost: float | None = None


_NO_TERMS = _Terms()


class AirportTerms(Rule):
    """A freighter's terms at an airport: whether it may land, with how much aboard, and its fixed cost to end there."""

    breach, shortage, decisive = Breach.NO_LANDING, Shortage.NO_LANDING, True

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._rows: defaultdict[str | None, list[FreighterTerms]] = defaultdict(list)
        for row in problem.freighter_terms:
            self._rows[row.freighter].append(row)
        self._merged: dict[str, dict[str, _Terms]] = {}

    def applies(self) -> bool:
        return bool(self.problem.freighter_terms)

    def forbids(self, carrier: Carrier, itinerary: Itinerary) -> bool:
        terms = self._of(carrier)
        return any(terms.get(route, _NO_TERMS).available is False for route in itinerary.route_names)

    def limits(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Limit]:
        terms, routes = self._of(carrier), itinerary.route_names
        for place, route in enumerate(routes):
            most = terms.get(route, _NO_TERMS).capacity_kg
            if most is not None and most < carrier.capacity_kg:

                def still_aboard(lot: Lot, left_earlier: list[str] = routes[:place]) -> float:
                    return float(lot.unloaded_at not in left_earlier)

                yield Limit(Breach.OVER_LANDING_WEIGHT, most, still_aboard, route=route)

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        fixed_cost = self._of(carrier).get(itinerary.route.name, _NO_TERMS).fixed_cost
        if fixed_cost is None or not isinstance(carrier, Freighter):
            return ()
        return (Charge(FREIGHTER_FIXED, fixed_cost - carrier.fixed_cost),)

    def freighter_traits(self, freighter: Freighter) -> Hashable:
        return frozenset(self._of(freighter).items())

    def _of(self, carrier: Carrier) -> dict[str, _Terms]:
        """By route. A row for the freighter overrides one for its type, cell by cell."""
        if not isinstance(carrier, Freighter):
            return {}
        if carrier.name not in self._merged:
            merged = self._merged[carrier.name] = dict[str, _Terms]()
            for row in (*self._rows[carrier.aircraft_type], *self._rows[carrier.name]):
                cells = zip(
                    (row.available, row.capacity_kg, row.fixed_cost), merged.get(row.route, _NO_TERMS), strict=True
                )
                merged[row.route] = _Terms._make(old if new is None else new for new, old in cells)
        return self._merged[carrier.name]


ACCESS_RULES = Availability, Airports, NotOn, FlyingRange, AirportTerms
