"""Edits that hold on every day: the least saving, the least booking, and each class's late and hold costs."""

from collections.abc import Mapping

from acsp_gui.hub.tables.columns import CLASSES, DEMAND, SETTINGS, ClassRow, DemandRow, SettingRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.text import fold


def with_setting_amounts(dataset: Dataset, amounts: Mapping[str, float | None]) -> Dataset:
    """A setting of nothing has no row."""
    kept = [row for row in dataset.rows(SETTINGS) if row.setting not in amounts]
    added = [SettingRow(setting=key, value=amount) for key, amount in amounts.items() if amount]
    return dataset.with_rows(SETTINGS, kept + added)


def with_service_costs(
    dataset: Dataset, mail_class: str | None, hold_cost: float | None, late_cost: float | None
) -> Dataset:
    """None leaves a cost as it is. Mail with no class has no row in Classes, so its own blank cells are filled."""
    if hold_cost is None and late_cost is None:
        return dataset
    if mail_class is None:
        blanks = DemandRow(hold_cost=hold_cost, late_cost=late_cost)
        return dataset.with_rows(DEMAND, (row if row.mail_class else blanks | row for row in dataset.rows(DEMAND)))
    costs = ClassRow(hold_cost=hold_cost, late_cost=late_cost)
    rows = list(dataset.rows(CLASSES)) or _rows_for_every_class(dataset)
    for index, row in enumerate(rows):
        if fold(row.mail_class) == fold(mail_class):
            rows[index] = row | costs
            break
    else:
        rows.append(ClassRow(mail_class=mail_class) | costs)
    return dataset.with_rows(CLASSES, rows)


def _rows_for_every_class(dataset: Dataset) -> list[ClassRow]:
    """Once Classes has a row, a class that it does not list is warned about."""
    spellings: dict[str, str] = {}
    for name in filter(None, (row.mail_class for row in dataset.rows(DEMAND))):
        spellings.setdefault(fold(name), name)
    return [ClassRow(mail_class=name) for name in spellings.values()]
