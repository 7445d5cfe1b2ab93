"""The operator's data, as immutable tables of parsed values. An edit makes a new Dataset."""

import datetime as dt
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from acsp_gui.hub.tables.columns import Column, Table
from acsp_gui.language import Message


@dataclass(frozen=True, slots=True)
class Clock:
    """A time of day. `day` is its +1 or -1 suffix, or None when it was written without one."""

    minute: int
    day: int | None = None

    def minutes(self, not_before: int | None = None) -> int:
        """Minutes from the plan day's midnight. Without a suffix, a time before `not_before` is on the next day."""
        overnight = not_before is not None and self.minute < not_before
        return self.minute + 1440 * (int(overnight) if self.day is None else self.day)


@dataclass(frozen=True, slots=True)
class Unreadable:
    """A cell that could not be parsed. Its text is kept, so that it can be shown, mended or saved again."""

    text: str
    why: Message


Value = str | float | int | bool | Clock | dt.date | frozenset[int] | tuple[str, ...] | Unreadable


@dataclass(frozen=True, slots=True)
class Origin:
    """Where a row stood in its file. `cells` maps a column's key to its 0-based row and column there."""

    file: str
    sheet: str
    cells: Mapping[str, tuple[int, int]]


@dataclass(frozen=True, slots=True)
class Row:
    """Values by column key, in the column's own unit. A blank cell has no entry."""

    values: Mapping[str, Value]
    origin: Origin | None = field(default=None, compare=False)

    def with_value(self, key: str, value: Value | None) -> "Row":
        values = {name: old for name, old in self.values.items() if name != key}
        return Row(values if value is None else values | {key: value}, self.origin)


@dataclass(frozen=True, slots=True)
class Dataset:
    """Rows by table key. A table that no file held has no entry, which differs from an empty one."""

    tables: Mapping[str, tuple[Row, ...]] = field(default_factory=dict)

    def rows(self, table: Table) -> tuple[Row, ...]:
        return self.tables.get(table.key, ())

    def columns_in_use(self, table: Table) -> tuple[Column, ...]:
        filled = {key for row in self.rows(table) for key in row.values}
        return tuple(column for column in table.columns if not column.on_demand or column.key in filled)

    def with_rows(self, table: Table, rows: Iterable[Row]) -> "Dataset":
        return Dataset({**self.tables, table.key: tuple(rows)})
