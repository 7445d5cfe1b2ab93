"""A scheduled day, through the window's own actions."""

from PySide6.QtCore import Qt

from acsp_gui.hub.reports.plans import freighters_report
from acsp_gui.hub.tables.columns import SCHEDULE
from acsp_gui.window.closing.flown import FlownDialog
from acsp_gui.window.widgets.form import Form
from tests.hub.scheduled_hub import DAY, FILED, SHEETS, ways
from tests.window.closing.test_flown import type_in


def flying(desk):
    return ways(desk.document.chosen().result)


def test_freighters_are_grounded_diverted_and_called_up_for_one_day(desk):
    desk.open_sheets(SHEETS)
    desk.solve()
    page, filed = desk.workspace.plan, desk.document.dataset
    desk.workspace.show_page(page)
    desk.qtbot.waitUntil(lambda: page.light_flights.text.text().endswith("would save 5,000 CNY."), timeout=20_000)
    assert "F3 flies to D with 0.000 t" in page.light_flights.text.text() and "Pins" not in page.note.text()
    cost = desk.document.chosen().result.total_cost
    desk.click(page.light_flights.button)
    desk.click(desk.dialog(Form).ok)
    desk.solve()
    assert desk.document.chosen().result.total_cost == cost - 5000 and page.light_flights.isHidden()

    desk.do(desk.commands.restore)
    form = desk.dialog(Form)
    said = []
    for index in (1, 0):
        form.pickers[0].setCurrentIndex(index)
        said.append(form.verdict.text())
    assert said == ["It will be a spare on this day.", "It will fly as scheduled: D."]
    desk.click(form.ok)
    desk.solve()

    before = desk.document.dataset
    desk.change(desk.commands.move_freighter, "F3", "B")
    assert flying(desk) == FILED | {"F3": "B"} and not desk.document.chosen().result.assessment.violations
    desk.do(desk.commands.undo)
    assert desk.document.dataset is before and flying(desk) == FILED

    desk.change(desk.commands.pin, "F4", "B")
    desk.solve()
    assert flying(desk) == FILED | {"F4": "B"}
    assert desk.document.dataset.rows(SCHEDULE) == filed.rows(SCHEDULE)


def test_closing_records_which_freighters_flew_empty_or_not_at_all(desk):
    desk.open_sheets(SHEETS)
    desk.solve()
    desk.do(desk.commands.next_day)
    dialog = desk.dialog(FlownDialog)
    dialog.activateWindow()
    desk.qtbot.waitUntil(dialog.isActiveWindow)
    boxes, planned = dialog.flew_empty, dialog.record.flown.total_cost
    assert [name for name, box in boxes.items() if box.isVisible()] == ["F3"]
    boxes["F3"].click()
    assert dialog.record.flown.total_cost == planned - 5000
    type_in(desk, dialog.loads, "F1", "0")
    assert dialog.record.flown.total_cost == planned - 5000 - 13_000
    boxes["F1"].click()
    assert dialog.record.flown.total_cost == planned - 5000 - 8000

    desk.click(dialog.add_button)
    form = desk.dialog(Form)
    for picker, start in zip(form.pickers, ("A", "F4"), strict=True):
        picker.setCurrentIndex(picker.findText(start, Qt.MatchFlag.MatchStartsWith))
    desk.qtbot.keyClicks(form.edits[0], "8000")
    desk.click(form.ok)
    assert dialog.warning.text.text() == "The Schedule keeps F4 on the ground that day."
    dialog.despite.click()
    desk.click(dialog.ok)

    record = desk.document.records.read(desk.document.dataset.history.last)
    assert record.flown.total_cost == planned
    assert [row[-1] for row in freighters_report(record.explained()).rows[:4]] == [
        "Scheduled, and empty",
        "Scheduled",
        "Scheduled, but did not fly",
        "Kept on the ground by the Schedule, but flew A",
    ]


def test_one_that_was_grounded_after_the_last_plan_can_be_closed_as_not_flown(desk):
    desk.open_sheets(SHEETS)
    desk.solve()
    desk.change(desk.commands.cancel, "F3")
    desk.do(desk.commands.next_day)
    dialog = desk.dialog(FlownDialog)
    assert not dialog.ok.isEnabled()
    dialog.flew_empty["F3"].click()
    assert dialog.ok.isEnabled() and "F3" not in ways(dialog.record.flown)


def test_a_move_to_a_contracts_flight_shows_money_apart_from_being_behind(desk):
    header = ["Contract", "From", "To", "Minimum (t)", "Shortfall cost (CNY/kg)", "Flight"]
    desk.open_sheets(SHEETS | {"Contracts": [header, ["Block", DAY, DAY, 4, 1, "PA"]]})
    desk.solve()
    desk.do(desk.commands.move_load)
    loads, targets = desk.dialog(Form).pickers
    loads.setCurrentIndex(loads.findText("F1", Qt.MatchFlag.MatchStartsWith))
    desk.settle()
    said = targets.itemText(targets.findText("PA101", Qt.MatchFlag.MatchStartsWith))
    assert said.endswith("+16,000.00 CNY (Behind on contracts: -4,000.00 CNY)")
