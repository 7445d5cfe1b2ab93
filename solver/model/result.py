"""What a run reports while it works, and what it returns."""

from dataclasses import dataclass, field

from solver.model.plan import Assessment, Plan, Violation

PAPER_METHODS = ("csa", "sca-csa", "icsa")
METHODS = ("auto", "exact", "icsa-plus", *PAPER_METHODS)


@dataclass(frozen=True, slots=True)
class Progress:
    """One point of the curves.

    For the paper's methods `best` and `mean` are penalised fitness (eq. 12). For the others they are costs, and
    `left_behind_kg` is what the best plan leaves: its cost can rise while that falls.
    """

    seconds: float
    fraction: float
    iteration: int
    evaluations: int
    best: float
    mean: float | None = None
    bound: float | None = None
    left_behind_kg: int | None = None
    least_shortfall: tuple[int, ...] | None = field(default=None, compare=False)
    """By priority, once it is proven. `bound` holds for any plan that strands exactly this."""
    best_crow: float | None = None
    """While the flock of `auto` flies: the cost of its best crow, which may be dearer than the best plan."""


@dataclass(frozen=True, slots=True)
class RawCrow:
    """The best crow of a paper method, before repair."""

    fitness: float
    cost: float
    short_kg: float
    surplus_kg: float
    extra_routes: int
    """Routes flown beyond one a freighter, summed over the fleet."""

    @property
    def valid(self) -> bool:
        """Whether it keeps eq. 2 to 6, to the kilogram."""
        return self.short_kg < 1 and not self.extra_routes


@dataclass(frozen=True)
class Result:
    """A valid plan, and what is known about how good it is."""

    plan: Plan
    assessment: Assessment
    method: str
    seed: int = 0
    status: str = "feasible"
    """"optimal" only when proven to a relative gap of 1e-6."""
    lower_bound: float | None = None
    """No plan that leaves behind as little as this one costs less."""
    shortfall_proven: bool = False
    """Whether it is proven that no plan leaves less behind."""
    seconds: float = 0.0
    stopped: bool = False
    """Whether Stop or the time limit ended the run."""
    history: tuple[Progress, ...] = ()
    raw: RawCrow | None = None
    forgone_saving: float = 0.0
    """What it costs more than the best plan found, for leaving loads where they were."""

    @property
    def total_cost(self) -> float:
        return self.assessment.total_cost

    @property
    def gap(self) -> float | None:
        """The most that a better plan could save, as a share of this plan's cost."""
        if self.lower_bound is None:
            return None
        return max(0.0, 1 - self.lower_bound / self.total_cost) if self.total_cost else 0.0


class PinConflictError(ValueError):
    """The problem's pins cannot all hold."""

    def __init__(self, violations: tuple[Violation, ...]) -> None:
        super().__init__(violations)
        self.violations = violations


class TooLargeError(ValueError):
    """The method would need more memory than a workstation can be expected to have."""

    def __init__(self, method: str, routes: int, freighters: int, needed_bytes: int) -> None:
        super().__init__(method, routes, freighters, needed_bytes)
        self.method, self.routes, self.freighters, self.needed_bytes = method, routes, freighters, needed_bytes
