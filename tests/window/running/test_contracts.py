"""A contract's days in the window."""

from acsp_gui.cli.entry import run
from acsp_gui.window.pages.notices import DaysNotice
from acsp_gui.workbook import read_workbook
from tests.cli.test_carry_over import MON, TUE, WED
from tests.files.books import write_xlsx
from tests.hub.days.test_contracts import contracted, targets
from tests.window.test_day_after_day import statuses


def test_planning_an_earlier_day_outdates_the_later_until_it_is_brought_up_to_date(desk):
    desk.open_sheets(contracted([(MON, 1), (TUE, 3)]))
    for day in (TUE, MON):
        desk.document.set_day(day)
        desk.solve()
    notice = desk.window.findChild(DaysNotice)
    assert notice.text.text() == f"Out of date, as an earlier day has changed what a contract still needs: {TUE}."
    desk.click(notice.button)
    assert (statuses(desk), targets(desk.document.checked), notice.isVisible()) == ([True, True], [1500, 1667], False)


def test_solve_all_days_settles_them_in_turn(desk):
    desk.open_sheets(contracted())
    desk.do(desk.commands.solve_all)
    assert (statuses(desk), targets(desk.document.checked)) == ([True] * 3, [1500, 1667, 1666])


def test_plans_read_from_another_workbook_are_up_to_date_and_stay_so_when_saved(desk):
    other = write_xlsx(desk.folder / "other.xlsx", contracted([(MON, 1), (TUE, 3)]))
    assert run(["solve", str(other), "-o", str(desk.folder / "planned.xlsx")]) == 0
    desk.open_sheets(contracted([(WED, 3)]))
    desk.do(desk.commands.replace, [desk.folder / "planned.xlsx"])
    desk.do(desk.commands.save_as, desk.folder / "hub.xlsx")
    assert list(read_workbook(desk.folder / "hub.xlsx").results) == [MON, TUE]
