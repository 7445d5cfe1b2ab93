"""The checks on what is agreed before the day: the Schedule, and Contracts.

A row that ended before every open day is history. What it names may be gone, and that is no fault.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from acsp_gui.hub.checking.carrier_checks import period_faults, unknown_trips
from acsp_gui.hub.checking.findings import Finding, Fix, Places, Severity
from acsp_gui.hub.checking.fixes import DeleteRow, Rename, SetCell
from acsp_gui.hub.tables.carrier_matching import PERIOD_ENDS, flight_names, holds_on, overlap, period_of
from acsp_gui.hub.tables.columns import (
    CONTRACTS,
    DAY_CHANGES,
    DEMAND,
    FLIGHTS,
    FREIGHTERS,
    SCHEDULE,
    TRIPS,
    ContractRow,
    FlightRow,
    FreighterRow,
    Row,
    ScheduleRow,
    TripRow,
)
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.days import EVERY_DAY, weekday_of
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import Message
from solver import Pin, Problem
from solver.rules.assessment import pin_conflicts

Dates = Mapping[str, dt.date | None]

_NO_FREIGHTER = Message("“{name}” is not a freighter. Correct it, add it to Freighters, or delete the row.")
_LIKE_A_FREIGHTER = Message("“{name}” is not a freighter. If it means “{close}”, correct it.")
_TWICE = Message(
    "{freighter} also has the row at {place} on some of these days. Change the weekdays or the dates of one of them."
)
_TWICE_ON_A_LABEL = Message(
    "Day {day} has no date, so this row and the one at {place} both hold for {freighter}. Give the mail a date, or "
    "keep one of them."
)


def schedule_findings(places: Places, routes: RouteNames, dates: Dates, calendar: Collection[str]) -> Iterator[Finding]:
    faults = list(period_faults(places, SCHEDULE, set(map(fold, calendar))))
    yield from faults or _rows_on_one_day(places, _labels(places, dates))
    yield from unknown_trips(places, routes, SCHEDULE)
    names = RouteNames(places.dataset.rows(FREIGHTERS), FreighterRow.freighter)
    trips = {fold(row.trip): row for row in places.dataset.rows(TRIPS)}
    for index, row in places.current_rows(SCHEDULE):
        if (name := row.freighter) and name not in names:
            close = names.suggest(name)
            why = (_LIKE_A_FREIGHTER if close else _NO_FREIGHTER).filled(name=name, close=close)
            fixes: list[Fix] = [Rename(SCHEDULE, ScheduleRow.freighter, name, close)] if close else []
            delete = DeleteRow(SCHEDULE, index, row)
            yield places.at(_severity(row, dates), why, SCHEDULE, index, ScheduleRow.freighter, *fixes, delete)
        if trip := trips.get(fold(row.trip or "")):
            yield from _trip_faults(places, routes, index, trip)
        elif not (row.trip or row.has(ScheduleRow.route)) and row.origin and "route" not in row.origin.cells:
            why = Message(
                "There is no column “{column}”. Add it, or rename the column that holds it.",
                column=ScheduleRow.route.name,
            )
            yield places.at(Severity.ERROR, why, SCHEDULE, index, ScheduleRow.route)


def _trip_faults(places: Places, routes: RouteNames, index: int, trip: TripRow) -> Iterator[Finding]:
    row = places.dataset.rows(SCHEDULE)[index]
    to_its_end = SetCell(SCHEDULE, index, row, ScheduleRow.route, trip.route)
    direct = SetCell(SCHEDULE, index, row, ScheduleRow.trip, None)
    if not row.has(ScheduleRow.route):
        why = Message(
            "This row has a trip but no Route. Enter “{route}”, where the trip ends, or clear the trip to keep the "
            "freighter on the ground.",
            route=trip.route,
        )
        yield places.at(Severity.ERROR, why, SCHEDULE, index, ScheduleRow.route, to_its_end)
    elif not trip.available:
        why = Message(
            "The trip {trip} is not available. Make it so in Trips, or clear this to fly direct.", trip=trip.trip
        )
        yield places.at(Severity.ERROR, why, SCHEDULE, index, ScheduleRow.trip, direct)
    elif routes.resolve(row.route or "") not in (None, routes.resolve(trip.stop), routes.resolve(trip.route)):
        why = Message(
            "The trip {trip} does not land at {route}. Change the route or the trip.", trip=trip.trip, route=row.route
        )
        yield places.at(Severity.ERROR, why, SCHEDULE, index, ScheduleRow.route, to_its_end)


def _rows_on_one_day(places: Places, labels: Sequence[str]) -> Iterator[Finding]:
    def holds(row: ScheduleRow, label: str) -> bool:
        return holds_on(row, label) and weekday_of(label) in (None, *(row.weekdays or EVERY_DAY))

    earlier: defaultdict[str, list[tuple[int, ScheduleRow]]] = defaultdict(list)
    for index, row in places.current_rows(SCHEDULE):
        if not row.freighter or (row.has(ScheduleRow.weekdays) and not row.weekdays):
            continue  # It has its own message.
        for at, other in earlier[fold(row.freighter)]:
            label = next((label for label in labels if holds(row, label) and holds(other, label)), None)
            if (shared := _share_a_day(row, other)) or label:
                place = places.address(SCHEDULE, at, ScheduleRow.freighter)
                why = (_TWICE if shared else _TWICE_ON_A_LABEL).filled(freighter=row.freighter, place=place, day=label)
                delete = DeleteRow(SCHEDULE, index, row)
                yield places.at(Severity.ERROR, why, SCHEDULE, index, ScheduleRow.freighter, delete)
                break
        earlier[fold(row.freighter)].append((index, row))
    for index, row in places.current_rows(SCHEDULE):
        dated = period_of(row) != (dt.date.min, dt.date.max)
        weekly = row.weekdays not in (None, EVERY_DAY)
        if label := next((one for one in labels if dated or (weekly and weekday_of(one) is None)), None):
            why = Message("Day {day} has no date, so these rows count on it whatever their dates.", day=label)
            if not dated:
                why = Message("Day {day} has no weekday, so these rows count on it whatever their weekdays.", day=label)
            column = next(filter(row.has, PERIOD_ENDS)) if dated else ScheduleRow.weekdays
            yield places.at(Severity.WARNING, why, SCHEDULE, index, column)
            return


def _share_a_day(one: ScheduleRow, other: ScheduleRow) -> bool:
    starts, ends = zip(period_of(one), period_of(other), strict=True)
    first, days = max(starts), min(7, (min(ends) - max(starts)).days + 1)
    weekdays = {(first.weekday() + step) % 7 + 1 for step in range(days)}
    return overlap(one, other) and bool(weekdays & (one.weekdays or EVERY_DAY) & (other.weekdays or EVERY_DAY))


def unflyable_rows(places: Places, routes: RouteNames, problem: Problem) -> Iterator[Finding]:
    """By the solver's own rules, which any day's problem has, whether or not the workbook has a day for the row."""
    fleet = {fold(one.name): replace(one, operates=True) for one in problem.freighters}
    trips = {fold(trip.name): trip.name for trip in problem.trips}
    bare = replace(problem, flights=(), lots=(), transfers=(), contracts=(), locked_at=None)
    for index, row in places.current_rows(SCHEDULE):
        if (freighter := fleet.get(fold(row.freighter))) and (route := routes.resolve(row.route or "")):
            pin = Pin(freighter.name, route, trip=trips.get(fold(row.trip or "")))
            for violation in pin_conflicts(replace(bare, freighters=(freighter,), pins=(pin,)))[:1]:
                why = Message("{fault} Schedule another route or freighter.", fault=violation_message(violation))
                column = ScheduleRow.trip if pin.trip else ScheduleRow.route
                yield places.at(Severity.ERROR, why, SCHEDULE, index, column, DeleteRow(SCHEDULE, index, row))


def contract_findings(
    places: Places,
    routes: RouteNames,
    dates: Dates,
    calendar: Dates,
    covering: Sequence[Callable[[str, str], bool]],
) -> Iterator[Finding]:
    """`covering` has each contract's test of a flight's number and route."""
    dataset = places.dataset
    if not dataset.rows(CONTRACTS):
        return
    yield from period_faults(places, CONTRACTS, set())
    if labels := _labels(places, dates):
        why = Message(
            "Day {day} has no date, so contracts are set aside on it (such days: {count}). Give the mail a date.",
            day=labels[0],
            count=len(labels),
        )
        yield places.at(Severity.WARNING, why, CONTRACTS, 0, ContractRow.first)
    by_air = {(row.flight, row.route) for row in dataset.rows(FLIGHTS) if row.mode == "air"}
    by_air |= {(row.carrier, row.extra_route) for row in dataset.rows(DAY_CHANGES) if row.extra_route}
    known = sorted(filter(None, calendar.values()))
    earlier: list[tuple[int, ContractRow]] = []
    for index, row in places.current_rows(CONTRACTS):
        covers, (first, last) = covering[index], period_of(row)
        if (not row.route or row.route in routes) and not any(covers(*flight) for flight in by_air):
            yield _no_flight(places, index, _severity(row, dates))
        if not (row.contract and dt.date.min < first <= last < dt.date.max):
            continue
        for at in [at for at, other in earlier if fold(other.contract) == fold(row.contract) and overlap(row, other)][
            :1
        ]:
            why = Message(
                "“{name}” is also at {place}, for some of the same dates. Rename one, or change its dates.",
                name=row.contract,
                place=places.address(CONTRACTS, at, ContractRow.contract),
            )
            yield places.at(
                Severity.ERROR, why, CONTRACTS, index, ContractRow.contract, DeleteRow(CONTRACTS, index, row)
            )
        earlier.append((index, row))
        own = [date for date in known if first <= date <= last]
        if row.flown_before and own and len(own) > (own[-1] - first).days:
            why = Message(
                "This workbook has every day of “{name}” so far, and counts what they fly by itself. Clear this, or "
                "that weight counts twice.",
                name=row.contract,
            )
            clear = SetCell(CONTRACTS, index, row, ContractRow.flown_before, None)
            yield places.at(Severity.WARNING, why, CONTRACTS, index, ContractRow.flown_before, clear)


def _no_flight(places: Places, index: int, severity: Severity) -> Finding:
    row = places.dataset.rows(CONTRACTS)[index]
    why = Message(
        "“{name}” covers no flight by air in Flights. Its Flight must be a flight number or an airline's two "
        "characters, and its Route a place where those land.",
        name=row.contract,
    )
    numbers = RouteNames((one for one in places.dataset.rows(FLIGHTS) if one.mode == "air"), FlightRow.flight)
    flies = not row.flight or any(fold(row.flight) in flight_names(name) for name in numbers.names)
    column = ContractRow.route if flies and row.route else ContractRow.flight if row.flight else ContractRow.contract
    return places.at(severity, why, CONTRACTS, index, column, DeleteRow(CONTRACTS, index, row))


def _labels(places: Places, dates: Dates) -> list[str]:
    return [label for label, date in dates.items() if date is None and places.dataset.rows(DEMAND)]


def _severity(row: Row, dates: Dates) -> Severity:
    """Of a row that has no effect. Days that were never closed must not keep it in the way of a later one."""
    ended = any(date and period_of(row)[1] < date for date in dates.values())
    return Severity.WARNING if ended else Severity.ERROR
