"""Many days on the pool: batches, how surely their costs differ, and the stress test."""

from dataclasses import replace

import numpy as np
import pytest

from solver import Flight, Freighter, Lot, Pin, Problem, Route, solve
from solver.study.batch import difference, solve_each
from solver.study.stress import Assumptions, drawn_day, on_the_routes_of, stress_test
from tests.solver.hub_days import random_hub_day
from tests.solver.hub_oracle import audit

DAY = Problem(
    (Route("A", 1000),),
    (Freighter("F", 10_000, 4000, 1.0), Freighter("G", 10_000, 9000, 1.0)),
    (Flight("P", "A", 1000, rate_per_kg=3.0),),
    (Lot("A", 10_000),),
)
HEAVY = replace(DAY, lots=(Lot("A", 12_000),))


def test_a_batch_gives_what_solving_each_gives_whatever_the_workers():
    days = [DAY, HEAVY, DAY]
    for workers in (1, 2):
        assert [result.total_cost for result in solve_each(days, workers=workers)] == [14_000, 25_000, 14_000]
    assert solve_each(days, stop=lambda: True) == [None] * 3


def test_a_difference_within_the_gaps_is_no_saving():
    base, cheaper = solve(DAY), solve(replace(DAY, lots=(Lot("A", 9900),)))
    assert difference([base], [cheaper]).sure_saving == pytest.approx(100, abs=0.1)
    unproven = difference([replace(base, status="feasible", lower_bound=13_800)], [cheaper])
    assert (unproven.found, unproven.sure_saving, unproven.in_doubt) == (-100, 0, True)
    stranding = difference([base], [solve(replace(DAY, freighters=()))])
    assert (stranding.found < 0, stranding.comparable, stranding.sure_saving) == (True, False, 0)


def test_with_no_error_every_draw_is_the_plan():
    for seed in range(40):
        day = random_hub_day(seed)
        result = solve(day, "exact")
        calm = drawn_day(day, Assumptions(0.0, 0.0, 0.0), seed)
        again = audit(calm, on_the_routes_of(calm, result.plan))
        assert (calm, again.faults) == (day, []), seed
        assert again.cost == pytest.approx(result.total_cost, abs=30 * any(lot.density for lot in day.lots) + 1e-6), (
            seed
        )


def test_drawn_days_are_loaded_validly():
    for seed in range(40):
        day = random_hub_day(seed)
        drawn = drawn_day(day, Assumptions(0.5, 0.2, 0.3), seed)
        assert not audit(drawn, on_the_routes_of(drawn, solve(day, "exact").plan)).faults, seed


def test_draws_have_the_stated_error_and_chance():
    days = [drawn_day(DAY, Assumptions(0.2, 0.0, 0.1), draw) for draw in range(3000)]
    weights = np.array([day.lots[0].kg for day in days])
    assert (weights.mean(), weights.std()) == (pytest.approx(10_000, rel=0.02), pytest.approx(2000, rel=0.06))
    assert np.mean([not day.flights[0].operates for day in days]) == pytest.approx(0.1, abs=0.02)
    pinned = replace(DAY, pins=(Pin("P", "A", None, 900),))
    assert drawn_day(pinned, Assumptions(0.0, 0.0, 1.0), 0) == pinned


@pytest.mark.parametrize(("own", "shared"), [(0.2, 0.0), (0.0, 0.2), (0.15, 0.25)])
def test_routes_vary_together_by_the_shared_error_alone(own, shared):
    day = Problem((Route("A", 1000), Route("B", 500)), lots=(Lot("A", 10_000), Lot("B", 10_000)))
    drawn = (drawn_day(day, Assumptions(own, shared), draw) for draw in range(4000))
    factors = np.array([[lot.kg / 10_000 for lot in one.lots] for one in drawn])
    each = (1 + own**2) * (1 + shared**2) - 1
    assert factors.mean(axis=0) == pytest.approx([1, 1], abs=0.015)
    assert np.cov(factors.T) == pytest.approx(np.array([[each, shared**2], [shared**2, each]]), abs=0.006)


def test_outcomes_worked_by_hand_on_the_same_draws_whatever_the_workers():
    assumptions = Assumptions(0.4, 0.1, 0.0, draws=10, seed=1)
    lean, roomy = (stress_test(DAY, solve(day).plan, assumptions, workers=1) for day in (DAY, HEAVY))
    assert lean == stress_test(DAY, solve(DAY).plan, assumptions, workers=2)
    weights = [drawn_day(DAY, assumptions, draw).lots[0].kg for draw in range(10)]
    assert [one.stranded_kg for one in lean] == [max(0, kg - 11_000) for kg in weights]
    assert any(one.waiting_by_route for one in lean)
    assert [one.total_cost for one in roomy] == pytest.approx(
        [13_000 + min(kg, 20_000) + 3 * min(max(0, kg - 20_000), 1000) for kg in weights]
    )
