"""The judge of every plan: it costs it and checks it, by the rules and the pins.

A pin ties a freighter to a route and, with a weight, fixes that much of one lot on a carrier. Pins need no rows in any
model: they are loaded first, and the methods plan what is left.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator

from solver.model.plan import (
    FLIGHTS,
    FREIGHTER_FIXED,
    FREIGHTER_VARIABLE,
    HELD,
    LATE,
    Account,
    Assessment,
    Breach,
    Load,
    Plan,
    Violation,
)
from solver.model.problem import Carrier, Flight, Itinerary, Lot, LotKey, Problem, Slot
from solver.rules.rule import Limit, counted
from solver.rules.rulebook import Rulebook

Cargo = list[tuple[Lot, int]]
Journeys = dict[Itinerary, Cargo]
"""What one carrier takes where. In a valid plan it has one entry."""


def assess(problem: Problem, plan: Plan) -> Assessment:
    """Cost and check any plan, however wrong. Loads that name nothing in the problem are reported and cost nothing."""
    audit = _Audit(problem)
    placed = [audit.place(load, load.kg) for load in plan.loads]
    loads_on = Counter(load.carrier for load, counts in zip(plan.loads, placed, strict=True) if counts)
    for pin in problem.pins:
        audit.place(Load(pin.carrier, pin.route, pin.mail_class, 0, pin.trip, pin.via), pin.kg)
    audit.check_and_bill()
    carried, bills, totals = audit.carried, audit.bills, audit.totals
    carrier_kg = {name: audit.carrier_kg[name] for name in loads_on}

    held = {}
    left_behind, shortfall = {}, dict.fromkeys(problem.priorities, 0)
    for lot in problem.lots:
        if (left := lot.kg - carried[key := lot.key]) > 0:
            left_behind[key] = left
            if (price := audit.rules.holding_cost(lot)) is None:
                shortfall[lot.priority] += left
            else:
                held[key] = left
                totals[HELD] += left * price
        elif left < 0:
            audit.violations.append(Violation(Breach.MORE_THAN_LOT, None, *key, carried[key], lot.kg))

    def share(load: Load) -> float:
        total = carrier_kg[load.carrier]
        return bills.get(load.carrier, 0.0) * (load.kg / total if total else 1 / loads_on[load.carrier])

    flying = {one.name: next(iter(flown)) for one in problem.freighters if (flown := audit.journeys.get(one.name))}
    may_be_late = problem.locked_at is not None or any(lot.late_cost is not None for lot in problem.lots)
    return Assessment(
        freighter_variable_cost=totals.pop(FREIGHTER_VARIABLE, 0.0),
        freighter_fixed_cost=totals.pop(FREIGHTER_FIXED, 0.0),
        flight_cost=totals.pop(FLIGHTS, 0.0),
        load_costs=tuple(share(load) if counts else 0.0 for load, counts in zip(plan.loads, placed, strict=True)),
        carrier_costs=bills,
        carrier_kg=carrier_kg,
        freighter_routes={name: itinerary.route.name for name, itinerary in flying.items()},
        left_behind=left_behind,
        shortfall=tuple(shortfall.values()),
        violations=tuple(audit.violations),
        late_cost=totals.pop(LATE, 0.0),
        held_cost=totals.pop(HELD, 0.0),
        freighter_trips={name: itinerary.trip.name for name, itinerary in flying.items() if itinerary.trip},
        late=audit.late() if may_be_late else {},
        held=held,
        other_costs=tuple(sorted(totals.items())),
    )


def pin_conflicts(problem: Problem) -> tuple[Violation, ...]:
    """Why the pins cannot all hold; empty when they can."""
    return assess(problem, pinned_plan(problem)).violations if problem.pins else ()


class _Audit:
    def __init__(self, problem: Problem) -> None:
        self._problem, self.rules = problem, Rulebook(problem)
        self.violations: list[Violation] = []
        self.journeys: dict[str, Journeys] = {}
        self.carrier_kg: defaultdict[str, int] = defaultdict(int)
        self.aboard: Counter[Slot] = Counter()
        self.carried: defaultdict[LotKey, int] = defaultdict(int)
        self.totals: defaultdict[Account, float] = defaultdict(float)
        self.bills: dict[str, float] = {}

    def place(self, load: Load, reported_kg: int | None) -> bool:
        """Whether the load names things that exist, and so counts."""
        problem, key = self._problem, load.lot_key
        if fault := _unplaceable(problem, load):
            self.violations.append(Violation(fault, load.carrier, *key, reported_kg, trip=load.trip, via=load.via))
            return False
        cargo = self.journeys.setdefault(load.carrier, {}).setdefault(
            problem.itinerary(load.unloaded_at, load.trip), []
        )
        if load.kg and (lot := problem.lot_via(key, load.via)):
            cargo.append((lot, load.kg))
            self.aboard[load.slot] += load.kg
            self.carrier_kg[load.carrier] += load.kg
            self.carried[key] += load.kg
        return True

    def check_and_bill(self) -> None:
        problem, journeys = self._problem, self.journeys
        for name, flown in journeys.items():
            self._check_carrier(problem.carrier_named[name], flown)
        if problem.pinned_weights:
            self.violations += _broken_pins(problem, self.aboard)
        if self.rules.bars_anything:
            self.violations += dict.fromkeys(self._barred_loads())
        every_load = (load for flown in journeys.values() for cargo in flown.values() for load in cargo)
        for quota, kg in self.rules.quotas_used(every_load).items():
            if kg > quota.most:
                self.violations.append(Violation(quota.breach, None, quota.route, None, kg, quota.most, via=quota.via))
        due = {carrier.name for carrier in self.rules.billed_when_empty()}
        for name, carrier in problem.carrier_named.items():
            if name in due or (name in journeys and (self.carrier_kg[name] or not isinstance(carrier, Flight))):
                self._bill(carrier, journeys.get(name, {}))
        for commitment in self.rules.commitments:
            self.totals[commitment.account] += commitment.amount(self.carrier_kg)

    def late(self) -> dict[tuple[str, LotKey], int]:
        late: Counter[tuple[str, LotKey]] = Counter()
        for name, flown in self.journeys.items():
            for itinerary, cargo in flown.items():
                for lot, kg in cargo:
                    late[name, lot.key] += kg * itinerary.is_late(lot, self._problem.carrier_named[name])
        return dict(+late)

    def _check_carrier(self, carrier: Carrier, flown: Journeys) -> None:
        name, violations = carrier.name, self.violations
        if len(flown) > 1 and not isinstance(carrier, Flight):
            filed = any(pin.scheduled and pin.carrier == name for pin in self._problem.pins)
            violations.append(Violation(Breach.SEVERAL_ROUTES, name, scheduled=filed))
        grounded = not isinstance(carrier, Flight) and carrier.duty == "grounded"
        for itinerary in flown:
            route = itinerary.route.name
            if isinstance(carrier, Flight) and route != carrier.route:
                violations.append(Violation(Breach.WRONG_ROUTE, name, route))
            for rule in self.rules.forbidding(carrier, itinerary):
                place = (route, itinerary.trip_name) if carrier.operates else (None, None)
                violations.append(Violation(rule.breach, name, place[0], trip=place[1], scheduled=grounded))
        cargo = _all_cargo(flown)
        for limit in self.rules.limits(carrier, next(iter(flown))):
            if (used := counted(cargo, limit.use)) > limit.most + limit.overrun:
                violations.append(_overrun(name, limit, used))

    def _barred_loads(self) -> Iterator[Violation]:
        for name, flown in self.journeys.items():
            carrier = self._problem.carrier_named[name]
            for itinerary, cargo in flown.items():
                for lot, _ in cargo:
                    for rule in self.rules.barring(lot, carrier, itinerary):
                        if not (rule.spares_pins_on(carrier) and self._is_pinned((name, lot.key, lot.via))):
                            yield Violation(rule.breach, name, *lot.key, via=lot.via)

    def _is_pinned(self, slot: Slot) -> bool:
        """More than an exact pin's weight is reported as that."""
        pin = self._problem.weight_pins.get(slot)
        return pin is not None and not (pin.at_least and self.aboard[slot] > (pin.kg or 0))

    def _bill(self, carrier: Carrier, flown: Journeys) -> None:
        """A flight bills by its own route. A freighter that is sent several ways is launched once."""
        if isinstance(carrier, Flight):
            flown = {self._problem.itinerary(carrier.route): _all_cargo(flown)}
        bill, launched = 0.0, False
        for itinerary, cargo in flown.items():
            for charge, due in self.rules.bill(carrier, itinerary, cargo):
                amount = due - launched * charge.fixed
                self.totals[charge.account] += amount
                bill += amount if charge.account.spent and charge.account.on_carriers_bill else 0.0
            launched = True
        self.bills[carrier.name] = bill


def _overrun(carrier: str, limit: Limit, used: float) -> Violation:
    if limit.breach is Breach.OVER_VOLUME:
        return Violation(limit.breach, carrier, m3=used, limit_m3=limit.most)
    return Violation(limit.breach, carrier, limit.route, kg=round(used), limit_kg=round(limit.most))


def _all_cargo(flown: Journeys) -> Cargo:
    return sum(flown.values(), [])  # noqa: RUF017 (there is one list, unless the plan is wrong)


def _unplaceable(problem: Problem, load: Load) -> Breach | None:
    if load.carrier not in problem.carrier_named:
        return Breach.UNKNOWN_CARRIER
    if load.route not in problem.route_named:
        return Breach.UNKNOWN_ROUTE
    if load.via is not None and load.via not in problem.transfers_to.get(load.route, ()):
        return Breach.UNKNOWN_TRANSFER
    if load.trip is not None:
        if load.trip not in problem.trip_itineraries:
            return Breach.UNKNOWN_TRIP
        lands_there = load.unloaded_at in problem.trip_itineraries[load.trip].route_names
        if not lands_there or isinstance(problem.carrier_named[load.carrier], Flight):
            return Breach.NOT_ON_TRIP
    if load.kg < 0:
        return Breach.NEGATIVE_LOAD
    if load.kg and load.lot_key not in problem.lot_keyed:
        return Breach.UNKNOWN_LOT
    return None


def pinned_plan(problem: Problem) -> Plan:
    """The plan that carries what the pins fix and nothing else. A pin written twice counts once."""
    pins = problem.weight_pins.values()
    return Plan(tuple(Load(pin.carrier, pin.route, pin.mail_class, pin.kg or 0, pin.trip, pin.via) for pin in pins))


def _broken_pins(problem: Problem, aboard: Counter[Slot]) -> Iterator[Violation]:
    for pin in problem.pins:
        _, key, via = pin.slot
        # A pin that names nothing in the problem is already reported as unknown.
        if pin.kg is not None and pin.carrier in problem.carrier_named and problem.lot_via(key, via):
            kg = aboard[pin.slot]
            if kg < pin.kg or (kg > pin.kg and not pin.at_least):
                yield Violation(Breach.PIN_BROKEN, pin.carrier, *key, kg, pin.kg, via=via)
    for (name, key, via), kg in aboard.items():
        if (name, key, via) not in problem.weight_pins and problem.is_fixed((name, key, via)):
            yield Violation(Breach.PIN_BROKEN, name, *key, kg, 0, via=via)
