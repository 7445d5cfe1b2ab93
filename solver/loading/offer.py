"""What one carrier, going one way, offers the waiting mail: the rules' answers as numbers, less what the pins use."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from solver.loading.open_day import OpenDay
from solver.model.problem import Carrier, Itinerary, Lot
from solver.rules.assessment import counted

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


def offer_of(day: OpenDay, carrier: Carrier, itinerary: Itinerary) -> Offer:
    rules, pinned = day.rules, day.pinned_cargo.get(carrier.name, ())
    waiting = [lot for route in itinerary.route_names for lot in day.waiting.get(route, ())]
    boards = 0 if rules.forbidding(carrier, itinerary) else day.riders(waiting, carrier, itinerary)
    if not boards:
        return Offer()
    launch_cost, plain, stepped = 0.0, [], []
    for charge in rules.charges(carrier, itinerary):
        launch_cost += charge.amount(0.0)
        if charge.rate and (covered := charge.minimum - counted(pinned, charge.units)) > 0:
            stepped.append((charge, covered))
        elif charge.rate:
            plain.append(charge)

    riders, prices, saving = [], [], 0.0
    for bit, lot in enumerate(waiting):
        if boards >> bit & 1:
            price, hold = sum(charge.rate * charge.units(lot) for charge in plain), rules.holding_cost(lot)
            if hold is None or price <= hold:
                riders.append(lot)
                prices.append(price)
                saving += math.inf if hold is None else (hold - price) * lot.kg

    limits = []
    for limit in rules.limits(carrier, itinerary):
        left = limit.most - counted(pinned, limit.use)
        overrun = max(0.0, _SAFELY * limit.overrun + min(0.0, left))
        if (room := Room([limit.use(lot) for lot in riders], max(0.0, left), overrun)).times_filled(riders) > 1:
            limits.append(room)
    paid_for = [(Room([one.units(lot) for lot in riders], covered, math.inf), one.rate) for one, covered in stepped]
    return Offer(riders, prices, limits, paid_for, launch_cost, saving)
