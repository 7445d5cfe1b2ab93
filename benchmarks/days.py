"""Seeded, made-up days of any size, for benchmarks and tests: plain ones, and hubs that use every rule."""

import math
from dataclasses import replace
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from solver import Flight, Freighter, FreighterTerms, Lot, Pin, Problem, Route, Transfer, Trip
from solver.study.generator import plain_day

_RANGE_AND_DEPARTURE = {
    "B737-300F": (2400, 390),
    "B737-800BCF": (3700, 390),
    "B757-200F": (5000, 450),
    "B737-400F": (2800, 420),
    "B767-300F": (6000, 480),
    "B777F": (9000, 480),
}
# Class, share of the mail, ready, deadline.
_CLASSES = (("Express", 0.3, 270, 840), ("Standard", 0.58, 330, 1560), ("Late", 0.12, 780, None))


# Each type with its share of the fleet. Small fleets use only the first few.
_HUB_AIRCRAFT = (
    (Freighter("", 14_000, 8_000, 0.78, "B737-300F", 2400, 390, cost_per_km=8, volume_m3=115), 0.25),
    (Freighter("", 22_000, 11_000, 0.66, "B737-800BCF", 3700, 390, cost_per_km=11, volume_m3=165), 0.28),
    (Freighter("", 28_000, 14_000, 0.63, "B757-200F", 5000, 450, cost_per_km=14, volume_m3=210), 0.26),
    (Freighter("", 18_000, 9_500, 0.72, "B737-400F", 2800, 420, cost_per_km=9.5, volume_m3=135), 0.13),
    (Freighter("", 52_000, 25_000, 0.57, "B767-300F", 6000, 450, cost_per_km=25, volume_m3=400), 0.08),
)
# Each class with its share of the mail.
_HUB_CLASSES = (
    (Lot("", 0, "Express", 270, 840, 1, late_cost=6, hold_cost=14, density=170), 0.3),
    (Lot("", 0, "Standard", 330, 1560, 2, hold_cost=7, density=115), 0.54),
    (Lot("", 0, "Late", 780, None, 3, hold_cost=3.5, density=140), 0.11),
    (Lot("", 0, "Batteries", 270, None, 2, hold_cost=7, density=240, not_on="passenger aircraft"), 0.05),
)
_TRIPS_A_ROUTE = 0.4
_LARGEST_GROUP = 5
_LEG_KM = (150, 1100)
_LONGEST_DETOUR = 1.3
_ROAD_KM = 1200
_TRANSFER_KM = 450


def generate(
    routes: int,
    freighters: int,
    flights: int,
    seed: int,
    *,
    tails: bool = False,
    rules: bool = False,
    fullness: float = 0.6,
) -> Problem:
    """The mail is `fullness` times all the capacity there is.

    With `tails`, each freighter has its own capacity and costs. With `rules`, the day has classes, times, ranges,
    cancellations, rates, prepaid space and a pin; without, it is the paper's model.
    """
    rng = np.random.default_rng([seed, routes, freighters, flights])
    day = plain_day(
        rng,
        routes,
        freighters,
        flights,
        fullness,
        lambda freighter: _varied(rng, freighter, tails, rules),
        lambda flight, route: _timed(rng, flight, route) if rules else flight,
    )
    if not rules:
        return day
    all_routes = tuple(replace(route, flight_minutes=_minutes(route.distance_km)) for route in day.routes)
    lots = tuple(
        Lot(mail.route, round(mail.kg * share * rng.uniform(0.7, 1.3)), name, ready, deadline, priority)
        for mail in day.lots
        for priority, (name, share, ready, deadline) in enumerate(_CLASSES, 1)
    )
    nearest = min(all_routes, key=lambda route: route.distance_km)
    pins = [Pin(one.name, nearest.name) for one in day.freighters if one.operates and one.reaches(nearest)]
    return replace(day, routes=all_routes, lots=lots, pins=tuple(pins[:1]), flight_cutoff=120, freighter_cutoff=45)


def generate_batches(routes: int, flights_a_route: int, lots_a_route: int, seed: int) -> Problem:
    """Mail that is ready in many batches, each with a few hours to arrive, and a freighter for each route."""
    day = generate(routes, routes, routes * flights_a_route, seed, rules=True)
    rng = np.random.default_rng([seed, lots_a_route])
    lots = tuple(
        Lot(route.name, int(rng.integers(100, 900)), f"Batch {number}", ready, ready + 600, 1 + number % 3)
        for route in day.routes
        for number, ready in enumerate(rng.integers(120, 900, lots_a_route).tolist(), 1)
    )
    return replace(day, lots=lots)


def _minutes(km: float) -> int:
    return round(35 + km / 13)


def _varied(rng: np.random.Generator, freighter: Freighter, tails: bool, rules: bool) -> Freighter:
    if tails:
        capacity, fixed, variable = rng.uniform(0.93, 1.07, 3).tolist()
        freighter = replace(
            freighter,
            capacity_kg=round(freighter.capacity_kg // 1000 * capacity * 10) * 100,
            fixed_cost=round(freighter.fixed_cost * fixed, -1),
            cost_per_tkm=round(freighter.cost_per_tkm * variable, 3),
        )
    range_km, departs = _RANGE_AND_DEPARTURE[str(freighter.aircraft_type)]
    return replace(freighter, range_km=range_km, departs=departs, operates=rng.random() > 0.06) if rules else freighter


def _timed(rng: np.random.Generator, flight: Flight, route: Route) -> Flight:
    departs = int(rng.integers(80, 280)) * 5
    return replace(
        flight,
        cost_per_tkm=0.0,
        rate_per_kg=round(flight.cost_per_kg(route), 2),
        departs=departs,
        arrives=departs + _minutes(route.distance_km),
        prepaid_kg=flight.capacity_kg // 200 * 100 if rng.random() < 0.12 else 0,
        operates=rng.random() > 0.12,
    )


def generate_hub(
    routes: int, freighters: int, flights: int, seed: int, *, tails: bool = False, fullness: float = 0.6
) -> Problem:
    """The mail is `fullness` times all the capacity there is. With `tails`, each freighter has its own figures.

    Places lie on a plane round the hub. A trip's stop is on the way to its end, and trips tie at most five routes
    together. Every class has a hold cost, so nothing is stranded.
    """
    rng = np.random.default_rng([seed, routes, freighters, flights])
    places = _places(rng, routes)
    distances = np.abs(places).round().astype(int).tolist()
    all_routes = tuple(Route(f"R{number:03}", km, _minutes(km)) for number, km in enumerate(distances, 1))
    trips = _trips(rng, dict(zip(all_routes, places.tolist(), strict=True)))
    fleet = tuple(_hub_freighter(rng, number, freighters, tails) for number in range(1, freighters + 1))

    # Busy places have both more mail and more flights.
    shares = rng.lognormal(0, 0.8, routes)
    shares /= shares.sum()
    served = np.sort(np.append(np.arange(routes), rng.choice(routes, max(0, flights - routes), p=shares))[:flights])
    timetable = tuple(_hub_flight(rng, number, all_routes[at]) for number, at in enumerate(served.tolist(), 1))
    capacity = sum(freighter.capacity_kg for freighter in fleet) + sum(flight.capacity_kg for flight in timetable)
    lots = tuple(
        replace(kind, route=route.name, kg=round(kg * share * rng.uniform(0.7, 1.3)))
        for route, kg in zip(all_routes, (shares * fullness * capacity).tolist(), strict=True)
        for kind, share in _HUB_CLASSES
    )

    terms = _terms(rng, all_routes, fleet)
    closed = {row.route for row in terms if row.available is False}
    pins = (
        Pin(aircraft.name, route.name)
        for route in sorted(all_routes, key=lambda route: route.distance_km)
        for aircraft in fleet
        if aircraft.operates and aircraft.reaches(route) and route.name not in closed
    )
    pin = next(pins, None)
    return Problem(
        all_routes,
        fleet,
        timetable,
        lots,
        () if pin is None else (pin,),
        flight_cutoff=120,
        freighter_cutoff=45,
        trips=trips,
        freighter_terms=terms,
        volume_weight=167,
    )


def generate_network(
    routes: int, freighters: int, flights: int, seed: int, *, towns: int = 0, tails: bool = False, fullness: float = 0.6
) -> Problem:
    """A hub whose mail may go on by road from the two nearest airports, with trucks paid by the vehicle.

    Each town has no airport, and a little of the mail of the airport that it lies near.
    """
    day = generate_hub(routes, freighters, flights, seed, tails=tails, fullness=fullness)
    rng = np.random.default_rng([seed, routes, freighters, flights])
    airports = dict(zip(day.route_named, _places(rng, routes).tolist(), strict=True))
    places, lots = dict(airports), list(day.lots)
    for number, near in enumerate(rng.choice(list(airports), towns).tolist(), 1):
        places[name := f"Town {number:03}"] = airports[near] + complex(*rng.uniform(-150, 150, 2))
        share = rng.uniform(0.02, 0.12)
        lots += [replace(lot, route=name, kg=math.ceil(share * lot.kg)) for lot in day.lots if lot.route == near]
    transfers = []
    for name, place in places.items():
        roads = sorted((1.25 * abs(place - there), gateway) for gateway, there in airports.items() if gateway != name)
        transfers += [
            Transfer(gateway, name, round(0.35 + km / 900, 2), round(120 + km / 70 * 60), 1500 if capped else None)
            for (km, gateway), capped in zip(roads, rng.random(2) < 0.1, strict=False)
            if km <= _TRANSFER_KM
        ]
    trucks = [
        Flight(f"T{number:02}", route.name, 8000, mode="truck", departs=870, arrives=870 + round(route.distance_km))
        for number, route in enumerate(sorted(day.routes, key=lambda route: route.distance_km)[: routes // 6], 1)
    ]
    priced = (
        replace(one, volume_m3=60, fixed_cost=8 * day.route_named[one.route].distance_km, vehicles=3) for one in trucks
    )
    return replace(
        day,
        routes=(*day.routes, *(Route(name, 0, has_airport=False) for name in places if name not in airports)),
        flights=(*day.flights, *priced),
        lots=tuple(replace(lot, rate_factor=1.5) if lot.priority == 1 else lot for lot in lots),
        transfers=tuple(transfers),
    )


def _places(rng: np.random.Generator, count: int) -> NDArray[np.complex128]:
    return np.asarray(rng.triangular(450, 900, 3200, count) * np.exp(1j * rng.uniform(0, 1.3 * math.pi, count)))


def _trips(rng: np.random.Generator, places: dict[Route, complex]) -> tuple[Trip, ...]:
    """Short legs are the likeliest."""
    candidates = []
    for stop, end in permutations(places, 2):
        leg = round(abs(places[end] - places[stop]))
        on_the_way = stop.distance_km < end.distance_km and stop.distance_km + leg <= _LONGEST_DETOUR * end.distance_km
        if on_the_way and _LEG_KM[0] <= leg <= _LEG_KM[1]:
            candidates.append((leg * rng.uniform(1, 2), stop.name, end.name, leg))
    group_of = {route.name: {route.name} for route in places}
    trips: list[Trip] = []
    for _, first, last, leg in sorted(candidates):
        group = group_of[first] | group_of[last]
        if len(trips) < math.ceil(_TRIPS_A_ROUTE * len(places)) and len(group) <= _LARGEST_GROUP:
            group_of.update(dict.fromkeys(group, group))
            trips.append(Trip(f"{first}-{last}", first, last, leg, _minutes(leg), 50, 4500))
    return tuple(trips)


def _hub_freighter(rng: np.random.Generator, number: int, fleet_size: int, tails: bool) -> Freighter:
    shares = np.array([share for _, share in _HUB_AIRCRAFT[: 3 + sum(fleet_size > size for size in (8, 25))]])
    kind = _HUB_AIRCRAFT[rng.choice(len(shares), p=shares / shares.sum())][0]
    # Drawn either way, so that `tails` changes nothing else in the day.
    capacity, fixed, variable = rng.uniform(0.93, 1.07, 3).tolist()
    freighter = replace(kind, name=f"F{number:03}", operates=rng.random() > 0.06)
    if not tails:
        return freighter
    return replace(
        freighter,
        capacity_kg=round(kind.capacity_kg * capacity / 10) * 10,
        fixed_cost=round(kind.fixed_cost * fixed, -1),
        cost_per_tkm=round(kind.cost_per_tkm * variable, 3),
    )


def _hub_flight(rng: np.random.Generator, number: int, route: Route) -> Flight:
    by_road = rng.random() < 0.08 and route.distance_km <= _ROAD_KM
    large = rng.random() < 0.1 or by_road
    capacity = int(rng.integers(50, 90) if large else rng.integers(8, 31)) * 100
    departs = int(rng.integers(80, 280)) * 5
    rate = (0.6 + 1.5 * route.distance_km / 1000) * rng.uniform(0.75, 1.3)
    return Flight(
        f"P{number:04}",
        route.name,
        capacity,
        rate_per_kg=round(0.6 * rate if by_road else rate, 2),
        mode="truck" if by_road else "air",
        departs=departs,
        arrives=departs + (round(route.distance_km) if by_road else _minutes(route.distance_km) + 15),
        prepaid_kg=capacity // 200 * 100 if rng.random() < 0.12 else 0,
        operates=rng.random() > 0.12,
        volume_m3=round(capacity / 1000 * rng.uniform(6, 9), 1),
    )


def _terms(
    rng: np.random.Generator, routes: tuple[Route, ...], fleet: tuple[Freighter, ...]
) -> tuple[FreighterTerms, ...]:
    """A few airports are high, a few too small for the largest type, and a few dear to one freighter."""
    kinds = [kind for kind, _ in _HUB_AIRCRAFT if any(kind.aircraft_type == own.aircraft_type for own in fleet)]
    terms: list[FreighterTerms] = []
    for place, at in enumerate(rng.permutation(len(routes))[: 3 + len(routes) // 10].tolist() if fleet else ()):
        route = routes[at].name
        if place % 3 == 0:
            terms += [
                FreighterTerms(str(kind.aircraft_type), route, capacity_kg=round(0.85 * kind.capacity_kg / 1000) * 1000)
                for kind in kinds
            ]
        elif place % 3 == 1:
            largest = max(kinds, key=lambda kind: kind.capacity_kg)
            terms.append(FreighterTerms(str(largest.aircraft_type), route, available=False))
        else:
            own = fleet[rng.integers(len(fleet))]
            terms.append(FreighterTerms(own.name, route, fixed_cost=own.fixed_cost + 3000))
    return tuple(terms)
