"""The plan that a sensible person would make without a solver, as a yardstick for the saving."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable
from dataclasses import replace
from functools import reduce
from operator import or_

from solver.explain.carriers import route_costs
from solver.explain.explanation import RuleOfThumb
from solver.loading.fast.fast_loader import UNDERSTOOD
from solver.loading.fast.lane_loads import fill
from solver.loading.fast.network import LaneNetwork
from solver.loading.remaining_day import RemainingDay, Sortie, Stowage, stowage_of
from solver.model.plan import Assessment, Plan
from solver.model.problem import Carrier, Flight, Freighter, Itinerary, Lot, LotKey, Problem
from solver.model.result import Result
from solver.rules.assessment import Cargo, assess, counted


def rule_of_thumb_plan(problem: Problem) -> Plan:
    """Fill the cheapest belly space first, starting with the mail that no freighter can take. Then, while mail waits,
    the route with the most gets the smallest idle freighter that takes it all, or else the largest. Pins hold."""
    day = RemainingDay(problem)
    if not day.rules.uses_only(UNDERSTOOD):
        return load_by_hand(day)
    network = LaneNetwork(day)
    stowage: Stowage = stowage_of(day.pinned)
    waiting: dict[int, list[int]] = {}
    for index, lane in enumerate(network.lanes):
        flyable = reduce(or_, (network.boarding(group[0])[index] for group in network.kinds), 0)
        levels = tuple(level + network.level_count * (flyable >> bit & 1) for bit, level in enumerate(lane.levels))
        belly = fill(replace(lane, levels=levels), lane.spaces, Counter())
        stowage.update(belly)
        carried: Counter[LotKey] = Counter()
        for (_, key), kg in belly.items():
            carried[key] += kg
        waiting[index] = [lot.kg - carried[lot.key] for lot in lane.lots]

    idle = [list(group) for group in network.kinds]
    while waiting:
        index = max(waiting, key=lambda index: sum(waiting[index]))
        lane, left = network.lanes[index], waiting[index]
        if (group := _choose(network, index, left, idle)) is None:
            del waiting[index]
            continue
        freighter = group.pop(0)
        room = freighter.capacity_kg
        for bit in sorted(range(len(left)), key=lane.levels.__getitem__):
            if network.boarding(freighter)[index] >> bit & 1:
                taken = min(room, left[bit])
                stowage[freighter.name, lane.lots[bit].key] += taken
                left[bit], room = left[bit] - taken, room - taken
    return day.plan_of(stowage, {})


def compare_with_rule(problem: Problem, result: Result) -> RuleOfThumb:
    """The rule weighs neither trips nor what service is worth, as a dispatcher would. So it is a fair yardstick only on
    routes that the plan serves direct, and where both leave the same mail and deliver the same mail late."""
    plan = rule_of_thumb_plan(problem)
    rule, ours = assess(problem, plan), result.assessment
    with_mail = {lot.route for lot in problem.lots if lot.kg}
    unlike = (rule.left_behind.items() ^ ours.left_behind.items()) | (_late(rule).items() ^ _late(ours).items())
    unfair = {route for (route, _), _ in unlike}
    for trip in (*rule.freighter_trips.values(), *ours.freighter_trips.values()):
        unfair.update(problem.trip_itineraries[trip].route_names)

    def spent(loaded: Plan, assessment: Assessment) -> float:
        return sum(cost for to, cost in route_costs(problem, loaded, assessment).items() if to not in unfair)

    priced = any(lot.late_cost is not None or lot.hold_cost is not None for lot in problem.lots)
    compared, narrowed = len(with_mail - unfair), priced or bool(problem.trips)
    return RuleOfThumb(spent(plan, rule), spent(result.plan, ours), compared, len(with_mail), narrowed)


def _late(assessment: Assessment) -> Counter[LotKey]:
    late: Counter[LotKey] = Counter()
    for (_, key), kg in assessment.late.items():
        late[key] += kg
    return late


def _choose(
    network: LaneNetwork, lane: int, left: list[int], idle: Iterable[list[Freighter]]
) -> list[Freighter] | None:
    best, chosen = (0, 0), None
    for group in filter(None, idle):
        boarding, capacity = network.boarding(group[0])[lane], group[0].capacity_kg
        taken = min(capacity, sum(kg for bit, kg in enumerate(left) if boarding >> bit & 1))
        if taken and (taken, -capacity) > best:
            best, chosen = (taken, -capacity), group
    return chosen


def load_by_hand(day: RemainingDay) -> Plan:
    """First whatever can arrive on time, and then the rest. Freighters fly direct, unless they are pinned to a trip."""
    ramp = _Ramp(day)
    for late in (False, True):
        ramp.fill_what_goes(late)
        ramp.send_freighters(late)
    return day.plan_of(ramp.stowage, ramp.sent)


class _Ramp:
    def __init__(self, day: RemainingDay) -> None:
        self._day, self._problem, self._rules = day, day.problem, day.rules
        self.stowage = stowage_of(day.pinned)
        self.sent: dict[str, Itinerary] = {}
        self._aboard = defaultdict(list, {name: list(cargo) for name, cargo in day.pinned_cargo.items()})
        self._left = Counter({lot.key: lot.kg for lots in day.waiting.values() for lot in lots})
        self._going = sorted((sortie for sorties in day.going.values() for sortie in sorties), key=self._price)
        self._idle: defaultdict[Hashable, list[Freighter]] = defaultdict(list)
        for freighter in day.free_freighters:
            self._idle[day.rules.likeness(freighter)].append(freighter)

    def fill_what_goes(self, late: bool) -> None:
        for carrier, to in self._going:
            self._load(carrier, self._fitting(carrier, to, late))

    def send_freighters(self, late: bool) -> None:
        waiting = dict(self._day.waiting)
        while waiting:
            route = max(waiting, key=lambda route: sum(self._left[lot.key] for lot in waiting[route]))
            to = self._problem.itinerary(route)
            offers = [(kind, self._fitting(kind[0], to, late)) for kind in self._idle.values() if kind]
            if not (offers := [(kind, cargo) for kind, cargo in offers if self._pays(kind[0], to, cargo)]):
                del waiting[route]
                continue
            kind, cargo = max(offers, key=lambda offer: (sum(kg for _, kg in offer[1]), -offer[0][0].capacity_kg))
            freighter = kind.pop(0)
            self.sent[freighter.name] = to
            self._going.insert(0, (freighter, to))
            self._load(freighter, cargo)

    def _price(self, sortie: Sortie) -> float:
        carrier, to = sortie
        return 0.0 if isinstance(carrier, Flight) and carrier.prepaid_kg else carrier.cost_per_kg(to.route)

    def _fitting(self, carrier: Carrier, to: Itinerary, late: bool) -> Cargo:
        """Mail that must go comes first, and none is loaded at more than it would cost to hold."""
        lots = [lot for route in to.route_names for lot in self._day.waiting.get(route, ()) if self._left[lot.key]]
        if not lots or self._rules.forbidding(carrier, to):
            return []
        riders, limits = self._day.riders(lots, carrier, to), self._rules.limits(carrier, to)
        charges, cargo = self._rules.charges(carrier, to), Cargo()
        for lot in sorted((lot for bit, lot in enumerate(lots) if riders >> bit & 1), key=self._urgency):
            aboard = self._aboard[carrier.name] + cargo
            price = sum(one.rate * one.units(lot) for one in charges if counted(aboard, one.units) >= one.minimum)
            hold = self._rules.holding_cost(lot)
            if (late or not to.is_late(lot, carrier)) and (hold is None or price <= hold):
                room = min((one.most - counted(aboard, one.use)) / use for one in limits if (use := one.use(lot)))
                if (kg := min(self._left[lot.key], int(room))) > 0:
                    cargo.append((lot, kg))
        return cargo

    def _urgency(self, lot: Lot) -> tuple[bool, int]:
        return self._rules.holding_cost(lot) is not None, self._day.level_of[lot.priority]

    def _pays(self, freighter: Freighter, to: Itinerary, cargo: Cargo) -> bool:
        if any(self._rules.holding_cost(lot) is None for lot, _ in cargo):
            return True
        bill = sum(charge.amount(counted(cargo, charge.units)) for charge in self._rules.charges(freighter, to))
        return bill < counted(cargo, lambda lot: self._rules.holding_cost(lot) or 0.0)

    def _load(self, carrier: Carrier, cargo: Cargo) -> None:
        self._aboard[carrier.name] += cargo
        for lot, kg in cargo:
            self.stowage[carrier.name, lot.key] += kg
            self._left[lot.key] -= kg
