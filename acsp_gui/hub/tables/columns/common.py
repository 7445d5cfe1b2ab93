"""The columns that several tables have."""

from acsp_gui.hub.tables.cell import Clock, Day
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Row
from acsp_gui.language import Message

ROUTE: Column[str] = Column(
    Name("Route", "航线"),
    Kind.TEXT,
    Message("The destination, as named on the Routes sheet."),
    key="route",
    required=True,
    other_names=(
        "route routes routename 航线 航线名称 航线名 线路 邮路 destination dest to 目的地 目的站 目的城市 "
        "到达站 到达城市 到港城市 到达地 寄达地 寄达局 流向 终点 destinationcity arrivalcity city 城市 "
        "destinationairport arrivalairport airportnameend 到达机场 降落机场 目的机场 降落城市机场名称 "
        "降落城市 降落机场iata代码 目的港 到达港 航段 航程路线 sector routing"
    ),
)
CAPACITY: Column[float] = Column(
    Name("Capacity (t)", "载量(t)", former=("最大载运量(t)",)),
    Kind.TONNES,
    Message("The most mail that it can take."),
    key="capacity",
    required=True,
    other_names=(
        "capacity maxcapacity maxload maximumload payload maxpayload bellycapacity availablecapacity space "
        "availablespace 最大载运量 载运量 最大业载 业载 最大载重 最大载重量 载重 载重量 最大载量 载量 "
        "可用舱位 舱位 可用载量 可用业载 腹舱容量 容量 可用吨位 运力"
    ),
)
VARIABLE_COST: Column[float | None] = Column(
    Name("Variable cost (CNY/t·km)", "变动成本(元/(t·km))"),
    Kind.PER_TKM,
    key="variable_cost",
    other_names=(
        "variablecost variablecosts varcost variable unitcost 变动成本 可变成本 单位成本 变动费用 单位变动成本"
    ),
    believable=(0.02, 60),
)
TYPE: Column[str | None] = Column(
    Name("Type", "机型"),
    Kind.TEXT,
    Message("For your own reference."),
    key="type",
    other_names="type aircrafttype actype model equipment 机型 飞机型号 型号",
)
DEPARTS: Column[Clock | None] = Column(
    Name("Departs", "起飞时间"),
    Kind.CLOCK,
    Message("Such as 06:30, or 01:30+1 for the next day. Blank: not checked."),
    key="departs",
    other_names=(
        "departs departure departuretime depart dep deptime std etd takeoff 起飞时间 起飞时刻 起飞 出发时间 "
        "出发时刻 计划起飞 计划起飞时间 离港时间 发车时间"
    ),
)
WEEKDAYS: Column[frozenset[int] | None] = Column(
    Name("Weekdays", "班期"),
    Kind.WEEKDAYS,
    Message("Such as 135, with Monday as 1. Blank: every day."),
    key="weekdays",
    other_names=(
        "weekdays weekday days daysofweek daysofoperation operatingdays dow frequency flightfrequency 班期 "
        "运营日 执行日 星期"
    ),
)
AVAILABLE: Column[bool | None] = Column(
    Name("Available", "可用"),
    Kind.YES_NO,
    Message("No cancels a flight or grounds a freighter. Blank: yes."),
    key="available",
    other_names=("available availability active operating inservice 可用 是否可用 是否执行 启用 状态 航班状态 status"),
)
VALID_FROM: Column[Day | None] = Column(
    Name("Valid from", "生效日期"),
    Kind.DAY,
    Message("The first date on which this row holds. Blank: no limit."),
    key="valid_from",
    other_names=(
        "validfrom effectivefrom effectivedate effective efffrom effdate startdate fromdate datefrom firstdate "
        "生效日期 生效日 开始日期 起始日期 起效日期 有效期起 有效期自 有效期从 有效期开始 执行开始日期 开航日期"
    ),
    on_demand=True,
)
VALID_TO: Column[Day | None] = Column(
    Name("Valid to", "截止日期"),
    Kind.DAY,
    Message("The last date on which this row holds. Blank: no limit."),
    key="valid_to",
    other_names=(
        "validto validuntil validtill effectiveto effectiveuntil effto enddate todate dateto lastdate until "
        "expirydate expiry expires discontinuedate 截止日期 截止日 截至日期 结束日期 终止日期 失效日期 到期日期 "
        "到期日 有效期止 有效期至 有效期到 有效期结束 执行结束日期"
    ),
    on_demand=True,
)
DAY: Column[Day | None] = Column(
    Name("Day", "日期"),
    Kind.DAY,
    Message("A date, or a label such as W1. It may be blank if there is only one day."),
    key="day",
    other_names="day date planday case scenario 日期 发运日期 计划日期 算例 天",
)
CLASS: Column[str | None] = Column(
    Name("Class", "邮件种类"),
    Kind.TEXT,
    Message("Tells apart the lots of one route and day."),
    key="class",
    other_names="class mailclass mailtype category product service 邮件种类 邮件类型 邮件类别 种类 类别 产品",
)
WEIGHT: Column[float | None] = Column(
    Name("Weight (t)", "邮件量(t)", former=("货物量(t)",)),
    Kind.TONNES,
    key="weight",
    other_names=(
        "weight mailweight demand tonnage mail quantity volume load 货物量 重量 邮件量 邮件重量 运输量 货量 "
        "运量 待运量 待运货物量 需求量"
    ),
    believable=(0, 1000),
)
VOLUME: Column[float | None] = Column(
    Name("Volume (m³)", "容积(m³)"),
    Kind.CUBIC_METRES,
    Message("The room in its hold. Blank: only weight limits it."),
    key="volume",
    other_names=(
        "volume holdvolume cargovolume maxvolume usablevolume availablevolume 容积 货舱容积 可用容积 最大容积 "
        "体积 可用体积 capacity 容量"
    ),
    believable=(0.1, 1500),
    on_demand=True,
)
TRIP: Column[str | None] = Column(
    Name("Trip", "经停航线"),
    Kind.TEXT,
    Message("The trip that the freighter flies. Blank: it flies direct."),
    key="trip",
    other_names="trip tripname 经停航线 经停航线名称 串飞航线",
    on_demand=True,
)
VIA: Column[str | None] = Column(
    Name("Via", "经转"),
    Kind.TEXT,
    Message("The gateway where the mail comes off, to go on by road. Blank: none."),
    key="via",
    other_names="via gateway 经转 转运站 中转站",
    on_demand=True,
)


class DayRow(Row):
    """A row that belongs to one day."""

    day: Column[Day | None] = DAY
