"""The edits that are made to a table as to a spreadsheet. Each returns the dataset itself if it changes nothing.

A row is known by its place in `editable_rows`.
"""

from collections.abc import Collection, Iterable, Sequence

from acsp_gui.hub.airports.estimates import with_entered, with_estimates
from acsp_gui.hub.checking.findings import Fix
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import (
    CLASSES,
    CONTRACTS,
    FLIGHTS,
    FREIGHTERS,
    ROUTES,
    SCHEDULE,
    SETTING_NAMES,
    SETTINGS,
    TRIPS,
    ClassRow,
    Column,
    DayRow,
    FlightRow,
    FreighterRow,
    PinRow,
    RouteRow,
    Row,
    SettingRow,
    Table,
    TransferRow,
    TripRow,
    column_in_row,
)
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.cells import parse, show
from acsp_gui.hub.tables.values.quantities import NUMERIC_KINDS
from acsp_gui.hub.tables.values.text import squash


def _default_row(setting: str) -> SettingRow:
    row = SettingRow(setting=setting)
    return row.with_value(SettingRow.value, 0.0) if column_in_row(SettingRow.value, row).kind in NUMERIC_KINDS else row


_DEFAULTS = {setting: _default_row(setting) for setting in SETTING_NAMES}
_REFERS_TO: dict[str, tuple[Table, Sequence[Column]]] = {
    RouteRow.route.key: (ROUTES, [RouteRow.route]),
    TripRow.stop.key: (ROUTES, [RouteRow.route]),
    TransferRow.gateway.key: (ROUTES, [RouteRow.route]),
    PinRow.via.key: (ROUTES, [RouteRow.route]),
    ClassRow.mail_class.key: (CLASSES, [ClassRow.mail_class]),
    TripRow.trip.key: (TRIPS, [TripRow.trip]),
    FreighterRow.freighter.key: (FREIGHTERS, [FreighterRow.type, FreighterRow.freighter]),
}


def editable_rows(dataset: Dataset, table: Table) -> tuple[Row, ...]:
    """The table's own. In Settings the defaults follow them, and enter the data only when they are given a value."""
    if table is not SETTINGS:
        return dataset.rows(table)
    given = {row.setting for row in dataset.rows(SETTINGS)}
    return (*dataset.rows(SETTINGS), *(row for setting, row in _DEFAULTS.items() if setting not in given))


def is_default(row: Row) -> bool:
    return isinstance(row, SettingRow) and row is _DEFAULTS.get(row.setting)


def cell_text(row: Row, column: Column) -> str:
    """As it is edited and copied."""
    return show(column_in_row(column, row).kind, row.cell(column))


def with_texts(dataset: Dataset, table: Table, texts: Iterable[tuple[int, Column, str]]) -> Dataset:
    """Each is typed into its row's place and its column. Rows past the last are added."""
    before = editable_rows(dataset, table)
    rows = list(before)
    for place, column, text in texts:
        rows += [table.row({})] * (place + 1 - len(rows))
        if place >= len(before) or text != cell_text(before[place], column):
            value = parse(column_in_row(column, rows[place]).kind, text)
            rows[place] = with_entered(rows[place], column, value)
    return _with_rows(dataset, table, rows)


def with_blank_row(dataset: Dataset, table: Table, day: Day | None) -> Dataset:
    """In a table that has days, it is on this one."""
    row = table.row({}).with_value(DayRow.day, day if issubclass(table.row_class, DayRow) else None)
    return _with_rows(dataset, table, [*editable_rows(dataset, table), row])


def without_rows(dataset: Dataset, table: Table, places: Collection[int]) -> Dataset:
    kept = [row for place, row in enumerate(editable_rows(dataset, table)) if place not in places]
    return _with_rows(dataset, table, kept)


def with_fixes(dataset: Dataset, fixes: Iterable[Fix]) -> Dataset:
    fixed = dataset
    for fix in fixes:
        fixed = fix.applied_to(fixed)
    return dataset if fixed == dataset else fixed


def columns_headed(table: Table, line: Sequence[str]) -> list[Column]:
    """The columns that a pasted line names. There are none unless each of its cells is one of our headers."""
    named = {squash(name): column for column in table.columns for name in column.name.spellings}
    return [named[squash(header)] for header in line] if set(map(squash, line)) <= named.keys() else []


def names_in(dataset: Dataset, table: Table, *columns: Column) -> list[str]:
    """Each once, in the table's order."""
    return list(dict.fromkeys(name for column in columns for row in dataset.rows(table) if (name := row.get(column))))


def names_to_suggest(dataset: Dataset, table: Table, column: Column) -> list[str]:
    """What a column may refer to in another table."""
    if table is SCHEDULE and column.key == FreighterRow.freighter.key:
        return names_in(dataset, FREIGHTERS, FreighterRow.freighter)
    if table is CONTRACTS and column.key == FlightRow.flight.key:
        numbers = dict.fromkeys(row.flight for row in dataset.rows(FLIGHTS) if row.flight and row.mode == "air")
        return list(dict.fromkeys([*(number[:2] for number in numbers), *numbers]))
    source, columns = _REFERS_TO.get(column.key, (table, ()))
    if table is SCHEDULE and source is FREIGHTERS:
        columns = [FreighterRow.freighter]  # A type has no one route.
    return [] if source is table else names_in(dataset, source, *columns)


def _with_rows(dataset: Dataset, table: Table, rows: Sequence[Row]) -> Dataset:
    if table is SETTINGS:
        rows = [row for row in SETTINGS.typed(rows) if _is_set(row)]
    if tuple(rows) == dataset.rows(table):
        return dataset
    edited = dataset.with_rows(table, rows)
    # A route that is deleted must not come straight back as an estimate.
    return edited if len(rows) < len(dataset.rows(table)) else with_estimates(edited)


def _is_set(row: SettingRow) -> bool:
    cleared = not row.has(SettingRow.value) and row.setting in _DEFAULTS
    return not (cleared or is_default(row))
