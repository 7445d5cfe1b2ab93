"""The import preview's list of the tables that were found."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from acsp_gui.files.importing.recognising import RecognisedBlock
from acsp_gui.files.importing.sources import Source
from acsp_gui.files.opening.reader import Reading
from acsp_gui.language import tr

Entry = tuple[Source, RecognisedBlock | None]
"""A file in which nothing was found has no block."""


class SheetList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Sheets"))
        self.setSpacing(2)
        self.entries: list[Entry] = []

    @property
    def entry(self) -> Entry:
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
