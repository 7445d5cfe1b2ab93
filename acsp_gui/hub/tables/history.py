"""What a hub's tables remember of the days that are closed: a line for each, and the mail that still waits.

Everything else about a closed day is in its record, which is read only when it is asked for.
"""

import datetime as dt
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DemandRow
from acsp_gui.hub.tables.values.text import fold
from solver.explain.explanation import Service
from solver.model.plan import Account


@dataclass(frozen=True, slots=True)
class DayFigures:
    """One day's line on the All days page."""

    costs: tuple[tuple[Account, float], ...]
    service: Service
    carried_in_kg: int
    freighters: int
    priced: bool
    """Whether any of its mail has a late or a hold cost."""

    @property
    def sent_kg(self) -> int:
        return self.service.on_time_kg + self.service.late_kg

    @property
    def left_kg(self) -> int:
        return self.service.held_kg + self.service.stranded_kg

    @property
    def new_kg(self) -> int:
        return self.sent_kg + self.left_kg - self.carried_in_kg

    @property
    def total_cost(self) -> float:
        return sum(cost for _, cost in self.costs)

    @property
    def transport_cost(self) -> float:
        return sum(cost for account, cost in self.costs if account.spent)


@dataclass(frozen=True, slots=True)
class ClosedDay:
    day: Day
    key: str
    """Names its record. A correction makes a new record, with a new key."""
    figures: DayFigures
    linked: bool = False
    """Whether it took what the day before it left."""
    corrected: bool = False

    @property
    def label(self) -> str:
        return str(self.day)


ByAir = Mapping[tuple[str, str], int]
"""The true kilograms that a day's flights by air took, by number and route."""


@dataclass(frozen=True)
class Ledger:
    """What each dated day sent by air. A year of it is in every save, so a day stays text until a contract asks."""

    flights: tuple[tuple[str, str], ...] = ()
    days: tuple[tuple[dt.date, str], ...] = ()
    """Each has the kilograms of the `flights`, in their order, with commas between."""

    def __contains__(self, date: object) -> bool:
        return date in self._by_date

    def total_kg(self, dates: Iterable[dt.date], counts: Callable[[str, str], bool]) -> int:
        places = sum(1 << place for place, flight in enumerate(self.flights) if counts(*flight))
        return sum(_sum_of(self._by_date.get(date, ""), places) for date in dates)

    def on(self, date: dt.date) -> ByAir:
        kgs = self._by_date.get(date, "").split(",")
        return {flight: int(kg) for flight, kg in zip(self.flights, kgs, strict=False) if kg}

    def with_days(self, days: Mapping[dt.date, ByAir | None]) -> "Ledger":
        """None takes a day out."""
        flights = tuple(dict.fromkeys((*self.flights, *(one for took in days.values() for one in took or ()))))
        lines = {date: line for date, line in self.days if date not in days}
        for date, took in days.items():
            if took is not None:
                lines[date] = ",".join(str(took.get(flight) or "") for flight in flights).rstrip(",")
        return Ledger(flights if lines else (), tuple(sorted(lines.items())))

    @cached_property
    def _by_date(self) -> dict[dt.date, str]:
        return dict(self.days)


@lru_cache(8192)
def _sum_of(line: str, places: int) -> int:
    """`places` has a bit for each flight. Every later day asks again, after every edit."""
    return sum(int(kg) for place, kg in enumerate(line.split(",")) if kg and places >> place & 1)


@dataclass(frozen=True)
class History:
    order: tuple[Day, ...] = ()
    """The days up to the last closed one, open or not. Labels have no other way to keep their places."""
    closed: tuple[ClosedDay, ...] = ()
    """In that order."""
    waiting: tuple[DemandRow, ...] | None = None
    """What is at the hub after the last closed day, with every correction since. None passes nothing on."""
    by_air: Ledger = Ledger()
    """For contracts. A closed day has what really flew. An open day has its plan's, once a later day has needed it."""

    @property
    def last(self) -> ClosedDay | None:
        return self.closed[-1] if self.closed else None

    @property
    def keys(self) -> set[str]:
        return {day.key for day in self.closed}

    @property
    def waiting_kg(self) -> int:
        return sum(round(row.weight * 1000) for row in self.waiting or ())

    def with_entries_of(self, other: "History") -> "History":
        """Plans that come from another workbook stay up to date only with its entries for the days not closed here."""
        known, theirs = self.by_air, other.by_air
        entries = {date: theirs.on(date) for date, _ in theirs.days if date not in known and not self.find(str(date))}
        return replace(self, by_air=known.with_days(entries)) if entries else self

    def find(self, label: str) -> ClosedDay | None:
        return self._by_label.get(fold(label))

    @cached_property
    def _by_label(self) -> dict[str, ClosedDay]:
        return {fold(day.label): day for day in self.closed}
