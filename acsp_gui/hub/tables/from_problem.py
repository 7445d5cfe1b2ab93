"""Turns a problem back into tables, which read back as the same problem."""

from dataclasses import replace

from acsp_gui.hub.tables.cell import Clock
from acsp_gui.hub.tables.columns import (
    TABLES,
    DemandRow,
    FlightRow,
    FreighterRow,
    LockRow,
    PinRow,
    RouteRow,
    Row,
    SettingRow,
    TermsRow,
    TransferRow,
    TripRow,
)
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.clocks import clock_at
from solver import Flight, Freighter, Lot, Pin, Problem, Route
from solver.model.problem import FreighterTerms, Transfer, Trip


def generated_dataset(problem: Problem) -> Dataset:
    """A problem knows nothing of classes or rates, so each lot and flight states its own."""
    day = problem.day or "W1"
    settings = {
        "flight_cutoff": problem.flight_cutoff,
        "freighter_cutoff": problem.freighter_cutoff,
        "volume_weight": problem.volume_weight,
    }
    rows: list[Row] = [
        *map(_route, problem.routes),
        *(_without_defaults(_freighter(one)) for one in problem.freighters),
        *(_without_defaults(_flight(one)) for one in problem.flights),
        *(DemandRow(day=day) | _lot(lot) for lot in problem.lots),
        *map(_trip, problem.trips),
        *(_without_defaults(_transfer(one)) for one in problem.transfers),
        *map(_terms, problem.freighter_terms),
        *(_without_defaults(PinRow(day=day) | _pin(pin)) for pin in problem.pins),
        *([] if problem.locked_at is None else [LockRow(day=day, locked_at=clock_at(problem.locked_at))]),
        *(SettingRow(setting=key, value=value) for key, value in settings.items() if value),
    ]
    tables = {table: tuple(_with_floats(row) for row in rows if type(row) is table.row_class) for table in TABLES}
    return Dataset({table.key: own for table, own in tables.items() if own or table.required})


def _with_floats(row: Row) -> Row:
    """Quantities are floats, as the reader makes them."""
    whole = DemandRow.priority.key, FlightRow.vehicles.key
    return Row({key: float(v) if type(v) is int and key not in whole else v for key, v in row.values.items()})


def _without_defaults(row: Row) -> Row:
    """Without the cells that say only what a blank would."""
    return row.without(*(column for column in row.columns.values() if row.cell(column) == column.blank))


def _route(route: Route) -> RouteRow:
    if not route.has_airport:
        return RouteRow(route=route.name)
    return RouteRow(route=route.name, distance=route.distance_km, flight_time=route.flight_minutes)


def _freighter(freighter: Freighter) -> FreighterRow:
    return FreighterRow(
        freighter=freighter.name,
        capacity=freighter.capacity_kg / 1000,
        fixed_cost=freighter.fixed_cost,
        variable_cost=freighter.cost_per_tkm,
        type=freighter.aircraft_type,
        range=freighter.range_km,
        departs=_clock(freighter.departs),
        available=freighter.operates,
        cost_per_km=freighter.cost_per_km,
        volume=freighter.volume_m3,
    )


def _flight(flight: Flight) -> FlightRow:
    return FlightRow(
        flight=flight.name,
        route=flight.route,
        capacity=flight.capacity_kg / 1000,
        variable_cost=flight.cost_per_tkm if flight.rate_per_kg is None else None,
        rate=flight.rate_per_kg,
        mode=flight.mode,
        departs=_clock(flight.departs),
        arrives=_clock(flight.arrives, flight.departs),
        available=flight.operates,
        prepaid=flight.prepaid_kg / 1000,
        volume=flight.volume_m3,
        fixed_cost=flight.fixed_cost or None,
        vehicles=flight.vehicles,
    )


def _lot(lot: Lot) -> DemandRow:
    return DemandRow(
        route=lot.route,
        mail_class=lot.mail_class,
        weight=lot.kg / 1000,
        ready=_clock(lot.ready),
        deadline=_clock(lot.deadline, lot.ready),
        priority=lot.priority,
        late_cost=lot.late_cost,
        hold_cost=lot.hold_cost,
        density=lot.density,
        not_on=lot.not_on,
        rate_factor=None if lot.rate_factor == 1 else lot.rate_factor,
    )


def _trip(trip: Trip) -> TripRow:
    return TripRow(
        trip=trip.name,
        stop=trip.stop,
        route=trip.route,
        leg=trip.leg_km,
        leg_time=trip.leg_minutes,
        ground_time=trip.ground_minutes,
        stop_cost=trip.stop_cost,
    )


def _transfer(transfer: Transfer) -> TransferRow:
    return TransferRow(
        gateway=transfer.gateway,
        route=transfer.route,
        rate=transfer.rate_per_kg,
        time=transfer.minutes,
        capacity=_tonnes(transfer.capacity_kg),
    )


def _terms(terms: FreighterTerms) -> TermsRow:
    return TermsRow(
        freighter=terms.freighter,
        route=terms.route,
        available=terms.available,
        capacity=_tonnes(terms.capacity_kg),
        fixed_cost=terms.fixed_cost,
    )


def _pin(pin: Pin) -> PinRow:
    return PinRow(
        carrier=pin.carrier,
        route=pin.route,
        mail_class=pin.mail_class,
        weight=_tonnes(pin.kg),
        trip=pin.trip,
        via=pin.via,
        at_least=pin.at_least,
    )


def _tonnes(kg: int | None) -> float | None:
    return None if kg is None else kg / 1000


def _clock(minutes: int | None, not_before: int | None = None) -> Clock | None:
    """With +0 where it would otherwise be read as the next day's."""
    if minutes is None:
        return None
    clock = clock_at(minutes)
    return clock if clock.minutes(not_before) == minutes else replace(clock, day=0)
