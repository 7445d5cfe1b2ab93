"""The checks on the tables themselves: cells, names and how rows relate."""

from collections.abc import Iterator
from itertools import count

from acsp_gui.hub.airports.network import route_meant
from acsp_gui.hub.airports.transfers import ProposeTransfers, nearest_gateways
from acsp_gui.hub.checking.findings import Finding, Fix, Places, Severity, blank_cell_message, summarised
from acsp_gui.hub.checking.fixes import AddTable, AddUp, DeleteRow, route_fixes
from acsp_gui.hub.checking.road_checks import towns_in
from acsp_gui.hub.tables.carrier_matching import codeshare_groups, has_own_price
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import (
    CARRIER_TABLES,
    CLASSES,
    CONTRACTS,
    DAY_CHANGES,
    DEMAND,
    FLIGHTS,
    FREIGHTER_TERMS,
    FREIGHTERS,
    LOCKS,
    PINS,
    RATES,
    ROUTES,
    SCENARIOS,
    SCHEDULE,
    SETTINGS,
    TABLES,
    TRANSFERS,
    TRIPS,
    Column,
    DemandRow,
    FlightRow,
    PinRow,
    RouteRow,
    Row,
    Table,
    TransferRow,
    TripRow,
    column_in_row,
)
from acsp_gui.hub.tables.columns.common import CAPACITY, DAY, DEPARTS, ROUTE, VARIABLE_COST, WEEKDAYS, WEIGHT
from acsp_gui.hub.tables.dataset import UNDATED, carried_since
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.cells import show
from acsp_gui.hub.tables.values.days import EVERY_DAY, lacks_year, weekday_of
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message

_HEAVIEST_TONNES = {FREIGHTERS.key: 1000, FLIGHTS.key: 5000, DEMAND.key: 100_000}
_MOST_SUGGESTIONS = 200
_MOST_PROPOSALS = 10
_WITHOUT_REPEATS: tuple[Table, ...] = ROUTES, FREIGHTERS, SETTINGS, DEMAND, CLASSES, TRIPS
"""The first required column of each names its rows."""
_NAMING_ROUTES: tuple[tuple[Table, Column], ...] = (
    *(
        (table, ROUTE)
        for table in (FLIGHTS, DEMAND, PINS, TRIPS, TRANSFERS, FREIGHTER_TERMS, RATES, SCHEDULE, CONTRACTS)
    ),
    (TRIPS, TripRow.stop),
    (TRANSFERS, TransferRow.gateway),
    (PINS, PinRow.via),
)

_NO_TABLE = Message("There is no {table} table. Add a sheet with these headers: {columns}.")
_NONE_OF_THESE = Message(
    "There is no {table} table, so the plans use none. If the hub has some, add a sheet with these headers: {columns}."
)
_SAME_NAME = Message("“{name}” is also at {place}. Rename or delete one of them.")
_SAME_LOT = Message(
    "The same day and class for “{name}” is also at {place}. Add them up in one row, or give each its own class."
)
_NO_DISTANCE = Message(
    "The Distance is blank. Fill it in. If this place has no airport, add a transfer, a truck or a train to it instead."
)
_NO_ROUTE = Message("“{name}” is not a route (rows: {count}). Correct it, or add it to Routes.")
_LIKE_A_ROUTE = Message(
    "“{name}” is not a route (rows: {count}). If it means “{route}”, correct it or add it to that route's Aliases."
)


class TableChecks:
    def __init__(self, places: Places, routes: RouteNames, days: list[str]) -> None:
        self._places, self._dataset, self._routes, self._days = places, places.dataset, routes, days
        self._towns, self._proposed = towns_in(self._dataset, routes), count()

    def all(self) -> Iterator[Finding]:
        for table in (table for table in TABLES if table is not SCENARIOS):
            if table.key in self._dataset.tables:
                yield from summarised(self._cells(table))
            elif table.required and not (table in CARRIER_TABLES and self._is_new):
                yield self._missing(table)
        if self._dataset.tables.get(DEMAND.key) == () and not self._dataset.history.closed:
            why = Message("There is no mail yet. Add rows to the {table} table.", table=DEMAND.name)
            yield Finding(Severity.WARNING, why, table=DEMAND.key)
        yield from summarised([*self._repeats(), *self._shared_aliases()])
        yield from self._unknown_routes()
        yield from self._flights()
        yield from summarised(self._days_and_weekdays())
        yield from self._missing_times()

    @property
    def _is_new(self) -> bool:
        """A new hub is not asked for its carriers before it has mail."""
        return self._dataset.tables.get(DEMAND.key) == () and not self._dataset.has_carriers

    def _missing(self, table: Table) -> Finding:
        needed = ", ".join(str(column.name) for column in table.columns if column.required)
        if self._dataset.does_without(table):
            why = _NONE_OF_THESE.filled(table=table.name, columns=needed)
            none = AddTable(table, Message("This hub has none"))
            return Finding(Severity.WARNING, why, table=table.key, fixes=(none,))
        why = _NO_TABLE.filled(table=table.name, columns=needed)
        return Finding(Severity.ERROR, why, table=table.key, fixes=(AddTable(table, Message("Add an empty table")),))

    def _cells(self, table: Table) -> Iterator[Finding]:
        absent: set[tuple[str, str, str]] = set()
        unreadable: set[tuple[object, ...]] = set()
        doubted: set[str] = set()
        rate, filled = FlightRow.rate, self._dataset.filled_keys(table)
        columns = [column for column in table.columns if column.required or column.key in filled or column is rate]
        for index, row in self._places.rows(table):
            for declared in columns:
                column = column_in_row(declared, row) if table is SETTINGS else declared
                value, origin = row.cell(column), row.origin
                priceless = column is rate and not has_own_price(row) and not self._dataset.rows(RATES)
                if isinstance(value, Unreadable):
                    finding = self._places.at(Severity.ERROR, value.why, table, index, column)
                    # In a wide table many lots share one header cell.
                    if (place := (finding.file, finding.sheet, finding.cell)) not in unreadable:
                        unreadable.add(place)
                        yield finding
                elif value is None and (column.required or priceless):
                    if column is RouteRow.distance and (row.get(ROUTE) or "") in self._towns:
                        continue
                    blank = VARIABLE_COST if priceless and origin and VARIABLE_COST.key in origin.cells else declared
                    if origin is None or blank.key in origin.cells:
                        yield self._blank(table, index, blank)
                    elif (origin.file, origin.sheet, blank.key) not in absent:
                        absent.add((origin.file, origin.sheet, blank.key))
                        why = Message(
                            "There is no column “{column}”. Add it, or rename the column that holds it.",
                            column=column.name,
                        )
                        yield Finding(Severity.ERROR, why, origin.file, origin.sheet, None, table.key, None, blank.key)
                elif isinstance(value, float) and not column.is_believable(value):
                    absurd = column.key in (CAPACITY.key, WEIGHT.key) and value > _HEAVIEST_TONNES.get(table.key, value)
                    if absurd or column.key not in doubted:
                        doubted.add(column.key)
                        why = Message(
                            "{value:,g} is hard to believe as “{column}”. Check the number and its unit.",
                            value=value,
                            column=column.name,
                        )
                        yield self._places.at(Severity.ERROR if absurd else Severity.WARNING, why, table, index, column)

    def _blank(self, table: Table, index: int, column: Column) -> Finding:
        row, why, fixes = self._dataset.rows(table)[index], blank_cell_message(column), list[Fix]()
        if not row.without(DAY).values:
            fixes.append(DeleteRow(table, index, row))
        elif column is RouteRow.distance and (route := row.get(ROUTE)):
            why = _NO_DISTANCE
            if next(self._proposed) < _MOST_PROPOSALS and nearest_gateways(self._dataset, route):
                fixes.append(ProposeTransfers(route))
        return self._places.at(Severity.ERROR, why, table, index, column, *fixes)

    def _repeats(self) -> Iterator[Finding]:
        dated = any(row.has(DAY) for row in self._dataset.rows(DEMAND))
        for table in _WITHOUT_REPEATS:
            column = next(column for column in table.columns if column.required)
            first: dict[object, int] = {}
            for index, row in self._places.rows(table):
                if (name := row.get(column)) is None:
                    continue
                identity: object = fold(name)
                if isinstance(row, DemandRow):
                    if _has_fault(row, dated=dated):
                        continue  # It could not be added to its lot, and has its own message.
                    day, kind = fold(str(row.day or "")), fold(row.mail_class or "")
                    identity = day, self._routes.resolve(name) or name, kind, fold(carried_since(row) or "")
                if first.setdefault(identity, index) != index:
                    other = self._places.address(table, first[identity], WEIGHT if table is DEMAND else column)
                    why = (_SAME_LOT if table is DEMAND else _SAME_NAME).filled(
                        name=show(column.kind, name), place=other
                    )
                    fixes = self._repeat_fixes(table, first[identity], index)
                    yield self._places.at(Severity.ERROR, why, table, index, column, *fixes)

    def _shared_aliases(self) -> Iterator[Finding]:
        for index, row in self._places.rows(ROUTES):
            for alias in row.aliases:
                if (meant := self._routes.resolve(alias)) not in (row.route, None):
                    why = Message(
                        "“{alias}” also means the route “{route}”. Keep it for one route only.",
                        alias=alias,
                        route=meant,
                    )
                    yield self._places.at(Severity.ERROR, why, ROUTES, index, RouteRow.aliases)

    def _repeat_fixes(self, table: Table, first: int, second: int) -> Iterator[Fix]:
        rows, lots = self._dataset.rows(table), self._dataset.rows(DEMAND)
        if table is DEMAND and (add_up := AddUp(first, second, (lots[first], lots[second]))).loses_nothing:
            yield add_up
        if rows[first] == rows[second]:
            yield DeleteRow(table, second, rows[second])

    def _unknown_routes(self) -> Iterator[Finding]:
        for table, column in _NAMING_ROUTES if ROUTES.key in self._dataset.tables else ():
            unknown: dict[str, list[int]] = {}
            for index, row in self._places.current_rows(table):
                if (name := row.get(column)) and name not in self._routes:
                    unknown.setdefault(name, []).append(index)
            for number, (name, rows) in enumerate(unknown.items()):
                close, fixes = None, list[Fix]()
                if number < _MOST_SUGGESTIONS:
                    close = route_meant(self._dataset, name) or self._routes.suggest(name)
                    fixes += route_fixes(self._dataset, table, column, name, close)
                why = (_LIKE_A_ROUTE if close else _NO_ROUTE).filled(name=name, count=len(rows), route=close)
                yield self._places.at(Severity.ERROR, why, table, rows[0], column, *fixes)

    def _flights(self) -> Iterator[Finding]:
        rows = self._dataset.rows(FLIGHTS)
        for index, row in enumerate(rows):
            if row.has(FlightRow.rate) and row.has(FlightRow.variable_cost):
                why = Message("This flight has both a rate and a variable cost. Clear the one that does not apply.")
                yield self._places.at(Severity.ERROR, why, FLIGHTS, index, FlightRow.rate)
            if row.fixed_cost == 0 and not (row.has(FlightRow.rate) or row.has(FlightRow.variable_cost)):
                why = Message("With a fixed cost of 0 and no rate, this is free. Give it a price, or clear the 0.")
                yield self._places.at(Severity.WARNING, why, FLIGHTS, index, FlightRow.fixed_cost)
            if (capacity := row.get(FlightRow.capacity)) is not None and row.prepaid > capacity * row.vehicles:
                why = Message("More is prepaid than the flight can carry. All of it is billed; check both numbers.")
                yield self._places.at(Severity.WARNING, why, FLIGHTS, index, FlightRow.prepaid)
        for group in codeshare_groups(rows, self._routes):
            names = (rows[at].flight or self._places.address(FLIGHTS, at, FlightRow.flight) for at in group[:10])
            why = Message(
                "{flights} have the same route and times. If they are one aircraft, keep one row, or its hold counts "
                "several times.",
                flights=", ".join(names),
            )
            yield self._places.at(Severity.WARNING, why, FLIGHTS, group[1], FlightRow.flight)

    def _days_and_weekdays(self) -> Iterator[Finding]:
        known = set(map(fold, self._days))
        dated = known != {fold(UNDATED)}
        for table in (DEMAND, PINS, LOCKS, DAY_CHANGES):
            for index, row in self._places.rows(table):
                if not row.has(DAY) and (dated if table is DEMAND else len(known) > 1):
                    yield self._places.at(Severity.ERROR, blank_cell_message(DAY), table, index, DAY)
                elif (day := row.day) and fold(str(day)) not in known:
                    why = Message("No mail is listed for {day}, so this row is not used.", day=str(day))
                    yield self._places.at(Severity.WARNING, why, table, index, DAY)
        carriers = self._dataset.rows(FLIGHTS) + self._dataset.rows(FREIGHTERS)
        if any(row.cell(WEEKDAYS) not in (None, EVERY_DAY) for row in carriers):
            labels = {
                label: index
                for index, row in self._places.rows(DEMAND)
                if isinstance(label := row.cell(DAY) or "", str) and weekday_of(label) is None
            }
            for label in filter(lacks_year, labels):
                why = Message("“{day}” has no year, so its weekday is unknown. Write it as 2026-11-09.", day=label)
                yield self._places.at(Severity.ERROR, why, DEMAND, labels[label], DemandRow.day)
            if labels and not any(map(lacks_year, labels)):
                why = Message("A day that is not a date has no weekday, so every carrier counts as operating on it.")
                yield self._places.at(Severity.WARNING, why, DEMAND, min(labels.values()), DemandRow.day)

    def _missing_times(self) -> Iterator[Finding]:
        classes = {fold(row.mail_class): row for row in self._dataset.rows(CLASSES) if row.mail_class}

        def routes_with(time: Column) -> set[str | None]:
            timed = {name for name, row in classes.items() if row.has(time)}
            lots = self._dataset.rows(DEMAND)
            return {
                self._routes.resolve(lot.route) for lot in lots if lot.has(time) or fold(lot.mail_class or "") in timed
            }

        ready, deadline = DemandRow.ready, DemandRow.deadline
        timed = {time: routes_with(time) for time in (ready, deadline)}
        for time, own in timed.items():
            onward = (row for row in self._dataset.rows(TRANSFERS) if row.available)
            timed[time] = own | {
                self._routes.resolve(row.gateway) for row in onward if self._routes.resolve(row.route) in own
            }
        needs: list[tuple[Table, Column, Column]] = [(FLIGHTS, DEPARTS, ready), (FLIGHTS, FlightRow.arrives, deadline)]
        if any(row.has(DEPARTS) for row in self._dataset.rows(FREIGHTERS)):
            needs += [(ROUTES, RouteRow.flight_time, deadline), (TRIPS, TripRow.leg_time, deadline)]
        for table, column, time in needs:
            routes = timed[time] - set(self._towns) if table is ROUTES else timed[time]
            if blank := [
                index
                for index, row in self._places.rows(table)
                if not row.has(column) and self._routes.resolve(row.get(ROUTE) or "") in routes
            ]:
                why = Message(
                    "“{column}” is blank (rows: {count}), so the mail's “{time}” is not checked there. Fill it in.",
                    column=column.name,
                    count=len(blank),
                    time=time.name,
                )
                yield self._places.at(Severity.WARNING, why, table, blank[0], column)


def _has_fault(lot: Row, *, dated: bool) -> bool:
    return not lot.has(WEIGHT) or (dated and not lot.has(DAY)) or Unreadable in map(type, lot.values.values())
