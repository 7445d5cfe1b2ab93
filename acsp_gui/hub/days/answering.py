"""Answers what-ifs about one plan, in passes, and keeps each answer as soon as it comes."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from acsp_gui.hub.days.explained import Explained
from solver import Problem, Result
from solver.explain.answers import Answer, Answers, needs_work, work_out
from solver.explain.explanation import PlanQuestion
from solver.explain.pattern_lists import PatternLists
from solver.study.pool import Stop

_SECONDS_EACH = 0.0, 0.5, 10.0
"""Quick bounds first, so that one hard question does not keep the easy ones waiting."""


def has_open_questions(plan: Explained, questions: Sequence[PlanQuestion]) -> bool:
    return any(needs_work(plan.answers.get(question), _SECONDS_EACH[-1]) for question in questions)


def answer_questions(
    plan: Explained,
    questions: Sequence[PlanQuestion],
    stop: Stop,
    follow: Callable[[Any, Callable[[Any], None]], object],
) -> None:
    """`follow` has a task carried out, perhaps in another process, and passes on what it reports."""

    def keep(found: tuple[PlanQuestion, Answer]) -> None:
        question, answer = found
        if needs_work(plan.answers.get(question), answer.time_limit):
            plan.answers[question] = answer

    if not stop():
        follow(partial(_report_answers, plan.problem, plan.result, questions, plan.answers.copy()), keep)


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
    for seconds in _SECONDS_EACH:
        work_out(problem, result, questions, answers, seconds_each=seconds, stop=stop, lists=lists)
