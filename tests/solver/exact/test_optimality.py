"""A wrong "proven best" is the worst fault, so the proofs are checked against brute force and a second formulation."""

import random
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.days import generate
from solver import METHODS, Flight, Freighter, Lot, Parameters, Problem, Route, assess, solve
from solver.exact.by_lane import knapsack, master
from solver.exact.by_lane.sources import pattern_source
from solver.exact.goal import open_goals
from solver.exact.proof import solve_compact
from solver.loading.fast.fast_loader import FastLoader, lane_value
from solver.loading.fast.network import LaneNetwork
from solver.loading.fast.pattern_costs import PatternCosts
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.remaining_day import RemainingDay
from solver.search.incumbent import Incumbent
from solver.search.monitor import Monitor
from tests.solver.oracles import brute_force, random_problem

QUICK = Parameters(crows=6, iterations=4)
FAMILIES = {
    "several lots": {"routes": 4, "freighters": 8, "flights": 14, "classes": 3, "most": 40, "unit": 137},
    "one lot": {"routes": 5, "freighters": 10, "flights": 14, "classes": 1, "most": 40, "unit": 100},
    "loads off the grid": {"routes": 4, "freighters": 9, "flights": 10, "classes": 1, "most": 900, "unit": 1},
    "a few kilograms": {"routes": 5, "freighters": 11, "flights": 14, "classes": 1, "most": 4, "unit": 1},
    "ten freighters a route": {"routes": 2, "freighters": 30, "flights": 6, "classes": 1, "largest_lot": 45},
}


def fresh(problem):
    return Incumbent(FastLoader(RemainingDay(problem)), Monitor())


def by_compact_model(problem):
    best = fresh(problem)
    for goal in open_goals(best):
        solve_compact(goal, GeneralLoader(best.day, kinds=best.loader.kinds))
    assert best.proven
    return best


def by_patterns(problem):
    best = fresh(problem)
    source = pattern_source(best)
    for goal in open_goals(best):
        master.Master(goal, source).solve()
    return best


def with_free_fleet(problems):
    return [(seed, problem) for seed, problem in problems if LaneNetwork(RemainingDay(problem)).kinds]


@pytest.mark.parametrize("first", range(0, 400, 100))
def test_exact_agrees_with_brute_force(first):
    for seed in range(first, first + 100):
        problem = random_problem(seed)
        shortfall, cost = brute_force(problem)
        result = solve(problem, "exact")
        assert (result.status, result.assessment.shortfall) == ("optimal", shortfall), seed
        assert result.total_cost == pytest.approx(cost, abs=1e-6), seed
        assert result.lower_bound <= cost + 1e-6, seed


def test_the_compact_model_agrees_with_brute_force():
    for seed, problem in with_free_fleet((seed, random_problem(seed)) for seed in range(150)):
        shortfall, cost = brute_force(problem)
        best = by_compact_model(problem)
        assert (best.shortfall, best.cost) == (tuple(np.cumsum(shortfall)), pytest.approx(cost)), seed


@pytest.mark.parametrize("method", METHODS)
def test_every_method_is_valid_and_claims_no_more_than_is_true(method):
    for seed in range(80):
        problem = random_problem(seed)
        shortfall, cost = brute_force(problem)
        result = solve(problem, method, seed=seed, parameters=QUICK)
        assert not assess(problem, result.plan).violations
        assert result.assessment.rank >= (shortfall, cost - 1e-6), seed
        assert not result.shortfall_proven or result.assessment.shortfall == shortfall, seed
        assert all(point.bound is None or point.bound <= cost + 1e-6 for point in result.history), seed


@pytest.mark.parametrize("family", FAMILIES)
def test_patterns_agree_with_the_compact_model(family):
    for seed, problem in with_free_fleet((seed, random_problem(seed, **FAMILIES[family])) for seed in range(120)):
        fast, oracle = by_patterns(problem), by_compact_model(problem)
        assert fast.proven, seed
        assert (fast.shortfall, fast.cost) == (oracle.shortfall, pytest.approx(oracle.cost, rel=2e-6)), seed


@pytest.mark.parametrize("options", [{}, {"tails": True}, {"rules": True}, {"tails": True, "fullness": 0.95}])
def test_patterns_agree_with_the_compact_model_on_realistic_days(options):
    for seed in range(8):
        problem = generate(6, 8, 40, seed, **options)
        fast, oracle = by_patterns(problem), by_compact_model(problem)
        assert fast.proven, seed
        assert (fast.shortfall, fast.cost) == (oracle.shortfall, pytest.approx(oracle.cost, rel=2e-6)), seed


@pytest.mark.parametrize(("seed", "sizes", "cost"), [(1606, (5, 10, 14), 1012), (2142, (6, 11, 23), 1007)])
def test_days_on_which_a_tight_tolerance_made_highs_prove_the_wrong_plan(seed, sizes, cost):
    problem = random_problem(
        seed, **dict(zip(("routes", "freighters", "flights"), sizes, strict=True)), classes=1, unit=1
    )
    assert by_compact_model(problem).cost == by_patterns(problem).cost == cost


def test_the_bound_stays_true_when_listing_is_cut_short(monkeypatch):
    monkeypatch.setattr(master, "MOST_COLUMNS", 1)
    monkeypatch.setattr(master, "_COLUMNS_A_ROUND", 1)
    monkeypatch.setattr(knapsack, "MOST_CELLS", 300)
    unproven = 0
    for seed in range(12):
        problem = generate(6, 9, 40, seed, tails=True)
        fast, oracle = by_patterns(problem), by_compact_model(problem)
        assert fast.bound <= oracle.cost * (1 + 1e-9), seed
        unproven += not fast.proven
    assert unproven


def test_pattern_costs_agree_with_the_loader():
    for seed in range(150):
        network = LaneNetwork(RemainingDay(random_problem(seed, **FAMILIES["several lots" if seed % 2 else "one lot"])))
        draw, fleet = random.Random(seed), np.arange(len(network.kinds)).repeat(network.counts).tolist()
        allocation = tuple(tuple(sorted(draw.sample(fleet, draw.randint(0, len(fleet))))) for _ in network.lanes)
        for lane, (cost, shortfall) in enumerate(zip(*PatternCosts(network).of(allocation), strict=True)):
            loaded_cost, loaded_shortfall = lane_value(network, lane, allocation[lane])
            assert (cost, shortfall.tolist()) == (pytest.approx(loaded_cost, abs=1e-6), loaded_shortfall.tolist())


def test_a_route_with_too_many_cuts_is_proven_whether_or_not_it_folds():
    hours = range(12)
    problem = Problem(
        (Route("R", 1000, 30),),
        (Freighter("F", 3000, 500, 1.0), Freighter("G", 3000, 90_000, 1.0, departs=0)),
        tuple(Flight(f"P{n}", "R", 1000, 2.0 + n, departs=60 * n, arrives=60 * n + 30) for n in hours),
        tuple(Lot("R", 1000, f"C{n}", 60 * n, 60 * n + 30) for n in hours),
    )
    folded = replace(problem, freighters=problem.freighters[:1])
    for day in (problem, folded):
        assert PatternCosts(LaneNetwork(RemainingDay(day))).exact == (day is folded)
        result = solve(day)
        assert (result.status, result.total_cost) == ("optimal", 500 + 3000 + 1000 * sum(range(2, 11)))


def test_icsa_plus_comes_close_to_the_optimum():
    problem = generate(12, 16, 100, 1)
    found = solve(problem, "icsa-plus", parameters=replace(QUICK, iterations=30))
    assert found.total_cost <= 1.003 * by_compact_model(problem).cost
