"""What each contract still owes on a day, and the part of that which falls to the day: its target."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from acsp_gui.hub.tables.carrier_matching import day_label_of, flight_names, period_of
from acsp_gui.hub.tables.columns import CONTRACTS, FLIGHTS, ROUTES, ContractRow, FlightRow
from acsp_gui.hub.tables.dataset import Dataset, days_of
from acsp_gui.hub.tables.history import Ledger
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
        self.minimum_kg, self.before_kg = round(row.minimum * 1000), round(row.flown_before * 1000)

    def holds_on(self, date: dt.date | None) -> bool:
        return date is not None and self.first <= date <= self.last

    def covers(self, number: str, route: str) -> bool:
        if self._flight not in flight_names(number):
            return False
        return not self.row.route or self._route == self._routes.resolve(route)

    def counted_kg(self, ledger: Ledger, dates: Iterable[dt.date]) -> int:
        """What its flights took on those of the dates that are in its period."""
        return ledger.total_kg(filter(self.holds_on, dates), self.covers)

    def flown_kg(self, before: dt.date, ledger: Ledger | None = None) -> int:
        """Flown before, and what the earlier days of its period flew or are planned to."""
        ledger = ledger or self._dataset.history.by_air
        return self.before_kg + self.counted_kg(ledger, (date for date in self._dates if date < before))

    def capacity_kg(self, first: int, last: int, *, every_vehicle: bool = False) -> float:
        """By the timetable, on the days of its period from one ordinal to the other."""
        total = 0.0
        for flight, start, end in self._timetable:
            days, weekdays = range(max(first, start), min(last, end) + 1), flight.weekdays or EVERY_DAY
            flown = sum(len(days[at::7]) for at, day in enumerate(days[:7]) if (day - 1) % 7 + 1 in weekdays)
            total += flight.capacity * 1000 * flown * (flight.vehicles or 1 if every_vehicle else 1)
        return total

    @cached_property
    def _dates(self) -> list[dt.date]:
        """The ledger may still have a day that has been deleted."""
        closed = (one.day for one in self._dataset.history.closed)
        return [day for day in {*closed, *days_of(self._dataset).values()} if isinstance(day, dt.date)]

    @cached_property
    def _timetable(self) -> list[tuple[FlightRow, int, int]]:
        """With the ordinals between which each is both valid and covered."""
        rows = (row for row in self._dataset.rows(FLIGHTS) if row.mode == "air" and row.available)
        own = ((row, *period_of(row)) for row in rows if self.covers(row.flight, row.route) and not day_label_of(row))
        return [(row, max(first, self.first).toordinal(), min(last, self.last).toordinal()) for row, first, last in own]


@dataclass(frozen=True)
class Share:
    """One day's part in a contract."""

    coverage: Coverage
    date: dt.date
    flights: tuple[str, ...]
    fraction: float
    """Of the capacity from this day to the last. The day's own is as changed, and later days' as in the timetable."""

    @classmethod
    def of(cls, coverage: Coverage, date: dt.date, flights: Sequence[tuple[str, Flight]]) -> "Share":
        """`flights` are the day's, each with its number."""
        flying = ((number, one) for number, one in flights if one.mode == "air" and one.operates)
        own = [one for number, one in flying if coverage.covers(number, one.route)]
        today = sum(one.capacity_kg for one in own)
        later = coverage.capacity_kg(date.toordinal() + 1, coverage.last.toordinal())
        return cls(coverage, date, tuple(sorted(one.name for one in own)), today / (today + later) if today else 0.0)

    def contract(self, ledger: Ledger | None = None) -> Contract:
        """By the data's own ledger, unless another is given."""
        owed, row = max(0, self.coverage.minimum_kg - self.coverage.flown_kg(self.date, ledger)), self.coverage.row
        return Contract(row.contract, self.flights, round(owed * self.fraction), row.shortfall_cost)


def coverages_of(dataset: Dataset, routes: RouteNames) -> list[Coverage]:
    return [Coverage(dataset, routes, row) for row in dataset.rows(CONTRACTS)]


def contracts_for_one_day(dataset: Dataset, date: dt.date | None) -> dict[str, tuple[ContractRow, ...]]:
    """The table, if there is one, with what earlier days flew in Flown before. The day then needs no ledger."""
    if date is None or not dataset.rows(CONTRACTS):
        return {}
    rows = (
        one.row if kg == one.before_kg else one.row.with_value(ContractRow.flown_before, kg / 1000)
        for one in coverages_of(dataset, RouteNames(dataset.rows(ROUTES)))
        for kg in [one.flown_kg(date)]
    )
    return {CONTRACTS.key: tuple(rows)}
