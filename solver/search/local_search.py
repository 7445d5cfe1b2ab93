"""The fast path's local search: perturb the best plan, let chains of exchanges settle round that, and keep any gain.

In a chain, one lane gives up a freighter for one of another kind, a second lane gives that kind up for a third, and so
on until the kinds balance. "No freighter" counts as a kind and the ground as a lane, so launching, grounding, moving
and swapping are all short chains. An improving chain is a negative cycle in a graph with one node for each kind.

A perturbation swaps one freighter for several smaller ones, or for none, which no chain of exchanges can do.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

import numpy as np

from solver.loading.fast.fast_loader import FastLoader
from solver.loading.loader import Allocation, Pattern
from solver.model.arrays import Flags, Floats, Ints
from solver.model.stopping import Checkpoint
from solver.search.incumbent import SAME_COST, Incumbent

Slot = tuple[int, int]
"""A lane and a kind."""
Arc = tuple[int, int]
"""The kind released and the kind taken."""

_GROUND = -1
_CACHED_CELLS = 4_000_000
"""Past about this size, the cache of exchange tables is emptied to limit memory."""
_BATCH_CELLS = 2_000_000
"""16 MB of patterns are costed at a time."""
_MANY_NODES = 400
"""From here on a loop over the kinds is quicker than numpy's `reduceat`."""
_MOST_RETRIES = 12
"""A chosen limit on searches of one graph whose chains all fail."""
_COST_AS_TIE_BREAK = 1e-3
"""When only shortfall counts, added cost is shrunk by this, so that it just chooses among equal rescues."""
# A path must be shorter by more than the rounding in its sum, or a cycle of zero weight could pass for a negative one.
_ABSOLUTE_ROUNDING, _RELATIVE_ROUNDING = 1e-6, 1e-13

# Work is counted in array cells. These are rough equivalents in cells for the rest, and only set how long a search is.
_WORK_A_PATTERN, _WORK_GROWTH_WITH_CUTS = 150, 0.7
_WORK_A_GRAPH, _WORK_A_GRAPH_LANE = 20_000, 200
_WORK_A_PASS = 2_000
_FREIGHTERS_A_PATTERN = 20
"""A longer pattern counts as several."""
# Chosen values that trade time for quality. Work is in the array cells that `ExchangeSearch` counts.
_WORK_A_LANE, _MOST_LANES_COUNTED = 25_000, 120
_SAMPLED_A_LANE, _MOST_SAMPLED = 30, 3000
_TRIED_A_SAMPLE = 12
_SAMPLING_OVERHEAD = 200
"""Drawing a sample counts as evaluating this many patterns, beside the two of each perturbation."""
# Chosen values that steer the sampling.
_IDLE_SAMPLED = 6
"""The ground takes part with this many of its freighters, so that a large idle fleet does not crowd out the lanes."""
_RETURNED_CAPACITY = 0.3, 1.5
"""What comes back is limited to a random multiple, in this range, of the capacity sent."""


class _Exchange(NamedTuple):
    lane: int
    released: int
    taken: int


class _Graph:
    """A node for each kind. An arc weighs the least change for which any lane releases one kind and takes another."""

    def __init__(self, lanes: Ints, released: Ints, change: Floats) -> None:
        """Each row is a lane's offer to release a kind, with the change for each kind taken. `released` is sorted."""
        self._lanes, self._change = lanes, change
        starts = np.flatnonzero(np.diff(released, prepend=-1))
        edges = [*starts.tolist(), len(released)]
        self._rows = dict(zip(released[starts].tolist(), map(slice, edges, edges[1:]), strict=True))
        self.weight = np.full((change.shape[1],) * 2, np.inf)
        if change.shape[1] < _MANY_NODES:
            self.weight[released[starts]] = np.minimum.reduceat(change, starts)
        else:
            for kind, rows in self._rows.items():
                change[rows].min(axis=0, out=self.weight[kind])
        np.fill_diagonal(self.weight, np.inf)

    def chain(self, cycle: list[Arc]) -> list[_Exchange]:
        return [_Exchange(int(self._lanes[self._best_row(*arc)]), *arc) for arc in cycle]

    def withdraw(self, exchange: _Exchange) -> None:
        """Its arc passes to the lane with the next best offer."""
        _, released, taken = exchange
        self._change[self._best_row(released, taken), taken] = np.inf
        self.weight[released, taken] = self._change[self._rows[released], taken].min()

    def _best_row(self, released: int, taken: int) -> int:
        rows = self._rows[released]
        return int(rows.start + self._change[rows, taken].argmin())


class ExchangeSearch:
    def __init__(self, loader: FastLoader, checkpoint: Checkpoint, *, only_for_shortfall: bool = False):
        self._loader, self._costs = loader, loader.costs
        self._checkpoint = checkpoint
        self._only_for_shortfall = only_for_shortfall
        self._weights = loader.shortfall_weights()
        self._nodes = loader.costs.no_kind + 1
        self._tables: dict[tuple[int, Pattern], tuple[list[int], Floats]] = {}
        self.work = 0
        """A count of array cells visited: a measure of effort that, unlike time, repeats from run to run."""

    def improve(self, allocation: Allocation, held: Slot | None = None, most_work: float = np.inf) -> Allocation:
        """Apply improving chains until none is found. `held` is a lane and a kind that it may not give up."""
        patterns = list(allocation)
        while self.work < most_work and self._apply_chains(patterns, held):
            pass
        return tuple(patterns)

    def count_evaluations(self, patterns: int) -> None:
        self.work += _WORK_A_PATTERN * patterns * self._costs.need.shape[2] ** _WORK_GROWTH_WITH_CUTS

    def _apply_chains(self, patterns: list[Pattern], held: Slot | None) -> bool:
        """Change `patterns` by the first improving chains found, and say whether there were any."""
        graph = _Graph(*self._offers(patterns, held))
        for _ in range(_MOST_RETRIES):
            self._checkpoint()
            cycles = self._negative_cycles(graph.weight)
            applied = False
            for chain in map(graph.chain, cycles):
                if self._try(patterns, chain):
                    applied = True
                else:
                    # A chain that uses one lane twice may not gain what its exchanges promise one by one.
                    graph.withdraw(_on_busiest_lane(chain))
            if applied or not cycles:
                return applied
        return False

    def _offers(self, patterns: list[Pattern], held: Slot | None) -> tuple[Ints, Ints, Floats]:
        """One row for each kind that a lane could release: what taking each kind in its place would change."""
        active = list(enumerate(patterns))
        if len(self._tables) * self._nodes > _CACHED_CELLS:
            self._tables.clear()
        if missing := [key for key in active if key not in self._tables]:
            self._tabulate(missing)
        idle = [*np.flatnonzero(self._loader.idle(patterns) > 0).tolist(), self._nodes - 1]
        tables = [self._tables[key] for key in active]
        released = np.array([kind for kinds, _ in tables for kind in kinds] + idle)
        lanes = np.repeat([*(lane for lane, _ in active), _GROUND], [*(len(kinds) for kinds, _ in tables), len(idle)])
        change = np.concatenate([*(table for _, table in tables), np.zeros((len(idle), self._nodes))])
        if held is not None:
            change[(lanes == held[0]) & (released == held[1])] = np.inf
        order = released.argsort(kind="stable")
        self.work += change.size + _WORK_A_GRAPH_LANE * len(patterns) + _WORK_A_GRAPH
        return lanes[order], released[order], change[order]

    def _tabulate(self, keys: Sequence[tuple[int, Pattern]]) -> None:
        costs, nodes = self._costs, self._nodes
        slots = [[*dict.fromkeys(pattern), nodes - 1] for _, pattern in keys]
        rests = [_without(pattern, kind) for (_, pattern), kinds in zip(keys, slots, strict=True) for kind in kinds]
        sizes = [len(kinds) for kinds in slots]
        lanes = np.repeat([lane for lane, _ in keys], sizes)
        padded = costs.padded(rests)
        step, parts = max(1, _BATCH_CELLS // (nodes * (padded.shape[1] + 1))), []
        for start in range(0, len(rests), step):
            if start:
                self._checkpoint()
            some = padded[start : start + step]
            kinds = np.column_stack([some.repeat(nodes, axis=0), np.tile(np.arange(nodes), len(some))])
            parts.append(costs.evaluate(lanes[start : start + step].repeat(nodes), kinds, self._checkpoint))
        cost, short = parts[0] if len(parts) == 1 else map(np.concatenate, zip(*parts, strict=True))
        self.count_evaluations(cost.size * max(1, padded.shape[1] // _FREIGHTERS_A_PATTERN))
        cost, short = cost.reshape(-1, nodes), short.reshape(len(rests), nodes, -1)
        ends = np.cumsum(sizes)
        unchanged = (ends - 1).repeat(sizes)
        dearer = cost - cost[unchanged, -1:]
        if self._only_for_shortfall:
            dearer = _COST_AS_TIE_BREAK * np.maximum(dearer, 0)
        change = (short - short[unchanged, -1:]) @ self._weights + dearer
        change[:, :-1][~costs.serves[lanes, :-1]] = np.inf
        for key, released, table in zip(keys, slots, np.split(change, ends[:-1]), strict=True):
            self._tables[key] = released, table

    def _negative_cycles(self, weight: Floats) -> list[list[Arc]]:
        """Bellman-Ford from every node at once. A cycle among the parents is a negative one."""
        distance = np.zeros(self._nodes)
        parent = np.full(self._nodes, -1)
        for _ in range(2 * self._nodes + 2):
            self.work += weight.size + _WORK_A_PASS
            reached = distance[:, None] + weight
            source, best = reached.argmin(axis=0), reached.min(axis=0)
            shorter = best < distance - _ABSOLUTE_ROUNDING - _RELATIVE_ROUNDING * np.abs(distance)
            if not shorter.any():
                break
            distance[shorter], parent[shorter] = best[shorter], source[shorter]
            if cycles := _cycles(parent.tolist(), np.flatnonzero(shorter).tolist()):
                return cycles
        return []

    def _try(self, patterns: list[Pattern], chain: list[_Exchange]) -> bool:
        """Apply the chain if it is still possible and truly gains."""
        none = self._nodes - 1
        after: dict[int, Pattern] = {}
        for lane, released, taken in chain:
            if lane != _GROUND:
                pattern = after.get(lane, patterns[lane])
                if released != none and released not in pattern:
                    return False
                after[lane] = tuple(sorted(_without(pattern, released) + (taken,) * (taken != none)))
        lanes = list(after)
        both = self._costs.padded([*after.values(), *(patterns[lane] for lane in lanes)])
        cost, short = self._costs.evaluate(np.array(lanes * 2, dtype=np.int64), both)
        count = len(lanes)
        more_left = tuple((short[:count] - short[count:]).sum(axis=0).tolist())
        dearer = 0.0 if self._only_for_shortfall else cost[:count].sum() * (1 + SAME_COST) - cost[count:].sum()
        if (more_left, dearer) >= ((0.0,) * len(more_left), 0.0):
            return False
        for lane, pattern in after.items():
            patterns[lane] = pattern
        return True


def _on_busiest_lane(chain: list[_Exchange]) -> _Exchange:
    """The first exchange on the lane that the chain uses most, not counting the ground."""
    lanes = [exchange.lane for exchange in chain]
    return max(chain, key=lambda exchange: (exchange.lane != _GROUND, lanes.count(exchange.lane)))


def _without(pattern: Pattern, kind: int) -> Pattern:
    if kind not in pattern:
        return pattern
    place = pattern.index(kind)
    return pattern[:place] + pattern[place + 1 :]


def _cycles(parent: list[int], starts: list[int]) -> list[list[Arc]]:
    walked_from: dict[int, int] = {}
    cycles = []
    for start in starts:
        node = start
        while node >= 0 and node not in walked_from:
            walked_from[node] = start
            node = parent[node]
        if node >= 0 and walked_from[node] == start:
            cycle = [(parent[node], node)]
            while cycle[-1][0] != node:
                cycle.append((parent[cycle[-1][0]], cycle[-1][0]))
            cycles.append(cycle)
    return cycles


@dataclass(frozen=True, slots=True)
class Perturbation:
    """`kind` goes to lane `target`. `before` and `after` hold the lanes that change; the ground is not among them."""

    kind: int
    target: int
    before: tuple[tuple[int, Pattern], ...]
    after: tuple[tuple[int, Pattern], ...]

    def applied_to(self, allocation: Allocation, loader: FastLoader) -> Allocation | None:
        """None when the allocation has moved on, so that the perturbation no longer fits it."""
        patterns = list(allocation)
        if any(patterns[lane] != pattern for lane, pattern in self.before):
            return None
        for lane, pattern in self.after:
            patterns[lane] = pattern
        return tuple(patterns) if (loader.idle(patterns) >= 0).all() else None


class LocalSearch:
    def __init__(self, best: Incumbent[FastLoader], rng: np.random.Generator) -> None:
        self._best, self._rng = best, rng
        self._chains = ExchangeSearch(best.loader, best.monitor.check)
        self._settled: Allocation | None = None
        self._perturbations: Iterator[Perturbation] = iter(())
        self._tried: set[Perturbation] = set()
        self._allowance = 0.0

    def work_on_best(self, iterations: float) -> None:
        """Do the work allowed for so many iterations of a flock. Counting work, not time, keeps a run repeatable."""
        best, chains = self._best, self._chains
        self._allowance += iterations * _WORK_A_LANE * min(len(best.allocation), _MOST_LANES_COUNTED)
        if best.allocation != self._settled:
            best.offer(chains.improve(best.allocation, most_work=self._allowance))
        while chains.work < self._allowance:
            if (perturbation := next(self._perturbations, None)) is None:
                self._sample()
            elif (perturbed := perturbation.applied_to(best.allocation, best.loader)) is not None:
                best.offer(chains.improve(chains.improve(perturbed, held=(perturbation.target, perturbation.kind))))
            self._settled = best.allocation

    def _sample(self) -> None:
        best = self._best
        count = min(_SAMPLED_A_LANE * len(best.allocation), _MOST_SAMPLED)
        self._chains.count_evaluations(2 * count + _SAMPLING_OVERHEAD)
        sampled = sample_perturbations(best.loader, best.allocation, count, self._rng, best.monitor.check)
        self._perturbations = islice(filter(self._is_new, sampled), _TRIED_A_SAMPLE)

    def _is_new(self, perturbation: Perturbation) -> bool:
        new = perturbation not in self._tried
        self._tried.add(perturbation)
        return new


@dataclass(frozen=True)
class _Swaps:
    """One a row: a freighter of `kind` goes from one lane to another, which sends back `returned` smaller ones."""

    kind: Ints
    returned: Ints
    lanes: tuple[Ints, Ints]
    """The source and the target. The ground is the lane after the last."""
    after: Ints
    """Their padded patterns afterwards, by side and row."""


def sample_perturbations(
    loader: FastLoader, allocation: Allocation, count: int, rng: np.random.Generator, checkpoint: Checkpoint
) -> Iterator[Perturbation]:
    """Random perturbations of about equal capacity, the most promising first."""
    swaps = _draw_swaps(loader, allocation, count, rng)
    wanted, change = _appraise(loader, allocation, swaps, checkpoint)
    for row in np.flatnonzero(wanted)[change[wanted].argsort(kind="stable")].tolist():
        source, target = (int(lanes[row]) for lanes in swaps.lanes)
        sides = [(side, lane) for side, lane in enumerate((source, target)) if lane < len(allocation)]
        yield Perturbation(
            int(swaps.kind[row]),
            target,
            before=tuple((lane, allocation[lane]) for _, lane in sides),
            after=tuple((lane, loader.costs.pattern(swaps.after[side, row])) for side, lane in sides),
        )


def _draw_swaps(loader: FastLoader, allocation: Allocation, count: int, rng: np.random.Generator) -> _Swaps:
    """A freighter is drawn in proportion to its capacity, and its target evenly from the other lanes."""
    costs, none = loader.costs, loader.costs.no_kind
    idle = np.arange(none).repeat(loader.idle(allocation))
    held = costs.padded([*allocation, tuple(rng.permutation(idle)[:_IDLE_SAMPLED].tolist())])
    places, width = held.shape
    capacity = costs.capacity[held].ravel()
    source, slot = np.divmod(rng.choice(len(capacity), count, p=capacity / capacity.sum()), width)
    target = (source + rng.integers(1, places, count)) % places
    kind = held[source, slot]

    at_source, at_target = held[source], rng.permuted(held[target], axis=1)
    at_source[np.arange(count), slot] = none
    returned = _sent_back(costs.capacity[at_target], costs.capacity[kind], rng)

    after = np.full((2, count, 2 * width), none)
    after[0] = np.hstack([at_source, np.where(returned, at_target, none)])
    after[1, :, : width + 1] = np.column_stack([np.where(returned, none, at_target), kind])
    after.sort(axis=2)
    longest = (after < none).sum(axis=2).max(initial=1)
    return _Swaps(kind, returned.sum(axis=1), (source, target), after[:, :, :longest])


def _sent_back(offered: Floats, arriving: Floats, rng: np.random.Generator) -> Flags:
    """Of each row's capacities, those below the arriving one, taken in order up to a random total."""
    smaller = offered * (offered < arriving[:, None])
    most = arriving * rng.uniform(*_RETURNED_CAPACITY, len(arriving))
    return np.asarray((smaller > 0) & (smaller.cumsum(axis=1) <= most[:, None]))


def _appraise(
    loader: FastLoader, allocation: Allocation, swaps: _Swaps, checkpoint: Checkpoint
) -> tuple[Flags, Floats]:
    """Which swaps are possible and beyond a chain's reach, and what each adds to the cost and weighted shortfall."""
    costs, weights = loader.costs, loader.shortfall_weights()
    cost, shortfall = costs.of(allocation)
    wanted, change = swaps.returned != 1, np.zeros(len(swaps.kind))
    for all_lanes, all_kinds in zip(swaps.lanes, swaps.after, strict=True):
        rows = np.flatnonzero(wanted & (all_lanes < len(allocation)))
        lanes, kinds = all_lanes[rows], all_kinds[rows]
        new_cost, new_shortfall = costs.evaluate(lanes, kinds, checkpoint)
        change[rows] += new_cost - cost[lanes] + (new_shortfall - shortfall[lanes]) @ weights
        wanted[rows] &= (costs.serves[lanes[:, None], kinds] | (kinds == costs.no_kind)).all(axis=1)
    return wanted, change
