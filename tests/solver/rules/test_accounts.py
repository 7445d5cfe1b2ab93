"""A plan's costs by account, and the fields of `Assessment` that show five of them."""

import pickle
from dataclasses import asdict, replace

import pytest

from solver import Assessment, Flight, Freighter, Load, Lot, Pin, Plan, Problem, Route, assess, solve
from solver.model.plan import FLIGHTS, Account
from solver.rules.rule import Charge, Rule
from tests.solver.made_up_rules import add_rules

SCREENING, NOISE = Account("screening"), Account("noise", spent=False)
DAY = Problem(
    (Route("A", 1000),),
    (Freighter("F", 3000, 500, 1.0),),
    (Flight("P", "A", 1000, rate_per_kg=2.0),),
    (Lot("A", 4000),),
    (Pin("P", "A", None, 1000),),
)
PLAN = Plan((Load("F", "A", None, 3000), Load("P", "A", None, 1000)))


class Extras(Rule):
    def charges(self, carrier, itinerary):
        return Charge(NOISE, rate=0.01), Charge(SCREENING, rate=0.1)


@pytest.fixture
def extras(monkeypatch):
    add_rules(monkeypatch, Extras)


def test_a_new_account_has_its_own_line_and_counts_in_the_total(extras):
    result = solve(DAY, "exact")
    said = result.assessment
    assert [(account.key, cost) for account, cost in said.costs.items()] == [
        *{"freighter_variable": 3000, "freighter_fixed": 500, "flights": 2000, "screening": 400}.items(),
        *{"late": 0, "held": 0, "noise": 40}.items(),
    ]
    assert (said.transport_cost, said.service_cost, said.total_cost) == (5900, 40, 5940)
    assert said.carrier_costs == {"F": 3800, "P": 2100}
    assert (result.status, result.lower_bound) == ("optimal", pytest.approx(5940))


def test_an_assessment_is_still_a_plain_dataclass(extras):
    said = assess(DAY, PLAN)
    assert Assessment(**asdict(said)) == pickle.loads(pickle.dumps(said)) == said
    cheaper = replace(said, flight_cost=1500)
    assert (cheaper.costs[FLIGHTS], cheaper.costs[SCREENING], cheaper.total_cost) == (1500, 400, 5440)


def test_an_assessment_made_or_pickled_with_the_released_fields_equals_todays():
    said, unpickled = assess(DAY, PLAN), object.__new__(Assessment)
    released = {name: value for name, value in vars(said).items() if name != "other_costs"}
    vars(unpickled).update(released)
    assert Assessment(*released.values()) == Assessment(**released) == unpickled == said
    assert unpickled.total_cost == 5500
