"""What the clock keeps off a carrier."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Hashable
from functools import cached_property

import numpy as np

from solver.model.arrays import Floats
from solver.model.plan import Breach, Shortage
from solver.model.problem import Carrier, Freighter, Itinerary, Lot
from solver.rules.rule import Rule


class CutOffs(Rule):
    """Mail boards only if it is ready by the carrier's cut-off."""

    breach, shortage = Breach.NOT_READY, Shortage.NOT_READY

    def applies(self) -> bool:
        return any(lot.ready is not None for lot in self.problem.lots)

    def bars(self, lot: Lot, carrier: Carrier, itinerary: Itinerary) -> bool:
        return not self.problem.ready_in_time(lot, carrier)

    def freighter_traits(self, freighter: Freighter) -> Hashable:
        return bisect_right(self._ready_times, self.problem.closes(freighter))

    @cached_property
    def _ready_times(self) -> list[int]:
        return sorted({lot.ready for lot in self.problem.lots if lot.ready is not None})


class Deadlines(Rule):
    """Mail boards only if the carrier arrives by its deadline, unless it has a late cost."""

    breach, shortage = Breach.ARRIVES_LATE, Shortage.DEADLINE

    def applies(self) -> bool:
        return any(lot.deadline is not None for lot in self.problem.lots)

    def bars(self, lot: Lot, carrier: Carrier, itinerary: Itinerary) -> bool:
        return lot.late_cost is None and itinerary.is_late(lot, carrier)

    def spares_pins_on(self, carrier: Carrier) -> bool:
        """A delay cannot call back mail that has left."""
        return self.problem.is_closed(carrier)

    def freighter_traits(self, freighter: Freighter) -> Hashable:
        """How many deadlines it misses, late cost or not. A later one misses all that an earlier one does."""
        if freighter.departs is None:
            return 0
        minutes, deadlines = self._journeys
        return int(np.count_nonzero(freighter.departs + minutes > deadlines))

    @cached_property
    def _journeys(self) -> Floats:
        """The minutes that a freighter takes to where some mail comes off, and below them when it is due there."""
        due: defaultdict[str, set[float]] = defaultdict(set)
        for lot in (one for own in self.problem.lots for one in self.problem.routings(own)):
            if lot.deadline is not None:
                due[lot.unloaded_at].add(lot.deadline - lot.road_minutes)
        timed = (one for to in self.problem.itineraries for one in to.landings if one.minutes is not None)
        pairs = [(landing.minutes, deadline) for landing in timed for deadline in due[landing.route.name]]
        return np.array(pairs, dtype=float).reshape(-1, 2).T


class Lock(Rule):
    """On a locked day, a carrier that is past its cut-off takes its pinned loads and nothing more."""

    breach, shortage, decisive = Breach.CLOSED, Shortage.CLOSED, True

    def applies(self) -> bool:
        return self.problem.locked_at is not None

    def bars(self, lot: Lot, carrier: Carrier, itinerary: Itinerary) -> bool:
        return self.problem.is_closed(carrier)

    def spares_pins_on(self, carrier: Carrier) -> bool:
        return True

    def freighter_traits(self, freighter: Freighter) -> Hashable:
        return self.problem.is_closed(freighter)


TIME_RULES = CutOffs, Deadlines, Lock
