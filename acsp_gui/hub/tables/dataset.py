"""The operator's data, as immutable tables of parsed values. An edit makes a new Dataset."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import cast

from acsp_gui.hub.tables.columns import TABLES, Column, Row, Table
from acsp_gui.hub.tables.columns.decisions import REFERENCES
from acsp_gui.hub.tables.columns.declaration import R

_TABLE_KEYED: dict[str, Table] = {table.key: table for table in (*TABLES, REFERENCES)}


@dataclass(frozen=True, slots=True)
class Dataset:
    """Rows by table key. A table that no file held has no entry, which differs from an empty one."""

    tables: Mapping[str, tuple[Row, ...]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        # Code that serves every table makes plain rows. Here they become their table's own.
        object.__setattr__(self, "tables", {key: _TABLE_KEYED[key].typed(rows) for key, rows in self.tables.items()})

    def rows(self, table: Table[R]) -> tuple[R, ...]:
        return cast("tuple[R, ...]", self.tables.get(table.key, ()))

    def filled_keys(self, table: Table) -> set[str]:
        """The keys of the columns that any row fills."""
        return {key for row in self.rows(table) for key in row.values}

    def columns_in_use(self, table: Table) -> tuple[Column, ...]:
        filled = self.filled_keys(table)
        return tuple(column for column in table.columns if not column.on_demand or column.key in filled)

    def with_rows(self, table: Table, rows: Iterable[Row]) -> "Dataset":
        changed = Dataset({table.key: tuple(rows)})
        # The other tables are typed already, and may be long.
        object.__setattr__(changed, "tables", {**self.tables, **changed.tables})
        return changed
