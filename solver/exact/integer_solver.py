"""HiGHS's integer solver, run so that Stop never waits for it."""

import threading
import time
from collections.abc import Callable
from queue import Empty, SimpleQueue
from typing import Any

import numpy as np
from highspy import HighsModelStatus, kSolutionStatusFeasible

from solver.model.arrays import Floats
from solver.search.monitor import Monitor

_THREAD_NAME = "HiGHS"
_SOUND_ENDINGS = HighsModelStatus.kOptimal, HighsModelStatus.kTimeLimit, HighsModelStatus.kSolutionLimit
"""The last is out of nodes. Any other ending is numerical trouble, and proves nothing."""


def minimise(
    model: Any,
    monitor: Monitor,
    seconds: float,
    on_solution: Callable[[Floats], object],
    on_bound: Callable[[float], object],
) -> float:
    """Solve a model known to be feasible, and return the bound reached.

    HiGHS can go seconds without looking up. So it gets a thread of its own, which a stopped run leaves to end by
    itself. The callbacks run on the calling thread.
    """
    events: SimpleQueue[Floats | None] = SimpleQueue()
    abandoned = threading.Event()
    bound = -np.inf

    def look_up(event: Any) -> None:
        nonlocal bound
        if np.isfinite(event.data_out.mip_dual_bound):
            bound = event.data_out.mip_dual_bound
        if abandoned.is_set():
            event.interrupt()

    def run() -> None:
        try:
            model.run()
        finally:
            events.put(None)

    model.setOptionValue("time_limit", max(0.01, min(seconds, monitor.remaining, 1e9)))
    model.cbMipInterrupt.subscribe(look_up)
    model.cbMipImprovingSolution.subscribe(lambda event: events.put(np.array(event.data_out.mip_solution)))
    thread = threading.Thread(target=run, name=_THREAD_NAME)
    thread.start()
    try:
        reported = time.perf_counter()
        while True:
            monitor.check()
            if time.perf_counter() - reported > 0.25:
                reported = time.perf_counter()
                on_bound(bound)
            try:
                solution = events.get(timeout=0.02)
            except Empty:
                continue
            if solution is None:
                break
            on_solution(solution)
    finally:
        abandoned.set()
    thread.join()
    model.clearCallbacks()
    status, info = model.getModelStatus(), model.getInfo()
    if info.primal_solution_status == kSolutionStatusFeasible:
        on_solution(np.array(model.getSolution().col_value))
    monitor.cut_short |= status == HighsModelStatus.kTimeLimit
    return float(info.mip_dual_bound) if status in _SOUND_ENDINGS else -np.inf


def abandoned_threads() -> list[threading.Thread]:
    """Threads of stopped runs that HiGHS has not yet left."""
    return [thread for thread in threading.enumerate() if thread.name == _THREAD_NAME]
