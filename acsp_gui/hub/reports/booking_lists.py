"""What each airline is asked to carry. It leaves the hub, so it holds no price and nobody else's flight."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from acsp_gui.hub.days.carried_lots import class_and_first_day
from acsp_gui.hub.days.explained import Explained
from acsp_gui.hub.reports.report import Entry, Format, Report, clock_entry, heading_of
from acsp_gui.hub.tables.columns import FLIGHTS, PLAN
from acsp_gui.hub.tables.references import References
from acsp_gui.hub.tables.values.text import plain
from acsp_gui.hub.wording.names import kind_name
from acsp_gui.language import tr
from solver import Flight, Load
from solver.rules.capacity import cubic_metres

# CZ3101 or CSN3101; 3U8881 or G52601, but not B12; 南航3101.
_AIRLINE = re.compile(r"[a-z]{2,3}(?=[ -]?\d)|(?:[a-z]\d|\d[a-z])(?=[ -]?\d{3})|[\u4e00-\u9fff]*航空?(?= ?[a-z\d])")


@dataclass(frozen=True)
class BookingList:
    airline: str
    day: str
    title: str
    report: Report
    summary: str


def airline_of(flight: Flight) -> str:
    """A flight whose number names no airline stands alone, so that it is never shown to another."""
    if flight.mode != "air":
        return kind_name(flight)
    code = _AIRLINE.match(plain(flight.name))
    return code[0].upper() if code else flight.name


def booking_lists(plan: Explained, references: References, number: int) -> list[BookingList]:
    """A flight that has a reference and no mail any more is listed too, so that its space is given back."""
    problem = plan.problem
    loads: defaultdict[str, list[Load]] = defaultdict(list)
    for load in plan.result.plan.loads:
        loads[load.carrier] += [load] * bool(load.kg)
    flights: defaultdict[str, list[Flight]] = defaultdict(list)
    for flight in sorted(problem.flights, key=lambda one: (problem.closes(one), one.name)):
        if loads[flight.name] or references.of(flight.name, flight.route):
            flights[airline_of(flight)].append(flight)
    lists = []
    for airline, own in sorted(flights.items()):
        rows = [_row(plan, flight, loads[flight.name], references) for flight in own]
        summary = tr(
            "Bookings: {count}. Total: {kg:,} kg.",
            count=sum(bool(loads[flight.name]) for flight in own),
            kg=sum(load.kg for flight in own for load in loads[flight.name]),
        )
        title = tr("Booking list for {airline}, {day}, plan {number}", airline=airline, day=problem.day, number=number)
        lists.append(BookingList(airline, problem.day, title, _report(rows, own[0].mode), summary))
    return lists


def _report(rows: Sequence[Sequence[Entry]], mode: str) -> Report:
    by_air = mode == "air"
    columns = [
        heading_of(FLIGHTS, "flight") if by_air else (tr("Truck or train"), Format.TEXT),
        (tr("Destination"), Format.TEXT),
        heading_of(FLIGHTS, "departs", Format.CLOCK) if by_air else (tr("Sets off"), Format.CLOCK),
        heading_of(FLIGHTS, "arrives", Format.CLOCK),
        (tr("Weight (kg)"), Format.COUNT),
        (tr("Space (m³)"), Format.VOLUME),
        (tr("Contents"), Format.TEXT),
        heading_of(PLAN, "reference"),
    ]
    shown = [column if any(row[at] is not None for row in rows) else None for at, column in enumerate(columns[:-1])]
    return Report.of_shown(tr("Booking list"), [*shown, columns[-1]], rows)


def _row(plan: Explained, flight: Flight, loads: Sequence[Load], references: References) -> Sequence[Entry]:
    lots = [(load.kg, plan.problem.lot_keyed[load.lot_key]) for load in loads]
    # Part of a volume would be taken for the whole.
    measured = lots and all(lot.density for _, lot in lots)
    # How long mail has waited is no business of the airline's.
    classes: Counter[str | None] = Counter()
    for kg, lot in lots:
        classes[class_and_first_day(lot)[0]] += kg
    contents = tr(", ").join(f"{name}\u00a0{kg:,}\u00a0kg" for name, kg in classes.items() if name)
    return (
        flight.name,
        flight.route,
        clock_entry(flight.departs),
        clock_entry(flight.arrives),
        sum(load.kg for load in loads),
        sum(kg * cubic_metres(lot) for kg, lot in lots) if measured else None,
        (contents or None) if loads else tr("No longer needed"),
        references.of(flight.name, flight.route) or None,
    )
