"""Each kind of change, as the edit that an operator would make to the tables."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import count, islice

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.problem_builder import kilograms
from acsp_gui.hub.tables.carrier_matching import RateCard, are_alike, freighters_called, has_own_price
from acsp_gui.hub.tables.columns import (
    DAY_CHANGES,
    DEMAND,
    FLIGHTS,
    FREIGHTER_TERMS,
    FREIGHTERS,
    RATES,
    ROUTES,
    TRIPS,
    Lever,
    Row,
    Table,
)
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.day_labels import UNDATED, carried_since
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.what_if.scenario import Change
from acsp_gui.language import Message
from solver import Flight

_SCHEDULE = ("available", "weekdays", "valid_from", "valid_to")


def fleet_in_service(checked: Checked, name: str | None, days: Sequence[str]) -> list[int]:
    """The rows of the freighters that `name` means, and of those like them, that operate on any of the days."""
    fleet = checked.dataset.rows(FREIGHTERS)
    meant = freighters_called(fleet, name)
    return [
        index
        for index, row in enumerate(fleet)
        if (index in meant or are_alike(row, fleet[meant[0]]))
        and any(checked.problem(day).freighters[index].operates for day in days)
    ]


class Edit:
    """Makes one change. `dataset` is then the changed tables, and `remarks` what the operator might not expect."""

    def __init__(self, dataset: Dataset, change: Change, days: Sequence[str]) -> None:
        self.dataset, self.remarks = dataset, list[Message]()
        self._before, self._change, self._days = dataset, change, days
        self._routes = RouteNames(dataset.rows(ROUTES))
        {
            Lever.MAIL: self._mail,
            Lever.BELLY_RATES: self._belly_rates,
            Lever.BELLY_SPACE: self._belly_space,
            Lever.FREIGHTER_COSTS: self._freighter_costs,
            Lever.AIRCRAFT: self._add_aircraft if change.amount > 0 else self._remove_aircraft,
            Lever.TRIPS_OFF: self._trips,
            Lever.TRIPS_ON: self._trips,
        }[change.lever]()

    @cached_property
    def _checked(self) -> Checked:
        return Checked(self._before)

    def _mail(self) -> None:
        """Carried-over mail is already at the hub, so it stays as it is."""
        days, wanted = set(map(fold, self._days)), self._change.mail_class

        def changed(_: int, row: Row) -> Row:
            if _folded(row, "day", UNDATED) not in days or carried_since(row.values) or not self._on_route(row):
                return row
            if wanted and _folded(row, "class") != fold(wanted):
                return row
            row = self._scaled(row, "weight", "volume")
            return row if kilograms(row.values["weight"]) else row.with_value("volume", None)

        self._edit(DEMAND, changed)

    def _belly_rates(self) -> None:
        card = RateCard(self.dataset.rows(RATES), self._routes)

        def changed(_: int, row: Row) -> Row:
            if _by_air(row) and self._on_route(row):
                return self._scaled(row, "rate", "variable_cost")
            if self._on_route(row) and not has_own_price(row) and (listed := card.row_for(row)):
                return row.with_value("rate", listed.values["rate"])  # A truck keeps the price that Rates had.
            return row

        self._edit(FLIGHTS, changed)
        self._scale(RATES, lambda _, row: self._on_route(row), "rate")
        self._scale(DAY_CHANGES, lambda _, row: self._on_route(row, "extra_route"), "extra_rate")

    def _belly_space(self) -> None:
        self._scale(FLIGHTS, lambda _, row: _by_air(row) and self._on_route(row), "capacity", "volume")
        route = self._routes.resolve(self._change.route or "")
        belly = {
            index
            for day in (self._checked.day(label) for label in self._checked.days if self._before.rows(DAY_CHANGES))
            for index, name in day.changed.items()
            if isinstance(flight := day.problem.carrier_named.get(name or ""), Flight)
            and flight.mode == "air"
            and route in (None, flight.route)
        }
        self._scale(DAY_CHANGES, lambda index, _: index in belly, "capacity")
        if over := _overpaid(self.dataset) - _overpaid(self._before):
            why = Message(
                "Flights with more prepaid than they could then carry: {count}. All of it is billed.", count=over
            )
            self.remarks.append(why)

    def _freighter_costs(self) -> None:
        fleet, name = self.dataset.rows(FREIGHTERS), self._change.aircraft_type
        meant = freighters_called(fleet, name)
        names = {_folded(fleet[index], "freighter") for index in meant}
        types = {_folded(fleet[index], "type") for index in meant}
        shared = {_folded(row, "type") for index, row in enumerate(fleet) if index not in meant}
        for index in meant:
            if _folded(fleet[index], "type") in shared:
                self._take_fixed_costs_of_type(fleet[index])
        self._scale(FREIGHTERS, lambda index, _: index in meant, "fixed_cost", "variable_cost", "cost_per_km")
        own = names | (types - shared)
        self._scale(FREIGHTER_TERMS, lambda _, row: _folded(row, "freighter") in own, "fixed_cost")

    def _take_fixed_costs_of_type(self, freighter: Row) -> None:
        """So that they can change for this freighter alone."""
        terms = {
            (_folded(row, "freighter"), self._routes.resolve(str(row.values["route"]))): row
            for row in self.dataset.rows(FREIGHTER_TERMS)
        }
        for (name, route), row in list(terms.items()):
            if name == _folded(freighter, "type") and "fixed_cost" in row.values:
                key = _folded(freighter, "freighter"), route
                own = terms.get(key, Row({"freighter": freighter.values["freighter"], "route": row.values["route"]}))
                terms[key] = FREIGHTER_TERMS.row({"fixed_cost": row.values["fixed_cost"], **own.values}, own.origin)
        if terms:
            self.dataset = self.dataset.with_rows(FREIGHTER_TERMS, terms.values())

    def _add_aircraft(self) -> None:
        """Copies of the last of the type that is in service, free to fly on every day."""
        fleet, name = self.dataset.rows(FREIGHTERS), self._change.aircraft_type
        meant, serving = freighters_called(fleet, name), fleet_in_service(self._checked, name, self._days)
        model = fleet[max(meant, key=lambda index: (index in serving, index))]
        build = {key: value for key, value in model.values.items() if key not in _SCHEDULE}
        names = list(islice(self._free_names(str(build.get("type", build["freighter"]))), round(self._change.amount)))
        self._append(FREIGHTERS, [Row(build | {"freighter": new}) for new in names])
        if "type" not in build or (name and fold(name) != _folded(model, "type")):
            terms = self.dataset.rows(FREIGHTER_TERMS)
            own = [row.values for row in terms if _folded(row, "freighter") == _folded(model, "freighter")]
            self._append(FREIGHTER_TERMS, [Row({**values, "freighter": new}) for new in names for values in own])

    def _free_names(self, stem: str) -> Iterator[str]:
        naming = (FREIGHTERS, "freighter"), (FLIGHTS, "flight"), (DAY_CHANGES, "carrier")
        taken = {_folded(row, key) for table, key in naming for row in self.dataset.rows(table)}
        return (name for number in count(1) if fold(name := f"{stem} +{number}") not in taken)

    def _remove_aircraft(self) -> None:
        """They are made unavailable, so that nothing which names them is lost. The last listed go first."""
        fleet, name, wanted = self.dataset.rows(FREIGHTERS), self._change.aircraft_type, -round(self._change.amount)
        meant = freighters_called(fleet, name)
        pinned = {pin.carrier for day in self._days for pin in self._checked.problem(day).pins}
        gone = sorted(
            fleet_in_service(self._checked, name, self._days),
            key=lambda index: (index not in meant, fleet[index].values["freighter"] in pinned, -index),
        )[:wanted]
        names = {_folded(fleet[index], "freighter") for index in gone}
        self._edit(FREIGHTERS, lambda index, row: row.with_value("available", False) if index in gone else row)
        self._edit(
            DAY_CHANGES,
            lambda _, row: (
                row.with_value("available", False)
                if _folded(row, "carrier") in names and row.values.get("available")
                else row
            ),
        )
        if len(gone) < wanted:
            why = Message("Aircraft to remove: {wanted}, but in service: {count}.", wanted=wanted, count=len(gone))
            self.remarks.append(why)

    def _trips(self) -> None:
        name, available = self._change.trip, None if self._change.lever is Lever.TRIPS_ON else False
        self._edit(
            TRIPS,
            lambda _, row: (
                row if name and _folded(row, "trip") != fold(name) else row.with_value("available", available)
            ),
        )

    def _on_route(self, row: Row, key: str = "route") -> bool:
        route = self._change.route
        return not route or self._routes.resolve(str(row.values.get(key, ""))) == self._routes.resolve(route)

    def _scaled(self, row: Row, *keys: str) -> Row:
        """To the digits that a typed number keeps."""
        numbers = {key: value for key in keys if isinstance(value := row.values.get(key), (int, float))}
        scaled = {key: float(f"{value * self._change.amount:.12g}") for key, value in numbers.items()}
        return Row({**row.values, **scaled}, row.origin)

    def _scale(self, table: Table, chosen: Callable[[int, Row], bool], *keys: str) -> None:
        self._edit(table, lambda index, row: self._scaled(row, *keys) if chosen(index, row) else row)

    def _edit(self, table: Table, changed: Callable[[int, Row], Row]) -> None:
        if rows := self.dataset.rows(table):
            self.dataset = self.dataset.with_rows(table, map(changed, count(), rows))

    def _append(self, table: Table, rows: Sequence[Row]) -> None:
        if rows:
            self.dataset = self.dataset.with_rows(table, (*self.dataset.rows(table), *rows))


def _folded(row: Row, key: str, blank: str = "") -> str:
    return fold(str(row.values.get(key, blank)))


def _by_air(flight: Row) -> bool:
    return flight.values.get("mode", "air") == "air"


def _overpaid(dataset: Dataset) -> int:
    flights = (row.values for row in dataset.rows(FLIGHTS))
    return sum(kilograms(values.get("prepaid", 0)) > kilograms(values["capacity"]) for values in flights)
