"""What a workbook says of its plans, worked out before it is written. This is the only part of saving that solves."""

import time
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import product

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.explained import Explained
from acsp_gui.hub.days.planned_days import PlannedDays
from solver import Problem, Result
from solver.explain.answers import Answers, needs_work, work_out
from solver.explain.explanation import Explanation
from solver.explain.pattern_lists import PatternLists

WHAT_IF_SECONDS = 4.0
"""For all the what-ifs of one workbook together. The longer re-plans have what the quick figures leave of it.
Up to this much of the quick figures' time counts only half, or a real hub's freighters would get none."""
QUICK_SECONDS = 60.0
"""For the quick figures, which come first. A real hub's day needs a few; this only keeps a vast workbook saveable."""
_SECONDS_EACH = 0.5, 2.0
_DAYS_AT_A_TIME = 7
"""Each has lists of about 20 MB, which all its questions share."""

_Figures = list[tuple[Explanation, Answers]]
_Task = Callable[[Callable[[], bool], object], _Figures]
"""It takes a stop and somewhere to report, as every task of the solver's process does, and it pickles."""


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
        for question, answer in answers.items():
            if needs_work(plan.answers.get(question), answer.time_limit):
                plan.answers[question] = answer
        days.append(Explained(checked.problem(plan.day), plan.result, explanation, plan.answers))
    # One day of each kind settles the columns as well as all of them would.
    beside = tuple({day.features: day.problem for day in days}.values())
    shown = [(plan, replace(day, beside=beside)) for plan, day in zip(fit, days, strict=True)]
    return ExplainedDays(checked, plans, shown)


def _work_out_figures(
    known: Sequence[tuple[Problem, Result, Answers]],
    what_if_days: Collection[str] | None,
    stop: Callable[[], bool],
    report: object,
) -> _Figures:
    days = [Explained.of(*one) for one in known]
    work_out_what_ifs([day for day in days if what_if_days is None or day.problem.day in what_if_days], stop)
    return [(day.explanation, day.answers) for day in days]


def work_out_what_ifs(days: Sequence[Explained], stop: Callable[[], bool] = lambda: False) -> None:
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
    work(_SECONDS_EACH, WHAT_IF_SECONDS + min(time.monotonic() - started, WHAT_IF_SECONDS) / 2)
