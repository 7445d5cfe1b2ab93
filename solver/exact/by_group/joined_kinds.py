"""Kinds that are nearly alike are first planned as one: for a proof, or just for a good start.

Staggered departures make kinds that differ only for a few lots. Their joined kind may carry whatever any of its members
may, so its bounds hold for the real day. Real freighters are then matched to its plan. Where none fits, the kind is
split by that lane, and the day is planned again.

Where the aircraft of a family all differ a little, the most typical stands for them all. That proves nothing.
"""

from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from functools import cache

import numpy as np

from solver.exact.by_group.decomposition import Decomposition
from solver.exact.goal import open_goals
from solver.loading.flows import match_in_order
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.general.general_model import TONNE, offer_of, terms_of
from solver.loading.loader import Allocation, Kind, Loader, grouped, sorties_in
from solver.model.problem import LotKey
from solver.model.stopping import Interrupted
from solver.search.heuristics import launch_greedily
from solver.search.incumbent import Incumbent, within

Members = tuple[int, ...]
"""The real kinds of a joined one."""
_FEW_LANES = 0.5
"""Kinds that differ on more than this share of the lanes would only be split again."""
_LEAST_SHRINKING = 2
"""A few more kinds slow a proof less than a second attempt does."""
_NEAR_ENOUGH = 0.002
"""The families' plan is only a guide, and need not be nearer to its optimum than the aircraft are alike."""
_PATIENCE = 3000


def prove_with_kinds_joined(
    best: Incumbent[Loader], loader: GeneralLoader, prove: Callable[[Incumbent[Loader]], None]
) -> None:
    """It ends with a proof, or when joining can do no more. `loader` is the run's own."""

    @cache
    def terms(kind: int, lane: int) -> Hashable:
        best.monitor.check()
        return terms_of(best.day, loader.kinds[kind][0], loader.itineraries[lane])

    joined = _near_kinds(loader, terms)
    if len(joined) * _LEAST_SHRINKING > len(loader.kinds):
        return
    while len(joined) < len(loader.kinds) and not best.proven:
        unmatched = _JoinedDay(best, loader, joined).work(prove)
        lanes = [[lane for lane, kind in unmatched if kind == at] for at in range(len(joined))]
        finer = [part for own in zip(joined, lanes, strict=True) for part in _split(*own, terms)]
        if len(finer) == len(joined):
            return
        joined = finer


def _near_kinds(loader: GeneralLoader, terms: Callable[[int, int], Hashable]) -> list[Members]:
    lanes, joined = range(len(loader.itineraries)), list[Members]()
    for rest in grouped(range(len(loader.kinds)), lambda kind: loader.day.rules.room_likeness(loader.kinds[kind][0])):
        while rest:
            first, *others = rest
            differences = {kind: sum(terms(kind, lane) != terms(first, lane) for lane in lanes) for kind in others}
            joined.append((first, *(kind for kind in others if differences[kind] <= _FEW_LANES * len(lanes))))
            rest = tuple(kind for kind in others if kind not in joined[-1])
    return joined


def _split(members: Members, lanes: Sequence[int], terms: Callable[[int, int], Hashable]) -> list[Members]:
    return grouped(members, lambda kind: tuple(terms(kind, lane) for lane in lanes))


class _JoinedDay:
    def __init__(self, best: Incumbent[Loader], real: GeneralLoader, joined: Sequence[Members]) -> None:
        self._best, self._real, self._joined = best, real, joined
        kinds = [tuple(freighter for kind in members for freighter in real.kinds[kind]) for members in joined]
        others = [tuple(real.kinds[kind][0] for kind in members[1:]) for members in joined]
        self._loader = loader = GeneralLoader(best.day, best.monitor.check, kinds, others)
        self._relaxed: Incumbent[Loader] = Incumbent(loader, best.monitor.silenced())
        self._relaxed.takes_timed_bounds = False  # Its bounds decide when it ends, and a run must repeat.
        sent = real.name_freighters(best.allocation, {})
        self._relaxed.offer(loader.allocation_of({one.name: lane for lane, own in enumerate(sent) for one in own}))
        self._matched: Allocation | None = None
        self._unmatched: list[tuple[int, int]] = []

    def work(self, prove: Callable[[Incumbent[Loader]], None]) -> list[tuple[int, int]]:
        """Returns the lanes and joined kinds of its best plan for which there is no real freighter."""
        self._relaxed.monitor.on_check = self._look_up
        with suppress(Interrupted):
            prove(self._relaxed)
        self._pass_on()
        self._best.monitor.check()
        return self._unmatched

    def _look_up(self) -> None:
        """Stop once the joining, more than the search, is what keeps the gap open."""
        best, relaxed = self._best, self._relaxed
        self._pass_on()
        best.monitor.check()
        if best.proven:
            raise Interrupted
        if not self._unmatched or not relaxed.shortfall_proven or (bound := relaxed.bound) is None:
            return
        if not within(best.shortfall, relaxed.shortfall) or best.cost - relaxed.cost > relaxed.cost - bound:
            raise Interrupted

    def _pass_on(self) -> None:
        best, relaxed = self._best, self._relaxed
        before = best.cost, best.bound
        if relaxed.allocation is not self._matched:
            self._matched = relaxed.allocation
            best.offer(self._with_real_freighters(relaxed.allocation))
        for level in range(relaxed.settled_levels):
            if within(best.shortfall, relaxed.shortfall[: level + 1]):
                best.settle(level)
        if (bound := relaxed.bound) is not None:
            best.raise_bound(bound, relaxed.shortfall)
        best.monitor.cut_short |= relaxed.monitor.cut_short
        if (best.cost, best.bound) != before:
            best.report_now_and_then()

    def _with_real_freighters(self, allocation: Allocation) -> Allocation:
        """The choosiest go first. One that nothing fits gets any member that is left."""
        real, fitting = self._real, self._fitting(allocation)
        sorties = sorted(sorties_in(allocation), key=lambda sortie: fitting[sortie].bit_count())
        placed = match_in_order([1] * len(sorties), [fitting[sortie] for sortie in sorties], real.counts.tolist())
        chosen = {at: kind for kind, own in enumerate(placed) for at in +own}
        self._unmatched = [sortie for at, sortie in enumerate(sorties) if at not in chosen]
        matched = [(sorties[at][0], (kind,)) for at, kind in chosen.items()]
        return real.allocate([*matched, *((lane, self._joined[kind]) for lane, kind in self._unmatched)])

    def _fitting(self, allocation: Allocation) -> dict[tuple[int, int], int]:
        """By lane and joined kind. Bit k is set when real kind k can carry the same loads at the same prices."""
        loader = self._loader
        paid = {sortie: dict[LotKey, float]() for sortie in sorties_in(allocation)}
        for group in loader.parts:
            for column in group.value(group.pattern_in(allocation)).kilograms.keys() & group.model.loads.keys():
                carrier, itinerary, lot = group.model.loads[column]
                if (sortie := (loader.lane_of[itinerary], loader.kind_of.get(carrier.name, -1))) in paid:
                    paid[sortie][lot.key] = group.model.program.cost[column]
        return {
            (lane, kind): sum(1 << member for member in self._joined[kind] if self._fits(member, lane, prices))
            for (lane, kind), prices in paid.items()
        }

    def _fits(self, kind: int, lane: int, prices_a_tonne: dict[LotKey, float]) -> bool:
        real = self._real
        offer = offer_of(real.day, real.kinds[kind][0], real.itineraries[lane])
        own = {(lot.key, price * TONNE) for lot, price in zip(offer.riders, offer.prices, strict=True)}
        return bool(real.serves[lane, kind]) and own.issuperset(prices_a_tonne.items())


def has_large_families(loader: GeneralLoader) -> bool:
    return len(loader.kinds) > 2 * len(set(loader.families))


def plan_by_families(best: Incumbent[Loader], loader: GeneralLoader) -> None:
    """`loader` has the same lanes and kinds as the run's own."""
    families = loader.families
    members = [[kind for kind, own in enumerate(families) if own == family] for family in sorted(set(families))]
    alike = GeneralLoader(best.day, best.monitor.check, [_most_typical_first(loader, kinds) for kinds in members])
    rough = Incumbent(alike, best.monitor.silenced())
    start = alike.allocate((lane, [families[kind]]) for lane, kind in sorties_in(best.allocation))
    rough.offer(launch_greedily(alike, start, best.monitor.check))
    for goal in open_goals(rough):
        Decomposition(goal, alike).solve(_PATIENCE, _NEAR_ENOUGH)

    # Even if it is no better yet, its patterns are now known, and swaps within families may make it so.
    named = loader.allocate((lane, members[family]) for lane, family in sorties_in(rough.allocation))
    loader.values(named, best.monitor.check)
    if best.offer(named):
        best.report_now_and_then()


def _most_typical_first(loader: GeneralLoader, kinds: list[int]) -> Kind:
    """The model takes a kind's first freighter to stand for all."""
    fleet = [freighter for kind in kinds for freighter in loader.kinds[kind]]
    traits = np.array([(one.capacity_kg, one.fixed_cost, one.cost_per_tkm) for one in fleet], dtype=float)
    usual = traits.mean(axis=0)
    oddness = (np.abs(traits - usual) / np.where(usual > 0, usual, 1)).sum(axis=1)
    return tuple(fleet[at] for at in oddness.argsort(kind="stable"))
