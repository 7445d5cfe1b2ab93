"""Rounds each load of the general model up or down to a whole kilogram."""

import numpy as np

from solver.loading.general_model import TONNE, GeneralModel
from solver.loading.highs import relax
from solver.loading.program import LinearProgram
from solver.model.arrays import Floats

_WHOLE = 1e-4
"""Kilograms. HiGHS's tolerance is 1e-7 of a tonne."""


def whole_kilograms(model: GeneralModel, exact: Floats) -> Floats:
    """As near as can be, with every lot adding up and no limit overrun by more than it allows.

    Rounding within the limits on weight is a flow problem, and always possible. Only where another limit forbids it is
    a lot that went whole left a kilogram short.
    """
    program = model.program
    down = np.floor(exact + _WHOLE)
    is_load = np.isin(np.arange(len(exact)), [*model.loads, *model.left_columns])
    fractional = is_load & (exact - down > _WHOLE)
    if not fractional.any():
        return down
    if keeps_limits(model, nearest := np.round(exact)):
        return nearest

    lower, upper = _limits(model)
    used, is_left = program.activity(down), np.isin(np.arange(len(exact)), model.left_columns)
    distance = 1 - 2 * (exact - down)
    for cost, most in (
        (distance, fractional.astype(float)),
        (np.where(is_left, len(exact), distance), np.where(is_left, np.inf, fractional)),
    ):
        steps = LinearProgram(cost, most, lower - used, upper - used, program.columns, program.rows, program.values)
        highs = steps.on_highs(most > 0)
        if relax(highs) not in (None, np.inf):
            return np.asarray(down + np.round(highs.getSolution().col_value))
    return down


def keeps_limits(model: GeneralModel, whole: Floats) -> bool:
    (lower, upper), used = _limits(model), model.program.activity(whole)
    return bool(np.all((lower <= used) & (used <= upper)) and whole.min() >= 0)


def _limits(model: GeneralModel) -> tuple[Floats, Floats]:
    """By row, for loads in whole kilograms."""
    upper = model.program.row_upper * TONNE + _WHOLE / 100
    upper[list(model.overrun)] += list(model.overrun.values())
    return model.program.row_lower * TONNE - _WHOLE / 100, upper
