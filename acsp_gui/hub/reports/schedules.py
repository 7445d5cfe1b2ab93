"""A schedule as a timetable, whether it was just found or is the one in the data, and what the best one saves."""

import datetime as dt
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean

from acsp_gui.hub.days.merging import standing_tables
from acsp_gui.hub.days.problem_builder import ProblemBuilder
from acsp_gui.hub.reports.report import Format, Report, ReportColumn, clock_entry
from acsp_gui.hub.reports.scenarios import verdict_text
from acsp_gui.hub.tables.carrier_matching import period_of
from acsp_gui.hub.tables.columns import ROUTES, SCHEDULE, FreighterRow, ScheduleRow
from acsp_gui.hub.tables.dataset import UNDATED, Dataset
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.days import EVERY_DAY
from acsp_gui.hub.what_if.outcome import Outcome
from acsp_gui.hub.what_if.schedules import ScheduleAdvice
from acsp_gui.hub.wording.names import listed_days, tonnes_text
from acsp_gui.language import tr
from solver import Freighter, Progress
from solver.explain.carriers import fill_of, legs_of
from solver.explain.explanation import Fill
from solver.loading.remaining_day import cargo_by_carrier
from solver.rules.rulebook import Rulebook


@dataclass(frozen=True)
class Timetable:
    title: str
    flights: Report
    notes: Sequence[str]
    costs: Report | None = None


def filed_timetable(dataset: Dataset) -> Timetable:
    """Of usable data. Rows that ended with the closed days are left out."""
    closed = max((day.day for day in dataset.history.closed if isinstance(day.day, dt.date)), default=dt.date.min)
    rows = [row for row in dataset.rows(SCHEDULE) if period_of(row)[1] > closed]
    rows.sort(key=lambda row: (period_of(row)[0], sorted(row.weekdays or EVERY_DAY), row.route is None))
    flights = _flights(
        dataset,
        rows,
        (ScheduleRow.weekdays, Format.TEXT, ["".join(map(str, sorted(row.weekdays or EVERY_DAY))) for row in rows]),
        (ScheduleRow.valid_from, Format.DAY, [row.valid_from for row in rows]),
        (ScheduleRow.valid_to, Format.DAY, [row.valid_to for row in rows]),
    )
    note = tr("Weekday 1 is Monday. On a day that no row covers, a freighter is a spare.")
    return Timetable(tr("Freighter timetable"), flights, [note])


def best_timetable(advice: ScheduleAdvice) -> Timetable:
    fills: dict[str, list[Fill]] = {pin.carrier: [] for pin in advice.best.pins}
    for problem, result in zip(advice.best.problems, advice.best.results, strict=True):
        rules, cargo = Rulebook(problem), cargo_by_carrier(problem, result.plan)
        for name, way in result.assessment.itineraries(problem).items():
            fills[name].append(fill_of(problem, rules, problem.carrier_named[name], way, cargo[name]))
    flown = list(fills.values())
    flights = _flights(
        advice.dataset,
        [ScheduleRow(freighter=pin.carrier, route=pin.route, trip=pin.trip) for pin in advice.best.pins],
        (tr("Mean load (t)"), Format.TONNES, [fmean([one.kg for one in days] or [0]) / 1000 for days in flown]),
        (tr("Load factor"), Format.SHARE, [fmean([one.factor for one in days] or [0]) for days in flown]),
        (tr("Days flown"), Format.COUNT, list(map(len, flown))),
        (tr("Days empty"), Format.COUNT, [sum(not one.kg for one in days) for days in flown]),
    )
    return Timetable(tr("Best schedule"), flights, [best_text(advice), *_notes(advice)], _costs(advice))


def best_text(advice: ScheduleAdvice) -> str:
    best = advice.best
    gap = None if advice.outcome.gap is None else best.gap
    return tr(
        "Best schedule: {cost:,.2f} CNY over the chosen days ({count}). Freighters used: {freighters}. {status}.",
        cost=best.total_cost,
        count=len(best.problems),
        freighters=len(best.pins),
        status=tr("Proven best") if best.status == "optimal" else _gap_text(gap),
    )


def search_text(progress: Progress) -> str:
    """The bound says nothing while the best schedule may strand more than it must."""
    least = progress.least_shortfall
    holds = not progress.left_behind_kg or (least is not None and progress.left_behind_kg <= sum(least))
    gap = 1 - progress.bound / progress.best if holds and progress.bound is not None and progress.best else None
    return tr("Best schedule so far: {cost:,.0f} CNY. {status}.", cost=progress.best, status=_gap_text(gap))


def _gap_text(gap: float | None) -> str:
    if gap is None:
        return tr("Valid, not proven best")
    return tr("Within {percent:.2f}% of the best", percent=max(1, math.ceil(gap * 10_000)) / 100)


def _flights(dataset: Dataset, rows: Sequence[ScheduleRow], *more: ReportColumn) -> Report:
    """By the standing tables, so that one day's delay is not filed."""
    routes = RouteNames(dataset.rows(ROUTES))
    day = ProblemBuilder(standing_tables(dataset).with_rows(SCHEDULE, ()), routes, UNDATED, None)
    problem, fleet, legs = day.problem, [], []
    for row in rows:
        freighter, route = (
            problem.carrier_named.get(day.carrier_called(row.freighter) or ""),
            routes.resolve(row.route or ""),
        )
        fleet.append(own := freighter if isinstance(freighter, Freighter) else None)
        trip = day.trip_of(row)
        flies = own and route and trip in (None, *problem.trip_itineraries)
        legs.append(legs_of(own, problem.itinerary(route, trip), []) if flies and own and route else ())
    stops = [way[0] if len(way) > 1 else None for way in legs]
    ends = [way[-1].route if way else row.route or tr("On the ground") for row, way in zip(rows, legs, strict=True)]
    described: list[ReportColumn] = [
        (FreighterRow.type, Format.TEXT, [one.aircraft_type if one else None for one in fleet]),
        (ScheduleRow.route, Format.TEXT, ends),
        (ScheduleRow.trip, Format.TEXT, [day.trip_of(row) for row in rows]),
        (FreighterRow.departs, Format.CLOCK, [clock_entry(way[0].departs) if way else None for way in legs]),
        (tr("At the stop"), Format.CLOCK, [clock_entry(stop.arrives) if stop else None for stop in stops]),
        (tr("Arrives"), Format.CLOCK, [clock_entry(way[-1].arrives) if way else None for way in legs]),
        *more,
    ]
    used = (column for column in described if any(entry is not None for entry in column[2]))
    return Report.of(tr("Timetable"), (ScheduleRow.freighter, Format.TEXT, [row.freighter for row in rows]), *used)


def _costs(advice: ScheduleAdvice) -> Report:
    present = tr("Present, spares may fly") if advice.has_spares else tr("Present schedule")
    named = {tr("Best schedule"): advice.outcome, present: advice.present, tr("Every day freely"): advice.free}
    ways: dict[str, Outcome] = {name: one for name, one in named.items() if one}
    outcomes = list(ways.values())
    late = [one.late_kg / 1000 for one in outcomes]
    return Report.of(
        tr("Side by side"),
        (tr("Way to plan"), Format.TEXT, list(ways)),
        (tr("Total cost (CNY)"), Format.MONEY, [one.total_cost for one in outcomes]),
        (tr("Gap (CNY)"), Format.MONEY, [tr("not known") if one.gap is None else one.gap for one in outcomes]),
        (tr("Late (t)"), Format.TONNES, late) if any(late) else None,
        (tr("Held (t)"), Format.TONNES, [one.held_kg / 1000 for one in outcomes]),
        (tr("Stranded (t)"), Format.TONNES, [one.stranded_kg / 1000 for one in outcomes]),
        (
            tr("The best schedule, against this"),
            Format.TEXT,
            [None, *(verdict_text(advice.outcome, one) for one in outcomes[1:])],
        ),
    )


def _notes(advice: ScheduleAdvice) -> Iterator[str]:
    yield tr(
        "Summed over {days}, with pins, locks and contracts set aside. The best schedule has no spares, and flies "
        "even when empty.",
        days=listed_days(advice.days),
    )
    if advice.carried_kg:
        yield tr(
            "Each day has only its own mail: {tonnes} t carried over from earlier days is left out.",
            tonnes=tonnes_text(advice.carried_kg),
        )
    if advice.dataset.rows(SCHEDULE) and len(advice.filed) < len(advice.days):
        yield tr(
            "The present Schedule holds on {count} of these days. On the others every freighter is free.",
            count=len(advice.filed),
        )
    if advice.free is None or (advice.filed and advice.present is None):
        yield tr("Stopped before all the other ways to plan were costed.")
