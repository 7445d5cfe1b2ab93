"""Edits by hand on days with trips, judged by `assess` and by solving again."""

import random
from dataclasses import replace

import pytest

from solver import Flight, Freighter, Load, Lot, Pin, Plan, Problem, Route, assess, solve
from solver.model.problem import FreighterTerms, Trip
from solver.replanning.by_hand import pins_for_lock, possible_loads, reroute, with_load
from solver.replanning.changes import TripChange, moves_between, trip_changes_between

DAY = Problem(
    (Route("A", 500), Route("B", 1000), Route("C", 700)),
    (Freighter("F1", 10_000, 1000, 1, departs=60), Freighter("F2", 10_000, 5000, 1, range_km=800, departs=600)),
    (Flight("PA", "A", 1000, rate_per_kg=9, departs=700), Flight("PB", "B", 1000, rate_per_kg=9, departs=700)),
    (Lot("A", 3000), Lot("B", 4000)),
    trips=(Trip("AB", "A", "B", 600, stop_cost=100), Trip("CB", "C", "B", 400)),
)
BY_TRIP = Plan((Load("F1", "A", None, 3000, "AB"), Load("F1", "B", None, 4000, "AB")))


def carriers_reaching(day, plan, lot):
    return {load.carrier: load.trip for load in possible_loads(day, plan, lot)}


def random_day(draw):
    lots = (Lot(route, draw.randrange(1, 9) * 1000, hold_cost=draw.choice([None, 2, 20])) for route in "ABC")
    fleet = (
        Freighter(f"F{n}", draw.randrange(4, 12) * 1000, draw.randrange(5000), 1, departs=60 * n) for n in (1, 2, 3)
    )
    return replace(DAY, lots=tuple(lots), freighters=tuple(fleet))


def test_a_freighter_sent_on_a_trip_takes_the_mail_for_both_ends():
    moved = reroute(DAY, Plan(), "F1", "B", "AB")
    assert moved == BY_TRIP
    assert assess(DAY, moved).total_cost == pytest.approx(1000 + 100 + 3 * 500 + 4 * 1100)


@pytest.mark.parametrize("seed", range(15))
def test_a_moved_plan_is_as_good_as_a_re_solve_with_every_freighter_held_to_its_way(seed):
    draw = random.Random(seed)
    day = random_day(draw)
    name, way = draw.choice(day.freighters).name, draw.choice(day.itineraries)
    moved = assess(day, reroute(day, solve(day).plan, name, way.route.name, way.trip_name))
    flown = moved.itineraries(day)
    assert (moved.violations, flown[name]) == ((), way)

    pins = tuple(Pin(one, to.route.name, trip=to.trip_name) for one, to in flown.items())
    best = solve(replace(day, pins=pins, freighters=tuple(one for one in day.freighters if one.name in flown)))
    assert (moved.shortfall, moved.total_cost) == (best.assessment.shortfall, pytest.approx(best.total_cost))


def test_a_load_may_go_on_whatever_lands_there():
    assert carriers_reaching(DAY, BY_TRIP, ("A", None)) == {"F1": "AB", "F2": None, "PA": None}
    assert carriers_reaching(DAY, BY_TRIP, ("C", None)) == {"F2": None}
    # B is beyond F2's range, but neither leg of the trip is.
    assert carriers_reaching(DAY, BY_TRIP, ("B", None)) == {"F1": "AB", "F2": "AB", "PB": None}
    barred = replace(DAY, freighter_terms=(FreighterTerms("F2", "B", available=False),))
    assert "F2" not in carriers_reaching(barred, BY_TRIP, ("B", None))


def test_a_wrong_load_can_be_taken_off():
    wrong = with_load(BY_TRIP, Load("PB", "A", None, 10))
    assert "PB" in carriers_reaching(DAY, wrong, ("A", None))


def test_a_lock_keeps_the_trip_through_a_re_solve():
    dearer = Plan((Load("F1", "B", None, 4000, "CB"),))
    locked = replace(DAY, pins=pins_for_lock(DAY, dearer, 100), locked_at=100)
    assert [load for load in solve(locked).plan.loads if load.carrier == "F1"] == list(dearer.loads)


def test_a_change_of_trip_is_noticed_though_no_load_moves():
    direct, by_c = (Plan((Load("F1", "B", None, 4000, trip),)) for trip in (None, "CB"))
    assert (moves_between(direct, by_c), trip_changes_between(direct, by_c)) == ((), (TripChange("F1", None, "CB"),))
    assert trip_changes_between(by_c, by_c) == trip_changes_between(Plan(), by_c) == ()
