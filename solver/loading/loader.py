"""What every method needs of a day: the choices for the free fleet, and the best loads that follow from a choice."""

from abc import ABC, abstractmethod
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np

from solver.loading.remaining_day import RemainingDay, Stowage, stowage_of
from solver.model.arrays import Flags, Floats, Ints
from solver.model.plan import Plan
from solver.model.problem import Freighter, Itinerary
from solver.model.stopping import Checkpoint, never

T = TypeVar("T")
Kind = tuple[Freighter, ...]
"""Free freighters that can carry the same mail at the same cost."""
Pattern = tuple[int, ...]
"""The kinds of the freighters sent down one lane, in rising order."""
Allocation = tuple[Pattern, ...]
"""A pattern for each lane. It settles a plan, because the best loads then follow."""
_FAMILY_SPREAD = 1.16
"""Aircraft of one type differ by up to 7% either way."""
# A search weighs each priority level 1,000 times the next, or less if the levels would then span more than 100,000:
# beyond that, rounding in the weighted sum hides differences of cost. Both are chosen. Proofs use neither.
_LEVEL_RATIO, _WIDEST_LEVEL_RATIO = 1e3, 1e5
SAME_WEIGHT = 1e-3
"""Kilograms. Shortfalls this close differ only by the tolerance of a linear program, 1e-7 of a tonne in each row."""


@dataclass
class Loading:
    stowage: Stowage
    rounded_kg: float = 0.0
    rounded_cost: float = 0.0
    """With `rounded_kg`, the most by which making the loads whole kilograms has moved the shortfall and the cost."""
    hurried: bool = False
    """Whether a stop, or numerical trouble, kept them from being made the best ones."""


def sorties_in(allocation: Allocation) -> list[tuple[int, int]]:
    """The lane and the kind of each freighter that flies."""
    return [(lane, kind) for lane, pattern in enumerate(allocation) for kind in pattern]


def grouped(things: Iterable[T], key: Callable[[T], Hashable]) -> list[tuple[T, ...]]:
    groups: defaultdict[Hashable, list[T]] = defaultdict(list)
    for thing in things:
        groups[key(thing)].append(thing)
    return [tuple(group) for group in groups.values()]


class Loader(ABC):
    """A lane is an itinerary that has mail waiting. A group is a set of lanes whose loads depend on no other's."""

    groups: Sequence[Sequence[int]]
    serves: Flags
    """By lane and kind: whether it is worth sending."""
    complete: bool = True
    """Whether every choice is on offer, so that what is proven of them is true of the day."""
    has_large_group: bool = False
    whole_loads: bool
    """Whether the best loads are always whole kilograms."""

    def __init__(self, day: RemainingDay, itineraries: Sequence[Itinerary], kinds: Sequence[Kind]) -> None:
        self.day, self.itineraries, self.kinds = day, itineraries, kinds
        self.lane_of = {itinerary: lane for lane, itinerary in enumerate(itineraries)}
        self.kind_of = {freighter.name: kind for kind, alike in enumerate(kinds) for freighter in alike}
        self.counts = np.array([len(alike) for alike in kinds], dtype=np.int64)
        self.grounded: Allocation = ((),) * len(itineraries)
        self.pairs = len(kinds) * sum(
            len(day.unloaded_at.get(name, ()))
            for one in itineraries
            if one.route.has_airport
            for name in one.route_names
        )
        """Of a lot and a kind that might carry it: the size of the general model."""

    @abstractmethod
    def values(self, allocation: Allocation, checkpoint: Checkpoint = never) -> tuple[Floats, Floats]:
        """What each group adds to the base cost, and its shortfall summed down the priority levels."""

    @abstractmethod
    def least_shortfall(self, more_urgent: Sequence[float]) -> float:
        """The next level's shortfall even with the whole fleet, for plans that leave no more at the earlier levels."""

    @abstractmethod
    def load(self, sent: Sequence[Sequence[Freighter]], keep: Stowage, checkpoint: Checkpoint) -> Loading:
        """The best loads of the waiting mail, moving the least from `keep`. It hurries once the checkpoint raises."""

    @abstractmethod
    def dearest(self) -> tuple[float, float]:
        """No kilogram, and no freighter with its load, costs more."""

    def try_vehicles(self, allocation: Allocation, plan: Plan, checkpoint: Checkpoint) -> None:  # noqa: B027
        """Value the allocation with the vehicles that the plan pays for, unless cheaper ones are known."""

    @cached_property
    def families(self) -> list[int]:
        """By kind. A family is an aircraft type or, where none is given, kinds of about the same capacity."""
        heads: dict[Hashable, int] = {}
        families, smallest = [0] * len(self.kinds), 0
        for kind in sorted(range(len(self.kinds)), key=lambda kind: self.kinds[kind][0].capacity_kg):
            freighter = self.kinds[kind][0]
            if freighter.capacity_kg > smallest * _FAMILY_SPREAD:
                smallest = freighter.capacity_kg
            families[kind] = heads.setdefault(freighter.aircraft_type or smallest, len(heads))
        return families

    def shortfall_weights(self) -> Floats:
        """Prices for a kilogram left behind that let a heuristic treat the ranked goals as one number.

        The least outweighs sending two of the dearest freighters full.
        """
        (kilogram, launch), levels = self.dearest(), self.day.level_count
        ratio = min(_LEVEL_RATIO, _WIDEST_LEVEL_RATIO ** (1 / max(1, levels - 1)))
        return np.asarray((1 + 2 * launch + kilogram) * ratio ** np.arange(levels - 1, -1, -1.0))

    def totals(self, lanes: Ints, kinds: Ints, checkpoint: Checkpoint) -> tuple[Floats, Floats]:
        """`values` summed, for each row of `lanes`. A row sends freighters of these `kinds` to lanes, or none at -1."""
        values = [self.values(self.allocation_from(row, kinds), checkpoint) for row in lanes]
        return np.array([cost.sum() for cost, _ in values]), np.array([short.sum(axis=0) for _, short in values])

    def allocation_from(self, lanes: Ints, kinds: Ints) -> Allocation:
        patterns: list[list[int]] = [[] for _ in self.itineraries]
        for kind, lane in zip(kinds.tolist(), lanes.tolist(), strict=True):
            if lane >= 0:
                patterns[lane].append(kind)
        return tuple(map(tuple, patterns))

    def idle(self, allocation: Sequence[Pattern]) -> Ints:
        flying = np.array([kind for pattern in allocation for kind in pattern], dtype=np.int64)
        return self.counts - np.bincount(flying, minlength=len(self.kinds))

    def lanes_in(self, plan: Plan) -> dict[str, int | None]:
        """The lane of each free freighter that the plan flies, or None if it flies somewhere else."""
        direct = {one.route.name: lane for one, lane in self.lane_of.items() if one.trip is None}
        trips = {one.trip.name: lane for one, lane in self.lane_of.items() if one.trip is not None}
        return {
            load.carrier: direct.get(load.unloaded_at) if load.trip is None else trips.get(load.trip)
            for load in plan.loads
            if load.carrier in self.kind_of
        }

    def allocation_of(self, lanes: Mapping[str, int | None]) -> Allocation:
        """The part of a choice of lanes that is possible."""
        wishes = ((lane, name) for name, lane in lanes.items() if lane is not None and name in self.kind_of)
        return self.allocate((lane, [self.kind_of[name]]) for lane, name in wishes)

    def allocate(self, wishes: Iterable[tuple[int, Iterable[int]]]) -> Allocation:
        """Each lane in turn gets one freighter, of the first of these kinds that serves it and has one idle, if any."""
        idle, patterns = self.counts.tolist(), [list[int]() for _ in self.itineraries]
        for lane, kinds in wishes:
            if free := [kind for kind in kinds if idle[kind] and self.serves[lane, kind]]:
                idle[free[0]] -= 1
                patterns[lane].append(free[0])
        return tuple(tuple(sorted(pattern)) for pattern in patterns)

    def plan(self, allocation: Allocation, keep: Plan, checkpoint: Checkpoint = never) -> tuple[Plan, Loading]:
        """Name the freighters and load them. A freighter that would carry nothing stays on the ground."""
        sent = self.name_freighters(allocation, self.lanes_in(keep))
        loading = self.load(sent, self.day.beyond_pins(keep), checkpoint)
        flown = {one.name: itinerary for itinerary, own in zip(self.itineraries, sent, strict=True) for one in own}
        stowage = loading.stowage.copy()
        stowage.update(stowage_of(self.day.pinned))
        return self.day.plan_of(stowage, flown), loading

    def name_freighters(self, allocation: Allocation, earlier: Mapping[str, int | None]) -> list[list[Freighter]]:
        """Each lane's freighters, in the order of their kinds. As many as can keep their earlier lanes.

        Of the others, the first to leave are sent.
        """
        wanted = Counter(sorties_in(allocation))
        named: list[list[Freighter]] = [[] for _ in allocation]
        spare: defaultdict[int, list[Freighter]] = defaultdict(list)
        for kind, alike in enumerate(self.kinds):
            for freighter in alike:
                if (lane := earlier.get(freighter.name)) is not None and wanted[lane, kind]:
                    wanted[lane, kind] -= 1
                    named[lane].append(freighter)
                else:
                    spare[kind].append(freighter)
            # Diverting a freighter that is already launched disturbs the ramp less than swapping it for an idle one.
            spare[kind].sort(key=lambda freighter: (freighter.name not in earlier, freighter.departs or 0))
        for lane, kind in wanted.elements():
            named[lane].append(spare[kind].pop(0))
        return [sorted(freighters, key=lambda freighter: self.kind_of[freighter.name]) for freighters in named]
