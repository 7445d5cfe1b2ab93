"""Editing and keeping plans on days with contracts."""

from dataclasses import replace

import pytest

from solver import Contract, Flight, Load, Lot, Pin, Plan, Problem, Route, assess, solve
from solver.loading.choice import fits_fast_path
from solver.loading.remaining_day import RemainingDay
from solver.replanning.bookings import without_small_bookings
from solver.replanning.by_hand import alternatives_for, with_move
from solver.study.stress import Assumptions, stress_test
from tests.solver.hub_days import random_network_day, with_contracts
from tests.solver.hub_oracle import audit

pytestmark = pytest.mark.filterwarnings("error::solver.solving.CostMismatchWarning")

DAY = Problem(
    (Route("A", 1000), Route("B", 1000), Route("C", 1000)),
    flights=(
        Flight("cheap A", "A", 5000, rate_per_kg=2.0),
        Flight("dear A", "A", 1000, rate_per_kg=2.5),
        Flight("cheap B", "B", 5000, rate_per_kg=2.0),
        Flight("dear B", "B", 1000, rate_per_kg=3.0),
        Flight("C", "C", 1000, rate_per_kg=3.0),
    ),
    lots=(Lot("A", 3000), Lot("B", 2000)),
    contracts=(Contract("East", ("dear A", "dear B"), 1100, 1.5),),
)


def loads(plan):
    return {load.carrier: load.kg for load in plan.loads}


def test_a_contract_that_no_choice_can_change_is_a_constant_on_the_fast_path():
    (east,) = DAY.contracts
    assert not fits_fast_path(RemainingDay(DAY))
    pins = Pin("dear A", "A", None, 1000), Pin("dear B", "B", None, 100)
    for day, cost in (
        (replace(DAY, contracts=(replace(east, target_kg=0),)), 10_000),
        (replace(DAY, contracts=(replace(east, flights=("C",)),)), 10_000 + 1650),
        (replace(DAY, pins=pins), 10_000 + 500 + 100),
    ):
        result = solve(day)
        assert fits_fast_path(RemainingDay(day))
        assert (result.status, result.total_cost, result.lower_bound) == ("optimal", cost, pytest.approx(cost))


def test_a_booking_is_not_merged_away_if_a_contract_needs_it():
    day = replace(DAY, flights=tuple(replace(one, rate_per_kg=2.0) for one in DAY.flights))
    assert solve(day).total_cost == 10_000


def test_rounding_does_not_miss_a_target():
    routes = [Route(f"R{n}", 1000) for n in range(6)]
    dear = [Flight(f"dear {n}", f"R{n}", 900, rate_per_kg=3 + n / 10, volume_m3=1.003) for n in range(6)]
    cheap = [Flight(f"cheap {n}", f"R{n}", 900, rate_per_kg=2.0) for n in range(6)]
    lots = tuple(Lot(route.name, 500, density=100) for route in routes)
    contract = Contract("All", tuple(one.name for one in dear), 551, 9.0)
    result = solve(Problem(tuple(routes), (), (*dear, *cheap), lots, contracts=(contract,)))
    assert (result.status, result.assessment.contract_cost) == ("optimal", 0)


def test_without_a_small_booking_no_other_mail_moves():
    plan = without_small_bookings(DAY, solve(DAY).plan, 200)
    assert loads(plan) == {"cheap A": 2000, "dear A": 1000, "cheap B": 2000}


def test_a_least_saving_keeps_mail_that_would_only_change_places_on_a_contract():
    earlier = {"cheap A": 2100, "dear A": 900, "cheap B": 1800, "dear B": 200}
    start = Plan(tuple(Load(name, name[-1], None, kg) for name, kg in earlier.items()))
    assert loads(solve(DAY, start=start, least_saving=60).plan) == earlier
    assert loads(solve(DAY, start=start, least_saving=40).plan)["dear A"] == 1000


def check_moves(seed):
    """Returns how many changed what the contracts cost."""
    day, changed = with_contracts(random_network_day(seed), seed), 0
    plan = solve(day, "exact").plan
    before = audit(day, plan)
    for load in plan.loads:
        for move in alternatives_for(day, plan, load, load.kg // 2):
            after = assess(replace(day, pins=tuple(one for one in day.pins if not one.kg)), with_move(day, plan, move))
            assert move.extra_cost == pytest.approx(after.total_cost - before.cost, abs=1e-6)
            assert move.contract_cost == pytest.approx(after.contract_cost - before.behind, abs=1e-6)
            changed += bool(move.contract_cost)
    return changed


def test_the_price_of_a_move_counts_the_contracts_and_gives_that_part():
    assert sum(map(check_moves, range(8))) > 3


def test_the_stress_test_keeps_the_price_of_being_behind_out_of_transport():
    gone = Assumptions(error=0, shared_error=0, offload_chance=1, draws=1)
    (draw,) = stress_test(DAY, solve(DAY).plan, gone, workers=1)
    assert (draw.transport_cost, draw.contract_cost, draw.total_cost) == (0, 1650, 1650)
