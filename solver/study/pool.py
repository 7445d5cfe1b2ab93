"""The process pool that every repeated run uses."""

import ctypes
import multiprocessing
import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from multiprocessing import resource_tracker
from multiprocessing.context import SpawnContext, SpawnProcess
from multiprocessing.synchronize import Event
from typing import Any, TypeVar

Shared = TypeVar("Shared")
Task = TypeVar("Task")
Outcome = TypeVar("Outcome")
Stop = Callable[[], bool]

_MOST_WORKERS = 61
"""Windows can wait on no more."""


class ChildProcess(SpawnProcess):
    """Deaf to Ctrl+C from its first instruction, long before it can call `follow_parent`: it inherits that."""

    def start(self) -> None:
        if sys.platform == "win32":
            ignore_ctrl_c = ctypes.windll.kernel32.SetConsoleCtrlHandler
            ignore_ctrl_c(None, True)
            try:
                super().start()
            finally:
                ignore_ctrl_c(None, False)
        else:
            resource_tracker.ensure_running()  # Starting it would lift the block.
            before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
            try:
                super().start()
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, before)


class _Context(SpawnContext):
    """Forking a process that has Qt's threads is unsafe, and Windows can only spawn."""

    Process = ChildProcess


def in_pool(
    work: Callable[[Shared, Task, Stop], Outcome | None],
    shared: Shared,
    tasks: Sequence[Task],
    workers: int | None,
    stop: Stop,
) -> Iterator[tuple[int, Outcome]]:
    """Each finished task's place and outcome. They start in order, and `work` returns None for one that is stopped."""
    context = _Context()
    stopping = context.Event()
    # As arguments, these would hold up each start until the worker had loaded. On Windows we miss a Ctrl+C meanwhile.
    pickled = pickle.dumps((work, shared))
    job = context.RawArray(ctypes.c_char, len(pickled))
    job.raw = pickled
    workers = max(1, min(workers or os.cpu_count() or 1, len(tasks), _MOST_WORKERS))
    with ProcessPoolExecutor(workers, context, _start_worker, (job, stopping)) as pool:
        waiting = list(enumerate(tasks))[::-1]
        running: dict[Future[Outcome | None], int] = {}
        try:
            while running or waiting:
                if stop():
                    stopping.set()
                    waiting.clear()
                while waiting and len(running) < 2 * workers:
                    index, task = waiting.pop()
                    running[pool.submit(_run, task)] = index
                for future in wait(running, 0.05, FIRST_COMPLETED).done:
                    index = running.pop(future)
                    if (outcome := future.result()) is not None:
                        yield index, outcome
        finally:
            stopping.set()


_worker: tuple[Callable[[Any, Any, Stop], Any], Any, Event]


def _start_worker(job: "ctypes.Array[ctypes.c_char]", stopping: Event) -> None:
    global _worker
    follow_parent()
    work, shared = pickle.loads(job.raw)
    _worker = work, shared, stopping


def follow_parent() -> None:
    """For a child process: it ends when its parent does, and leaves Ctrl+C, which reaches them both, to the parent."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        os._exit(1)


def _run(task: object) -> Any:
    work, shared, stopping = _worker
    return None if stopping.is_set() else work(shared, task, stopping.is_set)
