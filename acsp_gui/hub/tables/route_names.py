"""Matches the names that people type to the routes they mean. A near miss is suggested, and never taken."""

import re
from collections.abc import Iterable
from difflib import get_close_matches

from acsp_gui.hub.tables.columns import Column, RouteRow, Row
from acsp_gui.hub.tables.columns.common import ROUTE
from acsp_gui.hub.tables.values.text import fold

_BETWEEN_PLACES = re.compile(r"\s*(?:[-–—－―~～]+[>＞]?|[→⇒➔>＞/／至]|\sto\s)\s*", re.IGNORECASE)


class RouteNames:
    def __init__(self, routes: Iterable[Row], column: Column = ROUTE) -> None:
        """With another `column`, it matches the names of classes, trips or freighters in the same way."""
        named = [(name, row) for row in routes if (name := row.get(column))]
        self.names = list(dict.fromkeys(name for name, _ in named))
        self._meant = _by_last_place(self.names) if column.key == ROUTE.key else {}
        self._meant |= {fold(alias): name for name, row in named for alias in aliases_of(row)}
        self._meant |= {fold(name): name for name in self.names}

    def __bool__(self) -> bool:
        return bool(self.names)

    def __contains__(self, text: str) -> bool:
        return fold(text) in self._meant

    def resolve(self, text: str) -> str | None:
        return self._meant.get(fold(text))

    def hub_names(self, origins: Iterable[str], chosen: Iterable[str]) -> list[str] | None:
        """The origins that mean the hub, or None if its airport is not known."""
        return None

    def end_of(self, text: str) -> str | None:
        """The route that is meant, though the text may begin with the hub."""
        return self.resolve(text) or self.resolve(places_in(text)[-1])

    def suggest(self, text: str) -> str | None:
        typed = fold(text)
        within = [
            known
            for known in self._meant
            if min(len(known), len(typed)) > 1 and (typed.startswith(known) or known.startswith(typed))
        ]
        close = sorted(within, key=len, reverse=True) or get_close_matches(typed[:60], self._meant, 1, 0.7)
        return self._meant[close[0]] if close else None


def places_in(text: str) -> list[str]:
    """The places of a name such as 南京-长沙-重庆, without the way back of a round trip."""
    places = [place for place in _BETWEEN_PLACES.split(text.strip()) if place] or [text]
    return places[: len(places) // 2 + 1] if len(places) > 2 and places == places[::-1] else places


def _by_last_place(names: list[str]) -> dict[str, str]:
    """Where every route is named from one hub, as 南京-北京 is, its end alone means it too."""
    paths = [list(map(fold, places_in(name))) for name in names]
    ends = {
        path[-1]: name for path, name in zip(paths, names, strict=True) if len(path) > 1 and not path[-1].isdecimal()
    }
    return ends if len(ends) == len(names) > 1 and len({path[0] for path in paths}) == 1 else {}


def aliases_of(route: Row) -> tuple[str, ...]:
    return route.get(RouteRow.aliases) or ()
