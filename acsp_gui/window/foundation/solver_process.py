"""The processes that do a job's heavy work, so that the solver and the window do not fight for one interpreter."""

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

_SECONDS_TO_WAIT = 0.3
"""For a busy process, before another is started. One that has just been told to stop is soon free."""
_MOST_IDLE = 2


def plain_task(call: Callable[[], T], stop: Stop, report: object) -> T:
    return call()


class SolverEndedError(Exception):
    """The process ended in the middle of a task."""


class _Said(Enum):
    REPORT = auto()
    WARNING = auto()
    RESULT = auto()
    ERROR = auto()


class SolverProcesses:
    """Each takes one task at a time. There is one until two tasks meet, so a short task never waits for a long one.

    Until the first is started, tasks run on the thread that asks.
    """

    def __init__(self) -> None:
        self._change = threading.Condition()
        self._idle: list[_Child] = []
        self._busy: set[_Child] = set()
        self._started = self._closed = False

    def start(self) -> None:
        with self._change:
            self._started = True
            self._add_child()

    def close(self) -> None:
        """A task that is under way, or is asked for later, ends with SolverEndedError."""
        with self._change:
            self._closed = True
            for child in self._busy:
                child.process.kill()
            while self._idle:
                self._idle.pop().end()

    def run(self, task: Task[T], stop: Stop, on_report: Callable[[Any], None] = lambda report: None) -> T:
        """It waits for the task, so it belongs in a job. The task's errors and warnings are raised here."""
        if (child := self._take_child()) is None:
            return task(stop, on_report)
        try:
            said, content = child.carry_out(task, stop, on_report)
        except Exception:
            # It is dead, or still busy with a task that nobody listens to.
            self._give_back(child, sound=False)
            raise
        self._give_back(child, sound=True)
        if said is _Said.ERROR:
            error, trace = content
            raise error from RuntimeError(f"In the solver's process:\n{trace}")
        result: T = content
        return result

    def _take_child(self) -> "_Child | None":
        with self._change:
            if not self._started:
                return None
            self._change.wait_for(lambda: self._idle or not self._busy, _SECONDS_TO_WAIT)
            if self._closed:
                raise SolverEndedError
            while self._idle and not self._idle[-1].process.is_alive():
                self._idle.pop().end()
            self._add_child()
            if not self._idle:
                return None
            # The one last used still holds what it prepared for the plan in view.
            self._busy.add(child := self._idle.pop())
            return child

    def _give_back(self, child: "_Child", *, sound: bool) -> None:
        with self._change:
            self._busy.remove(child)
            if sound and not self._closed and len(self._idle) < _MOST_IDLE:
                self._idle.append(child)
            else:
                child.end()
                self._add_child()
            self._change.notify()

    def _add_child(self) -> None:
        """Unless one is idle."""
        if not (self._idle or self._closed):
            # Where the system refuses a new process, a plan from a slower window is better than none.
            with suppress(OSError):
                self._idle.append(_Child())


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
