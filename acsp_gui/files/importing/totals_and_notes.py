"""What people put round a table that is not data: totals, notes and signatures."""

import re
from collections.abc import Callable, Collection
from functools import lru_cache

from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.values.days import dates_in
from acsp_gui.hub.tables.values.text import plain, squash

_TOTAL = r"(?:grand|sub|daily|weekly)?totals?|sum|average|avg|mean|[合总小共累]计|总和|汇总|总量|平均值?|均值|日均"
_MAY_BE_TOTAL = re.compile(r"[计总均]|t\s*o\s*t|sum|av|mean|[ａ-ｚＡ-Ｚ]", re.IGNORECASE)
_NOTE = re.compile(
    r"[*※#(]|(?:注|备注|说明|注意|单位|制表|填表|审核|打印|导出|数据来源|来源)|第 ?\d+ ?页|共 ?\d+ ?[条行页]"
    r"|(?:notes?|remarks?|source|prepared|printed|generated|exported|updated|page|end of)\b|[^\d:]{1,20}:"
)


def is_total_row(cells: Collection[Cell]) -> bool:
    texts = [cell for cell in cells if isinstance(cell, str)]
    return bool(_MAY_BE_TOTAL.search("|".join(texts))) and any(map(_is_total, texts))


@lru_cache(maxsize=20_000)
def _is_total(text: str) -> bool:
    """A word for a total, alone or after the name of a group."""
    return bool(
        re.fullmatch(rf"(?:{_TOTAL})(?:t|kg|吨|公斤|\d+[条班个项架行])?|.+(?:小计|合计|汇总)", squash(text[:200]))
        or re.fullmatch(r".+ (?:sub)?total", plain(text[:200]))
    )


def is_note_row(cells: Collection[Cell]) -> bool:
    if len(cells) > 1 and not all(isinstance(cell, str) and _NOTE.match(plain(cell)) for cell in cells):
        return False
    texts = [plain(cell) for cell in cells if isinstance(cell, str)]
    if len(texts) < len(cells) or any(re.fullmatch(r"#[^ ]+", text) for text in texts):
        return False
    sentence = len(texts) == 1 and (len(texts[0].split()) > 4 or (len(texts[0]) > 14 and not texts[0].isascii()))
    return sentence or all(_NOTE.match(text) for text in texts)


def names_route_and_number(note: str, is_route: Callable[[str], bool]) -> bool:
    """Such a note may be mail or space, as in "另：北京加 2 吨". Dates, times and numbering are not such numbers."""
    text = plain(note[:300])
    for date in reversed(dates_in(text)):
        text = f"{text[: date.start()]} {text[date.end() :]}"
    if not re.search(
        r"(?<![a-z\d])\d|[一二两三四五六七八九十半]吨", re.sub(r"\d+:\d\d|^\D{0,4}\d[.、:)](?!\d)", "", text)
    ):
        return False
    words = re.findall(r"[a-z]+|[^\W\d]", text)
    return any(is_route("".join(words[at : at + size])) for at in range(len(words)) for size in range(1, 9))


def is_total_column(header: str) -> bool:
    return bool(re.fullmatch(rf"(?:{_TOTAL}|周合计)(?:t|kg|吨|公斤)?", squash(header)))


def is_average(text: str) -> bool:
    return bool(re.search("均|average|avg|mean", squash(text)))


def is_total_or_note_column(header: str) -> bool:
    words = r"notes?|remarks?|comments?|备注|说明|序号|no|row|index|id|unnamed\d*|"
    return is_total_column(header) or bool(re.fullmatch(words, squash(header)))
