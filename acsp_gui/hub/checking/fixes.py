"""The fixes that findings offer. Each goes by names or by a row's values, so that it still holds after another."""

from dataclasses import dataclass, field

from acsp_gui.hub.airports.directory import Airport
from acsp_gui.hub.airports.estimates import route_row
from acsp_gui.hub.airports.network import airports_at_end, places_at_end, route_meant
from acsp_gui.hub.checking.findings import Fix
from acsp_gui.hub.tables.columns import DEMAND, ROUTES, Column, DemandRow, Kind, RouteRow, Row, Table
from acsp_gui.hub.tables.columns.common import CLASS, DAY, ROUTE, VALID_FROM, VALID_TO
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message

_AMOUNTS: tuple[Column, ...] = (DemandRow.weight, DemandRow.volume)


@dataclass(frozen=True)
class Rename:
    """In every row of one column."""

    table: Table
    column: Column
    name: str
    meant: str
    is_suggestion = True

    @property
    def label(self) -> Message:
        return Message("Change to “{name}”", name=self.meant)

    def applied_to(self, dataset: Dataset) -> Dataset:
        def renamed(row: Row) -> Row:
            same = (name := row.get(self.column)) and fold(name) == fold(self.name)
            return row.with_value(self.column, self.meant) if same else row

        return dataset.with_rows(self.table, map(renamed, dataset.rows(self.table)))


@dataclass(frozen=True)
class AddTable:
    table: Table
    label: Message = field(compare=False)
    is_suggestion = False

    def applied_to(self, dataset: Dataset) -> Dataset:
        return dataset.with_rows(self.table, dataset.rows(self.table))


@dataclass(frozen=True)
class DeleteRow:
    table: Table
    index: int
    row: Row = field(hash=False)
    is_suggestion = False
    label = Message("Delete the row")

    def applied_to(self, dataset: Dataset) -> Dataset:
        rows = dataset.rows(self.table)
        if rows[self.index : self.index + 1] != (self.row,):
            return dataset
        return dataset.with_rows(self.table, rows[: self.index] + rows[self.index + 1 :])


@dataclass(frozen=True)
class SetCell:
    """None clears it."""

    table: Table
    index: int
    row: Row = field(hash=False)
    column: Column
    name: str | None
    is_suggestion = False

    @property
    def label(self) -> Message:
        return Message("Change to “{name}”", name=self.name) if self.name else Message("Clear the cell")

    def applied_to(self, dataset: Dataset) -> Dataset:
        rows = list(dataset.rows(self.table))
        if rows[self.index : self.index + 1] != [self.row]:
            return dataset
        rows[self.index] = self.row.with_value(self.column, self.name)
        return dataset.with_rows(self.table, rows)


@dataclass(frozen=True)
class SwapDates:
    table: Table
    row: Row = field(hash=False)
    is_suggestion = False
    label = Message("Swap the dates")

    def applied_to(self, dataset: Dataset) -> Dataset:
        swapped = self.row.with_value(VALID_FROM, self.row.get(VALID_TO)).with_value(VALID_TO, self.row.get(VALID_FROM))
        return dataset.with_rows(self.table, (swapped if row == self.row else row for row in dataset.rows(self.table)))


@dataclass(frozen=True)
class AddUp:
    """Two rows of one lot. It is no suggestion, as the second may be the same mail entered twice."""

    first: int
    second: int
    rows: tuple[DemandRow, DemandRow] = field(hash=False)
    is_suggestion = False
    label = Message("Add them up")

    @property
    def loses_nothing(self) -> bool:
        one, other = (row.without(DAY, ROUTE, CLASS, *_AMOUNTS) for row in self.rows)
        return one == other and len({row.has(DemandRow.volume) for row in self.rows}) == 1

    def applied_to(self, dataset: Dataset) -> Dataset:
        rows = list(dataset.rows(DEMAND))
        if self.second >= len(rows) or (rows[self.first], rows[self.second]) != self.rows:
            return dataset
        for column in _AMOUNTS:
            if amounts := [amount for row in self.rows if (amount := row.get(column)) is not None]:
                rows[self.first] = rows[self.first].with_value(column, round(sum(amounts), 9))
        del rows[self.second]
        return dataset.with_rows(DEMAND, rows)


@dataclass(frozen=True)
class TakeAlias:
    name: str
    route: str
    is_suggestion = True

    @property
    def label(self) -> Message:
        return Message("It means “{route}”", route=self.route)

    def applied_to(self, dataset: Dataset) -> Dataset:
        def with_alias(row: RouteRow) -> RouteRow:
            return row.with_value(RouteRow.aliases, (*row.aliases, self.name)) if row.route == self.route else row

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


def route_fixes(dataset: Dataset, table: Table, column: Column, name: str, close: str | None) -> tuple[Fix, ...]:
    """The likelier first. An airport or a town of its own is a new route, however like another's its name is."""
    assumed = _assumed_airport(dataset, name)
    if close is None:
        return (AddAirport(name, assumed),)
    take: Fix = TakeAlias(name, close) if _can_be_alias(name) else Rename(table, column, name, close)
    if places_at_end(name) and places_at_end(close) and route_meant(dataset, name) != close:
        return AddAirport(name, assumed), take
    return take, AddRoute(name, assumed)


def _assumed_airport(dataset: Dataset, name: str) -> Airport | None:
    airports = airports_at_end(name)
    return (
        airports[0]
        if airports and len(places_at_end(name)) > 1 and route_row(dataset, name).has(RouteRow.distance)
        else None
    )


def _can_be_alias(name: str) -> bool:
    """A name with a comma in it would be saved as two."""
    return parse(Kind.NAMES, name) == (name,)
