"""Which days the tables have, and what they are called."""

import datetime as dt
from collections.abc import Mapping

from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DEMAND, DemandRow, Row
from acsp_gui.hub.tables.columns.common import DAY
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.text import fold

UNDATED = "D1"
"""The day of a Demand table that names none."""


def days_of(dataset: Dataset) -> dict[str, dt.date | None]:
    """Each day's label, with its date if it is one. Labels that differ only in case or spacing are one day."""
    days: dict[str, tuple[str, dt.date | None]] = {}
    for day in dict.fromkeys(row.day if row.has(DAY) else UNDATED for row in dataset.rows(DEMAND)):
        if day is not None:
            days.setdefault(fold(str(day)), (str(day), day if isinstance(day, dt.date) else None))
    return dict(days.values()) or {UNDATED: None}


def day_value(dates: Mapping[str, dt.date | None], day: str) -> Day | None:
    """What the Day cell of a new row on this day holds."""
    return None if list(dates) == [UNDATED] else dates[day] or day


def in_order(dates: Mapping[str, dt.date | None]) -> list[str]:
    """Dates take their places by the calendar. Labels stay where the table has them."""
    dated = iter(sorted((date, label) for label, date in dates.items() if date))
    return [next(dated)[1] if date else label for label, date in dates.items()]


def carried_since(row: Row) -> str | None:
    """The first day of a row of Demand, if that is not its own day."""
    first = row.get(DemandRow.first_day)
    return None if first is None or fold(str(first)) == fold(str(row.cell(DAY) or UNDATED)) else str(first)
