"""A plan with some routes loaded again, on the carriers that go there already."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import replace

from solver.model.plan import Assessment, Plan
from solver.model.problem import Pin, Problem
from solver.model.result import Result
from solver.rules.assessment import assess
from solver.solving import solve


def joined_routes(problem: Problem, trips: Iterable[str], routes: Iterable[str]) -> set[str]:
    """These routes, and all that the trips tie to them, however indirectly."""
    joined, tied = set(routes), [problem.trip_itineraries[trip].route_names for trip in trips]
    while more := {route for ends in tied if not joined.isdisjoint(ends) for route in ends} - joined:
        joined |= more
    return joined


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
    )


def reloaded(
    changed: Problem,
    known: Result,
    routes: Iterable[str],
    stop: Callable[[], bool] | None = None,
    *,
    freed: str | None = None,
) -> Assessment:
    """The known plan on the changed day, with the routes and those joined to them loaded as well as can be.

    Every freighter keeps its way, but for `freed`, which may fly any among these routes.
    """
    routes = joined_routes(changed, known.assessment.freighter_trips.values(), routes)
    flown, part = known.assessment.itineraries(changed), part_of(changed, routes)
    going = tuple(
        one for one in changed.freighters if one.operates and one.name in flown and flown[one.name].route.name in routes
    )
    ways = {one.name: flown[one.name] for one in going if one.name != freed}
    sent = (Pin(name, way.route.name, trip=way.trip_name) for name, way in ways.items())
    alone = replace(part, freighters=going, pins=(*part.pins, *sent))
    kept = (load for load in known.plan.loads if load.route not in routes)
    return assess(changed, Plan((*kept, *solve(alone, "exact", stop=stop).plan.loads)))


def without_freighter(problem: Problem, name: str) -> Problem:
    fleet = tuple(replace(one, operates=False) if one.name == name else one for one in problem.freighters)
    return replace(problem, freighters=fleet, pins=tuple(pin for pin in problem.pins if pin.carrier != name))
