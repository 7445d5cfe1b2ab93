"""One of a day's plans, as the window lists it."""

from dataclasses import dataclass, replace

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.explained import Explained
from solver import Problem, Result, assess


@dataclass(eq=False)
class ListedPlan:
    """One of a day's plans. It keeps the problem it was made for, so it can still be shown when out of date."""

    plan: DayPlan
    explained: Explained
    number: int = 0
    earlier: "ListedPlan | None" = None
    """The plan that it was made from."""
    costed_with_other_data: bool = False
    """So it is when it was opened out of date, as the data that it was made for is not in the file."""

    @property
    def result(self) -> Result:
        return self.explained.result

    @classmethod
    def of(cls, checked: Checked, day: str, result: Result, earlier: "ListedPlan | None" = None) -> "ListedPlan":
        plan = DayPlan(day, result, checked.fingerprint(day))
        return cls(plan, Explained.of(checked.problem(day), result, plan.answers), earlier=earlier)

    @classmethod
    def restored(cls, checked: Checked, plan: DayPlan) -> "ListedPlan":
        problem = checked.problem(plan.day) if checked.usable else Problem((), day=plan.day)
        if plan.fits(checked):
            return cls(plan, Explained.of(problem, plan.result, plan.answers))
        return cls(plan, Explained.of(problem, plan.result), costed_with_other_data=True)

    def beats(self, other: "ListedPlan") -> bool:
        """Whether it strands less, priority by priority, or else costs less by more than rounding."""
        mine, theirs = self.result.assessment, other.result.assessment
        return (mine.shortfall, mine.total_cost + 0.005) < theirs.rank

    def costed_again(self, checked: Checked) -> "ListedPlan":
        day, result = self.plan.day, self.result
        costed = ListedPlan.of(checked, day, replace(result, assessment=assess(checked.problem(day), result.plan)))
        return replace(costed, number=self.number)
