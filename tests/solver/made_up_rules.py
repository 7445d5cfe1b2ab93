"""Throwaway rules, which the solver has never heard of. Each has its `bill`, written again for the oracle."""

import functools
import random

from solver import Flight, Freighter
from solver.model.plan import Account, Breach, Shortage
from solver.rules import rulebook
from solver.rules.rule import Charge, Limit, Rule

EXTRA = Account("extra")


def add_rules(monkeypatch, *rules):
    monkeypatch.setattr(rulebook, "RULES", (*rulebook.RULES, *rules))


@functools.cache
def drawn(*names):
    """From 0 to 2, and the same for the same names."""
    return random.Random(str(names)).choice((0, 0.25, 0.5, 1.25, 2))


def is_freighter(carrier):
    return isinstance(carrier, Freighter)


class RouteFee(Rule):
    def charges(self, carrier, itinerary):
        return (Charge(EXTRA, rate=1, units=lambda lot: drawn(lot.route)),)

    @staticmethod
    def bill(carrier, route, cargo):
        return drawn(route) * sum(cargo.values())


class RateByCarrierAndRoute(Rule):
    """The order of the freighters by price then differs from route to route."""

    def charges(self, carrier, itinerary):
        return (Charge(EXTRA, rate=drawn(carrier.capacity_kg, itinerary.route.name)),)

    @staticmethod
    def bill(carrier, route, cargo):
        return drawn(carrier.capacity_kg, route) * sum(cargo.values())


class LandingFee(Rule):
    def charges(self, carrier, itinerary):
        return (Charge(EXTRA, 900 * drawn(carrier.name, itinerary.route.name) * is_freighter(carrier)),)

    @staticmethod
    def bill(carrier, route, cargo):
        return 900 * drawn(carrier.name, route) * is_freighter(carrier)


class LotFee(Rule):
    def charges(self, carrier, itinerary):
        return (Charge(EXTRA, rate=3, units=lambda lot: drawn(*lot.key)),)

    @staticmethod
    def bill(carrier, route, cargo):
        return sum(3 * drawn(*lot.key) * kg for lot, kg in cargo.items())


class ClassDiscount(Rule):
    def charges(self, carrier, itinerary):
        return Charge(EXTRA, rate=2), Charge(EXTRA, rate=-1, units=lambda lot: drawn(lot.mail_class))

    @staticmethod
    def bill(carrier, route, cargo):
        return sum((2 - drawn(lot.mail_class)) * kg for lot, kg in cargo.items())


class SmallDoors(Rule):
    """No carrier takes more than two tonnes."""

    def limits(self, carrier, itinerary):
        return (Limit(Breach.OVER_CAPACITY, 2000),)

    @staticmethod
    def bill(carrier, route, cargo):
        return None if sum(cargo.values()) > 2000 else 0


class Curfew(Rule):
    """Nothing leaves at 06:00, flights included."""

    breach, shortage = Breach.NO_LANDING, Shortage.NO_LANDING

    def forbids(self, carrier, itinerary):
        return carrier.departs == 360

    @staticmethod
    def bill(carrier, route, cargo):
        return None if carrier.departs == 360 and any(cargo.values()) else 0


class HeavyFlightSurcharge(Rule):
    """A second step in a flight's price, beside its prepaid room."""

    def charges(self, carrier, itinerary):
        return () if is_freighter(carrier) else (Charge(EXTRA, -1500, 1.5, minimum=1000),)

    @staticmethod
    def bill(carrier, route, cargo):
        return 0 if is_freighter(carrier) else 1.5 * max(0, sum(cargo.values()) - 1000)


class NightSurcharge(Rule):
    """A freighter that leaves before 07:00 pays a fee, and a surcharge on each kilogram above an allowance."""

    def charges(self, carrier, itinerary):
        if not is_freighter(carrier) or carrier.departs is None or carrier.departs >= 420:
            return ()
        return (Charge(EXTRA, 1500 - 2.0 * 2000, 2.0, minimum=2000),)

    @staticmethod
    def bill(carrier, route, cargo):
        at_night = is_freighter(carrier) and carrier.departs is not None and carrier.departs < 420
        return at_night * (1500 + 2.0 * max(0, sum(cargo.values()) - 2000))


class RateByCarrierAndLot(Rule):
    def charges(self, carrier, itinerary):
        return (Charge(EXTRA, rate=1, units=lambda lot: drawn(carrier.name, lot.mail_class)),)

    @staticmethod
    def bill(carrier, route, cargo):
        return sum(drawn(carrier.name, lot.mail_class) * kg for lot, kg in cargo.items())


class ShortRunway(Rule):
    def limits(self, carrier, itinerary):
        return (Limit(Breach.OVER_CAPACITY, 1000),) if itinerary.route.name == "R0" else ()

    @staticmethod
    def bill(carrier, route, cargo):
        return None if route == "R0" and sum(cargo.values()) > 1000 else 0


class ClassQuota(Rule):
    def limits(self, carrier, itinerary):
        return (Limit(Breach.OVER_CAPACITY, 1000, lambda lot: float(lot.mail_class == "C0")),)

    @staticmethod
    def bill(carrier, route, cargo):
        return None if sum(kg for lot, kg in cargo.items() if lot.mail_class == "C0") > 1000 else 0


class BookingFee(Rule):
    """No method can plan by this one: none chooses whether to book a flight."""

    def charges(self, carrier, itinerary):
        return (Charge(EXTRA, 700),) if isinstance(carrier, Flight) else ()
