"""The plan gets the page: what fits, and how loads are found."""

from itertools import pairwise

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QSplitter

from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.reports.report import Format, Report
from acsp_gui.locations import Sample
from acsp_gui.window.charts.chart import Chart
from acsp_gui.window.widgets.tables import ReportView


def listed(page):
    report = page.tables.view.report
    return [dict(zip((title for title, _ in report.columns), row, strict=True)) for row in report.rows]


def test_no_page_shows_empty_axes_before_there_is_a_plan(desk):
    desk.open_sample()
    charts = desk.workspace.findChildren(Chart)
    assert len(charts) > 5
    assert all(chart.view.isHidden() and chart.placeholder.text() for chart in charts)
    assert not desk.workspace.plan.search.isVisibleTo(desk.workspace.plan)


def test_loads_are_found_by_every_word_typed(solved):
    page, loads = solved.workspace.plan, solved.document.chosen().result.plan.loads
    solved.window.activateWindow()
    solved.qtbot.waitUntil(solved.window.isActiveWindow)
    page.tables.setCurrentIndex(1)
    solved.qtbot.keyClick(page.tables.view, Qt.Key.Key_F, Qt.KeyboardModifier.ControlModifier)
    solved.qtbot.keyClicks(solved.window.focusWidget(), "parcels BEIJ")
    wanted = [load for load in loads if load.lot_key == ("Beijing", "Parcels")]
    assert [row["Carrier"] for row in listed(page)] == [load.carrier for load in wanted] != []
    assert page.tables.loads.count.text().endswith(f"of {len(loads)}, {sum(one.kg for one in wanted) / 1000:.3f} t")
    page.charts.tonnes.row_picked.emit("Harbin")
    assert (page.tables.selection.route, page.tables.loads.search.text()) == ("Harbin", "")


def test_loads_are_grouped_under_their_carriers_totals_in_order_of_departure(solved):
    page, plan = solved.workspace.plan, solved.document.chosen()
    solved.qtbot.keyClick(page.tables.loads.grouped, Qt.Key.Key_Space)
    rows = listed(page)
    totals = [row for row in rows if row["Route"] is None]
    assert {row["Carrier"]: round(1000 * row["Load (t)"]) for row in totals} == plan.result.assessment.carrier_kg
    departures = [plan.explained.problem.carrier_named[row["Carrier"]].departs for row in totals]
    assert departures == sorted(departures)
    assert all(row["Carrier"] == above["Carrier"] for above, row in pairwise(rows) if row["Route"])
    page.charts.setCurrentWidget(page.charts.tonnes)
    page.tables.view.selectRow(0)
    assert page.charts.tonnes.highlighted == [rows[1]["Route"]]


def test_loads_that_have_left_say_so_as_soon_as_they_are_locked(solved):
    page, problem = solved.workspace.plan, solved.document.chosen().explained.problem
    assert "Status" not in listed(page)[0]
    solved.change(solved.commands.lock, typed="10:00")
    model, seen = page.tables.view.model(), set()
    for line, row in enumerate(listed(page)):
        departs = problem.carrier_named[row["Carrier"]].departs
        assert row["Status"] == ("✓ Gone" if departs <= 600 else "Past cut-off" if departs < 690 else None)
        font = model.index(line, 0).data(Qt.ItemDataRole.FontRole)
        assert bool(font and font.italic()) == bool(row["Status"])
        seen.add(row["Status"])
    assert seen >= {"✓ Gone", None}
    solved.do(solved.commands.undo)
    assert "Status" not in listed(page)[0]


@pytest.mark.parametrize("language", [0, 1])
def test_no_table_of_a_real_hub_scrolls_sideways_on_a_small_screen(desk, language):
    desk.do(desk.window.languages.actions()[language])
    desk.open_sample(Sample.REAL_HUB)
    desk.solve()
    desk.change(desk.commands.lock, typed="10:00")
    tables = desk.workspace.plan.tables
    for tab in filter(tables.isTabVisible, range(tables.count())):
        tables.setCurrentIndex(tab)
        desk.qtbot.wait(20)
        assert tables.view.horizontalScrollBar().maximum() == 0, tables.tabText(tab)
    assert (desk.window.width(), desk.workspace.pages.currentWidget().horizontalScrollBar().maximum()) == (1366, 0)


def test_long_names_give_way_before_numbers_do(qtbot):
    qtbot.addWidget(view := ReportView())
    view.resize(420, 200)
    view.show()
    view.show_report(Report("", [("Name", Format.TEXT), ("Cost", Format.MONEY)], [("long name " * 9, 123_456_789.0)]))
    qtbot.wait(10)
    assert view.horizontalScrollBar().maximum() == 0
    assert view.columnWidth(1) > view.fontMetrics().horizontalAdvance("123,456,789.00")


def test_up_to_four_plans_and_the_curves_are_in_view_in_a_narrow_pane(desk):
    desk.window.resize(1366, 768)
    desk.open_sample(Sample.REAL_HUB)
    desk.solve()
    page, first = desk.workspace.plan, desk.document.chosen()
    plans, curves, sides = page.search.plans, page.search.curves.view, page.findChild(QSplitter, "plan middle")
    for count in range(1, 6):
        # The last window is too low for everything, so the page has to scroll.
        for height, pane, scrolls in ((768, 700, False), (768, 200, True), (500, 200, True)):
            desk.window.resize(1366, height)
            sides.moveSplitter(sides.width() - pane, 1)
            desk.qtbot.wait(30)
            assert (plans.model().rowCount(), plans.horizontalScrollBar().isVisible()) == (count, scrolls)
            assert plans.viewport().height() == min(count, 4) * plans.rowHeight(0)
            assert page.search.rect().contains(plans.geometry())
            assert curves.height() >= 220 and curves.mapTo(page.search, curves.rect().bottomLeft()).y() < plans.y()
        desk.document.add_plan(ListedPlan.of(desk.document.checked, desk.document.day, first.result))
        desk.settle()
