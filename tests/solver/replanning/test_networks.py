"""Locks, re-plans and edits on random days with transfers, towns and vehicles, judged by the oracle's audit."""

import random
from collections import Counter
from dataclasses import replace
from functools import cache

import pytest

from solver import Flight, Load, Lot, Plan, Problem, Route, Transfer, solve
from solver.loading.remaining_day import RemainingDay, stowage_of
from solver.replanning.bookings import consolidated, without_small_bookings
from solver.replanning.by_hand import alternatives_for, pins_for_lock, pins_for_move, reroute, with_move
from solver.replanning.changes import Move, moves_between
from tests.solver.hub_days import random_network_day
from tests.solver.hub_oracle import audit

SEEDS = range(40)


@cache
def planned(seed):
    day = random_network_day(seed)
    return day, solve(day, "exact")


def cost_if_valid(day, plan):
    found = audit(day, plan)
    assert not found.faults
    return pytest.approx(found.cost)


def test_a_lock_keeps_the_cost_and_a_re_plan_keeps_every_load():
    for seed in SEEDS:
        (day, best), minute = planned(seed), random.Random(seed).randrange(1440)
        minute = max(minute, day.locked_at or 0)
        locked = replace(day, pins=day.pins + pins_for_lock(day, best.plan, minute), locked_at=minute)
        assert best.total_cost == cost_if_valid(locked, best.plan), seed
        for one in (day, locked):
            assert moves_between(best.plan, solve(one, "exact", start=best.plan).plan) == (), seed


def test_tidying_and_moving_freighters_leave_a_valid_plan():
    for seed in SEEDS:
        (day, best), draw = planned(seed), random.Random(seed)
        assert not audit(day, without_small_bookings(day, best.plan, 2500)).faults, seed
        for freighter in RemainingDay(day).free_freighters[:1]:
            ways = [way for way in day.itineraries if not RemainingDay(day).rules.forbidding(freighter, way)]
            for way in draw.sample(ways, min(1, len(ways))):
                moved = reroute(day, best.plan, freighter.name, way.route.name, way.trip_name)
                assert not audit(day, moved).faults, seed
        dearer = tuple(replace(one, rate_per_kg=draw.random() * 3) for one in day.transfers)
        changed = replace(day, transfers=dearer)
        kept = solve(changed, "exact", start=best.plan, least_saving=1e9)
        assert kept.total_cost == cost_if_valid(changed, kept.plan), seed
        assert not any(move.source for move in moves_between(best.plan, kept.plan)), seed


def test_each_move_holds_at_its_price_and_through_a_re_plan():
    by_gateway = 0
    for seed in SEEDS:
        day, best = planned(seed)
        moves = [one for load in best.plan.loads for one in alternatives_for(day, best.plan, load, load.kg // 2)]
        for move in random.Random(seed).sample(moves, min(2, len(moves))):
            others = [pin for pin in day.pins if pin.kg is None or pin.slot not in (move.source.slot, move.target.slot)]
            pinned = replace(day, pins=(*others, *pins_for_move(day, move.source, move.target)))
            plan = with_move(pinned, best.plan, move)
            assert best.total_cost + move.extra_cost == cost_if_valid(pinned, plan), seed
            assert stowage_of(solve(pinned, "exact", start=plan).plan)[move.target.slot] >= move.target.kg, seed
            by_gateway += bool(move.target.via)
    assert by_gateway > 5


def test_the_moves_turn_one_plan_into_the_other():
    for seed in SEEDS:
        day, best = planned(seed)
        other = solve(replace(day, pins=(), transfers=day.transfers[1:]), "exact").plan
        loads = Counter(stowage_of(best.plan))
        for move in moves_between(best.plan, other):
            loads[move.source, (move.route, move.mail_class), move.source_via] -= move.kg
            loads[move.target, (move.route, move.mail_class), move.target_via] += move.kg
        assert {slot: kg for slot, kg in loads.items() if kg and slot[0]} == +stowage_of(other), seed


def test_mail_that_can_stay_aboard_only_changes_its_gateway():
    before = Plan((Load("F", "T", None, 5, via="A"), Load("P", "T", None, 5, via="A")))
    after = Plan((Load("Q", "T", None, 5, via="A"), Load("F", "T", None, 5, via="B")))
    assert moves_between(before, after) == (
        Move("T", None, 5, "F", "F", "A", "B"),
        Move("T", None, 5, "P", "Q", "A", "A"),
    )


def test_a_booking_is_merged_into_a_trucks_second_vehicle():
    truck = Flight("K", "A", 1000, rate_per_kg=1, mode="truck", fixed_cost=100, vehicles=2)
    day = Problem((Route("A", 500),), (), (truck, Flight("P", "A", 500, rate_per_kg=1)), (Lot("A", 1800),))
    split = Plan((Load("K", "A", None, 1500), Load("P", "A", None, 300)))
    assert consolidated(RemainingDay(day), split, Plan()) == Plan((Load("K", "A", None, 1800),))


def test_an_unused_transfer_does_not_let_a_petty_move_through_with_a_real_one():
    def day(new_rate_to_a, new_rate_to_b):
        rates = {"A1": 2, "A2": new_rate_to_a, "B1": 2, "B2": new_rate_to_b}
        flights = tuple(Flight(name, name[0], 1000, rate_per_kg=rate) for name, rate in rates.items())
        lots, road = (Lot("A", 1000), Lot("B", 1000)), Transfer("A", "B", 50)
        return Problem((Route("A", 500), Route("B", 500)), (), flights, lots, transfers=(road,))

    again = solve(day(1, 1.99), start=solve(day(3, 3)).plan, least_saving=100)
    assert {load.carrier for load in again.plan.loads} == {"A2", "B1"}


def test_removing_a_small_booking_leaves_the_rest_of_a_network_alone():
    rates = {"A1": 1, "A2": 2, "B1": 1, "B2": 2}
    flights = tuple(Flight(name, name[0], 1000, rate_per_kg=rate) for name, rate in rates.items())
    lots, road = (Lot("A", 900), Lot("B", 901, hold_cost=5)), Transfer("A", "B", 50)
    day = Problem((Route("A", 500), Route("B", 500)), (), flights, lots, transfers=(road,))
    plan = Plan((Load("A1", "A", None, 850), Load("A2", "A", None, 50), Load("B2", "B", None, 900)))
    assert moves_between(plan, without_small_bookings(day, plan, 100)) == (Move("A", None, 50, "A2", "A1"),)
