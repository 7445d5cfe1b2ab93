"""What the changes on the Plan page share: the day, its plan, the usual lists, and making the change."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from PySide6.QtWidgets import QWidget

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import by_hand
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.days.problem_builder import kilograms
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.tables.columns import PLAN, Kind
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.cells import show
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.wording.names import lot_name, tonnes_text
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.document.undo import add_edited_plan, change_data
from acsp_gui.window.foundation.jobs import Job, Jobs
from acsp_gui.window.pages.plan.tables import Selection
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.form import Form, Picker
from solver import Flight, Load, Lot, Plan, Problem
from solver.model.problem import Carrier
from solver.rules.assessment import pin_conflicts

PlanEdit = Callable[[Problem], Plan]


class Asking:
    """Made for one change, on data that has been checked."""

    def __init__(self, parent: QWidget, document: Document, jobs: Jobs, selection: Selection) -> None:
        self._parent, self._document, self._jobs, self._selection = parent, document, jobs, selection
        self._checked, self._day, self._listed = document.checked, document.day, document.chosen()
        self._problem, self._edits = self._checked.problem(self._day), DayEdits(self._checked, self._day)
        self._plan = self._listed.result.plan if self._listed else Plan()

    def _ask(self, form: Form, edit: Callable[[], Dataset]) -> None:
        form.ask(lambda: change_data(self._document, form.windowTitle(), edit()))

    def _is_current(self) -> bool:
        listed = self._listed
        return listed is not None and self._document.is_current(listed) and not listed.result.assessment.violations

    def _plan_to_change(self) -> ListedPlan | None:
        """None, with a word to the operator, if the plan cannot be built on."""
        if self._is_current():
            return self._listed
        prompts.warn(self._parent, tr("This needs a plan that is up to date and breaks no rule. Solve first."))
        return None

    @staticmethod
    def _beyond(tonnes: float, most_kg: int) -> str:
        if 0 < kilograms(tonnes) <= most_kg:
            return ""
        return tr("Enter a weight above 0, and at most {tonnes} t.", tonnes=tonnes_text(most_kg))

    def _is_closed(self, carrier: str) -> bool:
        return self._problem.is_closed(self._problem.carrier_named[carrier])

    def _edit_plan(self, name: str, edit: PlanEdit | None, correction: Callable[[], Checked] | None = None) -> None:
        """A correction changes the day's pins, and is one step of Undo together with the edited plan."""
        document = self._document
        best = None if correction else document.best_known(self._day)

        def work(job: Job) -> tuple[Checked, ListedPlan | None]:
            checked = correction() if correction else self._checked
            if edit is None or not checked.usable:
                return checked, None
            problem = checked.problem(self._day)
            result = by_hand(problem, edit(problem), best.result if best else None)
            return checked, ListedPlan.of(checked, self._day, result, self._listed)

        def take(made: tuple[Checked, ListedPlan | None]) -> None:
            checked, listed = made
            if document.dataset is not self._checked.dataset:
                prompts.warn(self._parent, tr("Nothing was changed, as the data changed meanwhile. Try again."))
            elif not checked.usable:
                conflicts = pin_conflicts(checked.problem(self._day)) if checked.buildable else ()
                fault = violation_message(conflicts[0]) if conflicts else checked.findings[0].message
                prompts.warn(self._parent, tr("Nothing was changed. {fault}", fault=fault))
            else:
                document.undo_stack.beginMacro(name)
                if correction:
                    change_data(document, name, checked.dataset)
                if listed is not None:
                    add_edited_plan(document, name, listed)
                document.undo_stack.endMacro()

        self._jobs.start(work, take)

    def _describe(self, carrier: Carrier) -> str:
        where = carrier.route if isinstance(carrier, Flight) else carrier.aircraft_type or tr("Freighter")
        return f"{carrier.name}  ·  {where}  {'' if carrier.departs is None else show_clock(clock_at(carrier.departs))}"

    def _pick_carrier(self, form: Form, carriers: Iterable[Carrier]) -> Picker:
        options = {carrier.name: self._describe(carrier) for carrier in carriers}
        return form.picker(str(PLAN.column("carrier").name), options, self._selection.carrier)

    def _pick_load(self, form: Form, loads: Sequence[Load]) -> Picker:
        options = {one: f"{one.carrier}  ·  {lot_name(*one.lot_key)}  ·  {tonnes_text(one.kg)} t" for one in loads}
        selected = self._selection.route, self._selection.mail_class
        aboard = [one for one in loads if one.carrier == self._selection.carrier]
        return form.picker(tr("Mail"), options, max(aboard, key=lambda one: one.lot_key == selected, default=None))

    def _pick_lot(self, form: Form, lots: Iterable[Lot] | None = None) -> Picker:
        options = {lot.key: lot_name(*lot.key) for lot in (self._problem.lots if lots is None else lots)}
        selection = self._selection
        on_route = [key for key in options if key[0] == selection.route]
        return form.picker(
            tr("Mail"), options, max(on_route, key=lambda key: key[1] == selection.mail_class, default=None)
        )


def tonnes_edit(form: Form, title: object, kg: Callable[[], int]) -> Any:
    return form.edit(str(title), Kind.TONNES, lambda: show(Kind.TONNES, kg() / 1000))
