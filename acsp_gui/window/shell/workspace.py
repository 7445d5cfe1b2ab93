"""The pages, the toolbar and the side panel, in one language and theme."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon, QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QComboBox,
    QDockWidget,
    QMainWindow,
    QProgressBar,
    QSizePolicy,
    QStackedWidget,
    QTabWidget,
    QToolBar,
    QToolButton,
    QWidget,
)

from acsp_gui.hub.reports.runs import ACCEPT, progress_text, standing_text
from acsp_gui.hub.tables.columns import DEMAND, DemandRow, Table
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import Chart
from acsp_gui.window.context import AppContext
from acsp_gui.window.dialogs.day_in_view import DayInView
from acsp_gui.window.foundation.theme import icon, outline_tick_boxes
from acsp_gui.window.importing.receipt import ReceiptBar
from acsp_gui.window.pages.compare import ComparePage
from acsp_gui.window.pages.data.page import DataPage
from acsp_gui.window.pages.notices import ClosedNotice, DaysNotice
from acsp_gui.window.pages.overview import OverviewPage
from acsp_gui.window.pages.plan.page import PlanPage
from acsp_gui.window.pages.welcome import WelcomePage
from acsp_gui.window.pages.what_if.page import WhatIfPage
from acsp_gui.window.shell.actions import Actions, add_groups
from acsp_gui.window.shell.settings_panel import SettingsPanel
from acsp_gui.window.widgets.bars import Banner
from acsp_gui.window.widgets.controls import button, configured, label
from acsp_gui.window.widgets.layouts import column, holding, row, scrolling


class Workspace(QWidget):
    def __init__(self, window: QMainWindow, context: AppContext) -> None:
        super().__init__()
        self._context, self._document = context, context.document
        self.commands = commands = Actions(window, context, self)
        self.settings = SettingsPanel(context.preferences)
        self.dock = configured(QDockWidget(tr("Solver settings")), objectName="settings")
        self.dock.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)
        self.dock.setWidget(area := scrolling(self.settings))
        area.setMinimumWidth(self.settings.minimumSizeHint().width() + 20)
        self.show_settings = self.dock.toggleViewAction()
        self.show_settings.setIcon(icon("settings"))

        recent, samples = context.preferences.recent_files, [commands.sample, commands.paper_sample]
        self.welcome = WelcomePage(
            commands.open,
            samples,
            commands.template,
            recent,
            lambda path: context.opening.open([path]),
            new_hub=commands.new_hub,
        )
        self.data = DataPage(self._document, commands.replace, context.opening.propose_transfers)
        self.plan = PlanPage(
            self._document, context.solving, context.jobs, commands.solve, [*commands.changes, commands.hand_out]
        )
        self.overview, self.compare = OverviewPage(context), ComparePage(context, self.show_settings)
        self.what_if = WhatIfPage(context)
        self.pages = QTabWidget(documentMode=True)
        self.pages.tabBar().setFont(label(scale=1.1, bold=True).font())
        titles = tr("Data"), tr("Plan"), tr("All days"), tr("Compare"), tr("What if")
        self._in_order = self.data, self.plan, self.overview, self.compare, self.what_if
        for number, (page, title) in enumerate(zip(self._in_order, titles, strict=True)):
            # On a small screen a page scrolls, so that the window still fits.
            self.pages.addTab(scrolling(page), f"  {title}  ")
            QShortcut(QKeySequence(f"Ctrl+{number + 1}"), self, lambda page=page: self.show_page(page))
        self._stack, self.reload = QStackedWidget(), Banner(tr("Later"))
        self._stack.addWidget(self.welcome)
        self._stack.addWidget(self.pages)
        self.receipt = ReceiptBar()
        self._changed_file = Path()
        self._receipt: tuple[Any, ...] = ()
        self.carry, self.closed = DaysNotice(context), ClosedNotice(self._document, commands.correct)
        bars = self.reload, self.receipt, self.carry, self.closed
        self.setLayout(column(*bars, self._stack, grow=len(bars)))
        self.day = configured(QComboBox(minimumContentsLength=10, maxVisibleItems=20), accessibleName=tr("Day"))
        self._days_listed: tuple[list[str], list[str]] = [], []
        """All that are in that list, and the open ones."""
        self.progress = configured(QProgressBar(textVisible=False), maximumWidth=150, minimumWidth=40, maximumHeight=14)
        self.status = label(quiet=True)
        self.accept = button(str(ACCEPT), context.solving.accept)
        self.running = holding(row(None, self.status, self.accept, self.progress))
        self.toolbar = self._make_toolbar()
        outline_tick_boxes(self)
        outline_tick_boxes(self.settings)
        self._connect()
        self._show_days()
        self._show_running()
        self._stack.setCurrentIndex(self._document.is_open)

    def show_page(self, page: QWidget) -> None:
        self.pages.setCurrentIndex(self._in_order.index(page))

    def show_bars_of(self, old: "Workspace") -> None:
        """Those that an event brought up, as it will not come again."""
        if not old.reload.isHidden():
            self._offer_reload(old._changed_file)
        if not old.receipt.isHidden():
            self._show_receipt(*old._receipt)

    def _make_toolbar(self) -> QToolBar:
        commands = self.commands
        toolbar = configured(QToolBar(movable=False, iconSize=QSize(20, 20)), objectName="toolbar")
        toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        toolbar.toggleViewAction().setVisible(False)
        add_groups(toolbar, [commands.open, commands.save, commands.undo, commands.redo])
        toolbar.addWidget(label(" " + tr("Day") + " "))
        toolbar.addWidget(self.day)
        add_groups(toolbar, [commands.solve], [commands.solve_all], [commands.export, commands.print])
        toolbar.addAction(commands.next_day)
        spacer = QWidget()
        spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        toolbar.addWidget(spacer)
        toolbar.addAction(self.show_settings)
        for action in (commands.undo, commands.redo, commands.solve):
            if isinstance(shown := toolbar.widgetForAction(action), QToolButton):
                if action is commands.solve:
                    shown.setFont(label(bold=True).font())
                    shown.setMinimumWidth(96)
                    shown.setMenu(commands.methods)
                    shown.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
                else:
                    shown.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        return toolbar

    def _connect(self) -> None:
        context, document = self._context, self._document
        self.day.textActivated.connect(document.set_day)
        self.commands.change_requested.connect(self._change)
        self.overview.day_opened.connect(self._show_plan_of)
        self.carry.day_opened.connect(self._show_plan_of)
        self.compare.plan_sent.connect(self._show_plan_of)
        self.plan.tables.changes_export_requested.connect(context.saving.export_changes)
        self.plan.long_waits.cell_wanted.connect(self._show_cell)
        for chart in self.findChildren(Chart):
            chart.save_requested.connect(context.saving.save_chart)
        document.opened.connect(self._show_opened)
        document.checked_changed.connect(self._show_days)
        document.day_changed.connect(self._show_days)
        context.solving.running_changed.connect(self._show_running)
        context.solving.progressed.connect(self._show_progress)
        context.solving.refused.connect(self._show_errors)
        context.opening.imported.connect(self._show_receipt)
        context.next_day.typing_began.connect(self._show_mail)
        document.watcher.changed.connect(self._offer_reload)

    def _show_opened(self) -> None:
        self._stack.setCurrentWidget(self.pages)
        self.reload.hide()
        self.receipt.hide()
        document = self._document
        has_plan = document.chosen() or document.plans.closed_day(document.day)
        self.show_page(self.plan if has_plan and document.checked.usable else self.data)

    def _show_days(self) -> None:
        days = self._document.plans.carry.calendar if self._document.is_open else []
        if (listed := (days, self._document.checked.days)) != self._days_listed:
            self._days_listed, closed = listed, icon("closed")
            self.day.clear()
            for day in days:
                self.day.addItem(closed if self._document.plans.closed_day(day) else QIcon(), day)
        self.day.setEnabled(bool(days))
        self.day.setCurrentText(self._document.day)

    def _show_running(self) -> None:
        running = self._context.solving.running
        self.progress.setValue(0)
        self.progress.setVisible(running)
        self.status.clear()
        self.accept.hide()
        if running:
            self.receipt.make_room()
        if running and not self.overview.isVisible():
            self.show_page(self.plan)

    def _show_progress(self) -> None:
        solving = self._context.solving
        # Otherwise the bar has the whole window painted at once, and it is painted again when the rest has changed.
        self.progress.setUpdatesEnabled(False)
        self.progress.setValue(round(100 * solving.fraction))
        self.progress.setUpdatesEnabled(True)
        live = solving.live
        # The Plan page makes the offer itself, for the day that it shows.
        offered = live is not None and live.on_offer and not (self.plan.isVisible() and live.day == self._document.day)
        self.accept.setVisible(offered)
        if offered and live is not None and live.preview is not None:
            self.status.setText(f"{live.day}  {standing_text(live.standing(live.preview))}")
        elif live is not None and live.on_offer:
            # The search's own best differs from the offered plan's cost by rounding, and one figure is enough.
            self.status.setText(tr("{day}: {seconds:.0f} s", day=live.day, seconds=live.seconds))
        elif live is not None and live.points:
            self.status.setText(progress_text(live.day, live.points[-1]))

    def _show_errors(self) -> None:
        self.show_page(self.data)

    def _show_mail(self, place: int) -> None:
        self._show_cell(DEMAND, place, DemandRow.weight.key)

    def _show_cell(self, table: Table, place: int | None, key: str) -> None:
        self.show_page(self.data)
        self.data.show_cell(table, place, key)

    def _show_plan_of(self, day: str) -> None:
        self._document.set_day(day)
        self.show_page(self.plan)

    def _change(self, change: Callable[[DayInView], None]) -> None:
        def begin() -> None:
            if self._document.checked.buildable and self._document.day in self._document.checked.dates:
                self.show_page(self.plan)
                change(DayInView(self, self._document, self.plan.tables.selection))

        self._document.when_checked(begin)

    def _show_receipt(self, *receipt: Any) -> None:
        self._receipt = receipt
        self.receipt.show_receipt(*receipt)

    def _offer_reload(self, path: Path) -> None:
        def reload() -> None:
            self.reload.hide()
            self._context.opening.replace_tables([path])

        text = tr(
            "“{name}” has changed on disk. Reloading asks before it replaces a day, and can be undone.", name=path.name
        )
        self._changed_file = path
        self.reload.announce("note", text, tr("Reload"), reload)
