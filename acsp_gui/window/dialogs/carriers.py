"""The dialogs that change a flight or a freighter for one day. A re-plan follows."""

import datetime as dt
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from acsp_gui.hub.days.schedule import duty_of, goes_same_way
from acsp_gui.hub.edits.plan_edits import EditedPlan, PlanEdits, locked_loads
from acsp_gui.hub.reports.change_notices import (
    delay_objection,
    delay_outcome,
    extra_flight_objection,
    extra_flight_outcome,
    time_text,
)
from acsp_gui.hub.reports.duties import duty_outcome
from acsp_gui.hub.tables.columns import DayChangeRow, FlightRow, LockRow, PlanRow
from acsp_gui.language import Message, tr
from acsp_gui.window.dialogs.day_in_view import DayInView, tonnes_edit
from acsp_gui.window.widgets.form import Form, Picker
from solver import Problem
from solver.rules.rulebook import most_vehicles

_MAIL_FREED = Message("If you go ahead, it will count as never having left, and any mail on it will need other space.")
_NO_MORE_MAIL = Message("While it is locked it takes no more mail, so this will not change its loads.")


class _Way(NamedTuple):
    """Where a freighter is sent. With no route, it is sent nowhere."""

    route: str | None
    trip: str | None = None


def cancel_dialog(day: DayInView) -> None:
    form = day.form(tr("Cancel a flight or ground a freighter"))
    carrier = day.pick_carrier(form, (one for one in day.problem.carrier_named.values() if one.operates))
    form.ask(lambda: day.confirm_data(form, carrier.value, str(_MAIL_FREED), day.edits.cancel(carrier.value)))


def restore_dialog(day: DayInView) -> None:
    form = day.form(tr("Put a carrier back in service"))
    carrier = day.pick_carrier(form, (one for one in day.problem.carrier_named.values() if not one.operates))
    if day.checked.day(day.label).filed:
        restored = partial(day.checked.day_in, label=day.label)
        form.check(outcome=lambda: duty_outcome(restored(day.edits.restore(carrier.value)).problem, carrier.value))
    form.ask(lambda: day.confirm_data(form, carrier.value, str(_NO_MORE_MAIL), day.edits.restore(carrier.value)))


def capacity_dialog(day: DayInView) -> None:
    form, carriers = day.form(tr("Change a capacity")), day.problem.carrier_named
    carrier = day.pick_carrier(form, (one for one in carriers.values() if one.operates))
    tonnes = tonnes_edit(form, FlightRow.capacity.name, lambda: carriers[carrier.value].capacity_kg)

    def outcome() -> str:
        count = most_vehicles(carriers[carrier.value])
        return tr("This is for each of its {count} vehicles.", count=count) if count > 1 else ""

    form.check(outcome=outcome)

    def apply() -> None:
        name = carrier.value
        aboard = sum(load.kg for load in locked_loads(day.problem, name))
        if day.is_closed(name) and tonnes.value < aboard / most_vehicles(carriers[name]) / 1000:
            why = tr("Its capacity cannot be less than that. If it took less, use “Edit a load” first.")
            day.warn(f"{day.departure_notice(name)}\n\n{why}")
        else:
            day.confirm_data(form, name, str(_NO_MORE_MAIL), day.edits.set_capacity(name, tonnes.value))

    form.ask(apply)


def delay_dialog(day: DayInView) -> None:
    carriers = day.problem.carrier_named
    if not (timed := [one for one in carriers.values() if one.operates and one.departs is not None]):
        day.warn(tr("No carrier has a departure time on this day, so none can be delayed."))
        return
    form = day.form(tr("Delay a flight or a freighter"))
    carrier = day.pick_carrier(form, timed)
    to = form.column_edit(DayChangeRow.delayed_to, lambda: time_text(carriers[carrier.value].departs))
    form.check(
        lambda: delay_objection(day.edits, carrier.value, to.value),
        lambda: delay_outcome(day.edits, carrier.value, to.value),
    )
    day.ask(form, lambda: day.edits.delay(carrier.value, to.value))


def extra_flight_dialog(day: DayInView) -> None:
    form, built = day.form(tr("Add an extra flight")), day.checked.day(day.label)
    name = form.column_edit(FlightRow.flight)
    route = form.picker(str(FlightRow.route.name), {one: one for one in _airports(day.problem)}, day.selection.route)
    tonnes, rate = form.column_edit(FlightRow.capacity), form.column_edit(FlightRow.rate)
    departs, arrives = form.column_edit(FlightRow.departs), form.column_edit(FlightRow.arrives, optional=True)
    form.check(
        lambda: extra_flight_objection(built, name.value, route.value, tonnes.value, rate.value, arrives.value),
        lambda: extra_flight_outcome(day.problem, name.value, route.value, departs.value),
    )
    fields = name, route, tonnes, rate, departs, arrives
    day.ask(form, lambda: day.edits.add_flight(*(field.value for field in fields)))


def lock_dialog(day: DayInView) -> None:
    explanation = tr("Every carrier past its cut-off at this time keeps this plan's loads, and takes nothing more.")
    form = day.form(tr("Lock what has left"), explanation)
    at = form.column_edit(LockRow.locked_at, lambda: f"{dt.datetime.now():%H:%M}")
    day.ask(form, lambda: day.edits.lock(day.plan, at.value))


def unlock(day: DayInView) -> None:
    day.document.change_data(tr("Unlock"), day.edits.unlock())


def pin_dialog(day: DayInView) -> None:
    form = day.form(tr("Pin a freighter"), tr("A pinned freighter flies its route in every plan for this day."))
    filed = day.checked.day(day.label).filed
    nowhere = tr("(not pinned: as the Schedule has it)") if filed else tr("(not pinned)")
    freighter, way = _pick_freighter_and_way(day, form, nowhere)

    def apply() -> None:
        name, to = freighter.value, way.value
        if to.route is None and day.is_closed(name) and (scheduled := filed.get(name)):
            to = _Way(scheduled.route, scheduled.trip)
        same_way = any(goes_same_way(load, *to) for load in locked_loads(day.problem, name))
        if day.is_closed(name) and day.checked.usable and not same_way:
            _confirm_move(day, form, name, to, lambda edits: edits.pin_closed_freighter(name, *to))
        else:
            day.confirm_data(form, name, str(_NO_MORE_MAIL if same_way else _MAIL_FREED), day.edits.pin(name, *to))

    form.ask(apply)


def move_freighter_dialog(day: DayInView) -> None:
    explanation = tr("The routes that it leaves and joins are loaded again at the least cost.")
    if day.problem.transfers:
        explanation += " " + tr("So are those that transfers tie to them.")
    form = day.form(tr("Move a freighter"), explanation)
    freighter, way = _pick_freighter_and_way(day, form, tr("(stays on the ground)"))

    def outcome() -> str:
        is_free = duty_of(day.problem, freighter.value) in (None, "spare")
        return "" if is_free else tr("This holds in every plan for this day. The Schedule itself is not changed.")

    form.check(outcome=outcome)

    def apply() -> None:
        name, to = freighter.value, way.value
        _confirm_move(day, form, name, to, lambda edits: edits.move_freighter(name, *to))

    form.ask(apply)


def _confirm_move(day: DayInView, form: Form, name: str, to: _Way, edit: Callable[[PlanEdits], EditedPlan]) -> None:
    outcome = str(_MAIL_FREED)
    if to.route is not None:
        outcome = tr(
            "If you go ahead, it will be loaded afresh for {route} and locked. Other mail on it will need space.",
            route=to.trip or to.route,
        )
    day.confirm(name, outcome, partial(day.edit_plan, form.windowTitle(), edit))


def _airports(problem: Problem) -> list[str]:
    return [route.name for route in problem.routes if route.has_airport]


def _pick_freighter_and_way(day: DayInView, form: Form, nowhere: str) -> tuple[Picker, Picker]:
    problem, selection = day.problem, day.selection
    freighter = day.pick_carrier(form, (one for one in problem.freighters if one.operates or one.duty == "grounded"))
    ways = {_Way(None): nowhere} | {_Way(name): name for name in _airports(problem)}
    for trip in problem.trips:
        ways[_Way(trip.route, trip.name)] = tr(
            "{trip}  ·  to {route}, with a stop at {stop}", trip=trip.name, route=trip.route, stop=trip.stop
        )
    load = next((load for load in day.plan.loads if load.carrier == selection.carrier), None)
    route = load.unloaded_at if load else selection.route
    selected = next((way for way in ways if load and load.trip and way.trip == load.trip), route and _Way(route))
    title = tr("Route or trip") if problem.trips else str(PlanRow.route.name)
    return freighter, form.picker(title, ways, selected)
