"""All the days at a glance, closed or open: by day, route, class or airline, and the airlines' statements."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from acsp_gui.files.exporting.statements import write_statement
from acsp_gui.hub.reports.all_days import AllDays, month_of
from acsp_gui.hub.reports.contracts import Pacing
from acsp_gui.hub.reports.runs import PRICE_OF_BEING_BEHIND
from acsp_gui.hub.reports.spending import (
    DaySpending,
    Group,
    Grouping,
    groupings,
    groups_of,
    groups_report,
    spending_by_day,
)
from acsp_gui.hub.reports.statements import Statement, missing_text, statements
from acsp_gui.hub.reports.summary import cost_parts
from acsp_gui.hub.tables.columns import CONTRACTS, ContractRow
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import account_fills, series_fill
from acsp_gui.window.charts.report_charts import draw_pacing
from acsp_gui.window.charts.rows import BarsChart
from acsp_gui.window.context import AppContext
from acsp_gui.window.foundation.jobs import Activity, Job
from acsp_gui.window.printing.recipients import RecipientsForm
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.bars import Banner
from acsp_gui.window.widgets.controls import button, label
from acsp_gui.window.widgets.form import Picker
from acsp_gui.window.widgets.layouts import column, holding, row, splitter
from acsp_gui.window.widgets.tables import ReportView, RowLooks
from solver.model.plan import CONTRACTS as BEHIND

_Spending = Mapping[str, DaySpending | None]


class OverviewPage(QWidget):
    day_opened = Signal(str)

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self._document, self._saving, self._jobs = context.document, context.saving, context.jobs
        self._kept: dict[str, DaySpending] = {}
        self._day = ""
        """The day that was in view when the period was last settled. Empty for a document that is new to the page."""
        self._shown: tuple[str, Grouping | None] | None = None
        self._grouping, self._stating = Activity(self._jobs, self), Activity(self._jobs, self)
        self.period, self.by = Picker(tr("Period"), 8), Picker(tr("By"), 8)
        self._period_part = holding(row(label(tr("Period")), self.period, margin=(0, 0, 12, 0)))
        self.export, self.progress = button(tr("Airline statements…"), self._read_statements), label(quiet=True)
        self.table, self.chart, self.totals = ReportView(), BarsChart(tr("Cost (CNY)")), label(bold=True, wrap=True)
        self.missing, self.hint = Banner(), label(quiet=True, wrap=True)
        controls = row(self._period_part, label(tr("By")), self.by, self.progress, None, self.export)
        self.progress_chart, self._charts = BarsChart(tr("Tonnes")), QStackedWidget()
        for chart in (self.chart, self.progress_chart):
            self._charts.addWidget(chart)
            chart.row_picked.connect(self._select_row)
        parts = splitter("overview", Qt.Orientation.Vertical, (self.table, 50), (self._charts, 50))
        self.setLayout(column(controls, self.totals, self.missing, parts, self.hint, margin=8, grow=3))
        self._offer_choices()

        self.table.activated.connect(self._open_day)
        document = self._document
        document.opened.connect(self._forget)
        for signal in (document.plans_changed, document.checked_changed, document.day_changed):
            signal.connect(self._refresh)
        for picker in (self.period, self.by):
            picker.currentIndexChanged.connect(self._refresh)
        for activity in (self._grouping, self._stating):
            activity.changed.connect(self._show_progress)
            activity.progressed.connect(self._show_progress)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _forget(self) -> None:
        self._kept, self._day, self._shown = {}, "", None
        with QSignalBlocker(self.by):
            self.by.setCurrentIndex(0)

    def _offer_choices(self) -> None:
        """A month follows the day in view. All days, once picked, stays."""
        document, period = self._document, self.period.value
        months = sorted({month_of(document.checked, day) for day in document.plans.carry.calendar} - {""})
        months *= len(months) > 1
        keeps_all = period == "" and self._day and self.period.count() > 1
        if not keeps_all and (document.day != self._day or period not in months):
            period = month_of(document.checked, document.day)
        self._day = document.day
        _offer(self.period, {"": tr("All days"), **{month: month for month in months}}, period if months else "")
        offered = groupings(document.plans, document.day)
        titles: dict[Grouping | str | None, str] = {None: tr("Day"), **{by: by.title for by in offered}}
        if document.checked.dataset.rows(CONTRACTS):
            titles[CONTRACTS.key] = str(ContractRow.contract.name)
        _offer(self.by, titles, self.by.value)
        self._period_part.setVisible(bool(months))
        self.export.setVisible(Grouping.AIRLINE in offered)

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        self._offer_choices()
        month, by = self.period.value, self.by.value
        days = AllDays(self._document.plans, month)
        self.totals.setText(days.totals_text())
        self._charts.setCurrentWidget(self.progress_chart if by == CONTRACTS.key else self.chart)
        if by == CONTRACTS.key:
            self._show_contracts(days.contracts)
            return
        if by is None:
            self._grouping.drop()
            self._show_days(days)
        else:
            if self._shown != (month, by):
                self._show_groups(by, ([], ""))
            self._read(
                self._grouping,
                days,
                lambda spending: (groups_of(filter(None, spending.values()), by), missing_text(spending)),
                partial(self._show_groups, by),
            )
        self._shown = month, by
        hints = [tr("Transport is money spent, with no late or hold costs.")] * bool(by and days.priced)
        hints += [tr("Double-click a day to see its plan.")] * (by is None)
        hints += [str(PRICE_OF_BEING_BEHIND)] * any(costs.get(BEHIND) for costs in days.costs)
        if by or days.priced or days.closed:
            hints.append(
                tr(
                    "Share on time is the part of the weight carried that is timetabled to arrive by its deadline. "
                    "Mail with no deadline or no arrival time counts as on time. Mail left at the hub is not counted."
                )
            )
        self.hint.setText(" ".join(hints))

    def _read(
        self, activity: Activity, days: AllDays, make: Callable[[_Spending], Any], show: Callable[[Any], None]
    ) -> None:
        read, kept = self._document.records.read, self._kept

        def work(job: Job) -> Any:
            spending: dict[str, DaySpending | None] = {}
            for day, spent in spending_by_day(days, read, kept):
                if job.is_stopped():
                    return None
                spending[day] = spent
                job.note_progress(len(spending), len(days.figures))
            return make(spending)

        activity.run(work, show)

    def _show_progress(self) -> None:
        done, total = (self._stating if self._stating.running else self._grouping).progress
        self.progress.setText(tr("Adding up the days: {done} of {total}…", done=done, total=total) if done else "")
        self.export.setEnabled(not self._stating.running)

    def _show_days(self, days: AllDays) -> None:
        self.missing.hide()
        self.table.show_report(days.report())
        parts = cost_parts(days.costs, days.carrier_accounts, priced=days.priced)
        fills = account_fills(part.account for part in parts)
        tips = ["\n".join(f"{part.title}: {part.costs[at]:,.0f}" for part in parts) for at in range(len(days.costs))]
        self.chart.show_bars(list(days.figures), [(title, fills[one], costs) for one, title, costs in parts], tips)

    def _show_contracts(self, pacing: Pacing) -> None:
        self._grouping.drop()
        self._shown = None
        self.missing.hide()
        self.table.show_report(pacing.report())
        self.hint.setText(" ".join(pacing.notes()) if pacing.standings else "")
        draw_pacing(self.progress_chart, pacing)

    def _show_groups(self, by: Grouping, found: tuple[list[Group], str]) -> None:
        groups, missing = found
        self.missing.announce("warning", missing + " " + tr("The totals above still count them."))
        self.missing.setVisible(bool(missing))
        self.table.show_report(groups_report(groups, by), RowLooks(frozenset([len(groups)] if groups else [])))
        bars = tr("Transport"), series_fill(0), [group.cost for group in groups]
        self.chart.show_bars([one.name for one in groups], [bars], [f"{one.name}: {one.cost:,.0f}" for one in groups])

    def _select_row(self, name: str) -> None:
        self.table.select_where(self.table.report.columns[0][0], name)

    def _open_day(self) -> None:
        if self.by.value is None:
            self.day_opened.emit(str(self.table.current_entry(tr("Day"))))

    def _read_statements(self) -> None:
        def begin() -> None:
            days = AllDays(self._document.plans, self.period.value)
            self._read(self._stating, days, lambda spent: (statements(days, spent), missing_text(spent)), self._ask)

        self._document.when_checked(begin)

    def _ask(self, found: tuple[list[Statement], str]) -> None:
        made, missing = found
        if not made:
            prompts.warn(self, missing or tr("No flight, truck or train is booked on these days."))
            return
        words = tr("Each airline gets a file with only its own flights. Days that are not closed are on a sheet apart.")
        form = RecipientsForm(self, self._saving, self._jobs, tr("Airline statements"), f"{words}\n{missing}".strip())
        form.offer(tr("Airline"), made, write_statement)


def _offer(picker: Picker, options: Mapping[Any, str], preferred: Any) -> None:
    """A list that is open stays undisturbed, unless it has changed."""
    if picker.value != preferred or list(map(picker.itemText, range(picker.count()))) != list(options.values()):
        with QSignalBlocker(picker):
            picker.offer(options, preferred)
