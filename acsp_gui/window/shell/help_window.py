"""The operator's guide, offline."""

from typing import Any

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QImage, QTextDocument
from PySide6.QtWidgets import QDialog, QTextBrowser, QWidget

from acsp_gui.language import current_language, tr
from acsp_gui.locations import HELP
from acsp_gui.window.widgets.controls import button
from acsp_gui.window.widgets.layouts import column, row

_IMAGE_WIDTH = 780


class _Browser(QTextBrowser):
    def loadResource(self, kind: int, name: QUrl | str) -> Any:
        if kind != QTextDocument.ResourceType.ImageResource.value:
            return super().loadResource(kind, name)
        image = QImage(str(HELP / "images" / QUrl(name).fileName()))
        image.setDevicePixelRatio(ratio := self.devicePixelRatioF())
        return image.scaledToWidth(
            min(image.width(), round(_IMAGE_WIDTH * ratio)), Qt.TransformationMode.SmoothTransformation
        )


class HelpWindow(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Operator's guide"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.browser = _Browser(openLinks=False)
        self.browser.document().setDocumentMargin(16)
        self.browser.anchorClicked.connect(self._follow)
        self.setLayout(
            column(
                self.browser,
                row(button(tr("Operator's guide"), self._go_home), None, button(tr("Close"), self.close)),
                margin=8,
            )
        )
        self.resize(880, min(680, self.screen().availableGeometry().height() - 60))
        self._go_home()

    def _go_home(self) -> None:
        self._follow(QUrl("guide.zh.md" if current_language() == "zh" else "guide.md"))

    def _follow(self, link: QUrl) -> None:
        """Only to our own pages: the program never uses the network."""
        page = HELP / link.fileName()
        if link.isRelative() and page.suffix == ".md" and page.is_file():
            self.browser.setSource(QUrl.fromLocalFile(page))
