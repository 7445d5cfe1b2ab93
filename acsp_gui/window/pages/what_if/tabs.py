"""The What if page's questions: what all its tabs have in common, then the curve, the trips and the stress test."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import ClassVar, Generic, TypeVar

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QDoubleSpinBox, QFormLayout, QSpinBox, QTabWidget, QWidget

from acsp_gui.files.exporting.analyses import write_curve, write_stress, write_trips
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.plan_list import PlannedDays
from acsp_gui.hub.edits.closing import with_closed_mail
from acsp_gui.hub.reports.scenarios import curve_notes, curve_report, misfit_caption
from acsp_gui.hub.reports.stress import (
    cost_histogram,
    risk_report,
    spread_report,
    stress_assumptions,
    stress_notes,
    stress_verdict,
    waiting_histogram,
)
from acsp_gui.hub.reports.trip_advice import trips_notes, trips_report
from acsp_gui.hub.tables.columns import SCENARIOS
from acsp_gui.hub.tables.columns.scenarios import Lever
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.what_if.comparing import Curve, curve_amounts, run_curve
from acsp_gui.hub.what_if.new_trips import TripAdvice, find_trips, with_trip
from acsp_gui.hub.what_if.scenario import Change, fault_of
from acsp_gui.hub.what_if.stress import Stress, run_stress
from acsp_gui.language import tr
from acsp_gui.window.charts.report_charts import Histogram, LinesChart
from acsp_gui.window.context import AppContext
from acsp_gui.window.dialogs.scenario_editor import TRIP_LEVERS, ChangePicker
from acsp_gui.window.running.analyses import Watch, WhatIfResult
from acsp_gui.window.widgets.controls import button, configured, label
from acsp_gui.window.widgets.layouts import column, holding, row, scrolling, splitter
from acsp_gui.window.widgets.tables import ReportView
from solver.study.stress import Assumptions

T = TypeVar("T")
_USUAL_RANGES = {Lever.MAIL: (1, 3), Lever.AIRCRAFT: (-1, 3)}
_COST_COLUMNS, _SERVICE_COLUMNS = (1, 2), (3, 4, 5)


class WhatIfTab(QObject, Generic[T]):
    """One question: its `setup` goes at the side, and its `results` are shown once there are some."""

    key: ClassVar[str]
    takes_days: ClassVar[bool] = True
    needs_freighters: ClassVar[bool] = False
    is_live: ClassVar[bool] = False
    """Whether `show_running` fills its results during the run."""
    title: str
    purpose: str
    run_caption: str
    setup: QWidget
    results: QWidget

    def __init__(
        self,
        context: AppContext,
        page: QWidget,
        finished: Callable[[T], object],
        write: Callable[[Path, T], object],
        notes: Callable[[T], list[str]] = lambda found: [],
    ) -> None:
        """An answer that was stopped before anything was `finished` has nothing to show."""
        super().__init__(page)
        self.finished, self.write, self.notes = finished, write, notes
        self._context, self._document, self._page = context, context.document, page

    @property
    def answer(self) -> WhatIfResult[T] | None:
        return self._context.what_if_runner.answers.get(self.key)

    @property
    def time_limit(self) -> float:
        return self._context.preferences.solver.time_limit

    def data_for(self, days: Sequence[str]) -> Callable[[], Checked]:
        """To be called in the run, as it reads the records of the days that are closed."""
        planned, read = (
            PlannedDays(self._document.checked, self._document.plans.chosen_plans()),
            self._document.records.read,
        )
        return lambda: with_closed_mail(planned.with_plans_entered().checked, days, read)

    def objection(self) -> str:
        """Why it cannot be run as it is set up, or nothing."""
        return ""

    def work(self, days: Sequence[str]) -> Callable[[Watch], T]:
        """The run, with all that it needs from the widgets already read."""
        raise NotImplementedError

    def show(self, found: T) -> None:
        raise NotImplementedError

    def show_running(self) -> None:
        raise NotImplementedError

    def outdated(self, answer: WhatIfResult[T]) -> str:
        """What has changed since the run, or nothing. Writing down a scenario changes no day."""
        then, now = (data.with_rows(SCENARIOS, ()) for data in (answer.checked.dataset, self._document.dataset))
        return "" if then == now else tr("The data has changed since these results were worked out.")


def _fields(*rows: tuple[str, QWidget]) -> QWidget:
    form = QFormLayout()
    form.setContentsMargins(0, 0, 0, 0)
    form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
    for title, widget in rows:
        form.addRow(label(title), widget)
        widget.setAccessibleName(title)
    return holding(form)


def _whole_number(value: int, least: int, most: int, suffix: str = "") -> QSpinBox:
    box = QSpinBox(minimum=least, maximum=most, value=value, suffix=suffix)
    return configured(box, alignment=Qt.AlignmentFlag.AlignRight)


class CurveTab(WhatIfTab[Curve]):
    """One change varied across a range."""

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
        self.points, self._unit = _whole_number(9, 2, 50), label(quiet=True, wrap=True)
        chosen = _fields(
            (tr("What changes"), picker.lever),
            (tr("Applies to"), picker.target),
            (tr("Class"), picker.mail_class),
            (tr("Range from"), self.first),
            (tr("Range to"), self.last),
            (tr("Points"), self.points),
        )
        self.setup = holding(column(chosen, self._unit, None))
        self.cost, self.service = LinesChart(tr("Cost (CNY)")), LinesChart(tr("Mail that is late or waits (t)"))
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
        data, limit, change = self.data_for(days), self.time_limit, self.picker.change(1)
        amounts = curve_amounts(change.lever, self.first.value(), self.last.value(), self.points.value())

        def trace(watch: Watch) -> Curve:
            found = run_curve(data(), change, amounts, days, time_limit=limit, **watch)
            _ = curve_report(found)  # Worked out here, and not on the window's thread.
            return found

        return trace

    def show(self, found: Curve) -> None:
        self.table.show_report(report := curve_report(found))
        misfit = (first.x, misfit_caption(found)) if (first := found.first_misfit) else None
        self.cost.show_lines(report, _COST_COLUMNS, misfit, tr("Nothing to draw: every figure is 0."))
        none_waits = tr("No mail is late, held or stranded in any of them.")
        self.service.show_lines(report, _SERVICE_COLUMNS, misfit, none_waits)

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


class TripsTab(WhatIfTab[TripAdvice]):
    """Trips worth having: those that are not listed, ranked by what they save."""

    key, needs_freighters = "trips", True

    def __init__(self, context: AppContext, page: QWidget) -> None:
        super().__init__(context, page, lambda found: found.tried, write_trips, trips_notes)
        self.title, self.run_caption = tr("Trips worth having"), tr("Look for trips")
        self.purpose = tr(
            "Which trip should we apply for? Trips with one stop that are not yet listed are tried one at a time, and "
            "ranked by what each saves on the ticked days."
        )
        self.detour, self.most = _whole_number(25, 0, 200, "%"), _whole_number(12, 1, 200)
        self.setup = _fields((tr("Longest detour"), self.detour), (tr("Most trips to try"), self.most))
        self.table, self.add_button = ReportView(), button(tr("Add this trip"), self._add)
        self.results = holding(column(self.table, row(self.add_button, None), grow=0))
        self.table.selectionModel().selectionChanged.connect(self._enable_adding)
        self._document.checked_changed.connect(self._enable_adding)

    def work(self, days: Sequence[str]) -> Callable[[Watch], TripAdvice]:
        data, limit = self.data_for(days), self.time_limit
        detour, most = self.detour.value() / 100, self.most.value()
        return lambda watch: find_trips(data(), days, most_detour=detour, most_tried=most, time_limit=limit, **watch)

    def show(self, found: TripAdvice) -> None:
        self.table.show_report(trips_report(found))
        self.table.selectRow(0)
        self._enable_adding()

    def _with_selected(self) -> Dataset | None:
        answer, place = self.answer, self.table.current_row()
        if answer is None or place is None or place >= len(answer.found.tried):
            return None
        return with_trip(self._document.dataset, answer.found.tried[place].new)

    def _enable_adding(self) -> None:
        dataset = self._with_selected()
        listed = dataset is self._document.dataset
        self.add_button.setEnabled(dataset is not None and not listed)
        self.add_button.setText(tr("Added to Trips") if listed else tr("Add this trip"))

    def _add(self) -> None:
        if (dataset := self._with_selected()) is not None and dataset is not self._document.dataset:
            self.table.setFocus()
            self._document.change_data(tr("Add this trip"), dataset)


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
        self.error = _whole_number(round(100 * usual.error), 0, 100, "%")
        self.shared_error = _whole_number(round(100 * usual.shared_error), 0, 100, "%")
        self.offloads = _whole_number(round(100 * usual.offload_chance), 0, 100, "%")
        self.draws, self.seed = _whole_number(usual.draws, 10, 5000), _whole_number(usual.seed, 0, 999_999)
        self._subject = label(wrap=True, bold=True)
        assumed = _fields(
            (tr("Error on each route"), self.error),
            (tr("Error shared by all routes"), self.shared_error),
            (tr("Chance of an offload"), self.offloads),
        )
        meaning = tr(
            "These are your own assumptions, not measurements. An error is how far the mail is typically off: on one "
            "route by itself, or on all at once, as in a peak. An offload is a passenger flight that takes no mail."
        )
        drawn = _fields((tr("Days drawn"), self.draws), (tr("Seed"), self.seed))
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
        if self._document.plans.closed_day(day):
            return tr("{day} has flown. Choose an open day to test its plan.", day=day)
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
