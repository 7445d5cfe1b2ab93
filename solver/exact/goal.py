"""The ranked goals of a plan, taken one at a time: each priority's shortfall, and then the cost."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Generic

from solver.search.incumbent import Incumbent, L, within

# HiGHS's tolerances are absolute, about 1e-7, and suit costs of this size. Others are counted in another unit.
_ORDINARY_COSTS = 1e3, 1e9
_SCALED_COST = 1e6
_FRACTIONAL_KG = 0.1
"""HiGHS takes a millionth of a freighter for none, and that carries a few hundredths of a kilogram."""
_OUTGROWN = 100
"""Once the best cost is this many times lower, rounding in sums of the old size could pass for a proof."""


@dataclass(frozen=True)
class Goal(Generic[L]):
    """Minimise the shortfall at `level`, or the cost when that is None, leaving no more than `limits` above it."""

    best: Incumbent[L]
    level: int | None
    limits: tuple[float, ...]
    deadline: float
    first_cost: float
    """The best plan's cost when the goal was set."""

    @cached_property
    def unit(self) -> float:
        """What 1 of the value stands for. It is a power of two, so that changing to it rounds nothing."""
        cost = self.first_cost
        if self.level is not None or not cost or _ORDINARY_COSTS[0] <= cost <= _ORDINARY_COSTS[1]:
            return 1.0
        return 2.0 ** round(math.log2(cost / _SCALED_COST))

    @property
    def outgrown(self) -> bool:
        return self.level is None and self.best.cost * _OUTGROWN < self.first_cost

    @property
    def value(self) -> float:
        """The best plan's value, without the cost that the pins and prepaid space have already fixed."""
        if self.level is not None:
            return self.best.shortfall[self.level]
        return (self.best.cost - self.best.day.base_cost) / self.unit

    @property
    def tolerance(self) -> float:
        """A plan is proven when no other is better by more than this. The 0.9 leaves room for `record`'s 1.05."""
        if self.level is None:
            return 0.9 * self.best.allowed_gap / self.unit
        return 0.9 if self.best.loader.whole_loads else _FRACTIONAL_KG

    @property
    def seconds(self) -> float:
        return self.deadline - self.best.monitor.elapsed

    @property
    def reached(self) -> bool:
        if self.level is not None:
            return self.best.settled_levels > self.level
        return self.best.cost_proven

    def has_time(self) -> bool:
        self.best.monitor.check()
        self.best.monitor.cut_short |= self.seconds <= 0
        return self.seconds > 0 and not self.outgrown

    def record(self, bound: float) -> bool:
        """Note a lower bound on the value, and say whether it proves the best plan."""
        if self.outgrown:
            return False
        reached = self.value - bound <= self.tolerance * 1.05
        if self.level is None:
            self.best.raise_bound(self.best.day.base_cost + bound * self.unit, self.limits)
        elif reached and within(self.best.shortfall, self.limits):
            self.best.settle(self.level)
        if self.level is None or reached or self.best.monitor.elapsed > 0.5:
            self.best.report_now_and_then()
        return reached


def open_goals(best: Incumbent[L]) -> Iterator[Goal[L]]:
    """A shortfall gets a third of the time left, so that a hard one cannot leave the cost unattended."""
    monitor = best.monitor
    for level in range(best.day.level_count):
        if level >= best.settled_levels:
            yield Goal(best, level, best.shortfall[:level], monitor.elapsed + monitor.remaining / 3, best.cost)
    goal = None
    while goal is None or goal.outgrown:
        yield (goal := Goal(best, None, best.shortfall, monitor.elapsed + monitor.remaining, best.cost))
