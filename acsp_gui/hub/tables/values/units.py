"""The units that a header, a cell or a cell's number format may state."""

import re
from dataclasses import dataclass
from functools import lru_cache

from acsp_gui.hub.tables.columns import Kind, Name
from acsp_gui.hub.tables.values.text import plain, squash


@dataclass(frozen=True, slots=True)
class Unit:
    kind: Kind
    name: Name
    factor: float
    """To the column's own unit."""


_YUAN = "(?:cny|rmb|yuan|人民币元?|元|¥)"
_PER = f"{_YUAN}?(?:per|每)?"
_TONNE, _KILO = "(?:t|mt|tons?|tonnes?|吨|公吨|噸)", "(?:kgs?|kilos?|kilograms?|公斤|千克)"
_KM = "(?:kms?|kilomet(?:er|re)s?|公里|千米)"
_CUBE = "(?:m3|cbm|cum|cubicmet(?:er|re)s?|立方米?|方)"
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
    Unit(Kind.MONEY, Name("CNY", "元"), 1): f"{_YUAN}(?:per|每)?(?:flight|sortie|架次|班次?|次|架)?",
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


_PIECES = re.compile(
    r'"([^"]*)"|[\\!](.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|general|g/通用格式|e[+-]|([^0#?.,@])', re.I
)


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
