"""Random days that use every rule together. Values come from short lists, so ties, zeros and gaps are common."""

import itertools
import random
from dataclasses import replace

from solver import Contract, Flight, Freighter, FreighterTerms, Load, Lot, Pin, Plan, Problem, Route, Transfer, Trip
from tests.solver.hub_oracle import audit

DENSITIES = (None, 70, 110, 167, 230)
TYPES = ("737", "757")


def _maybe(draw, *values):
    return draw.choice((None, *values))


def random_freighter(draw, name, unit=1000):
    return Freighter(
        name,
        capacity_kg=draw.randint(1, 8) * unit,
        fixed_cost=draw.choice((0, 1, 3, 6)) * unit,
        cost_per_tkm=draw.choice((0, 0.5, 1.0)),
        aircraft_type=_maybe(draw, *TYPES),
        range_km=_maybe(draw, 1000, 2000, 2000),
        departs=_maybe(draw, 360, 600, 720),
        operates=draw.random() > 0.07,
        cost_per_km=draw.choice((0, 0, 0.5, 2)) * unit / 1000,
        volume_m3=_maybe(draw, *(m3 * unit / 1000 for m3 in (9.7, 20, 33.3))),
    )


def random_flight(draw, name, routes, unit=1000):
    departs = _maybe(draw, 360, 720, 1320)
    return Flight(
        name,
        draw.choice(routes).name,
        capacity_kg=draw.randint(0, 3) * unit,
        cost_per_tkm=draw.choice((1.0, 2.0, 3.0)),
        rate_per_kg=_maybe(draw, 0.0, 1.0, 4.0),
        mode=draw.choice(("air", "air", "truck", "rail")),
        departs=departs,
        arrives=_maybe(draw, (departs or 600) + 120, (departs or 600) + 600),
        prepaid_kg=draw.choice((0, 0, 0, 1, 3)) * unit,
        operates=draw.random() > 0.07,
        volume_m3=_maybe(draw, None, *(m3 * unit / 1000 for m3 in (0, 4.3, 10, 15.5))),
    )


def random_trip(draw, name, routes, unit=1000):
    stop, end = draw.sample(routes, 2)
    return Trip(
        name,
        stop.name,
        end.name,
        leg_km=draw.choice((200, 500, 1000, 1500)),
        leg_minutes=_maybe(draw, 60, 120),
        ground_minutes=draw.choice((0, 60)),
        stop_cost=draw.choice((0, 0, 0.5)) * unit,
    )


def random_hub_day(seed, *, routes=3, freighters=3, flights=5, trips=3, classes=3, unit=1000, densities=DENSITIES):
    """`routes` is exact, and the other counts are the most. With `densities=()` the best loads are whole."""
    draw = random.Random(seed)
    places = tuple(Route(f"R{n}", draw.choice((500, 1000, 2000)), _maybe(draw, 60, 120, 240)) for n in range(routes))
    fleet = []
    for n in range(draw.randint(draw.random() > 0.15, freighters)):
        twin = fleet and draw.random() < 0.4
        fleet.append(replace(fleet[-1], name=f"F{n}") if twin else random_freighter(draw, f"F{n}", unit))
    terms = tuple(
        FreighterTerms(
            who,
            route.name,
            available=_maybe(draw, None, True, False),
            capacity_kg=_maybe(draw, None, 0, unit, 3 * unit, 20 * unit),
            fixed_cost=_maybe(draw, None, 0, 2 * unit, 9 * unit),
        )
        for who, route in itertools.product([*TYPES, *(one.name for one in fleet)], places)
        if draw.random() < (0.3 if who in TYPES else 0.15)
    )
    lots = tuple(
        Lot(
            route.name,
            draw.randint(0, 4) * unit + draw.choice((0, 0, draw.randrange(unit))),
            f"C{n}" if n else None,
            ready=_maybe(draw, None, 300, 600),
            deadline=_maybe(draw, 480, 720, 840, 1560),
            priority=_maybe(draw, 1, 2),
            late_cost=_maybe(draw, None, 0.0, 0.5, 3.0),
            hold_cost=_maybe(draw, None, None, 0.0, 2.0, 4.0, 12.0),
            density=draw.choice(densities or (None,)),
            not_on=_maybe(draw, *[None] * 4, "passenger aircraft", "aircraft"),
        )
        for route in places
        for n in range(draw.randint(draw.random() > 0.15, classes))
    )
    day = Problem(
        places,
        tuple(fleet),
        tuple(random_flight(draw, f"P{n}", places, unit) for n in range(draw.randint(0, flights))),
        lots,
        flight_cutoff=draw.choice((0, 60, 121)),
        freighter_cutoff=draw.choice((0, 60)),
        locked_at=_maybe(draw, None, None, None, 360, 600, 661),
        trips=tuple(random_trip(draw, f"T{n}", places, unit) for n in range(draw.randint(0, trips) * (routes > 1))),
        freighter_terms=terms,
        volume_weight=_maybe(draw, 167, 167),
    )
    for _ in range(draw.choice((0, 0, 2, 5)) if lots and (fleet or day.flights) else 0):
        day = _with_a_pin(draw, day, unit)
    return day


def _with_a_pin(draw, day, unit):
    """The day is unchanged if the pin that is drawn cannot hold."""
    carrier, lot = draw.choice([*day.freighters, *day.flights]), draw.choice(day.lots)
    kg, trip = _maybe(draw, 0, unit // 2, unit), None
    if isinstance(carrier, Freighter):
        trip = _maybe(draw, *[one.name for one in day.trips if lot.route in (one.stop, one.route)] * 2)
    elif kg is None:
        return day
    return _pinned(day, Pin(carrier.name, lot.route, None if kg is None else lot.mail_class, kg, trip))


def _pinned(day, pin):
    pins = (*day.pins, pin)
    loads = {Load(one.carrier, one.route, one.mail_class, one.kg, one.trip, one.via) for one in pins if one.kg}
    pinned = replace(day, pins=pins)
    return day if audit(pinned, Plan(tuple(loads))).faults else pinned


def random_network_day(seed, *, towns=2, unit=1000, densities=DENSITIES, rate_factors=(0.8, 1.5, 2.0), **counts):
    """A hub's day with towns, transfers, vehicles, rate factors and pins of at least. Something reaches every town.

    `towns` is the most, and `counts` go to `random_hub_day`.
    """
    hub = random_hub_day(seed, unit=unit, densities=densities, **{"classes": 2, "flights": 4, **counts})
    draw = random.Random(f"network {seed}")
    places = tuple(Route(f"W{n}", 0, has_airport=False) for n in range(draw.randint(draw.random() > 0.2, towns)))

    pairs = [(gateway.name, route.name) for gateway in hub.routes for route in (*hub.routes, *places)]
    roads = [(gateway, route) for gateway, route in pairs if gateway != route and draw.random() < 0.3]
    for trip in (trip for trip in hub.trips if places and draw.random() < 0.4):
        town = draw.choice(places).name
        roads += [(trip.stop, town), (trip.route, town)]
    trucks = [_random_truck(draw, f"K{n}", (*hub.routes, *places, *places), unit) for n in range(draw.randint(0, 2))]
    reached = {route for _, route in roads} | {truck.route for truck in trucks}
    roads += [(draw.choice(hub.routes).name, town.name) for town in places if town.name not in reached]
    transfers = tuple(
        Transfer(
            gateway,
            route,
            rate_per_kg=draw.choice((0.0, 0.25, 0.5, 2.0)),
            minutes=draw.choice((0, 60, 120, 360)),
            capacity_kg=_maybe(draw, None, None, None, 0, unit // 2, unit, 3 * unit),
        )
        for gateway, route in dict.fromkeys(roads)
    )

    # A town's lots are drawn like those of another day's route.
    others = random_hub_day(f"towns {seed}", routes=len(places) or 1, classes=2, unit=unit, densities=densities).lots
    town_lots = [replace(lot, route=f"W{lot.route[1:]}") for lot in others if places]
    factors = {f"C{n}" if n else None: draw.choice((1.0, 1.0, *rate_factors)) for n in range(counts.get("classes", 2))}
    flights = (_by_the_vehicle(draw, flight, unit) if draw.random() < 0.3 else flight for flight in hub.flights)
    day = replace(
        hub,
        routes=(*hub.routes, *places),
        flights=(*flights, *trucks),
        lots=tuple(replace(lot, rate_factor=factors.get(lot.mail_class, 1.0)) for lot in (*hub.lots, *town_lots)),
        transfers=transfers,
        pins=(),
    )
    for _ in range(draw.choice((0, 0, 3, 8)) if day.lots and (day.freighters or day.flights) else 0):
        day = _with_a_network_pin(draw, day, unit)
    return day


def with_contracts(day, seed, unit=1000):
    """With a few more flights by air, some of them dear, and contracts that may overlap or be beyond reach."""
    draw = random.Random(f"contracts {seed}")
    airports = [route for route in day.routes if route.has_airport]
    more = (
        Flight(f"A{n}", draw.choice(airports).name, draw.randint(1, 3) * unit, rate_per_kg=draw.choice((1.0, 3.0, 6.0)))
        for n in range(draw.randint(2, 4))
    )
    flights = (*day.flights, *more)
    by_air = [flight.name for flight in flights if flight.mode == "air"]
    contracts = tuple(
        Contract(
            f"Contract {n}",
            tuple(draw.sample(by_air, draw.randint(1, len(by_air)))),
            draw.choice((0, 1, 2, 3, 5, 40)) * unit + draw.choice((0, draw.randrange(unit))),
            draw.choice((0.0, 0.5, 2.0, 5.0, 5.0, 20.0)),
        )
        for n in range(draw.randint(1, 3))
    )
    return replace(day, flights=flights, contracts=contracts)


def _by_the_vehicle(draw, flight, unit):
    return replace(flight, fixed_cost=draw.choice((0, 0.5, 1, 3)) * unit, vehicles=draw.randint(1, 3))


def _random_truck(draw, name, routes, unit):
    truck = replace(
        random_flight(draw, name, routes, unit),
        mode=draw.choice(("truck", "truck", "rail")),
        capacity_kg=draw.randint(1, 3) * unit,
        cost_per_tkm=0.0,
        rate_per_kg=draw.choice((0.0, 0.0, 0.5)),
    )
    return _by_the_vehicle(draw, truck, unit)


def _with_a_network_pin(draw, day, unit):
    """The day is unchanged if the pin that is drawn cannot hold, or is for a load that has one."""
    carrier = draw.choice([*day.freighters, *day.flights])
    own = isinstance(carrier, Freighter)
    drops = [(lot, None) for lot in day.lots]
    drops += [(lot, road.gateway) for lot in day.lots for road in day.transfers if road.route == lot.route]
    drops = [(lot, via) for lot, via in drops if own or (via or lot.route) == carrier.route]
    if not drops:
        return day
    lot, via = draw.choice(drops)
    trips = [one.name for one in day.trips if own and (via or lot.route) in (one.stop, one.route)]
    trip, kg = _maybe(draw, *trips * 2), draw.choice((0, unit // 2, unit // 2, unit, 2 * unit))
    if own and draw.random() < 0.15:
        return _pinned(day, Pin(carrier.name, via or lot.route, trip=trip))
    pin = Pin(carrier.name, lot.route, lot.mail_class, kg, trip, via, at_least=draw.random() < 0.5)
    return day if any(one.kg is not None and one.slot == pin.slot for one in day.pins) else _pinned(day, pin)
