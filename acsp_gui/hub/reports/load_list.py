"""The loads as the Plan page lists them: searched, grouped by carrier, and marked once they have left."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.plans import loads_report
from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.hub.tables.columns import FlightRow, PlanRow
from acsp_gui.language import tr
from solver import Load, Problem


@dataclass(frozen=True)
class LoadList:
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
    if not any(
        pin.kg and (pin.carrier, pin.route, pin.mail_class) == (load.carrier, *load.lot_key) for pin in today.pins
    ):
        return None
    return "✓ " + tr("Gone") if carrier.departs is not None and carrier.departs <= today.locked_at else tr("Closed")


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
