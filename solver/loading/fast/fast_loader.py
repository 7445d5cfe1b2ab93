"""The fast path's loader: the best loads of each route by itself, by weight and price, with no linear program."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.loading.fast.network import Lane, LaneNetwork, Space
from solver.loading.fast.pattern_costs import PatternCosts
from solver.loading.flows import FlowGraph, match_in_order
from solver.loading.loader import Allocation, Loader, Loading, Pattern
from solver.loading.remaining_day import RemainingDay, Stowage
from solver.model.arrays import Floats, Ints
from solver.model.problem import Freighter, LotKey, Slot
from solver.model.stopping import Checkpoint, Interrupted, never

_DEARER = 1 + 1e-9
"""Equal prices can differ in their last bits when one is a rate and the other is by t·km."""
_PRICE_DIGITS = 12
"""Of a float's 15 or so: enough for any real price, without the last few that rounding disturbs."""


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


def fill(lane: Lane, spaces: Sequence[Space], keep: Stowage, checkpoint: Checkpoint = never) -> Stowage:
    """Leave behind the least by priority, then spend the least, then, if there is time, move the least from `keep`."""
    if len(lane.lots) == 1:
        return _fill_one_lot(lane, spaces, keep)
    with suppress(Interrupted):
        checkpoint()
        return _fill_several_lots(lane, spaces, keep, checkpoint)
    return fill_quickly(lane, spaces)


def fill_quickly(lane: Lane, spaces: Sequence[Space]) -> Stowage:
    """As good as `fill` in shortfall and cost, with ties left to chance."""
    offer = tuple((space.tiers, space.lots) for space in spaces)
    if offer not in lane.loaded:
        lane.loaded[offer] = _match(lane, spaces)
    stowage: Stowage = Counter()
    for at, index, kg in lane.loaded[offer]:
        stowage[spaces[at].carrier, lane.lots[index].key, None] += kg
    return stowage


def _match(lane: Lane, spaces: Sequence[Space]) -> list[tuple[int, int, int]]:
    """The place of a space, that of a lot, and kilograms.

    First the lots, by priority, settle how much of each goes. Then the space, by price, takes exactly that: by the
    Mendelsohn-Dulmage theorem the best choice of mail and the best choice of space can always be had together.
    """
    by_urgency = sorted(range(len(lane.lots)), key=lane.standing)
    boards = [sum(1 << at for at, space in enumerate(spaces) if space.lots >> index & 1) for index in by_urgency]
    rooms = [sum(kg for kg, _ in space.tiers) for space in spaces]
    going = [0] * len(lane.lots)
    for aboard in match_in_order([lane.lots[index].kg for index in by_urgency], boards, rooms):
        for rank, kg in aboard.items():
            going[by_urgency[rank]] += kg
    tiers = sorted((price, at, kg) for at, space in enumerate(spaces) for kg, price in space.tiers)
    matched = match_in_order([kg for _, _, kg in tiers], [spaces[at].lots for _, at, _ in tiers], going)
    return [(tiers[tier][1], index, kg) for index, by_tier in enumerate(matched) for tier, kg in by_tier.items()]


def lane_value(network: LaneNetwork, lane: int, pattern: Pattern) -> tuple[float, Floats]:
    """What the lane's best loads add to the day's cost, and their shortfall summed down the priority levels."""
    freighters = [network.kinds[kind][pattern[:place].count(kind)] for place, kind in enumerate(pattern)]
    by_carrier: Counter[str] = Counter()
    by_lot: Counter[LotKey] = Counter()
    spaces = network.spaces(lane, freighters)
    for (carrier, key, _), kg in fill_quickly(network.lanes[lane], spaces).items():
        by_carrier[carrier] += kg
        by_lot[key] += kg
    mail = network.lanes[lane]
    cost = float(network.fixed_cost[lane, list(pattern)].sum())
    cost += sum(fee * by_lot[lot.key] for lot, fee in zip(mail.lots, mail.fees, strict=True))
    for space in spaces:
        for room, price in space.tiers:
            taken = min(room, by_carrier[space.carrier])
            by_carrier[space.carrier] -= taken
            cost += taken * price
    left = [lot.kg - by_lot[lot.key] for lot in mail.lots]
    return cost, np.bincount(mail.levels, left, network.level_count).cumsum(dtype=float)


def least_left(network: LaneNetwork, lane: int) -> Floats:
    """The lane's shortfall, summed down the priority levels, if the whole fleet were sent there."""
    room: Counter[int] = Counter()
    for alike, capacity in zip(network.kinds, network.capacity, strict=True):
        room[network.boarding(alike[0])[lane]] += len(alike) * int(capacity)
    mail = network.lanes[lane]
    left = [lot.kg for lot in mail.lots]
    for _, index, kg in _match(mail, [*(Space("", ((kg, 0.0),), lots) for lots, kg in room.items()), *mail.spaces]):
        left[index] -= kg
    return np.bincount(mail.levels, left, network.level_count).cumsum(dtype=float)


def _price_order(price: float) -> float:
    """Equal prices can differ in their last bits when one is a rate and the other is by t·km."""
    mantissa, exponent = math.frexp(price)
    return math.ldexp(round(mantissa * 10**_PRICE_DIGITS), exponent)


def _fill_one_lot(lane: Lane, spaces: Sequence[Space], keep: Stowage) -> Stowage:
    key, waiting = lane.lots[0].key, lane.lots[0].kg
    tiers = sorted((price, place, kg) for place, space in enumerate(spaces) if space.lots for kg, price in space.tiers)
    offers: list[tuple[float, int, tuple[float, int], int, int]] = []
    offered, earlier = 0, dict[int, int]()
    for price, place, kg in tiers:
        order, space = _price_order(price), spaces[place]
        if offered >= waiting and offers and order > offers[-1][0]:
            break
        kept = min(kg, earlier.setdefault(place, keep.get((space.carrier, key, None), 0)))
        offers += (order, 0, space.preference, place, kept), (order, 1, space.preference, place, kg - kept)
        offered, earlier[place] = offered + kg, earlier[place] - kept
    stowage: Stowage = Counter()
    for _, _, _, place, kg in sorted(offers):
        if not waiting:
            break
        if taken := min(kg, waiting):
            stowage[spaces[place].carrier, key, None] += taken
            waiting -= taken
    return stowage


class _Steps(NamedTuple):
    """What one step of each goal costs in the flow. The least goal, urgent mail leaving first, has steps of 1."""

    move: int
    price: int
    level: int


def _ranked_steps(lots: int, spaces: int, prices: int) -> _Steps:
    """Each goal's step outweighs all that the lesser goals can gain round one cycle of the graph."""
    # A cycle passes each lot, the source and the sink at most once, by two arcs each.
    cycle_arcs = 2 * lots + 4
    longest_delay = (lots + 1) * spaces
    move = cycle_arcs * longest_delay + 1
    # An arc from a lot to a space costs a move and a delay, which is less than two moves.
    price = cycle_arcs * 2 * move
    return _Steps(move, price, level=cycle_arcs * (prices + 1) * price)


def _fill_several_lots(lane: Lane, spaces: Sequence[Space], keep: Stowage, checkpoint: Checkpoint) -> Stowage:
    """A minimum-cost flow: source, lots, spaces, sink.

    A price belongs to a carrier, and a priority and fee to a lot, so only their order matters.
    Ranks can therefore stand in for them.
    """
    spaces = sorted(spaces, key=lambda space: space.preference)
    prices = sorted({_price_order(price) for space in spaces for _, price in space.tiers})
    price_rank = {price: rank for rank, price in enumerate(prices)}
    steps = _ranked_steps(len(lane.lots), len(spaces), len(prices))

    first_space = len(lane.lots)
    source, sink = first_space + len(spaces), first_space + len(spaces) + 1
    graph = FlowGraph(sink + 1)
    standings = sorted(set(map(lane.standing, range(len(lane.lots)))))
    for index, lot in enumerate(lane.lots):
        graph.add_arc(source, index, lot.kg, standings.index(lane.standing(index)) * steps.level)
    for node, space in enumerate(spaces, first_space):
        for kg, price in space.tiers:
            graph.add_arc(node, sink, kg, price_rank[_price_order(price)] * steps.price)
    loads = [
        (load, graph.add_arc(index, first_space + place, kg, cost))
        for load, index, place, kg, cost in _boarding_arcs(lane, spaces, keep, steps.move)
    ]
    graph.saturate(source, sink, checkpoint)

    stowage: Stowage = Counter()
    for load, arc in loads:
        stowage[load] += graph.flow(arc)
    return +stowage


def _boarding_arcs(
    lane: Lane, spaces: Sequence[Space], keep: Stowage, move_cost: int
) -> Iterator[tuple[Slot, int, int, int, int]]:
    """The load, its lot's and its space's places, kilograms and cost. As much as `keep` had there boards free."""
    least_urgent_first = sorted(range(len(lane.lots)), key=lambda index: [-part for part in lane.standing(index)])
    urgency = {index: rank for rank, index in enumerate(least_urgent_first, 1)}
    for place, space in enumerate(spaces):
        for index, lot in enumerate(lane.lots):
            if space.lots >> index & 1:
                load = space.carrier, lot.key, None
                if kept := keep.get(load, 0):
                    yield load, index, place, kept, 0
                # Where nothing else decides, urgent mail leaves first. That also keeps lots from being split twice.
                delay = place * urgency[index]
                yield load, index, place, lot.kg, move_cost + delay
