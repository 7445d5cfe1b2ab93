"""Edits by hand, on a day that is small enough to cost on paper and on the study week."""

import pickle
import random
from dataclasses import replace
from pathlib import Path

import pytest

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.edits.plan_edits import PlanEdits
from acsp_gui.hub.tables.values.clocks import clock_at
from solver import Load, Pin, Plan, assess, solve
from solver.replanning.by_hand import alternatives_for, reroute
from tests.files.books import write_xlsx

SHEETS = {
    "Routes": [["Route", "Distance (km)"], ["A", 1000], ["B", 500]],
    "Freighters": [
        ["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)", "Departs"],
        ["F1", 10, 5000, 1, "06:00"],
    ],
    "Flights": [
        ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)", "Departs", "Arrives"],
        ["P1", "B", 3, 2, "07:00", "09:00"],
        ["P2", "B", 3, 3, "15:00", "17:00"],
    ],
    "Demand": [["Day", "Route", "Weight (t)"], ["W1", "A", 8], ["W1", "B", 2]],
}
PLAN = Plan((Load("F1", "A", None, 8000), Load("P1", "B", None, 1900), Load("P2", "B", None, 100)))
COST = 5000 + 8000 + 3800 + 300


def in_another_process(function, *arguments):
    function, arguments = pickle.loads(pickle.dumps((function, arguments)))
    return function(*arguments)


@pytest.fixture
def edits(tmp_path):
    return PlanEdits(read_files([write_xlsx(tmp_path / "in.xlsx", SHEETS)]).checked, "W1", PLAN, run=in_another_process)


@pytest.fixture
def locked(edits):
    """F1 and P1 have left."""
    return replace(edits, checked=Checked(DayEdits(edits.checked, "W1").lock(PLAN, clock_at(600))))


def test_a_load_on_an_open_carrier_changes_the_plan_alone(edits):
    edited = edits.set_load(Load("P1", "B", None, 1000))
    assert edited.checked is edits.checked
    assert (edited.result.total_cost, edited.result.assessment.shortfall) == (COST - 1800, (900,))


def test_a_load_on_a_closed_carrier_corrects_its_pin_too(locked):
    edited = locked.set_load(Load("P1", "B", None, 1000))
    assert Pin("P1", "B", None, 1000) in edited.checked.problem("W1").pins
    assert (edited.result.total_cost, edited.result.assessment.violations) == (COST - 1800, ())


def test_a_correction_that_cannot_hold_changes_nothing_and_says_why(locked):
    edited = locked.set_load(Load("F1", "A", None, 11_000))
    assert (edited.checked, edited.result) == (locked.checked, None)
    assert edited.message.startswith("Nothing was changed. ") and "F1" in edited.message


def test_a_grounded_freighter_leaves_its_mail(edits):
    edited = edits.move_freighter("F1", None, None)
    assert edited.result.assessment.left_behind == {("A", None): 8000}


def test_pinning_a_closed_freighter_elsewhere_corrects_the_lock_and_makes_no_plan(locked):
    edited = locked.pin_closed_freighter("F1", "B", None)
    assert edited.result is None
    assert {pin.route for pin in edited.checked.problem("W1").pins if pin.carrier == "F1"} == {"B"}


def test_a_moved_load_is_pinned_where_it_goes(edits):
    moves = alternatives_for(edits.checked.problem("W1"), PLAN, PLAN.loads[1], 400)
    edited = edits.move_load(next(move for move in moves if move.target.carrier == "P2"))
    assert edited.checked.problem("W1").pins == (Pin("P2", "B", None, 500, at_least=True),)
    assert edited.result.total_cost == COST + 400


@pytest.mark.parametrize(
    ("least_kg", "cost", "said"),
    [
        (50, None, "No booking is under 50 kg, unless it is fixed or prepaid."),
        (200, COST - 100, "Bookings under 200 kg removed: 1. The cost changes by -100.00 CNY."),
    ],
)
def test_small_bookings_are_dropped_and_counted(edits, least_kg, cost, said):
    edited = edits.drop_small_bookings(least_kg)
    assert (edited.result and edited.result.total_cost, edited.message) == (cost, said)


SAMPLE = Path(__file__).parents[3] / "resources" / "sample" / "study-week-en.xlsx"


@pytest.fixture(scope="module")
def planned():
    checked = read_files([SAMPLE]).checked
    return checked, checked.days[0], solve(checked.problem(checked.days[0])).plan


@pytest.mark.parametrize("seed", range(12))
def test_moving_a_closed_freighter_gives_a_valid_plan_and_leaves_the_other_closed_carriers_alone(planned, seed):
    (checked, day, plan), draw = planned, random.Random(seed)
    freighter = draw.choice([one for one in checked.problem(day).freighters if one.operates])
    locked = Checked(DayEdits(checked, day).lock(plan, clock_at(freighter.departs + draw.randrange(600))))
    route = draw.choice([None, *(one.name for one in locked.problem(day).routes if freighter.reaches(one))])

    problem = PlanEdits(locked, day, plan).pin_closed_freighter(freighter.name, route, None).checked.problem(day)
    moved = reroute(problem, plan, freighter.name, route)

    def others_gone(loads):
        closed = {name for name, one in problem.carrier_named.items() if problem.is_closed(one)} - {freighter.name}
        return {load for load in loads if load.carrier in closed}

    assessment = assess(problem, moved)
    assert (assessment.violations, assessment.freighter_routes.get(freighter.name)) == ((), route)
    assert (others_gone(moved.loads), problem.locked_at) == (others_gone(plan.loads), locked.problem(day).locked_at)
