"""The general model of a whole day as one integer program, on HiGHS.

It expresses every rule for any fleet, so it is the fallback of `exact` and an oracle for the tests.
"""

from dataclasses import replace

import highspy
import numpy as np

from solver.exact.goal import Goal
from solver.exact.integer_solver import minimise
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.general.general_model import TONNE
from solver.loading.general.groups import JoinedModel
from solver.loading.loader import Loader
from solver.model.arrays import Floats


def solve_compact(goal: Goal[Loader], loader: GeneralLoader, most_nodes: int = 2**31 - 1) -> bool:
    """Returns whether HiGHS came to an end of its own, and so could do no more with more nodes."""
    model = JoinedModel(loader.parts, loader.counts)
    best, program = goal.best, model.within(goal.limits)
    whole = np.isin(np.arange(len(program.cost)), model.count_columns)
    if goal.level is None:
        cost = program.cost / goal.unit
        # No better plan uses a freighter or a kilogram that costs more than the whole best plan. HiGHS is spared them.
        usable = cost / np.where(whole, 1, TONNE) <= goal.value + goal.tolerance
        program = replace(program, cost=cost * usable, upper=np.where(usable, program.upper, 0.0))
    else:
        program = replace(program, cost=model.shortfall_objective(goal.level))
    # Leave the feasibility tolerance alone: at 1e-8, HiGHS's presolve cuts off optima on days of a few kilograms.
    highs = program.on_highs(whole, mip_rel_gap=0.0, mip_abs_gap=goal.tolerance / 2, mip_max_nodes=most_nodes)
    start = np.minimum(model.counts_of(best.allocation), program.upper[model.count_columns])
    highs.setSolution(len(start), model.count_columns.astype(np.int32), start)

    def take(solution: Floats) -> None:
        if best.offer(model.placed_in(best.allocation, solution[model.count_columns])):
            best.report_now_and_then()

    on_the_way = goal.record if best.takes_timed_bounds else lambda bound: None
    goal.record(minimise(highs, best.monitor, goal.seconds, take, on_the_way))
    return goal.reached or highs.getModelStatus() != highspy.HighsModelStatus.kSolutionLimit
