"""Where a period's money went: by route, class or airline, and flight by flight. It needs the closed days' records."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from enum import Enum, auto
from itertools import chain
from typing import NamedTuple

from acsp_gui.hub.checking.findings import InputError
from acsp_gui.hub.days.carried_lots import class_and_first_day
from acsp_gui.hub.days.plan_list import PlanList
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.reports.all_days import AllDays, ratio
from acsp_gui.hub.reports.handouts import airline_of
from acsp_gui.hub.reports.plans import minutes_late
from acsp_gui.hub.reports.report import Format, Report
from acsp_gui.hub.tables.columns import CLASSES, DEMAND, FLIGHTS
from acsp_gui.hub.tables.history import ClosedDay
from acsp_gui.hub.tables.references import References, references_of
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import tr
from solver import Flight, Problem, Result
from solver.explain.carriers import load_costs
from solver.loading.remaining_day import cargo_by_carrier
from solver.model.plan import FLIGHTS as FLIGHT_COSTS
from solver.rules.costs import billed_weight, road_rate
from solver.rules.rule import counted
from solver.rules.rulebook import Rulebook


class Grouping(Enum):
    ROUTE = auto()
    CLASS = auto()
    AIRLINE = auto()

    @property
    def title(self) -> str:
        return {Grouping.ROUTE: tr("Route"), Grouping.CLASS: tr("Class"), Grouping.AIRLINE: tr("Airline")}[self]


class Group(NamedTuple):
    name: str
    kg: int
    on_time_kg: int
    cost: float
    """Money spent."""


class Bill(NamedTuple):
    """What one flight, truck or train charges for one day."""

    airline: str
    flight: str
    route: str
    reference: str
    kg: int
    chargeable_kg: float
    """It differs from `kg` where mail is billed by its volume, or has a rate factor."""
    prepaid_kg: int
    rate: float
    amount: float
    """With the vehicles' fixed cost, and never a road leg's."""
    by_volume: bool
    factors: tuple[tuple[float, int], ...]
    """Each rate factor but 1 that it bills by, and the true kilograms that have it."""
    vehicles: int | None
    """None unless it is paid by the vehicle."""
    vehicle_cost: float

    @property
    def billed_kg(self) -> float:
        return max(self.chargeable_kg, self.prepaid_kg)


@dataclass(frozen=True, slots=True)
class DaySpending:
    """Small enough to keep for every day of a year. Each grouping's costs add up to the day's transport cost."""

    groups: dict[Grouping, list[Group]]
    bills: list[Bill]

    @classmethod
    def of(cls, problem: Problem, result: Result, references: References) -> "DaySpending":
        parts = list(_parts(problem, result))
        groups = {by: _summed(Group(names[by], *figures) for names, figures in parts) for by in Grouping}
        return cls(groups, list(_bills(problem, result, references)))


def groupings(plans: PlanList, day_in_view: str) -> list[Grouping]:
    """Those that the data has, as far as is known without reading a record."""
    dataset, shown = plans.checked.dataset, plans.chosen(day_in_view)
    history, problem = dataset.history, shown.explained.problem if shown else Problem(())
    mail = chain(dataset.rows(DEMAND), history.waiting or (), shown.record.mail if shown and shown.record else ())
    has_classes = any(row.mail_class for row in mail) or (history.closed and dataset.rows(CLASSES))
    was_billed = any(dict(day.figures.costs).get(FLIGHT_COSTS) for day in history.closed)
    has_flights = dataset.rows(FLIGHTS) or problem.flights or was_billed
    return [Grouping.ROUTE, *[Grouping.CLASS] * bool(has_classes), *[Grouping.AIRLINE] * bool(has_flights)]


def spending_by_day(
    days: AllDays, read: Callable[[ClosedDay], DayRecord], kept: dict[str, DaySpending]
) -> Iterator[tuple[str, DaySpending | None]]:
    """Slow. None for a day whose record cannot be read. What is read is `kept`, by the record's key."""
    for day in days.figures:
        if closed := days.closed.get(day):
            if closed.key not in kept:
                with suppress(InputError):
                    record = read(closed)
                    kept[closed.key] = DaySpending.of(record.problem, record.flown, record.references)
            yield day, kept.get(closed.key)
        else:
            plan = days.planned[day]
            yield day, DaySpending.of(plan.problem, plan.result, references_of(days.dataset, day))


def groups_of(days: Iterable[DaySpending], by: Grouping) -> list[Group]:
    """The dearest first."""
    return sorted(_summed(group for day in days for group in day.groups[by]), key=lambda one: (-one.cost, one.name))


def groups_report(groups: list[Group], by: Grouping) -> Report:
    """The last row, if there are any, is their total."""
    rows = groups + _summed(group._replace(name=tr("Total")) for group in groups)
    return Report.of(
        by.title,
        (by.title, Format.TEXT, [row.name for row in rows]),
        (tr("Carried (t)"), Format.TONNES, [row.kg / 1000 for row in rows]),
        (tr("Transport (CNY)"), Format.MONEY, [row.cost for row in rows]),
        (tr("CNY/kg"), Format.MONEY, [ratio(row.cost, row.kg) for row in rows]),
        (tr("Share on time"), Format.SHARE, [ratio(row.on_time_kg, row.kg) for row in rows]),
    )


def _summed(parts: Iterable[Group]) -> list[Group]:
    """Names are compared as loosely as everywhere else, as days may spell them differently."""
    alike: defaultdict[str, list[Group]] = defaultdict(list)
    for part in parts:
        alike[fold(part.name)].append(part)
    columns = (zip(*same, strict=True) for same in alike.values())
    return [Group(names[0], sum(kg), sum(on_time), sum(costs)) for names, kg, on_time, costs in columns]


def _parts(problem: Problem, result: Result) -> Iterator[tuple[dict[Grouping, str], tuple[int, int, float]]]:
    """Each load, its road leg, and each carrier that is paid for with nothing aboard, named in every grouping."""
    assessment = result.assessment
    empty = {name: cost for name, cost in assessment.carrier_costs.items() if cost}

    def names(name: str, route: str, mail_class: str) -> dict[Grouping, str]:
        carrier = problem.carrier_named[name]
        airline = airline_of(carrier) if isinstance(carrier, Flight) else tr("Own freighters")
        return {Grouping.ROUTE: route, Grouping.CLASS: mail_class, Grouping.AIRLINE: airline}

    for load, cost in zip(result.plan.loads, load_costs(problem, result.plan, assessment), strict=True):
        # A plan that was edited by hand may name what the day does not have.
        if load.kg > 0 and assessment.carrier_kg.get(load.carrier) and (lot := problem.lot_via(load.lot_key, load.via)):
            empty.pop(load.carrier, None)
            on_time, road = 0 if minutes_late(problem, assessment, load) else load.kg, load.kg * road_rate(lot)
            named = names(load.carrier, load.route, class_and_first_day(lot)[0] or tr("No class"))
            yield named, (load.kg, on_time, cost - road)
            if road:  # Its weight is counted once, with its carrier.
                yield named | {Grouping.AIRLINE: tr("Road legs")}, (0, 0, road)
    ends = {flight.name: flight.route for flight in problem.flights} | dict(assessment.freighter_routes)
    for name, cost in empty.items():
        yield names(name, ends[name], tr("Paid for, with no mail")), (0, 0, cost)


def _bills(problem: Problem, result: Result, references: References) -> Iterator[Bill]:
    """A flight that has a waybill and took nothing is there too, as an invoice may still name it."""
    assessment, cargo, rules = result.assessment, cargo_by_carrier(problem, result.plan), Rulebook(problem)
    for flight in sorted(problem.flights, key=lambda one: (problem.closes(one), one.name)):
        name, route = flight.name, flight.route
        if (reference := references.of(name, route)) or name in assessment.carrier_costs:
            billed, aboard = billed_weight(problem, flight), cargo[name]
            by_air = [(lot, kg) for lot, kg in aboard if kg and flight.mode == "air"]
            factors = sorted({lot.rate_factor for lot, _ in by_air} - {1})
            yield Bill(
                airline_of(flight),
                name,
                route,
                reference,
                assessment.carrier_kg.get(name, 0),
                counted(aboard, billed),
                flight.prepaid_kg * flight.operates,
                flight.cost_per_kg(problem.route_named[route]),
                assessment.carrier_costs.get(name, 0.0),
                any(billed(lot) > lot.rate_factor for lot, _ in by_air),
                tuple((factor, sum(kg for lot, kg in by_air if lot.rate_factor == factor)) for factor in factors),
                rules.vehicles(flight, problem.itinerary(route), aboard) if flight.fixed_cost else None,
                flight.fixed_cost,
            )
