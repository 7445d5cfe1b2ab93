"""Turns a public timetable into the hub's flights: one origin, known destinations, and a capacity and rate for each.

In any table, a route may be written with the hub or a stop. The tables keep only where it ends.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from acsp_gui.files.importing.block import Block, line_of, place_of, with_cell
from acsp_gui.files.importing.choices import EVERY_ROW, IGNORE
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.ledger import Use
from acsp_gui.files.importing.vocabulary.extra_columns import ORIGIN, STOP, STOP_TIME
from acsp_gui.hub.checking.findings import Finding
from acsp_gui.hub.tables.carrier_matching import RateCard, codeshare_groups, has_own_price
from acsp_gui.hub.tables.columns import (
    CONTRACTS,
    FLIGHTS,
    RATES,
    ROUTES,
    SCHEDULE,
    TRANSFERS,
    TRIPS,
    Column,
    FlightRow,
    Kind,
    Row,
)
from acsp_gui.hub.tables.columns.common import CAPACITY, DEPARTS, ROUTE, TRIP, TYPE
from acsp_gui.hub.tables.route_names import RouteNames, places_in
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message

_ANY = ("all", "any", "*", "全部", "所有", "不限")
_HUB_OPTIONS = {"hub": Message("It is the hub"), "drop": Message("Leave those rows out")}


@dataclass
class Timetable:
    """The flights, and what the import preview needs to ask about them."""

    rows: list[Row] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    origins: Counter[str] = field(default_factory=Counter)
    hub: Sequence[str] = ()
    """The origins that are taken for the hub."""
    unknown: Counter[str] = field(default_factory=Counter)
    """Destinations that match no route, whether or not the operator has placed them."""
    incomplete: Counter[str] = field(default_factory=Counter)
    """Rows with no capacity or no price, by the keys that a default can have."""
    unfilled: bool = False
    """Whether any of those is left without a default."""
    codeshares: int = 0
    undecided: bool = False


def adapt_timetable(block: Block, rows: list[Row], routes: RouteNames, rates: RateCard) -> Timetable:
    timetable, chosen, ledger = Timetable(), block.chosen, block.ledger
    timetable.origins.update(str(row.cell(ORIGIN)) for row in rows if row.has(ORIGIN))
    matched = routes.hub_names(timetable.origins, chosen.hub)
    timetable.hub = matched or chosen.hub
    hub = set(map(fold, timetable.hub))
    if matched == [] and timetable.origins and not hub:
        why = Message("None of these flights leaves from the hub. Tick the name that means it, or choose another file.")
        timetable.findings.append(ledger.error(why))
        return timetable
    departing = [row for row in rows if not hub or not row.has(ORIGIN) or fold(str(row.cell(ORIGIN))) in hub]
    if (len(set(map(fold, timetable.origins))) > 1 and not hub) or (rows and not departing):
        why = Message(
            "The flights leave from {count} places. Choose the hub in the import preview.", count=len(timetable.origins)
        )
        timetable.findings.append(ledger.error(why))
        return timetable

    dropped: Counter[str] = Counter()
    filled = 0
    for listed in departing:
        row = listed.without(ORIGIN, TYPE)
        if (name := row.get(ROUTE)) is not None and routes and routes.resolve(name) is None:
            timetable.unknown[name] += 1
            if (route := chosen.destinations.get(name, IGNORE if chosen.drop_unknown else name)) == IGNORE:
                dropped[name] += 1
                continue
            row |= FlightRow(route=route)
            timetable.undecided |= routes.resolve(route) is None
        lacking: dict[Column, Mapping[str, float]] = {} if row.has(CAPACITY) else {CAPACITY: chosen.default_tonnes}
        if not has_own_price(row) and rates.row_for(row) is None:
            lacking[FlightRow.rate] = chosen.default_rates
        if lacking:
            keys = _default_keys(listed, routes.resolve(str(row.cell(ROUTE))))
            timetable.incomplete.update(keys)
            for column, defaults in lacking.items():
                row = row.with_value(column, next((defaults[key] for key in keys if key in defaults), None))
            timetable.unfilled |= not all(map(row.has, lacking))
            timetable.undecided |= timetable.unfilled
            filled += any(map(row.has, lacking))
        timetable.rows.append(row)

    repeats = {index for group in codeshare_groups(timetable.rows, routes) for index in group[1:]}
    timetable.codeshares = len(repeats)
    warnings = []
    if chosen.drop_codeshares and repeats:
        timetable.rows = [row for index, row in enumerate(timetable.rows) if index not in repeats]
        warnings.append(Message("Likely codeshares left out, as chosen: {count}.", count=len(repeats)))
    if dropped:
        names = ", ".join(list(dropped)[:8]) + ", …" * (len(dropped) > 8)
        warnings.append(
            Message("Flights left out, as chosen: {count}, to {names}.", count=dropped.total(), names=names)
        )
    if filled:
        warnings.append(Message("Flights given a default capacity or rate, as chosen: {count}.", count=filled))
    timetable.findings += map(ledger.warning, warnings)
    return timetable


def _default_keys(row: Row, route: str | None) -> list[str]:
    by_type = [f"type:{row.cell(TYPE)}"] if row.has(TYPE) else []
    return [*by_type, *([f"route:{route}"] if route else []), EVERY_ROW]


def with_plain_routes(block: Block, fields: Fields, rows: list[Row], routes: RouteNames) -> list[Row]:
    if block.table is ROUTES:
        return rows
    if block.table is CONTRACTS:
        rows = [_without_any(row, routes) for row in rows]
    if block.table is SCHEDULE:
        rows = [_with_trip(row, routes) for row in rows]
    names = {name for row in rows if (name := row.get(ROUTE)) is not None}
    paths = _paths(names - block.chosen.destinations.keys(), routes)
    if paths:
        rows = [_with_path(block, row, paths.get(str(row.cell(ROUTE)))) for row in rows]
    if block.table is TRANSFERS:  # They start from their gateways, and not from the hub.
        return [row.without(ORIGIN) for row in rows]
    if block.table is FLIGHTS:
        return _without_stops(block, fields, rows, routes)
    return _from_the_hub(block, rows) if paths or block.table is RATES else rows


def _without_any(row: Row, routes: RouteNames) -> Row:
    """A blank says the same."""
    said = ((column, row.get(column) or "") for column in (ROUTE, FlightRow.flight))
    return row.without(*(column for column, text in said if fold(text) in _ANY and text not in routes))


def _with_trip(row: Row, routes: RouteNames) -> Row:
    """A filed route with a stop is a trip, which the checks then look for. It must not become a direct flight."""
    name, stop = row.get(ROUTE) or "", row.get(STOP)
    *before, end = [name] if name in routes else places_in(name)
    if before and end in routes and (len(before) > 1 or before[0] in routes):
        stop = stop or (before[-1] if routes.resolve(before[-1]) != routes.resolve(end) else None)
        row = row.with_value(ROUTE, end)
    if stop and not row.has(TRIP):
        row = with_cell(row, TRIP, f"{stop}-{end}", place_of(row, ROUTE))
    return row.without(STOP)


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
        if block.ledger.ask(("hub", block.signature, start), why, place_of(row, ROUTE), _HUB_OPTIONS) == "drop":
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
