"""What is left to decide once the pins are loaded: the mail that waits, the carriers that go anyway, the free fleet."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from solver.model.plan import HELD, Load, Plan
from solver.model.problem import Carrier, Itinerary, Lot, Problem, Slot
from solver.rules.assessment import Cargo, assess, pinned_plan
from solver.rules.rule import Commitment
from solver.rules.rulebook import Rulebook

Stowage = Counter[Slot]
"""Kilograms by carrier, lot and gateway."""
Sortie = tuple[Carrier, Itinerary]


def stowage_of(plan: Plan) -> Stowage:
    stowage: Stowage = Counter()
    for load in plan.loads:
        stowage[load.slot] += load.kg
    return stowage


def cargo_by_carrier(problem: Problem, plan: Plan) -> defaultdict[str, Cargo]:
    cargo: defaultdict[str, Cargo] = defaultdict(list)
    for load in plan.loads:
        if load.kg > 0 and (lot := problem.lot_via(load.lot_key, load.via)):
            cargo[load.carrier].append((lot, load.kg))
    return cargo


class RemainingDay:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.rules = problem, Rulebook(problem)
        self.pinned = pinned_plan(problem)
        self.committed = assess(problem, self.pinned)
        self.numerical_trouble = False
        """Whether HiGHS has failed to value some choice of freighters, so that no proof can be trusted."""
        self.level_of = {priority: level for level, priority in enumerate(problem.priorities)}
        self.level_count = max(1, len(problem.priorities))
        self.pinned_freighters = self.committed.itineraries(problem)
        self.free_freighters = tuple(
            freighter
            for freighter in sorted(problem.freighters, key=lambda freighter: freighter.cost_per_tkm)
            if freighter.operates and freighter.capacity_kg and freighter.name not in self.pinned_freighters
        )

        self._with_pinned_loads = {load.carrier for load in self.pinned.loads}
        self.pinned_cargo = cargo_by_carrier(problem, self.pinned)
        waiting: dict[str, list[Lot]] = {route.name: [] for route in problem.routes}
        for key, kg in self.committed.left_behind.items():
            lot = problem.lot_keyed[key]
            waiting.setdefault(lot.route, []).append(lot if kg == lot.kg else replace(lot, kg=kg))
        self.waiting = {route: lots for route, lots in waiting.items() if lots and route in problem.route_named}
        """By route, in the problem's order: what the pins leave of each lot."""
        self.unloaded_at: dict[str, list[Lot]] = {}
        """By where it would come off a carrier: that mail again, and as it would go by each gateway."""
        for lot in (one for lots in self.waiting.values() for own in lots for one in problem.routings(own)):
            self.unloaded_at.setdefault(lot.unloaded_at, []).append(lot)
        self.pinned_quotas = self.rules.quotas_used(load for cargo in self.pinned_cargo.values() for load in cargo)

        self.going: defaultdict[str, list[Sortie]] = defaultdict(list)
        """By the route where they end: the pinned freighters and the flights."""
        for name, itinerary in self.pinned_freighters.items():
            self.going[itinerary.route.name].append((problem.carrier_named[name], itinerary))
        for flight in problem.flights:
            if flight.operates:
                self.going[flight.route].append((flight, problem.itinerary(flight.route)))

        self.owed = list(self._still_owed())
        """What the pins leave of each commitment that waiting mail might meet, with the flights that might take it."""
        costs = sum(cost for account, cost in self.committed.costs.items() if account != HELD)
        self.base_cost = costs - sum(one.amount({}) for one in self.owed)
        """What the pins, prepaid space and the other commitments cost, whatever else is done."""

    def _still_owed(self) -> Iterator[Commitment]:
        for one in self.rules.commitments:
            with_mail = (each for each in self.problem.flights if each.operates and each.route in self.unloaded_at)
            flights = one.flights.intersection(each.name for each in with_mail)
            if flights and (short := one.short(self.committed.carrier_kg)):
                yield one._replace(flights=flights, least=short)

    def riders(self, lots: Sequence[Lot], carrier: Carrier, itinerary: Itinerary) -> int:
        """Bit i is set when waiting mail of lot i may be added to the carrier."""
        if self.rules.forbidding(carrier, itinerary):
            return 0
        bits = self.rules.boarding(lots, carrier, itinerary)
        if carrier.name in self._with_pinned_loads:
            is_fixed = self.problem.is_fixed
            bits &= sum(1 << bit for bit, lot in enumerate(lots) if not is_fixed((carrier.name, lot.key, lot.via)))
        return bits

    def beyond_pins(self, plan: Plan) -> Stowage:
        """Where the plan has the waiting mail. A load that is pinned at least is only partly the pin's."""
        return stowage_of(plan) - stowage_of(self.pinned)

    def pins_only(self) -> Plan:
        """The least that is valid: the pinned loads, and pinned freighters flying empty."""
        return self.plan_of(stowage_of(self.pinned), {})

    def plan_of(self, stowage: Stowage, flown: Mapping[str, Itinerary], must_fly: Collection[str] = ()) -> Plan:
        """Loads in the order of the routes, then the departures, then the lots.

        `flown` says where the free freighters go. One with no load stays on the ground, unless it is in `must_fly`.
        """
        problem, flown = self.problem, {**self.pinned_freighters, **flown}
        trips = {name: itinerary.trip_name for name, itinerary in flown.items()}
        loads = [Load(name, *key, kg, trips.get(name), via) for (name, key, via), kg in stowage.items() if kg]
        loaded = {load.carrier for load in loads}
        empty = {*self.pinned_freighters, *must_fly} - loaded
        loads += [Load(name, to.route.name, None, 0, to.trip_name) for name, to in flown.items() if name in empty]
        used = (name for name in problem.carrier_named if name in loaded or name in empty)
        by_departure = sorted(used, key=lambda name: problem.carrier_named[name].departs or 0)
        routes, carriers, lots = (
            {name: place for place, name in enumerate(names)}
            for names in (problem.route_named, by_departure, problem.lot_keyed)
        )
        loads.sort(key=lambda one: (routes.get(one.route, 0), carriers.get(one.carrier, 0), lots.get(one.lot_key, 0)))
        return Plan(tuple(loads))
