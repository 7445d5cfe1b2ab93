"""Where the fast path's master problem gets its patterns."""

from dataclasses import dataclass

import numpy as np

from solver.exact.by_lane.catalogue import Catalogue
from solver.exact.by_lane.knapsack import Knapsack
from solver.exact.by_lane.patterns import Listing, Patterns, PatternSource, Prices
from solver.loading.fast.fast_loader import FastLoader
from solver.model.arrays import Floats
from solver.search.incumbent import Incumbent

FEW_KINDS = 12
"""Up to this many, a catalogue that is not too long is quicker than the knapsack on a day of several lots a lane."""


def pattern_source(best: Incumbent[FastLoader]) -> PatternSource | None:
    """The knapsack takes the folded lanes, and a catalogue the rest. None when that would be too long."""
    costs, check = best.loader.costs, best.monitor.check
    if not costs.exact:
        return None
    few = len(costs.network.kinds) <= FEW_KINDS and any(len(lane.lots) > 1 for lane in costs.network.lanes)
    if few and (whole := Catalogue.build(costs, np.ones_like(costs.folded), check)) is not None:
        return whole
    if costs.folded.all():
        return Knapsack(costs, check)
    if few and not costs.folded.any():
        return None
    catalogue = Catalogue.build(costs, ~costs.folded, check)
    if catalogue is None or not costs.folded.any():
        return catalogue
    return _Combined((Knapsack(costs, check), catalogue), costs.no_kind)


@dataclass(frozen=True)
class _Combined:
    """Sources that have no lane in common."""

    sources: tuple[PatternSource, ...]
    no_kind: int

    def cheapest(self, prices: Prices, ceiling: Floats, most: int) -> Listing:
        parts = [source.cheapest(prices, ceiling, most) for source in self.sources]
        return Listing(
            Patterns.joined([part.patterns for part in parts], self.no_kind),
            np.concatenate([part.price for part in parts]),
            np.min([part.unlisted for part in parts], axis=0),
            sum(part.work for part in parts),
        )

    def discard_above(self, prices: Prices, ceiling: Floats) -> None:
        for source in self.sources:
            source.discard_above(prices, ceiling)
