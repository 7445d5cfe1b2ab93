"""What is said of plans with transfers, towns and vehicles."""

from dataclasses import replace

import pytest

from acsp_gui.hub.days.carried_lots import with_missed_deadlines
from acsp_gui.hub.days.day_plan import by_hand
from acsp_gui.hub.reports.plan_notes import nearly_empty_warning
from acsp_gui.hub.reports.reasons import held_text, late_text, shortage_text
from benchmarks.days import generate_network
from solver import Flight, Freighter, Load, Lot, Pin, Plan, Problem, Route, Transfer, Trip, solve
from solver.explain.answers import work_out
from solver.explain.differences import is_rounded
from solver.explain.explanation import Idleness, PlanQuestion, Topic
from solver.explain.pattern_lists import Allowance, PatternLists
from solver.explain.rule_of_thumb import rule_of_thumb_plan
from solver.explain.summaries import explain
from solver.model.plan import Shortage
from solver.study.stress import Assumptions, drawn_day, on_the_routes_of
from solver.study.trip_screen import estimated_gains
from tests.solver.hub_days import random_network_day
from tests.solver.hub_oracle import audit

DAY = Problem(
    (Route("A", 1000, 120), Route("Town", 0, has_airport=False), Route("Near", 0, has_airport=False)),
    (Freighter("F", 10_000, 4000, 1.0), Freighter("dear", 10_000, 50_000, 1.0)),
    (Flight("Truck", "Near", 2000, mode="truck", fixed_cost=500, vehicles=4),),
    (Lot("A", 6000), Lot("Town", 2000), Lot("Near", 3000)),
    transfers=(Transfer("A", "Town", 0.5, 180, 2500),),
)


def explained(problem):
    return explain(problem, solve(problem))


def test_a_town_and_a_truck_worked_by_hand():
    said = explained(DAY)
    assert [(one.route, one.cost, one.transferred_kg, one.spare_kg) for one in said.routes] == [
        ("A", pytest.approx(9000), 0, 2000),
        ("Town", pytest.approx(3000 + 1000), 2000, 500),
        ("Near", pytest.approx(1000), 0, 5000),
    ]
    assert said.load_costs == pytest.approx([9000, 4000, 1000])
    assert (said.fills["Truck"].vehicles, said.fills["Truck"].factor) == (2, 0.75)
    assert [leg.off_kg for leg in said.freighters[0].legs] == [8000]


def test_an_idle_freighter_could_fly_a_towns_mail_to_its_gateway():
    day = replace(DAY, lots=DAY.lots[1:])
    assert explained(day).freighters[1].idle is Idleness.NOT_CHOSEN
    assert explained(replace(day, transfers=())).freighters[1].idle is Idleness.NO_SUITABLE_MAIL


def with_town(lot, **changes):
    return replace(DAY, lots=(DAY.lots[0], lot), **changes)


def test_a_full_transfer_is_a_cause_of_its_own():
    (left,) = explained(with_town(Lot("Town", 3000))).left_behind
    assert (left.kg, left.reason, left.proven) == (500, Shortage.TRANSFER_FULL, True)
    assert shortage_text(left) == "The transfer from A is full"
    (held,) = explained(with_town(Lot("Town", 3000, hold_cost=9))).held
    assert held_text(held, None, "?") == "The transfer from A is full. Sending it all today: ?"


def test_a_town_is_served_by_what_serves_its_gateways():
    (left,) = explained(with_town(Lot("Town", 100, not_on="aircraft"))).left_behind
    assert shortage_text(left) == "It may not go on anything that serves this route or its gateways"
    _, left = explained(with_town(Lot("Town", 100), freighters=())).left_behind
    assert shortage_text(left) == "Nothing operates on this route or to its gateways"


def test_mail_is_late_by_its_road_leg():
    fleet = (replace(DAY.freighters[0], departs=60),)
    day = with_town(Lot("Town", 100, deadline=300, late_cost=1), freighters=fleet)
    (late,) = explained(replace(day, pins=(Pin("F", "Town", None, 40, via="A", at_least=True),))).late
    assert (late.kg, late.minutes) == (100, 60 + 120 + 180 - 300)
    words = "The pin of at least 0.040 t of Town via A on F sends it by a way that arrives late"
    assert late_text(late, {}, "") == words


@pytest.mark.parametrize(("deadline", "capacity", "missed"), [(360, None, False), (359, None, True), (360, 0, True)])
def test_carried_mail_keeps_a_deadline_that_a_gateway_can_meet(deadline, capacity, missed):
    fleet, transfers = (replace(DAY.freighters[0], departs=60),), (Transfer("A", "Town", 0.5, 180, capacity),)
    day = with_town(Lot("Town", 100, deadline=deadline, days_waited=1), freighters=fleet, transfers=transfers)
    assert with_missed_deadlines(day).lots[1].late_cost == (0 if missed else None)


def takes_another_kilogram(day, plan, lot):
    """By the oracle, on any carrier by any way."""
    for via in (None, *day.transfers_to.get(lot.route, ())):
        for name in day.carrier_named:
            for trip in (None, *(one.name for one in day.trips if (via or lot.route) in (one.stop, one.route))):
                if trip and name not in {one.name for one in day.freighters}:
                    continue
                if not audit(day, Plan((*plan.loads, Load(name, *lot.key, 1, trip, via)))).faults:
                    return True
    return False


def test_every_reason_agrees_with_trying_another_kilogram_everywhere():
    seen = set()
    for seed in range(100):
        day = random_network_day(seed, densities=())
        plan = solve(day, "exact").plan if seed % 2 else rule_of_thumb_plan(day)
        for left in explain(day, by_hand(day, plan), flown=True).left_behind:
            lot = day.lot_keyed[left.route, left.mail_class]
            free = takes_another_kilogram(day, plan, lot)
            if not left.held:
                assert free == (left.reason is Shortage.NOT_LOADED), (seed, left)
            assert not (free and left.obstacle), (seed, left)
            for gateway in () if free else day.transfers_to.get(lot.route, ()):
                wider = (replace(one, capacity_kg=None) if one.gateway == gateway else one for one in day.transfers)
                opened = takes_another_kilogram(replace(day, transfers=tuple(wider)), plan, lot)
                assert opened == (gateway in left.full_transfers), (seed, left)
            seen.add(left.reason)
    assert seen >= {Shortage.NOT_LOADED, Shortage.FULL, Shortage.TRANSFER_FULL, Shortage.BARRED}


def test_the_rule_of_thumb_counts_what_a_truck_costs():
    train = Flight("Train", "Near", 9000, rate_per_kg=1.0, mode="rail")
    for kg, carrier in ((100, "Train"), (3000, "Truck")):
        day = replace(DAY, flights=(*DAY.flights, train), lots=(Lot("Near", kg),))
        assert [load.carrier for load in rule_of_thumb_plan(day).loads] == [carrier]
    assert not rule_of_thumb_plan(replace(DAY, lots=(Lot("Near", 100, hold_cost=4),))).loads
    # A's freighter also takes the town's mail, so only Near compares.
    assert explained(DAY).rule_of_thumb.routes_compared == 1


def test_only_shared_transfers_and_prepaid_space_make_loads_fractional():
    express = replace(DAY, lots=(Lot("A", 100, rate_factor=1.5),))
    assert not is_rounded(DAY) and not is_rounded(express)
    assert is_rounded(replace(express, flights=(Flight("P", "A", 900, 1.0, prepaid_kg=100),)))
    assert is_rounded(replace(DAY, lots=(Lot("Town", 100, "Express"), Lot("Town", 100))))


def test_a_stress_test_keeps_every_rule_of_a_network():
    for seed in range(20):
        day = random_network_day(seed)
        drawn = drawn_day(day, Assumptions(error=0.5), seed)
        assert not audit(drawn, on_the_routes_of(drawn, solve(day, "exact").plan)).faults, seed


def test_a_new_trip_gains_a_towns_mail_once():
    transfers = Transfer("A", "Town", 0.5), Transfer("B", "Town", 0.5)
    flights = tuple(Flight(f"P{name}", name, 9000, rate_per_kg=5.0) for name in "AB")
    lots = Lot("A", 100), Lot("B", 100), Lot("Town", 500)
    day = Problem((*DAY.routes, Route("B", 1000)), DAY.freighters[:1], flights, lots, transfers=transfers)
    # A's and the town's mail save 4 CNY a kilogram and B's 3.8, against a launch of 4,000.
    assert estimated_gains(day, solve(day), [Trip("T", "A", "B", 200)]) == pytest.approx([2400 + 380 - 4000])


def test_a_hub_that_transfers_tie_together_is_reloaded_sparingly():
    towns = tuple(Route(f"W{n}", 0, has_airport=False) for n in range(1001))
    fleet = tuple(Freighter(name, 10_000, 4000, 1.0) for name in "FG")
    lots = Lot("A", 100), Lot("B", 50), *(Lot(town.name, 0) for town in towns)
    transfers = Transfer("B", "W0", 1.0), *(Transfer("A", town.name, 1.0) for town in towns)
    day = Problem((Route("A", 1000), Route("B", 1000), *towns), fleet, (), lots, transfers=transfers)
    result = by_hand(day, Plan((Load("F", "A", None, 100), Load("G", "B", None, 50))))
    flagged = explain(day, result).nearly_empty
    assert "nearly empty: at least 1. G flies to B" in nearly_empty_warning(flagged, None)[1]
    question, answers = PlanQuestion(Topic.WITHOUT_FLIGHT, "F"), {}
    for seconds, left in ((0, ()), (60, ((None, 100),))):
        work_out(day, result, [question], answers, seconds_each=seconds)
        assert answers[question].left_behind == left


def test_no_work_goes_into_the_lists_of_a_group_too_large_to_prove():
    lists = PatternLists(generate_network(68, 8, 200, 0), Plan())
    lists.prepare(Allowance(lambda: False, 1))
    assert (lists.work, lists.unchanged) == (0, None)
