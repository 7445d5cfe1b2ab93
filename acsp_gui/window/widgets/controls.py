"""Labels, buttons and lists to tick. Each shows the operator's text as plain text, never as markup."""

import html
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QPalette
from PySide6.QtWidgets import QFrame, QLabel, QListWidget, QListWidgetItem, QMenu, QPushButton, QToolButton, QWidget

from acsp_gui.window.foundation.theme import tone

W = TypeVar("W", bound=QWidget)


def configured(widget: W, /, **properties: object) -> W:
    """Qt takes any property in a constructor, but its type stubs leave out the inherited ones."""
    for name, value in properties.items():
        # Not setProperty, which refuses an enum in PySide6 6.8 and 6.9.
        getattr(widget, f"set{name[0].upper()}{name[1:]}")(value)
    return widget


def label(text: str = "", *, wrap: bool = False, quiet: bool = False, scale: float = 1.0, bold: bool = False) -> QLabel:
    made = QLabel()
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setText(text)
    made.setWordWrap(wrap)
    if quiet:
        made.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    font = made.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setBold(bold)
    made.setFont(font)
    return made


def tooltip(text: str) -> str:
    """A tooltip guesses whether it is markup, so it is always made to be."""
    return f"<p style='white-space:pre-wrap'>{html.escape(text)}</p>"


def menu_text(text: str) -> str:
    return text.replace("&", "&&")


def button(text: str, on_click: Callable[[], object]) -> QPushButton:
    made = QPushButton(text)
    made.setAutoDefault(False)
    made.clicked.connect(lambda: on_click())
    return made


def action_button(action: QAction) -> QToolButton:
    made = QToolButton()
    made.setDefaultAction(action)
    made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
    return made


def tint(frame: QFrame, ground: str) -> None:
    """Gives a frame that has an object name a coloured ground, which the frames inside it do not take."""
    style = f"#{frame.objectName()} {{ background: {tone(f'{ground} ground').name()}; border-radius: 4px; }}"
    if style != frame.styleSheet():
        frame.setStyleSheet(style)


def pop_up(parent: QWidget, entries: Mapping[str, Callable[[], object]]) -> None:
    """A menu at the mouse."""
    menu = QMenu(parent)
    menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    for text, action in entries.items():
        menu.addAction(text, action)
    menu.popup(parent.cursor().pos())


class Checklist(QListWidget):
    """It remembers its ticks, as asking each item is slow in a year of days."""

    def __init__(self) -> None:
        super().__init__()
        self._ticks: dict[str, bool] = {}
        self.itemChanged.connect(self._note)

    def offer(self, names: Iterable[str], ticked: Sequence[str]) -> None:
        before, wanted = self._ticks, set(ticked)
        self._ticks = {name: name in wanted for name in names}
        if list(before) != list(self._ticks):
            before = {}
            self.clear()
            self.addItems(list(self._ticks))
        for line, (name, tick) in enumerate(self._ticks.items()):
            if before.get(name) != tick:
                self.item(line).setCheckState(Qt.CheckState.Checked if tick else Qt.CheckState.Unchecked)

    def offer_again(self, names: Sequence[str]) -> None:
        """All are ticked but those that the operator has unticked."""
        unticked = set(self.names(ticked=False)) - set(self.names(ticked=True))
        self.offer(names, [name for name in names if name not in unticked])

    def names(self, *, ticked: bool) -> list[str]:
        return [name for name, tick in self._ticks.items() if tick or not ticked]

    def _note(self, item: QListWidgetItem) -> None:
        self._ticks[item.text()] = item.checkState() == Qt.CheckState.Checked
