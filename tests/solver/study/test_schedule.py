"""The best schedule, against every schedule tried in turn with the independent oracle."""

import itertools
import pickle
import random
from collections import Counter
from dataclasses import replace

import pytest

from benchmarks.schedule import generate_week
from solver import Flight, Freighter, Lot, Pin, Problem, Route, solve
from solver.exact import proof
from solver.loading.general import general_loader
from solver.loading.general.general_loader import GeneralLoader, JoinedModel
from solver.loading.general.shared_days import SharedDays
from solver.loading.linear_program import relax
from solver.search.day_relaxations import relax_days_together, relax_each_day
from solver.search.incumbent import Incumbent
from solver.search.monitor import Monitor
from solver.study.schedule import best_schedule
from tests.solver.hub_days import random_network_day, with_contracts
from tests.solver.hub_oracle import Way, audit, dearest_kilogram, optimum, ways_open_to


def random_week(seed):
    """Days that differ in their mail, priorities, fleet, flights, trips and transfers."""
    draw = random.Random(f"week {seed}")
    first = random_network_day(seed, routes=2, freighters=2, flights=3, trips=2, towns=1)

    def some(things):
        return tuple(one for one in things if draw.random() < 0.8)

    def changed(one):
        changes = {"operates": False}, {"capacity_kg": 2000}, {"departs": 700}, {"range_km": 600}, *[{}] * 6
        return replace(one, **draw.choice(changes))

    def another():
        lots = (replace(lot, kg=draw.randint(0, 5000), priority=draw.choice((lot.priority, 3))) for lot in first.lots)
        fleet, trips, transfers = tuple(map(changed, first.freighters)), some(first.trips), some(first.transfers)
        return replace(
            first, freighters=fleet, flights=some(first.flights), lots=some(lots), trips=trips, transfers=transfers
        )

    return [with_contracts(first, seed), *(another() for _ in range(draw.randint(0, 2)))]


def by_enumeration(days):
    days = [replace(day, pins=(), locked_at=None, contracts=()) for day in days]
    names, values, known = [one.name for one in days[0].freighters], [], {}
    levels = Problem((), lots=tuple(lot for day in days for lot in day.lots)).priorities
    every = [None, *(Way(one.name) for one in days[0].routes), *(Way(one.route, one.name) for one in days[0].trips)]
    for choice in itertools.product(every, repeat=len(names)):
        flown = [{one: way for one, way in zip(day.freighters, choice, strict=True) if one.operates} for day in days]
        pairs = list(zip(days, flown, strict=True))
        if all(way in ways_open_to(day, one) for day, ways in pairs for one, way in ways.items()):
            short, cost = Counter(), 0.0
            for at, (day, ways) in enumerate(pairs):
                if (key := (at, *ways.values())) not in known:
                    known[key] = optimum(day, {one.name: way for one, way in ways.items()})
                short.update(dict(zip(day.priorities, known[key].shortfall, strict=False)))
                cost += known[key].cost
            values.append(([round(short[level], 3) for level in levels], cost))
    return min(values)


def assert_valid(found):
    for day, result in zip(found.problems, found.results, strict=True):
        assert not audit(day, result.plan).faults
        operating = {one.name for one in day.freighters if one.operates}
        assert result.assessment.freighter_routes == {
            pin.carrier: pin.route for pin in found.pins if pin.carrier in operating
        }
    assert sum(found.shortfall) == sum(sum(one.assessment.shortfall) for one in found.results)
    assert found.history[-1].best == found.total_cost


@pytest.mark.parametrize("seed", range(16))
def test_no_other_schedule_is_better(seed):
    days = random_week(seed)
    found, (shortfall, cost) = best_schedule(days), by_enumeration(days)
    rounding = sum(len(day.lots) for day in days)
    assert_valid(found)
    assert (found.status, found.stopped) == ("optimal", False)
    assert found.shortfall == pytest.approx(shortfall, abs=rounding)
    assert found.total_cost == pytest.approx(cost, abs=rounding * max(map(dearest_kilogram, days)) + 1e-6)
    assert all(point.bound is None or point.bound <= cost * (1 + 1e-6) + 1e-6 for point in found.history)


def two_days():
    busy = Problem(
        (Route("A", 1000), Route("B", 1000)),
        (Freighter("F1", 10_000, 5000, 0), Freighter("F2", 10_000, 5000, 0)),
        (Flight("P", "A", 20_000, rate_per_kg=2),),
        (Lot("A", 10_000),),
    )
    return [busy, replace(busy, routes=busy.routes[:1], lots=())]


def test_a_freighter_pays_on_a_day_when_it_flies_empty():
    found = best_schedule(two_days())
    assert (found.pins, [one.total_cost for one in found.results]) == ((Pin("F1", "A"),), [5000, 5000])
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.mark.parametrize("start", [[Pin("F2", "A")], [Pin("F2", "A"), Pin("F1", "B"), Pin("gone", "A"), Pin("P", "A")]])
def test_the_present_schedule_stays_where_it_is_as_good_and_can_be_flown(start):
    assert best_schedule(two_days(), start=start).pins == (Pin("F2", "A"),)


def test_a_run_repeats_and_one_day_costs_what_solve_finds():
    days = generate_week(4, 3, 10, 0, days=2)
    first, second = best_schedule(days), best_schedule(days)
    assert (first.pins, [one.plan for one in first.results]) == (second.pins, [one.plan for one in second.results])
    assert best_schedule(days[:1]).total_cost == pytest.approx(solve(days[0]).total_cost, rel=1e-4)


@pytest.mark.parametrize("points", [0, 3])
def test_a_stopped_run_of_a_large_group_is_valid_and_no_worse_than_its_start(points):
    days, seen = generate_week(12, 6, 40, 0, days=2), []
    start = [Pin(days[0].freighters[0].name, days[0].routes[0].name)]
    found = best_schedule(days, start=start, stop=lambda: len(seen) >= points, on_progress=seen.append)
    assert_valid(found)
    assert (found.status, found.stopped) == ("feasible", True)
    assert found.total_cost <= seen[0].best * (1 + 1e-4)


def test_days_too_large_to_prove_still_have_a_true_bound(monkeypatch):
    days = generate_week(4, 3, 10, 1, days=2)
    least = best_schedule(days).total_cost
    monkeypatch.setattr(proof, "MOST_PAIRS", 1)
    monkeypatch.setattr(general_loader, "MOST_PAIRS", 1)
    assert 0.8 * least < best_schedule(days).lower_bound <= least


@pytest.mark.parametrize("seed", range(100, 108))
def test_the_search_and_bounds_of_a_large_group_are_true(seed, monkeypatch):
    monkeypatch.setattr(general_loader, "_MOST_AIRPORTS", 0)
    test_no_other_schedule_is_better(seed)


def test_pricing_the_unlikely_launches_reaches_the_whole_relaxation():
    best = Incumbent(GeneralLoader(SharedDays(generate_week(6, 4, 20, 2, days=3))), Monitor())
    whole = relax(JoinedModel(best.loader.parts, best.loader.counts).within(best.shortfall).on_highs())
    relax_each_day(best, 3)
    apart = best.bound
    relax_days_together(best)
    assert apart < best.bound == pytest.approx(best.day.base_cost + whole, rel=5e-4)
