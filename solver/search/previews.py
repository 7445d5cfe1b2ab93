"""Shows a run's best plan as it improves: the first at once, and then only so often, as loading one takes time."""

from collections.abc import Callable

from solver.loading.fast.fast_loader import FastLoader
from solver.loading.loader import Allocation, Loader
from solver.model.plan import Plan
from solver.search.monitor import Monitor

_SECONDS_BETWEEN = 0.5, 2.0
"""The wait is as long as the run so far, within these."""
_FAST_PATH_SECONDS, _GENERAL_SECONDS = 0.03, 0.25
"""For loading a plan before that is hurried. The fast path then only leaves ties to chance."""


class Previews:
    def __init__(self, loader: Loader, monitor: Monitor, keep: Plan, on_plan: Callable[[Plan], None]) -> None:
        self._loader, self._monitor, self._keep, self._on_plan = loader, monitor, keep, on_plan
        self._unshown: Allocation | None = None
        self._due = 0.0

    def offer(self, allocation: Allocation) -> None:
        self._unshown = allocation
        self.show_if_due()

    def show_if_due(self) -> None:
        if self._unshown is None or self._monitor.elapsed < self._due or self._monitor.should_stop():
            return
        allocation, self._unshown = self._unshown, None
        haste = Monitor(
            _FAST_PATH_SECONDS if isinstance(self._loader, FastLoader) else _GENERAL_SECONDS, self._monitor.should_stop
        )
        self._on_plan(self._loader.plan(allocation, self._keep, haste.check)[0])
        now = self._monitor.elapsed
        self._due = now + min(max(now, _SECONDS_BETWEEN[0]), _SECONDS_BETWEEN[1])
