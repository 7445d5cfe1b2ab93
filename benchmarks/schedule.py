"""The best schedule of generated weeks, beside planning each day freely."""

import argparse
from dataclasses import replace

import numpy as np

from benchmarks.days import generate_network
from benchmarks.machine import describe_machine
from solver import Problem, solve
from solver.study.schedule import best_schedule

_BY_WEEKDAY = 1.15, 1.1, 1.0, 1.0, 1.1, 0.85, 0.8


def generate_week(routes: int, freighters: int, flights: int, seed: int, *, days: int = 7) -> list[Problem]:
    """One network, whose lots vary by weekday and by up to a fifth at random."""
    usual, rng = generate_network(routes, freighters, flights, seed, towns=routes // 4), np.random.default_rng(seed)
    week = []
    for day in range(days):
        lots = (replace(lot, kg=round(lot.kg * _BY_WEEKDAY[day % 7] * rng.uniform(0.8, 1.2))) for lot in usual.lots)
        week.append(replace(usual, lots=tuple(lots), pins=(), day=f"Day {day + 1}"))
    return week


def main(limit: float) -> None:
    print(describe_machine())
    print("| Airports | Freighters | Days | Seconds | Status | Gap | Above free days |\n|---|---|---|---|---|---|---|")
    for routes, freighters, flights, days in ((8, 8, 60, 7), (50, 29, 330, 7), (50, 29, 330, 28)):
        week = generate_week(routes, freighters, flights, 0, days=days)
        found = best_schedule(week, time_limit=limit)
        free = sum(solve(day, time_limit=limit / days).total_cost for day in week)
        gap = "none" if found.gap is None else f"{found.gap:.2%}"
        figures = f"{found.seconds:.1f} | {found.status} | {gap} | {found.total_cost / free - 1:.1%}"
        print(f"| {routes} | {freighters} | {days} | {figures} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=60.0)
    main(parser.parse_args().time_limit)
