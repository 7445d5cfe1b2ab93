"""The one runner of slow work. It owns the threads, the solver's processes, stopping, progress and errors.

    jobs.start(lambda job: job.in_solver(explain, problem, result), self._show, owner=self)

The work runs on a QThread of its own, and its result comes back on the window's thread, if it is still wanted.
"""

import gc
import threading
import time
from collections.abc import Callable
from functools import partial
from typing import Any, ParamSpec, TypeVar

from PySide6.QtCore import QObject, QThread, QTimer, Signal
from shiboken6 import isValid

from acsp_gui.window.foundation.solver_process import SolverProcesses, Task, plain_task

T = TypeVar("T")
Arguments = ParamSpec("Arguments")
OnError = Callable[[Exception], bool | None]
"""Returns whether it has dealt with the error. If not, the operator is shown it."""


def do_nothing(*_: object) -> None:
    return None


class ForeseenError(Exception):
    """Its text is for the operator."""


class Job(QThread):
    """One piece of work. The work is given it, to learn of a stop, to note progress and to reach the solver."""

    ended = Signal()
    """After its result or its error has been taken, or as soon as it is dropped."""

    def __init__(self, work: Callable[["Job"], Any], processes: SolverProcesses, *, any_document: bool) -> None:
        super().__init__()
        self._work, self._processes, self.any_document = work, processes, any_document
        self._stop = threading.Event()
        self.pending = True
        """Until its result is handed over or dropped."""
        self.progress = 0, 1
        self.result: Any = None
        self.error: Exception | None = None

    def stop(self) -> None:
        """The work is asked to end early, and what it then returns is still taken."""
        self._stop.set()

    def drop(self) -> None:
        """It is stopped, and its result is not wanted."""
        self.stop()
        if self.pending:
            self.pending = False
            self.ended.emit()

    def is_stopped(self) -> bool:
        return self._stop.is_set()

    def note_progress(self, done: int, total: int) -> None:
        self.progress = done, total

    def in_solver(self, function: Callable[Arguments, T], *given: Arguments.args, **named: Arguments.kwargs) -> T:
        """Call it in the solver's process. It, its arguments and its result must pickle, and it must not need Qt."""
        return self.follow_in_solver(partial(plain_task, partial(function, *given, **named)))

    def follow_in_solver(self, task: Task[T], on_report: Callable[[Any], None] = do_nothing) -> T:
        """The same for a task that can be stopped, and that reports as it goes."""
        return self._processes.run(task, self.is_stopped, on_report)

    def run(self) -> None:
        try:
            self.result = self._work(self)
        except Exception as error:
            self.error = error


class Jobs(QObject):
    failed = Signal(object)
    """An error that no one has dealt with."""
    announced = Signal(str)
    """Text for the status bar."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.processes = SolverProcesses()
        self._running: dict[Job, Callable[[], None]] = {}
        """Each with what hands its result over."""
        self._collector = QTimer(self, interval=100)
        self._collector.timeout.connect(lambda: gc.collect(1))
        self._closed = False

    @property
    def idle(self) -> bool:
        return not self._running

    def start(
        self,
        work: Callable[[Job], T],
        on_done: Callable[[T], object] = do_nothing,
        on_error: OnError = do_nothing,
        *,
        owner: QObject | None = None,
        any_document: bool = False,
        status: str = "",
    ) -> Job:
        """The result is dropped if `owner` has been deleted by then, or if another document has been opened, unless
        it is for `any_document`. The `status` stands in the status bar meanwhile."""
        job = Job(work, self.processes, any_document=any_document)

        def hand_over() -> None:
            if status:
                self.announced.emit("")
            pending, job.pending = job.pending, False
            wanted = pending and (owner is None or isValid(owner))
            if job.error is None:
                if wanted:
                    on_done(job.result)
            elif not (wanted and on_error(job.error)):
                self.failed.emit(job.error)
            if pending:
                job.ended.emit()

        if not self._closed:
            # A collection on a worker's thread could destroy a widget there, which crashes Qt.
            gc.disable()
            self._collector.start()
            self._running[job] = hand_over
            if status:
                self.announced.emit(status)
            job.finished.connect(self._deliver)
            job.start()
        return job

    def leave_document(self) -> None:
        """Work that was begun for one document is never applied to the next."""
        for job in [job for job in self._running if not job.any_document]:
            job.drop()

    def shut_down(self) -> None:
        """Stop everything and wait for it. Writing ignores a stop, so no file is left half done."""
        self._closed = True
        for job in self._running:
            job.stop()
        self.processes.close()
        for job in self._running:
            job.wait()
        self._running.clear()
        self._rest()

    def _deliver(self) -> None:
        job = self.sender()
        if not isinstance(job, Job) or job not in self._running:
            return
        job.wait()
        hand_over = self._running.pop(job)
        if not self._running:
            self._rest()
        hand_over()

    def _rest(self) -> None:
        self._collector.stop()
        gc.enable()


class Activity(QObject):
    """Work that is watched while it runs, one job at a time. Starting another drops the one before."""

    changed = Signal()
    """A job has started or ended."""
    progressed = Signal()
    """On a timer, while a job runs."""

    def __init__(self, jobs: Jobs, parent: QObject, *, interval: int = 250, any_document: bool = False) -> None:
        super().__init__(parent)
        self._jobs, self._any_document = jobs, any_document
        self._job: Job | None = None
        self._started = 0.0
        self._timer = QTimer(self, interval=interval)
        self._timer.timeout.connect(self.progressed)

    @property
    def running(self) -> bool:
        return self._job is not None and self._job.pending

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    @property
    def progress(self) -> tuple[int, int]:
        """What is done, and of how much."""
        return (0, 1) if self._job is None else self._job.progress

    def run(self, work: Callable[[Job], T], on_done: Callable[[T], object], on_error: OnError = do_nothing) -> None:
        self.drop()
        self._started = time.perf_counter()
        self._job = self._jobs.start(work, on_done, on_error, owner=self, any_document=self._any_document)
        self._job.ended.connect(self._end)
        self._timer.start()
        self.changed.emit()

    def stop(self) -> None:
        if self._job is not None:
            self._job.stop()

    def drop(self) -> None:
        if self._job is not None:
            self._job.drop()

    def _end(self) -> None:
        if not self.running:  # Taking a result may have started the next job.
            self._job = None
            self._timer.stop()
            self.changed.emit()
