"""What the page's four tabs have in common."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import ClassVar, Generic, TypeVar

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QFormLayout, QSpinBox, QWidget

from acsp_gui.hub.tables.columns import SCENARIOS
from acsp_gui.language import tr
from acsp_gui.window.context import AppContext
from acsp_gui.window.running.analyses import Watch, WhatIfResult
from acsp_gui.window.widgets.controls import configured, label
from acsp_gui.window.widgets.layouts import holding

T = TypeVar("T")


class WhatIfTab(QObject, Generic[T]):
    """One question: its `setup` goes at the side, and its `results` are shown once there are some."""

    key: ClassVar[str]
    takes_days: ClassVar[bool] = True
    title: str
    purpose: str
    run_caption: str
    setup: QWidget
    results: QWidget

    def __init__(
        self,
        context: AppContext,
        page: QWidget,
        finished: Callable[[T], object],
        write: Callable[[Path, T], object],
        notes: Callable[[T], list[str]] = lambda found: [],
    ) -> None:
        """An answer that was stopped before anything was `finished` has nothing to show."""
        super().__init__(page)
        self.finished, self.write, self.notes = finished, write, notes
        self._context, self._document, self._page = context, context.document, page

    @property
    def answer(self) -> WhatIfResult[T] | None:
        return self._context.what_if_runner.answers.get(self.key)

    @property
    def time_limit(self) -> float:
        return self._context.preferences.solver.time_limit

    def objection(self) -> str:
        """Why it cannot be run as it is set up, or nothing."""
        return ""

    def work(self, days: Sequence[str]) -> Callable[[Watch], T]:
        """The run, with all that it needs from the widgets already read."""
        raise NotImplementedError

    def show(self, found: T) -> None:
        raise NotImplementedError

    def outdated(self, answer: WhatIfResult[T]) -> str:
        """What has changed since the run, or nothing. Writing down a scenario changes no day."""
        then, now = (data.with_rows(SCENARIOS, ()) for data in (answer.checked.dataset, self._document.dataset))
        return "" if then == now else tr("The data has changed since these results were worked out.")


def fields(*rows: tuple[str, QWidget]) -> QWidget:
    form = QFormLayout()
    form.setContentsMargins(0, 0, 0, 0)
    form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
    for title, widget in rows:
        form.addRow(label(title), widget)
        widget.setAccessibleName(title)
    return holding(form)


def whole_number(value: int, least: int, most: int, suffix: str = "") -> QSpinBox:
    box = QSpinBox(minimum=least, maximum=most, value=value, suffix=suffix)
    return configured(box, alignment=Qt.AlignmentFlag.AlignRight)
