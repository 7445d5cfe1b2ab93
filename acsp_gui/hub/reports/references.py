"""Where a workbook shows the references."""

from collections.abc import Iterable

from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.reports.explained import Explained
from acsp_gui.hub.reports.headings import heading_of
from acsp_gui.hub.reports.report import Report
from acsp_gui.hub.tables.columns.plan import PLAN, REFERENCES
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.matching.references import References, reference_records
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import tr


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
