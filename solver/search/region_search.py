"""Heuristics for a large group: a start from the relaxation, and planning a few neighbouring airports afresh."""

from dataclasses import replace

import numpy as np

from solver.loading.general.general_loader import GeneralLoader, Group, JoinedModel
from solver.loading.general.general_model import TONNE
from solver.loading.linear_program import LARGE, add_sums, conditioned, relax, set_costs
from solver.loading.loader import SAME_WEIGHT, Allocation, grouped
from solver.model.arrays import Flags, Floats
from solver.model.stopping import Checkpoint
from solver.search.incumbent import Incumbent

_AIRPORTS = 3, 8
"""The fewest and the most of a region."""
_ENOUGH = 0.4
"""So much of a freighter is rounded up."""
_NEW_CENTRE = 0.2
"""The chance that a region goes on somewhere else, so that far airports can trade freighters."""
_LIKELY, _UNLIKELY = 0.5, 0.07
"""The chance that a new launch is on offer, on a lane that the plan or the relaxation flies, and on any other."""


def round_relaxations(best: Incumbent[GeneralLoader], checkpoint: Checkpoint) -> None:
    """Offer the whole day's relaxation with its freighters rounded, and note its bound.

    Without the rows that tighten it, it takes a twentieth of the time, so that gives the first plan.
    """
    loader = best.loader
    model = JoinedModel(loader.parts, loader.counts)
    cost, unit = conditioned(model.program.cost)
    for row_upper in (np.where(model.links, np.inf, model.program.row_upper), model.program.row_upper):
        program, limits = replace(model.program, row_upper=row_upper), []
        highs = program.part(np.ones(len(cost), dtype=bool), cost).on_highs(None, presolve="off", **LARGE)
        for level, columns in enumerate(model.shortfall_columns):
            set_costs(highs, model.shortfall_objective(level) / TONNE)
            if (least := relax(highs, checkpoint=checkpoint) if len(columns) else 0.0) is None or least == np.inf:
                return
            limits.append(least * TONNE + SAME_WEIGHT)
            add_sums(highs, [columns.tolist()], np.array([-np.inf]), np.array(limits[-1:]) / TONNE)
        set_costs(highs, cost)
        if (value := relax(highs, checkpoint=checkpoint)) is None or value == np.inf:
            return
        if loader.complete:
            best.raise_bound(best.day.base_cost + value * unit, tuple(limits))
        counts = np.array(highs.getSolution().col_value)[model.count_columns]
        for group, own in model.by_group(counts):
            group.relaxed = own
        best.offer(_rounded(loader))
        best.report()
        checkpoint = best.monitor.check


def _rounded(loader: GeneralLoader) -> Allocation:
    """The lanes that most want a freighter choose first."""
    wanted = {launch: group.relaxed[at] for group in loader.parts for launch, at in group.launches.items()}
    wishes = []
    for own in grouped(wanted, lambda launch: launch[0]):
        while (left := sum(map(wanted.__getitem__, own))) > _ENOUGH:
            kinds = sorted(own, key=lambda launch: -wanted[launch])
            wishes.append((-min(left, 1 + wanted[kinds[0]]), own[0][0], [kind for _, kind in kinds]))
            wanted[kinds[0]] -= 1
    return loader.allocate(wish[1:] for wish in sorted(wishes))


class Regions:
    """Airports are neighbours as far as the same mail can come off at both, or one trip lands at both."""

    def __init__(self, loader: GeneralLoader, group: Group, rng: np.random.Generator) -> None:
        self._group, self._rng, model = group, rng, group.model
        airport = {name: at for at, name in enumerate(group.airports)}
        place = {key: at for at, key in enumerate(dict.fromkeys(lot.key for lot in model.lots))}
        self._lots = np.full(len(model.program.cost), -1)
        """By column."""
        self._lots[list(model.loads)] = [place[lot.key] for _, _, lot in model.loads.values()]
        self._lots[model.left_columns] = [place[lot.key] for lot in model.lots]
        self._covered = np.zeros(len(self._lots), dtype=bool)
        """By column: whether it counts towards a commitment."""
        self._covered[model.program.columns[np.isin(model.program.rows, list(model.owed))]] = True
        self._may_be_covered = np.isin(self._lots, self._lots[self._covered])
        self._mail = np.zeros((len(airport), len(place)))
        for name, at in airport.items():
            for lot in loader.day.unloaded_at.get(name, ()):
                self._mail[at, place[lot.key]] = lot.kg
        self._landings = np.zeros((len(group.launches), len(airport)), dtype=bool)
        for (lane, _), at in group.launches.items():
            self._landings[at, [airport[name] for name in loader.itineraries[lane].route_names]] = True
        trips = (self._landings.T.astype(float) @ self._landings > 0) * self._mail.sum(axis=1)
        self._nearness = self._mail @ (self._mail > 0).T + np.minimum(trips, trips.T)
        self._lanes = np.array([lane for lane, _ in group.launches])
        self._visits = np.zeros(len(airport))

    def draw(self, solution: Floats, wider: int) -> Flags:
        """By column: the launches at a few airports, and the loads of all the mail that they could carry."""
        group, rng = self._group, self._rng
        counts = solution[group.count_columns]
        region = np.zeros(len(self._visits), dtype=bool)
        size = int(rng.integers(_AIRPORTS[0], _AIRPORTS[1] + 1)) + wider
        seeds = (0.1 + (0.3 * counts + np.abs(counts - group.relaxed)) @ self._landings) * 0.5 ** (
            self._visits - self._visits.min()
        )
        near = np.zeros(len(region))
        for _ in range(min(size, len(region))):
            if rng.random() < _NEW_CENTRE or not (near * ~region).any():
                near = np.zeros(len(region))
            chances = (near**2 if near.any() else seeds + 1e-9) * ~region
            region[at := rng.choice(len(region), p=chances / chances.sum())] = True
            near += self._nearness[at]
        self._visits += region
        launches = self._landings[:, region].any(axis=1) & (~self._landings[:, ~region].any(axis=1) | (counts > 0))
        likely = np.bincount(self._lanes, counts + group.relaxed)[self._lanes] > 1e-6
        launches &= (counts + group.relaxed > 1e-6) | (
            rng.random(len(counts)) < np.where(likely, _LIKELY, _UNLIKELY) * (1 - wider / size)
        )
        lots = np.append(self._mail[self._landings[launches].any(axis=0)].any(axis=0), True)
        # Mail anywhere may make up what the region takes from a commitment, or make way for what it adds.
        balancing = self._may_be_covered & (self._covered | (solution > 0))
        free: Flags = (lots[self._lots] | balancing) & group.usable(counts + launches)
        free[group.count_columns] = launches
        for column in group.model.vehicle_columns:
            free[column] = free[group.model.load_columns[column]].any()
        return free
