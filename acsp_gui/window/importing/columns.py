"""A sheet's first rows, under a choice of meaning and unit for each column."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QTableWidget, QTableWidgetItem

from acsp_gui.files.importing.block import Field
from acsp_gui.files.importing.choices import IGNORE
from acsp_gui.files.importing.recognising import RecognisedBlock
from acsp_gui.files.importing.vocabulary.column_names import importable_columns
from acsp_gui.hub.tables.cell import column_name
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.hub.tables.values.units import UNITS
from acsp_gui.language import tr

_SAMPLE_ROWS = 12
_MOST_COLUMNS = 80


def choice_box(options: dict[str, str], current: str | None) -> QComboBox:
    box = QComboBox(maxVisibleItems=20)
    for key, text in options.items():
        box.addItem(text, key)
    box.setCurrentIndex(max(0, box.findData(current)))
    return box


class ColumnsTable(QTableWidget):
    chosen = Signal(object)
    """A function from the sheet's choices to its new ones."""

    def __init__(self) -> None:
        super().__init__()
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self._shown: object = None

    def show_part(self, part: RecognisedBlock) -> None:
        block, fields = part.block, part.fields.fields[:_MOST_COLUMNS]
        if self._shown == (shown := (id(block.grid), block.rows[:_SAMPLE_ROWS], block.table, fields)):
            return
        self._shown, rows = shown, block.rows[:_SAMPLE_ROWS]
        self.clear()
        self.setRowCount(2 + len(rows))
        self.setColumnCount(len(fields))
        self.setHorizontalHeaderLabels(
            [": ".join(filter(None, (column_name(field.index), text_of(field.header)[:30]))) for field in fields]
        )
        self.setVerticalHeaderLabels([tr("Read as"), tr("Unit"), *(str(row + 1) for row in rows)])
        meanings = {column.key: str(column.name) for column in importable_columns(block.table)} if block.table else {}
        for at, field in enumerate(fields):
            box = choice_box({IGNORE: tr("(not read)")} | meanings, field.column.key if field.column else None)
            box.setMinimumContentsLength(12)
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.activated.connect(partial(self._choose_meaning, field, box))
            self.setCellWidget(0, at, box)
            if units := {
                unit.name.english: str(unit.name) for unit in UNITS if field.column and unit.kind is field.column.kind
            }:
                box = choice_box({"": tr("(not stated)")} | units, field.unit.name.english if field.unit else None)
                box.activated.connect(partial(self._choose_unit, field, box))
                self.setCellWidget(1, at, box)
            for line, row in enumerate(rows, 2):
                self.setItem(line, at, QTableWidgetItem(text_of(block.grid.rows[row].get(field.index, ""))[:40]))
        self.resizeColumnsToContents()
        self.resizeRowsToContents()

    def _choose_meaning(self, field: Field, box: QComboBox, *_: object) -> None:
        self.chosen.emit(lambda chosen: replace(chosen, columns={**chosen.columns, field.name: box.currentData()}))

    def _choose_unit(self, field: Field, box: QComboBox, *_: object) -> None:
        picked = {field.unit_name: box.currentData()} if box.currentData() else {}
        self.chosen.emit(
            lambda chosen: replace(
                chosen, units={k: v for k, v in chosen.units.items() if k != field.unit_name} | picked
            )
        )
