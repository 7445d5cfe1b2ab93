"""A plan with its problem and its explanation: what every report on it is made from."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from acsp_gui.language import tr
from solver import Problem, Result
from solver.explain.answers import Answer, Answers
from solver.explain.explanation import Explanation, PlanQuestion
from solver.explain.summaries import explain
from solver.model.plan import FLIGHTS, FREIGHTER_FIXED, FREIGHTER_VARIABLE, HELD, LATE, Account
from solver.rules.capacity import Volume
from solver.rules.costs import ChargeableWeight


@dataclass(frozen=True, slots=True)
class Features:
    trips: bool
    volumes: bool
    billed_weight: bool
    several_limits: bool
    """Whether something other than its own capacity may limit a carrier."""
    late: bool
    held: bool

    @classmethod
    def of(cls, problems: Iterable[Problem]) -> "Features":
        days = list(problems)
        lots = [lot for day in days for lot in day.lots]
        by_volume, billed = (any(rule(day).applies() for day in days) for rule in (Volume, ChargeableWeight))
        by_airport = any(row.capacity_kg is not None for day in days for row in day.freighter_terms)
        return cls(
            trips=any(day.trips for day in days),
            volumes=by_volume or billed,
            billed_weight=billed,
            several_limits=by_volume or by_airport,
            late=any(lot.late_cost is not None for lot in lots),
            held=any(lot.hold_cost is not None for lot in lots),
        )

    @property
    def service_costs(self) -> bool:
        return self.late or self.held

    @property
    def accounts(self) -> list[Account]:
        """Those that have a line even when they cost nothing."""
        return [FREIGHTER_VARIABLE, FREIGHTER_FIXED, FLIGHTS, *[LATE] * self.late, *[HELD] * self.held]


@dataclass(frozen=True)
class Explained:
    problem: Problem
    result: Result
    explanation: Explanation
    answers: Answers = field(default_factory=dict, compare=False)
    working: bool = False
    """Whether the answers that are missing are on their way."""
    beside: tuple[Problem, ...] = ()
    """The other days in the same tables, which must all have the same columns."""

    @classmethod
    def of(cls, problem: Problem, result: Result, answers: Answers | None = None) -> "Explained":
        return cls(problem, result, explain(problem, result), {} if answers is None else answers)

    @cached_property
    def features(self) -> Features:
        return Features.of((self.problem, *self.beside))

    def answer_to(self, question: PlanQuestion | None) -> Answer | None:
        return None if question is None else self.answers.get(question)

    @property
    def pending_text(self) -> str:
        return tr("working it out…") if self.working else tr("not worked out")

    @property
    def left_by_priority(self) -> dict[int | None, int]:
        """Empty on a day with one priority, where the total says it all."""
        levels = self.problem.priorities
        return dict(zip(levels, self.result.assessment.shortfall, strict=False)) if len(levels) > 1 else {}


def stranded_title(features: Features) -> str:
    """Where no mail is late or held, there is only one way to be left behind."""
    return tr("Stranded (t)") if features.service_costs else tr("Left behind (t)")
