"""The checks on trips, and on the pins that name them."""

from collections.abc import Iterator

from acsp_gui.hub.checking.findings import Finding, Severity
from acsp_gui.hub.checking.fixes import Rename
from acsp_gui.hub.checking.places import Places
from acsp_gui.hub.tables.columns import PINS, TRIPS, Row
from acsp_gui.hub.tables.matching.route_names import RouteNames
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
