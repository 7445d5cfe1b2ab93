"""Route names for reading a file into a hub whose routes are made from its destinations."""

from collections.abc import Iterable, Sequence

from acsp_gui.hub.airports.directory import Airport, airports_called
from acsp_gui.hub.airports.network import airports_of
from acsp_gui.hub.tables.columns import Row
from acsp_gui.hub.tables.matching.route_names import RouteNames, places_in


class HubRoutes(RouteNames):
    """Any airport but the hub counts as a route, and all its names as the same one."""

    def __init__(self, routes: Sequence[Row], hub: Airport) -> None:
        super().__init__(routes)
        self.hub = hub
        self._named = {airports_of(row): str(row.values.get("route")) for row in reversed(routes)}

    def __bool__(self) -> bool:
        return True

    def __contains__(self, text: str) -> bool:
        # Headings are tested with this, and many English words are the code or city of some airport abroad.
        return super().__contains__(text) or any(airport.chinese for airport in self._airports(text))

    def resolve(self, text: str) -> str | None:
        if route := super().resolve(text):
            return route
        return self._named.setdefault(airports, text) if (airports := self._airports(text)) else None

    def hub_names(self, origins: Iterable[str], chosen: Iterable[str]) -> list[str]:
        """A choice that was remembered for another hub's timetable does not count."""
        return [
            *(name for name in origins if self.hub in (airports_called(name) or airports_called(f"{name} airport"))),
            *(name for name in chosen if not airports_called(name)),
        ]

    def _airports(self, text: str) -> tuple[Airport, ...]:
        airports = airports_called(text) if len(places_in(text)) == 1 else ()
        return () if airports == (self.hub,) else airports


def route_names(routes: Sequence[Row], hub: Airport | None) -> RouteNames:
    return HubRoutes(routes, hub) if hub else RouteNames(routes)
