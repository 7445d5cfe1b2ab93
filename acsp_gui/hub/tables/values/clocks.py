"""Times of day."""

import datetime as dt
import re

from acsp_gui.hub.tables.cell import Cell, Clock
from acsp_gui.hub.tables.values.days import split_date
from acsp_gui.hub.tables.values.text import BadValue, plain, text_of
from acsp_gui.language import Message

_DAY_WORDS = {"次日": 1, "翌日": 1, "第二天": 1, "隔日": 1, "nextday": 1, "当日": 0, "当天": 0}
_DAY_WORDS |= {"前一天": -1, "前一日": -1, "前日": -1, "previousday": -1}
_DAY = "|".join(_DAY_WORDS)
_HALF = r"[ap]\.?m\.?|凌晨|早上|早晨|上午|中午|下午|傍晚|晚上|晚"
_CLOCK = re.compile(
    rf"'?(?P<before>{_DAY})?(?P<half>{_HALF})?"
    r"(?:(?P<hour>\d{1,2})(?:[:点时h](?:(?P<minute>[0-5]?\d)分?(?::?(?P<second>[0-5]\d)(?:\.\d+)?秒?)?|(?P<thirty>半)|整)?"
    r"|(?=[ap]\.?m))|(?P<digits>\d{1,2}[0-5]\d))"
    rf"(?P<meridiem>{_HALF})?(?:\(?(?:(?P<offset>\+\d|-[1-9])(?:d|days?|天|日)?|(?P<after>{_DAY}))\)?)?"
)
_DASH = re.compile(r"-+>?|~|→|至|到|to|/")


def parse_clock(cell: Cell, plan_day: dt.date | None = None) -> Clock:
    """A time that comes with a date is counted from `plan_day`, which it then needs."""
    date, time = split_date(cell)
    clock = _read(time)
    if clock is None:
        raise BadValue(Message("“{text}” is not a time. Enter one such as 06:30 or 02:00+1.", text=text_of(cell)))
    if date is None:
        return clock
    if plan_day is None or abs((date - plan_day).days) > 8:
        raise BadValue(
            Message("“{text}” has a date that does not fit the plan's day. Enter the time alone.", text=text_of(cell))
        )
    return Clock(clock.minute, (date - plan_day).days + (clock.day or 0))


def split_times(cell: Cell) -> tuple[str, str] | None:
    """The two halves of a cell such as 23:05-01:10."""
    if isinstance(cell, str) and len(cell) < 40:
        text = plain(cell)
        for dash in _DASH.finditer(text):
            first, second = text[: dash.start()].strip(), text[dash.end() :].strip()
            if min(len(first), len(second)) > 3 and _read(first) and _read(second):
                return first, second
    return None


def hours_in(cell: Cell | None) -> float | None:
    """A number of hours, such as 36, 36h or 48小时内. 0900 is a time of day."""
    if isinstance(cell, (str, int, float)):
        match = re.fullmatch(r"((?:[1-9]\d{0,2}|0)(?:\.\d\d?)?) ?(?:h|hrs?|hours?|个?小时)?内?", plain(text_of(cell)))
        if match and 0 < float(match[1]) <= 240:
            return float(match[1])
    return None


def show_clock(clock: Clock) -> str:
    return f"{clock.minute // 60:02}:{clock.minute % 60:02}" + ("" if clock.day is None else f"{clock.day:+}")


def clock_at(minutes: float) -> Clock:
    day, minute = divmod(round(minutes), 1440)
    return Clock(minute, day or None)


def _read(cell: Cell) -> Clock | None:
    match cell:
        case bool():
            return None
        case dt.time():
            return clock_at(cell.hour * 60 + cell.minute + cell.second / 60)
        case dt.timedelta():
            return clock_at(cell.total_seconds() / 60) if 0 <= cell.days < 9 else None
        case float() | int() if 0 <= cell < 1:
            return clock_at(cell * 1440)
        case float() | int():
            # 6 and 6.30 could be hours, minutes or days. 630 and 45 can only have lost their leading zeros.
            return _read(f"{int(cell):04}") if 24 < cell <= 2400 and cell == int(cell) else None
    text = plain(str(cell)).replace(" ", "")
    if re.fullmatch(r"0[.,]\d{3,}", text):
        return _read(float(text.replace(",", ".")))
    return _typed(match) if (match := _CLOCK.fullmatch(text)) else None


def _typed(match: re.Match[str]) -> Clock | None:
    if match["digits"]:
        hour, minute = divmod(int(match["digits"]), 100)
    else:
        hour, minute = int(match["hour"]), 30 if match["thirty"] else int(match["minute"] or 0)
    half = (match["half"] or match["meridiem"] or "").replace(".", "")
    if half in ("am", "凌晨", "早上", "早晨", "上午"):
        if hour > 12:
            return None
        hour %= 12
    elif half in ("晚上", "晚") and hour == 12:
        hour = 24
    elif half and hour < (11 if half == "中午" else 12):
        hour += 12
    if hour >= (25 if match["digits"] else 48):
        return None
    clock = clock_at(hour * 60 + minute + int(match["second"] or 0) / 60)
    word = match["before"] or match["after"]
    day = int(match["offset"]) if match["offset"] else _DAY_WORDS[word] if word else None
    return clock if day is None else Clock(clock.minute, day + (clock.day or 0))
