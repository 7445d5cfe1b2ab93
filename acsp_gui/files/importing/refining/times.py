"""Applies what a header or a remark says about times: the next day, hours allowed, and UTC."""

import datetime as dt
import re
from collections.abc import Mapping, Set

from acsp_gui.files.importing.block import Block, Field, own_place, with_cell
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.ledger import Use
from acsp_gui.files.importing.vocabulary.column_names import UTC_WORDS, ClockNote
from acsp_gui.files.importing.vocabulary.extra_columns import TIMES
from acsp_gui.hub.tables.cell import Clock, Value
from acsp_gui.hub.tables.columns import Column, DemandRow, FlightRow, Row
from acsp_gui.hub.tables.columns.common import DAY, DEPARTS, WEEKDAYS
from acsp_gui.hub.tables.values.clocks import clock_at, hours_in
from acsp_gui.language import Message

_BEIJING = 8 * 60
_CARRIER_TIMES: tuple[Column, Column] = DEPARTS, FlightRow.arrives
_MAIL_TIMES: tuple[Column, Column] = DemandRow.ready, DemandRow.deadline
_TIMES_IN = {time.key: (time,) for time in (*_CARRIER_TIMES, *_MAIL_TIMES)} | {TIMES.key: _CARRIER_TIMES}
"""By the key of a column, the times that it holds."""


def settle_times(block: Block, fields: Fields, rows: list[Row]) -> list[Row]:
    timed = {time: field for field, column in fields.used for time in _TIMES_IN.get(column.key, ())}
    if fields.days:
        rows = [_with_day(row, fields.days) for row in rows]
    for time, field in timed.items():
        if field.clock_note is ClockNote.NEXT_DAY:
            rows = [_on_next_day(row, time) for row in rows]
    if in_utc := _in_utc(block, timed):
        local = {column.key for field, column in fields.used if field.clock_note is ClockNote.LOCAL}
        rows = [_at_the_hub(row, in_utc, local) for row in rows]
    if (deadline := timed.get(DemandRow.deadline)) and deadline.clock_note is ClockNote.HOURS:
        rows = _hours_allowed(block, deadline, rows, has_ready=DemandRow.ready in timed)
    return rows


def _with_day(row: Row, days: Mapping[int, dt.date]) -> Row:
    place = own_place(row, DemandRow.ready)
    return with_cell(row, DAY, days[place[0]], place) if place and place[0] in days else row


def _on_next_day(row: Row, time: Column[Clock | None]) -> Row:
    clock = row.get(time)
    return row.with_value(time, Clock(clock.minute, 1)) if clock and clock.day is None else row


def _in_utc(block: Block, timed: Mapping[Column, Field]) -> set[Column]:
    """The times that are to be moved to the hub's clock."""
    said = [row for text, row in block.remarks() if re.search(UTC_WORDS, text)] if timed else []
    marked = {
        time: field
        for time, field in timed.items()
        if field.clock_note is ClockNote.UTC or (said and field.clock_note is not ClockNote.LOCAL)
    }
    if not marked:
        return set()
    block.ledger.take(Use.CONTEXT, [row for row in said if row is not None], why=Message("It gives the time zone."))
    first = next(iter(marked.values()))
    options = {"utc+8": Message("Add 8 hours for Beijing time; weekdays and dates move too")}
    # "Departs (UTC)" beside a bare "Arrives" may well speak for both.
    bare = {time for time, field in timed.items() if time not in marked and field.clock_note is None}
    if bare:
        options["all-utc+8"] = Message("Add 8 hours to this table's other times as well")
    options["as-written"] = Message("Keep them: every table uses this same clock")
    why = Message("The times of “{header}” are in UTC, but a plan uses the hub's own clock.", header=first.label)
    about = "utc", block.signature, *(time.key for time in marked)
    answer = block.ledger.ask(about, why, (block.header_row, first.index), options, None if bare else "utc+8")
    return {"utc+8": set(marked), "all-utc+8": set(marked) | bare}.get(answer or "", set())


def _at_the_hub(row: Row, in_utc: Set[Column], local: Set[str]) -> Row:
    """`local` has the keys of the columns that are in the hub's time already."""
    is_carrier = any(map(row.has, _CARRIER_TIMES))
    first, second = _CARRIER_TIMES if is_carrier else _MAIL_TIMES
    start, end = row.get(first), row.get(second)
    # A carrier belongs to the day on which it leaves. Mail keeps its day, unless that was taken from this very time.
    gave_the_day = own_place(row, first) is not None and own_place(row, first) == own_place(row, DAY)
    moved: dict[str, Clock] = {}
    days = 0
    if start and first in in_utc:
        day_follows = (is_carrier or (gave_the_day and not start.day)) and not local & {DAY.key, WEEKDAYS.key}
        days = (start.minute + _BEIJING) // 1440 if day_follows else 0
        moved[first.key] = clock_at(start.minutes() + _BEIJING - 1440 * days)
    if end and second in in_utc:
        if end.day is None and start and first not in in_utc:
            moved[second.key] = Clock((end.minute + _BEIJING) % 1440)
        else:
            moved[second.key] = clock_at(end.minutes(start.minutes() if start else None) + _BEIJING - 1440 * days)
    elif end and end.day:
        moved[second.key] = Clock(end.minute, end.day - days)
    if local and is_carrier and start and first in in_utc:
        # Its days are the hub's already, so only the times wrap round.
        wrap = (moved[first.key].day or 0) - (start.day or 0)
        for key in moved.keys() & {time.key for time in in_utc}:
            moved[key] = clock_at(moved[key].minutes() - 1440 * wrap)
    return Row({key: _later(value, days) for key, value in {**row.values, **moved}.items()}, row.origin)


def _later(value: Value, days: int) -> Value:
    if isinstance(value, frozenset):
        return frozenset((weekday - 1 + days) % 7 + 1 for weekday in value)
    return value + dt.timedelta(days) if isinstance(value, dt.date) else value


def _hours_allowed(block: Block, field: Field, rows: list[Row], *, has_ready: bool) -> list[Row]:
    places = [own_place(row, DemandRow.deadline) for row in rows]
    hours = [hours_in(block.grid.rows[place[0]].get(place[1])) if place else None for place in places]
    first = next((at for at, allowed in enumerate(hours) if allowed is not None), None)
    if first is None or (place := places[first]) is None:
        return rows
    options = {"ready": Message("Hours from Ready, or from 00:00 where that is blank")} if has_ready else {}
    options["midnight"] = Message("Hours from 00:00 of the mail's day")
    why = Message(
        "Column “{header}” holds hours allowed, such as {hours:g}, not times of day. Say when they start.",
        header=field.label,
        hours=hours[first],
    )
    answer = block.ledger.ask(("hours allowed", block.signature, field.name), why, place, options, next(iter(options)))

    def due(row: Row, allowed: float) -> Row:
        ready = row.get(DemandRow.ready)
        start = ready.minutes() if answer != "midnight" and ready else 0
        clock = clock_at(start + 60 * allowed)
        return row.with_value(DemandRow.deadline, Clock(clock.minute, clock.day or 0))

    return [row if allowed is None else due(row, allowed) for row, allowed in zip(rows, hours, strict=True)]
