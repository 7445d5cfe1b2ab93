"""Matches rows of Flights and Freighters to their days, their codeshares, their rates and their type."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from acsp_gui.hub.tables.cell import Value
from acsp_gui.hub.tables.columns import RATES, RateRow, Row
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.tables.values.weekdays import EVERY_DAY

Values = Row | Mapping[str, Value]
ENDS = ("valid_from", "valid_to")


def period_of(row: Values) -> tuple[dt.date, dt.date]:
    values = row.values if isinstance(row, Row) else row
    first, last = (values.get(key) for key in ENDS)
    return first if isinstance(first, dt.date) else dt.date.min, last if isinstance(last, dt.date) else dt.date.max


def label_of(row: Values) -> str | None:
    """The day, such as W1, of a row that holds for that day alone."""
    values = row.values if isinstance(row, Row) else row
    label = values.get("valid_from")
    return fold(label) if isinstance(label, str) else None


def holds_on(values: Values, day: dt.date | str) -> bool:
    """A day that is a label has no date, so no date rules a row out of it."""
    if (label := label_of(values)) is not None:
        return label == fold(str(day))
    first, last = period_of(values)
    return isinstance(day, str) or first <= day <= last


def overlap(one: Values, other: Values) -> bool:
    (first, last), (start, end) = period_of(one), period_of(other)
    return first <= end and start <= last and len({label_of(one), label_of(other)} - {None}) < 2


def covers(one: Values, other: Values) -> bool:
    (first, last), (start, end) = period_of(one), period_of(other)
    return first <= start and end <= last and label_of(one) in (None, label_of(other))


def without_days(row: Row, start: Value | None, end: Value | None) -> list[Row]:
    """What is left of a row before and after a gap. If nothing is, it stays as not available."""
    gap = {key: day for key, day in zip(ENDS, (start, end), strict=True) if day is not None}
    if not overlap(row.values, gap):
        return [row]
    (first, last), (begins, ends), day = period_of(row.values), period_of(gap), dt.timedelta(1)
    before = [row.with_value("valid_to", begins - day)] if first < begins else []
    after = [row.with_value("valid_from", ends + day)] if ends < last else []
    return before + after or [row.with_value("available", False)]


def codeshare_groups(flights: Sequence[Row], routes: RouteNames) -> list[list[int]]:
    """Rows with the same route, departure and arrival. The first of a group flies on all the days of the others."""
    alike: defaultdict[object, list[int]] = defaultdict(list)
    for index, row in enumerate(flights):
        values = row.values
        if "departs" in values and values.get("available") is not False and values.get("mode", "air") == "air":
            name = str(values.get("route"))
            alike[routes.resolve(name) or name, values["departs"], values.get("arrives")].append(index)

    def days(index: int) -> frozenset[int]:
        weekdays = flights[index].values.get("weekdays")
        return weekdays if isinstance(weekdays, frozenset) else EVERY_DAY

    def reach(index: int) -> tuple[int, int]:
        first, last = period_of(flights[index].values)
        return len(days(index)), (last - first).days

    def within(index: int, first: int) -> bool:
        return index == first or (days(index) <= days(first) and covers(flights[first].values, flights[index].values))

    groups = []
    for indices in alike.values():
        while len(indices) > 1:
            first = max(indices, key=reach)
            covered = [index for index in indices if index != first and within(index, first)]
            if covered:
                groups.append([first, *covered])
            indices = [index for index in indices if not within(index, first)]
    return groups


RateKey = tuple[str, str]
"""A route, and a flight number, an airline or nothing."""


class RateCard:
    def __init__(self, rates: Iterable[Row], routes: RouteNames) -> None:
        self._routes = routes
        self._rows = {self.key_of(row): row for row in RATES.typed(rates)}

    def key_of(self, row: Row) -> RateKey:
        route = str(row.values.get("route", ""))
        return self._routes.end_of(route) or route, fold(str(row.values.get("flight", "")))

    def keys_for(self, flight: Row) -> list[RateKey]:
        """The most specific first."""
        route, number = self.key_of(flight)
        return [(route, number), (route, number[:2]), (route, "")]

    def row_for(self, flight: Row) -> RateRow | None:
        return next((self._rows[key] for key in self.keys_for(flight) if key in self._rows), None)


def has_own_price(flight: Row) -> bool:
    return "rate" in flight.values or "variable_cost" in flight.values


_BUILD = ("type", "capacity", "fixed_cost", "variable_cost", "cost_per_km", "range", "volume")


def freighters_called(fleet: Sequence[Row], name: str | None) -> list[int]:
    """The rows of a Type, or else the row of one freighter. With no name, every row."""
    if name is None:
        return list(range(len(fleet)))
    of_type, named = (
        [index for index, row in enumerate(fleet) if fold(str(row.values.get(key, ""))) == fold(name)]
        for key in ("type", "freighter")
    )
    return of_type or named


def are_alike(one: Row, other: Row) -> bool:
    """Of one Type, or else with the same capacity and costs."""
    if "type" in one.values and "type" in other.values:
        return fold(str(one.values["type"])) == fold(str(other.values["type"]))
    return all(one.values.get(key) == other.values.get(key) for key in _BUILD)
