"""A quick bound for a schedule of any number of days: each day's relaxation, with freighters of its own choosing."""

import numpy as np

from solver.loading.general.general_loader import GeneralLoader
from solver.loading.general.general_model import TONNE
from solver.loading.general.shared_days import SharedModel
from solver.loading.linear_program import LARGE, LinearProgram, add_sums, conditioned, relax, set_costs
from solver.loading.loader import SAME_WEIGHT
from solver.model.arrays import Floats, Ints
from solver.search.incumbent import Incumbent


class _Day:
    """One day of every group, within the fleet."""

    def __init__(self, loader: GeneralLoader, day: int) -> None:
        programs, launches, first, launch = [], [], 0, 0
        levels: list[list[Ints]] = [[] for _ in range(loader.day.level_count)]
        for group in loader.parts:
            assert isinstance(group.model, SharedModel)
            _, model, columns = group.model.days[day]
            programs.append(model.program)
            launches.append(np.where(columns < len(group.launches), launch + columns, -1))
            for level, own in zip(levels, model.shortfall_columns, strict=True):
                level.append(first + own)
            first, launch = first + len(columns), launch + len(group.launches)
        self.counts = np.flatnonzero(np.concatenate(launches) >= 0)
        self.launches = np.concatenate(launches)[self.counts]
        """Of those columns, numbered through all the groups."""
        self.levels = [np.concatenate(level) for level in levels]
        kinds = np.concatenate([group.launch_kinds for group in loader.parts])[self.launches]
        of_kind = [self.counts[kinds == kind] for kind in range(len(loader.kinds))]
        self.program = LinearProgram.side_by_side(programs).with_sums(of_kind, loader.counts.astype(float))


def relax_each_day(best: Incumbent[GeneralLoader], day_count: int) -> None:
    """Note the bound, and the days' mean numbers of freighters as a guide to the search."""
    loader, check, limits = best.loader, best.monitor.check, best.shortfall
    days = [day for at in range(day_count) if len((day := _Day(loader, at)).program.cost)]
    least = np.zeros((len(days), len(limits)))
    for day, own in zip(days, least, strict=True) if max(limits) > SAME_WEIGHT else ():
        check()
        highs = day.program.on_highs(None, presolve="off", **LARGE)
        for level, columns in enumerate(day.levels):
            set_costs(highs, np.bincount(columns, minlength=len(day.program.cost)).astype(float))
            own[level] = max(0.0, relax(highs, checkpoint=check) or 0.0)
    # A day may leave whatever the schedule may, less what the other days must.
    leeway = np.maximum((np.array(limits) + SAME_WEIGHT) / TONNE - least.sum(axis=0), 0.0)
    bound = best.day.base_cost
    flown: Floats = np.zeros(sum(len(group.launches) for group in loader.parts))
    for day, own in zip(days, least, strict=True):
        check()
        highs, (cost, unit) = day.program.on_highs(None, presolve="off", **LARGE), conditioned(day.program.cost)
        set_costs(highs, cost)
        add_sums(highs, [columns.tolist() for columns in day.levels], np.full(len(own), -np.inf), own + leeway)
        if (value := relax(highs, checkpoint=check)) is not None and value < np.inf:
            bound += value * unit
            flown[day.launches] += np.array(highs.getSolution().col_value)[day.counts] / len(days)
    best.raise_bound(bound, limits)
    for group in loader.parts:
        group.relaxed, flown = np.split(flown, [len(group.launches)])
