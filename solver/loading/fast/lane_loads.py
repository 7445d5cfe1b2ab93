"""The best loads of one route, by weight and a price for each kilogram."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from solver.loading.fast.network import Lane, LaneNetwork, Space
from solver.loading.flows import FlowGraph, match_in_order
from solver.loading.loader import Pattern
from solver.loading.remaining_day import Stowage
from solver.model.arrays import Floats
from solver.model.problem import LotKey
from solver.model.stopping import Checkpoint, Interrupted, never

_PRICE_DIGITS = 12
"""Of a float's 15 or so: enough for any real price, without the last few that rounding disturbs."""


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
        stowage[spaces[at].carrier, lane.lots[index].key] += kg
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
    for (carrier, key), kg in fill_quickly(network.lanes[lane], spaces).items():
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
        kept = min(kg, earlier.setdefault(place, keep.get((space.carrier, key), 0)))
        offers += (order, 0, space.preference, place, kept), (order, 1, space.preference, place, kg - kept)
        offered, earlier[place] = offered + kg, earlier[place] - kept
    stowage: Stowage = Counter()
    for _, _, _, place, kg in sorted(offers):
        if not waiting:
            break
        if taken := min(kg, waiting):
            stowage[spaces[place].carrier, key] += taken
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
) -> Iterator[tuple[tuple[str, LotKey], int, int, int, int]]:
    """The load, its lot's and its space's places, kilograms and cost. As much as `keep` had there boards free."""
    least_urgent_first = sorted(range(len(lane.lots)), key=lambda index: [-part for part in lane.standing(index)])
    urgency = {index: rank for rank, index in enumerate(least_urgent_first, 1)}
    for place, space in enumerate(spaces):
        for index, lot in enumerate(lane.lots):
            if space.lots >> index & 1:
                load = space.carrier, lot.key
                if kept := keep.get(load, 0):
                    yield load, index, place, kept, 0
                # Where nothing else decides, urgent mail leaves first. That also keeps lots from being split twice.
                delay = place * urgency[index]
                yield load, index, place, lot.kg, move_cost + delay
