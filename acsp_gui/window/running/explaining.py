"""Answers the what-ifs that are in view, in the background. It gives way to whatever is asked for next."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject, QTimer, Signal

from acsp_gui.hub.reports.explained import Explained
from acsp_gui.window.foundation.jobs import Job, Jobs
from acsp_gui.window.foundation.solver_process import SolverProcess
from acsp_gui.window.running.solver_tasks import answer_questions
from solver.explain.explanation import Question
from solver.explain.questions import needs_work, work_out
from solver.explain.what_if import Answer

_SECONDS_EACH = 0.0, 0.5, 10.0
"""Quick bounds first, so that one hard question does not keep the easy ones waiting."""


class Explaining(QObject):
    progressed = Signal()

    def __init__(
        self, jobs: Jobs, process: SolverProcess, on_error: Callable[[Exception], bool], parent: QObject
    ) -> None:
        super().__init__(parent)
        self._jobs, self._process, self._on_error = jobs, process, on_error
        self._job: Job | None = None
        self._asked: tuple[Explained, Sequence[Question]] | None = None
        self._timer = QTimer(self, interval=250)
        self._timer.timeout.connect(self.progressed)

    @property
    def running(self) -> bool:
        return self._job is not None

    def start(self, plan: Explained, questions: Sequence[Question]) -> None:
        if self._asked is not None and self._asked[0] is plan and self._asked[1] == questions:
            return
        self.stop()
        if not any(needs_work(plan.answers.get(question), _SECONDS_EACH[-1]) for question in questions):
            return

        def keep(seconds: float, found: tuple[Question, Answer]) -> None:
            question, answer = found
            if needs_work(plan.answers.get(question), seconds):
                plan.answers[question] = answer

        def work(job: Job) -> None:
            for seconds in _SECONDS_EACH:
                if job.is_stopped():
                    return
                asking = partial(work_out, plan.problem, plan.result, questions, seconds_each=seconds)
                task = partial(answer_questions, asking, plan.answers.copy())
                self._process.run(task, job.is_stopped, partial(keep, seconds))

        def finish(_: object) -> None:
            if job is self._job:
                self._job = None
                self._timer.stop()
                self.progressed.emit()

        def fail(error: Exception) -> bool:
            finish(error)
            return self._on_error(error)

        self._asked = plan, questions
        self._job = job = self._jobs.start(work, finish, fail)
        self._timer.start()

    def stop(self) -> None:
        """What has been answered is kept."""
        if self._job is not None:
            self._job.stop()
        self._job = self._asked = None
        self._timer.stop()
