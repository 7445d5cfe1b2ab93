"""Builds the solver's problem for one day from tables that have no errors."""

import datetime as dt
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import compress
from typing import Any, TypeVar

from acsp_gui.hub.days.carried_lots import carried_lot, days_between, with_missed_deadlines
from acsp_gui.hub.days.day_changes import is_extra_flight, with_delays
from acsp_gui.hub.days.schedule import with_schedule
from acsp_gui.hub.days.targets import Coverage, Share, coverages_of
from acsp_gui.hub.tables.carrier_matching import RateCard, has_own_price, holds_on
from acsp_gui.hub.tables.cell import Clock
from acsp_gui.hub.tables.columns import (
    CLASSES,
    DAY_CHANGES,
    DEMAND,
    FLIGHTS,
    FREIGHTER_TERMS,
    FREIGHTERS,
    LOCKS,
    NO_BAR,
    PINS,
    RATES,
    ROUTES,
    SCHEDULE,
    SETTINGS,
    TRANSFERS,
    TRIPS,
    DayRow,
    DemandRow,
    FlightRow,
    FreighterRow,
    PinRow,
    PlanRow,
    RouteRow,
    ScheduleRow,
    Table,
    TermsRow,
    TransferRow,
    TripRow,
)
from acsp_gui.hub.tables.dataset import Dataset, calendar_of, carried_since, days_of
from acsp_gui.hub.tables.history import ByAir
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.tables.values.days import weekday_of
from acsp_gui.hub.tables.values.text import fold
from solver import Flight, Freighter, Lot, Pin, Plan, Problem, Route
from solver.model.problem import FreighterTerms, Transfer, Trip

R = TypeVar("R", bound=DayRow)


def kilograms(tonnes: Any) -> int:
    return round(float(tonnes) * 1000)


def setting_amount(dataset: Dataset, setting: str) -> float:
    """A setting that is not given is 0."""
    values = (row.value for row in dataset.rows(SETTINGS) if row.setting == setting)
    return next((value for value in values if not isinstance(value, str)), 0.0)


class DayRows:
    """Finds one day's rows without going through those of every other day."""

    def __init__(self, dataset: Dataset) -> None:
        self._dataset = dataset
        self._by_table: dict[str, dict[str | None, list[int]]] = {}

    def indexes(self, table: Table[DayRow], day: str) -> list[int]:
        """In the table's order. A row may leave its day blank only when there is just one."""
        if table.key not in self._by_table:
            grouped: defaultdict[str | None, list[int]] = defaultdict(list)
            for index, row in enumerate(self._dataset.rows(table)):
                grouped[None if (own := row.day) is None else fold(str(own))].append(index)
            self._by_table[table.key] = grouped
        by_day = self._by_table[table.key]
        return sorted((*by_day.get(fold(day), ()), *by_day.get(None, ())))


class ProblemBuilder:
    """Besides the problem, it knows which row each lot, pin and change came from, so that the window can edit it."""

    def __init__(
        self,
        dataset: Dataset,
        routes: RouteNames,
        day: str,
        date: dt.date | None,
        day_rows: DayRows | None = None,
        coverages: Sequence[Coverage] = (),
    ) -> None:
        """`day_rows` and `coverages` are the dataset's, and save working them out again for each day."""
        self._label, self._day_rows = day, day_rows or DayRows(dataset)
        self._dataset, self._routes, self._day, self._date = dataset, routes, fold(day), date
        self._weekday = date.isoweekday() if date else weekday_of(day)
        self._rates = RateCard(dataset.rows(RATES), routes)
        self._classes = {fold(row.mail_class): DEMAND.row(row.values) for row in dataset.rows(CLASSES)}
        self._trips = RouteNames(dataset.rows(TRIPS), TripRow.trip)
        freighters = tuple(map(self._freighter, dataset.rows(FREIGHTERS)))
        timetable = self._timetable(dataset.rows(FLIGHTS))
        today = list(map(self._scheduled, timetable))
        flights = self._flights(timetable, today, {fold(freighter.name) for freighter in freighters})
        lots = {index: self._lot(row) for index, row in self.rows_of(DEMAND)}
        self.lot_rows = {lot.key: index for index, lot in lots.items()}
        self._carriers = {
            fold(name): name for name in (*(one.name for one in freighters), *(one.name for one in flights))
        }
        self._numbered: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for row, flight, flies in zip(timetable, flights, today, strict=True):
            if flies:
                self._numbered[fold(row.flight), flight.route].append(flight.name)
        extra, refused = self._extra_flights()
        flights += extra
        self._carriers |= {fold(one.name): one.name for one in extra}
        self._spellings = {(route, fold(name)): name for route, name in self.lot_rows if name is not None}

        self.pins = {index: self._pin(row) for index, row in self.rows_of(PINS)}
        self.changed = {index: self.carrier_called(row.carrier) for index, row in self.rows_of(DAY_CHANGES)}
        self.changed |= dict.fromkeys(refused)
        changes: defaultdict[str | None, dict[str, Any]] = defaultdict(dict)
        for index, change in self.rows_of(DAY_CHANGES):
            if change.capacity is not None:
                changes[self.changed[index]]["capacity_kg"] = _capacity_kg(change.capacity)
            if change.available is not None:
                changes[self.changed[index]]["operates"] = change.available
        problem = Problem(
            routes=tuple(map(self._route, dataset.rows(ROUTES))),
            freighters=tuple(replace(one, **changes[one.name]) if one.name in changes else one for one in freighters),
            flights=tuple(replace(one, **changes[one.name]) if one.name in changes else one for one in flights),
            lots=tuple(lots.values()),
            pins=tuple(self.pins.values()),
            flight_cutoff=setting_amount(dataset, "flight_cutoff"),
            freighter_cutoff=setting_amount(dataset, "freighter_cutoff"),
            locked_at=max((row.locked_at.minutes() for _, row in self.rows_of(LOCKS)), default=None),
            day=day,
            trips=tuple(self._trip(row) for row in dataset.rows(TRIPS) if row.available),
            freighter_terms=tuple(
                terms for row in dataset.rows(FREIGHTER_TERMS) for terms in self._terms(row, freighters)
            ),
            volume_weight=setting_amount(dataset, "volume_weight") or None,
            transfers=tuple(self._transfer(row) for row in dataset.rows(TRANSFERS) if row.available),
        )
        problem, self.pins, self.lock_rows = with_delays(problem, dataset, self.changed, self.pins)
        self.numbers = {one.name: row.flight for row, one in zip(timetable, flights, strict=False)}
        """Each flight's number, by its name. An extra flight's is its name."""
        self.numbers |= {one.name: one.name for one in extra}
        self.schedule = {index: row for index, row in enumerate(dataset.rows(SCHEDULE)) if self._scheduled(row)}
        self.filed = {self.carrier_called(row.freighter) or "": self._filed(row) for row in self.schedule.values()}
        """By freighter: its scheduled way, or None if it is kept on the ground."""
        restored = [name for name, change in changes.items() if change.get("operates")]
        problem = with_schedule(problem, self.filed, restored)
        numbered = [(self.numbers[one.name], one) for one in problem.flights]
        coverages = coverages or coverages_of(dataset, routes)
        self.shares = [Share.of(one, date, numbered) for one in coverages if date and one.holds_on(date)]
        if self.shares:
            problem = replace(problem, contracts=tuple(share.contract() for share in self.shares))
        self.problem = with_missed_deadlines(problem)

    def by_air(self, plan: Plan) -> ByAir:
        flights, took = {one.name: one for one in self.problem.flights if one.mode == "air"}, Counter[tuple[str, str]]()
        for load in (load for load in plan.loads if load.kg and load.carrier in flights):
            took[self.numbers[load.carrier], flights[load.carrier].route] += load.kg
        return took

    def rows_of(self, table: Table[R]) -> list[tuple[int, R]]:
        """This day's rows."""
        rows = self._dataset.rows(table)
        return [(index, rows[index]) for index in self._day_rows.indexes(table, self._label)]

    def carrier_called(self, typed: str) -> str | None:
        return self._carriers.get(fold(typed))

    def resolve(self, row: PinRow | PlanRow) -> tuple[str, str, str | None]:
        """A row's carrier, route and class as the problem spells them. What matches nothing stays as typed."""
        typed, name, route = row.carrier, row.mail_class, self._routes.resolve(row.route) or row.route
        same_number = self._numbered.get((fold(typed), self.via_of(row) or route), [])
        carrier = self.carrier_called(typed) or (same_number[0] if len(same_number) == 1 else typed)
        return carrier, route, name and self._spellings.get((route, fold(name)), name)

    def trip_of(self, row: PinRow | PlanRow | ScheduleRow) -> str | None:
        """A row's trip as the problem spells it, or as typed if there is none of that name."""
        return self._trips.resolve(row.trip) or row.trip if row.trip else None

    def via_of(self, row: PinRow | PlanRow) -> str | None:
        """A row's gateway as the problem spells it, or as typed if there is no such route."""
        return self._routes.resolve(row.via) or row.via if row.via else None

    def with_class_terms(self, row: DemandRow) -> DemandRow:
        """Its blank cells are filled from its row of Classes."""
        standing = self._classes.get(fold(row.mail_class or ""))
        return row if standing is None else standing | row

    def _scheduled(self, row: FreighterRow | FlightRow | ScheduleRow) -> bool:
        on_weekday = self._weekday is None or row.weekdays is None or self._weekday in row.weekdays
        return on_weekday and self._valid(row)

    def _valid(self, row: FreighterRow | FlightRow | ScheduleRow) -> bool:
        return holds_on(row, self._date or self._day)

    @staticmethod
    def _route(row: RouteRow) -> Route:
        return Route(row.route, row.distance or 0.0, row.flight_time, row.has(RouteRow.distance))

    def _freighter(self, row: FreighterRow) -> Freighter:
        return Freighter(
            row.freighter,
            _capacity_kg(row.capacity),
            row.fixed_cost,
            row.variable_cost,
            row.type,
            row.range,
            _minutes(row.departs),
            row.available and self._scheduled(row),
            row.cost_per_km,
            row.volume,
        )

    def _trip(self, row: TripRow) -> Trip:
        stop, end = self._routes.resolve(row.stop) or "", self._routes.resolve(row.route) or ""
        return Trip(row.trip, stop, end, row.leg, row.leg_time, row.ground_time, row.stop_cost)

    def _transfer(self, row: TransferRow) -> Transfer:
        gateway, route = self._routes.resolve(row.gateway) or "", self._routes.resolve(row.route) or ""
        return Transfer(
            gateway, route, row.rate, row.time, None if row.capacity is None else _capacity_kg(row.capacity)
        )

    def _pin(self, row: PinRow) -> Pin:
        kg = None if row.weight is None else kilograms(row.weight)
        return Pin(*self.resolve(row), kg, self.trip_of(row), self.via_of(row), row.at_least and kg is not None)

    def _filed(self, row: ScheduleRow) -> Pin | None:
        if row.route is None:
            return None
        name, route = self.carrier_called(row.freighter) or row.freighter, self._routes.resolve(row.route) or row.route
        return Pin(name, route, trip=self.trip_of(row), scheduled=True)

    def _terms(self, row: TermsRow, freighters: Sequence[Freighter]) -> Iterator[FreighterTerms]:
        """Once for each way that the fleet spells the name."""
        spellings = {name for one in freighters for name in (one.name, one.aircraft_type) if name}
        kg = None if row.capacity is None else _capacity_kg(row.capacity)
        for name in sorted(name for name in spellings if fold(name) == fold(row.freighter)):
            yield FreighterTerms(name, self._routes.resolve(row.route) or "", row.available, kg, row.fixed_cost)

    def _flight(self, row: FlightRow, scheduled: bool) -> Flight:
        price = row if has_own_price(row) else self._rates.row_for(row) or row
        departs = _minutes(row.departs)
        return Flight(
            row.flight,
            self._routes.resolve(row.route) or "",
            _capacity_kg(row.capacity),
            row.variable_cost or 0.0,
            price.rate,
            row.mode,
            departs,
            _minutes(row.arrives, departs),
            kilograms(row.prepaid),
            row.available and scheduled,
            row.volume,
            row.fixed_cost or 0.0,
            row.vehicles,
        )

    def _timetable(self, rows: Sequence[FlightRow]) -> list[FlightRow]:
        """A flight's rows for other dates are not other flights. If none is valid, one stays for Day changes."""
        valid = list(map(self._valid, rows))
        numbers = {fold(row.flight) for row in compress(rows, valid)}
        timetable = []
        for row, is_valid in zip(rows, valid, strict=True):
            if (number := fold(row.flight)) not in numbers or is_valid:
                numbers.add(number)
                timetable.append(row)
        return timetable

    def _flights(self, rows: Sequence[FlightRow], today: Sequence[bool], taken: set[str]) -> tuple[Flight, ...]:
        """Rows that share a number are told apart by route and departure, which do not change when rows are sorted."""
        flights = [self._flight(row, flies) for row, flies in zip(rows, today, strict=True)]
        everyday = Counter(fold(flight.name) for flight in flights)
        scheduled = Counter(fold(flight.name) for flight, flies in zip(flights, today, strict=True) if flies)
        used = Counter(taken)
        for index in sorted(range(len(flights)), key=lambda index: not today[index]):
            flight = flights[index]
            name = flight.name
            if (scheduled if today[index] else everyday)[fold(name)] > 1 or fold(name) in taken:
                clock = "" if flight.departs is None else " " + show_clock(clock_at(flight.departs))
                name = f"{name} ({flight.route}{clock})"
            base = name
            while used[fold(name)]:
                used[fold(base)] += 1
                name = f"{base} #{used[fold(base)]}"
            used[fold(name)] += 1
            if name != flight.name:
                flights[index] = replace(flight, name=name)
        return tuple(flights)

    def _extra_flights(self) -> tuple[tuple[Flight, ...], list[int]]:
        """With the rows that make none, as their name is taken or they lack a known route, a capacity or a rate."""
        flights: dict[str, Flight] = {}
        refused = []
        for index, row in self.rows_of(DAY_CHANGES):
            if not is_extra_flight(row):
                continue
            name, route = fold(row.carrier), self._routes.resolve(row.extra_route or "")
            taken = name in self._carriers or name in flights
            if taken or route is None or row.capacity is None or row.extra_rate is None:
                refused.append(index)
                continue
            kg, departs = _capacity_kg(row.capacity), _minutes(row.extra_departs)
            arrives = _minutes(row.extra_arrives, departs)
            flights[name] = Flight(row.carrier, route, kg, 0.0, row.extra_rate, "air", departs, arrives)
        return tuple(flights.values()), refused

    def _lot(self, own: DemandRow) -> Lot:
        row = self.with_class_terms(own)
        kg, ready = kilograms(row.weight), _minutes(row.ready)
        lot = Lot(
            self._routes.resolve(row.route) or "",
            kg,
            self._classes.get(fold(own.mail_class or ""), own).mail_class,
            ready,
            _minutes(row.deadline, ready),
            row.priority,
            row.late_cost,
            row.hold_cost,
            kg / row.volume if row.volume and kg else row.density,
            None if row.not_on == NO_BAR else row.not_on,
            rate_factor=1.0 if row.rate_factor is None else row.rate_factor,
        )
        if own.first_day is None or (first := carried_since(own)) is None:
            return lot
        waited = days_between(own.first_day, self._date or self._day, lambda: self._dates)
        return carried_lot(lot, first, max(1, waited))

    @cached_property
    def _dates(self) -> dict[str, dt.date | None]:
        return calendar_of(self._dataset.history, days_of(self._dataset))


def _capacity_kg(tonnes: float) -> int:
    """Rounded down, so that a whole-kilogram load never exceeds what was typed."""
    return math.floor(tonnes * 1000 + 1e-6)


def _minutes(clock: Clock | None, not_before: int | None = None) -> int | None:
    return None if clock is None else clock.minutes(not_before)
