"""The stress test of the chosen plan."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QTabWidget, QWidget

from acsp_gui.files.exporting.analyses import write_stress
from acsp_gui.hub.reports.stress import (
    Stress,
    cost_histogram,
    risk_report,
    run_stress,
    spread_report,
    stress_assumptions,
    stress_notes,
    stress_verdict,
    waiting_histogram,
)
from acsp_gui.language import tr
from acsp_gui.window.charts.report_charts import Histogram
from acsp_gui.window.context import AppContext
from acsp_gui.window.pages.what_if.tab import WhatIfTab, fields, whole_number
from acsp_gui.window.running.analyses import Watch, WhatIfResult
from acsp_gui.window.widgets.controls import label
from acsp_gui.window.widgets.layouts import column, holding, row, scrolling, splitter
from acsp_gui.window.widgets.report_view import ReportView
from solver.study.stress import Assumptions


class StressTab(WhatIfTab[Stress]):
    key, takes_days = "stress", False

    def __init__(self, context: AppContext, page: QWidget) -> None:
        super().__init__(context, page, lambda found: found.draws, write_stress)
        self.title, self.run_caption = tr("Stress test"), tr("Test the chosen plan")
        self.purpose = tr(
            "How does the chosen plan hold if the forecast is wrong? Its freighters keep their routes, and many "
            "made-up days are each loaded as well as they can be."
        )
        usual = Assumptions()
        self.error = whole_number(round(100 * usual.error), 0, 100, "%")
        self.shared_error = whole_number(round(100 * usual.shared_error), 0, 100, "%")
        self.offloads = whole_number(round(100 * usual.offload_chance), 0, 100, "%")
        self.draws, self.seed = whole_number(usual.draws, 10, 5000), whole_number(usual.seed, 0, 999_999)
        self._subject = label(wrap=True, bold=True)
        assumed = fields(
            (tr("Error on each route"), self.error),
            (tr("Error shared by all routes"), self.shared_error),
            (tr("Chance of an offload"), self.offloads),
        )
        meaning = tr(
            "These are your own assumptions, not measurements. An error is how far the mail is typically off: on one "
            "route by itself, or on all at once, as in a peak. An offload is a passenger flight that takes no mail."
        )
        drawn = fields((tr("Days drawn"), self.draws), (tr("Seed"), self.seed))
        self.setup = holding(column(self._subject, assumed, label(meaning, wrap=True, quiet=True), drawn, None))

        self.cost, self.waiting = Histogram(tr("Cost (CNY)")), Histogram(tr("Waiting mail (t)"))
        self.spread, self.risks, self.tables = ReportView(sortable=False), ReportView(), QTabWidget()
        self.tables.addTab(self.spread, tr("Spread"))
        self.tables.addTab(self.risks, tr("Routes most at risk"))
        self.reading = label(wrap=True)
        self.tables.addTab(scrolling(column(self.reading, None, margin=8)), tr("How to read this"))
        charts = row(self.cost, self.waiting)
        self.verdict, self.assumed = label(wrap=True, bold=True, scale=1.1), label(wrap=True, quiet=True)
        figures = splitter("stress", Qt.Orientation.Vertical, (charts, 45), (self.tables, 55))
        self.results = holding(column(self.verdict, self.assumed, figures, grow=2))
        for changed in (self._document.day_changed, self._document.checked_changed, self._document.plans_changed):
            changed.connect(self._follow)
        self._follow()

    def objection(self) -> str:
        listed, day = self._document.chosen(), self._document.day
        if listed is None:
            return tr("{day} has no plan to test. Press Solve first.", day=day)
        if not self._document.plans.is_current(listed):
            return tr("The plan for {day} is out of date. Press Re-plan first.", day=day)
        if listed.result.assessment.violations:
            return tr("The plan for {day} breaks a rule. Mend it on the Plan page first.", day=day)
        return ""

    def work(self, days: Sequence[str]) -> Callable[[Watch], Stress]:
        checked, day, listed = self._document.checked, self._document.day, self._document.chosen()
        assert listed is not None
        error, shared, offloads = (box.value() / 100 for box in (self.error, self.shared_error, self.offloads))
        assumed = Assumptions(error, shared, offloads, self.draws.value(), self.seed.value())
        return lambda watch: run_stress(checked.problem(day), listed.result, assumed, **watch)

    def show(self, found: Stress) -> None:
        self.verdict.setText("\n".join(stress_verdict(found)))
        self.assumed.setText("\n".join(stress_assumptions(found)))
        self.cost.show_counts(cost_histogram(found))
        self.waiting.show_counts(waiting_histogram(found))
        self.spread.show_report(spread_report(found))
        self.risks.show_report(risks := risk_report(found))
        self.reading.setText("\n\n".join(stress_notes(found)))
        self.tables.setTabEnabled(1, bool(risks.rows))

    def outdated(self, answer: WhatIfResult[Stress]) -> str:
        day, listed = answer.found.day, self._document.chosen(answer.found.day)
        if changed := super().outdated(answer):
            return changed
        if day != self._document.day:
            return tr("These results are for {day}, not for the day now shown.", day=day)
        if listed is None or listed.result.plan != answer.found.result.plan:
            return tr("Another plan has been chosen since this test.")
        return ""

    def _follow(self) -> None:
        self._subject.setText(self.objection() or tr("The chosen plan for {day}", day=self._document.day))
