"""How much a carrier can hold."""

from collections.abc import Hashable, Iterable
from functools import lru_cache

from solver.model.plan import Breach
from solver.model.problem import Carrier, Freighter, Itinerary, Lot
from solver.rules.rule import Limit, Rule

OVERFILL_M3 = 0.05
"""The best loads by volume are fractional, and making them whole kilograms may add this much."""


@lru_cache(maxsize=4096)
def _by_weight(capacity_kg: int) -> tuple[Limit]:
    """Thousands of flights share a few capacities, and each is asked about several times a run."""
    return (Limit(Breach.OVER_CAPACITY, capacity_kg),)


class Capacity(Rule):
    """No carrier takes more than its capacity, by weight."""

    def limits(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Limit]:
        return _by_weight(carrier.capacity_kg)

    def freighter_traits(self, freighter: Freighter) -> Hashable:
        return freighter.capacity_kg

    def itinerary_traits(self, itinerary: Itinerary) -> Hashable:
        return None


def cubic_metres(lot: Lot) -> float:
    """For one kilogram."""
    return 1 / lot.density if lot.density else 0.0


class Volume(Rule):
    """No carrier leaves the hub with more than its volume. A lot with no density takes no room."""

    def applies(self) -> bool:
        carriers = self.problem.carrier_named.values()
        return any(lot.density for lot in self.problem.lots) and any(one.volume_m3 is not None for one in carriers)

    def limits(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Limit]:
        if carrier.volume_m3 is None:
            return ()
        return (Limit(Breach.OVER_VOLUME, carrier.volume_m3, cubic_metres, OVERFILL_M3),)

    def freighter_traits(self, freighter: Freighter) -> Hashable:
        return freighter.volume_m3


CAPACITY_RULES = Capacity, Volume
