"""What each airline is asked to carry. It leaves the hub, so it holds no price and nobody else's flight."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from acsp_gui.hub.days.carried_lots import class_and_first_day
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.report import Format, Report, ReportColumn, clock_entry
from acsp_gui.hub.tables.columns import FlightRow, PlanRow
from acsp_gui.hub.tables.references import References
from acsp_gui.hub.tables.values.text import plain
from acsp_gui.hub.wording.names import kind_name
from acsp_gui.language import tr
from solver import Flight, Load
from solver.rules.assessment import Cargo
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
        cargo = [[(problem.lot_keyed[load.lot_key], load.kg) for load in loads[flight.name]] for flight in own]
        summary = tr(
            "Bookings: {count}. Total: {kg:,} kg.",
            count=sum(map(bool, cargo)),
            kg=sum(kg for aboard in cargo for _, kg in aboard),
        )
        title = tr("Booking list for {airline}, {day}, plan {number}", airline=airline, day=problem.day, number=number)
        lists.append(BookingList(airline, problem.day, title, _report(own, cargo, references), summary))
    return lists


def _report(flights: Sequence[Flight], cargo: Sequence[Cargo], references: References) -> Report:
    """A column with nothing in it is left out, but for the references, which are yet to be written in."""
    by_air = flights[0].mode == "air"
    columns: list[ReportColumn] = [
        (FlightRow.flight if by_air else tr("Truck or train"), Format.TEXT, [one.name for one in flights]),
        (tr("Destination"), Format.TEXT, [one.route for one in flights]),
        (FlightRow.departs if by_air else tr("Sets off"), Format.CLOCK, [clock_entry(one.departs) for one in flights]),
        (FlightRow.arrives, Format.CLOCK, [clock_entry(one.arrives) for one in flights]),
        (tr("Weight (kg)"), Format.COUNT, [sum(kg for _, kg in aboard) for aboard in cargo]),
        (tr("Space (m³)"), Format.VOLUME, [_volume(aboard) for aboard in cargo]),
        (tr("Contents"), Format.TEXT, [_contents(aboard) if aboard else tr("No longer needed") for aboard in cargo]),
    ]
    return Report.of(
        tr("Booking list"),
        *(column for column in columns if any(entry is not None for entry in column[2])),
        (PlanRow.reference, Format.TEXT, [references.of(one.name, one.route) or None for one in flights]),
    )


def _volume(cargo: Cargo) -> float | None:
    """Part of a volume would be taken for the whole."""
    return sum(kg * cubic_metres(lot) for lot, kg in cargo) if cargo and all(lot.density for lot, _ in cargo) else None


def _contents(cargo: Cargo) -> str | None:
    """How long mail has waited is no business of the airline's."""
    classes: Counter[str | None] = Counter()
    for lot, kg in cargo:
        classes[class_and_first_day(lot)[0]] += kg
    return tr(", ").join(f"{name}\u00a0{kg:,}\u00a0kg" for name, kg in classes.items() if name) or None
