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
from solver import Flight, Freighter, Lot, Pin, Problem, Route, solve
from solver.model.problem import Transfer, Trip
from solver.study.stress import Assumptions

DAY = Problem(
    routes=(Route("XIY", 1000), Route("LHW", 1500), Route("TSN", 800), Route("PEK", 950), Route("Depot 7", 90)),
    freighters=tuple(Freighter(f"F{number}", 10_000, 20_000, 1.0) for number in range(4)),
    lots=(Lot("XIY", 4000), Lot("LHW", 3000), Lot("PEK", 9900)),
    trips=(Trip("North", "TSN", "PEK", 150, None, 45, 3000),),
    day="W1",
)
NETWORK = Problem(
    routes=(Route("SZX", 1200), Route("Huizhou", 0, has_airport=False), Route("WUX", 0, has_airport=False)),
    flights=(
        Flight("P1", "SZX", 2000, rate_per_kg=1.0, fixed_cost=500, vehicles=2),
        Flight("T1", "WUX", 5000, mode="truck", fixed_cost=900, vehicles=3),
    ),
    lots=(Lot("SZX", 1000, rate_factor=1.5), Lot("Huizhou", 2000), Lot("WUX", 6000)),
    pins=(Pin("P1", "Huizhou", None, 1500, via="SZX", at_least=True),),
    transfers=(Transfer("SZX", "Huizhou", 0.4, 180, 2500),),
    day="W1",
)
"""SZX costs 1,500 and Huizhou 2,000 + 800, in two vehicles for 1,000. WUX takes two trucks, for 1,800."""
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
