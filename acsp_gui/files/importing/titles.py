"""What a title, or a sheet's name, says of every row under it: the day, the class or the route."""

import datetime as dt
import re
from collections.abc import Iterable
from dataclasses import dataclass

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.ledger import Place
from acsp_gui.files.importing.mail_words import is_class
from acsp_gui.files.importing.wide import IsRoute
from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.values.days import dates_in, lacks_year, looks_like_day, parse_day, weekday_of
from acsp_gui.hub.tables.values.text import BadValue, plain, text_of

_REMARK = re.compile(r"[*※]|注|备注|说明|(?:notes?|remarks?)\b")
# The date on which a sheet was made, or from which it holds, is not the day of its rows.
_BEFORE_ANOTHER_DATE = re.compile(
    r"(?:制表|填表|填报|打印|导出|生成|更新|修订|发布|生效|有效期?|截至|自|"
    r"\b(?:print|export|generat|updat|revis|issu|prepar|creat)(?:ed)?|\b(?:effective|valid|from|since|until|as of))"
    r"(?:日期|时间|于| on| at| date)?[: ]*$"
)
_AFTER_ANOTHER_DATE = re.compile(r"日? ?(?:起|开始|[以之]后|生效|更新|修订|制表|打印|版|[-~至到] ?\d|to \d|onwards)")
_NUMBERING = re.compile(r"^(?:[(（]?[一二三四五六七八九十\d]{1,2}[)）、.．]\s*|[【\[])|[】\]:：]$")
_FRAME = re.compile(
    r"^(?:航线|目的地|寄达局|流向|(?:邮件)?(?:种类|类别)|route|destination|class)\s*[:：]\s*|^(?:发往|至|(?:\w+ )?to )"
    r"|\s*(?:方向|航线|航班|线|flights)$",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Statement:
    value: dt.date | str
    place: Place | None
    """None for the sheet's name."""


def stated_by_titles(grid: Grid, rows: Iterable[int], is_route: IsRoute) -> dict[str, Statement]:
    """By column key. The title nearest the table holds."""
    stated: dict[str, Statement] = {}
    for row in rows:
        before = ""
        for column, cell in sorted(grid.rows[row].items()):
            stated |= {key: Statement(value, (row, column)) for key, value in _read(cell, before, is_route).items()}
            before = plain(text_of(cell)[:300])
    return stated


def stated_by_name(name: str, is_route: IsRoute) -> dict[str, Statement]:
    stated = _read(name, "", is_route)
    if "day" not in stated and not dates_in(text := plain(name)):
        short = re.fullmatch(r"[^\dv]*(\d{1,2})([.-])(\d{1,2})日?\D*|\D*(0[1-9]|1[0-2])([0-3]\d)", text)
        if short and short[1] and 0 < min(numbers := (int(short[1]), int(short[3]))) <= 12 and max(numbers) <= 31:
            stated["day"] = "".join(short.group(1, 2, 3))
        elif short and short[4] and 0 < int(short[5]) <= 31:
            stated["day"] = f"{short[4]}-{short[5]}"
    return {key: Statement(value, None) for key, value in stated.items()}


def states_a_unit(titles: Iterable[str]) -> bool:
    return any(
        re.search(r"单位 ?:|\bunits? ?:|\bkgs?\b|公斤|千克|吨|\(t\)|\btonnes\b", plain(title)) for title in titles
    )


def disagree(one: dt.date | str, other: dt.date | str) -> bool:
    """Whether two dates, either of which may lack its year, are surely not the same day."""
    first, second = _day_and_month(one), _day_and_month(other)
    both_whole = isinstance(one, dt.date) and isinstance(other, dt.date)
    return one != other if both_whole else len(first) == len(second) == 2 and first != second


def _day_and_month(day: dt.date | str) -> list[int]:
    if isinstance(day, dt.date):
        return sorted((day.day, day.month))
    return sorted(map(int, re.findall(r"\d+", day))) if lacks_year(day) else []


def _read(cell: Cell, before: str, is_route: IsRoute) -> dict[str, dt.date | str]:
    if not isinstance(cell, (str, dt.date)) or _REMARK.match(text := plain(typed := text_of(cell)[:300])):
        return {}
    stated: dict[str, dt.date | str] = {}
    dates = [
        found[0]
        for found in dates_in(text)
        if not _BEFORE_ANOTHER_DATE.search(f"{before} {text[: found.start()]}")
        and not _AFTER_ANOTHER_DATE.match(text, found.end())
    ]
    is_span = re.search(r"\d日? ?(?:[~至到]|to|- ) ?\d|日 ?- ?\d", text) or (
        len(dates_in(text)) > 1 and "-" in text[9:12]
    )
    if len(set(dates)) == 1 and not is_span:
        stated["day"] = _day(dates[0], typed)
    elif not dates_in(text) and looks_like_day(cell) and not text.isdecimal():
        stated["day"] = typed
    bare = _FRAME.sub("", _NUMBERING.sub("", typed)).strip()
    words = [typed, bare, re.sub(r"\s*[(（].*", "", bare)]
    if dates or states_a_unit([typed]):
        words += re.split(r"[\s()（）,，]+|(?<=\d[日号])", bare)
    if route := next(filter(is_route, words), None):
        stated["route"] = route
    elif name := next(filter(is_class, words), None):
        stated["class"] = re.sub("(?:邮件)?[重运]?量$", "", name)
    elif bare and re.match(r"(?:(?:邮件)?(?:种类|类别)|class) ?:", text):
        stated["class"] = bare
    return stated


def _day(date: str, title: str) -> dt.date | str:
    """A date that cannot be read stays text, and is reported where it is used."""
    try:
        day = parse_day(date)
    except BadValue:
        return date
    if isinstance(day, dt.date):
        return day
    return title if weekday_of(title) and lacks_year(title) else date.strip().title()
