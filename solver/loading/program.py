"""A linear program as plain arrays: built a row and a column at a time, and joined to others side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from solver.loading.highs import Columns, add_columns, new_model
from solver.model.arrays import Flags, Floats, Ints


@dataclass(frozen=True)
class LinearProgram:
    """Every column is at least 0. `columns`, `rows` and `values` list the matrix's entries."""

    cost: Floats
    upper: Floats
    row_lower: Floats
    row_upper: Floats
    columns: Ints
    rows: Ints
    values: Floats

    @classmethod
    def side_by_side(cls, parts: Sequence["LinearProgram"]) -> "LinearProgram":
        first_columns = np.cumsum([0, *(len(part.cost) for part in parts)])
        first_rows = np.cumsum([0, *(len(part.row_lower) for part in parts)])
        return cls(
            np.concatenate([part.cost for part in parts]),
            np.concatenate([part.upper for part in parts]),
            np.concatenate([part.row_lower for part in parts]),
            np.concatenate([part.row_upper for part in parts]),
            np.concatenate([part.columns + first for part, first in zip(parts, first_columns, strict=False)]),
            np.concatenate([part.rows + first for part, first in zip(parts, first_rows, strict=False)]),
            np.concatenate([part.values for part in parts]),
        )

    def with_sums(self, members: Sequence[Ints], upper: Floats) -> "LinearProgram":
        """With a row for each set of columns, which keeps their sum to at most its `upper`."""
        rows = len(self.row_lower) + np.arange(len(members)).repeat([len(columns) for columns in members])
        return replace(
            self,
            row_lower=np.append(self.row_lower, np.full(len(members), -np.inf)),
            row_upper=np.append(self.row_upper, upper),
            columns=np.concatenate([self.columns, *members]),
            rows=np.append(self.rows, rows),
            values=np.append(self.values, np.ones(len(rows))),
        )

    def activity(self, solution: Floats) -> Floats:
        return np.bincount(self.rows, self.values * solution[self.columns], len(self.row_lower)).astype(float)

    def on_highs(self, whole: Flags | None = None, **options: bool | int | float | str) -> Any:
        model = new_model(self.row_lower, self.row_upper, **options)
        add_columns(model, Columns.from_entries(self.cost, self.columns, self.rows, self.values), self.upper, whole)
        return model


class ProgramBuilder:
    def __init__(self) -> None:
        self._cost: list[float] = []
        self._upper: list[float] = []
        self._row_bounds: list[tuple[float, float]] = []
        self._entries: list[Mapping[int, float]] = []

    def row(self, lower: float, upper: float) -> int:
        self._row_bounds.append((lower, upper))
        return len(self._row_bounds) - 1

    def column(self, cost: float, upper: float, entries: Mapping[int, float]) -> int:
        self._cost.append(cost)
        self._upper.append(upper)
        self._entries.append(entries)
        return len(self._cost) - 1

    def build(self) -> LinearProgram:
        row_lower, row_upper = np.array(self._row_bounds, dtype=float).reshape(-1, 2).T.copy()
        return LinearProgram(
            np.array(self._cost, dtype=float),
            np.array(self._upper, dtype=float),
            row_lower,
            row_upper,
            np.arange(len(self._cost)).repeat([len(entries) for entries in self._entries]),
            np.array([row for entries in self._entries for row in entries], dtype=np.int64),
            np.array([value for entries in self._entries for value in entries.values()], dtype=float),
        )
