"""The curves of the day's searches, and the list of its plans, where the one to export is chosen."""

from collections.abc import Sequence

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QAbstractItemView, QWidget

from acsp_gui.hub.days.live_run import LiveRun
from acsp_gui.hub.reports.plan_notes import plans_report
from acsp_gui.language import tr
from acsp_gui.window.charts.curves import RunCurves
from acsp_gui.window.document.document import Document
from acsp_gui.window.widgets.layouts import column
from acsp_gui.window.widgets.tables import ReportView
from solver import Progress
from solver.model.result import PAPER_METHODS

_MOST_ROWS_IN_VIEW = 4
"""The paper's three methods and the proven plan."""


class SearchPane(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.curves, self.plans = RunCurves(), PlansView(document)
        self.setLayout(column(self.curves, self.plans, spacing=0, grow=0))

    def draw(self, live: LiveRun | None) -> None:
        """The run that is going on, even for another day. Otherwise the day's last, or the chosen plan's."""
        document = self._document
        if live is not None:
            if points := live.points[:]:
                self._draw(live.day, live.method, points, live.fingerprint)
            else:
                self.curves.show_nothing(tr("Looking for a first plan…"))
            return
        run = document.plans.passed_over(document.day) or document.chosen()
        while run is not None and not run.result.history:  # It was edited by hand.
            run = run.earlier
        if run is None:
            self.curves.show_nothing(tr("Press Solve to watch the search."))
        else:
            self._draw(run.plan.day, run.result.method, run.result.history, run.plan.fingerprint)

    def _draw(self, day: str, method: str, points: Sequence[Progress], fingerprint: str) -> None:
        other_day = "" if day == self._document.day else day
        if method not in PAPER_METHODS:
            self.curves.show_search(points, other_day)
            return
        # Only runs on the same data can share a chart.
        plans = [one.result for one in self._document.plans.plans_of(day) if one.plan.fingerprint == fingerprint]
        flocks = {one.method: one.history for one in plans if one.method in PAPER_METHODS and one.history}
        proven = next((one.total_cost for one in plans if one.status == "optimal"), None)
        level = None if proven is None else (tr("Proven optimum"), proven)
        self.curves.show_flocks(flocks | {method: points}, level, other_day)


class PlansView(ReportView):
    def __init__(self, document: Document) -> None:
        super().__init__(sortable=False)
        self._document, self._refreshing = document, False
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.selectionModel().selectionChanged.connect(self._choose)
        self.horizontalScrollBar().rangeChanged.connect(self._fit_height)

    def list_plans(self) -> None:
        document = self._document
        of_day, chosen = document.plans.plans_of(document.day), document.chosen()
        self._refreshing = True
        self.show_report(plans_report(document.plans, document.day))
        if chosen is not None:
            self.selectRow(of_day.index(chosen))
        self._refreshing = False
        self._fit_height()
        self.setVisible(bool(of_day))

    def _fit_height(self) -> None:
        """In a narrow pane it scrolls sideways, and the scroll bar must not cover a row."""
        rows, bar = min(len(self.report.rows), _MOST_ROWS_IN_VIEW), self.horizontalScrollBar()
        self.setFixedHeight(self.height_for(rows) + (bar.sizeHint().height() if bar.maximum() else 0))

    def _choose(self) -> None:
        if not self._refreshing and (row := self.current_row()) is not None:
            listed = self._document.plans.plans_of(self._document.day)[row]
            # Not from inside the view's own signal, as choosing resets its model.
            QTimer.singleShot(0, self, lambda: self._document.choose(listed))
