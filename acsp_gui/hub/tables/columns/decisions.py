"""The tables of what was decided about one day: pins, locks, day changes, the plan and its references."""

from acsp_gui.hub.tables.cell import Clock, Day
from acsp_gui.hub.tables.columns.common import AVAILABLE, CAPACITY, CLASS, DAY, ROUTE, TRIP, VIA, WEIGHT, DayRow
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Row, Table
from acsp_gui.language import Message


class PinRow(DayRow):
    carrier: Column[str] = Column(
        Name("Carrier", "运力"),
        Kind.TEXT,
        Message("A freighter or a flight."),
        required=True,
        other_names="carrier 运力 运力编号 承运工具",
    )
    route: Column[str] = ROUTE
    mail_class: Column[str | None] = CLASS
    weight: Column[float | None] = WEIGHT.varied(
        hint=Message("Fixes exactly this much on the carrier. Blank: only ties a freighter to the route.")
    )
    trip: Column[str | None] = TRIP
    by_lock: Column[bool | None] = Column(
        Name("By the lock", "随锁定生成"),
        Kind.YES_NO,
        Message("Yes: the lock recorded this, and it holds only while the carrier is past its cut-off."),
        on_demand=True,
    )
    via: Column[str | None] = VIA
    at_least: Column[bool] = Column(
        Name("At least", "至少"),
        Kind.YES_NO,
        Message("Yes lets the carrier take more of this mail than the weight. Blank: no."),
        other_names="atleast 至少 不少于",
        on_demand=True,
        blank=False,
    )


PINS = Table(
    "pins",
    Name("Pins", "指定", former=("锁定",)),
    PinRow,
    sheet_words="pins? 指定 锁定",
    purpose=Message("Loads and routes that a plan must keep"),
)


class LockRow(DayRow):
    locked_at: Column[Clock] = Column(
        Name("Locked at", "锁定时刻"),
        Kind.CLOCK,
        Message("A carrier whose cut-off is earlier takes only its pinned loads."),
        required=True,
    )


LOCKS = Table(
    "locks",
    Name("Locks", "截止锁定"),
    LockRow,
    sheet_words="locks? 截止锁定",
    purpose=Message("The time up to which a day is settled"),
)


class DayChangeRow(DayRow):
    carrier: Column[str] = PinRow.carrier
    available: Column[bool | None] = AVAILABLE
    capacity: Column[float | None] = CAPACITY.varied(required=False)
    delayed_to: Column[Clock | None] = Column(
        Name("Delayed to", "延误至"),
        Kind.CLOCK,
        Message("Its new departure. Its arrival moves by as much."),
        on_demand=True,
    )
    extra_route: Column[str | None] = Column(
        Name("Extra flight to", "加班航班飞往"),
        Kind.TEXT,
        Message("Makes this row a flight on this route, for this day only. It needs a capacity and a rate."),
        on_demand=True,
    )
    extra_rate: Column[float | None] = Column(
        Name("Extra flight rate (CNY/kg)", "加班航班运价(元/kg)"), Kind.PER_KG, believable=(0.02, 200), on_demand=True
    )
    extra_departs: Column[Clock | None] = Column(
        Name("Extra flight departs", "加班航班起飞"), Kind.CLOCK, on_demand=True
    )
    extra_arrives: Column[Clock | None] = Column(
        Name("Extra flight arrives", "加班航班到达"), Kind.CLOCK, on_demand=True
    )


DAY_CHANGES = Table(
    "day_changes",
    Name("Day changes", "当日调整"),
    DayChangeRow,
    sheet_words="day.changes 当日调整",
    purpose=Message("Cancellations, delays, extra flights and other capacities, for one day"),
)


REFERENCE: Column[str | None] = Column(Name("Reference", "运单号"), Kind.TEXT, key="reference", on_demand=True)


class ReferenceRow(DayRow):
    carrier: Column[str] = PinRow.carrier
    route: Column[str] = ROUTE
    reference: Column[str | None] = REFERENCE


# Kept in the stamp, and typed on the Plan sheet or in the window. It is no input sheet, as no plan depends on it.
REFERENCES = Table("references", Name("References", "运单号"), ReferenceRow)


class PlanRow(Row):
    day: Column[Day] = DAY.varied(hint=None, required=True)
    route: Column[str] = ROUTE
    carrier: Column[str] = PinRow.carrier
    mail_class: Column[str | None] = CLASS
    load: Column[float] = Column(Name("Load (t)", "装载量(t)", former=("载运量(t)",)), Kind.TONNES, required=True)
    trip: Column[str | None] = TRIP
    via: Column[str | None] = VIA
    reference: Column[str | None] = REFERENCE


# What is read back from the Plan sheet of an export. Its other columns are only for people.
PLAN = Table("plan", Name("Plan", "运输方案"), PlanRow)
