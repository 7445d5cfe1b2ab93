"""The checks on carriers: their trips, terms, rates and valid dates."""

import datetime as dt
from collections.abc import Collection, Iterator, Mapping

from acsp_gui.hub.checking.findings import Finding, Fix, Places, Severity
from acsp_gui.hub.checking.fixes import DeleteRow, Rename, SwapDates
from acsp_gui.hub.tables.carrier_matching import PERIOD_ENDS, RateCard, day_label_of, has_own_price, holds_on, period_of
from acsp_gui.hub.tables.columns import (
    FLIGHTS,
    FREIGHTER_TERMS,
    FREIGHTERS,
    PINS,
    RATES,
    TRIPS,
    FlightRow,
    FreighterRow,
    RateRow,
    Table,
    TermsRow,
    TripRow,
)
from acsp_gui.hub.tables.columns.common import TRIP, VALID_FROM, VALID_TO
from acsp_gui.hub.tables.route_names import RouteNames, places_in
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message

_NO_TRIP = Message("“{name}” is not a trip. Add it to Trips, or clear it for a direct flight.")
_LIKE_A_TRIP = Message("“{name}” is not a trip. If it means “{close}”, correct it.")
_NO_FREIGHTER = Message("“{name}” is neither a freighter nor a Type in Freighters. Correct it, or delete the row.")
_LIKE_A_FREIGHTER = Message(
    "“{name}” is neither a freighter nor a Type in Freighters. If it means “{close}”, correct it."
)


def trip_findings(places: Places, routes: RouteNames) -> Iterator[Finding]:
    def ends(row: TripRow) -> tuple[str, str] | None:
        stop, end = routes.resolve(row.stop), routes.resolve(row.route)
        return (stop, end) if stop and end else None

    for index, row in places.rows(TRIPS):
        if (pair := ends(row)) and pair[0] == pair[1]:
            why = Message("This trip ends at its own stop, “{route}”. Change the stop or the route.", route=pair[0])
            yield places.at(Severity.ERROR, why, TRIPS, index, TripRow.route)
    for index, place in places.repeats(TRIPS, TripRow.trip, ends):
        why = Message("The trip at {place} has the same stop and route. Delete one, unless they differ.", place=place)
        yield places.at(Severity.WARNING, why, TRIPS, index, TripRow.stop)
    yield from unknown_trips(places, routes, PINS)


def unknown_trips(places: Places, routes: RouteNames, table: Table) -> Iterator[Finding]:
    rows = places.dataset.rows(TRIPS)
    trips = RouteNames(rows, TripRow.trip)
    by_landings = {(routes.resolve(row.stop), routes.resolve(row.route)): row.trip for row in rows}
    for index, row in places.current_rows(table):
        if (name := row.get(TRIP)) and name not in trips:
            stop, end = map(routes.resolve, ["", *places_in(name)][-2:])
            close = by_landings.get((stop, end)) or trips.suggest(name)
            why = (_LIKE_A_TRIP if close else _NO_TRIP).filled(name=name, close=close)
            fixes = [Rename(table, TRIP, name, close)] if close else []
            yield places.at(Severity.ERROR, why, table, index, TRIP, *fixes)


def terms_findings(places: Places, routes: RouteNames) -> Iterator[Finding]:
    def subject(row: TermsRow) -> tuple[str, str] | None:
        route = routes.resolve(row.route)
        return (fold(row.freighter), route) if row.freighter and route else None

    fleet = places.dataset.rows(FREIGHTERS)
    names, types = RouteNames(fleet, FreighterRow.freighter), RouteNames(fleet, FreighterRow.type)
    for index, row in places.rows(FREIGHTER_TERMS):
        fix: Fix = DeleteRow(FREIGHTER_TERMS, index, row)
        if (name := row.freighter) and name not in names and name not in types:
            if close := types.suggest(name) or names.suggest(name):
                fix = Rename(FREIGHTER_TERMS, TermsRow.freighter, name, close)
            why = (_LIKE_A_FREIGHTER if close else _NO_FREIGHTER).filled(name=name, close=close)
            yield places.at(Severity.ERROR, why, FREIGHTER_TERMS, index, TermsRow.freighter, fix)
        elif subject(row) and len(row.values) == 2:
            why = Message("This row changes nothing. Fill in Available, Capacity or Fixed cost, or delete it.")
            yield places.at(Severity.WARNING, why, FREIGHTER_TERMS, index, TermsRow.freighter, fix)
    for index, place in places.repeats(FREIGHTER_TERMS, TermsRow.freighter, subject):
        why = Message("Terms for the same freighter and route are also at {place}. Put them in one row.", place=place)
        yield places.at(Severity.ERROR, why, FREIGHTER_TERMS, index, TermsRow.freighter)


def rate_findings(places: Places, routes: RouteNames) -> Iterator[Finding]:
    if not places.dataset.rows(RATES):
        return
    card = RateCard(places.dataset.rows(RATES), routes)

    for index, place in places.repeats(
        RATES, RateRow.rate, lambda row: card.key_of(row) if row.route in routes else None
    ):
        why = Message("A rate for the same route and flight is also at {place}. Delete one of them.", place=place)
        yield places.at(Severity.ERROR, why, RATES, index, RateRow.rate)
    for index, row in places.rows(FLIGHTS):
        if row.route in routes and not has_own_price(row) and card.row_for(row) is None:
            why = Message(
                "{flight} has no price. Give it a rate, or add a row for “{route}” to Rates.",
                flight=row.flight or places.address(FLIGHTS, index, FlightRow.flight),
                route=card.key_of(row)[0],
            )
            has_cell = row.origin is None or FlightRow.rate.key in row.origin.cells
            yield places.at(Severity.ERROR, why, FLIGHTS, index, FlightRow.rate if has_cell else FlightRow.flight)

    flown = {key for row in places.dataset.rows(FLIGHTS) for key in card.keys_for(row)}
    if unused := [
        (index, row)
        for index, row in places.rows(RATES)
        if row.route in routes and row.flight and card.key_of(row) not in flown
    ]:
        index, rate = unused[0]
        why = Message(
            "“{name}” is no flight or airline to “{route}”, so its rate is not used (such rows: {count}). Enter a "
            "flight number, or its first two characters.",
            name=rate.flight,
            route=card.key_of(rate)[0],
            count=len(unused),
        )
        yield places.at(Severity.WARNING, why, RATES, index, RateRow.flight)


def period_findings(
    places: Places, dates: Mapping[str, dt.date | None], calendar: Collection[str]
) -> Iterator[Finding]:
    """`dates` are the open days, and the `calendar` has the closed ones too."""
    for table in (FLIGHTS, FREIGHTERS):
        if any(row.has(end) for row in places.dataset.rows(table) for end in PERIOD_ENDS):
            faults = list(period_faults(places, table, set(map(fold, calendar))))
            yield from faults or _days_against_periods(places, table, dates)


def period_faults(places: Places, table: Table, days: set[str]) -> Iterator[Finding]:
    """Both ends are dates, or both are the same label. Labels that name no day of mail at all are a slip."""
    labels_known = any(day_label_of(row) in days for row in places.dataset.rows(table))
    seen = set()
    for index, row in places.rows(table):
        first, last = period_of(row)
        if first > last:
            start = table.column(VALID_FROM.key).name
            why = Message("This date is before the row's “{column}”. Correct one of them.", column=start)
            yield places.at(Severity.ERROR, why, table, index, VALID_TO, SwapDates(table, row))
        one_day = labels_known and row.cell(VALID_FROM) == row.cell(VALID_TO)
        for end in PERIOD_ENDS:
            if isinstance(text := row.get(end), str) and not one_day and text not in seen:
                seen.add(text)
                why = Message("“{text}” is not a whole date. Write it as 2026-11-09.", text=text)
                yield places.at(Severity.ERROR, why, table, index, end)


def _days_against_periods(places: Places, table: Table, dates: Mapping[str, dt.date | None]) -> Iterator[Finding]:
    rows = places.dataset.rows(table)
    periods = [period_of(row) for row in rows]
    dated = next((index for index, period in enumerate(periods) if period != (dt.date.min, dt.date.max)), None)
    label = next((label for label, date in dates.items() if date is None), None)
    if label is not None and dated is not None:
        end = next(filter(rows[dated].has, PERIOD_ENDS))
        if max(first for first, _ in periods) > min(last for _, last in periods):
            why = Message(
                "These rows hold on different dates, but day {day} has no date. Give the mail a date, or keep only "
                "the rows for that day.",
                day=label,
            )
            yield places.at(Severity.ERROR, why, table, dated, end)
        else:
            why = Message("Day {day} has no date, so these rows count on it whatever their dates.", day=label)
            yield places.at(Severity.WARNING, why, table, dated, end)
    if bare := [day for day, date in dates.items() if not any(holds_on(row, date or day) for row in rows)]:
        why = Message(
            "No row of {table} is valid on {day} (such days: {count}). Check their dates.",
            table=table.name,
            day=bare[0],
            count=len(bare),
        )
        yield places.at(Severity.WARNING, why, table, 0, next(filter(rows[0].has, PERIOD_ENDS)))
