"""The plan that a sensible person would make without a solver, as a yardstick for the saving."""

import math
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from operator import itemgetter

from solver.explain.carriers import route_costs
from solver.explain.differences import late_by_lot
from solver.explain.explanation import RuleOfThumb
from solver.loading.fast.fast_loader import fill_quickly
from solver.loading.fast.network import Lane, Space
from solver.loading.loader import grouped
from solver.loading.remaining_day import RemainingDay, stowage_of
from solver.model.plan import Assessment, Plan
from solver.model.problem import Carrier, Flight, Itinerary, Lot, LotKey, Problem
from solver.model.result import Result
from solver.rules.assessment import Cargo, assess
from solver.rules.rule import Charge, counted
from solver.rules.rulebook import Rulebook


def compare_with_rule(problem: Problem, result: Result) -> RuleOfThumb:
    """The rule weighs no trips or transfers, nor what service is worth, as a dispatcher would. So it is a fair
    yardstick only on routes whose carriers take no other's mail, where both leave the same mail and make the same late.
    It knows no contract either. If they miss one by different weights, the routes where they differ on it are left out.
    """
    plan = rule_of_thumb_plan(problem)
    rule, ours = assess(problem, plan), result.assessment
    with_mail = {lot.route for lot in problem.lots if lot.kg}
    unlike = rule.left_behind.items() ^ ours.left_behind.items()
    unlike |= late_by_lot(rule).items() ^ late_by_lot(ours).items()
    unfair = {route for (route, _), _ in unlike}
    for trip in (*rule.freighter_trips.values(), *ours.freighter_trips.values()):
        unfair.update(problem.trip_itineraries[trip].route_names)
    unfair.update(end for load in (*plan.loads, *result.plan.loads) if load.via for end in (load.via, load.route))
    for one in Rulebook(problem).commitments:
        if one.short(rule.carrier_kg) != one.short(ours.carrier_kg):
            more = Counter[str]()
            for flight in (flight for flight in problem.flights if flight.name in one.flights):
                more[flight.route] += ours.carrier_kg.get(flight.name, 0) - rule.carrier_kg.get(flight.name, 0)
            unfair.update(route for route, kg in more.items() if kg)

    def spent(loaded: Plan, assessment: Assessment) -> float:
        return sum(cost for to, cost in route_costs(problem, loaded, assessment).items() if to not in unfair)

    priced = any(lot.late_cost is not None or lot.hold_cost is not None for lot in problem.lots)
    compared, narrowed = len(with_mail - unfair), priced or bool(problem.trips or problem.ties)
    return RuleOfThumb(spent(plan, rule), spent(result.plan, ours), compared, len(with_mail), narrowed)


def rule_of_thumb_plan(problem: Problem) -> Plan:
    """Fill the cheapest belly space first, starting with the mail that no freighter can take. Then, while mail waits,
    the route with the most gets the smallest idle freighter that takes it all, or else the largest.

    That is done for whatever can arrive on time, and then for the rest. Pins hold, and other freighters fly direct.
    Only pinned mail is transferred. A truck is priced by the vehicles that its route's waiting mail would need.
    """
    day = RemainingDay(problem)
    ramp = _Ramp(day)
    for late in sorted({False, any(lot.late_cost is not None for lot in problem.lots)}):
        ramp.load(late)
    return day.plan_of(ramp.stowage, ramp.sent)


class _Hold:
    """A carrier on its way, with what it has aboard so far."""

    def __init__(self, day: RemainingDay, carrier: Carrier, to: Itinerary) -> None:
        self._day, self.carrier, self.to = day, carrier, to
        self.cargo: Cargo = list(day.pinned_cargo.get(carrier.name, ()))
        self._limits = day.rules.limits(carrier, to)
        self._vehicle_rate = 0.0

    @cached_property
    def _charges(self) -> list[Charge]:
        return self._day.rules.charges(self.carrier, self.to)

    def room_for(self, lot: Lot) -> int:
        """None is given at more than it would cost to hold the lot."""
        if (holding := self._day.rules.holding_cost(lot)) is not None:
            billing = (one for one in self._charges if counted(self.cargo, one.units) >= one.minimum)
            if sum(one.rate * one.units(lot) for one in billing) + self._vehicle_rate > holding:
                return 0
        rooms = ((one.most - counted(self.cargo, one.use)) / use for one in self._limits if (use := one.use(lot)))
        return max(0, int(min(rooms)))

    def take(self, lot: Lot, most: int) -> int:
        """Load as much as fits, and return how much that is."""
        if kg := most and min(most, self.room_for(lot)):
            self.cargo.append((lot, kg))
        return kg

    def space_for(self, lots: list[Lot], late: bool) -> Space:
        """By weight: the room for whichever lot it has the most room for."""
        carrier, riders = self.carrier, _riders(self._day, lots, self.carrier, self.to, late)
        self._vehicle_rate = self._vehicles_per_kg(sum(lot.kg for lot in _among(lots, riders)))
        rooms = {bit: kg for bit, lot in enumerate(lots) if riders >> bit & 1 and (kg := self.room_for(lot))}
        room, prepaid = max(rooms.values(), default=0), carrier.prepaid_kg if isinstance(carrier, Flight) else 0
        free = min(room, max(0, prepaid - sum(kg for _, kg in self.cargo)))
        prices = (free, 0.0), (room - free, carrier.cost_per_kg(self.to.route))
        tiers = tuple((kg, price + self._vehicle_rate) for kg, price in prices if kg)
        return Space(carrier.name, tiers, sum(1 << bit for bit in rooms), self.to.preference(carrier, lots[0].route))

    def _vehicles_per_kg(self, waiting: int) -> float:
        """What the further vehicles for this mail would cost, shared by as much of it as fits."""
        flight, aboard = self.carrier, sum(kg for _, kg in self.cargo)
        if not isinstance(flight, Flight) or (kg := min(waiting, flight.capacity_kg * flight.vehicles - aboard)) <= 0:
            return 0.0
        more = math.ceil((aboard + kg) / flight.capacity_kg) - math.ceil(aboard / flight.capacity_kg)
        return flight.fixed_cost * more / kg

    @property
    def pays(self) -> bool:
        """Whether it carries mail that must go, or costs less than holding its mail would."""
        holding = self._day.rules.holding_cost
        if any(holding(lot) is None for lot, _ in self.cargo):
            return True
        bill = sum(charge.amount(counted(self.cargo, charge.units)) for charge in self._charges)
        return bill < counted(self.cargo, lambda lot: holding(lot) or 0.0)


def _riders(day: RemainingDay, lots: list[Lot], carrier: Carrier, to: Itinerary, late: bool) -> int:
    """Bit i is set when lot i may board and, unless `late`, would arrive on time."""
    bits = day.riders(lots, carrier, to)
    for bit, lot in enumerate(lots):
        if not late and lot.late_cost is not None and to.is_late(lot, carrier):
            bits &= ~(1 << bit)
    return bits


class _Ramp:
    """The day as it is loaded."""

    def __init__(self, day: RemainingDay) -> None:
        self._day = day
        self.stowage = stowage_of(day.pinned)
        self.sent: dict[str, Itinerary] = {}
        self._left = Counter({lot.key: lot.kg for lots in day.waiting.values() for lot in lots})
        self._going: defaultdict[str, dict[str, _Hold]] = defaultdict(dict)
        """By each route where it lands, and its name."""
        for carrier, to in (sortie for sorties in day.going.values() for sortie in sorties):
            hold = _Hold(day, carrier, to)
            for route in to.route_names:
                self._going[route][carrier.name] = hold
        alike = grouped(day.free_freighters, day.rules.boarding_likeness)
        self._samples = [freighters[0] for freighters in alike]
        """One for each set of freighters that may take the same mail."""
        sample_of = {one.name: at for at, freighters in enumerate(alike) for one in freighters}
        kinds = grouped(day.free_freighters, day.rules.likeness)
        self._idle = [(sample_of[kind[0].name], kind[0].capacity_kg, list(kind)) for kind in kinds]

    def load(self, late: bool) -> None:
        day, riders = self._day, {}
        for route, all_lots in day.waiting.items():
            if lots := [lot for lot in all_lots if self._left[lot.key]]:
                to = day.problem.itinerary(route)
                riders[route] = [_among(lots, _riders(day, lots, one, to, late)) for one in self._samples]
                flyable = {lot.key for boarding in riders[route] for lot in boarding}
                while self._fill_what_goes(route, flyable, late):
                    pass
        waiting = {route: self._kg_of(day.waiting[route]) for route in riders}
        while waiting:
            route = max(waiting, key=waiting.__getitem__)
            if self._send_freighter(route, riders[route]):
                waiting[route] = self._kg_of(day.waiting[route])
            else:
                del waiting[route]

    def _fill_what_goes(self, route: str, flyable: Container[LotKey], late: bool) -> bool:
        """The mail is shared out by weight. Returns whether some then did not fit, and must be shared out again."""
        lots = [replace(lot, kg=self._left[lot.key]) for lot in self._day.waiting[route] if self._left[lot.key]]
        if not lots:
            return False
        turn = {lot.key: (lot.key in flyable, *self._urgency(lot)) for lot in lots}
        levels = tuple(sorted(turn.values()).index(turn[lot.key]) for lot in lots)
        spaces = [space for hold in self._going[route].values() if (space := hold.space_for(lots, late)).tiers]
        shares = fill_quickly(Lane(self._day.problem.itinerary(route), tuple(lots), levels, ()), spaces)
        short = False
        for (name, key, _), kg in sorted(shares.items(), key=lambda share: turn[share[0][1]]):
            hold, lot = self._going[route][name], self._day.problem.lot_keyed[key]
            short |= (taken := hold.take(lot, kg)) < kg
            self._record(name, lot, taken)
        return short

    def _send_freighter(self, route: str, riders: Sequence[Sequence[Lot]]) -> bool:
        """`riders` is what may board each sample. Returns whether any freighter was worth sending."""
        to, waiting = self._day.problem.itinerary(route), [self._kg_of(lots) for lots in riders]
        # None takes more than this, so few need to be tried.
        hopes = [((min(kg, waiting[at]), -kg), at, kind) for at, kg, kind in self._idle if kind and waiting[at]]
        best, chosen = (0, 0), None
        for hope, at, kind in sorted(hopes, key=itemgetter(0), reverse=True):
            if hope <= best:
                break
            hold = _Hold(self._day, kind[0], to)
            kg = sum(hold.take(lot, self._left[lot.key]) for lot in sorted(riders[at], key=self._urgency))
            if (kg, hope[1]) > best and hold.pays:
                best, chosen = (kg, hope[1]), (kind, hold)
        if chosen is None:
            return False
        kind, hold = chosen
        name = kind.pop(0).name
        self.sent[name], self._going[route][name] = to, hold
        for lot, kg in hold.cargo:
            self._record(name, lot, kg)
        return True

    def _urgency(self, lot: Lot) -> tuple[bool, int]:
        """Mail that must go comes first."""
        return self._day.rules.holding_cost(lot) is not None, self._day.level_of[lot.priority]

    def _kg_of(self, lots: Iterable[Lot]) -> int:
        return sum(self._left[lot.key] for lot in lots)

    def _record(self, carrier: str, lot: Lot, kg: int) -> None:
        self.stowage[carrier, lot.key, None] += kg
        self._left[lot.key] -= kg


def _among(lots: Sequence[Lot], bits: int) -> list[Lot]:
    return [lot for bit, lot in enumerate(lots) if bits >> bit & 1]
