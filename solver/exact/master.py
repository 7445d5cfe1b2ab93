"""Choose one pattern for each lane within the fleet's counts, and prove the choice.

1. Column generation finds tolls on the kinds, and with them a lower bound.
2. A plan exceeds that bound by at least the sum of its patterns' excess over their lanes' cheapest. So a better plan
   than the best known uses only patterns whose excess is below the gap between the two.
3. An integer program chooses among the patterns within a margin. The margin widens until it covers the gap.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from solver.arrays import Floats
from solver.exact.goal import Goal
from solver.exact.highs import Columns, add_columns, is_solved, minimise, new_model
from solver.exact.patterns import Patterns, PatternSource, Prices

MOST_COLUMNS = 250_000
_COLUMNS_A_ROUND = 12


@dataclass(frozen=True)
class _Dual:
    """Prices, each lane's cheapest pattern at them, and the Lagrangian bound that follows."""

    prices: Prices
    least: Floats
    bound: float


class Master:
    def __init__(self, goal: Goal, source: PatternSource) -> None:
        self._goal, self._source, self._best = goal, source, goal.best
        self._valuation = valuation = goal.best.valuation
        self._lane_count, levels = valuation.floor.shape
        self._counts = valuation.network.counts

        held = len(goal.limits)
        leeway = np.array(goal.limits) - valuation.floor.sum(axis=0)[:held]
        self._allowed = np.full((self._lane_count, levels), np.inf)
        self._allowed[:, :held] = valuation.floor[:, :held] + leeway
        # A level with no leeway is kept lane by lane, and needs no row.
        self._shared = np.flatnonzero(leeway > 0)
        self._upper = np.concatenate([np.ones(self._lane_count), self._counts, leeway[self._shared]])
        self._lower = np.where(np.arange(len(self._upper)) < self._lane_count, 1.0, -np.inf)

    def solve(self) -> None:
        dual = self._generate_columns()
        if dual is None:
            return
        if not self._goal.record(dual.bound):
            self._close_gap(dual)
        self._source.discard_above(dual.prices, dual.least + self._goal.value - dual.bound + 0.01)

    def _generate_columns(self) -> _Dual | None:
        goal, lanes = self._goal, self._lane_count
        model = new_model(self._lower, self._upper, presolve="off", simplex_strategy=4)
        rounds = [Patterns.of(self._valuation, self._best.allocation)]
        prices, ceiling = self._prices(np.zeros(len(self._upper))), np.full(lanes, np.inf)
        add_columns(model, self._columns(rounds[0]), np.full(lanes, np.inf))
        best: _Dual | None = None
        while goal.seconds > 0:
            self._best.monitor.check()
            listing = self._source.cheapest(prices, ceiling, _COLUMNS_A_ROUND)
            dual = self._dual(prices, listing.least())
            if best is None or dual.bound > best.bound:
                best = dual
                if goal.record(best.bound):
                    break
            fresh = listing.patterns[listing.price < ceiling[listing.patterns.lanes] - 1e-3 * goal.tolerance - 1e-5]
            if not len(fresh):
                self._take(Patterns.joined(rounds, self._valuation.no_kind), np.array(model.getSolution().col_value))
                break
            rounds.append(fresh)
            add_columns(model, self._columns(fresh), np.full(len(fresh), np.inf))
            model.run()
            if not is_solved(model):
                break
            duals = np.array(model.getSolution().row_dual)
            prices = self._prices(duals)
            ceiling = duals[:lanes] + self._valuation.floor[:, self._shared] @ prices.shortfall_weights[self._shared]
        return best

    def _close_gap(self, dual: _Dual) -> None:
        goal = self._goal
        most = max(50, MOST_COLUMNS // self._lane_count)
        wanted = 2 * self._lane_count + 4 * len(self._counts)
        reach = 0.0
        while goal.seconds > 0:
            gap = goal.value - dual.bound - goal.tolerance
            listing = self._source.cheapest(dual.prices, dual.least + gap, min(most, wanted))
            excess = listing.price - dual.least[listing.patterns.lanes]
            complete_to = float((listing.unlisted - dual.least).min())
            chosen = np.argsort(excess, kind="stable")
            if len(chosen) > 1.5 * wanted:
                complete_to = min(complete_to, excess[chosen[wanted]])
                chosen = chosen[:wanted]
            reach = dual.bound + complete_to
            bound = self._choose(listing.patterns[chosen], reach)
            if VERBOSE: print("   mip", len(chosen), len(excess), round(gap), round(complete_to), round(goal.value-dual.bound), round(self._best.monitor.elapsed,3))
            if goal.record(max(dual.bound, min(bound, reach))) or wanted >= MOST_COLUMNS:
                return
            wanted *= 3

    def _choose(self, patterns: Patterns, reach: float) -> float:
        """Solve the integer program on these patterns and the best plan's. Any other plan is worth `reach` or more."""
        goal = self._goal
        start = Patterns.of(self._valuation, self._best.allocation)
        patterns = Patterns.joined([start, patterns], self._valuation.no_kind)
        model = new_model(self._lower, self._upper, mip_rel_gap=0.0, mip_abs_gap=goal.tolerance, **OPTIONS)
        add_columns(model, self._columns(patterns), np.ones(len(patterns)), np.ones(len(patterns), dtype=bool))
        everything = np.arange(len(patterns), dtype=np.int32)
        model.setSolution(len(patterns), everything, (everything < len(start)).astype(float))
        return minimise(
            model,
            self._best.monitor,
            goal.seconds,
            lambda shares: self._take(patterns, shares),
            lambda bound: goal.record(min(bound, reach)),
        )

    def _take(self, patterns: Patterns, shares: Floats) -> None:
        """Offer a solution of the master as a plan, if it is whole."""
        chosen = patterns[shares > 0.5] if len(shares) == len(patterns) else patterns
        flying = np.bincount(chosen.kinds.ravel(), minlength=len(self._counts) + 1)[:-1]
        if np.array_equal(np.sort(chosen.lanes), np.arange(self._lane_count)) and (flying <= self._counts).all():
            self._best.offer(tuple(map(self._valuation.pattern, chosen.kinds[chosen.lanes.argsort()])))

    def _prices(self, duals: Floats) -> Prices:
        charges = np.maximum(-duals[self._lane_count :], 0.0)
        weights = np.zeros(self._allowed.shape[1])
        weights[self._shared] = charges[len(self._counts) :]
        if self._goal.level is not None:
            weights[self._goal.level] = 1.0
        return Prices(float(self._goal.level is None), weights, np.append(charges[: len(self._counts)], 0), self._allowed)

    def _dual(self, prices: Prices, least: Floats) -> _Dual:
        limits = np.array(self._goal.limits)
        refund = prices.tolls[:-1] @ self._counts + prices.shortfall_weights[: len(limits)] @ limits
        return _Dual(prices, least, float(least.sum() - refund))

    def _columns(self, patterns: Patterns) -> Columns:
        kind_count, level = len(self._counts), self._goal.level
        row, _ = places = np.nonzero(patterns.kinds < kind_count)
        pairs, repeats = np.unique(row * kind_count + patterns.kinds[places], return_counts=True)
        above_floor = (patterns.shortfall - self._valuation.floor[patterns.lanes])[:, self._shared]
        short_row, shared = np.nonzero(above_floor)
        return Columns.from_entries(
            patterns.cost if level is None else patterns.shortfall[:, level].copy(),
            np.concatenate([np.arange(len(patterns)), pairs // kind_count, short_row]),
            np.concatenate([patterns.lanes, self._lane_count + pairs % kind_count, self._lane_count + kind_count + shared]),
            np.concatenate([np.ones(len(patterns)), repeats, above_floor[short_row, shared]]),
        )
OPTIONS = {}
VERBOSE=False
