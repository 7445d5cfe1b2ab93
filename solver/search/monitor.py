"""A run's clock, stop signal and curves, shared by every method."""

import time
from collections.abc import Callable
from typing import Any

from solver.model.result import Progress
from solver.model.stopping import Checkpoint, Interrupted

# How many seconds after a stop each step may go on. What is left of one second is for loading and costing the plan.
GREEDY_GRACE, SET_UP_GRACE, TIE_GRACE = 0.15, 0.25, 0.3


class Monitor:
    def __init__(
        self,
        time_limit: float = float("inf"),
        stop: Callable[[], bool] | None = None,
        on_progress: Callable[[Progress], None] | None = None,
    ) -> None:
        self._started = time.perf_counter()
        self._time_limit = time_limit
        self._stop = stop
        self._on_progress = on_progress
        self.history: list[Progress] = []
        self._stopped_at: float | None = None
        self.on_check: Callable[[], None] | None = None
        self.cut_short = False
        """Whether one step ran out of its share of the time, so that the run may not repeat exactly."""

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    @property
    def remaining(self) -> float:
        return self._time_limit - self.elapsed

    @property
    def stopped(self) -> bool:
        return self._stopped_at is not None

    def should_stop(self) -> bool:
        """Once true, it stays true."""
        if not self.stopped and (self.remaining <= 0 or (self._stop is not None and self._stop())):
            self._stopped_at = self.elapsed
        return self.stopped

    def is_overdue(self, grace: float) -> bool:
        return self.should_stop() and self.elapsed - (self._stopped_at or 0.0) >= grace

    def allowing(self, grace: float) -> Checkpoint:
        """A checkpoint for work that a stopped run still needs, which may go on for so many seconds after the stop."""

        def check() -> None:
            if self.is_overdue(grace):
                raise Interrupted

        return check

    def silenced(self) -> "Monitor":
        """With the same clock and stop signal, for a side search whose costs are not the run's."""
        other = Monitor(self._time_limit, self.should_stop)
        other._started = self._started
        return other

    def check(self) -> None:
        if self.should_stop():
            raise Interrupted
        if self.on_check is not None:
            self.on_check()

    def report(self, fraction: float, **figures: Any) -> None:
        """Add a point to the curves, with these fields of `Progress`. The first is iteration 0."""
        elapsed = self.elapsed
        fraction = min(1.0, max(fraction, elapsed / self._time_limit if self._time_limit > 0 else 1.0))
        progress = Progress(elapsed, fraction, len(self.history), **figures)
        self.history.append(progress)
        if self._on_progress is not None:
            self._on_progress(progress)
