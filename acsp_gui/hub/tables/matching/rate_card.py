"""Finds a flight's row of Rates."""

from collections.abc import Iterable

from acsp_gui.hub.tables.columns import RATES, RateRow, Row
from acsp_gui.hub.tables.matching.route_names import RouteNames
from acsp_gui.hub.tables.values.text import fold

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
