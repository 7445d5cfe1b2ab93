"""Iterated local search: perturb the best plan, let chains of exchanges settle round the change, and keep any gain.

A perturbation swaps one freighter for several smaller ones, or for none, which no chain of exchanges can do.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np

from solver.loading.fast.fast_loader import FastLoader
from solver.loading.loader import Allocation, Pattern
from solver.model.arrays import Flags, Floats, Ints
from solver.model.stopping import Checkpoint
from solver.search.exchange import ExchangeSearch
from solver.search.incumbent import Incumbent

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
