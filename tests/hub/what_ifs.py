"""A hub small enough to work out by hand, and one what-if of each kind on it."""

from dataclasses import replace
from functools import cache

from acsp_gui.hub.airports.directory import airports_called
from acsp_gui.hub.airports.estimates import with_hub
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.tables.columns import Lever
from acsp_gui.hub.tables.from_problem import generated_dataset
from acsp_gui.hub.what_if.comparing import compare_scenarios, run_curve
from acsp_gui.hub.what_if.new_trips import find_trips
from acsp_gui.hub.what_if.scenario import Change, Scenario
from acsp_gui.hub.what_if.stress import run_stress
from solver import Freighter, Lot, Problem, Route, solve
from solver.model.problem import Trip
from solver.study.stress import Assumptions

DAY = Problem(
    routes=(Route("XIY", 1000), Route("LHW", 1500), Route("TSN", 800), Route("PEK", 950), Route("Depot 7", 90)),
    freighters=tuple(Freighter(f"F{number}", 10_000, 20_000, 1.0) for number in range(4)),
    lots=(Lot("XIY", 4000), Lot("LHW", 3000), Lot("PEK", 9900)),
    trips=(Trip("North", "TSN", "PEK", 150, None, 45, 3000),),
    day="W1",
)
FORMULA = "=SUM(1,2)"


def hub(**changes):
    return Checked(with_hub(generated_dataset(replace(DAY, **changes)), airports_called("NKG")[0]))


@cache
def advice():
    return find_trips(hub(), ["W1"], workers=1)


@cache
def stress():
    return run_stress(DAY, solve(DAY, "exact"), Assumptions(draws=40), workers=1)


@cache
def comparison():
    return compare_scenarios(hub(), [Scenario(FORMULA, (Change(Lever.MAIL, 3.0),))], ["W1"], workers=1)


@cache
def curve():
    return run_curve(hub(), Change(Lever.MAIL), [1.0, 2.0, 3.0], ["W1"], workers=1)
