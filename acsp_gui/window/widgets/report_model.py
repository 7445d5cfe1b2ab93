"""A report as a Qt model that can be sorted."""

import re
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractTableModel,
    Qt,
)
from PySide6.QtWidgets import QTableView

from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.window.foundation.theme import tone
from acsp_gui.window.widgets.controls import tooltip
from acsp_gui.window.widgets.plain_table import ALIGNMENT, DISPLAY, LEFT, RIGHT, ROOT, TOOLTIP, Index

_FONT, _INK, _GROUND = Qt.ItemDataRole.FontRole, Qt.ItemDataRole.ForegroundRole, Qt.ItemDataRole.BackgroundRole


class RowLooks(NamedTuple):
    """The rows of a report that stand out, by their places in it."""

    totals: frozenset[int] = frozenset()
    past: frozenset[int] = frozenset()


PLAIN = RowLooks()


class ReportModel(QAbstractTableModel):
    def __init__(self, parent: QTableView) -> None:
        super().__init__(parent)
        self._view, self.looks = parent, PLAIN
        self.report = Report("", (), ())
        self.order: list[int] = []
        self._sorting = -1, Qt.SortOrder.AscendingOrder

    def set_report(self, report: Report) -> None:
        self.report = report
        self.sort(*self._sorting)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.beginResetModel()
        self._sorting, rows = (column, order), self.report.rows
        self.order = list(range(len(rows)))
        if 0 <= column < len(self.report.columns):
            form = self.report.columns[column][1]
            self.order.sort(
                key=lambda row: _sort_key(form, rows[row][column]), reverse=order == Qt.SortOrder.DescendingOrder
            )
        self.endResetModel()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.order)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.report.columns)

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role == ALIGNMENT:
            return RIGHT if self.report.columns[index.column()][1].numeric else LEFT
        if role not in (DISPLAY, TOOLTIP):
            return None if self.looks == PLAIN else self._look(self.order[index.row()], role)
        text = self.report.columns[index.column()][1].show(self.report.rows[self.order[index.row()]][index.column()])
        return self.indent(index.column()) + text if role == DISPLAY else tooltip(text) if len(text) > 8 else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.report.columns):
            return None
        title, form = self.report.columns[section]
        if role == DISPLAY:
            return "\n".join(self.indent(section) + line for line in two_line_heading(title).split("\n"))
        return (RIGHT if form.numeric else LEFT) if role == ALIGNMENT else None

    def _look(self, place: int, role: int) -> Any:
        total, past = place in self.looks.totals, place in self.looks.past
        if role == _FONT and (total or past):
            font = self._view.font()
            font.setBold(total)
            font.setItalic(past)
            return font
        if role == _INK and past:
            return self._view.palette().placeholderText()
        return tone("note ground") if role == _GROUND and total else None

    def indent(self, column: int) -> str:
        """Keeps text from running into the right-aligned number before it."""
        columns = self.report.columns
        return "  " if column and columns[column - 1][1].numeric and not columns[column][1].numeric else ""


def two_line_heading(title: str) -> str:
    """On two lines, so that more columns fit: the unit goes below, or else the last word of a long title."""
    if title.endswith(")"):
        return re.sub(r" ?\((?!.*\()", "\n(", title)
    return "\n".join(title.rsplit(" ", 1)) if len(title) > 10 else title


def _sort_key(form: Format, entry: Entry) -> tuple[bool, float, str, str]:
    if isinstance(entry, (int, float)):
        return False, entry, "", ""
    text = form.show(entry)
    return True, 0, text[5:] if form is Format.CLOCK else "", text
