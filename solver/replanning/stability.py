"""A re-plan keeps the earlier routes wherever that costs no more, and moves nothing to save less than a set amount."""

from collections import Counter
from collections.abc import Container, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

import numpy as np

from solver.loading.loader import SAME_WEIGHT, Allocation, Loader
from solver.loading.remaining_day import RemainingDay, stowage_of
from solver.model.plan import Plan
from solver.model.problem import connected_routes
from solver.model.stopping import Checkpoint, Interrupted
from solver.replanning.reloading import reloaded
from solver.rules.assessment import assess
from solver.search.incumbent import SAME_COST

_MOST_SETS = 20_000
"""About a fifth of a second's work."""


def restore_ties(loader: Loader, allocation: Allocation, earlier: Allocation, checkpoint: Checkpoint) -> Allocation:
    """Give sets of groups their earlier patterns back, where the fleet allows it and the plan gets no worse."""
    patterns = list(allocation)
    changed = [at for at, lanes in enumerate(loader.groups) if any(patterns[lane] != earlier[lane] for lane in lanes)]
    if not changed:
        return allocation
    with suppress(Interrupted):
        cost, shortfall = loader.values(allocation, checkpoint)
        old_cost, old_shortfall = loader.values(earlier, checkpoint)
        dearer, more_left, rounding = old_cost - cost, old_shortfall - shortfall, SAME_COST * cost.sum()
        for groups in _sets(changed):
            checkpoint()
            if dearer[groups].sum() > rounding or np.any(more_left[groups].sum(axis=0) > SAME_WEIGHT):
                continue
            restored = patterns.copy()
            for lane in (lane for group in groups for lane in loader.groups[group]):
                restored[lane] = earlier[lane]
            if loader.idle(restored).min() >= 0:
                patterns, dearer[groups], more_left[groups] = restored, 0, 0
    return tuple(patterns)


def _sets(groups: list[int]) -> list[list[int]]:
    """All of them, then each alone, then pairs and triples as far as there is time for."""
    sets = [groups]
    for size in (1, 2, 3):
        if len(groups) ** size <= _MOST_SETS:
            sets += map(list, combinations(groups, size))
    return sets


def without_petty_moves(
    day: RemainingDay, earlier: Plan, best: Plan, least_saving: float, checkpoint: Checkpoint
) -> Plan:
    """Each set of routes that share freighters or road legs is judged by itself. It goes back as far as it can to the
    earlier plan, if that strands no more and costs less than `least_saving` more."""
    # With all its transfers a network is one set, in which one real saving would let every petty one through.
    used = {(one.via, one.route) for one in (*earlier.loads, *best.loads)}
    used |= {(pin.via, pin.route) for pin in day.problem.pins}
    transfers = tuple(one for one in day.problem.transfers if (one.gateway, one.route) in used)
    if transfers != day.problem.transfers:
        day = RemainingDay(replace(day.problem, transfers=transfers))
    problem, plan, judged = day.problem, best, assess(day.problem, best)
    free = {freighter.name: freighter for freighter in day.free_freighters}
    before = {
        name: itinerary
        for name, itinerary in assess(problem, earlier).itineraries(problem).items()
        if name in free and not day.rules.forbidding(free[name], itinerary)
    }
    after = judged.itineraries(problem)
    ties = [
        [route for flown in (before, after) if name in flown for route in flown[name].route_names]
        for name in before | after
    ]
    ties += ([one.gateway, one.route] for one in problem.transfers)
    # Mail may have changed places on a contract's flights, so its routes go back together first, and then one by one.
    rounds = [[*ties, *problem.ties], ties] if problem.contracts_in_force else [ties]
    with suppress(Interrupted):
        for routes in (one for own in rounds for one in _upset_sets(earlier, best, own, problem.route_named)):
            checkpoint()
            elsewhere = {name: to for name, to in judged.itineraries(problem).items() if to.route.name not in routes}
            flown = elsewhere | {name: to for name, to in before.items() if to.route.name in routes}
            # Loading offers no way that costs more than holding the mail, so the earlier loads are also tried whole.
            as_before = Counter({slot: kg for slot, kg in stowage_of(plan).items() if slot[1][0] not in routes})
            as_before.update({slot: kg for slot, kg in stowage_of(earlier).items() if slot[1][0] in routes})
            free_ways = {name: to for name, to in flown.items() if name in free}
            limit = judged.total_cost + least_saving
            for trial in (reloaded(day, plan, flown, routes, keep=earlier), day.plan_of(as_before, free_ways)):
                tried = assess(problem, trial)
                as_good = tried.shortfall <= judged.shortfall and tried.total_cost < limit
                if as_good and not tried.violations and _taken_off(earlier, trial) < _taken_off(earlier, plan):
                    plan, judged = trial, tried
    return plan


def _upset_sets(earlier: Plan, plan: Plan, ties: list[list[str]], known: Container[str]) -> Iterator[list[str]]:
    seen: set[str] = set()
    for _, (route, _), _ in stowage_of(earlier) - stowage_of(plan):
        if route not in seen and route in known:
            seen.update(routes := connected_routes([route], ties))
            yield routes


def _taken_off(earlier: Plan, plan: Plan) -> int:
    return (stowage_of(earlier) - stowage_of(plan)).total()
