"""A run's clock, stop signal and curves, shared by every method."""

import time
from collections.abc import Callable

from solver.result import Progress


class Interrupted(Exception):
    """Unwinds a search that was told to stop, or ran out of time. `solve` catches it."""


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
        self.stopped = False
        self.cut_short = False
        """Whether one step ran out of its share of the time, so that the run may not repeat exactly."""

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._started

    @property
    def remaining(self) -> float:
        return self._time_limit - self.elapsed

    def should_stop(self) -> bool:
        """Once true, it stays true."""
        self.stopped = self.stopped or self.remaining <= 0 or (self._stop is not None and self._stop())
        return self.stopped

    def check(self) -> None:
        if self.should_stop():
            raise Interrupted

    def report(
        self,
        *,
        fraction: float,
        evaluations: int,
        best: float,
        mean: float | None = None,
        bound: float | None = None,
        left_behind_kg: int | None = None,
    ) -> None:
        """Add a point to the curves. The first is iteration 0."""
        elapsed = self.elapsed
        fraction = min(1.0, max(fraction, elapsed / self._time_limit if self._time_limit > 0 else 1.0))
        progress = Progress(elapsed, fraction, len(self.history), evaluations, best, mean, bound, left_behind_kg)
        self.history.append(progress)
        if self._on_progress is not None:
            self._on_progress(progress)
