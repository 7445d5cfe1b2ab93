"""Branch and bound over a list of patterns, on HiGHS's simplex.

HiGHS's own search branches on single patterns, and ruling out one pattern among thousands barely moves the bound.
This one branches on whether a lane has at least so many freighters of a kind, which splits the list evenly.
"""

import heapq
import itertools
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solver.exact.by_lane.patterns import Patterns
from solver.loading.linear_program import Matrix, add_columns, interrupt_when, new_model, relax
from solver.model.arrays import Flags, Floats, Ints
from solver.search.monitor import Monitor

MANY_KINDS = 120
"""Past this, one linear program can take long enough to hold up a Stop."""
_MANY_PATTERNS = 20_000
"""Likewise."""
# Chosen values that set the pace. No bound rests on them.
_FIRST_COLUMNS = 2000
_COLUMNS_A_ROUND = 120
_LEAST_GAIN = 1e-6
"""How far below zero a reduced cost must be to enter: ten times HiGHS's tolerance for dual prices."""
Split = tuple[int, int, int]
"""A lane, a kind, and the count that one branch reaches and the other does not."""
_WHOLE = 1e-7
"""HiGHS's feasibility tolerance: a share this near 0 or 1 is whole."""
_WHOLE_SUM = 10 * _WHOLE
"""The same for a sum of shares, whose errors add up."""
_BOUND_STEPS = 1e6
"""Bounds are rounded down to millionths, just above that tolerance, so that equal ones tie."""
# Chosen values that steer strong branching. No bound rests on them.
_SPLITS_TRIED = 4
_UNTRIED_PROMISE = 2
"""A new split is expected to do this many times as well as the mean of the others."""
_LEAST_RISE = 1e-2
"""So that a branch whose bound stays put does not hide the other's rise in their product."""


@dataclass(frozen=True)
class ListedPatterns:
    """Choose shares of the patterns so that every row is met exactly, at the least cost."""

    patterns: Patterns
    cost: Floats
    columns: Callable[[Patterns], Matrix]
    charges: Callable[[Patterns, Floats], Floats]
    """Each pattern's column times the rows' dual prices."""
    right_side: Floats
    slack_cost: Floats
    """By row. A lane's slack is too dear to use: it only keeps the program feasible while patterns are missing."""
    counts: Ints
    monitor: Monitor


class Relaxation:
    """The linear program at a node, over some rows of the list. Nodes share one and switch its patterns on and off.

    A list can hold 100,000 patterns, of which a solution uses about a hundred. So HiGHS is given a few, and the rest
    are priced in numpy and handed over only when their reduced cost is negative.
    """

    def __init__(self, program: ListedPatterns, rows: Ints, likely: Flags | None = None) -> None:
        self._program, self._rows = program, rows
        self.patterns, self._cost = program.patterns[rows], program.cost[rows]
        self._model = new_model(program.right_side, program.right_side, presolve="off")
        self._slacks = len(program.right_side)
        if len(rows) > _MANY_PATTERNS or len(program.counts) > MANY_KINDS:
            interrupt_when(self._model, program.monitor.should_stop)
        each = np.arange(self._slacks)
        add_columns(self._model, program.slack_cost, (each, each, np.ones(len(each))))
        self._given = np.zeros(0, dtype=np.int64)
        self._open = np.zeros(0, dtype=bool)
        self.reduced_costs = self._cost
        if likely is None or len(rows) <= _FIRST_COLUMNS:
            self._give(self._cost.argsort(kind="stable")[:_FIRST_COLUMNS])
        else:
            self._give(np.flatnonzero(likely))

    def narrowed_to(self, kept: Flags) -> "Relaxation":
        likely = np.zeros(len(kept), dtype=bool)
        likely[self._given] = True
        return Relaxation(self._program, self._rows[kept], likely[kept])

    def solve(self, open_patterns: Flags, cutoff: float) -> float | None:
        """The least cost, or any true bound once that reaches `cutoff`. None when HiGHS fails."""
        wanted = open_patterns[self._given]
        changed = np.flatnonzero(wanted != self._open)
        upper = np.where(wanted[changed], np.inf, 0.0)
        self._model.changeColsBounds(
            len(changed), (changed + self._slacks).astype(np.int32), np.zeros(len(upper)), upper
        )
        self._open = wanted
        if len(self._given) == len(self._rows):
            return relax(self._model, cutoff)
        missing = open_patterns.copy()
        while (value := relax(self._model)) is not None:
            self._program.monitor.check()
            self.price()
            missing[self._given] = False
            helpful = np.flatnonzero(missing & (self.reduced_costs < -_LEAST_GAIN))
            if not len(helpful):
                break
            # A lane's shares sum to 1, so it can gain no more than its least reduced cost: a Lagrangian bound.
            gains = np.zeros(self._slacks)
            np.minimum.at(gains, self.patterns.lanes[helpful], self.reduced_costs[helpful])
            if value + gains.sum() >= cutoff:
                return value + float(gains.sum())
            self._give(helpful[self.reduced_costs[helpful].argsort(kind="stable")[:_COLUMNS_A_ROUND]])
        return value

    def price(self) -> None:
        self.reduced_costs = self._cost - self._program.charges(
            self.patterns, np.array(self._model.getSolution().row_dual)
        )

    def shares(self) -> Floats:
        shares = np.zeros(len(self._rows))
        shares[self._given] = self._model.getSolution().col_value[self._slacks :]
        return shares

    def _give(self, rows: Ints) -> None:
        add_columns(self._model, self._cost[rows], self._program.columns(self.patterns[rows]))
        self._given = np.append(self._given, rows)
        self._open = np.append(self._open, np.ones(len(rows), dtype=bool))


class BranchAndBound:
    """`cutoff` gives the cost from which a choice is of no interest, and `on_shares` sees each node's solution."""

    def __init__(
        self, program: ListedPatterns, cutoff: Callable[[], float], on_shares: Callable[[Patterns, Floats], None]
    ) -> None:
        self._program, self._cutoff, self._on_shares = program, cutoff, on_shares
        self._tick = itertools.count()
        self._queue: list[tuple[float, int, Relaxation, Flags]] = []
        self._closed_bound = np.inf
        self._promise: dict[Split, float] = {}
        self.relaxations = 0
        root = Relaxation(program, np.arange(len(program.patterns)))
        self._push(0.0, root, np.ones(len(root.patterns), dtype=bool))

    @property
    def bound(self) -> float:
        """No choice from the list costs less."""
        return min(self._closed_bound, self._cutoff(), self._queue[0][0] if self._queue else np.inf)

    @property
    def finished(self) -> bool:
        return not self._queue or self._queue[0][0] >= self._cutoff()

    def step(self) -> None:
        """Work on the node of least bound."""
        bound, _, relaxation, open_columns = heapq.heappop(self._queue)
        if 2 * np.count_nonzero(open_columns) < len(open_columns):
            relaxation = relaxation.narrowed_to(open_columns)
            open_columns = np.ones(len(relaxation.patterns), dtype=bool)
        value = self._solve(relaxation, open_columns)
        if value is None or value >= self._cutoff():
            # A relaxation that HiGHS could not settle keeps its parent's bound for good.
            self._closed_bound = min(self._closed_bound, bound if value is None else value)
            return
        relaxation.price()
        shares = relaxation.shares()
        self._on_shares(relaxation.patterns, shares)
        splits = self._splits(relaxation.patterns, shares)
        if not splits:
            self._closed_bound = min(self._closed_bound, value)
            return
        # Reduced-cost fixing: choosing such a pattern would alone take the node past the cutoff.
        open_columns = open_columns & (value + relaxation.reduced_costs <= self._cutoff())
        for child_bound, child in self._best_branches(relaxation, open_columns, value, splits):
            self._push(child_bound, relaxation, child)

    def _push(self, bound: float, relaxation: Relaxation, open_columns: Flags) -> None:
        # Among equal bounds the newest goes first, so that ties are settled by diving.
        heapq.heappush(
            self._queue, (np.floor(bound * _BOUND_STEPS) / _BOUND_STEPS, -next(self._tick), relaxation, open_columns)
        )

    def _solve(self, relaxation: Relaxation, open_columns: Flags) -> float | None:
        self.relaxations += 1
        return relaxation.solve(open_columns, self._cutoff())

    def _splits(self, patterns: Patterns, shares: Floats) -> dict[Split, float]:
        """How far each split is from settled."""
        reached: dict[Split, float] = {}
        for row in np.flatnonzero((shares > _WHOLE) & (shares < 1 - _WHOLE)).tolist():
            kinds = [kind for kind in patterns.kinds[row].tolist() if kind < len(self._program.counts)]
            for place, kind in enumerate(kinds):
                split = int(patterns.lanes[row]), kind, kinds[: place + 1].count(kind)
                reached[split] = reached.get(split, 0.0) + shares[row]
        return {split: min(share, 1 - share) for split, share in reached.items() if _WHOLE < share < 1 - _WHOLE_SUM}

    def _best_branches(
        self, relaxation: Relaxation, open_columns: Flags, value: float, splits: dict[Split, float]
    ) -> list[tuple[float, Flags]]:
        """Try the splits that did best before, or are new, and take the one that raises both bounds most."""
        untried = _UNTRIED_PROMISE * float(np.mean(list(self._promise.values()))) if self._promise else 1.0
        likeliest = sorted(splits, key=lambda split: -splits[split] * self._promise.get(split, untried))
        best_gain, best = -1.0, []
        for split in likeliest[:_SPLITS_TRIED]:
            branches = [
                (max(value, self._solve(relaxation, child) or value), child)
                for child in self._divide(relaxation.patterns, open_columns, split)
            ]
            rises = [max(min(bound, self._cutoff()) - value, _LEAST_RISE) for bound, _ in branches]
            gain = float(np.sqrt(rises[0] * rises[1]))
            self._promise[split] = gain / splits[split]
            if any(bound >= self._cutoff() for bound, _ in branches):
                return branches
            if gain > best_gain:
                best_gain, best = gain, branches
        return best

    def _divide(self, patterns: Patterns, open_columns: Flags, split: Split) -> tuple[Flags, Flags]:
        lane, kind, count = split
        own, held = patterns.lanes == lane, np.bincount(np.nonzero(patterns.kinds == kind)[0], minlength=len(patterns))
        leaves_enough = np.where(own, held >= count, held <= self._program.counts[kind] - count)
        return open_columns & ~(own & (held >= count)), open_columns & leaves_enough
