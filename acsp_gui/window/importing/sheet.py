"""The list of sheets, and each as it is in the file, with its cells coloured and marked by what they were taken for."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QColor, QFont, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from acsp_gui.files.formats.grid import Grid, cell_position
from acsp_gui.files.importing.ledger import Entry, Ledger, Place, Use
from acsp_gui.files.importing.recognising import RecognisedBlock
from acsp_gui.files.importing.sources import Source
from acsp_gui.files.opening.reader import Reading
from acsp_gui.hub.tables.cell import cell_name, column_name
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.language import Message, tr
from acsp_gui.window.foundation.theme import tone
from acsp_gui.window.widgets.controls import label, tooltip
from acsp_gui.window.widgets.layouts import column, row
from acsp_gui.window.widgets.tables import (
    ALIGNMENT,
    DISPLAY,
    FONT,
    GROUND,
    LEFT,
    RIGHT,
    TOOLTIP,
    Index,
    PlainModel,
    PlainTable,
)

# A name, a ground, and a mark that says the same without colour.
_LOOKS = {
    Use.READ: (Message("Read in"), "good ground", ""),
    Use.HEADER: (Message("Header"), "note ground", "≡"),
    Use.CONTEXT: (Message("Title or note"), "context ground", "i"),
    Use.TOTAL: (Message("Stated total"), "total ground", "Σ"),
    Use.ASIDE: (Message("Set aside"), "aside ground", "×"),
    Use.QUESTIONED: (Message("In question"), "question ground", "?"),
}
_MARK_SIZE = QSize(16, 16)
_FITTED_ROWS = 60
_WIDEST_TITLE = 560
_MOST_CHARACTERS = 200
_Role = Qt.ItemDataRole


def _mark(use: Use, widget: QWidget) -> QPixmap:
    _, ground, mark = _LOOKS[use]
    ratio = widget.devicePixelRatioF()
    pixmap = QPixmap(_MARK_SIZE * ratio)
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(tone(ground))
    font = widget.font()
    font.setBold(True)
    font.setPixelSize(12)
    with QPainter(pixmap) as painter:
        painter.setFont(font)
        painter.setPen(widget.palette().placeholderText().color())
        painter.drawRect(0, 0, _MARK_SIZE.width() - 1, _MARK_SIZE.height() - 1)
        painter.setPen(widget.palette().text().color())
        painter.drawText(0, 0, _MARK_SIZE.width(), _MARK_SIZE.height(), Qt.AlignmentFlag.AlignCenter, mark)
    return pixmap


def _with_gaps(filled: Iterable[int]) -> list[int]:
    """A run of empty rows or columns is shown as one, so that a stray far cell is in sight."""
    places = set(filled)
    return sorted(places | {place - 1 for place in places if place})


class SheetModel(PlainModel):
    def __init__(self, view: QWidget) -> None:
        super().__init__(view)
        self.grid = Grid("")
        self.columns: list[int] = []
        self._ledger: Ledger | None = None
        self._parts: Sequence[RecognisedBlock] = ()
        self._questioned: dict[Place, Entry] = {}
        self._font = view.font()
        self._grounds: dict[Use, QColor] = {use: tone(ground) for use, (_, ground, _) in _LOOKS.items()}
        self._marks = {use: QIcon(_mark(use, view)) for use, (_, _, mark) in _LOOKS.items() if mark}

    def show_parts(self, parts: Sequence[RecognisedBlock]) -> bool:
        """The blocks of one sheet. Says whether it is another sheet than before."""
        self._parts, self._ledger = parts, parts[0].block.ledger if parts else None
        self._questioned = {
            cell_position(finding.cell): Entry(Use.QUESTIONED, (), None, finding.message)
            for finding in (self._ledger.questions.values() if self._ledger else ())
            if finding.cell and finding.question and finding.question.answer is None
        }
        grid = self._ledger.grid if self._ledger else Grid("")
        if grid is self.grid:
            self.repaint()
            return False
        self.beginResetModel()
        self.grid, self.order = grid, _with_gaps(grid.rows)
        self.columns = _with_gaps(set[int]().union(*grid.rows.values()))
        self.endResetModel()
        return True

    def place_of(self, index: Index) -> Place:
        return self.order[index.row()], self.columns[index.column()]

    def text_at(self, place: Place) -> str:
        return text_of(self.grid.rows.get(place[0], {}).get(place[1], ""))[:_MOST_CHARACTERS]

    def entry_at(self, place: Place) -> Entry | None:
        if place in self._questioned:
            return self._questioned[place]
        filled = place[1] in self.grid.rows.get(place[0], ())
        return self._ledger.entry_at(*place) if self._ledger and filled else None

    def reason_at(self, place: Place) -> str:
        name, entry = cell_name(*place), self.entry_at(place)
        if entry is None:
            return name
        use = str(_LOOKS[entry.use][0])
        if entry.use is Use.READ and (meaning := self._meaning_at(place)):
            use = tr("Read as {column}", column=meaning)
        sentences = [tr("{cell}: {use}.", cell=name, use=use), str(entry.why or "")]
        for top, left, bottom, right in self.grid.merged:
            if top <= place[0] <= bottom and left <= place[1] <= right:
                cells = f"{cell_name(top, left)}:{cell_name(bottom, right)}"
                sentences.append(tr("{cells} is one merged cell in the file.", cells=cells))
        if place[0] in self.grid.hidden_rows or place[1] in self.grid.hidden_columns:
            sentences.append(tr("This cell is hidden in the file."))
        if comment := self.grid.comments.get(place):
            sentences.append(tr("Comment: {text}", text=comment[:_MOST_CHARACTERS]))
        return " ".join(filter(None, sentences))

    def _meaning_at(self, place: Place) -> str | None:
        for part in (part for part in self._parts if place[0] in part.block.rows):
            for field in part.fields.fields:
                if field.index == place[1] and field.column:
                    name = str(field.column.name)
                    return tr("{column}, from {unit}", column=name, unit=field.unit.name) if field.unit else name
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if role != DISPLAY:
            return None
        across = orientation == Qt.Orientation.Horizontal
        return column_name(self.columns[section]) if across else str(self.order[section] + 1)

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        place = self.place_of(index)
        if role == DISPLAY:
            return self.text_at(place)
        if role == ALIGNMENT:
            return RIGHT if isinstance(self.grid.rows.get(place[0], {}).get(place[1]), (int, float)) else LEFT
        if (entry := self.entry_at(place)) is None:
            return None
        if role == GROUND:
            return self._grounds[entry.use]
        if role == _Role.DecorationRole:
            return self._marks.get(entry.use)
        if role == FONT and (entry.use is Use.HEADER or place in self.grid.struck):
            font = QFont(self._font)
            font.setBold(entry.use is Use.HEADER)
            font.setStrikeOut(place in self.grid.struck)
            return font
        if role == TOOLTIP:
            return tooltip(f"{self.text_at(place)}\n{self.reason_at(place)}")
        return self.reason_at(place) if role == _Role.AccessibleDescriptionRole else None


class SheetView(QWidget):
    cell_clicked = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.table = table = PlainTable()
        self.cells = SheetModel(table)
        table.setModel(self.cells)
        table.setAccessibleName(tr("The sheet"))
        table.setAlternatingRowColors(False)
        table.setTabKeyNavigation(False)
        table.setIconSize(_MARK_SIZE)
        table.setSelectionMode(table.SelectionMode.SingleSelection)
        self.reason = label(wrap=True)
        # Of a fixed height, so that the sheet does not shift as the operator moves through it.
        self.reason.setFixedHeight(2 * self.fontMetrics().lineSpacing() + 4)
        self.reason.setAlignment(Qt.AlignmentFlag.AlignTop)
        legend = row()
        for use, (name, _, _) in _LOOKS.items():
            (swatch := label()).setPixmap(_mark(use, self))
            legend.addWidget(swatch)
            legend.addWidget(label(str(name)))
            legend.addSpacing(4)
        legend.addStretch()
        self.setLayout(column(legend, table, self.reason, grow=1))
        table.selectionModel().currentChanged.connect(self._show_reason)
        table.clicked.connect(lambda index: self.cell_clicked.emit(cell_name(*self.cells.place_of(index))))

    def show_parts(self, parts: Sequence[RecognisedBlock]) -> None:
        cells = self.cells
        if cells.show_parts(parts):
            # A title runs on over the empty cells beside it in Excel, so it says nothing of its column's width.
            lines = [line for line in cells.order[:_FITTED_ROWS] if len(cells.grid.rows.get(line, ())) > 1]
            texts = [[cells.text_at((line, at))[:30] for at in cells.columns] for line in lines]
            self.table.fit_columns([column_name(at) for at in cells.columns], texts)
            for at in range(len(cells.columns)):
                self.table.setColumnWidth(at, self.table.columnWidth(at) + _MARK_SIZE.width() + 4)
            self._run_titles_on()
        self._show_reason()

    def go_to(self, place: Place) -> None:
        cells = self.cells
        index = cells.index(bisect_left(cells.order, place[0]), bisect_left(cells.columns, place[1]))
        self.table.setCurrentIndex(index)
        self.table.scrollTo(index)

    def _run_titles_on(self) -> None:
        cells = self.cells
        self.table.clearSpans()
        for at, line in enumerate(cells.order[: 10 * _FITTED_ROWS]):
            filled = cells.grid.rows.get(line, {})
            if len(filled) == 1 and isinstance(filled[first := min(filled)], str):
                start = bisect_left(cells.columns, first)
                if (width := len(cells.columns) - start) > 1:
                    self.table.setSpan(at, start, 1, width)
                needed = min(_WIDEST_TITLE, self.fontMetrics().horizontalAdvance(cells.text_at((line, first))) + 40)
                last = len(cells.columns) - 1
                before = self.table.horizontalHeader().sectionPosition
                room = needed - before(last) + before(start)
                self.table.setColumnWidth(last, max(room, self.table.columnWidth(last)))

    def _show_reason(self) -> None:
        index = self.table.currentIndex()
        if index.isValid():
            self.reason.setText(self.cells.reason_at(self.cells.place_of(index)))
        elif self.cells.grid.whole:
            self.reason.setText(tr("This long sheet is not read, so only a part of it is shown."))
        else:
            self.reason.setText(tr("Select a cell to see what it was taken for."))


SheetEntry = tuple[Source, RecognisedBlock | None]
"""A file in which nothing was found has no block."""


class SheetList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Sheets"))
        self.setSpacing(2)
        self.entries: list[SheetEntry] = []

    @property
    def entry(self) -> SheetEntry:
        return self.entries[max(0, self.currentRow())]

    def show_reading(self, reading: Reading) -> None:
        current = max(0, self.currentRow())
        self.entries = []
        for source in reading.sources:
            self.entries += [(source, part) for part in reading.recognised if part.source is source] or [(source, None)]
        self.blockSignals(True)
        self.clear()
        for source, part in self.entries:
            table = part and part.block.table
            found = (
                tr("{table}, rows: {rows:,}", table=table.name, rows=len(part.rows))
                if part and table
                else tr("(not read)")
            )
            item = QListWidgetItem(f"{part.block.grid.name if part else source.path.name}\n→ {found}", self)
            # A Chinese name is taller than Qt allows for, and the second line would be cut.
            item.setSizeHint(QSize(0, round(2.8 * self.fontMetrics().lineSpacing())))
        self.setCurrentRow(min(current, len(self.entries) - 1))
        self.blockSignals(False)
