"""Where the fast path's master problem gets its patterns: from a catalogue, from the knapsack, or from both."""

from dataclasses import dataclass

import numpy as np

from solver.exact.by_lane.knapsack import Knapsack
from solver.exact.by_lane.patterns import Listing, Patterns, PatternSource, Prices, keep_cheapest, may_follow
from solver.loading.fast.fast_loader import FastLoader
from solver.loading.fast.pattern_costs import PatternCosts
from solver.model.arrays import Flags, Floats, Ints
from solver.model.stopping import Checkpoint
from solver.search.incumbent import Incumbent

MOST_PATTERNS = 1_500_000
"""A chosen limit, on the patterns tried: every round of pricing goes through all that are kept."""
_SAMPLE = 2000
"""Patterns of each length that are tried for an estimate of their number."""
_WORTH_ESTIMATING = 20 * _SAMPLE
_ESTIMATE_ERROR = 1.5
FEW_KINDS = 12
"""Up to this many, a catalogue that is not too long is quicker than the knapsack on a day of several lots a lane."""


class Catalogue:
    """A list of every useful pattern. It needs no folding, but few kinds or few freighters a lane."""

    def __init__(self, patterns: Patterns) -> None:
        self._patterns = patterns

    @classmethod
    def build(cls, costs: PatternCosts, lanes: Flags, checkpoint: Checkpoint) -> "Catalogue | None":
        """None when these lanes have too many patterns to hold."""
        layers = [Patterns.of(costs, costs.network.grounded)[lanes]]
        budget, estimated = MOST_PATTERNS, False
        while len(layer := layers[-1]):
            checkpoint()
            possible = _additions(costs, layer)
            if (count := int(np.count_nonzero(possible))) > budget:
                return None
            if count > _WORTH_ESTIMATING and not estimated:
                if _estimate_to_try(costs, layer, checkpoint) > _ESTIMATE_ERROR * budget:
                    return None
                estimated = True
            budget -= count
            parents, added = np.nonzero(possible)
            layers.append(_extended(costs, layer, parents, added, checkpoint))
        return cls(Patterns.joined(layers, costs.no_kind))

    def cheapest(self, prices: Prices, ceiling: Floats, most: int) -> Listing:
        lanes, price = self._patterns.lanes, prices.of(self._patterns)
        within = price <= ceiling[lanes]
        unlisted = np.full(len(ceiling), np.inf)
        np.minimum.at(unlisted, lanes[~within], price[~within])
        rows = np.flatnonzero(within & np.isfinite(price))
        rows = rows[keep_cheapest(lanes[rows], price[rows], most, unlisted)]
        return Listing(self._patterns[rows], price[rows], unlisted, self._patterns.kinds.size)

    def discard_above(self, prices: Prices, ceiling: Floats) -> None:
        self._patterns = self._patterns[prices.of(self._patterns) <= ceiling[self._patterns.lanes]]


def _additions(costs: PatternCosts, layer: Patterns) -> Flags:
    return may_follow(layer.kinds, costs.network.counts) & costs.serves[layer.lanes, :-1]


def _extended(costs: PatternCosts, layer: Patterns, parents: Ints, added: Ints, checkpoint: Checkpoint) -> Patterns:
    """Each parent with a freighter added, where it gains by that."""
    lanes, kinds = layer.lanes[parents], np.column_stack([layer.kinds[parents], added])
    longer = Patterns(lanes, kinds, *costs.evaluate(lanes, kinds, checkpoint))
    return longer[longer.improves_on(layer[parents])]


def _estimate_to_try(costs: PatternCosts, layer: Patterns, checkpoint: Checkpoint) -> float:
    """How many patterns grow from this layer, judged by a sample of each length. It stops at far too many."""
    rng, total, stands_for = np.random.default_rng(0), 0.0, 1.0
    while len(layer) and total <= _ESTIMATE_ERROR * MOST_PATTERNS:
        checkpoint()
        parents, added = np.nonzero(_additions(costs, layer))
        total += stands_for * len(parents)
        sample = rng.choice(len(parents), min(_SAMPLE, len(parents)), replace=False)
        stands_for *= max(1.0, len(parents) / _SAMPLE)
        layer = _extended(costs, layer, parents[sample], added[sample], checkpoint)
    return total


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
