from dataclasses import replace

import pytest

from benchmarks.days import generate_hub
from solver import solve


def test_a_day_has_the_size_asked_for_and_repeats():
    day = generate_hub(30, 40, 300, 1, fullness=0.5)
    assert (len(day.routes), len(day.freighters), len(day.flights)) == (30, 40, 300)
    capacity = sum(carrier.capacity_kg for carrier in day.carrier_named.values())
    assert sum(lot.kg for lot in day.lots) / capacity == pytest.approx(0.5, rel=0.1)
    assert day == generate_hub(30, 40, 300, 1, fullness=0.5) != generate_hub(30, 40, 300, 2, fullness=0.5)


def test_tails_differ_and_leave_the_network_as_it_is():
    by_type, by_tail = (generate_hub(10, 12, 60, 0, tails=tails) for tails in (False, True))
    assert len({freighter.fixed_cost for freighter in by_type.freighters}) <= 4
    assert len({(freighter.capacity_kg, freighter.fixed_cost) for freighter in by_tail.freighters}) == 12
    assert (by_type.routes, by_type.trips, by_type.flights) == (by_tail.routes, by_tail.trips, by_tail.flights)


@pytest.mark.parametrize("seed", range(3))
def test_trips_stop_on_the_way_and_tie_few_routes_together(seed):
    day = generate_hub(60, 30, 300, seed)
    assert len(day.trips) == 24
    groups = [{route.name} for route in day.routes]
    for trip in day.trips:
        stop, end = (day.route_named[name].distance_km for name in (trip.stop, trip.route))
        assert stop < end <= stop + trip.leg_km + 2 <= 1.3 * end + 2
        tied = [group for group in groups if group & {trip.stop, trip.route}]
        groups = [group for group in groups if group not in tied] + [set().union(*tied)]
    assert max(map(len, groups)) <= 5


@pytest.mark.parametrize("size", [(1, 0, 2), (1, 1, 0), (4, 3, 12)])
def test_a_small_day_is_proven_with_nothing_stranded(size):
    day = generate_hub(*size, 0)
    result = solve(day, "exact")
    assert result.status == "optimal"
    assert not any(result.assessment.shortfall)
    assert solve(replace(day, trips=()), "exact").total_cost >= result.total_cost * (1 - 1e-4)
