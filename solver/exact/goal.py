"""The ranked goals of rule 9, taken one at a time: each priority's shortfall, and then the cost."""

from collections.abc import Iterator
from dataclasses import dataclass

from solver.arrays import Floats
from solver.exact.patterns import Patterns
from solver.incumbent import PROVEN_GAP, Incumbent


@dataclass(frozen=True)
class Goal:
    """Minimise the shortfall at `level`, or the cost when that is None, leaving no more than `limits` above it."""

    best: Incumbent
    level: int | None
    limits: tuple[float, ...]
    deadline: float

    @property
    def value(self) -> float:
        """The best plan's value, without the cost that the pins and prepaid space have already fixed."""
        return self.best.cost - self.best.network.base_cost if self.level is None else self.best.shortfall[self.level]

    @property
    def tolerance(self) -> float:
        """A plan is proven when no other is better by more than this. Shortfalls are whole kilograms."""
        return 0.9 * PROVEN_GAP * self.best.cost if self.level is None else 0.9

    @property
    def seconds(self) -> float:
        return self.deadline - self.best.monitor.elapsed

    def objective(self, patterns: Patterns) -> Floats:
        return patterns.cost if self.level is None else patterns.shortfall[:, self.level].copy()

    def has_time(self) -> bool:
        self.best.monitor.check()
        self.best.monitor.cut_short |= self.seconds <= 0
        return self.seconds > 0

    def record(self, bound: float) -> bool:
        """Note a lower bound on the value, and say whether it proves the best plan."""
        reached = self.value - bound <= self.tolerance * 1.05
        if self.level is None:
            self.best.raise_bound(self.best.network.base_cost + bound, self.limits)
        elif reached and self.limits == self.best.shortfall[: self.level]:
            self.best.settle(self.level)
        if self.level is None or reached or self.best.monitor.elapsed > 0.5:
            self.best.report_now_and_then()
        return reached


def open_goals(best: Incumbent) -> Iterator[Goal]:
    """A shortfall gets a third of the time left, so that a hard one cannot leave the cost unattended."""
    monitor = best.monitor
    for level in range(best.network.level_count):
        if level >= best.settled_levels:
            yield Goal(best, level, best.shortfall[:level], monitor.elapsed + monitor.remaining / 3)
    yield Goal(best, None, best.shortfall, monitor.elapsed + monitor.remaining)
