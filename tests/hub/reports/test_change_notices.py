import datetime as dt

import pytest

from acsp_gui.hub.reports.change_notices import deadline_bars, departure_notice, weight_objection
from solver import Flight, Lot, Problem, Route
from solver.model.problem import Freighter


def test_a_carrier_past_its_cut_off_is_not_said_to_have_left():
    day = Problem((), (Freighter("F1", 1, 1, 1, departs=630),), freighter_cutoff=60, locked_at=600)
    assert departure_notice(day, "F1", None, dt.datetime(2026, 11, 2)).startswith("F1 is past its cut-off")


@pytest.mark.parametrize(
    ("now", "said"), [("02 19:00", False), ("02 21:00", True), ("03 01:00", True), ("09 21:00", False)]
)
def test_with_no_lock_the_clock_tells_while_the_day_is_under_way(now, said):
    day = Problem((), (Freighter("F1", 1, 1, 1, departs=1200), Freighter("F2", 1, 1, 1, departs=1560)))
    notice = departure_notice(day, "F1", dt.date(2026, 11, 2), dt.datetime.fromisoformat(f"2026-11-{now}"))
    assert notice.startswith("F1 was due to leave at 20:00") if said else not notice


@pytest.mark.parametrize(("tonnes", "objected"), [(0, True), (0.001, False), (1.5, False), (1.501, True)])
def test_a_weight_must_be_above_nothing_and_within_what_there_is(tonnes, objected):
    assert weight_objection(tonnes, 1500) == "Enter a weight above 0, and at most 1.500 t." * objected


@pytest.mark.parametrize(("ready", "deadline", "barred"), [(0, 700, True), (0, 800, False), (650, 700, False)])
def test_only_a_lot_that_would_fly_but_for_its_deadline_can_be_sent_late(ready, deadline, barred):
    lot, flight = Lot("A", 100, ready=ready, deadline=deadline), Flight("P1", "A", 1000, departs=600, arrives=750)
    assert deadline_bars(Problem((Route("A", 900),), (), (flight,), (lot,)), lot) is barred
