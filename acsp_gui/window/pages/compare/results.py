"""A study's tables and charts, on tabs."""

from PySide6.QtWidgets import QCheckBox, QComboBox, QTabWidget

from acsp_gui.hub.reports import studies
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import Chart
from acsp_gui.window.charts.curves import StudyCurves
from acsp_gui.window.charts.report_charts import GroupedBars
from acsp_gui.window.widgets.controls import configured
from acsp_gui.window.widgets.layouts import column, holding, row
from acsp_gui.window.widgets.report_view import ReportView
from solver.study.comparison import Run, Study


class StudyResults(QTabWidget):
    def __init__(self) -> None:
        super().__init__()
        self._study: Study | None = None
        self.results, self.best_plans, self.runs, self.sizes = (ReportView() for _ in range(4))
        self.lowest, self.curves = GroupedBars(tr("Lowest cost (CNY)")), StudyCurves(tr("Convergence"))
        self.day = configured(QComboBox(minimumContentsLength=10), accessibleName=tr("Day"))
        self.by_evaluations = QCheckBox(tr("By evaluations"))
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
        if study is None or view is self.sizes or not isinstance(view, ReportView):
            return None
        if (place := view.current_row()) is None:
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
