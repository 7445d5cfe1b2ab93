import math
import random
from dataclasses import replace
from itertools import combinations

import pytest
from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt

from acsp_gui.hub.reports.map_places import MapPlaces, locate_hub
from acsp_gui.locations import Sample
from acsp_gui.window.charts.network_map import Link, Means, NetworkMap, links_of, place_labels
from acsp_gui.window.foundation.theme import series_colour
from solver import Lot, Route
from tests.files.books import CLEAN
from tests.hub.reports.gateway_day import DAY, explained

NANJING = 31.74, 118.86
AIRPORTS = {"Beijing": (40.08, 116.58), "Guangzhou": (23.39, 113.30), "Urumqi": (43.91, 87.47)}
KM = {"Beijing": 949, "Guangzhou": 1078, "Urumqi": 3046}


def show_map(desk):
    charts = desk.workspace.plan.charts
    assert charts.isTabVisible(charts.indexOf(charts.map))
    charts.setCurrentWidget(charts.map)
    desk.qtbot.wait(30)
    return charts.map


def pixel_of(chart, x, y):
    return chart.view.mapFromScene(chart.plot.vb.mapViewToScene(QPointF(x, y)))


def coloured(chart, colour, box=None):
    image = chart.view.grab().toImage()
    image = image.copy(box.toRect()) if box else image
    return sum(image.pixel(x, y) == colour.rgb() for x in range(image.width()) for y in range(image.height()))


def test_airports_lie_at_their_true_distances_and_bearings():
    places = MapPlaces.round(NANJING, "Nanjing", AIRPORTS).routes
    assert {name: math.hypot(*point) for name, point in places.items()} == pytest.approx(KM, rel=0.01)
    assert [(x > 0, y > 0) for x, y in places.values()] == [(False, True), (False, False), (False, True)]


def test_an_unnamed_hub_is_found_only_from_distances_that_agree():
    assert locate_hub(AIRPORTS, KM) == pytest.approx(NANJING, abs=0.2)
    assert locate_hub(AIRPORTS, dict.fromkeys(KM, 100)) is None
    assert locate_hub(AIRPORTS, {"Beijing": 949, "Urumqi": 3046}) is None


@pytest.mark.parametrize("seed", range(5))
def test_labels_never_overlap_or_leave_the_frame(seed):
    draw, frame = random.Random(seed), QRectF(0, 0, 400, 400)
    points = {str(number): QPointF(draw.gauss(200, 70), draw.gauss(200, 70)) for number in range(68)}
    placed = place_labels(points, {name: QSizeF(draw.randint(25, 80), 14) for name in points}, frame)
    assert "0" in placed and 15 < len(placed) < 68
    assert all(map(frame.contains, placed.values()))
    assert not any(one.intersects(other) for one, other in combinations(placed.values(), 2))


@pytest.mark.parametrize("theme", [1, 2])
def test_each_means_is_drawn_and_the_lines_carry_the_plan(desk, theme):
    desk.do(desk.window.themes.actions()[theme])
    desk.open_sample(Sample.REAL_HUB)
    desk.solve()
    chart, plan = show_map(desk), desk.document.chosen()
    links = links_of(plan.explained)
    assert sum(kg for link, kg in links.items() if not link.start) == plan.result.assessment.carried_kg
    assert chart.lines.keys() == links.keys()
    for means in (Means.FREIGHTER, Means.TRIP, Means.BELLY):
        assert coloured(chart, series_colour(means.value[0])) > 10, means
    assert (chart.view.grab().toImage().pixelColor(2, 2).lightness() < 128) == (theme == 2)
    boxes = [text.textItem.sceneBoundingRect() for text in chart.labels.values() if text.isVisible()]
    assert len(boxes) > 10 and not any(one.intersects(other) for one, other in combinations(boxes, 2))


def test_a_heavier_line_is_thicker_and_the_table_is_linked_both_ways(solved):
    chart, tables = show_map(solved), solved.workspace.plan.tables

    def ink(route):
        x, y = chart.lines[Link(Means.FREIGHTER, "", route)].getData()
        at = pixel_of(chart, x[28], y[28])
        return coloured(chart, series_colour(0), QRectF(at.x() - 5, at.y() - 5, 10, 10))

    assert ink("Beijing") > 1.5 * ink("Urumqi") > 0
    x, y = chart.lines[Link(Means.BELLY, "", "Harbin")].getData()
    solved.qtbot.mouseClick(chart.view.viewport(), Qt.MouseButton.LeftButton, pos=pixel_of(chart, x[-1], y[-1]))
    assert (tables.selection.route, ink("Beijing")) == ("Harbin", 0)
    tables.view.selectRow(0)
    assert chart.highlighted == ["Beijing"] and ink("Beijing") > 0


def renamed(sheets, names):
    return {name: [[names.get(cell, cell) for cell in row] for row in rows] for name, rows in sheets.items()}


def test_with_no_known_places_there_is_no_map(desk):
    desk.open_sheets(renamed(CLEAN, {row[0]: f"Depot {n}" for n, row in enumerate(CLEAN["Routes"][1:])}))
    desk.solve()
    charts = desk.workspace.plan.charts
    assert desk.status == "Proven best" and not charts.isTabVisible(charts.indexOf(charts.map))


def test_routes_that_are_not_placed_are_counted(desk):
    routes = [["Route", "Distance (km)"], *map(list, KM.items()), ["Depot 1", 300]]
    demand = [["Route", "W1"], *([name, 1] for name, _ in routes[1:])]
    flights = [["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)"]]
    flights += [[f"P{n}", name, 2, 3] for n, (name, _) in enumerate(routes[1:])]
    desk.open_sheets({"Routes": routes, "Freighters": CLEAN["Freighters"], "Flights": flights, "Demand": demand})
    desk.solve()
    chart = show_map(desk)
    assert chart.note.text().endswith("their places are not known: 1.") and "Depot 1" in chart.note.toolTip()


def test_a_crowd_of_towns_is_named_only_when_picked_or_zoomed_in_on(qtbot):
    towns = {f"T{n}": (100.0 * (n % 15), 500.0 + 100 * (n // 15)) for n in range(230)}
    routes = (*DAY.routes, *(Route(name, 0, has_airport=False) for name in towns))
    plan = explained(
        problem=replace(DAY, routes=routes, lots=(*DAY.lots, *(Lot(name, 1, hold_cost=1) for name in towns)))
    )
    qtbot.addWidget(chart := NetworkMap())
    chart.resize(500, 500)
    chart.show()
    chart.show_content()
    chart.grab()
    chart.show_plan(plan, MapPlaces("Hub", {"Gate": (700.0, 200.0), **towns}))

    def named():
        chart.grab()  # The view takes its range when it is painted.
        return {name for name, text in chart.labels.items() if text.isVisible()}

    assert named() == {"", "Gate"}
    chart.highlight("T100")
    assert named() == {"", "Gate", "T100"}
    chart.plot.setRange(xRange=(150, 450), yRange=(650, 950))
    assert {"T33", "T48"} <= named()
