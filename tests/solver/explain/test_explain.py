from dataclasses import replace

import pytest

from benchmarks.days import generate_hub
from solver import Flight, Freighter, Load, Lot, Pin, Plan, Problem, Result, Route, assess, solve
from solver.explain.answers import Interval, work_out
from solver.explain.explanation import Idleness
from solver.explain.pattern_lists import Allowance, PatternLists
from solver.explain.rule_of_thumb import rule_of_thumb_plan
from solver.explain.summaries import explain
from solver.model.plan import Account, Shortage
from solver.rules.rule import Charge, Rule
from tests.solver.hub_days import random_hub_day
from tests.solver.made_up_rules import add_rules
from tests.solver.oracles import random_problem

DAY = Problem(
    (Route("A", 1000, 120), Route("B", 2000, 200)),
    (
        Freighter("F", 10_000, 4000, 1.0),
        Freighter("dear", 10_000, 50_000, 1.0),
        Freighter("short", 10_000, 1, 1.0, range_km=500),
        Freighter("broken", 10_000, 1, 1.0, operates=False),
    ),
    (Flight("P", "A", 9000, 3.0), Flight("Q", "B", 3000, rate_per_kg=2.0, prepaid_kg=2500, mode="truck")),
    (Lot("A", 8000), Lot("B", 2000)),
)


def explained(problem):
    return explain(problem, solve(problem))


def answered(problem):
    """The answer about each freighter and route, by its name."""
    result, answers = solve(problem), {}
    explanation = explain(problem, result)
    asked = {summary.name: summary.question for summary in explanation.freighters if summary.question}
    asked |= {summary.route: summary.question for summary in explanation.routes}
    work_out(problem, result, asked.values(), answers, seconds_each=60)
    return {name: answers[question] for name, question in asked.items()}


def exactly(cost):
    return Interval(pytest.approx(cost), pytest.approx(cost))


def test_routes_worked_by_hand():
    a, b = explained(DAY).routes
    assert (a.freighter_kg, a.cost_per_kg, a.spare_kg) == (8000, 1.5, 2000 + 9000)
    assert (b.surface_kg, b.cost, b.spare_kg) == (2000, 5000, 1000)
    assert [answered(DAY)[route].cost for route in "AB"] == [exactly(1000), exactly(500 * 2.0)]


def test_the_next_tonne_may_move_a_freighter_or_not_fit():
    full = replace(DAY, lots=(Lot("A", 8000), Lot("B", 3000)))
    # F leaves A to the belly space, which is far cheaper than launching "dear".
    assert answered(full)["B"].cost == exactly((24_000 - 12_000) + 4000 + 1000 * 2.0)
    assert answered(replace(full, freighters=()))["B"].left_behind == ((None, 1000),)


def test_freighters_worked_by_hand():
    flying, dear, short, broken = explained(DAY).freighters
    assert (flying.route, flying.load_factor, answered(DAY)["F"].cost) == ("A", 0.8, exactly(24_000 - 12_000))
    assert (dear.idle, answered(DAY)["dear"].cost) == (Idleness.NOT_CHOSEN, exactly(50_000 - 4000))
    assert (short.idle, broken.idle) == (Idleness.NO_RANGE, Idleness.NOT_OPERATING)


def test_a_freighter_that_is_replaced_needed_or_pinned():
    heavy = replace(DAY, lots=(Lot("A", 10_000),))
    assert (answered(heavy)["F"].left_behind, answered(heavy)["F"].cost) == ((), exactly(50_000 - 4000))
    assert answered(replace(heavy, freighters=DAY.freighters[:1]))["F"].left_behind == ((None, 1000),)
    pinned = replace(DAY, pins=(Pin("dear", "B"),))
    assert (explained(pinned).freighters[1].pinned, answered(pinned)["dear"].cost) == (True, exactly(-50_000))


def test_alike_freighters_share_one_question():
    fleet = tuple(replace(DAY.freighters[0], name=f"F{n}") for n in range(5))
    day = replace(DAY, freighters=fleet, lots=(Lot("A", 30_000),), pins=(Pin("F4", "A"),))
    assert len(explained(day).freighter_questions) == len(["flying", "idle", "pinned", "F0's flight", "F1's flight"])


def test_a_plain_day_is_left_to_the_fast_path():
    proven = []
    for day in (DAY, replace(DAY, lots=(Lot("A", 8000, hold_cost=9.0),))):
        lists = PatternLists(day, Plan())
        lists.prepare(Allowance(lambda: False))
        proven.append(lists.unchanged and lists.unchanged.high)
    assert proven == [None, pytest.approx(12_000 + 5000)]


def test_calls_that_share_the_lists_prepare_them_once_and_share_a_days_quick_work(monkeypatch):
    day = generate_hub(10, 8, 20, seed=1)
    result = solve(day, "exact")
    questions, lists = explain(day, result).route_questions, PatternLists(day, result.plan)

    def settled():
        work_out(day, result, questions, answers := {}, seconds_each=0, lists=lists)
        assert answers.keys() == set(questions)
        return {question for question in questions if answers[question].settled}

    at_first, proof, spent = settled(), lists.unchanged, lists.quick_work
    assert settled() == at_first and lists.unchanged is proof is not None
    lists.quick_work = start = 10**7
    monkeypatch.setattr("solver.explain.answers._LEAST_WORK", 300)
    assert set() < settled() < at_first
    assert lists.quick_work - start < spent / 2


def test_a_pin_that_keeps_mail_out_of_free_space_is_named():
    day = Problem(DAY.routes, flights=DAY.flights[:1], lots=DAY.lots[:1], pins=(Pin("P", "A", None, 1000),))
    assert [(left.reason, left.held_by_pin) for left in explained(day).left_behind] == [(Shortage.FULL, True)]


def test_unused_prepaid_space_and_the_rule_of_thumb():
    explanation = explained(DAY)
    assert [(space.flight, space.kg, space.cost) for space in explanation.unused_prepaid] == [("Q", 500, 1000)]
    assert (explanation.rule_of_thumb.saving, explanation.rule_of_thumb.routes_compared) == (12_000, 2)


@pytest.mark.parametrize("terms", [{}, {"hold_cost": 50.0}, {"density": 150.0}])
def test_the_rule_of_thumb_starts_with_the_mail_that_no_freighter_can_take(terms):
    lots = Lot("A", 1000, "early", priority=1, **terms), Lot("A", 1000, "late", ready=700, priority=2, **terms)
    flight = Flight("P", "A", 1000, 1.0, departs=800, volume_m3=90)
    day = Problem(DAY.routes, (replace(DAY.freighters[0], departs=600),), (flight,), lots)
    assert set(rule_of_thumb_plan(day).loads) == {Load("F", "A", "early", 1000), Load("P", "A", "late", 1000)}


def test_the_rule_of_thumb_takes_what_is_too_bulky_for_one_flight_to_the_next():
    flights = Flight("P", "A", 1000, 1.0, volume_m3=4), Flight("Q", "A", 1000, 2.0), Flight("R", "A", 1000, 3.0)
    day = Problem(DAY.routes, (), flights, (Lot("A", 300, "a", density=100.0), Lot("A", 300, "b", density=100.0)))
    assert assess(day, rule_of_thumb_plan(day)).carrier_kg == {"P": 400, "Q": 200}


def test_the_rule_of_thumb_is_compared_only_where_it_carries_the_same_mail():
    nothing = Result(Plan(), assess(DAY, Plan()), "manual")
    explanation = explain(DAY, nothing)
    assert (explanation.rule_of_thumb.routes_compared, explanation.rule_of_thumb.saving) == (0, 0)
    assert {(left.reason, left.proven) for left in explanation.left_behind} == {(Shortage.NOT_LOADED, False)}


@pytest.mark.parametrize(
    ("carrier", "locked_at", "reason"),
    [
        (Flight("P", "A", 900, 1.0, operates=False), None, Shortage.NO_SERVICE),
        (Freighter("F", 900, 1, 1.0, range_km=999), None, Shortage.NO_RANGE),
        (Flight("P", "A", 900, 1.0, departs=599), None, Shortage.NOT_READY),
        (Freighter("F", 900, 1, 1.0, departs=781), None, Shortage.DEADLINE),
        (Flight("P", "A", 900, 1.0, departs=700), 701, Shortage.CLOSED),
        (Flight("P", "A", 900, 1.0), None, Shortage.FULL),
    ],
)
def test_reasons_for_leaving_mail_behind(carrier, locked_at, reason):
    carriers = {"freighters" if isinstance(carrier, Freighter) else "flights": (carrier,)}
    day = Problem(DAY.routes, lots=(Lot("A", 1000, None, 600, 900),), locked_at=locked_at, **carriers)
    assert [(left.reason, left.proven) for left in explained(day).left_behind] == [(reason, True)]


def test_a_shortfall_that_is_not_proven_says_so():
    day = Problem(DAY.routes, DAY.freighters[:1], lots=DAY.lots)
    assert [left.proven for left in explain(day, solve(day, "icsa")).left_behind] == [False]
    assert [left.proven for left in explained(day).left_behind] == [True]


def test_explanations_add_up_on_random_days():
    for seed in range(150):
        problem = random_problem(seed, routes=3, freighters=5, flights=8, classes=3)
        result = solve(problem, "exact")
        explanation = explain(problem, result)
        assert sum(route.cost for route in explanation.routes) == pytest.approx(result.total_cost), seed
        assert Shortage.NOT_LOADED not in {left.reason for left in explanation.left_behind}, seed
        rule = assess(problem, rule_of_thumb_plan(problem))
        assert not rule.violations, seed
        assert rule.rank >= (result.assessment.shortfall, result.total_cost - 1e-6), seed


def test_a_plan_made_for_other_data_can_still_be_explained():
    for seed in range(150):
        made_for, problem = (
            random_problem(n, routes=2 + n % 2, freighters=5, flights=8, classes=3) for n in (seed, seed + 1)
        )
        plan = solve(made_for, "exact").plan
        costed = assess(problem, plan)
        explanation = explain(problem, Result(plan, costed, "manual"))
        assert sum(route.cost for route in explanation.routes) == pytest.approx(costed.total_cost), seed


def test_the_routes_and_loads_bear_accounts_that_the_explanation_has_never_heard_of(monkeypatch):
    screening, noise = Account("screening"), Account("noise", spent=False)

    class Extras(Rule):
        def charges(self, carrier, itinerary):
            return Charge(screening, rate=0.1), Charge(noise, 30 * isinstance(carrier, Freighter), 0.01)

    add_rules(monkeypatch, Extras)
    said = explained(DAY)
    assert [route.cost for route in said.routes] == pytest.approx([12_000 + 800, 5000 + 200])
    assert said.load_costs == pytest.approx([12_000 + 800, 5000 + 200])
    assert [route.service_costs for route in said.routes] == [{noise: 30 + 80}, {noise: 20}]
    for day in map(random_hub_day, range(20)):
        result = solve(day, "exact")
        costs = [route.cost + sum(route.service_costs.values()) for route in explain(day, result).routes]
        assert sum(costs) == pytest.approx(result.total_cost)
