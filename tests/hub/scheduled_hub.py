"""Two days with a Schedule, small enough to cost on paper.

F1 is filed to A, F2 on the trip BC, and F3 to D, which has no mail. F4 is kept on the ground, and F5 is a spare.
"""

import datetime as dt

DAY, NEXT = "2026-11-09", "2026-11-10"
SHEETS = {
    "Routes": [["Route", "Distance (km)", "Flight time (min)"], *([name, 1000, 120] for name in "ABCD")],
    "Freighters": [
        ["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)", "Type", "Departs"],
        *([f"F{number}", 10, 5000, 1, "B737", f"0{number + 4}:00"] for number in range(1, 6)),
    ],
    "Flights": [
        ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)", "Departs", "Arrives"],
        ["PA101", "A", 9, 3, "12:00", "14:00"],
        ["PB102", "B", 9, 3, "15:00", "17:00"],
    ],
    "Demand": [
        ["Day", "Route", "Weight (t)"],
        *([dt.date(2026, 11, day), *lot] for day in (9, 10) for lot in (("A", 8), ("B", 2), ("C", 3))),
    ],
    "Trips": [["Trip", "Stop", "Route", "Leg (km)", "Leg time (min)"], ["BC", "B", "C", 200, 40]],
    "Schedule": [
        ["Freighter", "Route", "Trip"],
        ["F1", "A", None],
        ["F2", "C", "BC"],
        ["F3", "D", None],
        ["F4", None, None],
    ],
}
FILED = {"F1": "A", "F2": "BC", "F3": "D"}


def ways(result):
    """Each flying freighter's trip, or else its route."""
    return dict(result.assessment.freighter_routes) | dict(result.assessment.freighter_trips)
