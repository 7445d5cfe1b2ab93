"""The Plan and All days pages on days with trips, volumes, and late and hold costs."""

import threading

import pytest
from PySide6.QtCore import QPointF, Qt

from acsp_gui.hub.days import answering
from acsp_gui.window.pages.plan.tables import CHANGES_TAB, FREIGHTERS_TAB, LATE_TAB, LEFT_BEHIND_TAB, LEGS_TAB
from acsp_gui.window.widgets.form import Form
from solver import Load, Pin

FLEET = ["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)", "Departs"]
FLIGHTS = ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)", "Departs", "Arrives"]
ROUTES = [["Route", "Distance (km)", "Flight time (min)"], ["Near", 500, 60], ["Far", 1000, 120], ["Isle", 800, 90]]
# F1 flies NF for 10,000 + 100 + 3 t × 500 km + 4 t × 1,100 km = 16,000, and lands at Far at 04:40, which is late.
HUB = {
    "Routes": ROUTES,
    "Freighters": [[*FLEET, "Volume (m³)"], ["F1", 10, 10_000, 1, "02:00", 50]],
    "Flights": [FLIGHTS, ["P1", "Isle", 1, 9, "08:00", "09:30"]],
    "Trips": [
        ["Trip", "Stop", "Route", "Leg (km)", "Leg time (min)", "Ground time (min)", "Stop cost (CNY)"],
        ["NF", "Near", "Far", 600, 70, 30, 100],
        ["IF", "Isle", "Far", 400, 50, 30, 0],
    ],
    "Classes": [
        ["Class", "Deadline", "Late cost (CNY/kg)", "Hold cost (CNY/kg)"],
        ["Express", "04:30", 0.5, None],
        ["Parcel", None, None, 2],
    ],
    "Demand": [
        ["Day", "Route", "Class", "Weight (t)", "Volume (m³)"],
        ["W1", "Near", "Express", 3, 15],
        ["W1", "Far", "Express", 4, 30],
        ["W1", "Isle", "Parcel", 0.5, None],
    ],
}


def thin_day(mail_class, deadline=None):
    """F1 rescues 200 kg for 10,200 CNY. P1 has room, but lands at 10:00."""
    return {
        "Routes": ROUTES[:1] + ROUTES[2:3],
        "Freighters": [FLEET, ["F1", 20, 10_000, 1, "02:00"]],
        "Flights": [FLIGHTS, ["P1", "Far", 1 if deadline else 0, 3, "08:00", "10:00"]],
        "Demand": [["Day", "Route", "Class", "Weight (t)", "Deadline"], ["W1", "Far", mail_class, 0.2, deadline]],
    }


@pytest.fixture
def hub(desk):
    desk.open_sheets(HUB)
    desk.solve()
    return desk


def problem(desk):
    return desk.document.checked.problem(desk.document.day)


def result(desk):
    return desk.document.chosen().result


def shown_tabs(tabs):
    return [tabs.tabText(tab) for tab in range(tabs.count()) if tabs.isTabVisible(tab)]


def type_in_turn(desk, *texts):
    form = desk.dialog(Form)
    for text in texts:
        desk.qtbot.keyClicks(form.focusWidget(), text)
        last = form.focusWidget()
        form.focusNextChild()
    desk.qtbot.keyClick(last, Qt.Key.Key_Return)
    desk.settle()


def test_transport_is_apart_from_service_and_held_mail_is_no_alarm(hub):
    page = hub.workspace.plan
    top = page.headline
    figures = top.cost, top.service_cost, top.carried, top.late, top.held, top.left
    assert [one.value.text() for one in figures] == ["16,000.00", "3,000.00", "3.000", "4.000", "0.500", "0"]
    assert (page.banner.isVisible(), page.tables.tabText(LEFT_BEHIND_TAB)) == (False, "Stranded")
    assert page.search.plans.report.rows[0][2] == 19_000

    hub.workspace.show_page(days := hub.workspace.overview)
    row = dict(zip((title for title, _ in days.table.report.columns), days.table.report.rows[0], strict=True))
    titles = "Transport (CNY)", "Late cost (CNY)", "Hold cost (CNY)", "Held (t)", "Stranded (t)"
    assert [row[title] for title in titles] == [16_000, 2000, 1000, 0.5, 0]
    assert "⚠" not in days.totals.text()


def test_stranded_mail_is_the_alarm(hub):
    hub.change(hub.commands.cancel, "F1")
    hub.solve()
    page = hub.workspace.plan
    assert (page.headline.left.value.text(), page.headline.held.value.text()) == ("⚠ 7.000", "0.500")
    assert page.banner.text.text().startswith("Lots stranded: 2.")


def test_a_plain_workbook_meets_none_of_it(desk):
    desk.open_sheets()
    desk.solve()
    page = desk.workspace.plan
    assert shown_tabs(page.tables) == ["Loads", "Routes", "Freighters", "Belly space", "Left behind", "Changes"]
    assert shown_tabs(page.charts) == ["Search and plans", "Tonnes by route", "Timeline", "Cost split"]
    assert not (page.headline.late.isVisible() or page.headline.service_cost.isVisible())


def test_a_held_lot_says_what_sending_it_would_cost(hub):
    tables = hub.workspace.plan.tables
    tables.setCurrentIndex(LATE_TAB)
    hub.settle()
    tables.select_route("Isle")
    assert "3,500" in tables.lot_why.text()  # 500 kg at 9 on P1, less the 2 that holding costs.


def test_a_trip_is_linked_to_both_its_routes(hub):
    page = hub.workspace.plan
    for tab in (LEGS_TAB, FREIGHTERS_TAB):
        page.tables.setCurrentIndex(tab)
        page.charts.setCurrentWidget(page.charts.tonnes)
        page.charts.tonnes.row_picked.emit("Near")
        assert page.tables.selection.carrier == "F1"
        page.tables.view.clearSelection()
        page.tables.view.selectRow(0)
        assert page.charts.tonnes.highlighted == ["Near", "Far"]


def test_the_charts_show_the_stop_and_the_limit(hub):
    charts = hub.workspace.plan.charts
    charts.setCurrentWidget(charts.timeline)
    hub.settle()
    tip = charts.timeline.describe(QPointF(180, charts.timeline.rows.index("Far")))
    assert tip == "F1  02:00 → Near 03:00 → Far 04:40\nFar / Express  4.000 t  Late"
    charts.setCurrentWidget(charts.factors)
    assert "By volume: 90.0%" in charts.factors.describe(QPointF(0, 0))


def test_a_freighter_is_moved_and_pinned_to_a_trip(hub):
    hub.change(hub.commands.move_freighter, "F1", "IF")
    assert (result(hub).assessment.freighter_trips, result(hub).assessment.violations) == ({"F1": "IF"}, ())
    hub.change(hub.commands.pin, "F1", "IF")
    hub.solve()
    assert problem(hub).pins == (Pin("F1", "Far", trip="IF"),)
    assert result(hub).assessment.freighter_trips == {"F1": "IF"}


def test_the_changes_list_a_new_trip_with_the_same_loads(desk):
    desk.open_sheets({**HUB, "Demand": HUB["Demand"][::2]})
    desk.solve()
    desk.change(desk.commands.move_freighter, "F1", "NF")
    desk.workspace.plan.tables.setCurrentIndex(CHANGES_TAB)
    (row,) = desk.workspace.plan.tables.view.report.rows
    assert "NF" in str(row)


def test_an_edited_load_keeps_the_trip(hub):
    hub.change(hub.commands.edit_load, "Near", "F1", typed="2")
    assert Load("F1", "Near", "Express", 2000, "NF") in result(hub).plan.loads
    assert not result(hub).assessment.violations


def test_a_lock_and_its_corrections_keep_the_trip(hub):
    hub.change(hub.commands.lock, typed="03:00")
    hub.solve()
    hub.change(hub.commands.edit_load, "Near", "F1", typed="2")
    assert "7.000 t for Near, Far" in hub.answer("Change it anyway")
    assert {(pin.route, pin.kg, pin.trip) for pin in problem(hub).pins} == {("Near", 2000, "NF"), ("Far", 4000, "NF")}
    hub.change(hub.commands.move_freighter, "F1", "IF")
    hub.answer("Change it anyway")
    assert ({pin.trip for pin in problem(hub).pins}, result(hub).assessment.violations) == ({"IF"}, ())
    hub.do(hub.commands.unlock)
    assert problem(hub).pins == ()


def test_a_new_weight_keeps_the_density_even_by_way_of_nothing(hub):
    for tonnes in ("6", "0", "1"):
        hub.change(hub.commands.weight, "Near", typed=tonnes)
        assert hub.document.checked.usable
        assert problem(hub).lot_keyed["Near", "Express"].density == pytest.approx(200)


@pytest.mark.parametrize("mail_class", ["Parcel", None])
def test_setting_what_mail_is_worth_grounds_a_nearly_empty_freighter(desk, mail_class):
    desk.open_sheets(thin_day(mail_class))
    desk.solve()
    flag, before = desk.workspace.plan.nearly_empty, desk.document.dataset
    assert "F1 flies to Far with 0.200 t, at 51.00 CNY" in flag.text.text()
    desk.click(flag.button)
    type_in_turn(desk, "50")
    desk.solve()
    assessment = result(desk).assessment
    assert (assessment.freighter_routes, assessment.held_cost, flag.isVisible()) == ({}, 10_000, False)
    desk.do(desk.commands.undo)
    assert (desk.document.dataset is before, flag.isVisible()) == (True, True)


def test_a_late_cost_lets_it_take_a_later_flight(desk):
    desk.open_sheets({**thin_day("Express", "09:00"), "Classes": [["Class", "Priority"], ["express", 1]]})
    desk.solve()
    desk.click(desk.workspace.plan.nearly_empty.button)
    type_in_turn(desk, "30", "2")
    desk.solve()
    assert (result(desk).assessment.carrier_kg, result(desk).assessment.late_cost) == ({"P1": 200}, 400)
    assert problem(desk).lots[0].priority == 1


def test_the_selected_lot_is_worked_out_before_the_rest(hub, monkeypatch):
    asked, work_out = [], answering.work_out
    hold = threading.Event()

    def recorded(day, solved, questions, *arguments, stop, **options):
        while not (hold.wait(0.01) or stop()):
            pass
        if not stop():
            asked.append([question.name for question in questions])
            work_out(day, solved, questions, *arguments, stop=stop, **options)

    monkeypatch.setattr(answering, "work_out", recorded)
    tables = hub.workspace.plan.tables
    tables.setCurrentIndex(LATE_TAB)
    tables.select_route("Isle")
    hub.qtbot.wait(20)
    hold.set()
    hub.settle()
    assert asked[0] == ["Isle"]
    assert not any("working" in row[-1] or "not worked" in row[-1] for row in tables.view.report.rows)


def test_a_new_classes_table_brings_no_warning_about_the_other_classes(desk):
    sheets = thin_day("Parcel")
    sheets["Demand"].append(["W2", "Far", "Letters", 0.3, None])
    desk.open_sheets(sheets)
    desk.solve()
    before = len(desk.document.checked.findings)
    desk.click(desk.workspace.plan.nearly_empty.button)
    type_in_turn(desk, "5")
    assert len(desk.document.checked.findings) == before
    assert [desk.document.checked.problem(day).lots[0].hold_cost for day in ("W1", "W2")] == [5, None]


def test_the_other_classes_are_asked_about_as_they_would_otherwise_go_first(desk):
    sheets = thin_day("Express")
    sheets["Routes"] = ROUTES
    sheets["Flights"].append(["P2", "Near", 1, 3, "08:00", "09:00"])
    sheets["Demand"].append(["W1", "Near", "Letters", 0.3, None])
    desk.open_sheets(sheets)
    desk.solve()
    desk.click(desk.workspace.plan.nearly_empty.button)
    type_in_turn(desk, "20", "4")
    assert {lot.mail_class: lot.hold_cost for lot in problem(desk).lots} == {"Express": 20, "Letters": 4}
