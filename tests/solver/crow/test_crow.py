"""Each operator against values worked by hand from its equation."""

import math

import numpy as np
import pytest

from benchmarks.days import generate
from solver import Flight, Freighter, Lot, Parameters, Problem, Route, solve
from solver.crow.operators import (
    amplitude,
    fittest,
    follow,
    hybrid_crossover,
    interval_of,
    logistic_map,
    mutate,
    mutation_rates,
    other_crows,
    power_carrier,
    sine_cosine,
    starting_values,
)
from solver.crow.paper import Tonnages
from solver.crow.parameters import IMPROVEMENTS
from solver.loading.fast.network import LaneNetwork
from solver.loading.remaining_day import RemainingDay

PAPER = Parameters()
DAY = Problem(
    (Route("A", 1000), Route("B", 2000)),
    (Freighter("F", 20_000, 5000, 1.0), Freighter("G", 10_000, 3000, 1.5)),
    (Flight("P", "A", 2000, 3.0), Flight("Q", "B", 4000, 2.0)),
    (Lot("A", 12_000), Lot("B", 9000)),
)


def row(*values):
    return np.array([values], dtype=float)


@pytest.fixture
def tonnages():
    return Tonnages(LaneNetwork(RemainingDay(DAY)), PAPER)


def test_eq_8_and_10_boundary_repair(tonnages):
    assert tonnages.within_bounds(row(25, -1, 4, 11, 2.5, -3)).tolist() == [[20, 0, 4, 10, 2, 0]]


def test_eq_1_11_and_12_fitness(tonnages):
    crow = row(10, 1, 0, 6, 1, 4)
    cost = (10 * 1000 + 1 * 2000 + 6 * 3000) + (2 * 5000 + 3000) + (1 * 3000 + 4 * 4000)
    assert (tonnages.sigma1, tonnages.sigma2) == (4000, 10 * (5000 + 4000 * 20))
    assert tonnages.fitness(crow) == pytest.approx([cost + 4000 * ((11 - 12) ** 2 + (11 - 9) ** 2) + 850_000])
    raw = tonnages.describe(crow[0])
    assert (raw.cost, raw.short_kg, raw.surplus_kg, raw.extra_routes, raw.valid) == (cost, 1000, 2000, 1, False)
    assert [to.route for to in tonnages.routes(crow[0]).values()] == list(DAY.routes)


def test_eq_13_logistic_map():
    assert logistic_map(np.array([0.2]), 3, 4.0)[0] == pytest.approx([0.64, 0.9216, 0.28901376])


def test_starts_that_stick_are_drawn_again():
    class Scripted:
        draws = iter([[0.5, 0.3, 0.75], [0.0, 0.9], [0.1]])

        def random(self, count):
            return np.array(next(self.draws))

    assert starting_values(Scripted(), 3).tolist() == [0.1, 0.3, 0.9]


def test_eq_14_power_carrier():
    carried = power_carrier(np.array([0.01, 0.5, 0.99]), PAPER)
    assert carried == pytest.approx([0.120226, 0.5, 0.872246], abs=1e-6)


def test_eq_17_intervals():
    assert interval_of(np.array([0.0, 0.24, 0.25, 0.74, 0.99, 1.0]), 3).tolist() == [0, 0, 1, 2, 3, 3]


def test_eq_15_and_16_a_chaotic_crow_keeps_constraint_5_and_a_uniform_one_does_not(tonnages):
    rng = np.random.default_rng(0)
    chaotic, uniform = tonnages.chaotic(rng, 200), tonnages.uniform(rng, 200)
    assert set(np.count_nonzero(chaotic[:, :4].reshape(-1, 2), axis=1)) == {0, 1}
    assert set(np.count_nonzero(uniform[:, :4].reshape(-1, 2), axis=1)) == {2}
    assert (tonnages.within_bounds(chaotic) == chaotic).all()


def test_eq_7_and_19_following_with_the_crows_of_eq_18():
    assert follow(row(20, 0, 0, 8), row(0, 15, 10, 0), np.array([0.25]), 2.0).tolist() == [[10, 7.5, 5, 4]]


def test_a_crow_never_picks_itself():
    rng = np.random.default_rng(0)
    assert all((other_crows(rng, 3) != np.arange(3)).all() for _ in range(50))


def test_eq_20_sine_cosine():
    assert amplitude(2.0, 25, 100) == 1.5
    moved = sine_cosine(row(4, 4), row(10, 1), 1.5, row(math.pi / 3, math.pi / 6), row(0.8, 2), row(0.5, 0.49))
    assert moved[0] == pytest.approx([4 + 1.5 * 0.5 * 4, 4 + 1.5 * 0.5 * 2])


def test_eq_21_hybrid_crossover():
    crows = hybrid_crossover(
        row(20, 0, 0, 8, 1, 2), row(0, 15, 10, 0, 5, 6), np.array([[False, True]]), 2, np.array([0.25])
    )
    assert [crow[0].tolist() for crow in crows] == [[20, 0, 0, 8, 4, 5], [20, 0, 10, 0, 4, 5], [0, 15, 0, 8, 4, 5]]
    kept, fitness = fittest(crows, [np.array([3.0]), np.array([1.0]), np.array([2.0])])
    assert (kept.tolist(), fitness.tolist()) == (crows[1].tolist(), [1.0])


def test_eq_22_mutation_reads_the_distance_as_a_variance():
    positions, memories = np.array([[1.0, 1.0], [1.0, 1.0]]), np.array([[5.0, 10.0], [5.0, 10.0]])
    mutated = mutate(positions, memories, np.array([True, False]), np.array([1, 0]), np.array([-0.5, 9.0]))
    assert mutated.tolist() == [[1, 10 - 0.5 * 3], [1, 1]]


def test_eq_23_mutation_rates():
    assert mutation_rates(np.array([30.0, 10.0, 40.0, 20.0]), 0.5, 0.1) == pytest.approx([0.475, 0.225, 0.6, 0.35])


@pytest.mark.parametrize(("method", "evaluations"), [("csa", 10 + 5 * 10), ("sca-csa", 60), ("icsa", 10 + 5 * 40)])
def test_the_curve_has_each_iteration_and_never_rises(method, evaluations):
    result = solve(DAY, method, parameters=Parameters(crows=10, iterations=5))
    best = [point.best for point in result.history]
    assert best == sorted(best, reverse=True)
    assert (len(best), best[-1], result.history[-1].evaluations) == (6, pytest.approx(result.raw.fitness), evaluations)


@pytest.mark.parametrize("improvement", IMPROVEMENTS)
def test_each_switch_changes_icsa(improvement):
    problem, small = generate(5, 6, 30, 0), {"crows": 10, "iterations": 20}
    with_it = solve(problem, "icsa", parameters=Parameters(**small))
    assert solve(problem, "icsa", parameters=Parameters(**small, **{improvement: False})).raw != with_it.raw


def test_icsa_without_its_own_improvements_is_csa():
    bare = Parameters(iterations=10, **dict.fromkeys(set(IMPROVEMENTS) - {"penalty"}, False))
    assert solve(DAY, "icsa", parameters=bare).raw == solve(DAY, "csa", parameters=Parameters(iterations=10)).raw
