"""The operator's data, as immutable tables of parsed values, and the days that it has. An edit makes a new Dataset."""

import datetime as dt
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import cast

from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import CARRIER_TABLES, DEMAND, TABLES, Column, DemandRow, Row, Table
from acsp_gui.hub.tables.columns.common import DAY
from acsp_gui.hub.tables.columns.decisions import REFERENCES
from acsp_gui.hub.tables.columns.declaration import R
from acsp_gui.hub.tables.history import History
from acsp_gui.hub.tables.values.text import fold

_TABLE_KEYED: dict[str, Table] = {table.key: table for table in (*TABLES, REFERENCES)}

UNDATED = "D1"
"""The day of a Demand table that names none."""


@dataclass(frozen=True, slots=True)
class Dataset:
    """Rows by table key. A table that no file held has no entry, which differs from an empty one.

    The tables hold only the days that are open.
    """

    tables: Mapping[str, tuple[Row, ...]] = field(default_factory=dict)
    history: History = field(default_factory=History)

    def __post_init__(self) -> None:
        # Code that serves every table makes plain rows. Here they become their table's own.
        object.__setattr__(self, "tables", {key: _TABLE_KEYED[key].typed(rows) for key, rows in self.tables.items()})

    def rows(self, table: Table[R]) -> tuple[R, ...]:
        return cast("tuple[R, ...]", self.tables.get(table.key, ()))

    @property
    def has_carriers(self) -> bool:
        return any(map(self.rows, CARRIER_TABLES))

    def does_without(self, table: Table) -> bool:
        """Whether it is one kind of carrier, and the hub has only the other."""
        return table in CARRIER_TABLES and not self.rows(table) and self.has_carriers

    def filled_keys(self, table: Table) -> set[str]:
        """The keys of the columns that any row fills."""
        return {key for row in self.rows(table) for key in row.values}

    def columns_in_use(self, table: Table) -> tuple[Column, ...]:
        filled = self.filled_keys(table)
        return tuple(column for column in table.columns if not column.on_demand or column.key in filled)

    def with_rows(self, table: Table, rows: Iterable[Row]) -> "Dataset":
        changed = Dataset({table.key: tuple(rows)}, self.history)
        # The other tables are typed already, and may be long.
        object.__setattr__(changed, "tables", {**self.tables, **changed.tables})
        return changed


def days_of(dataset: Dataset) -> dict[str, dt.date | None]:
    """Each open day's label, with its date if it is one. Labels that differ only in case or spacing are one day."""
    days: dict[str, tuple[str, dt.date | None]] = {}
    for day in dict.fromkeys(row.day if row.has(DAY) else UNDATED for row in dataset.rows(DEMAND)):
        if day is not None:
            days.setdefault(fold(str(day)), (str(day), day if isinstance(day, dt.date) else None))
    return dict(days.values()) or ({} if dataset.history.closed else {UNDATED: None})


def calendar_of(history: History, dates: Mapping[str, dt.date | None]) -> dict[str, dt.date | None]:
    """The history's days and these open ones together, in order."""
    past = {str(day): day if isinstance(day, dt.date) else None for day in history.order}
    every = dict({fold(label): (label, date) for label, date in (*past.items(), *dates.items())}.values())
    return {label: every[label] for label in in_order(every)}


def day_value(dates: Mapping[str, dt.date | None], day: str) -> Day | None:
    """What the Day cell of a new row on this day holds."""
    return None if list(dates) == [UNDATED] or day not in dates else dates[day] or day


def in_order(dates: Mapping[str, dt.date | None]) -> list[str]:
    """Dates take their places by the calendar. Labels stay where the table has them."""
    dated = iter(sorted((date, label) for label, date in dates.items() if date))
    return [next(dated)[1] if date else label for label, date in dates.items()]


def carried_since(row: Row) -> str | None:
    """The first day of a row of Demand, if that is not its own day."""
    first = row.get(DemandRow.first_day)
    return None if first is None or fold(str(first)) == fold(str(row.cell(DAY) or UNDATED)) else str(first)
