"""Each rule of a real hub, on a day small enough to work by hand. Every method and the oracle must agree with it."""

from dataclasses import replace

import pytest

from acsp_gui.workbook import read_workbook
from solver import (
    METHODS,
    Flight,
    Freighter,
    FreighterTerms,
    Load,
    Lot,
    Parameters,
    Pin,
    PinConflictError,
    Plan,
    Problem,
    Route,
    Trip,
    assess,
    solve,
)
from solver.model.plan import Breach
from tests.files.books import write_xlsx
from tests.solver.hub_oracle import audit, optimum

pytestmark = pytest.mark.filterwarnings("error::solver.solving.CostMismatchWarning")

QUICK = Parameters(crows=6, iterations=3)
ROUTES = Route("A", 1000, 90), Route("B", 1400, 120)
VIA_A = Trip("via A", "A", "B", leg_km=600, leg_minutes=60, ground_minutes=45, stop_cost=500)
# A kilogram costs 0.5 to A, 0.7 to B, and 0.8 to B by way of A.
F = Freighter("F", 10_000, 4000, 0.5, "757", departs=120)
BOTH_ENDS = Lot("A", 3000), Lot("B", 5000)


def day(*things, **settings):
    def all_of(kind):
        return tuple(thing for thing in things if isinstance(thing, kind))

    return Problem(
        all_of(Route) or ROUTES,
        *map(all_of, (Freighter, Flight, Lot, Pin)),
        trips=all_of(Trip),
        freighter_terms=all_of(FreighterTerms),
        **settings,
    )


def space(name, kg, rate, route="A", **others):
    return Flight(name, route, kg, rate_per_kg=rate, **others)


def load(carrier, kg, mail_class=None, route="A", trip=None):
    return Load(carrier, route, mail_class, kg, trip)


def on_trip(to_a, to_b):
    return [load("F", kg, route=route, trip="via A") for route, kg in (("A", to_a), ("B", to_b)) if kg]


def best_is(problem, loads, transport, *, late=0, held=0, stranded=(0,)):
    """These loads cost this much, and are the one best plan. Returns their assessment."""
    plan, costs = Plan(tuple(loads)), pytest.approx((transport, late, held))
    said, found = assess(problem, plan), audit(problem, plan)
    assert (said.violations, said.shortfall, found.faults, found.shortfall) == ((), stranded, [], stranded)
    assert (said.transport_cost, said.late_cost, said.held_cost) == costs
    assert (found.transport, found.late, found.held) == costs
    assert said.total_cost == pytest.approx(transport + late + held)
    assert optimum(problem).cost == pytest.approx(said.total_cost, abs=0.01)
    for method in METHODS:
        result = solve(problem, method, parameters=QUICK)
        assert not audit(problem, result.plan).faults, method
        if method in ("auto", "exact", "icsa-plus"):
            assert set(result.plan.loads) == set(loads), method
        if method in ("auto", "exact"):
            assert (result.status, result.lower_bound) == ("optimal", pytest.approx(said.total_cost)), method
    return said


def breaches(problem, *loads):
    found = {violation.rule for violation in assess(problem, Plan(loads)).violations}
    assert bool(audit(problem, Plan(loads)).faults) == bool(found)
    return found


class TestLateCost:
    FLIGHTS = space("early", 600, 3, departs=300, arrives=600), space("slow", 2000, 1, departs=400, arrives=601)

    def test_mail_goes_late_where_that_is_cheaper(self):
        problem = day(*self.FLIGHTS, Lot("A", 1000, deadline=600, late_cost=1.5))  # 1 + 1.5 < 3
        said = best_is(problem, [load("slow", 1000)], 1000 * 1, late=1000 * 1.5)
        assert (said.late, said.carried_kg, said.left_behind) == ({("slow", ("A", None)): 1000}, 1000, {})

    def test_only_the_overflow_goes_late_where_that_is_dearer(self):
        problem = day(*self.FLIGHTS, Lot("A", 1000, deadline=600, late_cost=4))  # 1 + 4 > 3
        best_is(problem, [load("early", 600), load("slow", 400)], 600 * 3 + 400 * 1, late=400 * 4)

    def test_a_late_cost_of_zero_is_not_a_blank(self):
        best_is(day(*self.FLIGHTS, Lot("A", 1000, deadline=600, late_cost=0)), [load("slow", 1000)], 1000 * 1)
        blank = day(*self.FLIGHTS, Lot("A", 1000, deadline=600))
        best_is(blank, [load("early", 600)], 600 * 3, stranded=(400,))
        assert breaches(blank, load("slow", 1)) == {Breach.ARRIVES_LATE}

    def test_it_must_still_be_ready_by_the_cut_off(self):
        problem = day(*self.FLIGHTS, Lot("A", 1000, ready=341, deadline=600, late_cost=1), flight_cutoff=60)
        best_is(problem, [], 0, stranded=(1000,))
        assert breaches(problem, load("slow", 1)) == {Breach.NOT_READY}


class TestHoldCost:
    def test_mail_is_held_rather_than_sent_at_a_higher_price(self):
        problem = day(space("cheap", 700, 1), space("dear", 700, 3), Lot("A", 1000, hold_cost=2))
        said = best_is(problem, [load("cheap", 700)], 700 * 1, held=300 * 2)
        assert said.held == said.left_behind == {("A", None): 300}

    def test_a_freighter_flies_only_for_enough_mail(self):
        # It saves 2.5 - 0.5 a kilogram, so its 4,000 is earned at 2,000 kg.
        best_is(day(F, Lot("A", 1999, hold_cost=2.5)), [], 0, held=1999 * 2.5)
        best_is(day(F, Lot("A", 2001, hold_cost=2.5)), [load("F", 2001)], 4000 + 2001 * 0.5)

    def test_a_hold_cost_of_zero_is_not_a_blank(self):
        best_is(day(F, Lot("A", 10, hold_cost=0)), [], 0)
        best_is(day(F, Lot("A", 10)), [load("F", 10)], 4000 + 10 * 0.5)


class TestOrderOfGoals:
    def test_mail_that_must_go_comes_before_any_hold_cost_or_its_priority(self):
        lots = Lot("A", 800, "dear", priority=1, hold_cost=1000), Lot("A", 600, "first", priority=2), Lot("A", 600)
        loads = [load("P", 600, "first"), load("P", 400)]
        best_is(day(space("P", 1000, 2), *lots), loads, 1000 * 2, held=800 * 1000, stranded=(0, 0, 200))

    def test_transport_late_and_hold_costs_are_weighed_together(self):
        # A kilogram on "early" saves express 1 + 5 - 2 = 4, and parcels 3 - 2 = 1. Parcels would pay 1 + 2.5 on "slow".
        problem = day(
            space("early", 500, 2, arrives=500),
            space("slow", 5000, 1, arrives=900),
            Lot("A", 800, "express", deadline=600, late_cost=5, hold_cost=20),
            Lot("A", 400, "parcels", deadline=600, late_cost=2.5, hold_cost=3),
        )
        loads = [load("early", 500, "express"), load("slow", 300, "express")]
        best_is(problem, loads, 500 * 2 + 300 * 1, late=300 * 5, held=400 * 3)


class TestNotOn:
    CARRIERS = replace(F, fixed_cost=100), space("P", 5000, 0.1), space("T", 300, 2, mode="truck")

    def test_passenger_aircraft_leaves_freighters(self):
        problem = day(*self.CARRIERS, Lot("A", 1000, not_on="passenger aircraft"))
        best_is(problem, [load("F", 1000)], 100 + 1000 * 0.5)
        assert breaches(problem, load("P", 1)) == {Breach.BARRED}

    def test_aircraft_leaves_road_and_rail(self):
        problem = day(*self.CARRIERS, space("R", 200, 3, mode="rail"), Lot("A", 1000, not_on="aircraft"))
        best_is(problem, [load("T", 300), load("R", 200)], 300 * 2 + 200 * 3, stranded=(500,))
        assert breaches(problem, load("P", 1)) == breaches(problem, load("F", 1)) == {Breach.BARRED}


class TestTrips:
    def test_one_freighter_serves_both_ends(self):
        said = best_is(day(F, VIA_A, *BOTH_ENDS), on_trip(3000, 5000), 4000 + 500 + 3000 * 0.5 + 5000 * 0.8)
        assert (said.freighter_routes, said.freighter_trips) == ({"F": "B"}, {"F": "via A"})

    def test_both_ends_share_its_capacity(self):
        problem = day(F, VIA_A, Lot("A", 6000), Lot("B", 5000))
        best_is(problem, on_trip(6000, 4000), 4000 + 500 + 6000 * 0.5 + 4000 * 0.8, stranded=(1000,))
        assert breaches(problem, *on_trip(6000, 4001)) == {Breach.OVER_CAPACITY}

    def test_only_listed_trips_are_flown(self):
        problem = day(F, *BOTH_ENDS)
        best_is(problem, [load("F", 5000, route="B")], 4000 + 5000 * 0.7, stranded=(3000,))
        assert breaches(problem, load("F", 1), load("F", 1, route="B")) == {Breach.SEVERAL_ROUTES}
        assert Breach.UNKNOWN_TRIP in {one.rule for one in assess(problem, Plan(tuple(on_trip(1, 1)))).violations}

    def test_several_freighters_may_fly_one_trip(self):
        # Neither reaches B but by way of A, and B has too much for one.
        fleet = replace(F, range_km=1000), replace(F, name="G", range_km=1000)
        result = solve(day(*fleet, VIA_A, Lot("A", 3000), Lot("B", 15_000)), "exact")
        assert result.assessment.freighter_trips == {"F": "via A", "G": "via A"}
        assert result.total_cost == pytest.approx(2 * (4000 + 500) + 3000 * 0.5 + 15_000 * 0.8)

    def test_the_search_chooses_trips_where_they_halve_the_launches(self):
        pairs = range(4)
        problem = day(
            *(Route(f"{end}{n}", 1000) for n in pairs for end in "SE"),
            *(replace(F, name=f"F{n}") for n in range(8)),
            *(Trip(f"T{n}", f"S{n}", f"E{n}", 200, stop_cost=500) for n in pairs),
            *(Lot(f"{end}{n}", 4000) for n in pairs for end in "SE"),
        )
        result = solve(problem, "icsa-plus", parameters=QUICK)
        assert sorted(result.assessment.freighter_trips.values()) == ["T0", "T1", "T2", "T3"]
        assert result.total_cost == pytest.approx(4 * (4000 + 500 + 4000 * 0.5 + 4000 * 0.6))


class TestLegs:
    def test_range_is_for_each_leg(self):
        problem = day(replace(F, range_km=1000), VIA_A, Lot("B", 5000))
        best_is(problem, on_trip(0, 5000), 4000 + 500 + 5000 * 0.8)
        assert breaches(problem, load("F", 1, route="B")) == {Breach.OUT_OF_RANGE}

    @pytest.mark.parametrize(("range_km", "leg_km"), [(999, 600), (1000, 1001)])
    def test_either_leg_can_be_too_long(self, range_km, leg_km):
        problem = day(replace(F, range_km=range_km), replace(VIA_A, leg_km=leg_km), Lot("B", 5000))
        best_is(problem, [], 0, stranded=(5000,))
        assert breaches(problem, *on_trip(0, 1)) == {Breach.OUT_OF_RANGE}

    @pytest.mark.parametrize(
        ("flight_minutes", "leg_minutes", "deadlines", "late_kg"),
        [
            (90, 60, (120 + 90, 120 + 90 + 45 + 60), 0),
            (90, 60, (209, 315), 3000),
            (90, 60, (210, 314), 5000),
            (90, None, (0, 0), 3000),
            (None, 60, (0, 0), 0),
        ],
    )
    def test_each_end_has_its_own_arrival(self, flight_minutes, leg_minutes, deadlines, late_kg):
        lots = (replace(lot, deadline=at, late_cost=2) for lot, at in zip(BOTH_ENDS, deadlines, strict=True))
        problem = day(Route("A", 1000, flight_minutes), ROUTES[1], F, replace(VIA_A, leg_minutes=leg_minutes), *lots)
        best_is(problem, on_trip(3000, 5000), 4000 + 500 + 3000 * 0.5 + 5000 * 0.8, late=late_kg * 2)

    def test_ground_time_and_stop_cost_may_be_missing(self):
        problem = day(F, Trip("via A", "A", "B", 600, 60), Lot("A", 3000), Lot("B", 5000, deadline=120 + 90 + 60))
        best_is(problem, on_trip(3000, 5000), 4000 + 3000 * 0.5 + 5000 * 0.8)


class TestCostPerKilometre:
    def test_a_trip_pays_for_both_legs_and_each_tonne_for_its_own(self):
        problem = day(replace(F, cost_per_km=3), VIA_A, *BOTH_ENDS)
        said = best_is(problem, on_trip(3000, 5000), 4000 + 500 + 3 * 1600 + 0.5 * (3 * 1000 + 5 * 1600))
        assert said.freighter_variable_cost == pytest.approx(0.5 * (3 * 1000 + 5 * 1600))

    def test_it_decides_which_freighter_goes_far(self):
        # The other way round would cost 3 * 400 more.
        problem = day(replace(F, cost_per_km=3), replace(F, name="G"), *BOTH_ENDS)
        best_is(problem, [load("F", 3000), load("G", 5000, route="B")], 2 * 4000 + 3 * 1000 + 3000 * 0.5 + 5000 * 0.7)


class TestFreighterTerms:
    def test_no_landing_forbids_a_stop_too(self):
        problem = day(F, VIA_A, *BOTH_ENDS, FreighterTerms("757", "A", available=False))
        best_is(problem, [load("F", 5000, route="B")], 4000 + 5000 * 0.7, stranded=(3000,))
        assert breaches(problem, load("F", 1)) == breaches(problem, *on_trip(0, 1)) == {Breach.NO_LANDING}

    def test_capacity_at_the_stop_counts_all_that_is_aboard(self):
        problem = day(F, VIA_A, *BOTH_ENDS, FreighterTerms("757", "A", capacity_kg=7000))
        best_is(problem, on_trip(3000, 4000), 4000 + 500 + 3000 * 0.5 + 4000 * 0.8, stranded=(1000,))
        assert breaches(problem, *on_trip(3000, 4001)) == {Breach.OVER_LANDING_WEIGHT}

    def test_capacity_at_the_end_counts_what_is_still_aboard(self):
        problem = day(F, VIA_A, *BOTH_ENDS, FreighterTerms("757", "B", capacity_kg=2000))
        best_is(problem, on_trip(3000, 2000), 4000 + 500 + 3000 * 0.5 + 2000 * 0.8, stranded=(3000,))
        assert breaches(problem, *on_trip(0, 2001)) == {Breach.OVER_LANDING_WEIGHT}

    def test_capacity_is_never_raised(self):
        problem = day(F, Lot("A", 12_000), FreighterTerms("F", "A", capacity_kg=20_000))
        best_is(problem, [load("F", 10_000)], 4000 + 10_000 * 0.5, stranded=(2000,))
        assert breaches(problem, load("F", 10_001)) == {Breach.OVER_CAPACITY}

    def test_the_fixed_cost_is_that_of_where_it_ends(self):
        terms = FreighterTerms("757", "A", fixed_cost=1), FreighterTerms("757", "B", fixed_cost=6000)
        best_is(day(F, VIA_A, *BOTH_ENDS, *terms), on_trip(3000, 5000), 6000 + 500 + 3000 * 0.5 + 5000 * 0.8)

    def test_a_cheap_end_is_worth_an_empty_leg(self):
        problem = day(F, VIA_A, Lot("A", 3000), FreighterTerms("757", "B", fixed_cost=0))
        best_is(problem, on_trip(3000, 0), 0 + 500 + 3000 * 0.5)

    @pytest.mark.parametrize("order", [1, -1])
    def test_its_own_row_overrides_its_types_cell_by_cell(self, order):
        terms = FreighterTerms("757", "A", False, 2000, 9000), FreighterTerms("F", "A", True, None, 1000)
        problem = day(F, replace(F, name="G"), Lot("A", 3000), *terms[::order])
        best_is(problem, [load("F", 2000)], 1000 + 2000 * 0.5, stranded=(1000,))


class TestPinsWithTrips:
    def test_a_pin_names_where_the_mail_goes(self):
        problem = day(F, VIA_A, *BOTH_ENDS, Pin("F", "A", kg=1000, trip="via A"), space("P", 5000, 9))
        best_is(problem, [*on_trip(1000, 5000), load("P", 2000)], 4000 + 500 + 1000 * 0.5 + 5000 * 0.8 + 2000 * 9)

    def test_a_pin_with_no_trip_is_a_direct_flight(self):
        problem = day(F, VIA_A, *BOTH_ENDS, Pin("F", "B"))
        best_is(problem, [load("F", 5000, route="B")], 4000 + 5000 * 0.7, stranded=(3000,))
        assert breaches(problem, *on_trip(0, 1)) == {Breach.SEVERAL_ROUTES}

    def test_a_pinned_trip_is_paid_for_even_if_empty(self):
        problem = day(replace(F, cost_per_km=3), VIA_A, Lot("A", 10, hold_cost=0), Pin("F", "B", trip="via A"))
        best_is(problem, [load("F", 0, route="B", trip="via A")], 4000 + 500 + 3 * 1600)

    def test_pins_to_a_trip_and_a_direct_flight_conflict(self):
        with pytest.raises(PinConflictError):
            solve(day(F, VIA_A, *BOTH_ENDS, Pin("F", "A", trip="via A"), Pin("F", "B")))

    def test_a_trip_takes_no_mail_for_elsewhere_and_no_flight_flies_one(self):
        problem = day(*ROUTES, Route("C", 300), F, VIA_A, space("P", 100, 1), Lot("A", 10), Lot("C", 10))
        assert breaches(problem, load("F", 10, route="C", trip="via A")) == {Breach.NOT_ON_TRIP}
        assert breaches(problem, load("P", 10, trip="via A")) == {Breach.NOT_ON_TRIP}


class TestVolume:
    def test_weight_and_volume_both_bind(self):
        # light + dense = 3,000 kg and light / 100 + dense / 400 = 15 m³. A cubic metre saves 400 or 800.
        lots = Lot("A", 5000, "light", hold_cost=5, density=100), Lot("A", 5000, "dense", hold_cost=3, density=400)
        problem = day(space("P", 3000, 1, volume_m3=15), *lots)
        best_is(problem, [load("P", 1000, "light"), load("P", 2000, "dense")], 3000 * 1, held=4000 * 5 + 3000 * 3)

    def test_both_ends_of_a_trip_share_the_hold(self):
        problem = day(replace(F, volume_m3=60), VIA_A, *(replace(lot, density=100) for lot in BOTH_ENDS))
        best_is(problem, on_trip(3000, 3000), 4000 + 500 + 3000 * 0.5 + 3000 * 0.8, stranded=(2000,))
        assert breaches(problem, *on_trip(3000, 3100)) == {Breach.OVER_VOLUME}

    def test_a_lot_with_no_density_takes_no_room(self):
        problem = day(space("P", 3000, 1, volume_m3=0), Lot("A", 500), Lot("A", 200, "parcels", density=100))
        best_is(problem, [load("P", 500)], 500 * 1, stranded=(200,))


class TestChargeableWeight:
    LIGHT, DENSE = Lot("A", 1000, "light", density=100), Lot("A", 1000, "dense", density=500)

    def test_each_load_is_billed_by_itself_and_capacity_is_true_weight(self):
        # 10 m³ bill as 1,670 kg. The dense lot's spare weight does not offset that.
        problem = day(space("P", 2000, 2), self.LIGHT, self.DENSE, volume_weight=167)
        best_is(problem, [load("P", 1000, "light"), load("P", 1000, "dense")], (1670 + 1000) * 2)

    @pytest.mark.parametrize("mode", ["truck", "rail"])
    def test_road_and_rail_bill_true_weight(self, mode):
        problem = day(space("P", 2000, 2), space("T", 2000, 3, mode=mode), self.LIGHT, self.DENSE, volume_weight=167)
        best_is(problem, [load("T", 1000, "light"), load("P", 1000, "dense")], 1000 * 3 + 1000 * 2)  # 3 < 2 * 1.67

    def test_a_freighter_bills_true_weight(self):
        best_is(day(F, self.LIGHT, volume_weight=167), [load("F", 1000, "light")], 4000 + 1000 * 0.5)

    def test_a_price_by_the_tonne_kilometre_is_on_billed_weight_too(self):
        problem = day(Flight("P", "A", 2000, 1.5), self.LIGHT, volume_weight=167)
        best_is(problem, [load("P", 1000, "light")], 1.670 * 1000 * 1.5)

    def test_prepaid_tonnes_are_billed_tonnes(self):
        # 600 kg bill as the 1,002 that are paid for anyway.
        flights = space("P", 2000, 2, prepaid_kg=1002), space("T", 2000, 3, mode="truck")
        problem = day(*flights, self.LIGHT, volume_weight=167)
        best_is(problem, [load("P", 600, "light"), load("T", 400, "light")], 1002 * 2 + 400 * 3)


def test_a_flight_with_no_price_takes_the_most_specific_rate_of_its_route(tmp_path):
    sheets = {
        "Routes": [("Route", "Distance (km)"), ("A", 1000), ("B", 1400)],
        "Freighters": [
            ("Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)"),
            ("F", 10, 40_000, 1.5),
        ],
        "Flights": [
            ("Flight", "Route", "Capacity (t)", "Rate (CNY/kg)"),
            ("CZ101", "A", 1, None),
            ("CZ102", "A", 2, None),
            ("MU201", "A", 3, None),
            ("CZ103", "A", 4, 5),
        ],
        "Rates": [
            ("Route", "Flight", "Rate (CNY/kg)"),
            ("A", "CZ", 3),
            ("A", "CZ101", 2),
            ("A", "CZ103", 1),
            ("A", None, 4),
            ("B", "MU", 1),
        ],
        "Demand": [("Route", "Weight (t)"), ("A", 6.5)],
    }
    (problem,) = read_workbook(write_xlsx(tmp_path / "rates.xlsx", sheets)).problems.values()
    loads = [load("CZ101", 1000), load("CZ102", 2000), load("MU201", 3000), load("CZ103", 500)]
    best_is(problem, loads, 1000 * 2 + 2000 * 3 + 3000 * 4 + 500 * 5)


class TestRounding:
    def test_a_hold_may_be_overfilled_by_a_twentieth_of_a_cubic_metre(self):
        problem = day(space("P", 2000, 1, volume_m3=10), Lot("A", 2000, density=100))
        assert breaches(problem, load("P", 1005)) == set()
        assert breaches(problem, load("P", 1006)) == {Breach.OVER_VOLUME}
        best_is(problem, [load("P", 1000)], 1000 * 1, stranded=(1000,))

    def test_a_lot_that_fits_only_in_fractions_still_goes_whole(self):
        # Each hold takes 333⅓ kg, so one of them gets 334.
        problem = day(*(space(f"P{n}", 500, 1 + n, volume_m3=10 / 3) for n in range(3)), Lot("A", 1000, density=100))
        result = solve(problem, "exact")
        assert (result.status, result.assessment.left_behind) == ("optimal", {})
        assert sorted(one.kg for one in result.plan.loads) == [333, 333, 334]
        assert result.lower_bound == pytest.approx(min(1000 / 3 * (1 + 2 + 3), result.total_cost))

    def test_two_halves_are_not_both_rounded_up_past_the_capacity(self):
        # light + dense = 1,000 kg and light / 100 + dense / 200 = 7.5075 m³, so 501.5 and 498.5 kg.
        lots = Lot("A", 900, "light", hold_cost=4, density=100), Lot("A", 900, "dense", hold_cost=3, density=200)
        result = solve(day(space("P", 1000, 1, volume_m3=7.5075), *lots), "exact")
        assert result.status == "optimal"
        assert {one.mail_class: one.kg for one in result.plan.loads}["light"] in (501, 502)
        assert result.assessment.carried_kg in (999, 1000)
        assert result.total_cost == pytest.approx(1000 * 1 + 398.5 * 4 + 401.5 * 3, abs=0.5 * (3 + 2))

    def test_rounding_past_the_prepaid_weight_keeps_the_proof(self):
        # The prepaid 1,000 kg are billed for 1,000 * 110 / 167 = 658.68 kg.
        flights = space("P", 5000, 5, prepaid_kg=1000), space("T", 5000, 0.1, mode="truck")
        result = solve(day(*flights, Lot("A", 2000, density=110), volume_weight=167), "exact")
        assert (result.status, result.assessment.left_behind) == ("optimal", {})
        assert result.assessment.carrier_kg["P"] in (658, 659)
        assert result.lower_bound == pytest.approx(1000 * 5 + (2000 - 1000 * 110 / 167) * 0.1)

    def test_a_fractional_shortfall_keeps_the_proof(self):
        # The urgent lot leaves 7.0263 - 844 / 300 m³ for 84.259… kg of foam. A gram less would admit 15 g of books.
        lots = Lot("A", 844, "urgent", priority=1, density=300), Lot("A", 211, "foam", density=20)
        books = Lot("A", 93, "books", hold_cost=12, density=300)
        result = solve(day(replace(F, fixed_cost=600, volume_m3=7.0263), *lots, books), "exact")
        assert result.status == "optimal"
        assert result.assessment.shortfall in ((0, 211 - 84), (0, 211 - 85))
        assert result.total_cost == pytest.approx(600 + (844 + 84.259) * 0.5 + 93 * 12, abs=0.5)
