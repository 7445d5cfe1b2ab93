"""Brings to a day what earlier days' plans mean for it: the mail that they leave, and what they fly for its contracts.

Carried-over mail is kept as rows of Demand with an earlier First day, so that a day's problem needs no other day. A day
takes carry-over once any of its rows has a First day, which for its new mail is the day itself. What the last closed
day left is in the history. So is the ledger, in which the plans are entered for the same reason.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import pairwise

from acsp_gui.hub.days.carried_lots import waiting_row
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.problem_builder import kilograms
from acsp_gui.hub.tables.columns import DEMAND, DemandRow
from acsp_gui.hub.tables.dataset import UNDATED, Dataset, carried_since
from acsp_gui.hub.tables.history import ByAir, Ledger
from acsp_gui.hub.tables.values.text import fold

PlanOf = Callable[[str], DayPlan | None]
_Identity = tuple[str, str, str]
"""A lot's route, class and first day, which stay the same while it waits."""


class CarryOver:
    """For data that is `usable`."""

    def __init__(self, checked: Checked) -> None:
        self.checked = checked
        history = checked.dataset.history
        self.calendar = [day for day in checked.calendar if day in checked.dates or history.find(day)]
        """The open and the closed days, in order."""
        self.days = [day for day in self.calendar if day in checked.dates]
        self.last_closed = history.last.label if history.last and history.waiting is not None else None
        self.after = {
            earlier: later
            for earlier, later in pairwise(self.calendar)
            if later in checked.dates and (earlier in checked.dates or earlier == self.last_closed)
        }
        self.before = {later: earlier for earlier, later in self.after.items()}
        self.under_contract = [
            day for day in self.days if any(one.holds_on(checked.dates[day]) for one in checked.coverages)
        ]
        self._labels = {fold(day): day for day in self.calendar}
        self._waiting = {self._identity(row, str(row.first_day)): row for row in history.waiting or ()}
        self._rows: defaultdict[str | None, dict[int, DemandRow]] = defaultdict(dict)
        for index, row in enumerate(checked.dataset.rows(DEMAND)):
            self._rows[self._labels.get(fold(str(row.day or UNDATED)))][index] = row
        self._linked = {day for day in self.before if any(row.first_day for row in self._rows[day].values())}
        self._left: dict[str, tuple[DayPlan, dict[_Identity, DemandRow] | None]] = {}
        self._held: dict[str, dict[_Identity, int]] = {}

    def is_linked(self, day: str) -> bool:
        """Whether it takes what the day before it leaves."""
        return day in self._linked

    def left_kg(self, plan: DayPlan | None) -> int | None:
        """None without a plan that can still be flown, as what it leaves is then unknown."""
        left = self._left_by(plan)
        return None if left is None else sum(kilograms(row.weight) for row in left.values())

    def outdated(self, plan_of: PlanOf) -> set[str]:
        return self.with_other_mail(plan_of) | self.with_other_targets(plan_of)

    def with_other_targets(self, plan_of: PlanOf) -> set[str]:
        """The planned days on which a contract's target is not what the days before them now leave of it."""
        days, ledger = set(), self._ledger(self.under_contract, plan_of)
        for plan in filter(None, map(plan_of, self.under_contract)):
            made_with = None if plan.fits(self.checked) else plan.planned_with
            used = made_with.history.by_air if made_with else None
            if any(share.contract(used) != share.contract(ledger) for share in self.checked.day(plan.day).shares):
                days.add(plan.day)
        return days

    def counted_for(self, day: str) -> list[str]:
        """The earlier open days that share a contract with it."""
        date, dates = self.checked.dates[day], self.checked.dates
        first = min((one.first for one in self.checked.coverages if one.holds_on(date)), default=None)
        return [one for one in self.under_contract if first and date and first <= (dates[one] or date) < date]

    def with_plans_entered(self, days: Iterable[str], plan_of: PlanOf) -> Dataset:
        """The data, with these days' plans in its ledger. The same object if they already are."""
        dataset, ledger = self.checked.dataset, self._ledger(days, plan_of)
        if ledger == dataset.history.by_air:
            return dataset
        return replace(dataset, history=replace(dataset.history, by_air=ledger))

    def with_other_mail(self, plan_of: PlanOf) -> set[str]:
        """The days whose carried-over mail is not what the plans before them now leave."""
        days: set[str] = set()
        for day in filter(self.is_linked, self.days):
            earlier = self.before[day]
            left = None if earlier in days else self._left_on(earlier, plan_of)
            if left is None or not self._has(day, left):
                days.add(day)
        return days

    def needed_first(self, day: str, plan_of: PlanOf) -> list[str]:
        """The earlier days that must be planned, in order, before it is known what comes over to `day`."""
        outdated, needed = self.with_other_mail(plan_of), list[str]()
        earlier = self.before.get(day)
        while earlier is not None and (earlier in outdated or self._left_on(earlier, plan_of) is None):
            needed.insert(0, earlier)
            earlier = self.before[earlier] if earlier in outdated else None
        return needed

    def not_carried_kg(self, plan: DayPlan) -> int:
        """What it leaves, if there is a later day and that does not take it."""
        later = self.after.get(plan.day)
        return 0 if later is None or self.is_linked(later) else self.left_kg(plan) or 0

    @property
    def passed_over_kg(self) -> int:
        """What waits after the closed days, if there is a later day and that does not take it."""
        later = self.after.get(self.last_closed or "")
        return 0 if later is None or self.is_linked(later) else self.checked.dataset.history.waiting_kg

    def brought_into(self, day: str, plan_of: PlanOf) -> Dataset:
        """The data, with `day` linked and holding what the day before leaves. The same object if it already does.

        A row that is already there keeps whatever else was typed into it. While the day before has no plan that can be
        flown, the day is only linked.
        """
        dataset = self.checked.dataset
        if day not in self.before:
            return dataset
        left = self._left_on(self.before[day], plan_of)
        if self.is_linked(day) and (left is None or self._has(day, left)):
            return dataset
        value, rows = self.checked.dates[day] or day, dataset.rows(DEMAND)
        new = {index: [DemandRow(first_day=value) | row] for index, row in self._rows[day].items()}
        if left is not None:
            held = self._held_by(day)
            for identity, index in held.items():
                new[index] = [_weighing(rows[index], left[identity])] if identity in left else []
            last = max(new)
            new[last] += [
                row.with_value(DemandRow.day, value) for identity, row in left.items() if identity not in held
            ]
            if not any(new.values()):  # A day with no rows would be gone, with its pins and plans.
                new[last] = [rows[last] | DemandRow(weight=0.0, first_day=value)]
        return dataset.with_rows(DEMAND, (one for index, row in enumerate(rows) for one in new.get(index, [row])))

    def _ledger(self, days: Iterable[str], plan_of: PlanOf) -> Ledger:
        entries = {date: by_air(self.checked, plan_of(day)) for day in days if (date := self.checked.dates[day])}
        ledger = self.checked.dataset.history.by_air
        return ledger.with_days(entries) if entries else ledger

    def _has(self, day: str, left: Mapping[_Identity, DemandRow]) -> bool:
        here = {identity: kilograms(self._rows[day][index].weight) for identity, index in self._held_by(day).items()}
        return here == {identity: kilograms(row.weight) for identity, row in left.items()}

    def _held_by(self, day: str) -> dict[_Identity, int]:
        """The rows that came from the day before. Others were typed in, for mail older than these tables."""
        if day not in self._held:
            earlier = self.before[day]
            known = {self._identity(row, earlier) for row in self._rows[earlier].values()}
            known.update(self._waiting if earlier == self.last_closed else ())
            carried = {self._identity(row, day): index for index, row in self._rows[day].items() if carried_since(row)}
            self._held[day] = {lot: at for lot, at in carried.items() if lot[2] in self._labels or lot in known}
        return self._held[day]

    def _identity(self, row: DemandRow, day: str) -> _Identity:
        route = self.checked.routes.resolve(row.route) or row.route
        return route, fold(row.mail_class or ""), fold(carried_since(row) or day)

    def _left_on(self, day: str, plan_of: PlanOf) -> dict[_Identity, DemandRow] | None:
        if day == self.last_closed:
            return {identity: row for identity, row in self._waiting.items() if row.weight}
        return self._left_by(plan_of(day))

    def _left_by(self, plan: DayPlan | None) -> dict[_Identity, DemandRow] | None:
        if plan is None:
            return None
        if plan.day not in self._left or self._left[plan.day][0] is not plan:
            self._left[plan.day] = plan, self._leaves(plan)
        return self._left[plan.day][1]

    def _leaves(self, plan: DayPlan) -> dict[_Identity, DemandRow] | None:
        """A plan that is out of date but breaks no rule still says what was flown."""
        day = self.checked.day(plan.day)
        assessment = plan.assessed_with(self.checked)
        if assessment.violations:
            return None
        rows, lots, value = self._rows[plan.day], day.problem.lot_keyed, self.checked.dates[plan.day] or plan.day
        left = (
            waiting_row(rows[day.lot_rows[key]], lots[key], kg, value) for key, kg in assessment.left_behind.items()
        )
        return {self._identity(row, plan.day): row for row in left}


def by_air(checked: Checked, plan: DayPlan | None) -> ByAir | None:
    """None without a plan that can still be flown."""
    if plan is None or plan.assessed_with(checked).violations:
        return None
    return checked.day(plan.day).by_air(plan.result.plan)


def _weighing(row: DemandRow, left: DemandRow) -> DemandRow:
    if row.volume is not None and row.weight != left.weight:
        row = row.without(DemandRow.volume).with_value(DemandRow.density, left.density)
    return row.with_value(DemandRow.weight, left.weight)
