"""Branch and bound on one group's general model, on HiGHS's simplex.

A general solver branches on how many of one kind fly one lane, and the relaxation then slips to a like kind or a
neighbouring trip at almost no cost. This one also branches on sums of those counts: the freighters that land at a
route, that fly a lane, or that belong to a family. Its trees are tens of times smaller.
"""

import heapq
import itertools
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from typing import NamedTuple

import numpy as np

from solver.loading.general.general_loader import GeneralLoader, Group, GroupPattern
from solver.loading.general.general_model import TONNE
from solver.loading.linear_program import relax, set_costs
from solver.loading.loader import SAME_WEIGHT
from solver.model.arrays import Flags, Floats, Ints
from solver.model.stopping import Checkpoint

_WHOLE = 1e-6
"""HiGHS's own tolerance for a whole number."""
_TRIALS_A_NODE, _TRIALS_IN_A_PART = 6, 1
"""How many sums that have no history are tried both ways before one is branched on."""
_SAME_PRICE = 1e-7
_ROUNDS, _PART_ROUNDS = 30, 2
"""Of tightening the root of a large group's tree."""
_RELAXATIONS_A_ROUND = 4
"""What one takes as long as, in a whole group."""
_WORTH_A_ROUND, _USUAL_GAP = 0.01, 0.01
"""The last round must have closed this share of the gap, which counts as no more than that share of the value."""


class _Branch(NamedTuple):
    sum: int
    upwards: int
    distance: float


class _Node(NamedTuple):
    bound: float
    age: int
    lower: Floats
    upper: Floats
    branch: _Branch | None = None
    """How it was made from its parent, whose value is `bound`."""
    whole: Floats | None = None
    """Its sums, if its solution was whole and has been handed out."""


class LaunchTree:
    """No node is ever dropped for being too dear, so a search can go on later with a higher cutoff."""

    def __init__(
        self, loader: GeneralLoader, group: Group, checkpoint: Checkpoint, part: tuple[Flags, Floats] | None = None
    ) -> None:
        """With `part`, only its free columns are searched. The others stay as in its solution, and are not counted."""
        self.group, self._checkpoint, model = group, checkpoint, group.model
        size = len(model.program.cost)
        self._free: Flags = part[0] if part else np.ones(size, dtype=bool)
        self._fixed, self._is_part = np.where(self._free, 0.0, part[1] if part else 0.0), part is not None
        named = _sums_of(loader, group, self._free)
        # Sums of several launches get a row. A launch by itself is its column.
        members = sorted(dict.fromkeys(named.values()), key=lambda places: len(places) == 1)
        index = {places: at for at, places in enumerate(members)}
        self._row_count = sum(len(places) != 1 for places in members)
        self._coarse = np.isin(
            np.arange(len(members)), [index[own] for (role, _), own in named.items() if role in _COARSE]
        )
        self._kinds = np.array([key for role, key in named if role == "kind"], dtype=np.int64)
        self._kind_sums, self._launch_sums, self._vehicle_sums, (self._total,) = (
            np.array([index[own] for (role, _), own in named.items() if role == wanted], dtype=np.int64)
            for wanted in ("kind", "launch", "vehicles", "total")
        )

        program, placed = model.program.part(*part) if part else model.program, np.cumsum(self._free) - 1
        counts, first_row = placed[np.append(group.count_columns, group.vehicle_columns)], len(program.row_lower)
        self._most = np.array([program.upper[counts[list(places)]].sum() for places in members])
        levels = [placed[columns[self._free[columns]]] for columns in model.shortfall_columns]
        rows = [counts[list(places)] for places in members[: self._row_count]]
        program = program.with_sums([*levels, *rows], np.full(len(levels) + len(rows), np.inf))
        self._highs = program.on_highs(None, **group.options)
        self._level_rows = first_row + np.arange(len(levels), dtype=np.int32)
        self._rows = first_row + len(levels) + np.arange(len(rows), dtype=np.int32)
        self._columns = counts[[places[0] for places in members[self._row_count :]]].astype(np.int32)
        self._first_cut, self._cut_rounds, self._last_root = len(program.row_lower), 0, -np.inf
        self._cut_sides: Floats = np.zeros(0)
        self._applied = np.full((2, len(members)), np.nan)

        self._rise, self._tries = np.zeros((2, 2, len(members)))
        """Pseudo-costs: by direction and sum, the total rise of the bound for each unit moved, over so many tries."""
        self._ages = itertools.count(0, -1)
        self._queue: list[_Node] = []
        self._next: _Node | None = None
        self._lost = np.inf
        self.relaxations = 0
        self.found = np.inf, self._fixed[group.vehicle_columns]
        """The value and the vehicles of the last pattern handed out."""

    def restart(self, objective: Floats, allowed: Floats, fleet: Ints) -> None:
        """Minimise this over the model's columns, leaving at most `allowed` kilograms at each level."""
        set_costs(self._highs, objective[self._free])
        allowed = np.maximum(allowed - self.group.model.shortfall(self._fixed), 0.0)
        self._highs.changeRowsBounds(len(allowed), self._level_rows, np.full(len(allowed), -np.inf), allowed / TONNE)
        self._cut_rounds = (_PART_ROUNDS if self._is_part else _ROUNDS) * self.group.is_large
        self._last_root = -np.inf
        upper = self._most.copy()
        upper[self._kind_sums] = np.minimum(upper[self._kind_sums], fleet[self._kinds])
        self._queue, self._next, self._lost = [_Node(-np.inf, 0, np.zeros(len(upper)), upper)], None, np.inf

    @property
    def bound(self) -> float:
        """No pattern that is still to be handed out has a lower value."""
        waiting = (*self._queue[:1], *filter(None, [self._next]))
        return min([self._lost, *(node.bound for node in waiting)])

    def is_open_below(self, cutoff: float) -> bool:
        return any(node.bound < cutoff for node in (*self._queue[:1], *filter(None, [self._next])))

    def grow(
        self,
        cutoff: Callable[[], float],
        relaxations: float,
        stands_for_its_fleet: Callable[[GroupPattern, float], bool],
    ) -> Iterator[GroupPattern]:
        """Hand out patterns valued below the cutoff, until there are none or so many more relaxations are solved.

        Given a pattern and its value, `stands_for_its_fleet` says whether dearer ones with the same freighters may go.
        """
        enough = self.relaxations + relaxations
        # A dive that has begun is finished, as it may end in a pattern. In a large group it would take seconds.
        finishes = self._is_part or not self.group.is_large
        while (self.relaxations < enough or (finishes and self._next)) and self.is_open_below(cutoff()):
            node, self._next = self._next or heapq.heappop(self._queue), None
            if node.bound >= cutoff():
                heapq.heappush(self._queue, node)
            elif node.whole is not None:
                same_fleet = stands_for_its_fleet(self._pattern(node.whole), node.bound)
                self._exclude(node, node.whole, self._kind_sums if same_fleet else self._launch_sums)
            elif (sums := self._expand(node, cutoff())) is not None:
                if not self._is_part and len(self._vehicle_sums):
                    self._pass_on_vehicles(self._pattern(sums))
                yield self._pattern(sums)

    def _pass_on_vehicles(self, pattern: GroupPattern) -> None:
        """The node's other vehicles are never searched, so the pattern's value must be no worse than with these."""
        left = np.array(self._highs.getSolution().row_value)[self._level_rows] * TONNE
        value = self.group.value(pattern, self._checkpoint, self.found[1])
        if not value.least and (left > value.shortfall + SAME_WEIGHT).any():
            self._lost = min(self._lost, self.found[0])

    def _pattern(self, sums: Floats) -> GroupPattern:
        return self.group.pattern_of(self._with_fixed(self.group.count_columns, sums[self._launch_sums]))

    def _with_fixed(self, columns: Ints, free: Floats) -> Floats:
        values = self._fixed[columns].round()
        values[self._free[columns]] = free
        return values

    def _expand(self, node: _Node, cutoff: float) -> Floats | None:
        """Solve the node, and branch. Returns its sums if they are whole."""
        value = self._solve(node.lower, node.upper, cutoff)
        if value is None:
            self._lost = min(self._lost, node.bound)  # HiGHS could not settle it, so it keeps that bound for good.
            return None
        if node.branch is not None:
            self._learn(node.branch, min(value, cutoff) - node.bound)
        if value < cutoff and self._cut_rounds and self._tighten(value, cutoff):
            self._next = node._replace(bound=value, branch=None)
            return None
        if value >= cutoff:
            self._push(node._replace(bound=value, branch=None))
            return None
        solution = self._highs.getSolution()
        rows = np.array(solution.row_value)[self._rows]
        sums = np.append(rows, np.array(solution.col_value)[self._columns])
        fractional = np.abs(sums - sums.round()) > _WHOLE
        if not fractional.any():
            self._push(node._replace(bound=value, branch=None, whole=sums.round()))
            self.found = value, self._with_fixed(self.group.vehicle_columns, sums.round()[self._vehicle_sums])
            return sums.round()
        coarse = fractional & self._coarse
        self._branch(node._replace(bound=value), sums, np.flatnonzero(coarse if coarse.any() else fractional), cutoff)
        return None

    def _tighten(self, value: float, cutoff: float) -> bool:
        """Add the rows that the solution breaks, in place of those that it no longer needs. Says if there were any."""
        highs, free, solution = self._highs, self._free, self._fixed.copy()
        self._cut_rounds -= 1
        self.relaxations += 0 if self._is_part else _RELAXATIONS_A_ROUND
        answer = highs.getSolution()
        solution[free] = answer.col_value
        gained, self._last_root = value - self._last_root, value
        goes_on = gained > _WORTH_A_ROUND * min(cutoff - value, _USUAL_GAP * abs(value))
        rows = self.group.cut_sets.broken_by(solution, free) if goes_on else []
        if not self._is_part:
            self.group.relaxed = solution[self.group.count_columns]
        if not rows:
            self._cut_rounds = 0
            return False
        slack = np.array(answer.row_value) > np.append(np.full(self._first_cut, np.inf), self._cut_sides) + _WHOLE
        self._cut_sides = self._cut_sides[~slack[self._first_cut :]]
        highs.deleteRows(int(slack.sum()), np.flatnonzero(slack).astype(np.int32))
        placed = np.cumsum(free) - 1
        for columns, values, least in rows:
            own = free[columns]
            least -= float(values @ self._fixed[columns])
            self._cut_sides = np.append(self._cut_sides, least)
            highs.addRow(least, np.inf, int(own.sum()), placed[columns[own]].astype(np.int32), values[own])
        return True

    def _branch(self, node: _Node, sums: Floats, candidates: Ints, cutoff: float) -> None:
        """Take the sum that promises to raise both children most, and dive into the more promising child."""
        distance = np.array([sums - np.floor(sums), np.ceil(sums) - sums])

        def child(at: int, upwards: int) -> _Node:
            lower, upper = node.lower.copy(), node.upper.copy()
            (lower if upwards else upper)[at] = np.floor(sums[at]) + upwards
            return _Node(node.bound, next(self._ages), lower, upper, _Branch(at, upwards, distance[upwards, at]))

        untried = candidates[self._tries[:, candidates].min(axis=0) == 0] if len(candidates) > 1 else candidates[:0]
        for at in untried[
            distance[:, untried].min(axis=0).argsort()[::-1][: _TRIALS_IN_A_PART if self._is_part else _TRIALS_A_NODE]
        ].tolist():
            for trial in (child(at, 0), child(at, 1)):
                value = self._solve(trial.lower, trial.upper, cutoff)
                if value is not None and trial.branch is not None:
                    self._learn(trial.branch, min(value, cutoff) - node.bound)
        rises = (self._rise / np.maximum(self._tries, 1) * distance)[:, candidates]
        best = int(np.maximum(rises, 1e-4 * rises.max() + _SAME_PRICE).prod(axis=0).argmax())
        cheaper = int(rises[1, best] < rises[0, best])
        self._push(child(int(candidates[best]), 1 - cheaper))
        self._next = child(int(candidates[best]), cheaper)

    def _exclude(self, node: _Node, sums: Floats, deciding: Ints) -> None:
        """Any other choice has more freighters in all, or fewer in one of the deciding sums."""
        lower, upper = node.lower.copy(), node.upper.copy()
        if sums[self._total] < upper[self._total]:
            more = lower.copy()
            more[self._total], upper[self._total] = sums[self._total] + 1, sums[self._total]
            self._push(_Node(node.bound, next(self._ages), more, node.upper))
        for at in deciding[sums[deciding] > lower[deciding]].tolist():
            fewer = upper.copy()
            fewer[at] = sums[at] - 1
            self._push(_Node(node.bound, next(self._ages), lower.copy(), fewer))
            lower[at] = sums[at]

    def _push(self, node: _Node) -> None:
        if node.bound < np.inf:
            heapq.heappush(self._queue, node._replace(age=next(self._ages)))

    def _learn(self, branch: _Branch, rise: float) -> None:
        if rise < np.inf:
            self._rise[branch.upwards, branch.sum] += max(0.0, rise) / branch.distance
            self._tries[branch.upwards, branch.sum] += 1

    def _solve(self, lower: Floats, upper: Floats, cutoff: float) -> float | None:
        self._checkpoint()
        self.relaxations += 1
        changed = np.flatnonzero((lower != self._applied[0]) | (upper != self._applied[1]))
        self._applied[:] = lower, upper
        rows, columns = changed[changed < self._row_count], changed[changed >= self._row_count]
        if len(rows):
            self._highs.changeRowsBounds(len(rows), self._rows[rows], lower[rows], upper[rows])
        if len(columns):
            places = self._columns[columns - self._row_count]
            self._highs.changeColsBounds(len(columns), places, lower[columns], upper[columns])
        return relax(self._highs, cutoff, self._checkpoint)


_COARSE = "total", "route", "lane", "family", "lane and family", "vehicles"
"""These are settled before which freighter of a family flies, which matters far less."""


def _sums_of(loader: GeneralLoader, group: Group, free: Flags) -> dict[tuple[str, Hashable], tuple[int, ...]]:
    """The places of the launches, and after them the vehicles, that each sum counts, by its role and what it is of."""
    sums: defaultdict[tuple[str, Hashable], list[int]] = defaultdict(list, {("total", None): []})
    for (lane, kind), place in group.launches.items():
        if not free[group.count_columns[place]]:
            continue
        family = loader.families[kind]
        roles = {"total": None, "lane": lane, "family": family, "lane and family": (lane, family)}
        for key in (*roles.items(), ("kind", kind), ("launch", place)):
            sums[key].append(place)
        for route in loader.itineraries[lane].route_names:
            sums["route", route].append(place)
    for place in np.flatnonzero(free[group.vehicle_columns]).tolist():
        sums["vehicles", place].append(len(group.launches) + place)
    return {key: tuple(places) for key, places in sums.items()}
