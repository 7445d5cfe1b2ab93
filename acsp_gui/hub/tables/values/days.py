"""Days: a date, a label such as W1, or the days of the week on which a carrier operates. Monday is 1."""

import datetime as dt
import re
from collections.abc import Iterable
from functools import lru_cache

from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.values.text import BadValue, plain, text_of
from acsp_gui.language import Message

EVERY_DAY = frozenset(range(1, 8))
_ENGLISH = (
    "mon(?:day)?",
    "tue(?:s|sday)?",
    "wed(?:nesday)?",
    "thu(?:rs?|rsday)?",
    "fri(?:day)?",
    "sat(?:urday)?",
    "sun(?:day)?",
)
WEEKDAY = "|".join(_ENGLISH) + "|(?:周|星期|礼拜)[一二三四五六日天]"
_WEEKDAY_WORDS = {
    "(?:每天|每日|天天)(?:[一1]班|执行|都有)?|全周|d|dly|daily|oncedaily|everyday|all": EVERY_DAY,
    "工作日|weekdays|workdays": frozenset(range(1, 6)),
    "周末|weekends?": frozenset((6, 7)),
}
_EXCEPT = re.compile(
    r"(?:每天|每日|daily)?[,(]?(?:(?:x|except|exc?\.?|noton|除了?)(.+?)(?:以?外)?|(.+?)(?:除外|停飞|不飞|停运|停班))\)?"
    r",?(?:每天|每日)?"
)
_ABOUT_A_DAY = re.compile(
    r"是否|有无|有|班次|航班|执行|执飞|运营|运行|operates?|operating|flies|runs|\bon\b|\bday\b|[?()_]"
)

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


def parse_weekdays(cell: Cell) -> frozenset[int]:
    days = _weekdays_in(text_of(cell)) if isinstance(cell, (str, int, float)) else None
    if not days:
        raise BadValue(
            Message(
                "“{text}” is not a list of weekdays. Enter digits such as 135, with Monday as 1.", text=text_of(cell)
            )
        )
    return days


def weekday_of_header(header: str) -> int | None:
    digits = _to_digits(_ABOUT_A_DAY.sub("", plain(header)).replace(" ", "")).removeprefix("day").removeprefix("d")
    return int(digits) if re.fullmatch("[1-7]", digits) else None


def _to_digits(text: str) -> str:
    for number, name in enumerate(_ENGLISH, 1):
        text = re.sub(name, str(number), text)
    return re.sub("每?(?:周|星期|礼拜)|班期", "", text).translate(str.maketrans("一二三四五六七日天", "123456777"))


@lru_cache(maxsize=1024)
def _weekdays_in(typed: str) -> frozenset[int] | None:
    text = plain(typed).replace(" ", "").lstrip("'").removesuffix(".0")
    for words, days in _WEEKDAY_WORDS.items():
        if re.fullmatch(words, text):
            return days
    if re.fullmatch("[01]{7}|[yn]{7}", text):
        return frozenset(place for place, mark in enumerate(text, 1) if mark in "1y")
    if (left_out := _EXCEPT.fullmatch(text)) and not re.fullmatch(r"[x\d.]{7}", text):
        named = _weekdays_in(left_out[1] or left_out[2])
        return EVERY_DAY - named if named else None
    text = _to_digits(re.sub(r"^(?:d(?=\d)|逢|仅|only)|only$", "", text))
    if len(text) == 7 and all(mark in (str(place), "0", "-", ".", "_", "*") for place, mark in enumerate(text, 1)):
        return frozenset(int(mark) for mark in text if mark in "1234567")
    if not re.fullmatch(r"[1-7](-[1-7]){2,}", text):
        text = re.sub("([1-7])(?:-|~|至|到|to)([1-7])", _spell_out, text)
    digits = re.sub(r"[-,.、;/_|&+]|and|和", "", text)
    return frozenset(map(int, digits)) if re.fullmatch("[1-7]+", digits) and len(set(digits)) == len(digits) else None


def _spell_out(span: re.Match[str]) -> str:
    first, last = int(span[1]), int(span[2])
    return "".join(str((first - 1 + step) % 7 + 1) for step in range((last - first) % 7 + 1))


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
