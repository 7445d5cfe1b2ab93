"""The stress test of a chosen plan."""

from collections.abc import Callable
from dataclasses import dataclass

from solver import Problem, Result
from solver.study.pool import Stop
from solver.study.stress import Assumptions, Draw, stress_test


@dataclass(frozen=True)
class Stress:
    """A valid plan for the day as forecast, and how its freighter routes do on each made-up day that was finished."""

    day: str
    assumptions: Assumptions
    result: Result
    outcomes: tuple[Draw, ...]

    @property
    def draws(self) -> int:
        return len(self.outcomes)

    @property
    def costs(self) -> list[float]:
        return [outcome.total_cost for outcome in self.outcomes]

    @property
    def waiting_tonnes(self) -> list[float]:
        return [outcome.waiting_kg / 1000 for outcome in self.outcomes]


def run_stress(
    problem: Problem,
    chosen: Result,
    assumptions: Assumptions,
    *,
    workers: int | None = None,
    stop: Stop = lambda: False,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
) -> Stress:
    """`chosen` must be valid for the problem."""
    outcomes = stress_test(problem, chosen.plan, assumptions, workers=workers, stop=stop, on_progress=on_progress)
    return Stress(problem.day, assumptions, chosen, tuple(outcomes))
