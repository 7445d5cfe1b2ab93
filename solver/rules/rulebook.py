"""The rules that a day uses, asked as one."""

import math
from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence

from solver.model.problem import Carrier, Flight, Freighter, Itinerary, Lot, Problem
from solver.rules.access import ACCESS_RULES, Airports, Availability, FlyingRange, NotOn
from solver.rules.capacity import CAPACITY_RULES, Capacity
from solver.rules.costs import COST_RULES, FlightPrices, FreighterCosts
from solver.rules.rule import Charge, Commitment, Limit, Quota, Rule, counted
from solver.rules.times import TIME_RULES

RULES: tuple[type[Rule], ...] = *ACCESS_RULES, *TIME_RULES, *CAPACITY_RULES, *COST_RULES
"""Those that forbid or bar come in the order in which a dispatcher would ask why mail cannot go."""
PLAIN_RULES = Availability, Airports, NotOn, FlyingRange, *TIME_RULES, Capacity, FreighterCosts, FlightPrices
"""Those of the paper's capacities and prices, and those that only keep mail off a carrier."""
_ROUNDING = 1e-12


def most_vehicles(carrier: Carrier) -> int:
    return carrier.vehicles if isinstance(carrier, Flight) else 1


class Rulebook:
    def __init__(self, problem: Problem, only: Sequence[type[Rule]] = ()) -> None:
        self.rules = tuple(rule for make in only or RULES if (rule := make(problem)).applies())
        self._forbidding, self._barring = self._with_a_say_in("forbids"), self._with_a_say_in("bars")
        self._limiting, self._charging = self._with_a_say_in("limits"), self._with_a_say_in("charges")
        self._holding, self._rationing = self._with_a_say_in("holding_cost"), self._with_a_say_in("quotas")
        self.commitments: list[Commitment] = [one for rule in self.rules for one in rule.commitments()]

    @property
    def bars_anything(self) -> bool:
        return bool(self._barring)

    @property
    def is_plain(self) -> bool:
        return all(type(rule) in PLAIN_RULES for rule in self.rules)

    @property
    def limiting_or_charging(self) -> list[Rule]:
        return [rule for rule in self.rules if rule in self._limiting or rule in self._charging]

    def forbidding(self, carrier: Carrier, itinerary: Itinerary) -> list[Rule]:
        return [rule for rule in self._forbidding if rule.forbids(carrier, itinerary)]

    def barring(self, lot: Lot, carrier: Carrier, itinerary: Itinerary) -> list[Rule]:
        return [rule for rule in self._barring if rule.bars(lot, carrier, itinerary)]

    def boarding(self, lots: Sequence[Lot], carrier: Carrier, itinerary: Itinerary) -> int:
        """Bit i is set when no rule bars lot i."""
        bits = (1 << len(lots)) - 1
        for rule in self._barring:
            for bit, lot in enumerate(lots):
                if rule.bars(lot, carrier, itinerary):
                    bits &= ~(1 << bit)
        return bits

    def limits(self, carrier: Carrier, itinerary: Itinerary, vehicles: int | None = None) -> list[Limit]:
        """For so many vehicles, and by default for all that the carrier has."""
        limits: list[Limit] = []
        for rule in self._limiting:
            limits += rule.limits(carrier, itinerary)
        count = most_vehicles(carrier) if vehicles is None else vehicles
        return limits if count == 1 else [limit._replace(most=limit.most * count) for limit in limits]

    def vehicles(self, carrier: Carrier, itinerary: Itinerary, cargo: Collection[tuple[Lot, int]]) -> int:
        """The fewest that hold the cargo, even if the carrier has not so many."""
        limits = (one for one in self.limits(carrier, itinerary, 1) if one.most)
        needed = (math.ceil((counted(cargo, one.use) - one.overrun) / one.most - _ROUNDING) for one in limits)
        return max([1, *needed]) if any(kg for _, kg in cargo) else 0

    def bill(
        self, carrier: Carrier, itinerary: Itinerary, cargo: Collection[tuple[Lot, int]]
    ) -> list[tuple[Charge, float]]:
        """Each charge, with what it comes to."""
        charges = self.charges(carrier, itinerary)
        vehicles = self.vehicles(carrier, itinerary, cargo) if any(one.a_vehicle for one in charges) else 0
        return [(one, one.amount(counted(cargo, one.units), vehicles)) for one in charges]

    def quotas(self, lot: Lot) -> list[Quota]:
        return [quota for rule in self._rationing for quota in rule.quotas(lot)]

    def quotas_used(self, cargo: Iterable[tuple[Lot, int]]) -> Counter[Quota]:
        """By the loads of any carriers."""
        used: Counter[Quota] = Counter()
        for lot, kg in cargo if self._rationing else ():
            for quota in self.quotas(lot):
                used[quota] += kg
        return used

    def behind(self, carrier_kg: Mapping[str, int]) -> float:
        """What the commitments cost, with so much on each of the day's carriers."""
        return sum(one.amount(carrier_kg) for one in self.commitments)

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> list[Charge]:
        charges: list[Charge] = []
        for rule in self._charging:
            charges += rule.charges(carrier, itinerary)
        return charges

    def billed_when_empty(self) -> list[Carrier]:
        return [carrier for rule in self._charging for carrier in rule.billed_when_empty()]

    def holding_cost(self, lot: Lot) -> float | None:
        for rule in self._holding:
            if (cost := rule.holding_cost(lot)) is not None:
                return cost
        return None

    def likeness(self, freighter: Freighter) -> Hashable:
        """Equal for freighters that no rule tells apart."""
        return tuple(rule.freighter_traits(freighter) for rule in self.rules)

    def boarding_likeness(self, freighter: Freighter) -> Hashable:
        """Equal for freighters that may go to the same places with the same mail."""
        return tuple(rule.freighter_traits(freighter) for rule in (*self._forbidding, *self._barring))

    def room_likeness(self, freighter: Freighter) -> Hashable:
        """Equal for freighters of the same room and bills, though some mail may be barred from one, or late on it."""
        return tuple(rule.freighter_traits(freighter) for rule in self.limiting_or_charging)

    def _with_a_say_in(self, question: str) -> tuple[Rule, ...]:
        return tuple(rule for rule in self.rules if getattr(type(rule), question) is not getattr(Rule, question))
