"""Each route's departures and arrivals, against its mail's ready times and deadlines."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QPen

from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.plans import minutes_late
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.wording.names import lot_name, tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import series_fill
from acsp_gui.window.charts.rows import RowsChart
from acsp_gui.window.foundation.theme import series_colour, tone
from solver import Flight, Freighter, Load, Lot, Problem
from solver.model.problem import Carrier, Itinerary


def _time(minutes: float | None) -> str:
    return "–" if minutes is None else show_clock(clock_at(minutes))


def _band_text(lot: Lot) -> str:
    name, ready, deadline = lot_name(*lot.key), _time(lot.ready), _time(lot.deadline)
    return tr("{lot}: ready {ready}, deadline {deadline}", lot=name, ready=ready, deadline=deadline)


def _way_of(problem: Problem, load: Load) -> Itinerary:
    """A load that names a trip wrongly is drawn as if it went direct."""
    trip = problem.trip_itineraries.get(load.trip or "")
    return trip if trip is not None and load.unloaded_at in trip.route_names else problem.itinerary(load.unloaded_at)


@dataclass(frozen=True, eq=False)
class _Journey:
    """One load's way from the hub to where it comes off, and on by road."""

    carrier: Carrier
    departs: int
    load: Load
    track: float
    way: Itinerary
    lot: Lot

    @property
    def arrives(self) -> float | None:
        return self.way.arrival(self.carrier, self.load.unloaded_at)

    @property
    def delivered(self) -> float | None:
        return self.way.delivery(self.lot, self.carrier)

    @property
    def stops(self) -> float | None:
        return None if self.way.trip is None else self.way.arrival(self.carrier, self.way.trip.stop)

    def describe(self, *, late: bool) -> str:
        load, times = self.load, _time(self.arrives)
        if self.way.trip is not None or load.via:
            names = self.way.route_names
            names = names[: names.index(load.via) + 1] if load.via else names
            times = " → ".join(f"{name} {_time(self.way.arrival(self.carrier, name))}" for name in names)
        if load.via:
            times += " → " + tr("by road to {place} {time}", place=load.route, time=_time(self.delivered))
        what = f"{lot_name(*load.lot_key)}  {tonnes_text(load.kg)} t"
        return f"{load.carrier}  {_time(self.departs)} → {times}\n{what}" + ("  " + tr("Late")) * late


class Timeline(RowsChart):
    """A route's row has a track for each lot: a band from ready to deadline, with the lot's departures on it."""

    def __init__(self) -> None:
        super().__init__(tr("Departures"), lines_a_row=2.1)
        self._tips: list[tuple[float, float, str]] = []
        self._bands: list[tuple[float, str]] = []

    def show_plan(self, plan: Explained, routes: list[str]) -> None:
        self.set_rows(routes)
        problem, row_of = plan.problem, {route: row for row, route in enumerate(routes)}
        lots: defaultdict[str, list[Lot]] = defaultdict(list)
        for lot in problem.lots:
            if lot.kg:
                lots[lot.route].append(lot)
        tracks = {
            lot.key: row_of[route] + 0.8 * ((place + 0.5) / len(own) - 0.5)
            for route, own in lots.items()
            for place, lot in enumerate(own)
        }
        self._tips = []
        journeys = [
            _Journey(carrier, carrier.departs, load, tracks[load.lot_key], _way_of(problem, load), aboard)
            for load in plan.result.plan.loads
            if (carrier := problem.carrier_named.get(load.carrier)) and carrier.departs is not None
            if load.lot_key in tracks and (aboard := problem.lot_via(load.lot_key, load.via))
        ]
        late = [one for one in journeys if minutes_late(problem, plan.result.assessment, one.load)]
        for one in journeys:
            tip = one.describe(late=one in late)
            moments = {one.departs, one.stops, one.arrives, one.delivered}
            self._tips += [(time, one.track, tip) for time in moments if time is not None]
        timed = [lot for own in lots.values() for lot in own]
        times = [time for one in journeys for time in (one.departs, one.delivered or one.departs)]
        times += [time for lot in timed for time in (lot.ready, lot.deadline) if time is not None]
        if not times:
            self.show_nothing(tr("This day's data has no times."))
        first = 180 * math.floor(min(times, default=0) / 180)
        last = 180 * math.ceil(max(times, default=1440) / 180 + 0.01)
        self._bands = [(tracks[lot.key], _band_text(lot)) for lot in timed]
        if timed:
            starts = [first if lot.ready is None else lot.ready for lot in timed]
            ends = [last if lot.deadline is None else lot.deadline for lot in timed]
            ys, heights = [tracks[lot.key] for lot in timed], [0.62 / len(lots[lot.route]) for lot in timed]
            bands = pg.BarGraphItem(x0=starts, x1=ends, y=ys, height=heights, brush=tone("line"), pen=pg.mkPen(None))
            self.plot.addItem(bands)
        self._draw_journeys(journeys)
        onward = [one for one in journeys if one.load.via and one.arrives is not None]
        road = pg.mkPen(series_colour(2), width=2, style=Qt.PenStyle.DotLine)
        self._join([(one.arrives, one.delivered, one.track) for one in onward], road)
        stops = [(one.stops, one.track) for one in journeys if one.stops is not None]
        self._mark(stops, symbol="s", size=7, brush=self.palette().base(), pen=pg.mkPen(series_colour(0), width=1.5))
        self._mark([(one.delivered, one.track) for one in late], symbol="t1", size=9, brush=series_colour(4), pen=None)
        if problem.locked_at is not None:
            pen = pg.mkPen(tone("bad"), width=2, style=Qt.PenStyle.DashLine)
            self.plot.addItem(pg.InfiniteLine(problem.locked_at, pen=pen))
        # A time on another day has a suffix, so fewer fit.
        wide, narrow = (1200, 500) if first >= 0 and last <= 1440 else (900, 360)
        step = 180 * math.ceil((last - first) / (wide if self.width() > 450 else narrow))
        self.plot.getAxis("bottom").setTicks([[(minute, _time(minute)) for minute in range(first, last + 1, step)]])
        self.plot.setXRange(first, last, padding=0.05)
        marks = [(tr("Freighter"), "◆")] * bool(problem.freighters) + [(tr("Flight"), "●")] * bool(problem.flights)
        marks += [(tr("Stopover"), "□")] * bool(stops) + [(tr("Late"), "▲")] * bool(late)
        self.set_legend(
            [*marks, *[(tr("Road legs"), road)] * bool(onward), (tr("Ready to deadline"), series_fill(0, tone("line")))]
        )

    def describe(self, point: QPointF) -> str:
        across, down = self.plot.vb.viewPixelSize()
        near = [tip for x, y, tip in self._tips if abs(x - point.x()) < 8 * across and abs(y - point.y()) < 5 * down]
        return "\n".join(near) or min(self._bands, key=lambda band: abs(band[0] - point.y()), default=(0, ""))[1]

    def _draw_journeys(self, journeys: list[_Journey]) -> None:
        for number, symbol, size, kind in ((1, "o", 7, Flight), (0, "d", 11, Freighter)):
            own, colour = [one for one in journeys if isinstance(one.carrier, kind)], series_colour(number)
            self._join([(one.departs, one.arrives or one.departs, one.track) for one in own], pg.mkPen(colour))
            self._mark([(one.departs, one.track) for one in own], symbol=symbol, size=size, brush=colour, pen=None)

    def _join(self, spans: Sequence[tuple[float | None, float | None, float]], pen: QPen) -> None:
        """Each is a start, an end and a track."""
        table = np.array(spans, dtype=float).reshape(-1, 3)
        self.plot.addItem(pg.PlotCurveItem(table[:, :2].ravel(), table[:, 2].repeat(2), connect="pairs", pen=pen))

    def _mark(self, points: Sequence[tuple[float | None, float]], **look: object) -> None:
        self.plot.addItem(pg.ScatterPlotItem([x for x, _ in points], [y for _, y in points], **look))
