"""The airports and towns of a dataset's hub and routes, and the route that an airport's name means."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from statistics import median

from acsp_gui.hub.airports.cities import City, cities_called
from acsp_gui.hub.airports.directory import Airport, Place, airports_called, china_airports, main_airport
from acsp_gui.hub.tables.columns import FLIGHTS, ROUTES, SETTINGS, TRANSFERS, RouteRow, Row, SettingRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames, aliases_of, places_in

_LONGEST_DETOUR = 1.25
"""Airways are longer than the great circle, by up to about this much."""
_WORST_FIT = 0.1


@dataclass(frozen=True)
class Network:
    hub: Airport | None
    routes: Mapping[str, Airport]
    """By the route's name. A route that names no one place is left out."""
    places: Mapping[str, Place]
    """Those airports, and the towns too."""


def network_of(dataset: Dataset) -> Network:
    routes = {row.route: found[0] for row in dataset.rows(ROUTES) if (found := airports_of(row))}
    places = {row.route: place for row in dataset.rows(ROUTES) if (place := routes.get(row.route) or town_of(row))}
    return Network(stated_hub(dataset) or _inferred_hub(dataset, routes), routes, places)


def stated_hub(dataset: Dataset) -> Airport | None:
    for row in dataset.rows(SETTINGS):
        if row.setting == "hub" and isinstance(name := row.get(SettingRow.value), str):
            return main_airport(airports_called(name))
    return None


def airports_at_end(name: str) -> tuple[Airport, ...]:
    end = places_in(name)[-1]
    found = airports_called(name) or airports_called(end)
    return found or tuple(airport for city in cities_called(end) for airport in city.airports)


def towns_at_end(name: str) -> tuple[City, ...]:
    """The cities with no airport that it could mean. Fuzhou could mean one, and an airport as well."""
    return tuple(city for city in cities_called(places_in(name)[-1]) if not city.airports)


def places_at_end(name: str) -> tuple[Place, ...]:
    return (*airports_at_end(name), *towns_at_end(name))


def town_of(route: Row) -> City | None:
    """The one that its name singles out, or else an alias does. An alias cannot turn an airport into a town."""
    if (name := route.get(RouteRow.route)) is None:
        return None
    possible = towns_at_end(name)
    for text in (name, *aliases_of(route)):
        towns = towns_at_end(text)
        if len(towns) == 1 and not airports_at_end(text) and (towns[0] in possible or not airports_at_end(name)):
            return towns[0]
    return None


def airports_of(route: Row) -> tuple[Airport, ...]:
    """Those that its name and aliases single out, or else all that its city has. None, if they are far apart."""
    if (name := route.get(RouteRow.route)) is None or (airports_at_end(name) and town_of(route)):
        return ()
    found = [airports for text in (name, *aliases_of(route)) if (airports := airports_at_end(text))]
    exact = tuple(dict.fromkeys(airports[0] for airports in found if len(airports) == 1))
    # A route to one airport may also take the mail for another, far from it.
    choices = (exact, airports_at_end(name) if len(airports_at_end(name)) == 1 else ()) if exact else found
    return next((airports for airports in choices if main_airport(airports)), ())


def reached_overland(dataset: Dataset) -> set[str | None]:
    """The routes that a transfer, a truck or a train goes to."""
    names = RouteNames(dataset.rows(ROUTES))
    rows = (*dataset.rows(TRANSFERS), *(row for row in dataset.rows(FLIGHTS) if row.mode not in (None, "air")))
    return {names.resolve(name) or name for row in rows if (name := row.get(RouteRow.route))}


def route_meant(dataset: Dataset, name: str) -> str | None:
    """The only route that goes to an airport of this name, or to the one town."""
    wanted = set(airports_at_end(name) or (towns if len(towns := towns_at_end(name)) == 1 else ()))
    routes = [row.route for row in dataset.rows(ROUTES) if wanted.intersection((*airports_of(row), town_of(row)))]
    return routes[0] if len(routes) == 1 else None


def _inferred_hub(dataset: Dataset, routes: Mapping[str, Airport]) -> Airport | None:
    """Where all the routes' names begin, or else the airport that their distances fit."""
    starts = {airports_called(places[0]) if len(places := places_in(name)) > 1 else () for name in routes}
    if len(starts) == 1 and (start := main_airport(starts.pop())):
        return start
    known = [(routes[row.route], row.distance) for row in dataset.rows(ROUTES) if row.route in routes and row.distance]
    if len(known) < 3:
        return None

    def misfit(hub: Airport) -> float:
        ratios = [km / max(1.0, hub.km_to(airport)) for airport, km in known]
        detour = min(max(median(ratios), 1.0), _LONGEST_DETOUR)
        return sum(min(1.0, abs(ratio / detour - 1)) for ratio in ratios) / len(ratios)

    best = min(china_airports(), key=misfit)
    return best if misfit(best) <= _WORST_FIT else None


class HubRoutes(RouteNames):
    """Any town, and any airport but the hub, counts as a route, and all its names as the same one."""

    def __init__(self, routes: Sequence[Row], hub: Airport) -> None:
        super().__init__(routes)
        self.hub = hub
        self._named: dict[tuple[Place | None, ...], str] = {
            airports_of(row) or (town_of(row),): row.route for row in reversed(ROUTES.typed(routes))
        }

    def __bool__(self) -> bool:
        return True

    def __contains__(self, text: str) -> bool:
        # Headings are tested with this, and many English words are the code or city of some airport abroad.
        return super().__contains__(text) or any(place.chinese for place in self._places(text))

    def resolve(self, text: str) -> str | None:
        if route := super().resolve(text):
            return route
        return self._named.setdefault(places, text) if (places := self._places(text)) else None

    def hub_names(self, origins: Iterable[str], chosen: Iterable[str]) -> list[str]:
        """A choice that was remembered for another hub's timetable does not count."""
        return [
            *(name for name in origins if self.hub in (airports_called(name) or airports_called(f"{name} airport"))),
            *(name for name in chosen if not airports_called(name)),
        ]

    def _places(self, text: str) -> tuple[Place, ...]:
        places = places_at_end(text) if len(places_in(text)) == 1 else ()
        return () if places == (self.hub,) else places


def route_names(routes: Sequence[Row], hub: Airport | None) -> RouteNames:
    return HubRoutes(routes, hub) if hub else RouteNames(routes)
