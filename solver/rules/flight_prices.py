"""A flight bills its price for each billed kilogram. If it operates, it bills at least its prepaid weight."""

from collections.abc import Hashable, Iterable

from solver.model.plan import FLIGHTS
from solver.model.problem import Carrier, Flight, Freighter, Itinerary
from solver.rules.chargeable_weight import billed_weight
from solver.rules.rule import Charge, Rule


class FlightPrices(Rule):
    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        if not isinstance(carrier, Flight):
            return ()
        rate = carrier.cost_per_kg(self.problem.route_named[carrier.route])
        return (
            Charge(FLIGHTS, 0.0, rate, billed_weight(self.problem, carrier), carrier.prepaid_kg * carrier.operates),
        )

    def billed_when_empty(self) -> Iterable[Carrier]:
        return (flight for flight in self.problem.flights if flight.prepaid_kg and flight.operates)

    def sees(self, freighter: Freighter) -> Hashable:
        return None
