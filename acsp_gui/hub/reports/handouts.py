"""What is handed out: the ramp's dispatch sheet, each airline's booking list, and each gateway's list."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from acsp_gui.hub.days.carried_lots import class_and_first_day
from acsp_gui.hub.days.day_changes import has_left
from acsp_gui.hub.days.day_plan import Explained, goes_by_vehicle
from acsp_gui.hub.days.schedule import duty_of
from acsp_gui.hub.reports.reasons import shortage_text
from acsp_gui.hub.reports.report import Format, Report, ReportColumn, clock_entry
from acsp_gui.hub.tables.columns import FlightRow, PlanRow
from acsp_gui.hub.tables.references import References
from acsp_gui.hub.tables.values.text import plain
from acsp_gui.hub.wording.names import duty_name, kind_name
from acsp_gui.language import tr
from solver import Flight, Load, Problem
from solver.explain.explanation import Fill, LeftBehind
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
        [_dispatched(plan, carrier, aboard[carrier], references) for carrier in carriers],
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


def _dispatched(plan: Explained, carrier: Carrier, loads: Sequence[Load], references: References) -> DispatchedCarrier:
    """Its loads are grouped by where they come off, with that place's own mail first."""
    problem, facts = plan.problem, [kind_name(carrier)]
    way = problem.itinerary(loads[0].unloaded_at, loads[0].trip)
    if duty := duty_of(problem, carrier.name):
        facts.append(duty_name(duty))
        facts += [] if any(load.kg for load in loads) else [tr("flies empty")]
    if goes_by_vehicle(carrier):
        facts.append(tr("vehicles: {count}", count=plan.explanation.fills[carrier.name].vehicles))
    if carrier.departs is not None:
        facts.append(tr("leaves {time}", time=_clock(carrier.departs)))
    *stops, end = (f"{route} {_clock(way.arrival(carrier, route))}".strip() for route in way.route_names)
    facts += [*(tr("stops at {place}", place=stop) for stop in stops), tr("to {place}", place=end)]
    closes = _clock(problem.closes(carrier))
    lead = [tr("Cut-off {time}", time=closes)] * bool(closes) + [carrier.name]
    lines = []
    mark = tr("Gone") if has_left(problem, carrier.name) else tr("Past cut-off") if problem.is_closed(carrier) else "□"
    for route in way.route_names:
        own, reference = [load for load in loads if load.unloaded_at == route], references.of(carrier.name, route)
        for load in sorted(own, key=lambda load: load.route if load.via else ""):
            to = tr("{gateway}, on to {place}", gateway=route, place=load.route) if load.via else route
            lines.append(DispatchLine(to, load.mail_class or "", f"{load.kg:,}", reference, mark))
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
    """What one airline is to carry, or one gateway to send on. It leaves the hub, so it holds no price."""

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
        report = _booking_report(own, cargo, plan.explanation.fills, references)
        lists.append(MailList(airline, problem.day, title, report, summary))
    return lists


def _booking_report(
    flights: Sequence[Flight], cargo: Sequence[Cargo], fills: Mapping[str, Fill], references: References
) -> Report:
    """A column with nothing in it is left out, but for the references, which are yet to be written in."""
    by_air = flights[0].mode == "air"
    vehicles = [fills[one.name].vehicles if goes_by_vehicle(one) else None for one in flights]
    columns: list[ReportColumn] = [
        (FlightRow.flight if by_air else tr("Truck or train"), Format.TEXT, [one.name for one in flights]),
        (tr("Destination"), Format.TEXT, [one.route for one in flights]),
        (FlightRow.departs if by_air else tr("Sets off"), Format.CLOCK, [clock_entry(one.departs) for one in flights]),
        (FlightRow.arrives, Format.CLOCK, [clock_entry(one.arrives) for one in flights]),
        (tr("Weight (kg)"), Format.COUNT, [sum(kg for _, kg in aboard) for aboard in cargo]),
        (tr("Vehicles used"), Format.COUNT, vehicles),
        (tr("Space (m³)"), Format.VOLUME, [_volume(aboard) for aboard in cargo]),
        (tr("Contents"), Format.TEXT, [_contents(aboard) if aboard else tr("No longer needed") for aboard in cargo]),
    ]
    waybills = [references.of(one.name, one.route) or None for one in flights]
    return Report.of(tr("Booking list"), *_filled(columns), (PlanRow.reference, Format.TEXT, waybills))


def gateway_lists(plan: Explained, references: References, number: int) -> list[MailList]:
    """The mail that each gateway sends on, in the order that it lands."""
    problem = plan.problem
    onward: defaultdict[str, list[Load]] = defaultdict(list)
    for load in plan.result.plan.loads:
        if load.via and load.kg:
            onward[load.via].append(load)
    lists = []
    for gateway, loads in sorted(onward.items()):
        weights: Counter[str] = Counter()
        for load in loads:
            weights[load.route] += load.kg
        title = tr("Gateway list for {gateway}, {day}, plan {number}", gateway=gateway, day=problem.day, number=number)
        summary = tr("Total to send on: {kg:,} kg. {places}.", kg=weights.total(), places=_weights_text(weights))
        lists.append(MailList(gateway, problem.day, title, _gateway_report(problem, loads, references), summary))
    return lists


def _gateway_report(problem: Problem, loads: Sequence[Load], references: References) -> Report:
    def lands(load: Load) -> float | None:
        way = problem.itinerary(load.unloaded_at, load.trip)
        return way.arrival(problem.carrier_named[load.carrier], load.unloaded_at)

    loads = sorted(loads, key=lambda load: (lands(load) is None, lands(load), load.carrier, load.route))
    columns: list[ReportColumn] = [
        (PlanRow.carrier, Format.TEXT, [load.carrier for load in loads]),
        (tr("Reaches you"), Format.CLOCK, [clock_entry(lands(load)) for load in loads]),
        (PlanRow.reference, Format.TEXT, [references.of(load.carrier, load.unloaded_at) or None for load in loads]),
        (tr("Send on to"), Format.TEXT, [load.route for load in loads]),
        (PlanRow.mail_class, Format.TEXT, [load.mail_class for load in loads]),
        (tr("Weight (kg)"), Format.COUNT, [load.kg for load in loads]),
        (tr("Due there by"), Format.CLOCK, [clock_entry(problem.lot_keyed[load.lot_key].deadline) for load in loads]),
    ]
    return Report.of(tr("Gateway list"), *_filled(columns))


def _filled(columns: Sequence[ReportColumn]) -> list[ReportColumn]:
    return [column for column in columns if any(entry is not None for entry in column[2])]


def _volume(cargo: Cargo) -> float | None:
    """Part of a volume would be taken for the whole."""
    return sum(kg * cubic_metres(lot) for lot, kg in cargo) if cargo and all(lot.density for lot, _ in cargo) else None


def _contents(cargo: Cargo) -> str | None:
    """How long mail has waited is no business of the airline's."""
    classes: Counter[str] = Counter()
    for lot, kg in cargo:
        classes[class_and_first_day(lot)[0] or ""] += kg
    return _weights_text(classes) or None


def _weights_text(weights: Mapping[str, int]) -> str:
    return tr(", ").join(f"{name}\u00a0{kg:,}\u00a0kg" for name, kg in weights.items() if name)
