"""The order in which the loop hands out days. One flight takes 2 t a day."""

import pytest

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days.day_loop import DayLoop, DayPlanner, Request
from acsp_gui.hub.days.plan_list import PlannedDays
from solver import solve
from tests.cli.test_carry_over import MON, THU, TUE, WED, hub


@pytest.fixture
def planner(book):
    """Tuesday takes what Monday leaves, and Thursday what Wednesday leaves."""
    mail = [(MON, "a", 3, None), (TUE, "a", 1, TUE), (WED, "a", 4, None), (THU, "a", 1, THU)]
    checked = read_files([book(hub(mail, columns=["First day"]))]).checked
    return lambda *days, **how: DayPlanner(DayLoop([Request(day) for day in days], **how), PlannedDays(checked))


def rounds(planner):
    """The kilograms of each day that can be solved side by side, round after round."""
    while runs := list(iter(planner.next_run, None)):
        yield {run.day: sum(lot.kg for lot in run.problem.lots) for run in runs}
        for run in runs:
            planner.finish(run, solve(run.problem, "exact"))


def test_a_day_waits_only_for_the_day_whose_mail_it_takes(planner):
    assert list(rounds(planner(THU, WED, TUE, MON))) == [{MON: 3000, WED: 4000}, {TUE: 2000, THU: 3000}]


def test_with_carry_over_every_day_waits(planner):
    assert list(rounds(planner(MON, TUE, WED, carry_over=True))) == [{MON: 3000}, {TUE: 2000}, {WED: 4000}]


@pytest.mark.parametrize(("days", "leaves"), [((MON,), True), ((MON, TUE), False), ((MON, TUE, WED), True)])
def test_mail_is_left_unless_a_later_day_of_the_loop_takes_it(planner, days, leaves):
    following = planner(*days)
    following.solve_in_turn(lambda run: solve(run.problem, "exact"), lambda: False)
    assert following.leaves_mail == leaves


def test_a_stop_keeps_the_day_that_was_being_solved(planner):
    following = planner(MON, TUE)
    following.solve_in_turn(lambda run: solve(run.problem, "exact"), lambda: True)
    assert [plan.day for plan in following.solved] == [MON]
