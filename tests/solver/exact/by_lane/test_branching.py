"""A long list of patterns reaches HiGHS a few at a time. The answers must be those of the whole list."""

import highspy
import numpy as np
import pytest

from benchmarks.days import generate
from solver import solve
from solver.exact.by_lane import branching
from solver.exact.by_lane.branching import ListedPatterns, Relaxation
from solver.exact.by_lane.patterns import Patterns
from solver.search.monitor import Monitor

LANES, KINDS, PATTERNS = 8, 12, 3000


def matrix(patterns):
    """A row for each lane, and then for each kind."""
    by_lane = patterns.lanes == np.arange(LANES)[:, None]
    by_kind = (patterns.kinds == np.arange(KINDS)[:, None, None]).sum(axis=2)
    return np.vstack([by_lane, by_kind]).astype(float)


def columns(patterns):
    dense = matrix(patterns)
    rows, places = np.nonzero(dense)
    return places, rows, dense[rows, places]


def random_program(seed):
    """The cheap patterns, which HiGHS is given first, want more freighters than there are."""
    rng = np.random.default_rng(seed)
    sizes = rng.choice(4, PATTERNS, p=(0.02, 0.08, 0.15, 0.75))
    kinds = np.sort(np.where(np.arange(3) < sizes[:, None], rng.integers(KINDS, size=(PATTERNS, 3)), KINDS))
    cost = 100.0 * (3 - sizes) + rng.uniform(0, 90, PATTERNS)
    patterns = Patterns(rng.integers(LANES, size=PATTERNS), kinds, cost, np.zeros((PATTERNS, 1)))
    slack_cost = np.append(np.full(LANES, 1e4), rng.uniform(0, 5, KINDS))
    return ListedPatterns(
        patterns,
        cost,
        columns,
        lambda some, duals: duals @ matrix(some),
        np.ones(LANES + KINDS),
        slack_cost,
        np.ones(KINDS, dtype=int),
        Monitor(),
    )


def solved_whole(program, open_patterns):
    """The same linear program, stated row by row with every open pattern at once."""
    dense = np.hstack([np.eye(LANES + KINDS), matrix(program.patterns)[:, open_patterns]])
    cost = np.append(program.slack_cost, program.cost[open_patterns])
    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("threads", 1)
    model.addVars(len(cost), np.zeros(len(cost)), np.full(len(cost), np.inf))
    model.changeColsCost(len(cost), np.arange(len(cost), dtype=np.int32), cost)
    for row in dense:
        places = np.flatnonzero(row).astype(np.int32)
        model.addRow(1.0, 1.0, len(places), places, row[places])
    model.run()
    assert model.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return model.getObjectiveValue()


@pytest.mark.parametrize("seed", range(3))
def test_each_node_has_the_value_of_the_whole_list(seed):
    program, rng = random_program(seed), np.random.default_rng(seed)
    lazy = Relaxation(program, np.arange(PATTERNS))
    for share_open in (1.0, 0.5, 0.1, 0.9):
        open_patterns = rng.random(PATTERNS) < share_open
        assert lazy.solve(open_patterns, np.inf) == pytest.approx(solved_whole(program, open_patterns))
        shares = lazy.shares()
        assert shares[~open_patterns] == pytest.approx(0)
        assert np.bincount(program.patterns.lanes, shares) == pytest.approx(1)
        assert shares[program.cost.argsort()[branching._FIRST_COLUMNS :]].any(), "nothing had to be priced in"


def test_a_narrowed_list_has_the_value_of_what_it_keeps():
    program = random_program(0)
    kept = np.random.default_rng(1).random(PATTERNS) < 0.8
    narrowed = Relaxation(program, np.arange(PATTERNS)).narrowed_to(kept)
    assert narrowed.solve(np.ones(kept.sum(), dtype=bool), np.inf) == pytest.approx(solved_whole(program, kept))


def test_pricing_that_stops_at_the_cutoff_gives_a_true_bound(monkeypatch):
    monkeypatch.setattr(branching, "_COLUMNS_A_ROUND", 5)
    program, everything = random_program(0), np.ones(PATTERNS, dtype=bool)
    least = solved_whole(program, everything)
    cutoffs = least * np.array([0.2, 0.6, 0.9, 0.99])
    bounds = np.array([Relaxation(program, np.arange(PATTERNS)).solve(everything, cutoff) for cutoff in cutoffs])
    assert (cutoffs <= bounds).all()
    assert (bounds <= least + 1e-6).all()
    assert bounds.min() < least - 1, "it never stopped early"
    assert Relaxation(program, np.arange(PATTERNS)).solve(everything, least + 1) == pytest.approx(least)


def test_proofs_reach_the_same_optimum_when_every_list_is_priced_lazily(monkeypatch):
    problems = [generate(12, 16, 40, seed, tails=True) for seed in range(10)]
    expected = [solve(problem, "exact").total_cost for problem in problems]
    nodes, solve_node = [], Relaxation.solve
    monkeypatch.setattr(Relaxation, "solve", lambda *node: nodes.append(len(node[1])) or solve_node(*node))
    monkeypatch.setattr(branching, "_FIRST_COLUMNS", 3)
    monkeypatch.setattr(branching, "_COLUMNS_A_ROUND", 4)
    results = [solve(problem, "exact") for problem in problems]
    assert {result.status for result in results} == {"optimal"}
    assert [result.total_cost for result in results] == pytest.approx(expected, rel=1e-6)
    assert sum(size > 3 for size in nodes) >= 10
