"""What the solver's process is asked to do. It imports this file, so there is no Qt here."""

from collections.abc import Callable
from typing import NamedTuple

from solver import Plan, Problem, Progress, Result, assess
from solver.explain.answers import Answer
from solver.explain.explanation import Explanation, PlanQuestion
from solver.explain.questions import Answers
from solver.explain.summaries import explain
from solver.study.pool import Stop

_MOST_ROUTES_PREVIEWED = 200
"""Explaining a preview of a larger day would take longer than solving it."""


class Preview(NamedTuple):
    result: Result
    explanation: Explanation


def plan_day(
    solve: Callable[..., Result],
    problem: Problem,
    method: str,
    stop: Stop,
    report: Callable[[Progress | Preview], None],
) -> Result:
    def preview(plan: Plan) -> None:
        result = Result(plan, assess(problem, plan), method)
        report(Preview(result, explain(problem, result)))

    on_plan = preview if len(problem.routes) <= _MOST_ROUTES_PREVIEWED else None
    return solve(stop=stop, on_progress=report, on_plan=on_plan)


def answer_questions(
    work_out: Callable[..., None], known: Answers, stop: Stop, report: Callable[[tuple[PlanQuestion, Answer]], None]
) -> None:
    class Reported(Answers):
        def __setitem__(self, question: PlanQuestion, answer: Answer) -> None:
            super().__setitem__(question, answer)
            report((question, answer))

    work_out(Reported(known), stop=stop)
