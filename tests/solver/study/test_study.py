import multiprocessing
import statistics

import pytest

from solver import Parameters, solve
from solver.study.comparison import entrants_for, run_study
from solver.study.generator import growing_problems

QUICK = Parameters(crows=8, iterations=6)
PROBLEMS = growing_problems()[:2]


def test_statistics_match_single_runs_whatever_the_number_of_workers():
    alone, shared = (run_study(PROBLEMS, entrants_for(["csa", "icsa"], QUICK), 3, seed=5, workers=n) for n in (1, 2))
    assert [run.result.plan for run in alone.runs] == [run.result.plan for run in shared.runs]

    costs = [solve(PROBLEMS[1], "icsa", seed=seed, parameters=QUICK).total_cost for seed in (5, 6, 7)]
    summary = shared.summaries[-1]
    assert (summary.day, summary.entrant, summary.runs, summary.mean_evaluations) == ("P2", "icsa", 3, 8 + 6 * 32)
    assert (summary.mean_cost, summary.cost_deviation) == pytest.approx(
        (statistics.mean(costs), statistics.stdev(costs))
    )
    assert summary.best_gap == pytest.approx(min(costs) / solve(PROBLEMS[1]).total_cost - 1, abs=2e-6)
    assert shared.curve("P2", "icsa").median[-1] == statistics.median(
        run.fitness for run in shared.runs_of("P2", "icsa")
    )


def test_stop_keeps_the_finished_runs_and_leaves_no_process():
    done = []
    study = run_study(
        PROBLEMS, entrants_for(["icsa"], QUICK), 500, stop=lambda: len(done) >= 6, on_progress=lambda *n: done.append(n)
    )
    assert 4 <= len(study.runs) < study.planned_runs
    assert not any(run.result.stopped for run in study.runs)
    assert not multiprocessing.active_children()


def test_ablation_switches_off_one_improvement_at_a_time():
    entrants = entrants_for(["csa"], QUICK, ablation=True)
    assert [entrant.name for entrant in entrants][:4] == ["csa", "icsa", "icsa-no-penalty", "icsa-no-chaotic-start"]
    assert (entrants[3].parameters.chaotic_start, entrants[3].parameters.penalty) == (False, True)


def test_the_eight_problems_grow_and_repeat():
    problems = growing_problems(3)
    assert [len(problem.routes) for problem in problems] == [5, 6, 8, 10, 12, 15, 20, 30]
    assert problems == growing_problems(3) != growing_problems(4)
