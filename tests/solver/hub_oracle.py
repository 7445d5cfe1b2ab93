"""Independent answers under every rule of a real hub. Only the solver's plain data fields are read.

`audit` checks and costs a plan, and `optimum` is one integer program with a column for each named freighter and way.
A `Drop` is one way for a lot to use a carrier: to its own route, or to a gateway and on by road.
"""

import itertools
import math
from collections import Counter, defaultdict
from typing import NamedTuple

import highspy
import numpy as np

from solver import Freighter, Lot, Transfer

OVERFILL_M3 = 0.05


class Way(NamedTuple):
    """Where a carrier ends, and the trip that takes it there."""

    end: str
    trip: str | None = None


class Call(NamedTuple):
    """A landing. `km` counts from the hub, and `at` is the time of day, if it is known."""

    route: str
    leg_km: float
    km: float
    at: float | None


class Drop(NamedTuple):
    """A lot, the landing where it comes off, and the road that takes it on from there, if any."""

    lot: Lot
    call: Call
    road: Transfer | None

    @property
    def place(self):
        return self.lot.route, self.lot.mail_class, self.road and self.road.gateway

    @property
    def road_rate(self):
        return self.road.rate_per_kg if self.road else 0.0

    @property
    def is_late(self):
        there = _sum_if_known(self.call.at, self.road.minutes if self.road else 0)
        return None not in (self.lot.deadline, there) and there > self.lot.deadline


class Value(NamedTuple):
    shortfall: tuple[float, ...]
    cost: float


class Audit(NamedTuple):
    faults: list[str]
    shortfall: tuple[int, ...]
    transport: float
    late: float
    held: float
    left: dict
    ways: dict
    roads: float
    """The part of `transport` that is paid for transfers."""
    behind: float

    @property
    def cost(self):
        return self.transport + self.late + self.held + self.behind


def _named(things, name):
    return next(thing for thing in things if thing.name == name)


def _sum_if_known(*times):
    return None if None in times else sum(times)


def _levels(day):
    return sorted({lot.priority for lot in day.lots}, key=lambda level: (level is None, level))


def _way_of(day, load_or_pin):
    trip = load_or_pin.trip
    return Way(load_or_pin.via or load_or_pin.route if trip is None else _named(day.trips, trip).route, trip)


def _place(load_or_pin):
    return load_or_pin.route, load_or_pin.mail_class, load_or_pin.via


def _pinned_range(day, carrier, place):
    """The least and the most that the pins and the lock allow in one load, and whether it has a pin of its own."""
    of_lot = [
        pin for pin in day.pins if pin.kg is not None and (pin.carrier, *_place(pin)[:2]) == (carrier.name, *place[:2])
    ]
    own = [pin for pin in of_lot if _place(pin) == place]
    least = max((pin.kg for pin in own), default=0)
    # An exact pin says how much of the lot the carrier has, so none boards by another gateway unless that is pinned.
    most = min((pin.kg if own else 0 for pin in own or of_lot if not pin.at_least), default=math.inf)
    return least, min(least, most) if _has_gone(day, carrier) else most, bool(own)


def _last_call(day, carrier):
    cutoff = day.freighter_cutoff if isinstance(carrier, Freighter) else day.flight_cutoff
    return math.inf if carrier.departs is None else carrier.departs - cutoff


def _has_gone(day, carrier):
    return day.locked_at is not None and day.locked_at > _last_call(day, carrier)


def _calls(day, carrier, way):
    trip = way.trip and _named(day.trips, way.trip)
    first = _named(day.routes, trip.stop if trip else way.end)
    at = _sum_if_known(carrier.departs, first.flight_minutes) if isinstance(carrier, Freighter) else carrier.arrives
    calls = [Call(first.name, first.distance_km, first.distance_km, at)]
    if trip:
        then = _sum_if_known(at, trip.ground_minutes, trip.leg_minutes)
        calls.append(Call(trip.route, trip.leg_km, first.distance_km + trip.leg_km, then))
    return calls


def _drops(day, carrier, way):
    for call, lot in itertools.product(_calls(day, carrier, way), day.lots):
        if lot.route == call.route:
            yield Drop(lot, call, None)
        for road in day.transfers:
            if (road.gateway, road.route) == (call.route, lot.route):
                yield Drop(lot, call, road)


def _term(day, freighter, route, cell, otherwise):
    for who in (freighter.name, freighter.aircraft_type):
        for row in day.freighter_terms:
            if (row.freighter, row.route) == (who, route) and getattr(row, cell) is not None:
                return getattr(row, cell)
    return otherwise


def _may_go(day, carrier, way):
    if not isinstance(carrier, Freighter):
        return carrier.operates and way == Way(carrier.route)
    longest = math.inf if carrier.range_km is None else carrier.range_km
    return carrier.operates and all(
        _named(day.routes, call.route).has_airport
        and call.leg_km <= longest
        and _term(day, carrier, call.route, "available", True)
        for call in _calls(day, carrier, way)
    )


def _weight_limits(day, carrier, way):
    """Pairs of some routes, and the most that the mail that comes off there may weigh, in one aircraft or vehicle."""
    routes = [call.route for call in _calls(day, carrier, way)]
    yield routes, carrier.capacity_kg
    if isinstance(carrier, Freighter):
        for place, route in enumerate(routes):
            yield routes[place:], _term(day, carrier, route, "capacity_kg", carrier.capacity_kg)


def _launch_cost(day, freighter, way):
    stop_cost = _named(day.trips, way.trip).stop_cost if way.trip else 0
    flown = sum(call.leg_km for call in _calls(day, freighter, way))
    return (
        _term(day, freighter, way.end, "fixed_cost", freighter.fixed_cost) + stop_cost + freighter.cost_per_km * flown
    )


def _price(carrier, call):
    rate = getattr(carrier, "rate_per_kg", None)
    return carrier.cost_per_tkm * call.km / 1000 if rate is None else rate


def _m3_a_kg(lot):
    return 1 / lot.density if lot.density else 0.0


def _billed_a_kg(day, flight, lot):
    return max(1.0, _m3_a_kg(lot) * (day.volume_weight or 0)) * lot.rate_factor if flight.mode == "air" else 1.0


def _vehicle_counts(flight, kg, m3):
    """The numbers of vehicles that can take this much, fewest first."""
    return [
        count
        for count in range(flight.vehicles + 1)
        if kg <= count * flight.capacity_kg
        and (flight.volume_m3 is None or m3 <= count * flight.volume_m3 + OVERFILL_M3 + 1e-9)
    ]


def _may_board(day, carrier, drop):
    lot, (_, _, pinned) = drop.lot, _pinned_range(day, carrier, drop.place)
    if lot.ready is not None and lot.ready > _last_call(day, carrier):
        return False
    if lot.not_on == "aircraft" if isinstance(carrier, Freighter) else lot.not_on and carrier.mode == "air":
        return False
    return pinned if _has_gone(day, carrier) else lot.late_cost is not None or not drop.is_late


def audit(day, plan):
    """What is wrong with a plan whose names are all known, and what it costs."""
    lots = {(lot.route, lot.mail_class): lot for lot in day.lots}
    faults, ways, transport, late = [], {}, 0.0, 0.0
    by_road = Counter()
    left = {key: lot.kg for key, lot in lots.items()}
    for carrier in (*day.freighters, *day.flights):
        name, own = carrier.name, isinstance(carrier, Freighter)
        loads = [load for load in plan.loads if load.carrier == name]
        mentions = loads + [pin for pin in day.pins if pin.carrier == name]
        asked = {_way_of(day, mention) for mention in mentions}
        if not asked and (own or not carrier.operates):
            continue
        way = next(iter(asked), None) or Way(carrier.route)
        calls = {call.route: call for call in _calls(day, carrier, way)}
        drops = {drop.place: drop for drop in _drops(day, carrier, way)}
        if (
            len(asked) > 1
            or not _may_go(day, carrier, way)
            or any((one.via or one.route) not in calls for one in mentions)
        ):
            faults.append(f"{name} may not go {asked}")
            continue
        if any(load.kg and _place(load) not in drops for load in loads):
            faults.append(f"{name} has mail that no transfer takes on")
            continue

        cargo = Counter()
        for load in (load for load in loads if load.kg):
            cargo[drops[_place(load)]] += load.kg
        for drop, kg in cargo.items():
            left[drop.place[:2]] -= kg
            by_road[drop.road] += kg
            if (
                not 0 <= kg <= _pinned_range(day, carrier, drop.place)[1]
                or kg != int(kg)
                or not _may_board(day, carrier, drop)
            ):
                faults.append(f"{name} may not take {kg} kg of {drop}")
            elif drop.is_late:
                late += kg * (drop.lot.late_cost or 0)
        m3 = sum(kg * _m3_a_kg(drop.lot) for drop, kg in cargo.items())

        if own:
            for routes, most in _weight_limits(day, carrier, way):
                if sum(kg for drop, kg in cargo.items() if drop.call.route in routes) > most:
                    faults.append(f"{name} has more than {most} kg for {routes}")
            if carrier.volume_m3 is not None and m3 > carrier.volume_m3 + OVERFILL_M3 + 1e-9:
                faults.append(f"{name} has {m3} m³ in {carrier.volume_m3}")
            ways[name] = way
            transport += _launch_cost(day, carrier, way)
            transport += sum(kg * _price(carrier, drop.call) for drop, kg in cargo.items())
        elif counts := _vehicle_counts(carrier, cargo.total(), m3):
            billed = sum(kg * _billed_a_kg(day, carrier, drop.lot) for drop, kg in cargo.items())
            transport += max(billed, carrier.prepaid_kg) * _price(carrier, calls[carrier.route])
            transport += counts[0] * carrier.fixed_cost
        else:
            faults.append(f"{name} has no room for {cargo.total()} kg in {m3} m³")

    roads = sum(by_road[road] * road.rate_per_kg for road in day.transfers)
    for road in day.transfers:
        if road.capacity_kg is not None and by_road[road] > road.capacity_kg:
            faults.append(f"{road} has {by_road[road]} kg")
    for pin in (pin for pin in day.pins if pin.kg is not None):
        aboard = sum(load.kg for load in plan.loads if (load.carrier, _place(load)) == (pin.carrier, _place(pin)))
        if aboard < pin.kg or (aboard > pin.kg and not pin.at_least):
            faults.append(f"{pin} is broken")
    faults += [f"{-kg} kg too much of {key}" for key, kg in left.items() if kg < 0]
    stranded = Counter()
    for key, lot in lots.items():
        stranded[lot.priority] += left[key] if lot.hold_cost is None else 0
    held = sum(left[key] * (lot.hold_cost or 0) for key, lot in lots.items())
    shortfall = tuple(stranded[level] for level in _levels(day))
    behind = sum(max(0, one.target_kg - flown_for(one, plan)) * one.shortfall_cost for one in day.contracts)
    return Audit(faults, shortfall, transport + roads, late, held, +Counter(left), ways, roads, behind)


def flown_for(contract, plan):
    return sum(load.kg for load in plan.loads if load.carrier in contract.flights)


def ways_open_to(day, freighter):
    """None stands for staying on the ground."""
    if pinned := {_way_of(day, pin) for pin in day.pins if pin.carrier == freighter.name}:
        return list(pinned)
    every = [Way(route.name) for route in day.routes] + [Way(trip.route, trip.name) for trip in day.trips]
    return [None, *(way for way in every if _may_go(day, freighter, way))]


class _Program:
    """In unrounded kilograms. A freighter has a 0-1 column for each way, and a load column for each drop on each.

    A flight has a 0-1 column for each number of vehicles.
    """

    def __init__(self, day, ways=None):
        self.highs = highspy.Highs()
        self.highs.silent()
        # HiGHS has one pool of threads for the process, and refuses to run with another size.
        self.highs.setOptionValue("threads", 1)
        self.highs.setOptionValue("presolve", "off")
        self.day, self.costs, self.switches, self.loads_of = day, {}, [], defaultdict(list)
        self.loads_on = defaultdict(list)
        for freighter in day.freighters:
            choices = ways_open_to(day, freighter) if ways is None else [ways.get(freighter.name)]
            switches = self.one_of([_launch_cost(day, freighter, way) if way else 0 for way in choices])
            for way, switch in zip(choices, switches, strict=True):
                if way:
                    self.carry(freighter, way, {switch: 1})
        for flight in (flight for flight in day.flights if flight.operates):
            way = Way(flight.route)
            counts = _vehicle_counts(flight, *self.pinned(flight, way)) if flight.fixed_cost else [flight.vehicles]
            switches = self.one_of([count * flight.fixed_cost for count in counts])
            self.carry(flight, way, dict(zip(switches, counts, strict=True)))
        for road in (road for road in day.transfers if road.capacity_kg is not None):
            self.row(dict.fromkeys(self.loads_on[road], 1), -math.inf, road.capacity_kg)
        for contract in day.contracts:
            counted = [at for name in contract.flights for at in self.loads_on[name]]
            self.row(dict.fromkeys([self.column(contract.shortfall_cost), *counted], 1), contract.target_kg, math.inf)
        self.left = {lot: self.column(lot.hold_cost or 0) for lot in day.lots}
        for lot, left in self.left.items():
            self.row(dict.fromkeys([left, *self.loads_of[lot]], 1), lot.kg, lot.kg)

    def column(self, cost, least=0, most=math.inf):
        self.highs.addVar(least, most)
        self.costs[len(self.costs)] = cost
        return len(self.costs) - 1

    def row(self, terms, least, most):
        self.highs.addRow(least, most, len(terms), np.array([*terms], np.int32), np.array([*terms.values()], float))

    def one_of(self, costs):
        switches = [self.column(cost, 0, 1) for cost in costs]
        self.row(dict.fromkeys(switches, 1), 1, 1)
        self.switches += switches if len(switches) > 1 else []
        return switches

    def pinned(self, carrier, way):
        """The kilograms and the cubic metres that the pins put aboard."""
        least = [(_pinned_range(self.day, carrier, drop.place)[0], drop.lot) for drop in _drops(self.day, carrier, way)]
        return sum(kg for kg, _ in least), sum(kg * _m3_a_kg(lot) for kg, lot in least)

    def carry(self, carrier, way, counts):
        """`counts` has the number of aircraft or vehicles that each switch stands for."""
        day, own, loads = self.day, isinstance(carrier, Freighter), {}

        def limit(terms, room):
            self.row({**terms, **{switch: -room(count) for switch, count in counts.items()}}, -math.inf, 0)

        for drop in _drops(day, carrier, way):
            if _may_board(day, carrier, drop):
                lot, fare = drop.lot, _price(carrier, drop.call) if own else 0
                price = fare + drop.road_rate + ((lot.late_cost or 0) if drop.is_late else 0)
                loads[drop] = at = self.column(price, *_pinned_range(day, carrier, drop.place)[:2])
                limit({at: 1}, lambda count, kg=lot.kg: min(kg, count * carrier.capacity_kg))
                self.loads_of[lot].append(at)
                self.loads_on[drop.road].append(at)
                self.loads_on[carrier.name].append(at)
        for routes, most in _weight_limits(day, carrier, way):
            limit({at: 1 for drop, at in loads.items() if drop.call.route in routes}, lambda count, kg=most: count * kg)
        if carrier.volume_m3 is not None:
            # In litres, for the tolerances. Pins of rounded loads may already overfill the hold a little.
            litres, (_, pinned_m3) = (
                {at: 1000 * _m3_a_kg(drop.lot) for drop, at in loads.items()},
                self.pinned(carrier, way),
            )
            limit(litres, lambda count: 1000 * max(count * carrier.volume_m3, pinned_m3))
        if not own:
            billed = self.column(_price(carrier, _calls(day, carrier, way)[0]), carrier.prepaid_kg)
            weights = {at: _billed_a_kg(day, carrier, drop.lot) for drop, at in loads.items()}
            self.row({**weights, billed: -1}, -math.inf, 0)

    def least(self, objective):
        for column in self.costs:
            self.highs.changeColCost(column, objective.get(column, 0))
        least = self.branch(math.inf)
        assert least < math.inf
        return least

    def branch(self, best):
        """Plain branch and bound, so that nothing rests on the integer solver that the methods use."""
        highs = self.highs
        highs.run()
        if (status := highs.getModelStatus()) == highspy.HighsModelStatus.kInfeasible:
            return best
        assert status == highspy.HighsModelStatus.kOptimal, status
        if (value := highs.getObjectiveValue()) >= best - 1e-7:
            return best
        shares = highs.getSolution().col_value
        undecided = [switch for switch in self.switches if 1e-11 < shares[switch] < 1 - 1e-11]
        if not undecided:
            return value
        switch = max(undecided, key=lambda one: shares[one])
        self.switches.remove(switch)
        for setting in (1, 0):
            highs.changeColBounds(switch, setting, setting)
            best = self.branch(best)
        highs.changeColBounds(switch, 0, 1)
        self.switches.append(switch)
        return best

    def best(self):
        """Takes the goals in turn, and leaves only the best plans feasible."""
        goals = [
            {at: 1 for lot, at in self.left.items() if lot.priority == level and lot.hold_cost is None}
            for level in _levels(self.day)
        ]
        values = []
        for goal in (*goals, self.costs):
            values.append(self.least(goal) if goal else 0.0)
            self.row(goal, -math.inf, values[-1])
        return Value(tuple(values[:-1]), values[-1])


def optimum(day, ways=None):
    """The value of the best unrounded plan, or of the best in which the freighters go exactly these ways."""
    return _Program(day, ways).best()


def optimum_by_enumeration(day):
    """The same with no integer solver: one linear program for each choice of ways."""
    names = [freighter.name for freighter in day.freighters]
    choices = itertools.product(*(ways_open_to(day, freighter) for freighter in day.freighters))
    values = (optimum(day, dict(zip(names, choice, strict=True))) for choice in choices)
    return min(values, key=lambda value: ([round(kg, 3) for kg in value.shortfall], value.cost))


def always_whole(day, ways):
    """The keys of the lots that every best unrounded loading of these ways carries whole."""
    program = _Program(day, ways)
    program.best()
    return {(lot.route, lot.mail_class) for lot, left in program.left.items() if -program.least({left: -1}) < 1e-3}


def dearest_kilogram(day):
    """The most that one kilogram can cost, on any carrier or held, and by missing every contract."""
    prices = [lot.hold_cost or 0 for lot in day.lots]
    for carrier in (*day.freighters, *day.flights):
        own = isinstance(carrier, Freighter)
        for way in filter(None, ways_open_to(day, carrier)) if own else [Way(carrier.route)]:
            for drop in _drops(day, carrier, way):
                billed = 1 if own else _billed_a_kg(day, carrier, drop.lot)
                prices.append(billed * _price(carrier, drop.call) + drop.road_rate + (drop.lot.late_cost or 0))
    return max(prices, default=0) + sum(one.shortfall_cost for one in day.contracts)
