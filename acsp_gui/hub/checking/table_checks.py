"""The checks on the tables themselves: cells, names and how rows relate."""

from collections import Counter
from collections.abc import Iterator

from acsp_gui.hub.airports.network import route_meant
from acsp_gui.hub.checking.findings import Finding, Fix, Places, Severity, summarised
from acsp_gui.hub.checking.fixes import AddTable, AddUp, DeleteRow, route_fixes
from acsp_gui.hub.tables.carrier_matching import codeshare_groups
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import (
    CLASSES,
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
    SETTINGS,
    TABLES,
    TRIPS,
    Row,
    Table,
    column_in_row,
)
from acsp_gui.hub.tables.day_labels import UNDATED, carried_since
from acsp_gui.hub.tables.route_names import RouteNames, aliases_of
from acsp_gui.hub.tables.values.cells import show
from acsp_gui.hub.tables.values.days import lacks_year, weekday_of
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.tables.values.weekdays import EVERY_DAY
from acsp_gui.language import Message

_HEAVIEST_TONNES = {FREIGHTERS.key: 1000, FLIGHTS.key: 5000, DEMAND.key: 100_000}
_MOST_SUGGESTIONS = 200
_NAMED_BY = (
    (ROUTES, "route"),
    (FREIGHTERS, "freighter"),
    (SETTINGS, "setting"),
    (DEMAND, "route"),
    (CLASSES, "class"),
    (TRIPS, "trip"),
)
_NAMING_ROUTES = (
    *((table, "route") for table in (FLIGHTS, DEMAND, PINS, TRIPS, FREIGHTER_TERMS, RATES)),
    (TRIPS, "stop"),
)


class TableChecks:
    def __init__(self, places: Places, routes: RouteNames, days: list[str]) -> None:
        self._places, self._dataset, self._routes, self._days = places, places.dataset, routes, days

    def all(self) -> Iterator[Finding]:
        for table in (table for table in TABLES if table is not SCENARIOS):
            if table.key in self._dataset.tables:
                yield from summarised(self._cells(table))
            elif table.required:
                needed = ", ".join(str(column.name) for column in table.columns if column.required)
                why = Message(
                    "There is no {table} table. Add a sheet with these headers: {columns}.",
                    table=table.name,
                    columns=needed,
                )
                yield Finding(Severity.ERROR, why, table=table.key, fixes=(AddTable(table),))
        if self._dataset.tables.get(DEMAND.key) == ():
            yield Finding(
                Severity.WARNING,
                Message("There is no mail yet. Add rows to the {table} table.", table=DEMAND.name),
                table=DEMAND.key,
            )
        yield from summarised(self._repeats())
        yield from self._unknown_routes()
        yield from self._flights()
        yield from summarised(self._days_and_weekdays())
        yield from self._missing_times()

    def _cells(self, table: Table) -> Iterator[Finding]:
        absent: set[tuple[str, str, str]] = set()
        unreadable: set[tuple[object, ...]] = set()
        doubted: set[str] = set()
        for index, row in self._places.rows(table):
            for declared in table.columns:
                column = column_in_row(declared, row.values)
                value, origin = row.values.get(column.key), row.origin
                priceless = (
                    table is FLIGHTS
                    and column.key == "rate"
                    and "variable_cost" not in row.values
                    and not self._dataset.rows(RATES)
                )
                if isinstance(value, Unreadable):
                    finding = self._places.at(Severity.ERROR, value.why, table, index, column.key)
                    # In a wide table many lots share one header cell.
                    if (place := (finding.file, finding.sheet, finding.cell)) not in unreadable:
                        unreadable.add(place)
                        yield finding
                elif value is None and (column.required or priceless):
                    key = "variable_cost" if priceless and origin and "variable_cost" in origin.cells else column.key
                    if origin is None or key in origin.cells:
                        why = Message(
                            "“{column}” is blank. Fill it in, or delete the row.", column=table.column(key).name
                        )
                        empty = [] if row.values.keys() - {"day"} else [DeleteRow(table, index, row)]
                        yield self._places.at(Severity.ERROR, why, table, index, key, *empty)
                    elif (origin.file, origin.sheet, key) not in absent:
                        absent.add((origin.file, origin.sheet, key))
                        why = Message(
                            "There is no column “{column}”. Add it, or rename the column that holds it.",
                            column=column.name,
                        )
                        yield Finding(Severity.ERROR, why, origin.file, origin.sheet, None, table.key, None, key)
                elif isinstance(value, float) and not column.is_believable(value):
                    absurd = column.key in ("capacity", "weight") and value > _HEAVIEST_TONNES.get(table.key, value)
                    if absurd or column.key not in doubted:
                        doubted.add(column.key)
                        why = Message(
                            "{value:,g} is hard to believe as “{column}”. Check the number and its unit.",
                            value=value,
                            column=column.name,
                        )
                        yield self._places.at(
                            Severity.ERROR if absurd else Severity.WARNING, why, table, index, column.key
                        )

    def _repeats(self) -> Iterator[Finding]:
        dated = any("day" in row.values for row in self._dataset.rows(DEMAND))
        for table, key in _NAMED_BY:
            first: dict[object, int] = {}
            for index, row in self._places.rows(table):
                if not isinstance(name := row.values.get(key), str):
                    continue
                identity: object = fold(name)
                if table is DEMAND:
                    if _has_fault(row, dated=dated):
                        continue  # It could not be added to its lot, and has its own message.
                    day, kind = (fold(str(row.values.get(part, ""))) for part in ("day", "class"))
                    identity = day, self._routes.resolve(name) or name, kind, fold(carried_since(row.values) or "")
                if first.setdefault(identity, index) != index:
                    other = self._places.place(table, first[identity], "weight" if table is DEMAND else key)
                    where = {"name": show(table.column(key).kind, name), "place": "!".join(other[1:])}
                    if table is DEMAND:
                        why = Message(
                            "The same day and class for “{name}” is also at {place}. Add them up in one row, or give "
                            "each its own class.",
                            **where,
                        )
                    else:
                        why = Message("“{name}” is also at {place}. Rename or delete one of them.", **where)
                    fixes = self._repeat_fixes(table, first[identity], index)
                    yield self._places.at(Severity.ERROR, why, table, index, key, *fixes)
        for index, row in self._places.rows(ROUTES):
            for alias in aliases_of(row):
                if (meant := self._routes.resolve(alias)) not in (row.values.get("route"), None):
                    why = Message(
                        "“{alias}” also means the route “{route}”. Keep it for one route only.",
                        alias=alias,
                        route=meant,
                    )
                    yield self._places.at(Severity.ERROR, why, ROUTES, index, "aliases")

    def _repeat_fixes(self, table: Table, first: int, second: int) -> Iterator[Fix]:
        rows = self._dataset.rows(table)
        if table is DEMAND and (add_up := AddUp(first, second, (rows[first], rows[second]))).loses_nothing:
            yield add_up
        if rows[first] == rows[second]:
            yield DeleteRow(table, second, rows[second])

    def _unknown_routes(self) -> Iterator[Finding]:
        for table, key in _NAMING_ROUTES if ROUTES.key in self._dataset.tables else ():
            unknown: dict[str, int] = {}
            uses: Counter[str] = Counter()
            for index, row in self._places.rows(table):
                if isinstance(name := row.values.get(key), str) and name not in self._routes:
                    unknown.setdefault(name, index)
                    uses[name] += 1
            for number, (name, index) in enumerate(unknown.items()):
                close, fixes = None, list[Fix]()
                if number < _MOST_SUGGESTIONS:
                    close = route_meant(self._dataset, name) or self._routes.suggest(name)
                    fixes += route_fixes(self._dataset, table, key, name, close)
                if close:
                    why = Message(
                        "“{name}” is not a route (rows: {count}). If it means “{route}”, correct it or add it to "
                        "that route's Aliases.",
                        name=name,
                        count=uses[name],
                        route=close,
                    )
                else:
                    why = Message(
                        "“{name}” is not a route (rows: {count}). Correct it, or add it to Routes.",
                        name=name,
                        count=uses[name],
                    )
                yield self._places.at(Severity.ERROR, why, table, index, key, *fixes)

    def _flights(self) -> Iterator[Finding]:
        rows = self._dataset.rows(FLIGHTS)
        for index, row in enumerate(rows):
            prepaid, capacity = row.values.get("prepaid"), row.values.get("capacity")
            if "rate" in row.values and "variable_cost" in row.values:
                why = Message("This flight has both a rate and a variable cost. Clear the one that does not apply.")
                yield self._places.at(Severity.ERROR, why, FLIGHTS, index, "rate")
            if isinstance(prepaid, float) and isinstance(capacity, float) and prepaid > capacity:
                why = Message("More is prepaid than the flight can carry. All of it is billed; check both numbers.")
                yield self._places.at(Severity.WARNING, why, FLIGHTS, index, "prepaid")
        for group in codeshare_groups(rows, self._routes):
            why = Message(
                "{flights} have the same route and times. If they are one aircraft, keep one row, or its hold counts "
                "several times.",
                flights=", ".join(str(rows[index].values.get("flight")) for index in group[:10]),
            )
            yield self._places.at(Severity.WARNING, why, FLIGHTS, group[1], "flight")

    def _days_and_weekdays(self) -> Iterator[Finding]:
        known = set(map(fold, self._days))
        dated = known != {fold(UNDATED)}
        for table in (DEMAND, PINS, LOCKS, DAY_CHANGES):
            for index, row in self._places.rows(table):
                day = row.values.get("day")
                if day is None and (dated if table is DEMAND else len(known) > 1):
                    why = Message(
                        "“{column}” is blank. Fill it in, or delete the row.", column=table.column("day").name
                    )
                    yield self._places.at(Severity.ERROR, why, table, index, "day")
                elif day is not None and not isinstance(day, Unreadable) and fold(str(day)) not in known:
                    why = Message("No mail is listed for {day}, so this row is not used.", day=str(day))
                    yield self._places.at(Severity.WARNING, why, table, index, "day")
        carriers = self._dataset.rows(FLIGHTS) + self._dataset.rows(FREIGHTERS)
        if any(row.values.get("weekdays", EVERY_DAY) != EVERY_DAY for row in carriers):
            labels = {
                day: index
                for index, row in self._places.rows(DEMAND)
                if isinstance(day := row.values.get("day", ""), str) and weekday_of(day) is None
            }
            for label in filter(lacks_year, labels):
                why = Message("“{day}” has no year, so its weekday is unknown. Write it as 2026-11-09.", day=label)
                yield self._places.at(Severity.ERROR, why, DEMAND, labels[label], "day")
            if labels and not any(map(lacks_year, labels)):
                why = Message("A day that is not a date has no weekday, so every carrier counts as operating on it.")
                yield self._places.at(Severity.WARNING, why, DEMAND, min(labels.values()), "day")

    def _missing_times(self) -> Iterator[Finding]:
        def route_of(row: Row) -> str | None:
            return self._routes.resolve(str(row.values.get("route")))

        classes = {fold(str(row.values.get("class"))): row.values for row in self._dataset.rows(CLASSES)}

        def has(row: Row, key: str) -> bool:
            return key in row.values or key in classes.get(fold(str(row.values.get("class", ""))), ())

        timed = {
            key: {route_of(row) for row in self._dataset.rows(DEMAND) if has(row, key)} for key in ("ready", "deadline")
        }
        needs: list[tuple[Table, str, str]] = [(FLIGHTS, "departs", "ready"), (FLIGHTS, "arrives", "deadline")]
        if any("departs" in row.values for row in self._dataset.rows(FREIGHTERS)):
            needs += [(ROUTES, "flight_time", "deadline"), (TRIPS, "leg_time", "deadline")]
        for table, key, lot_key in needs:
            if blank := [
                index
                for index, row in self._places.rows(table)
                if key not in row.values and route_of(row) in timed[lot_key]
            ]:
                why = Message(
                    "“{column}” is blank (rows: {count}), so the mail's “{time}” is not checked there. Fill it in.",
                    column=table.column(key).name,
                    count=len(blank),
                    time=DEMAND.column(lot_key).name,
                )
                yield self._places.at(Severity.WARNING, why, table, blank[0], key)


def _has_fault(lot: Row, *, dated: bool) -> bool:
    values = lot.values
    return "weight" not in values or (dated and "day" not in values) or Unreadable in map(type, values.values())
