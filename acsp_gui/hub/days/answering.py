"""Answers what-ifs in passes: for the plan in view, each as soon as it comes, and for a workbook before it is written.

That is the only part of saving that solves.
"""

import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import product
from typing import Any

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan, Explained
from acsp_gui.hub.days.plan_list import PlannedDays
from solver import Problem, Result
from solver.explain.answers import Answer, Answers, needs_work, work_out
from solver.explain.explanation import Explanation, PlanQuestion
from solver.explain.pattern_lists import PatternLists
from solver.study.pool import Stop

_PASSES_IN_VIEW = 0.0, 0.5, 10.0
"""Seconds for each question. Quick figures first, so that one hard question does not keep the easy ones waiting."""
WHAT_IF_SECONDS = 4.0
"""For all the what-ifs of one workbook together. The longer re-plans have what the quick figures leave of it.
Up to this much of the quick figures' time counts only half, or a real hub's freighters would get none."""
QUICK_SECONDS = 60.0
"""For the quick figures, which come first. A real hub's day needs a few; this only keeps a vast workbook saveable."""
_PASSES_IN_A_SAVE = 0.5, 2.0
_DAYS_AT_A_TIME = 7
"""Each has lists of about 20 MB, which all its questions share."""

_Figures = list[tuple[Explanation, Answers]]
_Task = Callable[[Stop, object], _Figures]
"""It takes a stop and somewhere to report, as every task of the solver's process does, and it pickles."""


def has_open_questions(plan: Explained, questions: Sequence[PlanQuestion]) -> bool:
    return any(needs_work(plan.answers.get(question), _PASSES_IN_VIEW[-1]) for question in questions)


def answer_questions(
    plan: Explained,
    questions: Sequence[PlanQuestion],
    stop: Stop,
    follow: Callable[[Any, Callable[[Any], None]], object],
) -> None:
    """`follow` has a task carried out, perhaps in another process, and passes on what it reports."""
    if not stop():
        keep = partial(_keep, plan.answers)
        follow(partial(_report_answers, plan.problem, plan.result, questions, plan.answers.copy()), keep)


def _keep(answers: Answers, found: tuple[PlanQuestion, Answer]) -> None:
    """Unless one as good has come meanwhile."""
    question, answer = found
    if needs_work(answers.get(question), answer.time_limit):
        answers[question] = answer


def _report_answers(
    problem: Problem,
    result: Result,
    questions: Sequence[PlanQuestion],
    known: Answers,
    stop: Stop,
    report: Callable[[tuple[PlanQuestion, Answer]], None],
) -> None:
    class Reported(Answers):
        def __setitem__(self, question: PlanQuestion, answer: Answer) -> None:
            super().__setitem__(question, answer)
            report((question, answer))

    answers, lists = Reported(known), PatternLists(problem, result.plan)
    for seconds in _PASSES_IN_VIEW:
        work_out(problem, result, questions, answers, seconds_each=seconds, stop=stop, lists=lists)


@dataclass(frozen=True)
class ExplainedDays:
    """Data with its plans. One that is out of date or breaks a rule is a draft: kept, but not to be acted on."""

    checked: Checked
    plans: Sequence[DayPlan]
    shown: Sequence[tuple[DayPlan, Explained]]

    @property
    def drafts(self) -> list[DayPlan]:
        days = {plan.day for plan, _ in self.shown}
        return [plan for plan in self.plans if plan.day not in days]


def explain_days(
    checked: Checked,
    plans: Sequence[DayPlan],
    *,
    what_if_days: Collection[str] | None = None,
    run: Callable[[_Task], _Figures] = lambda task: task(lambda: False, None),
) -> ExplainedDays:
    """All the solving is in one task, which `run` may hand to another process. Each plan keeps its new answers."""
    fit = PlannedDays(checked, plans).fit_to_export
    known = [(checked.problem(plan.day), plan.result, plan.answers.copy()) for plan in fit]
    figures = run(partial(_work_out_figures, known, what_if_days)) if fit else []
    days = []
    for plan, (explanation, answers) in zip(fit, figures, strict=True):
        for found in answers.items():
            _keep(plan.answers, found)
        days.append(Explained(checked.problem(plan.day), plan.result, explanation, plan.answers))
    # One day of each kind settles the columns as well as all of them would.
    beside = tuple({day.features: day.problem for day in days}.values())
    shown = [(plan, replace(day, beside=beside)) for plan, day in zip(fit, days, strict=True)]
    return ExplainedDays(checked, plans, shown)


def _work_out_figures(
    known: Sequence[tuple[Problem, Result, Answers]],
    what_if_days: Collection[str] | None,
    stop: Stop,
    report: object,
) -> _Figures:
    days = [Explained.of(*one) for one in known]
    work_out_what_ifs([day for day in days if what_if_days is None or day.problem.day in what_if_days], stop)
    return [(day.explanation, day.answers) for day in days]


def work_out_what_ifs(days: Sequence[Explained], stop: Stop = lambda: False) -> None:
    """Every question gets a quick try before any gets more time, and the routes come last."""
    asked = [(at, plan.explanation.freighter_questions) for at, plan in enumerate(days)]
    asked += [(at, plan.explanation.lot_questions) for at, plan in enumerate(days)]
    asked += [(at, plan.explanation.route_questions) for at, plan in enumerate(days)]
    # What has had its time once is not tried again, so that saving again is quick.
    asked = [(at, questions) for at, questions in asked if not days[at].answers.keys() >= set(questions)]
    asked.sort(key=lambda one: one[0] // _DAYS_AT_A_TIME)
    lists_of = lru_cache(_DAYS_AT_A_TIME)(lambda at: PatternLists(days[at].problem, days[at].result.plan))
    started = time.monotonic()

    def work(passes: Sequence[float], allowed: float) -> None:
        for seconds, (at, questions) in product(passes, asked):
            work_out(
                days[at].problem,
                days[at].result,
                questions,
                days[at].answers,
                seconds_each=seconds,
                stop=lambda: stop() or time.monotonic() >= started + allowed,
                lists=lists_of(at),
            )

    work([0.0], QUICK_SECONDS)
    work(_PASSES_IN_A_SAVE, WHAT_IF_SECONDS + min(time.monotonic() - started, WHAT_IF_SECONDS) / 2)
