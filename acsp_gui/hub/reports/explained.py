"""A plan with its problem and its explanation: what every report on it is made from."""

from dataclasses import dataclass, field
from functools import cached_property

from acsp_gui.hub.reports.features import Features
from acsp_gui.language import tr
from solver import Problem, Result
from solver.explain.explaining import explain
from solver.explain.explanation import Explanation, Question
from solver.explain.questions import Answers
from solver.explain.what_if import Answer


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

    def answer_to(self, question: Question | None) -> Answer | None:
        return None if question is None else self.answers.get(question)

    @property
    def pending_text(self) -> str:
        return tr("working it out…") if self.working else tr("not worked out")

    @property
    def left_by_priority(self) -> dict[int | None, int]:
        """Empty on a day with one priority, where the total says it all."""
        levels = self.problem.priorities
        return dict(zip(levels, self.result.assessment.shortfall, strict=False)) if len(levels) > 1 else {}
