"""The loader for any day: it knows no rule by name, and asks the general model."""

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np

from solver.loading.general.final_loads import load_routes
from solver.loading.general.general_model import TONNE
from solver.loading.general.groups import Group, GroupPattern
from solver.loading.general.offers import kinds_of
from solver.loading.loader import SAME_WEIGHT, Allocation, Kind, Loader, Loading, grouped
from solver.loading.remaining_day import RemainingDay, Stowage
from solver.model.arrays import Floats
from solver.model.problem import Freighter, Itinerary, connected_routes
from solver.model.stopping import Checkpoint, Interrupted, never

MOST_PAIRS = 60_000
"""A larger model takes too long to set up and to prove, so each lane is then offered only some of the kinds."""


class GeneralLoader(Loader):
    def __init__(
        self,
        day: RemainingDay,
        checkpoint: Checkpoint = never,
        kinds: Sequence[Kind] | None = None,
        others: Sequence[Kind] = (),
    ) -> None:
        """With `others`, each kind may also carry what any of its own others may."""
        lanes = [one for one in day.problem.itineraries if any(name in day.waiting for name in one.route_names)]
        super().__init__(day, lanes, kinds_of(day, lanes, checkpoint) if kinds is None else kinds)
        stride = math.ceil(self.pairs / MOST_PAIRS) or 1
        self.complete = stride == 1
        self._loaded: tuple[Stowage, dict[Hashable, Loading]] = Stowage(), {}
        self.groups = _connected(lanes)
        self.parts = [
            Group(
                self,
                members,
                [(lane, kind) for lane in members for kind in range(lane % stride, len(self.kinds), stride)],
                checkpoint,
                others,
            )
            for members in self.groups
        ]
        self.group_of = {lane: group for group in self.parts for lane in group.lanes}
        self.whole_loads, self.serves = False, np.zeros((len(lanes), len(self.kinds)), dtype=bool)
        for choice in (choice for group in self.parts for choice in group.launches):
            self.serves[choice] = True

    @cached_property
    def floor(self) -> Floats:
        return sum((group.floor for group in self.parts), np.zeros(self.day.level_count))

    def dearest(self) -> tuple[float, float]:
        programs = [(group.model.program, group.count_columns) for group in self.parts]
        kilogram = max(np.delete(program.cost, counts).max() for program, counts in programs) / TONNE
        launch = max(program.cost[counts].max(initial=0) for program, counts in programs)
        return kilogram, launch + kilogram * max(alike[0].capacity_kg for alike in self.kinds)

    def values(self, allocation: Allocation, checkpoint: Checkpoint = never) -> tuple[Floats, Floats]:
        values = [group.value(group.pattern_in(allocation), checkpoint) for group in self.parts]
        shortfalls = np.array([value.shortfall for value in values]).reshape(-1, self.day.level_count)
        return np.array([value.cost for value in values]), shortfalls

    def least_shortfall(self, more_urgent: Sequence[float]) -> float:
        # Where the more urgent mail is further short than its floor, it may leave room for more of this level.
        at_floor = np.all(np.array(more_urgent) <= self.floor[: len(more_urgent)] + SAME_WEIGHT)
        return float(self.floor[len(more_urgent)]) if self.complete and at_floor else 0.0

    def load(self, sent: Sequence[Sequence[Freighter]], keep: Stowage, checkpoint: Checkpoint) -> Loading:
        # A run loads plan after plan against the same `keep`, and most groups stay as they were.
        if keep != self._loaded[0]:
            self._loaded = keep, {}
        whole, loaded = Loading(Counter()), self._loaded[1]
        for group in self.parts:
            sorties = tuple((freighter, self.itineraries[lane]) for lane in group.lanes for freighter in sent[lane])
            if (group, sorties) not in loaded:
                with suppress(Interrupted):
                    loaded[group, sorties] = load_routes(self.day, group.routes, sorties, keep, checkpoint)
            if (part := loaded.get((group, sorties))) is None or part.hurried:
                part = self._load_in_haste(group, sent)
            whole.stowage.update(part.stowage)
            whole.rounded_kg += part.rounded_kg
            whole.rounded_cost += part.rounded_cost
            whole.hurried |= part.hurried or self.day.numerical_trouble
        return whole

    def _load_in_haste(self, group: Group, sent: Sequence[Sequence[Freighter]]) -> Loading:
        """The loads that the search found, shared equally among alike freighters and rounded down."""
        pattern: GroupPattern = tuple(tuple(self.kind_of[one.name] for one in sent[lane]) for lane in group.lanes)
        value, stowage = group.value(pattern), Stowage()
        for column, kg in value.kilograms.items():
            if column in group.model.loads:
                carrier, itinerary, lot = group.model.loads[column]
                names = [carrier.name]
                if (kind := self.kind_of.get(carrier.name)) is not None:
                    names = [one.name for one in sent[self.lane_of[itinerary]] if self.kind_of[one.name] == kind]
                for name in names:
                    stowage[name, lot.key] = int(kg / len(names) + 1e-6)
        return Loading(+stowage, hurried=True)


def _connected(lanes: Sequence[Itinerary]) -> list[tuple[int, ...]]:
    """The lanes, grouped so that no two groups land at the same route."""
    trips, first_of = [one.route_names for one in lanes if one.trip], dict[str, str]()
    for route in (one.route.name for one in lanes):
        if route not in first_of:
            first_of |= dict.fromkeys(connected_routes([route], trips), route)
    return grouped(range(len(lanes)), lambda lane: first_of[lanes[lane].route.name])
