"""Mail boards only if the carrier arrives by its deadline, unless it has a late cost."""

from collections import defaultdict
from collections.abc import Hashable
from functools import cached_property

import numpy as np

from solver.model.arrays import Floats
from solver.model.plan import Breach, Shortage
from solver.model.problem import Carrier, Freighter, Itinerary, Lot
from solver.rules.rule import Rule


class Deadlines(Rule):
    breach, shortage = Breach.ARRIVES_LATE, Shortage.DEADLINE

    def applies(self) -> bool:
        return any(lot.deadline is not None for lot in self.problem.lots)

    def bars(self, lot: Lot, carrier: Carrier, itinerary: Itinerary) -> bool:
        return lot.late_cost is None and itinerary.is_late(lot, carrier)

    def spares_pins_on(self, carrier: Carrier) -> bool:
        """A delay cannot call back mail that has left."""
        return self.problem.is_closed(carrier)

    def sees(self, freighter: Freighter) -> Hashable:
        """How many deadlines it misses, late cost or not. A later one misses all that an earlier one does."""
        if freighter.departs is None:
            return 0
        minutes, deadlines = self._journeys
        return int(np.count_nonzero(freighter.departs + minutes > deadlines))

    @cached_property
    def _journeys(self) -> Floats:
        """The minutes that a freighter takes to some mail's route, and below them that mail's deadline."""
        due: defaultdict[str, set[int]] = defaultdict(set)
        for lot in self.problem.lots:
            if lot.deadline is not None:
                due[lot.route].add(lot.deadline)
        timed = (one for to in self.problem.itineraries for one in to.landings if one.minutes is not None)
        pairs = [(landing.minutes, deadline) for landing in timed for deadline in due[landing.route.name]]
        return np.array(pairs, dtype=float).reshape(-1, 2).T
