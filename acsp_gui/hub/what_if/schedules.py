"""Finds the best schedule for the chosen days, beside the present one and beside planning each day freely."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from threading import Event
from typing import Any

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_loop import SolverSettings
from acsp_gui.hub.tables.columns import CONTRACTS, LOCKS, PINS, SCHEDULE
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.what_if.outcome import Outcome
from acsp_gui.hub.what_if.scenario import BASE
from solver import Pin, Problem, Progress
from solver.study.batch import solve_each
from solver.study.pool import Stop
from solver.study.schedule import BestSchedule, best_schedule

OnProgress = Callable[[Progress], None]
Follow = Callable[[Any, Stop, OnProgress], BestSchedule]
"""Has the search carried out, perhaps in another process."""


@dataclass(frozen=True)
class ScheduleOutcome(Outcome):
    """Its gap is to the best schedule. Those of its days are only to the best loads for this one."""

    most_saved: float | None = None

    @property
    def gap(self) -> float | None:
        return self.most_saved


@dataclass(frozen=True)
class ScheduleAdvice:
    dataset: Dataset
    best: BestSchedule
    outcome: Outcome
    carried_kg: int
    """The carried-over mail that was left out."""
    filed: tuple[Problem, ...]
    """The days on which the present Schedule holds."""
    present: Outcome | None = None
    free: Outcome | None = None
    """Like `present`, None if it was not asked for or not finished."""

    @property
    def days(self) -> list[str]:
        return [problem.day for problem in self.best.problems]

    @property
    def has_spares(self) -> bool:
        """Whether the present Schedule leaves any freighter free."""
        return any(one.duty == "spare" for problem in self.filed for one in problem.freighters)


def find_schedule(
    checked: Checked,
    days: Sequence[str],
    settings: SolverSettings,
    *,
    compared: bool = True,
    stop: Stop = lambda: False,
    on_progress: OnProgress = lambda progress: None,
    follow: Follow = lambda search, stop, on_progress: search(stop, on_progress),
) -> ScheduleAdvice:
    """If it is to be `compared`, the other ways to plan are solved meanwhile, on the other cores."""
    with_schedule = checked.dataset.with_rows(PINS, ()).with_rows(LOCKS, ()).with_rows(CONTRACTS, ())
    without = with_schedule.with_rows(SCHEDULE, ())
    whole = [checked.day_in(without, day).problem for day in days]
    free = list(map(_own_mail, whole))
    present = free
    if with_schedule.rows(SCHEDULE):
        present = [_own_mail(checked.day_in(with_schedule, day).problem) for day in days]
    filed = tuple(one for one, other in zip(present, free, strict=True) if one != other)
    start = max((problem.pins for problem in present), key=len)
    ended = Event()
    with ThreadPoolExecutor(1) as beside:
        others = [present, free] if compared else []
        solving = beside.submit(_outcomes, others, settings.time_limit, lambda: stop() or ended.is_set())
        try:
            best = follow(partial(_search, free, start, settings), stop, on_progress)
            as_filed, as_free = solving.result() or (None, None)
        finally:
            ended.set()
    outcome = ScheduleOutcome(BASE, tuple(best.problems), tuple(best.results), most_saved=_most_saved(best))
    carried = sum(lot.kg for problem in whole for lot in problem.lots if lot.days_waited)
    return ScheduleAdvice(checked.dataset, best, outcome, carried, filed, as_filed if filed else None, as_free)


def _most_saved(best: BestSchedule) -> float | None:
    """The bound says nothing while another schedule may strand less."""
    if best.status == "optimal":
        return 0.0
    strands_least = not any(best.shortfall) or any(point.least_shortfall is not None for point in best.history)
    return best.total_cost - best.lower_bound if strands_least and best.lower_bound is not None else None


def _own_mail(problem: Problem) -> Problem:
    """Mail counts once, on the day that it came. What waited did so under other routes than those to be tried."""
    return replace(problem, lots=tuple(lot for lot in problem.lots if not lot.days_waited))


def _search(
    problems: Sequence[Problem], start: Sequence[Pin], settings: SolverSettings, stop: Stop, report: OnProgress
) -> BestSchedule:
    limit, seed = settings.time_limit, settings.seed
    return best_schedule(problems, time_limit=limit, seed=seed, start=start, stop=stop, on_progress=report)


def _outcomes(ways: Sequence[Sequence[Problem]], time_limit: float, stop: Stop) -> list[Outcome | None]:
    """All of them together take no longer than the limit."""
    if not (problems := [problem for days in ways for problem in days]):
        return []
    workers = max(1, (os.cpu_count() or 1) - 1)
    each = time_limit / -(-len(set(problems)) // workers)
    solved = dict(zip(problems, solve_each(problems, time_limit=each, workers=workers, stop=stop), strict=True))
    finished = ((days, tuple(filter(None, map(solved.get, days)))) for days in ways)
    return [Outcome(BASE, tuple(days), results) if len(results) == len(days) else None for days, results in finished]
