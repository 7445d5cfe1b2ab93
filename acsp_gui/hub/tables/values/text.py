"""Cells as text, the loose comparison of names, and digits that stand beside a value and are no part of it."""

import datetime as dt
import re
import unicodedata
from functools import lru_cache

from acsp_gui.hub.tables.cell import Cell
from acsp_gui.language import Message

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff\u00ad"))
_LOOKALIKES = _INVISIBLE | dict.fromkeys(map(ord, "−–—‐‑"), "-") | {ord("。"): ".", ord("’"): "'", ord("∶"): ":"}


class BadValue(Exception):
    """A cell does not hold what its column needs."""

    def __init__(self, why: Message) -> None:
        super().__init__(why)
        self.why = why


def text_of(cell: Cell) -> str:
    """The cell as a person would have typed it."""
    match cell:
        case str():
            return cell.translate(_INVISIBLE).strip(" \t\r\n\u00a0\u3000\u202f") if not cell.isalnum() else cell
        case bool():
            return "TRUE" if cell else "FALSE"
        case float():
            return f"{cell:.15g}"
        case dt.datetime():
            return f"{cell:%Y-%m-%d %H:%M}" if cell.time() != dt.time() else cell.date().isoformat()
        case dt.time():
            return f"{cell:%H:%M}"
        case dt.timedelta():
            return "{:02}:{:02}".format(*divmod(round(cell.total_seconds() / 60), 60))
    return str(cell)


def plain(text: str) -> str:
    """Half-width, lower case and with single spaces."""
    return " ".join(unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).casefold().split())


@lru_cache(maxsize=65_536)
def fold(name: str) -> str:
    """Names that differ only in width, case or spacing are the same name."""
    return plain(name).replace(" ", "")


@lru_cache(maxsize=65_536)
def squash(text: str) -> str:
    """Only the letters, digits and currency signs, for headers and units."""
    return re.sub(r"[^\w¥$€£%]|_", "", plain(text))


_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
# 10³ may be a thousand, m³ is a unit, and 02:00+¹ is the next day.
_FOOTNOTE = re.compile(
    rf"(?<=[^\W{_RAISED}]|[)）])(?<!(?<![\d.:/-])10)(?!(?<=[mMｍ米])³|(?<=[fF][tT])³) ?[\[(]?[{_RAISED}][\])]?$"
    r"|(?<=\d)[①-⑳]$"
)
_SMALL = rf"[{_RAISED}₀-₉①-⑳]"
_RUN_TOGETHER = re.compile(rf"\d[ ,]?{_SMALL}|{_SMALL}[ ,]?\d|^[^:：]*\d *[\n\r\t]\s*\d[^:：]*$")


def without_footnote(text: str) -> str:
    """12¹ is 12."""
    return text if text.isascii() else _FOOTNOTE.sub("", text)


def has_two_numbers(text: str) -> bool:
    """Such as 10³, or 1 on a line above 500, which would run together into one."""
    return bool(_RUN_TOGETHER.search(text[:200]))
