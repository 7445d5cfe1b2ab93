"""The loader for any day. It knows no rule by name, and asks the general model of each group of lanes."""

import math
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.loading.general.best_loads import BestLoads, options_for
from solver.loading.general.cut_sets import CutSets
from solver.loading.general.final_loads import load_routes, rounded_in_haste, vehicles_for
from solver.loading.general.general_model import TONNE, GeneralModel, Launch, kinds_of
from solver.loading.general.shared_days import SharedCutSets, SharedDays, SharedLoads, SharedModel
from solver.loading.linear_program import (
    LinearProgram,
)
from solver.loading.loader import SAME_WEIGHT, Allocation, Kind, Loader, Loading, Pattern, grouped
from solver.loading.remaining_day import RemainingDay, Stowage
from solver.model.arrays import Flags, Floats, Ints
from solver.model.plan import Plan
from solver.model.problem import Carrier, Freighter, Itinerary, Problem
from solver.model.stopping import Checkpoint, Interrupted, never

GroupPattern = tuple[Pattern, ...]
"""A pattern for each of the group's lanes."""
MOST_PAIRS = 60_000
"""A larger model takes too long to set up and to prove, so each lane is then offered only some of the kinds."""
_MOST_AIRPORTS = 10
"""Transfers or contracts can tie a whole day together. A group with more airports is searched a region at a time."""


class Value(NamedTuple):
    cost: float
    shortfall: Floats
    columns: Ints
    amounts: Floats
    """Of those columns. The others are 0."""
    least: bool = True
    """False if other vehicles might cost less."""

    @property
    def kilograms(self) -> dict[int, float]:
        """By column, where there are any."""
        return dict(zip(self.columns.tolist(), (self.amounts * TONNE).tolist(), strict=True))


class Group:
    """It values any choice of freighters for its lanes by one linear program, with the best vehicles that it knows."""

    def __init__(
        self,
        loader: Loader,
        lanes: Sequence[int],
        choices: Sequence[tuple[int, int]],
        checkpoint: Checkpoint,
        others: Sequence[Kind] = (),
    ) -> None:
        """`choices` are the lanes and kinds that may be paired. `others` is each kind's `Launch.others`."""
        self.lanes, self._kind_count = lanes, len(loader.kinds)
        self.routes = list(dict.fromkeys(name for lane in lanes for name in loader.itineraries[lane].route_names))
        launches = (
            Launch(
                loader.kinds[kind][0],
                loader.itineraries[lane],
                len(loader.kinds[kind]),
                loader.families[kind],
                others[kind] if others else (),
            )
            for lane, kind in choices
        )
        day = loader.day
        self.model = model = (
            SharedModel(day, self.routes, launches, checkpoint)
            if isinstance(day, SharedDays)
            else GeneralModel(day, self.routes, launches=launches, checkpoint=checkpoint)
        )
        useful = {choice: at for choice, at in zip(choices, model.count_columns, strict=True) if at is not None}
        self.launches = {choice: place for place, choice in enumerate(useful)}
        """The place of each useful lane and kind in `count_columns`."""
        self.count_columns = np.array(list(useful.values()), dtype=np.int64)
        self.vehicle_columns = np.array(model.vehicle_columns, dtype=np.int64)
        self.launch_kinds = np.array([kind for _, kind in useful], dtype=np.int64)
        self.airports = list(dict.fromkeys(name for lane, _ in useful for name in loader.itineraries[lane].route_names))
        """The routes where a launch may land."""
        self.has_choices = bool(useful or model.vehicle_columns)
        self.is_large = bool(loader.day.problem.transfers or model.owed) and len(self.airports) > _MOST_AIRPORTS
        self.options = options_for(self.is_large)
        """For HiGHS."""
        self.relaxed = np.zeros(len(useful))
        """By launch: how many fly in the whole day's relaxation, once that is solved. It guides the search."""
        self._values: dict[GroupPattern, Value] = {}
        self._loads = (
            SharedLoads(day, model, self.count_columns, self.is_large)
            if isinstance(model, SharedModel)
            else BestLoads(day, model, self.count_columns, self.is_large)
        )

    @property
    def floor(self) -> Floats:
        """The least shortfall, level by level, with as many freighters as each lane can use."""
        return self._loads.floor

    @cached_property
    def cut_sets(self) -> CutSets | SharedCutSets:
        return SharedCutSets(self.model) if isinstance(self.model, SharedModel) else CutSets(self.model)

    @property
    def valued(self) -> list[GroupPattern]:
        return list(self._values)

    def pattern_in(self, allocation: Sequence[Pattern]) -> GroupPattern:
        return tuple(allocation[lane] for lane in self.lanes)

    def placed_in(self, allocation: Sequence[Pattern], pattern: GroupPattern) -> Allocation:
        patterns = list(allocation)
        for lane, own in zip(self.lanes, pattern, strict=True):
            patterns[lane] = own
        return tuple(patterns)

    def counts_of(self, pattern: GroupPattern) -> Floats:
        """By launch."""
        counts = np.zeros(len(self.launches))
        for lane, kinds in zip(self.lanes, pattern, strict=True):
            for kind in kinds:
                counts[self.launches[lane, kind]] += 1
        return counts

    def fleet_of(self, pattern: GroupPattern) -> Ints:
        """How many of each kind it uses."""
        return np.bincount([kind for kinds in pattern for kind in kinds], minlength=self._kind_count)

    def pattern_of(self, counts: Floats) -> GroupPattern:
        patterns: dict[int, list[int]] = {lane: [] for lane in self.lanes}
        for (lane, kind), count in zip(self.launches, counts.tolist(), strict=True):
            patterns[lane] += [kind] * round(count)
        return tuple(map(tuple, patterns.values()))

    def solution_of(self, value: Value) -> Floats:
        return np.bincount(value.columns, value.amounts, len(self.model.program.cost)).astype(float)

    def usable(self, counts: Floats) -> Flags:
        return self.model.usable(self.count_columns, counts)

    def value(self, pattern: GroupPattern, checkpoint: Checkpoint = never, vehicles: Floats | None = None) -> Value:
        """The least shortfall by priority, and then the least cost, before loads are made whole kilograms.

        The search for vehicles is short, so whoever knows of good ones gives them. The value is then no worse.
        """
        known = self._values.get(pattern)
        if known is None or not (vehicles is None or known.least or np.array_equal(vehicles, self.vehicles_of(known))):
            checkpoint()
            counts = self.counts_of(pattern)
            solution, least = self._loads.best(counts, vehicles, checkpoint)
            solution[self.count_columns] = counts
            used, cost = np.flatnonzero(solution), float(self.model.program.cost @ solution)
            if known is None or cost < known.cost:
                self._values[pattern] = Value(
                    cost, self.model.shortfall(solution).round(8), used, solution[used], least
                )
        return self._values[pattern]

    def vehicles_of(self, value: Value) -> Floats:
        return self.solution_of(value)[self.vehicle_columns].round()


class JoinedModel:
    """Several groups together, which only the fleet and the shortfall tie to each other."""

    def __init__(self, groups: Sequence[Group], fleet: Ints) -> None:
        """`fleet` is how many of each kind the groups may use."""
        self.groups = groups
        firsts = np.cumsum([0, *(len(group.model.program.cost) for group in groups)])
        placed = list(zip(groups, firsts, strict=False))
        self.count_columns = np.concatenate([group.count_columns + first for group, first in placed])
        self.vehicle_columns = np.concatenate([group.vehicle_columns + first for group, first in placed])
        self.launch_kinds = np.concatenate([group.launch_kinds for group in groups])
        self.shortfall_columns = [
            np.concatenate([group.model.shortfall_columns[level] + first for group, first in placed])
            for level in range(len(groups[0].model.shortfall_columns))
        ]
        of_kind = [self.count_columns[self.launch_kinds == kind] for kind in range(len(fleet))]
        apart = LinearProgram.side_by_side([group.model.program for group in groups])
        self.program = apart.with_sums(of_kind, fleet.astype(float))
        self.links = np.zeros(len(self.program.row_upper), dtype=bool)
        """By row: whether it only tightens the relaxation."""
        first_row = 0
        for group in groups:
            self.links[first_row + np.array(list(group.model.links.values()), dtype=np.int64)] = True
            first_row += len(group.model.program.row_upper)
        self._ends = np.cumsum([len(group.launches) for group in groups])

    def within(self, limits: Sequence[float]) -> LinearProgram:
        """The program that leaves no more than so many kilograms at each of the first levels."""
        return self.program.with_sums(self.shortfall_columns[: len(limits)], np.array(limits) / TONNE)

    def shortfall_objective(self, level: int) -> Floats:
        """In kilograms."""
        return np.bincount(self.shortfall_columns[level], minlength=len(self.program.cost)).astype(float) * TONNE

    def counts_of(self, allocation: Sequence[Pattern]) -> Floats:
        """By launch."""
        return np.concatenate([group.counts_of(group.pattern_in(allocation)) for group in self.groups])

    def by_group(self, counts: Floats) -> Iterator[tuple[Group, Floats]]:
        return zip(self.groups, np.split(counts, self._ends[:-1]), strict=True)

    def allocation_in(self, allocation: Allocation, solution: Floats, checkpoint: Checkpoint) -> Allocation:
        """With the freighters of a whole solution. Each group learns of its vehicles."""
        vehicles = solution[self.vehicle_columns].round()
        for group, own in self.by_group(solution[self.count_columns]):
            given, vehicles = np.split(vehicles, [len(group.vehicle_columns)])
            group.value(group.pattern_of(own), checkpoint, given)
            allocation = group.placed_in(allocation, group.pattern_of(own))
        return allocation


class GeneralLoader(Loader):
    def __init__(
        self,
        day: RemainingDay,
        checkpoint: Checkpoint = never,
        kinds: Sequence[Kind] | None = None,
        others: Sequence[Kind] = (),
    ) -> None:
        """With `others`, each kind may also carry what any of its own others may."""
        ways = [*map(day.problem.itinerary, day.problem.route_named), *day.problem.trip_itineraries.values()]
        lanes = [one for one in ways if any(name in day.unloaded_at for name in one.route_names)]
        if kinds is None:
            kinds = day.kinds(lanes, checkpoint) if isinstance(day, SharedDays) else kinds_of(day, lanes, checkpoint)
        super().__init__(day, lanes, kinds)
        # The present schedule must be on offer, and a schedule's bound needs every choice.
        stride = 1 if isinstance(day, SharedDays) else math.ceil(self.pairs / MOST_PAIRS) or 1
        self.complete = stride == 1
        self._loaded: tuple[Stowage, dict[Hashable, Loading]] = Stowage(), {}
        self.groups = _connected(day.problem, lanes)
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
        self.has_large_group = any(group.is_large for group in self.parts)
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
            vehicles = self._vehicles(group, sent)
            key = group, sorties, tuple(vehicles.values())
            if key not in loaded:
                with suppress(Interrupted):
                    loaded[key] = load_routes(self.day, group.routes, sorties, keep, checkpoint, vehicles=vehicles)
            if (part := loaded.get(key)) is None or part.hurried:
                part = self._load_in_haste(group, sent)
            whole.stowage.update(part.stowage)
            whole.rounded_kg += part.rounded_kg
            whole.rounded_cost += part.rounded_cost
            whole.hurried |= part.hurried or self.day.numerical_trouble
        return whole

    def try_vehicles(self, allocation: Allocation, plan: Plan, checkpoint: Checkpoint) -> None:
        for group in self.parts:
            if len(group.vehicle_columns):
                group.value(
                    group.pattern_in(allocation), checkpoint, vehicles_for(group.model, self.day.beyond_pins(plan))
                )

    def sharing_a_column(
        self, carrier: Carrier, way: Itinerary, sent: Sequence[Sequence[Freighter]]
    ) -> Sequence[Carrier]:
        """A launch's load is that of all its kind's freighters on the lane. `way` may be one day's of a schedule."""
        if (kind := self.kind_of.get(carrier.name)) is None:
            return [carrier]
        lane = self.lane_of[self.day.problem.itinerary(way.route.name, way.trip_name)]
        return [one for one in sent[lane] if self.kind_of[one.name] == kind]

    def _value_of(self, group: Group, sent: Sequence[Sequence[Freighter]]) -> Value:
        return group.value(tuple(tuple(self.kind_of[one.name] for one in sent[lane]) for lane in group.lanes))

    def _vehicles(self, group: Group, sent: Sequence[Sequence[Freighter]]) -> dict[str, float]:
        counts = group.vehicles_of(self._value_of(group, sent)).tolist() if len(group.vehicle_columns) else []
        return dict(zip(group.model.by_vehicle, counts, strict=True))

    def _load_in_haste(self, group: Group, sent: Sequence[Sequence[Freighter]]) -> Loading:
        """The loads that the search found, shared equally among alike freighters."""
        shares = []
        for column, kg in self._value_of(group, sent).kilograms.items():
            if column in group.model.loads:
                carrier, itinerary, lot = group.model.loads[column]
                alike = self.sharing_a_column(carrier, itinerary, sent)
                shares += [(one, itinerary, lot, kg / len(alike)) for one in alike]
        return Loading(rounded_in_haste(self.day, shares), hurried=True)


def _connected(problem: Problem, lanes: Sequence[Itinerary]) -> list[tuple[int, ...]]:
    """The lanes, grouped so that no two groups land at the same route, carry the same mail or share a contract."""
    trips, first_of = [one for one in lanes if one.trip], dict[str, str]()
    for route in (one.route.name for one in lanes):
        if route not in first_of:
            first_of |= dict.fromkeys(problem.tied_routes([route], trips), route)
    return grouped(range(len(lanes)), lambda lane: first_of[lanes[lane].route.name])
