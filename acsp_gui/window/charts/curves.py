"""Convergence curves: a run's own, live, and a study's overlaid."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF
from PySide6.QtGui import QPen

from acsp_gui.hub.reports.runs import method_title
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import Chart, series_pen
from acsp_gui.window.foundation.theme import series_colour, tone
from acsp_gui.window.widgets.controls import label
from solver import Progress
from solver.model.arrays import Floats
from solver.model.result import PAPER_METHODS
from solver.study.comparison import Quartiles

Scale = Callable[[Floats], Floats]
"""From values to heights in the plot."""

_LEAST_HEIGHT = 220
_MOST_POINTS = 400
"""Wide lines are slow to draw, and the chart is only so many pixels across."""
_BAND_HEIGHT = 0.42
"""The share of the plot that the costs near the best plan's get, at least."""


class _Curves(Chart):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.plot.showGrid(x=False, y=True, alpha=0.2)
        # The legend needs the whole width, so the caption has a line of its own.
        self.caption.hide()
        self.heading = label(quiet=True, wrap=True)
        self.heading.setMinimumWidth(20)
        self.frame.insertWidget(0, self.heading)

    def _fit(self, xs: Floats, ys: Floats, caption: str) -> Scale:
        """The scale is logarithmic when penalties make the values span orders of magnitude."""
        ys = ys[np.isfinite(ys)]
        logarithmic = bool(len(ys) and ys.max() > 20 * ys.min() > 0)
        scale: Scale = np.log10 if logarithmic else np.asarray
        self.plot.getAxis("left").setLogMode(logarithmic)
        self.plot.getAxis("left").setTicks(None)
        self.heading.setText(tr("{caption}, log scale", caption=caption) if logarithmic else caption)
        if not len(ys):
            self.show_nothing(tr("No curve to draw yet."))
        else:
            self.show_content()
            low, high = scale(np.array([ys.min(), ys.max()]))
            room = 0.08 * (high - low) or 0.01 * abs(high) or 1
            self.plot.setRange(xRange=(0, max(1, xs.max())), yRange=(low - room, high + room), padding=0.02)
        return scale

    def _add_level(self, value: float, scale: Scale) -> QPen:
        pen: QPen = pg.mkPen(self.palette().text().color(), width=1)
        self.plot.addItem(pg.InfiniteLine(float(scale(np.array(value))), angle=0, pen=pen))
        return pen


class Line(NamedTuple):
    name: str
    series: int
    steps: Floats
    values: Floats


def _line(name: str, series: int, points: Sequence[Progress], value: Callable[[Progress], float | None]) -> Line:
    known = [(point.iteration, y) for point in points if (y := value(point)) is not None]
    steps, values = np.array(known[:: -(len(known) // _MOST_POINTS + 1)][::-1], dtype=float).reshape(-1, 2).T
    return Line(name, series, steps, values)


class RunCurves(_Curves):
    def __init__(self) -> None:
        super().__init__(tr("Convergence"))
        self.view.setMinimumHeight(_LEAST_HEIGHT)
        self.lines: list[Line] = []

    def show_nothing(self, why: str) -> None:
        super().show_nothing(why)
        self.lines = []

    def show_search(self, points: Sequence[Progress], day: str = "") -> None:
        """The crows, the best plan, and the bound that rises to meet it."""
        lines = [
            plan := _line(tr("Best plan"), 0, points, lambda point: point.best),
            bound := _line(tr("Lower bound"), 2, points, lambda point: point.bound),
            _line(tr("Best crow"), 1, points, lambda point: point.best_crow),
            _line(tr("Average crow"), 3, points, lambda point: point.mean),
        ]
        self.plot.clear()
        values = np.concatenate([line.values for line in lines])
        caption = "  ".join((day, tr("Cost (CNY) by step"))).lstrip()
        best = plan.values[-1]
        if len(bound.values):
            # The first bounds can be far too low to say anything.
            values = np.maximum(values, best - max(4 * (best - bound.values[-1]), 0.03 * best))
        scale = self._fit(plan.steps, values, caption)
        low, high = values.min(), values.max()
        if len(bound.values) and low < (edge := best + 0.6 * (best - low)) < low + _BAND_HEIGHT * (high - low):
            scale = self._magnify(low, edge, high)
            self.heading.setText(tr("{caption}; the shaded part is magnified", caption=caption))
        self._draw(lines, scale)

    def show_flocks(
        self, runs: Mapping[str, Sequence[Progress]], level: tuple[str, float] | None, day: str = ""
    ) -> None:
        """The fitness of the paper's methods, by method, with a named cost to measure them against."""
        lines = [
            _line(method_title(method), series, runs[method], lambda point: point.best)
            for series, method in enumerate(reversed(PAPER_METHODS))
            if method in runs
        ]
        if len(runs) == 1:
            lines.append(_line(tr("Average crow"), 3, next(iter(runs.values())), lambda point: point.mean))
        self.plot.clear()
        steps = np.concatenate([line.steps for line in lines])
        values = np.concatenate([level[1:] if level else (), *(line.values for line in lines)])
        scale = self._fit(steps, values, "  ".join((day, tr("Fitness by iteration"))).lstrip())
        self._draw(lines, scale, *([(level[0], self._add_level(level[1], scale))] if level else []))

    def describe(self, point: QPointF) -> str:
        near = ((line, np.abs(line.steps - point.x())) for line in self.lines)
        return "\n".join(
            f"{line.name}: {line.values[apart.argmin()]:,.0f}"
            for line, apart in near
            if line.steps[0] - 0.5 <= point.x() <= line.steps[-1] + 0.5
        )

    def _magnify(self, low: float, edge: float, high: float) -> Scale:
        """Crows cost up to twice the best plan, and the bound is within a few percent of it. One even scale would show
        only the crows, so the costs from `low` to `edge` get a larger one."""

        def scale(values: Floats) -> Floats:
            in_band = _BAND_HEIGHT * (values - low) / (edge - low)
            return np.where(values > edge, np.interp(values, (edge, high), (_BAND_HEIGHT, 1)), in_band.clip(-1))

        axis = self.plot.getAxis("left")
        axis.setLogMode(False)
        ticks = np.array([tick for ends in ((low, edge), (edge, high)) for tick in axis.tickValues(*ends, 100)[0][1]])
        axis.setTicks([[(height, f"{tick:,.10g}") for height, tick in zip(scale(ticks), ticks, strict=True)]])
        self.plot.setYRange(-0.05, 1.04, padding=0)
        band = pg.LinearRegionItem((-1, _BAND_HEIGHT), "horizontal", tone("note ground"), pg.mkPen(None), movable=False)
        band.setZValue(-1000)
        self.plot.addItem(band)
        return scale

    def _draw(self, lines: Sequence[Line], scale: Scale, *more: tuple[str, QPen]) -> None:
        self.lines = [line for line in lines if len(line.steps)]
        for _, series, steps, values in self.lines:
            self.plot.addItem(pg.PlotCurveItem(steps, scale(values), pen=series_pen(series)))
            # A line of one point cannot be seen, nor one that lies on another, so both ends have a mark.
            mark = {"symbol": "ostd"[series], "size": 8, "pen": None, "brush": series_colour(series)}
            self.plot.addItem(pg.ScatterPlotItem(steps[[0, -1]], scale(values[[0, -1]]), **mark))
        self.set_legend([*((line.name, series_pen(line.series)) for line in self.lines), *more])


class StudyCurves(_Curves):
    def show_curves(
        self, curves: Sequence[tuple[str, Quartiles]], optimum: float | None, *, by_evaluations: bool
    ) -> None:
        """The median of each entrant's runs, with the middle half of them shaded."""
        self.plot.clear()
        xs = [curve.evaluations if by_evaluations else np.arange(len(curve.median), dtype=float) for _, curve in curves]
        ys = np.concatenate([[optimum or np.nan], *(part for _, one in curves for part in (one.lower, one.upper))])
        scale = self._fit(np.concatenate([[0.0], *xs]), ys, tr("Median best fitness, with quartiles"))
        self.plot.setLabel("bottom", tr("Evaluations") if by_evaluations else tr("Iterations"))
        for number, ((_, curve), x) in enumerate(zip(curves, xs, strict=True)):
            shade = series_colour(number)
            shade.setAlpha(45)
            lower, upper = (pg.PlotCurveItem(x, scale(y)) for y in (curve.lower, curve.upper))
            self.plot.addItem(pg.FillBetweenItem(lower, upper, shade))
            self.plot.addItem(pg.PlotCurveItem(x, scale(curve.median), pen=series_pen(number)))
        entries = [(name, series_pen(number)) for number, (name, _) in enumerate(curves)]
        if optimum:
            entries.append((tr("Proven optimum"), self._add_level(optimum, scale)))
        self.set_legend(entries)
