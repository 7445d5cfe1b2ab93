"""Charts that are drawn from a report, so that they show the table's own figures."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt

from acsp_gui.hub.reports.contracts import Pacing, short_kg
from acsp_gui.hub.reports.report import Entry, Report
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import Chart, late_fill, series_fill, series_pen
from acsp_gui.window.charts.rows import BarsChart
from acsp_gui.window.foundation.theme import series_colour, tone


def row_text(report: Report, line: Sequence[Entry]) -> str:
    entries = zip(report.columns, line, strict=True)
    return "\n".join(f"{title}: {form.show(entry)}" for (title, form), entry in entries if entry not in (None, ""))


def draw_pacing(chart: BarsChart, pacing: Pacing) -> None:
    """A bar ends at its contract's minimum, or past it. Its first two parts end at the pace."""
    found, report = pacing.standings, pacing.report()
    behind = [max(0, one.pace_kg - one.flown_kg) for one in found]
    parts = [
        (tr("So far"), series_fill(0), [min(one.flown_kg, one.pace_kg) for one in found]),
        (tr("Behind the pace"), late_fill(), behind),
        (tr("Ahead of the pace"), series_fill(2), [max(0, one.flown_kg - one.pace_kg) for one in found]),
        (
            tr("Still to come"),
            series_fill(0, tone("line")),
            [short_kg(one) - kg for one, kg in zip(found, behind, strict=True)],
        ),
    ]
    bars = [(title, fill, [kg / 1000 for kg in weights]) for title, fill, weights in parts]
    chart.show_bars([one.name for one in found], bars, [row_text(report, line) for line in report.rows])


class _ReportChart(Chart):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        self.plot.showGrid(x=False, y=True, alpha=0.2)
        self._report, self._xs = Report("", (), ()), np.zeros(0)

    def _column(self, place: int) -> np.ndarray[tuple[int], np.dtype[np.float64]]:
        return np.array([line[place] for line in self._report.rows], dtype=float)

    def describe(self, point: QPointF) -> str:
        if not len(self._xs):
            return ""
        return row_text(self._report, self._report.rows[int(np.abs(self._xs - point.x()).argmin())])


class LinesChart(_ReportChart):
    """Some columns of a report against its first."""

    def show_lines(self, report: Report, places: Sequence[int], misfit: tuple[float, str] | None, empty: str) -> None:
        """`misfit` is where to draw the mark, and its caption. `empty` is said if every figure is 0."""
        self._report = report
        self._xs = xs = self._column(0)
        self.plot.clear()
        drawn = [(number, place) for number, place in enumerate(places) if self._column(place).any()]
        entries = [(report.columns[place][0], series_pen(number)) for number, place in drawn]
        for number, place in drawn:
            ys = self._column(place)
            self.plot.addItem(pg.PlotCurveItem(xs, ys, pen=series_pen(number)))
            self.plot.addItem(pg.ScatterPlotItem(xs, ys, symbol="ost"[number], pen=None, brush=series_colour(number)))
        if not drawn:
            self.show_nothing(empty)
        else:
            self.show_content()
            if misfit is not None:
                pen = pg.mkPen(tone("bad"), width=2, style=Qt.PenStyle.DashDotLine)
                self.plot.addItem(pg.InfiniteLine(misfit[0], pen=pen))
                entries.append((misfit[1], pen))
            top = max(self._column(place).max() for _, place in drawn)
            self.plot.setRange(xRange=(xs.min(), xs.max()), yRange=(0, top), padding=0.05)
            self.plot.setLabel("bottom", report.columns[0][0])
            # A fleet has no half aircraft.
            whole = bool((xs == xs.round()).all())
            self.plot.getAxis("bottom").setTicks([[(x, f"{x:.0f}") for x in xs]] if whole else None)
        self.set_legend(entries)


class Histogram(_ReportChart):
    """From a report of each bin's two ends, and its count of days."""

    def show_counts(self, report: Report) -> None:
        self._report = report
        low, high = self._column(0), self._column(1)
        self._xs = (low + high) / 2
        self.plot.clear()
        counts = self._column(2)
        if np.count_nonzero(counts) < 2:
            same = report.columns[0][1].show(float(low[np.argmax(counts)]))
            self.show_nothing(tr("It is about {value} on every day drawn.", value=same))
            return
        self.add_bars(series_fill(0), x0=low, width=0.9 * (high - low), height=counts)
        self.plot.setRange(xRange=(low.min(), high.max()), yRange=(0, 1.05 * counts.max()), padding=0.02)
        self.plot.setLabel("left", tr("Days drawn"))


class GroupedBars(_ReportChart):
    """A group of bars for each day, from a report whose first column names the day."""

    def show_report(self, report: Report) -> None:
        self._report = report
        self.plot.clear()
        names = [title for title, _ in report.columns[1:]]
        costs = np.nan_to_num(np.array([line[1:] for line in report.rows], dtype=float))
        width = 0.8 / len(names)
        for number, heights in enumerate(costs.T):
            x = np.arange(len(heights)) - 0.4 + width * (number + 0.5)
            self.add_bars(series_fill(number), x=x, height=heights, width=0.9 * width)
        self.plot.getAxis("bottom").setTicks([[(place, str(line[0])) for place, line in enumerate(report.rows)]])
        self.plot.setRange(xRange=(-0.5, len(costs) - 0.5), yRange=(0, 1.05 * costs.max() or 1), padding=0)
        self.set_legend([(name, series_fill(number)) for number, name in enumerate(names)])

    def describe(self, point: QPointF) -> str:
        if not 0 <= round(point.x()) < len(self._report.rows):
            return ""
        entries = zip(self._report.columns, self._report.rows[round(point.x())], strict=True)
        return "\n".join(f"{title}: {form.show(entry)}" for (title, form), entry in entries)
