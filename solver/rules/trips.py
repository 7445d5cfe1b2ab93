"""A freighter may fly a listed trip, with mail for its stop, its end or both, and pays the stop's cost."""

from collections.abc import Hashable, Iterable

from solver.model.plan import FREIGHTER_FIXED
from solver.model.problem import Carrier, Freighter, Itinerary
from solver.rules.rule import Charge, Rule


class Trips(Rule):
    def applies(self) -> bool:
        return bool(self.problem.trips)

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        return () if itinerary.trip is None else (Charge(FREIGHTER_FIXED, itinerary.trip.stop_cost),)

    def sees(self, freighter: Freighter) -> Hashable:
        return None
