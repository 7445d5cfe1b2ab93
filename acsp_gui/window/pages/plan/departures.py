"""Says that a carrier has left, before it is changed."""

import datetime as dt

from acsp_gui.hub.edits.corrections import locked_loads
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from solver import Problem

_DAY_MINUTES = 1440


def departure_notice(problem: Problem, name: str, date: dt.date | None, now: dt.datetime) -> str:
    """Empty if it has not left. The lock tells, or else the clock while the day is under way."""
    carrier = problem.carrier_named[name]
    if carrier.departs is None:
        return ""
    time = show_clock(clock_at(carrier.departs))
    if problem.locked_at is not None and problem.is_closed(carrier):
        return _closed_notice(problem, name, time, left=carrier.departs <= problem.locked_at)
    if date is None:
        return ""
    minute = (now - dt.datetime.combine(date, dt.time())) // dt.timedelta(minutes=1)
    last = max(one.departs or 0 for one in problem.carrier_named.values())
    if not carrier.departs <= minute <= max(_DAY_MINUTES, last):
        return ""
    return tr(
        "{carrier} was due to leave at {time}, and it is now {now}. If it has left, use “Lock what has left” instead.",
        carrier=name,
        time=time,
        now=f"{now:%H:%M}",
    )


def _closed_notice(problem: Problem, name: str, time: str, *, left: bool) -> str:
    loads = locked_loads(problem, name)
    if not loads:
        return tr("{carrier} is past its cut-off for {time}, with no mail locked on it.", carrier=name, time=time)
    fields = {
        "carrier": name,
        "time": time,
        "tonnes": tonnes_text(sum(load.kg for load in loads)),
        "route": tr(", ").join(dict.fromkeys(load.route for load in loads)),
    }
    if left:
        return tr("{carrier} has already left, at {time}, with {tonnes} t for {route}.", **fields)
    return tr("{carrier} is past its cut-off, and leaves at {time} with {tonnes} t for {route}.", **fields)
