"""A list whose last column is typed in. Enter goes down a row and a pasted column fills several, as in Excel."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QFontMetrics, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemDelegate, QApplication, QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from acsp_gui.window.widgets.tables import LEFT, RIGHT, ROOMY, longest

_Hint = QAbstractItemDelegate.EndEditHint


class EntryTable(QTableWidget):
    entered = Signal(list)
    """The rows that were typed in. A paste gives all of its rows at once."""

    def __init__(self, titles: Sequence[str], numbers: Collection[int] = ()) -> None:
        """`numbers` are the columns that are aligned to the right."""
        super().__init__(0, len(titles))
        self._titles, self._numbers, self._last = titles, numbers, len(titles) - 1
        self.setHorizontalHeaderLabels(list(titles))
        self.setAccessibleName(titles[-1])
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        for at in (at for at in range(len(titles)) if at not in numbers) if self._last in numbers else (self._last,):
            self.horizontalHeader().setSectionResizeMode(at, QHeaderView.ResizeMode.Stretch)
        self.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.itemChanged.connect(lambda item: self.entered.emit([item.row()]))

    def fill(self, rows: Sequence[Sequence[str]]) -> None:
        with QSignalBlocker(self):
            self.setRowCount(len(rows))
            for line, texts in enumerate(rows):
                for at, text in enumerate(texts):
                    item = QTableWidgetItem(text)
                    item.setTextAlignment(RIGHT if at in self._numbers else LEFT)
                    if at != self._last:
                        item.setFlags(Qt.ItemFlag.ItemIsEnabled)
                    self.setItem(line, at, item)
        font = self.font()
        font.setBold(True)
        width = QFontMetrics(font).horizontalAdvance
        for at, title in enumerate(self._titles):
            self.setColumnWidth(at, min(260, max(map(width, (title, *longest((row[at] for row in rows), 5)))) + ROOMY))
        self.go_to(0)

    def entries(self) -> list[str]:
        return [item.text() if (item := self.item(line, self._last)) else "" for line in range(self.rowCount())]

    def set_text(self, line: int, text: str, at: int | None = None) -> None:
        """By default in the column that is typed in. There is no signal."""
        with QSignalBlocker(self):
            if item := self.item(line, self._last if at is None else at):
                item.setText(text)

    def embolden(self, line: int, *, bold: bool) -> None:
        font = self.font()
        font.setBold(bold)
        with QSignalBlocker(self):
            for item in filter(None, (self.item(line, at) for at in range(self.columnCount()))):
                item.setFont(font)

    def go_to(self, line: int) -> None:
        self.setCurrentCell(min(line, self.rowCount() - 1), self._last)

    def end_typing(self) -> None:
        """A cell that is still being typed in must count."""
        line = self.currentRow()
        self.setCurrentCell(-1, -1)
        self.go_to(line)

    def closeEditor(self, editor: QWidget, hint: _Hint) -> None:
        super().closeEditor(editor, hint)
        if hint == _Hint.SubmitModelCache:
            self.go_to(self.currentRow() + 1)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self._enter(QApplication.clipboard().text().splitlines())
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._enter([""])
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            # It never reaches the dialog, where one Enter too many would confirm. An editor moves down as it closes.
            if self.state() != QTableWidget.State.EditingState:
                self.go_to(self.currentRow() + 1)
        else:
            if event.text().strip() and event.text().isprintable():
                self.go_to(self.currentRow())
            super().keyPressEvent(event)

    def _enter(self, texts: Sequence[str]) -> None:
        lines = range(max(self.currentRow(), 0), self.rowCount())[: len(texts)]
        for line, text in zip(lines, texts, strict=False):
            self.set_text(line, text)
        self.entered.emit(list(lines))
