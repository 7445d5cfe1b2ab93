"""A hub's routine, by the keyboard. The data is made up."""

from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from acsp_gui.hub.days.carried_lots import class_and_first_day
from acsp_gui.window.closing.flown import FlownDialog
from acsp_gui.window.widgets.form import Form
from acsp_gui.workbook import read_workbook
from tests.cli.test_carry_over import DEMAND, MON, TUE, WED, hub
from tests.files.books import write_csv
from tests.files.test_records import records_of
from tests.window.hub_setup import press, set_up_hub

FIRST, SECOND, THIRD = "2026-03-02", "2026-03-03", "2026-03-04"


def shortcut(desk, keys, *paths):
    desk.paths += paths
    desk.window.activateWindow()
    desk.qtbot.waitUntil(desk.window.isActiveWindow)
    desk.qtbot.keySequence(desk.window, keys)
    desk.settle()


def choose(desk, caption, *paths):
    box = desk.dialog(QMessageBox)
    text = box.text()
    desk.paths += paths
    press(desk, next(button for button in box.buttons() if button.text() == caption), Qt.Key.Key_Space)
    return text


def close_the_day(desk):
    shortcut(desk, "Ctrl+D")
    dialog = desk.dialog(FlownDialog)
    text = f"{dialog.summary.text()}\n{dialog.notes.text()}"
    press(desk, dialog.focusWidget(), Qt.Key.Key_Return)
    return text


def record(desk, action, carrier, typed):
    if action.shortcut().isEmpty():
        desk.do(action)
    else:
        shortcut(desk, action.shortcut())
    form = desk.dialog(Form)
    desk.qtbot.keyClicks(form.pickers[0], carrier)
    assert form.pickers[0].currentText().startswith(carrier)
    desk.qtbot.keyClicks(form.edits[0], typed)
    press(desk, form.edits[0], Qt.Key.Key_Return)


def statuses(desk):
    document = desk.document
    return [document.plans.is_current(document.chosen(day)) for day in document.plans.carry.days]


def carried_in(desk, day):
    return {lot.mail_class: lot.kg for lot in desk.document.checked.problem(day).lots if lot.days_waited}


def test_a_new_hub_runs_three_days_and_every_kilogram_is_accounted_for(desk):
    mail = f"日期,航线,货物量(t)\n{FIRST},广州,4\n{FIRST},深圳,9\n{FIRST},北京,3\n"
    set_up_hub(desk, mail=mail)
    shortcut(desk, "F5")
    assert not desk.document.chosen().result.assessment.left_behind
    record(desk, desk.commands.offload, "CZ3103", "0.5")
    shortcut(desk, "F5")

    second = write_csv(
        desk.folder / "2.csv", [["日期", "航线", "货物量(t)"], [SECOND, "广州", 6], [SECOND, "深圳", 12]]
    )
    assert "0.500 t stays at the hub" in close_the_day(desk)
    assert f"{FIRST} is closed. 0.500 t is waiting" in choose(desk, "In a file…", [second])
    assert desk.document.day == SECOND
    assert carried_in(desk, SECOND) == {f"← {FIRST}": 500}
    shortcut(desk, "F5")
    record(desk, desk.commands.delay, "CZ3101", "12:00")
    shortcut(desk, "F5")

    close_the_day(desk)
    choose(desk, "Type it in…")
    assert desk.give_date() == THIRD
    view = desk.workspace.data.view
    desk.qtbot.keyClicks(view, "2")
    press(desk, view.indexWidget(view.currentIndex()), Qt.Key.Key_Return)
    shortcut(desk, "F5")
    shortcut(desk, "Ctrl+S", desk.folder / "hub.xlsx")

    saved = read_workbook(desk.folder / "hub.xlsx")
    days = {one.label: (one.problem, one.flown) for one in records_of(desk.folder / "hub.xlsx")}
    assert (list(days), list(saved.results)) == ([FIRST, SECOND], [THIRD])
    days[THIRD] = saved.problems[THIRD], saved.results[THIRD]
    assert [problem.carrier_named["CZ3101"].departs for problem, _ in days.values()] == [500, 720, 500]
    flown = Counter()
    for day, (problem, result) in days.items():
        for load in result.plan.loads:
            _, first_day = class_and_first_day(problem.lot_keyed[load.lot_key])
            flown[load.route[:2], first_day or day, day] += load.kg
    assert flown == {
        ("广州", FIRST, FIRST): 3500,
        ("深圳", FIRST, FIRST): 9000,
        ("北京", FIRST, FIRST): 3000,
        ("广州", FIRST, SECOND): 500,
        ("广州", SECOND, SECOND): 3500,
        ("深圳", SECOND, SECOND): 12000,
        ("广州", SECOND, THIRD): 2500,
        ("广州", THIRD, THIRD): 2000,
    }
    shortcut(desk, "Ctrl+3")
    assert "Mail: 36.000 t, of which 36.000 t is sent and 0.000 t is still" in desk.workspace.overview.totals.text()


@pytest.fixture
def week(desk):
    desk.open_sheets(hub([(MON, "a", 3), (TUE, "a", 2), (WED, "a", 1.5)]))
    return desk


def test_mail_that_goes_to_no_later_day_is_pointed_out(week):
    shortcut(week, "Shift+F5")
    notice = week.workspace.carry
    assert f"left on {MON} is not carried over to {TUE}" in notice.text.text()
    week.click(notice.button)
    assert (week.document.day, carried_in(week, TUE)) == (TUE, {f"a ← {MON}": 1000})
    assert statuses(week) == [True, False, True]


def test_changing_an_earlier_day_puts_the_later_ones_out_of_date(week):
    shortcut(week, "Ctrl+Shift+F5")
    notice = week.workspace.carry
    assert statuses(week) == [True] * 3
    assert not notice.isVisible()
    week.change(week.commands.capacity, "P1", typed="1")
    assert statuses(week) == [False] * 3
    assert f"{TUE}, {WED}" in notice.text.text()
    shortcut(week, "Ctrl+Z")
    assert statuses(week) == [True] * 3
    shortcut(week, "Ctrl+Y")
    week.click(notice.button)
    assert statuses(week) == [True] * 3
    assert (carried_in(week, TUE), carried_in(week, WED)) == ({f"a ← {MON}": 2000}, {f"a ← {TUE}": 2000})
    shortcut(week, "Ctrl+3")
    assert "Mail: 6.500 t, of which 5.000 t is sent and 1.500 t is" in week.workspace.overview.totals.text()


def test_an_earlier_day_is_not_planned_again_without_asking(week):
    shortcut(week, "Ctrl+Shift+F5")
    week.change(week.commands.capacity, "P1", typed="1")
    week.document.set_day(WED)
    shortcut(week, "F5")
    assert statuses(week) == [False] * 3
    assert f"Plan from {MON} on?" in choose(week, "Solve")
    assert statuses(week) == [True] * 3


def test_the_next_days_mail_is_one_step_to_undo_and_its_file_can_be_read_again(desk):
    desk.open_sheets(hub([(MON, "a", 3)]))
    shortcut(desk, "Ctrl+D")
    assert "Solve it first" in choose(desk, "Solve")
    close_the_day(desk)
    before, new = desk.document.dataset, write_csv(desk.folder / "new.csv", [DEMAND, [TUE, "北京", "a", 0.5]])
    choose(desk, "In a file…", [new])
    shortcut(desk, "Ctrl+Z")
    assert desk.document.dataset is before
    shortcut(desk, "Ctrl+Y")
    desk.do(desk.commands.replace, [write_csv(desk.folder / "more.csv", [DEMAND, [TUE, "北京", "a", 0.75]])])
    choose(desk, "Replace")
    lots = desk.document.checked.problem(TUE).lots
    assert {lot.mail_class: lot.kg for lot in lots} == {"a": 750, f"a ← {MON}": 1000}
