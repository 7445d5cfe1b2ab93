"""Runs the What if page's questions in the background, one at a time, and keeps the last answer to each."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypedDict, TypeVar

from PySide6.QtCore import QObject, QTimer, Signal

from acsp_gui.hub.checking.findings import InputError
from acsp_gui.hub.days.checked import Checked
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.jobs import Job, Jobs

T = TypeVar("T")


class Watch(TypedDict):
    """The arguments by which a run is stopped and followed."""

    stop: Callable[[], bool]
    on_progress: Callable[[int, int], None]


@dataclass(frozen=True, eq=False)
class Answer(Generic[T]):
    found: T
    checked: Checked
    """The data that it was found for."""
    stopped: bool


class Supposing(QObject):
    changed = Signal()
    progressed = Signal()
    refused = Signal(str)

    def __init__(self, document: Document, jobs: Jobs, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._jobs = document, jobs
        self._job: Job | None = None
        self.answers: dict[str, Answer[Any]] = {}
        self.question: str | None = None
        """The one that is running."""
        self.progress = 0, 1
        self._started = 0.0
        self._timer = QTimer(self, interval=250)
        self._timer.timeout.connect(self.progressed)
        document.opened.connect(self._forget)

    @property
    def running(self) -> bool:
        return self._job is not None

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    def start(self, question: str, work: Callable[[Watch], object]) -> None:
        checked, opening = self._document.checked, self._document.opening

        def note(done: int, total: int) -> None:
            self.progress = done, total

        def run(job: Job) -> Answer[object]:
            return Answer(work(Watch(stop=job.is_stopped, on_progress=note)), checked, job.is_stopped())

        def take(answer: Answer[object]) -> None:
            if opening == self._document.opening:
                self.answers[question] = answer
            self._finish()

        def fail(error: Exception) -> bool:
            self._finish()
            if isinstance(error, InputError):
                self.refused.emit(str(error))
            return isinstance(error, InputError)

        self.question, self.progress, self._started = question, (0, 1), time.perf_counter()
        self._job = self._jobs.start(run, take, fail)
        self._timer.start()
        self.changed.emit()

    def stop(self) -> None:
        if self._job is not None:
            self._job.stop()

    def _forget(self) -> None:
        self.stop()
        self.answers.clear()
        self.changed.emit()

    def _finish(self) -> None:
        self._job = self.question = None
        self._timer.stop()
        self.changed.emit()
