"""When a workbook is long, and how its old days are parted from the rest."""

import datetime as dt
from collections.abc import Collection, Sequence

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.merging import mail_days, without_days
from acsp_gui.hub.tables.columns import DEMAND
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.day_labels import carried_since
from acsp_gui.hub.tables.values.text import fold

DAYS_KEPT = 7
"""Unless the operator chooses otherwise."""
LONG_LOTS, LONG_DAYS = 5000, 90
"""Either makes a workbook long. `benchmarks/long_workbook.py` measures one of that length."""


def is_long(checked: Checked) -> bool:
    days = len(checked.days)
    return days > DAYS_KEPT and (days > LONG_DAYS or len(checked.dataset.rows(DEMAND)) > LONG_LOTS)


def would_lose_its_age(dataset: Dataset, days: Sequence[str]) -> bool:
    """Without dates, the days that mail has waited are counted in the tables, which then lack all but one of these."""
    older = set(map(fold, days[:-1]))
    return any(
        fold(carried_since(row.values) or "") in older
        and not all(isinstance(row.values.get(key), dt.date) for key in ("day", "first_day"))
        for row in remaining_part(dataset, days).rows(DEMAND)
    )


def archived_part(dataset: Dataset, days: Collection[str]) -> Dataset:
    """These days, with the standing tables."""
    return without_days(dataset, mail_days(dataset).keys() - set(map(fold, days)))


def remaining_part(dataset: Dataset, days: Collection[str]) -> Dataset:
    return without_days(dataset, set(map(fold, days)))
