"""Plans the chosen days on the process pool: under each scenario, or along the curve of one change across a range."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypedDict, Unpack

from acsp_gui.hub.checking.findings import Finding, InputError, Severity
from acsp_gui.hub.days.carry_over import CarryOver
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_loop import DayLoop, DayPlanner, Request
from acsp_gui.hub.days.plan_list import PlannedDays
from acsp_gui.hub.tables.columns import Lever
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.what_if.applying import AppliedScenario, applied, fleet_in_service, without_broken_pins
from acsp_gui.hub.what_if.outcome import Outcome
from acsp_gui.hub.what_if.scenario import BASE, Change, Scenario, fault_of
from solver.model.plan import Shortage
from solver.study.batch import solve_each
from solver.study.pool import Stop

_COULD_BE_CARRIED = Shortage.FULL, Shortage.TRANSFER_FULL, Shortage.NOT_LOADED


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
    outcomes = _outcomes_of(checked, every, days, options)
    pairs = zip(every, outcomes, strict=True)
    unfinished = (Outcome(scenario, (), ()).name for scenario, outcome in pairs if outcome is None)
    return Comparison(tuple(days), tuple(filter(None, outcomes)), tuple(unfinished))


def _outcomes_of(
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
    chained |= any(earlier in days for day in days for earlier in carry.counted_for(day))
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
        super().__init__(DayLoop([Request(day) for day in days], has_every_plan=False), PlannedDays(changed.checked))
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


@dataclass(frozen=True)
class Point:
    amount: float
    outcome: Outcome
    x: float
    """The multiple, or for aircraft how many of the type there then are."""


@dataclass(frozen=True)
class Curve:
    """One change, varied across a range."""

    change: Change
    days: tuple[str, ...]
    points: tuple[Point, ...]
    """Those that were finished, by rising `x`."""
    unfinished: int = 0

    @property
    def tightening(self) -> tuple[Point, ...]:
        """From the point with the most room to the one with the least."""
        return self.points[::-1] if self.change.lever in (Lever.AIRCRAFT, Lever.BELLY_SPACE) else self.points

    @property
    def first_misfit(self) -> Point | None:
        """Where more mail is first stranded or held for want of room than at the roomiest point."""
        least = self.least_misfit_kg
        return next((point for point in self.tightening if self.misfit_kg(point) > least), None)

    @property
    def least_misfit_kg(self) -> int:
        """What does not fit even at the roomiest point."""
        return self.misfit_kg(self.tightening[0]) if self.points else 0

    def misfit_kg(self, point: Point, *, held: bool | None = None) -> int:
        """Stranded or held for want of room, or with `held` only one of the two.

        Not mail that is held because that is cheaper, nor mail that nothing could carry at any point.
        """
        hopeless = self._hopeless()
        return sum(
            one.left.kg
            for one in point.outcome.waiting
            if held in (None, one.held)
            and one.lot not in hopeless
            and not (one.held and one.left.reason is Shortage.NOT_LOADED)
        )

    def hopeless_kg(self, point: Point) -> int:
        """Stranded, but not for want of room."""
        hopeless = self._hopeless()
        return sum(one.left.kg for one in point.outcome.waiting if one.lot in hopeless and not one.held)

    def _hopeless(self) -> set[tuple[str, str, str | None]]:
        """Taking away a lot's last carrier is want of room, so then the roomiest point is the judge."""
        judges = self.tightening[:1] if self.change.lever in (Lever.AIRCRAFT, Lever.BELLY_SPACE) else self.points
        waiting = (one for point in judges for one in point.outcome.waiting)
        return {one.lot for one in waiting if one.left.reason not in _COULD_BE_CARRIED}


def curve_amounts(lever: Lever, first: float, last: float, points: int) -> list[float]:
    """Evenly spaced. Aircraft are whole, so there may be fewer."""
    amounts = (first + (last - first) * step / max(1, points - 1) for step in range(points))
    return sorted({float(round(amount, 0 if lever is Lever.AIRCRAFT else 3)) + 0.0 for amount in amounts})


def run_curve(
    checked: Checked, change: Change, amounts: Sequence[float], days: Sequence[str], **options: Unpack[BatchOptions]
) -> Curve:
    """Raises InputError for a change that cannot be made."""
    if fault := fault_of(checked.dataset, replace(change, amount=max(amounts, default=0))):
        raise InputError([Finding(Severity.ERROR, fault)])
    fleet = len(fleet_in_service(checked, change.aircraft_type, days)) if change.lever is Lever.AIRCRAFT else 0
    steps = sorted({max(amount, -fleet) if change.lever is Lever.AIRCRAFT else amount for amount in amounts})
    scenarios = [Scenario(f"{fleet + step:g}", (replace(change, amount=step),)) for step in steps]
    outcomes = _outcomes_of(checked, scenarios, days, options)
    points = [Point(step, outcome, fleet + step) for step, outcome in zip(steps, outcomes, strict=True) if outcome]
    return Curve(change, tuple(days), tuple(points), len(steps) - len(points))
