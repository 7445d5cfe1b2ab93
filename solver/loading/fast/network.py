"""The day as the fast path sees it: routes flown directly, room by weight, and a price for each kilogram of it."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from solver.loading.fast.tariffs import Tariffs, Tiers, UnfitDayError
from solver.loading.loader import grouped
from solver.loading.remaining_day import RemainingDay
from solver.model.arrays import Flags
from solver.model.problem import Freighter, Itinerary, Lot, Problem
from solver.model.stopping import Checkpoint, never
from solver.rules.rulebook import PLAIN_RULES, Rulebook


class Space(NamedTuple):
    """Free room on one carrier."""

    carrier: str
    tiers: Tiers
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
    fees: Sequence[float] = ()
    """By lot, if given: what a kilogram pays on top of any carrier's price."""
    loaded: dict[object, list[tuple[int, int, int]]] = field(default_factory=dict, init=False, compare=False)
    """Loads already worked out, so that a stopped run need not work them out again."""

    def standing(self, lot: int) -> tuple[int, float, int]:
        """The lower goes first: by priority, then by fee, and then the longer it has waited."""
        return self.levels[lot], self.fees[lot] if self.fees else 0.0, -self.lots[lot].days_waited


def _billed_by_weight(problem: Problem) -> Problem:
    return replace(problem, volume_weight=None, lots=tuple(replace(lot, rate_factor=1.0) for lot in problem.lots))


class LaneNetwork:
    """Free freighters that are alike in all of this form a kind. Kinds are ordered by their cost a t·km."""

    def __init__(self, day: RemainingDay, checkpoint: Checkpoint = never, *, plain: bool = False) -> None:
        """Raises `UnfitDayError`, unless it is `plain`: with only the capacities and prices that the paper knows."""
        self.day, self.level_count = day, day.level_count
        rules = Rulebook(_billed_by_weight(day.problem), PLAIN_RULES) if plain else day.rules
        if (day.problem.trips or day.problem.transfers) and not plain:
            raise UnfitDayError("trips or transfers tie routes together")
        if day.owed and not plain:
            raise UnfitDayError("a commitment ties flights together")
        if any(rules.holding_cost(lot) is not None for lots in day.waiting.values() for lot in lots):
            raise UnfitDayError("mail may be held")
        tariffs = Tariffs(day, rules)
        ways = [(day.problem.itinerary(route), tuple(lots)) for route, lots in day.waiting.items()]
        spaces = []
        for lane, (way, lots) in enumerate(ways):
            checkpoint()
            spaces.append(tuple(self._spaces_going(tariffs, lane, way.route.name, lots)))
        self._sort_fleet(tariffs, ways, checkpoint)
        self.lanes = tuple(
            Lane(
                way,
                lots,
                tuple(day.level_of[lot.priority] for lot in lots),
                spaces[lane],
                tariffs.fees.get(lane, [0.0] * len(lots)),
            )
            for lane, (way, lots) in enumerate(ways)
        )
        self.grounded: tuple[tuple[int, ...], ...] = ((),) * len(self.lanes)

    def boarding(self, freighter: Freighter) -> tuple[int, ...]:
        """For each lane, the bits of the lots that a free freighter could take."""
        return self._boarding[freighter.name]

    def spaces(self, lane: int, freighters: Sequence[Freighter]) -> list[Space]:
        """All the lane's space once these free freighters are sent there."""
        itinerary, sent = self.lanes[lane].itinerary, []
        for one in freighters:
            kind = self._kind_of[one.name]
            tier = int(self.capacity[kind]), float(self.price[lane, kind])
            preference = itinerary.preference(one, itinerary.route.name)
            sent.append(Space(one.name, (tier,), self.boarding(one)[lane], preference))
        return [*sent, *self.lanes[lane].spaces]

    def _spaces_going(self, tariffs: Tariffs, lane: int, route: str, lots: Sequence[Lot]) -> Iterator[Space]:
        for carrier, itinerary in self.day.going[route]:
            if (bits := self.day.riders(lots, carrier, itinerary)) and (tiers := tariffs.tiers(carrier, lane)):
                yield Space(carrier.name, tiers, bits, itinerary.preference(carrier, route))

    def _sort_fleet(
        self, tariffs: Tariffs, ways: Sequence[tuple[Itinerary, Sequence[Lot]]], checkpoint: Checkpoint
    ) -> None:
        """The rules are asked about one of each set that they see alike. Sets that get the same answers are joined."""
        day, by_likeness = self.day, dict[Hashable, tuple[int, ...]]()
        self._boarding: dict[str, tuple[int, ...]] = {}
        sets, serves = [], dict[Hashable, Flags]()
        for alike in grouped(day.free_freighters, day.rules.likeness):
            if (likeness := day.rules.boarding_likeness(alike[0])) not in by_likeness:
                checkpoint()
                by_likeness[likeness] = tuple(day.riders(lots, alike[0], way) for way, lots in ways)
                serves[likeness] = np.array([bits > 0 for bits in by_likeness[likeness]], dtype=bool)
            self._boarding |= {one.name: by_likeness[likeness] for one in alike}
            if serves[likeness].any():
                sets.append((alike, serves[likeness]))
        served = np.array([lanes for _, lanes in sets], dtype=bool).reshape(len(sets), len(ways))
        tariff = tariffs.of_fleet([alike[0] for alike, _ in sets], served, checkpoint)

        joined = grouped(
            range(len(sets)), lambda at: (self.boarding(sets[at][0][0]), *(part[at].tobytes() for part in tariff))
        )
        self._kind_of = {one.name: kind for kind, own in enumerate(joined) for at in own for one in sets[at][0]}
        useful = (one for one in day.free_freighters if one.name in self._kind_of)
        self.kinds = tuple(grouped(useful, lambda one: self._kind_of[one.name]))
        self.counts = np.array([len(kind) for kind in self.kinds], dtype=np.int64)
        self.capacity, self.fixed_cost, self.price = (part[[own[0] for own in joined]].T for part in tariff)
        """The fixed cost, and the CNY a kilogram, are by lane and kind."""
