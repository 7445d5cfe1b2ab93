"""The network map: airports and towns, and lines as thick as the mail is heavy. It has no borders or coasts."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping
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
from solver import Flight, Load
from solver.explain.explanation import RouteSummary
from solver.model.arrays import Floats

_HUB = ""
"""No route has this name."""
_WIDEST, _REACH = 6, 10
"""In pixels: the heaviest line, and how near a click must be."""
_GAP, _MARK = 5, 3
_MOST_TOWNS_NAMED = 40
_SIDES = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1))


class Means(Enum):
    """A line's series colour, its dashes, and how far it bows, so that two to one airport stay apart."""

    BELLY = 1, Qt.PenStyle.DashLine, 0.12
    SURFACE = 2, Qt.PenStyle.DotLine, 0.26
    ROAD = 2, Qt.PenStyle.DotLine, 0.0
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
    """The kilograms aboard between each two places."""
    kg: Counter[Link] = Counter()
    for load, links in _ways_of(plan):
        kg.update(dict.fromkeys(links, load.kg))
    return +kg


def _ways_of(plan: Explained) -> Iterator[tuple[Load, list[Link]]]:
    """Each load, with the links that it rides from the hub to its route."""
    legs = {one.name: one.legs for one in plan.explanation.freighters}
    for load in plan.result.plan.loads:
        if isinstance(carrier := plan.problem.carrier_named.get(load.carrier), Flight):
            links = [Link(Means.BELLY if carrier.mode == "air" else Means.SURFACE, _HUB, carrier.route)]
        else:
            means = Means.TRIP if load.trip else Means.FREIGHTER
            links = [Link(means, leg.origin or _HUB, leg.route) for leg in legs.get(load.carrier, ())]
        if load.unloaded_at in (ends := [link.end for link in links]):
            road = [Link(Means.ROAD, load.via, load.route)] if load.via else []
            yield load, links[: ends.index(load.unloaded_at) + 1] + road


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
        self._ways: list[tuple[Load, list[Link]]] = []
        self._towns: set[str] = set()
        self._names: dict[str, str] = {}
        self._fonts = [label(scale=0.9, bold=bold).font() for bold in (False, True)]
        self._left_title = ""
        self._rings = pg.ScatterPlotItem(size=17, brush=None, pen=pg.mkPen(self.palette().text().color(), width=2))
        self._zoomed = False
        self.plot.vb.sigRangeChangedManually.connect(self._keep_zoom)
        self.plot.vb.sigResized.connect(self._fit)
        self.plot.vb.sigTransformChanged.connect(self._place_labels)

    def show_plan(self, plan: Explained, places: MapPlaces) -> None:
        towns = {route.name for route in plan.problem.routes if not route.has_airport}
        routes = sorted(plan.explanation.routes, key=lambda route: (route.route in towns, -route.mail_kg))
        self._routes, self._ways, links = {route.route: route for route in routes}, list(_ways_of(plan)), links_of(plan)
        names = [*dict.fromkeys([*self._routes, *(link.end for link in links)])]
        points = {_HUB: (0.0, 0.0)} | {name: places.routes[name] for name in names if name in places.routes}
        self._zoomed &= points == self._points
        self._points, self.labels, self._names = points, {}, {}
        self.plot.clear()
        self.show_content()
        drawn = {link: kg for link, kg in links.items() if link.start in points and link.end in points}
        self._draw_lines(drawn)
        stranded = [route.route for route in routes if route.route in points and route.service.stranded_kg]
        self._draw_places(stranded, towns, places.hub_name or tr("Our hub"))
        used = {link.means for link in drawn}
        titles = {
            Means.FREIGHTER: tr("Freighter"),
            Means.TRIP: tr("With a stop"),
            Means.BELLY: tr("Belly space"),
        }
        # All that goes by land is dotted, so it has one entry.
        titles |= {Means.ROAD: tr("Road or rail")} if Means.ROAD in used else {Means.SURFACE: tr("Truck, rail")}
        self._left_title = plan.features.stranded_name
        legend = [(name, means.pen(2)) for means, name in titles.items() if means in used]
        marks = [(tr("No airport"), "□")] * bool(towns & points.keys())
        self.set_legend([*legend, *marks, *[(self._left_title, "▲")] * bool(stranded)])
        self._write_note(max(drawn.values(), default=0), places, [name for name in names if name not in points])
        self._fit()
        self._place_labels()

    def highlight(self, *names: str | None, carrier: str | None = None) -> None:
        """Only the lines of mail to or through these places do not fade. A carrier narrows that to its own loads."""
        self.highlighted = [name for name in names if name and name in self._points]
        self._rings.setData(pos=np.array([self._points[name] for name in self.highlighted]).reshape(-1, 2))
        wanted, lit = set(names), set[Link]()
        for load, links in self._ways:
            if carrier in (None, load.carrier) and any(link.end in wanted for link in links):
                lit.update(links)
        for link, line in self.lines.items():
            line.setOpacity(1 if link in lit or not (lit or self.highlighted) else 0.22)
        self._place_labels()

    def name_at(self, point: QPointF) -> str | None:
        """The place there, or else the end of the line there."""
        reach, at = _REACH * self.plot.vb.viewPixelSize()[0], (point.x(), point.y())
        near = [(math.dist(at, place), name) for name, place in self._points.items()]
        if min(near, default=(math.inf,))[0] > reach:
            near = [(np.hypot(*(self._course(link) - at).T).min(), link.end) for link in self.lines]
        distance, name = min(near, default=(math.inf, _HUB))
        return name if name != _HUB and distance <= reach else None

    def describe(self, point: QPointF) -> str:
        if (name := self.name_at(point)) is None:
            return ""
        parts: Counter[str] = Counter()
        if route := self._routes.get(name):
            parts[tr("Freighter")], parts[tr("Belly space")] = route.freighter_kg, route.belly_kg
            parts[tr("Truck, rail")] = route.surface_kg
            for load, _ in self._ways:
                if load.via and load.route == name:
                    parts[tr("Of that, via {gateway}", gateway=load.via)] += load.kg
            parts[tr("Held")], parts[self._left_title] = route.service.held_kg, route.service.stranded_kg
        parts[tr("Other mail, sent on by road")] = sum(load.kg for load, _ in self._ways if load.via == name)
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
            pen = link.means.pen(max(1.6 * (link.means is Means.ROAD), 1 + (_WIDEST - 1) * kg / heaviest))
            self.lines[link] = line = pg.PlotCurveItem(*self._course(link).T, pen=pen, antialias=True)
            line.setZValue(list(Means).index(link.means))
            self.plot.addItem(line)

    def _draw_places(self, stranded: list[str], towns: set[str], hub_name: str) -> None:
        ink, ground = self.palette().text().color(), self.palette().base().color()
        solid = {"symbol": "o", "size": 7, "brush": pg.mkBrush(ink), "pen": pg.mkPen(ground)}
        hollow = {"symbol": "s", "size": 4, "brush": pg.mkBrush(ground), "pen": pg.mkPen(ink)}
        warning = solid | {"symbol": "t1", "size": 12, "brush": pg.mkBrush(tone("bad"))}
        looks = dict.fromkeys(towns, hollow) | dict.fromkeys(stranded, warning)
        looks[_HUB] = solid | {"symbol": "star", "size": 18}
        # The last lies on top.
        marks = pg.ScatterPlotItem(
            [{"pos": at, **looks.get(name, solid)} for name, at in reversed(self._points.items())]
        )
        self._towns = towns
        for item in (marks, self._rings):
            item.setZValue(len(Means))
            self.plot.addItem(item)
        shown = {name: name or hub_name for name in self._points}
        self._names = {
            key: self.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, 140) for key, text in shown.items()
        }

    def _add_label(self, name: str) -> None:
        ground = self.palette().base().color()
        ground.setAlpha(190)
        self.labels[name] = text = pg.TextItem(color=self.palette().text().color(), fill=ground)
        text.textItem.document().setDocumentMargin(0)
        text.setFont(self._fonts[name == _HUB])
        text.setPlainText(self._names[name])
        text.setZValue(len(Means))
        self.plot.addItem(text, ignoreBounds=True)

    def _write_note(self, heaviest: int, places: MapPlaces, missing: list[str]) -> None:
        parts = [tr("Thickest line: {tonnes} t. Scroll to zoom; double-click to fit.", tonnes=tonnes_text(heaviest))]
        if places.hub_name is None:
            parts.append(tr("The hub is placed by the routes' distances."))
        if missing:
            parts.append(tr("Routes not drawn, as their places are not known: {count}.", count=len(missing)))
        self.note.setText(" ".join(parts))
        self.note.setToolTip(tooltip(tr(", ").join(missing)) if missing else "")

    def _keep_zoom(self) -> None:
        self._zoomed = True

    def _fit(self) -> None:
        if self._points and not self._zoomed:
            xs, ys = zip(*self._points.values(), strict=True)
            self.plot.setRange(xRange=(min(xs), max(xs)), yRange=(min(ys), max(ys)), padding=0.07)

    def _place_labels(self) -> None:
        """Where the towns in view are too many to read, only those that are highlighted are named."""
        box, first = self.plot.vb, [name for name in self.highlighted if name in self._names]
        frame = box.sceneBoundingRect()
        points = {name: box.mapViewToScene(QPointF(*self._points[name])) for name in self._names}
        seen = [name for name, at in points.items() if frame.contains(at)]
        if len(self._towns.intersection(seen)) > _MOST_TOWNS_NAMED:
            seen = [name for name in seen if name not in self._towns]
        # Only these get a label, as making hundreds is slow.
        for name in {*first, *seen} - self.labels.keys():
            self._add_label(name)
        sizes = {name: self.labels[name].textItem.boundingRect().size() for name in (*first, *seen)}
        placed = place_labels(points, sizes, frame, self._towns)
        for name, text in self.labels.items():
            text.setVisible(name in placed)
            if name in placed:
                text.setPos(box.mapSceneToView(placed[name].topLeft()))


def place_labels(
    points: Mapping[str, QPointF], sizes: Mapping[str, QSizeF], frame: QRectF, minor: Collection[str] = ()
) -> dict[str, QRectF]:
    """Finds room for names beside their points, in pixels and in the order of `sizes`.

    No name covers another, and one that finds no room is left out. Only a `minor` name minds covering a `minor` point.
    """
    dots = np.array([(at.x(), at.y()) for at in points.values()]).reshape(-1, 2)
    major = dots[[name not in minor for name in points]]
    placed: dict[str, QRectF] = {}
    for rank, (name, size) in enumerate(sizes.items()):
        if not frame.contains(at := points[name]):
            continue
        free = []
        marks, reach = dots if name in minor else major, (size.width() / 2 + _MARK, size.height() / 2 + _MARK)
        for across, down in _SIDES:
            box = QRectF(QPointF(), size)
            box.moveCenter(at + QPointF(across * (size.width() / 2 + _GAP), down * (size.height() / 2 + _GAP)))
            if frame.contains(box) and not any(map(box.intersects, placed.values())):
                free.append(((np.abs(marks - box.center().toTuple()) < reach).all(axis=1).sum(), box))
        if free:
            covered, box = min(free, key=lambda option: option[0])
            # The leading names matter more than the dots that they may cover.
            if not covered or rank < 6:
                placed[name] = box
    return placed
