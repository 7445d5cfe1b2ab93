"""What the Schedule does to a day's problem: it holds some freighters to a way, and keeps others on the ground."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from solver import Freighter, Load, Pin, Plan, Problem
from solver.model.problem import Duty

BOUND: tuple[Duty, ...] = "scheduled", "diverted", "called_up"
"""The duties of a freighter that flies a fixed way, even empty."""


def with_schedule(problem: Problem, filed: Mapping[str, Pin | None], restored: Collection[str | None]) -> Problem:
    """`filed` has None for a freighter that is to stay on the ground. One that is `restored` for the day is a spare.

    Each bound freighter has a pin with no weight, so that it keeps its way when its pinned loads are moved off.
    """
    if not filed:
        return problem
    pinned = {pin.carrier: pin for pin in sorted(problem.pins, key=lambda pin: pin.kg is None)}
    fleet, added = [], []
    for one in problem.freighters:
        own, way = pinned.get(one.name), filed.get(one.name)
        duty: Duty | None
        if way:
            duty = "scheduled" if own is None or goes_same_way(own, way.route, way.trip) else "diverted"
        elif not one.operates:
            duty = None
        elif one.name not in filed or one.name in restored:
            duty = "spare"
        else:
            duty = "called_up" if own else "grounded"
        if own and duty != "scheduled":
            way = Pin(one.name, own.unloaded_at, trip=own.trip)
        if way and duty in BOUND and one.operates and (own is None or own.kg is not None):
            added.append(way)
        fleet.append(replace(one, duty=duty, operates=one.operates and duty != "grounded"))
    return replace(problem, freighters=tuple(fleet), pins=(*problem.pins, *added))


def goes_same_way(fixed: Pin | Load, route: str | None, trip: str | None) -> bool:
    return fixed.trip == trip and (trip is not None or fixed.unloaded_at == route)


def duty_of(problem: Problem, name: str) -> Duty | None:
    return carrier.duty if isinstance(carrier := problem.carrier_named.get(name), Freighter) else None


def empty_flights(problem: Problem) -> dict[str, Load]:
    """For each bound freighter, the load by which a plan says that it flies with no mail."""
    ways = (pin for pin in problem.pins if pin.kg is None and duty_of(problem, pin.carrier) in BOUND)
    return {pin.carrier: Load(pin.carrier, pin.unloaded_at, None, 0, pin.trip) for pin in ways}


def with_empty_flights(problem: Problem, plan: Plan) -> Plan:
    """A bound freighter whose last load was taken off still flies, and so is still listed."""
    listed = {load.carrier for load in plan.loads}
    missing = [load for name, load in empty_flights(problem).items() if name not in listed]
    return Plan((*plan.loads, *missing)) if missing else plan
