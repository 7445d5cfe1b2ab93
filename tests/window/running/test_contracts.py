"""A contract's days in the window."""

from acsp_gui.window.pages.notices import DaysNotice
from tests.cli.test_carry_over import MON, TUE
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
