"""The dialog in which a day's waybill numbers are typed, down one column."""

from collections import Counter

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QAbstractItemDelegate, QApplication, QTableWidget, QTableWidgetItem, QWidget

from acsp_gui.hub.tables.columns import PlanRow
from acsp_gui.hub.tables.references import Booking, Record, References
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.language import tr
from acsp_gui.window.widgets.controls import label
from acsp_gui.window.widgets.form import OkDialog
from acsp_gui.window.widgets.layouts import column
from solver import Plan

_Hint = QAbstractItemDelegate.EndEditHint
_REFERENCE = 3


class _Table(QTableWidget):
    """Enter goes down a row and a pasted column fills several, as in Excel."""

    def closeEditor(self, editor: QWidget, hint: _Hint) -> None:
        super().closeEditor(editor, hint)
        if hint == _Hint.SubmitModelCache:
            self.setCurrentCell(min(self.currentRow() + 1, self.rowCount() - 1), _REFERENCE)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self._fill(QApplication.clipboard().text().splitlines())
        elif event.key() in (Qt.Key.Key_Delete, Qt.Key.Key_Backspace):
            self._fill([""])
        else:
            super().keyPressEvent(event)

    def _fill(self, texts: list[str]) -> None:
        for row, text in zip(range(self.currentRow(), self.rowCount()), texts, strict=False):
            self.setItem(row, _REFERENCE, QTableWidgetItem(text))


class ReferencesDialog(OkDialog):
    def __init__(self, parent: QWidget, day: str, plan: Plan, references: References) -> None:
        super().__init__(parent, tr("References for {day}", day=day))
        self.resize(680, 520)
        weights: Counter[Booking] = Counter()
        for load in plan.loads:
            weights[load.carrier, load.route] += load.kg
        self._day, self._references = day, references
        self._bookings = [*sorted(weights), *references.apart_from(weights)]
        self.table = _Table(len(self._bookings), _REFERENCE + 1)
        carrier, reference = str(PlanRow.carrier.name), str(PlanRow.reference.name)
        self.table.setHorizontalHeaderLabels([carrier, tr("Destination"), tr("Weight (kg)"), reference])
        for row, booking in enumerate(self._bookings):
            weight = f"{weights[booking]:,}" if booking in weights else tr("Not in this plan")
            for at, text in enumerate((*booking, weight)):
                item = QTableWidgetItem(text)
                item.setFlags(Qt.ItemFlag.ItemIsEnabled)
                if text is weight:
                    item.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
                self.table.setItem(row, at, item)
            self.table.setItem(row, _REFERENCE, QTableWidgetItem(references.of(*booking)))
        self.table.setAccessibleName(self.windowTitle())
        self.table.setTabKeyNavigation(False)
        self.table.resizeColumnsToContents()
        self.table.verticalHeader().hide()
        self.table.horizontalHeader().setStretchLastSection(True)
        self.table.setCurrentCell(0, _REFERENCE)
        words = tr("Type each booking's waybill number. It is kept even if a re-plan drops the booking.")
        self.setLayout(column(label(words, wrap=True), self.table, self.buttons, margin=14))
        self.table.setFocus()

    def changes(self) -> list[Record]:
        self.table.setCurrentCell(-1, -1)  # A cell that is still being typed in must count.
        items = (self.table.item(row, _REFERENCE) for row in range(len(self._bookings)))
        typed = zip(self._bookings, (text_of(item.text()) if item else "" for item in items), strict=True)
        return [(self._day, *booking, text) for booking, text in typed if text != self._references.of(*booking)]
