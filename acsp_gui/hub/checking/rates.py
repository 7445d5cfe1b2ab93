"""The checks on Rates, and on the flights that depend on them."""

from collections.abc import Iterator

from acsp_gui.hub.checking.findings import Finding, Severity
from acsp_gui.hub.checking.places import Places
from acsp_gui.hub.tables.columns import FLIGHTS, RATES, Row
from acsp_gui.hub.tables.matching.rate_card import RateCard, has_own_price
from acsp_gui.hub.tables.matching.route_names import RouteNames
from acsp_gui.language import Message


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
