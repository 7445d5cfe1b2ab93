"""A study: many runs of several methods on several problems, on all cores, and their statistics."""

import statistics
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from solver.crow.parameters import IMPROVEMENTS, Parameters
from solver.model.arrays import Floats
from solver.model.problem import Problem
from solver.model.result import Result
from solver.solving import solve
from solver.study.pool import Stop, in_pool


@dataclass(frozen=True)
class Entrant:
    """A method with its parameters. `without` names the one improvement that is switched off, if any."""

    method: str
    parameters: Parameters
    without: str | None = None

    @property
    def name(self) -> str:
        return self.method if self.without is None else f"{self.method}-no-{self.without.replace('_', '-')}"


def entrants_for(methods: Sequence[str], parameters: Parameters, *, ablation: bool = False) -> tuple[Entrant, ...]:
    """With `ablation`, `icsa` also runs once without each of its improvements."""
    entrants = [Entrant(method, parameters) for method in dict.fromkeys([*methods, *["icsa"] * ablation])]
    if ablation:
        entrants += [Entrant("icsa", replace(parameters, **{name: False}), name) for name in IMPROVEMENTS]
    return tuple(entrants)


@dataclass(frozen=True)
class Run:
    """The curve is kept as arrays and not in the result's history, as a study holds a thousand of them."""

    day: str
    entrant: str
    result: Result
    best: Floats
    evaluations: Floats

    @property
    def fitness(self) -> float:
        return self.result.total_cost if self.result.raw is None else self.result.raw.fitness


@dataclass(frozen=True)
class Summary:
    """One entrant on one day. Costs are those of valid plans, after repair."""

    day: str
    entrant: str
    runs: int
    best_run: Run
    mean_cost: float
    cost_deviation: float
    best_gap: float | None
    mean_gap: float | None
    """Over the runs that strand no more than the optimum. None when there is none, or no proven optimum."""
    short_runs: int
    """The runs that strand more. Held mail is a cost, so it shows in the gap and not here."""
    best_fitness: float
    mean_fitness: float
    valid_share: float
    mean_seconds: float
    mean_evaluations: float


@dataclass(frozen=True)
class Quartiles:
    """The best fitness so far, over an entrant's runs: its median and quartiles at each iteration."""

    evaluations: Floats
    lower: Floats
    median: Floats
    upper: Floats


@dataclass(frozen=True)
class Study:
    problems: tuple[Problem, ...]
    entrants: tuple[Entrant, ...]
    optima: Mapping[str, Result]
    runs: tuple[Run, ...]
    planned_runs: int

    def runs_of(self, day: str, entrant: str) -> list[Run]:
        return [run for run in self.runs if (run.day, run.entrant) == (day, entrant)]

    def optimum(self, day: str) -> Result | None:
        result = self.optima.get(day)
        return result if result is not None and result.status == "optimal" else None

    def gap(self, run: Run) -> float | None:
        optimum = self.optimum(run.day)
        if optimum is None or not self._strand_alike(run.day, run.result, optimum):
            return None
        return max(0.0, run.result.total_cost / optimum.total_cost - 1) if optimum.total_cost else 0.0

    @cached_property
    def summaries(self) -> tuple[Summary, ...]:
        groups = (self.runs_of(problem.day, entrant.name) for problem in self.problems for entrant in self.entrants)
        return tuple(self._summarise(runs) for runs in groups if runs)

    def curve(self, day: str, entrant: str) -> Quartiles | None:
        runs = self.runs_of(day, entrant)
        if not runs:
            return None
        longest = max(runs, key=lambda run: len(run.best))
        best = [np.pad(run.best, (0, len(longest.best) - len(run.best)), mode="edge") for run in runs]
        return Quartiles(longest.evaluations, *np.percentile(best, [25, 50, 75], axis=0))

    def _strand_alike(self, day: str, one: Result, other: Result) -> bool:
        """Where mail takes room, loads are rounded, so equal plans may differ by a kilogram of each stranded lot."""
        problem = next(problem for problem in self.problems if problem.day == day)
        first, second = one.assessment, other.assessment
        if all(lot.density is None for lot in problem.lots):
            return first.shortfall == second.shortfall
        left = (problem.lot_keyed[key] for key in {*first.left_behind, *second.left_behind})
        stranded_lots = Counter(lot.priority for lot in left if lot.hold_cost is None)
        levels = zip(problem.priorities, first.shortfall, second.shortfall, strict=True)
        return all(abs(kg - other_kg) <= stranded_lots[level] for level, kg, other_kg in levels)

    def _summarise(self, runs: list[Run]) -> Summary:
        day = runs[0].day
        fullest = min((run.result for run in runs), key=lambda result: result.assessment.rank)
        as_full = (run for run in runs if self._strand_alike(day, run.result, fullest))
        best_run = min(as_full, key=lambda run: run.result.total_cost)
        costs = [run.result.total_cost for run in runs]
        gaps = [gap for run in runs if (gap := self.gap(run)) is not None]
        yardstick = self.optimum(day) or fullest
        return Summary(
            day=day,
            entrant=best_run.entrant,
            runs=len(runs),
            best_run=best_run,
            mean_cost=statistics.fmean(costs),
            cost_deviation=statistics.stdev(costs) if len(costs) > 1 else 0.0,
            best_gap=self.gap(best_run),
            mean_gap=statistics.fmean(gaps) if gaps else None,
            short_runs=sum(not self._strand_alike(day, run.result, yardstick) for run in runs),
            best_fitness=min(run.fitness for run in runs),
            mean_fitness=statistics.fmean(run.fitness for run in runs),
            valid_share=statistics.fmean(run.result.raw is None or run.result.raw.valid for run in runs),
            mean_seconds=statistics.fmean(run.result.seconds for run in runs),
            mean_evaluations=statistics.fmean(run.evaluations[-1] for run in runs),
        )


def run_study(
    problems: Sequence[Problem],
    entrants: Sequence[Entrant],
    runs: int = 50,
    *,
    seed: int = 0,
    time_limit: float = 60.0,
    workers: int | None = None,
    stop: Stop = lambda: False,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
) -> Study:
    """Run r of every entrant has the seed `seed` + r, so no result depends on the number of workers.

    Runs are started round by round, so a stopped study has about as many of each. Only finished runs are kept.
    """
    days = range(len(problems))
    tasks = [(day, Entrant("exact", Parameters()), 0) for day in days]  # For the proven optima.
    tasks += [(day, entrant, seed + run) for run in range(runs) for day in days for entrant in entrants]
    finished: dict[int, Run] = {}
    for index, run in in_pool(_work, (tuple(problems), time_limit), tasks, workers, stop):
        finished[index] = run
        on_progress(len(finished), len(tasks))
    return Study(
        tuple(problems),
        tuple(entrants),
        {run.day: run.result for index, run in sorted(finished.items()) if index in days},
        tuple(run for index, run in sorted(finished.items()) if index not in days),
        len(tasks) - len(days),
    )


def _work(shared: tuple[tuple[Problem, ...], float], task: tuple[int, Entrant, int], stop: Stop) -> Run | None:
    (problems, time_limit), (day, entrant, seed) = shared, task
    problem = problems[day]
    result = solve(problem, entrant.method, seed=seed, time_limit=time_limit, parameters=entrant.parameters, stop=stop)
    if result.stopped and stop():
        return None
    best, evaluations = np.array([(point.best, point.evaluations) for point in result.history]).T
    return Run(problem.day, entrant.name, replace(result, history=()), best, evaluations)
