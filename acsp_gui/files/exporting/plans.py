"""The workbooks that hold plans, explained, with the data that they were made from: the hub's, and a closed day's."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Font

from acsp_gui.files.disk import FileState, SaveError, with_retries, write_atomically
from acsp_gui.files.exporting.charts import curves_chart, place_charts
from acsp_gui.files.exporting.inputs import add_inputs
from acsp_gui.files.exporting.saving import (
    check_edits_were_read,
    check_history_was_read,
    check_target,
    save_error,
    save_workbook,
)
from acsp_gui.files.exporting.sheet import add_notes, add_report, new_workbook, style
from acsp_gui.files.packing import pack
from acsp_gui.files.records import Records, record_files, record_name, records_folder, set_aside
from acsp_gui.files.stamp import Stamp, plan_record
from acsp_gui.hub.days.answering import ExplainedDays, explain_days
from acsp_gui.hub.days.day_plan import DayPlan, Explained
from acsp_gui.hub.days.plan_list import PlannedDays
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.reports.closed_days import closed_text, corrections_report, history_report, waiting_report
from acsp_gui.hub.reports.contracts import Pacing
from acsp_gui.hub.reports.handouts import MailList
from acsp_gui.hub.reports.long_waits import long_waits, long_waits_report
from acsp_gui.hub.reports.plans import (
    OCCASIONAL_REPORTS,
    PLAN_REPORTS,
    bookings_report,
    freighters_report,
    loads_report,
    unused_references_report,
)
from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.hub.reports.summary import summary_lines, summary_notes
from acsp_gui.hub.tables.columns import PLAN
from acsp_gui.hub.tables.dataset import Dataset, days_of
from acsp_gui.hub.tables.history import History
from acsp_gui.hub.tables.references import reference_records, references_of
from acsp_gui.language import tr

_MOST_POINTS = 300
_DAYS_IN_PORTRAIT = 3


def save_days(path: Path, days: PlannedDays, read: Iterable[FileState], records: Records, day: str = "") -> None:
    """For a caller with no window. `read` are its input files as they were when it read them."""
    check_edits_were_read(path, read)
    write_days(path, explain_days(days.checked, days.plans), records, day)


def write_days(path: Path, days: ExplainedDays, records: Records | None = None, day: str = "") -> None:
    """A draft is kept out of sight, so that it is neither lost nor acted on. The workbook will open on `day`.

    The closed days' records go first, so that the workbook never names one that was not written.
    """
    workbook, dataset, shown = new_workbook(), days.checked.dataset, [plan for plan, _ in days.shown]
    history, records, folder = dataset.history, records or Records(), records_folder(path)
    if shown:
        explained = [plan for _, plan in days.shown]
        _add_summary(workbook, explained, summary_notes(explained[0].features, [plan.day for plan in days.drafts]))
        _add_plan_reports(workbook, dataset, explained)
        _add_convergence(workbook, shown)
    if (pacing := Pacing.latest(days.checked, days.plans)).standings:
        add_report(workbook, pacing.report(), list(filter(None, [pacing.warning(), *pacing.notes()])))
    reports = [unused_references_report(dataset, shown), history_report(history, record_name)]
    # Once an open day has taken the waiting mail, it stands in Demand.
    for report in reports if days.checked.days else (*reports, waiting_report(history)):
        if report.rows:
            add_report(workbook, report)
    plans = [plan_record(plan, with_loads=False) for plan in shown]
    plans += [plan_record(plan, with_loads=True) for plan in days.drafts]
    stamp = replace(_stamp(workbook, dataset, plans, day), plan_sheet=str(PLAN.name) if shown else None)
    _write_records(path, history, records)
    save_workbook(workbook, replace(stamp, records_folder=folder.name), path, records.known)
    records.saved_in(folder, history.keys)
    set_aside(folder, history)


def write_record(path: Path, record: DayRecord, *, as_copy: bool = False) -> None:
    """A copy is an ordinary workbook of that day, which may be replaced."""
    workbook, explained = new_workbook(), record.explained()
    plan = DayPlan(record.label, record.flown, record.fingerprint)
    _add_summary(workbook, [explained], [closed_text(record)])
    _add_plan_reports(workbook, record.dataset, [explained])
    for report in (corrections_report(record), unused_references_report(record.dataset, [plan])):
        if report.rows:
            add_report(workbook, report)
    stamp = _stamp(workbook, record.dataset, [plan_record(plan, with_loads=False)])
    save_workbook(workbook, replace(stamp, plan_sheet=str(PLAN.name), record="" if as_copy else pack(record)), path)


def write_snapshot(path: Path, dataset: Dataset, day_plans: Sequence[DayPlan], day: str = "") -> None:
    """The same contents without the reports or the records, for the autosave."""
    workbook = new_workbook()
    plans = [plan_record(plan, with_loads=True) for plan in day_plans]
    save_workbook(workbook, _stamp(workbook, dataset, plans, day), path)


def write_report(path: Path, report: Report, notes: Sequence[str] = ()) -> None:
    workbook = new_workbook()
    add_report(workbook, report, notes)
    save_workbook(workbook, Stamp(), path)


def write_booking_list(path: Path, mail: MailList) -> None:
    """It goes to one airline or gateway, so nothing of the plan or the data is in it, hidden or not.

    Each row has its day, so that it still makes sense when pasted into the recipient's own sheet.
    """
    write_report(path, Report.of_days([(mail.day, mail.report)]), [mail.title, mail.summary])


def _stamp(workbook: Workbook, dataset: Dataset, plans: Sequence[dict[str, Any]], day: str = "") -> Stamp:
    """Adds the input sheets, which it names."""
    inputs = add_inputs(workbook, dataset)
    return Stamp(inputs, plans=plans, references=reference_records(dataset), day=day, history=dataset.history)


def _write_records(path: Path, history: History, records: Records) -> None:
    """Those that the workbook's folder lacks. One that is missing everywhere stays missing."""
    folder = records_folder(path)
    there = record_files(folder)
    lacking = [day for day in history.closed if day.key not in there]
    elsewhere = records.files() if lacking else {}
    if not (found := [day for day in lacking if day.key in records.unsaved or day.key in elsewhere]):
        return
    check_target(path)
    check_history_was_read(path, records.known)
    try:
        folder.mkdir(exist_ok=True)
        for day in found:
            if record := records.unsaved.get(day.key):
                write_record(folder / record_name(day), record)
            else:
                write_atomically(folder / record_name(day), with_retries(elsewhere[day.key].read_bytes))
    except SaveError:
        raise
    except OSError as error:
        raise save_error(error, folder) from error


def _add_plan_reports(workbook: Workbook, dataset: Dataset, days: Sequence[Explained]) -> None:
    def loads_with_references(plan: Explained) -> Report:
        return loads_report(plan, references_of(dataset, plan.problem.day))

    def waits(plan: Explained) -> Report:
        return long_waits_report(long_waits(dataset, plan.problem, plan.result))

    dates, uses = days_of(dataset), days[0].features
    has_carriers: dict[object, bool] = {freighters_report: uses.freighters, bookings_report: uses.flights}
    for kind in (*PLAN_REPORTS, *OCCASIONAL_REPORTS, waits):
        make = loads_with_references if kind is loads_report else kind
        report = Report.of_days([(dates[plan.problem.day] or plan.problem.day, make(plan)) for plan in days])
        if report.rows or (kind in PLAN_REPORTS and has_carriers.get(kind, True)):
            add_report(workbook, report)


def _add_summary(workbook: Workbook, days: Sequence[Explained], notes: Sequence[str]) -> None:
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
    add_notes(sheet, notes)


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
