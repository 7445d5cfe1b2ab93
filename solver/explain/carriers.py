"""What each carrier has aboard: how full that makes it, what is on each leg, and each load's part of its bill."""

from collections import defaultdict
from collections.abc import Mapping

from solver.explain.explanation import Fill, Leg, Spare
from solver.loading.remaining_day import cargo_by_carrier
from solver.model.plan import HELD, Account, Assessment, Breach, Load, Plan
from solver.model.problem import Carrier, Flight, Freighter, Itinerary, Problem
from solver.model.result import Result
from solver.rules.assessment import Cargo
from solver.rules.capacity import cubic_metres
from solver.rules.costs import billed_weight, road_rate
from solver.rules.rule import by_weight, counted
from solver.rules.rulebook import Rulebook, most_vehicles

_NOT_CARRIED = Breach.UNKNOWN_CARRIER, Breach.UNKNOWN_TRIP, Breach.NOT_ON_TRIP


def fill_of(problem: Problem, rules: Rulebook, carrier: Carrier, itinerary: Itinerary, cargo: Cargo) -> Fill:
    billed = counted(cargo, billed_weight(problem, carrier) if isinstance(carrier, Flight) else by_weight)
    shares, vehicles = [], min(rules.vehicles(carrier, itinerary, cargo), most_vehicles(carrier))
    for limit in rules.limits(carrier, itinerary, max(1, vehicles)):
        used = counted(cargo, limit.use)
        # What rounding may add does not make a hold more than full.
        used = min(used, limit.most) if used <= limit.most + limit.overrun else used
        shares.append((used / limit.most if limit.most else 0.0, limit))
    factor, limit = max(shares, key=lambda share: share[0])
    kg = sum(kg for _, kg in cargo)
    return Fill(kg, counted(cargo, cubic_metres), billed, factor, limit.breach, limit.route, vehicles)


def legs_of(freighter: Freighter, itinerary: Itinerary, cargo: Cargo) -> tuple[Leg, ...]:
    legs, origin, departs = [], None, None if freighter.departs is None else float(freighter.departs)
    for landing in itinerary.landings:
        route = landing.route.name
        onward = [(lot, kg) for lot, kg in cargo if lot.unloaded_at != route]
        aboard, arrives = sum(kg for _, kg in cargo), itinerary.arrival(freighter, route)
        off = aboard - sum(kg for _, kg in onward)
        legs.append(Leg(origin, route, landing.leg_km, departs, arrives, aboard, counted(cargo, cubic_metres), off))
        origin, cargo = route, onward
        departs = arrives + itinerary.trip.ground_minutes if arrives is not None and itinerary.trip else None
    return tuple(legs)


def cheapest_spare(
    problem: Problem, rules: Rulebook, flown: Mapping[str, Itinerary], name: str, cargo: Cargo
) -> Spare | None:
    """The idle freighter that would take the named one's place and loads for the least."""
    way = flown[name]

    def cost(carrier: Carrier) -> float:
        return sum(amount for _, amount in rules.bill(carrier, way, cargo))

    def suits(one: Freighter) -> bool:
        if one.name in flown or rules.forbidding(one, way) or any(rules.barring(lot, one, way) for lot, _ in cargo):
            return False
        return all(counted(cargo, limit.use) <= limit.most + limit.overrun for limit in rules.limits(one, way))

    spare = min(filter(suits, problem.freighters), key=cost, default=None)
    return None if spare is None else Spare(spare.name, round(cost(spare) - cost(problem.carrier_named[name]), 6))


def load_costs(problem: Problem, plan: Plan, assessment: Assessment) -> tuple[float, ...]:
    """Each load's share of its carrier's bill, and what it pays to go on by road."""
    lost = {(one.carrier, one.route, one.trip) for one in assessment.violations if one.rule in _NOT_CARRIED}

    def by_road(load: Load) -> float:
        lot = problem.lot_via(load.lot_key, load.via)
        return max(0, load.kg) * road_rate(lot) if lot and (load.carrier, load.route, load.trip) not in lost else 0.0

    shares = _bill_shares(problem, plan, assessment)
    return tuple(share + by_road(load) for load, share in zip(plan.loads, shares, strict=True))


def _bill_shares(problem: Problem, plan: Plan, assessment: Assessment) -> tuple[float, ...]:
    """A trip's bill is shared by tonne-kilometres, and a flight's by billed weight."""
    flown = assessment.itineraries(problem)

    def units(load: Load) -> float:
        carrier, lot = problem.carrier_named.get(load.carrier), problem.lot_via(load.lot_key, load.via)
        if lot is not None and isinstance(carrier, Flight):
            return load.kg * billed_weight(problem, carrier)(lot)
        return load.kg * flown[load.carrier].km_flown_by(lot) if lot and load.carrier in flown else 0.0

    if assessment.violations:
        return assessment.load_costs
    totals: defaultdict[str, float] = defaultdict(float)
    for load in plan.loads:
        totals[load.carrier] += units(load)
    return tuple(
        assessment.carrier_costs[load.carrier] * units(load) / totals[load.carrier] if totals[load.carrier] else cost
        for load, cost in zip(plan.loads, assessment.load_costs, strict=True)
    )


def route_costs(problem: Problem, plan: Plan, assessment: Assessment) -> dict[str, float]:
    """The money spent on each route's mail, and on what goes there empty. They add up to the plan's transport cost."""
    costs = dict.fromkeys(problem.route_named, 0.0)
    route_of = {flight.name: flight.route for flight in problem.flights} | dict(assessment.freighter_routes)
    for carrier, cost in assessment.carrier_costs.items():
        costs[route_of[carrier]] += cost
    if assessment.freighter_trips or problem.transfers:
        shares, whole = _bill_shares(problem, plan, assessment), load_costs(problem, plan, assessment)
        for load, share, cost in zip(plan.loads, shares, whole, strict=True):
            if cost and (load.via or load.carrier in assessment.freighter_trips):
                costs[route_of[load.carrier]] -= share
                costs[load.route] += cost
    return {route: cost if abs(cost) > 1e-6 else 0.0 for route, cost in costs.items()}


def route_service_costs(problem: Problem, rules: Rulebook, result: Result) -> dict[str, defaultdict[Account, float]]:
    """By route and account, the costs that are not money spent. A charge is shared by what it counts of each load."""
    costs = {route: defaultdict[Account, float](float) for route in problem.route_named}
    for key, kg in result.assessment.held.items():
        costs[key[0]][HELD] += kg * (rules.holding_cost(problem.lot_keyed[key]) or 0.0)
    flown, cargo = result.assessment.itineraries(problem), cargo_by_carrier(problem, result.plan)
    for name in result.assessment.carrier_costs:
        carrier = problem.carrier_named[name]
        to = problem.itinerary(carrier.route) if isinstance(carrier, Flight) else flown[name]
        for charge in (charge for charge in rules.charges(carrier, to) if not charge.account.spent):
            units = counted(cargo[name], charge.units)
            shares = [(lot.route, kg * charge.units(lot) / units) for lot, kg in cargo[name] if units]
            for route, share in shares or [(to.route.name, 1.0)]:
                costs[route][charge.account] += share * charge.amount(units)
    return costs
