"""A program that uses what the second release added, as a user might write it. It must keep working unchanged."""

import re
from dataclasses import replace

from acsp_gui.workbook import InputError, read_workbook, write_workbook
from solver import (
    METHODS,
    Assessment,
    Flight,
    Freighter,
    FreighterTerms,
    Load,
    Lot,
    Parameters,
    Pin,
    PinConflictError,
    Plan,
    Problem,
    Progress,
    Result,
    Route,
    Trip,
    assess,
    solve,
)
from tests.compatibility import program

NEW_FIELDS = {
    "Freighter": "cost_per_km volume_m3",
    "Flight": "volume_m3",
    "Lot": "late_cost hold_cost density not_on days_waited",
    "Pin": "trip",
    "Trip": "name stop route leg_km leg_minutes ground_minutes stop_cost",
    "FreighterTerms": "freighter route available capacity_kg fixed_cost",
    "Problem": "trips freighter_terms volume_weight",
    "Load": "trip",
    "Assessment": "late_cost held_cost freighter_trips late held transport_cost total_cost",
    "Violation": "trip m3 limit_m3",
    "Progress": "least_shortfall",
    "Result": "forgone_saving",
}

ROUTES = Route("Near", 600, 70), Route("Mid", 1000, 110), Route("Far", 1400, 150), Route("High", 1900, 200)
FREIGHTERS = (
    Freighter("F1", 10_000, 9000, 1.1, "B737", 2000, 240, True, 2.0, 100.0),
    Freighter("F2", 20_000, 41_000, 1.3, "B757", 4000, 300, True, 3.0, None),
)
FLIGHTS = (
    Flight("P1", "Mid", 1500, 0.0, 2.6, "air", 480, 590, 0, True, 4.0),
    Flight("P2", "Far", 2000, 0.0, 3.1, "air", 600, 750, 0, True, None),
    Flight("T1", "Far", 5000, 0.0, 0.9, "truck", 660, 1900, 0, True, None),
    Flight("P3", "High", 1000, 0.0, 5.2, "air", 540, 740, 0, True, None),
)
LOTS = (
    Lot("Near", 3000, "express", 120, 1080, 1, None, None, None, None, 0),
    Lot("Mid", 6500, "parcel", 150, None, 2, None, None, 125.0, None, 0),
    Lot("Far", 2500, "express", 120, 1080, 1, 1.5, None, None, None, 0),
    Lot("Far", 400, "cells", None, None, None, None, None, None, "aircraft", 0),
    Lot("High", 1300, "parcel ← W0", None, None, 2, None, 8.0, None, None, 1),
    Lot("High", 200, "cells", None, None, None, None, None, None, "passenger aircraft", 0),
)
TRIPS = (Trip("West", "Near", "Mid", 450, 55, 40, 1500.0),)
TERMS = (
    FreighterTerms("B737", "Mid", None, 6000, 9500.0),
    FreighterTerms("B737", "High", False, None, None),
    FreighterTerms("F2", "High", False, None, None),
)
PINS = (Pin("F1", "Near", "express", 3000, "West"),)
PROBLEM = Problem(ROUTES, FREIGHTERS, FLIGHTS, LOTS, PINS, 60, 45, None, "W1", TRIPS, TERMS, 167.0)
WRONG_LOADS = (
    Load("F1", "Mid", "parcel", 6500, "West"),
    Load("F1", "Far", "express", 1, "West"),
    Load("F2", "High", "cells", 2, None),
    Load("P1", "Mid", "parcel", 1000),
    Load("P2", "Far", "cells", 3),
)


def plain(value):
    """As JSON would hold it, read through the fields that the second release had."""
    kind = type(value).__name__
    if names := f"{program.FIELDS.get(kind, '')} {NEW_FIELDS.get(kind, '')}".split():
        return {name: plain(getattr(value, name)) for name in names}
    if hasattr(value, "items"):
        return {str(key): plain(item) for key, item in value.items()}
    return [plain(item) for item in value] if isinstance(value, tuple | list) else value


def contents(workbook):
    return plain({"problems": workbook.problems, "results": workbook.results, "warnings": len(workbook.warnings)})


def outcome(result):
    """What does not depend on the clock or on the order of the loads."""
    answer = plain(result.assessment)
    del answer["load_costs"]
    loads = sorted(plain(result.plan.loads), key=str)
    return answer | {"loads": loads, "status": result.status, "forgone_saving": result.forgone_saving}


def fields_by_position():
    plan, lot = Plan((Load("F1", "Near", "express", 8, "West"),)), ("Near", "express")
    old = 1.5, 20.0, 300.0, (4.0,), {"F1": 5.0}, {"F1": 6}, {"F1": "Mid"}, {lot: 7}, (0,), ()
    costs = Assessment(*old, 4000.0, 50_000.0, {"F1": "West"}, {("F1", lot): 2}, {lot: 7})
    point = Progress(0.5, 0.25, 3, 40, 500.0, 600.0, 200.0, 9, (9,))
    return plain([PROBLEM, Result(plan, costs, "exact", 7, "feasible", 300.0, True, 1.25, False, (point,), None, 6.5)])


def defaults():
    problem = Problem((Route("A", 1),))
    least = [Freighter("F", 1, 2, 3), Flight("P", "A", 1), Lot("A", 1), Pin("F", "A"), Load("F", "A", None, 1)]
    least += [Trip("T", "A", "B", 1), FreighterTerms("F", "A"), Progress(1, 2, 3, 4, 5)]
    return plain([problem, *least, Result(Plan(), assess(problem, Plan()), "auto")])


def broken_rules():
    answers = []
    for loads in (WRONG_LOADS, (Load("F1", "Near", "express", 3000, "East"),)):
        violations = plain(assess(PROBLEM, Plan(loads)).violations)
        answers.append(sorted(violations, key=lambda violation: [f"{part}" for part in violation.values()]))
    try:
        solve(replace(PROBLEM, pins=(Pin("F1", "Far", trip="West"),)))
    except PinConflictError as error:
        answers.append(plain(error.violations))
    return answers


def solving():
    few = Parameters(crows=6, iterations=3)
    results = {method: solve(PROBLEM, method, seed=5, parameters=few) for method in METHODS}
    valid = {method: not assess(PROBLEM, result.plan).violations for method, result in results.items()}
    return {"valid": valid, "auto": outcome(results["auto"]), "exact": outcome(results["exact"])}


def least_saving():
    """Moving 1 t to the cheaper flight would save 100 CNY."""
    flights = Flight("Dear", "Near", 2000, rate_per_kg=3.5), Flight("Cheap", "Near", 2000, rate_per_kg=3.4)
    problem = Problem(ROUTES[:1], flights=flights, lots=(Lot("Near", 1000),))
    start = Plan((Load("Dear", "Near", None, 1000),))
    return [outcome(solve(problem, start=start, least_saving=least)) for least in (0, 50, 200)]


def answers():
    """Runs in a folder that holds the second release's files, as does `workbooks`."""
    try:
        read_workbook("twice.csv", "hub.xlsx")
    except InputError as error:
        key = re.search(r'answers=\{"(\w+)": "each"\}', str(error))[1]
    read = {how: read_workbook("hub.xlsx", "twice.csv", answers={key: how}) for how in ("once", "each")}
    return {"key": key, **{how: plain(workbook.problems["2026-11-12"].lots) for how, workbook in read.items()}}


def workbooks():
    """A day of new mail is added to a workbook, which keeps its own days."""
    workbook = read_workbook("days-en.xlsx", "thursday.csv")
    results = {day: solve(problem, time_limit=10) for day, problem in workbook.problems.items()}
    write_workbook("days-en.xlsx", workbook, results)
    return {day: outcome(result) for day, result in read_workbook("days-en.xlsx").results.items()}


PARTS = (fields_by_position, defaults, broken_rules, solving, least_saving, answers, workbooks)
