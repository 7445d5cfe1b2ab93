"""A box for one value, which says as it is typed whether it can be read."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCompleter, QLineEdit, QWidget

from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.dataset import Unreadable, Value
from acsp_gui.hub.tables.values.cells import choices_for, parse
from acsp_gui.window.foundation.theme import tone


class ValueEdit(QLineEdit):
    judged = Signal(str)
    """What is wrong with the text, or nothing."""

    def __init__(self, kind: Kind, suggestions: Sequence[str] = (), parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._kind = kind
        if words := choices_for(kind) or list(suggestions):
            completer = QCompleter(words, self)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            self.setCompleter(completer)
        self.textChanged.connect(self._judge)

    @property
    def value(self) -> Value | None:
        return parse(self._kind, self.text())

    @property
    def fault(self) -> str:
        return str(value.why) if isinstance(value := self.value, Unreadable) else ""

    def _judge(self) -> None:
        fault = self.fault
        self.setStyleSheet(f"QLineEdit {{ border: 2px solid {tone('bad').name()}; }}" if fault else "")
        self.judged.emit(fault)
