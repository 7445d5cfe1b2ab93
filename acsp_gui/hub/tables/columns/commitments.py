"""The tables of what is agreed before the day: the freighters' filed routes, and the airlines' contracts."""

from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns.carriers import FlightRow, FreighterRow
from acsp_gui.hub.tables.columns.common import ROUTE, TRIP, VALID_FROM, VALID_TO, WEEKDAYS
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Row, Table
from acsp_gui.language import Message


class ScheduleRow(Row):
    freighter: Column[str] = FreighterRow.freighter.varied(
        hint=Message("As named on the Freighters sheet."),
        # A list of names and cities is no schedule.
        other_names=FreighterRow.freighter.other_names.removesuffix(" 编号 id name 名称") + " 执飞飞机",
    )
    route: Column[str | None] = ROUTE.varied(
        hint=Message("Where it flies, even if empty. Blank keeps it on the ground."), required=False
    )
    trip: Column[str | None] = TRIP
    weekdays: Column[frozenset[int] | None] = WEEKDAYS
    valid_from: Column[Day | None] = VALID_FROM.varied(on_demand=False)
    valid_to: Column[Day | None] = VALID_TO.varied(on_demand=False)


SCHEDULE = Table(
    "schedule",
    Name("Schedule", "航班计划"),
    ScheduleRow,
    sheet_words="(?:filed.?|freighter.?)?schedules? (?:航班|飞行|货机)计划 排班",
    on_demand=True,
    purpose=Message("The routes that freighters are filed to fly"),
)


class ContractRow(Row):
    contract: Column[str] = Column(
        Name("Contract", "协议"),
        Kind.TEXT,
        Message("A name of its own for each contract."),
        required=True,
        other_names="contract contractname contractno agreement 协议 协议名称 协议编号 合同 合同名称 合同编号",
    )
    first: Column[Day] = VALID_FROM.varied(
        name=Name("From", "起始日期"),
        hint=Message("Its first date."),
        required=True,
        other_names="from start 开始 " + VALID_FROM.other_names,
        on_demand=False,
    )
    last: Column[Day] = VALID_TO.varied(
        name=Name("To", "截止日期"),
        hint=Message("Its last date."),
        required=True,
        other_names="to end 结束 " + VALID_TO.other_names,
        on_demand=False,
    )
    minimum: Column[float] = Column(
        Name("Minimum (t)", "保底量(t)"),
        Kind.TONNES,
        Message("The true weight that its flights must take in all."),
        required=True,
        other_names=(
            "minimum minimumweight minimumtonnage guarantee commitment committed 保底量 保底 保底吨位 最低运量 承诺量"
        ),
        believable=(0.1, 100_000),
    )
    shortfall_cost: Column[float] = Column(
        Name("Shortfall cost (CNY/kg)", "亏量赔付(元/kg)"),
        Kind.PER_KG,
        Message("Paid at its end for each kilogram under the minimum."),
        required=True,
        other_names="shortfallcost shortfall penalty deadfreight 亏量赔付 亏量 亏舱费 违约金",
        believable=(0.02, 200),
    )
    flight: Column[str | None] = FlightRow.flight.varied(
        hint=Message("A flight number, or an airline's two characters. Blank: every flight by air."), required=False
    )
    route: Column[str | None] = ROUTE.varied(hint=Message("Where those flights land. Blank: anywhere."), required=False)
    flown_before: Column[float] = Column(
        Name("Flown before (t)", "已完成量(t)"),
        Kind.TONNES,
        Message("What it flew on days that this workbook does not have, open or closed. Blank: 0."),
        other_names="flownbefore alreadyflown 已完成量 已完成 已运量",
        believable=(0, 100_000),
        blank=0.0,
    )


CONTRACTS = Table(
    "contracts",
    Name("Contracts", "包量协议"),
    ContractRow,
    sheet_words="contracts? agreements? 包量协议 协议 合同",
    on_demand=True,
    purpose=Message("The least weight that is promised to an airline over a period"),
)
