"""What is said of plans with contracts, against the oracle and against solving again."""

from dataclasses import replace

import pytest

from solver import Contract, Flight, Load, Lot, Pin, Problem, Route, solve
from solver.explain.explanation import ContractSummary, SteeredLoad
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
