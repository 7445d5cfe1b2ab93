"""Rows, columns, scroll areas and splitters."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QFrame, QLayout, QScrollArea, QSizePolicy, QSplitter, QWidget

from acsp_gui.window.widgets.controls import configured

Part = QWidget | QLayout


def _box(
    direction: QBoxLayout.Direction,
    *parts: Part | None,
    margin: int | tuple[int, int, int, int] = 0,
    spacing: int = 6,
    grow: int | Sequence[int] = (),
) -> QBoxLayout:
    """None is a stretch. `grow` is the place of the part that takes the spare room, or each part's share of it."""
    layout = QBoxLayout(direction)
    layout.setContentsMargins(*([margin] * 4 if isinstance(margin, int) else margin))
    layout.setSpacing(spacing)
    for part in parts:
        if part is None:
            layout.addStretch()
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    for place, share in [(grow, 1)] if isinstance(grow, int) else enumerate(grow):
        layout.setStretch(place, share)
    return layout


row = partial(_box, QBoxLayout.Direction.LeftToRight)
column = partial(_box, QBoxLayout.Direction.TopToBottom)


def holding(part: Part) -> QWidget:
    return part if isinstance(part, QWidget) else configured(QWidget(), layout=part)


def scrolling(part: Part) -> QScrollArea:
    return configured(QScrollArea(widgetResizable=True), frameShape=QFrame.Shape.NoFrame, widget=holding(part))


def splitter(name: str, orientation: Qt.Orientation, *parts: tuple[Part, int]) -> QSplitter:
    """Each part comes with its share of the room. Once moved, its sizes are remembered by its name."""
    made = configured(QSplitter(orientation, childrenCollapsible=False, handleWidth=6), objectName=name)
    for part, _ in parts:
        made.addWidget(holding(part))
    made.setSizes([100 * share for _, share in parts])
    # A page takes the room that there is. It scrolls only when that is less than this.
    made.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
    made.setMinimumSize(300, 330 if orientation == Qt.Orientation.Vertical else 130)
    made.splitterMoved.connect(lambda: made.setProperty("moved", True))
    return made
