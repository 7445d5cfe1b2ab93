"""A freighter pays its cost per km for every kilometre that it flies, whatever is aboard."""

from collections.abc import Hashable, Iterable

from solver.model.plan import FREIGHTER_FIXED
from solver.model.problem import Carrier, Freighter, Itinerary
from solver.rules.rule import Charge, Rule


class DistanceCosts(Rule):
    def applies(self) -> bool:
        return any(freighter.cost_per_km for freighter in self.problem.freighters)

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        if not isinstance(carrier, Freighter):
            return ()
        return (Charge(FREIGHTER_FIXED, carrier.cost_per_km * itinerary.landings[-1].km),)

    def sees(self, freighter: Freighter) -> Hashable:
        return freighter.cost_per_km
