"""The day as the paper sees it: routes flown directly, room by weight, and a price for each kilogram of it."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from solver.loading.remaining_day import RemainingDay
from solver.model.problem import Carrier, Flight, Freighter, Itinerary, Lot
from solver.model.stopping import Checkpoint, never


class Space(NamedTuple):
    """Free room on one carrier."""

    carrier: str
    tiers: tuple[tuple[int, float], ...]
    """Kilograms and their price a kilogram, cheapest first. Prepaid room is a tier that costs nothing."""
    lots: int
    """Bit i is set when the lane's lot i may board."""
    preference: tuple[float, int] = (0, 0)


@dataclass(frozen=True, slots=True)
class Lane:
    """A route that has mail still to place. Its spaces are its flights and the freighters pinned to it."""

    itinerary: Itinerary
    lots: tuple[Lot, ...]
    levels: tuple[int, ...]
    spaces: tuple[Space, ...]
    loaded: dict[object, list[tuple[int, int, int]]] = field(default_factory=dict, init=False, compare=False)
    """Loads already worked out, so that a stopped run need not work them out again."""

    def standing(self, lot: int) -> tuple[int, int]:
        """The lower goes first: by priority, and then the longer it has waited."""
        return self.levels[lot], -self.lots[lot].days_waited


class LaneNetwork:
    """Free freighters that are alike in all of this form a kind. Kinds are ordered by their cost a t·km."""

    def __init__(self, day: RemainingDay, checkpoint: Checkpoint = never) -> None:
        self.day, self.level_count = day, day.level_count
        self._aboard = day.committed.carrier_kg
        self.lanes = tuple(self._lanes(checkpoint))

        by_likeness: dict[Hashable, tuple[int, ...]] = {}
        self._boarding: dict[str, tuple[int, ...]] = {}
        groups: defaultdict[Hashable, list[Freighter]] = defaultdict(list)
        for freighter in day.free_freighters:
            if (likeness := day.rules.boarding_likeness(freighter)) not in by_likeness:
                checkpoint()
                by_likeness[likeness] = tuple(self._lot_bits(freighter, one.itinerary, one.lots) for one in self.lanes)
            self._boarding[freighter.name] = boarding = by_likeness[likeness]
            if any(boarding):
                groups[freighter.capacity_kg, freighter.fixed_cost, freighter.cost_per_tkm, boarding].append(freighter)
        self.kinds = tuple(tuple(group) for group in groups.values())
        self.counts = np.array([len(group) for group in self.kinds], dtype=np.int64)
        self.capacity = np.array([group[0].capacity_kg for group in self.kinds], dtype=float)
        self.fixed_cost = np.array([group[0].fixed_cost for group in self.kinds], dtype=float)
        distance = [lane.itinerary.route.distance_km for lane in self.lanes]
        self.price = np.outer(distance, [group[0].cost_per_tkm / 1000 for group in self.kinds])
        """CNY a kilogram, by lane and kind."""
        self.grounded: tuple[tuple[int, ...], ...] = ((),) * len(self.lanes)

    def boarding(self, freighter: Freighter) -> tuple[int, ...]:
        """For each lane, the bits of the lots that a free freighter could take."""
        return self._boarding[freighter.name]

    def spaces(self, lane: int, freighters: Sequence[Freighter]) -> list[Space]:
        """All the lane's space once these free freighters are sent there."""
        itinerary = self.lanes[lane].itinerary
        route = itinerary.route
        sent = (
            Space(
                one.name,
                ((one.capacity_kg, one.cost_per_kg(route)),),
                self.boarding(one)[lane],
                itinerary.preference(one, route.name),
            )
            for one in freighters
        )
        return [*sent, *self.lanes[lane].spaces]

    def _lanes(self, checkpoint: Checkpoint) -> Iterator[Lane]:
        day = self.day
        for route, lots in day.waiting.items():
            checkpoint()
            spaces = (self._space(carrier, itinerary, lots) for carrier, itinerary in day.going[route])
            usable = tuple(space for space in spaces if space.tiers and space.lots)
            levels = tuple(day.level_of[lot.priority] for lot in lots)
            yield Lane(day.problem.itinerary(route), tuple(lots), levels, usable)

    def _space(self, carrier: Carrier, itinerary: Itinerary, lots: Sequence[Lot]) -> Space:
        aboard = self._aboard.get(carrier.name, 0)
        room, price = carrier.capacity_kg - aboard, carrier.cost_per_kg(itinerary.route)
        tiers: tuple[tuple[int, float], ...] = ((room, price),) if room > 0 else ()
        if isinstance(carrier, Flight) and (free := min(room, carrier.prepaid_kg - aboard)) > 0:
            tiers = ((free, 0.0), (room - free, price)) if free < room else ((free, 0.0),)
        return Space(
            carrier.name,
            tiers,
            self._lot_bits(carrier, itinerary, lots),
            itinerary.preference(carrier, itinerary.route.name),
        )

    def _lot_bits(self, carrier: Carrier, itinerary: Itinerary, lots: Sequence[Lot]) -> int:
        if isinstance(carrier, Freighter) and self.day.rules.forbidding(carrier, itinerary):
            return 0
        return self.day.riders(lots, carrier, itinerary)
