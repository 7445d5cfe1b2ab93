"""Quantities, however they were typed, and the units that a header, a cell or a cell's number format may state."""

import datetime as dt
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.columns import Kind, Name
from acsp_gui.hub.tables.values.text import BadValue, plain, squash, text_of
from acsp_gui.language import Message

_YUAN = "(?:cny|rmb|yuan|人民币元?|元|¥)"
_PER = f"{_YUAN}?(?:per|每)?"
_TONNE, _KILO = "(?:t|mt|tons?|tonnes?|吨|公吨|噸)", "(?:kgs?|kilos?|kilograms?|公斤|千克)"
_KM = "(?:kms?|kilomet(?:er|re)s?|公里|千米)"
_CUBE = "(?:m3|cbm|cum|cubicmet(?:er|re)s?|立方米?|方)"
MONEY_KINDS = (Kind.MONEY, Kind.PER_KG, Kind.PER_TKM, Kind.PER_KM)
COUNTS = re.compile(
    r"万?(?:袋|件|包|箱|票|个|板|托|总包|邮袋)数?|bags?|sacks?|pieces?|pcs?|items?|parcels?|pallets?|ulds?"
)
OTHER_WEIGHTS = re.compile(r"lbs?|pounds?|磅|oz|ounces?|盎司|g|grams?|克|斤|万吨|千吨|百公斤")
PERCENT = re.compile(r"%|percent(?:age)?|百分比")
FOREIGN_MONEY = re.compile(
    r"[$€£₩]|(?<![a-z])(?:usd|eur|gbp|hkd|jpy|krw|sgd|aud|cad|chf|twd|sdr|dollars?|euros?|yen)(?![a-z])"
    r"|美[元金分]|欧元|英镑|港[币元]|(?<![\d每当次今])日元|韩元|[新台澳]币|[澳加]元|特别提款权"
)

_PIECES = re.compile(
    r'"([^"]*)"|[\\!](.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|general|g/通用格式|e[+-]|([^0#?.,@])', re.I
)

_QUANTITY = re.compile(r"'?(-?)(¥|cny|rmb|) ?([+-]?)([\d.,](?:[\d.,' ]*[\d.,])?)(e[+-]?\d{1,3})? ?(.*)")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_DURATION = re.compile(r"(\d{1,3}) ?(?::|h|hrs?|小时) ?([0-5]?\d)(?::00| ?(?:m|mins?|分钟?))?")
_LARGEST = 1e9
# Kinds whose values reach the thousands. In the others, "1,234" is as likely to be a decimal.
_LARGE_KINDS = (Kind.KILOMETRES, Kind.MONEY, Kind.MINUTES)


@dataclass(frozen=True, slots=True)
class Unit:
    kind: Kind
    name: Name
    factor: float
    """To the column's own unit."""


_SPELLINGS = {
    Unit(Kind.TONNES, Name("t", "吨"), 1): _TONNE,
    Unit(Kind.TONNES, Name("kg", "公斤"), 0.001): _KILO,
    Unit(Kind.KILOGRAMS, Name("kg", "公斤"), 1): _KILO,
    Unit(Kind.KILOGRAMS, Name("t", "吨"), 1000): _TONNE,
    Unit(Kind.KILOMETRES, Name("km", "公里"), 1): _KM,
    Unit(Kind.KILOMETRES, Name("nautical miles", "海里"), 1.852): "nmi?|nauticalmiles?|海里",
    Unit(Kind.KILOMETRES, Name("miles", "英里"), 1.609344): "mi|miles?|英里",
    Unit(Kind.MINUTES, Name("min", "分钟"), 1): "mins?|minutes?|分钟|分",
    Unit(Kind.MINUTES, Name("h", "小时"), 60): "h|hrs?|hours?|小时",
    Unit(Kind.MONEY, Name("CNY", "元"), 1): f"{_YUAN}(?:per|每)?(?:flight|sortie|vehicle|truck|[架班车]次?|[次辆趟])?",
    Unit(Kind.MONEY, Name("1,000 CNY", "千元"), 1000): f"千元|(?:k|1000|thousand){_YUAN}",
    Unit(Kind.MONEY, Name("10,000 CNY", "万元"), 10_000): f"万元?(?:架次|班次?|次|架)?|(?:10k|10000){_YUAN}",
    Unit(Kind.PER_KG, Name("CNY/kg", "元/公斤"), 1): _PER + _KILO,
    Unit(Kind.PER_KG, Name("CNY/t", "元/吨"), 0.001): _PER + _TONNE,
    Unit(Kind.PER_TKM, Name("CNY/t·km", "元/吨公里"), 1): f"{_PER}{_TONNE}(?:per|x)?{_KM}",
    Unit(Kind.PER_TKM, Name("CNY/kg·km", "元/公斤公里"), 1000): f"{_PER}{_KILO}(?:per|x)?{_KM}",
    Unit(Kind.PER_KM, Name("CNY/km", "元/公里"), 1): f"{_YUAN}(?:per|每)?{_KM}|(?:per|每){_KM}",
    Unit(Kind.CUBIC_METRES, Name("m³", "立方米"), 1): _CUBE,
    Unit(Kind.CUBIC_METRES, Name("litres", "升"), 0.001): "l|lit(?:er|re)s?|dm3|升",
    Unit(Kind.CUBIC_METRES, Name("ft³", "立方英尺"), 0.028316846592): "ft3|cuft|cft|cubicf(?:ee|oo)t|立方英尺",
    Unit(Kind.DENSITY, Name("kg/m³", "公斤/立方米"), 1): f"{_KILO}(?:per|每)?{_CUBE}",
    Unit(Kind.DENSITY, Name("t/m³", "吨/立方米"), 1000): f"{_TONNE}(?:per|每)?{_CUBE}|gcm3|kgl",
}
UNITS = tuple(_SPELLINGS)
NUMERIC_KINDS = frozenset(unit.kind for unit in UNITS)
_PATTERNS = {unit: re.compile(f"(?:in|单位)?(?:{spelling})") for unit, spelling in _SPELLINGS.items()}
POUNDS = Unit(Kind.TONNES, Name("lb", "磅"), 0.00045359237)
"""Offered when a file speaks of pounds, and never assumed."""


@lru_cache(maxsize=4096)
def unit_named(text: str, *kinds: Kind) -> Unit | None:
    squashed = squash(text)
    return next((unit for unit in UNITS if unit.kind in kinds and _PATTERNS[unit].fullmatch(squashed)), None)


def is_other_measure(text: str, kind: Kind) -> bool:
    """Whether this names a measure that cannot be turned into the kind's own, such as bags or dollars."""
    if PERCENT.fullmatch(squashed := squash(text)):
        return True
    if kind in MONEY_KINDS:
        per_count = kind is not Kind.MONEY and "/" in text and COUNTS.fullmatch(squash(text.rpartition("/")[2]))
        return bool(FOREIGN_MONEY.search(plain(text)) or per_count)
    return kind in (Kind.TONNES, Kind.KILOGRAMS) and bool(
        COUNTS.fullmatch(squashed) or OTHER_WEIGHTS.fullmatch(squashed)
    )


def is_currency(text: str) -> bool:
    return bool(re.fullmatch(_YUAN, squash(text)))


@lru_cache(maxsize=1024)
def format_label(code: str) -> str:
    """Such as "kg" for `0"kg"`, and "%" for `0%`."""
    return "".join("".join(piece) for piece in _PIECES.findall(code.partition(";")[0])).strip(" .()+-")


@lru_cache(maxsize=1024)
def format_unit(code: str, kind: Kind) -> Unit | None:
    """The unit of the stored number. `0.0,"t"` shows thousands, so the cell holds kilograms."""
    if (shown := unit_named(format_label(code), kind)) is None:
        return None
    positive = code.partition(";")[0]
    commas = re.search(r"[0#](,+)(?![0#,])", positive)
    moved_point = re.search(r'(?:[\\!]\.|"\.")(0+)', positive)
    scale = 1000 ** len(commas[1] if commas else "") * 10 ** len(moved_point[1] if moved_point else "")
    return shown if scale == 1 else Unit(kind, shown.name, shown.factor / scale)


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
