"""Edits that hold on every day: the least saving, the least booking, and each class's late and hold costs."""

from collections.abc import Mapping

from acsp_gui.hub.tables.columns import CLASSES, DEMAND, SETTINGS, Row
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.text import fold


def with_amounts(dataset: Dataset, amounts: Mapping[str, float | None]) -> Dataset:
    """A setting of nothing has no row."""
    kept = [row for row in dataset.rows(SETTINGS) if row.values.get("setting") not in amounts]
    added = [Row({"setting": key, "value": amount}) for key, amount in amounts.items() if amount]
    return dataset.with_rows(SETTINGS, kept + added)


def with_worth(dataset: Dataset, mail_class: str | None, hold_cost: float | None, late_cost: float | None) -> Dataset:
    """None leaves a cost as it is. Mail with no class has no row in Classes, so its own blank cells are filled."""
    costs = {key: cost for key, cost in (("hold_cost", hold_cost), ("late_cost", late_cost)) if cost is not None}
    if not costs:
        return dataset
    if mail_class is None:
        mail = dataset.rows(DEMAND)
        return dataset.with_rows(
            DEMAND, (row if "class" in row.values else Row({**costs, **row.values}, row.origin) for row in mail)
        )
    rows: list[Row] = list(dataset.rows(CLASSES)) or _rows_for_every_class(dataset)
    for index, row in enumerate(rows):
        if fold(str(row.values["class"])) == fold(mail_class):
            rows[index] = Row({**row.values, **costs}, row.origin)
            break
    else:
        rows.append(Row({"class": mail_class, **costs}))
    return dataset.with_rows(CLASSES, rows)


def _rows_for_every_class(dataset: Dataset) -> list[Row]:
    """Once Classes has a row, a class that it does not list is warned about."""
    names = [str(row.values["class"]) for row in dataset.rows(DEMAND) if "class" in row.values]
    spellings: dict[str, str] = {}
    for name in names:
        spellings.setdefault(fold(name), name)
    return [Row({"class": name}) for name in spellings.values()]
