"""The dates on which a row holds, and what a header or a remark says of its times: next day, hours allowed, UTC."""

import datetime as dt
import re
from collections.abc import Mapping, Sequence, Set
from itertools import pairwise

from acsp_gui.files.importing.block import Block, Field, own_place, place_of, with_cell
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.ledger import Place, Use
from acsp_gui.files.importing.vocabulary.column_names import UTC_WORDS, ClockNote
from acsp_gui.files.importing.vocabulary.extra_columns import DAYS_LATER, FLIGHT_DAY, PERIOD, TIMES
from acsp_gui.hub.tables.carrier_matching import holds_on
from acsp_gui.hub.tables.cell import Clock, Unreadable, Value
from acsp_gui.hub.tables.columns import FLIGHTS, SCHEDULE, Column, DemandRow, FlightRow, Kind, Row
from acsp_gui.hub.tables.columns.common import DAY, DEPARTS, VALID_FROM, VALID_TO, WEEKDAYS
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.clocks import clock_at, hours_in
from acsp_gui.hub.tables.values.days import dates_in
from acsp_gui.hub.tables.values.text import fold, plain
from acsp_gui.language import Message

_Period = tuple[Value | None, Value | None]
_FROM = re.compile(
    r"(?:生效(?:日期)?|\b(?:effective(?: date)?|from|wef|starting))[: ]*#|#[日号]? ?(?:起(?!飞)|开始|生效|onwards)"
)
_UNTIL = re.compile(r"(?:有效期[至到]|\b(?:until|valid to))[: ]*$")
_DASH = re.compile(r"-+|~|至|到|/|\bto\b")
_NO_END = re.compile(r"长期(?:有效)?|全年|不限|永久|另行通知|ufn|open|untilfurthernotice")
_DAYS_LATER = re.compile(r"'?\(?(?:d|t)?\+?([0-8])(?:d|days?|天|日)?\)?")

Days = Sequence[dt.date | str]

_BEIJING = 8 * 60
_CARRIER_TIMES: tuple[Column, Column] = DEPARTS, FlightRow.arrives
_MAIL_TIMES: tuple[Column, Column] = DemandRow.ready, DemandRow.deadline
_TIMES_IN = {time.key: (time,) for time in (*_CARRIER_TIMES, *_MAIL_TIMES)} | {TIMES.key: _CARRIER_TIMES}
"""By the key of a column, the times that it holds."""


def with_periods(block: Block, rows: list[Row]) -> list[Row]:
    """A date, of a row or of its whole timetable, is a period of one day."""
    titled = _period_in_title(block) if block.table in (FLIGHTS, SCHEDULE) else (None, None)
    return [_with_period(row, titled).without(FLIGHT_DAY, PERIOD) for row in rows]


def _with_period(row: Row, titled: _Period) -> Row:
    if _NO_END.fullmatch(fold(str(row.cell(VALID_TO)))):
        row = row.with_value(VALID_TO, None)
    if (day := row.cell(FLIGHT_DAY)) is not None:
        place = place_of(row, FLIGHT_DAY)
        if isinstance(day, str):
            weekdays = parse(Kind.WEEKDAYS, day)
            if isinstance(weekdays, frozenset) and not row.has(WEEKDAYS) and not re.search(r"\d", day):
                return with_cell(row, WEEKDAYS, weekdays, place)
            if ends := _two_dates(day):
                return _between(row, *ends, place)
        return _between(row, day, day, place)
    if (period := row.cell(PERIOD)) is not None and not _NO_END.fullmatch(fold(str(period))):
        why = Message("“{text}” is not two dates. Write it as 2026-10-25 ~ 2027-03-27.", text=str(period))
        fault = period if isinstance(period, Unreadable) else Unreadable(str(period), why)
        first, last = _two_dates(str(period)) or (fault, None)
        return _between(row, first, last, place_of(row, PERIOD))
    states_own = own_place(row, VALID_FROM) or own_place(row, VALID_TO)
    return row if states_own or not any(titled) else _between(row, *titled, place_of(row, FlightRow.flight))


def _period_in_title(block: Block) -> _Period:
    """A season, as in 2026-03-29至2026-10-24 or 2026年10月25日起执行, or else the timetable's one day."""
    for title in map(plain, (*block.titles, block.grid.name)):
        dates = [(found, day) for found in dates_in(title) if isinstance(day := parse(Kind.DAY, found[0]), dt.date)]
        for (found, first), (following, last) in pairwise(dates):
            if _DASH.fullmatch(title[found.end() : following.start()].strip(" 日号起")):
                return first, last
        starts = [day for found, day in dates if _FROM.search(title[: found.start()] + "#" + title[found.end() :])]
        ends = [day for found, day in dates if _UNTIL.search(title[: found.start()])]
        if starts or ends:
            return next(iter(starts), None), next(iter(ends), None)
    return (block.day, block.day) if block.table is FLIGHTS else (None, None)


def _between(row: Row, first: Value | None, last: Value | None, place: Place) -> Row:
    return with_cell(with_cell(row, VALID_FROM, first, place), VALID_TO, last, place)


def _two_dates(text: str) -> tuple[Value, Value] | None:
    text = plain(text[:80])
    for dash in _DASH.finditer(text):
        first, last = (parse(Kind.DAY, half.strip()) for half in (text[: dash.start()], text[dash.end() :]))
        if isinstance(first, dt.date) and isinstance(last, dt.date):
            return first, last
    return None


def with_days_later(listed: Row) -> Row:
    """Moves a column of +1 into the arrival time."""
    row, mark = listed.without(DAYS_LATER), listed.cell(DAYS_LATER)
    arrives, departs = row.get(FlightRow.arrives), row.get(DEPARTS)
    if mark is None or arrives is None:
        return row
    text = fold(str(mark))
    if found := _DAYS_LATER.fullmatch(text):
        days: int | None = int(found[1])
    elif isinstance(answer := parse(Kind.YES_NO, text), bool):
        days = int(answer)
    else:
        days = {"次日": 1, "跨天": 1, "跨日": 1, "nextday": 1, "当日": 0, "当天": 0, "sameday": 0}.get(text)
    if days == 0:
        return row
    if days is not None:
        days += departs.day or 0 if departs else 0
        if arrives.day in (None, days):
            return row.with_value(FlightRow.arrives, Clock(arrives.minute, days))
    text = mark.text if isinstance(mark, Unreadable) else str(mark)
    why = Message("“{text}” does not fit the arrival time. Enter +1 for the next day, or leave it blank.", text=text)
    return with_cell(row, FlightRow.arrives, Unreadable(f"{text} ?", why), place_of(row, DAYS_LATER))


def with_years(rows: list[Row], days: Days) -> list[Row]:
    """A flight's day that has no year, such as 11月10日, is the one nearest to the mail's dates."""
    dates = [day for day in days if isinstance(day, dt.date)]

    def dated(label: str) -> dt.date | None:
        forms = "{0}年{1}" if "月" in label else "{1} {0}" if re.search("[A-Za-z]", label) else "{0}-{1}"
        found = [parse(Kind.DAY, forms.format(dates[0].year + shift, label)) for shift in (-1, 0, 1)]
        # In figures alone it could be day first, unless it is one of the mail's dates.
        sure = [day for day in found if isinstance(day, dt.date) and (forms != "{0}-{1}" or day in dates)]
        return min(sure, key=lambda day: abs(day - dates[0]), default=None)

    def completed(row: Row) -> Row:
        label = row.cell(VALID_FROM)
        if isinstance(label, str) and label == row.cell(VALID_TO) and (date := dated(label)):
            return row.with_value(VALID_FROM, date).with_value(VALID_TO, date)
        return row

    return list(map(completed, rows)) if dates else rows


def with_one_date_settled(block: Block, rows: list[Row], others: Sequence[Row], days: Days) -> list[Row]:
    """A timetable taken on one date may be meant for every day. That is asked if a day would have no flights."""
    dates = {row.cell(end) for row in rows for end in (VALID_FROM, VALID_TO)}
    if len(dates) != 1 or None in dates or place_of(rows[0], VALID_FROM) != place_of(rows[0], VALID_TO):
        return rows
    date = dates.pop()
    bare = [day for day in days if not any(holds_on(row, day) for row in (*rows, *others))]
    if not bare or not isinstance(date, (str, dt.date)):
        return rows
    why = Message(
        "These flights are dated {date}, so none would operate on {day}. Do they hold for other days too?",
        date=str(date),
        day=str(bare[0]),
    )
    options = {"every": Message("They hold for every day"), "only": Message("Only for their own date")}
    about = "one date", block.signature, str(date)
    if block.ledger.ask(about, why, place_of(rows[0], VALID_FROM), options) == "only":
        return rows
    return [row.without(VALID_FROM, VALID_TO) for row in rows]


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
