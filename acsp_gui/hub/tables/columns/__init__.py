"""Every input table and column, declared once for the reader, the template, the table editor and the export."""

from acsp_gui.hub.tables.columns.carriers import (
    CARRIER_TABLES,
    FLIGHTS,
    FREIGHTER_TERMS,
    FREIGHTERS,
    MODE_NAMES,
    RATES,
    FlightRow,
    FreighterRow,
    RateRow,
    TermsRow,
)
from acsp_gui.hub.tables.columns.commitments import CONTRACTS, SCHEDULE, ContractRow, ScheduleRow
from acsp_gui.hub.tables.columns.common import DayRow
from acsp_gui.hub.tables.columns.decisions import (
    DAY_CHANGES,
    LOCKS,
    PINS,
    PLAN,
    DayChangeRow,
    LockRow,
    PinRow,
    PlanRow,
    ReferenceRow,
)
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Origin, Row, Table
from acsp_gui.hub.tables.columns.mail import CLASSES, DEMAND, NO_BAR, NOT_ON_NAMES, SERVICE_COLUMNS, ClassRow, DemandRow
from acsp_gui.hub.tables.columns.routes import ROUTES, TRANSFERS, TRIPS, RouteRow, TransferRow, TripRow
from acsp_gui.hub.tables.columns.scenarios import LEVER_NAMES, SCENARIOS, Lever, ScenarioRow
from acsp_gui.hub.tables.columns.settings import SETTING_NAMES, SETTINGS, SettingRow, column_in_row

TABLES = (
    ROUTES,
    FREIGHTERS,
    FLIGHTS,
    DEMAND,
    CLASSES,
    TRIPS,
    TRANSFERS,
    FREIGHTER_TERMS,
    RATES,
    SCHEDULE,
    CONTRACTS,
    PINS,
    LOCKS,
    DAY_CHANGES,
    SETTINGS,
    SCENARIOS,
)
