"""Several days that fly one schedule. Each has its own general model, and the models share only their counts."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from solver.loading.general.best_loads import BestLoads
from solver.loading.general.cut_sets import CutSets, Row
from solver.loading.general.general_model import GeneralModel, Launch, offer_of, terms_of
from solver.loading.linear_program import LinearProgram
from solver.loading.loader import Kind, grouped
from solver.loading.remaining_day import RemainingDay
from solver.model.arrays import Flags, Floats, Ints
from solver.model.problem import Freighter, Itinerary, LotKey, Problem
from solver.model.stopping import Checkpoint, never


class SharedDays(RemainingDay):
    """As a day, it has the routes, lots and freighters of them all, which is enough to name the choices.

    Only its `days` may be asked what is allowed and what it costs. The problems have no pins and no contracts.
    """

    def __init__(self, problems: Sequence[Problem], checkpoint: Checkpoint = never) -> None:
        routes = {one.name: one for day in problems for one in day.routes}
        routes |= {one.name: one for day in problems for one in day.routes if one.has_airport}
        fleet = {one.name: one for day in problems for one in day.freighters if one.operates and one.capacity_kg}
        lots = {one.key: one for day in problems for one in day.lots if one.kg}
        trips = {one.name: one for day in problems for one in day.trips}
        transfers = {(one.gateway, one.route): one for day in problems for one in day.transfers}
        every = Problem(tuple(routes.values()), tuple(fleet.values()), lots=tuple(lots.values()))
        super().__init__(replace(every, trips=tuple(trips.values()), transfers=tuple(transfers.values())))
        priorities = Problem((), lots=tuple(one for day in problems for one in day.lots)).priorities
        self.level_of = {priority: level for level, priority in enumerate(priorities)}
        self.level_count = max(1, len(priorities))
        self.days: list[RemainingDay] = []
        for problem in problems:
            checkpoint()
            self.days.append(day := RemainingDay(problem))
            day.level_of, day.level_count = self.level_of, self.level_count
        self.base_cost = sum(day.base_cost for day in self.days)

    def mean_day(self) -> Problem:
        """The day of middling weight, with each lot at its mean and every freighter that ever operates."""
        problems = sorted((day.problem for day in self.days), key=lambda day: sum(lot.kg for lot in day.lots))
        usual, kg = problems[len(problems) // 2], Counter[LotKey]()
        for problem in problems:
            kg.update({lot.key: lot.kg for lot in problem.lots})
        lots = (lot for lot in (self.problem.lot_keyed | usual.lot_keyed).values() if lot.route in usual.route_named)
        means = tuple(replace(lot, kg=kg[lot.key] // len(problems)) for lot in lots)
        fleet = (usual.carrier_named.get(one.name, one) for one in self.free_freighters)
        freighters = tuple(replace(one, operates=True) for one in fleet if isinstance(one, Freighter))
        return replace(usual, freighters=freighters, lots=means)

    def kinds(self, lanes: Sequence[Itinerary], checkpoint: Checkpoint) -> list[Kind]:
        """Freighters that are alike on every day."""

        def seen(freighter: Freighter) -> Hashable:
            return tuple(own and day.rules.likeness(own) for day in self.days for own in [_on(day, freighter)])

        joined = [grouped(self.free_freighters, seen)] if self.free_freighters else []
        for day in self.days:
            for lane in lanes:
                checkpoint()
                joined = [part for sets in joined for part in _told_apart(day, sets, lane)]
        return [tuple(freighter for alike in sets for freighter in alike) for sets in joined]


def _on(day: RemainingDay, freighter: Freighter) -> Freighter | None:
    """As it is on that day, if it operates."""
    own = day.problem.carrier_named.get(freighter.name)
    return own if isinstance(own, Freighter) and own.operates else None


def _way(day: RemainingDay, lane: Itinerary) -> Itinerary | None:
    if lane.trip is None:
        return day.problem.itinerary(lane.route.name) if lane.route.name in day.problem.route_named else None
    way = day.problem.trip_itineraries.get(lane.trip.name)
    return way if way and way.route_names == lane.route_names else None


def _launch_cost(day: RemainingDay, freighter: Freighter, lane: Itinerary) -> float:
    """What it pays even if empty. It is infinite if the freighter operates and cannot go that way."""
    if (own := _on(day, freighter)) is None:
        return 0.0
    if (way := _way(day, lane)) is None or day.rules.forbidding(own, way):
        return math.inf
    return sum(charge.amount(0.0) for charge in day.rules.charges(own, way))


def _told_apart(day: RemainingDay, sets: list[Kind], lane: Itinerary) -> list[list[Kind]]:
    def terms(alike: Kind) -> Hashable:
        own, way = _on(day, alike[0]), _way(day, lane)
        return _launch_cost(day, alike[0], lane), own and way and terms_of(day, own, way, anyway=True)

    return [sets] if len(sets) == 1 else [list(part) for part in grouped(sets, terms)]


class SharedModel(GeneralModel):
    """The days' models side by side, with one column for each launch, which costs what it does on them all."""

    def __init__(
        self, shared: SharedDays, routes: Sequence[str], launches: Iterable[Launch], checkpoint: Checkpoint
    ) -> None:
        costs: dict[int, float] = {}
        for at, launch in enumerate(launches := list(launches)):
            checkpoint()
            cost = sum(_launch_cost(day, launch.freighter, launch.itinerary) for day in shared.days)
            own = (one for day in shared.days if (one := _as_on(day, launch)))
            if cost < math.inf and any(offer_of(day, *one[:2]).worth_launching for day, one in own):
                costs[at] = cost
        place = {at: column for column, at in enumerate(costs)}
        self.count_columns = [place.get(at) for at in range(len(launches))]
        self.days: list[tuple[RemainingDay, GeneralModel, Ints]] = []
        """With the place here of each of its columns."""
        size, rows, self.loads, self.links, self.load_columns, self.owed = len(costs), 0, {}, {}, {}, {}
        for day in shared.days:
            flown = {place[at]: on[1] for at in costs if (on := _as_on(day, launches[at]))}
            model = GeneralModel(day, routes, launches=flown.values(), checkpoint=checkpoint)
            columns = np.full(len(model.program.cost), -1)
            for column, count in zip(flown, model.count_columns, strict=True):
                if count is not None:
                    columns[count] = column
            columns[columns < 0] = size + np.arange(added := int((columns < 0).sum()))
            placed = columns.tolist()
            self.loads |= {placed[column]: load for column, load in model.loads.items()}
            self.links |= {link: rows + row for link, row in model.links.items()}
            for count in model.vehicle_columns:
                loads = model.load_columns[count]
                self.load_columns[placed[count]] = range(placed[loads[0]], placed[loads[-1]] + 1)
            self.days.append((day, model, columns))
            size, rows = size + added, rows + len(model.program.row_upper)

        self.lots = [lot for _, model, _ in self.days for lot in model.lots]
        self.left_columns = np.concatenate([columns[model.left_columns] for _, model, columns in self.days])
        self.vehicle_columns = [int(columns[at]) for _, model, columns in self.days for at in model.vehicle_columns]
        self.shortfall_columns = [
            np.concatenate([columns[model.shortfall_columns[level]] for _, model, columns in self.days])
            for level in range(shared.level_count)
        ]
        apart = LinearProgram.side_by_side([model.program for _, model, _ in self.days])
        places, price, upper = np.concatenate([columns for *_, columns in self.days]), np.zeros(size), np.zeros(size)
        price[places] = apart.cost
        price[: len(costs)] = list(costs.values())
        np.maximum.at(upper, places, apart.upper)
        self.program = replace(apart, cost=price, upper=upper, columns=places[apart.columns])

    def usable(self, count_columns: Ints, counts: Floats) -> Flags:
        usable = np.zeros(len(self.program.cost), dtype=bool)
        for _, model, columns in self.days:
            own = np.flatnonzero(columns < len(counts))
            usable[columns] = model.usable(own, counts[columns[own]])
        return usable


def _as_on(day: RemainingDay, launch: Launch) -> tuple[RemainingDay, Launch] | None:
    own, way = _on(day, launch.freighter), _way(day, launch.itinerary)
    return (day, launch._replace(freighter=own, itinerary=way, anyway=True)) if own and way else None


class SharedLoads:
    """Once the counts are given, each day's loads and vehicles are chosen apart."""

    def __init__(self, shared: RemainingDay, model: SharedModel, count_columns: Ints, is_large: bool) -> None:
        self._shared, self._size = shared, len(model.program.cost)
        self._days = [
            (BestLoads(shared, own, np.flatnonzero(columns < len(count_columns)), is_large), columns)
            for _, own, columns in model.days
            if len(columns)
        ]

    @cached_property
    def floor(self) -> Floats:
        return sum((loads.floor for loads, _ in self._days), np.zeros(self._shared.level_count))

    def best(self, counts: Floats, vehicles: Floats | None, checkpoint: Checkpoint) -> tuple[Floats, bool]:
        solution, least, first = np.zeros(self._size), True, 0
        for loads, columns in self._days:
            checkpoint()
            own = None if vehicles is None else vehicles[first : (first := first + len(loads.vehicle_columns))]
            solution[columns], settled = loads.best(counts[columns[loads.count_columns]], own, checkpoint)
            least &= settled
        return solution, least


class SharedCutSets:
    def __init__(self, model: SharedModel) -> None:
        self._days = [(CutSets(own), columns) for _, own, columns in model.days if own.holds]

    def broken_by(self, solution: Floats, free: Flags) -> list[Row]:
        return [
            row._replace(columns=columns[row.columns])
            for cut_sets, columns in self._days
            for row in cut_sets.broken_by(solution[columns], free[columns])
        ]
