"""A good start for a fleet whose aircraft all differ a little: first plan as if those of a family were alike."""

import numpy as np

from solver.exact.by_group.decomposition import Decomposition
from solver.exact.goal import open_goals
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.loader import Kind, Loader, sorties_in
from solver.search.greedy import launch_greedily
from solver.search.incumbent import Incumbent

_NEAR_ENOUGH = 0.002
"""The families' plan is only a guide, and need not be nearer to its optimum than the aircraft are alike."""
_PATIENCE = 3000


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
