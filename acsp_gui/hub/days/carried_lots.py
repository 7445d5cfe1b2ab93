"""What becomes of a lot that has waited since an earlier day."""

import datetime as dt
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import product

from acsp_gui.hub.checking.findings import Finding, Places, Severity
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DEMAND, DemandRow
from acsp_gui.hub.tables.dataset import UNDATED, carried_since, in_order
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message
from solver import Lot, Problem
from solver.loading.remaining_day import Sortie
from solver.rules.rulebook import Rulebook

Dates = Mapping[str, dt.date | None]
_SINCE = "←"
"""Between a class and its first day. Pins and plans are saved with it, so it is the same in every language."""


def carried_lot(lot: Lot, first_day: str, waited: int) -> Lot:
    """`lot` is as it was on its first day. Only a class tells lots apart, so the class shows that day."""
    return replace(
        lot,
        mail_class=f"{lot.mail_class or ''} {_SINCE} {first_day}".lstrip(),
        ready=None,
        deadline=None if lot.deadline is None else lot.deadline - 1440 * waited,
        hold_cost=None if lot.hold_cost is None else lot.hold_cost * (waited + 1),
        days_waited=waited,
    )


def with_weight(row: DemandRow, lot: Lot, kg: int) -> DemandRow:
    """A volume was that of the whole lot, so it becomes a density."""
    if row.volume:
        row = row.with_value(DemandRow.density, round(lot.density or 0.0, 6))
    return row.without(DemandRow.volume).with_value(DemandRow.weight, kg / 1000)


def waiting_row(row: DemandRow, lot: Lot, kg: int, day: Day) -> DemandRow:
    """For so much of the lot, which stays at the hub after `day`. It is a new row, which stands in no file."""
    return DEMAND.row((DemandRow(first_day=day) | with_weight(row, lot, kg) | DemandRow(route=lot.route)).values)


def class_and_first_day(lot: Lot) -> tuple[str | None, str | None]:
    if not lot.days_waited or lot.mail_class is None:
        return lot.mail_class, None
    name, _, first_day = lot.mail_class.rpartition(_SINCE)
    return name.strip() or None, first_day.strip()


def days_between(first: dt.date | str, day: dt.date | str, dates: Callable[[], Dates]) -> int:
    """By the calendar, or else by the days' order. A label that the tables lack is the day before them all."""
    if isinstance(first, dt.date) and isinstance(day, dt.date):
        return (day - first).days
    places = {fold(label): place for place, label in enumerate(in_order(dates()))}
    return places.get(fold(str(day)), 0) - places.get(fold(str(first)), -1)


def with_missed_deadlines(problem: Problem) -> Problem:
    """Carried-over mail that nothing can still bring in time, by any gateway, may go late at no further cost.

    A lock is left out of it, so that locking a plan does not change its cost.
    """
    waiting = [lot for lot in problem.lots if lot.days_waited and lot.deadline is not None]
    if not waiting:
        return problem
    rules = Rulebook(replace(problem, locked_at=None))

    @cache
    def allowed(route: str) -> list[Sortie]:
        return [sortie for sortie in sorties_to(problem, route) if not rules.forbidding(*sortie)]

    def has_missed(lot: Lot) -> bool:
        ways = (one for one in problem.routings(lot) if all(quota.most for quota in rules.quotas(one)))
        return all(rules.barring(one, *sortie) for one in ways for sortie in allowed(one.unloaded_at))

    missed = {lot.key for lot in waiting if has_missed(replace(lot, late_cost=None))}
    return replace(
        problem, lots=tuple(replace(lot, late_cost=0.0) if lot.key in missed else lot for lot in problem.lots)
    )


def first_day_findings(places: Places, dates: Dates) -> Iterator[Finding]:
    for index, row in places.rows(DEMAND):
        first, day = row.first_day, row.day if row.has(DemandRow.day) else UNDATED
        if first and day and carried_since(row) and days_between(first, day, lambda: dates) < 0:
            why = Message("The first day, {first}, is after this row's day. Correct it, or clear it.", first=str(first))
            yield places.at(Severity.ERROR, why, DEMAND, index, DemandRow.first_day)


def sorties_to(problem: Problem, route: str) -> list[Sortie]:
    """Every carrier with each of its ways there, whether the rules allow it or not."""
    ways = [way for way in problem.itineraries if route in way.route_names]
    flights = ((one, problem.itinerary(route)) for one in problem.flights if one.route == route)
    return [*product(problem.freighters, ways), *flights]
