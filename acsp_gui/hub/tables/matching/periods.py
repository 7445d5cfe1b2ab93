"""The days for which a row of Flights or Freighters holds: from its Valid from to its Valid to."""

import datetime as dt
from collections.abc import Mapping

from acsp_gui.hub.tables.cell import Value
from acsp_gui.hub.tables.columns import Row
from acsp_gui.hub.tables.values.text import fold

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
