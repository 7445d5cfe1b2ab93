"""Turn the master problem's fractional choices into plans, so that a run stopped early has a good one."""

import numpy as np

from solver.exact.by_lane.patterns import Listing, Patterns
from solver.exact.goal import Goal
from solver.loading.fast.fast_loader import FastLoader
from solver.loading.loader import Allocation
from solver.model.arrays import Floats
from solver.search.exchange import ExchangeSearch
from solver.search.greedy import launch_greedily

_WHOLE = 1e-6
"""A share this near 0 or 1 is whole: ten times HiGHS's feasibility tolerance."""
# Fractional choices 1, 5, 25, 50, 75 and so on are mended. These are chosen, and only set the pace.
_WAIT_GROWTH, _LONGEST_WAIT = 4, 25
_MOST_WORK = 8e8
"""For one mending, in the cells that `ExchangeSearch` counts. Only the largest fleets reach it."""


class Mending:
    def __init__(self, goal: Goal[FastLoader]) -> None:
        self._best = best = goal.best
        self._chains = ExchangeSearch(best.loader, best.monitor.check)
        self._fractional = 0
        self._due = 1

    def offer(self, patterns: Patterns, shares: Floats) -> None:
        """A whole choice is always taken. Mending a fractional one takes time, so that is done ever more rarely."""
        best = self._best
        if np.count_nonzero(shares > 1 - _WHOLE) == len(best.allocation):
            best.offer(self._largest_shares(patterns, shares))
            return
        self._fractional += 1
        if self._fractional >= self._due:
            self._due += min(_WAIT_GROWTH * self._due, _LONGEST_WAIT)
            self._mend(self._largest_shares(patterns, shares))

    def mend_best(self) -> None:
        self._mend(self._best.allocation)

    def offer_cheapest(self, listing: Listing) -> None:
        """Each lane's cheapest pattern, if the fleet has enough for them all."""
        counts, order = self._best.loader.counts, listing.price.argsort(kind="stable")
        chosen = listing.patterns[order[np.unique(listing.patterns.lanes[order], return_index=True)[1]]]
        flying = np.bincount(chosen.kinds.ravel(), minlength=len(counts))[: len(counts)]
        if len(chosen) == len(self._best.allocation) and (flying <= counts).all():
            self.offer(chosen, np.ones(len(chosen)))

    def _mend(self, allocation: Allocation) -> None:
        best = self._best
        mended = launch_greedily(best.loader, allocation, best.monitor.check)
        best.offer(self._chains.improve(mended, most_work=self._chains.work + _MOST_WORK))

    def _largest_shares(self, patterns: Patterns, shares: Floats) -> Allocation:
        """Each lane gets as much of its largest share's pattern as the fleet still has."""
        loader, chosen = self._best.loader, dict[int, int]()
        for row in np.argsort(-shares, kind="stable")[: np.count_nonzero(shares > _WHOLE)].tolist():
            chosen.setdefault(int(patterns.lanes[row]), row)
        wanted = {lane: loader.costs.pattern(patterns.kinds[row]) for lane, row in chosen.items()}
        return loader.allocate((lane, [kind]) for lane, pattern in wanted.items() for kind in pattern)
