"""Plans the chosen days under each scenario, on the process pool."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypedDict, Unpack

from acsp_gui.hub.days.carry_over import CarryOver
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_loop import DayLoop, DayPlanner, Request
from acsp_gui.hub.days.planned_days import PlannedDays
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.what_if.applying import AppliedScenario, applied, without_broken_pins
from acsp_gui.hub.what_if.outcome import Outcome
from acsp_gui.hub.what_if.scenario import BASE, Scenario
from solver.study.batch import solve_each
from solver.study.pool import Stop


class BatchOptions(TypedDict, total=False):
    """As `solve_each` takes them."""

    time_limit: float
    workers: int | None
    stop: Stop
    on_progress: Callable[[int, int], None]


@dataclass(frozen=True)
class Comparison:
    days: tuple[str, ...]
    outcomes: tuple[Outcome, ...]
    """Those that were finished, with the base first."""
    unfinished: tuple[str, ...] = ()

    @property
    def base(self) -> Outcome | None:
        return self.outcomes[0] if self.outcomes and self.outcomes[0].scenario == BASE else None


def compare_scenarios(
    checked: Checked, scenarios: Sequence[Scenario], days: Sequence[str], **options: Unpack[BatchOptions]
) -> Comparison:
    every = [BASE, *scenarios]
    outcomes = outcomes_of(checked, every, days, options)
    pairs = zip(every, outcomes, strict=True)
    unfinished = (Outcome(scenario, (), ()).name for scenario, outcome in pairs if outcome is None)
    return Comparison(tuple(days), tuple(filter(None, outcomes)), tuple(unfinished))


def outcomes_of(
    checked: Checked, scenarios: Sequence[Scenario], days: Sequence[str], options: BatchOptions
) -> list[Outcome | None]:
    """In order, with None for each that a stop cut short."""
    stop: Stop = options.get("stop", lambda: False)
    on_progress: Callable[[int, int], None] = options.get("on_progress", lambda done, total: None)
    carry, total, done = CarryOver(checked), len(scenarios) * len(days), 0
    planners = [
        _ScenarioPlanner(scenario, applied(checked, scenario, days), days) for scenario in scenarios if not stop()
    ]
    # Where days wait for each other, a few scenarios at a time are taken to the end, so that a stop leaves some.
    chained = any(carry.is_linked(day) and carry.before[day] in days for day in days)
    at_once = max(2, options.get("workers") or os.cpu_count() or 1) if chained else max(1, len(planners))
    for first in range(0, len(planners), at_once):
        group = planners[first : first + at_once]
        while not stop() and (runs := [(one, run) for one in group for run in iter(one.next_run, None)]):

            def report(solved: int, distinct: int, before: int = done, count: int = len(runs)) -> None:
                on_progress(before + count * solved // distinct, total)

            results = solve_each([run.problem for _, run in runs], **options | {"on_progress": report})
            for (planner, run), result in zip(runs, results, strict=True):
                if result is not None:
                    planner.finish(run, result)
            done += len(runs)
    return [*(planner.outcome() for planner in planners), *[None] * (len(scenarios) - len(planners))]


class _ScenarioPlanner(DayPlanner):
    def __init__(self, scenario: Scenario, changed: AppliedScenario, days: Sequence[str]) -> None:
        super().__init__(DayLoop([Request(day) for day in days]), PlannedDays(changed.checked))
        self._scenario, self._days, self._remarks, self._released = scenario, days, changed.remarks, changed.released

    def check(self, dataset: Dataset) -> Checked:
        """A pin that the carried-over mail breaks is set aside, as is one that the scenario itself breaks."""
        freed = without_broken_pins(dataset)
        self._released += freed.released
        return freed.checked

    def outcome(self) -> Outcome | None:
        if any(day not in self.plans for day in self._days):
            return None
        released = [why for day, why in self._released if day in self._days]
        problems = tuple(self.carry.checked.problem(day) for day in self._days)
        results = tuple(self.plans[day].result for day in self._days)
        return Outcome(self._scenario, problems, results, (*self._remarks, *released), bool(released))
