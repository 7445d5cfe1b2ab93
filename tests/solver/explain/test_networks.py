"""What is said of plans with transfers, towns and vehicles."""

from dataclasses import replace

import pytest

from solver import Flight, Freighter, Lot, Problem, Route, Transfer, solve
from solver.explain.explanation import Idleness
from solver.explain.summaries import explain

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
