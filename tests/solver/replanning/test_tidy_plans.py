"""What decides between plans that cost the same, and what the operator may pay to keep a plan simple."""

from dataclasses import replace

import pytest

from solver import Flight, Freighter, Load, Lot, Pin, Plan, Problem, Route, assess, solve
from solver.loading import choice
from solver.replanning.bookings import small_bookings, without_small_bookings
from solver.replanning.changes import moves_between
from tests.solver.hub_days import random_hub_day
from tests.solver.hub_oracle import audit

ROUTES = Route("A", 1000), Route("B", 1000)


@pytest.fixture(params=["fast path", "general model"])
def either_loader(request, monkeypatch):
    if request.param == "general model":
        monkeypatch.setattr(choice, "FastLoader", choice.GeneralLoader)


def flight(name, kg, rate=2.0, route="A", **times):
    return Flight(name, route, kg, rate_per_kg=rate, **times)


def aboard(result):
    return dict(result.assessment.carrier_kg)


@pytest.mark.parametrize("lots", [(Lot("A", 900),), (Lot("A", 400, "x"), Lot("A", 500, "y"))])
def test_between_equal_prices_mail_takes_the_earlier_arrival(either_loader, lots):
    flights = flight("slow", 1000, departs=400, arrives=900), flight("quick", 1000, departs=500, arrives=600)
    assert aboard(solve(Problem(ROUTES, flights=flights, lots=lots))) == {"quick": 900}


def test_and_then_the_space_that_needs_fewer_bookings(either_loader):
    flights = flight("small", 1000), flight("middling", 1500), flight("large", 3000)
    assert aboard(solve(Problem(ROUTES, flights=flights, lots=(Lot("A", 2500),)))) == {"large": 2500}


def test_a_booking_whose_mail_fits_on_another_is_not_made(either_loader):
    flights = flight("morning", 1000, departs=400, arrives=500), flight("evening", 1000, departs=1000, arrives=1100)
    lots = Lot("A", 200, "early"), Lot("A", 300, "late", ready=900)
    assert aboard(solve(Problem(ROUTES, flights=flights, lots=lots))) == {"evening": 500}
    for needed in (replace(lots[0], deadline=600), replace(lots[0], deadline=600, late_cost=0.0)):
        assert aboard(solve(Problem(ROUTES, flights=flights, lots=(needed, lots[1])))) == {
            "morning": 200,
            "evening": 300,
        }


@pytest.mark.parametrize("order", [1, -1])
def test_mail_that_has_waited_leaves_first(either_loader, order):
    lots = (Lot("A", 800, "new"), Lot("A", 800, "old", days_waited=1))[::order]
    flights = flight("first", 500, departs=400, arrives=500), flight("second", 500, departs=700, arrives=800)
    earlier = Plan((Load("first", "A", "new", 500), Load("second", "A", "new", 300)))
    for start in (None, earlier):
        result = solve(Problem(ROUTES, flights=flights, lots=lots), start=start)
        assert result.assessment.left_behind == {("A", "new"): 600}
    assert Load("first", "A", "old", 500) in solve(Problem(ROUTES, flights=flights, lots=lots)).plan.loads


TWO_OFFERS = Problem(
    ROUTES,
    flights=(flight("A1", 1000), flight("A2", 1000, 1.95), flight("B1", 1000, route="B"), flight("B2", 1000, 1.0, "B")),
    lots=(Lot("A", 1000), Lot("B", 1000)),
)
BOOKED = Plan((Load("A1", "A", None, 1000), Load("B1", "B", None, 1000)))


def test_a_replan_moves_nothing_to_save_little_and_says_what_that_costs(either_loader):
    result = solve(TWO_OFFERS, start=BOOKED, least_saving=100)
    assert aboard(result) == {"A1": 1000, "B2": 1000}
    assert (result.status, result.forgone_saving, result.lower_bound) == (
        "feasible",
        pytest.approx(50),
        pytest.approx(2950),
    )
    moved = solve(TWO_OFFERS, start=BOOKED, least_saving=49)
    assert (aboard(moved), moved.status, moved.forgone_saving) == ({"A2": 1000, "B2": 1000}, "optimal", 0)


def test_a_cancellation_moves_only_its_own_mail():
    flights = flight("gone", 500, operates=False), flight("booked", 500), flight("cheaper", 1000, 1.99)
    earlier = Plan((Load("gone", "A", None, 500), Load("booked", "A", None, 500)))
    day = Problem(ROUTES, flights=flights, lots=(Lot("A", 1000),))
    assert aboard(solve(day, start=earlier, least_saving=100)) == {"booked": 500, "cheaper": 500}


def test_a_freighter_is_not_swapped_to_save_little():
    fleet = Freighter("F", 5000, 1000, 1.0), Freighter("G", 5000, 990, 1.0)
    day, earlier = Problem(ROUTES, fleet, lots=(Lot("A", 4000),)), Plan((Load("F", "A", None, 4000),))
    assert solve(day, start=earlier, least_saving=20).plan == earlier


def test_small_bookings_go_unless_mail_would_be_stranded():
    flights = flight("A1", 960, 1.0), flight("A2", 50, 1.5), flight("A3", 2000, 3.0), flight("B1", 900, route="B")
    day = Problem(ROUTES, flights=flights, lots=(Lot("A", 1200), Lot("B", 30)))
    best = solve(day)
    assert small_bookings(day, best.plan, 100) == ["B1", "A2"]
    tidy = assess(day, without_small_bookings(day, best.plan, 100))
    assert (tidy.carrier_kg, tidy.total_cost - best.total_cost) == ({"A1": 960, "A3": 240, "B1": 30}, 50 * 1.5)
    assert small_bookings(replace(day, pins=(Pin("B1", "B", None, 30),)), best.plan, 100) == ["A2"]


def test_tidier_plans_are_valid_on_random_days():
    for seed in range(60):
        day, other = random_hub_day(seed), random_hub_day(seed + 1)
        best = solve(day, "exact")
        tidy = without_small_bookings(day, best.plan, 1500)
        assert not audit(day, tidy).faults, seed
        assert assess(day, tidy).shortfall <= best.assessment.shortfall, seed
        for start in (tidy, solve(other, "exact").plan):
            steady = solve(day, "exact", start=start, least_saving=1e9)
            assert not audit(day, steady.plan).faults, seed
            assert steady.status != "optimal" or steady.total_cost <= best.total_cost + 50, seed
        if not any(lot.density for lot in day.lots):
            moves = moves_between(tidy, solve(day, "exact", start=tidy, least_saving=1e9).plan)
            assert [move for move in moves if move.source] == [], seed


def test_mail_that_has_left_on_a_delayed_flight_is_late_and_no_conflict():
    delayed, lot = flight("P", 1000, departs=500, arrives=900), Lot("A", 800, deadline=700)
    day = Problem(ROUTES, flights=(delayed,), lots=(lot,), pins=(Pin("P", "A", None, 800),), locked_at=600)
    assert solve(day).assessment.late == {("P", ("A", None)): 800}
    assert assess(replace(day, locked_at=400), solve(day).plan).violations
