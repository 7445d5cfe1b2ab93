import zipfile

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox

from acsp_gui.hub.tables.columns import TRIPS
from acsp_gui.hub.tables.columns.scenarios import Lever
from acsp_gui.hub.what_if.scenario import Change, Scenario, scenarios_of, with_scenario
from acsp_gui.window.dialogs.scenario_editor import ScenarioEditor
from solver import solve
from tests.files.books import CLEAN, clean
from tests.window.charts.test_curves import levels

OK = QDialogButtonBox.StandardButton.Ok
NEIGHBOURS = {
    "Settings": [["Setting", "Value"], ["Hub", "NKG"]],
    "Routes": [["Route", "Distance (km)"], ["天津", 830], ["北京", 949]],
    "Freighters": CLEAN["Freighters"],
    "Flights": [CLEAN["Flights"][0], ["P1", "北京", 0.5, 2.5]],
    "Demand": [["Route", "W1"], ["天津", 6], ["北京", 7]],
}


def what_if(desk, part, sheets=CLEAN):
    desk.open_sheets(sheets)
    desk.workspace.show_page(page := desk.workspace.what_if)
    page.show_tab(getattr(page, part))
    return page


def write_scenario(desk, opener, name, percent):
    desk.click(opener)
    editor = desk.dialog(ScenarioEditor)
    desk.qtbot.keyClicks(editor.focusWidget(), name)
    editor.lines[0].amount.selectAll()
    desk.qtbot.keyClicks(editor.lines[0].amount, percent)
    desk.click(editor.buttons.button(OK))


def names(page):
    return page.scenarios.list.names(ticked=False)


def mail(desk, day):
    return sum(lot.kg for lot in desk.document.checked.problem(day).lots)


def charts_in(path):
    with zipfile.ZipFile(path) as book:
        return sum("charts/chart" in name for name in book.namelist())


def test_the_new_page_is_the_fifth_and_says_what_it_lacks(desk):
    page, workspace = what_if(desk, "scenarios"), desk.workspace
    desk.qtbot.waitUntil(desk.window.isActiveWindow)
    for key, shown in zip(
        "12345", (workspace.data, workspace.plan, workspace.overview, workspace.compare, page), strict=True
    ):
        desk.qtbot.keyClick(desk.window, key, Qt.KeyboardModifier.ControlModifier)
        assert shown.isVisible()
    for part in (page.scenarios, page.curve, page.trips, page.stress):
        page.show_tab(part)
        assert (page.purpose.isVisible(), part.results.isVisible(), page.export_button.isEnabled()) == (1, 0, 0)
        area = workspace.pages.currentWidget()
        assert (area.horizontalScrollBar().maximum(), area.verticalScrollBar().maximum()) == (0, 0)
    desk.click(page.run_button)
    assert desk.answer("Close") == "W1 has no plan to test. Press Solve first."
    page.show_tab(page.scenarios)
    desk.click(page.run_button)
    assert "New" in desk.answer("Close")


def test_scenarios_are_made_renamed_deleted_undone_and_saved(desk):
    page = what_if(desk, "scenarios")
    write_scenario(desk, page.scenarios.new_button, "Peak", "50")
    write_scenario(desk, page.scenarios.edit_button, "=Lull", "-12.5")
    assert scenarios_of(desk.document.dataset) == [lull := Scenario("=Lull", (Change(Lever.MAIL, 0.875),))]

    desk.click(page.scenarios.new_button)
    editor = desk.dialog(ScenarioEditor)
    desk.qtbot.keyClicks(editor.name, "=lull")
    assert ("already" in editor.verdict.text(), editor.buttons.button(OK).isEnabled()) == (True, False)
    editor.reject()

    desk.click(page.scenarios.delete_button)
    assert names(page) == []
    for action, left in ((desk.commands.undo, "=Lull"), (desk.commands.undo, "Peak"), (desk.commands.redo, "=Lull")):
        desk.do(action)
        assert names(page) == [left]
    desk.do(desk.commands.save_as, path := desk.folder / "saved.xlsx")
    desk.open(path)
    assert (names(page), scenarios_of(desk.document.dataset)) == (["=Lull"], [lull])


def test_a_scenario_with_no_name_is_named_after_its_changes(desk):
    page = what_if(desk, "scenarios")
    write_scenario(desk, page.scenarios.new_button, "", "50")
    write_scenario(desk, page.scenarios.edit_button, "", "70")
    assert names(page) == ["Mail × 1.7"]


def test_the_scenarios_table_has_its_tab_on_the_data_page(desk):
    page = what_if(desk, "scenarios")
    for name in ("Peak", "Lull"):
        write_scenario(desk, page.scenarios.new_button, name, "50")
    desk.workspace.show_page(data := desk.workspace.data)
    desk.settle()
    assert data.tabs.tabBar().tabRect(data.tabs.indexOf(data.views["scenarios"])).width() > 0


def test_editing_keeps_every_kind_of_change_as_it_was(desk):
    trips = [["Trip", "Stop", "Route", "Leg (km)"], ["T1", "北京", "Hong Kong", 2000]]
    page = what_if(desk, "scenarios", clean(Trips=trips))
    changes = (
        Change(Lever.MAIL, 1.234, route="北京"),
        Change(Lever.BELLY_RATES, 1.15),
        Change(Lever.BELLY_SPACE, 0, route="Hong Kong"),
        Change(Lever.FREIGHTER_COSTS, 0.9, aircraft_type="F2"),
        Change(Lever.AIRCRAFT, -1),
        Change(Lever.AIRCRAFT, 150, aircraft_type="F1"),
        Change(Lever.TRIPS_OFF),
        Change(Lever.TRIPS_ON, trip="T1"),
    )
    desk.document.change_data("", with_scenario(desk.document.dataset, Scenario("All", changes)))
    desk.settle()
    desk.click(page.scenarios.edit_button)
    editor = desk.dialog(ScenarioEditor)
    desk.click(editor.lines[1].remove)
    desk.click(editor.buttons.button(OK))
    assert scenarios_of(desk.document.dataset) == [Scenario("All", (changes[0], *changes[2:]))]


def test_a_scenario_changes_nothing_until_adopted_and_then_costs_what_was_shown(desk):
    page = what_if(desk, "scenarios")
    write_scenario(desk, page.scenarios.new_button, "Lull", "-20")
    desk.solve()
    desk.workspace.show_page(page)
    dataset, chosen = desk.document.dataset, desk.document.chosen()
    desk.click(page.run_button)
    base, lull = (line[1] for line in page.scenarios.table.report.rows)
    assert (desk.document.dataset is dataset, desk.document.chosen(), page.banner.isVisible()) == (True, chosen, False)
    assert base == pytest.approx(chosen.result.total_cost)
    desk.click(page.export_button, path := desk.folder / "scenarios.xlsx")
    assert charts_in(path)

    desk.click(page.scenarios.adopt_button)
    assert "ticked days only: W1." in desk.answer("Adopt")
    assert (mail(desk, "W1"), mail(desk, "W2"), names(page)) == (18_100, 14_000, [])
    assert lull == pytest.approx(solve(desk.document.checked.problem("W1"), "exact").total_cost)
    assert "data has changed" in page.banner.text.text()
    desk.do(desk.commands.undo)
    assert (desk.document.dataset is dataset, desk.document.chosen(), page.banner.isVisible()) == (True, chosen, False)
    write_scenario(desk, page.scenarios.edit_button, "Lull", "-30")
    assert (page.banner.isVisible(), "edited" in page.banner.text.text()) == (True, True)


def test_the_curve_marks_where_mail_first_fails_to_fit_and_outlives_a_change_of_theme(desk):
    page = what_if(desk, "curve")
    page.curve.last.setValue(2.5)
    page.curve.points.setValue(4)
    desk.click(page.run_button)
    # Beijing can have both freighters and its flights, 39.95 t, only while Hong Kong's mail fits in 3 t.
    assert [(line[0], line[5] > 0) for line in page.curve.table.report.rows] == [(1, 0), (1.5, 1), (2, 1), (2.5, 1)]
    assert levels(page.curve.cost) == levels(page.curve.service) == [1.5]
    desk.click(page.export_button, path := desk.folder / "curve.xlsx")
    assert charts_in(path)

    desk.do(desk.window.themes.actions()[2])
    (page := desk.workspace.what_if).show_tab(page.curve)
    assert len(page.curve.table.report.rows) == 4
    desk.open_sheets(clean(Demand=[["Route", "Mon"], ["北京", 1]]))
    assert (page.curve.answer, page.days.ticked(), page.export_button.isEnabled()) == (None, ["Mon"], False)


def test_a_trip_is_added_with_a_click_and_saves_what_was_said(desk):
    page = what_if(desk, "trips", NEIGHBOURS)
    before = solve(desk.document.checked.problem("W1"), "exact").total_cost
    desk.click(page.run_button)
    saving = page.trips.answer.found.tried[0].saving
    assert (saving > 0, desk.document.dataset.rows(TRIPS)) == (True, ())
    desk.click(page.trips.add_button)
    assert before - solve(desk.document.checked.problem("W1"), "exact").total_cost == pytest.approx(saving, abs=1)
    assert (page.trips.add_button.isEnabled(), page.banner.isVisible()) == (False, True)
    desk.do(desk.commands.undo)
    assert (desk.document.dataset.rows(TRIPS), page.trips.add_button.isEnabled()) == ((), True)


def test_a_stress_test_names_the_routes_at_risk_and_leaves_the_plan_alone(desk):
    page = what_if(desk, "stress", clean(Demand=[["Route", "W1"], ["北京", 17.5], ["Hong Kong", 2.9]]))
    desk.solve()
    desk.workspace.show_page(page)
    chosen = desk.document.chosen()
    page.stress.draws.setValue(12)
    page.stress.shared_error.setValue(30)
    desk.click(page.run_button)
    assert (desk.document.chosen(), page.stress.answer.found.draws) == (chosen, 12)
    assert page.stress.verdict.isVisible() and "of 12 made-up days" in page.stress.verdict.text()
    assert "15% on each route, another of 30%" in page.stress.assumed.text()
    assert "Hong Kong" in [line[0] for line in page.stress.risks.report.rows]
    desk.click(page.export_button, path := desk.folder / "stress.xlsx")
    assert charts_in(path)


def test_stop_keeps_what_is_finished_and_the_two_pages_take_turns(desk):
    page, compare = what_if(desk, "stress"), desk.workspace.compare
    desk.solve()
    desk.workspace.show_page(page)
    page.stress.draws.setValue(5000)
    page.run_button.click()
    assert not compare.run_button.isEnabled()
    desk.qtbot.waitUntil(
        lambda: desk.context.what_if_runner.progress[0] > 8 and "left" in page.status.text(), timeout=60_000
    )
    desk.click(page.run_button)
    assert (0 < page.stress.answer.found.draws < 5000, page.stress.results.isVisible()) == (True, True)
    assert page.status.text().startswith("Stopped")

    compare.run_button.click()
    assert not page.run_button.isEnabled()
    compare.run_button.click()
    desk.settle()
    assert page.run_button.isEnabled()
