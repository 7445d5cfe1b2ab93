"""Changing and closing a day whose mail goes on by road, through the window's own actions."""

from dataclasses import replace

import pytest

from acsp_gui.hub.days.record import impossible
from acsp_gui.hub.reports.closed_days import corrections_report
from acsp_gui.hub.reports.plan_notes import changes_report
from acsp_gui.window.closing.flown import FlownDialog
from acsp_gui.window.widgets.form import Form
from solver import Pin
from tests.files.books import write_csv
from tests.window.dialogs.test_events import fill, happen, lock, problem

# P1 takes Shenzhen's 1 t and Huizhou's 2 t, which fills the transfer, for 3,000 + 1,000 CNY.
HUB = {
    "Routes": [
        ["Route", "Distance (km)", "Flight time (min)"],
        ["Shenzhen", 1000, 120],
        ["Guangzhou", 1000, 120],
        ["Huizhou"],
    ],
    "Transfers": [
        ["Gateway", "Route", "Rate (CNY/kg)", "Time (min)", "Capacity (t)"],
        ["Shenzhen", "Huizhou", 0.5, 180, 2],
        ["Guangzhou", "Huizhou", 0.75, 240],
    ],
    "Freighters": [
        ["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)", "Departs"],
        ["F1", 10, 50000, 1, "06:00"],
    ],
    "Flights": [
        [
            "Flight",
            "Route",
            "Capacity (t)",
            "Rate (CNY/kg)",
            "Departs",
            "Arrives",
            "Mode",
            "Fixed cost (CNY)",
            "Vehicles",
        ],
        ["P1", "Shenzhen", 4, 1, "08:00", "10:00"],
        ["P2", "Guangzhou", 3, 2, "10:00", "12:00"],
        ["K1", "Huizhou", 1, None, "05:00", "17:00", "truck", 4000, 3],
    ],
    "Demand": [
        ["Day", "Route", "Weight (t)", "Deadline"],
        ["W1", "Shenzhen", 1, "18:00"],
        ["W1", "Huizhou", 2, "18:00"],
        ["W2", "Shenzhen", 1, "18:00"],
    ],
}
OWN, ONWARD = ("P1", "Shenzhen", None), ("P1", "Huizhou", "Shenzhen")
BY_CANTON, TRUCK = ("P2", "Huizhou", "Guangzhou"), ("K1", "Huizhou", None)
HUIZHOU = "P1  ·  Huizhou"


def weights(plan):
    return {(load.carrier, load.route, load.via): load.kg for load in plan.loads}


def solved(desk):
    desk.solve()
    return weights(desk.document.chosen().result.plan)


def texts(picker):
    return [picker.itemText(line) for line in range(picker.count())]


def start(desk, **sheets):
    desk.open_sheets(HUB | sheets)
    desk.document.set_day("W1")
    return solved(desk)


@pytest.fixture
def day(desk):
    assert start(desk) == {OWN: 1000, ONWARD: 2000}
    return desk


def test_a_move_is_priced_with_its_road_leg_or_vehicles_and_later_mail_joins_it(day):
    before = day.document.chosen().result.plan
    form = fill(day, day.commands.move_load, [HUIZHOU], ["1.5"])
    assert texts(form.pickers[1]) == [
        "P2  ·  Guangzhou  10:00, via Guangzhou  ·  +1,875.00 CNY",
        "K1  ·  Huizhou  05:00  ·  +5,750.00 CNY",
        "F1  ·  Freighter  06:00, via Shenzhen  ·  +50,000.00 CNY",
        "F1  ·  Freighter  06:00, via Guangzhou  ·  +50,375.00 CNY",
    ]
    day.click(form.ok)
    assert problem(day).pins == (Pin("P2", "Huizhou", None, 1500, via="Guangzhou", at_least=True),)
    assert solved(day) == {OWN: 1000, ONWARD: 500, BY_CANTON: 1500}
    assert changes_report(before, day.document.chosen().result.plan).rows == [
        ("Huizhou", None, 1.5, "P1, via Shenzhen", "P2, via Guangzhou")
    ]
    happen(day, day.commands.more_mail, ["Huizhou"], ["2.5"])
    assert solved(day) == {OWN: 1000, ONWARD: 2000, BY_CANTON: 2500}


def test_a_lock_holds_all_that_left_beside_a_pin_of_at_least(desk):
    pins = [["Day", "Carrier", "Route", "Weight (t)", "Via", "At least"], ["W1", *ONWARD[:2], 0.5, "Shenzhen", "yes"]]
    start(desk, Pins=pins)
    own = problem(desk).pins
    lock(desk, "08:30")
    assert solved(desk) == {OWN: 1000, ONWARD: 2000}
    happen(desk, desk.commands.offload, [HUIZHOU], ["0.4"])
    assert solved(desk) == {OWN: 1000, ONWARD: 1600, BY_CANTON: 400}
    assert "2.100 t on it will be free" in happen(desk, desk.commands.delay, ["P1"], ["09:00"])
    assert problem(desk).pins == own


@pytest.mark.parametrize(("to", "expected"), [("13:00", ONWARD), ("13:01", BY_CANTON)])
def test_a_delay_frees_pinned_mail_whose_road_leg_would_end_too_late(desk, to, expected):
    start(desk, Pins=[["Day", "Carrier", "Route", "Weight (t)", "Via"], ["W1", *ONWARD[:2], 2, "Shenzhen"]])
    happen(desk, desk.commands.delay, ["P1"], [to])
    assert solved(desk) == {OWN: 1000, expected: 2000}


def test_a_load_is_edited_by_its_gateway_and_no_aircraft_is_sent_to_a_town(day):
    day.change(day.commands.edit_load, "Huizhou", "P1", typed="1.2")
    assert weights(day.document.chosen().result.plan) == {OWN: 1000, ONWARD: 1200}
    for action in (day.commands.pin, day.commands.move_freighter, day.commands.extra_flight):
        form = fill(day, action)
        assert texts(form.pickers[-1])[-2:] == ["Shenzhen", "Guangzhou"]
        form.reject()
    form = fill(day, day.commands.extra_flight, ["Guangzhou"], ["X1", "2", "0.5", "09:00"])
    assert "has a deadline" in form.verdict.text()


def test_a_closed_freighter_is_loaded_afresh_within_what_is_left_of_a_transfer(day):
    happen(day, day.commands.more_mail, ["Huizhou"], ["1"])
    assert solved(day) == {OWN: 1000, ONWARD: 2000, BY_CANTON: 1000}
    lock(day, "08:30")
    day.change(day.commands.move_freighter, "F1", "Shenzhen")
    day.answer("Change it anyway")
    assert solved(day) == {OWN: 1000, ONWARD: 2000, BY_CANTON: 1000, ("F1", "Shenzhen", None): 0}


def test_mail_that_only_a_road_leg_makes_late_can_be_sent_late(desk):
    assert start(
        desk, Demand=[*HUB["Demand"][:2], ["W1", "Huizhou", 2, "10:30"], HUB["Demand"][3]], Flights=HUB["Flights"][:3]
    ) == {OWN: 1000}
    happen(desk, desk.commands.send_late)
    assert solved(desk) == {OWN: 1000, ONWARD: 2000}


@pytest.mark.parametrize("departs", ["05:00", None])
def test_a_trucks_capacity_is_for_each_vehicle_and_an_offload_stays_off(desk, departs):
    truck = ["K1", "Huizhou", 1, None, departs, "17:00", "truck", 100, 3]
    assert start(desk, Flights=[*HUB["Flights"][:3], truck]) == {OWN: 1000, TRUCK: 2000}
    happen(desk, desk.commands.offload, ["K1"], ["0.2"])
    assert solved(desk) == {OWN: 1000, TRUCK: 1800, ONWARD: 200}
    form = fill(desk, desk.commands.capacity, ["K1"], ["0.6"])
    assert form.verdict.text() == "This is for each of its 3 vehicles."
    desk.click(form.ok)
    if departs:
        desk.answer("Change it anyway")
    assert solved(desk)[TRUCK] == 1800
    assert desk.document.chosen().result.assessment.carrier_costs["K1"] == 300


@pytest.fixture
def closing(day):
    day.do(day.commands.next_day)
    return day.dialog(FlownDialog)


def recorded(desk, dialog):
    desk.click(dialog.ok)
    return desk.document.records.read(desk.document.dataset.history.last)


def test_a_load_is_added_by_a_gateway_and_a_full_transfer_needs_the_tick(desk, closing):
    assert not closing.loads.isColumnHidden(2)
    desk.click(closing.add_button)
    form = desk.dialog(Form)
    form.pickers[0].setCurrentText("Huizhou")
    assert [text[:2] for text in texts(form.pickers[1])] == ["K1", "P1", "F1", "P2", "F1"]
    form.pickers[1].setCurrentIndex(1)
    desk.qtbot.keyClicks(form.edits[0], "100")
    desk.click(form.ok)
    assert {fault.rule.value for fault in closing.record.breaches()} == {"over_transfer", "more_than_lot"}
    assert not closing.ok.isEnabled()
    closing.despite.click()
    record = recorded(desk, closing)
    assert record.flown.total_cost == 4000 + 150
    assert corrections_report(record).rows == [("P1", "Huizhou", "Shenzhen", None, 2000, 2100)]


BY_PLACE, WITH_VIA = ["Flight", "Destination", "Weight (kg)", "AWB"], ["Flight", "Route", "Via", "Weight (kg)"]


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([BY_PLACE, ["P1", "Shenzhen", 2600, "784-1"]], {OWN: 1000, ONWARD: 1600}),
        ([BY_PLACE, ["P1", None, 2600, "784-1"]], {OWN: 1000, ONWARD: 1600}),
        ([BY_PLACE, ["P1", "Shenzhen", 700], ["P1", "Huizhou", 1900, "784-1"]], {OWN: 700, ONWARD: 1900}),
        ([BY_PLACE, ["P1", "Shenzhen", 1100, "784-1"], ["P1", "Huizhou", 0]], {OWN: 1100}),
        ([BY_PLACE, ["P1", "Shenzhen", 1000, "784-1"], ["P2", "Guangzhou", 2000]], {OWN: 1000, BY_CANTON: 2000}),
        (
            [BY_PLACE, ["P1", "Shenzhen", 0], ["F1", "Shenzhen", 3000]],
            {("F1", *OWN[1:]): 1000, ("F1", *ONWARD[1:]): 2000},
        ),
        ([WITH_VIA, ["P1", "Shenzhen", None, 1100]], {OWN: 1100}),
        ([WITH_VIA, ["P1", "Shenzhen", None, 900], ["P1", "Huizhou", "shenzhen", 1500]], {OWN: 900, ONWARD: 1500}),
    ],
)
def test_a_weight_for_an_airport_covers_what_went_on_from_it_unless_towns_are_named(desk, closing, lines, expected):
    desk.click(closing.file_button, [write_csv(desk.folder / "flown.csv", lines)])
    assert weights(closing.record.flown.plan) == expected
    assert closing.record.references.of("P1", "Shenzhen") == ("784-1" if "784-1" in str(lines) else "")


def test_an_unknown_transfer_cannot_be_recorded(desk, closing):
    desk.click(closing.file_button, [write_csv(desk.folder / "f.csv", [WITH_VIA, ["P2", "Shenzhen", "Guangzhou", 9]])])
    assert "f.csv, C2" in desk.answer("Close")
    loads = (replace(load, via="Guangzhou") for load in closing.record.flown.plan.loads if not load.via)
    assert [one.rule.value for one in impossible(closing.record.with_weights(loads, {}).breaches())] == [
        "unknown_transfer"
    ]
