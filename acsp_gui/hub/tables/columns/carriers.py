"""The tables of what carries mail, and at what price.

Flights has belly space, trucks and trains. Freighter terms has what differs for a freighter, or a type, at one airport.
Rates has prices that are kept apart from the timetable.
"""

from acsp_gui.hub.tables.cell import Clock, Day
from acsp_gui.hub.tables.columns.common import (
    AVAILABLE,
    CAPACITY,
    DEPARTS,
    ROUTE,
    TYPE,
    VALID_FROM,
    VALID_TO,
    VARIABLE_COST,
    VOLUME,
    WEEKDAYS,
)
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Row, Table
from acsp_gui.language import Message


class FreighterRow(Row):
    freighter: Column[str] = Column(
        Name("Freighter", "飞机编号"),
        Kind.TEXT,
        Message("A name of its own for each aircraft."),
        required=True,
        other_names=(
            "freighter freighterid freighterno aircraft aircraftid aircraftno tail tailno tailnumber "
            "registration reg plane 飞机编号 飞机号 机号 注册号 全货机 全货机编号 货机 货机编号 飞机 编号 id "
            "name 名称"
        ),
    )
    capacity: Column[float] = CAPACITY.varied(believable=(0.1, 300))
    fixed_cost: Column[float] = Column(
        Name("Fixed cost (CNY)", "固定成本(元)"),
        Kind.MONEY,
        Message("Paid once if it flies."),
        required=True,
        other_names=(
            "fixedcost fixedcosts fixed launchcost costperflight 固定成本 固定费用 启用成本 起飞成本 启动成本"
        ),
        believable=(100, 5_000_000),
    )
    variable_cost: Column[float] = VARIABLE_COST.varied(
        hint=Message("For each tonne and kilometre flown."), required=True
    )
    type: Column[str | None] = TYPE.varied(
        hint=Message("Freighter terms can name it, to hold for every aircraft of the type.")
    )
    range: Column[float | None] = Column(
        Name("Range (km)", "航程(km)"),
        Kind.KILOMETRES,
        Message("The longest leg that it can fly. Blank: any."),
        other_names="range maxrange maximumrange 航程 最大航程",
        believable=(100, 25_000),
    )
    departs: Column[Clock | None] = DEPARTS
    weekdays: Column[frozenset[int] | None] = WEEKDAYS
    available: Column[bool] = AVAILABLE.varied(blank=True)
    cost_per_km: Column[float] = Column(
        Name("Cost per km (CNY/km)", "每公里成本(元/km)"),
        Kind.PER_KM,
        Message("For each kilometre flown, whatever is aboard. Blank: 0."),
        other_names="costperkm costperkilometre costperkilometer kmcost 每公里成本 每公里费用 公里成本 里程成本",
        believable=(0.5, 1000),
        on_demand=True,
        blank=0.0,
    )
    volume: Column[float | None] = VOLUME
    valid_from: Column[Day | None] = VALID_FROM
    valid_to: Column[Day | None] = VALID_TO


FREIGHTERS = Table(
    "freighters",
    Name("Freighters", "全货机"),
    FreighterRow,
    required=True,
    sheet_words="freighters? fleet 全?货机 机队",
    purpose=Message("The hub's own aircraft"),
)


class FlightRow(Row):
    flight: Column[str] = Column(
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
        Name("Rate (CNY/kg)", "运价(元/kg)"),
        Kind.PER_KG,
        Message("Give this or the variable cost, not both. With neither, Rates gives the price."),
        other_names="rate price tariff freightrate unitprice 运价 单价 费率 价格 运费 运费单价",
        believable=(0.02, 200),
    )
    mode: Column[str] = Column(
        Name("Mode", "运输方式"),
        Kind.MODE,
        Message("Air, truck or rail. Blank: air."),
        other_names="mode transportmode transport 运输方式 方式",
        blank="air",
    )
    departs: Column[Clock | None] = DEPARTS
    arrives: Column[Clock | None] = Column(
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
    fixed_cost: Column[float | None] = FreighterRow.fixed_cost.varied(
        hint=Message("For each vehicle that its mail needs. With no rate beside it, a kilogram costs nothing more."),
        required=False,
        other_names=FreighterRow.fixed_cost.other_names
        + " costpervehicle costpertruck 每车费用 每车成本 整车运价 包车费",
        on_demand=True,
    )
    vehicles: Column[int] = Column(
        Name("Vehicles", "车次上限"),
        Kind.VEHICLES,
        Message("The most that may go. The capacity and the volume are those of one. Blank: 1."),
        other_names="vehicles maxvehicles maxtrucks vehiclelimit 车次上限 车辆上限 最多车辆 最多车次 车辆数 车数",
        on_demand=True,
        blank=1,
    )


FLIGHTS = Table(
    "flights",
    Name("Flights", "客机航班"),
    FlightRow,
    required=True,
    sheet_words="flights? timetable 客机 航班 时刻表",
    purpose=Message("Belly space, trucks and trains"),
)
CARRIER_TABLES: tuple[Table, ...] = FREIGHTERS, FLIGHTS
"""A hub may do without either. An empty table says that it does."""
MODE_NAMES = {"air": Name("air", "航空"), "truck": Name("truck", "汽运"), "rail": Name("rail", "铁路")}


class TermsRow(Row):
    freighter: Column[str] = FreighterRow.freighter.varied(
        name=Name("Freighter", "飞机编号或机型"),
        hint=Message("A freighter's name, or a Type. A freighter's own row overrides its type's."),
        other_names=(
            "freighter freighterortype freighterid aircraft tail tailno tailnumber registration 飞机编号 "
            "飞机编号机型 飞机号 机号 注册号 全货机 货机 飞机"
        ),
    )
    route: Column[str] = ROUTE.varied(other_names=ROUTE.other_names + " airport 机场")
    available: Column[bool | None] = AVAILABLE.varied(hint=Message("No forbids landing there. Blank: yes."))
    capacity: Column[float | None] = FreighterRow.capacity.varied(
        hint=Message("The most aboard on landing there. It never raises the freighter's own."),
        required=False,
    )
    fixed_cost: Column[float | None] = FreighterRow.fixed_cost.varied(
        hint=Message("Replaces the freighter's own when it ends there."),
        required=False,
    )


FREIGHTER_TERMS = Table(
    "freighter_terms",
    Name("Freighter terms", "机型航线条件"),
    TermsRow,
    sheet_words="(?:freighter.?|airport.?)?terms 机型航线条件 机型航线限制 机型条件 机场限制",
    on_demand=True,
    purpose=Message("Where a freighter may not land, or takes less, or costs more"),
)


class RateRow(Row):
    route: Column[str] = ROUTE
    rate: Column[float] = FlightRow.rate.varied(
        hint=Message("For flights that have no price of their own."), required=True
    )
    flight: Column[str | None] = FlightRow.flight.varied(
        hint=Message("A flight number, or an airline's two characters. Blank: the route's other flights."),
        required=False,
    )


RATES = Table(
    "rates",
    Name("Rates", "运价"),
    RateRow,
    sheet_words="(?:flight.?|route.?)?rates? tariffs? prices? (?:航班|航线|客机)?运价 费率 价格",
    on_demand=True,
    purpose=Message("Prices by route, airline or flight"),
)
