"""Answers the what-ifs that are in view, in the background. It gives way to whatever is asked for next."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject

from acsp_gui.hub.days.explained import Explained
from acsp_gui.hub.reports.answering import answer_questions
from acsp_gui.window.foundation.jobs import Activity, Job, Jobs
from solver.explain.answers import Answer
from solver.explain.explanation import PlanQuestion
from solver.explain.questions import needs_work, work_out

_SECONDS_EACH = 0.0, 0.5, 10.0
"""Quick bounds first, so that one hard question does not keep the easy ones waiting."""


class Explaining(Activity):
    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(jobs, parent)
        self._asked: tuple[Explained, Sequence[PlanQuestion]] | None = None

    def start(self, plan: Explained, questions: Sequence[PlanQuestion]) -> None:
        if self._asked is not None and self._asked[0] is plan and self._asked[1] == questions:
            return
        self.stop()
        if not any(needs_work(plan.answers.get(question), _SECONDS_EACH[-1]) for question in questions):
            return

        def keep(seconds: float, found: tuple[PlanQuestion, Answer]) -> None:
            question, answer = found
            if needs_work(plan.answers.get(question), seconds):
                plan.answers[question] = answer

        def work(job: Job) -> None:
            for seconds in _SECONDS_EACH:
                if job.is_stopped():
                    return
                asking = partial(work_out, plan.problem, plan.result, questions, seconds_each=seconds)
                task = partial(answer_questions, asking, plan.answers.copy())
                job.follow_in_solver(task, partial(keep, seconds))

        def fail(error: Exception) -> bool:
            self.progressed.emit()
            return False

        self._asked = plan, questions
        self.run(work, lambda _: self.progressed.emit(), fail)

    def stop(self) -> None:
        """What has been answered is kept."""
        self._asked = None
        self.drop()
