"""The Demand table: each day's mail."""

from dataclasses import replace

from acsp_gui.hub.tables.columns.classes import SERVICE_COLUMNS
from acsp_gui.hub.tables.columns.common import CLASS, DAY, ROUTE, WEIGHT
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Table
from acsp_gui.language import Message

# Held in its long form, one lot a row, however the file had it.
DEMAND = Table(
    "demand",
    Name("Demand", "邮件量", former=("运输量",)),
    (
        DAY,
        ROUTE,
        CLASS,
        replace(WEIGHT, hint=Message("The mail of this day, route and class."), required=True),
        *SERVICE_COLUMNS,
        Column(
            "volume",
            Name("Volume (m³)", "体积(m³)"),
            Kind.CUBIC_METRES,
            Message("The room that this mail takes. Give this or the density, not both."),
            other_names="volume mailvolume cube 体积 邮件体积 货物体积 总体积 方数 容积",
            believable=(0, 10_000),
            on_demand=True,
        ),
        Column(
            "first_day",
            Name("First day", "结转首日"),
            Kind.DAY,
            Message("When the mail first came. If that is before its Day, it is carried over."),
            other_names="firstday 结转首日",
            on_demand=True,
        ),
    ),
    sheet_words="demand mail 邮件量 运输量 货量 邮件 运量 需求 货物量",
)
