"""Plans the chosen days under each scenario, on the process pool."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from acsp_gui.hub.days.carry_over import CarryOver
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.what_if.applying import applied, without_broken_pins
from acsp_gui.hub.what_if.outcome import Outcome
from acsp_gui.hub.what_if.scenario import BASE, Scenario
from solver.study.batch import solve_each
from solver.study.pool import Stop

__all__ = ["Comparison", "OnProgress", "Outcome", "compare_scenarios", "outcomes_of"]

OnProgress = Callable[[int, int], None]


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
    checked: Checked,
    scenarios: Sequence[Scenario],
    days: Sequence[str],
    *,
    time_limit: float = 60.0,
    workers: int | None = None,
    stop: Stop = lambda: False,
    on_progress: OnProgress = lambda done, total: None,
) -> Comparison:
    every = [BASE, *scenarios]
    outcomes = outcomes_of(checked, every, days, time_limit, workers, stop, on_progress)
    pairs = zip(every, outcomes, strict=True)
    unfinished = (Outcome(scenario, (), ()).name for scenario, outcome in pairs if outcome is None)
    return Comparison(tuple(days), tuple(filter(None, outcomes)), tuple(unfinished))


def outcomes_of(
    checked: Checked,
    scenarios: Sequence[Scenario],
    days: Sequence[str],
    time_limit: float,
    workers: int | None,
    stop: Stop,
    on_progress: OnProgress,
) -> list[Outcome | None]:
    """In order, with None for each that a stop cut short."""
    rounds, total, done = _rounds(CarryOver(checked), days), len(scenarios) * len(days), 0
    trials = [_Trial(checked, scenario, days) for scenario in scenarios if not stop()]
    # Where days wait for each other, a few scenarios at a time are taken to the end, so that a stop leaves some.
    at_once = max(1, len(trials)) if len(rounds) == 1 else max(2, workers or os.cpu_count() or 1)
    for first in range(0, len(trials), at_once):
        for number, ready in enumerate(rounds):
            if stop():
                break
            runs = [(trial, day) for trial in trials[first : first + at_once] for day in ready]
            for trial, day in runs if number else ():
                trial.carry_into(day)

            def report(solved: int, distinct: int, before: int = done, count: int = len(runs)) -> None:
                on_progress(before + count * solved // distinct, total)

            problems = [trial.checked.problem(day) for trial, day in runs]
            results = solve_each(problems, time_limit=time_limit, workers=workers, stop=stop, on_progress=report)
            for (trial, day), result in zip(runs, results, strict=True):
                if result is not None:
                    trial.plans[day] = DayPlan(day, result, trial.checked.fingerprint(day))
            done += len(runs)
    return [*(trial.outcome() for trial in trials), *[None] * (len(scenarios) - len(trials))]


def _rounds(carry: CarryOver, days: Sequence[str]) -> list[list[str]]:
    """A day that takes carry-over from a chosen day is planned in the round after that one."""
    depths: dict[str, int] = {}
    for day in (day for day in carry.days if day in days):
        depths[day] = depths.get(carry.before[day], -1) + 1 if carry.is_linked(day) else 0
    return [[day for day in depths if depths[day] == depth] for depth in sorted(set(depths.values()))]


class _Trial:
    def __init__(self, checked: Checked, scenario: Scenario, days: Sequence[str]) -> None:
        changed = applied(checked, scenario, days)
        self.checked, self.plans = changed.checked, dict[str, DayPlan]()
        self._scenario, self._days, self._remarks, self._released = scenario, days, changed.remarks, changed.released

    def carry_into(self, day: str) -> None:
        if (dataset := CarryOver(self.checked).brought_into(day, self.plans.get)) is not self.checked.dataset:
            freed = without_broken_pins(dataset)
            self.checked = freed.checked
            self._released += freed.released

    def outcome(self) -> Outcome | None:
        if any(day not in self.plans for day in self._days):
            return None
        released = [why for day, why in self._released if day in self._days]
        problems = tuple(self.checked.problem(day) for day in self._days)
        results = tuple(self.plans[day].result for day in self._days)
        return Outcome(self._scenario, problems, results, (*self._remarks, *released), bool(released))
