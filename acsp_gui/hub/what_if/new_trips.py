"""The trips that the airports' places allow and that are not listed, as rows of Trips."""

import math
from dataclasses import dataclass
from itertools import count, permutations
from statistics import median

from acsp_gui.hub.airports.directory import Airport
from acsp_gui.hub.airports.estimates import empty_hub, with_estimates
from acsp_gui.hub.airports.network import network_of
from acsp_gui.hub.tables.columns import ROUTES, TRIPS, TripRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames
from solver.model.problem import Trip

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
    def name(self) -> str:
        return self.row.trip

    @property
    def stop(self) -> str:
        return self.row.stop

    @property
    def route(self) -> str:
        return self.row.route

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
    for (stop, first), (end, last) in permutations(network.routes.items(), 2):
        if len({hub, first, last}) == 3 and (stop, end) not in listed:
            detour = (hub.km_to(first) + first.km_to(last)) / hub.km_to(last) - 1
            if detour <= most_detour:
                given.add(name := _free_name(f"{hub.code}-{first.code}-{last.code}", names, given))
                rows.append(TripRow(trip=name, stop=stop, route=end) | at_the_stop)
                detours.append(detour)
    return [NewTrip(*pair) for pair in zip(_with_legs(dataset, hub, rows), detours, strict=True)]


def with_trip(dataset: Dataset, new: NewTrip) -> Dataset:
    """Unchanged if a trip with that stop and end is listed by now."""
    if (new.stop, new.route) in _listed_ends(dataset):
        return dataset
    name = _free_name(new.name, RouteNames(dataset.rows(TRIPS), TripRow.trip), set())
    return dataset.with_rows(TRIPS, (*dataset.rows(TRIPS), new.row.with_value(TripRow.trip, name)))


def _with_legs(dataset: Dataset, hub: Airport, trips: list[TripRow]) -> list[TripRow]:
    """Airways are longer than great circles, so an estimate could make the way with a stop the shorter. It may not."""
    routes = dataset.rows(ROUTES)
    km = {row.route: row.distance for row in routes}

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
