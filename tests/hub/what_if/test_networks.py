"""What-ifs on a day with a gateway, towns and vehicles, against sums done by hand."""

from dataclasses import replace

import pytest

from acsp_gui.hub.airports.directory import airports_called
from acsp_gui.hub.airports.estimates import with_hub
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.tables.columns import Lever
from acsp_gui.hub.tables.from_problem import generated_dataset
from acsp_gui.hub.what_if.applying import applied, without_broken_pins
from acsp_gui.hub.what_if.comparing import compare_scenarios, run_curve
from acsp_gui.hub.what_if.new_trips import find_trips, new_trips
from acsp_gui.hub.what_if.scenario import Change, Scenario
from solver import Freighter, Pin, Route
from tests.hub.what_ifs import NETWORK


def outcome_of(change):
    checked = Checked(generated_dataset(NETWORK))
    return compare_scenarios(checked, [Scenario("tried", (change,))], ["W1"], workers=1).outcomes[1]


@pytest.mark.parametrize(
    ("change", "cost", "freed"),
    [
        (Change(Lever.BELLY_RATES, 2), 2 * 4500 + 800 + 1800, False),
        (Change(Lever.BELLY_SPACE, 2), 7100 - 500, False),
        (Change(Lever.MAIL, 0.8), 2800 + 1000 + 640 + 900, False),
        (Change(Lever.MAIL, 0.5), 1750 + 500 + 400 + 900, True),
    ],
)
def test_a_scenario_costs_what_it_does_by_hand_and_its_routes_add_up(change, cost, freed):
    outcome = outcome_of(change)
    assert (outcome.total_cost, outcome.freed) == (pytest.approx(cost), freed)
    assert sum(figures.total_cost for figures in outcome.by_route.values()) == pytest.approx(cost)
    assert outcome.by_route["Huizhou"].spend > outcome.by_route["SZX"].spend


def test_a_curve_finds_where_the_transfer_is_full():
    curve = run_curve(Checked(generated_dataset(NETWORK)), Change(Lever.MAIL), [1, 1.25, 1.3], ["W1"], workers=1)
    assert (curve.first_misfit.x, curve.misfit_kg(curve.first_misfit)) == (1.3, 100)


def test_prepaid_space_may_fill_several_vehicles():
    day = replace(NETWORK, flights=(replace(NETWORK.flights[0], prepaid_kg=1900), NETWORK.flights[1]))
    less = applied(Checked(generated_dataset(day)), Scenario("less", (Change(Lever.BELLY_SPACE, 0.5),)))
    assert (less.set_aside, less.checked.findings) == ((), ())


def test_only_the_pin_that_overfills_a_transfer_is_set_aside():
    truck = replace(NETWORK.flights[1], name="T2", route="Huizhou")
    pins = *NETWORK.pins, Pin("T2", "Huizhou", None, 100)
    transfers = (replace(NETWORK.transfers[0], capacity_kg=1000),)
    day = replace(NETWORK, flights=(*NETWORK.flights, truck), pins=pins, transfers=transfers)
    assert without_broken_pins(generated_dataset(day)).checked.problem("W1").pins == pins[1:]


def test_no_trip_is_proposed_to_a_town_though_the_list_has_its_airport():
    day = replace(NETWORK, routes=(*NETWORK.routes, Route("KHN", 470)), freighters=(Freighter("F1", 9000, 900, 0.1),))
    dataset = with_hub(generated_dataset(day), airports_called("NKG")[0])
    assert [(new.row.stop, new.row.route) for new in new_trips(dataset, 1)] == [("KHN", "SZX")]
    assert find_trips(Checked(dataset), ["W1"], workers=1).unplaced == ()
