"""What the reader could not settle, one question at a time. A suggestion is marked, and never taken unasked."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem

from acsp_gui.hub.checking.findings import Finding, Question
from acsp_gui.language import tr
from acsp_gui.window.foundation.theme import tone
from acsp_gui.window.widgets.controls import button, label, tint
from acsp_gui.window.widgets.layouts import column, row


class _Options(QListWidget):
    """The arrows only move. A click, Enter, Space or the option's number picks."""

    picked = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("Answers"))
        self.setWordWrap(True)
        self.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setResizeMode(self.ResizeMode.Adjust)
        self.setSelectionMode(self.SelectionMode.NoSelection)
        self.setSpacing(3)
        self.setStyleSheet(
            "QListWidget { background: transparent; border: none; outline: none; }"
            "QListWidget::item { color: palette(text); background: palette(base); padding: 4px; border-radius: 4px;"
            f" border: 2px solid {tone('line').name()}; }}"
            "QListWidget::item:hover, QListWidget::item:focus { border-color: palette(link); }"
        )
        self.itemClicked.connect(lambda item: self.picked.emit(self.row(item)))

    def focusInEvent(self, event: QFocusEvent) -> None:
        # Qt would go to the first option, and then Enter alone would pick one that nobody suggested.
        QFrame.focusInEvent(self, event)
        self.viewport().update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        event.accept()  # The first click has answered, and the second would fall on the next question.

    def keyPressEvent(self, event: QKeyEvent) -> None:
        number = event.key() - Qt.Key.Key_1
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            number = self.currentRow()
        elif not 0 <= number < 9:
            super().keyPressEvent(event)
            return
        # A key that is held down would go on to answer the next question unread.
        if 0 <= number < self.count() and not event.isAutoRepeat():
            self.picked.emit(number)


class QuestionPanel(QFrame):
    answered = Signal(str, str)
    """A question's key, and the value of the option."""
    shown = Signal(object)
    """The finding whose question has come into view."""

    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("questions")
        self.setMinimumWidth(300)
        self.heading, self.place, self.text = label(bold=True), label(wrap=True, bold=True), label(wrap=True)
        self.options = _Options()
        self.previous_button = button(tr("Previous"), lambda: self._go(self._at - 1))
        self.next_button = button(tr("Next"), lambda: self._go(self._at + 1))
        self._asked: list[tuple[Finding, Question]] = []
        self._at = 0
        hint = label(tr("Click an answer, or type its number."), quiet=True, wrap=True)
        steps = row(self.previous_button, self.next_button, None)
        self.setLayout(column(self.heading, self.place, self.text, self.options, hint, steps, margin=8, grow=3))
        self.options.picked.connect(self._answer)

    @property
    def open_count(self) -> int:
        return sum(question.answer is None for _, question in self._asked)

    def show_questions(self, findings: Sequence[Finding]) -> None:
        """Each is given once. Stays at the question that is in view."""
        key = self._asked[self._at][1].key if self._asked else None
        self._asked = [(finding, finding.question) for finding in findings if finding.question]
        self._at = next((at for at, (_, question) in enumerate(self._asked) if question.key == key), 0)
        self.setVisible(bool(self._asked))
        if self._asked:
            self._show()

    def go_to(self, key: str) -> None:
        for at, (_, question) in enumerate(self._asked):
            if question.key == key:
                self._go(at)

    def go_to_open(self) -> None:
        """Goes to the next open question, or if all are answered stays where it is."""
        if self._asked:
            onward = [*range(self._at, len(self._asked)), *range(self._at)]
            self._go(next((at for at in onward if self._asked[at][1].answer is None), self._at))

    def _go(self, at: int) -> None:
        self._at = at
        self._show()
        self.shown.emit(self._asked[at][0])
        self.options.setFocus()

    def _show(self) -> None:
        finding, question = self._asked[self._at]
        number, count = self._at + 1, len(self._asked)
        self.heading.setText(
            tr("Question {number} of {count}", number=number, count=count)
            if question.answer is None
            else tr("Question {number} of {count}: answered", number=number, count=count)
        )
        tint(self, "warning" if question.answer is None else "note")
        self.place.setText(finding.place)
        self.text.setText(str(finding.message))
        self.options.setAccessibleDescription(str(finding))
        self.options.clear()
        for line, option in enumerate(question.options):
            text = str(option.label)
            if option.value == question.suggested:
                text = tr("{answer} (suggested)", answer=text)
            chosen = option.value == question.answer
            item = QListWidgetItem(f"{'●' if chosen else '○'}  {line + 1}.  {text}", self.options)
            font = item.font()
            font.setBold(chosen)
            item.setFont(font)
        values, marked = [option.value for option in question.options], question.answer or question.suggested
        self.options.setCurrentRow(values.index(marked) if marked in values else -1)
        for step, enabled in ((self.previous_button, number > 1), (self.next_button, number < count)):
            step.setEnabled(enabled)
            step.setVisible(count > 1)

    def _answer(self, line: int) -> None:
        question = self._asked[self._at][1]
        self.answered.emit(question.key, question.options[line].value)
