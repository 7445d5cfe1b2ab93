"""What all our tables and their models share, and blocks of cells to and from Excel."""

import csv
import html
import io
from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QMimeData, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QGuiApplication, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QTableView, QTableWidget

Index = QModelIndex | QPersistentModelIndex
ROOT = QModelIndex()
_Role = Qt.ItemDataRole
DISPLAY, TOOLTIP, ALIGNMENT = _Role.DisplayRole, _Role.ToolTipRole, _Role.TextAlignmentRole
FONT, INK, GROUND = _Role.FontRole, _Role.ForegroundRole, _Role.BackgroundRole
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
ROOMY = 20
"""The pixels that a column has beside its text, where there is room."""
_AS_TEXT = " style=\"mso-number-format:'\\@'\""


class PlainModel(QAbstractTableModel):
    """A table whose rows may be shown in another order than they are kept in, or in part."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.order: list[int] = []
        """For each row shown, its place in what is kept."""
        self.columns: Sequence[Any] = ()

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.order)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def repaint(self) -> None:
        if self.order:
            self.dataChanged.emit(self.index(0, 0), self.index(len(self.order) - 1, len(self.columns) - 1))


class PlainTable(QTableView):
    """The look that all our tables share."""

    def __init__(self) -> None:
        super().__init__()
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.horizontalHeader().setSortIndicatorClearable(True)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)

    def fit_columns(self, titles: Sequence[str], texts: Sequence[Sequence[str]]) -> None:
        """Qt's own fitting asks the model about every cell in seven ways, which is slow from Python."""
        width = self.fontMetrics().horizontalAdvance
        for column, title in enumerate(titles):
            measured = *title.split("\n"), *longest((line[column] for line in texts), 3)
            self.setColumnWidth(column, min(420, max(*map(width, measured), 30) + ROOMY))

    def paintEvent(self, event: QPaintEvent) -> None:
        # Painting inside one Python call takes the interpreter's lock once, not once a cell, while the solver runs.
        super().paintEvent(event)


def read_only_table(titles: Sequence[str]) -> QTableWidget:
    """For a few rows, which may hold controls."""
    table = QTableWidget(0, len(titles))
    table.setHorizontalHeaderLabels(list(titles))
    table.verticalHeader().hide()
    table.setEditTriggers(table.EditTrigger.NoEditTriggers)
    return table


def longest(texts: Iterable[str], count: int) -> list[str]:
    """By their bytes, as a Chinese character is wide. Measuring only these in pixels saves time."""
    return sorted(set(texts), key=lambda text: len(text.encode(errors="replace")))[-count:]


def copy_cells(cells: Sequence[Sequence[str]], is_text: Sequence[bool]) -> None:
    """Excel takes the HTML form, which marks names as text so that "=A1" or "0012" arrives as it is."""
    text = io.StringIO()
    csv.writer(text, csv.excel_tab, lineterminator="\n").writerows(cells)
    rows = (
        "".join(f"<td{_AS_TEXT * kept}>{html.escape(cell)}</td>" for cell, kept in zip(line, is_text, strict=True))
        for line in cells
    )
    data = QMimeData()
    data.setText(text.getvalue())
    data.setHtml(f"<meta charset='utf-8'><table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>")
    QGuiApplication.clipboard().setMimeData(data)


def pasted_cells() -> list[list[str]]:
    text = QGuiApplication.clipboard().text()
    try:
        return [line or [""] for line in csv.reader(io.StringIO(text, newline=""), csv.excel_tab, strict=True)]
    except csv.Error:
        return [line.split("\t") for line in text.splitlines()]
