"""Data with one plan for each day, as a workbook holds them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from acsp_gui.hub.days.carry_over import CarryOver
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.fingerprint import fingerprint_of
from acsp_gui.hub.days.merging import DAY_TABLES, day_key, with_days_filled
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns.common import DAY
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.day_labels import UNDATED
from acsp_gui.hub.tables.values.text import fold


@dataclass(frozen=True)
class PlannedDays:
    checked: Checked
    plans: Sequence[DayPlan] = ()

    @cached_property
    def carry(self) -> CarryOver:
        return CarryOver(self.checked)

    @cached_property
    def outdated_days(self) -> list[str]:
        """Those, in order, whose plan was made before an earlier day changed what is carried over to them."""
        plans = {plan.day: plan for plan in self.plans}
        outdated = self.carry.outdated(plans.get) if self.checked.usable else set()
        return [day for day in self.carry.days if day in outdated and day in plans]

    @property
    def fit_to_export(self) -> list[DayPlan]:
        """The plans that are valid and up to date."""
        valid = (plan for plan in self.plans if not plan.result.assessment.violations)
        return [plan for plan in valid if plan.fits(self.checked) and plan.day not in self.outdated_days]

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
