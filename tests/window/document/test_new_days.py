import datetime as dt
from pathlib import Path

import pytest

from acsp_gui.hub.edits.next_day import likely_date
from acsp_gui.workbook import read_workbook
from tests.files.books import CLEAN, clean, write_csv, write_xlsx
from tests.hub.days.test_days import DECIDED, DECISIONS, MONDAY, TUESDAY, UNDECIDED, decisions, mail, saved_book


def bring_in(desk, rows):
    desk.do(desk.commands.replace, [write_csv(desk.folder / "mail.csv", rows)])


def by_day(desk, look):
    return {day: look(desk.document.checked.problem(day)) for day in desk.document.checked.days}


def first_lot(problem):
    return problem.lots[0].kg


@pytest.mark.parametrize(("old", "new"), [(MONDAY, TUESDAY), (None, TUESDAY), (None, None)])
def test_later_mail_is_added_and_the_saved_file_keeps_the_earlier_day(desk, old, new):
    desk.open(book := saved_book(desk.folder, old))
    assert (desk.status, desk.window.isWindowModified()) == ("Proven best", False)
    bring_in(desk, mail(new, 16))
    if new is None:
        desk.give_date(TUESDAY)
    assert (desk.document.day, by_day(desk, decisions)) == (TUESDAY, {old or "D1": DECIDED, TUESDAY: UNDECIDED})
    desk.solve()
    desk.do(desk.commands.save)
    assert list(read_workbook(book).results) == [old or "D1", TUESDAY]


def test_one_enter_dates_the_mail_and_the_next_is_for_the_day_after(desk):
    desk.open_sheets(clean(Demand=mail(None, 20), **DECISIONS))
    first = dt.date.fromisoformat(desk.give_date())
    bring_in(desk, mail(None, 16))
    desk.give_date()
    assert by_day(desk, decisions) == {str(first): DECIDED, str(first + dt.timedelta(1)): UNDECIDED}


def test_a_file_read_again_is_offered_its_date_until_that_day_is_locked(desk):
    desk.open_sheets()
    bring_in(desk, mail(None, 20))
    desk.give_date("2099-01-01")
    bring_in(desk, mail(None, 18))
    assert desk.give_date() == "2099-01-01"
    desk.answer("Replace")
    desk.solve()
    desk.change(desk.commands.lock, typed="10:00")
    bring_in(desk, mail(None, 16))
    assert (desk.give_date(), by_day(desk, decisions)["2099-01-02"]) == ("2099-01-02", UNDECIDED)


def test_half_a_date_is_asked_for_again(desk):
    desk.open_sheets(clean(Demand=mail(None, 20)))
    desk.give_date("11-9")
    assert not desk.document.is_open
    desk.give_date("2026/11/9")
    assert desk.document.checked.days == [MONDAY]


def test_the_date_that_is_offered():
    today, plain = dt.date(2026, 11, 9), Path("mail.csv")
    assert likely_date(plain, [None, dt.date(2026, 1, 1)], None, today) == today
    assert likely_date(Path("邮件20261112.csv"), [], None, today) == dt.date(2026, 11, 12)
    assert likely_date(plain, [today], today, today) == today
    assert likely_date(plain, [], dt.date(2026, 11, 8), today) == today


@pytest.mark.parametrize(
    ("answer", "lots"),
    [
        ("Cancel", {MONDAY: 20_000}),
        ("Keep what is here", {MONDAY: 20_000, TUESDAY: 5000}),
        ("Replace", {MONDAY: 16_000, TUESDAY: 5000}),
    ],
)
def test_a_day_is_replaced_only_after_asking(desk, answer, lots):
    desk.open(saved_book(desk.folder, MONDAY))
    bring_in(desk, mail(MONDAY, 16) + mail(TUESDAY, 5)[1:])
    assert MONDAY in desk.answer(answer)
    assert (by_day(desk, first_lot), by_day(desk, decisions)[MONDAY]) == (lots, DECIDED)


@pytest.mark.parametrize("saved", [False, True])
@pytest.mark.parametrize(("answer", "days"), [("Keep", ["W1", "W2"]), ("Drop", ["W1"])])
def test_reload_asks_before_dropping_a_day(desk, answer, days, saved):
    path = desk.open_sheets()
    if saved:
        desk.do(desk.commands.save, path := desk.folder / "ours.xlsx")
    write_xlsx(path, clean(Demand=[row[:2] for row in CLEAN["Demand"]]))
    desk.qtbot.waitUntil(desk.workspace.reload.isVisible)
    desk.click(desk.workspace.reload.button)
    assert "no longer has mail for W2" in desk.answer(answer)
    assert desk.document.checked.days == days


def test_a_book_and_later_mail_opened_together(desk):
    desk.open(saved_book(desk.folder, MONDAY), write_csv(desk.folder / "mail.csv", mail(None, 16)))
    desk.give_date(TUESDAY)
    assert (desk.document.day, by_day(desk, decisions)) == (TUESDAY, {MONDAY: DECIDED, TUESDAY: UNDECIDED})
    assert desk.document.plans.is_current(desk.document.chosen(MONDAY))


def test_another_undated_book_is_dated_and_brings_its_plan(desk):
    desk.open_sheets()
    desk.do(desk.commands.replace, [saved_book(desk.folder, None)])
    desk.give_date(MONDAY)
    assert (by_day(desk, decisions), desk.status) == (
        {"W1": UNDECIDED, "W2": UNDECIDED, MONDAY: DECIDED},
        "Proven best",
    )
