"""What titles and a sheet's name say of the rows under them: the day, the class or the route.

Titles among the rows divide a table into sections, and one over half of a list holds for the other halves.
"""

import datetime as dt
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.block import Block, IsRoute, Statement
from acsp_gui.files.importing.finding.headers import is_figure, is_units_row, own_cells
from acsp_gui.files.importing.ledger import Use
from acsp_gui.files.importing.vocabulary.words import is_class, is_total_row
from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS
from acsp_gui.hub.tables.values.days import dates_in, lacks_year, looks_like_day, parse_day, weekday_of
from acsp_gui.hub.tables.values.text import BadValue, plain, text_of
from acsp_gui.language import Message

_LABEL = re.compile(".*[:：]|日期|date|day", re.IGNORECASE)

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


def with_titles(block: Block, rows: Sequence[int]) -> Block:
    cells = [cell for row in rows for cell in own_cells(block.grid, row, block.copies).values()]
    stated = _stated_by_titles(block.grid, rows, block.is_route)
    return replace(block, titles=tuple(map(text_of, cells)), title_rows=tuple(rows), stated=stated)


def with_rows_above(block: Block, above: Sequence[int]) -> Block:
    """They are its titles, unless some look like its data."""
    strays = [row for row in above if block.table and _looks_like_data(block, row)]
    if not strays:
        return with_titles(block, above)
    cells = block.grid.rows[strays[0]]
    why = Message("This row looks like data, but stands above the header (such rows: {count}).", count=len(strays))
    options = {"read": Message("Read them under that header"), "skip": Message("Leave them out")}
    about = "above the header", block.signature, *map(text_of, cells.values())
    if block.ledger.ask(about, why, (strays[0], min(cells)), options) == "read":
        first = above.index(strays[0])
        return with_titles(replace(block, rows=(*above[first:], *block.rows)), above[:first])
    block.ledger.take(Use.ASIDE, strays, list(block.headers), Message("Above the header"))
    return with_titles(block, [row for row in above if row not in strays])


def sharing_titles(block: Block, halves: Sequence[Block]) -> Block:
    """A title over one half of a list, or between its rows, holds for the other halves too."""
    for half in (half for half in halves if half.grid is not block.grid):
        borrowed = [
            row
            for row, following in pairwise(half.rows)
            if row not in block.grid.rows and _is_title(half, row, following)
        ]
        block.grid.rows.update({row: half.grid.rows[row] for row in borrowed})
        block = _inheriting(replace(block, rows=tuple(sorted((*block.rows, *borrowed)))), half)
    return block


def _inheriting(block: Block, other: Block) -> Block:
    """What its own titles leave unsaid, the other's say."""
    titles = block.titles if _states_a_unit(block.titles) else tuple(dict.fromkeys((*other.titles, *block.titles)))
    return replace(block, titles=titles, stated={**other.stated, **block.stated})


def sections_of(block: Block) -> Iterator[Block]:
    if block.table not in (DEMAND, FLIGHTS):
        yield block
        return
    rows, start, current = block.rows, 0, block
    units = rows[:1] if rows and is_units_row(block.grid.rows[rows[0]]) else ()
    for place, row in enumerate(rows[:-1]):
        if _is_title(block, row, rows[place + 1]):
            if place > start:
                yield replace(current, rows=(units if start else ()) + rows[start:place])
            titles = [row] if place > start else [*current.title_rows, row]
            current, start = _inheriting(with_titles(block, titles), current), place + 1
    yield replace(current, rows=(units if start else ()) + rows[start:])


def with_sheet_name(block: Block) -> Block:
    """A sheet is often copied from yesterday's, and only one of its name and its title is then changed."""
    named = _stated_by_name(block.grid.name, block.is_route)
    stated = {**named, **block.stated}
    name, title = named.get("day"), block.stated.get("day")
    dated = any(meaning.column.key in ("day", "one_day") for meaning in block.meanings.values())
    if name and title and title.place and block.table is DEMAND and not dated:
        if _disagree(name.value, title.value):
            why = Message(
                "The title says {title}, but the sheet's name says {name}. Which day is this mail for?",
                title=str(title.value),
                name=str(name.value),
            )
            options = {
                key: Message("It is for {day}", day=str(day.value)) for key, day in (("title", title), ("name", name))
            }
            about = "title or name", str(title.value), str(name.value)
            stated["day"] = name if block.ledger.ask(about, why, title.place, options) == "name" else title
        elif isinstance(title.value, str) and not isinstance(name.value, str):
            stated["day"] = replace(title, value=name.value)
    return replace(block, stated=stated)


def _looks_like_data(block: Block, row: int) -> bool:
    cells = own_cells(block.grid, row, block.copies)
    texts = [text_of(cell) for cell in cells.values()]
    if len(cells) < 2 or not any(map(is_figure, cells.values())) or is_total_row(texts):
        return False
    labelled = any(text.endswith((":", "：")) for text in texts)
    return any(map(block.is_route, texts)) or (
        not labelled and len(cells.keys() & block.meanings.keys()) >= min(3, len(block.meanings))
    )


def _is_title(block: Block, row: int, following: int) -> bool:
    cells = block.grid.rows[row]
    if len(cells) > 2 and (row, min(cells) + 1) not in block.copies:
        return False
    own = {at: cell for at, cell in own_cells(block.grid, row, block.copies).items() if (row, at) not in block.copies}
    if not own or len(own) > 2 or any(map(is_figure, own.values())):
        return False
    texts = [text_of(cell) for cell in own.values()]
    stated = _stated_by_titles(block.grid, [row], block.is_route)
    labelled = [text for text in texts if _LABEL.fullmatch(text) or _states_a_unit([text])]
    if len(own) > 1 and not labelled:
        return False
    below = block.grid.rows[following]
    if below == block.grid.rows[block.header_rows[0] if block.header_rows else row]:
        return bool(stated or labelled)
    # In its own column and above another like it, a lone day or route is a row with no mail.
    columns = {meaning.column.key: at for at, meaning in block.meanings.items()}
    return bool(stated) and not any(columns.get(key) in own and columns[key] in below for key in stated)


def _stated_by_titles(grid: Grid, rows: Iterable[int], is_route: IsRoute) -> dict[str, Statement]:
    """By column key. The title nearest the table holds."""
    stated: dict[str, Statement] = {}
    for row in rows:
        before = ""
        for column, cell in sorted(grid.rows[row].items()):
            stated |= {
                key: Statement(value, (row, column)) for key, value in _stated_by(cell, before, is_route).items()
            }
            before = plain(text_of(cell)[:300])
    return stated


def _stated_by_name(name: str, is_route: IsRoute) -> dict[str, Statement]:
    stated = _stated_by(name, "", is_route)
    if "day" not in stated and not dates_in(text := plain(name)):
        short = re.fullmatch(r"[^\dv]*(\d{1,2})([.-])(\d{1,2})日?\D*|\D*(0[1-9]|1[0-2])([0-3]\d)", text)
        if short and short[1] and 0 < min(numbers := (int(short[1]), int(short[3]))) <= 12 and max(numbers) <= 31:
            stated["day"] = "".join(short.group(1, 2, 3))
        elif short and short[4] and 0 < int(short[5]) <= 31:
            stated["day"] = f"{short[4]}-{short[5]}"
    return {key: Statement(value, None) for key, value in stated.items()}


def _states_a_unit(titles: Iterable[str]) -> bool:
    return any(
        re.search(r"单位 ?:|\bunits? ?:|\bkgs?\b|公斤|千克|吨|\(t\)|\btonnes\b", plain(title)) for title in titles
    )


def _disagree(one: dt.date | str, other: dt.date | str) -> bool:
    """Whether two dates, either of which may lack its year, are surely not the same day."""
    first, second = _day_and_month(one), _day_and_month(other)
    both_whole = isinstance(one, dt.date) and isinstance(other, dt.date)
    return one != other if both_whole else len(first) == len(second) == 2 and first != second


def _day_and_month(day: dt.date | str) -> list[int]:
    if isinstance(day, dt.date):
        return sorted((day.day, day.month))
    return sorted(map(int, re.findall(r"\d+", day))) if lacks_year(day) else []


def _stated_by(cell: Cell, before: str, is_route: IsRoute) -> dict[str, dt.date | str]:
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
    if dates or _states_a_unit([typed]):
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
