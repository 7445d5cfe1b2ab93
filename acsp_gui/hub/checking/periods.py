"""The checks on Valid from and Valid to."""

import datetime as dt
from collections.abc import Iterator, Mapping

from acsp_gui.hub.checking.findings import Finding, Severity
from acsp_gui.hub.checking.places import Places
from acsp_gui.hub.tables.columns import FLIGHTS, FREIGHTERS, Table
from acsp_gui.hub.tables.matching.periods import ENDS, holds_on, label_of, period_of
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message


def period_findings(places: Places, dates: Mapping[str, dt.date | None]) -> Iterator[Finding]:
    for table in (FLIGHTS, FREIGHTERS):
        if any(key in row.values for row in places.dataset.rows(table) for key in ENDS):
            faults = list(_faults(places, table, set(map(fold, dates))))
            yield from faults or _days(places, table, dates)


def _faults(places: Places, table: Table, days: set[str]) -> Iterator[Finding]:
    """Both ends are dates, or both are the same label. Labels that name no day of mail at all are a slip."""
    labels_known = any(label_of(row.values) in days for row in places.dataset.rows(table))
    seen = set()
    for index, row in places.rows(table):
        first, last = period_of(row.values)
        if first > last:
            why = Message(
                "This date is before the row's “{column}”. Correct one of them.", column=table.column(ENDS[0]).name
            )
            yield places.at(Severity.ERROR, why, table, index, "valid_to")
        one_day = labels_known and row.values.get("valid_from") == row.values.get("valid_to")
        for key in ENDS:
            if isinstance(text := row.values.get(key), str) and not one_day and text not in seen:
                seen.add(text)
                why = Message("“{text}” is not a whole date. Write it as 2026-11-09.", text=text)
                yield places.at(Severity.ERROR, why, table, index, key)


def _days(places: Places, table: Table, dates: Mapping[str, dt.date | None]) -> Iterator[Finding]:
    rows = places.dataset.rows(table)
    periods = [period_of(row.values) for row in rows]
    dated = next((index for index, period in enumerate(periods) if period != (dt.date.min, dt.date.max)), None)
    label = next((label for label, date in dates.items() if date is None), None)
    if label is not None and dated is not None:
        key = next(key for key in ENDS if key in rows[dated].values)
        if max(first for first, _ in periods) > min(last for _, last in periods):
            why = Message(
                "These rows hold on different dates, but day {day} has no date. Give the mail a date, or keep only "
                "the rows for that day.",
                day=label,
            )
            yield places.at(Severity.ERROR, why, table, dated, key)
        else:
            why = Message("Day {day} has no date, so these rows count on it whatever their dates.", day=label)
            yield places.at(Severity.WARNING, why, table, dated, key)
    if bare := [day for day, date in dates.items() if not any(holds_on(row.values, date or day) for row in rows)]:
        why = Message(
            "No row of {table} is valid on {day} (such days: {count}). Check their dates.",
            table=table.name,
            day=bare[0],
            count=len(bare),
        )
        yield places.at(Severity.WARNING, why, table, 0, next(key for key in ENDS if key in rows[0].values))
