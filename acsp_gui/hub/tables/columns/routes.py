"""The Routes table."""

from acsp_gui.hub.tables.columns.common import ROUTE
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Row, Table
from acsp_gui.language import Message

ESTIMATED: Column[tuple[str, ...]] = Column(
    "estimated",
    Name("Estimated", "估算值"),
    Kind.NAMES,
    Message("The values in this row that were estimated from the airport list. Type the real ones over them."),
    other_names="estimated 估算值",
    on_demand=True,
)


class RouteRow(Row):
    route: Column[str] = ROUTE
    distance: Column[float] = Column(
        "distance",
        Name("Distance (km)", "空距(km)"),
        Kind.KILOMETRES,
        Message("From the hub."),
        required=True,
        other_names="distance dist routedistance airdistance 空距 距离 航距 里程 航线距离 飞行距离 航线里程 航程",
        believable=(20, 20_000),
    )
    aliases: Column[tuple[str, ...]] = Column(
        "aliases",
        Name("Aliases", "别名"),
        Kind.NAMES,
        Message("Other names for this route, separated by commas."),
        other_names="aliases alias othernames alsoknownas 别名 别称 其他名称",
    )
    flight_time: Column[float | None] = Column(
        "flight_time",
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
    sheet_words="routes? 航线",
)
