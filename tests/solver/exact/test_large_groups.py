"""Days that transfers tie into one large group, and days with many trucks that are paid by the vehicle."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.days import generate_network
from solver import METHODS, Contract, Flight, Freighter, Lot, Problem, Route, Transfer, solve
from solver.loading.general import general_loader, general_model
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.linear_program import relax
from solver.loading.remaining_day import RemainingDay
from solver.model.stopping import never
from solver.search.group_search import GroupSearch
from solver.search.incumbent import Incumbent
from solver.search.monitor import Monitor
from solver.search.region_search import Regions, round_relaxations
from tests.solver.exact.test_hub_optimality import (
    CONTRACTS,
    NETWORKS,
    check_method,
    check_proof,
    check_replanning,
    check_stop,
)
from tests.solver.hub_oracle import audit

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")


@pytest.fixture
def all_large(monkeypatch):
    monkeypatch.setattr(general_loader, "_MOST_AIRPORTS", 0)


@pytest.fixture
def no_search_for_vehicles(monkeypatch):
    monkeypatch.setattr(general_model, "_VEHICLE_WORK", 0)


@pytest.mark.parametrize("seed", range(12))
def test_the_way_of_large_groups_reaches_the_oracles_optimum(all_large, no_search_for_vehicles, seed):
    family = list(NETWORKS)[seed % len(NETWORKS)]
    check_proof(family, seed, "auto")
    check_replanning(family, seed)
    check_method(family, seed, METHODS[seed % len(METHODS)])
    check_stop(family, seed, METHODS[seed % len(METHODS)])


@pytest.mark.parametrize("seed", range(12))
def test_a_proof_finds_the_vehicles_that_valuing_missed(no_search_for_vehicles, seed):
    check_proof("a larger network", seed, "exact")


@pytest.mark.parametrize("seed", range(2))
def test_cut_sets_cut_off_the_relaxation_and_no_plan(seed):
    day = generate_network(12, 8, 50, seed, towns=8)
    flights = (replace(one, volume_m3=0.0) if at % 5 == 0 else one for at, one in enumerate(day.flights))
    lots = (replace(lot, density=None) if lot.priority == 1 else lot for lot in day.lots)
    loader = GeneralLoader(RemainingDay(replace(day, flights=tuple(flights), lots=tuple(lots))))
    group, rng = max(loader.parts, key=lambda group: len(group.launches)), np.random.default_rng(seed)
    relax(highs := group.model.program.on_highs())
    relaxed = np.array(highs.getSolution().col_value)
    rows = group.cut_sets.broken_by(relaxed, np.ones(len(relaxed), dtype=bool))
    assert rows
    for columns, values, least in rows:
        assert values @ relaxed[columns] < least
        # The least that any whole numbers and loads can make of the row.
        program = replace(group.model.program, cost=np.bincount(columns, values, len(relaxed)))
        whole = np.isin(np.arange(len(relaxed)), [*group.count_columns, *group.vehicle_columns])
        assert rng.random() < 0.5 or relax(program.on_highs(whole)) >= least - 1e-4


def test_regions_come_near_the_optimum_and_repeat(monkeypatch):
    day = generate_network(12, 8, 50, 0, towns=8)
    least = solve(day, "exact").lower_bound
    monkeypatch.setattr(general_loader, "_MOST_AIRPORTS", 0)

    def search():
        best = Incumbent(GeneralLoader(RemainingDay(day)), Monitor())
        round_relaxations(best, never)
        rounded = best.cost
        GroupSearch(best, np.random.default_rng(0)).work_on_best(2)
        return rounded, best.cost, best.bound

    rounded, cost, bound = search()
    assert bound <= least <= cost + 0.01 < rounded
    assert cost < 1.001 * least
    assert search() == (rounded, cost, bound)


def test_a_relaxation_of_only_some_launches_gives_no_bound(all_large, monkeypatch):
    monkeypatch.setattr(general_loader, "MOST_PAIRS", 200)
    best = Incumbent(GeneralLoader(RemainingDay(generate_network(12, 8, 50, 0, towns=8))), Monitor())
    round_relaxations(best, never)
    assert any(best.allocation)
    assert best.bound is None


def test_forty_trucks_that_are_tied_together_are_not_searched_for_ever():
    """Each is half full, so plain branch and bound would try most of the 2**40 choices."""
    routes = tuple(Route(f"R{number}", 500) for number in range(40))
    day = Problem(
        routes,
        flights=tuple(
            Flight(f"T{one.name}", one.name, 1000, mode="truck", fixed_cost=900, vehicles=2) for one in routes
        ),
        lots=tuple(Lot(one.name, 1500, hold_cost=2) for one in routes),
        transfers=tuple(Transfer("R0", one.name, 1.5) for one in routes[1:]),
    )
    result = solve(day, "exact")
    audit(day, result.plan)
    # Two trucks each, except that one route's odd 500 kg go on from R0 for 750.
    assert (result.status, result.total_cost) == ("optimal", pytest.approx(79 * 900 + 750))


def test_the_way_of_large_groups_reaches_the_oracles_optimum_with_contracts(all_large):
    for seed in range(9):
        check_proof(list(CONTRACTS)[seed % len(CONTRACTS)], seed, "auto")


def test_a_contract_alone_makes_a_large_group_whose_regions_may_trade_on_all_its_flights():
    routes = tuple(Route(f"R{n}", 1000) for n in range(14))
    flights = tuple(Flight(f"P{one.name}", one.name, 1000, 3.0) for one in routes)
    lots = tuple(Lot(one.name, 2000, hold_cost=2.5) for one in routes)
    contract = Contract("All", tuple(one.name for one in flights), 5000, 2.0)
    day = Problem(routes, (Freighter("F", 5000, 500, 1.0),), flights, lots, contracts=(contract,))
    loader = GeneralLoader(RemainingDay(day))
    (group,) = loader.parts
    solution = group.solution_of(group.value(group.pattern_in(loader.grounded)))
    free = Regions(loader, group, np.random.default_rng(0)).draw(solution, 0)
    covered = [column for column, (carrier, _, _) in group.model.loads.items() if carrier in flights]
    assert group.is_large
    assert free[[*covered, *group.model.owed.values()]].all()
    assert not free[group.count_columns].all()
