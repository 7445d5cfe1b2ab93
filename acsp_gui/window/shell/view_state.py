"""Carries what the operator has picked and typed over to pages that are built anew, in another language or theme."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import (
    QAbstractButton,
    QComboBox,
    QDoubleSpinBox,
    QLineEdit,
    QSpinBox,
    QTabBar,
    QTableView,
    QTabWidget,
)

from acsp_gui.window.widgets.controls import Checklist


def copy_view_state(old: QObject, new: QObject) -> None:
    """A control takes part by being an attribute of its page. They are set in the order that they were made."""
    pairs = list(_pairs(old, new, set()))
    for pair in pairs:
        _copy_control(*pair)
    # Last, as the controls decide which rows there are.
    for before, after in pairs:
        if isinstance(after, QTableView):
            _copy_place(before, after)


def _pairs(old: Any, new: Any, seen: set[int]) -> Iterator[tuple[Any, Any]]:
    """What the two share, such as the document, is passed over."""
    if old is new or type(old) is not type(new) or id(new) in seen:
        return
    seen.add(id(new))
    if isinstance(new, QObject):
        yield old, new
        if type(new).__module__.startswith("acsp_gui."):
            old, new = vars(old), vars(new)
    if isinstance(new, dict):
        old, new = [old.get(key) for key in new], list(new.values())
    if isinstance(new, list):
        for before, after in zip(old, new, strict=False):
            yield from _pairs(before, after, seen)


def _copy_control(old: Any, new: Any) -> None:
    if isinstance(new, (QTabBar, QTabWidget)):
        if new.isTabVisible(old.currentIndex()):
            new.setCurrentIndex(old.currentIndex())
    elif isinstance(new, QComboBox):
        if new.count() == old.count():
            new.setCurrentIndex(old.currentIndex())
    elif isinstance(new, (QSpinBox, QDoubleSpinBox)):
        new.setValue(old.value())
    elif isinstance(new, QLineEdit):
        new.setText(old.text())
    elif isinstance(new, QAbstractButton):
        if new.isChecked() != old.isChecked():
            new.click()
    elif isinstance(new, Checklist) and new.count() == old.count():
        for line in range(new.count()):
            new.item(line).setCheckState(old.item(line).checkState())
        new.setCurrentRow(old.currentRow())


def _copy_place(old: QTableView, new: QTableView) -> None:
    if (column := old.horizontalHeader().sortIndicatorSection()) >= 0 and new.isSortingEnabled():
        new.sortByColumn(column, old.horizontalHeader().sortIndicatorOrder())
    if old.selectionModel().hasSelection():
        new.setCurrentIndex(new.model().index(old.currentIndex().row(), old.currentIndex().column()))
    if scrolled := old.verticalScrollBar().value():
        # It has no range until it is laid out.
        QTimer.singleShot(0, new, partial(new.verticalScrollBar().setValue, scrolled))
