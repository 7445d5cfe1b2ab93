"""The bar that offers an archive when the workbook has grown long."""

from PySide6.QtGui import QAction

from acsp_gui.hub.edits.archiving import is_long
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.widgets.banner import Banner


class ArchiveBar(Banner):
    """Once put off, it stays away until a workbook is opened."""

    def __init__(self, document: Document, archive: QAction) -> None:
        super().__init__(tr("Later"))
        self._document, self._archive, self._offered = document, archive, False
        document.opened.connect(self._start_again)
        document.checked_changed.connect(self._refresh)

    def take_over(self, old: "ArchiveBar") -> None:
        self._offered = old._offered and old.isHidden()
        self._refresh()

    def _start_again(self) -> None:
        self._offered = False

    def _refresh(self) -> None:
        checked = self._document.checked
        if not is_long(checked):
            self._offered = False
            self.hide()
        elif not (self._offered and self.isHidden()):
            self._offered = True
            text = tr(
                "This workbook holds {count} days. With fewer it opens and saves sooner.", count=len(checked.days)
            )
            self.announce("note", text, self._archive.text(), self._archive.trigger)
