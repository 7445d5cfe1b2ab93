"""The fixes for a name that is not a route."""

from dataclasses import dataclass

from acsp_gui.hub.airports.directory import Airport
from acsp_gui.hub.airports.estimates import route_row
from acsp_gui.hub.airports.network import airports_at_end, route_meant
from acsp_gui.hub.checking.findings import Fix
from acsp_gui.hub.checking.fixes import Rename
from acsp_gui.hub.tables.columns import ROUTES, Kind, Row, Table
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.matching.route_names import RouteNames, aliases_of
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.language import Message


@dataclass(frozen=True)
class TakeAlias:
    name: str
    route: str
    is_suggestion = True

    @property
    def label(self) -> Message:
        return Message("It means “{route}”", route=self.route)

    def applied_to(self, dataset: Dataset) -> Dataset:
        def with_alias(row: Row) -> Row:
            meant = row.values.get("route") == self.route
            return row.with_value("aliases", (*aliases_of(row), self.name)) if meant else row

        routes = dataset.rows(ROUTES)
        return dataset if self.name in RouteNames(routes) else dataset.with_rows(ROUTES, map(with_alias, routes))


@dataclass(frozen=True)
class AddRoute:
    name: str
    assumed: Airport | None = None
    """Of a city's several airports, the one that the estimates will be for."""
    is_suggestion = True

    @property
    def label(self) -> Message:
        if self.assumed:
            return Message("Add the route, estimated for {airport}", airport=self.assumed)
        return Message("Add the route")

    def applied_to(self, dataset: Dataset) -> Dataset:
        routes = dataset.rows(ROUTES)
        if self.name in RouteNames(routes):
            return dataset
        return dataset.with_rows(ROUTES, (*routes, route_row(dataset, self.name)))


@dataclass(frozen=True)
class AddAirport(AddRoute):
    """An earlier fix may have added its airport under another name."""

    def applied_to(self, dataset: Dataset) -> Dataset:
        if _can_be_alias(self.name) and (route := route_meant(dataset, self.name)):
            return TakeAlias(self.name, route).applied_to(dataset)
        return super().applied_to(dataset)


def route_fixes(dataset: Dataset, table: Table, key: str, name: str, close: str | None) -> tuple[Fix, ...]:
    """The likelier first. An airport of its own is a new route, however like another's its name is."""
    assumed = _assumed_airport(dataset, name)
    if close is None:
        return (AddAirport(name, assumed),)
    take: Fix = TakeAlias(name, close) if _can_be_alias(name) else Rename(table, key, name, close)
    if airports_at_end(name) and airports_at_end(close) and route_meant(dataset, name) != close:
        return AddAirport(name, assumed), take
    return take, AddRoute(name, assumed)


def _assumed_airport(dataset: Dataset, name: str) -> Airport | None:
    airports = airports_at_end(name)
    return airports[0] if len(airports) > 1 and "distance" in route_row(dataset, name).values else None


def _can_be_alias(name: str) -> bool:
    """A name with a comma in it would be saved as two."""
    return parse(Kind.NAMES, name) == (name,)
