"""Gaps and "leaves more behind", on plans made by hand."""

import numpy as np
import pytest

from solver import Flight, Load, Lot, Parameters, Plan, Problem, Result, Route, assess
from solver.study.comparison import Entrant, Run, Study

FLIGHTS = (Flight("cheap", "A", 1000, rate_per_kg=1), Flight("dear", "A", 1000, rate_per_kg=2))


def summary_of(lot, *plans):
    """Each plan is the kilograms on the cheap and the dear flight. The first stands as the optimum."""
    problem = Problem((Route("A", 500),), (), FLIGHTS, (lot,), day="D")
    results = []
    for weights in plans:
        plan = Plan(tuple(Load(flight.name, "A", None, kg) for flight, kg in zip(FLIGHTS, weights, strict=True) if kg))
        results.append(Result(plan, assess(problem, plan), "csa", status="feasible" if results else "optimal"))
    runs = tuple(Run("D", "csa", result, np.ones(1), np.ones(1)) for result in results[1:])
    return Study((problem,), (Entrant("csa", Parameters()),), {"D": results[0]}, runs, len(runs)).summaries[0]


def test_holding_more_is_a_gap_and_not_a_short_run():
    summary = summary_of(Lot("A", 1000, hold_cost=3), (1000, 0), (500, 0))
    assert (summary.short_runs, summary.best_gap) == (0, pytest.approx((500 + 3 * 500) / 1000 - 1))


def test_a_rounded_kilogram_decides_neither_the_gap_nor_the_best_run():
    summary = summary_of(Lot("A", 2000, density=100), (1000, 0), (999, 0), (0, 1000))
    assert (summary.short_runs, summary.best_run.result.total_cost) == (0, 999)
    assert (summary.best_gap, summary.mean_gap) == (0, 0.5)


@pytest.mark.parametrize(("density", "carried"), [(None, 999), (100, 998)])
def test_stranding_more_than_rounding_explains_has_no_gap(density, carried):
    summary = summary_of(Lot("A", 2000, density=density), (1000, 0), (carried, 0))
    assert (summary.short_runs, summary.best_gap, summary.mean_gap) == (1, None, None)
