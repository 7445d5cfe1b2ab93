"""The true reason why each lot that is left behind stays at the hub."""

from collections import defaultdict

from solver.facts import LeftBehind, Shortage
from solver.plan import Assessment
from solver.problem import Carrier, Freighter, Lot, Problem


def explain_left_behind(problem: Problem, assessment: Assessment, *, proven: bool) -> tuple[LeftBehind, ...]:
    """`proven` says that no plan leaves less. A lot that nothing can take is beyond help either way."""
    flights: defaultdict[str, list[Carrier]] = defaultdict(list)
    for flight in problem.flights:
        flights[flight.route].append(flight)
    explained = []
    for key, kg in assessment.left_behind.items():
        lot = problem.lot_keyed[key]
        reason = _reason(problem, assessment, lot, [*problem.freighters, *flights[lot.route]])
        certain = reason is not Shortage.NOT_LOADED and (proven or reason is not Shortage.FULL)
        explained.append(LeftBehind(lot.route, lot.mail_class, lot.priority, kg, reason, certain))
    return tuple(explained)


def _reason(problem: Problem, assessment: Assessment, lot: Lot, carriers: list[Carrier]) -> Shortage:
    route = problem.route_named[lot.route]
    operating = [carrier for carrier in carriers if carrier.operates and carrier.capacity_kg]
    reaching = [carrier for carrier in operating if not isinstance(carrier, Freighter) or carrier.reaches(route)]
    boarding = [carrier for carrier in reaching if problem.ready_in_time(lot, carrier)]
    in_time = [carrier for carrier in boarding if problem.arrives_in_time(lot, carrier)]
    still_open = [carrier for carrier in in_time if not problem.is_closed(carrier)]

    fixed = {pin.carrier for pin in problem.pins if pin.kg is not None and (pin.route, pin.mail_class) == lot.key}
    for carrier in still_open:
        here = assessment.freighter_routes.get(carrier.name, lot.route) == lot.route
        if here and carrier.name not in fixed and assessment.carrier_kg.get(carrier.name, 0) < carrier.capacity_kg:
            return Shortage.NOT_LOADED
    if still_open:
        return Shortage.FULL
    if in_time:
        return Shortage.CLOSED
    if any(problem.accepts(carrier, lot) for carrier in operating):
        return Shortage.NO_RANGE
    if boarding:
        return Shortage.DEADLINE
    if reaching:
        return Shortage.NOT_READY
    return Shortage.NO_RANGE if operating else Shortage.NO_SERVICE
