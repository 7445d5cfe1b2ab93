"""Applies what a header or a remark says about times: the next day, hours allowed, and UTC."""

import datetime as dt
import re
from collections.abc import Collection, Mapping
from dataclasses import replace

from acsp_gui.files.importing.block import Block, Field
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.ledger import Use
from acsp_gui.files.importing.vocabulary.column_names import UTC_WORDS, ClockNote
from acsp_gui.hub.checking.findings import Option
from acsp_gui.hub.tables.cell import Clock, Value
from acsp_gui.hub.tables.columns import Row
from acsp_gui.hub.tables.values.clocks import clock_at, hours_in
from acsp_gui.language import Message

_BEIJING = 8 * 60
_TIMES = {"departs": ("departs",), "arrives": ("arrives",), "times": ("departs", "arrives")}
_TIMES |= {"ready": ("ready",), "deadline": ("deadline",)}


def settle_times(block: Block, fields: Fields, rows: list[Row]) -> list[Row]:
    timed = {key: field for field, column in fields.used for key in _TIMES.get(column.key, ())}
    if fields.days:
        rows = [_with_day(row, fields.days) for row in rows]
    for key, field in timed.items():
        if field.clock_note is ClockNote.NEXT_DAY:
            rows = [_on_next_day(row, key) for row in rows]
    if in_utc := _in_utc(block, timed):
        local = {column.key for field, column in fields.used if field.clock_note is ClockNote.LOCAL}
        rows = [_at_the_hub(row, in_utc, local) for row in rows]
    if "deadline" in timed and timed["deadline"].clock_note is ClockNote.HOURS:
        rows = _hours_allowed(block, timed["deadline"], rows, has_ready="ready" in timed)
    return rows


def _with_day(row: Row, days: Mapping[int, dt.date]) -> Row:
    if row.origin is None or (place := row.origin.cells.get("ready")) is None or place[0] not in days:
        return row
    return Row({**row.values, "day": days[place[0]]}, replace(row.origin, cells={**row.origin.cells, "day": place}))


def _on_next_day(row: Row, key: str) -> Row:
    clock = row.values.get(key)
    return row.with_value(key, Clock(clock.minute, 1)) if isinstance(clock, Clock) and clock.day is None else row


def _in_utc(block: Block, timed: dict[str, Field]) -> set[str]:
    """The times that are to be moved to the hub's clock."""
    said = [row for text, row in block.remarks() if re.search(UTC_WORDS, text)] if timed else []
    marked = {
        key: field
        for key, field in timed.items()
        if field.clock_note is ClockNote.UTC or (said and field.clock_note is not ClockNote.LOCAL)
    }
    if not marked:
        return set()
    block.ledger.take(Use.CONTEXT, [row for row in said if row is not None], why=Message("It gives the time zone."))
    first = next(iter(marked.values()))
    options = [
        Option("utc+8", Message("Add 8 hours for Beijing time; weekdays and dates move too")),
        Option("as-written", Message("Keep them: every table uses this same clock")),
    ]
    # "Departs (UTC)" beside a bare "Arrives" may well speak for both.
    bare = {key for key, field in timed.items() if key not in marked and field.clock_note is None}
    if bare:
        options.insert(1, Option("all-utc+8", Message("Add 8 hours to this table's other times as well")))
    why = Message("The times of “{header}” are in UTC, but a plan uses the hub's own clock.", header=first.label)
    about = "utc", block.signature, *marked
    answer = block.ledger.ask(about, why, (block.header_row, first.index), options, None if bare else "utc+8")
    return {"utc+8": set(marked), "all-utc+8": set(marked) | bare}.get(answer or "", set())


def _at_the_hub(row: Row, in_utc: Collection[str], local: Collection[str]) -> Row:
    values = dict(row.values)
    first, second = ("departs", "arrives") if values.keys() & {"departs", "arrives"} else ("ready", "deadline")
    start, end = values.get(first), values.get(second)
    places = row.origin.cells if row.origin else {}
    own_date = isinstance(start, Clock) and not start.day
    # A carrier belongs to the day on which it leaves. Mail keeps its day, unless that was taken from this very time.
    day_follows = first == "departs" or (first in places and places.get("day") == places[first] and own_date)
    days = 0
    if isinstance(start, Clock) and first in in_utc:
        days = (start.minute + _BEIJING) // 1440 if day_follows and not {"day", "weekdays"} & set(local) else 0
        values[first] = clock_at(start.minutes() + _BEIJING - 1440 * days)
    if isinstance(end, Clock) and second in in_utc:
        if end.day is None and isinstance(start, Clock) and first not in in_utc:
            values[second] = Clock((end.minute + _BEIJING) % 1440)
        else:
            after = start.minutes() if isinstance(start, Clock) else None
            values[second] = clock_at(end.minutes(after) + _BEIJING - 1440 * days)
    elif isinstance(end, Clock) and end.day:
        values[second] = Clock(end.minute, end.day - days)
    if local and first == "departs" and isinstance(moved := values.get(first), Clock) and first in in_utc:
        # Its days are the hub's already, so only the times wrap round.
        wrap = (moved.day or 0) - (start.day or 0) if isinstance(start, Clock) else 0
        for key in {first, second} & set(in_utc):
            if isinstance(clock := values.get(key), Clock):
                values[key] = clock_at(clock.minutes() - 1440 * wrap)
    return Row({key: _later(value, days) for key, value in values.items()}, row.origin)


def _later(value: Value, days: int) -> Value:
    if isinstance(value, frozenset):
        return frozenset((weekday - 1 + days) % 7 + 1 for weekday in value)
    return value + dt.timedelta(days) if isinstance(value, dt.date) else value


def _hours_allowed(block: Block, field: Field, rows: list[Row], *, has_ready: bool) -> list[Row]:
    places = [row.origin.cells.get("deadline") if row.origin else None for row in rows]
    hours = [hours_in(block.grid.rows[place[0]].get(place[1])) if place else None for place in places]
    first = next((at for at, allowed in enumerate(hours) if allowed is not None), None)
    if first is None or (place := places[first]) is None:
        return rows
    options = [Option("midnight", Message("Hours from 00:00 of the mail's day"))]
    if has_ready:
        options.insert(0, Option("ready", Message("Hours from Ready, or from 00:00 where that is blank")))
    why = Message(
        "Column “{header}” holds hours allowed, such as {hours:g}, not times of day. Say when they start.",
        header=field.label,
        hours=hours[first],
    )
    answer = block.ledger.ask(("hours allowed", block.signature, field.name), why, place, options, options[0].value)

    def due(row: Row, allowed: float) -> Row:
        ready = row.values.get("ready")
        start = ready.minutes() if answer != "midnight" and isinstance(ready, Clock) else 0
        clock = clock_at(start + 60 * allowed)
        return row.with_value("deadline", Clock(clock.minute, clock.day or 0))

    return [row if allowed is None else due(row, allowed) for row, allowed in zip(rows, hours, strict=True)]
