"""A plan as the window and the workbooks hold it."""

from dataclasses import dataclass, field, replace

from acsp_gui.hub.days.checked import Checked
from solver import Plan, Problem, Result, assess
from solver.explain.answers import Answers

BY_HAND = "manual"
"""The `method` of a plan that was edited by hand, in the window or in Excel. Only such a plan can break a rule."""


@dataclass(frozen=True, slots=True)
class DayPlan:
    """A result, with the fingerprint of the problem it was made for. It is out of date once they differ."""

    day: str
    result: Result
    fingerprint: str
    answers: Answers = field(default_factory=dict, init=False, compare=False, repr=False)
    """Its what-ifs so far, shared by the window and every export so that none is worked out twice."""

    def fits(self, checked: Checked) -> bool:
        return checked.usable and self.day in checked.dates and checked.fingerprint(self.day) == self.fingerprint


def by_hand(problem: Problem, plan: Plan, known: Result | None = None) -> Result:
    """What is `known` of the same problem still holds, if this plan leaves the same behind."""
    result = Result(plan, assess(problem, plan), BY_HAND)
    if known is None or known.assessment.shortfall != result.assessment.shortfall or result.assessment.violations:
        return result
    return replace(result, lower_bound=known.lower_bound, shortfall_proven=known.shortfall_proven)
