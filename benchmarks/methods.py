"""How soon a re-plan is good, how close `icsa-plus` comes, and whether every method keeps its time limit."""

import statistics
import time
from dataclasses import replace
from typing import Any

from benchmarks.cases import Case
from benchmarks.days import generate_batches
from benchmarks.machine import describe_machine
from solver import METHODS, Parameters, TooLargeError, solve
from solver.exact.integer_solver import abandoned_threads


def replanning() -> None:
    """The flight or the freighter that carries the most is cancelled."""
    seconds = []
    for seed in range(3):
        problem = Case("68x30", "hub", seed).problem()
        first, pinned = solve(problem), {pin.carrier for pin in problem.pins}
        by_load = sorted(first.assessment.carrier_kg, key=first.assessment.carrier_kg.__getitem__, reverse=True)
        for field in ("flights", "freighters"):
            carriers = getattr(problem, field)
            name = next(name for name in by_load if name not in pinned and problem.carrier_named[name] in carriers)
            changed: dict[str, Any] = {field: tuple(one for one in carriers if one.name != name)}
            again = solve(replace(problem, **changed), start=first.plan)
            seconds.append(next(point.seconds for point in again.history if point.best <= 1.001 * again.total_cost))
    print(f"A re-plan after one cancellation, 68x30 hub: within 0.1% after at most {max(seconds):.2f} s")


def icsa_plus_quality() -> None:
    for family in ("types", "tails"):
        problem = Case("30x40", family).problem()
        optimum = solve(problem, "exact").total_cost
        runs = [solve(problem, "icsa-plus", seed=seed) for seed in range(10)]
        gaps, seconds = [run.total_cost / optimum - 1 for run in runs], [run.seconds for run in runs]
        print(
            f"icsa-plus, 30x40 {family}, 10 seeds: mean gap {statistics.fmean(gaps):.3%}, worst {max(gaps):.3%}, "
            f"mean {statistics.fmean(seconds):.2f} s, longest {max(seconds):.2f} s"
        )


def time_limits(limit: float = 2.0) -> None:
    endless = Parameters(iterations=1_000_000)
    days = {
        f"{size} {family}": Case(size, family).problem()
        for size in ("60x90", "600x900")
        for family in ("tails", "rules", "hub")
    }
    days |= {f"{routes} routes of 70 lots": generate_batches(routes, 25, 70, 0) for routes in (30, 300)}
    for name, problem in days.items():
        overruns = []
        for method in METHODS:
            started = time.perf_counter()
            try:
                solve(problem, method, time_limit=limit, parameters=endless)
                overruns.append(f"{method} {max(0, time.perf_counter() - started - limit):+.2f}")
            except TooLargeError:
                overruns.append(f"{method} refused in {time.perf_counter() - started:.2f}")
            for thread in abandoned_threads():
                thread.join()
        print(f"Seconds past a limit of {limit:g} s, {name}: {', '.join(overruns)}")


if __name__ == "__main__":
    print(describe_machine())
    replanning()
    icsa_plus_quality()
    time_limits()
