"""Every Solve draws its search, and Solve's menu runs the paper's methods."""

from dataclasses import replace

import pyqtgraph as pg
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt, QTimer

from acsp_gui.locations import Sample
from acsp_gui.window.charts.curves import RunCurves
from solver import Progress
from tests.window.test_daily_path import start_endless_run

LEFT = Qt.MouseButton.LeftButton


def drawn(desk):
    return {line.name: list(line.values) for line in desk.workspace.plan.search.curves.lines}


def levels(curves):
    return [item.value() for item in curves.plot.items if isinstance(item, pg.InfiniteLine)]


def solve_from_menu(desk, text):
    """Two clicks: the arrow of Solve, and an entry."""
    button, menu = desk.workspace.toolbar.widgetForAction(desk.commands.solve), desk.commands.methods
    entry = next(action for action in menu.actions() if action.text() == text)
    QTimer.singleShot(0, lambda: desk.qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(entry).center()))
    desk.qtbot.mousePress(button, LEFT, pos=QPoint(button.width() - 4, button.height() // 2))
    desk.settle()


@pytest.mark.parametrize("sample", [Sample.REAL_HUB, Sample.PAPER])
def test_solve_leaves_the_runs_own_curves_in_view(desk, sample):
    desk.open_sample(sample)
    desk.solve()
    page = desk.workspace.plan
    page.charts.setCurrentWidget(page.charts.timeline)
    desk.solve()
    history, view = desk.document.plans.plans_of(desk.document.day)[-1].result.history, page.search.curves.view
    assert drawn(desk) == {
        "Best plan": [at.best for at in history],
        "Lower bound": [at.bound for at in history if at.bound],
        "Best crow": [at.best_crow for at in history if at.best_crow],
        "Average crow": [at.mean for at in history if at.mean],
    }
    assert view.viewport().visibleRegion().boundingRect().height() == view.height() >= 220


def test_the_curves_stay_through_an_edit_and_through_saving(solved):
    before = drawn(solved)
    solved.do(solved.commands.save_as, path := solved.folder / "hub.xlsx")
    solved.open(path)
    assert drawn(solved) == before
    solved.change(solved.commands.edit_load, typed="0.1")
    assert solved.document.chosen().result.method == "manual" and drawn(solved) == before


def test_a_run_for_another_day_is_drawn_as_it_goes_and_names_its_day(solved):
    curves = solved.workspace.plan.search.curves
    start_endless_run(solved)
    solved.document.set_day("2026-11-03")
    assert curves.view.isVisible() and curves.heading.text().startswith("2026-11-02")
    points = len(curves.lines[0].steps)
    solved.qtbot.waitUntil(lambda: len(curves.lines[0].steps) != points)
    assert not any(action.isEnabled() for action in solved.commands.methods.actions())
    solved.solve()


def test_two_clicks_run_the_improved_crow_search(desk):
    desk.open_sample(Sample.PAPER)
    solve_from_menu(desk, "The paper's improved crow search")
    result = desk.document.chosen().result
    assert (result.method, len(result.history)) == ("icsa", 101)
    assert drawn(desk) == {
        "Improved crow search": [at.best for at in result.history],
        "Average crow": [at.mean for at in result.history],
    }
    assert levels(desk.workspace.plan.search.curves) == []


def test_two_clicks_set_the_papers_methods_beside_the_proven_best(desk):
    desk.open_sample(Sample.PAPER)
    desk.workspace.settings.numbers["iterations"].setValue(10)
    solve_from_menu(desk, "The paper's three methods, beside the proven best")
    search, (proven, *runs) = desk.workspace.plan.search, desk.document.plans.plans_of(desk.document.day)
    assert [run.result.method for run in runs] == ["csa", "sca-csa", "icsa"]
    assert (desk.document.chosen(), desk.status) == (proven, "Proven best")
    curves = [[at.best for at in run.result.history] for run in runs]
    assert list(drawn(desk).values()) == curves[::-1]
    assert [10**height for height in levels(search.curves)] == [pytest.approx(proven.result.total_cost)]
    assert search.curves.view.height() >= 220 and search.plans.verticalScrollBar().maximum() == 0
    dearer = [f"{run.result.total_cost / proven.result.total_cost - 1:.1%} dearer" for run in runs]
    assert [row[-1] for row in search.plans.report.rows] == ["Proven best", *dearer]

    row = search.plans.visualRect(search.plans.model().index(2, 1))
    desk.qtbot.mouseClick(search.plans.viewport(), LEFT, pos=row.center())
    desk.settle()
    assert (desk.document.chosen(), len(drawn(desk))) == (runs[1], 3)

    desk.do(desk.commands.paper_methods)
    assert len(desk.document.plans.plans_of(desk.document.day)) == 7, "the proof is not made again"


def test_runs_on_other_data_share_no_chart(solved):
    solved.workspace.settings.numbers["iterations"].setValue(3)
    solved.do(solved.commands.by_method["csa"])
    solved.change(solved.commands.cancel)
    solved.do(solved.commands.by_method["icsa"])
    assert list(drawn(solved)) == ["Improved crow search", "Average crow"]
    assert levels(solved.workspace.plan.search.curves) == []


def test_dear_crows_do_not_flatten_the_gap_and_the_ticks_stay_true(qtbot):
    qtbot.addWidget(curves := RunCurves())
    first = Progress(0, 0, 0, 1, 1000.0, 9000.0, None, 0, best_crow=4000.0)
    curves.show_search([first, replace(first, iteration=1, mean=None, best_crow=None, bound=990.0)])
    heights = [item.getData()[1][-1] for item in curves.plot.items if isinstance(item, pg.PlotCurveItem)]
    plan, bound, crow, mean = heights
    low, high = curves.plot.viewRange()[1]
    assert low < bound < plan < crow < mean < high and plan - bound > 0.2 * (high - low)
    ticks = {text: height for height, text in curves.plot.getAxis("left")._tickLevels[0]}
    assert (ticks["990"], ticks["1,000"], ticks["4,000"]) == pytest.approx((bound, plan, crow))
    assert "magnified" in curves.heading.text()
    assert curves.describe(QPointF(1, 0)) == "Best plan: 1,000\nLower bound: 990"
