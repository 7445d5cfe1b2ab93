"""A plan as the window and the workbooks hold it, and with its explanation, from which every report on it is made."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.schedule import with_empty_flights
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.language import tr
from solver import Assessment, Flight, Plan, Problem, Result, assess
from solver.explain.answers import Answer, Answers
from solver.explain.explanation import Explanation, PlanQuestion
from solver.explain.summaries import explain
from solver.model.plan import CONTRACTS, FLIGHTS, FREIGHTER_FIXED, FREIGHTER_VARIABLE, HELD, LATE, TRANSFERS, Account
from solver.model.problem import Carrier
from solver.rules.capacity import Volume
from solver.rules.costs import ChargeableWeight

BY_HAND = "manual"
"""The `method` of a plan that was edited by hand, in the window or in Excel. Only such a plan can break a rule."""


@dataclass(frozen=True, slots=True)
class DayPlan:
    """A result, with the fingerprint of the problem it was made for. It is out of date once they differ."""

    day: str
    result: Result
    fingerprint: str
    planned_with: Dataset | None = field(default=None, compare=False, repr=False)
    """Unknown for a plan that was opened out of date."""
    answers: Answers = field(default_factory=dict, init=False, compare=False, repr=False)
    """Its what-ifs so far, shared by the window and every export so that none is worked out twice."""

    def fits(self, checked: Checked) -> bool:
        return checked.usable and self.day in checked.dates and checked.fingerprint(self.day) == self.fingerprint

    def assessed_with(self, checked: Checked) -> Assessment:
        return self.result.assessment if self.fits(checked) else checked.assessment(self.day, self.result.plan)


def by_hand(problem: Problem, plan: Plan, known: Result | None = None) -> Result:
    """What is `known` of the same problem still holds, if this plan leaves the same behind."""
    plan = with_empty_flights(problem, plan)
    result = Result(plan, assess(problem, plan), BY_HAND)
    if known is None or known.assessment.shortfall != result.assessment.shortfall or result.assessment.violations:
        return result
    return replace(result, lower_bound=known.lower_bound, shortfall_proven=known.shortfall_proven)


def goes_by_vehicle(carrier: Carrier) -> bool:
    """Whether it matters how many vehicles go."""
    return isinstance(carrier, Flight) and (carrier.vehicles > 1 or carrier.fixed_cost > 0)


@dataclass(frozen=True, slots=True)
class Features:
    trips: bool
    volumes: bool
    billed_weight: bool
    several_limits: bool
    """Whether something other than its own capacity may limit a carrier."""
    late: bool
    held: bool
    transfers: bool
    vehicles: bool
    contracts: bool
    freighters: bool
    flights: bool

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
            transfers=any(day.transfers for day in days),
            vehicles=any(goes_by_vehicle(flight) for day in days for flight in day.flights),
            contracts=any(day.contracts for day in days),
            freighters=any(day.freighters for day in days),
            flights=any(day.flights for day in days),
        )

    @property
    def service_costs(self) -> bool:
        return self.late or self.held

    @property
    def unspent_costs(self) -> bool:
        """Whether the total may be more than the money spent, so that transport is shown apart."""
        return not all(account.spent for account in self.accounts)

    @property
    def stranded_name(self) -> str:
        return tr("Stranded") if self.service_costs else tr("Left behind")

    @property
    def accounts(self) -> list[Account]:
        """Those that have a line even when they cost nothing."""
        used = {TRANSFERS: self.transfers, LATE: self.late, HELD: self.held, CONTRACTS: self.contracts}
        used = {FREIGHTER_VARIABLE: self.freighters, FREIGHTER_FIXED: self.freighters, FLIGHTS: self.flights} | used
        return list(filter(used.get, used))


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
    flown: bool = False
    """Whether it is a closed day's, and so no longer a plan that is valid or best."""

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
