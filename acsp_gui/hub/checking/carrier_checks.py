"""The checks on carriers: their trips, terms, rates and valid dates."""

import datetime as dt
from collections.abc import Iterator, Mapping

from acsp_gui.hub.checking.findings import Finding, Fix, Places, Severity
from acsp_gui.hub.checking.fixes import DeleteRow, Rename
from acsp_gui.hub.tables.carrier_matching import ENDS, RateCard, has_own_price, holds_on, label_of, period_of
from acsp_gui.hub.tables.columns import FLIGHTS, FREIGHTER_TERMS, FREIGHTERS, PINS, RATES, TRIPS, Row, Table
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message


def trip_findings(places: Places, routes: RouteNames) -> Iterator[Finding]:
    def ends(row: Row) -> tuple[str, str] | None:
        stop, end = (routes.resolve(str(row.values.get(key, ""))) for key in ("stop", "route"))
        return (stop, end) if stop and end else None

    for index, row in places.rows(TRIPS):
        if (pair := ends(row)) and pair[0] == pair[1]:
            why = Message("This trip ends at its own stop, “{route}”. Change the stop or the route.", route=pair[0])
            yield places.at(Severity.ERROR, why, TRIPS, index, "route")
    for index, place in places.repeats(TRIPS, "trip", ends):
        why = Message("The trip at {place} has the same stop and route. Delete one, unless they differ.", place=place)
        yield places.at(Severity.WARNING, why, TRIPS, index, "stop")

    trips = RouteNames(places.dataset.rows(TRIPS), "trip")
    for index, pin in places.rows(PINS):
        if isinstance(name := pin.values.get("trip"), str) and name not in trips:
            if close := trips.suggest(name):
                why = Message("“{name}” is not a trip. If it means “{close}”, correct it.", name=name, close=close)
            else:
                why = Message("“{name}” is not a trip. Add it to Trips, or clear it for a direct flight.", name=name)
            fixes = [Rename(PINS, "trip", name, close)] if close else []
            yield places.at(Severity.ERROR, why, PINS, index, "trip", *fixes)


def terms_findings(places: Places, routes: RouteNames) -> Iterator[Finding]:
    def subject(row: Row) -> tuple[str, str] | None:
        name, route = row.values.get("freighter"), routes.resolve(str(row.values.get("route", "")))
        return (fold(name), route) if isinstance(name, str) and route else None

    fleet = places.dataset.rows(FREIGHTERS)
    names, types = RouteNames(fleet, "freighter"), RouteNames(fleet, "type")
    for index, row in places.rows(FREIGHTER_TERMS):
        fix: Fix = DeleteRow(FREIGHTER_TERMS, index, row)
        if isinstance(name := row.values.get("freighter"), str) and name not in names and name not in types:
            if close := types.suggest(name) or names.suggest(name):
                fix = Rename(FREIGHTER_TERMS, "freighter", name, close)
                why = Message(
                    "“{name}” is neither a freighter nor a Type in Freighters. If it means “{close}”, correct it.",
                    name=name,
                    close=close,
                )
            else:
                why = Message(
                    "“{name}” is neither a freighter nor a Type in Freighters. Correct it, or delete the row.",
                    name=name,
                )
            yield places.at(Severity.ERROR, why, FREIGHTER_TERMS, index, "freighter", fix)
        elif subject(row) and len(row.values) == 2:
            why = Message("This row changes nothing. Fill in Available, Capacity or Fixed cost, or delete it.")
            yield places.at(Severity.WARNING, why, FREIGHTER_TERMS, index, "freighter", fix)
    for index, place in places.repeats(FREIGHTER_TERMS, "freighter", subject):
        why = Message("Terms for the same freighter and route are also at {place}. Put them in one row.", place=place)
        yield places.at(Severity.ERROR, why, FREIGHTER_TERMS, index, "freighter")


def rate_findings(places: Places, routes: RouteNames) -> Iterator[Finding]:
    if not places.dataset.rows(RATES):
        return
    card = RateCard(places.dataset.rows(RATES), routes)

    def has_route(row: Row) -> bool:
        return str(row.values.get("route", "")) in routes

    for index, place in places.repeats(RATES, "rate", lambda row: card.key_of(row) if has_route(row) else None):
        why = Message("A rate for the same route and flight is also at {place}. Delete one of them.", place=place)
        yield places.at(Severity.ERROR, why, RATES, index, "rate")
    for index, row in places.rows(FLIGHTS):
        if has_route(row) and not has_own_price(row) and card.row_for(row) is None:
            why = Message(
                "{flight} has no price. Give it a rate, or add a row for “{route}” to Rates.",
                flight=str(row.values.get("flight", "")),
                route=card.key_of(row)[0],
            )
            has_cell = row.origin is None or "rate" in row.origin.cells
            yield places.at(Severity.ERROR, why, FLIGHTS, index, "rate" if has_cell else "flight")

    flown = {key for row in places.dataset.rows(FLIGHTS) for key in card.keys_for(row)}
    if unused := [
        (index, row)
        for index, row in places.rows(RATES)
        if has_route(row) and isinstance(row.values.get("flight"), str) and card.key_of(row) not in flown
    ]:
        index, rate = unused[0]
        why = Message(
            "“{name}” is no flight or airline to “{route}”, so its rate is not used (such rows: {count}). Enter a "
            "flight number, or its first two characters.",
            name=rate.values["flight"],
            route=card.key_of(rate)[0],
            count=len(unused),
        )
        yield places.at(Severity.WARNING, why, RATES, index, "flight")


def period_findings(places: Places, dates: Mapping[str, dt.date | None]) -> Iterator[Finding]:
    for table in (FLIGHTS, FREIGHTERS):
        if any(key in row.values for row in places.dataset.rows(table) for key in ENDS):
            faults = list(_faults(places, table, set(map(fold, dates))))
            yield from faults or _days(places, table, dates)


def _faults(places: Places, table: Table, days: set[str]) -> Iterator[Finding]:
    """Both ends are dates, or both are the same label. Labels that name no day of mail at all are a slip."""
    labels_known = any(label_of(row.values) in days for row in places.dataset.rows(table))
    seen = set()
    for index, row in places.rows(table):
        first, last = period_of(row.values)
        if first > last:
            why = Message(
                "This date is before the row's “{column}”. Correct one of them.", column=table.column(ENDS[0]).name
            )
            yield places.at(Severity.ERROR, why, table, index, "valid_to")
        one_day = labels_known and row.values.get("valid_from") == row.values.get("valid_to")
        for key in ENDS:
            if isinstance(text := row.values.get(key), str) and not one_day and text not in seen:
                seen.add(text)
                why = Message("“{text}” is not a whole date. Write it as 2026-11-09.", text=text)
                yield places.at(Severity.ERROR, why, table, index, key)


def _days(places: Places, table: Table, dates: Mapping[str, dt.date | None]) -> Iterator[Finding]:
    rows = places.dataset.rows(table)
    periods = [period_of(row.values) for row in rows]
    dated = next((index for index, period in enumerate(periods) if period != (dt.date.min, dt.date.max)), None)
    label = next((label for label, date in dates.items() if date is None), None)
    if label is not None and dated is not None:
        key = next(key for key in ENDS if key in rows[dated].values)
        if max(first for first, _ in periods) > min(last for _, last in periods):
            why = Message(
                "These rows hold on different dates, but day {day} has no date. Give the mail a date, or keep only "
                "the rows for that day.",
                day=label,
            )
            yield places.at(Severity.ERROR, why, table, dated, key)
        else:
            why = Message("Day {day} has no date, so these rows count on it whatever their dates.", day=label)
            yield places.at(Severity.WARNING, why, table, dated, key)
    if bare := [day for day, date in dates.items() if not any(holds_on(row.values, date or day) for row in rows)]:
        why = Message(
            "No row of {table} is valid on {day} (such days: {count}). Check their dates.",
            table=table.name,
            day=bare[0],
            count=len(bare),
        )
        yield places.at(Severity.WARNING, why, table, 0, next(key for key in ENDS if key in rows[0].values))
