"""`solve --carry-over`, on made-up days."""

import datetime as dt
import json
import random
from collections import Counter

import openpyxl
import pytest

from acsp_gui.cli.entry import run
from acsp_gui.workbook import InputError, read_workbook
from tests.files.books import write_csv, write_xlsx

MON, TUE, WED, THU = (f"2026-11-{day:02}" for day in (9, 10, 11, 12))
DEMAND = ["Day", "Route", "Class", "Weight (t)"]
CLASSES = ["Class", "Ready", "Deadline", "Late cost (CNY/kg)", "Hold cost (CNY/kg)"]


def hub(mail, *classes, columns=(), **sheets):
    """One flight, with room for 2 t at 3.5 CNY/kg."""
    return {
        "Routes": [["Route", "Distance (km)"], ["北京", 949]],
        "Freighters": [["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)"]],
        "Flights": [
            ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)", "Departs", "Arrives"],
            ["P1", "北京", 2, 3.5, "08:00", "10:00"],
        ],
        "Demand": [[*DEMAND, *columns], *([day, "北京", *rest] for day, *rest in mail)],
        **({"Classes": [CLASSES, *classes]} if classes else {}),
        **sheets,
    }


@pytest.fixture
def solve(tmp_path, capfd):
    def solved(sheets, *flags):
        files = [write_xlsx(tmp_path / "in.xlsx", sheets)] if isinstance(sheets, dict) else sheets
        solved.code = run(["solve", *map(str, files), "--json", "--language", "en", "-o", str(solved.out), *flags])
        printed, solved.told = capfd.readouterr()
        return json.loads(printed)["days"] if printed else None

    solved.out = tmp_path / "out.xlsx"
    return solved


def sent(day):
    return {(load["class"], load["first_day"]): load["tonnes"] for load in day["loads"]}


def test_older_mail_leaves_first_whatever_the_order_of_the_rows(solve):
    days = solve(hub([(WED, "a", 0.5), (MON, "a", 3), (TUE, "a", 2)]), "--carry-over")
    assert list(map(sent, days)) == [
        {("a", None): 2},
        {("a", MON): 1, ("a", None): 1},
        {("a", TUE): 1, ("a", None): 0.5},
    ]
    assert solve.code == 0
    assert f"Still waiting after {WED}: 0.000 t." in solve.told


def test_without_the_flag_it_says_that_mail_is_not_carried(solve):
    days = solve(hub([(MON, "a", 3), (TUE, "a", 1)]))
    assert sent(days[1]) == {("a", None): 1}
    assert solve.code == 3
    assert f"left on {MON} is not carried over" in solve.told


@pytest.mark.parametrize("labels", [(MON, TUE, WED, THU), ("W1", "W2", "W3", "W4")])
def test_the_hold_cost_grows_until_the_mail_goes(solve, labels):
    mail = [(day, "a", 0 if number else 1) for number, day in enumerate(labels)]
    days = solve(hub(mail, ["a", None, None, None, 1]), "--carry-over")
    assert [day["costs"]["held"] for day in days] == [1000, 2000, 3000, 0]
    assert sent(days[3]) == {("a", labels[0]): 1}


def test_a_gap_between_dates_counts_as_waiting(solve):
    days = solve(hub([(MON, "a", 1), (WED, "a", 0)], ["a", None, None, None, 1]), "--carry-over")
    assert days[1]["costs"]["held"] == 3000


@pytest.mark.parametrize(("deadline", "late"), [("12:00+1", False), ("09:00+1", True), ("23:00", True)])
def test_it_is_ready_at_once_and_a_missed_deadline_no_longer_bars_it(solve, deadline, late):
    days = solve(hub([(MON, "a", 1), (TUE, "a", 0)], ["a", "20:00", deadline, None, None]), "--carry-over")
    assert not days[0]["loads"]
    assert [(load["tonnes"], load["late"]) for load in days[1]["loads"]] == [(1, late)]
    assert days[1]["total_cost"] == 3500


def test_a_deadline_that_can_still_be_met_still_bars_later_flights(solve):
    sheets = hub([(MON, "a", 1), (TUE, "a", 0)], ["a", "20:00", "12:00+1", None, None])
    sheets["Flights"].append(["P2", "北京", 2, 1, "15:00", "17:00"])
    assert [load["carrier"] for load in solve(sheets, "--carry-over")[1]["loads"]] == ["P1"]


def test_a_lot_keeps_its_density_and_its_own_terms(solve):
    solve(hub([(MON, "a", 3, 30, 2), (TUE, "a", 0)], columns=["Volume (m³)", "Priority"]), "--carry-over")
    (lot,) = [lot for lot in read_workbook(solve.out).problems[TUE].lots if lot.days_waited]
    assert (lot.kg, lot.density, lot.priority) == (1000, 100, 2)


def test_a_backlog_that_was_typed_in_stays(solve):
    mail = [(MON, "a", 3, None), (TUE, "a", 0.5, "2026-11-01"), (TUE, "a", 0.25, None)]
    days = solve(hub(mail, columns=["First day"]), "--carry-over")
    assert sent(days[1]) == {("a", "2026-11-01"): 0.5, ("a", MON): 1, ("a", None): 0.25}


def test_a_first_day_after_the_day_is_an_error(tmp_path):
    with pytest.raises(InputError, match="is after this row's day"):
        read_workbook(write_xlsx(tmp_path / "in.xlsx", hub([(MON, "a", 1, TUE)], columns=["First day"])))


def test_one_day_cannot_take_from_a_day_with_no_plan(solve):
    assert solve(hub([(MON, "a", 3), (TUE, "a", 1)]), "--carry-over", "--day", TUE) is None
    assert solve.code == 2
    assert f"depends on {MON}" in solve.told


def test_a_file_of_new_mail_takes_what_the_workbook_left(solve, tmp_path):
    solve(hub([(MON, "a", 3)]))
    new = write_csv(tmp_path / "new.csv", [DEMAND, [TUE, "北京", "a", 0.5]])
    (day,) = solve([solve.out, new], "--carry-over")
    assert sent(day) == {("a", MON): 1, ("a", None): 0.5}
    assert list(read_workbook(solve.out).results) == [MON, TUE]


def test_planning_an_earlier_day_anew_puts_the_later_ones_out_of_date(solve, tmp_path):
    solve(hub([(MON, "a", 3), (TUE, "a", 2), (WED, "a", 0)]), "--carry-over")
    change = write_csv(tmp_path / "Day changes.csv", [["Day", "Carrier", "Capacity (t)"], [MON, "P1", 1]])
    solve([solve.out, change], "--day", MON)
    assert f"earlier day has changed: {TUE}, {WED}" in solve.told
    assert list(read_workbook(solve.out).results) == [MON]
    shown = openpyxl.load_workbook(solve.out)["Plan"].iter_rows(min_row=2, values_only=True)
    assert not {TUE, WED} & {str(row[0])[:10] for row in shown}
    assert sent(solve([solve.out])[2]) == {("a", TUE): 2}


@pytest.mark.parametrize("seed", range(6))
def test_every_kilogram_is_flown_once_or_still_waits(solve, seed):
    rng = random.Random(seed)
    dates = [str(dt.date(2026, 11, day)) for day in sorted(rng.sample(range(1, 9), 4))]
    mail = [
        (day, name, rng.randrange(1800) / 1000) for day in dates for name in "abc" if name == "a" or rng.random() < 0.7
    ]
    classes = [
        [name, *(rng.choice(one) for one in ([None, "20:00"], [None, "09:00+1", "12:00+2"], [None, 2], [None, 1, 5]))]
        for name in "abc"
    ]
    days = solve(hub(mail, *classes), "--carry-over")
    found = Counter()
    for day in days:
        for part in (*day["loads"], *(day["left_behind"] if day is days[-1] else ())):
            found[part["first_day"] or day["day"], part["class"]] += round(part["tonnes"] * 1000)
    assert found == Counter({(day, name): round(tonnes * 1000) for day, name, tonnes in mail})
    again = solve([solve.out], "--carry-over")
    assert list(map(sent, again)) == list(map(sent, days))
    assert again[-1]["left_behind"] == days[-1]["left_behind"]


def test_the_least_saving_reaches_the_solver_and_its_price_is_saved(solve, tmp_path):
    solve(hub([(MON, "a", 1)], Settings=[["Setting", "Value"], ["Least saving (CNY)", 200]]))
    flights = hub([])["Flights"] + [["P2", "北京", 2, 3.4, "09:00", "11:00"]]
    (day,) = solve([solve.out, write_csv(tmp_path / "flights.csv", flights)])
    assert ([load["carrier"] for load in day["loads"]], day["forgone_saving"]) == (["P1"], 100)
    assert read_workbook(solve.out).results[MON].forgone_saving == pytest.approx(100)
