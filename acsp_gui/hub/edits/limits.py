"""Sets the least saving and the least booking, for every day."""

from collections.abc import Mapping

from acsp_gui.hub.tables.columns import SETTINGS, Row
from acsp_gui.hub.tables.dataset import Dataset


def with_amounts(dataset: Dataset, amounts: Mapping[str, float | None]) -> Dataset:
    """A setting of nothing has no row."""
    kept = [row for row in dataset.rows(SETTINGS) if row.values.get("setting") not in amounts]
    added = [Row({"setting": key, "value": amount}) for key, amount in amounts.items() if amount]
    return dataset.with_rows(SETTINGS, kept + added)
