"""The Plan sheet of an export."""

from dataclasses import replace

from acsp_gui.hub.tables.columns.common import CLASS, DAY, ROUTE, TRIP
from acsp_gui.hub.tables.columns.decisions import PINS
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Table

REFERENCE = Column("reference", Name("Reference", "运单号"), Kind.TEXT, on_demand=True)
# Kept in the stamp, and typed on the Plan sheet or in the window. It is no input sheet, as no plan depends on it.
REFERENCES = Table(
    "references", Name("References", "运单号"), (DAY, PINS.column("carrier"), ROUTE, REFERENCE), required=False
)
# What is read back from the Plan sheet of an export. Its other columns are only for people.
PLAN = Table(
    "plan",
    Name("Plan", "运输方案"),
    (
        replace(DAY, hint=None, required=True),
        ROUTE,
        PINS.column("carrier"),
        CLASS,
        Column("load", Name("Load (t)", "装载量(t)", former=("载运量(t)",)), Kind.TONNES, required=True),
        TRIP,
        REFERENCE,
    ),
    required=False,
)
