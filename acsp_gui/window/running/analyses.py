"""Runs the What if page's questions and the Compare page's studies, and keeps their results while pages are rebuilt."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypedDict, TypeVar

from PySide6.QtCore import QObject

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_loop import SolverSettings
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.jobs import Activity, Job, Jobs
from solver import Progress
from solver.study.comparison import Entrant, Study, run_study
from solver.study.generator import growing_problems

T = TypeVar("T")


class Watch(TypedDict):
    """The arguments by which a run is stopped and followed."""

    stop: Callable[[], bool]
    on_progress: Callable[[int, int], None]


def _watch(job: Job) -> Watch:
    return Watch(stop=job.is_stopped, on_progress=job.note_progress)


@dataclass(frozen=True, eq=False)
class WhatIfResult(Generic[T]):
    found: T
    checked: Checked
    """The data that it was found for."""
    stopped: bool


class WhatIfRunner(Activity):
    """It keeps the last answer to each question, until another document is opened."""

    def __init__(self, document: Document, jobs: Jobs, parent: QObject) -> None:
        super().__init__(jobs, parent)
        self._document = document
        self.answers: dict[str, WhatIfResult[Any]] = {}
        self.question: str | None = None
        """The one that was last started."""
        self.points: list[Progress] = []
        """The curve of a question that draws one as it runs. The job's thread adds to it."""
        document.opened.connect(self._forget)

    def start(self, question: str, work: Callable[[Watch], object]) -> None:
        checked, self.question = self._document.checked, question

        def answer(job: Job) -> WhatIfResult[object]:
            return WhatIfResult(work(_watch(job)), checked, job.is_stopped())

        self.run(answer, lambda found: self.answers.update({question: found}))

    def _forget(self) -> None:
        self.answers.clear()
        self.changed.emit()


class StudyRunner(Activity):
    """It keeps the last study."""

    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(jobs, parent, any_document=True)
        self.study: Study | None = None
        self.checked: Checked | None = None
        """The data that the study ran on. None for the generated problems."""

    def start(
        self,
        checked: Checked | None,
        days: Sequence[str],
        entrants: Sequence[Entrant],
        runs: int,
        settings: SolverSettings,
    ) -> None:
        def work(job: Job) -> Study:
            generated = (problem for problem in growing_problems(settings.seed) if problem.day in days)
            problems = list(generated if checked is None else map(checked.problem, days))
            study = run_study(
                problems, entrants, runs, seed=settings.seed, time_limit=settings.time_limit, **_watch(job)
            )
            _ = study.summaries  # Worked out here, and not on the window's thread.
            return study

        def take(study: Study) -> None:
            self.study, self.checked = study, checked

        self.run(work, take)
