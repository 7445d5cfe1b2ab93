"""Runs a study in the background, and keeps the last one."""

import time
from collections.abc import Sequence

from PySide6.QtCore import QObject, QTimer, Signal

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_loop import SolverSettings
from acsp_gui.window.foundation.jobs import Job, Jobs
from solver.study.design import Entrant, growing_problems
from solver.study.results import Study
from solver.study.running import run_study


class Studying(QObject):
    changed = Signal()
    progressed = Signal()

    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs = jobs
        self._job: Job | None = None
        self.study: Study | None = None
        self.checked: Checked | None = None
        """The data that the study ran on. None for the generated problems."""
        self.progress = 0, 1
        self._started = 0.0
        self._timer = QTimer(self, interval=250)
        self._timer.timeout.connect(self.progressed)

    @property
    def running(self) -> bool:
        return self._job is not None

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    def start(
        self,
        checked: Checked | None,
        days: Sequence[str],
        entrants: Sequence[Entrant],
        runs: int,
        settings: SolverSettings,
    ) -> None:
        def note(done: int, total: int) -> None:
            self.progress = done, total

        def work(job: Job) -> Study:
            generated = (problem for problem in growing_problems(settings.seed) if problem.day in days)
            problems = list(generated if checked is None else map(checked.problem, days))
            study = run_study(
                problems,
                entrants,
                runs,
                seed=settings.seed,
                time_limit=settings.time_limit,
                stop=job.is_stopped,
                on_progress=note,
            )
            _ = study.summaries  # Worked out here, and not on the window's thread.
            return study

        def take(study: Study) -> None:
            self.study, self.checked = study, checked
            self._finish()

        self.progress, self._started = (0, 1), time.perf_counter()
        self._job = self._jobs.start(work, take, self._fail)
        self._timer.start()
        self.changed.emit()

    def stop(self) -> None:
        if self._job is not None:
            self._job.stop()

    def _fail(self, error: Exception) -> bool:
        self._finish()
        return False

    def _finish(self) -> None:
        self._job = None
        self._timer.stop()
        self.changed.emit()
