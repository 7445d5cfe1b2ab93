"""The trips that the airports' places allow and that are not listed, as rows of Trips."""

import math
from dataclasses import dataclass
from itertools import count, permutations
from statistics import median

from acsp_gui.hub.airports.directory import Airport
from acsp_gui.hub.airports.estimates import empty_hub, with_estimates
from acsp_gui.hub.airports.network import network_of
from acsp_gui.hub.tables.columns import ROUTES, TRIPS, Row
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
    row: Row
    detour: float
    """What it adds to the way from the hub to its end, as a share, along great circles."""

    @property
    def name(self) -> str:
        return str(self.row.values["trip"])

    @property
    def stop(self) -> str:
        return str(self.row.values["stop"])

    @property
    def route(self) -> str:
        return str(self.row.values["route"])

    @property
    def trip(self) -> Trip:
        figures = (_number(self.row, key) for key in ("leg", "leg_time", "ground_time", "stop_cost"))
        return Trip(self.name, self.stop, self.route, *figures)


def stop_terms(dataset: Dataset) -> StopTerms:
    rows = dataset.rows(TRIPS)
    if not rows:
        return StopTerms(_USUAL_GROUND_MINUTES, 0.0, 0)
    minutes, cost = (float(round(median(_number(row, key) for row in rows))) for key in ("ground_time", "stop_cost"))
    return StopTerms(minutes, cost, len(rows))


def new_trips(dataset: Dataset, most_detour: float) -> list[NewTrip]:
    network, listed, terms = network_of(dataset), _listed_ends(dataset), stop_terms(dataset)
    if (hub := network.hub) is None:
        return []
    at_the_stop = {
        key: value for key, value in (("ground_time", terms.ground_minutes), ("stop_cost", terms.cost)) if value
    }
    rows, detours, names = [], [], RouteNames(dataset.rows(TRIPS), "trip")
    given: set[str] = set()
    for (stop, first), (end, last) in permutations(network.routes.items(), 2):
        if len({hub, first, last}) == 3 and (stop, end) not in listed:
            detour = (hub.km_to(first) + first.km_to(last)) / hub.km_to(last) - 1
            if detour <= most_detour:
                given.add(name := _free_name(f"{hub.code}-{first.code}-{last.code}", names, given))
                rows.append(Row({"trip": name, "stop": stop, "route": end, **at_the_stop}))
                detours.append(detour)
    return [NewTrip(*pair) for pair in zip(_with_legs(dataset, hub, rows), detours, strict=True)]


def with_trip(dataset: Dataset, new: NewTrip) -> Dataset:
    """Unchanged if a trip with that stop and end is listed by now."""
    if (new.stop, new.route) in _listed_ends(dataset):
        return dataset
    name = _free_name(new.name, RouteNames(dataset.rows(TRIPS), "trip"), set())
    return dataset.with_rows(TRIPS, (*dataset.rows(TRIPS), new.row.with_value("trip", name)))


def _with_legs(dataset: Dataset, hub: Airport, trips: list[Row]) -> list[Row]:
    """Airways are longer than great circles, so an estimate could make the way with a stop the shorter. It may not."""
    routes = dataset.rows(ROUTES)
    km = {row.values.get("route"): _number(row, "distance") for row in routes}

    def no_short_cut(row: Row) -> Row:
        leg, least = _number(row, "leg"), float(math.ceil(km[row.values["route"]] - km[row.values["stop"]]))
        marks = row.values.get("estimated")
        if leg >= least or not isinstance(marks, tuple):
            return row
        marks = tuple(f"{least:g}km" if mark == f"{leg:g}km" else mark for mark in marks)
        return row.with_value("leg", least).with_value("estimated", marks)

    estimated = with_estimates(empty_hub(hub).with_rows(ROUTES, routes).with_rows(TRIPS, trips))
    return [no_short_cut(row) for row in estimated.rows(TRIPS)]


def _listed_ends(dataset: Dataset) -> set[tuple[str | None, ...]]:
    routes = RouteNames(dataset.rows(ROUTES))
    return {
        tuple(routes.resolve(str(row.values.get(key, ""))) for key in ("stop", "route")) for row in dataset.rows(TRIPS)
    }


def _free_name(wanted: str, listed: RouteNames, given: set[str]) -> str:
    names = (f"{wanted} #{number}" if number > 1 else wanted for number in count(1))
    return next(name for name in names if name not in given and name not in listed)


def _number(row: Row, key: str) -> float:
    return float(value) if isinstance(value := row.values.get(key), (int, float)) else 0.0
