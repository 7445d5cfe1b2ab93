"""The What if page: the part in view, the days, and running, stopping and exporting."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressBar, QStackedWidget, QTabBar, QWidget

from acsp_gui.hub.reports.runs import study_progress_text
from acsp_gui.language import tr
from acsp_gui.window.context import AppContext
from acsp_gui.window.document.document import Document
from acsp_gui.window.pages.what_if.curve import CurvePart
from acsp_gui.window.pages.what_if.part import Part
from acsp_gui.window.pages.what_if.scenarios import ScenariosPart
from acsp_gui.window.pages.what_if.stress import StressPart
from acsp_gui.window.pages.what_if.trips import TripsPart
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.banner import Banner, Notes
from acsp_gui.window.widgets.controls import Checklist, button, configured, label
from acsp_gui.window.widgets.layouts import column, holding, row, scrolling, splitter


class DayChoice(QWidget):
    """The days that a what-if is run on. It follows the toolbar's day until others are ticked."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._followed = document, document.day
        self.list = configured(Checklist(), accessibleName=tr("Days"), minimumHeight=60)
        self.every, self.one = button(tr("All days"), self._tick_all), button(tr("This day"), self._tick_one)
        self.setLayout(column(row(label(tr("Days"), bold=True), None, self.one, self.every), self.list))
        document.opened.connect(self._tick_one)
        document.checked_changed.connect(self._follow)
        document.day_changed.connect(self._follow)
        self._tick_one()

    def ticked(self) -> list[str]:
        return self.list.names(ticked=True)

    def _tick_all(self) -> None:
        self.list.offer(days := self._document.checked.days, days)

    def _tick_one(self) -> None:
        days, self._followed = self._document.checked.days, self._document.day
        self.list.offer(days, [self._followed])
        self.list.setCurrentRow(days.index(self._followed))

    def _follow(self) -> None:
        days, ticked = self._document.checked.days, self.ticked()
        if ticked == [self._followed] != [self._document.day]:
            self._tick_one()
        elif days != self.list.names(ticked=False):
            self.list.offer(days, ticked)


class WhatIfPage(QWidget):
    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self._context, self._supposing, document = context, context.supposing, context.document
        self.days = DayChoice(document)
        self.scenarios = ScenariosPart(context, self, self.days.ticked)
        self.curve, self.trips = CurvePart(context, self), TripsPart(context, self)
        self.stress = StressPart(context, self)
        self._parts: list[Part[Any]] = [self.scenarios, self.curve, self.trips, self.stress]
        self._shown: dict[str, object] = {}
        self.tabs = configured(QTabBar(expanding=False), accessibleName=tr("What if"))
        self._results = QStackedWidget()
        self.purpose = label(wrap=True, quiet=True, scale=1.1)
        self.purpose.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.purpose.setMargin(60)
        self._results.addWidget(self.purpose)
        for part in self._parts:
            self.tabs.addTab(part.title)
            self._results.addWidget(part.results)
        self.run_button, self.export_button = button("", self._run_or_stop), button(tr("Export results…"), self._export)
        self.run_button.setFont(label(bold=True).font())
        self.progress, self.status = configured(QProgressBar(textVisible=False), maximumWidth=200), label(wrap=True)
        self.banner, self.notes = Banner(), Notes()

        tools = row(self.progress, self.status, self.export_button)
        tools.setStretch(1, 1)
        setup = scrolling(holding(column(*(part.setup for part in self._parts), self.days, grow=len(self._parts))))
        setup.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        sides = (
            (holding(column(setup, self.run_button)), 23),
            (holding(column(self.banner, self.notes, self._results, tools, grow=2)), 77),
        )
        self.setLayout(column(self.tabs, splitter("what if", Qt.Orientation.Horizontal, *sides), margin=8, grow=1))

        for changed in (
            self.tabs.currentChanged,
            self._supposing.changed,
            context.studying.changed,
            document.data_changed,
            document.plans_changed,
            document.day_changed,
        ):
            changed.connect(self._refresh)
        self._supposing.progressed.connect(self._show_progress)
        self._refresh()

    @property
    def part(self) -> Part[Any]:
        return self._parts[self.tabs.currentIndex()]

    def show_part(self, part: Part[Any]) -> None:
        self.tabs.setCurrentIndex(self._parts.index(part))

    def _refresh(self) -> None:
        part, running, busy = self.part, self._supposing.running, self._context.studying.running
        answer = part.answer
        for one in self._parts:
            one.setup.setVisible(one is part)
        self.days.setVisible(part.takes_days)
        self.run_button.setText(tr("Stop") if running else part.run_caption)
        self.run_button.setEnabled(not busy)
        self.progress.setVisible(running)
        self._show_answer()
        if running:
            self._show_progress()
        elif busy:
            self.status.setText(tr("The Compare page is running. Wait for it, or stop it there."))
        else:
            self.status.setText(tr("Stopped. What was finished is kept.") if answer and answer.stopped else "")
        if answer and not running and (outdated := part.outdated(answer)):
            self.banner.announce("warning", outdated, tr("Run again"), None if busy else self._run_or_stop)
        else:
            self.banner.hide()

    def _show_answer(self) -> None:
        part = self.part
        answer = part.answer
        filled = answer is not None and not part.is_empty(answer.found)
        if answer and filled and self._shown.get(part.key) is not answer:
            self._shown[part.key] = answer
            part.show(answer.found)
        self._results.setCurrentWidget(part.results if filled else self.purpose)
        self.purpose.setText(part.purpose)
        self.notes.say(part.notes(answer.found) if answer else [])
        self.export_button.setEnabled(filled)

    def _show_progress(self) -> None:
        done, total = self._supposing.progress
        self.progress.setValue(100 * done // max(total, 1))
        text = study_progress_text(done, total, self._supposing.elapsed) if done else tr("Starting…")
        elsewhere = [
            part.title for part in self._parts if part.key == self._supposing.question and part is not self.part
        ]
        self.status.setText("  ".join([*elsewhere, text]))

    def _run_or_stop(self) -> None:
        if self._supposing.running:
            self._supposing.stop()
        else:
            part = self.part
            self._context.document.when_checked(lambda: self._run(part))

    def _run(self, part: Part[Any]) -> None:
        days = self.days.ticked()
        if not self._context.document.checked.usable:
            prompts.warn(self, tr("The data has errors. Mend those listed on the Data page, then solve."))
        elif part.takes_days and not days:
            prompts.warn(self, tr("Tick at least one day."))
        elif objection := part.objection():
            prompts.warn(self, objection)
        elif not (self._supposing.running or self._context.studying.running):
            self._supposing.start(part.key, part.work(days))

    def _export(self) -> None:
        part = self.part
        if (answer := part.answer) is not None:
            self._context.saving.ask_and_write(part.title, ".xlsx", lambda path: part.write(path, answer.found))
