"""One small, made-up day that uses every table and column of a real hub, and the problem that it states."""

import copy

from solver import Flight, Freighter, Lot, Pin, Problem, Route
from solver.model.problem import FreighterTerms, Trip

SHEETS = {
    "Routes": [["Route", "Distance (km)", "Aliases"], ["Taiyuan", 800, "TYN"], ["Hohhot", 1100, None]],
    "Freighters": [
        [
            "Freighter",
            "Capacity (t)",
            "Fixed cost (CNY)",
            "Variable cost (CNY/t·km)",
            "Type",
            "Cost per km (CNY/km)",
            "Volume (m³)",
        ],
        ["F1", 20, 9000, 0.6, "B737", 9.5, 160],
        ["F2", 28, 14000, 0.5, "B757", None, None],
    ],
    "Flights": [
        ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)", "Volume (m³)"],
        ["CZ1", "Taiyuan", 1, None, 8],
        ["CZ2", "Taiyuan", 1, None, None],
        ["MU3", "Taiyuan", 1, None, None],
        ["MU4", "Hohhot", 1, 5, None],
    ],
    "Demand": [
        ["Day", "Route", "Class", "Weight (t)", "Hold cost (CNY/kg)", "Volume (m³)", "Not on"],
        ["W1", "Taiyuan", "express ", 6, None, None, None],
        ["W1", "Hohhot", "Express", 8, 20, 40, None],
        ["W1", "Hohhot", "Batteries", 1, None, None, None],
        ["W1", "Taiyuan", "Batteries", 0.5, None, None, "no restriction"],
    ],
    "Classes": [
        ["Class", "Priority", "Late cost (CNY/kg)", "Hold cost (CNY/kg)", "Density (kg/m³)", "Not on"],
        ["Express", 1, 6, 14, 125, None],
        ["Batteries", 2, None, 7, 250, "passenger aircraft"],
    ],
    "Trips": [
        ["Trip", "Stop", "Route", "Leg (km)", "Leg time (min)", "Ground time (min)", "Stop cost (CNY)"],
        ["North", "TYN", "Hohhot", 350, 60, 50, 4500],
    ],
    "Freighter terms": [
        ["Freighter", "Route", "Available", "Capacity (t)", "Fixed cost (CNY)"],
        ["b737", "Hohhot", None, 15, 9900],
        ["F2", "Hohhot", "no", None, None],
    ],
    "Rates": [
        ["Route", "Rate (CNY/kg)", "Flight"],
        ["Taiyuan", 2, None],
        ["Taiyuan", 3, "cz"],
        ["TYN", 4, "CZ1"],
        ["Hohhot", 9, None],
    ],
    "Pins": [
        ["Day", "Carrier", "Route", "Class", "Weight (t)", "Trip"],
        ["W1", "F1", "Taiyuan", "Express", 1, "north"],
    ],
    "Settings": [["Setting", "Value"], ["Volume weight (kg/m³)", 167]],
}
PROBLEM = Problem(
    (Route("Taiyuan", 800), Route("Hohhot", 1100)),
    (
        Freighter("F1", 20_000, 9000, 0.6, "B737", cost_per_km=9.5, volume_m3=160),
        Freighter("F2", 28_000, 14_000, 0.5, "B757"),
    ),
    (
        Flight("CZ1", "Taiyuan", 1000, rate_per_kg=4, volume_m3=8),
        Flight("CZ2", "Taiyuan", 1000, rate_per_kg=3),
        Flight("MU3", "Taiyuan", 1000, rate_per_kg=2),
        Flight("MU4", "Hohhot", 1000, rate_per_kg=5),
    ),
    (
        Lot("Taiyuan", 6000, "Express", priority=1, late_cost=6, hold_cost=14, density=125),
        Lot("Hohhot", 8000, "Express", priority=1, late_cost=6, hold_cost=20, density=200),
        Lot("Hohhot", 1000, "Batteries", priority=2, hold_cost=7, density=250, not_on="passenger aircraft"),
        Lot("Taiyuan", 500, "Batteries", priority=2, hold_cost=7, density=250),
    ),
    (Pin("F1", "Taiyuan", "Express", 1000, "North"),),
    day="W1",
    trips=(Trip("North", "Taiyuan", "Hohhot", 350, 60, 50, 4500),),
    freighter_terms=(FreighterTerms("B737", "Hohhot", None, 15_000, 9900), FreighterTerms("F2", "Hohhot", False)),
    volume_weight=167,
)


def sheets(**changed):
    return copy.deepcopy(SHEETS) | changed


def with_cell(place, value):
    """`place` is such as "Trips!B2"."""
    name, cell = place.split("!")
    book = sheets()
    book[name][int(cell[1:]) - 1][ord(cell[0]) - ord("A")] = value
    return book


def with_row(name, *row):
    return sheets(**{name: [*SHEETS[name], list(row)]})
