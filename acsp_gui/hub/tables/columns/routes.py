"""The Routes table, the Trips that a freighter may fly with a stop, and the Transfers that go on by road."""

from acsp_gui.hub.tables.columns.common import CAPACITY, ROUTE, TRIP
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Row, Table
from acsp_gui.language import Message

ESTIMATED: Column[tuple[str, ...]] = Column(
    Name("Estimated", "估算值"),
    Kind.NAMES,
    Message("The values in this row that were estimated from the airport list. Type the real ones over them."),
    key="estimated",
    on_demand=True,
    blank=(),
)


class RouteRow(Row):
    route: Column[str] = ROUTE
    distance: Column[float | None] = Column(
        Name("Distance (km)", "空距(km)"),
        Kind.KILOMETRES,
        Message("From the hub. Blank: it has no airport, and a transfer, a truck or a train must reach it."),
        required=True,
        may_be_blank=True,
        other_names="distance dist routedistance airdistance 空距 距离 航距 里程 航线距离 飞行距离 航线里程 航程",
        believable=(20, 20_000),
    )
    aliases: Column[tuple[str, ...]] = Column(
        Name("Aliases", "别名"),
        Kind.NAMES,
        Message("Other names for this route, separated by commas."),
        other_names="aliases alias othernames alsoknownas 别名 别称 其他名称",
        blank=(),
    )
    flight_time: Column[float | None] = Column(
        Name("Flight time (min)", "飞行时间(分钟)"),
        Kind.MINUTES,
        Message("A freighter arrives this long after it departs."),
        other_names="flighttime flyingtime blocktime duration 飞行时间 飞行时长 航行时间 航时",
        believable=(15, 1500),
    )
    estimated: Column[tuple[str, ...]] = ESTIMATED


ROUTES = Table(
    "routes",
    Name("Routes", "航线"),
    RouteRow,
    required=True,
    sheet_words="routes? 航线",
)


class TripRow(Row):
    trip: Column[str] = TRIP.varied(hint=Message("A name of its own for each trip."), required=True, on_demand=False)
    stop: Column[str] = Column(
        Name("Stop", "经停站"),
        Kind.TEXT,
        Message("Where it lands first, as named on the Routes sheet."),
        required=True,
        other_names="stop via stopover firststop intermediatestop 经停站 经停 经停点 经停地 经停城市 经停机场",
    )
    route: Column[str] = ROUTE.varied(
        hint=Message("Where it ends, as named on the Routes sheet."),
        other_names=ROUTE.other_names + " end finaldestination 终点站 终到站",
    )
    leg: Column[float] = Column(
        Name("Leg (km)", "后段空距(km)"),
        Kind.KILOMETRES,
        Message("From the stop to the end."),
        required=True,
        other_names="leg legdistance secondleg onwarddistance 后段空距 后段距离 后段航距 后段里程 第二段距离",
        believable=(20, 20_000),
    )
    leg_time: Column[float | None] = Column(
        Name("Leg time (min)", "后段飞行时间(分钟)"),
        Kind.MINUTES,
        Message("From the stop to the end. Blank: deadlines at the end are not checked."),
        other_names="legtime legflighttime secondlegtime 后段飞行时间 后段时间 后段航时 第二段飞行时间",
        believable=(10, 1500),
    )
    ground_time: Column[float] = Column(
        Name("Ground time (min)", "过站时间(分钟)"),
        Kind.MINUTES,
        Message("At the stop. Blank: 0."),
        other_names="groundtime turnaround turnaroundtime stoptime 过站时间 经停时间 停站时间 地面时间",
        believable=(5, 1440),
        blank=0,
    )
    stop_cost: Column[float] = Column(
        Name("Stop cost (CNY)", "经停费用(元)"),
        Kind.MONEY,
        Message("Paid by each freighter that makes the stop. Blank: 0."),
        other_names="stopcost stopfee stopovercost 经停费用 经停成本 经停费 过站费用 过站费",
        believable=(50, 1_000_000),
        blank=0.0,
    )
    available: Column[bool] = Column(
        Name("Available", "可用"),
        Kind.YES_NO,
        Message("No keeps the trip on the list without letting it be flown. Blank: yes."),
        on_demand=True,
        blank=True,
    )
    estimated: Column[tuple[str, ...]] = ESTIMATED


TRIPS = Table(
    "trips",
    Name("Trips", "经停航线"),
    TripRow,
    sheet_words="trips? 经停航线 经停 串飞航线",
    on_demand=True,
    purpose=Message("Freighter flights with a stop on the way"),
)


class TransferRow(Row):
    gateway: Column[str] = Column(
        Name("Gateway", "转运站"),
        Kind.TEXT,
        Message("The airport where the mail comes off, as named on the Routes sheet."),
        required=True,
        other_names="gateway gatewayairport transferpoint via 转运站 中转站 转运点 中转点 中转机场 经转站 经转局 经转",
    )
    route: Column[str] = ROUTE.varied(
        hint=Message("Where it then goes by road, as named on the Routes sheet."),
        other_names=ROUTE.other_names + " town finaldestination 终点站 终到站 转往",
    )
    rate: Column[float] = Column(
        Name("Rate (CNY/kg)", "运价(元/kg)"),
        Kind.PER_KG,
        Message("For the road leg, on the mail's true weight."),
        required=True,
        other_names=(
            "rate price transferrate roadrate truckrate 运价 单价 费率 运费 转运费 转运运价 转运单价 陆运运价 汽运运价"
        ),
        believable=(0.01, 50),
    )
    time: Column[float] = Column(
        Name("Time (min)", "转运时间(分钟)"),
        Kind.MINUTES,
        Message("From landing at the gateway to arriving. Blank: 0."),
        other_names=(
            "time transfertime roadtime transittime traveltime drivetime duration 转运时间 转运时长 中转时间 "
            "陆运时间 运输时间 时长 用时 耗时"
        ),
        believable=(10, 7200),
        blank=0.0,
    )
    capacity: Column[float | None] = CAPACITY.varied(
        hint=Message("The most that goes on this way in a day. Blank: no limit."), required=False
    )
    available: Column[bool] = TripRow.available.varied(
        hint=Message("No keeps the transfer on the list without letting it be used. Blank: yes.")
    )
    estimated: Column[tuple[str, ...]] = ESTIMATED


TRANSFERS = Table(
    "transfers",
    Name("Transfers", "转运"),
    TransferRow,
    sheet_words="transfers? gateways? onward 转运(?!中心) 中转(?!中心) 经转",
    on_demand=True,
    purpose=Message("Flying to a gateway, and going on by road"),
)
