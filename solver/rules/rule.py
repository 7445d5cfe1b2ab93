"""What a rule can say. It says it once: `assess` checks and costs by it, and both loaders plan by it.

Limits and charges are linear in the loads and the vehicles. So the best loads for given freighter routes are one linear
program, with a whole number for each flight that is paid by the vehicle.
A carrier's charges never add up to less than nothing, for a launch or for a kilogram.
A flight's fixed charge or minimum must be `billed_when_empty`. Only a charge by the vehicle depends on its use.
"""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import ClassVar, NamedTuple

from solver.model.plan import Account, Breach, Shortage
from solver.model.problem import Carrier, Freighter, Itinerary, Lot, Problem

PerKilogram = Callable[[Lot], float]
"""How much one kilogram of a lot counts for."""


def by_weight(lot: Lot) -> float:
    return 1.0


def counted(cargo: Iterable[tuple[Lot, int]], per_kilogram: PerKilogram) -> float:
    total = 0.0
    for lot, kg in cargo:
        total += kg * per_kilogram(lot)
    return total


class Limit(NamedTuple):
    """What is aboard, counted by `use`, is at most `most` for each vehicle."""

    breach: Breach
    most: float
    use: PerKilogram = by_weight
    overrun: float = 0.0
    """What making the loads whole kilograms may add to `most`."""
    route: str | None = None
    """Where it holds, if not on leaving the hub."""


class Charge(NamedTuple):
    """`fixed`, plus `rate` for each unit aboard but at least `minimum`. A rate with a minimum is never negative."""

    account: Account
    fixed: float = 0.0
    rate: float = 0.0
    units: PerKilogram = by_weight
    minimum: float = 0.0
    a_vehicle: float = 0.0
    """For each vehicle that a flight's mail needs."""

    def amount(self, units_aboard: float, vehicles: int = 0) -> float:
        return self.fixed + self.rate * max(units_aboard, self.minimum) + self.a_vehicle * vehicles


class Quota(NamedTuple):
    """The kilograms that count against it, on all the day's carriers together, are at most `most`."""

    breach: Breach
    most: int
    route: str
    via: str | None = None


class Commitment(NamedTuple):
    """Each kilogram by which the mail on these flights together is below `least` costs `rate`."""

    account: Account
    flights: frozenset[str]
    least: int
    rate: float

    def short(self, carrier_kg: Mapping[str, int]) -> int:
        return max(0, self.least - sum(carrier_kg.get(name, 0) for name in self.flights))

    def amount(self, carrier_kg: Mapping[str, int]) -> float:
        return self.rate * self.short(carrier_kg)


class Rule:
    """A rule overrides only what it has a say in."""

    breach: ClassVar[Breach]
    """What `assess` reports of a plan that does what this rule forbids or bars."""
    shortage: ClassVar[Shortage]
    """The reason given for mail that this rule keeps at the hub."""
    decisive: ClassVar[bool] = False
    """Whether that reason is the one to give wherever nothing else is in the way."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem

    def applies(self) -> bool:
        """False on a day that does not use the rule, so that it is not asked anything more."""
        return True

    def forbids(self, carrier: Carrier, itinerary: Itinerary) -> bool:
        return False

    def bars(self, lot: Lot, carrier: Carrier, itinerary: Itinerary) -> bool:
        return False

    def spares_pins_on(self, carrier: Carrier) -> bool:
        """Whether a pinned load may be on the carrier although this rule bars it."""
        return False

    def limits(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Limit]:
        return ()

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        return ()

    def quotas(self, lot: Lot) -> Iterable[Quota]:
        """Those that each kilogram of the lot counts against, once it is loaded."""
        return ()

    def commitments(self) -> Iterable[Commitment]:
        """`Problem.ties` must tie the routes of each one's flights together."""
        return ()

    def billed_when_empty(self) -> Iterable[Carrier]:
        """The flights whose charges fall due even if the plan does not use them."""
        return ()

    def holding_cost(self, lot: Lot) -> float | None:
        """What a kilogram that stays at the hub costs. None leaves it a shortfall."""
        return None

    def freighter_traits(self, freighter: Freighter) -> Hashable:
        """All about a freighter that can change this rule's answers that day. Those seen alike are one kind."""
        return freighter.name

    def itinerary_traits(self, itinerary: Itinerary) -> Hashable:
        """All about an itinerary that can change this rule's limits and charges. It only saves asking twice."""
        return itinerary


class UniformRule(Rule):
    """One that is the same for all freighters."""

    def freighter_traits(self, freighter: Freighter) -> Hashable:
        return None
