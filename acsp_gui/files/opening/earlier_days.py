"""The days of a workbook whose mail another file has replaced. They are set aside whole, and lend nothing to it."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

from acsp_gui.hub.checking.findings import Finding, Severity
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.merging import (
    DAY_TABLES,
    DECISION_TABLES,
    Merge,
    day_key,
    is_undated,
    mail_days,
    same_rows,
    unused_label,
    with_days_filled,
    without_days,
)
from acsp_gui.hub.days.plan_list import PlannedDays
from acsp_gui.hub.tables.cell import cell_name
from acsp_gui.hub.tables.columns import DEMAND, DayRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.day_labels import UNDATED
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message


@dataclass
class EarlierDays:
    dataset: Dataset = field(default_factory=Dataset)
    plans: list[DayPlan] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    borrowed: set[str] = field(default_factory=set)
    """The tables of which the new mail has only what these workbooks hold for its days."""

    def set_aside(
        self,
        file: str,
        own: Dataset,
        current: Dataset,
        lent: Collection[str],
        plans_for: Callable[[Checked], Sequence[DayPlan]],
    ) -> tuple[Dataset, set[str]]:
        """Takes a workbook's `own` day tables, of which `current` holds those in `lent`.

        Returns `current` without the rows of other days, and the keys of the days that the two share.
        """
        days = PlannedDays(
            checked := Checked(Dataset({**standing_tables(current).tables, **own.tables})), plans_for(checked)
        )
        if self._is_other_undated_mail(own, current) or self._is_other_undated_mail(own, self.dataset):
            days = days.dated(unused_label({*mail_days(own), *mail_days(current), *mail_days(self.dataset)}))
        own = with_days_filled(Dataset({key: days.checked.dataset.tables[key] for key in own.tables}))
        shared = mail_days(own).keys() & mail_days(current).keys()
        theirs = without_days(own, mail_days(own).keys() - shared)
        for table in (table for table in DECISION_TABLES if table.key in lent):
            self.borrowed.add(table.key)
            current = current.with_rows(table, theirs.rows(table))
            if len(theirs.rows(table)) < len(own.rows(table)):
                why = Message(
                    "Rows of {table} that were made for this file's own mail are not used for the new mail.",
                    table=table.name,
                )
                self.findings.append(Finding(Severity.WARNING, why, file))
            for row in theirs.rows(table) if len(mail_days(own)) > 1 and len(mail_days(current)) == 1 else ():
                if not row.has(DayRow.day) and (origin := row.origin):
                    why = Message("“{column}” is blank. Fill it in, or delete the row.", column=DayRow.day.name)
                    cell = cell_name(*(origin.cells.get(DayRow.day.key) or min(origin.cells.values())))
                    self.findings.append(Finding(Severity.ERROR, why, file, origin.sheet, cell))
        self.dataset = Merge(self.dataset, own).dataset()
        self.plans += days.plans
        return current, shared

    def joined_with(self, new: PlannedDays) -> PlannedDays:
        if not self.dataset.rows(DEMAND):
            return new
        tables = {key: rows for key, rows in new.checked.dataset.tables.items() if key not in self.borrowed}
        whole = PlannedDays(Checked(Merge(self.dataset, Dataset(tables)).dataset()), self.plans)
        return PlannedDays(whole.checked, whole.plans_with(new.plans))

    @staticmethod
    def _is_other_undated_mail(own: Dataset, other: Dataset) -> bool:
        """Without a date, only the mail itself can show that two files are about the same day."""
        key = fold(UNDATED)
        first, second = (
            [row for row in with_days_filled(one).rows(DEMAND) if day_key(row) == key] for one in (own, other)
        )
        return (is_undated(own) or is_undated(other)) and bool(first and second) and not same_rows(first, second)


def standing_tables(dataset: Dataset) -> Dataset:
    """Those that hold on every day."""
    daily = {table.key for table in DAY_TABLES}
    return Dataset({key: rows for key, rows in dataset.tables.items() if key not in daily})
