"""The questions about things that happen during a day. Each changes the day's data, and a re-plan follows."""

import datetime as dt
from dataclasses import replace
from functools import cached_property
from typing import Any

from acsp_gui.hub.days.day_changes import has_left
from acsp_gui.hub.days.problem_builder import kilograms
from acsp_gui.hub.edits.corrections import locked_loads
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.tables.columns import DAY_CHANGES, DEMAND, FLIGHTS, Kind
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.wording.names import lot_name, tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.pages.plan.asking import Asking, tonnes_edit
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.form import Form
from solver import Flight, Lot
from solver.loading.remaining_day import Sortie
from solver.rules.rulebook import Rulebook

_LONGEST_GUESS = 12 * 60
"""Minutes. A time that would mean a longer delay is more likely a slip, unless its day is given."""


class Events(Asking):
    @cached_property
    def _events(self) -> DayEdits:
        return DayEdits(self._checked, self._day)

    def delay(self) -> None:
        carriers, events = self._problem.carrier_named, self._events
        timed = [one for one in carriers.values() if one.operates and one.departs is not None]
        if not timed:
            prompts.warn(self._parent, tr("No carrier has a departure time on this day, so none can be delayed."))
            return
        form = self._form(tr("Delay a flight or a freighter"))
        carrier = self._pick_carrier(form, timed)
        title = str(DAY_CHANGES.column("delayed_to").name)
        to: Any = form.edit(title, Kind.CLOCK, lambda: _time(carriers[carrier.value].departs))

        def objection() -> str:
            due = events.scheduled.carrier_named[carrier.value].departs or 0
            late = to.value.minutes(due) - due
            if late < 0 or (to.value.day is None and to.value.minute < due and late > _LONGEST_GUESS):
                return tr(
                    "It is due to leave at {time}. Enter a later time, with +1 for the next day.", time=_time(due)
                )
            return ""

        def outcome() -> str:
            name, later = carrier.value, events.after_delay(carrier.value, to.value)
            one, parts = later.carrier_named[name], []
            if isinstance(one, Flight) and one.arrives is not None:
                parts.append(tr("It will arrive at {time}.", time=_time(one.arrives)))
            if kg := sum(pin.kg or 0 for pin in events.freed_by_delay(name, to.value).values()):
                parts.append(tr("{tonnes} t on it will be free to be planned again.", tonnes=tonnes_text(kg)))
            elif has_left(later, name):
                parts.append(
                    tr("The day is locked at {time}, so it still counts as gone.", time=_time(later.locked_at))
                )
            return " ".join(parts)

        form.check(objection, outcome)
        self._ask(form, lambda: events.delay(carrier.value, to.value))

    def extra_flight(self) -> None:
        form, problem = self._form(tr("Add an extra flight")), self._problem

        def edit(key: str, optional: bool = False) -> Any:
            return form.edit(str(FLIGHTS.column(key).name), FLIGHTS.column(key).kind, optional=optional)

        name = edit("flight")
        routes = {route: route for route in problem.route_named}
        route = form.picker(str(FLIGHTS.column("route").name), routes, self._selection.route)
        tonnes, rate, departs, arrives = edit("capacity"), edit("rate"), edit("departs"), edit("arrives", True)

        def objection() -> str:
            if self._checked.day(self._day).carrier_called(name.value):
                return tr("There is already a carrier called “{name}”. Give this one another name.", name=name.value)
            if arrives.value is None and any(lot.deadline for lot in problem.lots if lot.route == route.value):
                return tr("Mail on this route has a deadline, so enter when the flight arrives.")
            return _doubt(tonnes.value, "capacity") or _doubt(rate.value, "rate")

        def outcome() -> str:
            if problem.is_closed(Flight(name.value, route.value, 0, departs=departs.value.minutes())):
                return tr("The day is locked at {time}, after its cut-off.", time=_time(problem.locked_at))
            return ""

        form.check(objection, outcome)
        fields = name, route, tonnes, rate, departs, arrives
        self._ask(form, lambda: self._events.add_flight(*(field.value for field in fields)))

    def more_mail(self) -> None:
        form, events = self._form(tr("Add mail to a lot")), self._events
        lot = self._pick_lot(form, (lot for lot in self._problem.lots if not lot.days_waited))
        tonnes: Any = form.edit(tr("More mail (t)"), Kind.TONNES)
        now = dt.datetime.now()
        today = f"{now:%H:%M}" if self._checked.dates[self._day] == now.date() else ""
        ready: Any = form.edit(str(DEMAND.column("ready").name), Kind.CLOCK, lambda: today, optional=True)

        def objection() -> str:
            if not kilograms(tonnes.value):
                return tr("Enter a weight above 0.")
            believable = DEMAND.column("weight").is_believable(tonnes.value)
            return "" if believable else tr("That is hard to believe. Check the number and its unit.")

        def outcome() -> str:
            if events.joins_lot(lot.value, ready.value):
                kg = self._problem.lot_keyed[lot.value].kg + kilograms(tonnes.value)
                return tr("The lot will weigh {tonnes} t.", tonnes=tonnes_text(kg))
            return tr("It is ready later than the rest, so it will be listed as a lot of its own.")

        form.check(objection, outcome)
        self._ask(form, lambda: events.add_mail(lot.value, kilograms(tonnes.value), ready.value))

    def offload(self) -> None:
        problem, events = self._problem, self._events
        closed = [name for name, one in problem.carrier_named.items() if problem.is_closed(one)]
        loads = [load for name in closed for load in locked_loads(problem, name)]
        if self._is_current():
            loads += [load for load in self._plan.loads if load.kg and load.carrier not in closed]
        if not loads:
            prompts.warn(
                self._parent, tr("No load is locked, and there is no up-to-date plan with a load. Solve first.")
            )
            return
        form = self._form(tr("Record an offload"))
        load = self._pick_load(form, loads)
        tonnes = tonnes_edit(form, tr("Taken off (t)"), lambda: load.value.kg)

        def outcome() -> str:
            kg, name = kilograms(tonnes.value), load.value.carrier
            text = tr("{tonnes} t will be back at the hub, and need other space.", tonnes=tonnes_text(kg))
            if at := events.lock_for_offload(name):
                return f"{text} " + tr("The day will be locked at {time}.", time=show_clock(at))
            if problem.carrier_named[name].departs is None:
                return f"{text} " + tr("Its capacity will be cut to what stays aboard.")
            return text

        form.check(lambda: self._beyond(tonnes.value, load.value.kg), outcome)
        self._ask(form, lambda: events.offload(self._plan, load.value, kilograms(tonnes.value)))

    def send_late(self) -> None:
        if not (listed := self._plan_to_change()):
            return
        left, lots = listed.result.assessment.left_behind, self._problem.lot_keyed
        stranded = [lots[key] for key in left if self._deadline_bars(lots[key])]
        if not stranded:
            prompts.warn(
                self._parent, tr("No mail is left behind for its deadline, so sending it late would not help.")
            )
            return
        form = self._form(tr("Send a stranded lot late"))
        lot = self._pick_lot(form, stranded)
        tonnes = tonnes_edit(form, DEMAND.column("weight").name, lambda: left[lot.value])
        cost: Any = form.edit(str(DEMAND.column("late_cost").name), Kind.PER_KG, lambda: "0")

        def outcome() -> str:
            if lots[lot.value].days_waited:
                return tr(
                    "At the next re-plan, any of {lot} may arrive after its deadline, as carried-over mail is not "
                    "split.",
                    lot=lot_name(*lot.value),
                )
            fields = {"tonnes": tonnes_text(kilograms(tonnes.value)), "lot": lot_name(*lot.value)}
            return tr("At the next re-plan, {tonnes} t of {lot} may arrive after its deadline.", **fields)

        form.check(lambda: self._beyond(tonnes.value, left[lot.value]), outcome)
        self._ask(form, lambda: self._events.send_late(lot.value, kilograms(tonnes.value), cost.value))

    def _deadline_bars(self, lot: Lot) -> bool:
        """Whether some carrier would take the lot, but for its deadline."""
        problem, rules, willing = self._problem, Rulebook(self._problem), replace(lot, late_cost=0.0)
        ways = [way for way in problem.itineraries if lot.route in way.route_names]
        sorties: list[Sortie] = [
            *((one, way) for one in problem.freighters for way in ways),
            *((one, problem.itinerary(one.route)) for one in problem.flights if one.route == lot.route),
        ]
        return any(
            rules.barring(lot, *sortie) and not rules.barring(willing, *sortie) and not rules.forbidding(*sortie)
            for sortie in sorties
        )

    def _form(self, title: str) -> Form:
        return Form(self._parent, title, tr("This changes {day} only.", day=self._day))


def _time(minutes: int | None) -> str:
    return show_clock(clock_at(minutes or 0))


def _doubt(value: float, key: str) -> str:
    if (column := FLIGHTS.column(key)).is_believable(value):
        return ""
    return tr(
        "{value:,g} is hard to believe as “{column}”. Check the number and its unit.", value=value, column=column.name
    )
