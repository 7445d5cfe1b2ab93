"""The tables of one day's plan. A column is there only if the day uses the rule that it is about."""

from collections.abc import Iterable, Sequence

from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.explained import Explained, stranded_title
from acsp_gui.hub.reports.reasons import (
    cost_entry,
    freighter_text,
    held_text,
    late_text,
    nearly_empty_text,
    next_tonne_entry,
    shortage_text,
)
from acsp_gui.hub.reports.report import Entry, Format, Report, clock_entry, heading_of
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, FREIGHTERS, PLAN
from acsp_gui.hub.tables.columns.decisions import REFERENCES
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.references import References, reference_records
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.wording.accounts import account_heading
from acsp_gui.hub.wording.names import kind_name, limit_name
from acsp_gui.language import tr
from solver import Flight, Load
from solver.model.plan import HELD, LATE
from solver.rules.capacity import cubic_metres
from solver.rules.costs import billed_weight


def loads_report(plan: Explained) -> Report:
    uses = plan.features
    columns = [
        heading_of(PLAN, "route"),
        heading_of(PLAN, "carrier"),
        heading_of(PLAN, "trip") if uses.trips else None,
        (tr("Kind"), Format.TEXT),
        heading_of(PLAN, "class"),
        heading_of(PLAN, "load", Format.TONNES),
        (tr("Space (m³)"), Format.VOLUME) if uses.volumes else None,
        (tr("Billed (t)"), Format.TONNES) if uses.billed_weight else None,
        *_fullness_columns(plan),
        heading_of(FLIGHTS, "departs", Format.CLOCK),
        heading_of(FLIGHTS, "arrives", Format.CLOCK),
        (tr("Late by (min)"), Format.COUNT) if uses.late else None,
        _cost_column(plan),
    ]
    costed = zip(plan.result.plan.loads, plan.explanation.load_costs, strict=True)
    return Report.of_shown(str(PLAN.name), columns, [(*_load_row(plan, load), cost) for load, cost in costed])


def _load_row(plan: Explained, load: Load) -> Sequence[Entry]:
    problem = plan.problem
    carrier, lot = problem.carrier_named.get(load.carrier), problem.lot_keyed.get(load.lot_key)
    arrives = None
    if carrier and load.route in problem.route_named:
        way = problem.trip_itineraries.get(load.trip) if load.trip else problem.itinerary(load.route)
        arrives = way.arrival(carrier, load.route) if way and load.route in way.route_names else None
    late = (load.carrier, load.lot_key) in plan.result.assessment.late
    return (
        load.route,
        load.carrier,
        load.trip,
        kind_name(carrier),
        load.mail_class,
        load.kg / 1000,
        load.kg * cubic_metres(lot) if lot and lot.density else None,
        load.kg * billed_weight(problem, carrier)(lot) / 1000 if lot and isinstance(carrier, Flight) else None,
        *_fullness(plan, load.carrier),
        clock_entry(carrier.departs if carrier else None),
        clock_entry(arrives),
        arrives - lot.deadline if late and lot and lot.deadline is not None and arrives is not None else None,
    )


def with_references(loads: Report, plan: Explained, references: References) -> Report:
    """Each stands once, on its booking's first row, so that there is one cell to correct."""
    rows, seen = [], set()
    for row, load in zip(loads.rows, plan.result.plan.loads, strict=True):
        booking = load.carrier, load.route
        rows.append((*row, None if booking in seen else references.of(*booking) or None))
        seen.add(booking)
    return Report(loads.name, [*loads.columns, heading_of(PLAN, "reference")], rows)


def unused_references_report(dataset: Dataset, shown: Iterable[DayPlan]) -> Report:
    """Those that the Plan sheet has no row for."""
    booked = {(fold(one.day), fold(load.carrier), fold(load.route)) for one in shown for load in one.result.plan.loads}
    rows = [record for record in reference_records(dataset) if tuple(map(fold, record[:3])) not in booked]
    return Report(tr("Other references"), [heading_of(REFERENCES, column.key) for column in REFERENCES.columns], rows)


def routes_report(plan: Explained) -> Report:
    uses = plan.features
    columns = [
        heading_of(PLAN, "route"),
        (tr("Mail (t)"), Format.TONNES),
        (tr("Freighter (t)"), Format.TONNES),
        (tr("Belly (t)"), Format.TONNES),
        (tr("Truck, rail (t)"), Format.TONNES),
        (tr("On time (t)"), Format.TONNES) if uses.service_costs else None,
        (tr("Late (t)"), Format.TONNES) if uses.late else None,
        (tr("Held (t)"), Format.TONNES) if uses.held else None,
        (stranded_title(uses), Format.TONNES),
        _cost_column(plan),
        (tr("CNY/kg"), Format.MONEY),
        (account_heading(LATE), Format.MONEY) if uses.late else None,
        (account_heading(HELD), Format.MONEY) if uses.held else None,
        (tr("Spare (t)"), Format.TONNES),
        (tr("1 t more (CNY)"), Format.MONEY),
    ]
    rows = [
        (
            one.route,
            *(kg / 1000 for kg in (one.mail_kg, one.freighter_kg, one.belly_kg, one.surface_kg)),
            *(kg / 1000 for kg in (one.service.on_time_kg, one.service.late_kg, one.service.held_kg)),
            one.service.stranded_kg / 1000,
            one.cost,
            one.cost_per_kg,
            one.late_cost,
            one.held_cost,
            one.spare_kg / 1000,
            next_tonne_entry(plan.answer_to(one.question), plan.pending_text if one.question else ""),
        )
        for one in plan.explanation.routes
    ]
    return Report.of_shown(tr("By route"), columns, rows)


def freighters_report(plan: Explained) -> Report:
    uses, explanation = plan.features, plan.explanation
    columns = [
        heading_of(FREIGHTERS, "freighter"),
        heading_of(FREIGHTERS, "type"),
        heading_of(PLAN, "route"),
        (tr("Stop at"), Format.TEXT) if uses.trips else None,
        heading_of(FREIGHTERS, "departs", Format.CLOCK),
        heading_of(PLAN, "load", Format.TONNES),
        heading_of(FREIGHTERS, "capacity", Format.TONNES),
        (tr("Space (m³)"), Format.VOLUME) if uses.volumes else None,
        *_fullness_columns(plan),
        _cost_column(plan),
        (tr("Saving (CNY)"), Format.MONEY),
        (tr("Why"), Format.TEXT),
    ]
    nearly_empty = {one.freighter: one for one in explanation.nearly_empty}
    rows: list[Sequence[Entry]] = []
    for freighter, summary in zip(plan.problem.freighters, explanation.freighters, strict=True):
        name, capacity, answer = freighter.name, freighter.capacity_kg / 1000, plan.answer_to(summary.question)
        flight, priorities = plan.answer_to(summary.flight_question), bool(plan.left_by_priority)
        why = freighter_text(
            summary, answer, plan.pending_text, priorities=priorities, holding=uses.held, flight=flight
        )
        if name in nearly_empty:
            why = tr("{first}. {second}", first=nearly_empty_text(nearly_empty[name]), second=why)
        if summary.route is None:
            rows.append((name, freighter.aircraft_type, *[None] * 4, capacity, *[None] * 5, why))
        else:
            way = summary.route, summary.legs[-1].origin, clock_entry(freighter.departs)
            load = summary.load_kg / 1000, capacity, explanation.fills[name].m3 or None, *_fullness(plan, name)
            rows.append((name, freighter.aircraft_type, *way, *load, summary.cost, cost_entry(answer), why))
    return Report.of_shown(tr("Freighter assignments"), columns, rows)


def legs_report(plan: Explained) -> Report:
    columns = [
        heading_of(FREIGHTERS, "freighter"),
        heading_of(PLAN, "trip"),
        (tr("Leaves from"), Format.TEXT),
        heading_of(FLIGHTS, "departs", Format.CLOCK),
        (tr("Lands at"), Format.TEXT),
        heading_of(FLIGHTS, "arrives", Format.CLOCK),
        (tr("Aboard (t)"), Format.TONNES),
        (tr("Space (m³)"), Format.VOLUME) if plan.features.volumes else None,
        (tr("Comes off (t)"), Format.TONNES),
    ]
    rows = [
        (
            summary.name,
            summary.trip,
            leg.origin or tr("Our hub"),
            clock_entry(leg.departs),
            leg.route,
            clock_entry(leg.arrives),
            leg.aboard_kg / 1000,
            leg.aboard_m3 or None,
            leg.off_kg / 1000,
        )
        for summary in plan.explanation.freighters
        if summary.trip
        for leg in summary.legs
    ]
    return Report.of_shown(tr("Trip legs"), columns, rows)


def bookings_report(plan: Explained) -> Report:
    uses, fills = plan.features, plan.explanation.fills
    columns = [
        heading_of(FLIGHTS, "flight"),
        heading_of(PLAN, "route"),
        (tr("Kind"), Format.TEXT),
        heading_of(FLIGHTS, "departs", Format.CLOCK),
        heading_of(PLAN, "load", Format.TONNES),
        heading_of(FLIGHTS, "capacity", Format.TONNES),
        (tr("Space (m³)"), Format.VOLUME) if uses.volumes else None,
        *_fullness_columns(plan),
        (tr("Billed (t)"), Format.TONNES) if uses.billed_weight else None,
        heading_of(FLIGHTS, "prepaid", Format.TONNES),
        (tr("Unused prepaid (t)"), Format.TONNES),
        _cost_column(plan),
    ]
    assessment, unused = plan.result.assessment, {space.flight: space.kg for space in plan.explanation.unused_prepaid}
    rows = [
        (
            flight.name,
            flight.route,
            kind_name(flight),
            clock_entry(flight.departs),
            fills[flight.name].kg / 1000,
            flight.capacity_kg / 1000,
            fills[flight.name].m3 or None,
            *_fullness(plan, flight.name),
            fills[flight.name].billed_kg / 1000,
            flight.prepaid_kg / 1000 or None,
            unused.get(flight.name, 0) / 1000 or None,
            assessment.carrier_costs[flight.name],
        )
        for flight in plan.problem.flights
        if flight.name in assessment.carrier_costs
    ]
    return Report.of_shown(tr("Belly bookings"), columns, rows)


def left_behind_report(plan: Explained) -> Report:
    """Only what is stranded. Held mail is a cost, and is listed with the late."""
    columns = [
        heading_of(PLAN, "route"),
        heading_of(PLAN, "class"),
        heading_of(DEMAND, "priority", Format.COUNT),
        (stranded_title(plan.features), Format.TONNES),
        (tr("Why"), Format.TEXT),
    ]
    rows = [
        (left.route, left.mail_class, left.priority, left.kg / 1000, shortage_text(left))
        for left in sorted(plan.explanation.stranded, key=lambda left: plan.problem.priorities.index(left.priority))
    ]
    return Report(tr("Stranded") if plan.features.service_costs else tr("Left behind"), columns, rows)


def late_and_held_report(plan: Explained) -> Report:
    uses, explanation, pending = plan.features, plan.explanation, plan.pending_text
    columns = [
        heading_of(PLAN, "route"),
        heading_of(PLAN, "class"),
        (tr("Late (t)"), Format.TONNES) if uses.late else None,
        (tr("Late by (min)"), Format.COUNT) if uses.late else None,
        (tr("Held (t)"), Format.TONNES) if uses.held else None,
        (tr("Late or hold cost (CNY)"), Format.MONEY),
        (tr("Why"), Format.TEXT),
    ]
    rows: list[Sequence[Entry]] = []
    for late in explanation.late:
        why = late_text(late, plan.answers, pending)
        rows.append((late.route, late.mail_class, late.kg / 1000, late.minutes, None, late.cost, why))
    for held in explanation.held:
        why = held_text(held, plan.answer_to(held.question), pending)
        rows.append((held.route, held.mail_class, None, None, held.kg / 1000, held.cost, why))
    return Report.of_shown(tr("Late and held"), columns, rows)


def _cost_column(plan: Explained) -> tuple[str, Format]:
    return tr("Transport (CNY)") if plan.features.service_costs else tr("Cost (CNY)"), Format.MONEY


def _fullness_columns(plan: Explained) -> Sequence[tuple[str, Format] | None]:
    return (tr("Load factor"), Format.SHARE), (tr("Limit"), Format.TEXT) if plan.features.several_limits else None


def _fullness(plan: Explained, name: str) -> tuple[Entry, Entry]:
    fill = plan.explanation.fills.get(name)
    if fill is None or not plan.problem.carrier_named[name].capacity_kg:
        return None, None
    return fill.factor, limit_name(fill) if fill.kg else None


PLAN_REPORTS = loads_report, routes_report, freighters_report, bookings_report, left_behind_report


OCCASIONAL_REPORTS = legs_report, late_and_held_report
"""Shown only when they have rows."""
