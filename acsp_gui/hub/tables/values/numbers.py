"""Quantities, however they were typed."""

import datetime as dt
import math
import re
from collections.abc import Iterable

from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.values.text import BadValue, plain, text_of
from acsp_gui.hub.tables.values.units import Unit, is_currency, unit_named
from acsp_gui.language import Message

_QUANTITY = re.compile(r"'?(-?)(¥|cny|rmb|) ?([+-]?)([\d.,](?:[\d.,' ]*[\d.,])?)(e[+-]?\d{1,3})? ?(.*)")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DURATION = re.compile(r"(\d{1,3}) ?(?::|h|hrs?|小时) ?([0-5]?\d)(?::00| ?(?:m|mins?|分钟?))?")
_LARGEST = 1e9
# Kinds whose values reach the thousands. In the others, "1,234" is as likely to be a decimal.
_LARGE_KINDS = (Kind.KILOMETRES, Kind.MONEY, Kind.MINUTES)


def decimal_marks(cells: Iterable[Cell]) -> set[str]:
    """The decimal marks that these cells show beyond doubt."""
    marks: set[str] = set()
    for cell in cells:
        if (
            isinstance(cell, str)
            and (match := _QUANTITY.fullmatch(plain(cell)))
            and not _EITHER_WAY.fullmatch(match[4])
        ):
            readings = [mark for mark in ".," if _read(match[4], mark) is not None]
            marks.update(readings if len(readings) == 1 else ())
    return marks


def parse_quantity(cell: Cell, kind: Kind, unit: Unit | None, decimal_mark: str | None) -> float:
    """In the column's own unit. `unit` is the header's, and one in the cell overrides it."""
    factor = unit.factor if unit else 1.0
    if isinstance(cell, (int, float)) and not isinstance(cell, bool):
        return _in_range(cell * factor, cell)
    text = plain(text_of(cell))
    if kind is Kind.MINUTES and (duration := _DURATION.fullmatch(text)):
        return 60.0 * int(duration[1]) + int(duration[2])
    match = None if isinstance(cell, dt.date) else _QUANTITY.fullmatch(text)
    if match is None:
        raise _not_a_number(cell)
    if suffix := match[6]:
        if suffix == "万" and kind is not Kind.MONEY:
            factor *= 10_000
        elif not suffix.endswith("?") and (own := unit_named(suffix, kind)):
            factor = own.factor
        elif not (kind in (Kind.PER_KG, Kind.PER_TKM, Kind.PER_KM) and is_currency(suffix)):
            raise _not_a_number(cell)
    number = _digits(match[4], cell, decimal_mark, large=kind in _LARGE_KINDS or factor < 1, small=factor != 1)
    sign = -1 if "-" in (match[1], match[3]) else 1
    return _in_range(sign * number * float("1" + (match[5] or "")) * factor, cell)


def states_unit(cell: Cell) -> bool:
    return isinstance(cell, str) and bool((match := _QUANTITY.fullmatch(plain(cell))) and (match[2] or match[6]))


def _digits(digits: str, cell: Cell, decimal_mark: str | None, *, large: bool, small: bool) -> float:
    with_point, with_comma = _read(digits, "."), _read(digits, ",")
    if with_point is None or with_comma is None or with_point == with_comma:
        if (number := with_comma if with_point is None else with_point) is None:
            raise _not_a_number(cell)
        return number
    if decimal_mark in (".", ","):
        return with_point if decimal_mark == "." else with_comma
    # With no evidence, take the Chinese and English reading, but only where it is also the believable one.
    if decimal_mark is None and (large if "," in digits else small or not large):
        return with_point
    raise BadValue(
        Message(
            "“{text}” could mean {first:g} or {second:g}. Type it without a thousands separator.",
            text=text_of(cell),
            first=with_point,
            second=with_comma,
        )
    )


def _read(digits: str, mark: str) -> float | None:
    group = "[,' ]" if mark == "." else "[.' ]"
    match = re.fullmatch(rf"(\d*|[1-9]\d{{0,2}}(?:{group}\d{{3}})+)(?:[{mark}](\d*))?", digits)
    if match is None or not (match[1] or match[2]):
        return None
    return float(f"0{re.sub(group, '', match[1])}.{match[2] or 0}")


def _in_range(number: float, cell: Cell) -> float:
    if number < 0:
        raise BadValue(Message("“{text}” is negative. Enter zero or more.", text=text_of(cell)))
    if math.isnan(number) or number > _LARGEST:
        raise BadValue(Message("“{text}” is too large. Check the number and its unit.", text=text_of(cell)))
    return float(f"{abs(number):.12g}")


def _not_a_number(cell: Cell) -> BadValue:
    return BadValue(
        Message("“{text}” is not a number in this column's unit. Enter one such as 12.5.", text=text_of(cell))
    )
