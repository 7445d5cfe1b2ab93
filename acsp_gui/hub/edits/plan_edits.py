"""The changes that an operator makes to a plan by hand. One to a closed carrier also corrects the lock's record."""

import operator
from collections.abc import Callable
from dataclasses import dataclass

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import by_hand
from acsp_gui.hub.edits.corrections import correct_load, correct_route
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import tr
from solver import Load, Plan, Problem, Result, assess
from solver.replanning.bookings import small_bookings, without_small_bookings
from solver.replanning.by_hand import Alternative, reroute, with_load
from solver.rules.assessment import pin_conflicts


@dataclass(frozen=True)
class EditedPlan:
    checked: Checked
    """The data, with any pins that the edit has changed."""
    result: Result | None = None
    """None if there is no new plan."""
    message: str = ""
    """Why nothing was changed, or else what was."""


@dataclass(frozen=True)
class PlanEdits:
    """Each edit costs and checks the new plan, and so may be slow."""

    checked: Checked
    day: str
    plan: Plan
    best: Result | None = None
    """The day's best, whose bound holds for an edited plan too while the data is the same."""
    run: Callable[..., Plan] = operator.call
    """Calls a function of the solver with its arguments. The window has the solver's process do it."""

    def set_load(self, load: Load) -> EditedPlan:
        checked = correct_load(self.checked, self.day, load) if self._is_closed(load.carrier) else self.checked
        return self._edited(checked, lambda problem: with_load(self.plan, load))

    def move_freighter(self, name: str, route: str | None, trip: str | None) -> EditedPlan:
        """A route of None keeps it on the ground."""
        checked = self._relocked(name, route, trip) if self._is_closed(name) else self.checked
        return self._edited(checked, lambda problem: self.run(reroute, problem, self.plan, name, route, trip))

    def pin_closed_freighter(self, name: str, route: str | None, trip: str | None) -> EditedPlan:
        """Only the lock is corrected. The plan is left to a re-plan."""
        checked = self._relocked(name, route, trip)
        return EditedPlan(checked) if checked.usable else self._refused(checked)

    def move_load(self, move: Alternative) -> EditedPlan:
        pinned = Checked(DayEdits(self.checked, self.day).move(move.source, move.target))
        return self._edited(pinned, lambda problem: move.plan)

    def drop_small_bookings(self, least_kg: int) -> EditedPlan:
        problem = self.checked.problem(self.day)
        plan = self.run(without_small_bookings, problem, self.plan, least_kg)
        before, after = (set(small_bookings(problem, one, least_kg)) for one in (self.plan, plan))
        if not before:
            none = tr("No booking is under {kg:,} kg, unless it is fixed or prepaid.", kg=least_kg)
            return EditedPlan(self.checked, message=none)
        kept = tr("Kept, as their mail has no other space: {count}.", count=len(after)) if after else ""
        if plan == self.plan:
            return EditedPlan(self.checked, message=kept)
        result = by_hand(problem, plan, self.best)
        removed = tr(
            "Bookings under {kg:,} kg removed: {count}. The cost changes by {cost:+,.2f} CNY.",
            kg=least_kg,
            count=len(before - after),
            cost=result.total_cost - assess(problem, self.plan).total_cost,
        )
        return EditedPlan(self.checked, result, f"{removed} {kept}".rstrip())

    def _is_closed(self, carrier: str) -> bool:
        problem = self.checked.problem(self.day)
        return problem.is_closed(problem.carrier_named[carrier])

    def _relocked(self, name: str, route: str | None, trip: str | None) -> Checked:
        return correct_route(self.checked, self.day, self.plan, name, route, trip)

    def _edited(self, checked: Checked, edit: Callable[[Problem], Plan]) -> EditedPlan:
        if not checked.usable:
            return self._refused(checked)
        problem = checked.problem(self.day)
        return EditedPlan(checked, by_hand(problem, edit(problem), self.best if checked is self.checked else None))

    def _refused(self, checked: Checked) -> EditedPlan:
        conflicts = pin_conflicts(checked.problem(self.day)) if checked.buildable else ()
        fault = violation_message(conflicts[0]) if conflicts else checked.findings[0].message
        return EditedPlan(self.checked, message=tr("Nothing was changed. {fault}", fault=fault))
