import random
from pathlib import Path

import pytest

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.edits.corrections import correct_route
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.tables.values.clocks import clock_at
from solver import assess, solve
from solver.replanning.by_hand import reroute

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

    problem = correct_route(locked, day, plan, freighter.name, route).problem(day)
    moved = reroute(problem, plan, freighter.name, route)

    def others_gone(loads):
        closed = {name for name, one in problem.carrier_named.items() if problem.is_closed(one)} - {freighter.name}
        return {load for load in loads if load.carrier in closed}

    assessment = assess(problem, moved)
    assert (assessment.violations, assessment.freighter_routes.get(freighter.name)) == ((), route)
    assert (others_gone(moved.loads), problem.locked_at) == (others_gone(plan.loads), locked.problem(day).locked_at)
