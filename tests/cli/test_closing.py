"""`close` and `history`, on made-up days. One flight takes 2 t a day, at 3.5 CNY/kg."""

import json
import shutil

import openpyxl
import pytest

from acsp_gui.cli.entry import run
from acsp_gui.workbook import read_workbook, write_workbook
from solver import solve as solve_day
from tests.cli.test_carry_over import DEMAND, MON, THU, TUE, WED, hub, sent
from tests.files.books import write_csv, write_xlsx


@pytest.fixture
def acsp(capfd):
    def call(*arguments, codes=(0, 3)):
        code = run([*map(str, arguments), "--language", "en"])
        printed, call.told = capfd.readouterr()
        assert code in codes, call.told
        return json.loads(printed) if "--json" in arguments and printed else printed

    return call


@pytest.fixture
def planned(acsp, tmp_path):
    """Monday leaves 1 t, Tuesday 1.5 t and Wednesday 0.5 t."""

    def plan(days=(MON, TUE, WED), flags=("--carry-over",)):
        source = write_xlsx(
            tmp_path / "in.xlsx", hub([(day, "a", t) for day, t in zip(days, (3, 2.5, 1), strict=True)])
        )
        plan.days = acsp("solve", source, *flags, "--json", "-o", tmp_path / "hub.xlsx")["days"]
        return tmp_path / "hub.xlsx"

    return plan


def history(acsp, path):
    days = acsp("history", path, "--json")["days"]
    assert not any(day.pop("corrected") for day in days)
    return days


def set_rate(path, rate):
    book = openpyxl.load_workbook(path)
    sheet = book["Flights"]
    sheet.cell(2, [cell.value for cell in sheet[1]].index("Rate (CNY/kg)") + 1, rate)
    book.save(path)


@pytest.mark.parametrize("days", [(MON, TUE, WED), ("W3", "W1", "W2")])
def test_history_prints_what_solve_printed_whatever_is_changed_afterwards(acsp, planned, days):
    path = planned(days)
    acsp("close", path, "--through", days[1])
    assert history(acsp, path) == planned.days[:2]
    assert list(read_workbook(path).results) == [days[2]]
    set_rate(path, 5)
    (last,) = acsp("solve", path, "--json", "-o", path)["days"]
    assert (last["day"], last["total_cost"], sent(last)) == (days[2], 10_000, sent(planned.days[2]))
    assert history(acsp, path) == planned.days[:2]


def test_closing_again_changes_nothing(acsp, planned):
    acsp("close", path := planned(), "--through", TUE)
    before = path.read_bytes()
    for day in (TUE, MON):
        acsp("close", path, "--through", day)
        assert "closed already" in acsp.told
    assert (path.read_bytes(), len(list(path.with_suffix(".records").iterdir()))) == (before, 2)


def test_with_every_day_closed_the_next_takes_what_waits_and_takes_it_once(acsp, planned, tmp_path):
    acsp("close", path := planned(), "--through", WED)
    assert acsp("solve", path, "--json")["days"] == []
    assert f"Still waiting after {WED}: 0.500 t" in acsp("check", path)
    waiting = openpyxl.load_workbook(path)["Mail still waiting"]
    assert [cell.value for cell in waiting[2]][::3] == ["北京", 0.5]
    today = write_csv(tmp_path / "today.csv", [DEMAND, [THU, "北京", "a", 1]])
    for _ in range(2):
        (day,) = acsp("solve", path, today, "--carry-over", "--json", "-o", path)["days"]
        assert sent(day) == {("a", WED): 0.5, ("a", None): 1}
    acsp("close", path, "--through", THU)
    assert sum(load["tonnes"] for day in history(acsp, path) for load in day["loads"]) == 7.5


def test_a_list_that_repeats_closed_days_brings_only_the_new_one(acsp, planned, tmp_path):
    acsp("close", path := planned(), "--through", WED)
    month = write_csv(tmp_path / "month.csv", [DEMAND, [WED, "北京", "a", 9], [THU, "北京", "a", 1]])
    (day,) = acsp("solve", path, month, "--carry-over", "--json", "-o", path)["days"]
    assert f"closed, so their rows are not used: {WED}" in acsp.told
    assert (day["day"], sum(sent(day).values()), history(acsp, path)) == (THU, 1.5, planned.days)


def test_waiting_mail_that_the_next_day_does_not_take_is_pointed_out(acsp, planned, tmp_path):
    acsp("close", path := planned(), "--through", WED)
    acsp("solve", path, write_csv(tmp_path / "today.csv", [DEMAND, [THU, "北京", "a", 1]]), "-o", path)
    assert f"0.500 t left on {WED} is not carried over" in acsp.told
    assert f"0.500 t left on {WED} was not carried over" in acsp("close", path, "--through", THU)


def test_a_plan_that_is_out_of_date_closes_nothing(acsp, planned):
    set_rate(path := planned(), 5)
    before = path.read_bytes()
    acsp("close", path, "--through", TUE, codes=[2])
    assert f"{MON} is out of date" in acsp.told
    assert (path.read_bytes(), path.with_suffix(".records").exists()) == (before, False)


def test_a_day_with_no_plan_stays_open(acsp, planned):
    path = planned(flags=("--day", TUE))
    acsp("close", path, "--through", WED, codes=[2])
    assert f"{WED} has no plan" in acsp.told
    assert f"stay open: {MON}" in acsp("close", path, "--through", TUE)
    assert list(read_workbook(path).problems) == [MON, WED]


def test_a_closed_day_is_not_solved_but_lends_its_mail_to_a_what_if(acsp, planned):
    acsp("close", path := planned(), "--through", TUE)
    acsp("solve", path, "--day", MON, codes=[2])
    assert f"{MON} is closed" in acsp.told
    set_rate(path, 5)
    flags = "--mail", 0.5, "--workers", 1, "--json"
    base, halved = acsp("what-if", path, "--day", MON, "--day", TUE, *flags)["scenarios"]
    assert [day["total_cost"] for day in base["days"]] == [10_000, 10_000]
    assert [sent(day) for day in halved["days"]] == [{("a", None): 1.5}, {("a", None): 1.25}]
    # Wednesday still has what Tuesday really left, and not what Monday leaves.
    _, halved = acsp("what-if", path, "--day", MON, "--day", WED, *flags)["scenarios"]
    assert sent(halved["days"][1]) == {("a", TUE): 1.5, ("a", None): 0.5}


def test_a_copy_without_its_records_plans_on_and_says_what_is_missing(acsp, planned, tmp_path):
    acsp("close", path := planned(), "--through", TUE)
    (tmp_path / "elsewhere").mkdir()
    copy = shutil.copy(path, tmp_path / "elsewhere")
    assert sent(acsp("solve", copy, "--json", "-o", copy)["days"][0]) == sent(planned.days[2])
    assert f"missing: {MON}, {TUE}" in acsp.told
    acsp("close", copy, "--through", WED)
    assert "7,000.00" in acsp("history", copy)
    acsp("history", copy, "--json", codes=[2])
    assert "hub.records" in acsp.told
    shutil.copytree(path.with_suffix(".records"), tmp_path / "elsewhere" / "hub.records", dirs_exist_ok=True)
    assert [day["day"] for day in history(acsp, copy)] == [MON, TUE, WED]


def test_a_renamed_workbook_finds_its_records_and_one_written_elsewhere_takes_them_along(acsp, planned, tmp_path):
    acsp("close", path := planned(), "--through", TUE)
    renamed = path.rename(tmp_path / "renamed.xlsx")
    workbook = read_workbook(renamed)
    assert not workbook.warnings
    write_workbook(other := tmp_path / "other.xlsx", workbook, {WED: solve_day(workbook.problems[WED])})
    shutil.rmtree(tmp_path / "hub.records")
    assert history(acsp, other) == planned.days[:2]


def test_nothing_is_written_over_closed_days_or_over_a_record(acsp, planned, tmp_path):
    acsp("close", path := planned(), "--through", TUE)
    record = min(path.with_suffix(".records").iterdir())
    before = path.read_bytes(), record.read_bytes()
    acsp("solve", tmp_path / "in.xlsx", "-o", path, codes=[1, 2])
    assert f"closed days that are not in this data: {MON}, {TUE}" in acsp.told
    acsp("solve", record, "-o", record, codes=[1, 2])
    assert "is the record of a closed day" in acsp.told
    assert (path.read_bytes(), record.read_bytes()) == before


def test_a_record_is_a_workbook_of_its_day_and_editing_it_changes_no_history(acsp, planned):
    acsp("close", path := planned(), "--through", TUE)
    record = max(path.with_suffix(".records").iterdir())
    assert {day: result.total_cost for day, result in read_workbook(record).results.items()} == {TUE: 7000}
    assert [cell.value for cell in openpyxl.load_workbook(record)["Summary"][2]] == ["Status", "Flown"]
    set_rate(record, 5)
    assert history(acsp, path) == planned.days[:2]


def test_undated_mail_is_never_taken_for_a_day_that_is_closed(acsp, tmp_path):
    sheets = hub([]) | {"Demand": [["Route", "Weight (t)"], ["北京", 3]]}
    acsp("solve", write_xlsx(tmp_path / "in.xlsx", sheets), "-o", path := tmp_path / "hub.xlsx")
    acsp("close", path, "--through", "D1")
    acsp("solve", path, write_csv(tmp_path / "today.csv", sheets["Demand"]), "--carry-over", "-o", path, codes=[2])
    assert "D1 is closed" in acsp.told
    today = write_csv(tmp_path / "today.csv", [DEMAND, [MON, "北京", "", 0.5]])
    assert sent(acsp("solve", path, today, "--carry-over", "--json")["days"][0]) == {(None, "D1"): 1, (None, None): 0.5}
