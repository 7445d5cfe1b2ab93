"""The network map: airports at their places, and lines as thick as the mail is heavy. It has no borders or coasts."""

import math
from collections import Counter
from collections.abc import Mapping
from enum import Enum
from typing import NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QPen

from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.map_places import MapPlaces, Point
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import Chart
from acsp_gui.window.foundation.theme import series_colour, tone
from acsp_gui.window.widgets.controls import label, tooltip
from solver.explain.explanation import RouteSummary
from solver.model.arrays import Floats

_HUB = ""
"""No route has this name."""
_WIDEST, _REACH = 6, 10
"""In pixels: the heaviest line, and how near a click must be."""
_GAP, _MARK = 5, 3
_SIDES = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))


class Means(Enum):
    """A line's series colour, its dashes, and how far it bows, so that two to one airport stay apart."""

    BELLY = 1, Qt.PenStyle.DashLine, 0.12
    SURFACE = 2, Qt.PenStyle.DotLine, 0.26
    FREIGHTER = 0, Qt.PenStyle.SolidLine, 0.0
    TRIP = 3, Qt.PenStyle.DashDotLine, -0.14

    def pen(self, width: float) -> QPen:
        pen: QPen = pg.mkPen(series_colour(self.value[0]), width=width, style=self.value[1])
        pen.setCapStyle(Qt.PenCapStyle.FlatCap)
        return pen


class Link(NamedTuple):
    means: Means
    start: str
    end: str


def links_of(plan: Explained) -> Counter[Link]:
    """The kilograms aboard between each two airports."""
    kg: Counter[Link] = Counter()
    for route in plan.explanation.routes:
        kg[Link(Means.BELLY, _HUB, route.route)] = route.belly_kg
        kg[Link(Means.SURFACE, _HUB, route.route)] = route.surface_kg
    for freighter in plan.explanation.freighters:
        for leg in freighter.legs:
            kg[Link(Means.TRIP if freighter.trip else Means.FREIGHTER, leg.origin or _HUB, leg.route)] += leg.aboard_kg
    return +kg


class NetworkMap(Chart):
    def __init__(self) -> None:
        self._points: dict[str, Point] = {}
        super().__init__(tr("Map"))
        self.caption.hide()
        self.note = label(quiet=True, wrap=True)
        self.frame.addWidget(self.note)
        for side in ("left", "bottom"):
            self.plot.hideAxis(side)
        self.plot.setAspectLocked(True)
        self.plot.setMouseEnabled(True, True)
        self.lines: dict[Link, pg.PlotCurveItem] = {}
        self.labels: dict[str, pg.TextItem] = {}
        self.highlighted: list[str] = []
        self._routes: dict[str, RouteSummary] = {}
        self._left_title = ""
        self._rings = pg.ScatterPlotItem(size=17, brush=None, pen=pg.mkPen(self.palette().text().color(), width=2))
        self._zoomed = False
        self.plot.vb.sigRangeChangedManually.connect(self._keep_zoom)
        self.plot.vb.sigResized.connect(self._fit)
        self.plot.vb.sigTransformChanged.connect(self._place_labels)

    def show_plan(self, plan: Explained, places: MapPlaces) -> None:
        routes = sorted(plan.explanation.routes, key=lambda route: -route.mail_kg)
        self._routes = {route.route: route for route in routes}
        points = {_HUB: (0.0, 0.0)} | {name: places.routes[name] for name in self._routes if name in places.routes}
        self._zoomed &= points == self._points
        self._points, self.labels = points, {}
        self.plot.clear()
        self.show_content()
        links = {link: kg for link, kg in links_of(plan).items() if link.start in points and link.end in points}
        self._draw_lines(links)
        stranded = [name for name in points if name != _HUB and self._routes[name].service.stranded_kg]
        self._draw_airports(stranded, places.hub_name or tr("Our hub"))
        names = {
            Means.FREIGHTER: tr("Freighter"),
            Means.TRIP: tr("With a stop"),
            Means.BELLY: tr("Belly space"),
            Means.SURFACE: tr("Truck, rail"),
        }
        used = {link.means for link in links}
        self._left_title = plan.features.stranded_name
        legend = [(name, means.pen(2)) for means, name in names.items() if means in used]
        self.set_legend([*legend, *[(self._left_title, "▲")] * bool(stranded)])
        self._write_note(max(links.values(), default=0), places)
        self._fit()

    def highlight(self, *names: str | None) -> None:
        """Lines that do not touch these airports fade."""
        self.highlighted = [name for name in names if name and name in self._points]
        self._rings.setData(pos=np.array([self._points[name] for name in self.highlighted]).reshape(-1, 2))
        for link, line in self.lines.items():
            line.setOpacity(1 if not self.highlighted or {link.start, link.end} & {*self.highlighted} else 0.22)
        self._place_labels()

    def name_at(self, point: QPointF) -> str | None:
        """The airport there, or else the end of the line there."""
        reach, at = _REACH * self.plot.vb.viewPixelSize()[0], (point.x(), point.y())
        near = [(math.dist(at, place), name) for name, place in self._points.items()]
        if min(near, default=(math.inf,))[0] > reach:
            near = [(np.hypot(*(self._course(link) - at).T).min(), link.end) for link in self.lines]
        distance, name = min(near, default=(math.inf, _HUB))
        return name if name != _HUB and distance <= reach else None

    def describe(self, point: QPointF) -> str:
        if (name := self.name_at(point)) is None:
            return ""
        route = self._routes[name]
        parts = {
            tr("Freighter"): route.freighter_kg,
            tr("Belly space"): route.belly_kg,
            tr("Truck, rail"): route.surface_kg,
            tr("Held"): route.service.held_kg,
            self._left_title: route.service.stranded_kg,
        }
        return "\n".join([name, *(f"{title}: {tonnes_text(kg)} t" for title, kg in parts.items() if kg)])

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.MouseButtonDblClick:
            self._zoomed = False
            self._fit()
        return super().eventFilter(watched, event)

    def _course(self, link: Link) -> Floats:
        start, end = np.array(self._points[link.start]), np.array(self._points[link.end])
        along, way = np.linspace(0, 1, 40)[:, None], end - start
        sideways = link.means.value[2] * np.array([-way[1], way[0]])
        course: Floats = start + along * way + 2 * along * (1 - along) * sideways
        return course

    def _draw_lines(self, links: dict[Link, int]) -> None:
        self.lines, heaviest = {}, max(links.values(), default=1)
        for link, kg in links.items():
            pen = link.means.pen(1 + (_WIDEST - 1) * kg / heaviest)
            self.lines[link] = line = pg.PlotCurveItem(*self._course(link).T, pen=pen, antialias=True)
            line.setZValue(list(Means).index(link.means))
            self.plot.addItem(line)

    def _draw_airports(self, stranded: list[str], hub_name: str) -> None:
        ink, ground = self.palette().text().color(), self.palette().base().color()
        looks = {name: ("t1", 12, tone("bad")) for name in stranded} | {_HUB: ("star", 18, ink)}
        marks = pg.ScatterPlotItem(pen=pg.mkPen(ground))
        for name, point in self._points.items():
            symbol, size, colour = looks.get(name, ("o", 7, ink))
            marks.addPoints(pos=[point], symbol=symbol, size=size, brush=colour)
        ground.setAlpha(190)
        labels = {name: pg.TextItem(color=ink, fill=ground) for name in self._points}
        for name, text in labels.items():
            text.textItem.document().setDocumentMargin(0)
            text.setFont(label(scale=0.9, bold=name == _HUB).font())
            text.setPlainText(self.fontMetrics().elidedText(name or hub_name, Qt.TextElideMode.ElideRight, 140))
        for item in (marks, self._rings, *labels.values()):
            item.setZValue(len(Means))
            self.plot.addItem(item)
        self.labels = labels

    def _write_note(self, heaviest: int, places: MapPlaces) -> None:
        parts = [tr("Thickest line: {tonnes} t. Scroll to zoom; double-click to fit.", tonnes=tonnes_text(heaviest))]
        if places.hub_name is None:
            parts.append(tr("The hub is placed by the routes' distances."))
        if missing := [name for name in self._routes if name not in self._points]:
            parts.append(tr("Routes not placed, as their airports are not known: {count}.", count=len(missing)))
        self.note.setText(" ".join(parts))
        self.note.setToolTip(tooltip(tr(", ").join(missing)) if missing else "")

    def _keep_zoom(self) -> None:
        self._zoomed = True

    def _fit(self) -> None:
        if self._points and not self._zoomed:
            xs, ys = zip(*self._points.values(), strict=True)
            self.plot.setRange(xRange=(min(xs), max(xs)), yRange=(min(ys), max(ys)), padding=0.07)

    def _place_labels(self) -> None:
        box = self.plot.vb
        points = {name: box.mapViewToScene(QPointF(*self._points[name])) for name in self.labels}
        first = [name for name in self.highlighted if name in self.labels]
        sizes = {name: self.labels[name].textItem.boundingRect().size() for name in (*first, *self.labels)}
        placed = place_labels(points, sizes, box.sceneBoundingRect())
        for name, text in self.labels.items():
            text.setVisible(name in placed)
            if name in placed:
                text.setPos(box.mapSceneToView(placed[name].topLeft()))


def place_labels(points: Mapping[str, QPointF], sizes: Mapping[str, QSizeF], frame: QRectF) -> dict[str, QRectF]:
    """Finds room for names beside their points, in pixels and in the order of `sizes`.

    No name covers another, and one that finds no room is left out.
    """
    marks = [QRectF(at.x() - _MARK, at.y() - _MARK, 2 * _MARK, 2 * _MARK) for at in points.values()]
    placed: dict[str, QRectF] = {}
    for rank, (name, size) in enumerate(sizes.items()):
        if not frame.contains(at := points[name]):
            continue
        free = []
        for across, down in _SIDES:
            box = QRectF(QPointF(), size)
            box.moveCenter(at + QPointF(across * (size.width() / 2 + _GAP), down * (size.height() / 2 + _GAP)))
            if frame.contains(box) and not any(map(box.intersects, placed.values())):
                free.append((sum(map(box.intersects, marks)), box))
        if free:
            covered, box = min(free, key=lambda option: option[0])
            # The leading names matter more than the dots that they may cover.
            if not covered or rank < 6:
                placed[name] = box
    return placed
