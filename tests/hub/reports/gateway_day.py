"""A day with a town, two gateways, a rate factor and trucks paid by the vehicle, small enough to work by hand.

F1 flies 6,100 t·km for 12,200 CNY. CZ1 bills 600 kg for 1,200. T1 sends three trucks for 2,100. Road legs cost 1,850.
"""

from acsp_gui.hub.days.day_plan import Explained, by_hand
from solver import Flight, Freighter, Load, Lot, Plan, Problem, Route, Transfer, Trip

DAY = Problem(
    (Route("Gate", 1000, 120), Route("Far", 2000, 200), Route("Town", 0, has_airport=False)),
    (Freighter("F1", 9000, 6100, 1.0, departs=300),),
    (
        Flight("CZ1", "Gate", 2000, rate_per_kg=2, departs=480, arrives=600),
        Flight("T1", "Gate", 1000, mode="truck", departs=60, arrives=900, fixed_cost=700, vehicles=4),
    ),
    (
        Lot("Town", 1500, "Express", deadline=650, late_cost=4, rate_factor=1.5),
        Lot("Town", 2500, "Parcels"),
        Lot("Gate", 500, "Parcels"),
        Lot("Far", 2000, "Parcels"),
    ),
    day="Monday",
    trips=(Trip("Both", "Gate", "Far", 1000, 100, 30),),
    transfers=(Transfer("Gate", "Town", 0.5, 90, 5000), Transfer("Far", "Town", 0.2, 240), Transfer("Far", "Gate", 9)),
)
LOADS = (
    Load("F1", "Town", "Express", 600, "Both", "Gate"),
    Load("F1", "Town", "Express", 500, "Both", "Far"),
    Load("F1", "Far", "Parcels", 2000, "Both"),
    Load("F1", "Gate", "Parcels", 500, "Both"),
    Load("CZ1", "Town", "Express", 400, via="Gate"),
    Load("T1", "Town", "Parcels", 2500, via="Gate"),
)


def explained(loads=LOADS, problem=DAY):
    return Explained.of(problem, by_hand(problem, Plan(tuple(loads))))


def shown(report, *titles):
    """These columns of each row, as text."""
    places = [[title for title, _ in report.columns].index(title) for title in titles]
    return [tuple(report.columns[at][1].show(row[at]) for at in places) for row in report.rows]
