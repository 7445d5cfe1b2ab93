"""Turns a problem back into tables, which read back as the same problem."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from acsp_gui.hub.tables.cell import Clock, Value
from acsp_gui.hub.tables.columns import (
    DEMAND,
    FLIGHTS,
    FREIGHTER_TERMS,
    FREIGHTERS,
    LOCKS,
    PINS,
    ROUTES,
    SETTINGS,
    TRIPS,
    Row,
    Table,
)
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.clocks import clock_at
from solver import Flight, Freighter, Lot, Pin, Problem, Route
from solver.model.problem import FreighterTerms, Trip

Cells = Mapping[str, Value | None]


def generated_dataset(problem: Problem) -> Dataset:
    """A problem knows nothing of classes or rates, so each lot and flight states its own."""
    day = {"day": problem.day or "W1"}
    settings = {
        "flight_cutoff": problem.flight_cutoff,
        "freighter_cutoff": problem.freighter_cutoff,
        "volume_weight": problem.volume_weight,
    }
    tables: dict[Table, Iterable[Cells]] = {
        ROUTES: map(_route, problem.routes),
        FREIGHTERS: map(_freighter, problem.freighters),
        FLIGHTS: map(_flight, problem.flights),
        DEMAND: ({**day, **_lot(lot)} for lot in problem.lots),
        TRIPS: map(_trip, problem.trips),
        FREIGHTER_TERMS: map(_terms, problem.freighter_terms),
        PINS: ({**day, **_pin(pin)} for pin in problem.pins),
        LOCKS: [] if problem.locked_at is None else [{**day, "locked_at": _clock(problem.locked_at)}],
        SETTINGS: ({"setting": key, "value": value} for key, value in settings.items() if value),
    }
    rows = {table: tuple(map(_row, cells)) for table, cells in tables.items()}
    return Dataset({table.key: own for table, own in rows.items() if own or table.required})


def _row(cells: Cells) -> Row:
    """Quantities are floats, as the reader makes them."""
    filled = {key: value for key, value in cells.items() if value is not None}
    return Row({key: float(v) if type(v) is int and key != "priority" else v for key, v in filled.items()})


def _route(route: Route) -> Cells:
    return {"route": route.name, "distance": route.distance_km, "flight_time": route.flight_minutes}


def _freighter(freighter: Freighter) -> Cells:
    return {
        "freighter": freighter.name,
        "capacity": _tonnes(freighter.capacity_kg),
        "fixed_cost": freighter.fixed_cost,
        "variable_cost": freighter.cost_per_tkm,
        "type": freighter.aircraft_type,
        "range": freighter.range_km,
        "departs": _clock(freighter.departs),
        "available": None if freighter.operates else False,
        "cost_per_km": freighter.cost_per_km or None,
        "volume": freighter.volume_m3,
    }


def _flight(flight: Flight) -> Cells:
    return {
        "flight": flight.name,
        "route": flight.route,
        "capacity": _tonnes(flight.capacity_kg),
        "variable_cost": flight.cost_per_tkm if flight.rate_per_kg is None else None,
        "rate": flight.rate_per_kg,
        "mode": None if flight.mode == "air" else flight.mode,
        "departs": _clock(flight.departs),
        "arrives": _clock(flight.arrives, flight.departs),
        "available": None if flight.operates else False,
        "prepaid": _tonnes(flight.prepaid_kg or None),
        "volume": flight.volume_m3,
    }


def _lot(lot: Lot) -> Cells:
    return {
        "route": lot.route,
        "class": lot.mail_class,
        "weight": _tonnes(lot.kg),
        "ready": _clock(lot.ready),
        "deadline": _clock(lot.deadline, lot.ready),
        "priority": lot.priority,
        "late_cost": lot.late_cost,
        "hold_cost": lot.hold_cost,
        "density": lot.density,
        "not_on": lot.not_on,
    }


def _trip(trip: Trip) -> Cells:
    return {
        "trip": trip.name,
        "stop": trip.stop,
        "route": trip.route,
        "leg": trip.leg_km,
        "leg_time": trip.leg_minutes,
        "ground_time": trip.ground_minutes,
        "stop_cost": trip.stop_cost,
    }


def _terms(terms: FreighterTerms) -> Cells:
    return {
        "freighter": terms.freighter,
        "route": terms.route,
        "available": terms.available,
        "capacity": _tonnes(terms.capacity_kg),
        "fixed_cost": terms.fixed_cost,
    }


def _pin(pin: Pin) -> Cells:
    return {
        "carrier": pin.carrier,
        "route": pin.route,
        "class": pin.mail_class,
        "weight": _tonnes(pin.kg),
        "trip": pin.trip,
    }


def _tonnes(kg: int | None) -> float | None:
    return None if kg is None else kg / 1000


def _clock(minutes: int | None, not_before: int | None = None) -> Clock | None:
    """With +0 where it would otherwise be read as the next day's."""
    if minutes is None:
        return None
    clock = clock_at(minutes)
    return clock if clock.minutes(not_before) == minutes else replace(clock, day=0)
