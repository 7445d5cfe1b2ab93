"""Pricing by a dynamic program, for any number of kinds, on the lanes that are folded.

Taken in order of their price on the lane, all of a pattern's freighters but the last fly full. So the cheapest way to
finish a pattern depends only on its load so far, and one backward pass over the kinds tabulates it for every lane at
once. A forward pass then grows just the patterns that the table says can end within the ceiling. Both passes know a
kind by its rank in that order, which on most days is its own number.
docs/methods.md has the recurrence.
"""

import math
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from solver.exact.by_lane.patterns import Listing, Patterns, Prices, keep_cheapest, may_follow
from solver.loading.fast.pattern_costs import PatternCosts
from solver.model.arrays import Flags, Floats, Ints
from solver.model.stopping import Checkpoint

MOST_CELLS = 24_000_000
"""In each of the two tables, which then take about 400 MB in all. A larger day gets a coarser grid."""
_LEAST_STEP_KG = 50
"""A chosen balance: a finer grid tightens the bound for odd capacities, and slows every pass."""
_STEPS_A_FREIGHTER = 200
"""Where the smallest freighter would have fewer steps than this, the grid is finer after all."""
MOST_LISTED_CELLS = 3_000_000
"""A listing's patterns, times their length. Past this it is cut short."""
_LISTED_OVERHEAD = 4
"""A pattern's lane, cost and so on take about as much room as this many of its freighters."""
_TIE, _ROOM_FOR_TIES = 1e-6, 1.2
_WORK_A_LISTED_CELL = 10
_GATHER_CELLS = 2_000_000
"""16 MB of the table is read at a time, between checkpoints."""
# The table and the patterns add the same numbers in different orders. Each addition is good to about 1e-16 of the sum,
# so these are ample, and still far below the gap that counts as proven.
_RELATIVE_ROUNDING, _ABSOLUTE_ROUNDING = 1e-11, 1e-9
Rank = TypeVar("Rank", int, Ints)


@dataclass(frozen=True)
class _Stems:
    """Patterns of one length whose freighters all fly full, so that another may follow. They hold ranks."""

    patterns: Patterns
    loaded: Floats
    """With `cost` and `fleet_duals`, summed over the freighters alone, without any belly space."""
    cost: Floats
    fleet_duals: Floats


class Knapsack:
    def __init__(self, costs: PatternCosts, checkpoint: Checkpoint) -> None:
        self._costs = costs
        self._belly = costs.belly
        self._checkpoint = checkpoint
        network = costs.network
        self._need = costs.need[:, :, 0] * costs.folded[:, None]
        self._mail = self._need[:, -1]
        self._grounded = Patterns.of(costs, network.grounded)[costs.folded]
        self._work = 0
        self._order = None if costs.prices_rise else network.price.argsort(axis=1, kind="stable")

        # Loads are rounded up to the grid. That can only lower the table, so it stays a bound on a coarse one.
        capacities = network.capacity.astype(int).tolist()
        least = min(_LEAST_STEP_KG, max(1, min(capacities, default=0) // _STEPS_A_FREIGHTER))
        self._step = max(math.gcd(*capacities), least, math.ceil(self._mail.sum() * len(capacities) / MOST_CELLS))
        self._shift = np.ceil(network.capacity / self._step).astype(int)
        # A cell is a lane and a load so far. The lanes' cells lie end to end.
        cells = np.ceil(self._mail / self._step).astype(int) + 1
        self._cells, self._first_cell = cells, cells.cumsum() - cells
        self._cell_lane = np.arange(len(cells)).repeat(cells)
        loaded = (np.arange(cells.sum()) - self._first_cell[self._cell_lane]) * self._step
        self._waiting = np.maximum(self._mail[self._cell_lane] - loaded, 0.0)

        self._rounded = network.capacity % self._step > 0
        steps = self._mail // min(capacities, default=1) + 2
        self._hidden = self._step * steps * self._rounded.any()
        """By lane: no more of the waiting mail than this is hidden by rounding a pattern's loads up."""
        self._full = np.empty((len(network.kinds), len(cells)))
        """By rank and lane: the price, before dual prices, of flying full with mail still waiting."""
        self._full_kept: list[Floats] = []
        """The same by cell, where there is room to keep it."""
        self._last = np.empty((len(network.kinds), len(loaded)))
        """By rank and cell: that of flying as the last freighter, with the belly space that follows."""
        self._overshoots = np.empty(self._last.shape, dtype=bool)
        """Whether flying full would leave no mail waiting."""
        self._through = np.empty_like(self._last)
        """The least price of finishing from that load with that kind next."""
        self._tabulated: tuple[object, ...] = ()
        self._duals = b""
        self._base_shortfall_price = np.zeros(len(cells))

    def cheapest(self, prices: Prices, ceiling: Floats, most: int) -> Listing:
        self._work = 0
        self._tabulate(prices)
        unlisted = np.where(self._costs.folded, ceiling, np.inf)
        # It is kept finite, so that a pattern priced at infinity is never within it.
        ceiling = np.minimum(_allowing_for_rounding(ceiling), np.finfo(float).max)

        def cheapest_of(parts: list[Patterns]) -> tuple[Patterns, Floats]:
            patterns = Patterns.joined(parts, self._costs.no_kind)
            price = prices.of(patterns)
            rows = np.flatnonzero(price <= ceiling[patterns.lanes])
            length = patterns.kinds.shape[1]
            rows = rows[_keep_within_memory(patterns.lanes[rows], price[rows], ceiling, most, length, unlisted)]
            return patterns[rows], price[rows]

        found = [self._grounded]
        nothing = np.zeros(len(self._grounded))
        stems = _Stems(self._grounded, nothing, nothing, nothing)
        while len(stems.patterns):
            parents, added = self._promising(stems, prices, ceiling, most, unlisted)
            longer, stems = self._extend(stems, parents, added, prices)
            found.append(self._with_kinds(longer))
            self._work += _WORK_A_LISTED_CELL * longer.kinds.size
            if sum(map(len, found)) * longer.kinds.shape[1] > MOST_LISTED_CELLS:
                found = [cheapest_of(found)[0]]
        return Listing(*cheapest_of(found), unlisted, self._work)

    def discard_above(self, prices: Prices, ceiling: Floats) -> None:
        """Nothing is stored, so there is nothing to discard."""

    def _kind(self, lanes: Ints, rank: Rank) -> Rank | Ints:
        return rank if self._order is None else self._order[lanes, rank]

    def _with_kinds(self, ranked: Patterns) -> Patterns:
        if self._order is None:
            return ranked
        return replace(ranked, kinds=np.sort(self._kind(ranked.lanes[:, None], ranked.kinds), axis=1))

    def _promising(
        self, stems: _Stems, prices: Prices, ceiling: Floats, most: int, unlisted: Floats
    ) -> tuple[Ints, Ints]:
        """The stems' rows, and a rank to add to each, that may lead to a pattern within the ceiling."""
        layer, spent = stems.patterns, prices.cost_weight * stems.cost + stems.fleet_duals
        spent += self._base_shortfall_price[layer.lanes]
        cells = self._first_cell[layer.lanes] + np.ceil(stems.loaded / self._step).astype(int)
        parents, added, bound = np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64), np.zeros(0)
        step = max(1, _GATHER_CELLS // len(self._through))
        self._work += len(layer) * len(self._through)
        for start in range(0, len(layer), step):
            self._checkpoint()
            part = slice(start, start + step)
            bounds = self._through[:, cells[part]].T + spent[part, None]
            within = bounds <= np.minimum(ceiling, _allowing_for_rounding(unlisted))[layer.lanes[part], None]
            counts = self._costs.network.counts[self._kind(layer.lanes[part, None], np.arange(len(self._through)))]
            rows, ranks = np.nonzero(within & may_follow(layer.kinds[part], counts))
            parents, added = np.append(parents, rows + start), np.append(added, ranks)
            bound = np.append(bound, bounds[rows, ranks])
            kept = _keep_within_memory(layer.lanes[parents], bound, ceiling, most, layer.kinds.shape[1] + 1, unlisted)
            parents, added, bound = parents[kept], added[kept], bound[kept]
        return parents, added

    def _extend(self, stems: _Stems, parents: Ints, ranks: Ints, prices: Prices) -> tuple[Patterns, _Stems]:
        """Add a freighter to each parent. Returns the patterns that gain by it, and those that may grow further."""
        costs, shorter = self._costs, stems.patterns[parents]
        lanes, added = shorter.lanes, self._kind(shorter.lanes, ranks)
        capacity = costs.capacity[added]
        waiting = self._mail[lanes] - stems.loaded[parents]
        carried, cost, left = self._finish(lanes, added, waiting)
        kinds = np.column_stack([shorter.kinds, ranks])
        longer = Patterns(lanes, kinds, *costs.leaving(lanes, stems.cost[parents] + cost, left))
        useful = (carried > 0) & longer.improves_on(shorter)

        overflows = useful & (waiting - self._belly.cheaper[lanes, added] > capacity)
        parents, added, capacity = parents[overflows], added[overflows], capacity[overflows]
        return longer[useful], _Stems(
            longer[overflows],
            stems.loaded[parents] + capacity,
            costs.freighter_cost(lanes[overflows], added, capacity, added_to=stems.cost[parents]),
            stems.fleet_duals[parents] + prices.fleet_duals[added],
        )

    def _finish(self, lanes: Ints, kinds: Ints | int, waiting: Floats) -> tuple[Floats, Floats, Floats]:
        """With this as the last freighter: its load, its cost with the belly's, and the mail left over."""
        carried = self._costs.freighter_load(lanes, kinds, waiting)
        belly_cost, left = self._belly.carry(lanes, waiting - carried)
        return carried, self._costs.freighter_cost(lanes, kinds, carried, added_to=belly_cost), left

    def _tabulate(self, prices: Prices) -> None:
        """The backward pass. Only what the new prices change is worked out again."""
        terms = prices.cost_weight, prices.allowed.tobytes()
        if terms != self._tabulated:
            self._tabulate_without_duals(prices)
            self._tabulated, self._duals = terms, b""
        if (duals := prices.fleet_duals.tobytes() + prices.shortfall_weights.tobytes()) == self._duals:
            return
        self._duals, self._base_shortfall_price = duals, self._costs.base_shortfall @ prices.shortfall_weights
        at_risk = [
            (weight, self._waiting - (self._belly.room + self._mail - self._need[:, level]).repeat(self._cells))
            for level, weight in enumerate(prices.shortfall_weights.tolist())
            if weight
        ]
        counts, longest = self._costs.network.counts, math.ceil(self._mail.max() / self._step)
        # By cell: the least price of finishing with the freighters taken so far, which are the dearer ones.
        rest = np.full(len(self._waiting), np.inf)
        for rank in reversed(range(len(counts))):
            through, kind = self._through[rank], self._kind(self._cell_lane, rank)
            full = self._full_kept[rank] if self._full_kept else self._full_by_cell(rank)
            last, shift = self._last_with_shortfall(rank, kind, at_risk), self._shift[kind]
            repeats, dual = np.minimum(counts[kind], longest // shift + 1), prices.fleet_duals[kind]
            for repeat in range(repeats.max()):
                self._work += len(rest)
                if self._order is None:
                    np.add(full[:-shift], rest[shift:], out=through[:-shift])
                    through[-shift:] = np.inf
                    np.minimum(through, last, out=through)
                    through += dual
                else:  # The same, where each lane has a kind of its own at this rank.
                    ahead = rest.take(np.arange(len(rest)) + shift, mode="clip")
                    np.copyto(through, np.minimum(full + ahead, last) + dual, where=repeat < repeats)
                np.minimum(rest, through, out=rest)

    def _full_by_cell(self, rank: int) -> Floats:
        full: Floats = self._full[rank].repeat(self._cells)
        np.putmask(full, self._overshoots[rank], np.inf)
        return full

    def _last_with_shortfall(self, rank: int, kind: Ints | int, at_risk: list[tuple[float, Floats]]) -> Floats:
        """`at_risk` has each level's price, and by cell what it would leave behind with no further freighter."""
        last: Floats = self._last[rank]
        for weight, kg in at_risk:
            left = kg - self._costs.capacity[kind]
            np.maximum(left, 0.0, out=left)
            if self._rounded[kind].any():
                np.putmask(left, self._rounding_overshoots(rank, kind), 0.0)
            left *= weight
            last = np.add(left, last, out=left)
        return last

    def _rounding_overshoots(self, rank: int, kind: Ints | int) -> Flags:
        """For a rank that has a rounded capacity: the cells where that leaves no mail waiting."""
        overshoots: Flags = self._overshoots[rank]
        return overshoots if self._order is None else overshoots & self._rounded[kind]

    def _tabulate_without_duals(self, prices: Prices) -> None:
        costs, lanes, each_lane = self._costs, self._cell_lane, np.arange(len(self._cells))
        most_left = (prices.allowed - costs.base_shortfall + self._mail[:, None] - self._need).min(axis=1)[lanes]
        base = prices.cost_weight * costs.base_cost
        for rank in range(len(self._last)):
            self._checkpoint()
            lane_kind, kind = self._kind(each_lane, rank), self._kind(lanes, rank)
            barred = np.where(costs.serves[each_lane, lane_kind], 0.0, np.inf)
            full = costs.freighter_cost(each_lane, lane_kind, costs.capacity[lane_kind])
            self._full[rank] = prices.cost_weight * full + barred
            self._overshoots[rank] = self._waiting <= self._shift[kind] * self._step
            _, cost, left = self._finish(lanes, kind, self._waiting)
            price = np.where(left <= most_left, prices.cost_weight * cost + barred.take(lanes), np.inf)
            # Rounding a capacity up can hide mail that is truly still waiting, so there it may also just fly full.
            if self._rounded[kind].any():
                flying_full = (self._full[rank] + base).take(lanes)
                np.minimum(price, flying_full, out=price, where=self._rounding_overshoots(rank, kind))
            if costs.fees:  # Mail that stays pays no fee, so a bound must count all that may truly stay.
                staying = np.minimum(left + self._hidden.take(lanes), most_left)
                price += prices.cost_weight * costs.leaving(lanes, np.zeros(len(lanes)), staying)[0]
            self._last[rank] = price
        if 2 * self._last.size <= MOST_CELLS:
            self._full_kept = [self._full_by_cell(rank) for rank in range(len(self._last))]


def _keep_within_memory(lanes: Ints, price: Floats, ceiling: Floats, most: int, length: int, unlisted: Floats) -> Ints:
    """As `keep_cheapest`, but fewer if patterns of this length would take too much room."""
    rows = keep_cheapest(lanes, price, most, unlisted)
    room = MOST_LISTED_CELLS // (length + _LISTED_OVERHEAD)
    if len(rows) <= room:
        return rows
    # A margin is only as wide as its narrowest lane's, so every ceiling comes down by the same amount.
    over = price[rows] - ceiling[lanes[rows]]
    dropped = over > np.partition(over, room)[room] + _TIE
    np.minimum.at(unlisted, lanes[rows[dropped]], price[rows[dropped]])
    rows = rows[~dropped]
    sizes = np.bincount(lanes[rows])
    while most > 1 and np.minimum(sizes, most).sum() > _ROOM_FOR_TIES * room:
        most = most * 3 // 4
    return np.asarray(rows[keep_cheapest(lanes[rows], price[rows], most, unlisted)])


def _allowing_for_rounding(price: Floats) -> Floats:
    return price + _RELATIVE_ROUNDING * np.abs(price) + _ABSOLUTE_ROUNDING
