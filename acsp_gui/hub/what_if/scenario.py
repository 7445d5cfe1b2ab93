"""A named set of changes, and how it is kept in the Scenarios table."""

from dataclasses import dataclass

from acsp_gui.hub.checking.findings import Finding, Places
from acsp_gui.hub.checking.scenario_checks import bad_scenario_rows, faults_in
from acsp_gui.hub.tables.columns import FREIGHTERS, SCENARIOS, Lever, ScenarioRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message


@dataclass(frozen=True, slots=True)
class Change:
    """`amount` is a multiple, or for aircraft how many are added. What is None does not narrow the change."""

    lever: Lever
    amount: float = 1.0
    route: str | None = None
    mail_class: str | None = None
    aircraft_type: str | None = None
    """A Type, or a freighter's name."""
    trip: str | None = None


@dataclass(frozen=True, slots=True)
class Scenario:
    name: str
    changes: tuple[Change, ...] = ()


BASE = Scenario("base")


def scenarios_of(dataset: Dataset) -> list[Scenario]:
    """One with a bad row is left out whole, as the rest of it would pass for all of it."""
    rows = dataset.rows(SCENARIOS)
    spoilt = {fold(rows[error.row or 0].scenario) for error in scenario_errors(dataset)}
    groups: dict[str, list[ScenarioRow]] = {}
    for row in rows:
        if fold(row.scenario) not in spoilt:
            groups.setdefault(fold(row.scenario), []).append(row)
    return [Scenario(own[0].scenario, tuple(map(_change, own))) for own in groups.values()]


def scenario_errors(dataset: Dataset) -> list[Finding]:
    return list(bad_scenario_rows(Places(dataset)))


def fault_of(dataset: Dataset, change: Change) -> Message | None:
    return next((why for _, why in faults_in(dataset, _row("", change))), None)


def with_scenario(dataset: Dataset, scenario: Scenario, replacing: str | None = None) -> Dataset:
    """It takes the place of any that has its name, or the name `replacing`."""
    rows, names = dataset.rows(SCENARIOS), {fold(scenario.name), fold(replacing or scenario.name)}
    place = next((index for index, row in enumerate(rows) if fold(row.scenario) in names), len(rows))
    own = (_row(scenario.name, change) for change in scenario.changes)
    kept = (*rows[:place], *own, *(row for row in rows[place:] if fold(row.scenario) not in names))
    if kept:
        return dataset.with_rows(SCENARIOS, kept)
    return Dataset({key: table for key, table in dataset.tables.items() if key != SCENARIOS.key}, dataset.history)


def without_scenario(dataset: Dataset, name: str) -> Dataset:
    return with_scenario(dataset, Scenario(name))


def aircraft_types(dataset: Dataset) -> list[str]:
    """A freighter with no Type goes by its name."""
    names = (row.type or row.freighter for row in dataset.rows(FREIGHTERS))
    return list({fold(name): name for name in names if name}.values())


def _change(row: ScenarioRow) -> Change:
    amount = next(amount for amount in (row.factor, row.added, 1.0) if amount is not None)
    return Change(Lever(row.lever), amount, row.route, row.mail_class, row.type, row.trip)


def _row(name: str, change: Change) -> ScenarioRow:
    return ScenarioRow(
        scenario=name,
        lever=change.lever.value,
        factor=float(change.amount) if change.lever.amount_column is ScenarioRow.factor else None,
        added=round(change.amount) if change.lever is Lever.AIRCRAFT else None,
        route=change.route or None,
        mail_class=change.mail_class or None,
        type=change.aircraft_type or None,
        trip=change.trip or None,
    )
