"""Which trips that are not listed would be worth having.

The airports' places give the candidates, a quick screen ranks them, and then each day is solved with each of the best.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import count, permutations
from statistics import median

from acsp_gui.hub.airports.directory import Airport
from acsp_gui.hub.airports.estimates import empty_hub, with_estimates
from acsp_gui.hub.airports.network import network_of
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.tables.columns import ROUTES, TRIPS, TripRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames
from solver import Problem, Result
from solver.model.problem import Trip
from solver.study.batch import Difference, difference, solve_each
from solver.study.pool import Stop
from solver.study.trip_screen import estimated_gains

_USUAL_GROUND_MINUTES = 60.0


@dataclass(frozen=True)
class StopTerms:
    """What a new trip is taken to spend at its stop: the medians of the listed trips."""

    ground_minutes: float
    cost: float
    listed: int


@dataclass(frozen=True)
class NewTrip:
    row: TripRow
    detour: float
    """What it adds to the way from the hub to its end, as a share, along great circles."""

    @property
    def trip(self) -> Trip:
        row = self.row
        return Trip(row.trip, row.stop, row.route, row.leg, row.leg_time or 0.0, row.ground_time, row.stop_cost)


def stop_terms(dataset: Dataset) -> StopTerms:
    rows = dataset.rows(TRIPS)
    if not rows:
        return StopTerms(_USUAL_GROUND_MINUTES, 0.0, 0)
    minutes, cost = median(row.ground_time for row in rows), median(row.stop_cost for row in rows)
    return StopTerms(float(round(minutes)), float(round(cost)), len(rows))


def new_trips(dataset: Dataset, most_detour: float) -> list[NewTrip]:
    network, listed, terms = network_of(dataset), _listed_ends(dataset), stop_terms(dataset)
    if (hub := network.hub) is None:
        return []
    at_the_stop = TripRow().with_value(TripRow.ground_time, terms.ground_minutes or None)
    at_the_stop = at_the_stop.with_value(TripRow.stop_cost, terms.cost or None)
    rows, detours, names = [], [], RouteNames(dataset.rows(TRIPS), TripRow.trip)
    given: set[str] = set()
    towns = {row.route for row in dataset.rows(ROUTES) if row.distance is None}
    airports = [(route, airport) for route, airport in network.routes.items() if route not in towns]
    for (stop, first), (end, last) in permutations(airports, 2):
        if len({hub, first, last}) == 3 and (stop, end) not in listed:
            detour = (hub.km_to(first) + first.km_to(last)) / hub.km_to(last) - 1
            if detour <= most_detour:
                given.add(name := _free_name(f"{hub.code}-{first.code}-{last.code}", names, given))
                rows.append(TripRow(trip=name, stop=stop, route=end) | at_the_stop)
                detours.append(detour)
    return [NewTrip(*pair) for pair in zip(_with_legs(dataset, hub, rows), detours, strict=True)]


def with_trip(dataset: Dataset, new: NewTrip) -> Dataset:
    """Unchanged if a trip with that stop and end is listed by now."""
    if (new.row.stop, new.row.route) in _listed_ends(dataset):
        return dataset
    name = _free_name(new.row.trip, RouteNames(dataset.rows(TRIPS), TripRow.trip), set())
    return dataset.with_rows(TRIPS, (*dataset.rows(TRIPS), new.row.with_value(TripRow.trip, name)))


def _with_legs(dataset: Dataset, hub: Airport, trips: list[TripRow]) -> list[TripRow]:
    """Airways are longer than great circles, so an estimate could make the way with a stop the shorter. It may not."""
    routes = dataset.rows(ROUTES)
    km = {row.route: row.distance or 0.0 for row in routes}

    def no_short_cut(row: TripRow) -> TripRow:
        least = float(math.ceil(km[row.route] - km[row.stop]))
        if row.leg >= least or not row.estimated:
            return row
        marks = tuple(f"{least:g}km" if mark == f"{row.leg:g}km" else mark for mark in row.estimated)
        return row | TripRow(leg=least, estimated=marks)

    estimated = with_estimates(empty_hub(hub).with_rows(ROUTES, routes).with_rows(TRIPS, trips))
    return [no_short_cut(row) for row in estimated.rows(TRIPS)]


def _listed_ends(dataset: Dataset) -> set[tuple[str | None, ...]]:
    routes = RouteNames(dataset.rows(ROUTES))
    return {(routes.resolve(row.stop), routes.resolve(row.route)) for row in dataset.rows(TRIPS)}


def _free_name(wanted: str, listed: RouteNames, given: set[str]) -> str:
    names = (f"{wanted} #{number}" if number > 1 else wanted for number in count(1))
    return next(name for name in names if name not in given and name not in listed)


@dataclass(frozen=True)
class TriedTrip:
    """The days with this one trip added, and the same days without it."""

    new: NewTrip
    results: tuple[Result, ...]
    base: tuple[Result, ...]

    @property
    def difference(self) -> Difference:
        return difference(self.base, self.results)

    @property
    def days_flown(self) -> int:
        return sum(self.new.row.trip in result.assessment.freighter_trips.values() for result in self.results)

    @property
    def saving(self) -> float:
        """What it saves whatever the gaps hide, or 0."""
        return self.difference.sure_saving if self.days_flown else 0.0

    @property
    def rescued_kg(self) -> int:
        """How much less is stranded, where it is proven that nothing else would have carried it."""
        if self.difference.comparable or not self.days_flown or not all(one.shortfall_proven for one in self.base):
            return 0
        before, after = (sum(sum(one.assessment.shortfall) for one in days) for days in (self.base, self.results))
        return max(0, before - after)


@dataclass(frozen=True)
class TripAdvice:
    days: tuple[str, ...]
    most_detour: float
    terms: StopTerms
    hub_known: bool
    unplaced: tuple[str, ...]
    """The routes whose airports are not known."""
    candidates: int
    tried: tuple[TriedTrip, ...] = ()
    """The best first."""
    stopped: bool = False
    scheduled: bool = False
    """Whether any of the days has a Schedule."""


def find_trips(
    checked: Checked,
    days: Sequence[str],
    *,
    most_detour: float = 0.25,
    most_tried: int = 12,
    time_limit: float = 60.0,
    workers: int | None = None,
    stop: Stop = lambda: False,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
) -> TripAdvice:
    """A stop keeps the trips whose days are all solved."""
    dataset, network = checked.dataset, network_of(checked.dataset)
    candidates, problems = new_trips(dataset, most_detour), [checked.problem(day) for day in days]
    routes = problems[0].routes if days else ()
    unplaced = tuple(route.name for route in routes if route.has_airport and route.name not in network.routes)
    advice = TripAdvice(tuple(days), most_detour, stop_terms(dataset), bool(network.hub), unplaced, len(candidates))
    advice = replace(advice, scheduled=any(one.duty for problem in problems for one in problem.freighters))
    if not candidates or not days:
        return advice

    def solved(each: Sequence[Problem], report: Callable[[int, int], None]) -> list[Result | None]:
        return solve_each(each, time_limit=time_limit, workers=workers, stop=stop, on_progress=report)

    planned = len(days) * (1 + min(most_tried, len(candidates)))
    base = tuple(filter(None, solved(problems, lambda done, _: on_progress(done, planned))))
    if len(base) < len(days):
        return replace(advice, stopped=True)
    chosen = _most_promising(candidates, problems, base, stop)[:most_tried]
    tables = (Checked(with_trip(dataset, new)) for new in chosen if not stop())
    changed = [one.problem(day) for one in tables for day in days]
    results = solved(changed, lambda done, total: on_progress(len(days) + done, len(days) + total))
    tried = [
        TriedTrip(new, own, base)
        for place, new in enumerate(chosen)
        if len(own := tuple(filter(None, results[place * len(days) : (place + 1) * len(days)]))) == len(days)
    ]
    tried.sort(key=lambda one: (-one.rescued_kg, -one.saving, not one.days_flown, one.difference.found))
    return replace(advice, tried=tuple(tried), stopped=len(tried) < len(chosen))


def _most_promising(
    candidates: Sequence[NewTrip], problems: Sequence[Problem], base: Sequence[Result], stop: Stop
) -> list[NewTrip]:
    """A trip need not fly every day, so only its good days add up. With none, its best day ranks it."""
    trips = [new.trip for new in candidates]
    by_day = [estimated_gains(*day, trips) for day in zip(problems, base, strict=True) if not stop()]

    def promise(place: int) -> tuple[float, float]:
        own = [day[place] for day in by_day]
        return sum(max(0.0, gain) for gain in own), max(own, default=-math.inf)

    return [candidates[place] for place in sorted(range(len(candidates)), key=promise, reverse=True)]
