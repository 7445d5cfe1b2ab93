"""What is handed out: the ramp's dispatch sheet, and each airline's booking list."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from acsp_gui.hub.days.carried_lots import class_and_first_day
from acsp_gui.hub.days.day_changes import has_left
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.reasons import shortage_text
from acsp_gui.hub.reports.report import Format, Report, ReportColumn, clock_entry
from acsp_gui.hub.tables.columns import FlightRow, PlanRow
from acsp_gui.hub.tables.references import References
from acsp_gui.hub.tables.values.text import plain
from acsp_gui.hub.wording.names import kind_name
from acsp_gui.language import tr
from solver import Flight, Load, Problem
from solver.explain.explanation import LeftBehind
from solver.model.problem import Carrier
from solver.rules.assessment import Cargo
from solver.rules.capacity import cubic_metres

# CZ3101 or CSN3101; 3U8881 or G52601, but not B12; 南航3101.
_AIRLINE = re.compile(r"[a-z]{2,3}(?=[ -]?\d)|(?:[a-z]\d|\d[a-z])(?=[ -]?\d{3})|[\u4e00-\u9fff]*航空?(?= ?[a-z\d])")


class DispatchLine(NamedTuple):
    """Under the sheet's headings."""

    destination: str
    mail_class: str
    weight: str
    reference: str = ""
    loaded: str = ""
    is_total: bool = False


@dataclass(frozen=True)
class DispatchedCarrier:
    lead: Sequence[str]
    """Its cut-off and its name, by which the ramp finds it."""
    facts: Sequence[str]
    lines: Sequence[DispatchLine]


@dataclass(frozen=True)
class DispatchSheet:
    """Each carrier in order of cut-off, with its loads in kilograms and a box to tick."""

    title: str
    summary: str
    headings: Sequence[str]
    carriers: Sequence[DispatchedCarrier]
    staying: Sequence[Report]


def dispatch_report(plan: Explained, references: References, number: int) -> DispatchSheet:
    problem = plan.problem
    aboard: defaultdict[Carrier, list[Load]] = defaultdict(list)
    for load in plan.result.plan.loads:
        aboard[problem.carrier_named[load.carrier]].append(load)
    carriers = sorted(aboard, key=lambda carrier: (problem.closes(carrier), carrier.name))
    stranded = plan.features.stranded_name
    by_urgency = sorted(plan.explanation.stranded, key=lambda left: problem.priorities.index(left.priority))
    staying = (stranded, by_urgency), (tr("Held at the hub"), plan.explanation.held)
    return DispatchSheet(
        tr("Dispatch sheet for {day}, plan {number}", day=problem.day, number=number),
        _summary(plan),
        [tr("Destination"), str(PlanRow.mail_class.name), tr("Weight (kg)"), str(PlanRow.reference.name), tr("Loaded")],
        [_dispatched(problem, carrier, aboard[carrier], references) for carrier in carriers],
        [_staying(name, lots) for name, lots in staying if lots],
    )


def _summary(plan: Explained) -> str:
    problem, assessment = plan.problem, plan.result.assessment
    text = tr(
        "Total to send: {carried:,} kg. Carriers: {count}. Staying at the hub: {left:,} kg.",
        carried=assessment.carried_kg,
        count=len({load.carrier for load in plan.result.plan.loads}),
        left=sum(assessment.left_behind.values()),
    )
    if problem.locked_at is None:
        return text
    gone = sum(kg for name, kg in assessment.carrier_kg.items() if has_left(problem, name))
    return text + " " + tr("Gone by {time}: {kg:,} kg.", time=_clock(problem.locked_at), kg=gone)


def _dispatched(problem: Problem, carrier: Carrier, loads: Sequence[Load], references: References) -> DispatchedCarrier:
    way = problem.itinerary(loads[0].route, loads[0].trip)
    facts = [kind_name(carrier)]
    if carrier.departs is not None:
        facts.append(tr("leaves {time}", time=_clock(carrier.departs)))
    *stops, end = (f"{route} {_clock(way.arrival(carrier, route))}".strip() for route in way.route_names)
    facts += [*(tr("stops at {place}", place=stop) for stop in stops), tr("to {place}", place=end)]
    closes = _clock(problem.closes(carrier))
    lead = [tr("Cut-off {time}", time=closes)] * bool(closes) + [carrier.name]
    lines = []
    mark = tr("Gone") if has_left(problem, carrier.name) else tr("Past cut-off") if problem.is_closed(carrier) else "□"
    for route in way.route_names:
        own, reference = [load for load in loads if load.route == route], references.of(carrier.name, route)
        lines += [DispatchLine(route, load.mail_class or "", f"{load.kg:,}", reference, mark) for load in own]
        if 1 < len(own) < len(loads):
            lines.append(_total(tr("Off at {place}", place=route), own))
    if len(loads) > 1:
        lines.append(_total(tr("Total"), loads))
    return DispatchedCarrier(lead, facts, lines)


def _total(title: str, loads: Sequence[Load]) -> DispatchLine:
    return DispatchLine(title, "", f"{sum(load.kg for load in loads):,}", is_total=True)


def _clock(minutes: float | None) -> str:
    return Format.CLOCK.show(clock_entry(minutes)) if minutes is not None and math.isfinite(minutes) else ""


def _staying(name: str, lots: Sequence[LeftBehind]) -> Report:
    return Report.of(
        name,
        (tr("Destination"), Format.TEXT, [lot.route for lot in lots]),
        (PlanRow.mail_class, Format.TEXT, [lot.mail_class for lot in lots]),
        (tr("Weight (kg)"), Format.COUNT, [lot.kg for lot in lots]),
        (tr("Why"), Format.TEXT, [shortage_text(lot) for lot in lots]),
    )


@dataclass(frozen=True)
class MailList:
    """What one airline is asked to carry. It leaves the hub, so it holds no price and nobody else's flight."""

    recipient: str
    day: str
    title: str
    report: Report
    summary: str


def airline_of(flight: Flight) -> str:
    """A flight whose number names no airline stands alone, so that it is never shown to another."""
    if flight.mode != "air":
        return kind_name(flight)
    code = _AIRLINE.match(plain(flight.name))
    return code[0].upper() if code else flight.name


def booking_lists(plan: Explained, references: References, number: int) -> list[MailList]:
    """A flight that has a reference and no mail any more is listed too, so that its space is given back."""
    problem = plan.problem
    loads: defaultdict[str, list[Load]] = defaultdict(list)
    for load in plan.result.plan.loads:
        loads[load.carrier] += [load] * bool(load.kg)
    flights: defaultdict[str, list[Flight]] = defaultdict(list)
    for flight in sorted(problem.flights, key=lambda one: (problem.closes(one), one.name)):
        if loads[flight.name] or references.of(flight.name, flight.route):
            flights[airline_of(flight)].append(flight)
    lists = []
    for airline, own in sorted(flights.items()):
        cargo = [[(problem.lot_keyed[load.lot_key], load.kg) for load in loads[flight.name]] for flight in own]
        summary = tr(
            "Bookings: {count}. Total: {kg:,} kg.",
            count=sum(map(bool, cargo)),
            kg=sum(kg for aboard in cargo for _, kg in aboard),
        )
        title = tr("Booking list for {airline}, {day}, plan {number}", airline=airline, day=problem.day, number=number)
        lists.append(MailList(airline, problem.day, title, _booking_report(own, cargo, references), summary))
    return lists


def _booking_report(flights: Sequence[Flight], cargo: Sequence[Cargo], references: References) -> Report:
    """A column with nothing in it is left out, but for the references, which are yet to be written in."""
    by_air = flights[0].mode == "air"
    columns: list[ReportColumn] = [
        (FlightRow.flight if by_air else tr("Truck or train"), Format.TEXT, [one.name for one in flights]),
        (tr("Destination"), Format.TEXT, [one.route for one in flights]),
        (FlightRow.departs if by_air else tr("Sets off"), Format.CLOCK, [clock_entry(one.departs) for one in flights]),
        (FlightRow.arrives, Format.CLOCK, [clock_entry(one.arrives) for one in flights]),
        (tr("Weight (kg)"), Format.COUNT, [sum(kg for _, kg in aboard) for aboard in cargo]),
        (tr("Space (m³)"), Format.VOLUME, [_volume(aboard) for aboard in cargo]),
        (tr("Contents"), Format.TEXT, [_contents(aboard) if aboard else tr("No longer needed") for aboard in cargo]),
    ]
    return Report.of(
        tr("Booking list"),
        *(column for column in columns if any(entry is not None for entry in column[2])),
        (PlanRow.reference, Format.TEXT, [references.of(one.name, one.route) or None for one in flights]),
    )


def _volume(cargo: Cargo) -> float | None:
    """Part of a volume would be taken for the whole."""
    return sum(kg * cubic_metres(lot) for lot, kg in cargo) if cargo and all(lot.density for lot, _ in cargo) else None


def _contents(cargo: Cargo) -> str | None:
    """How long mail has waited is no business of the airline's."""
    classes: Counter[str | None] = Counter()
    for lot, kg in cargo:
        classes[class_and_first_day(lot)[0]] += kg
    return tr(", ").join(f"{name}\u00a0{kg:,}\u00a0kg" for name, kg in classes.items() if name) or None
