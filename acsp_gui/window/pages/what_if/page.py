"""The What if page: the tab in view, the days, and running, stopping and exporting."""

from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedWidget, QTabBar, QWidget

from acsp_gui.hub.tables.columns import FREIGHTERS
from acsp_gui.language import tr
from acsp_gui.window.context import AppContext
from acsp_gui.window.document.document import Document
from acsp_gui.window.pages.run_page import RunPage
from acsp_gui.window.pages.what_if.scenarios import ScenariosTab
from acsp_gui.window.pages.what_if.schedules import ScheduleTab
from acsp_gui.window.pages.what_if.tabs import CurveTab, StressTab, TripsTab, WhatIfTab
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.bars import Banner, Notes
from acsp_gui.window.widgets.controls import Checklist, button, configured, label
from acsp_gui.window.widgets.layouts import column, row, scrolling, splitter


class DayChoice(QWidget):
    """The days that a what-if is run on, open or closed. It follows the toolbar's day until others are ticked."""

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
        self.list.offer(days := self._document.plans.carry.calendar, days)

    def _tick_one(self) -> None:
        days, self._followed = self._document.plans.carry.calendar, self._document.day
        self.list.offer(days, [self._followed])
        self.list.setCurrentRow(days.index(self._followed))

    def _follow(self) -> None:
        days, ticked = self._document.plans.carry.calendar, self.ticked()
        if ticked == [self._followed] != [self._document.day]:
            self._tick_one()
        elif days != self.list.names(ticked=False):
            self.list.offer(days, ticked)


class WhatIfPage(RunPage):
    def __init__(self, context: AppContext) -> None:
        super().__init__(context.document, context.what_if_runner, context.study_runner)
        self._context, self._what_if_runner, document = context, context.what_if_runner, context.document
        self.days = DayChoice(document)
        self.scenarios = ScenariosTab(context, self, self.days.ticked)
        self.curve, self.trips = CurveTab(context, self), TripsTab(context, self)
        self.stress, self.schedule = StressTab(context, self), ScheduleTab(context, self)
        self._tabs: list[WhatIfTab[Any]] = [self.scenarios, self.curve, self.trips, self.stress, self.schedule]
        self._shown: dict[str, object] = {}
        self.tabs = configured(QTabBar(expanding=False), accessibleName=tr("What if"))
        self._results = QStackedWidget()
        self.purpose = label(wrap=True, quiet=True, scale=1.1)
        self.purpose.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.purpose.setMargin(60)
        self._results.addWidget(self.purpose)
        for tab in self._tabs:
            self.tabs.addTab(tab.title)
            self._results.addWidget(tab.results)
        self.export_button = button(tr("Export results…"), self._export)
        self.run_button.setFont(label(bold=True).font())
        self.banner, self.notes = Banner(), Notes()

        tools = row(self.progress, self.status, self.export_button, grow=1)
        setup = scrolling(column(*(tab.setup for tab in self._tabs), self.days, grow=len(self._tabs)))
        setup.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        results = column(self.banner, self.notes, self._results, tools, grow=2)
        sides = (column(setup, self.run_button), 23), (results, 77)
        self.setLayout(column(self.tabs, splitter("what if", Qt.Orientation.Horizontal, *sides), margin=8, grow=1))

        for changed in (self.tabs.currentChanged, document.data_changed, document.plans_changed, document.day_changed):
            changed.connect(self._refresh)
        self._refresh()

    @property
    def tab(self) -> WhatIfTab[Any]:
        return self._tabs[self.tabs.currentIndex()]

    def show_tab(self, tab: WhatIfTab[Any]) -> None:
        self.tabs.setCurrentIndex(self._tabs.index(tab))

    @property
    def _is_live(self) -> bool:
        return self.tab.is_live and self._activity.running and self._what_if_runner.question == self.tab.key

    def _refresh(self) -> None:
        for number, one in enumerate(self._tabs):
            offered = not (one.needs_freighters and self._document.dataset.does_without(FREIGHTERS))
            if self.tabs.isTabVisible(number) != offered:
                self.tabs.setTabVisible(number, offered)
        tab, answer = self.tab, self.tab.answer
        for one in self._tabs:
            one.setup.setVisible(one is tab)
        self.days.setVisible(tab.takes_days)
        filled = answer is not None and not self._is_live and bool(tab.finished(answer.found))
        if answer and filled and self._shown.get(tab.key) is not answer:
            self._shown[tab.key] = answer
            tab.show(answer.found)
        self._results.setCurrentWidget(tab.results if filled or self._is_live else self.purpose)
        self.purpose.setText(tab.purpose)
        self.notes.say(tab.notes(answer.found) if answer else [])
        self.export_button.setEnabled(filled)
        waiting = tr("The Compare page is running. Wait for it, or stop it there.")
        idle = tr("Stopped. What was finished is kept.") if answer and answer.stopped else ""
        self._show_state(tab.run_caption, waiting=waiting, idle=idle)
        if answer and not self._activity.running and (outdated := tab.outdated(answer)):
            self.banner.announce("warning", outdated, tr("Run again"), self._start if self._idle else None)
        else:
            self.banner.hide()

    def _show_progress(self) -> None:
        super()._show_progress()
        if self._is_live:
            self._shown.pop(self.tab.key, None)
            self.tab.show_running()

    def _progress_text(self) -> str:
        running = [one for one in self._tabs if one.key == self._what_if_runner.question]
        elsewhere = [one.title for one in running if one is not self.tab]
        if any(one.is_live for one in running):
            return "  ".join([*elsewhere, tr("Running for {seconds:.0f} s", seconds=self._activity.elapsed)])
        return "  ".join([*elsewhere, super()._progress_text()])

    def _start(self) -> None:
        self._document.when_checked(partial(self._run, self.tab))

    def _run(self, tab: WhatIfTab[Any]) -> None:
        days = self.days.ticked()
        if not self._document.checked.usable:
            prompts.warn(self, tr("The data has errors. Mend those listed on the Data page, then solve."))
        elif tab.takes_days and not days:
            prompts.warn(self, tr("Tick at least one day."))
        elif objection := tab.objection():
            prompts.warn(self, objection)
        elif self._idle:
            self._what_if_runner.start(tab.key, tab.work(days))

    def _export(self) -> None:
        tab = self.tab
        if (answer := tab.answer) is not None:
            self._context.saving.ask_and_write(tab.title, ".xlsx", lambda path: tab.write(path, answer.found))
