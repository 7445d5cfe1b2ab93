"""Runs the What if page's questions in the background, one at a time, and keeps the last answer to each."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypedDict, TypeVar

from PySide6.QtCore import QObject

from acsp_gui.hub.days.checked import Checked
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.jobs import Activity, Job, Jobs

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


class Supposing(Activity):
    def __init__(self, document: Document, jobs: Jobs, parent: QObject) -> None:
        super().__init__(jobs, parent)
        self._document = document
        self.answers: dict[str, Answer[Any]] = {}
        self.question: str | None = None
        """The one that was last started."""
        document.opened.connect(self._forget)

    def start(self, question: str, work: Callable[[Watch], object]) -> None:
        checked, self.question = self._document.checked, question

        def answer(job: Job) -> Answer[object]:
            return Answer(work(Watch(stop=job.is_stopped, on_progress=job.note_progress)), checked, job.is_stopped())

        self.run(answer, lambda found: self.answers.update({question: found}))

    def _forget(self) -> None:
        self.answers.clear()
        self.changed.emit()
