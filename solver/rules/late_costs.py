"""A lot with a late cost may arrive after its deadline, at that much more a kilogram."""

from collections.abc import Hashable, Iterable

from solver.model.plan import LATE
from solver.model.problem import Carrier, Freighter, Itinerary, Lot
from solver.rules.rule import Charge, Rule


class LateCosts(Rule):
    def applies(self) -> bool:
        return any(lot.late_cost is not None and lot.deadline is not None for lot in self.problem.lots)

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        def late_cost(lot: Lot) -> float:
            return lot.late_cost if lot.late_cost and itinerary.is_late(lot, carrier) else 0.0

        return (Charge(LATE, rate=1.0, units=late_cost),)

    def sees(self, freighter: Freighter) -> Hashable:
        """`Deadlines` tells apart those that are late with different mail."""
        return None
