"""All the days at a glance."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from acsp_gui.hub.reports.all_days import AllDays
from acsp_gui.hub.reports.summary import cost_parts
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import account_fills
from acsp_gui.window.charts.rows import BarsChart
from acsp_gui.window.document.document import Document
from acsp_gui.window.widgets.controls import label
from acsp_gui.window.widgets.layouts import column, splitter
from acsp_gui.window.widgets.tables import ReportView


class OverviewPage(QWidget):
    day_opened = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.table, self.chart, self.totals = ReportView(), BarsChart(tr("Cost (CNY)")), label(bold=True, wrap=True)
        parts = splitter("overview", Qt.Orientation.Vertical, (self.table, 50), (self.chart, 50))
        hint = label(tr("Double-click a day to see its plan."), quiet=True)
        self.setLayout(column(self.totals, parts, hint, margin=8, grow=1))
        self.table.activated.connect(self._open_day)
        self.chart.row_picked.connect(self._select_day)
        document.plans_changed.connect(self._refresh)
        document.checked_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        days = AllDays(self._document.plans)
        self.table.show_report(days.report())
        self.totals.setText(days.totals_text())
        parts = cost_parts(list(days.current.values()))
        fills = account_fills(part.account for part in parts)
        tips = ["\n".join(f"{part.title}: {part.costs[at]:,.0f}" for part in parts) for at in range(len(days.current))]
        self.chart.show_bars(list(days.current), [(title, fills[one], costs) for one, title, costs in parts], tips)

    def _select_day(self, day: str) -> None:
        self.table.select_where(tr("Day"), day)

    def _open_day(self) -> None:
        self.day_opened.emit(str(self.table.current_entry(tr("Day"))))
