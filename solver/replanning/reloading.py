"""Loads some routes of a plan again, and leaves the others as they are."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence

from solver.loading.general.final_loads import load_routes
from solver.loading.remaining_day import RemainingDay, Stowage, stowage_of
from solver.model.plan import Plan
from solver.model.problem import Itinerary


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
    kept = +(earlier if keep is None else stowage_of(keep))
    stowage.update(load_routes(day, routes, sent, kept, at_any_cost=keep is not None).stowage)
    return day.plan_of(stowage, {name: to for name, to in flown.items() if name not in day.pinned_freighters}, must_fly)


def routes_tied_to(routes: Iterable[str], flown: Collection[Itinerary]) -> list[str]:
    """These routes, and those that share a freighter with any of them, however indirectly."""
    return tied_to(routes, [itinerary.route_names for itinerary in flown])


def tied_to(routes: Iterable[str], ties: Collection[Sequence[str]]) -> list[str]:
    tied = list(dict.fromkeys(routes))
    for route in tied:
        tied += {name: None for tie in ties if route in tie for name in tie if name not in tied}
    return tied
