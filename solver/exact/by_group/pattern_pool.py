"""The group patterns found so far, and the master problem that chooses one for each group."""

from dataclasses import dataclass, replace

import numpy as np

from solver.exact.goal import Goal
from solver.exact.integer_solver import minimise
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.general.groups import Group, GroupPattern
from solver.loading.linear_program import LinearProgram, relax
from solver.loading.loader import SAME_WEIGHT, Loader
from solver.model.arrays import Flags, Floats, Ints

_EVERY_NODE = 2**31 - 1
_NO_FRILLS: dict[str, bool | int | float | str] = {
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
}
"""The master problem is small and nearly whole, and these would take most of its time."""


@dataclass(frozen=True)
class Entries:
    """One pattern a row."""

    groups: Ints
    values: Floats
    uses: Floats
    """Of what the groups share: each kind, and then the shortfall at each shared level."""

    def prices(self, duals: Floats) -> Floats:
        return self.values + self.uses @ duals


class PatternPool:
    def __init__(self, goal: Goal[Loader], loader: GeneralLoader) -> None:
        self._goal, self._loader = goal, loader
        self.groups = groups = self._loader.parts
        limits = np.array(goal.limits)
        leeway = limits - self._loader.floor[: len(limits)]
        # Up to the first level with leeway, every group must keep to its floor, and no row is needed.
        first = int(np.argmax(np.append(leeway, np.inf) > SAME_WEIGHT))
        self.shared_levels = np.arange(first, len(limits))
        self.allowed = np.full((len(groups), self._loader.day.level_count), np.inf)
        """By group and level: the most that it may leave behind."""
        self.allowed[:, : len(limits)] = limits
        for allowed, group in zip(self.allowed, groups, strict=True):
            allowed[:first] = group.floor[:first]
            if first < len(limits):
                allowed[first] = group.floor[first] + leeway[first]
        self.supply = np.append(self._loader.counts, limits[first:])
        each = np.arange(len(self.supply))
        self._slacks = each, len(groups) + each, np.ones(len(each))
        self._place = {group: place for place, group in enumerate(groups)}
        self._rows: dict[tuple[int, GroupPattern], tuple[float, Floats] | None] = {}
        self._entries: Entries | None = None
        self._patterns: list[GroupPattern] = []

    def add(self, group: Group, pattern: GroupPattern) -> bool:
        """Whether it is new. One that needs too many freighters or leaves too much behind is noted, but not entered."""
        goal, key, fleet = self._goal, (self._place[group], pattern), group.fleet_of(pattern)
        if key in self._rows:
            return False
        row: tuple[float, Floats] | None = None
        if (fleet <= self._loader.counts).all():
            value = group.value(pattern, goal.best.monitor.check)
            if (value.shortfall <= self.allowed[key[0]] + SAME_WEIGHT).all():
                objective = value.cost / goal.unit if goal.level is None else value.shortfall[goal.level]
                row = float(objective), np.append(fleet, value.shortfall[self.shared_levels]).astype(float)
        self._rows[key], self._entries = row, None
        return True

    def add_valued(self) -> None:
        """Whatever the heuristics have valued costs nothing more to enter."""
        for group in self.groups:
            for pattern in group.valued:
                self.add(group, pattern)

    def price(self, group: Group, pattern: GroupPattern, duals: Floats) -> float:
        row = self._rows[self._place[group], pattern]
        return np.inf if row is None else float(row[0] + row[1] @ duals)

    @property
    def entries(self) -> Entries:
        if self._entries is None:
            kept = {key: row for key, row in self._rows.items() if row is not None}
            self._patterns = [pattern for _, pattern in kept]
            self._entries = Entries(
                np.array([place for place, _ in kept], dtype=np.int64),
                np.array([value for value, _ in kept.values()]),
                np.array([uses for _, uses in kept.values()]),
            )
        return self._entries

    def least(self, duals: Floats) -> Floats:
        """By group: the price of its cheapest pattern."""
        least = np.full(len(self.groups), np.inf)
        np.minimum.at(least, self.entries.groups, self.entries.prices(duals))
        return least

    def estimate(self, duals: Floats) -> float:
        """The Lagrangian bound, were no pattern missing."""
        return float(self.least(duals).sum() - duals @ self.supply)

    def best_duals(self, centre: Floats, reach: Floats) -> Floats:
        """Those that give the highest estimate, within `reach` of the centre."""
        program, (each, shared, ones) = self._program(centre, np.inf)[0], self._slacks
        # The costs are already net of the centre. Using more or less of a supply than there is costs `reach`.
        program = program.with_columns(reach, (each, shared, -ones), ones)
        program = program.with_columns(np.minimum(reach, centre), self._slacks, ones)
        highs = replace(program, upper=np.full(len(program.cost), np.inf)).on_highs(presolve="off")
        if relax(highs) in (None, np.inf):
            return centre
        return np.asarray(np.maximum(centre - np.array(highs.getSolution().row_dual)[shared], 0.0))

    def choose(self, duals: Floats, most_nodes: int | None) -> float:
        """Offer the best plan that the patterns make. Returns a bound on the value of all such plans."""
        goal, best = self._goal, self._goal.best
        base = self.estimate(duals)
        program, kept = self._program(duals, goal.value - base + goal.tolerance)
        count = len(program.cost)
        # What is left of each supply is a column too, so that the objective is just the excess over the estimate.
        program = program.with_columns(duals, self._slacks, self.supply)
        highs = program.on_highs(
            np.arange(len(program.cost)) < count,
            mip_rel_gap=0.0,
            mip_abs_gap=goal.tolerance / 4,
            **_NO_FRILLS,
            mip_max_nodes=most_nodes or _EVERY_NODE,
        )
        places, patterns = self.entries.groups[kept], [self._patterns[row] for row in np.flatnonzero(kept)]
        own = [group.pattern_in(best.allocation) for group in self.groups]
        start = np.array([pattern == own[place] for place, pattern in zip(places, patterns, strict=True)], dtype=float)
        highs.setSolution(count, np.arange(count, dtype=np.int32), start)

        def take(solution: Floats) -> None:
            allocation = best.allocation
            for row in np.flatnonzero(solution[:count] > 0.5):
                allocation = self.groups[places[row]].placed_in(allocation, patterns[row])
            if best.offer(allocation):
                best.report_now_and_then()

        return base + minimise(highs, best.monitor, goal.seconds, take, lambda bound: None)

    def _program(self, duals: Floats, most_excess: float) -> tuple[LinearProgram, Flags]:
        """Over the patterns that are within so much of their group's cheapest. Each costs its excess over that."""
        entries, groups = self.entries, len(self.groups)
        excess = entries.prices(duals) - self.least(duals)[entries.groups]
        kept = excess <= most_excess
        uses, count = entries.uses[kept], int(kept.sum())
        columns, rows = np.nonzero(uses)
        right_side = np.append(np.ones(groups), self.supply)
        matrix = (
            np.append(np.arange(count), columns),
            np.append(entries.groups[kept], groups + rows),
            np.append(np.ones(count), uses[columns, rows]),
        )
        return LinearProgram(excess[kept], np.ones(count), right_side, right_side, *matrix), kept
