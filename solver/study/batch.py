"""Solves many days at once, and says how surely their costs differ."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from solver.model.plan import Assessment
from solver.model.problem import Problem
from solver.model.result import Result
from solver.solving import solve
from solver.study.pool import Stop, in_pool


def solve_each(
    problems: Sequence[Problem],
    *,
    time_limit: float = 60.0,
    workers: int | None = None,
    stop: Stop = lambda: False,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
) -> list[Result | None]:
    """By `exact`, in order, with None for each that a stop cut short. Equal ones are solved once. Pins must hold."""
    distinct = list(dict.fromkeys(problems))
    solved: dict[Problem, Result] = {}
    for index, result in in_pool(_solve, time_limit, [replace(one) for one in distinct], workers, stop):
        solved[distinct[index]] = result
        on_progress(len(solved), len(distinct))
    return [solved.get(problem) for problem in problems]


def _solve(time_limit: float, problem: Problem, stop: Stop) -> Result | None:
    result = solve(problem, "exact", time_limit=time_limit, stop=stop)
    return None if result.stopped and stop() else replace(result, history=())


@dataclass(frozen=True)
class Difference:
    """How much more some days' plans cost in all than others', and how much more their best plans could."""

    found: float
    low: float
    high: float
    comparable: bool
    """False where they strand different mail, so that the cheaper is not the better."""

    @property
    def sure_saving(self) -> float:
        """What is saved whatever the gaps hide, or 0."""
        return max(0.0, -self.high) if self.comparable else 0.0

    @property
    def in_doubt(self) -> bool:
        """Whether the gaps leave open which costs more."""
        return self.low < 0 < self.high


def difference(base: Sequence[Result], other: Sequence[Result]) -> Difference:
    """Of the same days, in the same order."""
    (base_low, base_high), (low, high) = _best_cost(base), _best_cost(other)
    comparable = all(_strand_alike(one.assessment, two.assessment) for one, two in zip(base, other, strict=True))
    found = sum(result.total_cost for result in other) - sum(result.total_cost for result in base)
    return Difference(found, low - base_high, high - base_low, comparable)


def _best_cost(results: Sequence[Result]) -> tuple[float, float]:
    """The least and the most that the best plans could cost."""
    low = high = 0.0
    for result in results:
        bound = result.lower_bound if result.shortfall_proven else None
        low += -math.inf if bound is None else bound
        high += result.total_cost if result.shortfall_proven else math.inf
    return low, high


def _strand_alike(one: Assessment, two: Assessment) -> bool:
    """Rounding may account for a kilogram for each lot that is stranded."""
    rounding = max(len(plan.left_behind) - len(plan.held) for plan in (one, two))
    return all(abs(kg - other) <= rounding for kg, other in zip_longest(one.shortfall, two.shortfall, fillvalue=0))
