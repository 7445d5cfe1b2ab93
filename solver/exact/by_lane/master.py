"""The master problem: choose one pattern for each lane within the fleet's counts, and prove the choice.

1. Column generation finds dual prices for the kinds, and with them a lower bound.
2. A plan exceeds that bound by at least the sum of its patterns' excess over their lanes' cheapest. So a plan within
   some margin of the bound uses only patterns whose excess is within that margin.
3. Branch and bound looks for a plan among those. If there is none, the bound rises by the margin, which then widens.

docs/methods.md has the formulas.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from solver.exact.by_lane.branching import MANY_KINDS, BranchAndBound, ListedPatterns
from solver.exact.by_lane.patterns import Listing, Patterns, PatternSource, Prices
from solver.exact.goal import Goal
from solver.loading.fast.fast_loader import FastLoader
from solver.loading.linear_program import PRIMAL_SIMPLEX, Matrix, add_columns, interrupt_when, new_model, relax
from solver.loading.loader import Allocation
from solver.model.arrays import Floats
from solver.search.heuristics import launch_greedily
from solver.search.local_search import ExchangeSearch

# Chosen values that set the pace. No bound rests on them.
MOST_COLUMNS = 200_000
_COLUMNS_A_ROUND = 12
"""For each lane."""
_FIRST_COLUMNS_A_LANE, _FIRST_COLUMNS_A_KIND = 3, 4
_LIST_GROWTH = 2.5
"""After a list that held no proof."""
_LIST_OVERSHOOT = 1.5
"""A list this many times longer than wanted is cut back."""
_MARGIN_GROWTH, _LEAST_MARGIN_STEP = 3, 1e-3
_LONG_LIST, _LONG_LIST_MARGIN_GROWTH = 5000, 1.6
"""A list grows about as the cube of the margin, so a long one is widened with more care."""
_SMOOTHING_FAR, _SMOOTHING_NEAR, _NEAR = 0.8, 0.5, 0.04
"""How far pricing leans from the linear program's dual prices, which swing widely, to those of the best bound. It
leans less once that bound is within `_NEAR` of the best plan's value."""
_UNSMOOTHED_ROUNDS, _SMOOTHED_KINDS = 20, 50
"""It starts to lean after so many rounds, or at once with more than so many kinds."""
_KINDS_TO_SPARE = 4
"""With more than this many for each lane, the lanes' first choices may well not clash."""
_VAST_FLEET, _MENDING_ROUND = 400, 7
"""With more kinds than this, column generation seldom ends in time, so it pauses once to improve the best plan."""
_LANE_SLACK_COST = 1e4
"""In margins. A slack that is used can only lower a node's bound, and at this cost its share is negligible."""
_WORK_A_RELAXATION = 100_000
"""Listing this many array cells takes about as long as one relaxation."""

# HiGHS's dual prices are good to 1e-7. These allowances stand well clear of that.
_LEAST_GAIN = 1e-5
"""With `_LEAST_GAIN_SHARE` of the goal's tolerance: how far below zero a reduced cost must be to enter."""
_LEAST_GAIN_SHARE = 1e-3
_TIE = 1e-6
_DISCARD_ALLOWANCE = 0.01
"""Keeping a pattern too many is harmless, so this is generous."""
_WHOLE = 1e-6
"""A share this near 0 or 1 is whole: ten times HiGHS's feasibility tolerance."""
# Fractional choices 1, 5, 25, 50, 75 and so on are mended. These are chosen, and only set the pace.
_WAIT_GROWTH, _LONGEST_WAIT = 4, 25
_MOST_WORK = 8e8
"""For one mending, in the cells that `ExchangeSearch` counts. Only the largest fleets reach it."""


@dataclass(frozen=True)
class _Dual:
    """Prices, each lane's cheapest pattern at them, and the Lagrangian bound that follows."""

    prices: Prices
    least: Floats
    bound: float


class Master:
    """It gives up after `patience` relaxations, or as much work on listing, leaving the goal to the general model."""

    def __init__(self, goal: Goal[FastLoader], source: PatternSource, patience: float = np.inf) -> None:
        self._goal, self._source, self._best, self._patience = goal, source, goal.best, patience
        self._costs = costs = goal.best.loader.costs
        self._lane_count, levels = costs.floor.shape
        self._counts = costs.network.counts
        self._mending = Mending(goal)

        held = len(goal.limits)
        leeway = np.array(goal.limits) - costs.floor.sum(axis=0)[:held]
        self._allowed = np.full((self._lane_count, levels), np.inf)
        self._allowed[:, :held] = costs.floor[:, :held] + leeway
        # A level with no leeway is kept lane by lane, and needs no row.
        self._shared = np.flatnonzero(leeway > 0)
        self._right_side = np.concatenate([np.ones(self._lane_count), self._counts, leeway[self._shared]])

    def solve(self) -> bool:
        """Whether the goal is proven."""
        dual = self._generate_columns()
        if dual is None:
            return False
        proven = self._goal.record(dual.bound) or self._close_gap(dual)
        # Were an earlier level still open, the best plan might be one that is worse at this goal.
        if self._goal.level is not None and self._best.settled_levels >= self._goal.level:
            self._source.discard_above(dual.prices, dual.least + self._goal.value - dual.bound + _DISCARD_ALLOWANCE)
        return proven

    def _generate_columns(self) -> _Dual | None:
        """Price and solve in turn until no reduced cost is negative. Returns the best bound's prices, given time."""
        goal, entered = self._goal, list[Patterns]()
        model: Any = None
        prices, break_even = self._prices(np.zeros(len(self._right_side))), np.full(self._lane_count, np.inf)
        best: _Dual | None = None
        unsmoothed, smooth = 1 if len(self._counts) > _SMOOTHED_KINDS else _UNSMOOTHED_ROUNDS, False
        while goal.has_time() and self._patience > 0:
            if smooth and best is not None:
                lean = _SMOOTHING_NEAR if best.bound > (1 - _NEAR) * goal.value else _SMOOTHING_FAR
                asked, ceiling = prices.towards(best.prices, lean), np.full(self._lane_count, np.inf)
            else:
                asked, ceiling = prices, break_even
            listing = self._list(asked, ceiling, _COLUMNS_A_ROUND)
            dual = self._dual(asked, listing.least())
            if best is None and len(self._counts) > self._lane_count * _KINDS_TO_SPARE:
                self._mending.offer_cheapest(listing)
            if best is None or dual.bound > best.bound:
                best = dual
                if goal.record(best.bound):
                    break
            worth_entering = break_even[listing.patterns.lanes] - _LEAST_GAIN_SHARE * goal.tolerance - _LEAST_GAIN
            entering = listing.patterns[(prices.of(listing.patterns) if smooth else listing.price) < worth_entering]
            if not len(entering):
                if smooth:  # Only the program's own prices can show that nothing is left to enter.
                    smooth = False
                    continue
                if model is not None:
                    shares = np.array(model.getSolution().col_value)
                    self._mending.offer(Patterns.joined(entered, self._costs.no_kind), shares)
                break
            if model is None:  # Many a goal is proven by the first pricing, and needs no linear program.
                model, entered = self._restricted_master(), [Patterns.of(self._costs, self._best.allocation)]
                self._enter(model, entered[0])
            entered.append(entering)
            self._enter(model, entering)
            if relax(model) in (None, np.inf):
                break
            prices, break_even = self._read_duals(model)
            smooth = len(entered) > unsmoothed
            if len(entered) == _MENDING_ROUND and len(self._counts) > _VAST_FLEET and goal.level is None:
                self._mending.mend_best()
        return best

    def _list(self, prices: Prices, ceiling: Floats, most: int) -> Listing:
        listing = self._source.cheapest(prices, ceiling, most)
        self._patience -= listing.work / _WORK_A_RELAXATION
        return listing

    def _restricted_master(self) -> Any:
        """The linear program with no columns yet. The lanes' rows are equations, and the others upper limits."""
        lower = np.where(np.arange(len(self._right_side)) < self._lane_count, 1.0, -np.inf)
        # New columns leave the last basis feasible, so the primal simplex goes on from there.
        model = new_model(lower, self._right_side, presolve="off", simplex_strategy=PRIMAL_SIMPLEX)
        if len(self._counts) > MANY_KINDS:
            interrupt_when(model, self._best.monitor.should_stop)
        return model

    def _enter(self, model: Any, patterns: Patterns) -> None:
        goal = self._goal
        objective = patterns.cost / goal.unit if goal.level is None else patterns.shortfall[:, goal.level].copy()
        add_columns(model, objective, self._columns(patterns))

    def _read_duals(self, model: Any) -> tuple[Prices, Floats]:
        """The prices, and for each lane the price at which a pattern's reduced cost is zero."""
        duals = np.array(model.getSolution().row_dual)
        prices = self._prices(duals)
        # A price counts the whole shortfall, and the rows only what is above the lane's floor.
        floor_price = self._costs.floor[:, self._shared] @ prices.shortfall_weights[self._shared]
        return prices, duals[: self._lane_count] + floor_price

    def _close_gap(self, dual: _Dual) -> bool:
        goal = self._goal
        wanted = _FIRST_COLUMNS_A_LANE * self._lane_count + _FIRST_COLUMNS_A_KIND * len(self._counts)
        margin = goal.tolerance
        while goal.has_time() and self._patience > 0:
            patterns, excess, margin = self._within_margin(dual, margin, wanted)
            bound = self._search(dual, patterns, excess, margin)
            if goal.record(dual.bound + bound):
                return True
            if wanted >= MOST_COLUMNS:
                break
            wanted = min(MOST_COLUMNS, int(_LIST_GROWTH * max(wanted, len(patterns))))
        return False

    def _within_margin(self, dual: _Dual, margin: float, wanted: int) -> tuple[Patterns, Floats, float]:
        """Widen the margin until about `wanted` patterns are within it, or it covers the gap."""
        gap = self._goal.value - dual.bound
        growth = _MARGIN_GROWTH if wanted < _LONG_LIST else _LONG_LIST_MARGIN_GROWTH
        while True:
            margin = min(gap, growth * margin + _LEAST_MARGIN_STEP)
            listing = self._list(dual.prices, dual.least + margin, wanted)
            cut_short = (listing.unlisted < dual.least + margin).any()
            if margin >= gap or len(listing.price) >= wanted or cut_short or self._patience <= 0:
                break
        excess = np.maximum(listing.price - dual.least[listing.patterns.lanes], 0.0)
        # A listing that is cut short may vouch for less than `least` does already.
        margin = max(0.0, min(margin, float((listing.unlisted - dual.least).min())))
        if len(excess) > _LIST_OVERSHOOT * wanted:
            margin = min(margin, float(np.partition(excess, wanted)[wanted]))
        # Ties are all kept, or a goal on which most patterns tie would be left with none for some lanes.
        within = excess <= margin + _TIE
        return listing.patterns[within], excess[within], margin

    def _search(self, dual: _Dual, patterns: Patterns, excess: Floats, margin: float) -> float:
        """Look for a plan within the margin. Returns how far above the dual bound every plan is now known to be."""
        goal = self._goal
        dear = np.full(self._lane_count, _LANE_SLACK_COST * (margin + goal.tolerance) + 1)
        slack_cost = np.concatenate([dear, dual.prices.fleet_duals[:-1], dual.prices.shortfall_weights[self._shared]])
        program = ListedPatterns(
            patterns,
            excess,
            self._columns,
            self._charges,
            self._right_side,
            slack_cost,
            self._counts,
            goal.best.monitor,
        )

        def cutoff() -> float:
            return min(margin + goal.tolerance / 2, goal.value - dual.bound - goal.tolerance)

        tree = BranchAndBound(program, cutoff, self._mending.offer)
        while not tree.finished and tree.relaxations < self._patience and goal.has_time():
            tree.step()
            goal.record(dual.bound + min(margin, tree.bound))
        self._patience -= tree.relaxations
        return min(margin, tree.bound)

    def _prices(self, duals: Floats) -> Prices:
        # HiGHS gives the dual price of an upper limit as a negative number.
        charges = np.maximum(-duals[self._lane_count :], 0.0)
        weights = np.zeros(self._allowed.shape[1])
        weights[self._shared] = charges[len(self._counts) :]
        if self._goal.level is not None:
            weights[self._goal.level] = 1.0
        fleet_duals = np.append(charges[: len(self._counts)], 0)
        return Prices((self._goal.level is None) / self._goal.unit, weights, fleet_duals, self._allowed)

    def _dual(self, prices: Prices, least: Floats) -> _Dual:
        limits = np.array(self._goal.limits)
        refund = prices.fleet_duals[:-1] @ self._counts + prices.shortfall_weights[: len(limits)] @ limits
        return _Dual(prices, least, float(least.sum() - refund))

    def _charges(self, patterns: Patterns, duals: Floats) -> Floats:
        """Each pattern's column times the dual prices. Its reduced cost is its cost less this."""
        by_lane, by_kind, by_level = np.split(duals, [self._lane_count, self._lane_count + len(self._counts)])
        charges = by_lane[patterns.lanes] + np.einsum("pm->p", np.append(by_kind, 0.0)[patterns.kinds])
        return np.asarray(charges + self._above_floor(patterns) @ by_level if len(by_level) else charges)

    def _above_floor(self, patterns: Patterns) -> Floats:
        return (patterns.shortfall - self._costs.floor[patterns.lanes])[:, self._shared]

    def _columns(self, patterns: Patterns) -> Matrix:
        """A 1 in the lane's row, the count of each kind, and the shortfall above the lane's floor."""
        kinds = len(self._counts)
        places = np.nonzero(patterns.kinds < kinds)
        pairs, repeats = np.unique(places[0] * kinds + patterns.kinds[places], return_counts=True)
        above_floor = self._above_floor(patterns)
        short, shared = np.nonzero(above_floor)
        return (
            np.concatenate([np.arange(len(patterns)), pairs // kinds, short]),
            np.concatenate([patterns.lanes, self._lane_count + pairs % kinds, self._lane_count + kinds + shared]),
            np.concatenate([np.ones(len(patterns)), repeats, above_floor[short, shared]]),
        )


class Mending:
    """Turns fractional choices into plans, so that a run stopped early has a good one."""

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
