"""Two bounds for a schedule: a quick one from each day's own relaxation, and a closer one from the days together."""

import numpy as np

from solver.loading.general.best_loads import options_for
from solver.loading.general.general_loader import GeneralLoader, JoinedModel
from solver.loading.general.general_model import TONNE
from solver.loading.general.shared_days import SharedModel
from solver.loading.linear_program import LinearProgram, UnsolvedError, add_sums, conditioned, relax, set_costs
from solver.loading.loader import SAME_WEIGHT
from solver.model.arrays import Flags, Floats, Ints
from solver.search.incumbent import Incumbent

_LIKELY = 0.03
"""Of a freighter, in the mean of the days' relaxations."""
_PRICING_ROUNDS, _NEAR_ENOUGH = 3, 5e-4
_MOST_COLUMNS = 70_000
"""About a fortnight of a large hub. The time grows with the square of this."""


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
        highs = day.program.on_highs(None, **options_for(True))
        for level, columns in enumerate(day.levels):
            set_costs(highs, np.bincount(columns, minlength=len(day.program.cost)).astype(float))
            own[level] = max(0.0, relax(highs, checkpoint=check) or 0.0)
    # A day may leave whatever the schedule may, less what the other days must.
    leeway = np.maximum((np.array(limits) + SAME_WEIGHT) / TONNE - least.sum(axis=0), 0.0)
    bound = best.day.base_cost
    flown: Floats = np.zeros(sum(len(group.launches) for group in loader.parts))
    for day, own in zip(days, least, strict=True):
        check()
        highs, (cost, unit) = day.program.on_highs(None, **options_for(True)), conditioned(day.program.cost)
        set_costs(highs, cost)
        add_sums(highs, [columns.tolist() for columns in day.levels], np.full(len(own), -np.inf), own + leeway)
        if (value := relax(highs, checkpoint=check)) is not None and value < np.inf:
            bound += value * unit
            flown[day.launches] += np.array(highs.getSolution().col_value)[day.counts] / len(days)
    best.raise_bound(bound, limits)
    for group in loader.parts:
        group.relaxed, flown = np.split(flown, [len(group.launches)])


def relax_days_together(best: Incumbent[GeneralLoader]) -> None:
    """The schedule's own relaxation, on only the launches that are likely to fly. With all, it takes 15 times as long.

    At its dual prices, what the other launches could gain is taken off the bound, and those that gain join in.
    """
    loader, check, limits = best.loader, best.monitor.check, best.shortfall
    model = JoinedModel(loader.parts, loader.counts)
    program = model.within([kg + SAME_WEIGHT for kg in limits])
    (cost, unit), row_count = conditioned(program.cost), len(program.row_upper)
    likely = np.concatenate([group.relaxed for group in loader.parts]) > _LIKELY
    likely |= model.counts_of(best.allocation) > 0

    def solved(free: Flags, rows: Flags, prices: Floats) -> tuple[float, Floats, Floats]:
        """The value, solution and dual prices, with no other columns or rows."""
        check()
        own = free[program.columns] & rows[program.rows]
        matrix = (np.cumsum(free) - 1)[program.columns[own]], (np.cumsum(rows) - 1)[program.rows[own]]
        sides = program.upper[free], program.row_lower[rows], program.row_upper[rows]
        highs = LinearProgram(prices[free], *sides, *matrix, program.values[own]).on_highs(None, **options_for(True))
        solution, duals = np.zeros(len(cost)), np.zeros(row_count)
        if (value := relax(highs, checkpoint=check) if free.any() else 0.0) is None or value == np.inf:
            raise UnsolvedError("HiGHS could not solve a schedule's relaxation")
        solution[free], duals[rows] = highs.getSolution().col_value, highs.getSolution().row_dual
        return value, solution, duals

    for _round in range(_PRICING_ROUNDS):
        free = np.concatenate([group.usable(own) for group, own in model.by_group(likely.astype(float))])
        free[model.count_columns] = likely
        if free.sum() > _MOST_COLUMNS:
            return
        rows = np.bincount(program.rows[free[program.columns]], minlength=row_count) > 0
        value, solution, duals = solved(free, rows, cost)
        paid = np.bincount(program.columns, program.values * duals[program.rows], len(cost))
        gain, wanted, _ = solved(~free, ~rows, cost - paid)
        best.raise_bound(best.day.base_cost + (value + gain) * unit, limits)
        best.report_now_and_then()
        for group, own in model.by_group(solution[model.count_columns]):
            group.relaxed = own
        if -gain <= _NEAR_ENOUGH * value:
            return
        likely |= wanted[model.count_columns] > 0
