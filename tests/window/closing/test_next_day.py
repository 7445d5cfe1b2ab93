"""Closed days in the window. One flight takes 2 t a day, at 3.5 CNY/kg."""

import shutil

import pytest
from PySide6.QtWidgets import QMessageBox

from acsp_gui.hub.tables.columns import DEMAND as DEMAND_TABLE
from acsp_gui.hub.tables.columns import FLIGHTS, FlightRow
from acsp_gui.hub.tables.references import references_of
from acsp_gui.locations import autosave_folder
from acsp_gui.window.closing.flown import FlownDialog
from acsp_gui.window.printing.printing import ReferencesDialog
from acsp_gui.workbook import read_workbook
from tests.cli.test_carry_over import DEMAND, MON, THU, TUE, WED, hub
from tests.cli.test_closing import set_rate as set_rate_in_excel
from tests.files.books import write_csv
from tests.files.test_records import accounts, records_of
from tests.window.desk import Desk
from tests.window.test_day_after_day import carried_in, choose, close_the_day, shortcut


def next_day(desk, day, tonnes):
    close_the_day(desk)
    choose(desk, "In a file…", [write_csv(desk.folder / f"{day}.csv", [DEMAND, [day, "北京", "a", tonnes]])])
    desk.solve()


def show(desk, day):
    box = desk.workspace.day
    box.setCurrentText(day)
    box.textActivated.emit(day)
    desk.settle()


def set_rate(desk, rate):
    view = desk.table("flights")
    desk.type_into(view, 0, desk.document.dataset.columns_in_use(FLIGHTS).index(FlightRow.rate), rate)


def type_last_cell(desk, table, text):
    table.item(0, table.columnCount() - 1).setText(text)
    desk.settle()


def correct(desk, day, kg):
    show(desk, day)
    desk.click(desk.workspace.closed.button)
    dialog = desk.dialog(FlownDialog)
    type_last_cell(desk, dialog.loads, kg)
    summary = dialog.summary.text()
    desk.click(dialog.ok)
    return summary


def costs(desk):
    return [day.figures.transport_cost for day in desk.document.dataset.history.closed]


@pytest.fixture
def wednesday(desk):
    """Monday left 1 t and Tuesday 1.5 t. Both are closed and saved, and Wednesday is planned."""
    desk.open_sheets(hub([(MON, "a", 3)]))
    desk.solve()
    next_day(desk, TUE, 2.5)
    next_day(desk, WED, 1)
    desk.do(desk.commands.save, desk.folder / "hub.xlsx")
    return desk


def test_a_new_rate_and_solving_all_days_leave_the_past_untouched(wednesday):
    desk, path = wednesday, wednesday.folder / "hub.xlsx"
    before = records_of(path)
    set_rate(desk, "5")
    shortcut(desk, "Shift+F5")
    next_day(desk, THU, 1)
    desk.do(desk.commands.save)
    assert (records_of(path)[:2], costs(desk), accounts(path)) == (before, [7000, 7000, 10_000], ([MON, TUE, WED], 7.5))

    desk.open(path)
    assert (desk.document.day, desk.status, desk.workspace.closed.isVisible()) == (THU, "Proven best", False)
    show(desk, MON)
    assert (desk.status, desk.workspace.plan.headline.cost.value.text()) == ("Flown", "7,000.00")
    commands = desk.commands
    assert not any(
        action.isEnabled() for action in (commands.solve, commands.cancel, commands.lock, commands.move_load)
    )
    desk.do(commands.pdf, pdf := desk.folder / "monday.pdf")
    desk.do(commands.export, exported := desk.folder / "monday.xlsx")
    assert pdf.read_bytes().startswith(b"%PDF")
    assert {day: result.total_cost for day, result in read_workbook(exported).results.items()} == {MON: 7000}


def test_a_day_keeps_the_prices_that_it_was_planned_with(wednesday):
    set_rate(wednesday, "5")
    assert "keeps the prices that it was planned with" in close_the_day(wednesday)
    assert costs(wednesday) == [7000] * 3


def test_a_plan_that_was_opened_out_of_date_is_costed_as_the_data_now_is(wednesday):
    set_rate_in_excel(path := wednesday.folder / "hub.xlsx", 5)
    wednesday.open(path)
    assert "costed with the data as it is now" in close_the_day(wednesday)
    assert costs(wednesday) == [7000, 7000, 10_000]


def test_a_correction_goes_to_the_mail_now_waiting_and_can_be_undone(wednesday):
    desk, path = wednesday, wednesday.folder / "hub.xlsx"
    tuesday = records_of(path)[1]
    assert "goes from 1.500 t to 1.900 t" in correct(desk, MON, "1600")
    assert (costs(desk), carried_in(desk, WED)) == ([5600, 7000], {f"a ← {MON}": 400, f"a ← {TUE}": 1500})
    assert "as corrected" in desk.workspace.closed.text.text()
    desk.do(desk.commands.save)
    assert (records_of(path)[1], accounts(path)[1]) == (tuesday, 6.5)
    assert len(list(path.with_suffix(".records").glob("*.xlsx"))) == 2
    desk.do(desk.commands.undo)
    desk.do(desk.commands.save)
    assert (costs(desk), records_of(path)[0].is_corrected, accounts(path)[1]) == ([7000, 7000], False, 6.5)
    assert desk.document.plans.is_current(desk.document.chosen(WED))


def test_a_waybill_number_can_be_added_to_a_closed_day(wednesday):
    show(wednesday, MON)
    wednesday.do(wednesday.commands.references)
    dialog = wednesday.dialog(ReferencesDialog)
    type_last_cell(wednesday, dialog.table, "784-001")
    wednesday.click(dialog.ok)
    wednesday.do(wednesday.commands.save)
    monday = records_of(wednesday.folder / "hub.xlsx")[0]
    assert (references_of(monday.dataset, MON).of("P1", "北京"), monday.is_corrected) == ("784-001", False)


def test_closing_is_undone_by_undo_or_after_opening_the_workbook_again(wednesday):
    desk, before = wednesday, wednesday.document.dataset
    close_the_day(desk)
    choose(desk, "Later")
    assert (desk.document.checked.days, desk.status) == ([], "Flown")
    desk.do(desk.commands.undo)
    assert (desk.document.dataset, desk.status) == (before, "Proven best")

    desk.open(path := desk.folder / "hub.xlsx")
    for day in (TUE, MON):
        desk.do(desk.commands.reopen)
        assert day in choose(desk, "Open it again")
        assert (desk.document.day, desk.status) == (day, "Proven best")
    assert not desk.commands.reopen.isVisible()
    desk.do(desk.commands.save)
    assert (list(read_workbook(path).results), accounts(path)) == ([MON, TUE, WED], ([], 6.5))


def test_mail_that_comes_later_takes_what_waits_and_a_closed_days_is_not_taken_again(wednesday):
    desk = wednesday
    close_the_day(desk)
    choose(desk, "Later")
    desk.do(desk.commands.save)
    desk.open(desk.folder / "hub.xlsx")
    assert (desk.document.day, desk.status) == (WED, "Flown")
    desk.do(
        desk.commands.replace,
        [write_csv(desk.folder / "all.csv", [DEMAND, [WED, "北京", "a", 1], [THU, "北京", "a", 1]])],
    )
    assert (desk.document.checked.days, carried_in(desk, THU)) == ([THU], {f"a ← {WED}": 500})
    desk.type_into(
        desk.table("demand"),
        0,
        desk.document.dataset.columns_in_use(DEMAND_TABLE).index(DEMAND_TABLE.column("day")),
        WED,
    )
    assert f"{WED} is closed" in str(desk.document.checked.findings[0])


def test_only_the_day_in_view_closes_unless_the_earlier_ones_are_ticked(desk):
    desk.open_sheets(hub([(MON, "a", 3), (TUE, "a", 2), (WED, "a", 1), (THU, "a", 1)]))
    assert not desk.commands.correct.isVisible()
    desk.do(desk.commands.solve_all)
    show(desk, TUE)
    close_the_day(desk)
    assert (desk.document.checked.days, desk.document.day) == ([MON, WED, THU], WED)
    desk.solve()
    desk.do(desk.commands.next_day)
    dialog = desk.dialog(FlownDialog)
    dialog.also.click()
    desk.click(dialog.ok)
    assert f"1.000 t left on {MON} was not carried over" in choose(desk, "Close them anyway")
    assert [day.label for day in desk.document.dataset.history.closed] == [MON, TUE, WED]


def test_the_days_that_carry_mail_over_close_together(desk):
    desk.open_sheets(hub([(MON, "a", 3), (TUE, "a", 2), (WED, "a", 1)]))
    desk.do(desk.commands.solve_carrying)
    show(desk, TUE)
    assert f"close with it as they were planned: {MON}" in close_the_day(desk)
    assert (desk.document.checked.days, desk.status) == ([WED], "Proven best")


def test_a_second_window_cannot_save_over_a_day_that_the_first_has_closed(wednesday, qtbot, monkeypatch):
    first, path = wednesday, wednesday.folder / "hub.xlsx"
    second = Desk(qtbot, first.folder, monkeypatch)
    second.open(path)
    for desk in (first, second):
        desk.do(desk.commands.next_day)
        desk.click(desk.dialog(FlownDialog).ok)
        desk.answer("Later")
    first.do(first.commands.save)
    saved = path.read_bytes()
    second.do(second.commands.save)
    second.answer("Replace it")
    assert f"closed days that are not in this data: {WED}" in second.answer("Cancel")
    assert (path.read_bytes(), accounts(path)) == (saved, ([MON, TUE, WED], 6.5))
    qtbot.waitUntil(second.workspace.reload.isVisible)
    second.click(second.workspace.reload.button)
    second.answer("Don't save")
    assert second.document.dataset.history == first.document.dataset.history
    second.discard_and_close()


def test_save_as_takes_the_records_along_and_a_bare_copy_says_that_they_are_missing(wednesday):
    desk = wednesday
    (desk.folder / "new").mkdir()
    desk.do(desk.commands.save_as, other := desk.folder / "new" / "other.xlsx")
    shutil.rmtree(desk.folder / "hub.records")
    assert accounts(other) == ([MON, TUE], 6.5)
    desk.open(desk.folder / "hub.xlsx")
    assert f"missing: {MON}, {TUE}" in desk.workspace.closed.text.text()
    next_day(desk, THU, 1)
    show(desk, MON)
    assert (desk.document.chosen(), desk.commands.correct.isEnabled()) == (None, False)
    assert f"missing: {MON}." in desk.workspace.closed.text.text()


def test_a_day_that_was_closed_but_not_saved_is_recovered_with_its_record(wednesday):
    desk = wednesday
    next_day(desk, THU, 1)
    desk.qtbot.wait(1100)
    desk.settle()
    (own,) = autosave_folder().glob("*.xlsx")
    for suffix in (".xlsx", ".json"):
        shutil.copy(own.with_suffix(suffix), autosave_folder() / f"left{suffix}")
    desk.discard_and_close()
    desk.start()
    desk.context.opening.offer_recovery(desk.context.autosave, lambda: None)
    desk.answer("Recover")
    desk.do(desk.commands.save)
    assert (desk.document.day, accounts(desk.folder / "hub.xlsx")) == (THU, ([MON, TUE, WED], 7.5))


def test_a_workbook_opens_on_the_day_last_worked_on_and_announces_a_broken_plan_on_another(desk):
    desk.open_sheets(hub([(MON, "a", 3), (TUE, "a", 1), (WED, "a", 1)]))
    desk.do(desk.commands.solve_all)
    desk.change(desk.commands.capacity, "P1", typed="1")
    show(desk, TUE)
    desk.do(desk.commands.save, path := desk.folder / "hub.xlsx")
    desk.open(path)
    notice = desk.workspace.carry
    assert desk.document.day == TUE
    assert f"break a rule, and cannot be handed out: {MON}." in notice.text.text()
    desk.click(notice.button)
    desk.solve()
    assert (desk.document.day, "break a rule" in notice.text.text() and notice.isVisible()) == (MON, False)


def test_a_closed_day_lends_its_mail_to_a_what_if_at_todays_prices(wednesday):
    desk, page = wednesday, wednesday.workspace.what_if
    set_rate(desk, "5")
    show(desk, MON)
    desk.workspace.show_page(page)
    page.show_tab(page.curve)
    page.curve.points.setValue(2)
    page.curve.first.setValue(0.5)
    page.curve.last.setValue(1)
    desk.click(page.run_button)
    assert not [box for box in desk.window.findChildren(QMessageBox) if box.isVisible()]
    assert [point.outcome.total_cost for point in page.curve.answer.found.points] == [7500, 10_000]
    assert costs(desk) == [7000, 7000]
