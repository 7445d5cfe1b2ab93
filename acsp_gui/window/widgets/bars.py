"""What stands above a page: the coloured line, notes, and the row of buttons."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QFrame, QMenu, QPushButton, QScrollArea, QWidget

from acsp_gui.window.widgets.controls import action_button, button, configured, label, menu_text, tint
from acsp_gui.window.widgets.layouts import row

_MOST_LINES = 6


class Banner(QFrame):
    """A line that must not be missed, perhaps with a button."""

    def __init__(self, dismiss: str | None = None) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.text = label(wrap=True)
        self.button = button("", self._act)
        self._action: Callable[[], object] | None = None
        self.setLayout(layout := row(self.text, self.button, margin=(10, 4, 6, 4), grow=0))
        if dismiss is not None:
            layout.addWidget(button(dismiss, self.hide))
        self.hide()

    def announce(self, ground: str, text: str, caption: str = "", action: Callable[[], object] | None = None) -> None:
        tint(self, ground)
        self.text.setText(text)
        self.button.setText(menu_text(caption))
        self.button.setVisible(action is not None)
        self._action = action
        self.show()

    def _act(self) -> None:
        if self._action is not None:
            self._action()


class Notes(QScrollArea):
    """Sentences that take the height that they need, and scroll when there are too many."""

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._label = label(wrap=True)
        self.setWidget(self._label)

    def say(self, sentences: Sequence[str]) -> None:
        self._label.setText("\n".join(sentences))
        self.setVisible(bool(sentences))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        # Measured as if the scroll bar were there, so that its coming and going changes nothing.
        needed = self._label.heightForWidth(self.width() - self.verticalScrollBar().sizeHint().width())
        most = _MOST_LINES * self.fontMetrics().lineSpacing()
        self.setFixedHeight(max(0, min(needed, most)))
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus if needed > most else Qt.FocusPolicy.NoFocus)


class ActionGroup(NamedTuple):
    title: str | None
    """With none, each action has a button of its own."""
    actions: Sequence[QAction]


class ActionBar(QWidget):
    """Each button is an action, or a menu of related actions."""

    def __init__(self, groups: Sequence[ActionGroup]) -> None:
        super().__init__()
        self.buttons: list[QWidget] = []
        for title, actions in groups:
            if title is None:
                self.buttons += map(action_button, actions)
            else:
                menu = QMenu(self)
                menu.addActions(list(actions))
                self.buttons.append(configured(QPushButton(title), menu=menu))
        for one in self.buttons:
            one.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            one.setMinimumHeight(self.buttons[0].sizeHint().height())
        self.setLayout(row(*self.buttons, None))


def separated(groups: Sequence[ActionGroup], parent: QWidget) -> list[QAction]:
    """The groups as one menu's entries."""
    entries: list[QAction] = []
    for group in groups:
        line = QAction(parent)
        line.setSeparator(True)
        entries += [*group.actions, line]
    return entries[:-1]
