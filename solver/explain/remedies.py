"""A change to the data that would move some mail that a plan leaves at the hub.

Each makes one move worth its price in the plan as it stands, so the changed day's best plan leaves less of the mail.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from solver.explain.free_space import FreeSpace
from solver.explain.summaries import NEARLY_EMPTY
from solver.model.problem import Carrier, Itinerary, Lot, LotKey, Transfer, TransferredLot
from solver.rules.assessment import Cargo
from solver.rules.rule import Limit, counted

_GATEWAYS_NAMED = 3


class Change(Enum):
    """In the order in which they are offered. A freighter for this mail alone comes after a transfer."""

    REPLAN = auto()
    AT_LEAST = auto()
    TRANSFER_CAPACITY = auto()
    HOLD_COST = auto()
    NEW_TRANSFER = auto()
    HOLD_COST_FOR_A_FREIGHTER = auto()
    LIFT_BAR = auto()
    NEW_TRUCK = auto()


class Remedy(NamedTuple):
    change: Change
    price: float = 0.0
    """CNY a kilogram of the move, before the rate of a new transfer or truck."""
    carrier: str = ""
    gateways: tuple[str, ...] = ()
    kg: int = 0
    """A capacity that is enough for the transfer or the truck."""
    displaces: bool = False
    """Whether the mail would reach a new transfer only in the place of other mail."""


def remedy_for(
    space: FreeSpace, left: Mapping[LotKey, int], lot: Lot, gateways: Mapping[str, float], near: bool
) -> Remedy:
    """`gateways` are those from which a transfer could be added, the best first, with its minutes.

    Unless they are known to be `near`, several are named.
    """
    kg, worth = left[lot.key], math.inf if lot.hold_cost is None else lot.hold_cost
    problem = space.problem

    def ahead(*routes: str) -> tuple[int, int]:
        """New room goes first to mail that is left and as pressing, and mail that goes already may move to it too."""
        lots = [one for one in problem.lots if one.route in routes]
        waiting = sum(left.get(one.key, 0) for one in lots if one.hold_cost is None or one.hold_cost >= worth)
        return waiting, waiting + sum(one.kg - left.get(one.key, 0) for one in lots)

    queue, ample = ahead(lot.route)
    found = list(_by_present_ways(space, lot, kg, queue, worth))
    if all(one.change.value > Change.NEW_TRANSFER.value for one in found):
        new = _by_new_transfer(space, lot, queue, worth, gateways, 1 if near else _GATEWAYS_NAMED)
        found += new or (_by_new_transfer(space, lot, queue, worth, gateways, 1, displaces=True) if near else [])
    if not found and lot.not_on:
        free = _by_present_ways(space, replace(lot, not_on=None), kg, queue, worth)
        found += [one._replace(change=Change.LIFT_BAR) for one in free if one.change is Change.REPLAN]
    if found:
        return min(found, key=lambda one: (one.change.value, one.price))._replace(kg=ample)
    _, ample = ahead(lot.route, *(one.route for one in problem.transfers if one.gateway == lot.route))
    return Remedy(Change.NEW_TRUCK, kg=ample)


def _by_present_ways(space: FreeSpace, lot: Lot, kg: int, queue: int, worth: float) -> Iterator[Remedy]:
    """Room for less than half of the mail is no remedy."""
    half = math.ceil(kg / 2)
    for aboard, carriers, to, in_the_way in space.openings(lot):
        road = space.by_road(aboard)
        for carrier in () if in_the_way else (one for one in carriers if space.going.get(one.name, to) is to):
            name, room = carrier.name, space.aboard(aboard, carrier, to)
            fixed = space.problem.is_fixed((name, lot.key, aboard.via))
            if road < half:
                if not fixed and room >= queue and (price := _price(space, aboard, carrier, to, kg)) < worth:
                    yield Remedy(Change.TRANSFER_CAPACITY, price, name, (aboard.unloaded_at,))
                continue
            if room >= half:
                price = _price(space, aboard, carrier, to, int(min(kg, room, road)))
            elif (price := _price_in_place_of_others(space, aboard, carrier, to, half)) == math.inf:
                continue
            if price < worth:
                yield Remedy(Change.AT_LEAST if fixed else Change.REPLAN, price, name)
            elif name not in space.going:
                # A nearly empty freighter is nothing to advise.
                if kg >= NEARLY_EMPTY * carrier.capacity_kg:
                    yield Remedy(Change.HOLD_COST_FOR_A_FREIGHTER, price, name)
            elif not fixed:
                yield Remedy(Change.HOLD_COST, price, name)


def _by_new_transfer(
    space: FreeSpace, lot: Lot, kg: int, worth: float, gateways: Mapping[str, float], most: int, displaces: bool = False
) -> list[Remedy]:
    """From the first gateways that the plan reaches with room, or else at all. The price is that of the dearest."""
    prices, price_of = dict[str, float](), _price_in_place_of_others if displaces else _price
    for gateway, minutes in gateways.items():
        aboard = TransferredLot.of(lot, Transfer(gateway, lot.route, 0.0, minutes))
        offers = (
            price_of(space, aboard, carrier, to, kg)
            for carrier, to in space.landing[gateway]
            if not space.rules.barring(aboard, carrier, to)
            and not space.problem.is_fixed((carrier.name, lot.key, gateway))
            and (displaces or space.aboard(aboard, carrier, to) >= kg)
        )
        if (price := min(offers, default=math.inf)) + 0.01 < worth:
            prices[gateway] = price
        if len(prices) == most:
            break
    return [Remedy(Change.NEW_TRANSFER, max(prices.values()), "", tuple(prices), kg, displaces)] if prices else []


def _price(space: FreeSpace, lot: Lot, carrier: Carrier, to: Itinerary, kg: int, kept: Cargo | None = None) -> float:
    """What each of so many more kilograms adds to the total, with any launch, vehicle, road leg and lateness.

    The most that a contract could lose counts. What it gains does not, as changed data outlasts the day's target.
    """
    cargo, rules = space.cargo[carrier.name], space.rules
    before = rules.bill(carrier, to, cargo) if carrier.name in space.going else []
    after = rules.bill(carrier, to, [*(cargo if kept is None else kept), (lot, kg)])
    lighter = 0 if kept is None else max(0, sum(own for _, own in cargo) - sum(own for _, own in kept) - kg)
    lost = lighter * sum(one.rate for one in rules.commitments if carrier.name in one.flights)
    return (sum(amount for _, amount in after) - sum(amount for _, amount in before) + lost) / kg


def _price_in_place_of_others(space: FreeSpace, lot: Lot, carrier: Carrier, to: Itinerary, kg: int) -> float:
    """With other mail held to make room. Infinite if too little of what is aboard may be held."""
    limits, pinned = space.rules.limits(carrier, to), space.problem.pinned_weights
    cargo, holding = list(space.cargo[carrier.name]), 0.0

    def excess(limit: Limit) -> float:
        return counted([*cargo, (lot, kg)], limit.use) - limit.most

    for at, (other, aboard) in sorted(enumerate(cargo), key=lambda load: load[1][0].hold_cost or 0.0):
        if other.hold_cost is not None and other.key != lot.key:
            wanted = max((excess(one) / use for one in limits if (use := one.use(other))), default=0.0)
            off = max(0, min(math.ceil(wanted), aboard - pinned.get((carrier.name, other.key, other.via), 0)))
            cargo[at], holding = (other, aboard - off), holding + off * other.hold_cost
    if any(excess(limit) > 0 for limit in limits):
        return math.inf
    return _price(space, lot, carrier, to, kg, cargo) + holding / kg
