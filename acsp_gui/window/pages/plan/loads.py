"""The Loads tab: its table, with a search and grouping by carrier."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShortcut
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from acsp_gui.hub.reports.explained import Explained
from acsp_gui.hub.reports.load_list import list_loads
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.widgets.controls import configured, label
from acsp_gui.window.widgets.layouts import column, row
from acsp_gui.window.widgets.report_model import RowLooks
from acsp_gui.window.widgets.report_view import ReportView
from solver import Problem


class LoadsTab(QWidget):
    def __init__(self, view: ReportView) -> None:
        super().__init__()
        self._view = view
        self._shown: tuple[Explained, Problem] | None = None
        self.search = configured(
            QLineEdit(placeholderText=tr("Find a route, carrier or class (Ctrl+F)"), clearButtonEnabled=True),
            accessibleName=tr("Find loads"),
            minimumWidth=270,
            maximumWidth=320,
        )
        self.grouped, self.count = QCheckBox(tr("Group by carrier")), label(quiet=True)
        tools = row(self.search, self.grouped, None, self.count)
        tools.setContentsMargins(4, 4, 6, 0)
        self.setLayout(column(tools, view, grow=1))
        self.search.textChanged.connect(self._list)
        self.search.returnPressed.connect(self._go_to_first)
        self.grouped.toggled.connect(self._regroup)
        QShortcut(Qt.Key.Key_Escape, self, self.search.clear, context=Qt.ShortcutContext.WidgetWithChildrenShortcut)

    def show_plan(self, plan: Explained, today: Problem) -> None:
        self._shown = plan, today
        self._list()

    def _regroup(self, grouped: bool) -> None:
        # Sorting would part the loads from their totals.
        self._view.sortByColumn(-1, Qt.SortOrder.AscendingOrder)
        self._view.setSortingEnabled(not grouped)
        self._list()

    def _go_to_first(self) -> None:
        self._view.selectRow(0)
        self._view.setFocus()

    def _list(self) -> None:
        if self._shown is None:
            return
        listed = list_loads(*self._shown, self.search.text(), grouped=self.grouped.isChecked())
        self._view.show_report(listed.report, RowLooks(listed.totals, listed.gone))
        self.count.setText(
            tr(
                "Loads: {count} of {total}, {tonnes} t",
                count=len(listed.loads),
                total=len(self._shown[0].result.plan.loads),
                tonnes=tonnes_text(sum(load.kg for load in listed.loads)),
            )
        )
