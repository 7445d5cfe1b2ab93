"""Applies a scenario to the tables, and sets aside the pins and locks that it would break."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from acsp_gui.hub.checking.findings import Finding, InputError, Severity, errors_in
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.problem_builder import ProblemBuilder
from acsp_gui.hub.tables.columns import LOCKS, PINS, Table
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.what_if.levers import LeverEdit
from acsp_gui.hub.what_if.scenario import Scenario, fault_of
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import Message
from solver.model.plan import Violation
from solver.rules.assessment import pin_conflicts


@dataclass(frozen=True)
class AppliedScenario:
    checked: Checked
    released: tuple[tuple[str, Message], ...] = ()
    """Each pin or lock that was set aside, with its day."""
    remarks: tuple[Message, ...] = ()

    @property
    def set_aside(self) -> tuple[Message, ...]:
        """All that there is to say before it is adopted."""
        return *self.remarks, *(why for _, why in self.released)


def applied(checked: Checked, scenario: Scenario, days: Sequence[str] | None = None) -> AppliedScenario:
    """Mail changes only on `days`. Carriers and trips have no days of their own, so they change for all."""
    dataset, remarks = checked.dataset, list[Message]()
    for change in scenario.changes:
        if fault := fault_of(checked.dataset, change):
            raise InputError([Finding(Severity.ERROR, fault)])
        edit = LeverEdit(dataset, change, checked.days if days is None else days)
        dataset = edit.dataset
        remarks += edit.remarks
    if dataset == checked.dataset:
        return AppliedScenario(checked, (), tuple(remarks))
    freed = without_broken_pins(dataset)
    return AppliedScenario(freed.checked, freed.released, tuple(remarks))


def without_broken_pins(dataset: Dataset) -> AppliedScenario:
    """Raises InputError if anything else is wrong with the tables."""
    checked, released = Checked(dataset), []
    if checked.usable:
        return AppliedScenario(checked)
    for label in checked.days if checked.buildable else ():
        day = checked.day(label) if dataset is checked.dataset else _day(checked, dataset, label)
        while conflicts := pin_conflicts(day.problem):
            dataset, why = _released(dataset, day, conflicts[0])
            released.append((label, why))
            day = _day(checked, dataset, label)
    if errors := errors_in((checked := Checked(dataset)).findings):
        raise InputError(errors)
    return AppliedScenario(checked, tuple(released))


def _day(checked: Checked, dataset: Dataset, label: str) -> ProblemBuilder:
    return ProblemBuilder(dataset, checked.routes, label, checked.dates[label])


def _released(dataset: Dataset, day: ProblemBuilder, conflict: Violation) -> tuple[Dataset, Message]:
    """One pin at a time, the last first. A lock goes whole: without its loads, a closed carrier would leave empty."""
    of_carrier = [index for index, pin in day.pins.items() if conflict.carrier in (None, pin.carrier)]
    on_route = [index for index in of_carrier if conflict.route in (None, day.pins[index].route)]
    of_lot = [index for index in on_route if day.pins[index].mail_class == conflict.mail_class]
    named = (of_lot if conflict.carrier is None else on_route) or of_carrier or list(day.pins)
    by_hand = [index for index in named if index not in day.lock_rows]
    parts = {"day": day.problem.day, "fault": violation_message(conflict)}
    if by_hand:
        index = max(by_hand, key=lambda index: (day.pins[index].kg is not None, index))
        pin = day.pins[index]
        why = Message(
            "On {day} the pin of {carrier} to {route} is set aside. {fault}",
            carrier=pin.carrier,
            route=pin.route,
            **parts,
        )
        return _without(dataset, PINS, {index}), why
    unlocked = _without(dataset, LOCKS, {index for index, _ in day.rows_of(LOCKS)})
    return _without(unlocked, PINS, day.lock_rows), Message("On {day} the lock is set aside. {fault}", **parts)


def _without(dataset: Dataset, table: Table, rows: Collection[int]) -> Dataset:
    return dataset.with_rows(table, (row for index, row in enumerate(dataset.rows(table)) if index not in rows))
