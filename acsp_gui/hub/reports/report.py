"""A table for people to read: real values, each column with a format."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

from acsp_gui.hub.tables.columns import Column, PlanRow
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


ReportColumn = tuple[str | Column[Any], Format, Sequence[Entry]]
"""A title, or the input column whose name it takes, then a format and the entries."""


@dataclass(frozen=True)
class Report:
    name: str
    columns: Sequence[tuple[str, Format]]
    rows: Sequence[Sequence[Entry]]

    @classmethod
    def of(cls, name: str, *columns: ReportColumn | None) -> "Report":
        """Column by column. One that is None is left out."""
        shown = [column for column in columns if column]
        headings = [(title if isinstance(title, str) else str(title.name), form) for title, form, _ in shown]
        return cls(name, headings, list(zip(*(entries for *_, entries in shown), strict=True)))

    @classmethod
    def of_days(cls, parts: Sequence[tuple[Entry, "Report"]]) -> "Report":
        """Reports of one shape, one under another, each row led by its day."""
        first, rows = parts[0][1], [(day, *row) for day, part in parts for row in part.rows]
        return cls(first.name, [(str(PlanRow.day.name), Format.DAY), *first.columns], rows)

    def without(self, *titles: str) -> "Report":
        return self.in_order([at for at, (title, _) in enumerate(self.columns) if title not in titles])

    def in_order(self, places: Sequence[int]) -> "Report":
        """With only the columns at these places."""
        rows = [tuple(row[at] for at in places) for row in self.rows]
        return Report(self.name, [self.columns[at] for at in places], rows)


def clock_entry(minutes: float | None) -> Entry:
    """A real time on the plan's day. Excel has no way to show the day before, so other days are text."""
    if minutes is None:
        return None
    clock = clock_at(minutes)
    return dt.time(*divmod(clock.minute, 60)) if clock.day is None else show_clock(clock)
