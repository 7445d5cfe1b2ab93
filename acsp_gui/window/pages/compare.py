"""The Compare page: the methods against each other."""

from pathlib import Path

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QComboBox, QFileDialog, QSpinBox, QTabWidget

from acsp_gui.files.exporting.analyses import write_study
from acsp_gui.files.exporting.inputs import write_generated
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.reports import studies
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import Chart
from acsp_gui.window.charts.curves import StudyCurves
from acsp_gui.window.charts.report_charts import GroupedBars
from acsp_gui.window.context import AppContext
from acsp_gui.window.pages.run_page import RunPage
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.controls import Checklist, action_button, button, configured, label
from acsp_gui.window.widgets.form import Picker
from acsp_gui.window.widgets.layouts import column, holding, row, scrolling, splitter
from acsp_gui.window.widgets.tables import ReportView
from solver import METHODS
from solver.model.result import PAPER_METHODS
from solver.study.comparison import Run, Study, entrants_for
from solver.study.generator import GROWING_DAYS, growing_problems


class StudyResults(QTabWidget):
    """A study's tables and charts, on tabs."""

    def __init__(self) -> None:
        super().__init__()
        self._study: Study | None = None
        self.results, self.best_plans, self.runs, self.sizes = (ReportView() for _ in range(4))
        self.lowest, self.curves = GroupedBars(tr("Lowest cost (CNY)")), StudyCurves(tr("Convergence"))
        self.day = Picker(tr("Day"), 10)
        self.by_evaluations = QCheckBox(tr("By evaluations"))
        self.addTab(self.results, tr("Results"))
        self.addTab(self.best_plans, tr("Best plans"))
        self.addTab(self.lowest, tr("Lowest cost"))
        convergence = column(row(self.day, self.by_evaluations, None), self.curves, margin=4, grow=1)
        self.addTab(holding(convergence), tr("Convergence"))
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
        self.day.offer({problem.day: problem.day for problem in study.problems}, self.day.value)
        self._draw_curves()

    def _draw_curves(self) -> None:
        if (study := self._study) is not None:
            day = self.day.currentText()
            curves = [(entrant.name, curve) for entrant in study.entrants if (curve := study.curve(day, entrant.name))]
            optimum = study.optimum(day)
            self.curves.show_curves(
                curves, optimum.total_cost if optimum else None, by_evaluations=self.by_evaluations.isChecked()
            )


class ComparePage(RunPage):
    plan_sent = Signal(str)

    def __init__(self, context: AppContext, settings: QAction) -> None:
        super().__init__(context.document, context.study_runner, context.what_if_runner)
        self._context, self._study_runner = context, context.study_runner
        self.source = configured(QComboBox(), accessibleName=tr("Data"))
        self.source.addItems([tr("The open data"), tr("Eight generated problems")])
        self.days, self.methods = Checklist(), Checklist()
        self.methods.offer((*PAPER_METHODS, *(name for name in METHODS if name not in PAPER_METHODS)), PAPER_METHODS)
        self.ablation = QCheckBox(tr("icsa without each improvement"))
        self.runs = configured(QSpinBox(minimum=1, maximum=1000, value=50), accessibleName=tr("Runs"))
        self.results = StudyResults()
        self.send_button = button(tr("Send to the Plan page"), self._send_plan)
        self.export_button = button(tr("Export study…"), self._export)
        self.png_button = button(tr("Save chart as PNG…"), self._save_chart)
        self.problems_button = button(tr("Save them as workbooks…"), self._save_problems)

        methods = label(tr("Methods"), bold=True), self.methods, self.ablation
        runs = row(label(tr("Runs")), self.runs, action_button(settings))
        setup = column(self.source, self.days, self.problems_button, *methods, runs)
        tools = row(self.progress, self.status, self.send_button, self.png_button, self.export_button, grow=1)
        sides = (column(scrolling(setup), self.run_button), 20), (column(self.results, tools, grow=0), 80)
        self.setLayout(column(splitter("compare", Qt.Orientation.Horizontal, *sides), margin=8))

        self.source.currentIndexChanged.connect(self._offer_days)
        self.results.currentChanged.connect(self._enable_buttons)
        for view in (self.results.results, self.results.best_plans, self.results.runs):
            view.selectionModel().selectionChanged.connect(self._enable_buttons)
        context.document.checked_changed.connect(self._offer_days)
        self._offer_days()
        self._refresh()

    @property
    def _generated(self) -> bool:
        return self.source.currentIndex() == 1

    def _offer_days(self) -> None:
        days = list(GROWING_DAYS) if self._generated else self._document.checked.days
        if days != self.days.names(ticked=False):
            self.days.offer_again(days)
        self.problems_button.setVisible(self._generated)

    def _refresh(self) -> None:
        idle = tr("Choose days and methods, then run the comparison.")
        if (study := self._study_runner.study) is not None:
            self.results.show_study(study)
            idle = tr("{done} of {planned} runs finished.", done=len(study.runs), planned=study.planned_runs)
        waiting = tr("The What if page is running. Wait for it, or stop it there.")
        self._show_state(tr("Run the comparison"), waiting=waiting, idle=idle)
        self._enable_buttons()

    def _enable_buttons(self) -> None:
        studied = self._study_runner.study is not None
        self.export_button.setEnabled(studied)
        self.png_button.setEnabled(studied and self.results.chart is not None)
        self.send_button.setEnabled(self.results.selected_run is not None)

    def _start(self) -> None:
        self._document.when_checked(self._run)

    def _run(self) -> None:
        settings, checked = self._context.preferences.solver, self._document.checked
        days = self.days.names(ticked=True)
        entrants = entrants_for(
            self.methods.names(ticked=True), settings.parameters, ablation=self.ablation.isChecked()
        )
        if not days or not entrants:
            prompts.warn(self, tr("Tick at least one day and one method."))
        elif not (self._generated or checked.usable):
            prompts.warn(self, tr("The data has errors. Mend those listed on the Data page, then solve."))
        elif self._idle:
            self._study_runner.start(None if self._generated else checked, days, entrants, self.runs.value(), settings)

    def _send_plan(self) -> None:
        context, run, study = self._context, self.results.selected_run, self._study_runner.study
        if run is None or study is None:
            return
        document, checked = context.document, self._study_runner.checked

        def take(listed: ListedPlan) -> None:
            document.add_plan(listed)
            self.plan_sent.emit(run.day)

        if checked is not None and run.day in document.checked.dates:
            context.jobs.start(lambda job: ListedPlan.of(checked, run.day, run.result, run=job.in_solver), take)
        elif checked is not None:
            prompts.warn(self, tr("The open data no longer has that day."))
        else:
            problem = next(problem for problem in study.problems if problem.day == run.day)
            context.opening.open_generated(problem, run.result)

    def _export(self) -> None:
        if (study := self._study_runner.study) is not None:
            self._context.saving.ask_and_write(tr("Study"), ".xlsx", lambda path: write_study(path, study))

    def _save_chart(self) -> None:
        if (chart := self.results.chart) is not None:
            self._context.saving.save_chart(chart)

    def _save_problems(self) -> None:
        saving, seed = self._context.saving, self._context.preferences.solver.seed

        def write(first: Path) -> None:
            for problem in growing_problems(seed):
                write_generated(prompts.unused_name(first.with_stem(problem.day)), problem)

        if folder := QFileDialog.getExistingDirectory(self, tr("Save them as workbooks…"), str(saving.folder)):
            saving.write(Path(folder) / f"{GROWING_DAYS[0]}.xlsx", write)
