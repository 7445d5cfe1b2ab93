"""Every input table and column, declared once for the reader, the template, the table editor and the export."""

from dataclasses import dataclass
from enum import Enum, auto

from acsp_gui.language import current_language


class Kind(Enum):
    """What a column holds. That settles its parser, its units and its format."""

    TEXT = auto()  # str
    NAMES = auto()  # tuple[str, ...]
    TONNES = auto()  # float
    KILOMETRES = auto()  # float
    MINUTES = auto()  # float
    MONEY = auto()  # float, CNY
    PER_TKM = auto()  # float, CNY per t·km
    PER_KG = auto()  # float, CNY per kg
    RANK = auto()  # int, from 1
    CLOCK = auto()  # Clock
    DAY = auto()  # datetime.date, or a str label
    WEEKDAYS = auto()  # frozenset[int], Monday = 1
    YES_NO = auto()  # bool
    MODE = auto()  # "air", "truck" or "rail"
    SETTING = auto()  # a key of SETTING_NAMES


@dataclass(frozen=True, slots=True)
class Name:
    """A heading in both languages. They are part of the file format, so they are not in the translation files."""

    english: str
    chinese: str

    def __str__(self) -> str:
        return self.chinese if current_language() == "zh" else self.english


@dataclass(frozen=True, slots=True)
class Column:
    key: str
    name: Name
    kind: Kind
    required: bool = False


@dataclass(frozen=True, slots=True)
class Table:
    key: str
    name: Name
    columns: tuple[Column, ...]
    required: bool = True

    def column(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)


_ROUTE = Column("route", Name("Route", "航线"), Kind.TEXT, required=True)
_CAPACITY = Column("capacity", Name("Capacity (t)", "最大载运量(t)"), Kind.TONNES, required=True)
_VARIABLE_COST = Name("Variable cost (CNY/t·km)", "变动成本(元/(t·km))")
_TYPE = Column("type", Name("Type", "机型"), Kind.TEXT)
_DEPARTS = Column("departs", Name("Departs", "起飞时间"), Kind.CLOCK)
_WEEKDAYS = Column("weekdays", Name("Weekdays", "班期"), Kind.WEEKDAYS)
_AVAILABLE = Column("available", Name("Available", "可用"), Kind.YES_NO)
_DAY = Column("day", Name("Day", "日期"), Kind.DAY)
_CLASS = Column("class", Name("Class", "邮件种类"), Kind.TEXT)
_WEIGHT = Name("Weight (t)", "货物量(t)")

ROUTES = Table(
    "routes",
    Name("Routes", "航线"),
    (
        _ROUTE,
        Column("distance", Name("Distance (km)", "空距(km)"), Kind.KILOMETRES, required=True),
        Column("aliases", Name("Aliases", "别名"), Kind.NAMES),
        Column("flight_time", Name("Flight time (min)", "飞行时间(分钟)"), Kind.MINUTES),
    ),
)
FREIGHTERS = Table(
    "freighters",
    Name("Freighters", "全货机"),
    (
        Column("freighter", Name("Freighter", "飞机编号"), Kind.TEXT, required=True),
        _CAPACITY,
        Column("fixed_cost", Name("Fixed cost (CNY)", "固定成本(元)"), Kind.MONEY, required=True),
        Column("variable_cost", _VARIABLE_COST, Kind.PER_TKM, required=True),
        _TYPE,
        Column("range", Name("Range (km)", "航程(km)"), Kind.KILOMETRES),
        _DEPARTS,
        _WEEKDAYS,
        _AVAILABLE,
    ),
)
FLIGHTS = Table(
    "flights",
    Name("Flights", "客机航班"),
    (
        Column("flight", Name("Flight", "航班号"), Kind.TEXT, required=True),
        _ROUTE,
        _CAPACITY,
        # Each row needs one of the two prices.
        Column("variable_cost", _VARIABLE_COST, Kind.PER_TKM),
        Column("rate", Name("Rate (CNY/kg)", "运价(元/kg)"), Kind.PER_KG),
        Column("mode", Name("Mode", "运输方式"), Kind.MODE),
        _DEPARTS,
        Column("arrives", Name("Arrives", "到达时间"), Kind.CLOCK),
        _WEEKDAYS,
        _AVAILABLE,
        Column("prepaid", Name("Prepaid (t)", "包舱量(t)"), Kind.TONNES),
    ),
)
# Held in its long form, one lot a row, however the file had it.
DEMAND = Table(
    "demand",
    Name("Demand", "运输量"),
    (
        _DAY,
        _ROUTE,
        _CLASS,
        Column("weight", _WEIGHT, Kind.TONNES, required=True),
        Column("ready", Name("Ready", "备妥时间"), Kind.CLOCK),
        Column("deadline", Name("Deadline", "最晚到达"), Kind.CLOCK),
        Column("priority", Name("Priority", "优先级"), Kind.RANK),
    ),
)
PINS = Table(
    "pins",
    Name("Pins", "锁定"),
    (
        _DAY,
        Column("carrier", Name("Carrier", "运力"), Kind.TEXT, required=True),
        _ROUTE,
        _CLASS,
        Column("weight", _WEIGHT, Kind.TONNES),
    ),
    required=False,
)
LOCKS = Table(
    "locks",
    Name("Locks", "截止锁定"),
    (_DAY, Column("locked_at", Name("Locked at", "锁定时刻"), Kind.CLOCK, required=True)),
    required=False,
)
SETTINGS = Table(
    "settings",
    Name("Settings", "设置"),
    (
        Column("setting", Name("Setting", "设置项"), Kind.SETTING, required=True),
        Column("value", Name("Value", "值"), Kind.MINUTES, required=True),
    ),
    required=False,
)
TABLES = (ROUTES, FREIGHTERS, FLIGHTS, DEMAND, PINS, LOCKS, SETTINGS)

SETTING_NAMES = {
    "flight_cutoff": Name("Flight cut-off (min)", "客机截载时间(分钟)"),
    "freighter_cutoff": Name("Freighter cut-off (min)", "全货机截载时间(分钟)"),
}
MODE_NAMES = {"air": Name("air", "航空"), "truck": Name("truck", "汽运"), "rail": Name("rail", "铁路")}
