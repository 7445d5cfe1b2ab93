"""The process that does a job's heavy work, so that the solver and the window do not fight for one interpreter."""

import ctypes
import multiprocessing
import threading
import traceback
import warnings
from collections.abc import Callable
from contextlib import suppress
from enum import Enum, auto
from typing import Any, TypeVar

from solver.study.pool import ChildProcess, Stop, follow_parent

T = TypeVar("T")
Task = Callable[[Stop, Callable[[Any], None]], T]
"""It is told when to stop, and reports as it goes. The task, its reports and its result must all pickle."""


class SolverEndedError(Exception):
    """The process ended in the middle of a task."""


class _Said(Enum):
    REPORT = auto()
    WARNING = auto()
    RESULT = auto()
    ERROR = auto()


class SolverProcess:
    """It takes one task at a time. Until it is started, tasks run on the thread that asks."""

    def __init__(self) -> None:
        self._turn = threading.Lock()
        self._child: _Child | None = None

    @property
    def pid(self) -> int | None:
        return None if self._child is None else self._child.process.pid

    def start(self) -> None:
        with self._turn:
            self._replace_child()

    def close(self) -> None:
        with self._turn:
            self._end_child()

    def run(self, task: Task[T], stop: Stop, on_report: Callable[[Any], None] = lambda report: None) -> T:
        """It waits for the task, so it belongs in a job. The task's errors and warnings are raised here."""
        with self._turn:
            if self._child is not None and not self._child.process.is_alive():
                self._replace_child()
            if self._child is not None:
                try:
                    said, content = self._child.carry_out(task, stop, on_report)
                except Exception:
                    # It is dead, or still busy with a task that nobody listens to.
                    self._replace_child()
                    raise
                if said is _Said.ERROR:
                    error, trace = content
                    raise error from RuntimeError(f"In the solver's process:\n{trace}")
                result: T = content
                return result
        return task(stop, on_report)

    def _replace_child(self) -> None:
        self._end_child()
        # Where the system refuses a new process, a plan from a slower window is better than none.
        with suppress(OSError):
            self._child = _Child()

    def _end_child(self) -> None:
        child, self._child = self._child, None
        if child is not None:
            child.end()


class _Child:
    def __init__(self) -> None:
        # Forking a process that has Qt's threads is unsafe, and Windows can only spawn.
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        # An Event has a lock, which a process could die holding.
        self._stopping = context.RawValue(ctypes.c_bool, False)
        self.process = ChildProcess(target=_serve, args=(theirs, self._stopping), name="solver", daemon=True)
        with theirs:
            self.process.start()

    def carry_out(self, task: Task[Any], stop: Stop, on_report: Callable[[Any], None]) -> tuple[_Said, Any]:
        try:
            self._stopping.value = stop()
            self._pipe.send(task)
            while True:
                if stop():
                    self._stopping.value = True
                if not self._pipe.poll(0.02):
                    continue
                said, content = self._pipe.recv()
                if said is _Said.REPORT:
                    on_report(content)
                elif said is _Said.WARNING:
                    warnings.warn_explicit(*content)
                else:
                    return said, content
        except (EOFError, OSError) as error:
            raise SolverEndedError from error

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self._pipe.close()


def _serve(pipe: Any, stopping: ctypes.c_bool) -> None:
    follow_parent()

    def pass_on(message: Warning | str, category: type[Warning], filename: str, lineno: int, *_: object) -> None:
        pipe.send((_Said.WARNING, (str(message), category, filename, lineno)))

    warnings.showwarning = pass_on  # type: ignore[assignment]
    with suppress(EOFError, OSError):  # The window has gone.
        while True:
            task = pipe.recv()
            try:
                result = task(lambda: stopping.value, lambda report: pipe.send((_Said.REPORT, report)))
                pipe.send((_Said.RESULT, result))
            except Exception as error:
                pipe.send((_Said.ERROR, (error, traceback.format_exc())))
