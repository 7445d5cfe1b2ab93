"""How far two plans may differ only because loads that were best by volume were made whole kilograms."""

from collections import Counter

from solver.model.plan import Assessment
from solver.model.problem import Problem
from solver.rules.capacity import Volume
from solver.rules.costs import ChargeableWeight

_FEW_YUAN = 10.0
_SHARE_OF_COST = 2e-5


def is_rounded(problem: Problem) -> bool:
    return Volume(problem).applies() or ChargeableWeight(problem).applies()


def rounding_cost(problem: Problem, total_cost: float) -> float:
    return max(_FEW_YUAN, _SHARE_OF_COST * total_cost) if is_rounded(problem) else 0.0


def rounding_kg(problem: Problem, before: Assessment, after: Assessment) -> Counter[int | None]:
    """By priority: a kilogram for each lot that either plan strands. Rounding strands none where none was stranded."""
    if not is_rounded(problem):
        return Counter()
    short = {level for level, kg in zip(problem.priorities, before.shortfall, strict=True) if kg}
    keys = {key for plan in (before, after) for key in plan.left_behind if key not in plan.held}
    return Counter(lot.priority for lot in problem.lots if lot.key in keys and lot.priority in short)
