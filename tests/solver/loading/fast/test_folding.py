"""Folding must change no pattern's value, and so no optimum, whether it covers all of a day's routes or some."""

import random
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.days import generate
from solver import Freighter, Lot, Problem, Route, solve
from solver.exact.by_lane import knapsack, master, sources
from solver.exact.by_lane.sources import Catalogue
from solver.exact.goal import open_goals
from solver.loading.fast.fast_loader import lane_value
from solver.model.stopping import never
from solver.search import local_search
from tests.solver.exact.test_optimality import by_compact_model, by_patterns, fresh, with_free_fleet
from tests.solver.oracles import random_problem


def day(seed, *, departures, unit=137, classes=4):
    """Freighters that all leave at once accept the same lots."""
    problem = random_problem(seed, routes=4, freighters=8, flights=14, classes=classes, most=40, unit=unit)
    draw = random.Random(seed)
    fleet = tuple(replace(one, departs=draw.choice(departures)) for one in problem.freighters)
    lots = tuple(replace(lot, priority=draw.randint(1, 3)) for lot in problem.lots)
    return replace(problem, freighters=fleet, lots=lots, pins=(), locked_at=None)


@pytest.fixture
def no_catalogue_for_folded_lanes(monkeypatch):
    monkeypatch.setattr(sources, "FEW_KINDS", 0)


def test_a_folded_lane_has_the_value_of_its_loads():
    with_base = 0
    for seed in range(300):
        costs, draw = fresh(day(seed, departures=[480], classes=4 + seed % 9)).loader.costs, random.Random(seed)
        assert costs.folded.all()
        network = costs.network
        fleet = np.arange(len(network.kinds)).repeat(network.counts).tolist()
        allocation = tuple(tuple(sorted(draw.sample(fleet, draw.randint(0, len(fleet))))) for _ in network.lanes)
        for lane, (cost, shortfall) in enumerate(zip(*costs.of(allocation), strict=True)):
            loaded_cost, loaded_shortfall = lane_value(network, lane, allocation[lane])
            assert (cost, shortfall.tolist()) == (pytest.approx(loaded_cost, abs=1e-6), loaded_shortfall.tolist()), seed
        with_base += costs.base_cost.any() and costs.base_shortfall.any()
    assert with_base > 100


@pytest.mark.usefixtures("no_catalogue_for_folded_lanes")
@pytest.mark.parametrize(("departures", "source"), [([480], "Knapsack"), ([360, 480, 720], "_Combined")])
@pytest.mark.parametrize("cells", [knapsack.MOST_CELLS, 200], ids=["fine grid", "coarse grid"])
def test_folded_days_agree_with_the_general_model(monkeypatch, departures, source, cells):
    monkeypatch.setattr(knapsack, "MOST_CELLS", cells)
    used = Counter()
    for seed, problem in with_free_fleet((seed, day(seed + cells, departures=departures)) for seed in range(60)):
        fast, oracle = by_patterns(problem), by_compact_model(problem)
        assert fast.proven, seed
        assert (fast.shortfall, fast.cost) == (oracle.shortfall, pytest.approx(oracle.cost, rel=2e-6)), seed
        used[type(sources.pattern_source(fast)).__name__] += 1
    assert used[source] >= 15


@pytest.mark.usefixtures("no_catalogue_for_folded_lanes")
@pytest.mark.parametrize("fullness", [0.6, 1.1])
def test_realistic_folded_days_agree_with_the_general_model(fullness):
    for seed in range(6):
        problem = generate(5, 7, 30, seed, tails=True, rules=True, fullness=fullness)
        fast, oracle = by_patterns(problem), by_compact_model(problem)
        assert fast.proven, seed
        assert (fast.shortfall, fast.cost) == (oracle.shortfall, pytest.approx(oracle.cost, rel=2e-6)), seed


def test_what_only_large_fleets_use_reaches_the_same_optimum(monkeypatch):
    problems = [generate(8, 12, 40, seed, tails=True, rules=True, fullness=0.9) for seed in range(6)]
    expected = [by_patterns(problem) for problem in problems]
    for name, value in {"_SMOOTHED_KINDS": 1, "_VAST_FLEET": 1, "_MENDING_ROUND": 2, "_LONG_LIST": 1}.items():
        monkeypatch.setattr(master, name, value)
    monkeypatch.setattr(local_search, "_MANY_NODES", 1)
    monkeypatch.setattr(local_search, "_BATCH_CELLS", 200)
    for problem, usual in zip(problems, expected, strict=True):
        best = by_patterns(problem)
        assert (best.proven, best.shortfall, best.cost) == (True, usual.shortfall, pytest.approx(usual.cost, rel=2e-6))


@pytest.mark.usefixtures("no_catalogue_for_folded_lanes")
def test_a_listing_cut_short_for_memory_claims_nothing_false(monkeypatch):
    monkeypatch.setattr(knapsack, "MOST_LISTED_CELLS", 30)
    monkeypatch.setattr(master, "MOST_COLUMNS", 100)
    unproven = 0
    for seed, problem in with_free_fleet((seed, day(seed, departures=[480])) for seed in range(60)):
        fast, oracle = by_patterns(problem), by_compact_model(problem)
        assert not fast.shortfall_proven or fast.shortfall == oracle.shortfall, seed
        assert fast.shortfall != oracle.shortfall or (fast.bound or 0) <= oracle.cost + 1e-6, seed
        unproven += not fast.proven
    assert unproven


def test_a_route_that_needs_most_of_a_fleet_of_odd_sizes_is_a_knapsack_problem():
    draw = random.Random(1)
    items, spare = [(draw.randint(1, 300), draw.randint(1, 300)) for _ in range(60)], 400
    saved = [0] * (spare + 1)
    for kg, cost in items:
        saved = [max(best, saved[room - kg] + cost) if room >= kg else best for room, best in enumerate(saved)]
    fleet = tuple(Freighter(f"F{number}", kg, cost, 0.0) for number, (kg, cost) in enumerate(items))
    best = by_patterns(Problem((Route("R", 1000),), fleet, (), (Lot("R", sum(kg for kg, _ in items) - spare),)))
    assert (best.proven, best.cost) == (True, sum(cost for _, cost in items) - saved[-1])


def test_listing_uses_up_the_masters_patience(monkeypatch):
    monkeypatch.setattr(master, "_WORK_A_RELAXATION", 1)
    listings, cheapest = [], knapsack.Knapsack.cheapest
    monkeypatch.setattr(knapsack.Knapsack, "cheapest", lambda *asked: listings.append(None) or cheapest(*asked))
    problem = generate(8, 12, 40, 0, tails=True)
    best = fresh(problem)
    assert not master.Master(next(open_goals(best)), sources.pattern_source(best), patience=500).solve()
    assert len(listings) == 1
    assert solve(problem, "exact").status == "optimal"


def test_a_catalogue_that_would_be_too_long_is_hardly_begun(monkeypatch):
    costs = fresh(generate(20, 50, 200, 0, tails=True)).loader.costs
    tried, evaluate = [], costs.evaluate
    monkeypatch.setattr(costs, "evaluate", lambda lanes, *rest: tried.append(len(lanes)) or evaluate(lanes, *rest))
    assert Catalogue.build(costs, costs.folded, never) is None
    assert sum(tried) < sources.MOST_PATTERNS / 20
