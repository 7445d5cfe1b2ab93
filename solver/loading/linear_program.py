"""Linear programs: as plain arrays, built a row and a column at a time or joined side by side, and on HiGHS.

HiGHS's tolerances are absolute, so it gets prices of any size in units that suit it.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import highspy
import numpy as np

from solver.model.arrays import Flags, Floats, Ints
from solver.model.stopping import Checkpoint, never

Matrix = tuple[Ints, Ints, Floats]
"""The column, the row and the value of each entry."""
PRIMAL_SIMPLEX = 4
"""HiGHS's code for it."""
_ATTEMPTS: tuple[dict[str, int | str], ...] = {}, {}, {"simplex_strategy": PRIMAL_SIMPLEX}, {"presolve": "on"}
"""The first starts from the last basis, and the others from cold."""
_ORDINARY, _DEAREST = 1e3, 1e7
"""In units. HiGHS tells costs apart to 1e-7, and its dual simplex gives up on some programs at 1e9."""
_CHEAPEST = 1.0
"""A solution whose prices are all below this was found too coarsely."""
_STEP = 2.0**13
"""A price that was cut is still above `_ORDINARY` after one such step."""
_WHOLE = 1e-7
LARGE: dict[str, bool | int | float | str] = {
    "simplex_dual_edge_weight_strategy": 1,
    "simplex_scale_strategy": 0,
    "simplex_iteration_limit": 1500,
}
"""Devex pricing and no scaling halve the time that a large general model takes. `relax` goes on after each limit."""
_MOST_PAUSES = 500


class UnsolvedError(ArithmeticError):
    """HiGHS had numerical trouble. Whoever catches it falls back on valid loads, and claims nothing of them."""


def new_model(row_lower: Floats, row_upper: Floats, **options: bool | int | float | str) -> Any:
    model: Any = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    _set_options(model, {"output_flag": False, "threads": 1, **options})
    nothing = np.zeros(0, dtype=np.int32)
    model.addRows(len(row_lower), row_lower, row_upper, 0, nothing, nothing, np.zeros(0))
    return model


def _set_options(model: Any, options: Mapping[str, bool | int | float | str]) -> None:
    for name, value in options.items():
        if model.setOptionValue(name, value) != highspy.HighsStatus.kOk:
            raise ValueError(f"HiGHS refused the option {name}={value}")


def add_columns(model: Any, cost: Floats, matrix: Matrix, upper: Floats | float = np.inf) -> None:
    """The matrix counts its columns from the first new one."""
    (columns, rows, values), count = matrix, len(cost)
    order = columns.argsort(kind="stable")
    starts, rows = np.searchsorted(columns[order], np.arange(count)).astype(np.int32), rows[order].astype(np.int32)
    model.addCols(count, cost, np.zeros(count), np.full(count, upper, float), len(rows), starts, rows, values[order])


def add_sums(model: Any, members: Sequence[Sequence[int]], lower: Floats, upper: Floats) -> Ints:
    """Add a row for the sum of each set of columns, and return the rows."""
    rows = model.getNumRow() + np.arange(len(members), dtype=np.int32)
    starts = np.cumsum([0, *map(len, members[:-1])], dtype=np.int32)
    columns = np.concatenate(members).astype(np.int32)
    model.addRows(len(rows), lower, upper, len(columns), starts, columns, np.ones(len(columns)))
    return np.asarray(rows)


def interrupt_when(model: Any, should_stop: Callable[[], bool]) -> None:
    """For large linear programs only, as it costs a call at every simplex iteration."""
    model.cbSimplexInterrupt.subscribe(lambda event: event.interrupt(should_stop()))


def relax(model: Any, cutoff: float = np.inf, checkpoint: Checkpoint = never) -> float | None:
    """A linear program's value: infinity if infeasible, `cutoff` once it is known to reach that, None on failure."""
    model.setOptionValue("objective_bound", float(cutoff))
    model.run()
    if model.getModelStatus() == highspy.HighsModelStatus.kNotset:
        # A program that calls us has started HiGHS on this thread with another number of threads. 0 takes that one.
        model.setOptionValue("threads", 0)
        model.run()
    for _ in range(_MOST_PAUSES):
        if model.getModelStatus() != highspy.HighsModelStatus.kIterationLimit:
            break
        checkpoint()
        model.run()
    match model.getModelStatus():
        case highspy.HighsModelStatus.kOptimal:
            return float(model.getObjectiveValue())
        case highspy.HighsModelStatus.kInfeasible:
            return np.inf
        case highspy.HighsModelStatus.kObjectiveBound:
            return cutoff
    return None


def run_to_optimum(model: Any) -> float:
    """The value of a linear program that is known to have one. If HiGHS fails, it starts again in other ways."""
    for options in _ATTEMPTS:
        usual = {name: model.getOptionValue(name)[1] for name in options}
        _set_options(model, options)
        value = relax(model)
        _set_options(model, usual)
        if value is not None and value < np.inf:
            return value
        model.clearSolver()
    raise UnsolvedError(f"HiGHS could not solve a loading problem: {model.getModelStatus()}")


def fix_at_whole(
    model: Any, columns: Ints, most_nodes: int, start: Floats | None = None, checkpoint: Checkpoint = never
) -> bool:
    """Fix these columns at whole values by branch and bound, and say whether those are known to be the best.

    Rounding up must always be possible. `start` stays unless others are cheaper.
    """
    places, count = columns.astype(np.int32), len(columns)
    lower, upper = (np.array(one) for one in model.getCols(count, places)[3:5])
    nodes = [(-np.inf, lower, upper)]
    nodes += [] if start is None else [(-np.inf, start, start)]
    least, best = np.inf, None
    while nodes and (most_nodes > 0 or best is None):
        bound, lower, upper = nodes.pop()
        if bound >= least:
            continue
        checkpoint()
        most_nodes -= 1
        model.changeColsBounds(count, places, lower, upper)
        if (value := relax(model, least)) is None:
            raise UnsolvedError("HiGHS could not choose the vehicles")
        if value >= least:
            continue
        values = np.array(model.getSolution().col_value)[places]
        at = int((distance := np.abs(values - values.round())).argmax())
        if distance[at] <= _WHOLE:
            least, best = value - _WHOLE * abs(value) / 100, values.round()
            continue
        fewer, more = upper.copy(), lower.copy()
        fewer[at], more[at] = np.floor(values[at]), np.ceil(values[at])
        children = [(value, lower, fewer), (value, more, upper)]
        nodes += children if values[at] % 1 > 0.5 else children[::-1]
        if most_nodes <= 0 and best is None:
            nodes.append((value, np.ceil(values - _WHOLE), np.ceil(values - _WHOLE)))
    if best is None:
        raise UnsolvedError("no whole number of vehicles will do")
    model.changeColsBounds(count, places, best, best)
    return all(bound >= least for bound, _, _ in nodes)


def set_costs(model: Any, cost: Floats) -> None:
    model.changeColsCost(len(cost), np.arange(len(cost), dtype=np.int32), cost)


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

    def with_columns(self, cost: Floats, matrix: Matrix, upper: Floats) -> "LinearProgram":
        """As `add_columns`."""
        columns, rows, values = matrix
        return replace(
            self,
            cost=np.append(self.cost, cost),
            upper=np.append(self.upper, upper),
            columns=np.append(self.columns, len(self.cost) + columns),
            rows=np.append(self.rows, rows),
            values=np.append(self.values, values),
        )

    def part(self, free: Flags, solution: Floats) -> "LinearProgram":
        """Of the free columns, with the others as in the solution. Rows that can no longer bind are left out."""
        used, own = self.activity(np.where(free, 0.0, solution)), free[self.columns] & (self.values != 0)
        columns, rows, values = self.columns[own], self.rows[own], self.values[own]
        lower, upper, reach = self.row_lower - used, self.row_upper - used, values * self.upper[columns]
        least, most = (np.bincount(rows, side(reach, 0.0), len(used)) for side in (np.minimum, np.maximum))
        binds = ((least < lower) | (most > upper)) & (least < most)
        own = binds[rows]
        matrix = (np.cumsum(free) - 1)[columns[own]], (np.cumsum(binds) - 1)[rows[own]], values[own]
        return LinearProgram(self.cost[free], self.upper[free], lower[binds], upper[binds], *matrix)

    def activity(self, solution: Floats) -> Floats:
        return np.bincount(self.rows, self.values * solution[self.columns], len(self.row_lower)).astype(float)

    def on_highs(self, whole: Flags | None = None, **options: bool | int | float | str) -> Any:
        model = new_model(self.row_lower, self.row_upper, **options)
        add_columns(model, self.cost, (self.columns, self.rows, self.values), self.upper)
        if whole is not None:
            model.changeColsIntegrality(len(whole), np.arange(len(whole), dtype=np.int32), whole.astype(np.uint8))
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


def conditioned(cost: Floats) -> tuple[Floats, float]:
    """Costs that HiGHS can tell apart, and the CNY that 1 of them stands for.

    A last-resort price is cut. It is still the last resort, and a bound on the cut costs is a bound on the true ones.
    """
    prices = np.sort(np.abs(cost[cost != 0]))
    unit = _unit_for(prices[len(prices) // 4]) if len(prices) else 1.0
    return _in_units(cost, unit), unit


def cheapest(highs: Any, cost: Floats, unit: float, *, solved: bool = False) -> tuple[Floats, float]:
    """The solution of least true cost, and the unit in which it was found. HiGHS must hold the costs in `unit`.

    A solution that pays no cut price is the best at the true prices too. Until there is one, the unit grows.
    """
    if not solved:
        run_to_optimum(highs)
    solution, dearest = _solution(highs, cost)
    if 0 < dearest < _CHEAPEST * unit:
        solution, dearest = _solved_in(unit := _unit_for(dearest), highs, cost)
    while dearest > _DEAREST * unit:
        solution, dearest = _solved_in(unit := unit * _STEP, highs, cost)
    return solution, unit


def _solved_in(unit: float, highs: Any, cost: Floats) -> tuple[Floats, float]:
    set_costs(highs, _in_units(cost, unit))
    run_to_optimum(highs)
    return _solution(highs, cost)


def _solution(highs: Any, cost: Floats) -> tuple[Floats, float]:
    """With the dearest price that it pays."""
    solution = np.array(highs.getSolution().col_value)
    solution[solution < 1e-8] = 0.0
    return solution, float(cost[solution > 0].max(initial=0.0))


def _unit_for(price: float) -> float:
    """A power of two, so that changing to it rounds nothing."""
    return float(2.0 ** max(-1000, round(np.log2(price) - np.log2(_ORDINARY))))


def _in_units(cost: Floats, unit: float) -> Floats:
    return np.minimum(cost, _DEAREST * unit) / unit
