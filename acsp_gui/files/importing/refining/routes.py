"""Routes written with the hub or a stop. The tables keep only where a route ends."""

from acsp_gui.files.importing.block import Block, line_of, place_of, with_cell
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.ledger import Use
from acsp_gui.files.importing.vocabulary.extra_columns import ORIGIN, STOP, STOP_TIME
from acsp_gui.hub.tables.columns import FLIGHTS, RATES, ROUTES, TRIPS, FlightRow, Kind, Row
from acsp_gui.hub.tables.columns.common import DEPARTS, ROUTE
from acsp_gui.hub.tables.route_names import RouteNames, places_in
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message

_OPTIONS = {"hub": Message("It is the hub"), "drop": Message("Leave those rows out")}


def with_plain_routes(block: Block, fields: Fields, rows: list[Row], routes: RouteNames) -> list[Row]:
    if block.table is ROUTES:
        return rows
    names = {name for row in rows if (name := row.get(ROUTE)) is not None}
    paths = _paths(names - block.chosen.destinations.keys(), routes)
    if paths:
        rows = [_with_path(block, row, paths.get(str(row.cell(ROUTE)))) for row in rows]
    if block.table is FLIGHTS:
        return _without_stops(block, fields, rows, routes)
    return _from_the_hub(block, rows) if paths or block.table is RATES else rows


def _paths(names: set[str], routes: RouteNames) -> dict[str, list[str]]:
    """The names that end at a route, and those that come back to where these start."""
    split = {name: places for name in names if name not in routes and len(places := places_in(name)) > 1}
    paths = {name: places for name, places in split.items() if places[-1] in routes}
    starts = {fold(places[0]) for places in paths.values()}
    paths |= {name: places for name, places in split.items() if fold(places[-1]) in starts}
    # 北京-PEK is one place under two names.
    return {
        name: places[-1:] if len(set(map(routes.resolve, places))) == 1 else places for name, places in paths.items()
    }


def _with_path(block: Block, row: Row, places: list[str] | None) -> Row:
    if places is None:
        return row
    row |= FlightRow(route=places[-1])
    if len(places) > 1 and not row.has(ORIGIN):
        row = row.with_value(ORIGIN, places[0])
    if len(places) > 2 and block.table in (FLIGHTS, TRIPS) and not row.has(STOP):
        row = row.with_value(STOP, places[-2])
    return row


def _from_the_hub(block: Block, rows: list[Row]) -> list[Row]:
    """Where rows start from several places, each place is asked about. A timetable has its own choice of hub."""
    first = {fold(str(row.cell(ORIGIN))): row for row in reversed(rows) if row.has(ORIGIN)}
    elsewhere = set()
    for start, row in reversed(first.items()) if len(first) > 1 else ():
        why = Message(
            "These rows start from {count} places, and only the hub's can be used. Is “{place}” the hub?",
            count=len(first),
            place=str(row.cell(ORIGIN)),
        )
        if block.ledger.ask(("hub", block.signature, start), why, place_of(row, ROUTE), _OPTIONS) == "drop":
            elsewhere.add(start)
    kept = [row for row in rows if fold(str(row.cell(ORIGIN) or "")) not in elsewhere]
    if len(kept) < len(rows):
        lines = set(map(line_of, rows)) - set(map(line_of, kept))
        block.ledger.take(Use.ASIDE, lines, None, Message("Not from the hub"))
        block.ledger.warn(Message("Rows from other places left out, as chosen: {count}.", count=len(lines)))
    return [row.without(ORIGIN) for row in kept]


def _without_stops(block: Block, fields: Fields, rows: list[Row], routes: RouteNames) -> list[Row]:
    """A flight serves its last airport, from its first departure or from the hub, if that is its stop."""
    at_stop = [field.index for field in fields.meaning(STOP_TIME)]
    block.ledger.take(Use.READ, block.rows, at_stop)
    stops = {name for row in rows if (name := row.get(STOP)) is not None}
    hub = set(map(fold, routes.hub_names(stops, block.chosen.hub) or block.chosen.hub))
    flights, passing = [], []
    for listed in rows:
        row, stop = listed.without(STOP, STOP_TIME), listed.cell(STOP)
        joins = isinstance(stop, str) and fold(stop) in hub
        if joins:
            row = row.with_value(ORIGIN, listed.get(STOP))
            if len(at_stop) != 2 and row.has(DEPARTS):
                why = Message("This flight starts elsewhere and stops at the hub. Check that this time is the hub's.")
                block.ledger.warn(why, place_of(row, DEPARTS))
        elif isinstance(stop, str) and stop in routes:
            passing.append(listed)
        line = line_of(row)
        for time, column in zip((FlightRow.arrives, DEPARTS), at_stop, strict=False):
            # A direct flight's times may stand under either leg.
            if (stop is None and not row.has(time)) or (joins and time is DEPARTS):
                row = with_cell(row, time, parse(Kind.CLOCK, block.grid.rows[line].get(column)), (line, column))
        flights.append(row)
    if passing:
        why = Message(
            "{flight} stops at “{stop}”, but takes mail only to its last airport (such flights: {count}). To use it "
            "for the stop too, add a row with a share of its capacity.",
            flight=str(passing[0].cell(FlightRow.flight) or ""),
            stop=str(passing[0].cell(STOP)),
            count=len(passing),
        )
        block.ledger.warn(why, place_of(passing[0], ROUTE))
    return flights
