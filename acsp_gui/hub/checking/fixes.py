"""The fixes that findings offer. Each goes by names or by a row's values, so that it still holds after another."""

from dataclasses import dataclass, field

from acsp_gui.hub.tables.columns import DEMAND, Row, Table
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message


@dataclass(frozen=True)
class Rename:
    """In every row of one column."""

    table: Table
    key: str
    name: str
    meant: str
    is_suggestion = True

    @property
    def label(self) -> Message:
        return Message("Change to “{name}”", name=self.meant)

    def applied_to(self, dataset: Dataset) -> Dataset:
        def renamed(row: Row) -> Row:
            same = isinstance(name := row.values.get(self.key), str) and fold(name) == fold(self.name)
            return row.with_value(self.key, self.meant) if same else row

        return dataset.with_rows(self.table, map(renamed, dataset.rows(self.table)))


@dataclass(frozen=True)
class AddTable:
    table: Table
    is_suggestion = False

    @property
    def label(self) -> Message:
        return Message("Add an empty table")

    def applied_to(self, dataset: Dataset) -> Dataset:
        return dataset.with_rows(self.table, dataset.rows(self.table))


@dataclass(frozen=True)
class DeleteRow:
    table: Table
    index: int
    row: Row = field(hash=False)
    is_suggestion = False

    @property
    def label(self) -> Message:
        return Message("Delete the row")

    def applied_to(self, dataset: Dataset) -> Dataset:
        rows = dataset.rows(self.table)
        if rows[self.index : self.index + 1] != (self.row,):
            return dataset
        return dataset.with_rows(self.table, rows[: self.index] + rows[self.index + 1 :])


@dataclass(frozen=True)
class AddUp:
    """Two rows of one lot. It is no suggestion, as the second may be the same mail entered twice."""

    first: int
    second: int
    rows: tuple[Row, Row] = field(hash=False)
    is_suggestion = False

    @property
    def label(self) -> Message:
        return Message("Add them up")

    @property
    def loses_nothing(self) -> bool:
        one, other = (row.values for row in self.rows)
        terms = {*one, *other} - {"day", "route", "class", "weight", "volume"}
        return ("volume" in one) == ("volume" in other) and all(one.get(key) == other.get(key) for key in terms)

    def applied_to(self, dataset: Dataset) -> Dataset:
        rows = list(dataset.rows(DEMAND))
        if self.second >= len(rows) or (rows[self.first], rows[self.second]) != self.rows:
            return dataset
        for key in ("weight", "volume"):
            if amounts := [amount for row in self.rows if isinstance(amount := row.values.get(key), float)]:
                rows[self.first] = rows[self.first].with_value(key, round(sum(amounts), 9))
        del rows[self.second]
        return dataset.with_rows(DEMAND, rows)
