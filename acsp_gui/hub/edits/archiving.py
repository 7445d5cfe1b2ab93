"""When a workbook is long, which of its old days may go, and how they are parted from the rest."""

import datetime as dt
from collections.abc import Collection, Sequence

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.merging import mail_days, without_days
from acsp_gui.hub.days.plan_list import PlanList
from acsp_gui.hub.tables.columns import DEMAND
from acsp_gui.hub.tables.dataset import Dataset, carried_since
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import tr

DAYS_KEPT = 7
"""Unless the operator chooses otherwise."""
LONG_LOTS, LONG_DAYS = 5000, 90
"""Either makes a workbook long. `benchmarks/long_workbook.py` measures one of that length."""


def is_long(checked: Checked) -> bool:
    days = len(checked.days)
    return days > DAYS_KEPT and (days > LONG_DAYS or len(checked.dataset.rows(DEMAND)) > LONG_LOTS)


def why_not_archived(plans: PlanList, count: int = 0) -> str:
    """Empty if the `count` oldest days may go. With no count, if there can be an archive at all."""
    days = plans.carry.days
    if not plans.checked.usable:
        return tr("Mend the errors on the Data page first, so that the archive will open.")
    if len(days) <= max(count, 1):
        return tr("There is only one day, and the latest day always stays.")
    if days[count] in plans.outdated_days:
        return tr("The mail carried over to {day} is out of date. Solve that day first.", day=days[count])
    if would_lose_its_age(plans.checked.dataset, days[:count]):
        return tr(
            "Mail from these days is still waiting on {day}. As the days are not dates, it would lose count of "
            "how long it has waited. Choose an earlier day.",
            day=days[count],
        )
    return ""


def would_lose_its_age(dataset: Dataset, days: Sequence[str]) -> bool:
    """Without dates, the days that mail has waited are counted in the tables, which then lack all but one of these."""
    older = set(map(fold, days[:-1]))
    return any(
        fold(carried_since(row) or "") in older
        and not all(isinstance(day, dt.date) for day in (row.day, row.first_day))
        for row in remaining_part(dataset, days).rows(DEMAND)
    )


def archived_part(dataset: Dataset, days: Collection[str]) -> Dataset:
    """These days, with the standing tables."""
    return without_days(dataset, mail_days(dataset).keys() - set(map(fold, days)))


def remaining_part(dataset: Dataset, days: Collection[str]) -> Dataset:
    return without_days(dataset, set(map(fold, days)))
