"""The best allocation of a run so far, what has been proven about it, and its previews."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Generic, TypeVar

from solver.loading.fast.fast_loader import FastLoader
from solver.loading.loader import SAME_WEIGHT, Allocation, Loader
from solver.model.plan import Plan
from solver.model.stopping import Checkpoint, never
from solver.search.monitor import SET_UP_GRACE, Monitor

PROVEN_GAP = 1e-6
SAME_COST = 1e-11
"""Costs this close, relatively, differ by rounding alone."""
_PROVABLE = 0.95
"""A proof stops within this share of the gap, so a plan that was once proven is no further than that from the best."""

L = TypeVar("L", bound=Loader, covariant=True)
_SECONDS_BETWEEN = 0.5, 2.0
"""The wait is as long as the run so far, within these."""
_FAST_PATH_SECONDS, _GENERAL_SECONDS = 0.03, 0.25
"""For loading a plan before that is hurried. The fast path then only leaves ties to chance."""


class Incumbent(Generic[L]):
    """It starts with every free freighter on the ground, so a run has a valid plan whenever it is stopped."""

    def __init__(self, loader: L, monitor: Monitor) -> None:
        self.loader, self.day, self.monitor = loader, loader.day, monitor
        self.evaluations = 0
        self.on_better: Callable[[Allocation], None] | None = None
        self.takes_timed_bounds = True
        """Whether it is told the bounds that HiGHS's integer solver reaches on its way, which come by the clock."""
        self._proven_levels = 0
        self._bounds: dict[tuple[float, ...], float] = {}
        self._earlier: tuple[Allocation, float, tuple[float, ...]] | None = None
        self.allocation = loader.grounded
        self.cost, self.shortfall = self.value(self.allocation, monitor.allowing(SET_UP_GRACE))

    def value(self, allocation: Allocation, checkpoint: Checkpoint = never) -> tuple[float, tuple[float, ...]]:
        """The day's true cost and cumulative shortfall."""
        costs, shortfalls = self.loader.values(allocation, checkpoint)
        return self.day.base_cost + float(costs.sum()), tuple(shortfalls.sum(axis=0).tolist())

    def offer(self, allocation: Allocation) -> bool:
        """Take the allocation if it is better."""
        cost, shortfall = self.value(allocation, self.monitor.allowing(SET_UP_GRACE))
        more_left = (new - old for new, old in zip(shortfall, self.shortfall, strict=True))
        if next((kg for kg in more_left if abs(kg) > SAME_WEIGHT), cost * (1 + SAME_COST) - self.cost) >= 0:
            return False
        self.allocation, self.cost, self.shortfall = allocation, cost, shortfall
        if self.on_better is not None:
            self.on_better(allocation)
        return True

    @property
    def settled_levels(self) -> int:
        """How many priority levels, from the most urgent, are known to leave the least behind."""
        if self.day.numerical_trouble:
            return 0
        level = self._proven_levels
        while level < len(self.shortfall):
            if self.shortfall[level] > self.loader.least_shortfall(self.shortfall[:level]) + SAME_WEIGHT:
                break
            level += 1
        return level

    def settle(self, level: int) -> None:
        if level == self.settled_levels:
            self._proven_levels = level + 1

    @property
    def shortfall_proven(self) -> bool:
        return self.settled_levels == len(self.shortfall)

    def raise_bound(self, bound: float, limits: tuple[float, ...]) -> None:
        """No plan whose shortfall is within `limits` costs less than `bound`."""
        self._bounds[limits] = max(bound, self._bounds.get(limits, self.day.base_cost))

    @property
    def bound(self) -> float | None:
        valid = [bound for limits, bound in self._bounds.items() if within(self.shortfall, limits)]
        return min(self.cost, max(valid)) if valid and not self.day.numerical_trouble else None

    @property
    def cost_proven(self) -> bool:
        return self._proves(self.cost)

    @property
    def proven(self) -> bool:
        return self.shortfall_proven and self.cost_proven

    def _proves(self, cost: float) -> bool:
        bound = self.bound
        return bound is not None and cost - bound <= PROVEN_GAP * cost

    def favour(self, earlier: Allocation) -> None:
        """A proof is then made to cover this allocation too, if it is near enough to the best."""
        self._earlier = earlier, *self.value(earlier, self.monitor.allowing(SET_UP_GRACE))

    @property
    def allowed_gap(self) -> float:
        """How far below the cost a bound may stay."""
        gap = PROVEN_GAP * self.cost
        if self._earlier is None or not within(self._earlier[2], self.shortfall):
            return gap
        dearer = self._earlier[1] - self.cost
        return gap - dearer if 0 < dearer < _PROVABLE * gap else gap

    def return_to_favoured(self) -> None:
        """If it is proven as well. Otherwise each run could replace the last one's plan, for less than a proof sees."""
        earlier = self._earlier
        if earlier and self.proven and within(earlier[2], self.shortfall) and self._proves(earlier[1]):
            self.allocation, self.cost, self.shortfall = earlier

    def report(self, fraction: float = 0.0, mean: float | None = None, best_crow: float | None = None) -> None:
        by_priority = tuple(round(kg - before) for before, kg in pairwise((0.0, *self.shortfall)))
        self.monitor.report(
            fraction=fraction,
            evaluations=self.evaluations,
            best=self.cost,
            mean=mean,
            bound=self.bound,
            left_behind_kg=round(self.shortfall[-1]),
            least_shortfall=by_priority if self.shortfall_proven else None,
            best_crow=best_crow,
        )

    def report_now_and_then(self) -> None:
        """Every change at first. Then about ten points each time the run doubles in length, and two a second."""
        history, now = self.monitor.history, self.monitor.elapsed
        if not history:
            self.report()
            return
        last = history[-1]
        early_change = len(history) < 60 and (last.best, last.bound) != (self.cost, self.bound)
        if early_change or now - last.seconds >= min(0.5, max(0.05, 0.07 * now)):
            self.report(last.fraction)


def within(shortfall: Sequence[float], limits: Sequence[float]) -> bool:
    """At each level that has a limit."""
    return all(kg <= limit + SAME_WEIGHT for kg, limit in zip(shortfall, limits, strict=False))


class Previews:
    """Shows the best plan as it improves: the first at once, then only so often, as loading one takes time."""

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
