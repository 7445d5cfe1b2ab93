"""Changes that an operator makes to a plan, and where a load could go instead.

A changed plan may break rules; `assess` says which.
"""

from dataclasses import dataclass, replace

from solver.loading.remaining_day import RemainingDay, stowage_of
from solver.model.plan import Load, Plan
from solver.model.problem import Flight, LotKey, Pin, Problem
from solver.replanning.reloading import reloaded
from solver.rules.assessment import assess
from solver.rules.rulebook import Rulebook


def with_load(plan: Plan, load: Load) -> Plan:
    """Set how much of one lot rides one carrier. Zero takes it off."""
    place = load.carrier, load.lot_key
    loads = [load if (old.carrier, old.lot_key) == place else old for old in plan.loads]
    loads = [*dict.fromkeys([*loads, load])]
    return Plan(tuple(kept for kept in loads if kept.kg or kept.carrier != load.carrier))


def carriers_reaching(problem: Problem, plan: Plan, lot: LotKey) -> dict[str, str | None]:
    """The carriers on which a load of this lot may be set, each with the trip that the load must name.

    A freighter that flies keeps its way. An idle one goes direct if it may, and else by the first trip that it may fly.
    """
    route, rules, flown = lot[0], Rulebook(problem), assess(problem, plan).itineraries(problem)
    ways = [way for way in problem.itineraries if route in way.route_names]
    reaching: dict[str, str | None] = {}
    for name, carrier in problem.carrier_named.items():
        if isinstance(carrier, Flight):
            possible = [problem.itinerary(carrier.route)]
        elif name in flown:
            possible = [flown[name]]
        else:
            possible = [way for way in ways if not any(rules.forbidding(carrier, way))]
        if carrier.operates and possible and possible[0] in ways:
            reaching[name] = possible[0].trip_name
    # Whatever has the lot aboard is listed too, so that a wrong load can be taken off.
    aboard = (load for load in plan.loads if load.lot_key == lot and load.carrier in problem.carrier_named)
    return reaching | {load.carrier: load.trip for load in aboard if load.carrier not in reaching}


def reroute(problem: Problem, plan: Plan, freighter: str, route: str | None, trip: str | None = None) -> Plan:
    """Send a freighter to a route or on a trip, or ground it, and reload the routes that it leaves and joins."""
    day, flown = RemainingDay(problem), assess(problem, plan).itineraries(problem)
    left, joined = flown.pop(freighter, None), None if route is None else problem.itinerary(route, trip)
    if joined is not None:
        flown[freighter] = joined
    affected = problem.tied_routes(
        [name for one in (left, joined) if one for name in one.route_names],
        (*flown.values(), *day.pinned_freighters.values()),
    )

    not_free = flown.keys() - {one.name for one in day.free_freighters}
    plan = reloaded(day, plan, flown, affected, must_fly={freighter, *not_free})
    if joined is not None and day.pinned_freighters.get(freighter, joined) is not joined:
        return Plan((*plan.loads, Load(freighter, joined.route.name, None, 0, trip)))
    return plan


def pins_for_lock(problem: Problem, plan: Plan, minute: int) -> tuple[Pin, ...]:
    """Pins that fix what the plan has put on each carrier whose cut-off is before `minute`."""
    locked = replace(problem, locked_at=minute)
    return tuple(
        Pin(load.carrier, load.route, load.mail_class, load.kg or None, load.trip, load.via)
        for load in plan.loads
        if load.carrier in problem.carrier_named and locked.is_closed(problem.carrier_named[load.carrier])
    )


@dataclass(frozen=True, slots=True)
class Alternative:
    """A move that breaks no rule. `source` and `target` are the two loads after it."""

    source: Load
    target: Load
    plan: Plan
    extra_cost: float


def alternatives_for(problem: Problem, plan: Plan, load: Load, kg: int) -> list[Alternative]:
    """For `kg` of a load of a valid plan, the cheapest first. Pins on the two loads give way."""
    before, key = assess(problem, plan), load.lot_key
    if not 0 < kg <= load.kg or problem.is_closed(problem.carrier_named[load.carrier]):
        return []
    found = []
    for name, trip in carriers_reaching(problem, plan, key).items():
        if name == load.carrier or problem.is_closed(carrier := problem.carrier_named[name]):
            continue
        stowage, flown = stowage_of(plan), before.itineraries(problem)
        stowage[load.slot] -= kg
        stowage[name, key, None] += kg
        if not isinstance(carrier, Flight):
            flown.setdefault(name, problem.itinerary(load.route, trip))
        pins = tuple(pin for pin in problem.pins if not _fixes(pin, (name, load.carrier), key))
        freer = replace(problem, pins=pins)
        moved = RemainingDay(freer).plan_of(stowage, flown)
        if not (after := assess(freer, moved)).violations:
            source, target = replace(load, kg=load.kg - kg), Load(name, *key, stowage[name, key, None], trip)
            found.append(Alternative(source, target, moved, after.total_cost - before.total_cost))
    return sorted(found, key=lambda one: one.extra_cost)


def _fixes(pin: Pin, carriers: tuple[str, str], key: LotKey) -> bool:
    return pin.kg is not None and pin.carrier in carriers and (pin.route, pin.mail_class) == key
