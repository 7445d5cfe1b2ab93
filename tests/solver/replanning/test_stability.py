"""A re-plan gives routes their earlier freighters back wherever that is no worse."""

import random
from dataclasses import replace

import pytest

from solver import Flight, Freighter, Lot, Pin, Problem, Route, solve, solving
from solver.loading.fast.fast_loader import FastLoader
from solver.loading.remaining_day import RemainingDay
from solver.model.stopping import Interrupted, never
from solver.replanning.stability import restore_ties
from tests.solver.oracles import brute_force


def day(mail_tonnes, freighters):
    """Routes A, B, … are equally long, and each has dear belly space for 2 t. A freighter is tonnes and fixed cost."""
    routes = tuple(Route(name, 1000) for name in "ABCDEFGH"[: len(mail_tonnes)])
    return Problem(
        routes,
        tuple(Freighter(f"F{n}", tonnes * 1000, fixed, 1.0) for n, (tonnes, fixed) in enumerate(freighters)),
        tuple(Flight(f"P{route.name}", route.name, 2000, 3.0) for route in routes),
        tuple(Lot(route.name, tonnes * 1000) for route, tonnes in zip(routes, mail_tonnes, strict=True)),
    )


def restored(problem, now, earlier, checkpoint=never):
    """Each argument, and the answer, has a letter for each freighter: its route, or - for the ground."""
    loader = FastLoader(RemainingDay(problem))
    lane_of = {itinerary.route.name: lane for lane, itinerary in enumerate(loader.itineraries)}
    now, earlier = (
        loader.allocation_of({f"F{n}": lane_of.get(route) for n, route in enumerate(routes)})
        for routes in (now, earlier)
    )
    named = loader.name_freighters(restore_ties(loader, now, earlier, checkpoint), {})
    route_of = {freighter.name: route for route, lane in lane_of.items() for freighter in named[lane]}
    return "".join(route_of.get(freighter.name, "-") for freighter in problem.freighters)


def rank(problem, routes):
    sent = [(freighter, route) for freighter, route in zip(problem.freighters, routes, strict=True) if route != "-"]
    pins = tuple(Pin(freighter.name, route) for freighter, route in sent)
    return brute_force(replace(problem, freighters=tuple(freighter for freighter, _ in sent), pins=pins))


@pytest.mark.parametrize(
    ("mail", "freighters", "now", "earlier", "expected"),
    [
        pytest.param([3, 3], [(3, 500), (4, 500)], "BA", "AB", "AB", id="a swap that ties"),
        pytest.param([3, 4], [(3, 500), (4, 500)], "AB", "BA", "AB", id="a swap that costs more"),
        pytest.param([3], [(3, 9000)], "A", "-", "A", id="cheaper, but leaves mail"),
        pytest.param([3, 3], [(3, 500), (4, 500)], "-A", "A-", "A-", id="one route alone"),
        pytest.param([3, 5], [(3, 500), (5, 500)], "AB", "-A", "AB", id="its freighter is needed elsewhere"),
        pytest.param([3, 3, 3], [(3, 500), (4, 500), (5, 500)], "BAC", "AB-", "ABC", id="a pair beside a gain"),
        pytest.param([3] * 4, [(n, 500) for n in range(3, 7)], "BCAD", "ABC-", "ABCD", id="three beside a gain"),
        pytest.param([3] * 5, [(n, 500) for n in range(3, 8)], "BCDEA", "ABCDE", "ABCDE", id="all together"),
    ],
)
def test_earlier_routes_come_back_only_where_that_is_no_worse(mail, freighters, now, earlier, expected):
    assert restored(day(mail, freighters), now, earlier) == expected


def test_a_stop_leaves_the_routes_as_they_are():
    def stop():
        raise Interrupted

    assert restored(day([3, 3], [(3, 500), (4, 500)]), "BA", "AB", stop) == "BA"


def test_restoring_never_makes_a_plan_worse():
    changed = 0
    for seed in range(80):
        draw = random.Random(seed)
        problem = day(draw.choices((1, 2, 4), k=3), [(tonnes, draw.choice((500, 900))) for tonnes in (1, 2, 3, 4)])
        now, earlier = ("".join(draw.choices("ABC-", k=4)) for _ in range(2))
        after = restored(problem, now, earlier)
        assert rank(problem, after) <= rank(problem, now), seed
        if all(old <= new for old, new in zip(rank(problem, earlier), rank(problem, now), strict=True)):
            assert after == earlier, seed
        changed += after != now
    assert changed >= 15


def test_a_replan_moves_fewer_freighters_at_the_same_cost(monkeypatch):
    def replan(problem, start):
        result = solve(problem, "exact", start=start.plan)
        routes = result.assessment.freighter_routes.items()
        return result.assessment.rank, len(routes ^ start.assessment.freighter_routes.items())

    moves_spared = 0
    for seed in range(30):
        draw = random.Random(seed)
        mail, freighters = draw.choices(range(2, 9), k=6), [(tonnes, 500) for tonnes in range(2, 10)]
        start = solve(day(mail, freighters), "exact")
        problem = day([*draw.choices(range(2, 13), k=3), *mail[3:]], freighters)
        value, moves = replan(problem, start)
        with monkeypatch.context() as patch:
            patch.setattr(solving, "restore_ties", lambda loader, allocation, *_: allocation)
            plain_value, plain_moves = replan(problem, start)
        assert value == plain_value, seed
        moves_spared += plain_moves - moves
    assert moves_spared > 0
