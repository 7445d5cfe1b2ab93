"""The Plan sheet of an export."""

from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns.common import CLASS, DAY, ROUTE, TRIP, DayRow
from acsp_gui.hub.tables.columns.decisions import PinRow
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Row, Table

REFERENCE: Column[str | None] = Column("reference", Name("Reference", "运单号"), Kind.TEXT, on_demand=True)


class ReferenceRow(DayRow):
    carrier: Column[str] = PinRow.carrier
    route: Column[str] = ROUTE
    reference: Column[str | None] = REFERENCE


# Kept in the stamp, and typed on the Plan sheet or in the window. It is no input sheet, as no plan depends on it.
REFERENCES = Table("references", Name("References", "运单号"), ReferenceRow, required=False)


class PlanRow(Row):
    day: Column[Day] = DAY.varied(hint=None, required=True)
    route: Column[str] = ROUTE
    carrier: Column[str] = PinRow.carrier
    mail_class: Column[str | None] = CLASS
    load: Column[float] = Column(
        "load", Name("Load (t)", "装载量(t)", former=("载运量(t)",)), Kind.TONNES, required=True
    )
    trip: Column[str | None] = TRIP
    reference: Column[str | None] = REFERENCE


# What is read back from the Plan sheet of an export. Its other columns are only for people.
PLAN = Table(
    "plan",
    Name("Plan", "运输方案"),
    PlanRow,
    required=False,
)
