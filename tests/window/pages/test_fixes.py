import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from acsp_gui.hub.tables.columns import DEMAND, ROUTES, SETTING_NAMES, SETTINGS
from acsp_gui.hub.tables.columns.carriers import FlightRow
from tests.files.books import clean

MAIL = ["Day", "Route", "Weight (t)"]


def offered(desk):
    findings = desk.workspace.data.findings
    widgets = filter(None, (findings.itemWidget(findings.item(line)) for line in range(findings.count())))
    return [button for widget in widgets for button in widget.findChildren(QPushButton)]


def press(desk, caption):
    desk.qtbot.keyClick(next(button for button in offered(desk) if button.text() == caption), Qt.Key.Key_Space)
    desk.settle()


def send_a_flight_to(desk, name):
    desk.open_sheets()
    desk.type_into(desk.table("flights"), 2, 1, name)
    return desk.document.dataset


def routes(desk):
    return {row.values["route"]: row.values for row in desk.document.dataset.rows(ROUTES)}


def test_taking_an_alias_mends_the_error_in_one_undo_step(desk):
    mistyped = send_a_flight_to(desk, "Hong Kog")
    press(desk, "It means “Hong Kong”")
    assert desk.document.checked.problem("W1").flights[-1].route == "Hong Kong"
    desk.do(desk.commands.undo)
    assert desk.document.dataset is mistyped


def test_an_unknown_place_is_added_and_its_distance_is_asked_for(desk):
    send_a_flight_to(desk, "Nowhere")
    press(desk, "Add the route")
    view = desk.workspace.data.view
    assert (view.rows.table, view.currentIndex().row(), view.currentIndex().column()) == (ROUTES, 2, 1)
    desk.type_into(view, 2, 1, "700")
    assert desk.document.checked.usable


def test_the_fix_for_a_city_with_two_airports_says_which_it_estimates_for(desk):
    desk.open_sheets(clean(Settings=[["Setting", "Value"], ["Hub", "NKG"]]))
    desk.type_into(desk.table("flights"), 2, 1, "Shanghai")
    press(desk, "Add the route, estimated for Shanghai Pudong (PVG)")
    assert routes(desk)["Shanghai"]["distance"] == pytest.approx(288, abs=5)  # Hongqiao is 243 km away.


def test_all_suggestions_make_one_route_of_one_airport_in_one_undo_step(desk):
    desk.open_sheets(clean(Settings=[["Setting", "Value"], ["Hub", "NKG"]]))
    document, flights = desk.document, desk.table("flights").rows.table
    names = ("广州", "CAN", "Hong Kog")
    renamed = [
        row.with_value(FlightRow.route, name) for row, name in zip(document.dataset.rows(flights), names, strict=True)
    ]
    document.set_dataset(before := document.dataset.with_rows(flights, renamed))
    desk.settle()
    desk.click(desk.workspace.data.take_all_button)
    assert [flight.route for flight in document.checked.problem("W1").flights] == ["广州", "广州", "Hong Kong"]
    assert routes(desk)["广州"]["distance"] == pytest.approx(1080, rel=0.05)
    assert "Estimated" in desk.workspace.data.view.currentIndex().data(Qt.ItemDataRole.ToolTipRole)
    desk.do(desk.commands.undo)
    assert document.dataset is before


def test_two_rows_of_one_lot_are_added_up_only_when_asked(desk):
    desk.open_sheets(clean(Demand=[MAIL, ["W1", "北京", 2], ["W1", "Hong Kong", 1.5]]))
    desk.table("demand").rows.set_cells({(1, 1): "北京"}, "")
    desk.settle()
    assert not desk.workspace.data.take_all_button.isVisible()
    press(desk, "Add them up")
    assert [lot.kg for lot in desk.document.checked.problem("W1").lots] == [3500]


def test_a_new_row_is_in_view_and_can_be_given_up(desk):
    desk.open_sheets(clean(Demand=[MAIL, *([f"W{day}", "北京", 1] for day in range(200))]))
    view = desk.table("demand")
    desk.click(desk.workspace.data.add_button)
    assert view.currentIndex().row() == 200
    assert view.viewport().rect().contains(view.visualRect(view.currentIndex()))
    press(desk, "Delete the row")
    assert (len(desk.document.dataset.rows(DEMAND)), desk.document.checked.usable) == (200, True)


def test_settings_lists_the_defaults_and_stores_only_what_is_typed(desk):
    desk.open_sheets()
    desk.workspace.data.show_cell(SETTINGS)
    view, names = desk.workspace.data.view, list(map(str, SETTING_NAMES.values()))

    def shown(column):
        return [view.rows.text_at(row, column) for row in range(view.rows.rowCount())]

    assert (shown(0), shown(1)[:2], desk.document.is_modified) == (names, ["0", "0"], False)
    desk.type_into(view, 1, 1, "90")
    assert (shown(0), shown(1)[:2]) == (names, ["0", "90"])
    assert (desk.document.checked.problem("W1").freighter_cutoff, len(desk.document.dataset.rows(SETTINGS))) == (90, 1)
    view.rows.set_cells({(1, 1): ""}, "")
    assert (shown(0), shown(1)[:2], desk.document.dataset.rows(SETTINGS)) == (names, ["0", "0"], ())
