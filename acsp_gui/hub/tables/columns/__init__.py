"""Every input table and column, declared once for the reader, the template, the table editor and the export."""

from acsp_gui.hub.tables.columns.classes import CLASSES, NO_BAR, NOT_ON_NAMES, ClassRow
from acsp_gui.hub.tables.columns.common import DayRow
from acsp_gui.hub.tables.columns.decisions import DAY_CHANGES, LOCKS, PINS, DayChangeRow, LockRow, PinRow
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Origin, Row, Table
from acsp_gui.hub.tables.columns.demand import DEMAND, SERVICE_COLUMNS, DemandRow
from acsp_gui.hub.tables.columns.flights import FLIGHTS, MODE_NAMES, FlightRow
from acsp_gui.hub.tables.columns.freighter_terms import FREIGHTER_TERMS, TermsRow
from acsp_gui.hub.tables.columns.freighters import FREIGHTERS, FreighterRow
from acsp_gui.hub.tables.columns.plan import PLAN, PlanRow, ReferenceRow
from acsp_gui.hub.tables.columns.rates import RATES, RateRow
from acsp_gui.hub.tables.columns.routes import ROUTES, RouteRow
from acsp_gui.hub.tables.columns.scenarios import LEVER_NAMES, SCENARIOS, Lever, ScenarioRow
from acsp_gui.hub.tables.columns.settings import SETTING_NAMES, SETTINGS, SettingRow, column_in_row
from acsp_gui.hub.tables.columns.trips import TRIPS, TripRow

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
    "ClassRow",
    "Column",
    "DayChangeRow",
    "DayRow",
    "DemandRow",
    "FlightRow",
    "FreighterRow",
    "Kind",
    "Lever",
    "LockRow",
    "Name",
    "Origin",
    "PinRow",
    "PlanRow",
    "RateRow",
    "ReferenceRow",
    "RouteRow",
    "Row",
    "ScenarioRow",
    "SettingRow",
    "Table",
    "TermsRow",
    "TripRow",
    "column_in_row",
]
