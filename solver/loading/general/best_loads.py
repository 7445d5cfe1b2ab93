"""The best loads of one day's general model, for any given numbers of freighters."""

from dataclasses import replace
from typing import Any

import numpy as np

from solver.loading.general.general_model import TONNE, GeneralModel
from solver.loading.linear_program import (
    LARGE,
    UnsolvedError,
    add_sums,
    cheapest,
    conditioned,
    fix_at_whole,
    relax,
    run_to_optimum,
    set_costs,
)
from solver.loading.remaining_day import RemainingDay
from solver.model.arrays import Floats, Ints
from solver.model.stopping import Checkpoint


def options_for(is_large: bool) -> dict[str, bool | int | float | str]:
    return {"presolve": "off", **(LARGE if is_large else {})}


class BestLoads:
    def __init__(self, day: RemainingDay, model: GeneralModel, count_columns: Ints, is_large: bool) -> None:
        self.model, self.count_columns, self.is_large = model, count_columns, is_large
        self.vehicle_columns = np.array(model.vehicle_columns, dtype=np.int64)
        self._highs: Any = None
        self._free = np.ones(len(model.program.cost), dtype=bool)
        """The columns that HiGHS has."""
        self._counts = np.full(len(count_columns), -1.0)
        self._level_rows = np.zeros(0, dtype=np.int64)
        self._day, self._prices = day, model.program.cost.copy()
        self._prices[self.count_columns] = 0.0  # The counts are given, so their prices could only upset the scale.
        self._cost, self._unit = conditioned(self._prices)
        self._floor: Floats | None = None

    @property
    def floor(self) -> Floats:
        """The least shortfall, level by level, with as many freighters as each lane can use."""
        if self._floor is None:
            self._floor = np.zeros(self._day.level_count)
            if any(map(len, self.model.shortfall_columns)):
                self._fly(self.model.program.upper[self.count_columns])
                try:
                    self._floor = self._least_shortfall()
                except UnsolvedError:
                    self._start_afresh()
        return self._floor

    def best(self, counts: Floats, vehicles: Floats | None, checkpoint: Checkpoint) -> tuple[Floats, bool]:
        """The solution, and whether no other vehicles could cost less."""
        try:
            return self._best_loads(counts, vehicles, checkpoint)
        except UnsolvedError:
            self._start_afresh()
            return self.model.nothing_loaded(), True

    def _best_loads(self, counts: Floats, start: Floats | None, checkpoint: Checkpoint) -> tuple[Floats, bool]:
        floor = self.floor
        self._fly(counts)
        self._limit_shortfall(floor)
        at_floor = relax(self._highs) not in (None, np.inf)
        if not at_floor:
            self._limit_shortfall(self._least_shortfall())
        vehicles, least = self._placed(self.vehicle_columns), True
        try:
            if len(vehicles):
                least = fix_at_whole(self._highs, vehicles, self.model.vehicle_nodes, start, checkpoint)
            prices, solution = self._prices[self._free], np.zeros(len(self._cost))
            solution[self._free], unit = cheapest(
                self._highs, prices, self._unit, solved=at_floor and not len(vehicles)
            )
        finally:
            if len(vehicles):
                most = self.model.program.upper[self.vehicle_columns]
                self._highs.changeColsBounds(len(vehicles), vehicles.astype(np.int32), np.zeros(len(most)), most)
        if unit != self._unit:
            set_costs(self._highs, self._cost[self._free])
        return solution, least

    def _start_afresh(self) -> None:
        self._day.numerical_trouble = True
        set_costs(self._highs, self._cost[self._free])

    def _fly(self, counts: Floats) -> None:
        if self._highs is None or self.is_large:
            program = replace(self.model.program, cost=self._cost)
            if self.is_large:  # Most of its model is for launches that are not made, and the rest is quick from cold.
                self._free = self.model.usable(self.count_columns, counts)
                program = program.part(
                    self._free, np.bincount(self.count_columns, counts, len(self._cost)).astype(float)
                )
            self._highs = program.on_highs(None, **options_for(self.is_large))
            levels = [self._placed(columns).tolist() for columns in self.model.shortfall_columns]
            self._level_rows = add_sums(self._highs, levels, np.full(len(levels), -np.inf), np.zeros(len(levels)))
        if not self.is_large:
            changed = np.flatnonzero(counts != self._counts)
            columns = self.count_columns[changed].astype(np.int32)
            self._highs.changeColsBounds(len(changed), columns, counts[changed], counts[changed])
            self._counts = counts

    def _placed(self, columns: Ints) -> Ints:
        """As HiGHS numbers them."""
        return (np.cumsum(self._free) - 1)[columns] if self.is_large else columns

    def _least_shortfall(self) -> Floats:
        least = np.full(len(self._level_rows), np.inf)
        for level, columns in enumerate(self.model.shortfall_columns):
            if level and len(columns) == len(self.model.shortfall_columns[level - 1]):
                least[level] = least[level - 1]
                continue
            self._limit_shortfall(least)
            set_costs(self._highs, np.bincount(columns, minlength=len(self._cost)).astype(float)[self._free])
            least[level] = max(0.0, run_to_optimum(self._highs)) * TONNE
        set_costs(self._highs, self._cost[self._free])
        return least

    def _limit_shortfall(self, most: Floats) -> None:
        rows, upper = self._level_rows, most / TONNE
        self._highs.changeRowsBounds(len(rows), rows, np.full(len(rows), -np.inf), upper)
