"""The tables of one day's plan. A column is there only if the day uses the rule that it is about."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from acsp_gui.hub.days.day_changes import has_left
from acsp_gui.hub.days.day_plan import DayPlan, Explained, goes_by_vehicle, stranded_title
from acsp_gui.hub.days.schedule import duty_of
from acsp_gui.hub.reports.duties import duty_text
from acsp_gui.hub.reports.reasons import (
    cost_entry,
    freighter_text,
    held_text,
    late_text,
    nearly_empty_text,
    next_tonne_entry,
    shortage_text,
    steered_text,
)
from acsp_gui.hub.reports.report import Entry, Format, Report, ReportColumn, clock_entry
from acsp_gui.hub.tables.columns import PLAN, DemandRow, FlightRow, FreighterRow, PlanRow, TransferRow
from acsp_gui.hub.tables.columns.decisions import REFERENCES
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.references import References, reference_records
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.wording.accounts import account_heading
from acsp_gui.hub.wording.names import kind_name, limit_name
from acsp_gui.language import tr
from solver import Assessment, Flight, Load, Problem
from solver.explain.explanation import FreighterSummary, LateLot, LeftBehind
from solver.model.plan import HELD, LATE, TRANSFERS
from solver.rules.capacity import cubic_metres
from solver.rules.costs import billed_weight


def loads_report(plan: Explained, references: References | None = None) -> Report:
    """A workbook's has the `references` too."""
    problem, uses, loads = plan.problem, plan.features, plan.result.plan.loads
    carriers, vias = [problem.carrier_named.get(load.carrier) for load in loads], [load.via for load in loads]
    late = [minutes_late(problem, plan.result.assessment, load) for load in loads]
    return Report.of(
        str(PLAN.name),
        (PlanRow.route, Format.TEXT, [load.route for load in loads]),
        (PlanRow.carrier, Format.TEXT, [load.carrier for load in loads]),
        (PlanRow.trip, Format.TEXT, [load.trip for load in loads]) if uses.trips else None,
        (PlanRow.via, Format.TEXT, vias) if uses.transfers or any(vias) else None,
        (tr("Kind"), Format.TEXT, [kind_name(carrier) for carrier in carriers]),
        (PlanRow.mail_class, Format.TEXT, [load.mail_class for load in loads]),
        (PlanRow.load, Format.TONNES, [load.kg / 1000 for load in loads]),
        (tr("Space (m³)"), Format.VOLUME, [_volume(problem, load) for load in loads]) if uses.volumes else None,
        (tr("Billed (t)"), Format.TONNES, [_billed(problem, load) for load in loads]) if uses.billed_weight else None,
        *_fullness_columns(plan, [load.carrier for load in loads]),
        (FlightRow.departs, Format.CLOCK, [clock_entry(one.departs) if one else None for one in carriers]),
        (FlightRow.arrives, Format.CLOCK, [clock_entry(_delivery(problem, load)) for load in loads]),
        (tr("Late by (min)"), Format.COUNT, late) if uses.late else None,
        _cost_column(plan, plan.explanation.load_costs),
        _steered_column(plan, [[load] for load in loads]),
        None if references is None else (PlanRow.reference, Format.TEXT, list(_references(loads, references))),
    )


def routes_report(plan: Explained) -> Report:
    uses, routes = plan.features, plan.explanation.routes
    mail, transferred = [one.service for one in routes], [one.transferred_kg / 1000 for one in routes]
    next_tonne = [
        next_tonne_entry(plan.answer_to(one.question), plan.pending_text if one.question else "") for one in routes
    ]
    return Report.of(
        tr("By route"),
        (PlanRow.route, Format.TEXT, [one.route for one in routes]),
        (tr("Mail (t)"), Format.TONNES, [one.mail_kg / 1000 for one in routes]),
        (tr("Freighter (t)"), Format.TONNES, [one.freighter_kg / 1000 for one in routes]) if uses.freighters else None,
        (tr("Belly (t)"), Format.TONNES, [one.belly_kg / 1000 for one in routes]) if uses.flights else None,
        (tr("Truck, rail (t)"), Format.TONNES, [one.surface_kg / 1000 for one in routes]) if uses.flights else None,
        (tr("Transferred (t)"), Format.TONNES, transferred) if uses.transfers else None,
        (tr("On time (t)"), Format.TONNES, [one.on_time_kg / 1000 for one in mail]) if uses.service_costs else None,
        (tr("Late (t)"), Format.TONNES, [one.late_kg / 1000 for one in mail]) if uses.late else None,
        (tr("Held (t)"), Format.TONNES, [one.held_kg / 1000 for one in mail]) if uses.held else None,
        (stranded_title(uses), Format.TONNES, [one.stranded_kg / 1000 for one in mail]),
        _cost_column(plan, [one.cost for one in routes]),
        (tr("CNY/kg"), Format.MONEY, [one.cost_per_kg for one in routes]),
        (account_heading(LATE), Format.MONEY, [one.late_cost for one in routes]) if uses.late else None,
        (account_heading(HELD), Format.MONEY, [one.held_cost for one in routes]) if uses.held else None,
        (tr("Spare (t)"), Format.TONNES, [one.spare_kg / 1000 for one in routes]),
        (tr("1 t more (CNY)"), Format.MONEY, next_tonne),
    )


def freighters_report(plan: Explained) -> Report:
    fleet, summaries = plan.problem.freighters, plan.explanation.freighters
    names = [one.name for one in fleet]

    def if_flying(entry: Callable[[FreighterSummary], Entry]) -> list[Entry]:
        return [None if one.route is None else entry(one) for one in summaries]

    departs = {one.name: clock_entry(one.departs) for one in fleet}
    return Report.of(
        tr("Freighter assignments"),
        (FreighterRow.freighter, Format.TEXT, names),
        (FreighterRow.type, Format.TEXT, [one.aircraft_type for one in fleet]),
        (PlanRow.route, Format.TEXT, [one.route for one in summaries]),
        (tr("Stop at"), Format.TEXT, if_flying(lambda one: one.legs[-1].origin)) if plan.features.trips else None,
        (FreighterRow.departs, Format.CLOCK, if_flying(lambda one: departs[one.name])),
        (PlanRow.load, Format.TONNES, if_flying(lambda one: one.load_kg / 1000)),
        (FreighterRow.capacity, Format.TONNES, [one.capacity_kg / 1000 for one in fleet]),
        _space_column(plan, if_flying(lambda one: plan.explanation.fills[one.name].m3)),
        *_fullness_columns(plan, names),
        _cost_column(plan, if_flying(lambda one: one.cost)),
        (tr("Saving (CNY)"), Format.MONEY, if_flying(lambda one: cost_entry(plan.answer_to(one.question)))),
        (tr("Why"), Format.TEXT, [_why(plan, one) for one in summaries]),
    )


def legs_report(plan: Explained) -> Report:
    on_trips = [one for one in plan.explanation.freighters if one.trip]
    legs = [leg for one in on_trips for leg in one.legs]
    return Report.of(
        tr("Trip legs"),
        (FreighterRow.freighter, Format.TEXT, [one.name for one in on_trips for _ in one.legs]),
        (PlanRow.trip, Format.TEXT, [one.trip for one in on_trips for _ in one.legs]),
        (tr("Leaves from"), Format.TEXT, [leg.origin or tr("Our hub") for leg in legs]),
        (FlightRow.departs, Format.CLOCK, [clock_entry(leg.departs) for leg in legs]),
        (tr("Lands at"), Format.TEXT, [leg.route for leg in legs]),
        (FlightRow.arrives, Format.CLOCK, [clock_entry(leg.arrives) for leg in legs]),
        (tr("Aboard (t)"), Format.TONNES, [leg.aboard_kg / 1000 for leg in legs]),
        _space_column(plan, [leg.aboard_m3 for leg in legs]),
        (tr("Comes off (t)"), Format.TONNES, [leg.off_kg / 1000 for leg in legs]),
    )


def bookings_report(plan: Explained) -> Report:
    """The capacity is that of all the vehicles that go."""
    uses, costs = plan.features, plan.result.assessment.carrier_costs
    flights = [flight for flight in plan.problem.flights if flight.name in costs]
    names = [flight.name for flight in flights]
    fills = [plan.explanation.fills[name] for name in names]
    going = [fill.vehicles if goes_by_vehicle(one) else None for one, fill in zip(flights, fills, strict=True)]
    room = [one.capacity_kg * (count or 1) / 1000 for one, count in zip(flights, going, strict=True)]
    unused = {space.flight: space.kg for space in plan.explanation.unused_prepaid}
    return Report.of(
        tr("Belly bookings"),
        (FlightRow.flight, Format.TEXT, names),
        (PlanRow.route, Format.TEXT, [flight.route for flight in flights]),
        (tr("Kind"), Format.TEXT, [kind_name(flight) for flight in flights]),
        (FlightRow.departs, Format.CLOCK, [clock_entry(flight.departs) for flight in flights]),
        (PlanRow.load, Format.TONNES, [fill.kg / 1000 for fill in fills]),
        (tr("Vehicles used"), Format.COUNT, going) if uses.vehicles else None,
        (FlightRow.capacity, Format.TONNES, room),
        _space_column(plan, [fill.m3 for fill in fills]),
        *_fullness_columns(plan, names),
        (tr("Billed (t)"), Format.TONNES, [fill.billed_kg / 1000 for fill in fills]) if uses.billed_weight else None,
        (FlightRow.prepaid, Format.TONNES, [flight.prepaid_kg / 1000 or None for flight in flights]),
        (tr("Unused prepaid (t)"), Format.TONNES, [unused.get(name, 0) / 1000 or None for name in names]),
        _cost_column(plan, [costs[name] for name in names]),
        _steered_column(plan, [[load for load in plan.result.plan.loads if load.carrier == name] for name in names]),
    )


def transfers_report(plan: Explained) -> Report:
    """Those that are used, gateway by gateway."""
    sent: Counter[tuple[str | None, str]] = Counter()
    for load in plan.result.plan.loads:
        sent[load.via, load.route] += max(0, load.kg)
    transfers = sorted(plan.problem.transfers, key=lambda one: (one.gateway, one.route))
    used = [(one, kg) for one in transfers if (kg := sent[one.gateway, one.route])]
    limits = [None if one.capacity_kg is None else one.capacity_kg / 1000 for one, _ in used]
    shares = [kg / one.capacity_kg if one.capacity_kg else None for one, kg in used]
    limited = any(one.capacity_kg is not None for day in (plan.problem, *plan.beside) for one in day.transfers)
    return Report.of(
        tr("Road legs"),
        (TransferRow.gateway, Format.TEXT, [one.gateway for one, _ in used]),
        (PlanRow.route, Format.TEXT, [one.route for one, _ in used]),
        (PlanRow.load, Format.TONNES, [kg / 1000 for _, kg in used]),
        (TransferRow.capacity, Format.TONNES, limits) if limited else None,
        (tr("Load factor"), Format.SHARE, shares) if limited else None,
        (TransferRow.time, Format.COUNT, [one.minutes for one, _ in used]),
        (TransferRow.rate, Format.MONEY, [one.rate_per_kg for one, _ in used]),
        (account_heading(TRANSFERS), Format.MONEY, [kg * one.rate_per_kg for one, kg in used]),
    )


def left_behind_report(plan: Explained) -> Report:
    """Only what is stranded. Held mail is a cost, and is listed with the late."""
    lots = sorted(plan.explanation.stranded, key=lambda left: plan.problem.priorities.index(left.priority))
    return Report.of(
        plan.features.stranded_name,
        (PlanRow.route, Format.TEXT, [left.route for left in lots]),
        (PlanRow.mail_class, Format.TEXT, [left.mail_class for left in lots]),
        (DemandRow.priority, Format.COUNT, [left.priority for left in lots]),
        (stranded_title(plan.features), Format.TONNES, [left.kg / 1000 for left in lots]),
        (tr("Why"), Format.TEXT, [shortage_text(left) for left in lots]),
    )


def late_and_held_report(plan: Explained) -> Report:
    uses, late, held = plan.features, plan.explanation.late, plan.explanation.held
    lots: list[LateLot | LeftBehind] = [*late, *held]
    not_held, not_late = [None] * len(late), [None] * len(held)
    why = [late_text(one, plan.answers, plan.pending_text) for one in late]
    why += [held_text(one, plan.answer_to(one.question), plan.pending_text) for one in held]
    return Report.of(
        tr("Late and held"),
        (PlanRow.route, Format.TEXT, [one.route for one in lots]),
        (PlanRow.mail_class, Format.TEXT, [one.mail_class for one in lots]),
        (tr("Late (t)"), Format.TONNES, [*(one.kg / 1000 for one in late), *not_late]) if uses.late else None,
        (tr("Late by (min)"), Format.COUNT, [*(one.minutes for one in late), *not_late]) if uses.late else None,
        (tr("Held (t)"), Format.TONNES, [*not_held, *(one.kg / 1000 for one in held)]) if uses.held else None,
        (tr("Late or hold cost (CNY)"), Format.MONEY, [one.cost for one in lots]),
        (tr("Why"), Format.TEXT, why),
    )


PLAN_REPORTS = loads_report, routes_report, freighters_report, bookings_report, left_behind_report
OCCASIONAL_REPORTS = legs_report, transfers_report, late_and_held_report
"""Shown only when they have rows."""


def unused_references_report(dataset: Dataset, shown: Iterable[DayPlan]) -> Report:
    """Those that the Plan sheet has no row for."""
    booked = {
        (fold(one.day), fold(load.carrier), fold(load.unloaded_at)) for one in shown for load in one.result.plan.loads
    }
    rows = [record for record in reference_records(dataset) if tuple(map(fold, record[:3])) not in booked]
    return Report(tr("Other references"), [(str(column.name), Format.TEXT) for column in REFERENCES.columns], rows)


def _references(loads: Iterable[Load], references: References) -> Iterator[Entry]:
    """Each stands once, on its booking's first row, so that there is one cell to correct."""
    seen = set()
    for load in loads:
        booking = load.carrier, load.unloaded_at
        yield None if booking in seen else references.of(*booking) or None
        seen.add(booking)


def _volume(problem: Problem, load: Load) -> float | None:
    lot = problem.lot_keyed.get(load.lot_key)
    return load.kg * cubic_metres(lot) if lot and lot.density else None


def _billed(problem: Problem, load: Load) -> float | None:
    carrier, lot = problem.carrier_named.get(load.carrier), problem.lot_keyed.get(load.lot_key)
    return load.kg * billed_weight(problem, carrier)(lot) / 1000 if lot and isinstance(carrier, Flight) else None


def _delivery(problem: Problem, load: Load) -> float | None:
    """After any road leg. A load that was edited by hand may name what the day does not have."""
    carrier, place = problem.carrier_named.get(load.carrier), load.unloaded_at
    if carrier is None or place not in problem.route_named:
        return None
    way = problem.trip_itineraries.get(load.trip) if load.trip else problem.itinerary(place)
    if way is None or place not in way.route_names:
        return None
    if lot := problem.lot_via(load.lot_key, load.via):
        return way.delivery(lot, carrier)
    return None if load.via else way.arrival(carrier, place)


def minutes_late(problem: Problem, assessment: Assessment, load: Load) -> float | None:
    """None if it is on time. On one carrier, a lot may be late by one gateway and not by another."""
    if (load.carrier, load.lot_key) not in assessment.late:
        return None
    deadline, arrives = problem.lot_keyed[load.lot_key].deadline, _delivery(problem, load)
    return arrives - deadline if deadline is not None and arrives is not None and arrives > deadline else None


def _why(plan: Explained, freighter: FreighterSummary) -> str:
    duty = duty_text(plan, freighter)
    is_free = duty_of(plan.problem, freighter.name) in (None, "spare")
    if freighter.idle and not is_free:
        return duty
    why = freighter_text(
        freighter if is_free else replace(freighter, pinned=False),
        plan.answer_to(freighter.question),
        plan.pending_text,
        priorities=bool(plan.left_by_priority),
        holding=plan.features.held,
        flight=plan.answer_to(freighter.flight_question),
    )
    empty = next((one for one in plan.explanation.nearly_empty if one.freighter == freighter.name), None)
    why = tr("{first}. {second}", first=nearly_empty_text(empty), second=why) if empty else why
    return tr("{first}. {second}", first=duty, second=why) if duty and why else duty or why


def _cost_column(plan: Explained, costs: Sequence[Entry]) -> ReportColumn:
    return tr("Transport (CNY)") if plan.features.unspent_costs else tr("Cost (CNY)"), Format.MONEY, costs


def _steered_column(plan: Explained, rows: Iterable[Sequence[Load]]) -> ReportColumn | None:
    steered = {one.load: one for one in plan.explanation.steered}
    if not steered and not (plan.beside and plan.features.contracts):
        return None
    texts = [steered_text([steered[load] for load in loads if load in steered]) for loads in rows]
    return tr("For a contract"), Format.TEXT, texts


def _space_column(plan: Explained, volumes: Sequence[Entry]) -> ReportColumn | None:
    return (tr("Space (m³)"), Format.VOLUME, [m3 or None for m3 in volumes]) if plan.features.volumes else None


def _fullness_columns(plan: Explained, carriers: Sequence[str]) -> Iterator[ReportColumn]:
    named = plan.problem.carrier_named
    known = {name: fill for name, fill in plan.explanation.fills.items() if named[name].capacity_kg}
    fills = [known.get(name) for name in carriers]
    yield tr("Load factor"), Format.SHARE, [fill.factor if fill else None for fill in fills]
    if plan.features.several_limits:
        yield tr("Limit"), Format.TEXT, [limit_name(fill) if fill and fill.kg else None for fill in fills]


@dataclass(frozen=True)
class LoadList:
    """The loads as the Plan page lists them: searched, grouped by carrier, and marked once they have left."""

    report: Report
    loads: Sequence[Load]
    """Those that were found."""
    totals: frozenset[int]
    """The rows that head a carrier's loads."""
    gone: frozenset[int]
    """The rows that have left, or are past their cut-off."""


def list_loads(plan: Explained, today: Problem, search: str = "", *, grouped: bool = False) -> LoadList:
    """`today` is the day as it now stands, which may have been locked since the plan was made."""
    # The carriers' own tabs have these, and here they would push the times out of sight.
    report = loads_report(plan).without(tr("Space (m³)"), tr("Billed (t)"))
    loads, columns = plan.result.plan.loads, list(report.columns)
    marks = [_mark(today, load) for load in loads]
    rows = [tuple(row) for row in report.rows]
    if any(marks):
        columns.append((tr("Status"), Format.TEXT))
        rows = [(*row, mark) for row, mark in zip(rows, marks, strict=True)]
    found = [place for place, row in enumerate(rows) if not search or _matches(columns, row, search)]
    lines = [(rows[place], False, bool(marks[place])) for place in found]
    if grouped:
        by_carrier: defaultdict[str, list[int]] = defaultdict(list)
        for place in sorted(found, key=lambda place: _departure(plan.problem, loads[place].carrier)):
            by_carrier[loads[place].carrier].append(place)
        lines = []
        for places in by_carrier.values():
            total, parts = _group(columns, [rows[place] for place in places])
            lines.append((total, True, all(marks[place] for place in places)))
            lines += [(part, False, bool(marks[place])) for part, place in zip(parts, places, strict=True)]
    first = [title for title, _ in columns].index(str(PlanRow.carrier.name)) if grouped else 0
    order = [first, *(place for place in range(len(columns)) if place != first)]
    return LoadList(
        Report(report.name, columns, [row for row, _, _ in lines]).in_order(order),
        [loads[place] for place in found],
        frozenset(place for place, (_, heads, _) in enumerate(lines) if heads),
        frozenset(place for place, (_, _, gone) in enumerate(lines) if gone),
    )


def _mark(today: Problem, load: Load) -> str | None:
    carrier = today.carrier_named.get(load.carrier)
    if carrier is None or today.locked_at is None or not (carrier.operates and today.is_closed(carrier)):
        return None
    if not today.pinned_weights.get(load.slot):
        return None
    return "✓ " + tr("Gone") if has_left(today, load.carrier) else tr("Past cut-off")


def _matches(columns: Sequence[tuple[str, Format]], row: Sequence[Entry], search: str) -> bool:
    """Every word must be in one of the row's names or times."""
    text = " ".join(form.show(entry) for (_, form), entry in zip(columns, row, strict=True) if not form.numeric)
    return all(word in text.casefold() for word in search.casefold().split())


def _departure(problem: Problem, name: str) -> tuple[bool, int, str]:
    departs = carrier.departs if (carrier := problem.carrier_named.get(name)) else None
    return departs is None, departs or 0, name


def _group(
    columns: Sequence[tuple[str, Format]], rows: Sequence[tuple[Entry, ...]]
) -> tuple[tuple[Entry, ...], list[tuple[Entry, ...]]]:
    """A carrier's total, and its loads without what the total already says."""
    carrier = str(PlanRow.carrier.name)
    once = {str(PlanRow.trip.name), str(FlightRow.departs.name)}
    once |= {tr("Kind"), tr("Load factor"), tr("Limit")}
    total: list[Entry] = []
    for (title, form), entries in zip(columns, zip(*rows, strict=True), strict=True):
        if form in (Format.TONNES, Format.MONEY):
            total.append(sum(entry or 0 for entry in entries))
        else:
            total.append(entries[0] if title in once or title == carrier else None)
    parts = [
        tuple(None if title in once else entry for (title, _), entry in zip(columns, row, strict=True)) for row in rows
    ]
    return tuple(total), parts
