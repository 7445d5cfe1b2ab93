"""Proves a goal on any day, by planning each group apart at a price for the fleet. docs/methods.md has the argument."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from solver.exact.goal import Goal
from solver.exact.integer_solver import minimise
from solver.loading.general.general_loader import GeneralLoader, Group, GroupPattern, JoinedModel
from solver.loading.general.general_model import TONNE
from solver.loading.linear_program import LinearProgram, interrupt_when, relax
from solver.loading.loader import SAME_WEIGHT, Allocation, Loader
from solver.model.arrays import Flags, Floats, Ints
from solver.search.launch_tree import LaunchTree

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
# These set the pace and cannot make a proof wrong. They were tuned on the benchmark's hub days.
_FIRST_RELAXATIONS = 50
"""For each group, in a round of quick pricing. A round that leaves trees open is followed by one `_GROWTH` as long."""
_LARGE_RELAXATIONS = 5
"""In every round, if some group is large."""
_GROWTH = 4
_REACH = 0.05
"""The first step of the dual prices, as a share of the largest."""
_WORTH_A_ROUND = 0.1
"""New dual prices discard the trees, so they must promise to close this share of the gap."""
_QUICK_NODES = 100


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
    """The group patterns found so far, and the master problem that chooses one for each group."""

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
        """Whether it is new. One that needs too many freighters or leaves too much behind is noted, but not entered.

        An old one may have cheaper vehicles by now.
        """
        goal, key, fleet = self._goal, (self._place[group], pattern), group.fleet_of(pattern)
        if (known := key in self._rows) and not len(group.vehicle_columns):
            return False
        row: tuple[float, Floats] | None = None
        if (fleet <= self._loader.counts).all():
            value = group.value(pattern, goal.best.monitor.check)
            if (value.shortfall <= self.allowed[key[0]] + SAME_WEIGHT).all():
                objective = value.cost / goal.unit if goal.level is None else value.shortfall[goal.level]
                row = float(objective), np.append(fleet, value.shortfall[self.shared_levels]).astype(float)
        self._rows[key], self._entries = row, None
        return not known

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


class GroupPricing:
    """Finds each group's cheapest patterns at given dual prices, and the bounds that follow from what it has ruled out.

    Its trees live for as long as the dual prices stay the same.
    """

    def __init__(self, goal: Goal[Loader], loader: GeneralLoader, pool: PatternPool) -> None:
        self._goal, self._loader, self._pool = goal, loader, pool
        self._trees: dict[Group, LaunchTree] = {}
        self._duals: Floats = np.zeros(0)

    @property
    def relaxations(self) -> int:
        return sum(tree.relaxations for tree in self._trees.values())

    def objective(self, group: Group) -> Floats:
        goal, model = self._goal, group.model
        if goal.level is not None:
            return model.shortfall_objective(TONNE * (np.arange(len(model.shortfall_columns)) == goal.level))
        # A kilogram that costs more than the whole best plan is out of the question, and its size would only do harm.
        return np.minimum(model.program.cost, TONNE * goal.first_cost) / goal.unit

    def search(self, duals: Floats, relaxations: float, margin: float) -> bool:
        """Add to the pool each group's patterns within the margin of its cheapest. Returns whether all were found."""
        if duals is not self._duals:
            self._restart(duals)
        least = dict(zip(self._pool.groups, self._pool.least(duals).tolist(), strict=True))
        return all([self._grow(tree, least[group], relaxations, margin) for group, tree in self._trees.items()])  # noqa: C419

    def bound(self) -> float:
        """The Lagrangian bound."""
        lowest = np.minimum(self._pool.least(self._duals), self._unlisted())
        return float(lowest.sum() - self._duals @ self._pool.supply)

    def bound_outside_pool(self) -> float:
        """On the plans that use some pattern which the pool lacks."""
        return self.bound() + float(np.maximum(self._unlisted() - self._pool.least(self._duals), 0.0).min())

    def _unlisted(self) -> Floats:
        """By group: no pattern that the pool needs and lacks is priced lower."""
        return np.array([self._trees[group].bound if group.has_choices else np.inf for group in self._pool.groups])

    def _restart(self, duals: Floats) -> None:
        pool, kinds, check = self._pool, len(self._loader.kinds), self._goal.best.monitor.check
        self._duals, weights = duals, np.zeros(self._loader.day.level_count)
        weights[pool.shared_levels] = duals[kinds:] * TONNE
        for group, allowed in zip(pool.groups, pool.allowed, strict=True):
            if group.has_choices:
                check()
                if group not in self._trees:
                    self._trees[group] = LaunchTree(self._loader, group, check)
                objective = self.objective(group) + group.model.shortfall_objective(weights)
                objective[group.count_columns] += duals[group.launch_kinds]
                self._trees[group].restart(objective, allowed, self._loader.counts)

    def _grow(self, tree: LaunchTree, least: float, relaxations: float, margin: float) -> bool:
        pool, duals, prices = self._pool, self._duals, [least]
        # What all the groups may overlook adds up to a quarter of what a proof allows.
        slack = self._goal.tolerance / (4 * len(pool.groups))

        def cutoff() -> float:
            return min(prices) + margin - slack

        def stands_for_its_fleet(pattern: GroupPattern, value: float) -> bool:
            """Where groups share a shortfall, a dearer pattern of the same freighters may leave less, and be needed."""
            return not len(pool.shared_levels) and pool.price(tree.group, pattern, duals) <= value + slack / 2

        for pattern in tree.grow(cutoff, relaxations, stands_for_its_fleet):
            pool.add(tree.group, pattern)
            prices.append(pool.price(tree.group, pattern, duals))
            if not self._goal.has_time():
                break
        return not tree.is_open_below(cutoff())


class Decomposition:
    def __init__(self, goal: Goal[Loader], loader: GeneralLoader) -> None:
        """`loader` has the same lanes and kinds as the run's own."""
        self._goal, self._best, self._loader = goal, goal.best, loader
        self._pool = PatternPool(goal, loader)
        self._pricing = GroupPricing(goal, loader, self._pool)
        self._centre: Floats | None = None
        self._relaxations, self._margin = (
            float(_LARGE_RELAXATIONS if loader.has_large_group else _FIRST_RELAXATIONS),
            0.0,
        )
        self._swapped: set[tuple[Group, GroupPattern]] = set()
        self._bound = -np.inf
        self.exhausted = False
        """Whether it has searched everything, and the goal is still open only for numerical trouble."""

    def solve(self, patience: float, near_enough: float = 0.0) -> bool:
        """Whether the goal is proven. It pauses after so many relaxations in all, or within this share of the bound."""
        goal, pool = self._goal, self._pool
        self.include(self._best.allocation)
        if self._centre is None:
            pool.add_valued()
            self._centre = self._first_duals()
        while not self._record(self._bound) and goal.has_time() and not self.exhausted:
            if self._pricing.relaxations >= patience or goal.value - self._bound <= near_enough * goal.value:
                return False
            self._round(self._centre)
        return self._record(self._bound)

    def include(self, allocation: Allocation) -> None:
        for group in self._pool.groups:
            self._pool.add(group, group.pattern_in(allocation))

    def swap_within_families(self) -> None:
        """Make the best plan of the pool, adding patterns one swap away from it for as long as that helps."""
        duals = np.zeros(len(self._pool.supply)) if self._centre is None else self._centre
        self._pool.add_valued()
        self._choose(duals, _QUICK_NODES)

    def _round(self, centre: Floats) -> None:
        """Price; then move the dual prices, or else search longer, or else search a wider margin."""
        goal, pool = self._goal, self._pool
        finished = self._price(centre, self._relaxations, self._margin)
        in_pool = self._choose(centre, None if finished and self._margin else _QUICK_NODES)
        if self._record(min(in_pool, self._pricing.bound_outside_pool())):
            return
        large = self._loader.has_large_group  # Its tree is too dear to discard, or to grow for long with no news.
        if self._loader.kinds and not (large or self._margin) and (better := self._better_duals(centre)) is not centre:
            self._centre = better
        elif not finished:
            self._relaxations *= 1 if large else _GROWTH
        elif self._margin < (gap := goal.value - pool.estimate(centre)):
            self._margin = min(gap, max(3 * self._margin, gap / 3))
        else:
            self.exhausted = True

    def _record(self, bound: float) -> bool:
        self._bound = max(self._bound, bound)
        return self._goal.record(self._bound)

    def _price(self, duals: Floats, relaxations: float, margin: float) -> bool:
        finished = self._pricing.search(duals, relaxations, margin)
        self._record(self._pricing.bound())
        return finished

    def _first_duals(self) -> Floats:
        """Those of the whole day's relaxation, which are usually near the best."""
        goal, pool = self._goal, self._pool
        if self._loader.has_large_group and sum(bool(group.launches) for group in pool.groups) == 1:
            return np.zeros(len(pool.supply))  # Its tree keeps to the fleet by itself.
        program = JoinedModel(pool.groups, self._loader.counts).within(goal.limits)
        cost = np.concatenate([self._pricing.objective(group) for group in pool.groups])
        highs = replace(program, cost=cost).on_highs()
        interrupt_when(highs, self._best.monitor.should_stop)
        if (value := relax(highs)) is None or value == np.inf:
            return np.zeros(len(pool.supply))
        self._record(value)
        kinds = len(self._loader.kinds)
        duals = -np.array(highs.getSolution().row_dual)[len(program.row_upper) - kinds - len(goal.limits) :]
        return np.asarray(np.append(duals[:kinds], duals[kinds + pool.shared_levels] / TONNE).clip(0.0))

    def _better_duals(self, start: Floats) -> Floats:
        """Column generation with quick pricing. Each step stays within a box round the best dual prices so far."""
        goal, pool, centre, kinds = self._goal, self._pool, start, len(self._loader.kinds)
        a_freighter = max(centre[:kinds].max(), goal.value / self._loader.counts.sum() / 4)
        reach = np.append(np.full(kinds, _REACH * a_freighter), np.maximum(centre[kinds:], a_freighter / TONNE))
        while goal.has_time() and not self._record(self._bound):
            trial = pool.best_duals(centre, reach)
            promised = pool.estimate(trial) - pool.estimate(centre)
            if promised <= max(goal.tolerance / 2, _WORTH_A_ROUND * (goal.value - self._bound)):
                break
            self._price(trial, _FIRST_RELAXATIONS, 0.0)
            if (gained := pool.estimate(trial) - pool.estimate(centre)) > 0:
                centre = trial
            reach *= 2 if gained > 0.7 * promised else 1 if gained > 0 else 0.7
            self._choose(centre, _QUICK_NODES)
        return centre if pool.estimate(centre) > pool.estimate(start) else start

    def _choose(self, duals: Floats, most_nodes: int | None) -> float:
        """Offer the best plan of the pool. Returns a bound on all the plans that the pool makes."""
        pool, bound = self._pool, None
        while (not self._loader.has_large_group and self._add_swaps()) or bound is None:
            bound = pool.choose(duals, most_nodes)
        return bound

    def _add_swaps(self) -> bool:
        added = False
        for group in self._pool.groups:
            if (key := (group, group.pattern_in(self._best.allocation))) not in self._swapped:
                self._swapped.add(key)
                for pattern in self._swaps(*key):
                    added |= self._pool.add(group, pattern)
        return added

    def _swaps(self, group: Group, pattern: GroupPattern) -> Iterator[GroupPattern]:
        """With one freighter changed for another of its family. Pricing would take many rounds to find these."""
        families = self._loader.families
        for place, (lane, kinds) in enumerate(zip(group.lanes, pattern, strict=True)):
            for at, kind in enumerate(kinds):
                for other, family in enumerate(families):
                    if other != kind and family == families[kind] and (lane, other) in group.launches:
                        changed = tuple(sorted((*kinds[:at], other, *kinds[at + 1 :])))
                        yield (*pattern[:place], changed, *pattern[place + 1 :])
