"""Checks the tables, and makes each day's problem from them."""

from collections.abc import Iterator

from acsp_gui.hub.checking.carrier_checks import period_findings, rate_findings, terms_findings, trip_findings
from acsp_gui.hub.checking.commitment_checks import contract_findings, schedule_findings, unflyable_rows
from acsp_gui.hub.checking.findings import Finding, Places, Severity, errors_in, summarised
from acsp_gui.hub.checking.fixes import DeleteRow
from acsp_gui.hub.checking.mail_checks import class_findings, closed_day_findings, priority_findings, volume_findings
from acsp_gui.hub.checking.road_checks import road_findings
from acsp_gui.hub.checking.scenario_checks import scenario_findings
from acsp_gui.hub.checking.table_checks import TableChecks
from acsp_gui.hub.days.carried_lots import first_day_findings
from acsp_gui.hub.days.day_changes import is_extra_flight
from acsp_gui.hub.days.fingerprint import fingerprint_of
from acsp_gui.hub.days.merging import DAY_TABLES
from acsp_gui.hub.days.problem_builder import DayRows, ProblemBuilder, kilograms
from acsp_gui.hub.days.targets import contracts_for_one_day, coverages_of
from acsp_gui.hub.tables.columns import (
    CONTRACTS,
    DAY_CHANGES,
    PINS,
    ROUTES,
    SCHEDULE,
    Column,
    DayChangeRow,
    PinRow,
    PlanRow,
)
from acsp_gui.hub.tables.dataset import Dataset, calendar_of, days_of
from acsp_gui.hub.tables.history import History
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import Message
from solver import Assessment, Load, Pin, Plan, Problem, assess
from solver.model.plan import Breach, Violation
from solver.rules.assessment import pin_conflicts


def is_at_fault(pin: Pin, violation: Violation) -> bool:
    """By its places. A carrier's fault is told of where it lands, and a lot's of where that goes."""
    places = (pin.route, pin.unloaded_at) if violation.carrier else (pin.route,)
    return violation.route in (None, *places) and violation.via in (None, pin.via)


class Checked:
    """A dataset with everything that is wrong with it. Problems can be asked for only when it is `usable`."""

    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self.routes = RouteNames(dataset.rows(ROUTES))
        self.dates = days_of(dataset)
        self.days = list(self.dates)
        self.calendar = calendar_of(dataset.history, self.dates)
        """The closed days too, and all in order."""
        self.coverages = coverages_of(dataset, self.routes)
        self._day_rows = DayRows(dataset)
        self._assessed: dict[str, tuple[Plan, Assessment]] = {}
        self._builders: dict[str, ProblemBuilder] = {}
        self._fingerprints: dict[str, str] = {}
        places = Places(dataset)
        findings = [
            *TableChecks(places, self.routes, self.days).all(),
            *class_findings(places),
            *priority_findings(places),
            *volume_findings(places),
            *trip_findings(places, self.routes),
            *road_findings(places, self.routes),
            *terms_findings(places, self.routes),
            *rate_findings(places, self.routes),
            *period_findings(places, self.dates, self.calendar),
            *summarised(schedule_findings(places, self.routes, self.dates, self.calendar)),
            *contract_findings(places, self.routes, self.dates, self.calendar, [one.covers for one in self.coverages]),
            *summarised(closed_day_findings(places, self.days)),
            *summarised(first_day_findings(places, self.calendar)),
            *scenario_findings(places),
        ]
        self.buildable = not errors_in(findings)
        if self.buildable and self.days and dataset.rows(SCHEDULE):
            findings += summarised(unflyable_rows(places, self.routes, self.problem(self.days[0])))
        if not errors_in(findings) and any((dataset.rows(PINS), dataset.rows(DAY_CHANGES))):
            # One pin can break the same rule twice: by its route, and by its weight.
            findings += {str(finding): finding for finding in self._day_findings(places)}.values()
        self.findings = tuple(sorted(findings, key=lambda finding: finding.severity is not Severity.ERROR))
        self.usable = not errors_in(findings)

    def without_lapsed_rows(self) -> "Checked":
        """For a past day under later tables, where a row of Schedule or Contracts may name what has since gone."""
        dataset = self.dataset
        for table in (SCHEDULE, CONTRACTS):
            if faulty := {one.row for one in errors_in(self.findings) if one.table == table.key} - {None}:
                dataset = dataset.with_rows(
                    table, (row for at, row in enumerate(dataset.rows(table)) if at not in faulty)
                )
        return self if dataset is self.dataset else Checked(dataset).without_lapsed_rows()

    def day(self, label: str) -> ProblemBuilder:
        if label not in self._builders:
            self._builders[label] = ProblemBuilder(
                self.dataset, self.routes, label, self.dates[label], self._day_rows, self.coverages
            )
        return self._builders[label]

    def day_in(self, edited: Dataset, label: str) -> ProblemBuilder:
        """From data with the same routes and days, which is not checked again."""
        return ProblemBuilder(edited, self.routes, label, self.dates[label])

    def day_alone(self, label: str) -> Dataset:
        """The standing tables and this day's rows. Labels keep their order, by which waiting is counted."""
        order = () if all(self.calendar.values()) else tuple(date or day for day, date in self.calendar.items())
        dataset = Dataset(
            {**self.dataset.tables, **contracts_for_one_day(self.dataset, self.dates.get(label))}, History(order)
        )
        for table in (table for table in DAY_TABLES if table.key in dataset.tables):
            rows = dataset.rows(table)
            dataset = dataset.with_rows(table, (rows[index] for index in self._day_rows.indexes(table, label)))
        return dataset

    def problem(self, label: str) -> Problem:
        return self.day(label).problem

    def fingerprint(self, label: str) -> str:
        if label not in self._fingerprints:
            self._fingerprints[label] = fingerprint_of(self.problem(label))
        return self._fingerprints[label]

    def assessment(self, label: str, plan: Plan) -> Assessment:
        """A day's last is kept."""
        if label not in self._assessed or self._assessed[label][0] is not plan:
            self._assessed[label] = plan, assess(self.problem(label), plan)
        return self._assessed[label][1]

    def load_of(self, label: str, row: PlanRow) -> Load:
        """With its names as the day's problem spells them, if there is a problem."""
        if not self.buildable:
            return Load(row.carrier, row.route, row.mail_class, kilograms(row.load), row.trip, row.via)
        day = self.day(label)
        return Load(*day.resolve(row), kilograms(row.load), day.trip_of(row), day.via_of(row))

    def _day_findings(self, places: Places) -> Iterator[Finding]:
        for label in self.days:
            day = self.day(label)
            for index in (index for index, carrier in day.changed.items() if carrier is None):
                row = self.dataset.rows(DAY_CHANGES)[index]
                why = Message(
                    "{fault} Correct it, or delete the row.",
                    fault=violation_message(Violation(Breach.UNKNOWN_CARRIER, row.carrier)),
                )
                if is_extra_flight(row):
                    why = Message(
                        "An extra flight needs a name of its own, a known route, a capacity and a rate. Correct it, "
                        "or delete the row."
                    )
                delete = DeleteRow(DAY_CHANGES, index, row)
                yield places.at(Severity.ERROR, why, DAY_CHANGES, index, DayChangeRow.carrier, delete)
            conflicts = pin_conflicts(day.problem)
            astray = {violation.carrier for violation in conflicts if violation.rule is Breach.NOT_ON_TRIP}
            for violation in conflicts:
                if violation.rule is Breach.PIN_BROKEN and violation.carrier in astray:
                    continue  # It only follows from the other.
                named = [
                    index
                    for index, pin in day.pins.items()
                    if violation.carrier in (None, pin.carrier)
                    and (is_at_fault(pin, violation) or (pin.trip and violation.carrier))
                ] or list(day.pins)
                cells = ", ".join(places.place(PINS, index, PinRow.carrier)[2] for index in named)
                parts = {"day": label, "cells": cells, "fault": violation_message(violation)}
                if day.lock_rows.issuperset(named):
                    why = Message(
                        "On {day} the loads locked at {cells} no longer fit. {fault} Undo the change, or unlock the "
                        "day.",
                        **parts,
                    )
                else:
                    why = Message("On {day} the pins at {cells} cannot hold. {fault} Change or delete them.", **parts)
                column: Column = PinRow.trip if violation.rule is Breach.NOT_ON_TRIP else PinRow.carrier
                yield places.at(Severity.ERROR, why, PINS, named[0], column)
