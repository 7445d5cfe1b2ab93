"""Seeded, made-up days in the paper's model, on which the methods are compared."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solver.model.problem import Flight, Freighter, Lot, Problem, Route

# Each type with its share of the fleet. Small fleets use only the first few.
_AIRCRAFT = (
    (Freighter("", 14_000, 16_000.0, 1.30, "B737-300F"), 0.24),
    (Freighter("", 22_000, 22_000.0, 1.10, "B737-800BCF"), 0.26),
    (Freighter("", 28_000, 28_000.0, 1.05, "B757-200F"), 0.26),
    (Freighter("", 18_000, 19_000.0, 1.20, "B737-400F"), 0.12),
    (Freighter("", 52_000, 50_000.0, 0.95, "B767-300F"), 0.08),
    (Freighter("", 100_000, 92_000.0, 0.85, "B777F"), 0.04),
)
GROWING_SIZES = (
    (5, 6, 30),
    (6, 8, 40),
    (8, 10, 55),
    (10, 12, 70),
    (12, 15, 90),
    (15, 20, 120),
    (20, 26, 170),
    (30, 40, 260),
)
"""Routes, freighters and flights of the eight problems that stand in for the paper's table 6."""
GROWING_DAYS = tuple(f"P{number}" for number in range(1, len(GROWING_SIZES) + 1))


def growing_problems(seed: int = 0) -> tuple[Problem, ...]:
    days = (plain_day(np.random.default_rng([seed, *size]), *size) for size in GROWING_SIZES)
    return tuple(replace(problem, day=day) for day, problem in zip(GROWING_DAYS, days, strict=True))


def plain_day(
    rng: np.random.Generator,
    routes: int,
    freighters: int,
    flights: int,
    fullness: float = 0.6,
    vary_freighter: Callable[[Freighter], Freighter] = lambda freighter: freighter,
    vary_flight: Callable[[Flight, Route], Flight] = lambda flight, route: flight,
) -> Problem:
    """The mail is `fullness` times all the capacity there is. Each carrier may be varied as it is drawn."""
    distances = rng.integers(500, 3200, routes).tolist()
    all_routes = tuple(Route(f"R{number:03}", km) for number, km in enumerate(distances, 1))
    fleet = tuple(vary_freighter(_freighter(rng, number, freighters)) for number in range(1, freighters + 1))
    served = np.sort(np.append(np.arange(routes), rng.integers(routes, size=max(0, flights - routes)))[:flights])
    timetable = tuple(
        vary_flight(_flight(rng, number, all_routes[at]), all_routes[at])
        for number, at in enumerate(served.tolist(), 1)
    )

    demand = rng.lognormal(0, 0.8, routes)
    capacity = sum(freighter.capacity_kg for freighter in fleet) + sum(flight.capacity_kg for flight in timetable)
    weights = (np.round(demand / demand.sum() * fullness * capacity / 10) * 10).astype(int).tolist()
    return Problem(all_routes, fleet, timetable, tuple(map(Lot, (route.name for route in all_routes), weights)))


def _freighter(rng: np.random.Generator, number: int, fleet_size: int) -> Freighter:
    shares = np.array([share for _, share in _AIRCRAFT[: 3 + sum(fleet_size > size for size in (8, 25, 60))]])
    return replace(_AIRCRAFT[rng.choice(len(shares), p=shares / shares.sum())][0], name=f"F{number:03}")


def _flight(rng: np.random.Generator, number: int, route: Route) -> Flight:
    wide_body = rng.random() < 0.1
    capacity = int(rng.integers(50, 90) if wide_body else rng.integers(8, 31)) * 100
    return Flight(f"P{number:04}", route.name, capacity, round(rng.uniform(1.6, 3.4), 2))
