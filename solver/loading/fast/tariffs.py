"""The rules' limits and charges in the fast path's shape, which is:

- Room is limited by weight alone, and a free freighter has the same room on every lane.
- A free freighter pays a fixed cost and a price a kilogram, which may both differ by lane.
- A flight's or pinned freighter's price may also rise in steps, as it does beyond prepaid room.
- A lot may pay a fee a kilogram on top of that, if it is the same on every carrier of its lane.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.loading.loader import grouped
from solver.loading.remaining_day import RemainingDay
from solver.model.arrays import Flags, Floats, Ints
from solver.model.problem import Carrier, Freighter, Lot
from solver.model.stopping import Checkpoint
from solver.rules.rule import Limit, PerKilogram, Rule, by_weight, counted
from solver.rules.rulebook import Rulebook

Tiers = tuple[tuple[int, float], ...]
"""Kilograms and their price a kilogram, cheapest first. Prepaid room is a tier that costs nothing."""


class UnfitDayError(ValueError):
    """The day has no place on the fast path. The text says why."""


class FleetTariff(NamedTuple):
    capacity: Floats
    """By freighter. The others are by freighter and lane."""
    fixed_cost: Floats
    price: Floats


class Tariffs:
    """Its lanes are the routes that have mail waiting. Its methods raise `UnfitDayError`."""

    def __init__(self, day: RemainingDay, rules: Rulebook) -> None:
        self._day, self._rules = day, rules
        self._ways = [day.problem.itinerary(route) for route in day.waiting]
        self._lots = list(day.waiting.values())
        self._ends = np.cumsum([len(lots) for lots in self._lots], dtype=np.int64)
        self.fees: dict[int, list[float]] = {}
        """By lane and lot, for the lanes of several lots whose carriers have been asked about."""

    def tiers(self, carrier: Carrier, lane: int) -> Tiers:
        """What the pins leave of a carrier that goes anyway."""
        way, lots, pinned = self._ways[lane], self._lots[lane], self._day.pinned_cargo.get(carrier.name)
        room = math.inf
        for limit in self._rules.limits(carrier, way):
            if (most := _most_weight(limit, lots) - (counted(pinned, limit.use) if pinned else 0)) < room:
                room = most
        if room <= 0:
            return ()
        price, fees, steps = 0.0, [0.0] * len(lots), []
        for _, fixed, rate, units, minimum, a_vehicle in self._rules.charges(carrier, way):
            if a_vehicle or (fixed + rate * minimum and carrier.name not in self._day.committed.carrier_costs):
                raise UnfitDayError("a flight costs something just for being used")
            least, extra = (1.0, None) if units is by_weight else _least_and_extra(units, lots, rate < 0)
            if minimum and (covered := minimum - counted(pinned or (), units)) > 0:
                if extra:
                    raise UnfitDayError("lots use up a minimum charge at different speeds")
                steps.append((covered / least if least else math.inf, rate * least))
                continue
            price += rate * least
            if extra:
                fees = [fee + rate * more for fee, more in zip(fees, extra, strict=True)]
        if price < 0:
            raise UnfitDayError("a discount is larger than the price")
        if len(lots) > 1:
            self._share_fees(lane, fees)
        return _in_steps(room, price, steps) if steps else ((_whole(room), price),)

    def of_fleet(self, fleet: Sequence[Freighter], serves: Flags, checkpoint: Checkpoint) -> FleetTariff:
        """`serves` is by freighter and lane."""
        room, (fixed_cost, price) = np.full(serves.shape, np.inf), np.zeros((2, *serves.shape))
        fees = np.zeros((len(fleet), self._ends.max(initial=0)))
        # Which mail is late on a freighter, and so what it is charged, shows only in its boarding.
        boarding = [self._day.rules.boarding_likeness(one) for one in fleet]
        for rule in self._rules.limiting_or_charging:
            keys = list(zip(map(rule.freighter_traits, fleet), boarding, strict=True))
            alike = grouped(range(len(fleet)), keys.__getitem__)
            rows = np.zeros(len(fleet), dtype=np.int64)
            for row, members in enumerate(alike):
                rows[list(members)] = row
            stated = self._stated_by(rule, [fleet[members[0]] for members in alike], checkpoint)
            np.minimum(room, stated[0][rows], out=room)
            for total, part in zip((fixed_cost, price, fees), stated[1:], strict=True):
                if part.any():
                    total += part[rows]

        for lane, (lots, end) in enumerate(zip(self._lots, self._ends, strict=True)):
            if len(lots) > 1 and len(paid := fees[serves[:, lane], end - len(lots) : end]):
                self._share_fees(lane, paid.min(axis=0).tolist())
                self._share_fees(lane, paid.max(axis=0).tolist())
        capacity, mail = room.max(axis=1, where=serves, initial=0), [sum(one.kg for one in own) for own in self._lots]
        if (serves & (room < np.minimum(capacity[:, None], mail))).any():
            raise UnfitDayError("a freighter has less room on some lanes than on others")
        if (capacity % 1).any() or (capacity <= 0).any() or (price < 0).any():
            raise UnfitDayError("a freighter's room is no whole weight, or its price is below nothing")
        return FleetTariff(capacity, fixed_cost, price)

    def _stated_by(self, rule: Rule, fleet: Sequence[Freighter], checkpoint: Checkpoint) -> tuple[Floats, ...]:
        """One rule's room, fixed cost and price by freighter and lane, and its fees by freighter and lot.

        It is asked once for all the lanes that it sees alike: a large day has half a million pairs.
        """
        ways, shape = self._ways, (len(fleet), len(self._ways))
        room, (fixed_cost, price) = np.full(shape, np.inf), np.zeros((2, *shape))
        fees = np.zeros((len(fleet), self._ends.max(initial=0)))
        for alike in grouped(range(len(ways)), lambda lane: rule.itinerary_traits(ways[lane])):
            checkpoint()
            way, lots = ways[alike[0]], [lot for lane in alike for lot in self._lots[lane]]
            lanes: Ints | int = np.array(alike) if len(alike) > 1 else alike[0]
            counts: dict[tuple[PerKilogram, bool], tuple[Floats, Floats | None]] = {}
            for row, freighter in enumerate(fleet):
                for limit in rule.limits(freighter, way):
                    room[row, lanes] = np.minimum(room[row, lanes], _most_weight(limit, lots))
                for _, fixed, rate, units, minimum, _ in rule.charges(freighter, way):
                    if fixed:
                        fixed_cost[row, lanes] += fixed
                    if not rate:
                        continue
                    if minimum > 0:
                        raise UnfitDayError("a free freighter's price rises in steps")
                    if (key := (units, rate < 0)) not in counts:
                        counts[key] = self._counts_on(alike, *key)
                    least, extra = counts[key]
                    price[row, lanes] += rate * least
                    if extra is not None:
                        fees[row] += rate * extra
        return room, fixed_cost, price, fees

    def _counts_on(self, lanes: Sequence[int], units: PerKilogram, discount: bool) -> tuple[Floats, Floats | None]:
        """`_least_and_extra` for several lanes. The extras are placed among all the day's lots."""
        leasts, extras = [], None
        for lane in lanes:
            least, extra = _least_and_extra(units, self._lots[lane], discount)
            leasts.append(least)
            if extra:
                extras = np.zeros(self._ends[-1]) if extras is None else extras
                extras[self._ends[lane] - len(extra) : self._ends[lane]] = extra
        return np.squeeze(leasts), extras

    def _share_fees(self, lane: int, fees: list[float]) -> None:
        if self.fees.setdefault(lane, fees) != fees:
            raise UnfitDayError("a price depends on the lot and the carrier together")


def _least_and_extra(units: PerKilogram, lots: Sequence[Lot], discount: bool) -> tuple[float, list[float] | None]:
    """What a kilogram of the lot that pays least counts for and, if they differ, how much more each lot's does."""
    counts = [units(lot) for lot in lots]
    least = max(counts) if discount else min(counts)
    return least, None if counts.count(least) == len(counts) else [count - least for count in counts]


def _most_weight(limit: Limit, lots: Sequence[Lot]) -> float:
    if limit.overrun or (limit.use is not by_weight and any(limit.use(lot) != 1 for lot in lots)):
        raise UnfitDayError("a limit is not by weight")
    return limit.most


def _in_steps(room: float, price: float, steps: list[tuple[float, float]]) -> Tiers:
    """Beyond each step's kilograms, the price rises by its rate."""
    tiers, filled = [], 0.0
    for kg, rise in (*sorted(steps), (room, 0.0)):
        if (kg := min(kg, room)) > filled:
            tiers.append((_whole(kg - filled), price))
        filled, price = kg, price + rise
    return tuple(tiers)


def _whole(kg: float) -> int:
    if kg % 1:
        raise UnfitDayError("room is no whole number of kilograms")
    return int(kg)
