"""Starting the next day: which day it follows, what that leaves, and its rows of Demand."""

import datetime as dt

from acsp_gui.hub.days.carry_over import CarryOver
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.merging import DECISION_TABLES, day_key, with_days_filled
from acsp_gui.hub.days.plan_list import PlanList
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DEMAND, DemandRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.text import fold


def last_planned_day(plans: PlanList) -> tuple[str, int | None]:
    """With the kilograms that it leaves, which are unknown without a plan that is up to date."""
    carry = plans.carry
    day = next((day for day in reversed(carry.days) if plans.chosen(day)), carry.days[0])
    return day, None if day in plans.outdated_days else carry.left_kg(plans.plan_of(day))


def date_after(checked: Checked, last: str) -> dt.date:
    """Today, if `last` is not a date."""
    date = checked.dates[last]
    return date + dt.timedelta(1) if date and date < dt.date.max else dt.date.today()


def may_follow(checked: Checked, last: str, day: Day) -> bool:
    date = checked.dates[last]
    is_earlier = date is not None and isinstance(day, dt.date) and day < date
    return not is_earlier and fold(str(day)) not in map(fold, checked.days)


def with_day_to_type(carry: CarryOver, last: str, day: Day) -> Dataset:
    """The new day's rows come last. Pins, locks and changes that had no day stay with the day that they were for."""
    dated = with_days_filled(carry.checked.dataset, DECISION_TABLES)
    return dated.with_rows(DEMAND, carry.with_blank_day(last, day).rows(DEMAND))


def with_mail_carried(plans: PlanList, day: str) -> Dataset:
    """While the data has errors, what is left cannot be told. The day is then marked, and takes it when solved."""
    if plans.checked.usable:
        return plans.carry.brought_into(day, plans.plan_of)
    dataset = plans.checked.dataset
    rows = (DemandRow(first_day=row.day) | row if day_key(row) == fold(day) else row for row in dataset.rows(DEMAND))
    return dataset.with_rows(DEMAND, rows)
