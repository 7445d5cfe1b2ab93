"""A throwaway price rule, written as any new rule would be: one module, which nothing else knows."""

from solver import Freighter
from solver.model.plan import FREIGHTER_FIXED
from solver.rules.rule import Charge, Rule

FEE, ALLOWANCE_KG, SURCHARGE = 1500, 2000, 2.0


class NightSurcharge(Rule):
    """A freighter that leaves before 07:00 pays a fee, and a surcharge on each kilogram above an allowance."""

    def charges(self, carrier, itinerary):
        if not isinstance(carrier, Freighter) or carrier.departs is None or carrier.departs >= 420:
            return ()
        return (Charge(FREIGHTER_FIXED, FEE - SURCHARGE * ALLOWANCE_KG, SURCHARGE, minimum=ALLOWANCE_KG),)
