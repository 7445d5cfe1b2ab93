"""Where a cell of the tables stands in the operator's file."""

from collections.abc import Callable, Hashable, Iterator
from typing import TypeVar

from acsp_gui.hub.checking.findings import Finding, Fix, Severity
from acsp_gui.hub.tables.cell import cell_name
from acsp_gui.hub.tables.columns import Column, Row, Table
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.language import Message

R = TypeVar("R", bound=Row)


class Places:
    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self._saved_columns: dict[str, list[str]] = {}

    def rows(self, table: Table[R]) -> Iterator[tuple[int, R]]:
        return enumerate(self.dataset.rows(table))

    def at(
        self, severity: Severity, why: Message, table: Table, index: int, column: Column | str, *fixes: Fix
    ) -> Finding:
        key = column if isinstance(column, str) else column.key
        return Finding(severity, why, *self.place(table, index, key), table.key, index, key, fixes=fixes)

    def place(self, table: Table, index: int, column: Column | str) -> tuple[str | None, str, str]:
        """File, sheet and cell. A row added in the window is placed where it would be saved."""
        key = column if isinstance(column, str) else column.key
        origin = self.dataset.rows(table)[index].origin
        if origin is not None:
            return origin.file, origin.sheet, cell_name(*(origin.cells.get(key) or max(origin.cells.values())))
        if table.key not in self._saved_columns:
            self._saved_columns[table.key] = [one.key for one in self.dataset.columns_in_use(table)]
        return None, str(table.name), cell_name(index + 1, [*self._saved_columns[table.key], key].index(key))

    def repeats(self, table: Table, key: str, identity: Callable[[Row], Hashable]) -> Iterator[tuple[int, str]]:
        """Each row that has an earlier row's identity, and the place of that row's cell. None is no identity."""
        first: dict[Hashable, int] = {}
        for index, row in self.rows(table):
            if (same := identity(row)) is not None and first.setdefault(same, index) != index:
                yield index, "!".join(self.place(table, first[same], key)[1:])
