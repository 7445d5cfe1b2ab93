"""The checks on Scenarios. A bad row stops its scenario, and never a plan."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from acsp_gui.hub.checking.findings import Finding, Places, Severity
from acsp_gui.hub.tables.carrier_matching import are_alike, freighters_called
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import DEMAND, FREIGHTERS, LEVER_NAMES, ROUTES, SCENARIOS, TRIPS, Lever, Row
from acsp_gui.hub.tables.columns.scenarios import MOST_AIRCRAFT, MOST_TIMES
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.language import Message

_LIKELY_A_SHARE = 0.5
"""Excel keeps 15% as 0.15."""


def scenario_findings(places: Places) -> Iterator[Finding]:
    yield from (replace(error, severity=Severity.WARNING) for error in bad_scenario_rows(places))
    for index, row in places.rows(SCENARIOS):
        if isinstance(times := row.values.get("factor"), float) and 0 < times < _LIKELY_A_SHARE:
            why = Message(
                "Multiplying by {times:g} gives {less:.0%} less. For {times:.0%} more, enter {more:g}.",
                times=times,
                less=1 - times,
                more=1 + times,
            )
            yield places.at(Severity.WARNING, why, SCENARIOS, index, "factor")


def bad_scenario_rows(places: Places) -> Iterator[Finding]:
    for index, row in places.rows(SCENARIOS):
        for key, why in faults_in(places.dataset, row.values):
            yield places.at(Severity.ERROR, why, SCENARIOS, index, key)


def faults_in(dataset: Dataset, row: Row | Mapping[str, Any]) -> Iterator[tuple[str, Message]]:
    """Each with the key of its column."""
    values: Mapping[str, Any] = row.values if isinstance(row, Row) else row
    if unreadable := [(key, value.why) for key, value in values.items() if isinstance(value, Unreadable)]:
        yield from unreadable
        return
    lever = Lever(values["lever"]) if "lever" in values else None
    needed = ["scenario", "lever", *([lever.amount_key] if lever and lever.amount_key else [])]
    for key in (key for key in needed if key not in values):
        yield key, Message("“{column}” is blank. Fill it in, or delete the row.", column=SCENARIOS.column(key).name)
    if lever is None:
        return
    for key, value in values.items():
        if key not in (*needed, *lever.target_keys):
            column, change = SCENARIOS.column(key).name, LEVER_NAMES[lever]
            yield key, Message("“{column}” does not apply to “{change}”. Clear it.", column=column, change=change)
        elif key in lever.target_keys and (why := _unknown(dataset, key, value)):
            yield key, why
    if not 0 <= values.get("factor", 1) <= MOST_TIMES:
        yield "factor", Message("Enter a multiple from 0 to {most}. 1.15 is 15% more.", most=MOST_TIMES)
    if abs(values.get("added", 0)) > MOST_AIRCRAFT:
        yield "added", Message("Add or remove at most {most} aircraft.", most=MOST_AIRCRAFT)
    if lever is Lever.AIRCRAFT and values.get("added", 0) > 0 and "type" not in values:
        fleet = dataset.rows(FREIGHTERS)
        if not fleet or not all(are_alike(fleet[0], row) for row in fleet):
            yield "type", Message("Say which aircraft to add: a Type, or the name of a freighter to copy.")


def _unknown(dataset: Dataset, key: str, name: str) -> Message | None:
    table = {"route": ROUTES, "class": DEMAND, "type": FREIGHTERS, "trip": TRIPS}[key]
    known = RouteNames(dataset.rows(table), key)
    if name in known or (table is FREIGHTERS and freighters_called(dataset.rows(table), name)):
        return None
    if close := known.suggest(name):
        return Message(
            "“{name}” is not in {table}. If it means “{close}”, correct it.", name=name, table=table.name, close=close
        )
    return Message("“{name}” is not in {table}. Correct it.", name=name, table=table.name)
