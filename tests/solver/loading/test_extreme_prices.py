"""Prices of any size give valid plans and true claims, and a failure of HiGHS gives a valid plan and no false claim."""

import itertools
import random
from dataclasses import replace

import pytest

from benchmarks.days import generate_hub
from solver import METHODS, Flight, Lot, Problem, Route, assess, solve
from solver.loading import linear_program
from solver.loading.general import best_loads
from tests.solver.exact.test_hub_optimality import QUICK, check_claims, checked
from tests.solver.hub_days import random_hub_day
from tests.solver.hub_oracle import optimum

pytestmark = pytest.mark.filterwarnings("error::solver.solving.CostMismatchWarning")

PRICES = (
    ("lots", "hold_cost"),
    ("lots", "late_cost"),
    ("freighters", "fixed_cost"),
    ("freighters", "cost_per_tkm"),
    ("freighters", "cost_per_km"),
    ("flights", "rate_per_kg"),
    ("trips", "stop_cost"),
)
EXTREMES = 1e-12, 1e-9, 1e-5, 999_999, 1e7, 1e9


def with_extreme_prices(day, seed):
    draw = random.Random(seed)
    for table, price in draw.sample(PRICES, draw.randint(1, 4)):
        sizes, share = draw.sample(EXTREMES, draw.randint(1, 2)), draw.choice((0.3, 0.8, 1))
        rows = (
            replace(row, **{price: draw.choice(sizes) * draw.choice((1, 1, 0.5))}) if draw.random() < share else row
            for row in getattr(day, table)
        )
        day = replace(day, **{table: tuple(rows)})
    return day


def check_against_each_other(day, methods=METHODS):
    """The oracle's own linear programs fail at such prices, so each claim is held against all the plans found."""
    results = [solve(day, method, parameters=QUICK, time_limit=10) for method in methods]
    found = [checked(day, result.plan) for result in results]
    shortfall, cost = min((one.shortfall, one.cost) for one in found)
    for result, own in zip(results, found, strict=True):
        assert own.shortfall == shortfall or not result.shortfall_proven
        assert own.cost <= cost * (1 + 1e-6) or result.status != "optimal"
        for bound in (result.lower_bound, *(point.bound for point in result.history)):
            assert (bound or 0) <= cost * (1 + 1e-7)
    return results


@pytest.mark.parametrize("seed", range(25))
def test_every_method_is_valid_and_truthful_at_extreme_prices(seed):
    results = check_against_each_other(with_extreme_prices(random_hub_day(seed, densities=()), seed))
    assert results[METHODS.index("exact")].status == "optimal"


@pytest.mark.parametrize("hold", [999_999, 1e9])
def test_a_huge_hold_cost_holds_no_more_than_none_would_strand(hold):
    def held_at(price):
        day = generate_hub(6, 5, 30, 1)
        return replace(day, lots=tuple(replace(lot, hold_cost=price, priority=None) for lot in day.lots))

    dear, never = solve(held_at(hold), "exact"), solve(held_at(None), "exact")
    assert dear.status == "optimal"
    assert sum(dear.assessment.held.values()) == pytest.approx(sum(never.assessment.shortfall), abs=6)


@pytest.mark.parametrize("order", [1, -1])
def test_last_resort_prices_keep_their_order(order):
    lots = (Lot("A", 1000, "dear", hold_cost=1e8), Lot("A", 1000, "dearer", hold_cost=1e9))[::order]
    flights = tuple(Flight(f"P{n}", "A", 100, rate_per_kg=1 + n) for n in range(10))
    result = solve(Problem((Route("A", 1000),), flights=flights, lots=lots))
    assert (result.status, result.assessment.held) == ("optimal", {("A", "dear"): 1000})


@pytest.mark.parametrize("order", [1, -1])
def test_tiny_prices_keep_their_order_beside_ordinary_ones(order):
    rates = (1e-13, 2e-13, *range(1, 12))[::order]
    flights = tuple(Flight(f"P{rate}", "A", 1000, rate_per_kg=rate) for rate in rates)
    result = solve(Problem((Route("A", 1000),), flights=flights, lots=(Lot("A", 1000, hold_cost=20.0),)))
    assert (result.status, result.assessment.carrier_kg) == ("optimal", {"P1e-13": 1000})


def fail(monkeypatch, when):
    calls, relax = itertools.count(), linear_program.relax
    for module in (linear_program, best_loads):
        monkeypatch.setattr(module, "relax", lambda model: None if when(next(calls)) else relax(model))


@pytest.mark.parametrize("method", METHODS)
def test_if_highs_always_fails_the_plan_is_valid_and_nothing_is_claimed(monkeypatch, method):
    fail(monkeypatch, lambda call: True)
    day = generate_hub(3, 3, 6, 0)
    result = solve(day, method, parameters=QUICK)
    assert not assess(day, result.plan).violations
    assert (result.status, result.lower_bound, result.shortfall_proven) == ("feasible", None, False)


@pytest.mark.parametrize("first", range(0, 60, 3))
def test_if_highs_fails_for_a_while_the_claims_are_true(monkeypatch, first):
    fail(monkeypatch, lambda call: first <= call < first + 5)
    day = random_hub_day(first % 4, densities=())
    check_claims(day, solve(day, "exact"), optimum(day))


def test_a_failure_that_another_way_overcomes_costs_no_proof(monkeypatch):
    fail(monkeypatch, lambda call: call % 4 < 3)
    day = random_hub_day(0, densities=())
    result = solve(day, "exact")
    assert result.status == "optimal"
    check_claims(day, result, optimum(day))
