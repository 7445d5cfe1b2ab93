"""The heuristics that suit a day's loader: a greedy start, a local search, and flying direct where that is no worse."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import TypeGuard, cast

import numpy as np

from solver.loading.choice import loader_for
from solver.loading.fast.fast_loader import FastLoader
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.general.shared_days import SharedDays
from solver.loading.linear_program import UnsolvedError
from solver.loading.loader import SAME_WEIGHT, Allocation, Loader, Pattern, sorties_in
from solver.loading.remaining_day import RemainingDay
from solver.model.stopping import Checkpoint, Interrupted
from solver.search.day_relaxations import relax_days_together, relax_each_day
from solver.search.group_search import GroupSearch
from solver.search.incumbent import SAME_COST, Incumbent
from solver.search.local_search import LocalSearch
from solver.search.monitor import GREEDY_GRACE
from solver.search.region_search import round_relaxations

_LEAST_GAIN = 1e-6
"""CNY. A chosen floor, so that no freighter is sent for a gain that is only rounding."""
_MEAN_DAY_ROUNDS, _MEAN_DAY_ITERATIONS = 4, 4
"""Its plan is tried as a schedule after each round."""


def on_fast_path(best: Incumbent[Loader]) -> TypeGuard[Incumbent[FastLoader]]:
    return isinstance(best.loader, FastLoader)


def improver_of(best: Incumbent[Loader], rng: np.random.Generator) -> LocalSearch | GroupSearch:
    return LocalSearch(best, rng) if on_fast_path(best) else GroupSearch(cast(Incumbent[GeneralLoader], best), rng)


def start_from(best: Incumbent[Loader], earlier: Allocation) -> None:
    """Offer the first plans. The general model's greedy start is slow, and far too slow for a large group."""
    loader, checkpoint = best.loader, best.monitor.allowing(GREEDY_GRACE)
    if loader.has_large_group:
        best.offer(earlier)
        round_relaxations(cast(Incumbent[GeneralLoader], best), checkpoint)
        return
    for origin in dict.fromkeys((earlier, *([loader.grounded] if on_fast_path(best) else []))):
        best.offer(launch_greedily(loader, origin, checkpoint, on_the_way=best.offer))
    best.report()


def start_from_mean_day(best: Incumbent[GeneralLoader], shared: SharedDays, rng: np.random.Generator) -> None:
    """A good plan for the mean day is a good schedule, and far quicker to find."""
    loader, monitor, bounded = best.loader, best.monitor, None
    mean = Incumbent(loader_for(RemainingDay(shared.mean_day()), monitor.check), monitor.silenced())
    start_from(mean, mean.loader.grounded)
    search, lane_of = (
        improver_of(mean, rng),
        {(way.route.name, way.trip_name): at for way, at in loader.lane_of.items()},
    )
    for iterations in (0, *[_MEAN_DAY_ITERATIONS] * _MEAN_DAY_ROUNDS):
        search.work_on_best(iterations)
        sent = zip(mean.loader.itineraries, mean.loader.name_freighters(mean.allocation, {}), strict=True)
        lanes = {one.name: lane_of.get((way.route.name, way.trip_name)) for way, own in sent for one in own}
        best.offer(loader.allocation_of(lanes))
        best.report_now_and_then()
        if bounded != (bounded := best.shortfall):
            relax_each_day(best, len(shared.days))
            best.report_now_and_then()
    if loader.has_large_group:
        with suppress(UnsolvedError):
            relax_days_together(best)


def launch_greedily(
    loader: Loader,
    allocation: Allocation,
    checkpoint: Checkpoint,
    *,
    only_for_shortfall: bool = False,
    on_the_way: Callable[[Allocation], object] = lambda allocation: None,
) -> Allocation:
    """A quick first allocation: send idle freighters where they gain the most.

    When interrupted, it returns what it has launched so far. The slower kind shows its steps `on_the_way`.
    """
    patterns = list(allocation)
    with suppress(Interrupted):
        if isinstance(loader, FastLoader):
            _send_in_rounds(loader, patterns, checkpoint, only_for_shortfall)
        else:
            assert isinstance(loader, GeneralLoader)
            for launched in _launch_one_by_one(loader, patterns, checkpoint, only_for_shortfall):
                on_the_way(launched)
    return tuple(patterns)


def _send_in_rounds(
    loader: FastLoader, patterns: list[Pattern], checkpoint: Checkpoint, only_for_shortfall: bool
) -> None:
    """Each round, every lane whose gain is at least half the best one takes a freighter."""
    costs, no_kind = loader.costs, loader.costs.no_kind
    weights, idle = loader.shortfall_weights(), loader.idle(patterns)
    gain = np.zeros((len(patterns), no_kind))
    changed = list(range(len(patterns)))
    while changed and idle.any():
        checkpoint()
        options = np.append(np.flatnonzero(idle), no_kind)
        present = costs.padded([patterns[lane] for lane in changed]).repeat(len(options), axis=0)
        kinds = np.column_stack([present, np.tile(options, len(changed))])
        cost, short = costs.evaluate(np.repeat(changed, len(options)), kinds, checkpoint)
        cost, short = cost.reshape(len(changed), -1), (short @ weights).reshape(len(changed), -1)
        rescued, saved = short[:, -1:] - short[:, :-1], cost[:, -1:] - cost[:, :-1]
        worth = rescued + saved * (rescued > 0 if only_for_shortfall else 1)
        gain[np.array(changed)[:, None], options[:-1]] = worth
        gain[:, idle == 0] = 0

        best = gain.max(axis=1)
        enough = max(best.max() / 2, _LEAST_GAIN)
        changed = []
        for lane in np.argsort(-best, kind="stable")[: np.count_nonzero(best >= enough)].tolist():
            kind = int((gain[lane] * (idle > 0)).argmax())
            if idle[kind] and gain[lane, kind] >= enough:
                idle[kind] -= 1
                patterns[lane] = tuple(sorted((*patterns[lane], kind)))
                changed.append(lane)


def _launch_one_by_one(
    loader: GeneralLoader, patterns: list[Pattern], checkpoint: Checkpoint, only_for_shortfall: bool
) -> Iterator[Allocation]:
    """The allocation after each launch. One seldom gains more for company, so only the likeliest is valued again."""
    idle = loader.idle(patterns)
    no_change = (0,) * loader.day.level_count

    def change(lane: int, kind: int) -> tuple[tuple[int, ...], float]:
        group = loader.group_of[lane]
        now = group.pattern_in(patterns)
        then = tuple(
            tuple(sorted((*own, kind))) if at == lane else own for at, own in zip(group.lanes, now, strict=True)
        )
        before, after = group.value(now, checkpoint), group.value(then, checkpoint)
        more_left = ((after.shortfall - before.shortfall) / (10 * SAME_WEIGHT)).round()
        return tuple(more_left.astype(int).tolist()), after.cost - before.cost

    def has_room_to_gain(lane: int) -> bool:
        group = loader.group_of[lane]
        short = group.value(group.pattern_in(patterns), checkpoint).shortfall
        return not only_for_shortfall or bool((short > group.floor + SAME_WEIGHT).any())

    members: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    for lane, kind in (choice for group in loader.parts for choice in group.launches):
        if idle[kind] and has_room_to_gain(lane):
            members[lane, loader.families[kind]].append(kind)
    queue = [(change(lane, kinds[0]), lane, family) for (lane, family), kinds in members.items()]
    heapq.heapify(queue)
    enough = (no_change, -float("inf") if only_for_shortfall else 0.0)
    while queue and queue[0][0] < enough:
        promised, lane, family = heapq.heappop(queue)
        if available := [kind for kind in members[lane, family] if idle[kind]]:
            kind = available[0]
            if (found := change(lane, kind)) <= promised:
                idle[kind] -= 1
                patterns[lane] = tuple(sorted((*patterns[lane], kind)))
                yield tuple(patterns)
            heapq.heappush(queue, (found, lane, family))


def without_needless_stops(loader: Loader, allocation: Allocation, checkpoint: Checkpoint) -> Allocation:
    """Where a trip is no better than flying direct to one of its ends, the freighter flies direct."""
    if not isinstance(loader, GeneralLoader):
        return allocation
    with suppress(Interrupted):
        for lane, kind in sorties_in(allocation):
            if loader.itineraries[lane].trip:
                allocation = _direct_if_no_worse(loader, allocation, lane, kind, checkpoint)
    return allocation


def _direct_if_no_worse(
    loader: GeneralLoader, allocation: Allocation, lane: int, kind: int, checkpoint: Checkpoint
) -> Allocation:
    group = loader.group_of[lane]
    now = group.value(group.pattern_in(allocation), checkpoint)
    routes = loader.itineraries[lane].route_names
    if group.is_large:  # Each trial is slow, so only a trip that unloads at just one end has one.
        loads = (group.model.loads.get(column) for column in now.kilograms)
        trip = loader.itineraries[lane].trip_name
        routes = list({load[2].unloaded_at for load in loads if load and load[1].trip_name == trip})
        routes = routes if len(routes) == 1 else []
    for route in routes:
        direct = loader.lane_of.get(loader.day.problem.itinerary(route))
        if direct is not None and loader.serves[direct, kind]:
            patterns, place = list(allocation), allocation[lane].index(kind)
            patterns[lane] = allocation[lane][:place] + allocation[lane][place + 1 :]
            patterns[direct] = tuple(sorted((*allocation[direct], kind)))
            then = group.value(group.pattern_in(patterns), checkpoint, group.vehicles_of(now))
            if then.cost <= now.cost * (1 + SAME_COST) and (then.shortfall <= now.shortfall + SAME_WEIGHT).all():
                return tuple(patterns)
    return allocation
