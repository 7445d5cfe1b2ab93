"""Each rule of a network, on a day small enough to work by hand. Every method and the oracle must agree with it."""

from dataclasses import replace

import pytest

from solver import Flight, Load, Lot, Pin, PinConflictError, Plan, Route, Transfer, solve
from solver.loading.remaining_day import RemainingDay
from solver.model.plan import TRANSFERS, Breach
from solver.replanning.reloading import reloaded
from tests.solver.rules.test_hub_rules import ROUTES, VIA_A, F, best_is, breaches, day, load, space

pytestmark = pytest.mark.filterwarnings("error::solver.solving.CostMismatchWarning")

# F costs 4000, and 0.5 a kilogram to A, where it lands at 210, or 0.7 to B, where it lands at 240.
TOWN = Route("W", 0, has_airport=False)
FROM_A, FROM_B = Transfer("A", "W", 0.3, minutes=100), Transfer("B", "W", 0.4, minutes=30)


def network(*things, **settings):
    transfers = tuple(thing for thing in things if isinstance(thing, Transfer))
    return day(*ROUTES, TOWN, *things, transfers=transfers, **settings)


def by(gateway, carrier, kg, mail_class=None, trip=None):
    return Load(carrier, "W", mail_class, kg, trip, gateway)


def truck(kg, fixed_cost, vehicles=1, **others):
    return Flight("truck", "W", kg, mode="truck", fixed_cost=fixed_cost, vehicles=vehicles, **others)


class TestTransfers:
    def test_mail_pays_the_carrier_to_the_gateway_and_then_the_road(self):
        problem = network(F, FROM_A, Lot("A", 3000), Lot("W", 2000))
        said = best_is(problem, [load("F", 3000), by("A", "F", 2000)], 4000 + 5000 * 0.5 + 2000 * 0.3)
        assert (said.costs[TRANSFERS], said.carrier_costs) == (pytest.approx(600), {"F": pytest.approx(6500)})
        assert said.freighter_routes == {"F": "A"}

    def test_it_shares_the_carriers_room_with_the_gateways_own_mail(self):
        problem = network(space("P", 1000, 1), FROM_A, Lot("A", 700, priority=1), Lot("W", 700, priority=2))
        best_is(problem, [load("P", 700), by("A", "P", 300)], 1000 * 1 + 300 * 0.3, stranded=(0, 400))
        assert breaches(problem, load("P", 700), by("A", "P", 301)) == {Breach.OVER_CAPACITY}

    def test_the_road_bills_true_weight_where_the_flight_bills_more(self):
        problem = network(space("P", 1000, 1), FROM_A, Lot("W", 1000, density=100, rate_factor=1.5), volume_weight=200)
        best_is(problem, [by("A", "P", 1000)], 1000 * 2 * 1.5 + 1000 * 0.3)

    def test_a_place_with_an_airport_may_be_reached_by_road_too(self):
        problem = network(F, space("P", 5000, 2, "B"), Transfer("A", "B", 0.3), Lot("A", 3000), Lot("B", 2000))
        best_is(problem, [load("F", 3000), Load("F", "B", None, 2000, via="A")], 4000 + 5000 * 0.5 + 2000 * 0.3)

    @pytest.mark.parametrize(("deadline", "gateway", "price"), [(310, "A", 0.5 + 0.3), (309, "B", 0.7 + 0.4)])
    def test_the_deadline_is_tested_at_the_end_of_the_road(self, deadline, gateway, price):
        problem = network(F, FROM_A, FROM_B, Lot("W", 1000, deadline=deadline))
        best_is(problem, [by(gateway, "F", 1000)], 4000 + 1000 * price)
        assert breaches(problem, by("A", "F", 1000)) == (set() if gateway == "A" else {Breach.ARRIVES_LATE})

    def test_one_lot_on_one_trip_is_late_only_by_the_slower_gateway(self):
        # By A it is there at 310, and by B at 120 + 90 + 45 + 60 + 30 = 345.
        problem = network(
            F,
            VIA_A,
            replace(FROM_A, capacity_kg=600),
            FROM_B,
            Pin("F", "B", trip="via A"),
            Lot("W", 1000, deadline=320, late_cost=2),
        )
        loads = [by("A", "F", 600, trip="via A"), by("B", "F", 400, trip="via A")]
        said = best_is(problem, loads, 4500 + 600 * (0.5 + 0.3) + 400 * (0.8 + 0.4), late=400 * 2)
        assert said.late == {("F", ("W", None)): 400}

    def test_the_capacity_is_for_all_carriers_and_classes_together(self):
        lots = Lot("W", 400, "x", priority=1, ready=0), Lot("W", 500, "y", priority=2, ready=500)
        flights = space("early", 1000, 1, departs=100), space("later", 1000, 2, departs=600)
        problem = network(*flights, replace(FROM_A, capacity_kg=700), *lots)
        best_is(
            problem, [by("A", "early", 400, "x"), by("A", "later", 300, "y")], 400 + 600 + 700 * 0.3, stranded=(0, 200)
        )
        assert breaches(problem, by("A", "early", 400, "x"), by("A", "later", 301, "y")) == {Breach.OVER_TRANSFER}

    def test_mail_that_may_not_fly_takes_a_train_and_then_the_road(self):
        problem = network(F, space("train", 1000, 9, mode="rail"), FROM_A, Lot("W", 1000, not_on="aircraft"))
        best_is(problem, [by("A", "train", 1000)], 1000 * (9 + 0.3))
        assert breaches(problem, by("A", "F", 1000)) == {Breach.BARRED}

    def test_mail_is_transferred_once_at_most(self):
        problem = network(space("P", 1000, 1), Transfer("A", "B", 0.1), FROM_B, Lot("W", 1000))
        best_is(problem, [], 0, stranded=(1000,))
        assert breaches(problem, by("A", "P", 1000)) == {Breach.UNKNOWN_TRANSFER}
        assert breaches(problem, by("B", "P", 1000)) == {Breach.WRONG_ROUTE}


def test_no_freighter_lands_where_there_is_no_airport():
    problem = network(F, truck(600, 9000), Lot("W", 1000))
    best_is(problem, [load("truck", 600, route="W")], 9000, stranded=(400,))
    assert breaches(problem, load("F", 1000, route="W")) == {Breach.NO_AIRPORT}
    with pytest.raises(PinConflictError):
        solve(replace(problem, pins=(Pin("F", "W"),)))


class TestVehicles:
    BY_AIR = space("P", 9000, 1.7), FROM_A  # 2 a kilogram

    @pytest.mark.parametrize(
        ("kg", "trucked", "trucks"), [(400, 0, 0), (1000, 1000, 1), (1400, 1000, 1), (1600, 1600, 2), (2900, 2000, 2)]
    )
    def test_a_vehicle_goes_only_for_more_than_it_costs_and_while_there_is_one(self, kg, trucked, trucks):
        loads = [one for one in (load("truck", trucked, route="W"), by("A", "P", kg - trucked)) if one.kg]
        best_is(network(*self.BY_AIR, truck(1000, 1000, 2), Lot("W", kg)), loads, trucks * 1000 + (kg - trucked) * 2)

    def test_bulky_mail_needs_vehicles_for_its_volume(self):
        problem = network(truck(5000, 1000, 3, volume_m3=10), Lot("W", 4000, density=100))
        best_is(problem, [load("truck", 3000, route="W")], 3 * 1000, stranded=(1000,))
        assert breaches(problem, load("truck", 3006, route="W")) == {Breach.OVER_VOLUME}

    def test_its_own_rate_and_prepaid_weight_are_paid_as_well(self):
        problem = network(truck(1000, 300, 3, rate_per_kg=0.5, prepaid_kg=2500), Lot("W", 1200))
        best_is(problem, [load("truck", 1200, route="W")], 2 * 300 + 2500 * 0.5)

    def test_other_mail_fills_the_vehicle_that_a_pin_has_paid_for(self):
        problem = network(
            *self.BY_AIR, truck(1000, 5000, 2), Lot("W", 100, "x"), Lot("W", 1500, "y"), Pin("truck", "W", "x", 100)
        )
        loads = [load("truck", 100, "x", "W"), load("truck", 900, "y", "W"), by("A", "P", 600, "y")]
        best_is(problem, loads, 5000 + 600 * 2)

    def test_vehicles_with_no_fixed_cost_only_add_room(self):
        problem = network(truck(1000, 0, 2, rate_per_kg=0.5), Lot("W", 2500))
        best_is(problem, [load("truck", 2000, route="W")], 2000 * 0.5, stranded=(500,))


class TestRateFactor:
    def test_only_a_flight_by_air_bills_it(self):
        carriers = (
            replace(F, capacity_kg=1000, fixed_cost=0),
            space("train", 1000, 2.5, mode="rail"),
            space("P", 5000, 2),
        )
        problem = day(*carriers, Lot("A", 2400, rate_factor=1.5))
        best_is(problem, [load("F", 1000), load("train", 1000), load("P", 400)], 500 + 2500 + 400 * 1.5 * 2)

    def test_it_uses_up_prepaid_weight_and_not_room(self):
        problem = day(space("P", 1000, 2, prepaid_kg=1200), Lot("A", 1000, rate_factor=1.5))
        best_is(problem, [load("P", 1000)], 1500 * 2)


class TestAtLeast:
    FLIGHTS = space("cheap", 800, 1, departs=300), space("dear", 2000, 2, departs=600)

    def test_the_carrier_takes_that_much_though_it_is_dearer(self):
        problem = day(*self.FLIGHTS, Lot("A", 1000), Pin("dear", "A", kg=500, at_least=True))
        best_is(problem, [load("cheap", 500), load("dear", 500)], 500 + 500 * 2)
        assert breaches(problem, load("dear", 499)) == {Breach.PIN_BROKEN}

    @pytest.mark.parametrize(("at_least", "kg"), [(True, 800), (False, 100)])
    def test_more_joins_it_unless_the_pin_is_exact(self, at_least, kg):
        problem = day(*self.FLIGHTS, Lot("A", 1000), Pin("cheap", "A", kg=100, at_least=at_least))
        best_is(problem, [load("cheap", kg), load("dear", 1000 - kg)], kg + (1000 - kg) * 2)

    def test_no_more_joins_it_after_the_cut_off(self):
        problem = day(*self.FLIGHTS, Lot("A", 1000), Pin("cheap", "A", kg=100, at_least=True), locked_at=400)
        best_is(problem, [load("cheap", 100), load("dear", 900)], 100 + 900 * 2)
        assert breaches(problem, load("cheap", 101)) == {Breach.CLOSED}

    @pytest.mark.parametrize("density", [None, 100])
    @pytest.mark.parametrize(("pinned", "other"), ["PQ", "QP"])
    def test_planning_again_draws_no_more_to_the_pin(self, pinned, other, density):
        flights = (space(name, 1000, 1, volume_m3=50) for name in "PQ")
        problem = day(*flights, Lot("A", 1000, density=density), Pin(pinned, "A", kg=300, at_least=True))
        earlier = Plan((load(pinned, 300), load(other, 700)))
        assert set(solve(problem, start=earlier).plan.loads) == set(earlier.loads)
        assert set(reloaded(RemainingDay(problem), earlier, {}, ["A"]).loads) == set(earlier.loads)

    def test_a_pin_by_a_gateway_sends_the_freighter_there(self):
        problem = network(F, FROM_A, FROM_B, Lot("W", 1000), Pin("F", "W", kg=100, via="B", at_least=True))
        best_is(problem, [by("B", "F", 1000)], 4000 + 1000 * (0.7 + 0.4))

    @pytest.mark.parametrize(("at_least", "by_a"), [(True, 900), (False, 0)])
    def test_an_exact_pin_keeps_the_rest_off_by_the_trips_other_gateway_too(self, at_least, by_a):
        problem = network(F, VIA_A, FROM_A, FROM_B, Lot("W", 1000), Pin("F", "W", None, 100, "via A", "B", at_least))
        loads = [one for one in (by("A", "F", by_a, trip="via A"), by("B", "F", 100, trip="via A")) if one.kg]
        best_is(problem, loads, 4500 + by_a * 0.8 + 100 * 1.2, stranded=(900 - by_a,))

    def test_pins_together_must_fit_the_transfer(self):
        pins = (Pin(name, "W", kg=300, via="A", at_least=True) for name in ("cheap", "dear"))
        with pytest.raises(PinConflictError) as raised:
            solve(network(*self.FLIGHTS, replace(FROM_A, capacity_kg=599), Lot("W", 1000), *pins))
        assert [(one.rule, one.kg, one.limit_kg) for one in raised.value.violations] == [
            (Breach.OVER_TRANSFER, 600, 599)
        ]
