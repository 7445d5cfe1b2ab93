"""On a locked day, a carrier that is past its cut-off takes its pinned loads and nothing more."""

from collections.abc import Hashable

from solver.model.plan import Breach, Shortage
from solver.model.problem import Carrier, Freighter, Itinerary, Lot
from solver.rules.rule import Rule


class Lock(Rule):
    breach, shortage, telling = Breach.CLOSED, Shortage.CLOSED, True

    def applies(self) -> bool:
        return self.problem.locked_at is not None

    def bars(self, lot: Lot, carrier: Carrier, itinerary: Itinerary) -> bool:
        return self.problem.is_closed(carrier)

    def spares_pins_on(self, carrier: Carrier) -> bool:
        return True

    def sees(self, freighter: Freighter) -> Hashable:
        return self.problem.is_closed(freighter)
