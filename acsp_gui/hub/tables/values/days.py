"""Days: a date, or a label such as W1."""

import datetime as dt
import re
from collections.abc import Iterable
from functools import lru_cache

from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.values.text import BadValue, plain, text_of
from acsp_gui.hub.tables.values.weekdays import WEEKDAY, weekday_of_header
from acsp_gui.language import Message

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"({'|'.join(_MONTHS)})[a-z]*\.?"
_YEAR_FIRST = re.compile(r"(\d{4}) ?[-/.年] ?(\d{1,2}) ?[-/.月] ?(\d{1,2}) ?[日号]?|(20\d\d)([01]\d)([0-3]\d)")
_YEAR_LAST = re.compile(r"(\d{1,2})([-/.])(\d{1,2})\2(\d{4}|\d\d)")
_DAY_MONTH = re.compile(rf"(\d{{1,2}})(?:st|nd|rd|th)?[- ]?{_MONTH}[-, ]*(\d{{4}}|\d\d)")
_MONTH_DAY = re.compile(rf"{_MONTH} (\d{{1,2}})(?:st|nd|rd|th)?,? (\d{{4}})")
_NO_YEAR = re.compile(rf"\d{{1,2}} ?[-/.月] ?\d{{1,2}} ?[日号]?|\d{{1,2}}[- ]?{_MONTH}|{_MONTH}[- ]\d{{1,2}}")
_LABEL = re.compile(rf"(?:w|d|t|p|day|week|case|算例|方案)[- ]?\d+|第.{{1,3}}[天日组周]|\d{{1,2}}[日号]|{WEEKDAY}")
_WITH_WEEKDAY = re.compile(rf"^(?:{WEEKDAY}),? (?=.*\d)|(?<=[\d日号]),? ?\(?(?:{WEEKDAY})\)?$")
_WITH_TIME = re.compile(r"(.{8,}?)(?:[ t]|(?<=日))(\d{1,2}[:点时].*)")
_IN_TEXT = re.compile(
    r"(?<![\d.])(?:\d{4} ?[-/.年] ?\d{1,2} ?[-/.月] ?\d{1,2}|20\d\d[01]\d[0-3]\d|\d{1,2}[-/.]\d{1,2}[-/.]\d{4}"
    rf"|\d{{1,2}}(?:st|nd|rd|th)?[- ]?{_MONTH}[-, ]*\d{{4}}|\b{_MONTH} \d{{1,2}}(?:st|nd|rd|th)?,? \d{{4}}"
    rf"|\d{{1,2}} ?月 ?\d{{1,2}} ?[日号]?|\d{{1,2}}[- ]?{_MONTH}|\b{_MONTH}[- ]\d{{1,2}})(?!\d)"
)


def day_first(cells: Iterable[Cell]) -> bool | None:
    """Whether dates such as 09/11/2026 put the day first, if any of these cells settles it."""
    found = [_YEAR_LAST.fullmatch(_date_part(cell)) for cell in cells if isinstance(cell, str)]
    orders = {int(date[1]) > 12 for date in found if date and max(int(date[1]), int(date[3])) > 12}
    return orders.pop() if len(orders) == 1 else None


def parse_day(cell: Cell, order: bool | None = None) -> dt.date | str:
    if isinstance(cell, dt.date):
        return cell.date() if isinstance(cell, dt.datetime) else cell
    text = text_of(cell)
    return _date(_date_part(text), text, order) or text


def looks_like_day(cell: Cell) -> bool:
    # 11.9 may be a date with no year, but is far more often a weight.
    if re.fullmatch(r"\d+\.\d+", text_of(cell)):
        return False
    try:
        day = parse_day(cell)
    except BadValue:
        return True
    return isinstance(day, dt.date) or lacks_year(day) or bool(_LABEL.fullmatch(plain(day)))


def lacks_year(label: str) -> bool:
    return bool(_NO_YEAR.fullmatch(_date_part(label)))


def dates_in(text: str) -> list[re.Match[str]]:
    """Where a `plain` title or name holds dates, with or without their year."""
    return list(_IN_TEXT.finditer(text))


def weekday_of(label: str) -> int | None:
    """The weekday that a day's label names, as in 周一 or "9 Nov (Mon)". Monday is 1."""
    names = re.findall(rf"(?<![a-z])(?:{WEEKDAY})(?![a-z])", plain(label))
    return weekday_of_header(names[0]) if len(names) == 1 else None


def split_date(cell: Cell) -> tuple[dt.date | None, Cell]:
    """The date that a cell of time holds, if any, and the rest of it."""
    if isinstance(cell, dt.datetime):
        # Excel holds 24:00 and later as a time on its first days.
        return (cell.date(), cell.time()) if cell.year > 1900 else (None, cell - dt.datetime(1899, 12, 31))
    if isinstance(cell, str) and (match := _WITH_TIME.fullmatch(plain(cell))) and (date := _date(match[1], cell, None)):
        return date, match[2]
    return None, cell


@lru_cache(maxsize=4096)
def _date_part(text: str) -> str:
    text = plain(text).lstrip("'")
    return _WITH_WEEKDAY.sub("", match[1] if (match := _WITH_TIME.fullmatch(text)) else text)


@lru_cache(maxsize=4096)
def _date(text: str, original: str, order: bool | None) -> dt.date | None:
    if re.fullmatch(r"[45]\d{4}", text):  # A date whose cell has lost its format.
        return dt.date(1899, 12, 30) + dt.timedelta(int(text))
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = (int(part) for part in match.groups() if part)
    elif match := _DAY_MONTH.fullmatch(text):
        year, month, day = int(match[3]), _MONTHS.index(match[2]) + 1, int(match[1])
    elif match := _MONTH_DAY.fullmatch(text):
        year, month, day = int(match[3]), _MONTHS.index(match[1]) + 1, int(match[2])
    elif match := _YEAR_LAST.fullmatch(text):
        day, month, year = int(match[1]), int(match[3]), int(match[4])
        settled = day == month or max(day, month) > 12 or match[2] == "." or order is not None
        if not settled or len(match[4]) == 2:
            raise BadValue(Message("“{text}” could be more than one date. Write it as 2026-11-09.", text=original))
        if month > 12 or (day <= 12 and match[2] != "." and not order):
            day, month = month, day
    else:
        return None
    try:
        return dt.date(year + 2000 if year < 100 else year, month, day)
    except ValueError:
        raise BadValue(Message("“{text}” is not a real date. Write it as 2026-11-09.", text=original)) from None
