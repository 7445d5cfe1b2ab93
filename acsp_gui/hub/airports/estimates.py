"""A new hub's tables, and routes whose distances, flight times and codes are estimated from the airport list.

A row's Estimated cell repeats each estimate, so a value that is typed over one, even in Excel, is no longer marked.
"""

from collections.abc import Mapping, Sequence

from acsp_gui.hub.airports.directory import Airport, place_of
from acsp_gui.hub.airports.network import airports_at_end, airports_of, network_of, route_meant, stated_hub
from acsp_gui.hub.tables.cell import Value
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, ROUTES, SETTINGS, TABLES, TRIPS, Row, Table
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames, aliases_of
from acsp_gui.hub.tables.values.text import fold

_CRUISE_KM_PER_MINUTE = 12.5
_TAXI_AND_CLIMB_MINUTES = 35
_UNITS = {"distance": "km", "flight_time": "min", "leg": "km", "leg_time": "min"}
_DESTINATIONS = ((FLIGHTS, "route"), (DEMAND, "route"), (TRIPS, "stop"), (TRIPS, "route"))


def _marks(row: Row) -> tuple[str, ...]:
    marks = row.values.get("estimated")
    return marks if isinstance(marks, tuple) else ()


def _marks_for(row: Row, key: str) -> tuple[str, ...]:
    if key == "aliases":
        return aliases_of(row)
    value = row.values.get(key)
    return (f"{value:g}{_UNITS[key]}",) if key in _UNITS and isinstance(value, float) else ()


def is_estimate(table: Table, row: Row, key: str) -> bool:
    return table in (ROUTES, TRIPS) and any(mark in _marks(row) for mark in _marks_for(row, key))


def with_typed(table: Table, row: Row, key: str, value: Value | None) -> Row:
    if is_estimate(table, row, key):
        row = row.with_value("estimated", tuple(m for m in _marks(row) if m not in _marks_for(row, key)) or None)
    return row.with_value(key, value)


def _with_flight(row: Row, start: Airport, end: Airport, km_key: str, time_key: str) -> Row:
    if start == end:
        return row
    km = start.km_to(end)
    minutes = 5 * round((_TAXI_AND_CLIMB_MINUTES + km / _CRUISE_KM_PER_MINUTE) / 5)
    for key, value in ((km_key, round(km)), (time_key, minutes)):
        if key not in row.values:
            row = row.with_value(key, float(value))
            row = row.with_value("estimated", (*_marks(row), *_marks_for(row, key)))
    return row


def with_aliases(route: Row, names: Sequence[str]) -> Row:
    known = {fold(name) for name in (str(route.values.get("route")), *aliases_of(route))}
    new = {fold(name): name for name in names if fold(name) not in known}
    return route.with_value("aliases", (*aliases_of(route), *new.values())) if new else route


def estimated_route(route: Row, hub: Airport | None, taken: RouteNames) -> Row:
    """With its blanks filled. It gets its airport's code, unless that already means a route."""
    airports = airports_of(route)
    if not airports:
        return route
    if hub:
        route = _with_flight(route, hub, airports[0], "distance", "flight_time")
    code = airports[0].code
    if len(airports) == 1 and code not in taken and (coded := with_aliases(route, [code])) is not route:
        return coded.with_value("estimated", (*_marks(route), code))
    return route


def route_row(dataset: Dataset, name: str) -> Row:
    return estimated_route(Row({"route": name}), network_of(dataset).hub, RouteNames(dataset.rows(ROUTES)))


def unrouted_names(dataset: Dataset) -> list[str]:
    """The destinations that match no route, each once, the timetable's first."""
    routes = RouteNames(dataset.rows(ROUTES))
    named = dict.fromkeys(row.values.get(key) for table, key in _DESTINATIONS for row in dataset.rows(table))
    return list({fold(name): name for name in named if isinstance(name, str) and name not in routes}.values())


def with_destination(dataset: Dataset, hub: Airport, name: str, airports: Sequence[Airport]) -> Dataset:
    """The name comes to mean the route to these airports. Routes to several of them become one, of this name."""
    rows: list[Row] = list(dataset.rows(ROUTES))
    same = [at for at, row in enumerate(rows) if set(airports).intersection(airports_of(row))]
    # The codes record which of a city's airports were chosen.
    codes = [airport.code for airport in airports] if len(airports_at_end(name)) > 1 else []
    if not same:
        rows.append(estimated_route(with_aliases(Row({"route": name}), codes), hub, RouteNames(rows)))
    elif len(airports) == 1 or len(same) == 1:
        rows[same[0]] = with_aliases(rows[same[0]], [name, *codes])
    else:
        names = [text for at in same for text in (str(rows[at].values["route"]), *aliases_of(rows[at]))]
        rows[same[0]] = with_aliases(rows[same[0]].with_value("route", name), [*names, *codes])
        rows = [row for at, row in enumerate(rows) if at not in same[1:]]
    return dataset.with_rows(ROUTES, rows)


def with_estimates(dataset: Dataset, cities: Mapping[str, Sequence[Airport]] | None = None) -> Dataset:
    """Where the hub is stated, destinations get their routes, and routes and legs with no distance get one.

    `cities` settles the names that could mean several airports. The others of that kind are left alone.
    """
    hub = stated_hub(dataset)
    if hub is None:
        return dataset
    for name in unrouted_names(dataset):
        if len(airports := airports_at_end(name)) == 1 and airports[0] != hub and not _is_torn(dataset, name):
            dataset = with_destination(dataset, hub, name, airports)
    for name, chosen in (cities or {}).items():
        if place_of(chosen):
            dataset = with_destination(dataset, hub, name, chosen)
    return _with_legs(_with_distances(dataset, hub))


def _is_torn(dataset: Dataset, name: str) -> bool:
    """Whether several routes go to that airport, so that only the operator can say which is meant."""
    (airport,) = airports_at_end(name)
    return route_meant(dataset, name) is None and any(airport in airports_of(row) for row in dataset.rows(ROUTES))


def _with_distances(dataset: Dataset, hub: Airport) -> Dataset:
    old = dataset.rows(ROUTES)
    rows: list[Row] = list(old)
    for at, row in enumerate(old):
        if "distance" not in row.values:
            rows[at] = estimated_route(row, hub, RouteNames(rows))
    return dataset if tuple(rows) == old else dataset.with_rows(ROUTES, rows)


def _with_legs(dataset: Dataset) -> Dataset:
    old = dataset.rows(TRIPS)
    if all("leg" in row.values for row in old):
        return dataset
    names, places = RouteNames(dataset.rows(ROUTES)), network_of(dataset).routes

    def filled(trip: Row) -> Row:
        stop, end = (places.get(names.resolve(str(trip.values.get(key, ""))) or "") for key in ("stop", "route"))
        return _with_flight(trip, stop, end, "leg", "leg_time") if stop and end and "leg" not in trip.values else trip

    return dataset.with_rows(TRIPS, map(filled, old))


def empty_hub(hub: Airport) -> Dataset:
    return with_hub(Dataset({table.key: () for table in TABLES if table.required}), hub)


def with_hub(dataset: Dataset, hub: Airport | None) -> Dataset:
    """A hub that the dataset states already is kept."""
    rows = dataset.rows(SETTINGS)
    if hub is None or any(row.values.get("setting") == "hub" for row in rows):
        return dataset
    return dataset.with_rows(SETTINGS, (*rows, Row({"setting": "hub", "value": hub.code})))


def open_cities(dataset: Dataset) -> dict[str, tuple[Airport, ...]]:
    """The destinations with no route that could mean several airports."""
    if (hub := stated_hub(dataset)) is None:
        return {}
    return {
        name: tuple(airport for airport in airports if airport != hub)
        for name in unrouted_names(dataset)
        if len(airports := airports_at_end(name)) > 1
    }
