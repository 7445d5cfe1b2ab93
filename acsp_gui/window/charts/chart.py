"""What all the charts share: colours, number formats, a legend, tooltips and saving as PNG."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import chain
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QEvent, QIODevice, QObject, QPointF, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QHelpEvent, QMouseEvent, QPainter, QPalette, QPen, QPixmap, QResizeEvent
from PySide6.QtWidgets import QGridLayout, QLabel, QToolTip, QWidget

from acsp_gui.language import tr
from acsp_gui.window.foundation.theme import series_colour, tone
from acsp_gui.window.widgets.controls import configured, label, pop_up, tooltip
from acsp_gui.window.widgets.layouts import column, row
from solver.model.plan import FLIGHTS, FREIGHTER_FIXED, FREIGHTER_VARIABLE, HELD, LATE, Account

_Pen, _Brush = Qt.PenStyle, Qt.BrushStyle
_DASHES = _Pen.SolidLine, _Pen.DashLine, _Pen.DotLine, _Pen.DashDotLine, _Pen.DashDotDotLine
_HATCHES = (
    _Brush.NoBrush,
    _Brush.BDiagPattern,
    _Brush.Dense6Pattern,
    _Brush.DiagCrossPattern,
    _Brush.FDiagPattern,
    _Brush.VerPattern,
)


def series_pen(number: int) -> QPen:
    """Series differ in their dashes as well as their colour."""
    return QPen(pg.mkPen(series_colour(number), width=2, style=_DASHES[number % len(_DASHES)]))


Fill = tuple[QBrush, QBrush]
"""A colour, and the hatching to draw over it."""


def series_fill(number: int, colour: QColor | None = None) -> Fill:
    """Series differ in their hatching as well as their colour."""
    return QBrush(colour or series_colour(number)), QBrush(QColor(255, 255, 255, 200), _HATCHES[number % len(_HATCHES)])


# Each kind of tonne and of cost looks the same in every chart.
def late_fill() -> Fill:
    return series_fill(4)


def held_fill() -> Fill:
    return series_fill(5)


def stranded_fill() -> Fill:
    """The only red."""
    return series_fill(3, tone("bad"))


def account_fills(accounts: Iterable[Account]) -> dict[Account, Fill]:
    """Those beyond the usual five share the one colour that is left, and differ in their hatching."""
    usual = {FREIGHTER_FIXED: series_fill(0), FLIGHTS: series_fill(1), FREIGHTER_VARIABLE: series_fill(2)}
    usual |= {LATE: late_fill(), HELD: held_fill()}
    others = enumerate((account for account in accounts if account not in usual), 3)
    return usual | {account: series_fill(number, series_colour(3)) for number, account in others}


class _Axis(pg.AxisItem):  # type: ignore[misc]
    def setLabel(self, text: str | None = None, *more: Any, **style: Any) -> None:
        """pyqtgraph takes it as markup, and it may hold the operator's names."""
        super().setLabel(text and escape(text), *more, **style)

    def tickStrings(self, values: Sequence[float], scale: float, spacing: float | None) -> list[str]:
        if self.logMode:
            return [f"1e{value:.0f}" if value > 9 else f"{10**value:,.0f}" for value in values]
        return [f"{value:,.10g}" for value in values]

    def logTickValues(self, low: float, high: float, size: float, standard: Any) -> list[tuple[float, list[int]]]:
        step = max(1, round((high - low) * 28 / max(size, 1) + 0.5))
        return [(1.0, list(range(int(low), int(high) + 1, step)))]


class Chart(QWidget):
    save_requested = Signal(object)
    row_picked = Signal(str)

    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setAutoFillBackground(True)
        self.name = name
        self.setBackgroundRole(QPalette.ColorRole.Base)
        palette = self.palette()
        self.view = pg.PlotWidget(
            background=palette.color(QPalette.ColorRole.Base),
            axisItems={side: _Axis(side) for side in ("left", "bottom")},
            enableMenu=False,
        )
        self.view.setMinimumSize(120, 60)
        self.view.setAntialiasing(True)
        self.view.setAcceptDrops(False)
        self.view.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.plot = self.view.getPlotItem()
        self.plot.setMouseEnabled(False, False)
        self.plot.hideButtons()
        # Without it, a last tick of 40 can be cut to 4.
        self.plot.layout.setContentsMargins(1, 1, 12, 1)
        for side in ("left", "bottom"):
            axis = self.plot.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setPen(palette.color(QPalette.ColorRole.PlaceholderText))
            axis.setTextPen(palette.color(QPalette.ColorRole.Text))
            axis.setStyle(maxTickLevel=0, maxTextLevel=0)
        self.caption = label(name, quiet=True)
        self.caption.setMinimumWidth(20)
        self._legend = QGridLayout()
        self._legend.setVerticalSpacing(0)
        self._marks: list[tuple[QLabel, QLabel]] = []
        self._a_line = 0
        self.placeholder = configured(label(quiet=True, wrap=True), alignment=Qt.AlignmentFlag.AlignCenter)
        self.body = row(self.view, self.placeholder)
        self.frame = column(row(self.caption, None, self._legend), self.body, margin=5, grow=1)
        self.setLayout(self.frame)
        self.show_nothing(tr("Nothing to draw yet."))
        self.view.viewport().installEventFilter(self)

    def show_nothing(self, why: str) -> None:
        """A sentence stands in place of empty axes."""
        self.placeholder.setText(why)
        self.view.hide()
        self.placeholder.show()

    def show_content(self) -> None:
        self.placeholder.hide()
        self.view.show()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._wrap_legend()

    def set_legend(self, entries: Sequence[tuple[str, QPen | Fill | str]]) -> None:
        """An entry's mark is a line, a fill or a symbol."""
        if [text for text, _ in entries] == [name.text() for _, name in self._marks]:
            return
        for old in chain(*self._marks):
            self._legend.removeWidget(old)
            old.hide()
            old.deleteLater()
        self._marks, self._a_line = [(_swatch(mark), label(text)) for text, mark in entries], 0
        self._wrap_legend()

    def _wrap_legend(self) -> None:
        """As many entries go on a line as there is room for."""
        room = self.width() - 24 - (0 if self.caption.isHidden() else self.caption.sizeHint().width())
        widths = [swatch.sizeHint().width() + name.sizeHint().width() + 12 for swatch, name in self._marks]
        fitting = (n for n in range(len(widths), 1, -1) if sum(max(widths[at::n]) for at in range(n)) <= room)
        if (a_line := next(fitting, 1)) == self._a_line:
            return
        self._a_line = a_line
        while self._legend.takeAt(0):
            pass
        for number, (swatch, name) in enumerate(self._marks):
            line, place = divmod(number, a_line)
            self._legend.addWidget(swatch, line, 2 * place)
            self._legend.addWidget(name, line, 2 * place + 1)
            name.setMinimumWidth(10)

    def add_bars(self, fill: Fill, **geometry: object) -> None:
        self.show_content()
        for brush in fill:
            self.plot.addItem(pg.BarGraphItem(**geometry, brush=brush, pen=pg.mkPen(None)))

    def describe(self, point: QPointF) -> str:
        """The tooltip at a point of the plot."""
        return ""

    def name_at(self, point: QPointF) -> str | None:
        """The route, freighter or day that a click there picks."""
        return None

    def png(self) -> bytes:
        buffer = QBuffer()
        buffer.open(QIODevice.OpenModeFlag.WriteOnly)
        self.grab().save(buffer, "PNG")
        return bytes(buffer.data().data())

    def point_at(self, position: Any) -> QPointF:
        return QPointF(self.plot.vb.mapSceneToView(self.view.mapToScene(position)))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            text = self.describe(self.point_at(event.pos()))
            QToolTip.showText(event.globalPos(), tooltip(text) if text else "", self)
            return True
        if isinstance(event, QMouseEvent) and event.type() == QEvent.Type.MouseButtonPress:
            name = self.name_at(self.point_at(event.position().toPoint()))
            if name is not None:
                self.row_picked.emit(name)
        return False

    def contextMenuEvent(self, event: QEvent) -> None:
        pop_up(self, {tr("Save chart as PNG…"): lambda: self.save_requested.emit(self)})


def _swatch(mark: QPen | Fill | str) -> QLabel:
    if isinstance(mark, str):
        return label(mark)
    pixmap = QPixmap(22 if isinstance(mark, QPen) else 14, 10)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        if isinstance(mark, QPen):
            painter.setPen(mark)
            painter.drawLine(0, 5, 22, 5)
        else:
            for brush in mark:
                painter.fillRect(pixmap.rect(), brush)
    return QLabel(pixmap=pixmap)
