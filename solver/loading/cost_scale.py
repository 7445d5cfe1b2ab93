"""Prices of any size, in units that suit HiGHS, whose tolerances are absolute."""

from typing import Any

import numpy as np

from solver.loading.linear_program import run_to_optimum, set_costs
from solver.model.arrays import Floats

_ORDINARY, _DEAREST = 1e3, 1e7
"""In units. HiGHS tells costs apart to 1e-7, and its dual simplex gives up on some programs at 1e9."""
_CHEAPEST = 1.0
"""A solution whose prices are all below this was found too coarsely."""
_STEP = 2.0**13
"""A price that was cut is still above `_ORDINARY` after one such step."""


def conditioned(cost: Floats) -> tuple[Floats, float]:
    """Costs that HiGHS can tell apart, and the CNY that 1 of them stands for.

    A last-resort price is cut. It is still the last resort, and a bound on the cut costs is a bound on the true ones.
    """
    prices = np.sort(np.abs(cost[cost != 0]))
    unit = _unit_for(prices[len(prices) // 4]) if len(prices) else 1.0
    return _in_units(cost, unit), unit


def cheapest(highs: Any, cost: Floats, unit: float, *, solved: bool = False) -> tuple[Floats, float]:
    """The solution of least true cost, and the unit in which it was found. HiGHS must hold the costs in `unit`.

    A solution that pays no cut price is the best at the true prices too. Until there is one, the unit grows.
    """
    if not solved:
        run_to_optimum(highs)
    solution, dearest = _solution(highs, cost)
    if 0 < dearest < _CHEAPEST * unit:
        solution, dearest = _solved_in(unit := _unit_for(dearest), highs, cost)
    while dearest > _DEAREST * unit:
        solution, dearest = _solved_in(unit := unit * _STEP, highs, cost)
    return solution, unit


def _solved_in(unit: float, highs: Any, cost: Floats) -> tuple[Floats, float]:
    set_costs(highs, _in_units(cost, unit))
    run_to_optimum(highs)
    return _solution(highs, cost)


def _solution(highs: Any, cost: Floats) -> tuple[Floats, float]:
    """With the dearest price that it pays."""
    solution = np.array(highs.getSolution().col_value)
    solution[solution < 1e-8] = 0.0
    return solution, float(cost[solution > 0].max(initial=0.0))


def _unit_for(price: float) -> float:
    """A power of two, so that changing to it rounds nothing."""
    return float(2.0 ** max(-1000, round(np.log2(price) - np.log2(_ORDINARY))))


def _in_units(cost: Floats, unit: float) -> Floats:
    return np.minimum(cost, _DEAREST * unit) / unit
