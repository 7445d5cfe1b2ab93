"""Where a trip is no better than flying direct to one of its ends, the freighter flies direct."""

from contextlib import suppress

from solver.loading.general.general_loader import GeneralLoader
from solver.loading.loader import SAME_WEIGHT, Allocation, Loader, sorties_in
from solver.model.stopping import Checkpoint, Interrupted
from solver.search.incumbent import SAME_COST


def without_needless_stops(loader: Loader, allocation: Allocation, checkpoint: Checkpoint) -> Allocation:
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
    for route in loader.itineraries[lane].route_names:
        direct = loader.lane_of.get(loader.day.problem.itinerary(route))
        if direct is not None and loader.serves[direct, kind]:
            patterns, place = list(allocation), allocation[lane].index(kind)
            patterns[lane] = allocation[lane][:place] + allocation[lane][place + 1 :]
            patterns[direct] = tuple(sorted((*allocation[direct], kind)))
            then = group.value(group.pattern_in(patterns), checkpoint)
            if then.cost <= now.cost * (1 + SAME_COST) and (then.shortfall <= now.shortfall + SAME_WEIGHT).all():
                return tuple(patterns)
    return allocation
