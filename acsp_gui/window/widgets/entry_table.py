"""A list whose last column is typed in. Enter goes down a row and a pasted column fills several, as in Excel."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemDelegate, QApplication, QTableWidget, QTableWidgetItem, QWidget

from acsp_gui.window.widgets.tables import LEFT, RIGHT, ROOMY, longest

_Hint = QAbstractItemDelegate.EndEditHint


class EntryTable(QTableWidget):
    def __init__(self, titles: Sequence[str], numbers: Collection[int] = ()) -> None:
        """`numbers` are the columns that are aligned to the right."""
        super().__init__(0, len(titles))
        self._titles, self._numbers, self._last = titles, numbers, len(titles) - 1
        self.setHorizontalHeaderLabels(list(titles))
        self.setAccessibleName(titles[-1])
        self.setTabKeyNavigation(False)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.horizontalHeader().setStretchLastSection(True)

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
        width = self.fontMetrics().horizontalAdvance
        for at, title in enumerate(self._titles[:-1]):
            self.setColumnWidth(at, min(260, max(map(width, (title, *longest((row[at] for row in rows), 5)))) + ROOMY))
        self.go_to(0)

    def entries(self) -> list[str]:
        return [item.text() if (item := self.item(line, self._last)) else "" for line in range(self.rowCount())]

    def set_entry(self, line: int, text: str) -> None:
        """With no signal, as it was not typed."""
        with QSignalBlocker(self):
            self._enter(line, text)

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
            for line, text in enumerate(QApplication.clipboard().text().splitlines(), self.currentRow()):
                self._enter(line, text)
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._enter(self.currentRow(), "")
        else:
            super().keyPressEvent(event)

    def _enter(self, line: int, text: str) -> None:
        if item := self.item(line, self._last):
            item.setText(text)
