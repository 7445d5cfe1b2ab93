"""Columns that an import understands but the tables do not keep."""

import re
from collections.abc import Mapping

from acsp_gui.hub.tables.cell import Cell, Day
from acsp_gui.hub.tables.columns import (
    CONTRACTS,
    DAY_CHANGES,
    DEMAND,
    FLIGHTS,
    FREIGHTER_TERMS,
    FREIGHTERS,
    RATES,
    SCHEDULE,
    Column,
    FlightRow,
    FreighterRow,
    Kind,
    Name,
    Table,
    TripRow,
)
from acsp_gui.hub.tables.values.text import fold, squash, text_of

# The columns of a wide Demand table, each of which holds the mail of whatever heads it.
ONE_DAY = Column(Name("One day's mail", "某日邮件量"), Kind.TONNES, key="one_day")
ONE_ROUTE = Column(Name("One route's mail", "某航线邮件量"), Kind.TONNES, key="one_route")
ONE_CLASS = Column(Name("One class's mail", "某种类邮件量"), Kind.TONNES, key="one_class")
ONE_PART = Column(Name("Mail to add up", "需相加的邮件量"), Kind.TONNES, key="one_part")

WIDE_COLUMNS: tuple[Column, ...] = ONE_DAY, ONE_ROUTE, ONE_CLASS, ONE_PART

# What a list of bags or shipments says beside our own columns.
ITEM: Column[str | None] = Column(
    Name("Bag or shipment", "袋号或运单号"),
    Kind.TEXT,
    key="item",
    other_names=(
        "bagid bagno bagnumber receptacle receptacleid shipment shipmentid shipmentno awb awbno waybill barcode "
        "袋号 邮袋号 邮袋编号 邮袋条码 总包号 总包条码 总包编号 运单号 邮件号 条码"
    ),
)

# What timetables, fleet lists and rate sheets say beside our own columns.
ORIGIN: Column[str | None] = Column(
    Name("Origin", "始发地"),
    Kind.TEXT,
    key="origin",
    other_names=(
        "origin from 始发地 始发站 出发地 出发城市 出港城市 起飞城市 起点 departurecity origincity "
        "departureairport originairport airportnamestart 出发机场 起飞机场 始发机场 起飞城市机场名称 "
        "启运港 起运港 始发港 始发 起飞站"
    ),
)
TIMES = Column(
    Name("Departs-Arrives", "起降时间"),
    Kind.TEXT,
    key="times",
    other_names="departsarrives 起降时间 起降时刻 航班时刻 时刻 times schedule",
)
CANCELLED = Column(
    Name("Cancelled", "已取消"),
    Kind.YES_NO,
    key="cancelled",
    other_names="cancelled canceled grounded 已取消 取消 是否取消 停飞 是否停飞",
)
AIRLINE = Column(
    Name("Airline", "航空公司"),
    Kind.TEXT,
    key="airline",
    other_names="airline airlinecode carrier carriercode 航空公司 航司 航司代码 航空公司代码 二字码 承运人",
)
ONE_WEEKDAY = Column(Name("One weekday", "单个星期几"), Kind.YES_NO, key="weekday")
FLIGHT_DAY: Column[Day | None] = Column(
    Name("Date", "日期"),
    Kind.DAY,
    key="day",
    other_names="date day flightdate departuredate 日期 航班日期 执行日期 起飞日期 出发日期 计划日期 发运日期",
)
PERIOD: Column[str | None] = Column(
    Name("Valid from-to", "有效期"),
    Kind.TEXT,
    key="period",
    other_names="validity period validityperiod effectiveperiod 有效期 有效期限 有效日期 起止日期 执行期 执行期限",
)
STOP: Column[str | None] = Column(Name("Stop", "经停站"), Kind.TEXT, key="stop", other_names=TripRow.stop.other_names)
STOP_TIME = Column(Name("Time at the stop", "经停站时刻"), Kind.CLOCK, key="stop_time")
DAYS_LATER: Column[str | None] = Column(
    Name("Arrives days later", "跨天"),
    Kind.TEXT,
    key="days_later",
    other_names=(
        "dayoffset arrivaldayoffset arrdayoffset daychange dayslater plusdays nextday arrivesnextday overnight "
        "跨天 跨日 跨天数 是否跨天 是否跨日 跨天标识 到达跨天 次日到达 是否次日到达 隔天"
    ),
)
COUNT: Column[str | None] = Column(
    Name("Number of aircraft", "架数"),
    Kind.TEXT,
    key="count",
    other_names="count quantity qty units aircraftcount noofaircraft fleetsize 架数 数量 飞机数量 飞机架数 可用架数",
)
SURCHARGE = Column(Name("Surcharge", "附加费"), Kind.TEXT, key="surcharge")
DISCOUNT = Column(
    Name("Discount", "折扣"),
    Kind.TEXT,
    key="discount",
    other_names="discount discount% discountrate rebate 折扣 折扣% 折扣率 折扣系数 运价折扣 协议折扣 优惠 优惠比例",
)
WEIGHT_BREAK = Column(Name("Rate at a weight break", "重量等级运价"), Kind.TEXT, key="weight_break")

REPEATED_COLUMNS = (SURCHARGE, WEIGHT_BREAK, STOP_TIME)
"""A table may have several of each."""
_PRICING = (SURCHARGE, DISCOUNT, WEIGHT_BREAK)
EXTRA_COLUMNS: dict[str, tuple[Column, ...]] = {
    DEMAND.key: (*WIDE_COLUMNS, ITEM),
    FREIGHTERS.key: (CANCELLED, ONE_WEEKDAY, COUNT, PERIOD),
    FLIGHTS.key: (
        *(ORIGIN, TIMES, FreighterRow.type, CANCELLED, ONE_WEEKDAY),
        *(FLIGHT_DAY, PERIOD, STOP, STOP_TIME, DAYS_LATER, *_PRICING),
    ),
    FREIGHTER_TERMS.key: (FreighterRow.type,),
    RATES.key: (AIRLINE, ORIGIN, *_PRICING),
    SCHEDULE.key: (ONE_WEEKDAY, FLIGHT_DAY, PERIOD, STOP),
    CONTRACTS.key: (AIRLINE, PERIOD),
    DAY_CHANGES.key: (CANCELLED, FreighterRow.freighter),
}
"""By table."""
STAND_INS = {
    FREIGHTER_TERMS.key: ("type", "freighter"),
    RATES.key: (AIRLINE.key, "flight"),
    CONTRACTS.key: (AIRLINE.key, "flight"),
    DAY_CHANGES.key: ("freighter", "carrier"),
}
"""By table: a column that names a group, and the column whose blanks it fills."""

MINIMUM_CHARGE = -1
_RATE_WORDS = r"运价|单价|费率|价格|等级|rates?|price|tariff|(?:元|cny|rmb|¥)/(?:kg|公斤|千克|t|吨)|[()\[\]:/·|]"
_SURCHARGE = re.compile(r"附加|燃油(?:费|\(|$)|安检费|战争?险|surcharge|^(?:fsc|ssc|myc|fuel)(?![a-z])")
_INCLUSIVE = re.compile(r"含|incl|excl")


def break_of(header: Cell) -> int | None:
    """The kilograms from which a column's rate holds: 0 for N, the normal rate."""
    text = re.sub(_RATE_WORDS, "", fold(text_of(header)))
    if re.fullmatch(r"m|min|minimum(?:charge)?|m?最低(?:收费|运费)?(?:元|cny)?", text):
        return MINIMUM_CHARGE
    if re.fullmatch(r"n|normal|n?(?:普通|基础)|[-<]45(?:kgs?|公斤)?|45(?:kgs?|公斤)?以下", text):
        return 0
    found = re.fullmatch(r"(?:q|\+|>=?|≥|over)?(45|[1-9]\d?00|250)(?:kgs?|k|公斤|千克)?(?:\+|以上)?", text)
    return int(found[1]) if found else None


def carrier_columns_in(table: Table, headers: Mapping[int, Cell]) -> dict[int, Column]:
    """The columns that are known by a pattern or by their neighbours. These hold over what a name alone would mean."""
    found: dict[int, Column] = {}
    if table is FLIGHTS or table is RATES:
        texts = {at: fold(text_of(cell)) for at, cell in headers.items()}
        found |= {
            at: SURCHARGE for at, text in texts.items() if _SURCHARGE.search(text) and not _INCLUSIVE.search(text)
        }
        breaks = {at: kg for at, cell in headers.items() if (kg := break_of(cell)) is not None}
        if len(set(breaks.values())) > 1 and max(breaks.values()) > 0:
            found |= dict.fromkeys(breaks, WEIGHT_BREAK)
    if table is FLIGHTS:
        found |= dict.fromkeys((at for at, cell in headers.items() if fold(text_of(cell)) == "+1"), DAYS_LATER)
        if _headed(STOP, headers):
            departs, arrives = _headed(FlightRow.departs, headers), _headed(FlightRow.arrives, headers)
            if len(departs) == len(arrives) == 2:
                found |= {arrives[0]: STOP_TIME, departs[1]: STOP_TIME}
    if table is DAY_CHANGES and not _headed(carrier := table.column("carrier"), headers):
        named = _headed(FlightRow.flight, headers) or _headed(FreighterRow.freighter, headers)
        found |= dict.fromkeys(named[:1], carrier)
    return found


def _headed(column: Column, headers: Mapping[int, Cell]) -> list[int]:
    names = column.other_names.split()
    return [at for at in sorted(headers) if squash(text_of(headers[at])).rstrip("12") in names]
