"""What one carrier, going one way, offers the waiting mail: the rules' answers as numbers, less what the pins use.

Free freighters that make the same offers on every lane are one kind.
"""

import math
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from solver.loading.loader import Kind, grouped
from solver.loading.remaining_day import RemainingDay
from solver.model.problem import Carrier, Freighter, Itinerary, Lot
from solver.model.stopping import Checkpoint
from solver.rules.assessment import counted
from solver.rules.rule import Charge

_SAFELY = 0.99
"""The share of an allowed overrun that is used, so that no tolerance takes a load past it."""


class Room(NamedTuple):
    use: Sequence[float]
    """By rider, for one kilogram."""
    most: float
    overrun: float

    def times_filled(self, riders: Sequence[Lot]) -> float:
        wanted = sum(use * lot.kg for use, lot in zip(self.use, riders, strict=True))
        return wanted / self.most if self.most else math.inf if wanted else 0.0


class Offer(NamedTuple):
    riders: Sequence[Lot] = ()
    """The lots that may board, less those that are cheaper to hold."""
    prices: Sequence[float] = ()
    limits: Sequence[Room] = ()
    """Only those that the riders could reach."""
    paid_for: Sequence[tuple[Room, float]] = ()
    """For each charge with a minimum: what that covers, and the rate beyond it."""
    launch_cost: float = 0.0
    greatest_saving: float = 0.0
    """If it took all its riders, and each would otherwise stay."""

    @property
    def worth_launching(self) -> bool:
        return bool(self.riders) and self.greatest_saving >= self.launch_cost

    @property
    def most_useful(self) -> float:
        """More such freighters than this would have nothing to carry."""
        rooms = (*self.limits, *(room for room, _ in self.paid_for))
        return max([1.0, *(room.times_filled(self.riders) for room in rooms)])


def offer_of(day: RemainingDay, carrier: Carrier, itinerary: Itinerary, others: Sequence[Carrier] = ()) -> Offer:
    """With `others` of the same room and bills, it takes whatever any of them may, at the lowest of their prices."""
    rules, pinned = day.rules, day.pinned_cargo.get(carrier.name, ())
    waiting = [lot for route in itinerary.route_names for lot in day.waiting.get(route, ())]
    lowest, launch_cost, stepped = [math.inf] * len(waiting), 0.0, list[tuple[Charge, float]]()
    for one in (carrier, *others):
        if boards := day.riders(waiting, one, itinerary):
            launch_cost, plain, stepped = _charges(rules.charges(one, itinerary), pinned)
            for bit, lot in enumerate(waiting):
                if boards >> bit & 1:
                    lowest[bit] = min(lowest[bit], sum(charge.rate * charge.units(lot) for charge in plain))

    riders, prices, saving = [], [], 0.0
    for lot, price in zip(waiting, lowest, strict=True):
        if price < math.inf and ((hold := rules.holding_cost(lot)) is None or price <= hold):
            riders.append(lot)
            prices.append(price)
            saving += math.inf if hold is None else (hold - price) * lot.kg
    if not riders:
        return Offer()

    limits = []
    for limit in rules.limits(carrier, itinerary):
        left = limit.most - counted(pinned, limit.use)
        overrun = max(0.0, _SAFELY * limit.overrun + min(0.0, left))
        if (room := Room([limit.use(lot) for lot in riders], max(0.0, left), overrun)).times_filled(riders) > 1:
            limits.append(room)
    paid_for = [(Room([one.units(lot) for lot in riders], covered, math.inf), one.rate) for one, covered in stepped]
    return Offer(riders, prices, limits, paid_for, launch_cost, saving)


def _charges(
    charges: Sequence[Charge], pinned: Sequence[tuple[Lot, int]]
) -> tuple[float, list[Charge], list[tuple[Charge, float]]]:
    """The cost of a launch, the charges on every unit, and those with a minimum that still covers so many."""
    launch_cost, plain, stepped = 0.0, [], []
    for charge in charges:
        launch_cost += charge.amount(0.0)
        if charge.rate and (covered := charge.minimum - counted(pinned, charge.units)) > 0:
            stepped.append((charge, covered))
        elif charge.rate:
            plain.append(charge)
    return launch_cost, plain, stepped


def kinds_of(day: RemainingDay, lanes: Sequence[Itinerary], checkpoint: Checkpoint) -> list[Kind]:
    """What the rules see sorts the fleet quickly. Sets that then make the same offers are joined."""
    seen_alike = grouped(day.free_freighters, day.rules.likeness)
    joined: list[Sequence[Kind]] = [seen_alike] if seen_alike else []
    for lane in lanes:
        checkpoint()
        joined = [part for sets in joined for part in _told_apart(day, sets, lane)]
    place = {freighter.name: at for at, freighter in enumerate(day.free_freighters)}
    kinds = [tuple(freighter for alike in sets for freighter in alike) for sets in joined]
    return sorted(kinds, key=lambda kind: place[kind[0].name])


def _told_apart(day: RemainingDay, sets: Sequence[Kind], lane: Itinerary) -> Sequence[Sequence[Kind]]:
    return [sets] if len(sets) == 1 else grouped(sets, lambda alike: terms_of(day, alike[0], lane))


def terms_of(day: RemainingDay, freighter: Freighter, lane: Itinerary) -> Hashable:
    """All of its offer that makes a difference to some load."""
    offer = offer_of(day, freighter, lane)
    if not offer.worth_launching:
        return None
    binding = (room for room in offer.limits if not any(_fills_first(other, room) for other in offer.limits))
    return (
        tuple(lot.key for lot in offer.riders),
        tuple(offer.prices),
        frozenset((tuple(room.use), room.most) for room in binding),
        tuple((tuple(room.use), room.most, rate) for room, rate in offer.paid_for),
        offer.launch_cost,
    )


def _fills_first(room: Room, other: Room) -> bool:
    """Whatever is loaded."""
    uses = zip(room.use, other.use, strict=True)
    return not room.overrun and all(use * other.most > its_use * room.most or not its_use for use, its_use in uses)
