"""Rows, columns, scroll areas and splitters."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QBoxLayout,
    QFrame,
    QHBoxLayout,
    QLayout,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from acsp_gui.window.widgets.controls import configured


def row(*parts: QWidget | QLayout | None, margin: int = 0, grow: int | Sequence[int] = ()) -> QHBoxLayout:
    """None is a stretch. `grow` is the place of the part that takes the spare room, or each part's share of it."""
    _fill(layout := QHBoxLayout(), parts, margin, grow)
    return layout


def column(*parts: QWidget | QLayout | None, margin: int = 0, grow: int | Sequence[int] = ()) -> QVBoxLayout:
    _fill(layout := QVBoxLayout(), parts, margin, grow)
    return layout


def holding(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def scrolling(widget: QWidget) -> QScrollArea:
    area = configured(QScrollArea(widgetResizable=True), frameShape=QFrame.Shape.NoFrame)
    area.setWidget(widget)
    return area


def splitter(name: str, orientation: Qt.Orientation, *parts: tuple[QWidget, int]) -> QSplitter:
    """Each part comes with its share of the room. Once moved, its sizes are remembered by its name."""
    made = configured(QSplitter(orientation, childrenCollapsible=False, handleWidth=6), objectName=name)
    for widget, _ in parts:
        made.addWidget(widget)
    made.setSizes([100 * share for _, share in parts])
    # A page takes the room that there is. It scrolls only when that is less than this.
    made.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
    made.setMinimumSize(300, 330 if orientation == Qt.Orientation.Vertical else 130)
    made.splitterMoved.connect(lambda: made.setProperty("moved", True))
    return made


def _fill(
    layout: QBoxLayout, parts: Sequence[QWidget | QLayout | None], margin: int, grow: int | Sequence[int]
) -> None:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(6)
    for part in parts:
        if part is None:
            layout.addStretch()
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    for place, share in [(grow, 1)] if isinstance(grow, int) else enumerate(grow):
        layout.setStretch(place, share)
