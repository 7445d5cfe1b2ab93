from dataclasses import replace

import pytest

import solver
from benchmarks.days import generate, generate_hub
from solver import METHODS, Flight, Freighter, Load, Lot, Parameters, Pin, Plan, Problem, Route, assess, solve
from solver.exact import proof
from solver.exact.integer_solver import abandoned_threads
from solver.model.plan import Breach
from solver.replanning.by_hand import pins_for_lock, reroute, with_load
from solver.replanning.changes import moves_between
from solver.search.local_search import LocalSearch
from tests.solver.oracles import random_problem

QUICK = Parameters(crows=8, iterations=5)
DAY = Problem(
    (Route("A", 1000), Route("B", 1000)),
    (Freighter("F", 10_000, 4000, 1.0), Freighter("G", 10_000, 4000, 1.0)),
    (Flight("P", "A", 3000, 3.0, departs=480), Flight("Q", "A", 3000, 3.0, departs=900)),
    (Lot("A", 11_000), Lot("B", 2000)),
)
EDGES = {
    "no freighters": (replace(DAY, freighters=()), 18_000, 7000),
    "no flights": (replace(DAY, flights=(), lots=DAY.lots[1:]), 6000, 0),
    "no mail": (replace(DAY, lots=()), 0, 0),
    "nothing at all": (Problem(()), 0, 0),
    "a route nothing serves": (replace(DAY, freighters=(), lots=DAY.lots[1:]), 0, 2000),
    "everything pinned": (
        replace(DAY, pins=(Pin("F", "A", None, 9000), Pin("P", "A", None, 2000), Pin("G", "B", None, 2000))),
        25_000,
        0,
    ),
}


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("edge", EDGES)
def test_edge_cases(edge, method):
    problem, cost, left = EDGES[edge]
    result = solve(problem, method, parameters=QUICK)
    assert (result.total_cost, sum(result.assessment.shortfall)) == (cost, left)
    assert result.status == "optimal" or method not in ("auto", "exact")


@pytest.mark.parametrize(
    ("pins", "rule"),
    [
        ((Pin("F", "A"), Pin("F", "B")), Breach.SEVERAL_ROUTES),
        ((Pin("P", "A", None, 3001),), Breach.OVER_CAPACITY),
        ((Pin("F", "B", None, 1500), Pin("G", "B", None, 1500)), Breach.MORE_THAN_LOT),
        ((Pin("P", "A", None, 10), Pin("P", "A", None, 20)), Breach.PIN_BROKEN),
        ((Pin("nobody", "A"),), Breach.UNKNOWN_CARRIER),
    ],
)
def test_pins_that_conflict(pins, rule):
    with pytest.raises(solver.PinConflictError) as raised:
        solve(replace(DAY, pins=pins))
    assert [violation.rule for violation in raised.value.violations] == [rule]


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("checks", [0, 3, 40])
def test_stop_returns_a_valid_plan_whenever_it_comes(method, checks):
    problem, asked = generate(20, 26, 150, 0, tails=True), iter(range(10**9))
    result = solve(problem, method, stop=lambda: next(asked) >= checks)
    assert result.stopped
    assert not assess(problem, result.plan).violations


def test_stop_does_not_wait_for_the_compact_model(monkeypatch):
    monkeypatch.setattr(proof, "pattern_source", lambda best: None)
    monkeypatch.setattr(proof, "_SMALL_PAIRS", 10**9)
    monkeypatch.setattr(LocalSearch, "work_on_best", lambda self, iterations: None)
    points = []
    result = solve(
        generate(30, 40, 300, 1, tails=True),
        "exact",
        on_progress=points.append,
        stop=lambda: bool(points[-1:] and points[-1].bound),
    )
    assert (result.status, result.stopped) == ("feasible", True)
    assert 0 < result.lower_bound < result.total_cost
    assert result.gap == pytest.approx(1 - result.lower_bound / result.total_cost)
    for thread in abandoned_threads():
        thread.join()


@pytest.mark.parametrize("method", METHODS)
def test_a_seed_repeats(method):
    problem = generate(8, 10, 50, 3, rules=True)
    first, again = (solve(problem, method, seed=7, parameters=QUICK) for _ in range(2))
    assert (first.plan, first.raw) == (again.plan, again.raw)


def test_auto_shows_a_plan_a_flock_mean_and_a_bound():
    problem, plans = generate(10, 12, 70, 0), []
    result = solve(problem, on_plan=plans.append)
    assert not assess(problem, plans[0]).violations
    assert any(point.mean for point in result.history)
    assert result.history[-1].bound == pytest.approx(result.total_cost, rel=1e-6)


@pytest.mark.parametrize("problem", [generate(10, 12, 70, 0), generate_hub(10, 12, 70, 0)], ids=["plain", "hub"])
def test_auto_reports_its_crows_and_then_a_bound_that_rises_to_the_plan(problem):
    history = solve(problem).history
    crows, bounds = [at for at in history if at.best_crow], [at for at in history if at.bound]
    assert len(crows) >= 8 and crows[-1].iteration < bounds[0].iteration
    assert all(at.best <= at.best_crow <= at.mean for at in crows)
    assert crows[-1].mean < crows[0].mean and crows[0].best_crow > crows[0].best
    rising = [at.bound for at in bounds]
    assert rising == sorted(rising) and rising[0] < rising[-1] == pytest.approx(history[-1].best, rel=1e-6)


def test_a_flock_too_large_for_memory_is_refused_with_its_size():
    with pytest.raises(solver.TooLargeError) as raised:
        solve(generate(400, 500, 400, 0), "icsa")
    assert (raised.value.routes, raised.value.freighters) == (400, 500)


def test_an_unknown_method_and_a_bad_parameter_are_refused():
    with pytest.raises(ValueError, match="method must be"):
        solve(DAY, "magic")
    with pytest.raises(ValueError, match="awareness"):
        Parameters(awareness=1.5)


def test_replanning_keeps_alike_freighters_and_equal_flights_where_they_were():
    earlier = Plan((Load("G", "A", None, 10_000), Load("Q", "A", None, 1000), Load("F", "B", None, 2000)))
    assert solve(DAY).plan != earlier
    assert solve(DAY, start=earlier).plan == earlier


def test_replanning_an_unchanged_day_moves_nothing():
    for seed in range(60):
        problem = random_problem(seed, routes=4, freighters=8, flights=12, classes=3, most=8)
        reordered = replace(problem, freighters=problem.freighters[::-1], flights=problem.flights[::-1])
        earlier = solve(reordered, "exact").plan
        assert moves_between(earlier, solve(problem, "exact", start=earlier).plan) == (), seed


def test_after_a_lock_closed_carriers_keep_their_loads_and_take_nothing_more():
    earlier = Plan((Load("F", "A", None, 10_000), Load("P", "A", None, 1000), Load("G", "B", None, 2000)))
    pins = pins_for_lock(DAY, earlier, 600)
    assert pins == (Pin("P", "A", None, 1000),)
    result = solve(replace(DAY, pins=pins, locked_at=600, lots=(Lot("A", 15_000), Lot("B", 2000))), start=earlier)
    assert (result.assessment.carrier_kg["P"], result.assessment.shortfall) == (1000, (1000,))


def test_editing_by_hand():
    plan = solve(DAY).plan
    grounded = assess(DAY, reroute(DAY, plan, "F", None))
    assert (grounded.carrier_kg, grounded.violations) == ({"P": 3000, "Q": 3000, "G": 2000}, ())
    assert assess(DAY, reroute(DAY, plan, "G", "A")).left_behind == {("B", None): 2000}
    assert assess(DAY, reroute(DAY, plan, "F", "B")).freighter_routes["F"] == "B"
    assert [v.rule for v in assess(DAY, with_load(plan, Load("Q", "A", None, 5))).violations] == [Breach.MORE_THAN_LOT]
    assert "P" not in assess(DAY, with_load(plan, Load("P", "A", None, 0))).carrier_kg
