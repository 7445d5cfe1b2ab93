"""How long a curve and a stress test take, on all cores. A workbook may be given for the stress test."""

import argparse
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.reports.runs import status_text
from acsp_gui.hub.tables.columns import Lever
from acsp_gui.hub.what_if.comparing import curve_amounts, run_curve
from acsp_gui.hub.what_if.scenario import Change
from acsp_gui.hub.what_if.stress import run_stress
from acsp_gui.locations import Sample, sample_file
from acsp_gui.workbook import read_workbook
from benchmarks.cases import Case
from benchmarks.machine import describe_machine
from solver import solve
from solver.study.stress import Assumptions


@contextmanager
def timed(name: str, target: str) -> Iterator[None]:
    """CPU time counts the workers', except on Windows."""
    wall, cpu = time.perf_counter(), sum(os.times()[:4])
    yield
    print(f"| {name} | {target} | {time.perf_counter() - wall:.1f} | {sum(os.times()[:4]) - cpu:.1f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("workbook", nargs="?", type=Path, help="its first day replaces the generated 68-route hub's")
    options = parser.parse_args()
    sample = read_files([sample_file("en", Sample.REAL_HUB)]).checked
    if options.workbook:
        problem = next(iter(read_workbook(options.workbook).problems.values()))
    else:
        problem = Case("68x30", "hub").problem()
    chosen = solve(problem, "exact", time_limit=10)

    print(describe_machine(), "", "| Run | Target (s) | Seconds | CPU seconds |", "|---|---|---|---|", sep="\n")
    with timed("A 10-point curve of mail from 1 to 3 times, on one day of the sample", "15"):
        curve = run_curve(sample, Change(Lever.MAIL), curve_amounts(Lever.MAIL, 1, 3, 10), sample.days[:1])
    with timed(f"200 draws on {len(problem.routes)} routes", "20"):
        stress = run_stress(problem, chosen, Assumptions(draws=200))
    proven = sum(point.outcome.proven for point in curve.points)
    print(f"\nPoints proven: {proven} of {len(curve.points)}. Draws: {stress.draws}. Plan: {status_text(chosen)}.")


if __name__ == "__main__":
    main()
