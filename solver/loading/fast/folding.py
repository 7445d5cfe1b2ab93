"""A lane whose free freighters all accept the same lots behaves like one lot with one curve of belly space.

With some tiers on offer, freighters of capacity c add min(c, g) to what is carried, where g is what a freighter without
limit would add. So two loadings, with none and with that one, say all there is to know. docs/methods.md has more.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.loading.fast.network import Lane
from solver.loading.flows import match_in_order
from solver.model.arrays import Floats, Ints


class Tier(NamedTuple):
    price: float
    kg: int
    lots: int
    """Bit i is set when the lane's lot i may board."""


class Folded(NamedTuple):
    mail: list[int]
    """By level, all of which may board any freighter and any of `tiers`."""
    tiers: list[Tier]
    cost: float
    """With `left` by level: what no freighter can change."""
    left: list[int]


def tiers_of(lane: Lane) -> list[Tier]:
    """Cheapest first."""
    return sorted(Tier(price, kg, space.lots) for space in lane.spaces for kg, price in space.tiers)


def fold(lane: Lane, accepted: int, levels: int) -> Folded:
    """`accepted` has the bits of the lots that the freighters take."""
    tiers, weights = tiers_of(lane), [lot.kg for lot in lane.lots]
    if len(weights) == 1 and accepted:
        return Folded(_by_level(lane, weights, levels), tiers, 0.0, [0] * levels)
    # A tier that stays empty with no freighter does so with any.
    used = [(tier, kg) for tier, kg in zip(tiers, _taken(tiers, weights), strict=True) if kg]
    tiers, alone = [tier for tier, _ in used], [kg for _, kg in used]
    refused = [0 if accepted >> bit & 1 else kg for bit, kg in enumerate(weights)]
    anyway = _taken(tiers, refused)
    left_alone, left_anyway = _left(lane, tiers, weights, alone, levels), _left(lane, tiers, refused, anyway, levels)
    relieved = [Tier(one.price, kg - kept, 1) for one, kg, kept in zip(tiers, alone, anyway, strict=True) if kg > kept]
    # What a freighter would rescue keeps its level. The rest fits the tiers, so it counts as the most urgent.
    mail = [kg - kept for kg, kept in zip(left_alone, left_anyway, strict=True)]
    mail[0] += sum(tier.kg for tier in relieved)
    return Folded(mail, relieved, sum(tier.price * kg for tier, kg in zip(tiers, anyway, strict=True)), left_anyway)


def _taken(tiers: Sequence[Tier], weights: list[int]) -> list[int]:
    """What each tier takes of lots of these weights."""
    present = sum(1 << bit for bit, kg in enumerate(weights) if kg)
    if present.bit_count() > 1:
        return _placed([tier.kg for tier in tiers], [tier.lots & present for tier in tiers], weights)
    taken, waiting = [], sum(weights)
    for tier in tiers:
        taken.append(min(tier.kg, waiting) if tier.lots & present else 0)
        waiting -= taken[-1]
    return taken


def _left(lane: Lane, tiers: Sequence[Tier], weights: list[int], taken: list[int], levels: int) -> list[int]:
    """What the tiers leave of them at each level."""
    if sum(taken) == sum(weights):
        return [0] * levels
    by_urgency = sorted(range(len(weights)), key=lane.levels.__getitem__)
    boards = [sum(1 << at for at, tier in enumerate(tiers) if tier.lots >> bit & 1) for bit in by_urgency]
    left = list(weights)
    for bit, kg in zip(by_urgency, _placed([weights[bit] for bit in by_urgency], boards, taken), strict=True):
        left[bit] -= kg
    return _by_level(lane, left, levels)


def _placed(amounts: list[int], boards: list[int], rooms: list[int]) -> list[int]:
    """How much of each amount finds room, the earlier ones first."""
    placed = [0] * len(amounts)
    for held in match_in_order(amounts, boards, rooms):
        for place, kg in held.items():
            placed[place] += kg
    return placed


def _by_level(lane: Lane, weights: Sequence[int], levels: int) -> list[int]:
    totals = [0] * levels
    for level, kg in zip(lane.levels, weights, strict=True):
        totals[level] += kg
    return totals


class BellyCurves:
    """Closed-form loads for folded lanes, all of whose mail may board the same carriers.

    `room` and `price` hold each lane's tiers, cheapest first. `kind_price` is by lane and kind.
    Each lane's curve starts from its `base_cost`.
    """

    def __init__(self, room: Floats, price: Floats, kind_price: Floats, base_cost: Floats) -> None:
        self.room = room.sum(axis=1)
        self.cheaper = np.zeros_like(kind_price)
        """By lane and kind: the belly space that fills before that freighter does."""
        for tier in range(room.shape[1]):
            self.cheaper += room[:, tier, None] * (price[:, tier, None] < kind_price)
        # The curves lie a kilogram apart on one axis, so one interpolation serves them all. Each starts
        # afresh: in a running sum, one lane's last-resort rate would swamp the prices of all that follow.
        self._first_kg = np.cumsum(self.room + 1) - self.room - 1
        kg, cost = np.zeros((2, len(room), room.shape[1] + 1))
        kg[:, 1:], cost[:, 1:] = room.cumsum(axis=1), (room * price).cumsum(axis=1)
        self._kg, self._cost = (self._first_kg[:, None] + kg).ravel(), (base_cost[:, None] + cost).ravel()

    def carry(self, lanes: Ints, kg: Floats) -> tuple[Floats, Floats]:
        """What belly space costs for as much of this mail as fits, and what does not fit."""
        carried = np.minimum(kg, self.room.take(lanes))
        if not len(carried):
            return carried, carried
        return np.interp(self._first_kg.take(lanes) + carried, self._kg, self._cost), kg - carried
