"""What each contract still owes on a day, and the part of that which falls to the day: its target."""

import datetime as dt
from collections.abc import Iterator, Sequence

from acsp_gui.hub.tables.carrier_matching import period_of
from acsp_gui.hub.tables.columns import CONTRACTS, FLIGHTS, ContractRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.days import EVERY_DAY
from acsp_gui.hub.tables.values.text import fold
from solver import Contract, Flight


class Coverage:
    """The flights by air that count for one row of Contracts."""

    def __init__(self, dataset: Dataset, routes: RouteNames, row: ContractRow) -> None:
        self._dataset, self._routes, self.row = dataset, routes, row
        self._flight, self._route = fold(row.flight or ""), row.route and routes.resolve(row.route)
        self.first, self.last = period_of(row)

    def covers(self, number: str, route: str) -> bool:
        if self._flight not in ("", fold(number), fold(number)[:2]):
            return False
        return not self.row.route or self._route == self._routes.resolve(route)

    def flown_kg(self, before: dt.date) -> int:
        """Flown before, and what the earlier days of its period flew or are planned to."""
        days = (loads for day, loads in self._dataset.history.by_air if self.first <= day < before and day <= self.last)
        own = sum(kg for loads in days for number, route, kg in loads if self.covers(number, route))
        return round(self.row.flown_before * 1000) + own

    def capacity_kg(self, after: dt.date) -> float:
        """By the timetable, from the next day to its last."""
        total = 0.0
        for flight in self._dataset.rows(FLIGHTS):
            if flight.mode == "air" and flight.available and self.covers(flight.flight, flight.route):
                first, last = period_of(flight)
                start = max(first.toordinal(), self.first.toordinal(), after.toordinal() + 1)
                days = range(start, min(last, self.last).toordinal() + 1)
                weekdays = flight.weekdays or EVERY_DAY
                flown = sum(len(days[at::7]) for at, day in enumerate(days[:7]) if (day - 1) % 7 + 1 in weekdays)
                total += flight.capacity * 1000 * flown
        return total


def contracts_on(
    dataset: Dataset, routes: RouteNames, date: dt.date, flights: Sequence[tuple[str, Flight]]
) -> Iterator[Contract]:
    """`flights` are the day's, each with its number."""
    for row in dataset.rows(CONTRACTS):
        coverage = Coverage(dataset, routes, row)
        if coverage.first <= date <= coverage.last:
            own = [one for number, one in flights if one.mode == "air" and coverage.covers(number, one.route)]
            today = sum(one.capacity_kg for one in own if one.operates)
            owed = max(0, round(row.minimum * 1000) - coverage.flown_kg(date))
            target = round(owed * today / (today + coverage.capacity_kg(date))) if today else 0
            names = tuple(sorted(one.name for one in own if one.operates))
            yield Contract(row.contract, names, target, row.shortfall_cost)
