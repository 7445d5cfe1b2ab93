"""The day's dispatch sheet: each carrier in order of cut-off, with its loads in kilograms and a box to tick."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from acsp_gui.hub.days.day_changes import has_left
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.reasons import shortage_text
from acsp_gui.hub.reports.report import Format, Report, clock_entry
from acsp_gui.hub.tables.columns import PlanRow
from acsp_gui.hub.tables.references import References
from acsp_gui.hub.wording.names import kind_name
from acsp_gui.language import tr
from solver import Load, Problem
from solver.model.problem import Carrier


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
    return DispatchSheet(
        tr("Dispatch sheet for {day}, plan {number}", day=problem.day, number=number),
        _summary(plan),
        [tr("Destination"), str(PlanRow.mail_class.name), tr("Weight (kg)"), str(PlanRow.reference.name), tr("Loaded")],
        [_dispatched(problem, carrier, aboard[carrier], references) for carrier in carriers],
        [report for report in _staying(plan) if report.rows],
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


def _staying(plan: Explained) -> list[Report]:
    columns = [
        (tr("Destination"), Format.TEXT),
        (str(PlanRow.mail_class.name), Format.TEXT),
        (tr("Weight (kg)"), Format.COUNT),
        (tr("Why"), Format.TEXT),
    ]
    stranded = sorted(plan.explanation.stranded, key=lambda left: plan.problem.priorities.index(left.priority))
    return [
        Report(name, columns, [(lot.route, lot.mail_class, lot.kg, shortage_text(lot)) for lot in lots])
        for name, lots in (
            (tr("Stranded") if plan.features.service_costs else tr("Left behind"), stranded),
            (tr("Held at the hub"), plan.explanation.held),
        )
    ]
