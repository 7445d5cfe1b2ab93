"""The Demand table: each day's mail."""

from acsp_gui.hub.tables.cell import Clock, Day
from acsp_gui.hub.tables.columns.classes import CLASSES, ClassRow
from acsp_gui.hub.tables.columns.common import CLASS, ROUTE, WEIGHT, DayRow
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Table
from acsp_gui.language import Message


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
    volume: Column[float | None] = Column(
        "volume",
        Name("Volume (m³)", "体积(m³)"),
        Kind.CUBIC_METRES,
        Message("The room that this mail takes. Give this or the density, not both."),
        other_names="volume mailvolume cube 体积 邮件体积 货物体积 总体积 方数 容积",
        believable=(0, 10_000),
        on_demand=True,
    )
    first_day: Column[Day | None] = Column(
        "first_day",
        Name("First day", "结转首日"),
        Kind.DAY,
        Message("When the mail first came. If that is before its Day, it is carried over."),
        other_names="firstday 结转首日",
        on_demand=True,
    )


# Held in its long form, one lot a row, however the file had it.
DEMAND = Table(
    "demand",
    Name("Demand", "邮件量", former=("运输量",)),
    DemandRow,
    sheet_words="demand mail 邮件量 运输量 货量 邮件 运量 需求 货物量",
)
SERVICE_COLUMNS = tuple(DEMAND.column(column.key) for column in CLASSES.columns if not column.required)
"""Classes has these too, and a filled cell in Demand overrides the class."""
