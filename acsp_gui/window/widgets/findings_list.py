"""The list of what is wrong with the input."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from acsp_gui.hub.checking.findings import Finding, Fix, Severity
from acsp_gui.language import tr
from acsp_gui.window.widgets.controls import button, menu_text, tooltip
from acsp_gui.window.widgets.layouts import holding, row
from acsp_gui.window.widgets.tables import Index

_MOST_SHOWN = 300
_ICON_ROOM = 40


class _BesideButtons(QStyledItemDelegate):
    """Wraps a line's text in the room that its buttons leave."""

    def __init__(self, view: QListWidget) -> None:
        super().__init__(view)
        self._view = view

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        if buttons := self._view.indexWidget(index):
            option = QStyleOptionViewItem(option)
            option.rect = option.rect.adjusted(0, 0, -buttons.sizeHint().width(), 0)
        super().paint(painter, option, index)

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        if not (buttons := self._view.indexWidget(index)):
            return super().sizeHint(option, index)
        taken = buttons.sizeHint()
        room = max(100, self._view.viewport().width() - taken.width() - _ICON_ROOM)
        text = option.fontMetrics.boundingRect(0, 0, room, 0, Qt.TextFlag.TextWordWrap, index.data())
        return QSize(room, max(text.height(), taken.height()) + 2)


class FindingsList(QListWidget):
    picked = Signal(object)
    fix_chosen = Signal(object)

    def __init__(self, *, with_fixes: bool = False) -> None:
        super().__init__()
        self._with_fixes = with_fixes
        self.setItemDelegate(_BesideButtons(self))
        self.setResizeMode(self.ResizeMode.Adjust)
        self.setAccessibleName(tr("Problems"))
        self.setWordWrap(True)
        self._findings: Sequence[Finding] = ()
        self.itemClicked.connect(self._pick)
        self.itemActivated.connect(self._pick)

    def show_findings(self, findings: Sequence[Finding]) -> None:
        findings = sorted(findings, key=lambda finding: finding.severity is not Severity.ERROR)
        if findings == self._findings:
            return
        current = self._findings[self.currentRow()] if 0 <= self.currentRow() < len(self._findings) else None
        scrolled = self.verticalScrollBar().value()
        self._findings = findings
        self.clear()
        icons = {
            Severity.ERROR: self.style().standardIcon(QStyle.StandardPixmap.SP_MessageBoxCritical),
            Severity.WARNING: self.style().standardIcon(QStyle.StandardPixmap.SP_MessageBoxWarning),
        }
        asking = self.style().standardIcon(QStyle.StandardPixmap.SP_MessageBoxQuestion)
        for finding in findings[:_MOST_SHOWN]:
            icon = asking if finding.question else icons[finding.severity]
            item = QListWidgetItem(icon, str(finding), self)
            item.setToolTip(tooltip(str(finding)))
            if self._with_fixes and finding.fixes:
                buttons = [button(menu_text(str(fix.label)), partial(self._choose, fix)) for fix in finding.fixes]
                self.setItemWidget(item, holding(row(None, *buttons)))
        if len(findings) > _MOST_SHOWN:
            self.addItem(tr("…and {count} more.", count=len(findings) - _MOST_SHOWN))
        if current in findings[:_MOST_SHOWN]:
            self.setCurrentRow(findings.index(current))
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)

    def _choose(self, fix: Fix) -> None:
        self.setFocus()  # The button is about to go.
        self.fix_chosen.emit(fix)

    def _pick(self, item: QListWidgetItem) -> None:
        if self.row(item) < _MOST_SHOWN:
            self.picked.emit(self._findings[self.row(item)])
