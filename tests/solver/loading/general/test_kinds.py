"""Freighters are one kind unless some load of the day can tell them apart."""

import random
from dataclasses import replace

import pytest

from benchmarks.days import generate_hub
from solver import Freighter, FreighterTerms, Load, Lot, Plan, Problem, Route, Trip, solve
from solver.exact.by_group import joined_kinds
from solver.loading.choice import loader_for
from solver.loading.remaining_day import RemainingDay
from tests.solver.exact.test_hub_optimality import check_claims
from tests.solver.hub_days import random_hub_day
from tests.solver.hub_oracle import optimum

pytestmark = pytest.mark.filterwarnings("error::solver.solving.CostMismatchWarning")

TWIN = Freighter("F", 5000, 1000, 1.0, range_km=2000, departs=400, volume_m3=60)
MAIL = Lot("A", 12_000, ready=300, deadline=600, hold_cost=9.0, density=100)


def kinds(day):
    return {frozenset(one.name for one in kind) for kind in loader_for(RemainingDay(day)).kinds}


def pair(other, lot=MAIL, **more):
    routes = Route("A", 1000, 100), Route("B", 3000, 250)
    return Problem(routes, (TWIN, replace(TWIN, name="G", **other)), lots=(lot,), **more)


def staggered(day, minutes):
    fleet = (replace(one, departs=one.departs + at * minutes) for at, one in enumerate(day.freighters))
    return replace(day, freighters=tuple(fleet))


@pytest.mark.parametrize(
    ("day", "count"),
    [
        pytest.param(pair({"departs": 300}), 1, id="just ready"),
        pytest.param(pair({"departs": 299}), 2, id="not ready"),
        pytest.param(pair({"departs": 500}), 1, id="just in time"),
        pytest.param(pair({"departs": 501}), 2, id="too late"),
        pytest.param(pair({"departs": None}), 1, id="no time"),
        pytest.param(pair({"departs": 501}, replace(MAIL, late_cost=1.0)), 2, id="late at a cost"),
        pytest.param(pair({"departs": 501}, replace(MAIL, late_cost=0.0)), 1, id="late at no cost"),
        pytest.param(pair({"departs": 401}, locked_at=400), 1, id="both open"),
        pytest.param(pair({"departs": 399}, locked_at=400), 2, id="one closed"),
        pytest.param(pair({"range_km": 5000}), 1, id="range to spare"),
        pytest.param(pair({"range_km": 999}), 2, id="out of range"),
        pytest.param(pair({"volume_m3": 51}), 1, id="full by weight first"),
        pytest.param(pair({"volume_m3": 49}), 2, id="full by volume first"),
        pytest.param(pair({"capacity_kg": 6000}, replace(MAIL, kg=4000)), 1, id="room to spare"),
        pytest.param(pair({"capacity_kg": 5001}), 2, id="more room"),
        pytest.param(pair({"fixed_cost": 0, "cost_per_km": 1.0}), 1, id="the same cost in other terms"),
        pytest.param(pair({}, freighter_terms=(FreighterTerms("G", "B", False),)), 1, id="terms where no mail goes"),
        pytest.param(pair({}, freighter_terms=(FreighterTerms("G", "A", None, 4000),)), 2, id="terms that count"),
    ],
)
def test_only_what_a_load_can_tell_makes_a_kind(day, count):
    assert len(kinds(day)) == count


def test_a_stagger_that_crosses_nothing_changes_neither_the_kinds_nor_the_search():
    day = generate_hub(8, 10, 40, 0)
    assert kinds(staggered(day, 1)) == kinds(day)
    plain, apart = solve(day, "exact"), solve(staggered(day, 1), "exact")
    assert (apart.status, apart.total_cost) == ("optimal", pytest.approx(plain.total_cost))


@pytest.mark.parametrize("lot", [Lot("A", 4000, ready=300), replace(MAIL, kg=4000)], ids=["fast path", "general"])
def test_the_first_to_leave_is_sent_unless_another_already_was(lot):
    day = pair({"departs": 390}, lot)
    assert solve(day).plan == Plan((Load("G", "A", None, 4000),))
    earlier = Plan((Load("F", "A", None, 3000),))
    assert solve(day, start=earlier).plan == Plan((Load("F", "A", None, 4000),))


@pytest.mark.parametrize("seed", range(30))
def test_staggered_days_reach_the_oracles_optimum(seed):
    draw, day = random.Random(seed), random_hub_day(seed, freighters=2, densities=() if seed % 2 else (110, 230))
    # The days' ready times, deadlines and locks fall on the hour, so a few minutes either way cross some of them.
    twins = (
        replace(one, name=f"{one.name}-{n}", departs=(one.departs or 600) + draw.randint(-2, 2))
        for one in day.freighters
        for n in range(2)
    )
    day = replace(day, freighters=(*day.freighters, *twins))
    result = solve(day, "exact")
    assert result.status == "optimal"
    check_claims(day, result, optimum(day))


def crossing_day(seed, size=5):
    """One type leaves a minute apart, and some lots are ready, or due, in the midst of that."""
    draw = random.Random(seed)
    routes = tuple(Route(name, draw.choice((500, 1000)), 100) for name in "ABCD")
    fleet = tuple(replace(TWIN, name=f"F{n}", departs=400 + n) for n in range(size))
    lots = tuple(
        Lot(
            route.name,
            draw.randint(1, 5) * 1000,
            mail_class,
            ready=draw.choice((None, 400 + draw.randrange(size))),
            deadline=draw.choice((None, 500 + draw.randrange(size))),
            priority=draw.choice((1, 2)),
            late_cost=draw.choice((None, 0.5)),
            hold_cost=draw.choice((None, 4.0, 9.0)),
        )
        for route in routes
        for mail_class in "xy"
    )
    return Problem(routes, fleet, lots=lots, trips=(Trip("T", "A", "B", 300, 0),))


@pytest.fixture
def relaxations(monkeypatch):
    """The number of kinds in each, with joining done wherever it can be."""
    sizes, work = [], joined_kinds._JoinedDay.work

    def noted(self, prove):
        sizes.append(len(self._joined))
        return work(self, prove)

    monkeypatch.setattr(joined_kinds._JoinedDay, "work", noted)
    monkeypatch.setattr(joined_kinds, "_FEW_LANES", 1)
    return sizes


def test_joined_kinds_reach_the_oracles_optimum_whether_or_not_they_must_be_split(relaxations):
    rounds = []
    for seed in range(16):
        day = crossing_day(seed, size=4)
        result = solve(day, "exact")
        assert result.status == "optimal", seed
        check_claims(day, result, optimum(day))
        rounds.append(len(relaxations))
        relaxations.clear()
    assert 1 in rounds
    assert max(rounds) > 1


def test_a_stagger_that_crosses_a_few_ready_times_is_proven_as_one_kind(relaxations):
    routes = tuple(Route(f"R{n}", 1000, 100) for n in range(6))
    fleet = tuple(replace(TWIN, name=f"F{n}", departs=400 + n) for n in range(6))
    lots = tuple(replace(MAIL, route=f"R{n}", kg=4000, ready=400 + n) for n in range(6))
    day = Problem(routes, fleet, lots=lots)
    result = solve(day, "exact")
    assert (len(kinds(day)), relaxations, result.status) == (6, [1], "optimal")
    assert result.assessment.freighter_routes == {f"F{n}": f"R{n}" for n in range(6)}
