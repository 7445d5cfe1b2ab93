"""Corrections to what a lock recorded. A closed carrier flies its pins and nothing else, so these rewrite its pins."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.tables.values.clocks import clock_at
from solver import Load, Plan, Problem
from solver.model.problem import LotKey
from solver.replanning.by_hand import reroute, with_load
from solver.rules.assessment import pinned_plan


def locked_loads(problem: Problem, carrier: str) -> tuple[Load, ...]:
    return tuple(load for load in pinned_plan(problem).loads if load.carrier == carrier and load.kg)


def correct_load(checked: Checked, day: str, load: Load) -> Checked:
    aboard = with_load(Plan(locked_loads(checked.problem(day), load.carrier)), load)
    return _lock_again(checked, day, load.carrier, aboard.loads)


def correct_route(
    checked: Checked, day: str, plan: Plan, freighter: str, route: str | None, trip: str | None = None
) -> Checked:
    """The freighter is loaded for the route or trip as if it were still open. None keeps it on the ground."""
    rest = _reopened(checked.problem(day), freighter)
    open_loads = tuple(load for load in plan.loads if load.carrier in rest.carrier_named)
    moved = reroute(rest, Plan(open_loads), freighter, route, trip)
    return _lock_again(checked, day, freighter, (load for load in moved.loads if load.carrier == freighter))


def _reopened(problem: Problem, freighter: str) -> Problem:
    """What is left of the day without the other closed carriers and their mail."""
    gone = {name for name, one in problem.carrier_named.items() if problem.is_closed(one)} - {freighter}
    sent: Counter[LotKey] = Counter()
    for load in pinned_plan(problem).loads:
        sent[load.lot_key] += load.kg if load.carrier in gone else 0
    return replace(
        problem,
        freighters=tuple(one for one in problem.freighters if one.name not in gone),
        flights=tuple(one for one in problem.flights if one.name not in gone),
        lots=tuple(replace(lot, kg=lot.kg - sent[lot.key]) for lot in problem.lots),
        pins=tuple(pin for pin in problem.pins if pin.carrier not in gone and pin.carrier != freighter),
        locked_at=None,
    )


def _lock_again(checked: Checked, day: str, carrier: str, loads: Iterable[Load]) -> Checked:
    locked_at = checked.problem(day).locked_at
    assert locked_at is not None
    freed = Checked(DayEdits(checked, day).pin(carrier, None))
    return Checked(DayEdits(freed, day).lock(Plan(tuple(loads)), clock_at(locked_at)))
