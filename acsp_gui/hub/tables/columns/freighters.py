"""The Freighters table."""

from acsp_gui.hub.tables.cell import Clock, Day
from acsp_gui.hub.tables.columns.common import (
    AVAILABLE,
    CAPACITY,
    DEPARTS,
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
        "freighter",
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
        "fixed_cost",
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
        "range",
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
        "cost_per_km",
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
    sheet_words="freighters? fleet 全?货机 机队",
)
