"""Random runs of events on the sample hub."""

import random

import pytest

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.tables.values.clocks import clock_at
from acsp_gui.locations import Sample, sample_file
from solver import assess, solve
from solver.replanning.by_hand import alternatives_for, with_move


@pytest.fixture(scope="module")
def planned():
    checked = read_files([sample_file("en", Sample.REAL_HUB)]).checked
    day = checked.days[0]
    return checked, day, solve(checked.problem(day), time_limit=3).plan


@pytest.mark.parametrize("seed", range(4))
def test_no_run_of_delays_and_locks_makes_solve_refuse(planned, seed):
    (checked, day, plan), rng = planned, random.Random(seed)
    names = rng.sample(sorted({load.carrier for load in plan.loads}), 4)
    for step in range(12):
        events, name = DayEdits(checked, day), rng.choice(names)
        if step % 6 == 0:
            checked = Checked(events.lock(plan, clock_at(rng.randrange(600, 1800))))
        elif (due := events.scheduled.carrier_named[name].departs) is not None:
            checked = Checked(events.delay(name, clock_at(due + rng.randrange(900))))
        assert checked.usable, [str(one) for one in checked.findings]


def test_each_move_that_is_offered_holds_at_its_price(planned):
    checked, day, plan = planned
    problem, tried = checked.problem(day), 0
    for load in random.Random(0).sample([load for load in plan.loads if load.kg > 1], 12):
        for move in alternatives_for(problem, plan, load, load.kg // 2)[:2]:
            pinned = Checked(DayEdits(checked, day).move(move.source, move.target))
            after, tried = assess(pinned.problem(day), with_move(pinned.problem(day), plan, move)), tried + 1
            assert pinned.usable
            assert not after.violations
            assert after.total_cost - assess(problem, plan).total_cost == pytest.approx(move.extra_cost, abs=1e-6)
    assert tried


def test_later_mail_keeps_the_terms_of_its_class_and_raises_no_doubt(planned):
    checked, day, _ = planned
    for lot in {lot.mail_class: lot for lot in checked.problem(day).lots}.values():
        more = Checked(DayEdits(checked, day).add_mail(lot.key, 300, clock_at(1700)))
        (new,) = set(more.problem(day).lots) - set(checked.problem(day).lots)
        assert (new.route, new.kg, new.ready) == (lot.route, 300, 1700)
        for term in ("deadline", "priority", "late_cost", "hold_cost", "density", "not_on"):
            assert getattr(new, term) == getattr(lot, term)
        assert len(more.findings) == len(checked.findings), [str(one) for one in more.findings]
