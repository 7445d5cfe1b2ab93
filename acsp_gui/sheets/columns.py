"""Every input table and column, declared once for the reader, the template, the table editor and the export."""

from dataclasses import dataclass, replace
from enum import Enum, auto

from acsp_gui.language import Message, current_language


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
    hint: Message | None = None
    required: bool = False


@dataclass(frozen=True, slots=True)
class Table:
    key: str
    name: Name
    columns: tuple[Column, ...]
    required: bool = True

    def column(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)


_ROUTE = Column(
    "route", Name("Route", "航线"), Kind.TEXT, Message("The destination, as named on the Routes sheet."), required=True
)
_CAPACITY = Column(
    "capacity",
    Name("Capacity (t)", "最大载运量(t)"),
    Kind.TONNES,
    Message("The most mail that it can take."),
    required=True,
)
_VARIABLE_COST = Name("Variable cost (CNY/t·km)", "变动成本(元/(t·km))")
_TYPE = Column("type", Name("Type", "机型"), Kind.TEXT, Message("For your own reference."))
_DEPARTS = Column(
    "departs",
    Name("Departs", "起飞时间"),
    Kind.CLOCK,
    Message("Such as 06:30, or 01:30+1 for the next day. Blank: not checked."),
)
_WEEKDAYS = Column(
    "weekdays", Name("Weekdays", "班期"), Kind.WEEKDAYS, Message("Such as 135, with Monday as 1. Blank: every day.")
)
_AVAILABLE = Column(
    "available",
    Name("Available", "可用"),
    Kind.YES_NO,
    Message("No cancels a flight or grounds a freighter. Blank: yes."),
)
_DAY = Column(
    "day",
    Name("Day", "日期"),
    Kind.DAY,
    Message("A date, or a label such as W1. It may be blank if there is only one day."),
)
_CLASS = Column("class", Name("Class", "邮件种类"), Kind.TEXT, Message("Tells apart the lots of one route and day."))
_WEIGHT = Name("Weight (t)", "货物量(t)")

ROUTES = Table(
    "routes",
    Name("Routes", "航线"),
    (
        _ROUTE,
        Column("distance", Name("Distance (km)", "空距(km)"), Kind.KILOMETRES, Message("From the hub."), required=True),
        Column(
            "aliases", Name("Aliases", "别名"), Kind.NAMES, Message("Other names for this route, separated by commas.")
        ),
        Column(
            "flight_time",
            Name("Flight time (min)", "飞行时间(分钟)"),
            Kind.MINUTES,
            Message("A freighter arrives this long after it departs."),
        ),
    ),
)
FREIGHTERS = Table(
    "freighters",
    Name("Freighters", "全货机"),
    (
        Column(
            "freighter",
            Name("Freighter", "飞机编号"),
            Kind.TEXT,
            Message("A name of its own for each aircraft."),
            required=True,
        ),
        _CAPACITY,
        Column(
            "fixed_cost",
            Name("Fixed cost (CNY)", "固定成本(元)"),
            Kind.MONEY,
            Message("Paid once if it flies."),
            required=True,
        ),
        Column(
            "variable_cost", _VARIABLE_COST, Kind.PER_TKM, Message("For each tonne and kilometre flown."), required=True
        ),
        _TYPE,
        Column(
            "range",
            Name("Range (km)", "航程(km)"),
            Kind.KILOMETRES,
            Message("The longest route that it can fly. Blank: any."),
        ),
        _DEPARTS,
        _WEEKDAYS,
        _AVAILABLE,
    ),
)
FLIGHTS = Table(
    "flights",
    Name("Flights", "客机航班"),
    (
        Column(
            "flight",
            Name("Flight", "航班号"),
            Kind.TEXT,
            Message("The number of the flight, truck or train."),
            required=True,
        ),
        _ROUTE,
        _CAPACITY,
        Column("variable_cost", _VARIABLE_COST, Kind.PER_TKM, Message("Give this or the rate, not both.")),
        Column(
            "rate",
            Name("Rate (CNY/kg)", "运价(元/kg)"),
            Kind.PER_KG,
            Message("Give this or the variable cost, not both."),
        ),
        Column("mode", Name("Mode", "运输方式"), Kind.MODE, Message("Air, truck or rail. Blank: air.")),
        _DEPARTS,
        Column(
            "arrives",
            Name("Arrives", "到达时间"),
            Kind.CLOCK,
            Message("A time before the departure is on the next day."),
        ),
        _WEEKDAYS,
        _AVAILABLE,
        Column("prepaid", Name("Prepaid (t)", "包舱量(t)"), Kind.TONNES, Message("Billed even if it is not used.")),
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
        Column("weight", _WEIGHT, Kind.TONNES, Message("The mail of this day, route and class."), required=True),
        Column("ready", Name("Ready", "备妥时间"), Kind.CLOCK, Message("When the mail can be handed over.")),
        Column(
            "deadline",
            Name("Deadline", "最晚到达"),
            Kind.CLOCK,
            Message("The latest arrival. A time before Ready is on the next day."),
        ),
        Column(
            "priority",
            Name("Priority", "优先级"),
            Kind.RANK,
            Message("When space is short, 1 goes first and blank last."),
        ),
    ),
)
PINS = Table(
    "pins",
    Name("Pins", "锁定"),
    (
        _DAY,
        Column("carrier", Name("Carrier", "运力"), Kind.TEXT, Message("A freighter or a flight."), required=True),
        _ROUTE,
        _CLASS,
        Column(
            "weight",
            _WEIGHT,
            Kind.TONNES,
            Message("Fixes exactly this much on the carrier. Blank: only ties a freighter to the route."),
        ),
    ),
    required=False,
)
LOCKS = Table(
    "locks",
    Name("Locks", "截止锁定"),
    (
        _DAY,
        Column(
            "locked_at",
            Name("Locked at", "锁定时刻"),
            Kind.CLOCK,
            Message("A carrier whose cut-off is earlier takes only its pinned loads."),
            required=True,
        ),
    ),
    required=False,
)
DAY_CHANGES = Table(
    "day_changes",
    Name("Day changes", "当日调整"),
    (_DAY, PINS.column("carrier"), _AVAILABLE, replace(_CAPACITY, required=False)),
    required=False,
)
SETTINGS = Table(
    "settings",
    Name("Settings", "设置"),
    (
        Column(
            "setting",
            Name("Setting", "设置项"),
            Kind.SETTING,
            Message("How long before departure a flight, or a freighter, stops taking mail."),
            required=True,
        ),
        Column(
            "value",
            Name("Value", "值"),
            Kind.MINUTES,
            Message("In minutes. A setting that is not listed is 0."),
            required=True,
        ),
    ),
    required=False,
)
TABLES = (ROUTES, FREIGHTERS, FLIGHTS, DEMAND, PINS, LOCKS, DAY_CHANGES, SETTINGS)

SETTING_NAMES = {
    "flight_cutoff": Name("Flight cut-off (min)", "客机截载时间(分钟)"),
    "freighter_cutoff": Name("Freighter cut-off (min)", "全货机截载时间(分钟)"),
}
MODE_NAMES = {"air": Name("air", "航空"), "truck": Name("truck", "汽运"), "rail": Name("rail", "铁路")}

# What is read back from the Plan sheet of an export. Its other columns are only for people.
PLAN = Table(
    "plan",
    Name("Plan", "运输方案"),
    (
        Column("day", _DAY.name, Kind.DAY, required=True),
        _ROUTE,
        PINS.column("carrier"),
        _CLASS,
        Column("load", Name("Load (t)", "载运量(t)"), Kind.TONNES, required=True),
    ),
    required=False,
)
