"""The Freighters table."""

from dataclasses import replace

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
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Table
from acsp_gui.language import Message

FREIGHTERS = Table(
    "freighters",
    Name("Freighters", "全货机"),
    (
        Column(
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
        ),
        replace(CAPACITY, believable=(0.1, 300)),
        Column(
            "fixed_cost",
            Name("Fixed cost (CNY)", "固定成本(元)"),
            Kind.MONEY,
            Message("Paid once if it flies."),
            required=True,
            other_names=(
                "fixedcost fixedcosts fixed launchcost costperflight 固定成本 固定费用 启用成本 起飞成本 启动成本"
            ),
            believable=(100, 5_000_000),
        ),
        replace(VARIABLE_COST, hint=Message("For each tonne and kilometre flown."), required=True),
        replace(TYPE, hint=Message("Freighter terms can name it, to hold for every aircraft of the type.")),
        Column(
            "range",
            Name("Range (km)", "航程(km)"),
            Kind.KILOMETRES,
            Message("The longest leg that it can fly. Blank: any."),
            other_names="range maxrange maximumrange 航程 最大航程",
            believable=(100, 25_000),
        ),
        DEPARTS,
        WEEKDAYS,
        AVAILABLE,
        Column(
            "cost_per_km",
            Name("Cost per km (CNY/km)", "每公里成本(元/km)"),
            Kind.PER_KM,
            Message("For each kilometre flown, whatever is aboard. Blank: 0."),
            other_names="costperkm costperkilometre costperkilometer kmcost 每公里成本 每公里费用 公里成本 里程成本",
            believable=(0.5, 1000),
            on_demand=True,
        ),
        VOLUME,
        VALID_FROM,
        VALID_TO,
    ),
    sheet_words="freighters? fleet 全?货机 机队",
)
