"""The days of the week on which a carrier operates. Monday is 1."""

import re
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
_WORDS = {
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


def parse_weekdays(cell: Cell) -> frozenset[int]:
    days = _read(text_of(cell)) if isinstance(cell, (str, int, float)) else None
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
def _read(typed: str) -> frozenset[int] | None:
    text = plain(typed).replace(" ", "").lstrip("'").removesuffix(".0")
    for words, days in _WORDS.items():
        if re.fullmatch(words, text):
            return days
    if re.fullmatch("[01]{7}|[yn]{7}", text):
        return frozenset(place for place, mark in enumerate(text, 1) if mark in "1y")
    if (left_out := _EXCEPT.fullmatch(text)) and not re.fullmatch(r"[x\d.]{7}", text):
        named = _read(left_out[1] or left_out[2])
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
