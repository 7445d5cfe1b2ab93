"""The tables, with the list of their problems underneath."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence, QShortcut
from PySide6.QtWidgets import QLineEdit, QMenu, QPushButton, QTabWidget, QWidget

from acsp_gui.hub.airports.transfers import ProposeTransfers
from acsp_gui.hub.checking.findings import Finding, Fix, errors_in, suggestions_in
from acsp_gui.hub.edits.cells import with_fixes
from acsp_gui.hub.tables.class_terms import SetOrder
from acsp_gui.hub.tables.columns import (
    CONTRACTS,
    FLIGHTS,
    FREIGHTER_TERMS,
    FREIGHTERS,
    RATES,
    ROUTES,
    SCHEDULE,
    SETTINGS,
    TABLES,
    TRIPS,
    RouteRow,
    Table,
)
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.theme import tone
from acsp_gui.window.importing.new_hub import TermsDialog
from acsp_gui.window.pages.data.view import TableView
from acsp_gui.window.widgets.controls import action_button, button, configured, label, tooltip
from acsp_gui.window.widgets.findings_list import FindingsList
from acsp_gui.window.widgets.layouts import column, row, splitter

_ABOUT: dict[str, Table] = {table.key: FREIGHTERS for table in (TRIPS, FREIGHTER_TERMS, SCHEDULE)}
_ABOUT |= {table.key: FLIGHTS for table in (RATES, CONTRACTS)}
"""The carriers without which a table is of no use."""


class DataPage(QWidget):
    def __init__(self, document: Document, replace_table: QAction, propose: Callable[[list[str]], None]) -> None:
        super().__init__()
        self._document, self._propose = document, propose
        self.views = {table.key: TableView(document, table) for table in TABLES}
        self.tabs = QTabWidget(documentMode=True)
        self.filter = QLineEdit(placeholderText=tr("Filter rows"), clearButtonEnabled=True)
        self.filter.setMaximumWidth(240)
        self.complaint = label(wrap=True)
        self.complaint.setStyleSheet(f"color: {tone('bad').name()}")
        for view in self.views.values():
            self.tabs.addTab(view, "")
            view.complained.connect(self.complaint.setText)
            view.rows.columnsInserted.connect(self._offer_the_rest)
        self.add_button = button(tr("Add row"), self._add_row)
        self.delete_button = button(tr("Delete rows"), lambda: self.view.delete_rows())
        self.table_menu, self.column_menu = QMenu(self, toolTipsVisible=True), QMenu(self, toolTipsVisible=True)
        self.table_button = configured(QPushButton(tr("Add table")), menu=self.table_menu)
        self.column_button = configured(QPushButton(tr("Add column")), menu=self.column_menu)
        self._shown: set[str] = set()
        self._in_view: set[str] = set()
        """An optional table is out of the way until it has rows or is asked for."""
        self.summary, self.findings = label(bold=True), FindingsList(with_fixes=True)
        self.take_all_button = button(tr("Take all suggestions"), self._take_all)
        self.take_all_button.setToolTip(
            tooltip(tr("Takes the first suggestion for each name that is not known. No row is deleted."))
        )

        buttons = self.add_button, self.delete_button, self.column_button, self.table_button
        tools = row(self.filter, *buttons, self.complaint, action_button(replace_table), grow=5)
        # Always there: if it came and went with the checks, it would cover or shift the row being typed in.
        problems = column(row(self.summary, None, self.take_all_button), self.findings)
        parts = splitter("data", Qt.Orientation.Vertical, (self.tabs, 78), (problems, 22))
        self.setLayout(column(tools, parts, margin=8, grow=1))

        QShortcut(QKeySequence.StandardKey.Find, self, self.filter.setFocus)
        QShortcut(QKeySequence("Ctrl+Shift+="), self, self.add_button.click)
        QShortcut(QKeySequence("Ctrl+-"), self, self.delete_button.click)
        self.filter.textChanged.connect(self._apply_filter)
        self.tabs.currentChanged.connect(self._apply_filter)
        self.findings.picked.connect(self._go_to)
        self.findings.fix_chosen.connect(self._take)
        self.tabs.currentChanged.connect(self._offer_the_rest)
        document.opened.connect(self._start_again)
        document.checked_changed.connect(self._refresh)
        self._refresh()

    @property
    def view(self) -> TableView:
        return self.views[TABLES[self.tabs.currentIndex()].key]

    def show_cell(self, table: Table, place: int | None = None, key: str | None = None) -> None:
        """Brings a table and a column into view, even unused ones, and goes to the row at `place` in the data."""
        self.filter.clear()
        self._in_view.add(table.key)
        self._show_tabs()
        self.tabs.setCurrentWidget(view := self.views[table.key])
        view.go_to(place or 0, key)

    def _start_again(self) -> None:
        self.filter.clear()
        self._in_view.clear()
        self._show_tabs()

    def _show_tabs(self) -> None:
        dataset = self._document.dataset
        # Until the operator has said that there are none, they may be about to type them in.
        none = [table for table in TABLES if table.key in dataset.tables and dataset.does_without(table)]
        needed = (table for table in TABLES if table.required and table not in none)
        self._in_view |= {table.key for table in TABLES if dataset.rows(table)}
        self._shown = self._in_view | {table.key for table in needed}
        if TABLES[self.tabs.currentIndex()].key not in self._shown:
            self.tabs.setCurrentIndex(0)
        for number, table in enumerate(TABLES):
            # A call that changes nothing makes Qt forget that hidden tabs still need laying out.
            if self.tabs.isTabVisible(number) != (table.key in self._shown):
                self.tabs.setTabVisible(number, table.key in self._shown)
        self._offer_the_rest()

    def _offer_the_rest(self) -> None:
        rows = self.view.rows
        for menu in (self.table_menu, self.column_menu):
            for action in menu.actions():
                menu.removeAction(action)
                action.deleteLater()
        for table in (table for table in TABLES if table.key not in self._shown):
            if table.key in _ABOUT and _ABOUT[table.key].key not in self._shown:
                continue
            text = tr("{table}: {purpose}", table=table.name, purpose=table.purpose)
            self.table_menu.addAction(text, partial(self.show_cell, table))
        for hidden in (one for one in rows.table.columns if one not in rows.columns):
            action = self.column_menu.addAction(str(hidden.name), partial(self._add_column, hidden.key))
            action.setToolTip(tooltip(str(hidden.hint)))
        self.add_button.setEnabled(rows.table is not SETTINGS)
        self.table_button.setEnabled(not self.table_menu.isEmpty())
        self.column_button.setEnabled(not self.column_menu.isEmpty())

    def _add_column(self, key: str) -> None:
        rows = self.view.rows
        self.view.go_to(rows.order[max(0, self.view.currentIndex().row())] if rows.order else 0, key)

    def _refresh(self) -> None:
        document = self._document
        findings = [*document.checked.findings, *document.import_notes]
        errors = errors_in(findings)
        for number, table in enumerate(TABLES):
            mark = "⚠ " if any(finding.table == table.key for finding in errors) else ""
            count = "" if table is SETTINGS else f" ({len(document.dataset.rows(table)):,})"
            self.tabs.setTabText(number, f"{mark}{table.name}{count}")
        self._show_tabs()
        self.findings.show_findings(findings)
        self.take_all_button.setVisible(len(suggestions_in(findings)) > 1)
        counts = {"errors": len(errors), "warnings": len(findings) - len(errors)}
        summary = tr("Errors: {errors}. Warnings: {warnings}. Click one to go to its cell.", **counts)
        self.summary.setText(summary if findings else tr("No problems found. Press Solve."))

    def _apply_filter(self) -> None:
        self.complaint.clear()
        self.view.rows.set_filter(self.filter.text())

    def _take(self, fix: Fix) -> None:
        if isinstance(fix, ProposeTransfers):
            self._propose([fix.route])
        elif isinstance(fix, SetOrder):
            TermsDialog(self, self._document.dataset, self._document.change_data).open()
        else:
            self._apply(str(fix.label), [fix])

    def _take_all(self) -> None:
        self._apply(tr("Take all suggestions"), suggestions_in(self._document.checked.findings))

    def _apply(self, name: str, fixes: Sequence[Fix]) -> None:
        before = self._document.dataset
        if (dataset := with_fixes(before, fixes)) is not before:
            self._document.change_data(name, dataset)
            if len(dataset.rows(ROUTES)) > (first_new := len(before.rows(ROUTES))):
                self.show_cell(ROUTES, first_new, RouteRow.distance.key)

    def _add_row(self) -> None:
        self.filter.clear()
        self.view.go_to(self.view.rows.add_row(), None)

    def _go_to(self, finding: Finding) -> None:
        if finding.table in self.views:
            self.show_cell(self.views[finding.table].rows.table, finding.row, finding.column)
