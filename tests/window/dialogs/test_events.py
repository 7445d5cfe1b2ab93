"""Things that happen during a day, through the window's own actions."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox

from acsp_gui.hub.tables.columns import PINS
from acsp_gui.window.widgets.form import Form
from solver import Pin, assess

HUB = {
    "Routes": [["Route", "Distance (km)", "Flight time (min)"], ["PEK", 1000, 120]],
    "Freighters": [
        ["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)", "Departs"],
        ["F1", 10, 50000, 1, "06:00"],
    ],
    "Flights": [
        ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)", "Departs", "Arrives"],
        ["P1", "PEK", 2, 1, "08:00", "10:00"],
        ["P2", "PEK", 2, 2, "12:00", "14:00"],
        ["P3", "PEK", 2, 3, "15:00", "17:00"],
        ["P4", "PEK", 5, 0.5, "20:00", "22:00"],
    ],
    "Demand": [["Day", "Route", "Weight (t)", "Deadline"], ["W1", "PEK", 3, "18:00"], ["W2", "PEK", 3, "18:00"]],
}


def start(desk, tonnes=3, **sheets):
    demand = [HUB["Demand"][0], ["W1", "PEK", tonnes, "18:00"], HUB["Demand"][2]]
    desk.open_sheets(HUB | {"Demand": demand} | sheets)
    desk.solve()


def fill(desk, action, picks=(), typed=()):
    desk.do(action)
    form = desk.dialog(Form)
    for picker, text in zip(form.pickers, picks, strict=False):
        picker.setCurrentIndex(picker.findText(text, Qt.MatchFlag.MatchStartsWith))
    for edit, text in zip(form.edits, typed, strict=False):
        edit.selectAll()
        desk.qtbot.keyClicks(edit, text)
    desk.settle()
    return form


def ok(form):
    return form.buttons.button(QDialogButtonBox.StandardButton.Ok)


def happen(desk, action, picks=(), typed=()):
    """Returns what the form said would come of it. The other day is untouched, and one Undo takes it all back."""
    document = desk.document
    before, other = document.dataset, document.checked.fingerprint("W2")
    form = fill(desk, action, picks, typed)
    said = form.verdict.text()
    desk.click(ok(form))
    assert document.checked.usable, [str(one) for one in document.checked.findings]
    assert document.checked.fingerprint("W2") == other
    desk.do(desk.commands.undo)
    assert document.dataset is before
    desk.do(desk.commands.redo)
    return said


def problem(desk):
    return desk.document.checked.problem("W1")


def aboard(desk):
    listed = desk.document.chosen()
    assert desk.document.plans.is_current(listed)
    return dict(listed.result.assessment.carrier_kg)


def solved(desk):
    desk.solve()
    return aboard(desk)


def lock(desk, time):
    desk.change(desk.commands.lock, typed=time)


def test_a_delay_frees_locked_mail_and_moves_the_arrival(desk):
    start(desk)
    lock(desk, "09:00")
    said = happen(desk, desk.commands.delay, ["P1"], ["17:00"])
    assert said == "It will arrive at 19:00. 2.000 t on it will be free to be planned again."
    assert (problem(desk).carrier_named["P1"].arrives, problem(desk).pins) == (19 * 60, ())
    assert solved(desk) == {"P2": 2000, "P3": 1000}


def test_mail_that_left_late_stays_gone_though_it_misses_its_deadline(desk):
    start(desk)
    lock(desk, "17:30")
    assert "still counts as gone" in happen(desk, desk.commands.delay, ["P1"], ["17:00"])
    assert solved(desk) == {"P1": 2000, "P2": 1000}


def test_a_freighter_is_delayed_past_midnight_but_an_earlier_time_is_refused(desk):
    start(desk)
    form = fill(desk, desk.commands.delay, ["F1"], ["05:00"])
    assert not ok(form).isEnabled()
    assert "due to leave at 06:00" in form.verdict.text()
    form.reject()
    happen(desk, desk.commands.delay, ["F1"], ["05:00+1"])
    assert problem(desk).carrier_named["F1"].departs == 29 * 60


def test_unlock_keeps_the_operators_own_pin(desk):
    start(desk, Pins=[["Day", "Carrier", "Route", "Weight (t)"], ["W1", "P1", "PEK", 1.5]])
    lock(desk, "13:00")
    desk.solve()
    assert len(problem(desk).pins) == 2
    desk.do(desk.commands.unlock)
    assert problem(desk).pins == (Pin("P1", "PEK", None, 1500),)


def test_an_unmarked_lock_of_an_older_workbook_is_freed_too(desk):
    pins = [["Day", "Carrier", "Route", "Weight (t)"], ["W1", "P1", "PEK", 2]]
    start(desk, Pins=pins, Locks=[["Day", "Locked at"], ["W1", "09:00"]])
    happen(desk, desk.commands.delay, ["P1"], ["10:00"])
    assert desk.document.dataset.rows(PINS) == ()


def test_an_extra_flight_flies_on_its_day_and_events_survive_saving(desk):
    start(desk)
    form = fill(desk, desk.commands.extra_flight, [], ["p1", "2.5", "0.8", "09:00", "11:00"])
    assert not ok(form).isEnabled()
    form.reject()
    happen(desk, desk.commands.extra_flight, [], ["X9", "2.5", "0.8", "09:00", "11:00"])
    assert solved(desk) == {"X9": 2500, "P1": 500}
    lock(desk, "09:30")
    happen(desk, desk.commands.delay, ["X9"], ["10:00"])
    happen(desk, desk.commands.more_mail, [], ["1", "13:00"])
    happen(desk, desk.commands.replan_limits, [], ["1500", "50"])
    desk.solve()
    before, path = desk.document.dataset, desk.folder / "saved.xlsx"
    desk.do(desk.commands.save_as, path)
    desk.open(path)
    assert desk.document.dataset is not before
    for key in ("pins", "day_changes", "settings"):
        assert desk.document.dataset.tables[key] == before.tables[key]
    assert aboard(desk) == {"X9": 2500, "P1": 500, "P3": 1000}


def test_more_mail_boards_nothing_that_leaves_before_it_is_ready(desk):
    start(desk, tonnes=1)
    happen(desk, desk.commands.more_mail, [], ["0.5", "13:00"])
    assert solved(desk) == {"P1": 1000, "P3": 500}
    lock(desk, "09:00")
    assert happen(desk, desk.commands.more_mail, [], ["0.25"]) == "The lot will weigh 1.250 t."
    assert solved(desk) == {"P1": 1000, "P2": 250, "P3": 500}


@pytest.mark.parametrize("locked", [True, False])
def test_offloaded_mail_is_planned_again(desk, locked):
    start(desk)
    if locked:
        lock(desk, "09:00")
    happen(desk, desk.commands.offload, ["P1"], ["1.5"])
    assert solved(desk) == {"P1": 500, "P2": 2000, "P3": 500}


def test_a_later_lock_does_not_put_offloaded_mail_back(desk):
    start(desk)
    happen(desk, desk.commands.offload, ["P1"], ["2"])
    lock(desk, "10:00")
    assert solved(desk).get("P1", 0) == 0


def test_only_the_stranded_part_is_sent_late(desk):
    start(desk, tonnes=17)
    assert desk.document.chosen().result.assessment.shortfall == (1000,)
    happen(desk, desk.commands.send_late)
    assert solved(desk) == {"F1": 10000, "P1": 2000, "P2": 2000, "P3": 2000, "P4": 1000}


def test_a_load_moves_at_the_price_shown_and_stays(desk):
    start(desk)
    form = fill(desk, desk.commands.move_load, ["P2"])
    target = form.pickers[1]
    offers = [target.itemText(line) for line in range(target.count())]
    assert [(text[:2], text.split("·")[-1].strip()) for text in offers] == [
        ("P3", "+1,000.00 CNY"),
        ("F1", "+49,000.00 CNY"),
    ]
    form.reject()
    happen(desk, desk.commands.move_load, ["P2"])
    assert assess(problem(desk), desk.document.chosen().result.plan).total_cost == 4000 + 1000
    assert solved(desk) == {"P1": 2000, "P3": 1000}


@pytest.mark.parametrize(("least", "stays"), [("0", False), ("300", True)])
def test_a_replan_moves_nothing_for_a_petty_saving(desk, least, stays):
    start(desk)
    happen(desk, desk.commands.replan_limits, [], [least])
    aboard(desk)
    happen(desk, desk.commands.extra_flight, [], ["X9", "1", "1.9", "09:00", "11:00"])
    assert ("P2" in solved(desk)) == stays
    assert (desk.status == "Proven best") != stays
    assert desk.document.chosen().result.forgone_saving == pytest.approx(100 * stays)


def test_one_click_removes_small_bookings_and_says_the_cost(desk):
    flights = [*HUB["Flights"][:1], ["P0", "PEK", 0.04, 0.5, "07:00", "09:00"], *HUB["Flights"][1:]]
    start(desk, Flights=flights, Settings=[["Setting", "Value"], ["Least booking (kg)", 50]])
    desk.do(desk.commands.drop_small)
    assert desk.answer("Close") == "Bookings under 50 kg removed: 1. The cost changes by +60.00 CNY."
    assert aboard(desk) == {"P1": 2000, "P2": 1000}
    assert desk.status.startswith("Within 1.5")
    desk.do(desk.commands.undo)
    assert aboard(desk)["P0"] == 40
