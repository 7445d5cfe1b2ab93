"""Wherever a gap becomes a claim, one of 1% is no proof, and neither is one just over a millionth."""

from dataclasses import replace

import pytest

from acsp_gui.hub.reports.runs import status_text
from solver import Flight, Freighter, Load, Lot, Plan, Problem, Route, assess, solve, solving
from solver.exact.goal import Goal
from solver.loading.choice import loader_for
from solver.loading.remaining_day import RemainingDay
from solver.search.incumbent import Incumbent
from solver.search.monitor import Monitor

GAPS = pytest.mark.parametrize(("gap", "proof"), [(9.9e-3, False), (1.1e-6, False), (5e-7, True)])
EITHER_LOADER = pytest.mark.parametrize("hold_cost", [None, 1e4], ids=["fast path", "general model"])
ROUTES = Route("A", 1000), Route("B", 1000)
COST = 100_000


def two_freighters(gap, hold_cost=None):
    """The best plan flies F and costs `COST`. G is dearer by the gap."""
    fleet = Freighter("F", 1000, COST, 0.0), Freighter("G", 1000, COST / (1 - gap), 0.0)
    return Problem(ROUTES, fleet, lots=(Lot("A", 1000, hold_cost=hold_cost),))


def flying(day, **lanes):
    best = Incumbent(loader_for(RemainingDay(day)), Monitor())
    best.offer(best.loader.allocation_of(lanes))
    return best


@GAPS
def test_a_bound_proves_the_best_plan(gap, proof):
    best = flying(two_freighters(gap), G=0)
    best.raise_bound(COST, best.shortfall)
    assert best.proven is proof


@GAPS
def test_a_bound_ends_the_search(gap, proof):
    best = flying(two_freighters(gap), G=0)
    goal = Goal(best, None, best.shortfall, 60.0, best.cost)
    assert (goal.record(COST), goal.reached) == (proof, proof)


@pytest.mark.parametrize("other_lots", [(), (Lot("A", 1, "held", hold_cost=0.0),)], ids=["fast path", "general model"])
@pytest.mark.parametrize(("kg", "proof"), [(1, False), (0, True)])
def test_a_bound_proves_a_shortfall_only_to_the_kilogram(other_lots, kg, proof):
    lots = Lot("A", 1000), Lot("B", 999), *other_lots
    best = flying(Problem(ROUTES, (Freighter("F", 1000, 0, 0.0),), lots=lots), F=1 if kg else 0)
    assert best.shortfall == (999 + kg,)
    goal = Goal(best, 0, (), 60.0, best.cost)
    assert (goal.record(999), goal.reached, best.shortfall_proven) == (proof, proof, proof)


def test_a_kilogram_above_what_must_be_left_is_not_proven():
    fleet = Freighter("F", 1000, 0, 0.0), Freighter("G", 999, 0, 0.0)
    day = Problem(ROUTES, fleet, lots=(Lot("A", 50_000),))
    assert flying(day, F=0, G=0).shortfall_proven
    assert not flying(replace(day, freighters=(*fleet, Freighter("H", 1, 0, 0.0))), F=0, G=0).shortfall_proven


@GAPS
@EITHER_LOADER
def test_a_run_that_ends_short_of_its_bound(monkeypatch, hold_cost, gap, proof):
    def search(best, *_):
        best.offer(best.loader.allocation_of({"G": 0}))
        best.raise_bound(COST, best.shortfall)

    monkeypatch.setattr(solving, "search", search)
    result = solve(two_freighters(gap, hold_cost))
    assert (result.status == "optimal", status_text(result) == "Proven best") == (proof, proof)
    assert result.gap == pytest.approx(gap, rel=1e-3)


@GAPS
@EITHER_LOADER
def test_an_earlier_plan_is_kept_as_proven(hold_cost, gap, proof):
    result = solve(two_freighters(gap, hold_cost), "exact", start=Plan((Load("G", "A", None, 1000),)))
    assert (result.status, *result.assessment.freighter_routes) == ("optimal", "G" if proof else "F")


@pytest.mark.parametrize("gap", [9.9e-3, 1.1e-6])
def test_a_plan_that_forgoes_a_saving_is_not_proven(gap):
    result = solve(two_freighters(gap), start=Plan((Load("G", "A", None, 1000),)), least_saving=COST)
    assert (result.status, *result.assessment.freighter_routes) == ("feasible", "G")


@pytest.mark.parametrize("gap", [5e-3, 1.1e-6])
def test_a_plan_that_costs_more_than_its_method_thinks_is_not_proven(monkeypatch, gap):
    def dearer(problem, plan):
        plain = assess(problem, plan)
        return replace(plain, flight_cost=plain.flight_cost * (1 + gap))

    monkeypatch.setattr(solving, "assess", dearer)
    with pytest.warns(solving.CostMismatchWarning):
        result = solve(Problem(ROUTES, flights=(Flight("P", "A", 1000, 1.0),), lots=(Lot("A", 1000),)))
    assert result.status == "feasible"
