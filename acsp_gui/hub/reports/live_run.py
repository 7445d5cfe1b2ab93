"""A day's run while it goes on: its curves, its best plan so far, and what is proven about that plan."""

import time
from dataclasses import dataclass, field, replace

from acsp_gui.hub.reports.plan_list import ListedPlan
from solver import Progress, Result

_SECONDS_BEFORE_OFFER = 1.0
"""So that a quick day flashes no offer, and a double click does not accept the next day too."""


@dataclass
class LiveRun:
    """The solver's thread adds the points and the preview."""

    day: str
    method: str
    fingerprint: str
    points: list[Progress] = field(default_factory=list)
    preview: ListedPlan | None = None
    accepted: Result | None = None
    started: float = field(default_factory=time.monotonic)

    @property
    def seconds(self) -> float:
        return time.monotonic() - self.started

    @property
    def on_offer(self) -> bool:
        return self.seconds >= _SECONDS_BEFORE_OFFER and self.preview is not None and self.accepted is None

    def standing(self, shown: ListedPlan) -> Result:
        """The plan with the latest bound. That holds for it only if no plan could strand less."""
        if not self.points:
            return shown.result
        least, bound = self.points[-1].least_shortfall, self.points[-1].bound
        beyond_help = all(left.proven for left in shown.explained.explanation.stranded)
        if not beyond_help and least != shown.result.assessment.shortfall:
            return shown.result
        return replace(
            shown.result,
            lower_bound=None if bound is None else min(bound, shown.result.total_cost),
            shortfall_proven=True,
        )

    def outcome(self, result: Result) -> Result:
        """A stopped run may load its last plan in haste. What the operator accepted is then the better one."""
        accepted = self.accepted
        if accepted is None or result.status == "optimal" or result.assessment.rank <= accepted.assessment.rank:
            return result
        return replace(accepted, seed=result.seed, seconds=result.seconds, stopped=True, history=result.history)
