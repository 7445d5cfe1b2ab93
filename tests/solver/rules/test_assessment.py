from dataclasses import replace

import pytest

from solver import Flight, Freighter, Load, Lot, Pin, Plan, Problem, Route, assess
from solver.model.plan import Breach
from solver.replanning.changes import Move, moves_between

DAY = Problem(
    routes=(Route("A", 1000, 120), Route("B", 3000, 240)),
    freighters=(Freighter("F", 10_000, 5000, 1.1, range_km=2000, departs=400), Freighter("G", 1, 0, 0, operates=False)),
    flights=(
        Flight("P", "A", 2000, 2.5, departs=600, arrives=720),
        Flight("Q", "A", 3000, rate_per_kg=2.0, prepaid_kg=1000, departs=300, arrives=1000),
    ),
    lots=(Lot("A", 12_000, "x", ready=240, deadline=900, priority=1), Lot("A", 500, "y", ready=500), Lot("B", 700)),
    flight_cutoff=60,
    freighter_cutoff=30,
)


def test_cost_terms_worked_by_hand():
    costed = assess(DAY, Plan((Load("F", "A", "x", 8000), Load("P", "A", "x", 1500), Load("P", "A", "y", 500))))
    assert costed.freighter_fixed_cost == 5000
    assert costed.freighter_variable_cost == pytest.approx(8 * 1000 * 1.1)
    assert costed.flight_cost == pytest.approx(2 * 1000 * 2.5 + 1000 * 2.0)
    assert costed.load_costs == pytest.approx((13_800, 3750, 1250))
    assert (costed.left_behind, costed.shortfall) == ({("A", "x"): 2500, ("B", None): 700}, (2500, 700))
    assert not costed.violations


def test_a_pinned_freighter_pays_even_when_empty_and_a_cancelled_flight_bills_nothing():
    day = replace(DAY, pins=(Pin("F", "A"),), flights=(replace(DAY.flights[1], operates=False),))
    assert assess(day, Plan()).total_cost == 5000


@pytest.mark.parametrize(
    ("loads", "changes", "rule"),
    [
        ([("Z", "A", "x", 1)], {}, Breach.UNKNOWN_CARRIER),
        ([("F", "Z", "x", 1)], {}, Breach.UNKNOWN_ROUTE),
        ([("F", "A", "z", 1)], {}, Breach.UNKNOWN_LOT),
        ([("F", "A", "x", -1)], {}, Breach.NEGATIVE_LOAD),
        ([("G", "A", "x", 1)], {}, Breach.NOT_OPERATING),
        ([("P", "B", None, 1)], {}, Breach.WRONG_ROUTE),
        ([("F", "B", None, 1)], {}, Breach.OUT_OF_RANGE),
        ([("F", "A", "x", 1), ("F", "B", None, 1)], {"routes": (Route("A", 1), Route("B", 1))}, Breach.SEVERAL_ROUTES),
        ([("P", "A", "x", 1501), ("P", "A", "y", 500)], {}, Breach.OVER_CAPACITY),
        ([("F", "A", "y", 1)], {}, Breach.NOT_READY),
        ([("Q", "A", "x", 1)], {}, Breach.ARRIVES_LATE),
        ([("F", "A", "x", 1)], {"locked_at": 371}, Breach.CLOSED),
        ([("P", "A", "y", 501)], {}, Breach.MORE_THAN_LOT),
        ([("P", "A", "y", 400)], {"pins": (Pin("P", "A", "y", 300),)}, Breach.PIN_BROKEN),
    ],
)
def test_each_rule_is_checked(loads, changes, rule):
    costed = assess(replace(DAY, **changes), Plan(tuple(Load(*load) for load in loads)))
    assert [violation.rule for violation in costed.violations] == [rule]


def test_the_cut_off_minute_itself_is_in_time():
    assert not assess(replace(DAY, locked_at=370, freighter_cutoff=30), Plan((Load("F", "A", "x", 1),))).violations
    assert not assess(replace(DAY, flight_cutoff=100), Plan((Load("P", "A", "y", 1),))).violations


def test_moves_name_source_and_target():
    before = Plan((Load("P", "A", "x", 900), Load("F", "A", "x", 100)))
    after = Plan((Load("F", "A", "x", 700), Load("Q", "A", "y", 50)))
    assert set(moves_between(before, after)) == {
        Move("A", "x", 600, "P", "F"),
        Move("A", "x", 300, "P", None),
        Move("A", "y", 50, None, "Q"),
    }
    assert moves_between(before, before) == ()
