"""What a scenario comes to over the chosen days, and how surely that differs from the base."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from enum import Enum
from functools import cached_property
from statistics import fmean
from typing import NamedTuple

from acsp_gui.hub.what_if.scenario import BASE, Scenario
from acsp_gui.language import Message, tr
from solver import Problem, Result
from solver.explain.carriers import fill_of, route_costs, route_service_costs
from solver.explain.differences import is_rounded, rounding_cost
from solver.explain.explanation import LeftBehind
from solver.explain.shortages import explain_left_behind
from solver.loading.remaining_day import cargo_by_carrier
from solver.model.plan import Account
from solver.rules.rulebook import Rulebook
from solver.study.batch import difference

_ROUNDING_KG = 2
_PROOF_TOLERANCE = 1e-6


class Waiting(NamedTuple):
    """Mail that stays at the hub. The reason of held mail is what it would be if that mail had to go."""

    day: str
    left: LeftBehind
    held: bool

    @property
    def lot(self) -> tuple[str, str, str | None]:
        return self.day, self.left.route, self.left.mail_class


class RouteFigures(NamedTuple):
    total_cost: float
    spend: float
    late_kg: float
    held_kg: float
    stranded_kg: float


@dataclass(frozen=True)
class Outcome:
    """Weights are summed over the days, so carried-over mail counts on each day that it waits."""

    scenario: Scenario
    problems: tuple[Problem, ...]
    results: tuple[Result, ...]
    set_aside: tuple[Message, ...] = ()
    freed: bool = False
    """Whether a pin or a lock was set aside, which can itself lower the cost."""

    @property
    def name(self) -> str:
        return tr("Base") if self.scenario == BASE else self.scenario.name

    @property
    def total_cost(self) -> float:
        return sum(result.total_cost for result in self.results)

    @property
    def costs(self) -> defaultdict[Account, float]:
        costs = defaultdict[Account, float](float)
        for result in self.results:
            for account, cost in result.assessment.costs.items():
                costs[account] += cost
        return costs

    @property
    def spend(self) -> float:
        return sum(result.assessment.transport_cost for result in self.results)

    @property
    def late_kg(self) -> int:
        return sum(sum(result.assessment.late.values()) for result in self.results)

    @property
    def held_kg(self) -> int:
        return sum(sum(result.assessment.held.values()) for result in self.results)

    @property
    def stranded_kg(self) -> int:
        return sum(sum(result.assessment.shortfall) for result in self.results)

    @property
    def freighters(self) -> int:
        """The most that fly on one day."""
        return max((len(result.assessment.freighter_routes) for result in self.results), default=0)

    @cached_property
    def load_factor(self) -> float | None:
        """The mean over the freighters that fly."""
        factors = []
        for problem, result in self._days:
            rules, cargo = Rulebook(problem), cargo_by_carrier(problem, result.plan)
            for name, to in result.assessment.itineraries(problem).items():
                factors.append(fill_of(problem, rules, problem.carrier_named[name], to, cargo[name]).factor)
        return fmean(factors) if factors else None

    @property
    def proven(self) -> bool:
        return all(result.status == "optimal" for result in self.results)

    @property
    def gap(self) -> float | None:
        """The most that better plans could save, in CNY. None if that is not known."""
        gap = 0.0
        for result in (result for result in self.results if result.status != "optimal"):
            if result.lower_bound is None or not result.shortfall_proven:
                return None
            gap += max(0.0, result.total_cost - result.lower_bound)
        return gap

    @property
    def rounding(self) -> float:
        """How much of the cost may be due to whole kilograms, or to the tolerance of a proof."""
        loads = sum(rounding_cost(problem, result.total_cost) for problem, result in self._days)
        return max(0.01, loads, _PROOF_TOLERANCE * self.total_cost)

    @cached_property
    def waiting(self) -> list[Waiting]:
        waiting = []
        for problem, result in self._days:
            all_due = replace(result, assessment=replace(result.assessment, held={}))
            for left in explain_left_behind(problem, all_due):
                held = (left.route, left.mail_class) in result.assessment.held
                if not (held and is_rounded(problem) and left.kg <= _ROUNDING_KG):
                    waiting.append(Waiting(problem.day, left, held))
        return waiting

    @cached_property
    def by_route(self) -> dict[str, RouteFigures]:
        """They add up to the whole, less the price of being behind on contracts, which is no route's."""
        spend, service, late, held, stranded = (defaultdict[str, float](float) for _ in range(5))
        for problem, result in self._days:
            assessment, unspent = result.assessment, route_service_costs(problem, Rulebook(problem), result)
            for route, cost in route_costs(problem, result.plan, assessment).items():
                spend[route] += cost
                service[route] += sum(unspent[route].values())
            for (_, key), kg in assessment.late.items():
                late[key[0]] += kg
            for key, kg in assessment.left_behind.items():
                (held if key in assessment.held else stranded)[key[0]] += kg
        return {
            route: RouteFigures(cost + service[route], cost, late[route], held[route], stranded[route])
            for route, cost in spend.items()
        }

    @property
    def _days(self) -> list[tuple[Problem, Result]]:
        return list(zip(self.problems, self.results, strict=True))


class ScenarioVerdict(Enum):
    SAME = Message("Costs the same")  # To within rounding.
    TOO_CLOSE = Message("Cannot tell: the gaps could account for the difference")
    CHEAPER = Message("Costs {cost:,.2f} CNY less")
    CHEAPER_BY_AT_LEAST = Message("Costs at least {cost:,.2f} CNY less")
    DEARER = Message("Costs {cost:,.2f} CNY more")
    DEARER_BY_AT_LEAST = Message("Costs at least {cost:,.2f} CNY more")
    STRANDS_MORE = Message("Strands {tonnes} t more")
    STRANDS_LESS = Message("Strands {tonnes} t less")
    # As much in all, but on other days or of other priorities.
    STRANDS_OTHER = Message("Strands other mail, so the costs do not compare")


def verdict_on(outcome: Outcome, base: Outcome) -> ScenarioVerdict:
    more_kg = outcome.stranded_kg - base.stranded_kg
    # Only loads that were best by volume are rounded. Elsewhere every stranded kilogram is real.
    exact = not any(map(is_rounded, outcome.problems))
    if (exact and more_kg) or not difference(base.results, outcome.results).comparable:
        if not more_kg:
            return ScenarioVerdict.STRANDS_OTHER
        return ScenarioVerdict.STRANDS_MORE if more_kg > 0 else ScenarioVerdict.STRANDS_LESS
    more, gaps = outcome.total_cost - base.total_cost, gaps_of(outcome, base)
    if abs(more) <= gaps + max(base.rounding, outcome.rounding):
        return ScenarioVerdict.TOO_CLOSE if gaps else ScenarioVerdict.SAME
    if gaps:
        return ScenarioVerdict.DEARER_BY_AT_LEAST if more > 0 else ScenarioVerdict.CHEAPER_BY_AT_LEAST
    return ScenarioVerdict.DEARER if more > 0 else ScenarioVerdict.CHEAPER


def gaps_of(*outcomes: Outcome) -> float:
    return sum(math.inf if outcome.gap is None else outcome.gap for outcome in outcomes)
