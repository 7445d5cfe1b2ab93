"""A study's tables and charts, on tabs."""

import numpy as np
from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QCheckBox, QComboBox, QTabWidget

from acsp_gui.hub.reports import studies
from acsp_gui.hub.reports.report import Report
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import Chart, series_fill
from acsp_gui.window.charts.curves import StudyCurves
from acsp_gui.window.widgets.controls import configured
from acsp_gui.window.widgets.layouts import column, holding, row
from acsp_gui.window.widgets.report_view import ReportView
from solver.study.results import Run, Study


class _LowestCosts(Chart):
    """A group of bars for each day, from a report whose first column names the day."""

    def __init__(self) -> None:
        super().__init__(tr("Lowest cost (CNY)"))
        self.plot.showGrid(x=False, y=True, alpha=0.2)
        self._report = Report("", (), ())

    def show_report(self, report: Report) -> None:
        self._report = report
        self.plot.clear()
        names = [title for title, _ in report.columns[1:]]
        costs = np.nan_to_num(np.array([line[1:] for line in report.rows], dtype=float))
        width = 0.8 / len(names)
        for number, heights in enumerate(costs.T):
            x = np.arange(len(heights)) - 0.4 + width * (number + 0.5)
            self.add_bars(series_fill(number), x=x, height=heights, width=0.9 * width)
        self.plot.getAxis("bottom").setTicks([[(place, str(line[0])) for place, line in enumerate(report.rows)]])
        self.plot.setRange(xRange=(-0.5, len(costs) - 0.5), yRange=(0, 1.05 * costs.max() or 1), padding=0)
        self.set_legend([(name, series_fill(number)) for number, name in enumerate(names)])

    def describe(self, point: QPointF) -> str:
        if not 0 <= round(point.x()) < len(self._report.rows):
            return ""
        entries = zip(self._report.columns, self._report.rows[round(point.x())], strict=True)
        return "\n".join(f"{title}: {form.show(entry)}" for (title, form), entry in entries)


class StudyResults(QTabWidget):
    def __init__(self) -> None:
        super().__init__()
        self._study: Study | None = None
        self.results, self.best_plans, self.runs, self.sizes = (ReportView() for _ in range(4))
        self.lowest, self.curves = _LowestCosts(), StudyCurves(tr("Convergence"))
        self.day, self.by_evaluations = (
            configured(QComboBox(minimumContentsLength=10), accessibleName=tr("Day")),
            QCheckBox(tr("By evaluations")),
        )
        self.addTab(self.results, tr("Results"))
        self.addTab(self.best_plans, tr("Best plans"))
        self.addTab(self.lowest, tr("Lowest cost"))
        self.addTab(
            holding(column(row(self.day, self.by_evaluations, None), self.curves, margin=4, grow=1)), tr("Convergence")
        )
        self.addTab(self.runs, tr("Runs"))
        self.addTab(self.sizes, tr("Problem sizes"))
        self.day.activated.connect(self._draw_curves)
        self.by_evaluations.toggled.connect(self._draw_curves)

    @property
    def chart(self) -> Chart | None:
        """The one in view."""
        return next((chart for chart in (self.lowest, self.curves) if chart.isVisible()), None)

    @property
    def selected_run(self) -> Run | None:
        """A row of statistics stands for its best run."""
        view, study = self.currentWidget(), self._study
        if (
            study is None
            or view is self.sizes
            or not isinstance(view, ReportView)
            or (place := view.current_row()) is None
        ):
            return None
        if view is self.runs:
            return study.runs[place]
        return next(one.best_run for one in study.summaries if (one.day, one.entrant) == view.report.rows[place][:2])

    def show_study(self, study: Study) -> None:
        if study is self._study:
            return
        self._study = study
        self.results.show_report(studies.results_report(study))
        self.best_plans.show_report(studies.best_plans_report(study))
        self.runs.show_report(studies.runs_report(study))
        self.sizes.show_report(studies.problems_report(study))
        self.lowest.show_report(studies.lowest_costs_report(study))
        day = self.day.currentText()
        self.day.clear()
        self.day.addItems([problem.day for problem in study.problems])
        self.day.setCurrentText(day)
        self._draw_curves()

    def _draw_curves(self) -> None:
        if (study := self._study) is not None:
            day = self.day.currentText()
            curves = [(entrant.name, curve) for entrant in study.entrants if (curve := study.curve(day, entrant.name))]
            optimum = study.optimum(day)
            self.curves.show_curves(
                curves, optimum.total_cost if optimum else None, by_evaluations=self.by_evaluations.isChecked()
            )
