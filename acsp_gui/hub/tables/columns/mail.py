"""Demand has each day's mail, and Classes what holds for a class of mail on every day and route."""

from acsp_gui.hub.tables.cell import Clock, Day
from acsp_gui.hub.tables.columns.common import CLASS, ROUTE, WEIGHT, DayRow
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Row, Table
from acsp_gui.language import Message


class ClassRow(Row):
    mail_class: Column[str] = CLASS.varied(
        hint=Message("As named in Demand, where a filled cell overrides this row."), required=True
    )
    ready: Column[Clock | None] = Column(
        Name("Ready", "备妥时间"),
        Kind.CLOCK,
        Message("When the mail can be handed over."),
        other_names="ready readytime readyat readyby 备妥时间 备妥 就绪时间 可发运时间 封发时间",
    )
    deadline: Column[Clock | None] = Column(
        Name("Deadline", "最晚到达"),
        Kind.CLOCK,
        Message("The latest arrival. A time before Ready is on the next day."),
        other_names=(
            "deadline due dueby duetime latestarrival arriveby 最晚到达 最晚到达时间 最迟到达 最迟到达时间 时限 "
            "到达时限 截止时间"
        ),
    )
    priority: Column[int | None] = Column(
        Name("Priority", "优先级"),
        Kind.RANK,
        Message("When space is short, 1 goes first and blank last."),
        other_names="priority prio 优先级 优先顺序 优先等级",
    )
    late_cost: Column[float | None] = Column(
        Name("Late cost (CNY/kg)", "晚到成本(元/kg)"),
        Kind.PER_KG,
        Message("What it costs to arrive after the deadline. Blank: it may not."),
        other_names=(
            "latecost latenesscost latepenalty delaycost delaypenalty 晚到成本 晚到费用 晚点成本 延误成本 逾限成本 "
            "超时成本 迟到成本"
        ),
        believable=(0.01, 500),
    )
    hold_cost: Column[float | None] = Column(
        Name("Hold cost (CNY/kg)", "滞留成本(元/kg)"),
        Kind.PER_KG,
        Message("What it costs to stay at the hub. Blank: it goes if it can, at any price."),
        other_names="holdcost holdingcost holdpenalty rollovercost 滞留成本 滞留费用 留存成本 积压成本 缓发成本",
        believable=(0.01, 500),
    )
    density: Column[float | None] = Column(
        Name("Density (kg/m³)", "密度(kg/m³)"),
        Kind.DENSITY,
        Message("What a cubic metre of it weighs. Blank: it takes no room."),
        other_names="density maildensity stowagedensity 密度 邮件密度 货物密度 装载密度 容重",
        believable=(10, 3000),
    )
    not_on: Column[str | None] = Column(
        Name("Not on", "禁运方式"),
        Kind.NOT_ON,
        Message("“passenger aircraft” bars flights by air. “aircraft” bars freighters too."),
        other_names="noton notallowedon barredfrom bannedfrom forbiddenon 禁运方式 禁运 禁运限制 禁装 禁止运输方式",
    )
    rate_factor: Column[float | None] = Column(
        Name("Rate factor", "运价系数"),
        Kind.FACTOR,
        Message("Multiplies the weight that a flight by air bills, such as 1.5 for express. Blank: 1."),
        other_names="ratefactor tarifffactor ratemultiplier 运价系数 费率系数 计费系数 运价倍数",
        on_demand=True,
    )


CLASSES = Table(
    "classes",
    Name("Classes", "邮件种类"),
    ClassRow,
    sheet_words="class(?:es)? 邮件种类 邮件类型 邮件类别",
    on_demand=True,
    purpose=Message("Each class's times, and what it costs to be late or held"),
)

NO_BAR = "none"
"""Lets a row of Demand lift its class's bar."""
NOT_ON_NAMES = {
    "passenger aircraft": Name("passenger aircraft", "客机"),
    "aircraft": Name("aircraft", "所有飞机"),
    NO_BAR: Name("no restriction", "不限"),
}


class DemandRow(DayRow):
    route: Column[str] = ROUTE
    mail_class: Column[str | None] = CLASS
    weight: Column[float] = WEIGHT.varied(hint=Message("The mail of this day, route and class."), required=True)
    ready: Column[Clock | None] = ClassRow.ready
    deadline: Column[Clock | None] = ClassRow.deadline
    priority: Column[int | None] = ClassRow.priority
    late_cost: Column[float | None] = ClassRow.late_cost.varied(on_demand=True)
    hold_cost: Column[float | None] = ClassRow.hold_cost.varied(on_demand=True)
    density: Column[float | None] = ClassRow.density.varied(on_demand=True)
    not_on: Column[str | None] = ClassRow.not_on.varied(on_demand=True)
    rate_factor: Column[float | None] = ClassRow.rate_factor
    volume: Column[float | None] = Column(
        Name("Volume (m³)", "体积(m³)"),
        Kind.CUBIC_METRES,
        Message("The room that this mail takes. Give this or the density, not both."),
        other_names="volume mailvolume cube 体积 邮件体积 货物体积 总体积 方数 容积",
        believable=(0, 10_000),
        on_demand=True,
    )
    first_day: Column[Day | None] = Column(
        Name("First day", "结转首日"),
        Kind.DAY,
        Message("When the mail first came. If that is before its Day, it is carried over."),
        on_demand=True,
    )


# Held in its long form, one lot a row, however the file had it.
DEMAND = Table(
    "demand",
    Name("Demand", "邮件量", former=("运输量",)),
    DemandRow,
    required=True,
    sheet_words="demand mail 邮件量 运输量 货量 邮件 运量 需求 货物量",
)
SERVICE_COLUMNS = tuple(DEMAND.column(column.key) for column in CLASSES.columns if not column.required)
"""Classes has these too, and a filled cell in Demand overrides the class."""
