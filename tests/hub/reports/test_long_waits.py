"""Each fix for mail that has waited long is applied as it is worded, and the day is solved again."""

import random
from collections import Counter
from dataclasses import replace

from acsp_gui.hub.days.day_plan import by_hand
from acsp_gui.hub.reports.long_waits import long_waits, wait_text
from acsp_gui.hub.tables.dataset import Dataset
from solver import Flight, Freighter, Lot, Plan, Problem, Route, Transfer, solve
from solver.explain.remedies import Change
from solver.explain.rule_of_thumb import rule_of_thumb_plan
from tests.solver.hub_days import random_network_day

NO_PLACES = Dataset({})
DAY = Problem(
    (Route("A", 1000), Route("B", 1000)),
    (Freighter("F", 10_000, 4000, 1.0),),
    (Flight("P", "B", 900, rate_per_kg=9.0),),
    (Lot("A", 6000), Lot("B", 300, hold_cost=6.0, days_waited=2)),
)


def said(day):
    return [wait_text(one) for one in long_waits(NO_PLACES, day, solve(day))]


def with_old_mail(day, **changes):
    return replace(day, lots=(day.lots[0], replace(day.lots[1], **changes)))


def test_mail_is_named_from_its_third_day_and_only_if_it_stays():
    assert said(with_old_mail(DAY, days_waited=1)) == said(with_old_mail(DAY, hold_cost=9.03)) == []
    assert said(DAY) == [
        "0.300 t of B has waited 2 days. The free space that it may use is too small, or costs more than holding it. "
        "Raise its hold cost in Demand to 3.01 CNY/kg, which pays for its place on P."
    ]


def test_a_transfer_is_proposed_without_knowing_the_places():
    assert said(with_old_mail(DAY, not_on="passenger aircraft")) == [
        "0.300 t of B has waited 2 days. Everything suitable is full or flies elsewhere. Add a transfer from an "
        "airport near B. This plan has room for it to A, for example. It pays at a rate under 5.00 CNY/kg."
    ]


def test_a_freighter_is_advised_only_for_a_fair_load():
    day = Problem(DAY.routes, DAY.freighters, lots=(Lot("A", 0), Lot("B", 2500, hold_cost=1.5, days_waited=2)))
    assert "to 0.87 CNY/kg, which pays for its place on F" in said(day)[0]
    assert not said(with_old_mail(day, hold_cost=3 * 0.87))
    assert "Add a truck to B" in said(with_old_mail(day, kg=100))[0]


def test_a_full_transfer_is_widened():
    assert said(replace(DAY, transfers=(Transfer("A", "B", 1.0, capacity_kg=100),))) == [
        "0.200 t of B has waited 2 days. The transfer from A is full. "
        "Raise the capacity of the transfer from A to 0.300 t."
    ]


def fixed(day, wait):
    lot, remedy = wait.lot, wait.remedy
    rate = 1.0 if wait.highest_rate is None else 0.9 * wait.highest_rate

    def with_lot(**changes):
        return replace(day, lots=tuple(replace(one, **changes) if one is lot else one for one in day.lots))

    match remedy.change:
        case Change.REPLAN:
            return day
        case Change.AT_LEAST:
            own = remedy.carrier, lot.key
            return replace(day, pins=tuple(replace(p, at_least=True) if p.slot[:2] == own else p for p in day.pins))
        case Change.TRANSFER_CAPACITY:
            full = day.transfers_to[lot.route][remedy.gateways[0]]
            wider = (replace(one, capacity_kg=remedy.kg) if one is full else one for one in day.transfers)
            return replace(day, transfers=tuple(wider))
        case Change.HOLD_COST | Change.HOLD_COST_FOR_A_FREIGHTER:
            return with_lot(hold_cost=wait.hold_cost * (lot.days_waited + 1))
        case Change.NEW_TRANSFER:
            return replace(day, transfers=(*day.transfers, Transfer(remedy.gateways[-1], lot.route, rate, 240)))
        case Change.LIFT_BAR:
            return with_lot(not_on=None)
    day = with_lot(hold_cost=0.1) if wait.highest_rate == 0 else day
    return replace(day, flights=(*day.flights, Flight("New", lot.route, remedy.kg, rate_per_kg=rate, mode="truck")))


def aged_day(seed):
    day, draw = random_network_day(seed, **({} if seed % 3 == 0 else {"densities": ()})), random.Random(seed)
    lots = (replace(lot, days_waited=draw.choice((0, 2, 3)), ready=None) for lot in day.lots)
    return replace(day, lots=tuple(lots))


def test_every_fix_moves_the_mail(seeds=range(40)):
    tried, failed = Counter(), []
    for seed in seeds:
        day = aged_day(seed)
        result = solve(day, "exact")
        for wait in long_waits(NO_PLACES, day, result):
            left = solve(fixed(day, wait), "exact").assessment.left_behind.get(wait.lot.key, 0)
            tried[wait.remedy.change] += 1
            failed += [(seed, wait_text(wait))] * (left >= wait.kg)
    assert not failed, failed
    assert tried.keys() | {Change.HOLD_COST_FOR_A_FREIGHTER} == set(Change) - {Change.REPLAN}, tried


def test_a_plan_that_passes_over_free_space_is_planned_again():
    day = with_old_mail(DAY, hold_cost=12.0)
    (wait,) = long_waits(NO_PLACES, day, by_hand(day, Plan(rule_of_thumb_plan(DAY).loads)))
    assert wait_text(wait).endswith("does not use it. Re-plan: P could take some or all of it.")
