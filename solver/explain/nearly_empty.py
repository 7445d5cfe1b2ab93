"""The freighters that fly nearly empty only because some mail must go at any price."""

from collections import Counter
from collections.abc import Iterable, Iterator

from solver.explain.explanation import FreighterSummary, NearlyEmpty
from solver.explain.reloading import reloaded, without_freighter
from solver.explain.rounding import rounding_kg
from solver.model.plan import Assessment
from solver.model.problem import LotKey, Problem
from solver.model.result import Result

NEARLY_EMPTY = 0.25
"""The load factor below which a freighter is looked at."""


def nearly_empty(problem: Problem, result: Result, freighters: Iterable[FreighterSummary]) -> Iterator[NearlyEmpty]:
    """Each is grounded in turn, and its routes are loaded again with every other freighter left where it is."""
    before = result.assessment
    if before.violations:
        return
    for one in freighters:
        if one.route is None or one.pinned or one.closed or one.load_factor >= NEARLY_EMPTY:
            continue
        changed = without_freighter(problem, one.name)
        after = reloaded(changed, result, [one.route])
        rescued, cost = sum(after.shortfall) - sum(before.shortfall), before.total_cost - after.total_cost
        if rescued > sum(rounding_kg(problem, before, after).values()) and cost > 0:
            classes = dict.fromkeys(mail_class for _, mail_class in _stranded(after) - _stranded(before))
            yield NearlyEmpty(one.name, one.route, one.load_kg, rescued, cost, tuple(classes))


def _stranded(assessment: Assessment) -> Counter[LotKey]:
    return Counter(assessment.left_behind) - Counter(assessment.held)
