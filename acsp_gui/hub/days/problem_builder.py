"""Builds the solver's problem for one day from tables that have no errors."""

import datetime as dt
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from acsp_gui.hub.days.carried_lots import carried_lot, days_between, with_missed_deadlines
from acsp_gui.hub.days.day_changes import extra_flights, with_delays
from acsp_gui.hub.tables.carrier_matching import RateCard, has_own_price, holds_on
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
    SETTINGS,
    TRIPS,
    Row,
    Table,
)
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.day_labels import carried_since, days_of
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.tables.values.days import weekday_of
from acsp_gui.hub.tables.values.text import fold
from solver import Flight, Freighter, Lot, Pin, Problem, Route
from solver.model.problem import FreighterTerms, Trip

Values = Mapping[str, Any]


def kilograms(tonnes: Any) -> int:
    return round(float(tonnes) * 1000)


class DayRows:
    """Finds one day's rows without going through those of every other day."""

    def __init__(self, dataset: Dataset) -> None:
        self._dataset = dataset
        self._by_table: dict[str, dict[str | None, list[int]]] = {}

    def indexes(self, table: Table, day: str) -> list[int]:
        """In the table's order. A row may leave its day blank only when there is just one."""
        if table.key not in self._by_table:
            grouped: defaultdict[str | None, list[int]] = defaultdict(list)
            for index, row in enumerate(self._dataset.rows(table)):
                grouped[fold(str(row.values["day"])) if "day" in row.values else None].append(index)
            self._by_table[table.key] = grouped
        by_day = self._by_table[table.key]
        return sorted((*by_day.get(fold(day), ()), *by_day.get(None, ())))


class ProblemBuilder:
    """Besides the problem, it knows which row each lot, pin and change came from, so that the window can edit it."""

    def __init__(
        self, dataset: Dataset, routes: RouteNames, day: str, date: dt.date | None, day_rows: DayRows | None = None
    ) -> None:
        self._label, self._day_rows = day, day_rows or DayRows(dataset)
        self._dataset, self._routes, self._day, self._date = dataset, routes, fold(day), date
        self._weekday = date.isoweekday() if date else weekday_of(day)
        self._rates = RateCard(dataset.rows(RATES), routes)
        self._standing = {fold(str(row.values["class"])): row.values for row in dataset.rows(CLASSES)}
        self._trips = RouteNames(dataset.rows(TRIPS), "trip")
        freighters = tuple(self._freighter(row.values) for row in dataset.rows(FREIGHTERS))
        timetable = self._timetable(dataset.rows(FLIGHTS))
        flights = self._flights(timetable, {fold(freighter.name) for freighter in freighters})
        lots = {index: self._lot(values) for index, values in self.rows_of(DEMAND)}
        self.lot_rows = {lot.key: index for index, lot in lots.items()}
        self._carriers = {
            fold(name): name for name in (*(one.name for one in freighters), *(one.name for one in flights))
        }
        self._numbered: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
        for row, flight in zip(timetable, flights, strict=True):
            if self._scheduled(row.values):
                self._numbered[fold(str(row.values["flight"])), flight.route].append(flight.name)
        extra, refused = extra_flights(self.rows_of(DAY_CHANGES), routes, self._carriers)
        flights += extra
        self._carriers |= {fold(one.name): one.name for one in extra}
        self._classes = {(route, fold(name)): name for route, name in self.lot_rows if name is not None}

        self.pins = {
            index: Pin(
                *self.resolve(values), kilograms(values["weight"]) if "weight" in values else None, self.trip_of(values)
            )
            for index, values in self.rows_of(PINS)
        }
        self.changed = {index: self.carrier_called(values["carrier"]) for index, values in self.rows_of(DAY_CHANGES)}
        self.changed |= dict.fromkeys(refused)
        changes: defaultdict[str | None, dict[str, Any]] = defaultdict(dict)
        for index, values in self.rows_of(DAY_CHANGES):
            changes[self.changed[index]] |= {"capacity_kg": _capacity_kg(values)} if "capacity" in values else {}
            changes[self.changed[index]] |= {"operates": values["available"]} if "available" in values else {}
        settings: Values = {str(row.values["setting"]): row.values["value"] for row in dataset.rows(SETTINGS)}
        problem = Problem(
            routes=tuple(self._route(row.values) for row in dataset.rows(ROUTES)),
            freighters=tuple(replace(one, **changes[one.name]) if one.name in changes else one for one in freighters),
            flights=tuple(replace(one, **changes[one.name]) if one.name in changes else one for one in flights),
            lots=tuple(lots.values()),
            pins=tuple(self.pins.values()),
            flight_cutoff=settings.get("flight_cutoff", 0),
            freighter_cutoff=settings.get("freighter_cutoff", 0),
            locked_at=max((values["locked_at"].minutes() for _, values in self.rows_of(LOCKS)), default=None),
            day=day,
            trips=tuple(self._trip(row.values) for row in dataset.rows(TRIPS) if row.values.get("available", True)),
            freighter_terms=tuple(
                terms for row in dataset.rows(FREIGHTER_TERMS) for terms in self._terms(row.values, freighters)
            ),
            volume_weight=settings.get("volume_weight") or None,
        )
        problem, self.pins, self.lock_rows = with_delays(problem, dataset, self.changed, self.pins)
        self.problem = with_missed_deadlines(problem)

    def rows_of(self, table: Table) -> list[tuple[int, Values]]:
        """This day's rows."""
        rows = self._dataset.rows(table)
        return [(index, rows[index].values) for index in self._day_rows.indexes(table, self._label)]

    def carrier_called(self, typed: str) -> str | None:
        return self._carriers.get(fold(typed))

    def resolve(self, values: Values) -> tuple[str, str, str | None]:
        """A row's carrier, route and class as the problem spells them. What matches nothing stays as typed."""
        typed, route = values["carrier"], self._routes.resolve(values["route"]) or values["route"]
        same_number = self._numbered.get((fold(typed), route), [])
        carrier = self.carrier_called(typed) or (same_number[0] if len(same_number) == 1 else typed)
        name = values.get("class")
        return carrier, route, name and self._classes.get((route, fold(name)), name)

    def trip_of(self, values: Values) -> str | None:
        """A row's trip as the problem spells it, or as typed if there is none of that name."""
        return self._trips.resolve(values["trip"]) or values["trip"] if values.get("trip") else None

    def _scheduled(self, values: Values) -> bool:
        on_weekday = self._weekday is None or "weekdays" not in values or self._weekday in values["weekdays"]
        return on_weekday and self._valid(values)

    def _valid(self, values: Values) -> bool:
        return holds_on(values, self._date or self._day)

    @staticmethod
    def _route(values: Values) -> Route:
        return Route(values["route"], values["distance"], values.get("flight_time"))

    def _freighter(self, values: Values) -> Freighter:
        return Freighter(
            values["freighter"],
            _capacity_kg(values),
            values["fixed_cost"],
            values["variable_cost"],
            values.get("type"),
            values.get("range"),
            _minutes(values, "departs"),
            values.get("available", True) and self._scheduled(values),
            values.get("cost_per_km", 0.0),
            values.get("volume"),
        )

    def _trip(self, values: Values) -> Trip:
        return Trip(
            values["trip"],
            self._routes.resolve(values["stop"]) or "",
            self._routes.resolve(values["route"]) or "",
            values["leg"],
            values.get("leg_time"),
            values.get("ground_time", 0),
            values.get("stop_cost", 0.0),
        )

    def _terms(self, values: Values, freighters: Sequence[Freighter]) -> Iterator[FreighterTerms]:
        """Once for each way that the fleet spells the name."""
        spellings = {name for one in freighters for name in (one.name, one.aircraft_type) if name}
        for name in sorted(name for name in spellings if fold(name) == fold(values["freighter"])):
            yield FreighterTerms(
                name,
                self._routes.resolve(values["route"]) or "",
                values.get("available"),
                _capacity_kg(values) if "capacity" in values else None,
                values.get("fixed_cost"),
            )

    def _flight(self, row: Row) -> Flight:
        values: Values = row.values
        price: Values = (row if has_own_price(row) else self._rates.row_for(row) or row).values
        departs = _minutes(values, "departs")
        return Flight(
            values["flight"],
            self._routes.resolve(values["route"]) or "",
            _capacity_kg(values),
            values.get("variable_cost", 0.0),
            price.get("rate"),
            values.get("mode", "air"),
            departs,
            _minutes(values, "arrives", departs),
            kilograms(values.get("prepaid", 0)),
            values.get("available", True) and self._scheduled(values),
            values.get("volume"),
        )

    def _timetable(self, rows: Sequence[Row]) -> list[Row]:
        """A flight's rows for other dates are not other flights. If none is valid, one stays for Day changes."""
        numbers = {fold(str(row.values["flight"])) for row in rows if self._valid(row.values)}
        timetable = []
        for row in rows:
            if (number := fold(str(row.values["flight"]))) not in numbers or self._valid(row.values):
                numbers.add(number)
                timetable.append(row)
        return timetable

    def _flights(self, rows: Sequence[Row], taken: set[str]) -> tuple[Flight, ...]:
        """Rows that share a number are told apart by route and departure, which do not change when rows are sorted."""
        flights = [self._flight(row) for row in rows]
        today = [self._scheduled(row.values) for row in rows]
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

    def _lot(self, own: Values) -> Lot:
        standing: Values = self._standing.get(fold(own.get("class", "")), {})
        values = {**standing, **own}
        kg, not_on = kilograms(values["weight"]), values.get("not_on")
        ready = _minutes(values, "ready")
        lot = Lot(
            self._routes.resolve(values["route"]) or "",
            kg,
            standing.get("class", own.get("class")),
            ready,
            _minutes(values, "deadline", ready),
            values.get("priority"),
            values.get("late_cost"),
            values.get("hold_cost"),
            kg / values["volume"] if values.get("volume") and kg else values.get("density"),
            None if not_on == NO_BAR else not_on,
        )
        if (first := carried_since(own)) is None:
            return lot
        waited = days_between(own["first_day"], self._date or self._day, lambda: self._dates)
        return carried_lot(lot, first, max(1, waited))

    @cached_property
    def _dates(self) -> dict[str, dt.date | None]:
        return days_of(self._dataset)


def _capacity_kg(values: Values) -> int:
    """Rounded down, so that a whole-kilogram load never exceeds what was typed."""
    return math.floor(float(values["capacity"]) * 1000 + 1e-6)


def _minutes(values: Values, key: str, not_before: int | None = None) -> int | None:
    return int(values[key].minutes(not_before)) if key in values else None
