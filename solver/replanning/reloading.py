"""Loads some routes of a plan again, and leaves the others as they are."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from solver.loading.general.final_loads import load_routes
from solver.loading.remaining_day import RemainingDay, Stowage, stowage_of
from solver.model.plan import Assessment, Plan
from solver.model.problem import Itinerary, Problem
from solver.rules.assessment import assess


def reloaded(
    day: RemainingDay,
    plan: Plan,
    flown: Mapping[str, Itinerary],
    routes: Sequence[str],
    *,
    must_fly: Collection[str] = (),
    keep: Plan | None = None,
) -> Plan:
    """With the freighters where `flown` has them. Given `keep`, its loads stay wherever they can, even at a cost."""
    earlier, free = stowage_of(plan), {one.name: one for one in day.free_freighters}
    stowage: Stowage = Counter({place: kg for place, kg in earlier.items() if place[1][0] not in routes})
    stowage.update({place: kg for place, kg in stowage_of(day.pinned).items() if place[1][0] in routes})
    sent = [(free[name], to) for name, to in flown.items() if name in free and to.route.name in routes]
    kept = day.beyond_pins(plan if keep is None else keep)
    elsewhere: Counter[str] = Counter()
    for (name, _, _), kg in (stowage - stowage_of(day.pinned)).items() if day.owed else ():
        elsewhere[name] += kg
    stowage.update(load_routes(day, routes, sent, kept, at_any_cost=keep is not None, elsewhere=elsewhere).stowage)
    return day.plan_of(stowage, {name: to for name, to in flown.items() if name not in day.pinned_freighters}, must_fly)


def reloaded_at_best(problem: Problem, plan: Plan, freed: str | None = None) -> Assessment:
    """Every route is loaded again. Each freighter that operates keeps its way, but `freed` flies any way, or none."""
    day = RemainingDay(problem)
    free = {one.name: one for one in day.free_freighters}
    flown = {name: to for name, to in ways_in(day, plan).items() if name != freed}
    plans = [plan := reloaded(day, Plan(), flown, list(problem.route_named), must_fly=flown)]
    ties = [*flown.values(), *day.pinned_freighters.values()]
    if freed is not None and freed in free:
        for way in (way for way in problem.itineraries if not day.rules.forbidding(free[freed], way)):
            routes = problem.tied_routes(way.route_names, ties)
            plans.append(reloaded(day, plan, flown | {freed: way}, routes, must_fly=flown))
    return min((assess(problem, one) for one in plans), key=lambda judged: judged.rank)


def ways_in(day: RemainingDay, plan: Plan) -> dict[str, Itinerary]:
    """Where the plan sends each of the day's free freighters."""
    free = {freighter.name for freighter in day.free_freighters}
    return {
        load.carrier: day.problem.itinerary(load.unloaded_at, load.trip) for load in plan.loads if load.carrier in free
    }


def routes_sharing_freighters(problem: Problem, judged: Assessment, routes: Iterable[str]) -> list[str]:
    """These routes, and those that transfers, contracts and the plan's trips tie to them, however indirectly."""
    return problem.tied_routes(routes, (problem.trip_itineraries[trip] for trip in judged.freighter_trips.values()))


def part_of(problem: Problem, routes: Collection[str]) -> Problem:
    """The day of these routes alone, with the whole fleet."""
    return replace(
        problem,
        routes=tuple(one for one in problem.routes if one.name in routes),
        flights=tuple(flight for flight in problem.flights if flight.route in routes),
        lots=tuple(lot for lot in problem.lots if lot.route in routes),
        pins=tuple(pin for pin in problem.pins if pin.route in routes),
        trips=tuple(trip for trip in problem.trips if trip.stop in routes and trip.route in routes),
        freighter_terms=tuple(terms for terms in problem.freighter_terms if terms.route in routes),
        transfers=tuple(one for one in problem.transfers if one.gateway in routes and one.route in routes),
        contracts=tuple(one for one in problem.contracts if any(to in routes for to in problem.routes_of(one))),
    )
