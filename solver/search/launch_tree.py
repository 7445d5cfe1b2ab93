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
from solver.model.arrays import Floats, Ints
from solver.model.stopping import Checkpoint

_WHOLE = 1e-6
"""HiGHS's own tolerance for a whole number."""
_TRIALS_A_NODE = 6
"""How many sums that have no history are tried both ways before one is branched on."""
_SAME_PRICE = 1e-7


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

    def __init__(self, loader: GeneralLoader, group: Group, checkpoint: Checkpoint) -> None:
        self.group, self._checkpoint = group, checkpoint
        named = _sums_of(loader, group)
        # Sums of several launches get a row. A launch by itself is its column.
        members = sorted(dict.fromkeys(named.values()), key=lambda places: len(places) == 1)
        index = {places: at for at, places in enumerate(members)}
        self._row_count = sum(len(places) > 1 for places in members)
        self._coarse = np.isin(
            np.arange(len(members)), [index[own] for (role, _), own in named.items() if role in _COARSE]
        )
        self._kinds = np.array([key for role, key in named if role == "kind"], dtype=np.int64)
        self._kind_sums, self._launch_sums, (self._total,) = (
            np.array([index[own] for (role, _), own in named.items() if role == wanted], dtype=np.int64)
            for wanted in ("kind", "launch", "total")
        )

        model, counts = group.model, np.append(group.count_columns, group.vehicle_columns)
        self._most = np.array([model.program.upper[counts[list(places)]].sum() for places in members])
        levels, rows = model.shortfall_columns, [counts[list(places)] for places in members[: self._row_count]]
        program = model.program.with_sums([*levels, *rows], np.full(len(levels) + len(rows), np.inf))
        self._highs = program.on_highs(presolve="off")
        self._level_rows = len(model.program.row_lower) + np.arange(len(levels), dtype=np.int32)
        self._rows = len(model.program.row_lower) + len(levels) + np.arange(len(rows), dtype=np.int32)
        self._columns = counts[[places[0] for places in members[self._row_count :]]].astype(np.int32)
        self._applied = np.full((2, len(members)), np.nan)

        self._rise, self._tries = np.zeros((2, 2, len(members)))
        """Pseudo-costs: by direction and sum, the total rise of the bound for each unit moved, over so many tries."""
        self._ages = itertools.count(0, -1)
        self._queue: list[_Node] = []
        self._next: _Node | None = None
        self._lost = np.inf
        self.relaxations = 0

    def restart(self, objective: Floats, allowed: Floats, fleet: Ints) -> None:
        """Minimise this over the model's columns, leaving at most `allowed` kilograms at each level."""
        set_costs(self._highs, objective)
        self._highs.changeRowsBounds(len(allowed), self._level_rows, np.full(len(allowed), -np.inf), allowed / TONNE)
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
        enough = self.relaxations + relaxations  # A dive that has begun is finished, as it may end in a pattern.
        while (self.relaxations < enough or self._next) and self.is_open_below(cutoff()):
            node, self._next = self._next or heapq.heappop(self._queue), None
            if node.bound >= cutoff():
                heapq.heappush(self._queue, node)
            elif node.whole is not None:
                same_fleet = stands_for_its_fleet(self._pattern(node.whole), node.bound)
                self._exclude(node, node.whole, self._kind_sums if same_fleet else self._launch_sums)
            elif (sums := self._expand(node, cutoff())) is not None:
                yield self._pattern(sums)

    def _pattern(self, sums: Floats) -> GroupPattern:
        return self.group.pattern_of(sums[self._launch_sums])

    def _expand(self, node: _Node, cutoff: float) -> Floats | None:
        """Solve the node, and branch. Returns its sums if they are whole."""
        value = self._solve(node.lower, node.upper, cutoff)
        if value is None:
            self._lost = min(self._lost, node.bound)  # HiGHS could not settle it, so it keeps that bound for good.
            return None
        if node.branch is not None:
            self._learn(node.branch, min(value, cutoff) - node.bound)
        if value >= cutoff:
            self._push(node._replace(bound=value, branch=None))
            return None
        solution = self._highs.getSolution()
        rows = solution.row_value[len(solution.row_value) - self._row_count :]
        sums = np.append(rows, np.array(solution.col_value)[self._columns])
        fractional = np.abs(sums - sums.round()) > _WHOLE
        if not fractional.any():
            self._push(node._replace(bound=value, branch=None, whole=sums.round()))
            return sums.round()
        coarse = fractional & self._coarse
        self._branch(node._replace(bound=value), sums, np.flatnonzero(coarse if coarse.any() else fractional), cutoff)
        return None

    def _branch(self, node: _Node, sums: Floats, candidates: Ints, cutoff: float) -> None:
        """Take the sum that promises to raise both children most, and dive into the more promising child."""
        distance = np.array([sums - np.floor(sums), np.ceil(sums) - sums])

        def child(at: int, upwards: int) -> _Node:
            lower, upper = node.lower.copy(), node.upper.copy()
            (lower if upwards else upper)[at] = np.floor(sums[at]) + upwards
            return _Node(node.bound, next(self._ages), lower, upper, _Branch(at, upwards, distance[upwards, at]))

        untried = candidates[self._tries[:, candidates].min(axis=0) == 0] if len(candidates) > 1 else candidates[:0]
        for at in untried[distance[:, untried].min(axis=0).argsort()[::-1][:_TRIALS_A_NODE]].tolist():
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
        return relax(self._highs, cutoff)


_COARSE = "total", "route", "lane", "family", "lane and family", "vehicles"
"""These are settled before which freighter of a family flies, which matters far less."""


def _sums_of(loader: GeneralLoader, group: Group) -> dict[tuple[str, Hashable], tuple[int, ...]]:
    """The places of the launches, and after them the vehicles, that each sum counts, by its role and what it is of."""
    sums: defaultdict[tuple[str, Hashable], list[int]] = defaultdict(list)
    for (lane, kind), place in group.launches.items():
        family = loader.families[kind]
        roles = {"total": None, "lane": lane, "family": family, "lane and family": (lane, family)}
        for key in (*roles.items(), ("kind", kind), ("launch", place)):
            sums[key].append(place)
        for route in loader.itineraries[lane].route_names:
            sums["route", route].append(place)
    for place in range(len(group.vehicle_columns)):
        sums["vehicles", place].append(len(group.launches) + place)
    return {key: tuple(places) for key, places in sums.items()}
