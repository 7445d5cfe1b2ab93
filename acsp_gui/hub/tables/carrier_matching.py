"""Matches rows of Flights and Freighters to their days, their codeshares, their rates and their type."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Sequence

from acsp_gui.hub.tables.cell import Value
from acsp_gui.hub.tables.columns import FLIGHTS, RATES, FlightRow, FreighterRow, RateRow, Row
from acsp_gui.hub.tables.columns.common import AVAILABLE, DEPARTS, ROUTE, VALID_FROM, VALID_TO, WEEKDAYS
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.days import EVERY_DAY
from acsp_gui.hub.tables.values.text import fold

PERIOD_ENDS = (VALID_FROM, VALID_TO)


def period_of(row: Row) -> tuple[dt.date, dt.date]:
    first, last = row.get(VALID_FROM), row.get(VALID_TO)
    return first if isinstance(first, dt.date) else dt.date.min, last if isinstance(last, dt.date) else dt.date.max


def day_label_of(row: Row) -> str | None:
    """The day, such as W1, of a row that holds for that day alone."""
    label = row.get(VALID_FROM)
    return fold(label) if isinstance(label, str) else None


def holds_on(row: Row, day: dt.date | str) -> bool:
    """A day that is a label has no date, so no date rules a row out of it."""
    if not row.has(VALID_FROM) and not row.has(VALID_TO):
        return True
    if (label := day_label_of(row)) is not None:
        return label == fold(str(day))
    first, last = period_of(row)
    return isinstance(day, str) or first <= day <= last


def overlap(one: Row, other: Row) -> bool:
    (first, last), (start, end) = period_of(one), period_of(other)
    return first <= end and start <= last and len({day_label_of(one), day_label_of(other)} - {None}) < 2


def covers(one: Row, other: Row) -> bool:
    (first, last), (start, end) = period_of(one), period_of(other)
    return first <= start and end <= last and day_label_of(one) in (None, day_label_of(other))


def without_days(row: Row, start: Value | None, end: Value | None) -> list[Row]:
    """What is left of a row before and after a gap. If nothing is, it stays as not available."""
    gap = Row({column.key: day for column, day in zip(PERIOD_ENDS, (start, end), strict=True) if day is not None})
    if not overlap(row, gap):
        return [row]
    (first, last), (begins, ends), day = period_of(row), period_of(gap), dt.timedelta(1)
    before = [row.with_value(VALID_TO, begins - day)] if first < begins else []
    after = [row.with_value(VALID_FROM, ends + day)] if ends < last else []
    return before + after or [row.with_value(AVAILABLE, False)]


def codeshare_groups(flights: Sequence[Row], routes: RouteNames) -> list[list[int]]:
    """Rows with the same route, departure and arrival. The first of a group flies on all the days of the others."""
    alike: defaultdict[object, list[int]] = defaultdict(list)
    for index, row in enumerate(FLIGHTS.typed(flights)):
        if row.has(FlightRow.departs) and row.available and row.cell(FlightRow.mode) in (None, "air"):
            route = routes.resolve(row.route) or row.cell(ROUTE)
            alike[route, row.cell(FlightRow.departs), row.cell(FlightRow.arrives)].append(index)

    def days(index: int) -> frozenset[int]:
        return flights[index].get(FlightRow.weekdays) or EVERY_DAY

    def reach(index: int) -> tuple[int, int]:
        first, last = period_of(flights[index])
        return len(days(index)), (last - first).days

    def within(index: int, first: int) -> bool:
        return index == first or (days(index) <= days(first) and covers(flights[first], flights[index]))

    groups = []
    for indices in alike.values():
        while len(indices) > 1:
            first = max(indices, key=reach)
            covered = [index for index in indices if index != first and within(index, first)]
            if covered:
                groups.append([first, *covered])
            indices = [index for index in indices if not within(index, first)]
    return groups


def flight_names(number: str) -> tuple[str, str, str]:
    """What a rate or a contract may call a flight, the most specific first: its number, its airline, or nothing."""
    return fold(number), fold(number)[:2], ""


RateKey = tuple[str, str]
"""A route, and a flight number, an airline or nothing."""


class RateCard:
    def __init__(self, rates: Iterable[Row], routes: RouteNames) -> None:
        self._routes = routes
        self._rows = {self.key_of(row): row for row in RATES.typed(rates)}

    def key_of(self, row: Row) -> RateKey:
        route = str(row.cell(ROUTE) or "")
        return self._routes.end_of(route) or route, fold(str(row.cell(FlightRow.flight) or ""))

    def keys_for(self, flight: Row) -> list[RateKey]:
        """The most specific first."""
        route, number = self.key_of(flight)
        return [(route, name) for name in flight_names(number)]

    def row_for(self, flight: Row) -> RateRow | None:
        return next((self._rows[key] for key in self.keys_for(flight) if key in self._rows), None)


def has_own_price(flight: Row) -> bool:
    return any(map(flight.has, (FlightRow.rate, FlightRow.variable_cost, FlightRow.fixed_cost)))


def freighters_called(fleet: Sequence[FreighterRow], name: str | None) -> list[int]:
    """The rows of a Type, or else the row of one freighter. With no name, every row."""
    if name is None:
        return list(range(len(fleet)))
    of_type = [index for index, row in enumerate(fleet) if fold(row.type or "") == fold(name)]
    return of_type or [index for index, row in enumerate(fleet) if fold(row.freighter) == fold(name)]


def are_alike(one: FreighterRow, other: FreighterRow) -> bool:
    """Of one Type, or else with the same capacity and costs."""
    if one.type and other.type:
        return fold(one.type) == fold(other.type)
    name_and_schedule = (FreighterRow.freighter, DEPARTS, WEEKDAYS, AVAILABLE, *PERIOD_ENDS)
    return one.without(*name_and_schedule) == other.without(*name_and_schedule)
