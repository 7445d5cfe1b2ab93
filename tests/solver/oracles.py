"""Independent answers: they restate the rules and share no logic with the solver."""

import functools
import itertools
import math
import random

from solver import Flight, Freighter, Lot, Pin, Problem, Route
from solver.rules.assessment import pin_conflicts


def may_ride(problem, lot, carrier):
    freighter = isinstance(carrier, Freighter)
    minutes = next(route.flight_minutes for route in problem.routes if route.name == lot.route)
    cutoff = problem.freighter_cutoff if freighter else problem.flight_cutoff
    if freighter:
        arrives = None if None in (carrier.departs, minutes) else carrier.departs + minutes
    else:
        arrives = carrier.arrives
    if carrier.departs is not None:
        for earliest in (lot.ready, problem.locked_at):
            if earliest is not None and earliest + cutoff > carrier.departs:
                return False
    return None in (arrives, lot.deadline) or arrives <= lot.deadline


def brute_force(problem, unit=1000, extra=lambda carrier, route, cargo: 0):
    """(Shortfall by priority, cost) of the best plan, trying every route for every freighter and every whole load.

    `extra` is what a made-up rule adds to a carrier's bill, or None if it does not allow the loads.
    """
    levels = sorted({lot.priority for lot in problem.lots}, key=lambda level: level or math.inf)
    fixed = {(pin.carrier, pin.route, pin.mail_class): pin.kg for pin in problem.pins if pin.kg is not None}

    @functools.cache
    def best_on(route, freighters):
        lots = [lot for lot in problem.lots if lot.route == route.name]
        states = {tuple(lot.kg for lot in lots): 0.0}
        for carrier in [*freighters, *(f for f in problem.flights if f.route == route.name and f.operates)]:
            rate = getattr(carrier, "rate_per_kg", None)
            rate = carrier.cost_per_tkm * route.distance_km / 1000 if rate is None else rate
            choices = [
                [fixed[carrier.name, *lot.key]]
                if (carrier.name, *lot.key) in fixed
                else range(0, lot.kg + 1 if may_ride(problem, lot, carrier) else 1, unit)
                for lot in lots
            ]
            after = {}
            for loads, (waiting, spent) in itertools.product(itertools.product(*choices), states.items()):
                left = tuple(kg - load for kg, load in zip(waiting, loads, strict=True))
                if sum(loads) > carrier.capacity_kg or min(left, default=0) < 0:
                    continue
                if (more := extra(carrier, route.name, dict(zip(lots, loads, strict=True)))) is not None:
                    bill = getattr(carrier, "fixed_cost", 0) + rate * max(sum(loads), getattr(carrier, "prepaid_kg", 0))
                    after[left] = min(after.get(left, math.inf), spent + bill + more)
            states = after
        return min(
            ([sum(kg for kg, lot in zip(left, lots, strict=True) if lot.priority == level) for level in levels], cost)
            for left, cost in states.items()
        )

    def options(freighter):
        pinned = {pin.route for pin in problem.pins if pin.carrier == freighter.name}
        reached = [route.name for route in problem.routes if route.distance_km <= (freighter.range_km or math.inf)]
        return pinned or [None, *(reached if freighter.operates else ())]

    plans = []
    for choice in itertools.product(*map(options, problem.freighters)):
        sent = list(zip(problem.freighters, choice, strict=True))
        parts = [best_on(route, tuple(f for f, to in sent if to == route.name)) for route in problem.routes]
        plans.append((tuple(map(sum, zip(*(left for left, _ in parts), strict=True))), sum(cost for _, cost in parts)))
    return min(plans)


def random_problem(seed, *, routes=2, freighters=3, flights=4, classes=2, most=4, unit=1000, largest_lot=None):
    """Uses every rule. Values come from short lists, so that ties, zero costs and shortfalls are common."""
    draw = random.Random(seed)

    def maybe(*values):
        return draw.choice((None, *values))

    all_routes = tuple(Route(f"R{n}", draw.choice((500, 1000, 2000)), maybe(60, 240)) for n in range(routes))
    fleet = []
    for n in range(draw.randint(0, freighters)):
        terms = draw.randint(1, most) * unit, draw.choice((0, 1000, 3000)), draw.choice((0, 1.0, 1.5))
        terms += None, maybe(1000, 3000, 3000), maybe(360, 720), draw.random() > 0.1
        if fleet and draw.random() < 0.5:
            terms = tuple(getattr(fleet[-1], field) for field in Freighter.__slots__[1:])
        fleet.append(Freighter(f"F{n}", *terms))
    timetable = []
    for n in range(draw.randint(0, flights)):
        departs = maybe(360, 720, 1320)
        timetable.append(
            Flight(
                f"P{n}",
                draw.choice(all_routes).name,
                draw.randint(0, max(2, most // 2)) * unit,
                draw.choice((1.0, 2.0, 3.0)),
                maybe(0.0, 1.0, 4.0),
                draw.choice(("air", "truck")),
                departs,
                maybe((departs or 600) + 180),
                draw.choice((0, 0, 1, 3)) * unit,
                draw.random() > 0.1,
            )
        )
    lots = tuple(
        Lot(
            route.name,
            draw.randint(0, largest_lot or most) * unit,
            f"C{n}",
            maybe(300, 600),
            maybe(700, 1560),
            maybe(1, 2),
        )
        for route in all_routes
        for n in range(draw.randint(int(classes == 1), classes))
    )
    cutoffs = draw.choice((0, 60, 121)), draw.choice((0, 60))
    problem = Problem(all_routes, tuple(fleet), tuple(timetable), lots, (), *cutoffs, maybe(None, None, 400))
    for _ in range(3 if lots and (fleet or timetable) else 0):
        lot, carrier = draw.choice(lots), draw.choice([*fleet, *timetable])
        pin = Pin(carrier.name, lot.route, lot.mail_class, maybe(0, unit))
        pinned = Problem(
            all_routes, tuple(fleet), tuple(timetable), lots, (*problem.pins, pin), *cutoffs, problem.locked_at
        )
        if draw.random() < 0.4 and not pin_conflicts(pinned):
            problem = pinned
    return problem
