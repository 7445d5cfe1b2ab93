"""The real weights, typed or read before a day closes. The day is made up."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMessageBox

from acsp_gui.hub.days.record import DayRecord
from acsp_gui.window.closing.flown import FlownDialog
from acsp_gui.window.widgets.form import Form
from tests.files.books import write_csv

DAY = "2026-03-02"
# F1 takes 14 t to 北京 for 1,000 + 14,000 CNY, and P1 takes 2 t for 4,000. P2 takes 1.5 t to 广州 for 4,500.
HUB = {
    "Routes": [["Route", "Distance (km)"], ["北京", 1000], ["广州", 1100]],
    "Freighters": [["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)"], ["F1", 14, 1000, 1]],
    "Flights": [
        ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)"],
        ["P1", "北京", 2, 2],
        ["P2", "广州", 2, 3],
        ["P3", "广州", 2, 4],
    ],
    "Demand": [["Day", "Route", "Weight (t)"], [DAY, "北京", 17], [DAY, "广州", 1.5]],
}


@pytest.fixture
def dialog(desk):
    desk.open_sheets(HUB)
    desk.solve()
    desk.do(desk.commands.next_day)
    dialog = desk.dialog(FlownDialog)
    dialog.activateWindow()
    desk.qtbot.waitUntil(dialog.isActiveWindow)
    assert dialog.summary.text() == f"{DAY}: 17.500 t flown, for 23,500.00 CNY. 1.000 t stays at the hub."
    assert dialog.focusWidget() is dialog.ok
    assert dialog.loads.isColumnHidden(2)
    return dialog


def rows(table):
    """The name, and the last two columns."""
    last = table.columnCount() - 1
    return [tuple(table.item(line, at).text() for at in (0, last - 1, last)) for line in range(table.rowCount())]


def type_in(desk, table, name, text, *, enter=True):
    """After a click on the row's name."""
    cell = table.visualItemRect(table.item([row[0] for row in rows(table)].index(name), 0))
    desk.qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=cell.center())
    desk.qtbot.keyClick(table, text[0])
    desk.qtbot.keyClicks(editor := table.indexWidget(table.currentIndex()), text[1:])
    if enter:
        desk.qtbot.keyClick(editor, Qt.Key.Key_Return)
        desk.settle()


def close(desk, dialog):
    desk.click(dialog.ok)
    desk.answer("Later")
    return desk.document.records.read(desk.document.dataset.history.last)


def flown(record):
    return {load.carrier: load.kg for load in record.flown.plan.loads}


def test_typed_weights_are_recorded_and_enter_never_closes_the_day(desk, dialog):
    type_in(desk, dialog.loads, "P1", "1.5 t")
    for _ in range(4):
        desk.qtbot.keyClick(dialog.loads, Qt.Key.Key_Return)
    assert dialog.isVisible()
    assert rows(dialog.loads) == [("F1", "", "14,000"), ("P1", "-500", "1,500"), ("P2", "", "1,500")]
    assert [dialog.loads.item(line, 0).font().bold() for line in range(3)] == [False, True, False]
    type_in(desk, dialog.loads, "P2", "1,200", enter=False)
    record = close(desk, dialog)
    assert flown(record) == {"F1": 14_000, "P1": 1500, "P2": 1200}
    assert desk.document.dataset.history.waiting_kg == 1800


def test_bad_text_blocks_closing_and_odd_weights_need_the_tick(desk, dialog):
    for text, told in (("lots", "“lots” is not a number"), ("-5", "“-5” is negative"), ("1.5", "“1.5” may be tonnes")):
        type_in(desk, dialog.loads, "P1", text)
        assert dialog.warning.text.text().startswith(f"P1, 北京: {told}")
        assert not dialog.ok.isEnabled()
        assert not dialog.despite.isVisible()
    type_in(desk, dialog.loads, "P1", "2100")
    assert dialog.warning.text.text() == "P1 has 2.100 t, over its capacity of 2.000 t."
    dialog.despite.click()
    assert dialog.ok.isEnabled()
    type_in(desk, dialog.loads, "P2", "1600")
    assert "1.600 t of 广州 is loaded, but there is only 1.500 t." in dialog.warning.text.text()
    assert not dialog.ok.isEnabled()
    dialog.despite.click()
    assert flown(close(desk, dialog)) == {"F1": 14_000, "P1": 2100, "P2": 1600}
    assert desk.document.dataset.history.waiting_kg == 900


def test_a_freighter_with_nothing_costs_nothing_and_what_stays_can_be_typed(desk, dialog):
    desk.qtbot.keyClick(dialog.loads, Qt.Key.Key_Delete)
    assert dialog.summary.text() == f"{DAY}: 3.500 t flown, for 8,500.00 CNY. 15.000 t stays at the hub."
    dialog.tabs.setCurrentIndex(1)
    assert dialog.lots.entries() == ["15,000", "0"]
    type_in(desk, dialog.lots, "广州", "250")
    assert flown(close(desk, dialog)) == {"P1": 2000, "P2": 1500}
    assert {row.route: row.weight for row in desk.document.dataset.history.waiting} == {"北京": 15, "广州": 0.25}


def test_a_pasted_column_is_costed_once_and_a_load_can_be_added(desk, dialog, monkeypatch):
    costed, with_weights = [], DayRecord.with_weights
    monkeypatch.setattr(DayRecord, "with_weights", lambda *given: costed.append(1) or with_weights(*given))
    QApplication.clipboard().setText("13,000\r\n1900\r\n1 t\r\n")
    desk.qtbot.keyClick(dialog.loads, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    assert (dialog.loads.entries(), len(costed)) == (["13,000", "1,900", "1,000"], 1)
    desk.qtbot.keyClicks(dialog.search, "p2")
    desk.qtbot.keyClick(dialog.search, Qt.Key.Key_Return)
    assert (dialog.isVisible(), dialog.focusWidget(), dialog.loads.currentRow()) == (True, dialog.loads, 2)
    desk.click(dialog.add_button)
    form = desk.dialog(Form)
    desk.qtbot.keyClicks(form.pickers[1], "P3")
    desk.qtbot.keyClicks(form.edits[0], "500")
    desk.click(form.ok)
    assert flown(close(desk, dialog)) == {"F1": 13_000, "P1": 1900, "P2": 1000, "P3": 500}


def test_a_file_fills_the_list_and_the_carriers_that_it_lacks_can_be_emptied(desk, dialog):
    lines = [["航班号", "实发重量(kg)", "运单号"], ["F1", 14000], ["P3", 1400, "784-1"]]
    desk.click(dialog.file_button, [write_csv(desk.folder / "flown.csv", lines, "gbk")])
    assert rows(dialog.loads)[0] == ("P3", "+1,400", "1,400")
    assert dialog.focusWidget() is dialog.loads
    assert dialog.from_file.text.text().splitlines() == [
        "flown.csv: Rows read: 2, with the weights in column “实发重量(kg)”.",
        "Loads that differ from the plan, listed first: 1. References taken: 1.",
        "Carriers that are not in the file, and keep their weights: 2.",
    ]
    assert not dialog.ok.isEnabled()
    desk.click(dialog.from_file.button)
    assert not dialog.from_file.button.isVisible()
    record = close(desk, dialog)
    assert (flown(record), record.references.of("P3", "广州")) == ({"F1": 14_000, "P3": 1400}, "784-1")


def test_a_closed_day_is_corrected_from_a_file(desk, dialog):
    close(desk, dialog)
    desk.do(desk.commands.correct)
    dialog, path = desk.dialog(FlownDialog), desk.folder / "flown.csv"
    desk.click(dialog.file_button, [write_csv(path, [["Flight", "Weight (kg)"], ["P1", 2000]])])
    assert "No load differs from the plan." in dialog.from_file.text.text()
    desk.click(dialog.file_button, [write_csv(path, [["Flight", "Weight (kg)", "AWB"], ["P1", 1700, "999-1"]])])
    desk.click(dialog.ok)
    history = desk.document.dataset.history
    assert (history.waiting_kg, desk.document.records.read(history.last).references.of("P1", "北京")) == (1300, "999-1")


def test_a_faulty_file_changes_nothing_and_a_doubt_is_asked_about(desk, dialog):
    given, path = dialog.record, desk.folder / "flown.csv"
    desk.click(dialog.file_button, [write_csv(path, [["Flight", "Weight (kg)"], ["P1", 5], ["P9", 5]])])
    assert "flown.csv, A3: “P9” does not name one freighter or flight." in desk.answer("Close")
    assert dialog.record is given
    assert dialog.ok.isEnabled()
    desk.click(dialog.file_button, [write_csv(path, [["Flight", "Weight"], ["P1", 1.8]])])
    assert "states no unit" in desk.answer("The numbers are in t")
    assert not [box for box in dialog.findChildren(QMessageBox) if box.isVisible()]
    assert flown(close(desk, dialog))["P1"] == 1800
