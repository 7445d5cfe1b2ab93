"""What a plan is charged for."""

from collections.abc import Hashable, Iterable

from solver.model.plan import CONTRACTS, FLIGHTS, FREIGHTER_FIXED, FREIGHTER_VARIABLE, LATE, TRANSFERS, Breach
from solver.model.problem import Carrier, Flight, Freighter, Itinerary, Lot, Problem, TransferredLot
from solver.rules.capacity import cubic_metres
from solver.rules.rule import Charge, Commitment, PerKilogram, Quota, Rule, UniformRule, by_weight


class FreighterCosts(Rule):
    """A freighter that flies costs its fixed cost, and its variable cost on each tonne for the way that tonne flies."""

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        if not isinstance(carrier, Freighter):
            return ()
        km = self._direct_km if itinerary.trip is None else itinerary.km_flown_by
        return (
            Charge(FREIGHTER_FIXED, fixed=carrier.fixed_cost),
            Charge(FREIGHTER_VARIABLE, rate=carrier.cost_per_tkm / 1000, units=km),
        )

    def freighter_traits(self, freighter: Freighter) -> Hashable:
        return freighter.fixed_cost, freighter.cost_per_tkm

    def itinerary_traits(self, itinerary: Itinerary) -> Hashable:
        return itinerary.trip

    def _direct_km(self, lot: Lot) -> float:
        return self.problem.route_named[lot.unloaded_at].distance_km


class DistanceCosts(Rule):
    """A freighter pays its cost per km for every kilometre that it flies, whatever is aboard."""

    def applies(self) -> bool:
        return any(freighter.cost_per_km for freighter in self.problem.freighters)

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        if not isinstance(carrier, Freighter):
            return ()
        return (Charge(FREIGHTER_FIXED, carrier.cost_per_km * itinerary.landings[-1].km),)

    def freighter_traits(self, freighter: Freighter) -> Hashable:
        return freighter.cost_per_km


class Trips(UniformRule):
    """A freighter may fly a listed trip, with mail for its stop, its end or both, and pays the stop's cost."""

    def applies(self) -> bool:
        return bool(self.problem.trips)

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        return () if itinerary.trip is None else (Charge(FREIGHTER_FIXED, itinerary.trip.stop_cost),)


class FlightPrices(UniformRule):
    """A flight bills its price for each billed kilogram. If it operates, it bills at least its prepaid weight."""

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        if not isinstance(carrier, Flight):
            return ()
        rate = carrier.cost_per_kg(self.problem.route_named[carrier.route])
        return (
            Charge(FLIGHTS, 0.0, rate, billed_weight(self.problem, carrier), carrier.prepaid_kg * carrier.operates),
        )

    def billed_when_empty(self) -> Iterable[Carrier]:
        return (flight for flight in self.problem.flights if flight.prepaid_kg and flight.operates)

    def itinerary_traits(self, itinerary: Itinerary) -> Hashable:
        return None


def billed_weight(problem: Problem, flight: Flight) -> PerKilogram:
    """The kilograms that the flight bills for each one of a lot."""
    volume_weight = problem.volume_weight or 0.0
    if flight.mode != "air" or not (volume_weight or problem.has_rate_factors):
        return by_weight

    def chargeable(lot: Lot) -> float:
        return max(1.0, cubic_metres(lot) * volume_weight) * lot.rate_factor

    return chargeable


class ChargeableWeight(UniformRule):
    """A flight by air bills each load on the larger of its weight and what its volume counts as, times its rate factor.

    The flight's own price does the billing. This says which days are billed by more than weight.
    """

    def applies(self) -> bool:
        volume_weight = self.problem.volume_weight or 0
        bulky = (lot.density and lot.density < volume_weight for lot in self.problem.lots)
        return self.problem.has_rate_factors or any(bulky)


class Vehicles(UniformRule):
    """A flight, truck or train pays its fixed cost for each vehicle that its mail needs."""

    def applies(self) -> bool:
        return any(flight.fixed_cost for flight in self.problem.flights)

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        return (Charge(FLIGHTS, a_vehicle=carrier.fixed_cost),) if isinstance(carrier, Flight) else ()

    def itinerary_traits(self, itinerary: Itinerary) -> Hashable:
        return None


class Transfers(UniformRule):
    """Mail that goes on from a gateway pays the transfer's rate on its true weight, and counts against its capacity."""

    def applies(self) -> bool:
        return bool(self.problem.transfers)

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        return (Charge(TRANSFERS, rate=1.0, units=road_rate),)

    def quotas(self, lot: Lot) -> Iterable[Quota]:
        if not isinstance(lot, TransferredLot) or lot.transfer.capacity_kg is None:
            return ()
        return (Quota(Breach.OVER_TRANSFER, lot.transfer.capacity_kg, lot.route, lot.via),)


def road_rate(lot: Lot) -> float:
    return lot.transfer.rate_per_kg if isinstance(lot, TransferredLot) else 0.0


class LateCosts(UniformRule):
    """A lot with a late cost may arrive after its deadline, at that much more a kilogram.

    `Deadlines` tells apart the freighters that are late with different mail.
    """

    def applies(self) -> bool:
        return any(lot.late_cost is not None and lot.deadline is not None for lot in self.problem.lots)

    def charges(self, carrier: Carrier, itinerary: Itinerary) -> Iterable[Charge]:
        def late_cost(lot: Lot) -> float:
            return lot.late_cost if lot.late_cost and itinerary.is_late(lot, carrier) else 0.0

        return (Charge(LATE, rate=1.0, units=late_cost),)


class Holding(UniformRule):
    """A lot with a hold cost may stay behind at that much a kilogram. What stays is a cost, and not a shortfall."""

    def applies(self) -> bool:
        return any(lot.hold_cost is not None for lot in self.problem.lots)

    def holding_cost(self, lot: Lot) -> float | None:
        return lot.hold_cost


class Contracts(UniformRule):
    """Each kilogram of true weight by which a contract's flights together fall below its target has a cost."""

    def applies(self) -> bool:
        return bool(self.problem.contracts_in_force)

    def commitments(self) -> Iterable[Commitment]:
        for one in self.problem.contracts_in_force:
            yield Commitment(CONTRACTS, frozenset(one.flights), one.target_kg, one.shortfall_cost)


COST_RULES = (
    FreighterCosts,
    DistanceCosts,
    Trips,
    FlightPrices,
    ChargeableWeight,
    Vehicles,
    Transfers,
    LateCosts,
    Holding,
    Contracts,
)
