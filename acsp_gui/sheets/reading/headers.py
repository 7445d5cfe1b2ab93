"""What a header cell means in each table: the names that people give to columns, and the unit that follows."""

import re
from dataclasses import dataclass
from functools import cache, lru_cache

from acsp_gui.sheets.columns import DEMAND, FLIGHTS, FREIGHTERS, TABLES, Column, Kind, Name, Table
from acsp_gui.sheets.values.text import plain, squash
from acsp_gui.sheets.values.units import NUMERIC_KINDS, Unit, is_currency, unit_named

# Columns that an import understands but the tables do not keep.
ORIGIN = Column("origin", Name("Origin", "始发地"), Kind.TEXT)
TIMES = Column("times", Name("Departs-Arrives", "起降时间"), Kind.TEXT)
CANCELLED = Column("cancelled", Name("Cancelled", "已取消"), Kind.YES_NO)
ONE_WEEKDAY = Column("weekday", Name("One weekday", "单个星期几"), Kind.YES_NO)
ONE_DAY = Column("one_day", Name("One day's mail", "某日运输量"), Kind.TONNES)
ONE_ROUTE = Column("one_route", Name("One route's mail", "某航线运输量"), Kind.TONNES)
_EXTRA_COLUMNS = {
    FREIGHTERS.key: (CANCELLED, ONE_WEEKDAY),
    FLIGHTS.key: (ORIGIN, TIMES, FREIGHTERS.column("type"), CANCELLED, ONE_WEEKDAY),
    DEMAND.key: (ONE_DAY, ONE_ROUTE),
}

# Written as `squash` leaves them. Where a sheet has several names for one column, the earlier name is preferred.
_SYNONYMS = {
    "route": "route routes routename 航线 航线名称 航线名 线路 邮路 destination dest to 目的地 目的站 目的城市 "
    "到达站 到达城市 "
    "到港城市 到达地 寄达地 寄达局 流向 终点 destinationcity arrivalcity city 城市 destinationairport arrivalairport "
    "airportnameend 到达机场 降落机场 目的机场 降落城市机场名称 降落城市 降落机场iata代码",
    "origin": "origin from 始发地 始发站 出发地 出发城市 出港城市 起飞城市 起点 departurecity origincity "
    "departureairport "
    "originairport airportnamestart 出发机场 起飞机场 始发机场 起飞城市机场名称",
    "distance": "distance dist routedistance airdistance 空距 距离 航距 里程 航线距离 飞行距离 航线里程 航程",
    "aliases": "aliases alias othernames alsoknownas 别名 别称 其他名称",
    "flight_time": "flighttime flyingtime blocktime duration 飞行时间 飞行时长 航行时间 航时",
    "freighter": "freighter freighterid freighterno aircraft aircraftid aircraftno tail tailno tailnumber registration "
    "reg plane 飞机编号 飞机号 机号 注册号 全货机 全货机编号 货机 货机编号 飞机 编号 id name 名称",
    "flight": "flight flightno flightnumber flightid fltno flt 航班号 航班 航班编号 班次 车次 客机航班",
    "capacity": "capacity maxcapacity maxload maximumload payload maxpayload bellycapacity availablecapacity space "
    "availablespace 最大载运量 载运量 最大业载 业载 最大载重 最大载重量 载重 载重量 最大载量 载量 可用舱位 舱位 "
    "可用载量 "
    "可用业载 腹舱容量 容量 可用吨位 运力",
    "fixed_cost": "fixedcost fixedcosts fixed launchcost costperflight 固定成本 固定费用 启用成本 起飞成本 启动成本",
    "variable_cost": "variablecost variablecosts varcost variable unitcost 变动成本 可变成本 单位成本 变动费用 "
    "单位变动成本",
    "rate": "rate price tariff freightrate unitprice 运价 单价 费率 价格 运费 运费单价",
    "type": "type aircrafttype actype model equipment 机型 飞机型号 型号",
    "range": "range maxrange maximumrange 航程 最大航程",
    "departs": "departs departure departuretime depart dep deptime std etd takeoff 起飞时间 起飞时刻 起飞 出发时间 "
    "出发时刻 "
    "计划起飞 计划起飞时间 离港时间 发车时间",
    "arrives": "arrives arrival arrivaltime arrive arr arrtime sta eta 到达时间 到达时刻 到达 降落时间 降落时刻 "
    "计划到达 "
    "计划到达时间 到港时间 落地时间",
    "times": "departsarrives 起降时间 起降时刻 航班时刻 时刻 times schedule",
    "weekdays": "weekdays weekday days daysofweek daysofoperation operatingdays dow frequency flightfrequency 班期 "
    "运营日 "
    "执行日 星期",
    "available": "available availability active operating inservice 可用 是否可用 是否执行 启用 状态 航班状态 status",
    "cancelled": "cancelled canceled grounded 已取消 取消 是否取消 停飞 是否停飞",
    "mode": "mode transportmode transport 运输方式 方式",
    "prepaid": "prepaid prepaidspace blockspace blockedspace allotment 包舱量 包舱 包量 包舱吨位",
    "day": "day date planday case scenario 日期 发运日期 计划日期 算例 天",
    "class": "class mailclass mailtype category product service 邮件种类 邮件类型 邮件类别 种类 类别 产品",
    "weight": "weight mailweight demand tonnage mail quantity volume load 货物量 重量 邮件量 邮件重量 运输量 货量 运量 "
    "待运量 待运货物量 需求量",
    "ready": "ready readytime readyat readyby 备妥时间 备妥 就绪时间 可发运时间 封发时间",
    "deadline": "deadline due dueby duetime latestarrival arriveby 最晚到达 最晚到达时间 最迟到达 最迟到达时间 时限 "
    "到达时限 "
    "截止时间",
    "priority": "priority prio 优先级 优先顺序 优先等级",
    "carrier": "carrier 运力 运力编号 承运工具",
    "locked_at": "lockedat 锁定时刻",
    "setting": "setting settings parameter 设置项 设置 参数 参数名",
    "value": "value 值 数值 参数值 设置值",
}
_SHEET_NAMES = {
    "routes": "routes? 航线",
    "freighters": "freighters? fleet 全?货机 机队",
    "flights": "flights? timetable 客机 航班 时刻表",
    "demand": "demand mail 运输量 货量 邮件 运量 需求 货物量",
    "pins": "pins? 锁定",
    "locks": "locks? 截止锁定",
    "day_changes": "day.changes 当日调整",
    "settings": "settings? 设置",
}
_PRICES = {Kind.PER_KG: "rate", Kind.PER_TKM: "variable_cost"}


@dataclass(frozen=True, slots=True)
class Meaning:
    column: Column
    unit: Unit | None = None
    preference: int = 0
    unknown_unit: str | None = None


def importable_columns(table: Table) -> tuple[Column, ...]:
    return table.columns + _EXTRA_COLUMNS.get(table.key, ())


def table_named(sheet_name: str) -> Table | None:
    """The table that a sheet's name suggests. A longer word is the stronger hint."""
    hints = [
        (len(found[0]), -place, table)
        for place, table in enumerate(TABLES)
        for word in _SHEET_NAMES[table.key].split()
        if (found := re.search(rf"(?<![a-z]){word}(?![a-z])", plain(sheet_name)))
    ]
    return max(hints, key=lambda hint: hint[:2])[2] if hints else None


@cache
def names_of(column: Column) -> list[str]:
    """A column is always known by its declared names, so a new one needs no synonyms."""
    if column in (ONE_WEEKDAY, ONE_DAY, ONE_ROUTE):
        return []
    declared = (squash(name.partition("(")[0]) for name in (column.name.english, column.name.chinese))
    return list(dict.fromkeys([*declared, *_SYNONYMS.get(column.key, "").split()]))


@lru_cache(maxsize=20_000)
def meanings_of(header: str) -> dict[str, Meaning]:
    """By table key."""
    if len(header) > 80:
        return {}
    found = ((table.key, _meaning(header, table)) for table in TABLES)
    return {key: meaning for key, meaning in found if meaning is not None}


def _meaning(header: str, table: Table) -> Meaning | None:
    columns = importable_columns(table)
    for column in columns:
        if meaning := _named(squash(header), column, table):
            return meaning
    # A known name with something else in brackets: a remark on a column of text, but an unknown unit on a number.
    if bracket := re.fullmatch(r"([^(\[/]+)[(\[/](.+?)[)\]]?", plain(header)):
        for column in columns:
            if squash(bracket[1]) in names_of(column):
                doubtful = column.kind in NUMERIC_KINDS or bracket[2] in ("utc", "gmt", "z")
                return Meaning(column, preference=100, unknown_unit=bracket[2] if doubtful else None)
    return None


def _named(text: str, column: Column, table: Table) -> Meaning | None:
    """A name, perhaps again in the other language, and perhaps a unit."""
    kinds = tuple(_PRICES) if table is FLIGHTS and column.kind in _PRICES else (column.kind,)
    names = names_of(column)
    for preference, name in enumerate(names):
        if not text.startswith(name):
            continue
        rest = text[len(name) :]
        splits = [
            ("", rest),
            *(rest.split(again, 1) for again in names if again in rest and again.isascii() != name.isascii()),
        ]
        for parts in splits:
            stated = [part for part in parts if part and not (column.kind in _PRICES and is_currency(part))]
            units = {unit_named(part, *kinds) for part in stated}
            if None not in units and len(units) <= 1:
                unit = units.pop() if units else None
                # The unit says which of a flight's two prices this is, whatever the column is called.
                priced = table.column(_PRICES[unit.kind]) if unit and unit.kind in _PRICES else column
                return Meaning(priced, unit, preference)
    return None
