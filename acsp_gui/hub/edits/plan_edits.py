"""The changes that an operator makes to a plan by hand.

A closed carrier flies its pins and nothing else, so a change to one also corrects the pins that the lock recorded.
"""

import operator
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import by_hand
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.tables.values.clocks import clock_at
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import tr
from solver import Load, Plan, Problem, Result, assess
from solver.model.problem import LotKey
from solver.replanning.bookings import small_bookings, without_small_bookings
from solver.replanning.by_hand import Alternative, reroute, with_load, with_move
from solver.rules.assessment import pin_conflicts, pinned_plan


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

    @property
    def problem(self) -> Problem:
        return self.checked.problem(self.day)

    def set_load(self, load: Load) -> EditedPlan:
        checked = self.checked
        if self._is_closed(load.carrier):
            checked = self._locked_with(
                checked, load.carrier, with_load(Plan(locked_loads(self.problem, load.carrier)), load)
            )
        return self._edited(checked, lambda problem: with_load(self.plan, load))

    def move_freighter(self, name: str, route: str | None, trip: str | None) -> EditedPlan:
        """A route of None keeps it on the ground. One that is on the Schedule is pinned or grounded for the day."""
        checked = (self._locked_to_route if self._is_closed(name) else self._sent)(name, route, trip)
        return self._edited(checked, lambda problem: self.run(reroute, problem, self.plan, name, route, trip))

    def pin_closed_freighter(self, name: str, route: str | None, trip: str | None) -> EditedPlan:
        """Only the lock is corrected. The plan is left to a re-plan."""
        checked = self._locked_to_route(name, route, trip)
        return EditedPlan(checked) if checked.usable else self._refused(checked)

    def move_load(self, move: Alternative) -> EditedPlan:
        pinned = Checked(DayEdits(self.checked, self.day).move(move.source, move.target))
        return self._edited(pinned, lambda problem: with_move(problem, self.plan, move))

    def drop_small_bookings(self, least_kg: int) -> EditedPlan:
        problem = self.problem
        plan = self.run(without_small_bookings, problem, self.plan, least_kg)
        before, after = (set(small_bookings(problem, one, least_kg)) for one in (self.plan, plan))
        if not before:
            none = tr("No booking is under {kg:,} kg, unless it is fixed or prepaid.", kg=least_kg)
            return EditedPlan(self.checked, message=none)
        kept = tr("Kept, as their mail has no other space: {count}.", count=len(after)) if after else ""
        if plan == self.plan:
            return EditedPlan(self.checked, message=kept)
        result, was = by_hand(problem, plan, self.best), assess(problem, self.plan)
        behind = round(result.assessment.contract_cost - was.contract_cost, 2)
        removed = tr(
            "Bookings under {kg:,} kg removed: {count}. The cost changes by {cost:+,.2f} CNY.",
            kg=least_kg,
            count=len(before - after),
            cost=result.total_cost - was.total_cost - behind,
        )
        if behind:
            removed += " " + tr("The price of being behind on contracts changes by {cost:+,.2f} CNY.", cost=behind)
        return EditedPlan(self.checked, result, f"{removed} {kept}".rstrip())

    def _is_closed(self, carrier: str) -> bool:
        return self.problem.is_closed(self.problem.carrier_named[carrier])

    def _sent(self, name: str, route: str | None, trip: str | None) -> Checked:
        dataset = DayEdits(self.checked, self.day).send(name, route, trip)
        return self.checked if dataset == self.checked.dataset else Checked(dataset)

    def _locked_to_route(self, name: str, route: str | None, trip: str | None) -> Checked:
        """The freighter is loaded for the route or trip as if it were still open."""
        sent = self._sent(name, route, trip)
        rest = _reopened(sent.problem(self.day), name)
        open_loads = tuple(load for load in self.plan.loads if load.carrier in rest.carrier_named)
        moved = self.run(reroute, rest, Plan(open_loads), name, route, trip)
        return self._locked_with(sent, name, Plan(tuple(load for load in moved.loads if load.carrier == name)))

    def _locked_with(self, checked: Checked, carrier: str, aboard: Plan) -> Checked:
        locked_at = self.problem.locked_at
        assert locked_at is not None
        freed = Checked(DayEdits(checked, self.day).unload(carrier))
        return Checked(DayEdits(freed, self.day).lock(aboard, clock_at(locked_at)))

    def _edited(self, checked: Checked, edit: Callable[[Problem], Plan]) -> EditedPlan:
        if not checked.usable:
            return self._refused(checked)
        problem = checked.problem(self.day)
        return EditedPlan(checked, by_hand(problem, edit(problem), self.best if checked is self.checked else None))

    def _refused(self, checked: Checked) -> EditedPlan:
        conflicts = pin_conflicts(checked.problem(self.day)) if checked.buildable else ()
        fault = violation_message(conflicts[0]) if conflicts else checked.findings[0].message
        return EditedPlan(self.checked, message=tr("Nothing was changed. {fault}", fault=fault))


def locked_loads(problem: Problem, carrier: str) -> tuple[Load, ...]:
    return tuple(load for load in pinned_plan(problem).loads if load.carrier == carrier and load.kg)


def _reopened(problem: Problem, freighter: str) -> Problem:
    """What is left of the day without the other closed carriers and their mail."""
    gone = {name for name, one in problem.carrier_named.items() if problem.is_closed(one)} - {freighter}
    sent: Counter[LotKey] = Counter()
    by_road: Counter[tuple[str | None, str]] = Counter()
    for load in (load for load in pinned_plan(problem).loads if load.carrier in gone):
        sent[load.lot_key] += load.kg
        by_road[load.via, load.route] += load.kg
    return replace(
        problem,
        freighters=tuple(one for one in problem.freighters if one.name not in gone),
        flights=tuple(one for one in problem.flights if one.name not in gone),
        lots=tuple(replace(lot, kg=lot.kg - sent[lot.key]) for lot in problem.lots),
        pins=tuple(pin for pin in problem.pins if pin.carrier not in gone and pin.carrier != freighter),
        transfers=tuple(
            one
            if one.capacity_kg is None
            else replace(one, capacity_kg=one.capacity_kg - by_road[one.gateway, one.route])
            for one in problem.transfers
        ),
        locked_at=None,
    )
