"""Every day's plans and which of them is handed out, and the one plan for each day that a workbook holds."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from operator import call
from typing import NamedTuple

from acsp_gui.hub.days.carry_over import CarryOver
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan, Explained
from acsp_gui.hub.days.fingerprint import fingerprint_of
from acsp_gui.hub.days.merging import DAY_TABLES, day_key, with_days_filled
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns.common import DAY
from acsp_gui.hub.tables.dataset import UNDATED, Dataset
from acsp_gui.hub.tables.history import ClosedDay
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import tr
from solver import Problem, Result, assess
from solver.explain.explanation import Explanation
from solver.explain.summaries import explain

Run = Callable[[Callable[[Problem, Result], Explanation], Problem, Result], Explanation]
"""Calls a function with its arguments. Explaining a plan can solve, so the window has another process do it."""


@dataclass(eq=False)
class ListedPlan:
    """One of a day's plans. It keeps the problem it was made for, so it can still be shown when out of date."""

    plan: DayPlan
    explained: Explained
    number: int = 0
    earlier: "ListedPlan | None" = None
    """The plan that it was made from."""
    costed_with_other_data: bool = False
    """So it is when it was opened out of date, as the data that it was made for is not in the file."""
    record: DayRecord | None = None
    """For what flew on a closed day."""

    @property
    def result(self) -> Result:
        return self.explained.result

    @classmethod
    def of(
        cls, checked: Checked, day: str, result: Result, earlier: "ListedPlan | None" = None, run: Run = call
    ) -> "ListedPlan":
        plan, problem = DayPlan(day, result, checked.fingerprint(day), checked.dataset), checked.problem(day)
        return cls(plan, Explained(problem, result, run(explain, problem, result), plan.answers), earlier=earlier)

    @classmethod
    def restored(cls, checked: Checked, plan: DayPlan, run: Run = call) -> "ListedPlan":
        problem = checked.problem(plan.day) if checked.usable else Problem((), day=plan.day)
        if fits := plan.fits(checked):
            plan = replace(plan, planned_with=plan.planned_with or checked.dataset)
        explained = Explained(problem, plan.result, run(explain, problem, plan.result), plan.answers if fits else {})
        return cls(plan, explained, costed_with_other_data=not fits)

    @classmethod
    def closed(cls, record: DayRecord) -> "ListedPlan":
        return cls(DayPlan(record.label, record.flown, ""), record.explained(), record.number, record=record)

    def beats(self, other: "ListedPlan") -> bool:
        """Whether it strands less, priority by priority, or else costs less by more than rounding."""
        mine, theirs = self.result.assessment, other.result.assessment
        return (mine.shortfall, mine.total_cost + 0.005) < theirs.rank

    def supersedes(self, best: "ListedPlan") -> bool:
        """A new run does, unless the best so far beats it, or is as good and alone in being proven."""
        loses_proof = best.result.status == "optimal" and self.result.status != "optimal"
        return self.beats(best) or not (best.beats(self) or loses_proof)

    def costed_again(self, checked: Checked, run: Run) -> "ListedPlan":
        day, result = self.plan.day, self.result
        result = replace(result, assessment=assess(checked.problem(day), result.plan))
        return replace(ListedPlan.of(checked, day, result, run=run), number=self.number)


class Recheck(NamedTuple):
    """Edited data, checked."""

    carry: CarryOver
    costed_again: dict[ListedPlan, ListedPlan]
    """The plans that were opened out of date and now fit, each with what takes its place."""


class PlanList:
    """The plans of every day, judged against the data as it was last checked. A day's chosen plan is handed out."""

    def __init__(self, checked: Checked, plans: Iterable[ListedPlan] = ()) -> None:
        self.carry = CarryOver(checked)
        self._plans: dict[str, list[ListedPlan]] = {}
        self._chosen: dict[str, ListedPlan] = {}
        self._choices: list[ListedPlan] = []
        """Every plan that has been chosen, the latest last."""
        self._passed_over: dict[str, ListedPlan] = {}
        self._outdated: set[str] | None = None
        self._closed: ListedPlan | None = None
        """The closed day that was last looked at."""
        for listed in plans:
            self.add(listed)
        self._opened_with = {day: listed.plan for day, listed in self._chosen.items()}

    @property
    def checked(self) -> Checked:
        return self.carry.checked

    @property
    def latest_day(self) -> str:
        """The last that has a plan or takes carry-over. Without one, the first that is still to be planned."""
        calendar, carry = self.carry.calendar, self.carry
        if last := self.checked.dataset.history.last:
            calendar = calendar[calendar.index(last.label) + 1 :] or [last.label]
        return next((day for day in reversed(calendar) if day in self._chosen or carry.is_linked(day)), calendar[0])

    def closed_day(self, day: str) -> ClosedDay | None:
        return None if day in self.checked.dates else self.checked.dataset.history.find(day)

    def plans_of(self, day: str) -> Sequence[ListedPlan]:
        if self.closed_day(day):
            return [listed] if (listed := self.chosen(day)) else []
        return self._plans.get(day, [])

    def chosen(self, day: str) -> ListedPlan | None:
        """For a closed day it is what flew, once its record has been added."""
        if closed := self.closed_day(day):
            shown = self._closed
            return shown if shown and shown.record and shown.record.key == closed.key else None
        return self._chosen.get(day)

    def plan_of(self, day: str) -> DayPlan | None:
        """The chosen one of an open day."""
        return self._chosen[day].plan if day in self._chosen and not self.closed_day(day) else None

    def chosen_plans(self) -> list[DayPlan]:
        return [self._chosen[day].plan for day in self.checked.days if day in self._chosen]

    def best_known(self, day: str) -> ListedPlan | None:
        valid = [one for one in self.plans_of(day) if self._is_valid(one)]
        best = min(valid, key=lambda one: one.result.assessment.rank, default=None)
        return next((one for one in valid if one.result.status == "optimal" and best and not best.beats(one)), best)

    def passed_over(self, day: str) -> ListedPlan | None:
        """The day's last run, if it was not chosen and no other plan has been chosen since."""
        run = self._passed_over.get(day)
        return run if run is not None and self.is_current(run) else None

    @property
    def broken_days(self) -> list[str]:
        """The open days whose plan breaks a rule of the data as it now is, unless an earlier day is the cause."""
        if not self.checked.usable:
            return []
        days = self._chosen.keys() - self.carry.with_other_mail(self.plan_of)
        return [day for day in self.carry.days if day in days and self.carry.left_kg(self.plan_of(day)) is None]

    @property
    def outdated_days(self) -> set[str]:
        """Those whose carried-over mail, or a contract's target, is not what the plans before them now leave."""
        if self._outdated is None:
            self._outdated = self.carry.outdated(self.plan_of) if self.checked.usable else set()
        return self._outdated

    @property
    def days_worked_on(self) -> set[str]:
        """Those whose chosen plan is not the one that the workbook was opened with."""
        return {plan.day for plan in self.chosen_plans() if plan is not self._opened_with.get(plan.day)}

    def is_current(self, listed: ListedPlan) -> bool:
        return self._fits(listed) and listed.plan.day not in self.outdated_days

    def why_not_handed_out(self, day: str) -> str:
        """Empty if the chosen plan may be. Nothing is handed out from one that is out of date or breaks a rule."""
        if (listed := self.chosen(day)) is None:
            return tr("This day has no plan yet. Press Solve.")
        if not self.is_current(listed):
            return tr("The data has changed since this plan was made. It cannot be exported until you re-plan.")
        if listed.result.assessment.violations:
            return tr("This plan breaks a rule. Mend it, or choose another plan.")
        return ""

    def is_listed(self, listed: ListedPlan) -> bool:
        """Whether its day has a plan with the same loads."""
        return any(other.result.plan == listed.result.plan for other in self.plans_of(listed.plan.day))

    def add(self, listed: ListedPlan) -> None:
        """A plan that the operator made or picked, or a record that has been read. It is chosen."""
        if listed.record:
            self._closed = listed
            return
        self._list(listed)
        self.choose(listed)

    def add_run(self, run: ListedPlan) -> None:
        """It is chosen, unless the day has a better plan, or one as good that is proven."""
        day = run.plan.day
        best, chosen = self.best_known(day), self.chosen(day)
        self._list(run)
        if best is None or (self._fits(run) and run.supersedes(best)):
            self.choose(run)
        else:
            if chosen is None or not self._is_valid(chosen):
                self.choose(best)
            self._passed_over[day] = run

    def choose(self, listed: ListedPlan) -> None:
        self._chosen[listed.plan.day], self._outdated = listed, None
        self._choices = [*(one for one in self._choices if one is not listed), listed]
        self._passed_over.pop(listed.plan.day, None)

    def remove(self, listed: ListedPlan) -> None:
        """If it was chosen, the plan that it was made from comes back."""
        day = listed.plan.day
        self._plans[day].remove(listed)
        self._choices = [one for one in self._choices if one is not listed]
        if self._chosen.get(day) is listed:
            del self._chosen[day]
            self._outdated = None
            if plans := self._plans[day]:
                earlier = listed.earlier if listed.earlier in plans else None
                self.choose(earlier or self._last_choice(day) or plans[-1])

    def rechecker(self, dataset: Dataset, day_in_view: str) -> Callable[[Run], Recheck]:
        """The slow part of following an edit. It no longer reads this list, so it may be called on another thread."""
        days = {day_in_view, *self._plans}
        chosen = {day: listed.plan for day, listed in self._chosen.items()}
        doubtful = [listed for plans in self._plans.values() for listed in plans if listed.costed_with_other_data]

        def recheck(run: Run) -> Recheck:
            checked = Checked(dataset)
            carry = CarryOver(checked)
            if checked.usable:  # Both keep what they work out, so asking again is quick.
                for day in days.intersection(checked.days):
                    checked.fingerprint(day)
                for day in days.intersection(checked.days, chosen):
                    carry.left_kg(chosen[day])
            return Recheck(carry, {one: one.costed_again(checked, run) for one in doubtful if one.plan.fits(checked)})

        return recheck

    def swap(self, plans: dict[ListedPlan, ListedPlan]) -> None:
        """Each takes the other's place, as listed and as chosen."""
        self._plans = {day: [plans.get(one, one) for one in listed] for day, listed in self._plans.items()}
        self._chosen = {day: plans.get(one, one) for day, one in self._chosen.items()}
        self._choices = [plans.get(one, one) for one in self._choices]

    def follow(self, carry: CarryOver) -> None:
        """Judge the plans against this data from now on. Undoing a change brings back the plan made before it."""
        self.carry, self._outdated = carry, None
        for day, chosen in self._chosen.items():
            if day in carry.checked.dates and not self._fits(chosen):
                self._chosen[day] = self._last_choice(day) or chosen

    def _fits(self, listed: ListedPlan) -> bool:
        return listed.record is not None or (listed.plan.fits(self.checked) and not listed.costed_with_other_data)

    def _is_valid(self, listed: ListedPlan) -> bool:
        return self._fits(listed) and not listed.result.assessment.violations

    def _last_choice(self, day: str) -> ListedPlan | None:
        """For the data as it now is."""
        chosen = (one for one in reversed(self._choices) if one in self.plans_of(day) and self._fits(one))
        return next(chosen, None) or self.best_known(day)

    def _list(self, listed: ListedPlan) -> None:
        plans = self._plans.setdefault(listed.plan.day, [])
        listed.number = listed.number or 1 + max((other.number for other in plans), default=0)
        plans.append(listed)


@dataclass(frozen=True)
class PlannedDays:
    """Data with one plan for each day."""

    checked: Checked
    plans: Sequence[DayPlan] = ()

    @cached_property
    def carry(self) -> CarryOver:
        return CarryOver(self.checked)

    @cached_property
    def outdated_days(self) -> list[str]:
        """Those, in order, whose plan was made before an earlier day changed their mail or their targets."""
        plans = {plan.day: plan for plan in self.plans}
        outdated = self.carry.outdated(plans.get) if self.checked.usable else set()
        return [day for day in self.carry.days if day in outdated and day in plans]

    @property
    def fit_to_export(self) -> list[DayPlan]:
        """The plans that are valid and up to date."""
        valid = (plan for plan in self.plans if not plan.result.assessment.violations)
        return [plan for plan in valid if plan.fits(self.checked) and plan.day not in self.outdated_days]

    def with_plans_entered(self) -> "PlannedDays":
        """With every plan in the ledger, for work that takes its targets as they stand."""
        days = self.carry.under_contract if self.checked.usable else ()
        dataset = self.carry.with_plans_entered(days, {plan.day: plan for plan in self.plans}.get)
        return self if dataset is self.checked.dataset else PlannedDays(Checked(dataset), self.plans)

    def still_waiting_kg(self, plan: DayPlan) -> int | None:
        """What it leaves, if it is the last of days that carry over, and is up to date with them."""
        is_last = plan.day == self.carry.days[-1] and self.carry.is_linked(plan.day)
        return self.carry.left_kg(plan) or 0 if is_last and plan.day not in self.outdated_days else None

    def plans_with(self, newer: Iterable[DayPlan]) -> list[DayPlan]:
        plans = {plan.day: plan for plan in (*self.plans, *newer)}
        return [plans[day] for day in self.checked.days if day in plans]

    def dated(self, day: Day) -> "PlannedDays":
        """Day D1 becomes `day`. Its plan stays up to date, unless other carriers operate on that weekday."""
        checked = Checked(_moved(with_days_filled(self.checked.dataset), day))

        def follow(plan: DayPlan) -> DayPlan:
            label = str(day)
            same = checked.usable and fingerprint_of(replace(checked.problem(label), day=plan.day)) == plan.fingerprint
            return DayPlan(label, plan.result, checked.fingerprint(label) if same else plan.fingerprint)

        return PlannedDays(checked, [follow(plan) if fold(plan.day) == fold(UNDATED) else plan for plan in self.plans])


def _moved(dataset: Dataset, day: Day) -> Dataset:
    undated = fold(UNDATED)
    for table in DAY_TABLES:
        if rows := dataset.rows(table):
            dataset = dataset.with_rows(
                table, (row.with_value(DAY, day) if day_key(row) == undated else row for row in rows)
            )
    return dataset
