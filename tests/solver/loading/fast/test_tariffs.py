"""The fast path takes any rule whose statements fit its shape, and leaves the others to the general model."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.days import generate
from solver import Flight, Freighter, FreighterTerms, Lot, Problem, Route, solve
from solver.exact.by_lane import knapsack, sources
from solver.exact.by_lane.patterns import Prices
from solver.exact.by_lane.sources import Catalogue
from solver.loading.choice import fits_fast_path
from solver.loading.fast.fast_loader import lane_value
from solver.loading.remaining_day import RemainingDay
from solver.model.stopping import never
from solver.rules.assessment import pin_conflicts
from solver.solving import CostMismatchWarning
from tests.solver import made_up_rules as made_up
from tests.solver.exact.test_optimality import by_compact_model, by_patterns, fresh, with_free_fleet
from tests.solver.loading.fast.test_folding import day
from tests.solver.oracles import brute_force, random_problem

PRICES = made_up.RouteFee, made_up.RateByCarrierAndRoute, made_up.LandingFee, made_up.LotFee, made_up.ClassDiscount
FITTING = *PRICES, made_up.SmallDoors, made_up.Curfew, made_up.HeavyFlightSurcharge
UNFITTING = made_up.RateByCarrierAndLot, made_up.ShortRunway, made_up.ClassQuota

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize("rule", [*FITTING, *UNFITTING])
def test_a_new_rule_agrees_with_brute_force_on_whichever_path_it_takes(monkeypatch, rule):
    made_up.add_rules(monkeypatch, rule)
    fast, changed = Counter(), 0
    for seed in range(50):
        if not pin_conflicts(problem := random_problem(seed)):
            shortfall, cost = brute_force(problem, extra=rule.bill)
            result = solve(problem, "exact")
            assert (result.status, result.assessment.shortfall) == ("optimal", shortfall), seed
            assert result.total_cost == pytest.approx(cost), seed
            fast[fits_fast_path(RemainingDay(problem))] += 1
            changed += (shortfall, cost) != brute_force(problem)
    assert changed >= 3
    assert bool(fast[False]) == (rule in UNFITTING)


def test_a_pattern_has_the_value_of_its_loads_under_new_prices(monkeypatch):
    made_up.add_rules(monkeypatch, *PRICES)
    for seed in range(60):
        costs, rng = fresh(day(seed, departures=[480, 720][: 1 + seed % 2])).loader.costs, np.random.default_rng(seed)
        fleet = np.arange(costs.no_kind).repeat(costs.network.counts)
        allocation = tuple(tuple(fleet[rng.random(len(fleet)) < 0.5].tolist()) for _ in costs.network.lanes)
        for lane, (cost, shortfall) in enumerate(zip(*costs.of(allocation), strict=True)):
            loaded_cost, loaded_shortfall = lane_value(costs.network, lane, allocation[lane])
            assert (cost, shortfall.tolist()) == (pytest.approx(loaded_cost), loaded_shortfall.tolist()), seed


@pytest.mark.parametrize("cells", [knapsack.MOST_CELLS, 200], ids=["fine grid", "coarse grid"])
def test_the_knapsack_finds_each_lanes_cheapest_pattern_whatever_the_order_of_prices(monkeypatch, cells):
    made_up.add_rules(monkeypatch, *PRICES)
    monkeypatch.setattr(knapsack, "MOST_CELLS", cells)
    crossing = 0
    for seed, problem in with_free_fleet((seed, day(seed, departures=[480])) for seed in range(80)):
        costs, rng = fresh(problem).loader.costs, np.random.default_rng(seed)
        weights, duals = rng.uniform(0, 3, costs.floor.shape[1]), np.append(rng.uniform(0, 2000, costs.no_kind), 0)
        prices = Prices(1.0, weights, duals, costs.floor + rng.choice([0, 500, np.inf]))
        least = Catalogue.build(costs, costs.folded, never).cheapest(prices, np.full(len(costs.folded), np.inf), 1)
        ceiling = least.least() + 300
        listed = knapsack.Knapsack(costs, never).cheapest(prices, ceiling, 10**6)
        assert listed.least() == pytest.approx(least.least()), seed
        assert listed.patterns.cost == pytest.approx(costs.evaluate(listed.patterns.lanes, listed.patterns.kinds)[0])
        crossing += not costs.prices_rise
    assert crossing > 20


@pytest.mark.parametrize("few_kinds", [0, sources.FEW_KINDS], ids=["knapsack", "catalogue"])
def test_new_prices_agree_with_the_general_model(monkeypatch, few_kinds):
    made_up.add_rules(monkeypatch, *PRICES)
    monkeypatch.setattr(sources, "FEW_KINDS", few_kinds)
    days = [day(seed, departures=[360, 480, 720][: 1 + seed % 3]) for seed in range(15)]
    days += [generate(5, 7, 30, seed, tails=True, rules=True, fullness=(0.6, 1.1)[seed % 2]) for seed in range(2)]
    for seed, problem in with_free_fleet(enumerate(days)):
        fast, oracle = by_patterns(problem), by_compact_model(problem)
        assert fast.proven, seed
        assert (fast.shortfall, fast.cost) == (oracle.shortfall, pytest.approx(oracle.cost, rel=2e-6)), seed


def test_costs_by_the_kilometre_and_terms_at_an_airport_keep_the_fast_path():
    problem = Problem(
        (Route("A", 1000), Route("B", 500)),
        (Freighter("F", 3000, 500, 1.0, cost_per_km=2), Freighter("G", 3000, 900, 1.0)),
        lots=(Lot("A", 3000), Lot("B", 2000)),
        freighter_terms=(FreighterTerms("G", "A", fixed_cost=100), FreighterTerms("F", "B", capacity_kg=2500)),
    )
    assert fits_fast_path(RemainingDay(problem))
    result = solve(problem)
    assert result.assessment.freighter_routes == {"F": "B", "G": "A"}
    assert (result.status, result.total_cost) == ("optimal", (500 + 2 * 500 + 1000) + (100 + 3000))
    assert not fits_fast_path(RemainingDay(replace(problem, lots=(Lot("A", 3000), Lot("B", 2600)))))


def test_a_charge_that_no_method_can_plan_by_is_costed_and_never_proven(monkeypatch):
    made_up.add_rules(monkeypatch, made_up.BookingFee)
    problem = Problem((Route("A", 1000),), flights=(Flight("P", "A", 900, 1.0),), lots=(Lot("A", 900),))
    assert not fits_fast_path(RemainingDay(problem))
    with pytest.warns(CostMismatchWarning):
        result = solve(problem)
    assert (result.status, result.total_cost) == ("feasible", 1600)
