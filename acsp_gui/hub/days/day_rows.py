"""Finds one day's rows without going through those of every other day."""

from collections import defaultdict

from acsp_gui.hub.tables.columns import Table
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.text import fold


class DayRows:
    def __init__(self, dataset: Dataset) -> None:
        self._dataset = dataset
        self._by_table: dict[str, dict[str | None, list[int]]] = {}

    def indexes(self, table: Table, day: str) -> list[int]:
        """In the table's order. A row may leave its day blank only when there is just one."""
        if table.key not in self._by_table:
            grouped: defaultdict[str | None, list[int]] = defaultdict(list)
            for index, row in enumerate(self._dataset.rows(table)):
                grouped[fold(str(row.values["day"])) if "day" in row.values else None].append(index)
            self._by_table[table.key] = grouped
        by_day = self._by_table[table.key]
        return sorted((*by_day.get(fold(day), ()), *by_day.get(None, ())))
