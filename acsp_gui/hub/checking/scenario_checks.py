"""The checks on Scenarios. A bad row stops its scenario, and never a plan."""

from collections.abc import Iterator
from dataclasses import replace

from acsp_gui.hub.checking.findings import Finding, Places, Severity, blank_cell_message
from acsp_gui.hub.tables.carrier_matching import are_alike, freighters_called
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import (
    DEMAND,
    FREIGHTERS,
    LEVER_NAMES,
    ROUTES,
    SCENARIOS,
    TRIPS,
    Column,
    Lever,
    ScenarioRow,
    Table,
)
from acsp_gui.hub.tables.columns.scenarios import MOST_AIRCRAFT, MOST_TIMES
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.language import Message

_LIKELY_A_SHARE = 0.5
"""Excel keeps 15% as 0.15."""
_LISTED_IN: dict[Column, Table] = {
    ScenarioRow.route: ROUTES,
    ScenarioRow.mail_class: DEMAND,
    ScenarioRow.type: FREIGHTERS,
    ScenarioRow.trip: TRIPS,
}
_NO_NAME = Message("“{name}” is not in {table}. Correct it.")
_LIKE_A_NAME = Message("“{name}” is not in {table}. If it means “{close}”, correct it.")


def scenario_findings(places: Places) -> Iterator[Finding]:
    yield from (replace(error, severity=Severity.WARNING) for error in bad_scenario_rows(places))
    for index, row in places.rows(SCENARIOS):
        if (times := row.factor) and 0 < times < _LIKELY_A_SHARE:
            why = Message(
                "Multiplying by {times:g} gives {less:.0%} less. For {times:.0%} more, enter {more:g}.",
                times=times,
                less=1 - times,
                more=1 + times,
            )
            yield places.at(Severity.WARNING, why, SCENARIOS, index, ScenarioRow.factor)


def bad_scenario_rows(places: Places) -> Iterator[Finding]:
    for index, row in places.rows(SCENARIOS):
        for column, why in faults_in(places.dataset, row):
            yield places.at(Severity.ERROR, why, SCENARIOS, index, column)


def faults_in(dataset: Dataset, row: ScenarioRow) -> Iterator[tuple[Column, Message]]:
    filled = {SCENARIOS.column(key): value for key, value in row.values.items()}
    if unreadable := [(column, value.why) for column, value in filled.items() if isinstance(value, Unreadable)]:
        yield from unreadable
        return
    lever = Lever(row.lever) if row.lever else None
    needed = [ScenarioRow.scenario, ScenarioRow.lever, *filter(None, [lever.amount_column if lever else None])]
    yield from ((column, blank_cell_message(column)) for column in needed if column not in filled)
    if lever is None:
        return
    for column, value in filled.items():
        if column not in (*needed, *lever.target_columns):
            why = Message(
                "“{column}” does not apply to “{change}”. Clear it.", column=column.name, change=LEVER_NAMES[lever]
            )
            yield column, why
        elif column in lever.target_columns and (unknown := _unknown(dataset, column, str(value))):
            yield column, unknown
    if not 0 <= (row.factor or 0) <= MOST_TIMES:
        yield ScenarioRow.factor, Message("Enter a multiple from 0 to {most}. 1.15 is 15% more.", most=MOST_TIMES)
    if abs(row.added or 0) > MOST_AIRCRAFT:
        yield ScenarioRow.added, Message("Add or remove at most {most} aircraft.", most=MOST_AIRCRAFT)
    if lever is Lever.AIRCRAFT and (row.added or 0) > 0 and row.type is None:
        fleet = dataset.rows(FREIGHTERS)
        if not fleet or not all(are_alike(fleet[0], other) for other in fleet):
            yield ScenarioRow.type, Message("Say which aircraft to add: a Type, or the name of a freighter to copy.")


def _unknown(dataset: Dataset, column: Column, name: str) -> Message | None:
    table = _LISTED_IN[column]
    known = RouteNames(dataset.rows(table), column)
    if name in known or (table is FREIGHTERS and freighters_called(dataset.rows(FREIGHTERS), name)):
        return None
    close = known.suggest(name)
    return (_LIKE_A_NAME if close else _NO_NAME).filled(name=name, table=table.name, close=close)
