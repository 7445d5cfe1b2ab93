"""The one loop over days. The window, the command line and the what-ifs differ only in where they solve its runs."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

from acsp_gui.hub.checking.findings import Finding, InputError, Severity, errors_in
from acsp_gui.hub.days.carry_over import CarryOver, PlanOf
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.plan_list import PlannedDays
from acsp_gui.hub.days.problem_builder import setting_amount
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.language import Message
from solver import Parameters, Plan, Problem, Result, solve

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
            least_saving=setting_amount(self.checked.dataset, "least_saving"),
        )


class Request(NamedTuple):
    day: str
    method: str = USUAL_METHOD


class DayLoop:
    """Says what to do next, in the days' order. Each step is made only when it is asked for, from the data and the
    plans as they are by then: the operator may have edited the one, and a day may depend on the other."""

    def __init__(
        self, requests: Sequence[Request] = (), *, carry_over: bool = False, has_every_plan: bool = True
    ) -> None:
        """With `carry_over` every day takes what the one before leaves, and without it only those that did before.

        A day with no plan counts 0 for contracts. A what-if has only its own plans, so there it counts as it did.
        """
        self.waiting = list(requests)
        self.run_count = len(requests)
        self._carry_over, self._has_every_plan = carry_over, has_every_plan

    def needed_first(self, carry: CarryOver, plan_of: PlanOf) -> list[str]:
        """The earlier days, in order, without whose plans it is not known what comes over to `waiting[0]`."""
        request = self._next_request(carry)
        return carry.needed_first(request.day, plan_of) if request and self._takes_over(carry, request.day) else []

    def next_step(self, carry: CarryOver, plan_of: PlanOf, running: Collection[str] = ()) -> Dataset | DayRun | None:
        """A run to solve, or first the data to change to, if that run's carried-over mail or ledger has to change.

        None at the end. It is also None while the data has errors, or while every day that is left waits for one
        that is `running`, and then days are still `waiting`.
        """
        if (request := self._next_request(carry, running)) is None:
            return None
        day, checked = request.day, carry.checked
        if self._takes_over(carry, day) and (dataset := carry.brought_into(day, plan_of)) is not checked.dataset:
            return dataset
        counted = (one for one in carry.counted_for(day) if self._has_every_plan or plan_of(one))
        if (dataset := carry.with_plans_entered(counted, plan_of)) is not checked.dataset:
            return dataset
        self.waiting.remove(request)
        earlier = plan_of(day)
        return DayRun(checked, day, request.method, earlier.result.plan if earlier else None)

    def stop(self) -> None:
        self.waiting.clear()

    def fraction_done(self, of_current_run: float) -> float:
        return (self.run_count - len(self.waiting) - 1 + of_current_run) / max(1, self.run_count)

    def _next_request(self, carry: CarryOver, running: Collection[str] = ()) -> Request | None:
        places = {day: place for place, day in enumerate(carry.days)}
        self.waiting = sorted((one for one in self.waiting if one.day in places), key=lambda one: places[one.day])
        unfinished = {*running, *(one.day for one in self.waiting)}
        for request in self.waiting if carry.checked.usable else ():
            waits_for_mail = self._takes_over(carry, request.day) and carry.before.get(request.day) in unfinished
            if not waits_for_mail and unfinished.isdisjoint(carry.counted_for(request.day)):
                return request
        return None

    def _takes_over(self, carry: CarryOver, day: str) -> bool:
        return self._carry_over or carry.is_linked(day)


class DayPlanner:
    """Follows a loop with data and plans of its own, as the window follows one with its document."""

    def __init__(self, loop: DayLoop, days: PlannedDays) -> None:
        self.loop, self.carry = loop, days.carry
        self.plans = {plan.day: plan for plan in days.plans}
        self.solved: list[DayPlan] = []
        """The plans that this loop has made."""
        self._running: set[str] = set()

    def next_run(self) -> DayRun | None:
        """Several may be taken before any is finished, to be solved side by side."""
        while isinstance(step := self.loop.next_step(self.carry, self.plans.get, self._running), Dataset):
            self.carry = CarryOver(self.check(step))
        if step is not None:
            self._running.add(step.day)
        return step

    def finish(self, run: DayRun, result: Result) -> None:
        self._running.remove(run.day)
        self.plans[run.day] = DayPlan(run.day, result, run.checked.fingerprint(run.day), run.checked.dataset)
        self.solved.append(self.plans[run.day])

    def check(self, dataset: Dataset) -> Checked:
        """Mail that is carried over can break a later day's pins."""
        if not (checked := Checked(dataset)).usable:
            raise InputError(errors_in(checked.findings))
        return checked

    def solve_in_turn(self, solved: Callable[[DayRun], Result], stop: Callable[[], bool]) -> None:
        """Raises InputError on coming to a day that takes mail from one whose plan is missing or out of date."""
        while not (first := self.loop.needed_first(self.carry, self.plans.get)):
            if (run := self.next_run()) is None:
                return
            self.finish(run, solved(run))
            if stop():
                self.loop.stop()
        why = Message(
            "What is carried over to {day} depends on {earlier}, which has no plan that is up to date. Solve that day "
            "too.",
            day=self.loop.waiting[0].day,
            earlier=first[0],
        )
        raise InputError([Finding(Severity.ERROR, why)])

    @property
    def days(self) -> PlannedDays:
        """The data as it now is, with each day's latest plan."""
        checked = self.carry.checked
        return PlannedDays(checked, [self.plans[day] for day in checked.days if day in self.plans])

    @property
    def leaves_mail(self) -> bool:
        """Whether a day that was solved leaves mail that no other of them takes."""
        passed_on = {self.carry.before[plan.day] for plan in self.solved if self.carry.is_linked(plan.day)}
        return any(plan.result.assessment.left_behind for plan in self.solved if plan.day not in passed_on)
