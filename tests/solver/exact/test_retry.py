"""A shortfall gets only a share of the time. If that runs out, `exact` comes back to it after the cost."""

import pytest

from solver import solve
from solver.exact.goal import Goal
from tests.solver.oracles import brute_force, random_problem


def solve_with_slow_shortfalls(monkeypatch, problem, passes):
    """For so many passes, a shortfall's share of the time is gone before it starts. Also, whether that came up."""
    seconds, cost_goals, starved = Goal.seconds.fget, [], []

    def seconds_left(goal):
        if goal.level is None and not any(goal is seen for seen in cost_goals):
            cost_goals.append(goal)
        if goal.level is not None and len(cost_goals) < passes:
            starved.append(goal)
            return 0.0
        return seconds(goal)

    with monkeypatch.context() as patch:
        patch.setattr(Goal, "seconds", property(seconds_left))
        return solve(problem, "exact"), bool(starved)


def short_days():
    return [random_problem(seed, routes=3, freighters=4, flights=2, classes=1) for seed in range(24)]


def test_a_shortfall_that_ran_out_of_time_is_proven_on_a_later_pass(monkeypatch):
    retried = 0
    for problem in short_days():
        result, starved = solve_with_slow_shortfalls(monkeypatch, problem, passes=1)
        if starved:
            shortfall, cost = brute_force(problem)
            assert (result.status, result.stopped, result.assessment.shortfall) == ("optimal", False, shortfall)
            assert result.total_cost == pytest.approx(cost)
            retried += 1
    assert retried >= 3


def test_a_shortfall_that_never_gets_time_is_not_called_proven(monkeypatch):
    for problem in short_days():
        result, _ = solve_with_slow_shortfalls(monkeypatch, problem, passes=float("inf"))
        if not result.shortfall_proven:
            assert (result.status, result.stopped) == ("feasible", True)
            return
        assert result.assessment.shortfall == brute_force(problem)[0]
    pytest.fail("every shortfall was called proven")
