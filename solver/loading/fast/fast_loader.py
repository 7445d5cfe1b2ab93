"""The fast path's loader: each route by itself, with no linear program."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

import numpy as np

from solver.loading.fast.lane_loads import fill, lane_value, least_left
from solver.loading.fast.network import Lane, LaneNetwork, Space
from solver.loading.fast.pattern_costs import PatternCosts
from solver.loading.loader import Allocation, Loader, Loading, Pattern
from solver.loading.remaining_day import RemainingDay, Stowage
from solver.model.arrays import Floats, Ints
from solver.model.problem import Freighter
from solver.model.stopping import Checkpoint, Interrupted, never

_DEARER = 1 + 1e-9
"""Equal prices can differ in their last bits when one is a rate and the other is by t·km."""


class FastLoader(Loader):
    """Making one raises `UnfitDayError` on a day that needs the general model."""

    def __init__(self, day: RemainingDay, checkpoint: Checkpoint = never) -> None:
        self.network = network = LaneNetwork(day, checkpoint)
        super().__init__(day, [lane.itinerary for lane in network.lanes], network.kinds)
        self.costs = PatternCosts(network, checkpoint)
        self.groups = [[lane] for lane in range(len(network.lanes))]
        self.serves, self.whole_loads = self.costs.serves, True
        floor = self.costs.floor.copy()
        # Where some cuts are missing, space that is needed can look spare, and the floor higher than it is.
        for lane in () if self.costs.exact else range(len(floor)):
            checkpoint()
            floor[lane] = least_left(network, lane)
        self._floor = floor.sum(axis=0).tolist()
        self._loaded: dict[tuple[int, Pattern], tuple[float, Floats]] = {}

    def values(self, allocation: Allocation, checkpoint: Checkpoint = never) -> tuple[Floats, Floats]:
        if self.costs.exact:
            return self.costs.of(allocation)
        for key in enumerate(allocation):
            if key not in self._loaded:
                checkpoint()
                self._loaded[key] = lane_value(self.network, *key)
        values = [self._loaded[key] for key in enumerate(allocation)]
        return np.array([cost for cost, _ in values]), np.array([shortfall for _, shortfall in values])

    def totals(self, lanes: Ints, kinds: Ints, checkpoint: Checkpoint) -> tuple[Floats, Floats]:
        """In one array pass, over just the lanes that a row sends a freighter to."""
        rows, freighters = np.nonzero(lanes >= 0)
        keys = rows * len(self.itineraries) + lanes[rows, freighters]
        order = keys.argsort(kind="stable")
        pairs, starts, sizes = np.unique(keys[order], return_index=True, return_counts=True)
        patterns = np.full((len(pairs), sizes.max(initial=0)), self.costs.no_kind)
        places = np.arange(len(pairs)).repeat(sizes)
        patterns[places, np.arange(len(keys)) - starts[places]] = kinds[freighters[order]]
        row, lane = np.divmod(pairs, len(self.itineraries))
        cost, shortfall = self.costs.evaluate(lane, patterns, checkpoint)

        grounded_cost, grounded_shortfall = self._grounded_values
        left = np.tile(grounded_shortfall.sum(axis=0), (len(lanes), 1))
        np.add.at(left, row, shortfall - grounded_shortfall[lane])
        return grounded_cost.sum() + np.bincount(row, cost - grounded_cost[lane], len(lanes)), left

    @cached_property
    def _grounded_values(self) -> tuple[Floats, Floats]:
        return self.costs.of(self.grounded)

    def dearest(self) -> tuple[float, float]:
        costs = self.costs
        kilogram = max(costs.tier_price.max(initial=0), costs.kind_price.max(initial=0))
        kilogram += costs.fees.dearest if costs.fees else 0.0
        return kilogram, costs.fixed_cost.max(initial=0) + kilogram * costs.capacity.max()

    def least_shortfall(self, more_urgent: Sequence[float]) -> float:
        return float(self._floor[len(more_urgent)])

    def load(self, sent: Sequence[Sequence[Freighter]], keep: Stowage, checkpoint: Checkpoint) -> Loading:
        stowage: Stowage = Counter()
        for lane, freighters in enumerate(sent):
            mail = self.network.lanes[lane]
            spaces = self.network.spaces(lane, freighters)
            # Once time is up, the search's own loads are at hand for just these spaces.
            with suppress(Interrupted):
                if len(mail.lots) > 1:
                    checkpoint()
                    spaces = _without_spare(mail, spaces)
            stowage.update(fill(mail, spaces, keep, checkpoint))
        return Loading(stowage)


def _without_spare(lane: Lane, spaces: list[Space]) -> list[Space]:
    """Less those that no best loading uses, as each of their lots has cheaper room for all the lane's mail."""
    if len(spaces) < 3:
        return spaces
    wanted = [sum(lot.kg for lot in lane.lots)] * len(lane.lots)
    unsated, needed, price_reached = (1 << len(lane.lots)) - 1, set(), 0.0
    for price, kg, name, lots in sorted(
        (price, kg, one.carrier, one.lots) for one in spaces for kg, price in one.tiers
    ):
        if price > price_reached * _DEARER:
            unsated, price_reached = sum(1 << bit for bit, kg in enumerate(wanted) if kg > 0), price
        if lots & unsated:
            needed.add(name)
            wanted = [left - kg * (lots >> bit & 1) for bit, left in enumerate(wanted)]
    return [space for space in spaces if space.carrier in needed]
