"""The day's dispatch sheet: each carrier in order of cut-off, with its loads in kilograms and a box to tick."""

import math
from collections import defaultdict
from collections.abc import Sequence
from html import escape

from acsp_gui.hub.days.explained import Explained
from acsp_gui.hub.reports.reasons import shortage_text
from acsp_gui.hub.reports.report import Format, Report, clock_entry, heading_of
from acsp_gui.hub.tables.columns import PLAN
from acsp_gui.hub.tables.references import References
from acsp_gui.hub.wording.names import kind_name
from acsp_gui.language import tr
from acsp_gui.window.printing.typesetting import Block, Handout, report_html, table_html
from solver import Load, Problem
from solver.model.problem import Carrier

_WIDTHS = 22, 25, 13, 27, 13
_WEIGHT_COLUMN = 2


def dispatch_sheet(plan: Explained, references: References, number: int) -> Handout:
    problem = plan.problem
    aboard: defaultdict[Carrier, list[Load]] = defaultdict(list)
    for load in plan.result.plan.loads:
        aboard[problem.carrier_named[load.carrier]].append(load)
    titles = tr("Destination"), heading_of(PLAN, "class")[0], tr("Weight (kg)"), heading_of(PLAN, "reference")[0]
    heading = table_html(_row([*titles, tr("Loaded")], bold=True))
    blocks = [Block(f"<p>{escape(_summary(plan))}<br></p>")]
    blocks += [
        Block(_carrier_html(plan, carrier, aboard[carrier], references), heading)
        for carrier in sorted(aboard, key=lambda carrier: (problem.closes(carrier), carrier.name))
    ]
    blocks += [Block(report_html(report)) for report in _staying(plan) if report.rows]
    return Handout(tr("Dispatch sheet for {day}, plan {number}", day=problem.day, number=number), blocks)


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
    gone = sum(kg for name, kg in assessment.carrier_kg.items() if _has_left(problem, problem.carrier_named[name]))
    return text + " " + tr("Gone by {time}: {kg:,} kg.", time=_clock(problem.locked_at), kg=gone)


def _has_left(problem: Problem, carrier: Carrier) -> bool:
    return problem.is_closed(carrier) and (carrier.departs or 0) <= (problem.locked_at or 0)


def _carrier_html(plan: Explained, carrier: Carrier, loads: Sequence[Load], references: References) -> str:
    problem = plan.problem
    way = problem.itinerary(loads[0].route, loads[0].trip)
    facts = [kind_name(carrier)]
    if carrier.departs is not None:
        facts.append(tr("leaves {time}", time=_clock(carrier.departs)))
    *stops, end = (f"{route} {_clock(way.arrival(carrier, route))}".strip() for route in way.route_names)
    facts += [*(tr("stops at {place}", place=stop) for stop in stops), tr("to {place}", place=end)]
    closes = _clock(problem.closes(carrier))
    lead = [tr("Cut-off {time}", time=closes)] * bool(closes) + [carrier.name]
    line = " · ".join([*(f"<b>{escape(part)}</b>" for part in lead), *map(escape, facts)])
    rows = [f"<tr><td colspan={len(_WIDTHS)} bgcolor=#e6e6e6>{line}</td></tr>"]
    mark = tr("Gone") if _has_left(problem, carrier) else tr("Past cut-off") if problem.is_closed(carrier) else "□"
    for route in way.route_names:
        own, reference = [load for load in loads if load.route == route], references.of(carrier.name, route)
        rows += [_row([route, load.mail_class or "", f"{load.kg:,}", reference, mark]) for load in own]
        if 1 < len(own) < len(loads):
            rows.append(_row([tr("Off at {place}", place=route), "", _total(own), "", ""], bold=True))
    if len(loads) > 1:
        rows.append(_row([tr("Total"), "", _total(loads), "", ""], bold=True))
    return table_html("".join(rows))


def _row(texts: Sequence[str], *, bold: bool = False) -> str:
    tag = "th" if bold else "td"
    cells = (
        f"<{tag} width={width}% align={'right' if at == _WEIGHT_COLUMN else 'left'}>{escape(text)}</{tag}>"
        for at, (text, width) in enumerate(zip(texts, _WIDTHS, strict=True))
    )
    return f"<tr>{''.join(cells)}</tr>"


def _total(loads: Sequence[Load]) -> str:
    return f"{sum(load.kg for load in loads):,}"


def _clock(minutes: float | None) -> str:
    return Format.CLOCK.show(clock_entry(minutes)) if minutes is not None and math.isfinite(minutes) else ""


def _staying(plan: Explained) -> list[Report]:
    columns = [
        (tr("Destination"), Format.TEXT),
        heading_of(PLAN, "class"),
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
