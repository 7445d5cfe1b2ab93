"""A run that is stopped may have no time to load its plan with care."""

import pytest

from benchmarks.days import generate_network
from solver import Plan, assess
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.remaining_day import RemainingDay
from solver.model.stopping import Interrupted
from tests.solver.hub_days import random_network_day


def stopped():
    raise Interrupted


def careful_and_hurried(problem):
    loader = GeneralLoader(RemainingDay(problem))
    flying = loader.allocate((lane, range(len(loader.kinds))) for lane in range(len(loader.itineraries)))
    hurried, careful = (loader.plan(flying, Plan(), check)[0] for check in (stopped, lambda: None))
    return assess(problem, careful), assess(problem, hurried)


@pytest.mark.parametrize("seed", range(40))
def test_hurried_loads_keep_every_rule(seed):
    assert not careful_and_hurried(random_network_day(seed))[1].violations


@pytest.mark.parametrize("seed", range(3))
def test_hurried_loads_leave_no_odd_kilograms_of_mail_that_would_go_whole(seed):
    careful, hurried = careful_and_hurried(generate_network(12, 8, 50, seed, towns=8))
    assert not hurried.violations
    assert {lot for lot, kg in hurried.left_behind.items() if kg < 3} <= careful.left_behind.keys()
