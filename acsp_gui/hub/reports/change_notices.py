"""What the operator is told before changing the data. An objection says why it cannot be done, and an outcome what it
will do. Each is empty when there is nothing to say."""

import datetime as dt
from collections.abc import Sequence
from dataclasses import replace

from acsp_gui.hub.days.carried_lots import class_and_first_day, sorties_to
from acsp_gui.hub.days.day_changes import has_left
from acsp_gui.hub.days.problem_builder import ProblemBuilder, kilograms
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.edits.plan_edits import locked_loads
from acsp_gui.hub.reports.scenarios import scenario_text
from acsp_gui.hub.tables.cell import Clock
from acsp_gui.hub.tables.columns import Column, DemandRow, FlightRow, Lever
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.what_if.applying import AppliedScenario
from acsp_gui.hub.what_if.scenario import Scenario
from acsp_gui.hub.wording.names import duty_name, lot_name, tonnes_text, with_gateway
from acsp_gui.language import tr
from solver import Flight, Load, Problem
from solver.explain.explanation import NearlyEmpty
from solver.model.problem import Carrier, Lot
from solver.rules.rulebook import Rulebook, most_vehicles

_DAY_MINUTES = 1440
_LONGEST_GUESS = 12 * 60
"""Minutes. A time that would mean a longer delay is more likely a slip, unless its day is given."""
_MOST_OTHER_CLASSES = 6
"""More would not fit a small screen. The Classes table has them all."""


def time_text(minutes: int | None) -> str:
    return show_clock(clock_at(minutes or 0))


def carrier_text(carrier: Carrier, load: Load | None = None) -> str:
    """As a list to pick from has it, with the trip and the gateway of a load on it."""
    where = carrier.route if isinstance(carrier, Flight) else carrier.aircraft_type or tr("Freighter")
    departs = "" if carrier.departs is None else time_text(carrier.departs)
    text = f"{carrier.name}  ·  {where}  {departs}  {(load and load.trip) or ''}".rstrip()
    text = with_gateway(text, load.via if load else None)
    return text if isinstance(carrier, Flight) or carrier.duty is None else f"{text}  ·  {duty_name(carrier.duty)}"


def load_text(load: Load) -> str:
    return with_gateway(lot_name(*load.lot_key), load.via)


def departure_notice(problem: Problem, name: str, date: dt.date | None, now: dt.datetime) -> str:
    """Empty if it has not left. The lock tells, or else the clock while the day is under way."""
    carrier = problem.carrier_named[name]
    if carrier.departs is None:
        return ""
    time = time_text(carrier.departs)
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
        "route": tr(", ").join(dict.fromkeys(load.unloaded_at for load in loads)),
    }
    if left:
        return tr("{carrier} has already left, at {time}, with {tonnes} t for {route}.", **fields)
    return tr("{carrier} is past its cut-off, and leaves at {time} with {tonnes} t for {route}.", **fields)


def weight_objection(tonnes: float, most_kg: int) -> str:
    if 0 < kilograms(tonnes) <= most_kg:
        return ""
    return tr("Enter a weight above 0, and at most {tonnes} t.", tonnes=tonnes_text(most_kg))


def delay_objection(edits: DayEdits, carrier: str, to: Clock) -> str:
    due = edits.scheduled.carrier_named[carrier].departs or 0
    late = to.minutes(due) - due
    if late < 0 or (to.day is None and to.minute < due and late > _LONGEST_GUESS):
        return tr("It is due to leave at {time}. Enter a later time, with +1 for the next day.", time=time_text(due))
    return ""


def delay_outcome(edits: DayEdits, carrier: str, to: Clock) -> str:
    later = edits.after_delay(carrier, to)
    one, parts = later.carrier_named[carrier], []
    if isinstance(one, Flight) and one.arrives is not None:
        parts.append(tr("It will arrive at {time}.", time=time_text(one.arrives)))
    if kg := edits.kg_freed_by_delay(carrier, to):
        parts.append(tr("{tonnes} t on it will be free to be planned again.", tonnes=tonnes_text(kg)))
    elif has_left(later, carrier):
        parts.append(tr("The day is locked at {time}, so it still counts as gone.", time=time_text(later.locked_at)))
    return " ".join(parts)


def extra_flight_objection(
    day: ProblemBuilder, name: str, route: str, tonnes: float, rate: float, arrives: Clock | None
) -> str:
    if day.carrier_called(name):
        return tr("There is already a carrier called “{name}”. Give this one another name.", name=name)
    lots = (one for lot in day.problem.lots for one in day.problem.routings(lot))
    if arrives is None and any(lot.deadline for lot in lots if lot.unloaded_at == route):
        return tr("Mail on this route has a deadline, so enter when the flight arrives.")
    return _doubt(tonnes, FlightRow.capacity) or _doubt(rate, FlightRow.rate)


def _doubt(value: float, column: Column) -> str:
    if column.is_believable(value):
        return ""
    return tr(
        "{value:,g} is hard to believe as “{column}”. Check the number and its unit.", value=value, column=column.name
    )


def extra_flight_outcome(problem: Problem, name: str, route: str, departs: Clock) -> str:
    if problem.is_closed(Flight(name, route, 0, departs=departs.minutes())):
        return tr("The day is locked at {time}, after its cut-off.", time=time_text(problem.locked_at))
    return ""


def more_mail_objection(tonnes: float) -> str:
    if not kilograms(tonnes):
        return tr("Enter a weight above 0.")
    return (
        "" if DemandRow.weight.is_believable(tonnes) else tr("That is hard to believe. Check the number and its unit.")
    )


def more_mail_outcome(edits: DayEdits, lot: Lot, tonnes: float, ready: Clock | None) -> str:
    if edits.joins_lot(lot.key, ready):
        return tr("The lot will weigh {tonnes} t.", tonnes=tonnes_text(lot.kg + kilograms(tonnes)))
    return tr("It is ready later than the rest, so it will be listed as a lot of its own.")


def offload_outcome(edits: DayEdits, carrier: Carrier, tonnes: float) -> str:
    text = tr("{tonnes} t will be back at the hub, and need other space.", tonnes=tonnes_text(kilograms(tonnes)))
    if at := edits.lock_for_offload(carrier.name):
        return f"{text} " + tr("The day will be locked at {time}.", time=show_clock(at))
    if carrier.departs is None and most_vehicles(carrier) > 1:
        return f"{text} " + tr("What stays aboard of this mail will be pinned, so that it takes no more of it.")
    if carrier.departs is None:
        return f"{text} " + tr("Its capacity will be cut to what stays aboard.")
    return text


def send_late_outcome(lot: Lot, tonnes: float) -> str:
    if lot.days_waited:
        return tr(
            "At the next re-plan, any of {lot} may arrive after its deadline, as carried-over mail is not split.",
            lot=lot_name(*lot.key),
        )
    fields = {"tonnes": tonnes_text(kilograms(tonnes)), "lot": lot_name(*lot.key)}
    return tr("At the next re-plan, {tonnes} t of {lot} may arrive after its deadline.", **fields)


def deadline_bars(problem: Problem, lot: Lot) -> bool:
    """Whether some carrier would take the lot, but for its deadline."""
    rules = Rulebook(problem)
    return any(
        rules.barring(one, *sortie)
        and not rules.barring(replace(one, late_cost=0.0), *sortie)
        and not rules.forbidding(*sortie)
        for one in problem.routings(lot)
        for sortie in sorties_to(problem, one.unloaded_at)
    )


def mail_cost_question(problem: Problem, flagged: NearlyEmpty) -> tuple[str, dict[str | None, bool]]:
    """What to ask about a nearly empty freighter, and the classes to price, each with whether it needs a late cost."""
    explanation = tr(
        "Mail with no hold cost goes at any price: on {freighter}, {cost:,.2f} CNY a kilogram. What does it cost "
        "you if a kilogram stays behind? With a lower figure than that, Re-plan holds the mail or finds a cheaper "
        "way. This applies to every route and day.",
        freighter=flagged.freighter,
        cost=flagged.cost_per_kg,
    )
    plain = {lot.mail_class: class_and_first_day(lot)[0] for lot in problem.lots}
    rescued = list(dict.fromkeys(plain[name] for name in flagged.classes))
    timed = {plain[lot.mail_class] for lot in problem.lots if lot.deadline is not None and lot.late_cost is None}
    if timed := timed.intersection(rescued):
        explanation += "\n\n" + tr("With a late cost, it may also arrive after its deadline. Blank: it may not.")
    unpriced = dict.fromkeys(plain[lot.mail_class] for lot in problem.lots if lot.hold_cost is None)
    if others := [name for name in unpriced if name not in rescued][:_MOST_OTHER_CLASSES]:
        explanation += "\n\n" + tr(
            "Give the other classes a hold cost too. Mail with none goes first, whatever its priority, and may "
            "still launch a freighter for very little."
        )
    return explanation, {name: name in timed for name in (*rescued, *others)}


def adoption_question(scenario: Scenario, days: Sequence[str], made: AppliedScenario) -> str:
    levers = {change.lever for change in scenario.changes}
    lines = [tr("Write “{name}” into the data?", name=scenario.name), scenario_text(scenario), ""]
    if Lever.MAIL in levers:
        named = ", ".join(days if len(days) <= 7 else [*days[:3], "…", days[-1]])
        lines.append(tr("The mail changes on the ticked days only: {days}.", days=named))
    if levers - {Lever.MAIL}:
        lines.append(tr("Changes to rates, space, freighters and trips hold for every day."))
    lines += map(str, made.set_aside)
    lines.append(tr("The scenario leaves the list, so that it is not counted twice. Ctrl+Z undoes all of this."))
    return "\n".join(lines)
