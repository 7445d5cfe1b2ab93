"""The scenarios that `what-if` runs: the one that its flags give, or else the workbook's."""

from argparse import Namespace
from collections.abc import Iterator
from dataclasses import replace

from acsp_gui.hub.checking.findings import Finding, InputError, Severity
from acsp_gui.hub.reports.scenarios import scenario_text
from acsp_gui.hub.tables.columns import SCENARIOS, Lever
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.what_if.scenario import Change, Scenario, scenario_errors, scenarios_of
from acsp_gui.language import Message


def scenarios_to_run(options: Namespace, dataset: Dataset) -> list[Scenario]:
    changes = tuple(_changes(options))
    for key in ("route", "class", "type"):
        if getattr(options, key) is not None and not any(key in change.lever.target_keys for change in changes):
            why = Message("--{flag} narrows none of the changes given. Add such a change, or leave it out.", flag=key)
            raise InputError([Finding(Severity.ERROR, why)])
    if changes:
        scenario = Scenario("", changes)
        return [replace(scenario, name=scenario_text(scenario))]
    if errors := scenario_errors(dataset):
        raise InputError(errors)
    if saved := scenarios_of(dataset):
        return saved
    why = Message(
        "There is no scenario to run. Add rows to the {table} table, or give a change such as --mail 1.2.",
        table=SCENARIOS.name,
    )
    raise InputError([Finding(Severity.ERROR, why)])


def _changes(options: Namespace) -> Iterator[Change]:
    for lever in Lever:
        if lever.amount_key and (amount := getattr(options, lever.value)) is not None:
            targets = (
                getattr(options, key) if key in lever.target_keys else None for key in ("route", "class", "type")
            )
            yield Change(lever, amount, *targets)
    if options.no_trips:
        yield Change(Lever.TRIPS_OFF)
    yield from (Change(Lever.TRIPS_OFF, trip=name) for name in options.trip_off)
    yield from (Change(Lever.TRIPS_ON, trip=name) for name in options.trip_on)
