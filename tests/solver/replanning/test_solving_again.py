"""Solving an unchanged day again returns the very same loads, still proven."""

from dataclasses import replace

import pytest

from acsp_gui.locations import sample_file
from acsp_gui.workbook import read_workbook, write_workbook
from benchmarks.days import generate_hub
from solver import Flight, Freighter, Load, Lot, Plan, Problem, Route, solve
from tests.solver.hub_days import random_hub_day
from tests.solver.loading.test_extreme_prices import with_extreme_prices


def check_again(day, first):
    again = solve(day, "exact", seed=1, start=first.plan)
    assert (first.status, again.status, again.plan) == ("optimal", "optimal", first.plan)


@pytest.mark.parametrize("seed", range(12))
def test_on_days_with_volumes(seed):
    for day in (generate_hub(4, 2, 30, seed, fullness=0.9), random_hub_day(seed, flights=10, classes=6, unit=211)):
        check_again(day, solve(day, "exact"))


@pytest.mark.parametrize("seed", [7, 16])
def test_where_prices_differ_by_next_to_nothing(seed):
    day = with_extreme_prices(generate_hub(8, 8, 45, seed), seed)
    check_again(day, solve(day))


@pytest.mark.parametrize("hold_cost", [None, 9.0], ids=["fast path", "general model"])
@pytest.mark.parametrize(("dearer", "flown"), [(0.004, "earlier"), (0.006, "cheaper")])
def test_a_freighter_is_changed_only_for_more_than_a_proof_can_see(hold_cost, dearer, flown):
    fleet = Freighter("cheaper", 4000, 1000, 1.0), Freighter("earlier", 4000, 1000 + dearer, 1.0)
    day = Problem((Route("A", 1000),), fleet, lots=(Lot("A", 4000, hold_cost=hold_cost),))
    result = solve(day, start=Plan((Load("earlier", "A", None, 4000),)))
    assert (result.status, result.plan) == ("optimal", Plan((Load(flown, "A", None, 4000),)))


def test_one_more_kilogram_of_mail_is_not_taken_for_rounding():
    flights = tuple(Flight(name, "A", 1000, rate_per_kg=1.0, volume_m3=7.77) for name in "PQ")
    lot = Lot("A", 1200, hold_cost=9.0, density=110)
    day = Problem((Route("A", 1000),), flights=flights, lots=(lot,))
    earlier = Plan((Load("P", "A", None, 600), Load("Q", "A", None, 600)))
    assert solve(day, start=earlier).plan == earlier
    assert solve(replace(day, lots=(replace(lot, kg=1201),)), start=earlier).assessment.carried_kg == 1201


def test_after_saving_the_sample(tmp_path):
    workbook = read_workbook(sample_file("en"))
    label = "2026-11-06"
    write_workbook(tmp_path / "saved.xlsx", workbook, {label: solve(workbook.problems[label])})
    saved = read_workbook(tmp_path / "saved.xlsx")
    check_again(saved.problems[label], saved.results[label])
