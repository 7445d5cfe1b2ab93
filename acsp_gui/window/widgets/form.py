"""A small dialog that asks for a few values, and the boxes and lists that it is made of."""

from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QCompleter, QDialog, QDialogButtonBox, QFormLayout, QLineEdit, QWidget

from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import Column, Kind
from acsp_gui.hub.tables.values.cells import choices_for, parse
from acsp_gui.window.foundation.theme import tone
from acsp_gui.window.widgets.controls import label
from acsp_gui.window.widgets.layouts import column

_Button = QDialogButtonBox.StandardButton


class ValueEdit(QLineEdit):
    """A box for one value, which says as it is typed whether it can be read."""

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
    def value(self) -> Any:
        """Of the box's kind, unless it is blank or has a fault."""
        return parse(self._kind, self.text())

    @property
    def fault(self) -> str:
        return str(value.why) if isinstance(value := self.value, Unreadable) else ""

    def _judge(self) -> None:
        fault = self.fault
        self.setStyleSheet(f"QLineEdit {{ border: 2px solid {tone('bad').name()}; }}" if fault else "")
        self.judged.emit(fault)


class Picker(QComboBox):
    """Its options are kept in Python, as Qt would turn a tuple into a list."""

    def __init__(self, name: str = "", characters: int = 24) -> None:
        super().__init__(maxVisibleItems=20, minimumContentsLength=characters)
        self.setAccessibleName(name)
        self._values: list[Any] = []
        self.preselected = False

    def offer(self, options: Mapping[Any, str], preferred: Any = None) -> None:
        self._values, self.preselected = list(options), preferred is not None and preferred in options
        self.clear()
        self.addItems(list(options.values()))
        self.setCurrentIndex(self._values.index(preferred) if preferred in options else 0)

    @property
    def value(self) -> Any:
        return self._values[self.currentIndex()] if self.currentIndex() >= 0 else None


class OkDialog(QDialog):
    """It is deleted when it closes. Its owner lays out `buttons`."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.ok = self.buttons.button(_Button.Ok)


class Form(OkDialog):
    """OK is enabled only while every box that is not optional holds a value."""

    def __init__(self, parent: QWidget, title: str, explanation: str) -> None:
        super().__init__(parent, title)
        self.setMinimumWidth(430)
        self.pickers: list[Picker] = []
        self.edits: list[ValueEdit] = []
        self._in_order: list[QWidget] = []
        self._optional: list[ValueEdit] = []
        self._objection: Callable[[], str] = str
        self._outcome: Callable[[], str] = str
        self._fields, self.verdict = QFormLayout(), label(wrap=True)
        self.setLayout(column(label(explanation, wrap=True), self._fields, self.verdict, self.buttons, margin=14))

    def picker(self, title: str, options: Mapping[Any, str], preferred: Any = None) -> Picker:
        self.pickers.append(picker := Picker())
        picker.offer(options, preferred)
        picker.currentIndexChanged.connect(self._judge)
        self._add(title, picker)
        return picker

    def edit(
        self, title: str, kind: Kind, text: Callable[[], str] | None = None, *, optional: bool = False
    ) -> ValueEdit:
        """Its `text`, if it has one, follows the pickers above it."""
        self.edits.append(edit := ValueEdit(kind))
        self._optional += [edit] * optional
        above = list(self.pickers) if text else []

        def fill() -> None:
            edit.setText(text() if text and all(picker.currentIndex() >= 0 for picker in above) else "")
            edit.selectAll()

        for picker in above:
            picker.currentIndexChanged.connect(fill)
        edit.judged.connect(self._judge)
        self._add(title, edit)
        fill()
        return edit

    def column_edit(self, of: Column, text: Callable[[], str] | None = None, *, optional: bool = False) -> ValueEdit:
        return self.edit(str(of.name), of.kind, text, optional=optional)

    def ask(self, on_accept: Callable[[], object]) -> None:
        """It opens ready for typing: in its box, or else in the first list that the selected row did not settle."""
        self.accepted.connect(on_accept)
        self._judge()
        fields = self._in_order
        for first, second in pairwise([*fields, self.ok, self.buttons.button(_Button.Cancel)]):
            self.setTabOrder(first, second)
        unsettled = [picker for picker in self.pickers if not picker.preselected]
        [*self.edits, *unsettled, *reversed(fields), self.ok][0].setFocus()
        self.open()

    def check(self, objection: Callable[[], str] = str, outcome: Callable[[], str] = str) -> None:
        """Asked whenever the form is filled in. An objection disables OK; with none, the outcome is shown."""
        self._objection, self._outcome = objection, outcome

    def _add(self, title: str, field: QWidget) -> None:
        self._fields.addRow(label(title), field)
        field.setAccessibleName(title)
        self._in_order.append(field)

    def _judge(self) -> None:
        filled = all((edit.value is not None or edit in self._optional) and not edit.fault for edit in self.edits)
        complete = filled and all(picker.currentIndex() >= 0 for picker in self.pickers)
        fault = self._objection() if complete else " ".join(edit.fault for edit in self.edits).strip()
        self.verdict.setText(self._outcome() if complete and not fault else fault)
        self.ok.setEnabled(complete and not fault)
