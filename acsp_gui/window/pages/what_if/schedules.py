"""The Best schedule tab: the search with its curve, the timetable that it finds, and adopting that."""

import datetime as dt
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QTabWidget, QWidget

from acsp_gui.files.exporting.analyses import write_timetable
from acsp_gui.hub.edits.adopting import Adoption
from acsp_gui.hub.reports.schedules import Timetable, best_timetable, search_text
from acsp_gui.hub.tables.columns import Kind, ScheduleRow
from acsp_gui.hub.what_if.schedules import ScheduleAdvice, find_schedule
from acsp_gui.language import tr
from acsp_gui.window.charts.curves import RunCurves
from acsp_gui.window.context import AppContext
from acsp_gui.window.document.document import UndoStep
from acsp_gui.window.pages.what_if.tabs import WhatIfTab
from acsp_gui.window.running.analyses import Watch
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.controls import button, label
from acsp_gui.window.widgets.form import Form
from acsp_gui.window.widgets.layouts import column, holding, row
from acsp_gui.window.widgets.tables import ReportView
from solver import Progress


def _write(path: Path, found: ScheduleAdvice) -> None:
    write_timetable(path, best_timetable(found))


class ScheduleTab(WhatIfTab[ScheduleAdvice]):
    key, needs_freighters, is_live = "schedule", True, True

    def __init__(self, context: AppContext, page: QWidget) -> None:
        super().__init__(context, page, lambda found: True, _write)
        self.title, self.run_caption = tr("Best schedule"), tr("Find the best schedule")
        self.purpose = tr(
            "Which routes should we file? Each freighter gets one route or trip for all the ticked days, or none. The "
            "cheapest such schedule is set beside the present one, and beside planning every day freely."
        )
        hint = tr("Tick the days that are to share one schedule, such as a week's working days.")
        self.setup = label(hint, wrap=True, quiet=True)
        self.verdict, self.assumed = label(wrap=True, bold=True, scale=1.1), label(wrap=True, quiet=True)
        self.costs, self.table, self.curves = ReportView(sortable=False), ReportView(), RunCurves()
        self._views = QTabWidget()
        self._views.addTab(self.table, tr("Timetable"))
        self._views.addTab(self.curves, tr("Convergence"))
        self.adopt_button = button(tr("Adopt…"), partial(self._document.when_checked, self._ask_to_adopt))
        self.print_button = button(tr("Print…"), partial(self._hand_out, context.printing.print_timetable))
        self.pdf_button = button(tr("Save as PDF…"), partial(self._hand_out, context.printing.save_timetable_pdf))
        self._buttons = holding(row(self.adopt_button, self.print_button, self.pdf_button, None))
        self.results = holding(column(self.verdict, self.costs, self.assumed, self._views, self._buttons, grow=3))

    def work(self, days: Sequence[str]) -> Callable[[Watch], ScheduleAdvice]:
        data, settings, follow = self.data_for(days), self._context.preferences.solver, self._context.jobs.processes.run
        points: list[Progress] = []
        self._context.what_if_runner.points = points

        def search(watch: Watch) -> ScheduleAdvice:
            def note(point: Progress) -> None:
                points.append(point)
                watch["on_progress"](round(100 * point.fraction), 100)

            return find_schedule(data(), days, settings, stop=watch["stop"], on_progress=note, follow=follow)

        return search

    def show_running(self) -> None:
        points = list(self._context.what_if_runner.points)
        self._show_parts(finished=False)
        self.verdict.setText(search_text(points[-1]) if points else tr("Starting…"))
        self._show_curves(points)

    def show(self, found: ScheduleAdvice) -> None:
        timetable = best_timetable(found)
        assert timetable.costs is not None
        self._show_parts(finished=True)
        self.verdict.setText(timetable.notes[0])
        self.assumed.setText(" ".join(timetable.notes[1:]))
        self.costs.show_report(timetable.costs)
        bar = self.costs.horizontalScrollBar().sizeHint().height()
        self.costs.setFixedHeight(self.costs.height_for(len(timetable.costs.rows)) + bar)
        self.table.show_report(timetable.flights)
        self._show_curves(found.best.history)

    def _show_parts(self, *, finished: bool) -> None:
        for part in (self.costs, self.assumed, self._buttons):
            part.setVisible(finished)
        self._views.setTabEnabled(0, finished)
        self._views.setCurrentWidget(self.table if finished else self.curves)

    def _show_curves(self, points: Sequence[Progress]) -> None:
        if points:
            self.curves.show_search(points)
        else:
            self.curves.show_nothing(tr("No curve to draw yet."))

    def _hand_out(self, hand_out: Callable[[Timetable], None]) -> None:
        if answer := self.answer:
            hand_out(best_timetable(answer.found))

    def _ask_to_adopt(self) -> None:
        document, checked, answer = self._document, self._document.checked, self.answer
        if answer is None:
            return
        if not checked.usable:
            prompts.warn(self._page, tr("The data has errors. Mend those listed on the Data page, then solve."))
            return
        usual, name = Adoption.usual(checked, answer.found.days), tr("Adopt the schedule")
        words = tr("It is written to the Schedule table, and Solve then keeps these routes. Weekday 1 is Monday.")
        form = Form(self._page, name, " ".join((words, self.outdated(answer))).strip())
        weekdays = form.column_edit(ScheduleRow.weekdays, lambda: "".join(map(str, sorted(usual.weekdays))))
        first = form.edit(tr("First date"), Kind.DAY, lambda: str(usual.first)) if usual.first else None
        spares = form.picker(tr("Other freighters"), {True: tr("Stay as spares"), False: tr("Stay on the ground")})

        def chosen() -> Adoption:
            return Adoption(weekdays.value, first.value if first else None, spares.value)

        def objection() -> str:
            if first and not isinstance(first.value, dt.date):
                return tr("“{text}” is not a whole date. Write it as 2026-11-09.", text=first.text())
            return chosen().objection(checked)

        def adopt() -> None:
            applied = partial(chosen().applied, checked.dataset, answer.found.best.pins)
            said = tr("The schedule is adopted. Solve the days again to follow it.")
            announce = document.jobs.announced.emit
            document.edit(name, checked.dataset, lambda job: UndoStep(applied()), lambda step: announce(said))

        form.check(objection, lambda: chosen().outcome(checked))
        form.ask(adopt)
