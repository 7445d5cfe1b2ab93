"""A contract's days through the command line and a program, saved and opened again."""

import json

import pytest

from acsp_gui.cli.entry import run
from acsp_gui.workbook import read_workbook, write_workbook
from solver import solve
from tests.cli.test_carry_over import DEMAND, MON, THU, TUE, WED
from tests.files.books import write_csv
from tests.hub.days.test_contracts import contracted


@pytest.fixture
def acsp(capfd):
    def printed(*arguments):
        assert run([*map(str, arguments), "--language", "en"]) == 0
        return capfd.readouterr()

    return printed


@pytest.fixture
def planned(acsp, book, tmp_path):
    acsp("solve", book(contracted()), "-o", tmp_path / "hub.xlsx")
    return tmp_path / "hub.xlsx"


def test_plans_stay_up_to_date_through_a_new_days_file_and_closing(acsp, planned, tmp_path):
    assert list(read_workbook(planned).results) == [MON, TUE, WED]
    thursday = write_csv(tmp_path / "thursday.csv", [DEMAND, [THU, "北京", "a", 1]])
    assert read_workbook(planned, thursday).problems[THU].contracts[0].target_kg == 1667
    assert " 4.333 " in acsp("check", planned, thursday).out
    (day,) = json.loads(acsp("solve", planned, thursday, "--json", "-o", planned).out)["days"]
    assert day["costs"]["contracts"] == 2 * 667
    acsp("close", planned, "--through", TUE)
    assert list(read_workbook(planned).results) == [WED, THU]
    days = json.loads(acsp("history", planned, "--json").out)["days"]
    assert [(day["costs"]["contracts"], day["costs"]["transfers"]) for day in days] == [(1000, 0), (0, 0)]


def test_a_program_that_solves_every_day_at_once_keeps_every_plan(book, tmp_path):
    workbook = read_workbook(book(contracted([(MON, 3), (TUE, 3)])))
    results = {day: solve(problem) for day, problem in workbook.problems.items()}
    write_workbook(tmp_path / "out.xlsx", workbook, results)
    again = read_workbook(tmp_path / "out.xlsx")
    assert [set(one.plan.loads) for one in again.results.values()] == [set(one.plan.loads) for one in results.values()]
    assert [one.status for one in again.results.values()] == ["optimal", "feasible"]
    assert [one.problems[TUE].contracts[0].target_kg for one in (workbook, again)] == [2000, 1500]


def test_an_earlier_day_with_no_plan_is_named(acsp, book):
    told = acsp("solve", book(contracted()), "--day", TUE, "--json").err
    assert f"no valid plan, and count 0: {MON}." in told
