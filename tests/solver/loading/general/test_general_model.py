"""The general model serves any rule. Here it takes the fast path's days, and a rule made up for it."""

import itertools
from dataclasses import replace

import pytest

from benchmarks.days import generate
from solver import METHODS, Flight, Freighter, Load, Lot, Parameters, Plan, Problem, Route, Trip, assess, solve
from solver.loading import choice
from solver.loading.general import general_loader
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.remaining_day import RemainingDay
from solver.replanning.changes import moves_between
from solver.search.monitor import Monitor
from tests.solver.made_up_rules import NightSurcharge, add_rules
from tests.solver.oracles import brute_force, random_problem

QUICK = Parameters(crows=6, iterations=3)
DAY = Problem(
    (Route("A", 1000),),
    (Freighter("night", 10_000, 4000, 1.0, departs=300), Freighter("day", 5000, 6000, 1.0, departs=600)),
    (Flight("P", "A", 9000, rate_per_kg=2.8),),
    (Lot("A", 9000),),
)


@pytest.fixture
def surcharged(monkeypatch):
    add_rules(monkeypatch, NightSurcharge)


@pytest.fixture
def no_fast_path(monkeypatch):
    monkeypatch.setattr(choice, "FastLoader", choice.GeneralLoader)


def test_a_new_price_rule_changes_the_optimum_as_worked_by_hand(request):
    assert solve(DAY).plan == Plan((Load("night", "A", None, 9000),))
    request.getfixturevalue("surcharged")
    assert isinstance(choice.loader_for(RemainingDay(DAY)), GeneralLoader)
    result = solve(DAY)
    assert set(result.plan.loads) == {Load("day", "A", None, 5000), Load("P", "A", None, 4000)}
    assert (result.status, result.total_cost) == ("optimal", pytest.approx(6000 + 5000 + 4000 * 2.8))


def test_a_new_price_rule_agrees_with_brute_force(surcharged):
    changed = 0
    for seed in range(120):
        problem = random_problem(seed)
        shortfall, cost = brute_force(problem, extra=NightSurcharge.bill)
        result = solve(problem, "exact")
        assert (result.status, result.assessment.shortfall) == ("optimal", shortfall), seed
        assert result.total_cost == pytest.approx(cost), seed
        changed += cost != brute_force(problem)[1]
    assert changed > 10


@pytest.mark.parametrize("method", METHODS)
def test_every_method_keeps_a_new_rule(surcharged, method):
    for seed in range(25):
        problem = random_problem(seed)
        result = solve(problem, method, seed=seed, parameters=QUICK)
        shortfall, cost = brute_force(problem, extra=NightSurcharge.bill)
        assert not assess(problem, result.plan).violations
        assert result.assessment.rank >= (shortfall, cost - 1e-6), seed


@pytest.mark.parametrize("unit", [1, 137])
def test_the_general_model_agrees_with_the_fast_path(request, unit):
    days = [
        random_problem(seed, routes=4, freighters=8, flights=12, classes=3, most=9, unit=unit) for seed in range(50)
    ]
    fast = [solve(problem, "exact") for problem in days]
    request.getfixturevalue("no_fast_path")
    for seed, (problem, known) in enumerate(zip(days, fast, strict=True)):
        result = solve(problem, "exact")
        assert (result.status, result.assessment.shortfall) == ("optimal", known.assessment.shortfall), seed
        assert result.total_cost == pytest.approx(known.total_cost, rel=2e-6), seed


def test_replanning_an_unchanged_day_moves_nothing(no_fast_path):
    for seed in range(30):
        problem = random_problem(seed, routes=4, freighters=8, flights=12, classes=3, most=8)
        earlier = solve(replace(problem, freighters=problem.freighters[::-1], flights=problem.flights[::-1]), "exact")
        assert moves_between(earlier.plan, solve(problem, "exact", start=earlier.plan).plan) == (), seed


@pytest.mark.parametrize("looks", [0, 30, 200, 300, 400, 600])
def test_a_run_that_overstays_a_stop_still_gives_a_valid_plan(no_fast_path, monkeypatch, looks):
    asked = itertools.count()
    monkeypatch.setattr(Monitor, "is_overdue", lambda self, grace: self.should_stop() and next(asked) >= looks)
    problem = generate(6, 9, 30, 0, rules=True)
    result = solve(problem, stop=lambda: True)
    assert (result.stopped, result.status, assess(problem, result.plan).violations) == (True, "feasible", ())


def test_a_model_too_large_to_hold_every_choice_claims_nothing(no_fast_path, monkeypatch):
    monkeypatch.setattr(general_loader, "MOST_PAIRS", 20)
    result = solve(generate(6, 9, 30, 0, tails=True), "exact")
    assert (result.status, result.lower_bound) == ("feasible", None)
    assert result.assessment.freighter_routes


@pytest.mark.parametrize("method", ["auto", "exact", "icsa-plus"])
def test_a_stop_that_costs_nothing_is_not_made_for_nothing(method):
    routes = Route("stop", 500), Route("end", 1000)
    for mail in ("stop", "end"):
        day = Problem(routes, DAY.freighters[:1], lots=(Lot(mail, 900),), trips=(Trip("via", "stop", "end", 500),))
        start = None if method == "auto" else Plan((Load("day", mail, None, 900, "via"),))
        assert solve(day, method, parameters=QUICK, start=start).plan == Plan((Load("night", mail, None, 900),))
