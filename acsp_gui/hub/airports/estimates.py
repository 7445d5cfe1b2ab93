"""A new hub's tables, and routes whose distances, flight times and codes are estimated from the airport list.

A row's Estimated cell repeats each estimate, so a value that is typed over one, even in Excel, is no longer marked.
"""

from collections.abc import Mapping, Sequence

from acsp_gui.hub.airports.cities import City
from acsp_gui.hub.airports.directory import Airport, Place, main_airport
from acsp_gui.hub.airports.network import (
    airports_at_end,
    airports_of,
    network_of,
    places_at_end,
    reached_overland,
    stated_hub,
    town_of,
    towns_at_end,
)
from acsp_gui.hub.tables.cell import Value
from acsp_gui.hub.tables.columns import (
    DEMAND,
    FLIGHTS,
    ROUTES,
    SCHEDULE,
    SETTINGS,
    TRIPS,
    Column,
    RouteRow,
    Row,
    SettingRow,
    Table,
    TransferRow,
    TripRow,
)
from acsp_gui.hub.tables.columns.common import ROUTE
from acsp_gui.hub.tables.columns.declaration import R
from acsp_gui.hub.tables.columns.routes import ESTIMATED
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames, aliases_of
from acsp_gui.hub.tables.values.text import fold

_CRUISE_KM_PER_MINUTE = 12.5
_TAXI_AND_CLIMB_MINUTES = 35
_UNITS = {
    RouteRow.distance.key: "km",
    RouteRow.flight_time.key: "min",
    TripRow.leg.key: "km",
    TripRow.leg_time.key: "min",
    TransferRow.time.key: "min",
    TransferRow.rate.key: "CNY",
}
_DESTINATIONS: tuple[tuple[Table, Column], ...] = (
    (FLIGHTS, ROUTE),
    (DEMAND, ROUTE),
    (TRIPS, TripRow.stop),
    (TRIPS, ROUTE),
)


def _marks(row: Row) -> tuple[str, ...]:
    return row.get(ESTIMATED) or ()


def _marks_for(row: Row, column: Column) -> tuple[str, ...]:
    if column is RouteRow.aliases:
        return aliases_of(row)
    value = row.get(column)
    return (f"{value:g}{_UNITS[column.key]}",) if column.key in _UNITS and value is not None else ()


def is_estimate(row: Row, column: Column) -> bool:
    return any(mark in _marks(row) for mark in _marks_for(row, column))


def with_estimate(row: R, column: Column, value: float) -> R:
    row = row.with_value(column, value)
    return row.with_value(ESTIMATED, (*_marks(row), *_marks_for(row, column)))


def with_entered(row: Row, column: Column, value: Value | None) -> Row:
    if is_estimate(row, column):
        row = row.with_value(ESTIMATED, tuple(mark for mark in _marks(row) if mark not in _marks_for(row, column)))
    return row.with_value(column, value)


def _with_flight(row: R, start: Airport, end: Airport, distance: Column, time: Column) -> R:
    if start == end:
        return row
    km = start.km_to(end)
    minutes = 5 * round((_TAXI_AND_CLIMB_MINUTES + km / _CRUISE_KM_PER_MINUTE) / 5)
    for column, value in ((distance, round(km)), (time, minutes)):
        if not row.has(column):
            row = with_estimate(row, column, float(value))
    return row


def with_aliases(route: RouteRow, names: Sequence[str]) -> RouteRow:
    known = {fold(name) for name in (route.route, *route.aliases)}
    new = {fold(name): name for name in names if fold(name) not in known}
    return route.with_value(RouteRow.aliases, (*route.aliases, *new.values())) if new else route


def estimated_route(route: RouteRow, hub: Airport | None, taken: RouteNames) -> RouteRow:
    """With its blanks filled. It gets its airport's code, unless that already means a route."""
    airports = airports_of(route)
    if not airports:
        return route
    if hub:
        route = _with_flight(route, hub, airports[0], RouteRow.distance, RouteRow.flight_time)
    code = airports[0].code
    if len(airports) == 1 and code not in taken and (coded := with_aliases(route, [code])) is not route:
        return coded.with_value(ESTIMATED, (*_marks(route), code))
    return route


def route_row(dataset: Dataset, name: str) -> RouteRow:
    hub = None if name in reached_overland(dataset) and name not in _flown_to(dataset) else network_of(dataset).hub
    return estimated_route(RouteRow(route=name), hub, RouteNames(dataset.rows(ROUTES)))


def _flown_to(dataset: Dataset) -> set[str]:
    by_air = {row.route for row in dataset.rows(FLIGHTS) if row.mode == "air"}
    filed = {row.route for row in dataset.rows(SCHEDULE) if row.route}
    return by_air | filed | {name for row in dataset.rows(TRIPS) for name in (row.stop, row.route)}


def _unrouted_places(dataset: Dataset) -> dict[str, tuple[Place, ...]]:
    """What each destination with no route could be. One that an aircraft goes to is no town."""
    flown = _flown_to(dataset)
    return {name: airports_at_end(name) if name in flown else places_at_end(name) for name in unrouted_names(dataset)}


def unrouted_names(dataset: Dataset) -> list[str]:
    """The destinations that match no route, each once, the timetable's first."""
    routes = RouteNames(dataset.rows(ROUTES))
    named = dict.fromkeys(row.get(column) for table, column in _DESTINATIONS for row in dataset.rows(table))
    return list({fold(name): name for name in named if name and name not in routes}.values())


def with_destination(dataset: Dataset, hub: Airport, name: str, airports: Sequence[Airport]) -> Dataset:
    """The name comes to mean the route to these airports. Routes to several of them become one, of this name."""
    rows = list(dataset.rows(ROUTES))
    same = [at for at, row in enumerate(rows) if set(airports).intersection(airports_of(row))]
    # The codes record which of a city's airports were chosen.
    codes = [airport.code for airport in airports] if len(places_at_end(name)) > 1 else []
    if not same:
        rows.append(estimated_route(with_aliases(RouteRow(route=name), codes), hub, RouteNames(rows)))
    elif len(airports) == 1 or len(same) == 1:
        rows[same[0]] = with_aliases(rows[same[0]], [name, *codes])
    else:
        names = [text for at in same for text in (rows[at].route, *rows[at].aliases)]
        rows[same[0]] = with_aliases(rows[same[0]].with_value(RouteRow.route, name), [*names, *codes])
        rows = [row for at, row in enumerate(rows) if at not in same[1:]]
    return dataset.with_rows(ROUTES, rows)


def _with_town(dataset: Dataset, name: str, town: City) -> Dataset:
    """The name comes to mean the route to this town, which has no distance."""
    rows = list(dataset.rows(ROUTES))
    named = RouteNames(rows).resolve(town.chinese)
    for at, row in enumerate(rows):
        if row.route == named if named else town_of(row) == town:
            rows[at] = with_aliases(row, [name])
            return dataset.with_rows(ROUTES, rows)
    # The Chinese name records which namesake was chosen.
    row = with_aliases(RouteRow(route=name), [town.chinese] if len(places_at_end(name)) > 1 else [])
    return dataset.with_rows(ROUTES, (*rows, row))


def with_estimates(dataset: Dataset, cities: Mapping[str, Sequence[Place]] | None = None) -> Dataset:
    """Where the hub is stated, destinations get their routes, and routes and legs with no distance get one.

    `cities` settles the names that could mean several places. The others of that kind are left alone.
    """
    hub = stated_hub(dataset)
    if hub is None:
        return dataset
    for name, places in _unrouted_places(dataset).items():
        if len(places) == 1 and places[0] != hub and not _has_several_routes(dataset, name):
            dataset = _with_place(dataset, hub, name, places)
    for name, chosen in (cities or {}).items():
        dataset = _with_place(dataset, hub, name, chosen)
    return _with_legs(_with_distances(dataset, hub))


def _with_place(dataset: Dataset, hub: Airport, name: str, places: Sequence[Place]) -> Dataset:
    if len(places) == 1 and isinstance(places[0], City):
        return _with_town(dataset, name, places[0])
    airports = [place for place in places if isinstance(place, Airport)]
    return with_destination(dataset, hub, name, airports) if main_airport(places) else dataset


def _has_several_routes(dataset: Dataset, name: str) -> bool:
    """Whether several routes go to that airport, so that only the operator can say which is meant."""
    airports = set(airports_at_end(name))
    return bool(airports) and sum(bool(airports.intersection(airports_of(row))) for row in dataset.rows(ROUTES)) > 1


def _with_distances(dataset: Dataset, hub: Airport) -> Dataset:
    old = dataset.rows(ROUTES)
    rows = list(old)
    blank = [(at, row) for at, row in enumerate(old) if not row.has(RouteRow.distance) and airports_of(row)]
    overland = reached_overland(dataset) if blank else set()
    for at, row in blank:
        # A blank says that no freighter lands there. Fuzhou alone may be the town, and not the airport.
        if row.route not in overland and (row.aliases or not towns_at_end(row.route)):
            rows[at] = estimated_route(row, hub, RouteNames(rows))
    return dataset if tuple(rows) == old else dataset.with_rows(ROUTES, rows)


def _with_legs(dataset: Dataset) -> Dataset:
    old = dataset.rows(TRIPS)
    if all(row.has(TripRow.leg) for row in old):
        return dataset
    names, places = RouteNames(dataset.rows(ROUTES)), network_of(dataset).routes

    def filled(trip: TripRow) -> TripRow:
        stop, end = (places.get(names.resolve(name) or "") for name in (trip.stop, trip.route))
        if stop and end and not trip.has(TripRow.leg):
            return _with_flight(trip, stop, end, TripRow.leg, TripRow.leg_time)
        return trip

    return dataset.with_rows(TRIPS, map(filled, old))


def empty_hub(hub: Airport) -> Dataset:
    return with_hub(Dataset({table.key: () for table in (ROUTES, DEMAND)}), hub)


def with_hub(dataset: Dataset, hub: Airport | None) -> Dataset:
    """A hub that the dataset states already is kept."""
    rows = dataset.rows(SETTINGS)
    if hub is None or any(row.setting == "hub" for row in rows):
        return dataset
    return dataset.with_rows(SETTINGS, (*rows, SettingRow(setting="hub", value=hub.code)))


def ambiguous_cities(dataset: Dataset) -> dict[str, tuple[Place, ...]]:
    """The destinations with no route that could mean several places."""
    if (hub := stated_hub(dataset)) is None:
        return {}
    return {
        name: tuple(place for place in places if place != hub)
        for name, places in _unrouted_places(dataset).items()
        if len(places) > 1
    }
