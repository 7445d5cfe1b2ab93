"""The coloured line above a page."""

from collections.abc import Callable

from PySide6.QtWidgets import (
    QFrame,
)

from acsp_gui.window.foundation.theme import tone
from acsp_gui.window.widgets.controls import button, label, menu_text
from acsp_gui.window.widgets.layouts import row


class Banner(QFrame):
    """A line that must not be missed, perhaps with a button."""

    def __init__(self, dismiss: str | None = None) -> None:
        super().__init__()
        self.setObjectName("banner")
        self.text = label(wrap=True)
        self.button = button("", self._act)
        self._action: Callable[[], object] | None = None
        self.setLayout(layout := row(self.text, self.button))
        layout.setContentsMargins(10, 4, 6, 4)
        layout.setStretch(0, 1)
        if dismiss is not None:
            layout.addWidget(button(dismiss, self.hide))
        self.hide()

    def announce(self, ground: str, text: str, caption: str = "", action: Callable[[], object] | None = None) -> None:
        style = f"#banner {{ background: {tone(f'{ground} ground').name()}; border-radius: 4px; }}"
        if style != self.styleSheet():
            self.setStyleSheet(style)
        self.text.setText(text)
        self.button.setText(menu_text(caption))
        self.button.setVisible(action is not None)
        self._action = action
        self.show()

    def _act(self) -> None:
        if self._action is not None:
            self._action()
