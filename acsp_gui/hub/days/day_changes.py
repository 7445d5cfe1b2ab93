"""What Day changes and the lock do to a day's problem: extra flights, delays, and which pins are the lock's."""

import math
from collections.abc import Container, Iterable, Mapping
from dataclasses import replace
from typing import Any

from acsp_gui.hub.tables.cell import Clock
from acsp_gui.hub.tables.columns import DAY_CHANGES, PINS, SETTINGS
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.text import fold
from solver import Flight, Freighter, Pin, Problem


def amount_set(dataset: Dataset, setting: str) -> float:
    """For the settings that are no part of a problem, and so put no plan out of date."""
    values = (row.values.get("value") for row in dataset.rows(SETTINGS) if row.values.get("setting") == setting)
    return next((value for value in values if isinstance(value, float)), 0.0)


def extra_flights(
    rows: Iterable[tuple[int, Mapping[str, Any]]], routes: RouteNames, taken: Container[str]
) -> tuple[tuple[Flight, ...], list[int]]:
    """With the rows that make none, as their name is taken or they lack a known route, a capacity or a rate."""
    flights: dict[str, Flight] = {}
    refused = []
    for index, values in rows:
        if not any(key.startswith("extra_") for key in values):
            continue
        name, route = fold(values["carrier"]), routes.resolve(values.get("extra_route", ""))
        if name in taken or name in flights or route is None or not {"capacity", "extra_rate"} <= values.keys():
            refused.append(index)
            continue
        departs = values["extra_departs"].minutes() if "extra_departs" in values else None
        arrives = values["extra_arrives"].minutes(departs) if "extra_arrives" in values else None
        kg = math.floor(values["capacity"] * 1000 + 1e-6)
        flights[name] = Flight(values["carrier"], route, kg, 0.0, values["extra_rate"], "air", departs, arrives)
    return tuple(flights.values()), refused


def with_delays(
    problem: Problem, dataset: Dataset, changed: Mapping[int, str | None], pins: Mapping[int, Pin]
) -> tuple[Problem, dict[int, Pin], set[int]]:
    """With the pins that still hold, by row, and the rows of all that the lock made.

    A pin of the lock lapses once its carrier is open again. One with no mark is the lock's if it fixes a weight on a
    closed carrier.
    """
    times = {
        name: time
        for index, name in changed.items()
        if isinstance(time := dataset.rows(DAY_CHANGES)[index].values.get("delayed_to"), Clock)
    }
    later = delayed(problem, times)
    holding, by_lock = {}, set()
    for index, pin in pins.items():
        carrier, values = problem.carrier_named.get(pin.carrier), dataset.rows(PINS)[index].values
        if carrier and values.get("by_lock", pin.kg is not None and problem.is_closed(carrier)):
            by_lock.add(index)
            if _lapses(later, pin, was_delayed=pin.carrier in times):
                continue
        holding[index] = pin
    return (later if len(holding) == len(pins) else replace(later, pins=tuple(holding.values()))), holding, by_lock


def delayed(problem: Problem, times: Mapping[str | None, Clock]) -> Problem:
    if not times:
        return problem
    return replace(
        problem,
        freighters=tuple(_delayed(one, times.get(one.name)) for one in problem.freighters),
        flights=tuple(_delayed_flight(one, times.get(one.name)) for one in problem.flights),
    )


def misses_deadline(problem: Problem, pin: Pin) -> bool:
    """Whether the pinned mail would arrive late, and may not."""
    lot = problem.lot_keyed.get((pin.route, pin.mail_class))
    if not pin.kg or lot is None or lot.late_cost is not None or pin.trip not in (None, *problem.trip_itineraries):
        return False
    return problem.itinerary(pin.route, pin.trip).is_late(lot, problem.carrier_named[pin.carrier])


def has_left(problem: Problem, name: str) -> bool:
    carrier = problem.carrier_named[name]
    return problem.is_closed(carrier) and (carrier.departs or 0) <= (problem.locked_at or 0)


def _lapses(problem: Problem, pin: Pin, *, was_delayed: bool) -> bool:
    if not problem.is_closed(problem.carrier_named[pin.carrier]):
        return True
    return was_delayed and not has_left(problem, pin.carrier) and misses_deadline(problem, pin)


def _delayed(freighter: Freighter, time: Clock | None) -> Freighter:
    return freighter if time is None else replace(freighter, departs=time.minutes(freighter.departs))


def _delayed_flight(flight: Flight, time: Clock | None) -> Flight:
    if time is None:
        return flight
    departs = time.minutes(flight.departs)
    if flight.arrives is None or flight.departs is None:
        return replace(flight, departs=departs)
    return replace(flight, departs=departs, arrives=flight.arrives + departs - flight.departs)
