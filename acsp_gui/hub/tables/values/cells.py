"""Cells to values and back, for each kind of column. The reader and the table editor share these."""

import datetime as dt
import re
from collections.abc import Callable
from dataclasses import dataclass

from acsp_gui.hub.tables.cell import BadCell, Cell, Clock, Unreadable, Value
from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.values.clocks import parse_clock, show_clock
from acsp_gui.hub.tables.values.days import parse_day
from acsp_gui.hub.tables.values.numbers import parse_quantity
from acsp_gui.hub.tables.values.text import BadValue, has_two_numbers, text_of, without_footnote
from acsp_gui.hub.tables.values.units import Unit
from acsp_gui.hub.tables.values.weekdays import parse_weekdays
from acsp_gui.hub.tables.values.words import CHOICES, parse_choice, parse_count, parse_rank, parse_times, parse_yes_no
from acsp_gui.language import Message, tr

_ERROR_TEXT = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#{2,})|Err:\d{3}")
_PLACEHOLDERS = frozenset(("-", "--", "—", "——", "–", "－", "/", "无", "---", "／", "\\"))
_NULLS = frozenset(("null", "(null)", "<null>", "\\n"))
# These could be somebody's name for a route or a class.
_WORDS_FOR_NONE = frozenset(("n/a", "n.a.", "na", "nil", "none", "暂无", "没有", "空", "无货", "无邮件", "不适用"))
_WORDED_KINDS = (Kind.TEXT, Kind.NAMES, Kind.NOT_ON, Kind.YES_NO, Kind.WEEKDAYS)
_PARSERS: dict[Kind, Callable[[Cell], Value]] = {
    Kind.TEXT: text_of,
    Kind.WEEKDAYS: parse_weekdays,
    Kind.YES_NO: parse_yes_no,
    Kind.RANK: parse_rank,
    Kind.TIMES: parse_times,
    Kind.COUNT: parse_count,
}
"""For the kinds that the rest of a column says nothing about."""


@dataclass(frozen=True, slots=True)
class ColumnConventions:
    """What the rest of a column says about how to read a cell. A decimal mark of "?" means that it uses both."""

    unit: Unit | None = None
    decimal_mark: str | None = None
    day_first: bool | None = None
    plan_day: dt.date | None = None


_NO_CONVENTIONS = ColumnConventions()


def parse(kind: Kind, cell: Cell | None, conventions: ColumnConventions = _NO_CONVENTIONS) -> Value | None:
    """None for a blank. Never raises: a bad cell becomes Unreadable."""
    if cell is None:
        return None
    if isinstance(cell, str):
        cell = text_of(cell)
        if not cell.strip() or _marks_none(kind, cell):
            return None
        if _ERROR_TEXT.fullmatch(cell):
            cell = BadCell(cell)
        elif kind not in (Kind.TEXT, Kind.NAMES) and re.search(r"\d", cell):
            cell = without_footnote(written := cell)
            if kind not in (Kind.DAY, Kind.WEEKDAYS) and has_two_numbers(cell):
                why = Message(
                    "“{text}” holds more than one number. Leave only the one that counts.",
                    text=written.replace("\n", " / "),
                )
                return Unreadable(written, why)
    if isinstance(cell, BadCell):
        return _bad_cell(cell)
    try:
        return _parse(kind, cell, conventions)
    except BadValue as fault:
        return Unreadable(text_of(cell), fault.why)


def show(kind: Kind, value: Value | None) -> str:
    """Text that `parse` reads back as the same value."""
    match value:
        case None:
            return ""
        case Unreadable():
            return value.text
        case bool():
            return tr("yes") if value else tr("no")
        case Clock():
            return show_clock(value)
        case frozenset():
            return "".join(map(str, sorted(value)))
        case tuple():
            return ", ".join(value)
        case float():
            # "1.882" km could be taken for a thousand and more, so it gets one more digit.
            text = f"{value:.12g}"
            return text + "0" if kind in (Kind.KILOMETRES, Kind.MONEY, Kind.MINUTES) and text[-4:-3] == "." else text
        case str() if kind in CHOICES:
            return str(CHOICES[kind][value])
    return str(value)


def choices_for(kind: Kind) -> list[str]:
    """The words to offer for a kind that has only a few."""
    return [show(kind, value) for value in ((True, False) if kind is Kind.YES_NO else CHOICES.get(kind, ()))]


def _marks_none(kind: Kind, text: str) -> bool:
    if text in _PLACEHOLDERS:
        # In these two kinds a dash could mean "no", where a blank means "yes".
        return kind not in (Kind.YES_NO, Kind.WEEKDAYS)
    word = text.lower()
    if word in _WORDS_FOR_NONE:
        return kind not in _WORDED_KINDS or (word == "n/a" and kind in (Kind.WEEKDAYS, Kind.NOT_ON))
    return word in _NULLS


def _parse(kind: Kind, cell: Cell, conventions: ColumnConventions) -> Value | None:
    match kind:
        case Kind.NAMES:
            return tuple(filter(None, map(str.strip, re.split(r"[,;|/，；、\n]", text_of(cell))))) or None
        case Kind.CLOCK:
            return parse_clock(cell, conventions.plan_day)
        case Kind.DAY:
            return parse_day(cell, conventions.day_first)
    if kind in CHOICES:
        return parse_choice(cell, kind)
    if kind in _PARSERS:
        return _PARSERS[kind](cell)
    return parse_quantity(cell, kind, conventions.unit, conventions.decimal_mark)


def _bad_cell(cell: BadCell) -> Unreadable:
    if cell.uncalculated:
        why = Message(
            "The formula {text} has no stored value. Open the file in Excel or WPS and save it again.", text=cell.text
        )
        return Unreadable("#N/A", why)
    return Unreadable(
        cell.text, Message("The cell shows the error {text}. Mend it, or type the value.", text=cell.text)
    )
