"""How two plans differ in the mail that they leave or deliver late, beyond what whole kilograms could explain."""

from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import combinations

from solver.model.plan import Assessment, Plan
from solver.model.problem import LotKey, Problem
from solver.model.result import Result
from solver.replanning.reloading import part_of, reloaded_at_best, routes_sharing_freighters
from solver.rules.assessment import assess
from solver.rules.capacity import Volume

_FEW_YUAN = 10.0
_SHARE_OF_COST = 2e-5


ByPriority = tuple[tuple[int | None, int], ...]
"""Kilograms at each priority that has any, most urgent first."""


def is_rounded(problem: Problem) -> bool:
    """Whether the best loads may be fractional: by volume, or where contracts overlap or lots share a transfer.

    Rate factors alone only change prices, unless they count against prepaid space.
    """
    bulky = any(lot.density and lot.density < (problem.volume_weight or 0) for lot in problem.lots)
    if bulky or Volume(problem).applies():
        return True
    if problem.has_rate_factors and any(one.prepaid_kg and one.mode == "air" for one in problem.flights):
        return True
    covered = [set(one.flights) for one in problem.contracts_in_force]
    if any(one & other and one - other and other - one for one, other in combinations(covered, 2)):
        return True
    limited = {one.route for one in problem.transfers if one.capacity_kg is not None}
    return any(count > 1 for count in Counter(lot.route for lot in problem.lots if lot.route in limited).values())


def rounding_cost(problem: Problem, total_cost: float) -> float:
    return max(_FEW_YUAN, _SHARE_OF_COST * total_cost) if is_rounded(problem) else 0.0


def rounding_kg(problem: Problem, before: Assessment, after: Assessment) -> Counter[int | None]:
    """By priority: a kilogram for each lot that either plan strands. Rounding strands none where none was stranded."""
    if not is_rounded(problem):
        return Counter()
    short = {level for level, kg in zip(problem.priorities, before.shortfall, strict=True) if kg}
    keys = {key for plan in (before, after) for key in plan.left_behind if key not in plan.held}
    return Counter(lot.priority for lot in problem.lots if lot.key in keys and lot.priority in short)


def more_left_behind(problem: Problem, before: Assessment, changed: Problem, after: Assessment) -> ByPriority:
    """The first entry decides which plan is better. What rounding alone could explain is left out."""
    return more_stranded(
        stranded_by_priority(problem, before), stranded_by_priority(changed, after), rounding_kg(problem, before, after)
    )


def more_stranded(
    before: Mapping[int | None, float],
    after: Mapping[int | None, float],
    rounding: Counter[int | None],
    set_aside: ByPriority = (),
) -> ByPriority:
    levels = sorted({*before, *after, *dict(set_aside)}, key=lambda at: (at is None, at))
    more = ((at, round(after.get(at, 0) + dict(set_aside).get(at, 0) - before.get(at, 0))) for at in levels)
    return tuple((level, kg) for level, kg in more if abs(kg) > rounding[level])


def stranded_by_priority(problem: Problem, assessment: Assessment) -> dict[int | None, float]:
    return dict(zip(problem.priorities, assessment.shortfall, strict=True))


def late_by_lot(assessment: Assessment) -> Counter[LotKey]:
    late: Counter[LotKey] = Counter()
    for (_, key), kg in assessment.late.items():
        late[key] += kg
    return late


def before_and_after(
    problem: Problem, result: Result, changed: Problem, routes: Iterable[str], freed: str | None = None
) -> tuple[Problem, Assessment, Assessment]:
    """The part of the day that is tied to these routes, as planned, and once it is changed and loaded again."""
    tied = set(routes_sharing_freighters(problem, result.assessment, routes))
    part, plan = part_of(problem, tied), Plan(tuple(load for load in result.plan.loads if load.route in tied))
    return part, assess(part, plan), reloaded_at_best(part_of(changed, tied), plan, freed)
