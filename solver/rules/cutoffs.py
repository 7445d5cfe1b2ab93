"""Mail boards only if it is ready by the carrier's cut-off."""

from bisect import bisect_right
from collections.abc import Hashable
from functools import cached_property

from solver.model.plan import Breach, Shortage
from solver.model.problem import Carrier, Freighter, Itinerary, Lot
from solver.rules.rule import Rule


class CutOffs(Rule):
    breach, shortage = Breach.NOT_READY, Shortage.NOT_READY

    def applies(self) -> bool:
        return any(lot.ready is not None for lot in self.problem.lots)

    def bars(self, lot: Lot, carrier: Carrier, itinerary: Itinerary) -> bool:
        return not self.problem.ready_in_time(lot, carrier)

    def sees(self, freighter: Freighter) -> Hashable:
        return bisect_right(self._ready_times, self.problem.closes(freighter))

    @cached_property
    def _ready_times(self) -> list[int]:
        return sorted({lot.ready for lot in self.problem.lots if lot.ready is not None})
