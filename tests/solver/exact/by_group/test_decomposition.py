"""The decomposition's proofs, against the oracle and against the whole day's model on HiGHS."""

from dataclasses import replace

import pytest

from benchmarks.days import generate_hub
from solver import assess, solve
from solver.exact import proof
from solver.exact.by_group import decomposition
from solver.exact.by_group.decomposition import Decomposition
from solver.exact.goal import open_goals
from solver.exact.proof import solve_compact
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.remaining_day import RemainingDay
from solver.search import incumbent
from solver.search.incumbent import Incumbent
from solver.search.monitor import Monitor
from tests.solver.hub_days import random_hub_day
from tests.solver.oracles import random_problem


def fresh(problem):
    return Incumbent(GeneralLoader(RemainingDay(problem)), Monitor())


def must_go(problem):
    return replace(
        problem, lots=tuple(replace(lot, hold_cost=None) if lot.priority == 1 else lot for lot in problem.lots)
    )


def agree(problem):
    """Whether the decomposition alone has a proof. Whatever it claims must be true."""
    apart, whole = fresh(problem), fresh(problem)
    if not apart.loader.serves.any():
        return True
    for goal in open_goals(whole):
        solve_compact(goal, whole.loader)
    for goal in open_goals(apart):
        Decomposition(goal, apart.loader).solve(patience=10**6)
    assert whole.proven
    settled = apart.settled_levels
    assert apart.shortfall[:settled] == pytest.approx(whole.shortfall[:settled], abs=0.2)
    if apart.shortfall == pytest.approx(whole.shortfall, abs=1e-3):
        assert all((point.bound or 0) <= whole.cost * (1 + 1e-8) for point in apart.monitor.history)
        assert not apart.proven or apart.cost == pytest.approx(whole.cost, rel=2e-6)
    return apart.proven


DAYS = {
    "every rule": (100, lambda seed: random_hub_day(seed, routes=4, freighters=6)),
    "the fast path's rules": (100, lambda seed: random_problem(seed, routes=4, freighters=8, flights=12, most=9)),
    "a hub": (4, lambda seed: generate_hub(6, 7, 30, seed)),
    "a hub whose aircraft differ": (3, lambda seed: generate_hub(5, 7, 25, seed, tails=True)),
    "a hub that is short of aircraft": (4, lambda seed: must_go(generate_hub(6, 4, 12, seed, fullness=3))),
}


@pytest.mark.parametrize("kind", DAYS)
def test_it_agrees_with_the_whole_days_model(kind):
    seeds, make = DAYS[kind]
    assert [seed for seed in range(seeds) if not agree(make(seed))] == []


def test_its_bounds_stay_true_when_every_search_is_cut_short(monkeypatch):
    monkeypatch.setattr(decomposition, "_FIRST_RELAXATIONS", 1)
    monkeypatch.setattr(decomposition, "_QUICK_NODES", 1)
    assert all(agree(generate_hub(6, 7, 30, seed)) for seed in range(4, 8))


def test_a_fleet_that_differs_is_planned_by_families_first(monkeypatch):
    problem, guides = generate_hub(10, 14, 60, 0, tails=True), []
    guide = proof.plan_by_families
    monkeypatch.setattr(proof, "plan_by_families", lambda best, loader: guides.append((guide(best, loader), best.cost)))
    result = solve(problem, "exact")
    assert (result.status, assess(problem, result.plan).violations) == ("optimal", ())
    assert guides[0][1] <= 1.02 * result.total_cost


def test_a_better_plan_that_comes_too_soon_after_the_last_is_still_shown(monkeypatch):
    monkeypatch.setattr(incumbent, "_SECONDS_BETWEEN", (60, 60))
    best, shown = fresh(generate_hub(6, 7, 30, 0)), []
    showing = incumbent.Previews(best.loader, best.monitor, solve(best.day.problem).plan, shown.append)
    showing.offer(best.loader.grounded)
    showing.offer(best.loader.allocation_of(best.loader.lanes_in(solve(best.day.problem).plan)))
    assert len(shown) == 1
    monkeypatch.setattr(Monitor, "elapsed", property(lambda self: 0 if self is not best.monitor else 100))
    showing.show_if_due()
    assert assess(best.day.problem, shown[1]).total_cost < assess(best.day.problem, shown[0]).total_cost
