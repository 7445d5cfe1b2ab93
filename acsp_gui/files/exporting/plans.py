"""The workbook of a day's work: its plans, explained, and the data that they were made from."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Font

from acsp_gui.files.disk import FileState
from acsp_gui.files.exporting.charts import curves_chart, place_charts
from acsp_gui.files.exporting.inputs import add_inputs
from acsp_gui.files.exporting.saving import check_edits_were_read, save_workbook
from acsp_gui.files.exporting.sheet import add_notes, add_report, new_workbook, style
from acsp_gui.files.stamp import Stamp, plan_record
from acsp_gui.hub.days.answering import ExplainedDays, explain_days
from acsp_gui.hub.days.day_plan import DayPlan, Explained
from acsp_gui.hub.days.plan_list import PlannedDays
from acsp_gui.hub.reports.handouts import BookingList
from acsp_gui.hub.reports.plans import OCCASIONAL_REPORTS, PLAN_REPORTS, loads_report, unused_references_report
from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.hub.reports.summary import summary_lines, summary_notes
from acsp_gui.hub.tables.columns import PLAN
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.references import reference_records, references_of
from acsp_gui.language import tr

_MOST_POINTS = 300
_DAYS_IN_PORTRAIT = 3


def save_days(path: Path, days: PlannedDays, read: Iterable[FileState]) -> None:
    """For a caller with no window. `read` are its input files as they were when it read them."""
    check_edits_were_read(path, read)
    write_days(path, explain_days(days.checked, days.plans))


def write_days(path: Path, days: ExplainedDays) -> None:
    """A draft is kept out of sight, so that it is neither lost nor acted on."""
    workbook, dataset, shown = new_workbook(), days.checked.dataset, [plan for plan, _ in days.shown]
    if shown:
        _add_summary(workbook, [plan for _, plan in days.shown], [plan.day for plan in days.drafts])
        _add_plan_reports(workbook, days)
        _add_convergence(workbook, shown)
    if (unused := unused_references_report(dataset, shown)).rows:
        add_report(workbook, unused)
    records = [plan_record(plan, with_loads=False) for plan in shown]
    records += [plan_record(plan, with_loads=True) for plan in days.drafts]
    stamp = Stamp(add_inputs(workbook, dataset), plan_sheet=str(PLAN.name) if shown else None, plans=records)
    save_workbook(workbook, replace(stamp, references=reference_records(dataset)), path)


def write_snapshot(path: Path, dataset: Dataset, day_plans: Sequence[DayPlan]) -> None:
    """The same contents without the reports, for the autosave."""
    workbook = new_workbook()
    records = [plan_record(plan, with_loads=True) for plan in day_plans]
    stamp = Stamp(add_inputs(workbook, dataset), plans=records, references=reference_records(dataset))
    save_workbook(workbook, stamp, path)


def write_report(path: Path, report: Report, notes: Sequence[str] = ()) -> None:
    workbook = new_workbook()
    add_report(workbook, report, notes)
    save_workbook(workbook, Stamp(), path)


def write_booking_list(path: Path, bookings: BookingList) -> None:
    """It goes to one airline, so nothing of the plan or the data is in it, hidden or not.

    Each row has its day, so that it still makes sense when pasted into the airline's own sheet.
    """
    write_report(path, Report.of_days([(bookings.day, bookings.report)]), [bookings.title, bookings.summary])


def _add_plan_reports(workbook: Workbook, days: ExplainedDays) -> None:
    def loads_with_references(plan: Explained) -> Report:
        return loads_report(plan, references_of(days.checked.dataset, plan.problem.day))

    for kind in (*PLAN_REPORTS, *OCCASIONAL_REPORTS):
        make = loads_with_references if kind is loads_report else kind
        report = Report.of_days([(days.checked.dates[plan.day] or plan.day, make(shown)) for plan, shown in days.shown])
        if report.rows or kind in PLAN_REPORTS:
            add_report(workbook, report)


def _add_summary(workbook: Workbook, days: Sequence[Explained], drafts: Sequence[str]) -> None:
    lines = summary_lines(days)
    columns = [(tr("Day"), Format.TEXT), *((plan.problem.day, Format.MONEY) for plan in days)]
    rows = [(title, *entries) for title, _, entries in lines]
    sheet = add_report(workbook, Report(tr("Summary"), columns, rows), filtered=False)
    for cells, (_, form, _) in zip(sheet.iter_rows(min_row=2), lines, strict=True):
        for cell in cells[1:]:
            style(cell, form, right=True)
    for cell in (*sheet[2], *sheet[3]):
        cell.font = Font(name="Calibri", size=11, bold=True)
    sheet.freeze_panes, sheet.print_title_cols = "B2", "A:A"
    sheet.page_setup.fitToWidth = 1 + len(days) // 9
    if len(days) <= _DAYS_IN_PORTRAIT:
        sheet.page_setup.orientation = "portrait"
    add_notes(sheet, summary_notes(days[0].features, drafts))


def _add_convergence(workbook: Workbook, day_plans: Sequence[DayPlan]) -> None:
    columns = [(tr("Day"), Format.TEXT), (tr("Step"), Format.COUNT), (tr("Seconds"), Format.TONNES)]
    columns += [(title, Format.COUNT) for title in (tr("Best"), tr("Flock mean"), tr("Lower bound"))]
    rows: list[Sequence[Entry]] = []
    spans = []
    for plan in day_plans:
        history = plan.result.history
        if points := history[:: -(len(history) // _MOST_POINTS + 1)][::-1]:
            title, measure = f"{plan.day}  {plan.result.method}", tr("Fitness") if plan.result.raw else tr("Cost (CNY)")
            spans.append((title, range(len(rows) + 2, len(rows) + 2 + len(points)), measure))
            rows += [(plan.day, at.iteration, at.seconds, at.best, at.mean, at.bound) for at in points]
    if rows:
        sheet = add_report(workbook, Report(tr("Convergence"), columns, rows))
        place_charts(sheet, [curves_chart(sheet, title, 2, (4, 5, 6), span, measure) for title, span, measure in spans])
