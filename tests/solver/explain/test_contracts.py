"""What is said of plans with contracts, against the oracle and against solving again."""

from dataclasses import replace

import pytest

from solver import Contract, Flight, Load, Lot, Pin, Problem, Route, solve
from solver.explain.answers import work_out
from solver.explain.explanation import ContractSummary, SteeredLoad, Topic
from solver.explain.questions import what_if_for
from solver.explain.summaries import explain
from tests.solver.hub_days import random_hub_day, random_network_day, with_contracts
from tests.solver.hub_oracle import audit, flown_for, optimum

pytestmark = pytest.mark.filterwarnings("error::solver.solving.CostMismatchWarning")

BELLY_ONLY = Problem(
    (Route("A", 1000), Route("B", 1000)),
    flights=(
        Flight("cheap A", "A", 3000, rate_per_kg=2.0),
        Flight("dear A", "A", 1000, rate_per_kg=2.5),
        Flight("dear B", "B", 2000, rate_per_kg=4.0),
    ),
    lots=(Lot("A", 3000), Lot("B", 2000, hold_cost=3.0)),
    contracts=(Contract("East", ("dear A", "dear B"), 1600, 1.5),),
)


def seeded_day(seed):
    day = random_network_day(seed, densities=(), rate_factors=()) if seed % 2 else random_hub_day(seed, densities=())
    return with_contracts(day, seed)


def test_the_cheapest_mail_is_steered_first_and_even_mail_that_is_cheaper_to_hold():
    result = solve(BELLY_ONLY)
    said = explain(BELLY_ONLY, result)
    assert (result.status, result.total_cost) == ("optimal", 2000 * 2 + 1000 * 2.5 + 600 * 4 + 1400 * 3)
    assert said.contracts == (ContractSummary("East", 1600, 1600, 0.0),)
    assert said.steered == (
        SteeredLoad(Load("dear A", "A", None, 1000), 1000, 0.5, ("East",), ("cheap A",)),
        SteeredLoad(Load("dear B", "B", None, 600), 600, 1.0, ("East",), (None,)),
    )


def test_pinned_and_prepaid_weight_counts_for_a_contract_but_is_not_there_for_its_sake():
    cheap, dear, other = BELLY_ONLY.flights
    day = replace(
        BELLY_ONLY,
        flights=(cheap, replace(dear, prepaid_kg=700), other),
        pins=(Pin("dear B", "B", None, 400, at_least=True),),
    )
    said = explain(day, solve(day))
    assert [(one.load.kg, one.kg, one.extra_per_kg) for one in said.steered] == [(1000, 300, 0.5), (600, 200, 1.0)]


def check_steering(seed):
    """Returns how many loads were steered."""
    day = seeded_day(seed)
    result = solve(day, "exact")
    said, found = explain(day, result), audit(day, result.plan)
    assert [one.flown_kg for one in said.contracts] == [flown_for(one, result.plan) for one in day.contracts]
    assert sum(one.cost for one in said.contracts) == pytest.approx(found.behind)
    free = replace(day, contracts=())
    rounding = 40 * (len(day.contracts) > 1 or any(one.capacity_kg for one in day.transfers))
    dearer = found.cost - found.behind - optimum(free, found.ways).cost
    assert sum(one.extra_cost for one in said.steered) <= dearer + rounding + 1e-3
    for one in said.steered:
        # With only the named contracts gone, the same freighters' best loads cost at least that much less.
        rest = replace(day, contracts=tuple(each for each in day.contracts if each.name not in one.contracts))
        assert audit(rest, result.plan).cost - optimum(rest, found.ways).cost >= one.extra_cost - rounding - 1e-3
    return len(said.steered)


def test_loads_that_are_said_to_be_steered_cost_that_much_less_without_their_contracts():
    assert sum(map(check_steering, range(24))) >= 8


def scheduled(day):
    """Every freighter is pinned to its way in the best plan, or is grounded."""
    flown = solve(day, "exact").assessment.itineraries(day)
    filed = (Pin(name, to.route.name, trip=to.trip_name, scheduled=True) for name, to in flown.items())
    fleet = tuple(replace(one, operates=one.name in flown) for one in day.freighters)
    return replace(day, freighters=fleet, pins=(*day.pins, *filed))


def check_answers(day):
    """Returns how many figures were compared."""
    result, answers, compared = solve(day, "exact"), {}, 0
    said, before = explain(day, result), optimum(day)
    questions = [one for one in said.freighter_questions if one.topic is Topic.WITHOUT_FREIGHTER]
    work_out(day, result, [*questions, *said.route_questions], answers, seconds_each=20)
    for question, answer in answers.items():
        after = optimum(what_if_for(day, result, question).changed)
        assert answer.settled
        assert answer.counts_contracts == any(one.target_kg and one.shortfall_cost for one in day.contracts)
        if sum(after.shortfall) == pytest.approx(sum(before.shortfall)) and not answer.left_behind:
            compared, slack = compared + 1, answer.cost.rounding + 1e-3
            assert answer.cost.low - slack <= after.cost - before.cost <= answer.cost.high + slack, question
    return compared


def test_a_tonne_more_and_a_freighters_saving_are_true_with_contracts_and_with_a_schedule():
    assert sum(check_answers(day) for seed in range(5) for day in (seeded_day(seed), scheduled(seeded_day(seed)))) > 10


def test_the_rule_of_thumb_is_not_compared_where_a_contract_steered_the_plan():
    day = replace(BELLY_ONLY, lots=(Lot("A", 3000), Lot("B", 2000)), contracts=(Contract("East", ("dear A",), 500, 1),))
    rule = explain(day, solve(day)).rule_of_thumb
    assert (rule.routes_compared, rule.saving, rule.narrowed) == (1, 0, True)
