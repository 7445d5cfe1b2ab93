"""Applies a scenario as the edits that an operator would make to the tables, less the decisions that it breaks."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count, islice
from typing import Any, TypeVar

from acsp_gui.hub.checking.findings import Finding, InputError, Severity, errors_in
from acsp_gui.hub.days.checked import Checked, is_at_fault
from acsp_gui.hub.days.problem_builder import ProblemBuilder, kilograms
from acsp_gui.hub.tables.carrier_matching import RateCard, are_alike, freighters_called, has_own_price
from acsp_gui.hub.tables.columns import (
    CONTRACTS,
    DAY_CHANGES,
    DEMAND,
    FLIGHTS,
    FREIGHTER_TERMS,
    FREIGHTERS,
    LOCKS,
    PINS,
    RATES,
    ROUTES,
    SCHEDULE,
    TRIPS,
    Column,
    DayChangeRow,
    DemandRow,
    FlightRow,
    FreighterRow,
    Lever,
    RateRow,
    Row,
    Table,
    TermsRow,
    TripRow,
)
from acsp_gui.hub.tables.dataset import UNDATED, Dataset, carried_since
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.what_if.scenario import Change, Scenario, fault_of
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import Message
from solver import Flight, Freighter
from solver.model.plan import Violation
from solver.rules.assessment import pin_conflicts

R = TypeVar("R", bound=Row)
_IN_SERVICE = FreighterRow.available, FreighterRow.weekdays, FreighterRow.valid_from, FreighterRow.valid_to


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
        edit = _LeverEdit(dataset, change, checked.days if days is None else days)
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
        day = checked.day(label) if dataset is checked.dataset else checked.day_in(dataset, label)
        while conflicts := pin_conflicts(day.problem):
            dataset, why = _released(dataset, day, conflicts[0])
            released.append((label, why))
            day = checked.day_in(dataset, label)
    if errors := errors_in((checked := Checked(dataset)).findings):
        raise InputError(errors)
    return AppliedScenario(checked, tuple(released))


def _released(dataset: Dataset, day: ProblemBuilder, conflict: Violation) -> tuple[Dataset, Message]:
    """One pin at a time, the last first. A lock goes whole: without its loads, a closed carrier would leave empty."""
    of_carrier = [index for index, pin in day.pins.items() if conflict.carrier in (None, pin.carrier)]
    parts = {"day": day.problem.day, "fault": violation_message(conflict)}
    filed = [index for index, row in day.schedule.items() if day.carrier_called(row.freighter) == conflict.carrier]
    if filed and not of_carrier:
        return _unscheduled(dataset, filed[-1], violation_message(conflict))
    on_route = [index for index in of_carrier if is_at_fault(day.pins[index], conflict)]
    of_lot = [index for index in on_route if day.pins[index].mail_class == conflict.mail_class]
    named = (of_lot if conflict.carrier is None else on_route) or of_carrier or list(day.pins)
    by_hand = [index for index in named if index not in day.lock_rows]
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


def _unscheduled(dataset: Dataset, index: int, fault: Message) -> tuple[Dataset, Message]:
    row = dataset.rows(SCHEDULE)[index]
    why = Message("The Schedule's row of {freighter} to {route} is set aside, which makes it a spare. {fault}")
    return _without(dataset, SCHEDULE, {index}), why.filled(freighter=row.freighter, route=row.route, fault=fault)


def _without(dataset: Dataset, table: Table, rows: Collection[int]) -> Dataset:
    return dataset.with_rows(table, (row for index, row in enumerate(dataset.rows(table)) if index not in rows))


def fleet_in_service(checked: Checked, name: str | None, days: Sequence[str]) -> list[int]:
    """The rows of the freighters that `name` means, and of those like them, that operate on any of the days.

    One that only the Schedule keeps on the ground is in service.
    """
    fleet = checked.dataset.rows(FREIGHTERS)
    meant = freighters_called(fleet, name)
    return [
        index
        for index, row in enumerate(fleet)
        if (index in meant or are_alike(row, fleet[meant[0]]))
        and any(one.operates or one.duty == "grounded" for one in _on_days(checked, index, days))
    ]


def _on_days(checked: Checked, index: int, days: Sequence[str]) -> list[Freighter]:
    return [checked.problem(day).freighters[index] for day in days]


class _LeverEdit:
    """Makes one change. `dataset` is then the changed tables, and `remarks` what the operator might not expect."""

    def __init__(self, dataset: Dataset, change: Change, days: Sequence[str]) -> None:
        self.dataset, self.remarks = dataset, list[Message]()
        self._before, self._change, self._days = dataset, change, days
        self._routes = RouteNames(dataset.rows(ROUTES))
        {
            Lever.MAIL: self._mail,
            Lever.BELLY_RATES: self._belly_rates,
            Lever.BELLY_SPACE: self._belly_space,
            Lever.FREIGHTER_COSTS: self._freighter_costs,
            Lever.AIRCRAFT: self._add_aircraft if change.amount > 0 else self._remove_aircraft,
            Lever.TRIPS_OFF: self._trips,
            Lever.TRIPS_ON: self._trips,
        }[change.lever]()

    @cached_property
    def _checked(self) -> Checked:
        return Checked(self._before)

    def _mail(self) -> None:
        """Carried-over mail is already at the hub, so it stays as it is."""
        days, wanted = set(map(fold, self._days)), self._change.mail_class

        def changed(_: int, row: DemandRow) -> DemandRow:
            if fold(str(row.day or UNDATED)) not in days or carried_since(row) or not self._on_route(row.route):
                return row
            if wanted and _folded(row.mail_class) != fold(wanted):
                return row
            row = self._scaled(row, DemandRow.weight, DemandRow.volume)
            return row if kilograms(row.weight) else row.without(DemandRow.volume)

        self._edit(DEMAND, changed)

    def _belly_rates(self) -> None:
        card = RateCard(self.dataset.rows(RATES), self._routes)

        def changed(index: int, row: FlightRow) -> FlightRow:
            if self._is_belly(index, row):
                return self._scaled(row, FlightRow.rate, FlightRow.variable_cost, FlightRow.fixed_cost)
            if self._on_route(row.route) and not has_own_price(row) and (listed := card.row_for(row)):
                return row.with_value(FlightRow.rate, listed.rate)  # A truck keeps the price that Rates had.
            return row

        self._edit(FLIGHTS, changed)
        self._scale(RATES, lambda _, row: self._on_route(row.route), RateRow.rate)
        self._scale(DAY_CHANGES, lambda _, row: self._on_route(row.extra_route), DayChangeRow.extra_rate)

    def _belly_space(self) -> None:
        self._scale(FLIGHTS, self._is_belly, FlightRow.capacity, FlightRow.volume)
        route = self._routes.resolve(self._change.route or "")
        belly = {
            index
            for day in (self._checked.day(label) for label in self._checked.days if self._before.rows(DAY_CHANGES))
            for index, name in day.changed.items()
            if isinstance(flight := day.problem.carrier_named.get(name or ""), Flight)
            and flight.mode == "air"
            and route in (None, flight.route)
        }
        self._scale(DAY_CHANGES, lambda index, _: index in belly, DayChangeRow.capacity)
        if over := _overpaid(self.dataset) - _overpaid(self._before):
            why = Message(
                "Flights with more prepaid than they could then carry: {count}. All of it is billed.", count=over
            )
            self.remarks.append(why)
        if self.dataset.rows(CONTRACTS) and not self._change.amount:
            self._remark_on_idle_contracts()

    def _remark_on_idle_contracts(self) -> None:
        """With no space a contract has no target, and so no cost on any day."""

        def with_targets(checked: Checked) -> set[str]:
            return {one.name for day in self._days for one in checked.problem(day).contracts if one.target_kg}

        why = Message("{contract} would have no space left. What it would then owe is not in these costs.")
        idle = with_targets(self._checked) - with_targets(Checked(self.dataset))
        self.remarks += [why.filled(contract=name) for name in sorted(idle)]

    def _freighter_costs(self) -> None:
        fleet, name = self.dataset.rows(FREIGHTERS), self._change.aircraft_type
        meant = freighters_called(fleet, name)
        names = {fold(fleet[index].freighter) for index in meant}
        types = {_folded(fleet[index].type) for index in meant}
        shared = {_folded(row.type) for index, row in enumerate(fleet) if index not in meant}
        for index in meant:
            if _folded(fleet[index].type) in shared:
                self._take_fixed_costs_of_type(fleet[index])
        costs = FreighterRow.fixed_cost, FreighterRow.variable_cost, FreighterRow.cost_per_km
        self._scale(FREIGHTERS, lambda index, _: index in meant, *costs)
        own = names | (types - shared)
        self._scale(FREIGHTER_TERMS, lambda _, row: fold(row.freighter) in own, TermsRow.fixed_cost)

    def _take_fixed_costs_of_type(self, freighter: FreighterRow) -> None:
        """So that they can change for this freighter alone."""
        rows = self.dataset.rows(FREIGHTER_TERMS)
        terms = {(fold(row.freighter), self._routes.resolve(row.route)): row for row in rows}
        for (name, route), row in list(terms.items()):
            if name == _folded(freighter.type) and row.fixed_cost is not None:
                key = fold(freighter.freighter), route
                own = terms.get(key, TermsRow(freighter=freighter.freighter, route=row.route))
                terms[key] = TermsRow(fixed_cost=row.fixed_cost) | own
        if terms:
            self.dataset = self.dataset.with_rows(FREIGHTER_TERMS, terms.values())

    def _add_aircraft(self) -> None:
        """Copies of the last of the type that is in service, free to fly on every day."""
        fleet, name = self.dataset.rows(FREIGHTERS), self._change.aircraft_type
        meant, serving = freighters_called(fleet, name), fleet_in_service(self._checked, name, self._days)
        model = fleet[max(meant, key=lambda index: (index in serving, index))]
        names = list(islice(self._free_names(model.type or model.freighter), round(self._change.amount)))
        self._append(FREIGHTERS, [model.without(*_IN_SERVICE) | FreighterRow(freighter=new) for new in names])
        if model.type is None or (name and fold(name) != fold(model.type)):
            own = [row for row in self.dataset.rows(FREIGHTER_TERMS) if fold(row.freighter) == fold(model.freighter)]
            self._append(FREIGHTER_TERMS, [row | TermsRow(freighter=new) for new in names for row in own])

    def _free_names(self, stem: str) -> Iterator[str]:
        taken = {fold(row.freighter) for row in self.dataset.rows(FREIGHTERS)}
        taken |= {fold(row.flight) for row in self.dataset.rows(FLIGHTS)}
        taken |= {fold(row.carrier) for row in self.dataset.rows(DAY_CHANGES)}
        return (name for number in count(1) if fold(name := f"{stem} +{number}") not in taken)

    def _remove_aircraft(self) -> None:
        """They are made unavailable, so that nothing which names them is lost.

        Those that the Schedule keeps on the ground go first, those that must fly last, and else the last listed.
        """
        fleet, name, wanted = self.dataset.rows(FREIGHTERS), self._change.aircraft_type, -round(self._change.amount)
        meant = freighters_called(fleet, name)
        pinned = {pin.carrier for day in self._days for pin in self._checked.problem(day).pins}

        def need(index: int) -> tuple[bool, bool, bool, int]:
            operates = any(one.operates for one in _on_days(self._checked, index, self._days))
            return index not in meant, fleet[index].freighter in pinned, operates, -index

        gone = sorted(fleet_in_service(self._checked, name, self._days), key=need)[:wanted]
        names = {fold(fleet[index].freighter) for index in gone}
        self._set(FREIGHTERS, lambda index, _: index in gone, FreighterRow.available, False)
        self._set(
            DAY_CHANGES,
            lambda _, row: fold(row.carrier) in names and bool(row.available),
            DayChangeRow.available,
            False,
        )
        why = Message("{freighter} is removed, so its scheduled flight to {route} is set aside.")
        filed = (row for row in self.dataset.rows(SCHEDULE) if row.route and fold(row.freighter) in names)
        self.remarks += [why.filled(freighter=row.freighter, route=row.route) for row in filed]
        if len(gone) < wanted:
            why = Message("Aircraft to remove: {wanted}, but in service: {count}.", wanted=wanted, count=len(gone))
            self.remarks.append(why)

    def _trips(self) -> None:
        name, available = self._change.trip, None if self._change.lever is Lever.TRIPS_ON else False
        self._set(TRIPS, lambda _, row: not name or fold(row.trip) == fold(name), TripRow.available, available)
        if available is False:
            trips = RouteNames(self.dataset.rows(TRIPS), TripRow.trip)
            for index, row in reversed(list(enumerate(self.dataset.rows(SCHEDULE)))):
                if row.trip and (not name or trips.resolve(row.trip) == trips.resolve(name)):
                    fault = Message("Its trip {trip} is switched off.", trip=row.trip)
                    self.dataset, why = _unscheduled(self.dataset, index, fault)
                    self.remarks.append(why)

    def _on_route(self, route: str | None) -> bool:
        wanted = self._change.route
        return not wanted or self._routes.resolve(route or "") == self._routes.resolve(wanted)

    def _is_belly(self, _: int, flight: FlightRow) -> bool:
        return flight.mode == "air" and self._on_route(flight.route)

    def _scaled(self, row: R, *columns: Column[Any, R]) -> R:
        """To the digits that a typed number keeps."""
        for column in columns:
            if (value := row.get(column)) is not None:
                row = row.with_value(column, float(f"{value * self._change.amount:.12g}"))
        return row

    def _scale(self, table: Table[R], chosen: Callable[[int, R], bool], *columns: Column[Any, R]) -> None:
        self._edit(table, lambda index, row: self._scaled(row, *columns) if chosen(index, row) else row)

    def _set(self, table: Table[R], chosen: Callable[[int, R], bool], column: Column[Any, R], value: object) -> None:
        self._edit(table, lambda index, row: row.with_value(column, value) if chosen(index, row) else row)

    def _edit(self, table: Table[R], changed: Callable[[int, R], R]) -> None:
        if rows := self.dataset.rows(table):
            self.dataset = self.dataset.with_rows(table, map(changed, count(), rows))

    def _append(self, table: Table[R], rows: Sequence[R]) -> None:
        """As new rows, which stand in no file."""
        if rows:
            new = (table.row(row.values) for row in rows)
            self.dataset = self.dataset.with_rows(table, (*self.dataset.rows(table), *new))


def _folded(text: str | None) -> str:
    return fold(text or "")


def _overpaid(dataset: Dataset) -> int:
    return sum(
        kilograms(flight.prepaid) > kilograms(flight.capacity) * flight.vehicles for flight in dataset.rows(FLIGHTS)
    )
