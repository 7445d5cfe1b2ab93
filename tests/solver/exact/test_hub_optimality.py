"""Every method against the independent oracle, on random days that use all the rules together."""

import functools
import math
import random
from collections import Counter
from dataclasses import replace

import pytest

from solver import METHODS, Flight, Load, Lot, Parameters, Plan, Problem, Route, assess, solve
from solver.replanning.by_hand import pins_for_lock
from solver.replanning.changes import moves_between
from tests.solver.hub_days import (
    random_flight,
    random_freighter,
    random_hub_day,
    random_network_day,
    random_trip,
    with_contracts,
)
from tests.solver.hub_oracle import Value, always_whole, audit, dearest_kilogram, optimum, optimum_by_enumeration

pytestmark = pytest.mark.filterwarnings("error::solver.solving.CostMismatchWarning")

QUICK = Parameters(crows=6, iterations=3)
GRAM = 1e-3
FAMILIES = {
    "no densities": {"densities": ()},
    "densities": {},
    "a few kilograms": {"unit": 3, "densities": ()},
    "a larger fleet": {"routes": 4, "freighters": 6, "flights": 8, "trips": 4, "classes": 2, "unit": 137},
    "many light lots": {"routes": 2, "flights": 10, "classes": 12, "unit": 211, "densities": (20, 23, 31, 47, 300)},
}
NETWORKS = {
    "a network": {},
    "a network by weight": {"densities": (), "rate_factors": ()},
    "a network of a few kilograms": {"unit": 4, "densities": ()},
    "a larger network": {"routes": 4, "towns": 3, "freighters": 4, "flights": 6, "classes": 3, "unit": 137},
}
CONTRACTS = {f"contracts, {family}": family for family in ("no densities", "a few kilograms", "a network")}


@functools.cache
def day_and_optimum(family, seed):
    if base := CONTRACTS.get(family):
        counts = (FAMILIES | NETWORKS)[base]
        day = (random_network_day if base in NETWORKS else random_hub_day)(seed, **counts)
        day = with_contracts(day, seed, counts.get("unit", 1000))
        return day, optimum(day)
    day = (
        random_network_day(seed, **NETWORKS[family]) if family in NETWORKS else random_hub_day(seed, **FAMILIES[family])
    )
    return day, optimum(day)


def may_be_fractional(day):
    """Whether the best loads may need rounding, because they are more than a flow through a network."""
    limited = any(road.capacity_kg is not None for road in day.transfers)
    return limited or len(day.contracts) > 1 or any(lot.density or lot.rate_factor != 1 for lot in day.lots)


def money(cost):
    return pytest.approx(cost, rel=1e-6, abs=1e-3)


def is_same(value, other):
    return value.shortfall == pytest.approx(other.shortfall, abs=GRAM) and value.cost == money(other.cost)


def is_no_worse(value, other):
    for kg, other_kg in zip(value.shortfall, other.shortfall, strict=True):
        if abs(kg - other_kg) > GRAM:
            return kg < other_kg
    return value.cost <= other.cost or value.cost == money(other.cost)


def checked(day, plan):
    """The oracle's audit of a plan that must be valid, and that `assess` must cost alike."""
    found, said = audit(day, plan), assess(day, plan)
    assert (found.faults, said.violations) == ([], ())
    assert (said.shortfall, said.left_behind) == (found.shortfall, found.left)
    assert (said.transport_cost, said.late_cost, said.held_cost, said.contract_cost) == pytest.approx(
        (found.transport, found.late, found.held, found.behind)
    )
    assert sum(said.carrier_costs.values()) == pytest.approx(found.transport - found.roads)
    return found


def unrounded(day, plan):
    """What a valid plan was worth before its loads were rounded."""
    found = checked(day, plan)
    return optimum(day, found.ways) if may_be_fractional(day) else Value(found.shortfall, found.cost)


def check_rounding(day, plan, exact):
    """Each load and each remainder moves by less than a kilogram, and a lot that went whole stays whole."""
    found = checked(day, plan)
    for kg, exact_kg in zip(found.shortfall, exact.shortfall, strict=True):
        assert abs(kg - exact_kg) < len(day.lots)
        assert kg == 0 or exact_kg > GRAM
    assert abs(found.cost - exact.cost) <= (len(plan.loads) + len(day.lots)) * dearest_kilogram(day) + 1e-3
    assert not found.left.keys() & always_whole(day, found.ways)


def check_claims(day, result, best):
    value = unrounded(day, result.plan)
    assert is_no_worse(best, value)
    least_left = value.shortfall == pytest.approx(best.shortfall, abs=GRAM)
    assert least_left or not result.shortfall_proven
    assert is_same(value, best) or result.status != "optimal"
    for bound in (result.lower_bound, *(point.bound for point in result.history)):
        assert bound is None or bound <= best.cost or bound == money(best.cost)
    return value


def check_proof(family, seed, method):
    day, best = day_and_optimum(family, seed)
    result = solve(day, method, seed=seed, parameters=QUICK)
    assert (result.status, result.shortfall_proven) == ("optimal", True)
    check_claims(day, result, best)
    assert result.lower_bound == money(min(best.cost, result.total_cost))
    if may_be_fractional(day):
        check_rounding(day, result.plan, best)


def check_method(family, seed, method):
    day, best = day_and_optimum(family, seed)
    previews = []
    result = solve(day, method, seed=seed, parameters=QUICK, on_plan=previews.append)
    check_claims(day, result, best)
    for plan in previews:
        checked(day, plan)


def check_more_choice(family, seed):
    day, _ = day_and_optimum(family, seed)
    draw, unit = random.Random(f"more {seed}"), (FAMILIES | NETWORKS)[family].get("unit", 1000)
    before = unrounded(day, solve(day, "exact").plan)
    airports = [route for route in day.routes if route.has_airport]
    flight = replace(random_flight(draw, "new", airports, unit), prepaid_kg=0)
    for wider in (
        replace(day, freighters=(random_freighter(draw, "new", unit), *day.freighters)),
        replace(day, flights=(flight, *day.flights)),
        replace(day, trips=(random_trip(draw, "new", airports, unit), *day.trips)),
    ):
        assert is_no_worse(unrounded(wider, solve(wider, "exact").plan), before)


def check_replanning(family, seed):
    day, _ = day_and_optimum(family, seed)
    first = solve(day, "exact")
    for method in ("exact", "auto", "icsa-plus"):
        again = solve(day, method, seed=seed + 1, parameters=QUICK, start=first.plan)
        assert moves_between(first.plan, again.plan) == (), method
        assert set(again.plan.loads) == set(first.plan.loads), method
        assert checked(day, again.plan).ways == checked(day, first.plan).ways, method


def check_locking(family, seed):
    day, _ = day_and_optimum(family, seed)
    first = solve(day, "exact").plan
    minute = max(random.Random(seed).choice((400, 601, 721, 1400)), day.locked_at or 0)
    locked = replace(day, pins=(*day.pins, *pins_for_lock(day, first, minute)), locked_at=minute)
    before = checked(locked, first)
    result = solve(locked, "exact", start=first)
    assert result.status == "optimal"
    check_claims(locked, result, optimum(locked))
    if not may_be_fractional(day):
        assert is_same(checked(locked, result.plan), before)


def check_stop(family, seed, method):
    day, best = day_and_optimum(family, seed)
    looks = iter(range(random.Random(seed).choice((0, 1, 3, 10, 30))))
    result = solve(day, method, parameters=QUICK, stop=lambda: next(looks, None) is None)
    check_claims(day, result, best)


def check_spoiled_plans(family, seed):
    """Returns how many of the edited plans were valid, and how many not."""
    day, _ = day_and_optimum(family, seed)
    draw, plan, verdicts = random.Random(seed), solve(day, "exact").plan, Counter()
    carriers = [one.name for one in (*day.freighters, *day.flights)]
    for _ in range(20 if day.lots and carriers else 0):
        lot, carrier = draw.choice(day.lots), draw.choice(carriers)
        trips = [load.trip for load in plan.loads if load.carrier == carrier] or [None, *(t.name for t in day.trips)]
        added = Load(carrier, lot.route, lot.mail_class, draw.choice((1, 7, lot.kg)) or 1, draw.choice(trips))
        others = [load for load in plan.loads if load.lot_key != lot.key or draw.random() < 0.3]
        edited = Plan((*others, added))
        valid = not audit(day, edited).faults
        assert valid == (not assess(day, edited).violations), edited
        if valid:
            checked(day, edited)
        verdicts[valid] += 1
    return verdicts


def check_spoiled_network_plans(family, seed):
    """Returns how many of the edited plans were valid, and how many broke each rule."""
    day, _ = day_and_optimum(family, seed)
    draw, plan, verdicts = random.Random(seed), solve(day, "exact").plan, Counter()
    carriers, places = [*day.freighters, *day.flights], [route.name for route in day.routes]
    for _ in range(30 if day.lots and carriers else 0):
        lot, carrier = draw.choice(day.lots), draw.choice(carriers)
        aboard = [load for load in plan.loads if load.carrier == carrier.name]
        landings = [load.via or load.route for load in aboard] or [getattr(carrier, "route", lot.route)]
        landing = draw.choice(landings * 20 + places)
        kg = draw.choice((1, 7, lot.kg // 2, lot.kg)) or 1
        via, trip = None if landing == lot.route else landing, aboard[0].trip if aboard else None
        added = Load(carrier.name, lot.route, lot.mail_class, kg, trip, via)
        kept = draw.choice((0, 0.5, 1))
        others = [one for one in plan.loads if one.lot_key != lot.key or draw.random() < kept]
        edited = Plan((*(one for one in others if one.slot != added.slot), added))
        broken = {violation.rule for violation in assess(day, edited).violations}
        assert bool(audit(day, edited).faults) == bool(broken), edited
        if not broken:
            checked(day, edited)
        if len(broken) <= 1:
            verdicts.update(broken or ["valid"])
    return verdicts


@pytest.mark.parametrize("seed", range(12))
def test_the_oracle_agrees_with_trying_every_way(seed):
    day = random_hub_day(seed, freighters=2)
    assert is_same(optimum(day), optimum_by_enumeration(day))


def each(field, **cleared):
    return lambda day: replace(day, **{field: tuple(replace(one, **cleared) for one in getattr(day, field))})


def test_the_random_days_make_the_rules_matter():
    def direct_only(day):
        return replace(day, trips=tuple(trip for trip in day.trips if any(pin.trip == trip.name for pin in day.pins)))

    without = {
        "trips": direct_only,
        "terms": lambda day: replace(day, freighter_terms=()),
        "volume weight": lambda day: replace(day, volume_weight=None),
        "lock": lambda day: replace(day, locked_at=None),
        "pins": lambda day: replace(day, pins=()),
        "cost per km": each("freighters", cost_per_km=0),
        "freighter volumes": each("freighters", volume_m3=None),
        "flight volumes": each("flights", volume_m3=None),
        "prepaid": each("flights", prepaid_kg=0),
        "late costs": each("lots", late_cost=0),
        "hold costs": each("lots", hold_cost=None),
        "not on": each("lots", not_on=None),
    }
    for rule, drop in without.items():
        days = (day_and_optimum("densities", seed) for seed in range(40))
        assert any(not is_same(optimum(drop(day)), best) for day, best in days), rule


def test_the_random_networks_make_their_rules_matter():
    without = {
        "transfer rates": each("transfers", rate_per_kg=0),
        "transfer times": each("transfers", minutes=0),
        "transfer capacities": each("transfers", capacity_kg=None),
        "towns": each("routes", has_airport=True),
        "fixed costs": each("flights", fixed_cost=0),
        "vehicle counts": each("flights", vehicles=9),
        "rate factors": each("lots", rate_factor=1),
        "at least": each("pins", at_least=False),
        "exactly": each("pins", at_least=True),
        "pins by a gateway": lambda day: replace(day, pins=tuple(pin for pin in day.pins if not pin.via)),
    }
    for rule, drop in without.items():
        days = (day_and_optimum("a network", seed) for seed in range(60))
        assert any(not is_same(optimum(drop(day)), best) for day, best in days), rule


def test_assess_and_the_oracle_judge_edited_network_plans_alike():
    """Each of these is at some time a plan's only fault, so neither judge can overlook it."""
    verdicts = sum((check_spoiled_network_plans("a network", seed) for seed in range(40)), Counter())
    assert verdicts["valid"] > 50
    assert verdicts.keys() >= {
        "no_airport",
        "unknown_transfer",
        "over_transfer",
        "pin_broken",
        "arrives_late",
        "over_capacity",
        "over_volume",
    }


def test_assess_and_the_oracle_judge_edited_plans_alike():
    verdicts = sum((check_spoiled_plans("densities", seed) for seed in range(40)), Counter())
    assert min(verdicts[True], verdicts[False]) > 50


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("family", [*FAMILIES, *NETWORKS])
def test_the_proofs_reach_the_oracles_optimum(family, seed):
    check_proof(family, seed, "exact")
    if seed < 6:
        check_proof(family, seed, "auto")


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("method", METHODS)
def test_every_method_is_valid_and_claims_no_more_than_is_true(method, seed):
    family = list(FAMILIES)[seed % len(FAMILIES)]
    check_method(family, seed, method)
    check_stop(family, seed, method)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("method", METHODS)
def test_every_method_is_valid_on_a_network(method, seed):
    family = list(NETWORKS)[seed % len(NETWORKS)]
    check_method(family, seed, method)
    check_stop(family, seed, method)


@pytest.mark.parametrize("seed", range(12))
def test_mail_too_light_to_round_up_never_overfills_a_hold(seed):
    day = random_hub_day(seed, routes=2, flights=10, classes=8, unit=211, densities=(2, 3, 7, 13))
    result = solve(day, "exact")
    assert result.status == "optimal"
    check_claims(day, result, optimum(day))


@pytest.mark.parametrize("seed", range(25))
def test_many_light_lots_that_exactly_fill_the_holds_go_whole(seed):
    """Below 20 kg/m³ one kilogram is more than a hold may be overfilled by, and this cannot be promised."""
    draw = random.Random(seed)
    lots = [Lot("A", draw.randint(1, 200), f"C{n}", density=draw.choice((20, 23, 31, 300))) for n in range(1 + seed)]
    holds = draw.randint(2, 12)
    kg, m3 = math.ceil(sum(lot.kg for lot in lots) / holds), sum(lot.kg / lot.density for lot in lots) / holds
    flights = (Flight(f"P{n}", "A", kg, draw.choice((1, 2, 3)), volume_m3=m3) for n in range(holds))
    day = Problem((Route("A", 1000),), (), tuple(flights), tuple(lots), volume_weight=draw.choice((None, 167)))
    result = solve(day, "exact")
    assert (result.status, checked(day, result.plan).left) == ("optimal", {})


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("family", ["no densities", "densities", "a network"])
class TestChangesToADay:
    def test_another_freighter_flight_or_trip_never_makes_the_best_plan_worse(self, family, seed):
        check_more_choice(family, seed)

    def test_replanning_an_unchanged_day_moves_nothing(self, family, seed):
        check_replanning(family, seed)

    def test_a_locked_plan_stays_valid_and_is_proven_again(self, family, seed):
        check_locking(family, seed)


@pytest.mark.parametrize("family", CONTRACTS)
def test_days_with_contracts_are_proven_and_every_method_is_true_on_them(family):
    for seed in range(12):
        check_proof(family, seed, "exact")
        check_method(family, seed, METHODS[seed % len(METHODS)])
