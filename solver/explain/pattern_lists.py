"""Finds what many slightly changed days cost, far sooner than solving each. docs/methods.md has the argument.

Each group lists its cheapest pattern for each set of freighters, at fixed dual prices for the fleet. A change to one
group leaves the other lists as they are.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solver.loading.choice import fits_fast_path
from solver.loading.general.general_loader import GeneralLoader, Group, GroupPattern, JoinedModel
from solver.loading.linear_program import ProgramBuilder, relax
from solver.loading.loader import SAME_WEIGHT, Kind, grouped
from solver.loading.remaining_day import RemainingDay
from solver.model.arrays import Floats, Ints
from solver.model.plan import Plan
from solver.model.problem import Itinerary, Problem
from solver.model.result import PinConflictError
from solver.model.stopping import never
from solver.replanning.reloading import part_of
from solver.search.launch_tree import LaunchTree

_SAME_COST = 1e-4
_STEP = 10
"""Relaxations between two looks at the allowance."""
_CHOOSING_WORK, _MOST_NODES = 3000, 500
_MOST_PAIRS = 15_000
"""Of a lot and a kind. A larger day's relaxation alone takes seconds."""

_Patterns = dict[tuple[int, ...], tuple[float, GroupPattern]]
"""By the count of each kind: the price, and the pattern."""


class Optimum(NamedTuple):
    """A day's best plan costs from `low` to `high`."""

    stranded: Mapping[int | None, float]
    """By priority, in a plan that costs `high`."""
    strands_least: bool
    low: float
    high: float
    ways: Mapping[str, Itinerary]


@dataclass
class Allowance:
    """Work is counted in relaxations times their columns, so that it repeats."""

    stop: Callable[[], bool]
    work: float = math.inf

    def spend(self, work: float = 0) -> bool:
        """Whether there is any left."""
        self.work -= work
        return self.work > 0 and not self.stop()


class _List:
    """A group's patterns that strand the least that it can."""

    def __init__(self, loader: GeneralLoader, group: Group, duals: Floats, known: Plan) -> None:
        self.loader, self.group, self._duals = loader, group, duals
        self.patterns: _Patterns = {}
        self.least, self.work = math.inf, 0
        self._add(group.pattern_in(loader.allocation_of(loader.lanes_in(known))))
        self._tree = LaunchTree(loader, group, never) if group.has_choices else None
        if self._tree:
            objective = group.model.program.cost.copy()
            objective[group.count_columns] += duals[group.launch_kinds]
            self._tree.restart(objective, group.floor, loader.counts)

    @property
    def unlisted(self) -> float:
        """No pattern that the list needs and lacks has a lower price."""
        return self._tree.bound if self._tree else math.inf

    def within(self, excess: float) -> _Patterns:
        most = self.least + excess + _SAME_COST
        return {uses: priced for uses, priced in self.patterns.items() if priced[0] <= most}

    def grow(self, margin: float, allowance: Allowance) -> bool:
        """List the patterns within the margin of the cheapest. Returns whether that was finished."""
        while (tree := self._tree) and tree.is_open_below(self.least + margin - _SAME_COST):
            for pattern in tree.grow(
                lambda: self.least + margin, _STEP, lambda pattern, price: self._add(pattern) <= price + _SAME_COST
            ):
                self._add(pattern)
            before, self.work = self.work, tree.relaxations * len(self.group.model.program.cost)
            if not allowance.spend(self.work - before):
                return False
        return True

    def _add(self, pattern: GroupPattern) -> float:
        value, fleet = self.group.value(pattern), self.group.fleet_of(pattern)
        if (value.shortfall > self.group.floor + SAME_WEIGHT).any():
            return math.inf
        price, key = value.cost + float(fleet @ self._duals), tuple(fleet.tolist())
        self.patterns[key] = min((price, pattern), self.patterns.get(key, (math.inf, pattern)))
        self.least = min(self.least, price)
        return price


class PatternLists:
    """It finds only plans in which every group strands the least that it could with the whole fleet."""

    def __init__(self, problem: Problem, known: Plan) -> None:
        """Nothing is worked out until it is needed."""
        self._problem, self._known = problem, known
        self.unchanged: Optimum | None = None
        """The day's own best plan, once that is proven."""
        self.work_at: dict[str, int] = {}
        """By route: the work that its group took to prove that."""
        self.quick_work = 0.0
        """What the quick what-ifs have spent so far."""
        self._base_costs: dict[str, float] = {}
        self._duals = np.zeros(0)
        """By kind, once the lists are made."""
        self._first_margin = 0.0
        """What the unchanged day's proof needed. A changed day seldom needs less."""

    @cached_property
    def _day(self) -> RemainingDay:
        return RemainingDay(self._problem)

    @cached_property
    def _kinds(self) -> list[Kind]:
        """Not those of `kinds_of`, which joins freighters that only a change to the mail would tell apart."""
        return grouped(self._day.free_freighters, self._day.rules.likeness)

    @cached_property
    def _lists(self) -> list[_List] | None:
        """None on a day that they do not suit."""
        day = self._day
        lots = sum(len(day.unloaded_at.get(name, ())) for way in day.problem.itineraries for name in way.route_names)
        # The fast path solves a changed day sooner than these lists can be made.
        if lots * len(self._kinds) > _MOST_PAIRS or fits_fast_path(day):
            return None
        loader = GeneralLoader(day, kinds=self._kinds)
        # A large group takes minutes to prove, so its list would never be ready.
        if loader.has_large_group or (duals := _dual_prices(loader)) is None:
            return None
        self._duals = duals
        return [_List(loader, group, duals, self._known) for group in loader.parts]

    @property
    def work(self) -> int:
        return sum(one.work for one in self._lists or ())

    def prepare(self, allowance: Allowance) -> None:
        if self.unchanged is None and allowance.spend():
            found = self.best(self._day.problem, None, lambda _: 0.0, allowance)
            self.unchanged = found if found and found.low == found.high else None
            if self.unchanged:
                least = self._day.base_cost - float(self._duals @ [len(kind) for kind in self._kinds])
                self._first_margin = max(0.0, self.unchanged.high - least - sum(one.least for one in self._lists or ()))
            self.work_at = {route: one.work for one in self._lists or () for route in one.group.routes}

    def best(
        self, changed: Problem, route: str | None, slack: Callable[[float], float], allowance: Allowance
    ) -> Optimum | None:
        """`changed` may ground freighters, and otherwise differs only at `route`. None if no plan was found.

        `slack` says how far below a plan's cost the bound may stay.
        """
        if (lists := self._lists) is None:
            return None
        base = self._day.base_cost
        if route is not None:
            routes = changed.tied_routes([route], changed.trip_itineraries.values())
            day = RemainingDay(part_of(changed, routes))
            if day.committed.violations:
                raise PinConflictError(day.committed.violations)
            if route not in self._base_costs:
                self._base_costs |= dict.fromkeys(routes, RemainingDay(part_of(self._day.problem, routes)).base_cost)
            base += day.base_cost - self._base_costs[route]
            loader = GeneralLoader(day, kinds=self._kinds)
            lists = [one for one in lists if one.group.routes[0] not in routes]
            lists += [_List(loader, group, self._duals, self._known) for group in loader.parts]
        return self._search(lists, base, {one.name for one in changed.freighters if one.operates}, slack, allowance)

    def _search(
        self,
        lists: Sequence[_List],
        base: float,
        operating: Collection[str],
        slack: Callable[[float], float],
        allowance: Allowance,
    ) -> Optimum | None:
        """The margin widens until no plan outside the lists can be much better than the best inside."""
        names = [[one.name for one in kind if one.name in operating] for kind in self._kinds]
        fleet = np.array([len(kind) for kind in names], dtype=np.int64)
        margin, high, found, offered = self._first_margin, math.inf, None, None
        while True:
            finished = all(one.grow(margin, allowance) for one in lists)
            least = base - float(self._duals @ fleet) + sum(one.least for one in lists)
            if least == math.inf:
                return found
            if offered != (candidates := [one.within(high - least) for one in lists]):
                if (choice := self._choose(dict(zip(lists, candidates, strict=True)), fleet)) is None:
                    return found
                high, chosen = least + choice[0], choice[1]
                offered = [one.within(high - least) for one in lists]
            beyond = [one.unlisted - one.least for one in lists]
            low = least + sum(min(0.0, one) for one in beyond) + max(0.0, min(beyond, default=math.inf))
            if high < math.inf:
                low = high if low >= high - 2 * len(lists) * _SAME_COST else low
                found = Optimum(_stranded(lists), True, low, high, _ways(chosen, names))
            wanted = high - slack(high) if found else math.inf
            if low >= wanted or margin >= wanted - least or not finished or not allowance.spend(_CHOOSING_WORK):
                return found
            margin = min(wanted - least, max(2 * margin, 2 * (low - least), abs(least) / 4000, 1.0))

    def _choose(
        self, candidates: Mapping[_List, _Patterns], fleet: Ints
    ) -> tuple[float, Mapping[_List, GroupPattern]] | None:
        """The best plan of these patterns, and its excess. None if that is too hard."""
        builder, entries = ProgramBuilder(), []
        for count, dual in zip(fleet.tolist(), self._duals.tolist(), strict=True):
            builder.column(dual, count, {builder.row(count, count): 1.0})  # The idle ones.
        for one, patterns in candidates.items():
            if any(map(any, patterns)):
                row = builder.row(1, 1)
                for uses, (price, pattern) in patterns.items():
                    builder.column(price - one.least, 1, {row: 1.0} | {kind: n for kind, n in enumerate(uses) if n})
                    entries.append((one, pattern))
        if not entries:
            return float(fleet @ self._duals), {}
        program = builder.build()
        highs = program.on_highs(
            np.ones(len(program.cost), dtype=bool),
            presolve="off",
            mip_rel_gap=0.0,
            mip_max_nodes=_MOST_NODES,
            mip_detect_symmetry=False,
            mip_heuristic_run_feasibility_jump=False,
        )
        if (value := relax(highs)) in (None, math.inf):
            return None if value is None else (value, {})
        counts = np.round(highs.getSolution().col_value)
        return float(program.cost @ counts), dict(entries[at] for at in np.flatnonzero(counts[len(fleet) :]))


def _dual_prices(loader: GeneralLoader) -> Floats | None:
    """By the whole day's relaxation. None if the fleet is too small for every group to strand its least."""
    if not loader.parts or not loader.kinds:
        return np.zeros(len(loader.kinds))
    highs = JoinedModel(loader.parts, loader.counts).within(loader.floor.tolist()).on_highs()
    if relax(highs) in (None, math.inf):
        return None
    return -np.array(highs.getSolution().row_dual)[: -len(loader.floor)][-len(loader.kinds) :].clip(max=0)


def _ways(chosen: Mapping[_List, GroupPattern], names: Sequence[Sequence[str]]) -> dict[str, Itinerary]:
    waiting = [iter(kind) for kind in names]
    return {
        next(waiting[kind]): one.loader.itineraries[lane]
        for one, pattern in chosen.items()
        for lane, kinds in zip(one.group.lanes, pattern, strict=True)
        for kind in kinds
    }


def _stranded(lists: Sequence[_List]) -> dict[int | None, float]:
    stranded: defaultdict[int | None, float] = defaultdict(float)
    for one in (one for one in lists if one.group.floor[-1]):
        for priority, kg in zip(one.loader.day.problem.priorities, np.diff(one.group.floor, prepend=0.0), strict=True):
            stranded[priority] += kg
    return stranded
