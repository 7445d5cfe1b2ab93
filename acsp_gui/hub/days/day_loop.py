"""Plans days one after another, for the command line and the window alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from acsp_gui.hub.days.carry_over import CarryOver, PlanOf
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_changes import amount_set
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.tables.dataset import Dataset
from solver import Parameters, Plan, Problem, Progress, Result, solve

USUAL_METHOD = "auto"


@dataclass(frozen=True)
class SolverSettings:
    seed: int = 0
    time_limit: float = 60.0
    parameters: Parameters = field(default_factory=Parameters)


@dataclass(frozen=True)
class DayRun:
    """All that one day's run needs. It is immutable, so it can be solved on another thread."""

    checked: Checked
    day: str
    method: str
    start: Plan | None

    @property
    def problem(self) -> Problem:
        return self.checked.problem(self.day)

    def solver(self, settings: SolverSettings) -> Callable[..., Result]:
        """`solve`, with all but its callbacks given. It pickles without the tables, for another process."""
        return partial(
            solve,
            self.problem,
            self.method,
            seed=settings.seed,
            time_limit=settings.time_limit,
            parameters=settings.parameters,
            start=self.start,
            least_saving=amount_set(self.checked.dataset, "least_saving"),
        )

    def solve(
        self,
        settings: SolverSettings,
        stop: Callable[[], bool],
        on_progress: Callable[[Progress], None],
        on_plan: Callable[[Plan], None] | None = None,
    ) -> DayPlan:
        result = self.solver(settings)(stop=stop, on_progress=on_progress, on_plan=on_plan)
        return DayPlan(self.day, result, self.checked.fingerprint(self.day))


class Request(NamedTuple):
    day: str
    method: str = USUAL_METHOD


class DayLoop:
    """Hands out one run at a time. Each is made only once the one before has ended, from the data and the plans as
    they are by then: the operator may have edited the one, and a day may depend on the other."""

    def __init__(self, requests: Sequence[Request] = (), *, carry_over: bool = False) -> None:
        """With `carry_over` every day takes what the one before leaves, and without it only those that did before."""
        self.waiting = list(requests)
        self.run_count = len(requests)
        self._carry_over = carry_over

    def carried_in(self, carry: CarryOver, plan_of: PlanOf) -> Dataset | None:
        """The data that the next run needs, if its carried-over mail has to change first."""
        day = next((day for day, _ in self.waiting if day in carry.checked.dates), None)
        if day is None or not carry.checked.usable or not (self._carry_over or carry.is_linked(day)):
            return None
        dataset = carry.brought_into(day, plan_of)
        return None if dataset is carry.checked.dataset else dataset

    def next_run(self, checked: Checked, plan_of: PlanOf) -> DayRun | None:
        """None at the end. It is also None while the data has errors, and then days are still `waiting`."""
        self.waiting = [request for request in self.waiting if request.day in checked.dates]
        if not self.waiting or not checked.usable:
            return None
        day, method = self.waiting.pop(0)
        earlier = plan_of(day)
        return DayRun(checked, day, method, earlier.result.plan if earlier else None)

    def stop(self) -> None:
        self.waiting.clear()

    def fraction_done(self, of_current_run: float) -> float:
        return (self.run_count - len(self.waiting) - 1 + of_current_run) / max(1, self.run_count)
