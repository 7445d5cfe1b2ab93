"""Every input table and column, declared once for the reader, the template, the table editor and the export."""

from acsp_gui.hub.tables.columns.classes import CLASSES, NO_BAR, NOT_ON_NAMES, SERVICE_COLUMNS
from acsp_gui.hub.tables.columns.decisions import DAY_CHANGES, LOCKS, PINS
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Table
from acsp_gui.hub.tables.columns.demand import DEMAND
from acsp_gui.hub.tables.columns.flights import FLIGHTS, MODE_NAMES
from acsp_gui.hub.tables.columns.freighter_terms import FREIGHTER_TERMS
from acsp_gui.hub.tables.columns.freighters import FREIGHTERS
from acsp_gui.hub.tables.columns.plan import PLAN
from acsp_gui.hub.tables.columns.rates import RATES
from acsp_gui.hub.tables.columns.routes import ROUTES
from acsp_gui.hub.tables.columns.scenarios import LEVER_NAMES, SCENARIOS, Lever
from acsp_gui.hub.tables.columns.settings import SETTING_NAMES, SETTINGS, column_in_row
from acsp_gui.hub.tables.columns.trips import TRIPS

TABLES = (
    ROUTES,
    FREIGHTERS,
    FLIGHTS,
    DEMAND,
    CLASSES,
    TRIPS,
    FREIGHTER_TERMS,
    RATES,
    PINS,
    LOCKS,
    DAY_CHANGES,
    SETTINGS,
    SCENARIOS,
)

__all__ = [
    "CLASSES",
    "DAY_CHANGES",
    "DEMAND",
    "FLIGHTS",
    "FREIGHTERS",
    "FREIGHTER_TERMS",
    "LEVER_NAMES",
    "LOCKS",
    "MODE_NAMES",
    "NOT_ON_NAMES",
    "NO_BAR",
    "PINS",
    "PLAN",
    "RATES",
    "ROUTES",
    "SCENARIOS",
    "SERVICE_COLUMNS",
    "SETTINGS",
    "SETTING_NAMES",
    "TABLES",
    "TRIPS",
    "Column",
    "Kind",
    "Lever",
    "Name",
    "Table",
    "column_in_row",
]
