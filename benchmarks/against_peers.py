"""Seconds to prove the optimum: `exact` beside the general solvers, on the same cases in one run."""

import argparse
import math
import multiprocessing
import statistics
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Connection

from benchmarks import peers
from benchmarks.cases import FAMILIES, SIZES, Case
from benchmarks.machine import describe_machine, peak_megabytes
from solver import solve

PEERS = ("CBC", "SCIP", "HiGHS", "Eq. 1-6")


@dataclass(frozen=True)
class Timing:
    seconds: float
    cost: float | None
    """None unless proven."""
    shortfall: tuple[int, ...] | None = None
    gap: float | None = None
    megabytes: float = math.nan


def measure(case: Case, who: str, limit: float, known: tuple[int, ...] | None, pipe: Connection) -> None:
    problem = case.problem()
    if who == "exact":
        solve(Case("5x6", "types").problem(), "exact")  # The peers are not timed while loading either.
        result = solve(problem, "exact", time_limit=limit)
        shortfall = result.assessment.shortfall if result.shortfall_proven else None
        pipe.send(
            Timing(
                result.seconds,
                result.total_cost if result.status == "optimal" else None,
                shortfall,
                result.gap,
                peak_megabytes(),
            )
        )
    elif who == "Eq. 1-6":
        pipe.send(Timing(*peers.solve_paper_model(problem, limit)))
    else:
        pipe.send(
            Timing(
                *peers.solve_compact(
                    problem, {"CBC": peers.cbc, "SCIP": peers.scip, "HiGHS": peers.highs}[who], limit, known
                )
            )
        )


def in_own_process(case: Case, who: str, limit: float, known: tuple[int, ...] | None = None) -> Timing:
    """So that a solver which overruns its limit can be ended, and none inherits another's memory."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=measure, args=(case, who, limit, known, theirs))
    process.start()
    timing = ours.recv() if ours.poll(limit + 15) else Timing(limit, None)
    process.kill()
    process.join()
    return timing if timing.cost is not None else Timing(limit, None, timing.shortfall, timing.gap, timing.megabytes)


def race(case: Case, cap: float, patient: bool) -> dict[str, Timing]:
    timings = {"exact": in_own_process(case, "exact", cap)}
    ours, limit = timings["exact"], cap
    for peer in PEERS:
        # The paper's model has no rules and cannot leave mail behind.
        if peer != "Eq. 1-6" or (case.family != "rules" and not any(ours.shortfall or ())):
            timings[peer] = theirs = in_own_process(case, peer, limit, ours.shortfall)
            if theirs.cost is not None and not patient:
                limit = min(limit, max(3.0, math.ceil(1.5 * theirs.seconds)))
            if ours.cost is not None and theirs.cost is not None and abs(ours.cost / theirs.cost - 1) > 2.1 * peers.GAP:
                print(f"DISAGREE on {case}: exact {ours.cost}, {peer} {theirs.cost}", flush=True)
    print(
        case,
        {who: _shown(timing) for who, timing in timings.items()},
        f"{ours.megabytes:.0f} MB",
        file=sys.stderr,
        flush=True,
    )
    return timings


def _shown(timing: Timing | None) -> str:
    if timing is None:
        return "–"
    if timing.cost is not None:
        return f"{timing.seconds:.2f}" if timing.seconds >= 0.1 else f"{timing.seconds:.3f}"
    return f">{timing.seconds:.0f}" + ("" if timing.gap is None else f" ({timing.gap:.2%})")


def report(results: dict[Case, dict[str, Timing]]) -> None:
    """A run that is not proven counts as its limit, for us as for the peers."""
    speedup = {
        case: min(row[peer].seconds for peer in PEERS if peer in row) / row["exact"].seconds
        for case, row in results.items()
    }
    print(f"| Case | `exact` | {' | '.join(PEERS)} | Times faster |\n|{'---|' * (len(PEERS) + 3)}")
    for size, family in dict.fromkeys((case.size, case.family) for case in results):
        cases = [case for case in results if (case.size, case.family) == (size, family)]
        cells = [", ".join(_shown(results[case].get(who)) for case in cases) for who in ("exact", *PEERS)]
        cells = [cell.partition(", ")[0] if len(set(cell.split(", "))) == 1 else cell for cell in cells]
        mean = statistics.geometric_mean(speedup[case] for case in cases)
        print(f"| {size} {family} | {' | '.join(cells)} | {mean:.1f} |")
    for name, families in (("The paper's model", ("types", "tails")), ("All rules", ("rules",))):
        if ratios := [
            ratio for case, ratio in speedup.items() if case.family in families and SIZES[case.size][0] >= 30
        ]:
            mean = statistics.geometric_mean(ratios)
            print(f"{name}, 30 routes and up: {mean:.1f} times faster in geometric mean, at worst {min(ratios):.2f}.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sizes", nargs="+", choices=SIZES, default=list(SIZES))
    parser.add_argument("--families", nargs="+", choices=FAMILIES, default=FAMILIES)
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--cap", type=float, default=60)
    parser.add_argument("--workers", type=int, default=1, help="cases at a time; every solver uses one thread")
    parser.add_argument(
        "--patient", action="store_true", help="give every peer the whole cap, even when another has won"
    )
    options = parser.parse_args()
    print(describe_machine())
    all_cases = [
        Case(size, family, seed)
        for size in options.sizes
        for family in options.families
        for seed in range(options.seeds)
    ]
    with ThreadPoolExecutor(options.workers) as pool:
        report(
            dict(
                zip(
                    all_cases, pool.map(partial(race, cap=options.cap, patient=options.patient), all_cases), strict=True
                )
            )
        )
