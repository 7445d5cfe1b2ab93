"""A day's run while it goes on: its curves, its best plan so far, and what is proven about that plan."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

from acsp_gui.hub.days.day_loop import DayRun, SolverSettings
from acsp_gui.hub.days.day_plan import DayPlan, Explained
from acsp_gui.hub.days.plan_list import ListedPlan
from solver import Plan, Problem, Progress, Result, assess
from solver.explain.explanation import Explanation
from solver.explain.summaries import explain
from solver.study.pool import Stop

_MOST_ROUTES_PREVIEWED = 200
"""Explaining a preview of a larger day would take longer than solving it."""
_SECONDS_BEFORE_OFFER = 1.0
"""So that a quick day flashes no offer, and a double click does not accept the next day too."""


class _Preview(NamedTuple):
    result: Result
    explanation: Explanation


@dataclass
class LiveRun:
    """The solver's thread adds the points and the preview."""

    day: str
    method: str
    fingerprint: str
    points: list[Progress] = field(default_factory=list)
    preview: ListedPlan | None = None
    accepted: Result | None = None
    started: float = field(default_factory=time.monotonic)

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started

    @property
    def on_offer(self) -> bool:
        return self.seconds >= _SECONDS_BEFORE_OFFER and self.preview is not None and self.accepted is None

    def solve(
        self, run: DayRun, settings: SolverSettings, follow: Callable[[Any, Callable[[Any], None]], Result]
    ) -> Result:
        """`follow` has a task carried out, perhaps in another process, and passes on what it reports."""

        def note(report: Progress | _Preview) -> None:
            if isinstance(report, _Preview):
                plan = DayPlan(self.day, report.result, self.fingerprint)
                self.preview = ListedPlan(plan, Explained(run.problem, report.result, report.explanation, plan.answers))
            else:
                self.points.append(report)

        return self._outcome(follow(partial(_plan_day, run.solver(settings), run.problem, run.method), note))

    def standing(self, shown: ListedPlan) -> Result:
        """The plan with the latest bound. That holds for it only if no plan could strand less."""
        if not self.points:
            return shown.result
        least, bound = self.points[-1].least_shortfall, self.points[-1].bound
        beyond_help = all(left.proven for left in shown.explained.explanation.stranded)
        if not beyond_help and least != shown.result.assessment.shortfall:
            return shown.result
        return replace(
            shown.result,
            lower_bound=None if bound is None else min(bound, shown.result.total_cost),
            shortfall_proven=True,
        )

    def _outcome(self, result: Result) -> Result:
        """A stopped run may load its last plan in haste. What the operator accepted is then the better one."""
        accepted = self.accepted
        if accepted is None or result.status == "optimal" or result.assessment.rank <= accepted.assessment.rank:
            return result
        return replace(accepted, seed=result.seed, seconds=result.seconds, stopped=True, history=result.history)


def _plan_day(
    solve: Callable[..., Result],
    problem: Problem,
    method: str,
    stop: Stop,
    report: Callable[[Progress | _Preview], None],
) -> Result:
    def preview(plan: Plan) -> None:
        result = Result(plan, assess(problem, plan), method)
        report(_Preview(result, explain(problem, result)))

    on_plan = preview if len(problem.routes) <= _MOST_ROUTES_PREVIEWED else None
    return solve(stop=stop, on_progress=report, on_plan=on_plan)
