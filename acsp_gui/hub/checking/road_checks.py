"""The checks on what goes by road: transfers, and the places with no airport."""

from collections.abc import Iterator

from acsp_gui.hub.checking.findings import Finding, Fix, Places, Severity, summarised
from acsp_gui.hub.checking.fixes import DeleteRow, SetCell
from acsp_gui.hub.tables.columns import (
    DAY_CHANGES,
    FLIGHTS,
    PINS,
    ROUTES,
    TRANSFERS,
    TRIPS,
    Column,
    DayChangeRow,
    FlightRow,
    PinRow,
    RouteRow,
    Table,
    TransferRow,
    TripRow,
)
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.language import Message

_NO_GATEWAY = Message("“{route}” has no Distance, so it has no airport. Choose another gateway, or fill in {place}.")
_NO_LANDING = Message("“{route}” has no Distance, so no aircraft lands there. If it has an airport, fill in {place}.")
_NO_FLIGHT = Message(
    "“{route}” has no Distance, so no aircraft lands there. Set this row's Mode to truck or rail, or fill in {place}."
)
_NO_KILOMETRES = Message("“{route}” has no Distance to price this by. Give a rate or a fixed cost instead.")
_NEEDING_AIRPORTS: tuple[tuple[Table, Column, Message], ...] = (
    (TRANSFERS, TransferRow.gateway, _NO_GATEWAY),
    (TRIPS, TripRow.stop, _NO_LANDING),
    (TRIPS, TripRow.route, _NO_LANDING),
    (DAY_CHANGES, DayChangeRow.extra_route, _NO_LANDING),
)


def towns_in(dataset: Dataset, routes: RouteNames) -> dict[str, int]:
    """The routes that have no airport and need none, each with its row. Any other blank Distance is an error."""
    blank = {row.route: index for index, row in enumerate(dataset.rows(ROUTES)) if not row.has(RouteRow.distance)}
    if not blank or all(map(_lacks_the_column, dataset.rows(ROUTES))):
        return {}
    reached = {routes.resolve(row.route) for row in dataset.rows(TRANSFERS) if row.available}
    reached |= {routes.resolve(row.route) for row in dataset.rows(FLIGHTS) if row.mode != "air"}
    return {route: index for route, index in blank.items() if route in reached}


def _lacks_the_column(route: RouteRow) -> bool:
    return route.origin is not None and RouteRow.distance.key not in {*route.origin.cells, *route.values}


def road_findings(places: Places, routes: RouteNames) -> list[Finding]:
    return summarised([*_towns(places, routes), *_transfers(places, routes)])


def _towns(places: Places, routes: RouteNames) -> Iterator[Finding]:
    if not (towns := towns_in(places.dataset, routes)):
        return

    def refused(name: str | None, why: Message, table: Table, index: int, column: Column) -> Iterator[Finding]:
        if (town := routes.resolve(name or "")) in towns:
            why = why.filled(route=town, place=places.address(ROUTES, towns[town], RouteRow.distance))
            yield places.at(Severity.ERROR, why, table, index, column)

    for table, column, why in _NEEDING_AIRPORTS:
        for index, row in places.rows(table):
            yield from refused(row.get(column), why, table, index, column)
    for index, flight in places.rows(FLIGHTS):
        if flight.cell(FlightRow.mode) in (None, "air"):
            yield from refused(flight.route, _NO_FLIGHT, FLIGHTS, index, FlightRow.route)
        elif flight.variable_cost:
            yield from refused(flight.route, _NO_KILOMETRES, FLIGHTS, index, FlightRow.variable_cost)
    for town, index in towns.items():
        if places.dataset.rows(ROUTES)[index].flight_time:
            why = Message(
                "“{route}” has a flight time but no Distance, so no freighter lands there. Fill in the Distance, or "
                "clear the flight time.",
                route=town,
            )
            yield places.at(Severity.WARNING, why, ROUTES, index, RouteRow.distance)


def _transfers(places: Places, routes: RouteNames) -> Iterator[Finding]:
    def ends(gateway: str | None, route: str) -> tuple[str, str] | None:
        start, end = routes.resolve(gateway or ""), routes.resolve(route)
        return (start, end) if start and end else None

    rows = places.dataset.rows(TRANSFERS)
    for index, row in enumerate(rows):
        if (pair := ends(row.gateway, row.route)) and pair[0] == pair[1]:
            why = Message(
                "This transfer goes from “{route}” to itself. Change the gateway or the route.", route=pair[0]
            )
            yield places.at(Severity.ERROR, why, TRANSFERS, index, TransferRow.route, DeleteRow(TRANSFERS, index, row))
    for index, place in places.repeats(TRANSFERS, TransferRow.gateway, lambda row: ends(row.gateway, row.route)):
        why = Message("A transfer with the same gateway and route is also at {place}. Delete one of them.", place=place)
        delete = DeleteRow(TRANSFERS, index, rows[index])
        yield places.at(Severity.ERROR, why, TRANSFERS, index, TransferRow.gateway, delete)

    listed = {ends(row.gateway, row.route) for row in rows if row.available}
    for index, pin in places.rows(PINS):
        # What a lock recorded is not the operator's to correct, and has its own message.
        if (pair := ends(pin.via, pin.route)) and pair not in listed and not pin.by_lock:
            why = Message(
                "No available transfer goes from “{via}” to “{route}”. Correct this, or add one to Transfers.",
                via=pair[0],
                route=pair[1],
            )
            gateways = [one[0] for one in listed if one and one[1] == pair[1]]
            fixes: list[Fix] = [SetCell(PINS, index, pin, PinRow.via, name) for name in (*sorted(gateways), None)]
            yield places.at(Severity.ERROR, why, PINS, index, PinRow.via, *fixes[-1 if pair[0] == pair[1] else 0 :])
        if pin.at_least and not pin.has(PinRow.weight):
            why = Message("“At least” needs a weight. Enter one, or clear this.")
            clear = SetCell(PINS, index, pin, PinRow.at_least, None)
            yield places.at(Severity.ERROR, why, PINS, index, PinRow.at_least, clear)
