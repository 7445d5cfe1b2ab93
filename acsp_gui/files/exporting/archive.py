"""Moves old days to a workbook of their own, which keeps the working one quick to open and to save."""

from collections.abc import Sequence
from pathlib import Path

from acsp_gui.files.disk import SaveError, WouldLoseWork
from acsp_gui.files.exporting.plans import write_days
from acsp_gui.files.opening.reader import read_files
from acsp_gui.files.stamp import digest_of
from acsp_gui.hub.checking.findings import errors_in
from acsp_gui.hub.days.answering import ExplainedDays
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.tables.columns import TABLES
from acsp_gui.hub.tables.references import reference_records
from acsp_gui.language import Message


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
