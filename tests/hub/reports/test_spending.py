"""Groupings and bills, on made-up days."""

import random
from dataclasses import replace

import pytest

from acsp_gui.hub.days.day_plan import by_hand
from acsp_gui.hub.reports.spending import DaySpending, Grouping, groups_of
from acsp_gui.hub.tables.references import References
from solver import Flight, Freighter, Load, Lot, Plan, Problem, Route, solve
from solver.model.problem import Trip
from tests.solver.hub_days import random_hub_day

DAY = Problem(
    (Route("A", 1000), Route("B", 2000)),
    (Freighter("F1", 9000, 3000, 1.0), Freighter("F2", 9000, 700, 1.0)),
    (
        Flight("CZ1", "A", 2000, rate_per_kg=3, arrives=700),
        Flight("CZ2", "B", 2000, rate_per_kg=2, prepaid_kg=500),
        Flight("MU3", "B", 2000, rate_per_kg=9, prepaid_kg=500, operates=False),
        Flight("T4", "A", 2000, cost_per_tkm=0.5, mode="truck", prepaid_kg=1000),
    ),
    (
        Lot("A", 1500, "Express", deadline=600, late_cost=50),
        Lot("A", 1000, "express ← W1", density=100, days_waited=1),
        Lot("B", 2000),
    ),
    trips=(Trip("Both", "A", "B", 1000),),
    volume_weight=200,
)
LOADS = (
    Load("F1", "A", "Express", 1000, "Both"),
    Load("F1", "B", None, 2000, "Both"),
    Load("F2", "B", None, 0),
    Load("CZ1", "A", "Express", 500),
    Load("CZ1", "A", "express ← W1", 400),
    Load("T4", "A", "express ← W1", 600),
)


def spending(problem, loads, references=None):
    return DaySpending.of(problem, by_hand(problem, Plan(tuple(loads))), References(references))


@pytest.mark.parametrize(
    ("by", "expected"),
    [
        (Grouping.ROUTE, [("B", 2000, 2000, 6400 + 700 + 1000), ("A", 2500, 2000, 1600 + 3900 + 500)]),
        (
            Grouping.CLASS,
            [("No class", 2000, 2000, 6400), ("Express", 2500, 2000, 6000), ("Paid for, with no mail", 0, 0, 1700)],
        ),
        (
            Grouping.AIRLINE,
            [("Own freighters", 3000, 3000, 8700), ("CZ", 900, 400, 4900), ("Truck", 600, 600, 500)],
        ),
    ],
)
def test_a_day_worked_by_hand(by, expected):
    """F1's 8,000 CNY is shared 1 to 4, by tonne-kilometres. CZ1 bills 500 + 2 x 400 kg. The late cost is nowhere."""
    assert groups_of([spending(DAY, LOADS)], by) == expected


def test_bills_worked_by_hand():
    bills = spending(DAY, LOADS, {("MU3", "B"): "781-1"}).bills
    assert [(one.flight, one.reference, one.kg, one.billed_kg, one.rate, one.amount) for one in bills] == [
        ("CZ1", "", 900, 1300, 3, 3900),
        ("CZ2", "", 0, 500, 2, 1000),
        ("MU3", "781-1", 0, 0, 9, 0),
        ("T4", "", 600, 1000, 0.5, 500),
    ]


@pytest.mark.parametrize("seed", range(40))
def test_every_grouping_adds_up_even_for_a_plan_that_breaks_rules(seed):
    problem, draw = random_hub_day(seed), random.Random(seed)
    best = solve(problem).plan.loads
    spoilt = [replace(load, kg=draw.choice((0, load.kg // 2, load.kg * 2))) for load in best if draw.random() < 0.8]
    for loads in (best, [*spoilt, Load("unknown", "R0", None, 5)]):
        day, truth = spending(problem, loads), by_hand(problem, Plan(tuple(loads))).assessment
        for by in Grouping:
            groups = groups_of([day, day], by)
            assert sum(group.cost for group in groups) == pytest.approx(2 * truth.transport_cost)
            assert sum(group.kg for group in groups) == 2 * truth.carried_kg
            assert sum(group.kg - group.on_time_kg for group in groups) == 2 * sum(truth.late.values())
        assert sum(bill.amount for bill in day.bills) == pytest.approx(truth.flight_cost)
        assert [bill.billed_kg * bill.rate for bill in day.bills] == pytest.approx([bill.amount for bill in day.bills])
