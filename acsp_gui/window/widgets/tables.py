"""Tables: what they all share, blocks of cells to and from Excel, and a report shown to be sorted and copied."""

import csv
import html
import io
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QMimeData,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
    Signal,
)
from PySide6.QtGui import QFont, QFontMetrics, QGuiApplication, QKeyEvent, QKeySequence, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QTableView, QTableWidget

from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.window.foundation.theme import tone
from acsp_gui.window.widgets.controls import tooltip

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
_TIGHT = 9
"""The fewest pixels that a column has beside its text."""
_LEAST_FOR_SENTENCES = 110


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


def look(role: int, *, strong: bool = False, faded: bool = False) -> Any:
    """A strong cell is bold on a coloured ground. A faded one is grey and slanted."""
    if role == FONT and (strong or faded):
        font = QFont()
        font.setBold(strong)
        font.setItalic(faded)
        return font
    if role == INK and faded:
        return QGuiApplication.palette().placeholderText()
    return tone("note ground") if role == GROUND and strong else None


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


class RowLooks(NamedTuple):
    """The rows of a report that stand out, by their places in it."""

    totals: frozenset[int] = frozenset()
    past: frozenset[int] = frozenset()


PLAIN = RowLooks()


class ReportModel(PlainModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.looks = PLAIN
        self.report = Report("", (), ())
        self._sorting = -1, Qt.SortOrder.AscendingOrder

    def set_report(self, report: Report) -> None:
        self.report, self.columns = report, report.columns
        self.sort(*self._sorting)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.beginResetModel()
        self._sorting, rows = (column, order), self.report.rows
        self.order = list(range(len(rows)))
        if 0 <= column < len(self.columns):
            form, descending = self.columns[column][1], order == Qt.SortOrder.DescendingOrder
            self.order.sort(key=lambda row: _sort_key(form, rows[row][column]), reverse=descending)
        self.endResetModel()

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role == ALIGNMENT:
            return RIGHT if self.columns[index.column()][1].numeric else LEFT
        if role not in (DISPLAY, TOOLTIP):
            place, looks = self.order[index.row()], self.looks
            return None if looks == PLAIN else look(role, strong=place in looks.totals, faded=place in looks.past)
        text = self.columns[index.column()][1].show(self.report.rows[self.order[index.row()]][index.column()])
        return self.indent(index.column()) + text if role == DISPLAY else tooltip(text) if len(text) > 8 else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self.columns):
            return None
        title, form = self.columns[section]
        if role == DISPLAY:
            return "\n".join(self.indent(section) + line for line in two_line_heading(title).split("\n"))
        return (RIGHT if form.numeric else LEFT) if role == ALIGNMENT else None

    def indent(self, column: int) -> str:
        """Keeps text from running into the right-aligned number before it."""
        columns = self.columns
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


class ReportView(PlainTable):
    """Its columns draw together before it scrolls sideways."""

    needs_changed = Signal()

    def __init__(self, *, sortable: bool = True) -> None:
        super().__init__()
        self._text_widths: list[int] = []
        self._least_widths: list[int] = []
        self._fitted: dict[int, int] = {}
        self._model = ReportModel(self)
        self.setModel(self._model)
        self.setSortingEnabled(sortable)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)

    @property
    def report(self) -> Report:
        return self._model.report

    @property
    def least_width(self) -> int:
        """With less than this, it scrolls sideways."""
        return sum(self._least_widths) + self.verticalScrollBar().sizeHint().width() + 2 * self.frameWidth()

    def height_for(self, rows: int) -> int:
        frame = self.horizontalHeader().sizeHint().height() + 2 * self.frameWidth()
        return frame + rows * self.verticalHeader().defaultSectionSize()

    def entries(self, title: str) -> list[Entry]:
        """Those of a column, in the report's order. There are none if it has no such column."""
        titles = [name for name, _ in self.report.columns]
        return [row[titles.index(title)] for row in self.report.rows] if title in titles else []

    def show_report(self, report: Report, looks: RowLooks = PLAIN) -> None:
        """A report of the same name and columns is a refresh, which keeps the operator's place in it."""
        if (report, looks) == (self.report, self._model.looks):
            return
        self._model.looks = looks
        refreshed = (report.name, list(report.columns)) == (self.report.name, list(self.report.columns))
        if refreshed:
            self._refresh(report)
        else:
            self._fitted.clear()
            self._model.set_report(report)
        self.setAccessibleName(report.name)
        forms = [form for _, form in report.columns]
        self.horizontalHeader().setStretchLastSection(forms[-1:] == [Format.TEXT])
        self._measure(only_grown=refreshed)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._share_width()

    def current_row(self) -> int | None:
        """Its place in the report, however the view is sorted."""
        selected = self.selectionModel().hasSelection() and self.currentIndex().isValid()
        return self._model.order[self.currentIndex().row()] if selected else None

    def current_entry(self, title: str) -> Entry:
        row = self.current_row()
        return entries[row] if row is not None and (entries := self.entries(title)) else None

    def select_where(self, title: str, *wanted: Entry) -> None:
        if not (entries := self.entries(title)):
            return
        if rows := [at for at, row in enumerate(self._model.order) if entries[row] in wanted]:
            self.scrollTo(self._model.index(rows[-1], 0))
            self.setCurrentIndex(self._model.index(rows[0], 0))
        self.selectionModel().select(self._selection_of(rows), QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
            return
        forms = [form for _, form in self.report.columns]
        chosen = sorted(index.row() for index in self.selectionModel().selectedRows())
        lines = (self.report.rows[self._model.order[row]] for row in chosen)
        cells = [[form.show(entry) for form, entry in zip(forms, line, strict=True)] for line in lines]
        copy_cells(cells, [form is Format.TEXT for form in forms])

    def _measure(self, *, only_grown: bool) -> None:
        report, model, font = self.report, self._model, self.font()
        font.setBold(True)
        plain, bold = self.fontMetrics().horizontalAdvance, QFontMetrics(font).horizontalAdvance
        heading = self.horizontalHeader().fontMetrics().horizontalAdvance
        widths = []
        for column, (title, form) in enumerate(report.columns):
            widest = max(20, *map(heading, two_line_heading(title).split("\n")))
            for width, rows in ((plain, report.rows[:600]), (bold, [report.rows[at] for at in model.looks.totals])):
                widest = max([widest, *map(width, longest((form.show(row[column]) for row in rows), 8))])
            widths.append(min(400, widest + plain(model.indent(column))))
        if only_grown:
            widths = list(map(max, widths, self._text_widths))
        if widths == self._text_widths and only_grown:
            return
        self._text_widths, self._least_widths = widths, [width + _TIGHT for width in widths]
        if self.horizontalHeader().stretchLastSection():
            # A sentence may end in dots, as its tooltip has it whole.
            self._least_widths[-1] = min(self._least_widths[-1], _LEAST_FOR_SENTENCES)
        self.needs_changed.emit()
        self._share_width()

    def _share_width(self) -> None:
        widths, room = self._least_widths, self.viewport().width()
        words = [form is Format.TEXT for _, form in self.report.columns]
        # As a last resort the longest names end in dots. Numbers and times never do.
        for most in range(max(widths, default=0), _LEAST_FOR_SENTENCES, -8):
            cut = [min(width, most) if text else width for width, text in zip(widths, words, strict=False)]
            if sum(cut) <= room:
                widths = cut
                break
        spare = (room - sum(widths)) // max(1, len(widths))
        stretched = len(widths) - 1 if self.horizontalHeader().stretchLastSection() else None
        for column, least in enumerate(widths):
            # A width that the operator has dragged is theirs.
            if self._fitted.get(column, self.columnWidth(column)) == self.columnWidth(column) or column == stretched:
                self.setColumnWidth(column, least + max(0, min(spare, ROOMY - _TIGHT)))
                self._fitted[column] = self.columnWidth(column)

    def _selection_of(self, rows: Iterable[int]) -> QItemSelection:
        selection = QItemSelection()
        for row in rows:
            selection.select(self._model.index(row, 0), self._model.index(row, len(self.report.columns) - 1))
        return selection

    def _refresh(self, report: Report) -> None:
        model, selecting = self._model, self.selectionModel()
        scrolled = [(bar, bar.value()) for bar in (self.horizontalScrollBar(), self.verticalScrollBar())]
        current, column = self.current_row(), self.currentIndex().column()
        selected = {
            model.order[row] for part in selecting.selection().toList() for row in range(part.top(), part.bottom() + 1)
        }
        places = _same_rows(self.report, report, selected if current is None else selected | {current})
        model.set_report(report)
        shown = {place: row for row, place in enumerate(model.order)}
        if current is not None and current in places:
            cell = model.index(shown[places[current]], column)
            selecting.setCurrentIndex(cell, QItemSelectionModel.SelectionFlag.NoUpdate)
        selection = self._selection_of(shown[places[place]] for place in selected if place in places)
        selecting.select(selection, QItemSelectionModel.SelectionFlag.Select)
        self.doItemsLayout()
        for bar, value in scrolled:
            bar.setValue(value)


def _same_rows(old: Report, new: Report, places: set[int]) -> dict[int, int]:
    """Where these rows of the old report are in the new. A row is known by leading cells that no other row has."""
    found: dict[int, int] = {}
    for width in range(len(old.columns), 0, -1):
        if len(found) == len(places):
            break
        before, after = _unique_rows(old, width), _unique_rows(new, width)
        found = {place: after[key] for key, place in before.items() if place in places and key in after} | found
    return found


def _unique_rows(report: Report, width: int) -> dict[tuple[Entry, ...], int]:
    keys = [tuple(row[:width]) for row in report.rows]
    counts = Counter(keys)
    return {key: place for place, key in enumerate(keys) if counts[key] == 1}
