"""Hands the chosen plan out: its dispatch sheet, the airlines' and gateways' lists, and the references on them."""

from collections import Counter
from collections.abc import Callable, Sequence
from html import escape
from pathlib import Path

from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from acsp_gui.files.exporting.analyses import write_timetable
from acsp_gui.files.exporting.plans import write_booking_list
from acsp_gui.files.exporting.saving import save_bytes
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.reports.handouts import DispatchedCarrier, MailList, booking_lists, dispatch_report, gateway_lists
from acsp_gui.hub.reports.schedules import Timetable, filed_timetable
from acsp_gui.hub.tables.columns import PlanRow, TransferRow
from acsp_gui.hub.tables.references import Booking, Record, References, references_of, with_records
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.document.saving import Saving
from acsp_gui.window.printing.recipients import RecipientsForm
from acsp_gui.window.printing.typesetting import Handout, HtmlBlock, handout_pdf, print_handout, report_html, table_html
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.controls import label
from acsp_gui.window.widgets.entry_table import EntryTable
from acsp_gui.window.widgets.form import OkDialog
from acsp_gui.window.widgets.layouts import column
from solver import Plan

_WIDTHS = 30, 22, 13, 22, 13
_WEIGHT_COLUMN = 2


class Printing:
    def __init__(self, window: QWidget, document: Document, saving: Saving) -> None:
        self._window, self._document, self._jobs, self._saving = window, document, document.jobs, saving

    def print_dispatch(self, listed: ListedPlan) -> None:
        self._print(self._dispatch_sheet(listed))

    def save_pdf(self, listed: ListedPlan) -> None:
        self._save_pdf(self._dispatch_sheet(listed))

    def print_timetable(self, timetable: Timetable) -> None:
        self._print(timetable_sheet(timetable))

    def save_timetable_pdf(self, timetable: Timetable) -> None:
        self._save_pdf(timetable_sheet(timetable))

    def export_timetable(self, timetable: Timetable) -> None:
        self._saving.ask_and_write(timetable.title, ".xlsx", lambda path: write_timetable(path, timetable))

    def with_filed_timetable(self, hand_out: Callable[[Timetable], None]) -> None:
        if self._document.checked.buildable:
            hand_out(filed_timetable(self._document.dataset))
        else:
            prompts.warn(self._window, tr("The data has errors. Mend those listed on the Data page first."))

    def _print(self, sheet: Handout) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        if QPrintDialog(printer, self._window).exec():
            self._jobs.start(lambda job: print_handout(sheet, printer), any_document=True)

    def _save_pdf(self, sheet: Handout) -> None:
        self._saving.ask_and_write(sheet.title, ".pdf", lambda path: save_bytes(path, handout_pdf(sheet)))

    def save_booking_lists(self, listed: ListedPlan) -> None:
        lists = booking_lists(listed.explained, self._references(listed), listed.number)
        if not lists:
            prompts.warn(self._window, tr("This plan books no flight, truck or train."))
            return
        words = tr("Each airline gets a file with only its own flights, and no prices.")
        form = RecipientsForm(self._window, self._saving, self._jobs, tr("Booking lists"), words)
        form.offer(tr("Airline"), lists, write_list, pdf=True)

    def save_gateway_lists(self, listed: ListedPlan) -> None:
        words = tr("Each gateway gets a file with what it is to send on and when that reaches it, and no prices.")
        form = RecipientsForm(self._window, self._saving, self._jobs, tr("Gateway lists"), words)
        lists = gateway_lists(listed.explained, self._references(listed), listed.number)
        form.offer(str(TransferRow.gateway.name), lists, write_list, pdf=True)

    def edit_references(self) -> None:
        document = self._document
        if (listed := document.chosen()) is None:
            return
        dialog = ReferencesDialog(self._window, listed.plan.day, listed.result.plan, self._references(listed))

        def keep() -> None:
            name, changes = tr("Edit references"), dialog.changes()
            if changes and (record := listed.record):
                document.correct(name, record, record.with_dataset(with_records(record.dataset, changes)))
            elif changes:
                document.change_data(name, with_records(document.dataset, changes))

        dialog.accepted.connect(keep)
        dialog.open()

    def _references(self, listed: ListedPlan) -> References:
        return listed.record.references if listed.record else references_of(self._document.dataset, listed.plan.day)

    def _dispatch_sheet(self, listed: ListedPlan) -> Handout:
        return dispatch_sheet(listed.explained, self._references(listed), listed.number)


def dispatch_sheet(plan: Explained, references: References, number: int) -> Handout:
    sheet = dispatch_report(plan, references, number)
    heading = table_html(_row_html(sheet.headings, bold=True))
    blocks = [_paragraph(sheet.summary)]
    blocks += [HtmlBlock(_carrier_html(carrier), heading) for carrier in sheet.carriers]
    blocks += [HtmlBlock(report_html(report)) for report in sheet.staying]
    return Handout(sheet.title, blocks)


def timetable_sheet(timetable: Timetable) -> Handout:
    blocks = [*map(_paragraph, timetable.notes), HtmlBlock(report_html(timetable.flights, named=False))]
    return Handout(timetable.title, blocks + ([HtmlBlock(report_html(timetable.costs))] if timetable.costs else []))


def write_list(path: Path, mail: MailList) -> None:
    if path.suffix.lower() == ".pdf":
        blocks = _paragraph(mail.summary), HtmlBlock(report_html(mail.report, named=False))
        save_bytes(path, handout_pdf(Handout(mail.title, blocks)))
    else:
        write_booking_list(path, mail)


def _paragraph(text: str) -> HtmlBlock:
    return HtmlBlock(f"<p>{escape(text)}<br></p>")


def _carrier_html(carrier: DispatchedCarrier) -> str:
    title = " · ".join([*(f"<b>{escape(part)}</b>" for part in carrier.lead), *map(escape, carrier.facts)])
    rows = (_row_html(line[:-1], bold=line.is_total) for line in carrier.lines)
    return table_html(f"<tr><td colspan={len(_WIDTHS)} bgcolor=#e6e6e6>{title}</td></tr>{''.join(rows)}")


def _row_html(texts: Sequence[str], *, bold: bool) -> str:
    tag = "th" if bold else "td"
    cells = (
        f"<{tag} width={width}% align={'right' if at == _WEIGHT_COLUMN else 'left'}>{escape(text)}</{tag}>"
        for at, (text, width) in enumerate(zip(texts, _WIDTHS, strict=True))
    )
    return f"<tr>{''.join(cells)}</tr>"


class ReferencesDialog(OkDialog):
    """A day's waybill numbers are typed down one column."""

    def __init__(self, parent: QWidget, day: str, plan: Plan, references: References) -> None:
        super().__init__(parent, tr("References for {day}", day=day))
        self.resize(680, 520)
        weights: Counter[Booking] = Counter()
        for load in plan.loads:
            weights[load.carrier, load.unloaded_at] += load.kg
        self._day, self._references = day, references
        self._bookings = [*sorted(weights), *references.apart_from(weights)]
        titles = str(PlanRow.carrier.name), tr("Destination"), tr("Weight (kg)"), str(PlanRow.reference.name)
        self.table = EntryTable(titles, numbers=(2,))
        shown = {booking: f"{kg:,}" for booking, kg in weights.items()}
        self.table.fill([(*one, shown.get(one, tr("Not in this plan")), references.of(*one)) for one in self._bookings])
        words = tr("Type each booking's waybill number. It is kept even if a re-plan drops the booking.")
        self.setLayout(column(label(words, wrap=True), self.table, self.buttons, margin=14))
        self.table.setFocus()

    def changes(self) -> list[Record]:
        self.table.end_typing()
        typed = zip(self._bookings, map(text_of, self.table.entries()), strict=True)
        return [(self._day, *booking, text) for booking, text in typed if text != self._references.of(*booking)]
