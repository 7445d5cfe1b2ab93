"""A curve: one change varied across a range."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDoubleSpinBox, QWidget

from acsp_gui.files.exporting.analyses import write_curve
from acsp_gui.hub.reports.scenarios import curve_notes, curve_report, misfit_caption
from acsp_gui.hub.tables.columns.scenarios import Lever
from acsp_gui.hub.what_if.comparing import Curve, curve_amounts, run_curve
from acsp_gui.hub.what_if.scenario import Change, fault_of
from acsp_gui.language import tr
from acsp_gui.window.charts.report_charts import LinesChart
from acsp_gui.window.context import AppContext
from acsp_gui.window.dialogs.scenario_editor import TRIP_LEVERS, ChangePicker
from acsp_gui.window.pages.what_if.tab import WhatIfTab, fields, whole_number
from acsp_gui.window.running.analyses import Watch
from acsp_gui.window.widgets.controls import configured, label
from acsp_gui.window.widgets.layouts import column, holding, row, splitter
from acsp_gui.window.widgets.report_view import ReportView

_USUAL_RANGES = {Lever.MAIL: (1, 3), Lever.AIRCRAFT: (-1, 3)}
_COST_COLUMNS, _SERVICE_COLUMNS = (1, 2), (3, 4, 5)


class CurveTab(WhatIfTab[Curve]):
    key = "curve"

    def __init__(self, context: AppContext, page: QWidget) -> None:
        super().__init__(context, page, lambda found: found.points, write_curve, curve_notes)
        self.title, self.run_caption = tr("Curve"), tr("Draw the curve")
        self.purpose = tr(
            "How many freighters do we need, and how much mail can we take? Vary one thing across a range, and see "
            "the cost, the service, and where mail first fails to fit."
        )
        levers = [lever for lever in Lever if lever not in TRIP_LEVERS]
        self.picker = picker = ChangePicker(self, self._document.dataset, levers, Change(Lever.MAIL))
        self.first, self.last = (configured(QDoubleSpinBox(), alignment=Qt.AlignmentFlag.AlignRight) for _ in range(2))
        self.points, self._unit = whole_number(9, 2, 50), label(quiet=True, wrap=True)
        chosen = fields(
            (tr("What changes"), picker.lever),
            (tr("Applies to"), picker.target),
            (tr("Class"), picker.mail_class),
            (tr("Range from"), self.first),
            (tr("Range to"), self.last),
            (tr("Points"), self.points),
        )
        self.setup = holding(column(chosen, self._unit, None))
        self.cost = LinesChart(tr("Cost (CNY)"), tr("Nothing to draw: every figure is 0."))
        none_waits = tr("No mail is late, held or stranded in any of them.")
        self.service = LinesChart(tr("Mail that is late or waits (t)"), none_waits)
        self.table = ReportView()
        charts = row(self.cost, self.service)
        self.results = splitter("curve", Qt.Orientation.Vertical, (charts, 58), (self.table, 42))
        picker.lever_changed.connect(self._fit_range)
        self._document.checked_changed.connect(self._offer_targets)
        self._fit_range()

    def objection(self) -> str:
        if self.first.value() >= self.last.value():
            return tr("The range must end higher than it starts.")
        ends = (fault_of(self._document.dataset, self.picker.change(box.value())) for box in (self.first, self.last))
        return next((str(fault) for fault in ends if fault), "")

    def work(self, days: Sequence[str]) -> Callable[[Watch], Curve]:
        checked, limit, change = self._document.checked, self.time_limit, self.picker.change(1)
        amounts = curve_amounts(change.lever, self.first.value(), self.last.value(), self.points.value())

        def trace(watch: Watch) -> Curve:
            found = run_curve(checked, change, amounts, days, time_limit=limit, **watch)
            _ = curve_report(found)  # Worked out here, and not on the window's thread.
            return found

        return trace

    def show(self, found: Curve) -> None:
        self.table.show_report(report := curve_report(found))
        misfit = (first.x, misfit_caption(found)) if (first := found.first_misfit) else None
        self.cost.show_lines(report, _COST_COLUMNS, misfit)
        self.service.show_lines(report, _SERVICE_COLUMNS, misfit)

    def _offer_targets(self) -> None:
        self.picker.set_dataset(self._document.dataset)

    def _fit_range(self) -> None:
        lever = self.picker.lever.value
        counted = lever is Lever.AIRCRAFT
        for box, usual in zip((self.first, self.last), _USUAL_RANGES.get(lever, (0.5, 1.5)), strict=True):
            box.setDecimals(0 if counted else 2)
            box.setRange(-100 if counted else 0, 100)
            box.setSingleStep(1 if counted else 0.1)
            box.setSuffix("" if counted else " ×")
            box.setValue(usual)
        self._unit.setText(
            tr("Aircraft added to today's fleet. −1 is one fewer.")
            if counted
            else tr("Times what the data has now. 1.2 is 20% more.")
        )
