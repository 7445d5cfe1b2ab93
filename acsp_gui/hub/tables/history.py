"""What a hub's tables remember of the days that are closed: a line for each, and the mail that still waits.

Everything else about a closed day is in its record, which is read only when it is asked for.
"""

import datetime as dt
from dataclasses import dataclass
from functools import cached_property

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


@dataclass(frozen=True)
class History:
    order: tuple[Day, ...] = ()
    """The days up to the last closed one, open or not. Labels have no other way to keep their places."""
    closed: tuple[ClosedDay, ...] = ()
    """In that order."""
    waiting: tuple[DemandRow, ...] | None = None
    """What is at the hub after the last closed day, with every correction since. None passes nothing on."""
    by_air: tuple[tuple[dt.date, tuple[tuple[str, str, int], ...]], ...] = ()
    """For contracts: each dated day's flights by air, as a number, a route and the kilograms that it took."""

    @property
    def last(self) -> ClosedDay | None:
        return self.closed[-1] if self.closed else None

    @property
    def keys(self) -> set[str]:
        return {day.key for day in self.closed}

    @property
    def waiting_kg(self) -> int:
        return sum(round(row.weight * 1000) for row in self.waiting or ())

    def find(self, label: str) -> ClosedDay | None:
        return self._by_label.get(fold(label))

    @cached_property
    def _by_label(self) -> dict[str, ClosedDay]:
        return {fold(day.label): day for day in self.closed}
