"""Charts with one named row for each route. Rows keep a readable height, and a scroll bar reaches the rest."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QObject, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QScrollBar

from acsp_gui.language import tr
from acsp_gui.window.charts.chart import Chart, Fill


class RowsChart(Chart):
    def __init__(self, name: str, lines_a_row: float = 1.15) -> None:
        self.rows: Sequence[str] = ()
        super().__init__(name)
        self._row_height = lines_a_row * self.fontMetrics().height() + 1
        self.scroll_bar = QScrollBar()
        self.scroll_bar.hide()
        self.scroll_bar.valueChanged.connect(self._show_part)
        self.body.addWidget(self.scroll_bar)
        self.plot.invertY()
        self.plot.showGrid(x=True, y=False, alpha=0.2)
        self.plot.getAxis("left").setStyle(
            tickLength=0, tickTextOffset=6, hideOverlappingLabels=False, textFillLimits=[(0, 9)]
        )
        self.plot.vb.sigResized.connect(self._show_part)
        self._shade = self.palette().highlight().color()
        self._shade.setAlpha(55)
        self._shaded: list[pg.LinearRegionItem] = []
        self.highlighted: list[str] = []

    def set_rows(self, rows: Sequence[str]) -> None:
        """Also clears the plot."""
        self.rows, metrics = rows, self.fontMetrics()
        self.plot.clear()
        self._shaded, self.highlighted = [], []
        self._labels = [metrics.elidedText(name, Qt.TextElideMode.ElideRight, 190) for name in rows]
        self.plot.getAxis("left").setWidth(12 + max(map(metrics.horizontalAdvance, self._labels), default=0))
        if rows:
            self.show_content()
        else:
            self.show_nothing(tr("Nothing to draw yet."))
        self._show_part()

    def highlight(self, *names: str | None) -> None:
        """The last is scrolled into view."""
        while self._shaded:
            self.plot.removeItem(self._shaded.pop())
        self.highlighted = [name for name in names if name is not None and name in self.rows]
        for name in self.highlighted:
            row, bar = self.rows.index(name), self.scroll_bar
            band = pg.LinearRegionItem((row - 0.5, row + 0.5), "horizontal", self._shade, pg.mkPen(None), movable=False)
            band.setZValue(-1)
            self.plot.addItem(band, ignoreBounds=True)
            self._shaded.append(band)
            bar.setValue(min(max(bar.value(), row - bar.pageStep() + 1), row))

    def row_at(self, point: QPointF) -> int | None:
        return round(point.y()) if 0 <= round(point.y()) < len(self.rows) else None

    def name_at(self, point: QPointF) -> str | None:
        return None if (row := self.row_at(point)) is None else self.rows[row]

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QWheelEvent):
            self.scroll_bar.setValue(self.scroll_bar.value() - round(event.angleDelta().y() / 40))
            return True
        return super().eventFilter(watched, event)

    def _show_part(self) -> None:
        shown, bar = max(1, min(len(self.rows), int(self.plot.vb.height() / self._row_height))), self.scroll_bar
        bar.setPageStep(shown)
        bar.setMaximum(max(0, len(self.rows) - shown))
        bar.setVisible(shown < len(self.rows))
        visible = range(bar.value(), min(len(self.rows), bar.value() + shown))
        self.plot.getAxis("left").setTicks([[(row, self._labels[row]) for row in visible]])
        self.plot.setYRange(bar.value() - 0.5, bar.value() + shown - 0.5, padding=0)


class BarsChart(RowsChart):
    """Stacked bars."""

    _tips: Sequence[str] = ()

    def show_bars(
        self,
        rows: Sequence[str],
        parts: Sequence[tuple[str, Fill, Sequence[float]]],
        tips: Sequence[str],
        *,
        at_least: float = 0,
    ) -> None:
        self.set_rows(rows)
        self._tips = tips
        parts = [part for part in parts if any(part[2])]
        if rows and not parts:
            self.show_nothing(tr("Nothing to draw: every figure is 0."))
        left = np.zeros(len(rows))
        for _, fill, values in parts:
            widths = np.array(values, dtype=float)
            drawn = widths > 0
            self.add_bars(fill, x0=left[drawn], width=widths[drawn], y=np.flatnonzero(drawn), height=0.68)
            left += widths
        self.plot.setXRange(0, 1.04 * left.max(initial=at_least) or 1, padding=0)
        self.set_legend([(name, fill) for name, fill, _ in parts if name])

    def describe(self, point: QPointF) -> str:
        return "" if (row := self.row_at(point)) is None else self._tips[row]
