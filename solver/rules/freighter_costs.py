"""A freighter that flies costs its fixed cost, and its variable cost on each tonne for the way that tonne flies."""

from collections.abc import Hashable, Iterable

from solver.model.plan import FREIGHTER_FIXED, FREIGHTER_VARIABLE
from solver.model.problem import Carrier, Freighter, Itinerary
from solver.rules.rule import Charge, Rule


class FreighterCosts(Rule):
    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        if not isinstance(carrier, Freighter):
            return ()
        return (
            Charge(FREIGHTER_FIXED, fixed=carrier.fixed_cost),
            Charge(FREIGHTER_VARIABLE, rate=carrier.cost_per_tkm / 1000, units=itinerary.km_flown_by),
        )

    def sees(self, freighter: Freighter) -> Hashable:
        return freighter.fixed_cost, freighter.cost_per_tkm
