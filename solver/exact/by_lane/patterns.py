"""Sets of patterns, and what pricing asks of their source."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from solver.loading.fast.pattern_costs import PatternCosts
from solver.loading.loader import Allocation
from solver.model.arrays import Flags, Floats, Ints


@dataclass(frozen=True)
class Patterns:
    """One pattern a row. `kinds` rises along each row and is padded with `no_kind`."""

    lanes: Ints
    kinds: Ints
    cost: Floats
    shortfall: Floats

    def __len__(self) -> int:
        return len(self.lanes)

    def __getitem__(self, rows: Ints | Flags) -> "Patterns":
        return Patterns(self.lanes[rows], self.kinds[rows], self.cost[rows], self.shortfall[rows])

    @classmethod
    def of(cls, costs: PatternCosts, allocation: Allocation) -> "Patterns":
        return cls(np.arange(len(allocation)), costs.padded(allocation), *costs.of(allocation))

    @classmethod
    def joined(cls, parts: Sequence["Patterns"], no_kind: int) -> "Patterns":
        kinds = np.full((sum(map(len, parts)), max(part.kinds.shape[1] for part in parts)), no_kind)
        start = 0
        for part in parts:
            kinds[start : start + len(part), : part.kinds.shape[1]] = part.kinds
            start += len(part)
        return cls(
            np.concatenate([part.lanes for part in parts]),
            kinds,
            np.concatenate([part.cost for part in parts]),
            np.concatenate([part.shortfall for part in parts]),
        )

    def improves_on(self, other: "Patterns") -> Flags:
        """Row by row, for patterns that have one freighter more than `other`'s.

        A freighter gains less the more company it has. So if it gains nothing here, no best plan holds this pattern
        or any that contains it.
        """
        return np.asarray((self.shortfall < other.shortfall).any(axis=1) | (self.cost < other.cost))


@dataclass(frozen=True)
class Prices:
    """A price is a pattern's weighted cost and shortfall, plus a dual price for each freighter. All are >= 0."""

    cost_weight: float
    shortfall_weights: Floats
    fleet_duals: Floats
    """By kind, with a last zero for the padding."""
    allowed: Floats
    """The most that each lane may leave behind at each level. A pattern past it is priced at infinity."""

    def towards(self, other: "Prices", share: float) -> "Prices":
        """That share of the way to other prices for the same goal."""
        weights = self.shortfall_weights + share * (other.shortfall_weights - self.shortfall_weights)
        fleet_duals = (1 - share) * self.fleet_duals + share * other.fleet_duals
        return Prices(self.cost_weight, weights, fleet_duals, self.allowed)

    def of(self, patterns: Patterns) -> Floats:
        fleet_duals = self.fleet_duals[patterns.kinds].sum(axis=1)
        price = self.cost_weight * patterns.cost + patterns.shortfall @ self.shortfall_weights + fleet_duals
        return np.where((patterns.shortfall <= self.allowed[patterns.lanes]).all(axis=1), price, np.inf)


@dataclass(frozen=True)
class Listing:
    patterns: Patterns
    price: Floats
    unlisted: Floats
    """By lane: no pattern that was left out is priced lower. This keeps bounds true when a listing is cut short."""
    work: int
    """About how many array cells it took."""

    def least(self) -> Floats:
        least = self.unlisted.copy()
        np.minimum.at(least, self.patterns.lanes, self.price)
        return least


class PatternSource(Protocol):
    """It covers some of the day's lanes. On the others it lists nothing, and `unlisted` is infinite."""

    def cheapest(self, prices: Prices, ceiling: Floats, most: int) -> Listing:
        """Each lane's patterns priced up to its ceiling, but only its `most` cheapest."""

    def discard_above(self, prices: Prices, ceiling: Floats) -> None:
        """A hint that no best plan holds a pattern priced above its lane's ceiling."""


def keep_cheapest(lanes: Ints, price: Floats, most: int, unlisted: Floats) -> Ints:
    """The rows of each lane's `most` cheapest. `unlisted` is lowered to the first price that is dropped."""
    if len(lanes) <= most or np.bincount(lanes).max() <= most:
        return np.arange(len(lanes))
    order = np.lexsort((price, lanes))
    place = np.arange(len(order)) - np.searchsorted(lanes[order], lanes[order])
    dropped = order[place == most]
    unlisted[lanes[dropped]] = np.minimum(unlisted[lanes[dropped]], price[dropped])
    return order[place < most]


def may_follow(kinds: Ints, counts: Ints) -> Flags:
    """For each row of unpadded patterns, the kinds that can be added while it keeps rising and fits the fleet.

    `counts` is by kind, or by row and kind.
    """
    counts = np.broadcast_to(counts, (len(kinds), counts.shape[-1]))
    if not kinds.shape[1]:
        return np.ones(counts.shape, dtype=bool)
    last = kinds[:, -1]
    first = last + ((kinds == last[:, None]).sum(axis=1) >= counts[np.arange(len(last)), last])
    return np.asarray(np.arange(counts.shape[1]) >= first[:, None])
