"""The Flights table: belly space, trucks and trains."""

from acsp_gui.hub.tables.cell import Clock, Day
from acsp_gui.hub.tables.columns.common import (
    AVAILABLE,
    CAPACITY,
    DEPARTS,
    ROUTE,
    VALID_FROM,
    VALID_TO,
    VARIABLE_COST,
    VOLUME,
    WEEKDAYS,
)
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Row, Table
from acsp_gui.language import Message


class FlightRow(Row):
    flight: Column[str] = Column(
        "flight",
        Name("Flight", "航班号"),
        Kind.TEXT,
        Message("The number of the flight, truck or train."),
        required=True,
        other_names="flight flightno flightnumber flightid fltno flt 航班号 航班 航班编号 班次 车次 客机航班",
    )
    route: Column[str] = ROUTE
    capacity: Column[float] = CAPACITY.varied(believable=(0.01, 150))
    variable_cost: Column[float | None] = VARIABLE_COST.varied(hint=Message("Give this or the rate, not both."))
    rate: Column[float | None] = Column(
        "rate",
        Name("Rate (CNY/kg)", "运价(元/kg)"),
        Kind.PER_KG,
        Message("Give this or the variable cost, not both. With neither, Rates gives the price."),
        other_names="rate price tariff freightrate unitprice 运价 单价 费率 价格 运费 运费单价",
        believable=(0.02, 200),
    )
    mode: Column[str] = Column(
        "mode",
        Name("Mode", "运输方式"),
        Kind.MODE,
        Message("Air, truck or rail. Blank: air."),
        other_names="mode transportmode transport 运输方式 方式",
        blank="air",
    )
    departs: Column[Clock | None] = DEPARTS
    arrives: Column[Clock | None] = Column(
        "arrives",
        Name("Arrives", "到达时间"),
        Kind.CLOCK,
        Message("A time before the departure is on the next day."),
        other_names=(
            "arrives arrival arrivaltime arrive arr arrtime sta eta 到达时间 到达时刻 到达 降落时间 降落时刻 "
            "计划到达 计划到达时间 到港时间 落地时间 降落 落地"
        ),
    )
    weekdays: Column[frozenset[int] | None] = WEEKDAYS
    available: Column[bool] = AVAILABLE.varied(blank=True)
    prepaid: Column[float] = Column(
        "prepaid",
        Name("Prepaid (t)", "包舱量(t)"),
        Kind.TONNES,
        Message("Billed even if it is not used."),
        other_names="prepaid prepaidspace blockspace blockedspace allotment 包舱量 包舱 包量 包舱吨位",
        believable=(0.01, 150),
        blank=0.0,
    )
    volume: Column[float | None] = VOLUME
    valid_from: Column[Day | None] = VALID_FROM
    valid_to: Column[Day | None] = VALID_TO


FLIGHTS = Table(
    "flights",
    Name("Flights", "客机航班"),
    FlightRow,
    sheet_words="flights? timetable 客机 航班 时刻表",
)
MODE_NAMES = {"air": Name("air", "航空"), "truck": Name("truck", "汽运"), "rail": Name("rail", "铁路")}
