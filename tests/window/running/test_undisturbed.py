"""Work that finishes in the background leaves typing, the selection and the scroll position alone."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtWidgets import QApplication, QMessageBox

from acsp_gui.hub.reports.report import Format, Report
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.tables import ReportView
from tests.files.books import CLEAN, clean


def press(desk, keys):
    """Each key goes to whatever has the focus by then."""
    for key in keys:
        desk.qtbot.keyClick(QApplication.focusWidget(), {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}.get(key, key))


def many_flights(capacity):
    return clean(
        Flights=[CLEAN["Flights"][0], *([f"P{number}", "北京", capacity, 2 + number / 100] for number in range(80))]
    )


def test_a_check_that_returns_between_two_keys_leaves_the_typing_alone(desk):
    desk.open_sheets()
    view = desk.table("freighters")
    desk.click(desk.workspace.data.add_button)
    press(desk, "F9\t1")
    assert not desk.document.is_checked
    desk.settle()
    press(desk, "2.5\n")
    desk.settle()
    assert [view.rows.text_at(2, column) for column in (0, 1)] == ["F9", "12.5"]


@pytest.mark.parametrize("pre_edit", ["", "bei"])
def test_an_input_method_keeps_its_first_word(desk, pre_edit):
    desk.open_sheets()
    view = desk.table("routes")
    view.go_to(1, None)
    if pre_edit:
        QApplication.sendEvent(view, QInputMethodEvent(pre_edit, []))
    for word in ("北京", "大兴"):
        event = QInputMethodEvent()
        event.setCommitString(word)
        QApplication.sendEvent(QApplication.focusWidget(), event)
    press(desk, "\n")
    desk.settle()
    assert view.rows.text_at(1, 0) == "北京大兴"


def test_the_first_problem_found_does_not_cover_the_row_being_typed_in(desk):
    desk.open_sheets(many_flights(1))
    view = desk.table("flights")
    view.go_to(79, "capacity")
    assert not desk.workspace.data.findings.count()
    press(desk, "two\t1")
    desk.settle()
    desk.qtbot.wait(20)
    assert desk.workspace.data.findings.count()
    assert view.viewport().rect().contains(view.visualRect(view.currentIndex()))


def test_the_list_of_problems_keeps_its_place(desk):
    # Few enough in each column to be listed one by one.
    flights = [[f"P{number}", "北京", "two", "three"] for number in range(9)]
    desk.open_sheets(clean(Flights=[CLEAN["Flights"][0], *flights]))
    findings = desk.workspace.data.findings
    findings.setCurrentRow(12)
    desk.settle()
    before = findings.currentItem().text(), findings.verticalScrollBar().value()
    count = findings.count()
    assert before[1] > 0
    desk.type_into(desk.table("flights"), 8, 4, "2")
    assert findings.count() == count - 1
    assert findings.currentItem() is not None
    assert (findings.currentItem().text(), findings.verticalScrollBar().value()) == before


def test_a_message_waits_until_the_cell_is_finished(desk):
    desk.open_sheets()
    view = desk.table("freighters")
    desk.begin_typing(view, 0, 1, "1")
    prompts.warn(desk.window, "From the background")
    assert not desk.window.findChildren(QMessageBox)
    press(desk, "2.5\n")
    desk.qtbot.waitUntil(lambda: bool(desk.window.findChildren(QMessageBox)))
    assert (desk.answer("Close"), view.rows.text_at(0, 1)) == ("From the background", "12.5")


def test_a_check_keeps_the_days_ticked_for_a_comparison(desk):
    desk.open_sheets()
    days = desk.workspace.compare.days
    days.item(0).setCheckState(Qt.CheckState.Unchecked)
    view = desk.table("demand")
    desk.type_into(view, view.rows.rowCount() - 1, 0, "W3")
    assert days.names(ticked=True) == ["W2", "W3"]


def test_solving_keeps_the_day_selected_in_the_overview(desk):
    desk.open_sheets()
    overview = desk.workspace.overview
    desk.workspace.show_page(overview)
    overview.table.select_where("Day", "W2")
    desk.do(desk.commands.solve_all)
    assert (overview.table.current_entry("Day"), overview.table.current_entry("Status")) == ("W2", "Proven best")


def fleet(numbers, why):
    columns = [("Freighter", Format.TEXT), ("Load (t)", Format.TONNES), ("Why", Format.TEXT)]
    return Report("Freighters", columns, [(f"F{number}", float(number), why) for number in numbers])


def test_a_refreshed_report_keeps_its_selection_sort_scroll_and_widths(qtbot):
    qtbot.addWidget(view := ReportView())
    view.show_report(fleet(range(100), "…"))
    view.show()
    view.sortByColumn(1, Qt.SortOrder.DescendingOrder)
    view.select_where("Freighter", "F90")
    view.setColumnWidth(0, 900)
    qtbot.wait(1)
    view.verticalScrollBar().setValue(40)
    view.horizontalScrollBar().setValue(120)

    view.show_report(fleet(range(103), "Worked out"))
    qtbot.wait(1)
    assert [index.data() for index in view.selectionModel().selectedRows()] == ["F90"]
    assert (view.current_entry("Why"), view.model().index(0, 0).data()) == ("Worked out", "F102")
    assert (view.verticalScrollBar().value(), view.horizontalScrollBar().value(), view.columnWidth(0)) == (40, 120, 900)

    view.show_report(fleet(range(90), "Worked out"))
    assert view.current_row() is None
