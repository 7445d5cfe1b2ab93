import pytest
from PySide6.QtWidgets import QDialogButtonBox

from acsp_gui.files.exporting import plans
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days.answering import explain_days
from acsp_gui.hub.tables.columns import DAY_CHANGES, PINS
from acsp_gui.window.widgets.form import Form
from tests.files.books import clean

MAIL = ["Day", "Route", "Weight (t)"]
DAYS = ["2026-03-03", "2026-03-01", "2026-03-02"]


@pytest.fixture
def planned(desk):
    desk.open_sheets(
        clean(
            Demand=[MAIL, *([day, "北京", 5 + number] for number, day in enumerate(DAYS))],
            Pins=[["Day", "Carrier", "Route"], [DAYS[1], "F2", "北京"]],
            **{"Day changes": [["Day", "Carrier", "Available"], [DAYS[0], "P1", "no"]]},
        )
    )
    desk.do(desk.commands.solve_all)
    return desk


def move_two_days(desk, path):
    desk.do(desk.commands.archive)
    form = desk.dialog(Form)
    form.pickers[0].setCurrentIndex(1)
    desk.click(form.buttons.button(QDialogButtonBox.StandardButton.Ok), path)


def loads(plans):
    return {plan.day: set(plan.result.plan.loads) for plan in plans}


def test_the_oldest_days_move_with_their_pins_and_plans_and_undo_brings_them_back(planned):
    document = planned.document
    before = loads(document.plans.chosen_plans())
    move_two_days(planned, path := planned.folder / "old.xlsx")
    old = read_files([path])
    assert (old.checked.days, document.checked.days) == (DAYS[1:], DAYS[:1])
    assert all(plan.fits(old.checked) for plan in old.plans)
    assert document.plans.is_current(document.chosen())
    assert loads([*old.plans, *document.plans.chosen_plans()]) == before
    counts = [
        len(data.rows(table)) for data in (old.checked.dataset, document.dataset) for table in (PINS, DAY_CHANGES)
    ]
    assert counts == [1, 0, 0, 1]
    planned.do(planned.commands.undo)
    assert loads(document.plans.chosen_plans()) == before


def test_an_earlier_archive_is_never_replaced(planned):
    (path := planned.folder / "old.xlsx").write_bytes(b"other days")
    move_two_days(planned, path)
    assert "already exists" in planned.answer("Cancel")
    assert (path.read_bytes(), planned.document.checked.days) == (b"other days", DAYS)


def test_no_day_is_removed_if_the_archive_lacks_a_plan(planned, monkeypatch):
    write = plans.write_days
    monkeypatch.setattr(
        plans,
        "write_days",
        lambda path, days: write(path, explain_days(days.checked, days.plans[1:], what_if_days=())),
    )
    move_two_days(planned, path := planned.folder / "old.xlsx")
    assert "did not read back" in planned.answer("Cancel")
    assert (path.exists(), planned.document.checked.days) == (False, DAYS)


def test_a_long_workbook_is_offered_an_archive_until_it_is_short(desk):
    desk.open_sheets(clean(Demand=[MAIL, *([f"W{day}", "北京", 1] for day in range(100))]))
    bar = desk.workspace.archive_bar
    assert bar.isVisible()
    desk.click(bar.button)
    desk.click(desk.dialog(Form).buttons.button(QDialogButtonBox.StandardButton.Ok), desk.folder / "old.xlsx")
    assert (desk.document.checked.days, bar.isVisible()) == ([f"W{day}" for day in range(93, 100)], False)


def test_save_works_out_what_ifs_only_for_new_plans_and_the_day_in_view(planned):
    planned.do(planned.commands.save_as, path := planned.folder / "saved.xlsx")
    planned.open(path)
    document = planned.document
    planned.table("demand").rows.set_cells({(2, 3): "9"}, "")
    document.set_day(DAYS[2])
    planned.solve()
    document.set_day(DAYS[0])
    planned.do(planned.commands.save)
    assert [bool(document.chosen(day).plan.answers) for day in DAYS] == [True, False, True]


def carry_through(desk, days):
    """More mail on the first day than three days can fly."""
    mail = [[day, "北京", 1 if number else 150, day] for number, day in enumerate(days)]
    desk.open_sheets(clean(Demand=[[*MAIL, "First day"], *mail]))
    desk.do(desk.commands.solve_all)


def test_carried_over_mail_outlives_its_first_day(desk):
    carry_through(desk, sorted(DAYS))
    document = desk.document
    lots = document.checked.problem(DAYS[0]).lots
    assert max(lot.days_waited for lot in lots) == 2
    move_two_days(desk, desk.folder / "old.xlsx")
    assert (document.checked.days, document.plans.is_current(document.chosen())) == (DAYS[:1], True)
    desk.do(desk.commands.solve_all)
    assert document.checked.problem(DAYS[0]).lots == lots


def test_days_without_dates_stay_while_they_tell_the_age_of_waiting_mail(desk):
    carry_through(desk, ["W1", "W2", "W3"])
    move_two_days(desk, desk.folder / "old.xlsx")
    assert "lose count" in desk.answer("Close")
    assert len(desk.document.checked.days) == 3
