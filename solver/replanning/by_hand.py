"""Changes that an operator makes to a plan, and where a load could go instead.

A changed plan may break rules; `assess` says which.
"""

from collections import Counter
from dataclasses import dataclass, replace

from solver.loading.remaining_day import RemainingDay, stowage_of
from solver.model.plan import Load, Plan
from solver.model.problem import Flight, Itinerary, LotKey, Pin, Problem
from solver.replanning.reloading import reloaded, ways_in
from solver.rules.assessment import assess
from solver.rules.rulebook import Rulebook


def with_load(plan: Plan, load: Load) -> Plan:
    """Set how much of one lot rides one carrier by one gateway. Zero takes it off."""
    loads = [load if old.slot == load.slot else old for old in plan.loads]
    loads = [*dict.fromkeys([*loads, load])]
    return Plan(tuple(kept for kept in loads if kept.kg or kept.carrier != load.carrier))


def possible_loads(problem: Problem, plan: Plan, lot: LotKey) -> list[Load]:
    """A load of nothing for each carrier and gateway by which this lot can reach its route.

    A freighter that flies keeps its way. An idle one goes direct if it may, and else by the first trip that it may fly.
    """
    rules, flown, loads = Rulebook(problem), assess(problem, plan).itineraries(problem), {}
    for via in (None, *problem.transfers_to.get(lot[0], ())):
        place = via or lot[0]
        ways = [way for way in problem.itineraries if place in way.route_names]
        for name, carrier in problem.carrier_named.items():
            if isinstance(carrier, Flight):
                way: Itinerary | None = problem.itinerary(carrier.route)
            else:
                way = flown.get(name) or next((one for one in ways if not rules.forbidding(carrier, one)), None)
            if carrier.operates and way and place in way.route_names:
                loads[name, via] = Load(name, *lot, 0, way.trip_name, via)
    # Whatever has the lot aboard is listed too, so that a wrong load can be taken off.
    for load in plan.loads:
        if load.lot_key == lot and load.carrier in problem.carrier_named:
            loads.setdefault((load.carrier, load.via), replace(load, kg=0))
    return list(loads.values())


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
    extra_cost: float
    contract_cost: float = 0.0
    """The part of `extra_cost` that is the price of being further below the contracts' targets, or less far."""


def alternatives_for(problem: Problem, plan: Plan, load: Load, kg: int) -> list[Alternative]:
    """For `kg` of a load of a valid plan, the cheapest first. Pins on the two loads give way."""
    if not 0 < kg <= load.kg or problem.is_closed(problem.carrier_named[load.carrier]):
        return []
    aboard, source, found = stowage_of(plan), replace(load, kg=load.kg - kg), []
    rules = Rulebook(problem)
    flown = Counter(assess(problem, plan).carrier_kg if rules.commitments else {})
    for empty in possible_loads(problem, plan, load.lot_key):
        if empty.slot != load.slot and not problem.is_closed(problem.carrier_named[empty.carrier]):
            target = replace(empty, kg=aboard[empty.slot] + kg)
            if (cost := _cost_of_move(problem, plan, source, target)) is not None:
                moved = flown + Counter({target.carrier: kg}) - Counter({source.carrier: kg})
                behind = rules.behind(moved) - rules.behind(flown)
                found.append(Alternative(source, target, cost + behind, behind))
    return sorted(found, key=lambda one: one.extra_cost)


def _cost_of_move(problem: Problem, plan: Plan, source: Load, target: Load) -> float | None:
    """None if it breaks a rule. Only the two carriers and the route's mail are judged, without the contracts."""

    def is_near(one: Load | Pin) -> bool:
        return one.carrier in (source.carrier, target.carrier) or one.route == source.route

    near, pins = Plan(tuple(filter(is_near, plan.loads))), tuple(filter(is_near, problem.pins))
    named: list[Load | Pin] = [*near.loads, *pins, target]
    names, routes = {one.carrier for one in named}, {one.route for one in named}
    part = replace(
        problem,
        flights=tuple(one for one in problem.flights if one.name in names),
        lots=tuple(lot for lot in problem.lots if lot.route in routes),
        pins=pins,
        contracts=(),
    )
    kept = (pin for pin in pins if pin.kg is None or pin.slot not in (source.slot, target.slot))
    pinned = replace(part, pins=(*kept, *pins_for_move(problem, source, target)))
    after = assess(pinned, with_load(with_load(near, source), target))
    return None if after.violations else after.total_cost - assess(part, near).total_cost


def pins_for_move(problem: Problem, source: Load, target: Load) -> list[Pin]:
    """In place of those on the two loads. All are of at least, so that later mail is never kept off free space."""
    still_pinned = replace(source, kg=min(source.kg, problem.pinned_weights.get(source.slot, 0)))
    loads = [target, still_pinned] if source.kg and source.slot in problem.pinned_weights else [target]
    return [Pin(one.carrier, *one.lot_key, one.kg, one.trip, one.via, at_least=True) for one in loads]


def with_move(problem: Problem, plan: Plan, move: Alternative) -> Plan:
    day, moved = RemainingDay(problem), with_load(with_load(plan, move.source), move.target)
    flown = ways_in(day, moved)
    return day.plan_of(stowage_of(moved), flown, must_fly=flown)
