"""A run that is still proving shows its best plan with a true gap, and one click accepts it."""

import time
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt

from acsp_gui.hub.days import day_loop, live_run
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.reports.runs import standing_text
from acsp_gui.language import speaking
from solver import Flight, Lot, Plan, Problem, Progress, Result, Route, assess, solve


@pytest.fixture
def endless(monkeypatch):
    """The first day's proof never ends, at a gap of 1.231%, and a stop leaves it with a worse plan than it showed."""
    solved = []

    def slow(problem, method, *, stop, on_progress, on_plan, **_):
        solved.append(result := solve(problem, "exact"))
        if len(solved) > 1:
            return result
        on_plan(result.plan)
        on_progress(Progress(0.1, 0.1, 0, 1, result.total_cost, None, result.total_cost * (1 - 0.01231), 0))
        while not stop():
            time.sleep(0.01)
        return Result(Plan(), assess(problem, Plan()), method, stopped=True)

    monkeypatch.setattr(day_loop, "solve", slow)
    monkeypatch.setattr(live_run, "_SECONDS_BEFORE_OFFER", 0.0)
    return solved


def test_one_click_accepts_the_plan_that_is_shown(desk, endless):
    desk.open_sheets()
    desk.commands.solve.trigger()
    banner = desk.workspace.plan.banner
    desk.qtbot.waitUntil(lambda: banner.isVisible() and "Within 1.24% of the best" in banner.text.text())
    assert f"{endless[0].total_cost:,.0f} CNY" in banner.text.text()
    assert not desk.workspace.accept.isVisible()
    desk.click(banner.button)
    assert desk.document.chosen().result.plan == endless[0].plan
    assert desk.status == "Within 1.24% of the best"
    assert not banner.isVisible()


def test_accepting_from_another_page_goes_on_to_the_next_day(desk, endless):
    desk.open_sample()
    desk.workspace.show_page(desk.workspace.overview)
    desk.commands.solve_all.trigger()
    desk.qtbot.waitUntil(desk.workspace.accept.isVisible, timeout=20_000)
    desk.qtbot.mouseClick(desk.workspace.accept, Qt.MouseButton.LeftButton)
    desk.settle()
    first, *others = (desk.document.chosen(day).result for day in desk.document.checked.days)
    assert (first.plan, first.status) == (endless[0].plan, "feasible")
    assert {result.status for result in others} == {"optimal"}
    assert not desk.workspace.accept.isVisible()


@pytest.mark.parametrize(
    ("lots", "bound", "status"),
    [
        ([Lot("A", 1000)], 900.0, "Within"),
        ([Lot("A", 1000)], None, "Valid, not proven best"),
        ([Lot("A", 3000)], 900.0, "Valid, not proven best"),
        ([Lot("A", 1000), Lot("Unserved", 5)], 900.0, "Within"),
    ],
)
def test_a_gap_needs_a_bound_and_the_least_shortfall(lots, bound, status):
    routes = Route("A", 1000), Route("Unserved", 1000)
    day = Problem(routes, flights=(Flight("P", "A", 2000, 2.0),), lots=tuple(lots))
    plan = solve(day, "exact").plan
    shown = ListedPlan(None, Explained.of(day, Result(plan, assess(day, plan), "auto")))
    live = live_run.LiveRun("day", "auto", "", [Progress(1, 0, 0, 1, 1000.0, None, bound, 0)], shown)
    with speaking("en"):
        assert status in standing_text(live.standing(shown))


def test_a_short_fleet_shows_its_gap_once_the_shortfall_is_proven():
    day = Problem((Route("A", 1000),), flights=(Flight("P", "A", 2000, 2.0),), lots=(Lot("A", 3000),))
    result = solve(day, "exact")
    shown = ListedPlan(None, Explained.of(day, Result(result.plan, result.assessment, "auto")))
    proven = replace(result.history[-1], bound=3900.0)
    gaps = [
        live_run.LiveRun("day", "auto", "", [at], shown).standing(shown).gap
        for at in (proven, replace(proven, least_shortfall=None))
    ]
    assert gaps == [pytest.approx(0.025), None]
