"""What a run says of its plan is true, whatever the size of the prices and whenever it is stopped."""

import itertools
from dataclasses import replace

import pytest

from benchmarks.days import generate, generate_batches
from solver import (
    METHODS,
    Flight,
    Load,
    Lot,
    Parameters,
    Plan,
    Problem,
    Route,
    assess,
    solve,
    solving,
)
from solver.loading import choice
from solver.loading.fast import fast_loader
from solver.loading.fast.fast_loader import FastLoader
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.remaining_day import RemainingDay
from solver.model.stopping import never
from solver.search.heuristics import launch_greedily
from solver.search.monitor import Monitor
from tests.solver.oracles import brute_force, random_problem

QUICK = Parameters(crows=6, iterations=3)


def in_other_money(problem, factor):
    return replace(
        problem,
        freighters=tuple(
            replace(one, fixed_cost=one.fixed_cost * factor, cost_per_tkm=one.cost_per_tkm * factor)
            for one in problem.freighters
        ),
        flights=tuple(
            replace(
                one, cost_per_tkm=one.cost_per_tkm * factor, rate_per_kg=one.rate_per_kg and one.rate_per_kg * factor
            )
            for one in problem.flights
        ),
    )


def with_last_resort(problem, rate):
    trucks = (Flight(f"T{route.name}", route.name, 1_000_000, rate_per_kg=rate) for route in problem.routes)
    return replace(problem, flights=(*problem.flights, *trucks))


def test_a_cost_known_only_to_assess_is_never_proven(monkeypatch):
    def with_a_fee(problem, plan):
        plain = assess(problem, plan)
        return replace(plain, flight_cost=plain.flight_cost + 50 * len(plan.loads))

    monkeypatch.setattr(solving, "assess", with_a_fee)
    with pytest.warns(solving.CostMismatchWarning):
        result = solve(generate(5, 6, 30, 0), "exact")
    assert (result.status, result.lower_bound, result.shortfall_proven) == ("feasible", None, False)


@pytest.mark.parametrize("options", [{}, {"tails": True}, {"rules": True}])
@pytest.mark.parametrize("rate", [1e9, 1e12, 1e15])
def test_a_last_resort_rate_does_not_spoil_the_proof(rate, options):
    for seed in range(4):
        problem = generate(10, 14, 80, seed, **options)
        modest, extreme = (solve(with_last_resort(problem, price), "exact") for price in (1e5, rate))
        known = assess(with_last_resort(problem, rate), modest.plan).total_cost
        assert extreme.status == "optimal", seed
        assert extreme.lower_bound <= known * (1 + 1e-9), seed
        assert extreme.total_cost <= known * (1 + 1e-6), seed


@pytest.mark.parametrize("factor", [1e-14, 1e-9, 1e-6, 1e9])
def test_the_proof_does_not_depend_on_the_size_of_the_money(factor):
    days = [random_problem(seed, routes=4, freighters=8, flights=12, classes=1 + seed % 3) for seed in range(40)]
    for seed, problem in enumerate([*days, *(generate(8, 10, 50, seed, tails=True) for seed in range(4))]):
        best = solve(problem, "exact").total_cost * factor
        result = solve(in_other_money(problem, factor), "exact")
        assert (result.status, result.total_cost) == ("optimal", pytest.approx(best, rel=2e-6, abs=0)), seed
        assert all((point.bound or 0) <= best * (1 + 1e-9) for point in result.history), seed


def test_a_stopped_greedy_start_offers_what_it_has():
    loader, rounds = FastLoader(RemainingDay(generate(3, 26, 0, 0))), itertools.count()
    stopped = launch_greedily(loader, loader.grounded, Monitor(stop=lambda: next(rounds) > 1).check)
    whole = launch_greedily(loader, loader.grounded, never)
    assert 0 < sum(map(len, stopped)) < sum(map(len, whole))
    assert solve(generate(3, 26, 0, 0), time_limit=0).assessment.carried_kg


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("looks", [0, 1, 3, 10, 40])
def test_a_run_that_overstays_a_stop_still_gives_a_valid_plan(monkeypatch, method, looks):
    asked = itertools.count()
    monkeypatch.setattr(Monitor, "is_overdue", lambda self, grace: self.should_stop() and next(asked) >= looks)
    problem = generate_batches(3, 8, 14, 0)
    result = solve(problem, method, parameters=QUICK, stop=lambda: True)
    assert result.stopped
    assert not assess(problem, result.plan).violations


def test_hurried_loads_are_as_good_as_careful_ones(monkeypatch):
    monkeypatch.setattr(
        fast_loader, "_fill_several_lots", lambda lane, spaces, keep, checkpoint: fast_loader.fill_quickly(lane, spaces)
    )
    for seed in range(150):
        problem = random_problem(seed, classes=3, most=3)
        result = solve(problem, "exact")
        shortfall, cost = brute_force(problem)
        assert (result.assessment.shortfall, result.total_cost) == (shortfall, pytest.approx(cost)), seed


@pytest.mark.parametrize("method", METHODS)
def test_a_negative_load_in_the_start_is_ignored(method):
    problem = Problem((Route("A", 1000),), flights=(Flight("P", "A", 900, 1.0),), lots=(Lot("A", 2000),))
    result = solve(problem, method, parameters=QUICK, start=Plan((Load("P", "A", None, -500),)))
    assert result.plan == Plan((Load("P", "A", None, 900),))


def test_a_day_of_many_batches_leaves_as_little_as_the_general_model_does(monkeypatch):
    days = [generate_batches(3, 20, 24, seed) for seed in (3, 5, 19, 23)]
    assert not any(FastLoader(RemainingDay(day)).costs.exact for day in days)
    for day in map(RemainingDay, days):
        floor = GeneralLoader(day).floor
        assert [FastLoader(day).least_shortfall(floor[:level]) for level in range(3)] == pytest.approx(floor, abs=0.01)
    fast = [solve(day, "exact") for day in days]
    monkeypatch.setattr(choice, "FastLoader", choice.GeneralLoader)
    for seed, (day, result) in enumerate(zip(days, fast, strict=True)):
        general = solve(day, "exact")
        assert (result.status, result.assessment.shortfall) == ("optimal", general.assessment.shortfall), seed
        assert result.total_cost == pytest.approx(general.total_cost, rel=2e-6), seed
