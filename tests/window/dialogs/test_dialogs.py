"""The Plan page's dialogs, from the keyboard, and on carriers that have left."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox

from acsp_gui.window.widgets.form import Form
from tests.files.books import clean

ANYWAY, LEAVE = "Change it anyway", "Leave it as it is"
TIMED = clean(
    Freighters=[
        ["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)", "Departs"],
        ["F1", 22, 21000, 1.1, "06:00"],
        ["F2", 14, 15500, 1.3, "20:00"],
    ]
)


def type_and_enter(desk, text):
    form = desk.dialog(Form)
    desk.qtbot.keyClicks(form.focusWidget(), text)
    desk.qtbot.keyClick(form.focusWidget(), Qt.Key.Key_Return)
    desk.settle()


def problem(desk):
    return desk.document.checked.problem(desk.document.day)


def locked_loads(desk):
    return {(pin.carrier, pin.route): pin.kg for pin in problem(desk).pins if pin.kg}


@pytest.fixture
def locked(desk):
    """F1 left for 北京 at 06:00, with all its 20.5 t."""
    desk.open_sheets(TIMED)
    desk.solve()
    desk.change(desk.commands.lock, typed="10:00")
    desk.solve()
    assert locked_loads(desk) == {("F1", "北京"): 20_500}
    return desk


def test_every_dialog_takes_typing_at_once(desk):
    desk.open_sheets(TIMED)
    desk.solve()
    for action, text in (("capacity", "21"), ("weight", "19"), ("cancel", "P2"), ("lock", "05:07")):
        desk.do(getattr(desk.commands, action))
        type_and_enter(desk, text)
    day = problem(desk)
    assert (day.freighters[0].capacity_kg, day.lots[0].kg, day.locked_at) == (21_000, 19_000, 307)
    assert not day.carrier_named["P2"].operates


@pytest.mark.parametrize(
    ("action", "picks", "typed"),
    [
        ("cancel", ["F1"], None),
        ("capacity", ["F1"], "21"),
        ("pin", ["F1", "Hong"], None),
        ("move_freighter", ["F1", "Hong"], None),
        ("edit_load", ["北京", "F1"], "20"),
    ],
)
def test_a_change_to_a_carrier_that_has_left_is_asked_about_and_undone_in_one_step(locked, action, picks, typed):
    desk, before = locked, (locked.document.dataset, locked.document.chosen())
    desk.change(getattr(desk.commands, action), *picks, typed=typed)
    assert desk.dialog(QMessageBox).defaultButton().text() == LEAVE
    assert "F1 has already left, at 06:00, with 20.500 t for 北京." in desk.answer(LEAVE)
    assert (desk.document.dataset, desk.document.chosen()) == before

    desk.change(getattr(desk.commands, action), *picks, typed=typed)
    desk.answer(ANYWAY)
    assert desk.document.dataset != before[0] and desk.document.checked.usable
    desk.do(desk.commands.undo)
    assert (desk.document.dataset, desk.document.chosen()) == before


def test_a_carrier_that_is_still_open_is_changed_unasked(locked):
    locked.change(locked.commands.cancel, "F2")
    assert not problem(locked).carrier_named["F2"].operates


def test_grounding_it_frees_its_mail_for_the_carriers_still_open(locked):
    locked.change(locked.commands.cancel, "F1")
    locked.answer(ANYWAY)
    locked.solve()
    carried = locked.document.chosen().result.assessment.carrier_kg
    assert carried == {"F2": 14_000, "P1": 1700, "P2": 2250, "P3": 2125}
    locked.change(locked.commands.restore, "F1")
    assert "takes no more mail" in locked.answer(ANYWAY)


@pytest.mark.parametrize("action", ["move_freighter", "pin"])
def test_moving_it_locks_it_to_the_new_route_with_that_route_s_mail(locked, action):
    locked.change(getattr(locked.commands, action), "F1", "Hong")
    locked.answer(ANYWAY)
    assert locked_loads(locked) == {("F1", "Hong Kong"): 2125}
    assert locked.status == ("Out of date" if action == "pin" else "Valid, not proven best")
    locked.solve()
    assessment = locked.document.chosen().result.assessment
    assert (assessment.freighter_routes, locked.status) == ({"F1": "Hong Kong", "F2": "北京"}, "Proven best")


def test_keeping_it_on_the_ground_gives_a_valid_plan_without_it(locked):
    locked.change(locked.commands.move_freighter, "F1", "(stays")
    locked.answer(ANYWAY)
    assessment = locked.document.chosen().result.assessment
    assert (problem(locked).pins, assessment.freighter_routes, assessment.violations) == ((), {}, ())


def test_a_corrected_load_outlasts_a_re_plan(locked):
    locked.change(locked.commands.edit_load, "北京", "F1", typed="20")
    locked.answer(ANYWAY)
    assert locked.status == "Valid, not proven best"
    locked.solve()
    assert locked.document.chosen().result.assessment.carrier_kg == {"F1": 20_000, "P1": 500, "P3": 2125}


def test_a_correction_that_cannot_be_true_changes_nothing(locked):
    before = locked.document.dataset
    locked.change(locked.commands.capacity, "F1", typed="10")
    assert "cannot be less" in locked.answer("Close")
    locked.change(locked.commands.edit_load, "北京", "F1", typed="30")
    locked.answer(ANYWAY)
    assert "Nothing was changed" in locked.answer("Close")
    assert locked.document.dataset is before
