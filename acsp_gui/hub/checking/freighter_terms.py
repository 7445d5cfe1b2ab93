"""The checks on Freighter terms."""

from collections.abc import Iterator

from acsp_gui.hub.checking.findings import Finding, Fix, Severity
from acsp_gui.hub.checking.fixes import DeleteRow, Rename
from acsp_gui.hub.checking.places import Places
from acsp_gui.hub.tables.columns import FREIGHTER_TERMS, FREIGHTERS, Row
from acsp_gui.hub.tables.matching.route_names import RouteNames
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message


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
