"""Moves old days to a workbook of their own, which keeps the working one quick to open and to save."""

import datetime as dt
from collections.abc import Collection, Sequence
from pathlib import Path

from acsp_gui.files.exporting.errors import SaveError, WouldLoseWork
from acsp_gui.files.exporting.plans import write_days
from acsp_gui.files.opening.reader import read_files
from acsp_gui.files.stamp import digest_of
from acsp_gui.hub.checking.findings import errors_in
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.merging import mail_days, without_days
from acsp_gui.hub.reports.explained_days import ExplainedDays, explain_days
from acsp_gui.hub.tables.columns import DEMAND, TABLES
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.day_labels import carried_since
from acsp_gui.hub.tables.references import reference_records
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message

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


def write_archive(path: Path, dataset: Dataset, plans: Sequence[DayPlan]) -> None:
    write_archived_days(path, explain_days(Checked(dataset), plans, what_if_days=()))


def write_archived_days(path: Path, days: ExplainedDays) -> None:
    """Raises SaveError unless it reads back whole. It replaces no file, as that may be the only copy of other days."""
    if path.exists():
        raise WouldLoseWork(Message("“{name}” already exists. An archive needs a name of its own.", name=path.name))
    write_days(path, days)
    if not _reads_back(path, days.checked, days.plans):
        path.unlink(missing_ok=True)
        raise SaveError(Message("The archive did not read back whole, so no day was moved."))


def _reads_back(path: Path, checked: Checked, plans: Sequence[DayPlan]) -> bool:
    reading = read_files([path])
    return not errors_in(reading.findings) and _contents(reading.checked, reading.plans) == _contents(checked, plans)


def _contents(checked: Checked, plans: Sequence[DayPlan]) -> tuple[object, ...]:
    return (
        [len(checked.dataset.rows(table)) for table in TABLES],
        sorted(reference_records(checked.dataset)),
        {day: checked.fingerprint(day) for day in checked.days},
        {plan.day: (plan.fingerprint, digest_of(plan.result.plan.loads)) for plan in plans},
    )
