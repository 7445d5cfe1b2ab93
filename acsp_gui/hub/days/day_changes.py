"""What Day changes and the lock do to a day's problem: delays, and which pins are the lock's."""

from collections.abc import Mapping
from dataclasses import replace

from acsp_gui.hub.tables.cell import Clock
from acsp_gui.hub.tables.columns import DAY_CHANGES, PINS, DayChangeRow
from acsp_gui.hub.tables.dataset import Dataset
from solver import Flight, Freighter, Pin, Problem


def is_extra_flight(row: DayChangeRow) -> bool:
    return any(cell is not None for cell in (row.extra_route, row.extra_rate, row.extra_departs, row.extra_arrives))


def with_delays(
    problem: Problem, dataset: Dataset, changed: Mapping[int, str | None], pins: Mapping[int, Pin]
) -> tuple[Problem, dict[int, Pin], set[int]]:
    """With the pins that still hold, by row, and the rows of all that the lock made.

    A pin of the lock lapses once its carrier is open again. One with no mark is the lock's if it fixes a weight on a
    closed carrier.
    """
    changes = dataset.rows(DAY_CHANGES)
    times = {name: time for index, name in changed.items() if (time := changes[index].delayed_to) is not None}
    later = delayed(problem, times)
    holding, by_lock = {}, set()
    for index, pin in pins.items():
        carrier, marked = problem.carrier_named.get(pin.carrier), dataset.rows(PINS)[index].by_lock
        if carrier and (pin.kg is not None and problem.is_closed(carrier) if marked is None else marked):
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
    """Whether the pinned mail would arrive late, after any road leg, and may not."""
    lot = problem.lot_via((pin.route, pin.mail_class), pin.via)
    if not pin.kg or lot is None or lot.late_cost is not None or pin.trip not in (None, *problem.trip_itineraries):
        return False
    return problem.itinerary(pin.unloaded_at, pin.trip).is_late(lot, problem.carrier_named[pin.carrier])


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
