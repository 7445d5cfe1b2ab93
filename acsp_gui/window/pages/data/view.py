"""An input table that edits like a spreadsheet."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtGui import QContextMenuEvent, QInputMethodEvent, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QApplication, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from acsp_gui.hub.edits.cells import columns_headed, names_to_suggest
from acsp_gui.hub.tables.columns import SETTINGS, Kind, Table, column_in_row
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.pages.data.model import SettingsModel, TableModel
from acsp_gui.window.widgets.controls import pop_up
from acsp_gui.window.widgets.form import ValueEdit
from acsp_gui.window.widgets.tables import Index, PlainTable, copy_cells, pasted_cells

_Key = QKeySequence.StandardKey


class _Editors(QStyledItemDelegate):
    def __init__(self, view: "TableView", document: Document) -> None:
        super().__init__(view)
        self._view, self._document = view, document

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        rows = self._view.rows
        column = column_in_row(rows.columns[index.column()], rows.row_at(index.row()))
        editor = ValueEdit(column.kind, names_to_suggest(self._document.dataset, rows.table, column), parent)
        editor.judged.connect(self._view.complained)
        return editor

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        # Qt calls this again whenever the cell is repainted, as after each check, which would wipe what is typed.
        if not editor.property("filled"):
            editor.setProperty("filled", True)
            super().setEditorData(editor, index)


class TableView(PlainTable):
    complained = Signal(str)

    def __init__(self, document: Document, table: Table) -> None:
        super().__init__()
        self._document = document
        self.rows = (SettingsModel if table is SETTINGS else TableModel)(document, table, self)
        self.setModel(self.rows)
        self.setAccessibleName(str(table.name))
        self.setItemDelegate(_Editors(self, document))
        self.itemDelegate().closeEditor.connect(lambda: self.complained.emit(""))
        self.setSortingEnabled(True)
        document.opened.connect(self.fit)
        self.rows.columnsInserted.connect(self.fit)
        self.fit()

    def fit(self) -> None:
        columns = self.rows.columns
        texts = [
            [self.rows.text_at(row, at) + "000" for at in range(len(columns))]
            for row in range(min(60, self.rows.rowCount()))
        ]
        self.fit_columns([f"{column.name}  " for column in columns], [*texts, ["0" * 9] * len(columns)])

    def go_to(self, place: int, key: str | None) -> None:
        """`place` is in the data, and its row must not be filtered out."""
        self.rows.reveal([key] if key else [])
        keys = [column.key for column in self.rows.columns]
        if place in self.rows.order:
            self.setCurrentIndex(self.rows.index(self.rows.order.index(place), keys.index(key) if key in keys else 0))
            # Until it is laid out, the scroll bar does not reach a row that has just been added.
            self.doItemsLayout()
            self.scrollTo(self.currentIndex(), self.ScrollHint.PositionAtCenter)
            self.setFocus()

    def copy(self) -> None:
        rows, columns = self._selected()
        cells = [[self.rows.text_at(row, column) for column in columns] for row in rows]
        as_text = (Kind.TEXT, Kind.NAMES, Kind.WEEKDAYS)
        copy_cells(cells, [self.rows.columns[column].kind in as_text for column in columns])

    def cut(self) -> None:
        self.copy()
        self.clear_cells()

    def paste(self) -> None:
        """At the selection's corner, or at the top of an empty table. One cell fills the whole selection.

        A block with one of our headers over each column goes into the columns that they name.
        """
        count = len(self._document.dataset.rows(self.rows.table))
        self._paste()
        if (grown := len(self._document.dataset.rows(self.rows.table))) > count:
            self.go_to(grown - 1, None)

    def _paste(self) -> None:
        block, (rows, columns), declared = pasted_cells(), self._selected(), self.rows.columns
        top, left = rows[0] if rows else self.rows.rowCount(), columns[0] if columns else 0
        places: Sequence[int] = range(left, len(declared))
        if headed := columns_headed(self.rows.table, block[0]) if len(block) > 1 else []:
            block = block[1:]
        if by_header := bool(headed) and len(headed) >= max(map(len, block)):
            self.rows.reveal(column.key for column in headed)
            places = [self.rows.columns.index(column) for column in headed]
        if any(any(line[len(places) :]) for line in block):
            self.complained.emit(tr("Nothing was pasted: the block is wider than the table from here."))
        elif not by_header and len(block) == len(block[0] if block else "") == 1 and rows:
            self.rows.set_cells(dict.fromkeys(self._selected_cells(), block[0][0]), tr("Paste"))
        else:
            lines = enumerate(block, top)
            cells = {(row, at): text for row, line in lines for at, text in zip(places, line, strict=False)}
            self.rows.set_cells(cells, tr("Paste"))

    def clear_cells(self) -> None:
        if cells := self._selected_cells():
            self.rows.set_cells(dict.fromkeys(cells, ""), tr("Clear cells"))

    def delete_rows(self) -> None:
        if rows := self._selected()[0]:
            self.rows.delete_rows(rows)
            self.setCurrentIndex(self.rows.index(min(rows[0], self.rows.rowCount() - 1), 0))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        actions = {_Key.Copy: self.copy, _Key.Cut: self.cut, _Key.Paste: self.paste, _Key.Delete: self.clear_cells}
        if action := next((action for key, action in actions.items() if event.matches(key)), None):
            action()
        else:
            super().keyPressEvent(event)

    def inputMethodEvent(self, event: QInputMethodEvent) -> None:
        """Qt opens an editor for pre-edit text, but drops a word that is committed without any."""
        cell = self.currentIndex()
        if event.commitString() and cell.isValid() and self.indexWidget(cell) is None:
            self.edit(cell)
            QApplication.sendEvent(self.indexWidget(cell), event)
        else:
            super().inputMethodEvent(event)

    def _selected_cells(self) -> list[tuple[int, int]]:
        """From the ranges, because asking for 100,000 indexes one by one is slow."""
        return [
            (row, column)
            for part in self.selectionModel().selection().toList()
            for row in range(part.top(), part.bottom() + 1)
            for column in range(part.left(), part.right() + 1)
        ]

    def _selected(self) -> tuple[list[int], list[int]]:
        cells = self._selected_cells()
        return sorted({row for row, _ in cells}), sorted({column for _, column in cells})

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        clipboard = {tr("Cut"): self.cut, tr("Copy"): self.copy, tr("Paste"): self.paste}
        pop_up(self, clipboard | {tr("Clear cells"): self.clear_cells, tr("Delete rows"): self.delete_rows})
