"""The changes that are made from the Plan page. Each asks its question, starting from the selected row."""

import datetime as dt
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from acsp_gui.hub.days.problem_builder import kilograms
from acsp_gui.hub.edits.corrections import correct_load, correct_route, locked_loads
from acsp_gui.hub.edits.day_edits import goes_same_way
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, LOCKS, PLAN, Kind
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.language import tr
from acsp_gui.window.document.undo import change_data
from acsp_gui.window.pages.plan.asking import PlanEdit, tonnes_edit
from acsp_gui.window.pages.plan.departures import departure_notice
from acsp_gui.window.pages.plan.events import Events
from acsp_gui.window.pages.plan.rebooking import Rebooking
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.form import Form, Picker
from solver import Load
from solver.loading.remaining_day import stowage_of
from solver.replanning.by_hand import carriers_reaching, reroute, with_load


class _Way(NamedTuple):
    """Where a freighter is sent. With no route, it is sent nowhere."""

    route: str | None
    trip: str | None = None


class PlanChanges(Events, Rebooking):
    """Every change that the page offers."""

    def cancel(self) -> None:
        form = Form(
            self._parent, tr("Cancel a flight or ground a freighter"), tr("This changes {day} only.", day=self._day)
        )
        carrier = self._pick_carrier(form, (one for one in self._problem.carrier_named.values() if one.operates))
        self._ask_about(form, carrier, _mail_freed(), lambda: self._edits.cancel(carrier.value))

    def restore(self) -> None:
        form = Form(self._parent, tr("Put a carrier back in service"), tr("This changes {day} only.", day=self._day))
        carrier = self._pick_carrier(form, (one for one in self._problem.carrier_named.values() if not one.operates))
        self._ask_about(form, carrier, _no_more_mail(), lambda: self._edits.restore(carrier.value))

    def capacity(self) -> None:
        form = Form(self._parent, tr("Change a capacity"), tr("This changes {day} only.", day=self._day))
        carriers = self._problem.carrier_named
        carrier = self._pick_carrier(form, (one for one in carriers.values() if one.operates))
        tonnes = tonnes_edit(form, FLIGHTS.column("capacity").name, lambda: carriers[carrier.value].capacity_kg)

        def apply() -> None:
            name, change = carrier.value, self._data_change(form, self._edits.set_capacity(carrier.value, tonnes.value))
            aboard = sum(load.kg for load in locked_loads(self._problem, name))
            if self._is_closed(name) and tonnes.value < aboard / 1000:
                why = tr("Its capacity cannot be less than that. If it took less, use “Edit a load” first.")
                prompts.warn(self._parent, f"{self._notice(name)}\n\n{why}")
            else:
                self._confirm(name, _no_more_mail(), change)

        form.ask(apply)

    def weight(self) -> None:
        form = Form(self._parent, tr("Change a lot's weight"), tr("This changes {day} only.", day=self._day))
        lot = self._pick_lot(form, (lot for lot in self._problem.lots if not lot.days_waited))
        tonnes = tonnes_edit(form, DEMAND.column("weight").name, lambda: self._problem.lot_keyed[lot.value].kg)
        self._ask(form, lambda: self._edits.set_weight(lot.value, tonnes.value))

    def pin(self) -> None:
        form = Form(
            self._parent, tr("Pin a freighter"), tr("A pinned freighter flies its route in every plan for this day.")
        )
        freighter, route = self._pick_freighter_and_route(form, tr("(not pinned)"))

        def apply() -> None:
            name, to = freighter.value, route.value
            same_route = any(goes_same_way(load, *to) for load in locked_loads(self._problem, name))
            if self._is_closed(name) and self._checked.usable and not same_route:
                self._move_closed(form.windowTitle(), name, to, None)
            else:
                outcome = _no_more_mail() if same_route else _mail_freed()
                self._confirm(name, outcome, self._data_change(form, self._edits.pin(name, *to)))

        form.ask(apply)

    def lock(self) -> None:
        explanation = tr("Every carrier past its cut-off at this time keeps this plan's loads, and takes nothing more.")
        form = Form(self._parent, tr("Lock what has left"), explanation)
        at: Any = form.edit(str(LOCKS.column("locked_at").name), Kind.CLOCK, lambda: f"{dt.datetime.now():%H:%M}")
        self._ask(form, lambda: self._edits.lock(self._plan, at.value))

    def unlock(self) -> None:
        change_data(self._document, tr("Unlock"), self._edits.unlock())

    def edit_load(self) -> None:
        form = Form(
            self._parent, tr("Edit a load"), tr("The new plan is costed and checked at once. 0 takes the load off.")
        )
        lot, carrier, aboard = self._pick_lot(form), self._pick_carrier(form, ()), stowage_of(self._plan)

        def trips() -> dict[str, str | None]:
            return carriers_reaching(self._problem, self._plan, lot.value) if lot.value else {}

        def offer_carriers() -> None:
            named = self._problem.carrier_named
            options = {name: f"{self._describe(named[name])}  {trip or ''}".rstrip() for name, trip in trips().items()}
            carrier.offer(options, self._selection.carrier)

        lot.currentIndexChanged.connect(offer_carriers)
        offer_carriers()
        tonnes = tonnes_edit(form, PLAN.column("load").name, lambda: aboard[carrier.value, lot.value])

        def apply() -> None:
            route, mail_class = lot.value
            load = Load(carrier.value, route, mail_class, kilograms(tonnes.value), trips()[carrier.value])
            correction = partial(correct_load, self._checked, self._day, load)
            edit = partial(
                self._edit_plan,
                tr("Edit a load"),
                lambda problem: with_load(self._plan, load),
                correction if self._is_closed(load.carrier) else None,
            )
            self._confirm(load.carrier, tr("The new weight will be locked as what it really took."), edit)

        form.ask(apply)

    def move_freighter(self) -> None:
        form = Form(
            self._parent,
            tr("Move a freighter"),
            tr("The routes that it leaves and joins are loaded again at the least cost."),
        )
        freighter, route = self._pick_freighter_and_route(form, tr("(stays on the ground)"))

        def apply() -> None:
            title, name, to = form.windowTitle(), freighter.value, route.value
            move = partial(reroute, plan=self._plan, freighter=name, route=to.route, trip=to.trip)
            if self._is_closed(name):
                self._move_closed(title, name, to, move)
            else:
                self._confirm(name, "", partial(self._edit_plan, title, move))

        form.ask(apply)

    def _ask_about(self, form: Form, carrier: Picker, outcome: str, edit: Callable[[], Dataset]) -> None:
        form.ask(lambda: self._confirm(carrier.value, outcome, self._data_change(form, edit())))

    def _data_change(self, form: Form, dataset: Dataset) -> Callable[[], None]:
        return partial(change_data, self._document, form.windowTitle(), dataset)

    def _notice(self, carrier: str) -> str:
        return departure_notice(self._problem, carrier, self._checked.dates[self._day], dt.datetime.now())

    def _confirm(self, carrier: str, outcome: str, change: Callable[[], object]) -> None:
        """Asks first if the carrier has left. `outcome` is what the change does to one that is locked."""
        if notice := self._notice(carrier):
            text = f"{notice}\n\n{outcome}" if self._is_closed(carrier) else notice
            answers = [(tr("Change it anyway"), change)]
            prompts.ask(self._parent, text, answers, cancel=tr("Leave it as it is"), warning=True, risky=True)
        else:
            change()

    def _move_closed(self, name: str, freighter: str, to: _Way, edit: PlanEdit | None) -> None:
        outcome = (
            _mail_freed()
            if to.route is None
            else tr(
                "If you go ahead, it will be loaded afresh for {route} and locked. Other mail on it will need space.",
                route=to.trip or to.route,
            )
        )
        correction = partial(correct_route, self._checked, self._day, self._plan, freighter, *to)
        self._confirm(freighter, outcome, partial(self._edit_plan, name, edit, correction))

    def _pick_freighter_and_route(self, form: Form, nowhere: str) -> tuple[Picker, Picker]:
        freighter = self._pick_carrier(form, (one for one in self._problem.freighters if one.operates))
        problem, selection = self._problem, self._selection
        ways = {_Way(None): nowhere} | {_Way(name): name for name in problem.route_named}
        for trip in problem.trips:
            ways[_Way(trip.route, trip.name)] = tr(
                "{trip}  ·  to {route}, with a stop at {stop}", trip=trip.name, route=trip.route, stop=trip.stop
            )
        flown = next((load.trip for load in self._plan.loads if load.carrier == selection.carrier), None)
        selected = next((way for way in ways if flown and way.trip == flown), selection.route and _Way(selection.route))
        title = tr("Route or trip") if problem.trips else str(PLAN.column("route").name)
        return freighter, form.picker(title, ways, selected)


def _mail_freed() -> str:
    return tr("If you go ahead, it will count as never having left, and any mail on it will need other space.")


def _no_more_mail() -> str:
    return tr("While it is locked it takes no more mail, so this will not change its loads.")
