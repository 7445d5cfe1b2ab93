"""A table for people to read: real values, each column with a format."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum

from acsp_gui.hub.tables.columns import Table
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock

Entry = str | float | int | dt.date | dt.time | None


class Format(Enum):
    """As Python writes it, and as Excel does."""

    TEXT = "", "@"
    DAY = "", "yyyy-mm-dd"
    CLOCK = "", "hh:mm"
    NUMBER = ".12g", "General"
    COUNT = ",.0f", "#,##0"
    SEED = "d", "0"
    TONNES = ",.3f", "#,##0.000"
    VOLUME = ",.1f", "#,##0.0"
    MONEY = ",.2f", "#,##0.00"
    SHARE = ".1%", "0.0%"
    GAP = ".3%", "0.000%"

    @property
    def numeric(self) -> bool:
        return bool(self.value[0])

    def show(self, entry: Entry) -> str:
        if isinstance(entry, dt.time):
            return f"{entry:%H:%M}"
        return "" if entry is None else format(entry, self.value[0] if isinstance(entry, (int, float)) else "")


@dataclass(frozen=True)
class Report:
    name: str
    columns: Sequence[tuple[str, Format]]
    rows: Sequence[Sequence[Entry]]

    @classmethod
    def of_shown(
        cls, name: str, columns: Sequence[tuple[str, Format] | None], rows: Iterable[Sequence[Entry]]
    ) -> "Report":
        """A column that is None is left out, with its entries."""
        shown = [tuple(entry for entry, column in zip(row, columns, strict=True) if column) for row in rows]
        return cls(name, [column for column in columns if column], shown)

    def without(self, *titles: str) -> "Report":
        return self.of_shown(self.name, [None if one[0] in titles else one for one in self.columns], self.rows)

    def for_days(self, heading: str, parts: Sequence[tuple[Entry, "Report"]]) -> "Report":
        """Reports of this shape, one under another, each row led by its day."""
        rows = [(day, *row) for day, part in parts for row in part.rows]
        return Report(self.name, [(heading, Format.DAY), *self.columns], rows)


def clock_entry(minutes: float | None) -> Entry:
    """A real time on the plan's day. Excel has no way to show the day before, so other days are text."""
    if minutes is None:
        return None
    clock = clock_at(minutes)
    return dt.time(*divmod(clock.minute, 60)) if clock.day is None else show_clock(clock)


def heading_of(table: Table, key: str, form: Format = Format.TEXT) -> tuple[str, Format]:
    return str(table.column(key).name), form
