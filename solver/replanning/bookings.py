"""Fewer bookings: at no cost wherever that can be, and at a cost when the operator asks."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping
from dataclasses import replace

from solver.loading.remaining_day import RemainingDay, Sortie, Stowage, cargo_by_carrier
from solver.model.plan import Plan
from solver.model.problem import Flight, Itinerary, Lot, Problem
from solver.replanning.reloading import reloaded
from solver.rules.assessment import assess
from solver.rules.rule import counted
from solver.rules.rulebook import most_vehicles
from solver.search.incumbent import SAME_COST


def consolidated(day: RemainingDay, plan: Plan, keep: Plan) -> Plan:
    """Without each new booking whose mail fits, at the same cost and no later than due, on carriers that go anyway."""
    problem = day.problem
    flown = {load.carrier: problem.itinerary(load.unloaded_at, load.trip) for load in plan.loads}
    cargo: defaultdict[str, Counter[Lot]] = defaultdict(Counter)
    aboard: Counter[str] = Counter()
    serving: defaultdict[str, list[str]] = defaultdict(list)
    for load in plan.loads:
        aboard[load.carrier] += load.kg
    named = problem.carrier_named
    spare = {name: named[name].capacity_kg * most_vehicles(named[name]) - kg for name, kg in aboard.items()}
    for name, itinerary in flown.items():
        if spare[name] > 0:
            for route in itinerary.route_names:
                serving[route].append(name)
    fixed = {load.carrier for load in (*keep.loads, *day.pinned.loads)}
    droppable = [
        flight
        for name in sorted(aboard.keys() - fixed, key=lambda name: (aboard[name], name))
        if isinstance(flight := problem.carrier_named[name], Flight)
        if aboard[name] <= sum(spare[other] for other in serving[flight.route] if other != name)
    ]
    if not droppable:
        return plan
    for name, own in cargo_by_carrier(problem, plan).items():
        cargo[name].update(dict(own))
    for flight in droppable:
        others = [name for name in serving[flight.route] if name != flight.name and cargo[name]]
        sorties = [(problem.carrier_named[name], flown[name]) for name in others]
        cargo |= _shared_out(day, (flight, flown[flight.name]), sorties, cargo)
    merged: Stowage = Counter({(name, lot.key, lot.via): kg for name, own in cargo.items() for lot, kg in own.items()})
    return day.plan_of(merged, {name: to for name, to in flown.items() if name not in day.pinned_freighters})


def _shared_out(
    day: RemainingDay, dropped: Sortie, others: Collection[Sortie], cargo: Mapping[str, Counter[Lot]]
) -> dict[str, Counter[Lot]]:
    """The new cargo of each carrier, or nothing if the booking is needed."""
    after = {carrier.name: cargo[carrier.name].copy() for carrier, _ in others} | {dropped[0].name: Counter()}
    for lot, kg in cargo[dropped[0].name].items():
        for carrier, itinerary in others:
            no_later = itinerary.is_late(lot, carrier) <= dropped[1].is_late(lot, dropped[0])
            if no_later and day.riders([lot], carrier, itinerary):
                own = after[carrier.name]
                limits = (one for one in day.rules.limits(carrier, itinerary) if one.use(lot))
                room = min(((one.most - counted(own.items(), one.use)) / one.use(lot) for one in limits), default=kg)
                if (taken := min(kg, int(room))) > 0:
                    own[lot], kg = own[lot] + taken, kg - taken
        if kg:
            return {}

    def bill(loads: Mapping[str, Counter[Lot]]) -> float:
        bills = (day.rules.bill(one, to, loads[one.name].items()) for one, to in (dropped, *others))
        aboard = {name: own.total() for name, own in {**cargo, **loads}.items()} if day.owed else {}
        return sum(amount for lines in bills for _, amount in lines) + bool(day.owed) * day.rules.behind(aboard)

    return after if abs(bill(after) - bill(cargo)) <= SAME_COST * bill(cargo) else {}


def small_bookings(problem: Problem, plan: Plan, least_kg: int) -> list[str]:
    """The flights that carry less, apart from those that are pinned or paid for anyway."""
    pinned, aboard = {pin.carrier for pin in problem.pins}, assess(problem, plan).carrier_kg
    flights = (one for one in problem.flights if one.name not in pinned and not one.prepaid_kg)
    return sorted((one.name for one in flights if 0 < aboard.get(one.name, 0) < least_kg), key=aboard.__getitem__)


def without_small_bookings(problem: Problem, plan: Plan, least_kg: int) -> Plan:
    """Their routes are loaded again without them, on the same freighters. One stays if mail would be stranded."""
    closed: set[str] = set()
    needed: set[str] = set()
    flown: Mapping[str, Itinerary] = assess(problem, plan).itineraries(problem)
    while waiting := [name for name in small_bookings(problem, plan, least_kg) if name not in needed]:
        flight = next(one for one in problem.flights if one.name == waiting[0])
        routes = problem.tied_routes([flight.route], flown.values())
        gone = closed | {flight.name}
        fewer = replace(problem, flights=tuple(one for one in problem.flights if one.name not in gone))
        if problem.ties:  # They tie most of a network together, whose other mail must not move for one booking.
            own = {load.lot_key for load in plan.loads if load.carrier == flight.name}
            left = {key: kg for key, kg in assess(problem, plan).left_behind.items() if key not in own}
            fewer = replace(fewer, lots=tuple(replace(lot, kg=lot.kg - left.get(lot.key, 0)) for lot in problem.lots))
        sent = {name: fewer.itinerary(to.route.name, to.trip_name) for name, to in flown.items()}
        trial = reloaded(RemainingDay(fewer), plan, sent, routes, keep=plan if problem.ties else None)
        if assess(problem, trial).shortfall <= assess(problem, plan).shortfall:
            plan, closed = trial, gone
        else:
            needed.add(flight.name)
    return plan
