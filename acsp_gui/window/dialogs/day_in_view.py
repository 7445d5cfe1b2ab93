"""What the Plan page's dialogs share: the day and its plan, the usual lists to pick from, and making the change."""

import datetime as dt
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QWidget

from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.edits.plan_edits import EditedPlan, PlanEdits
from acsp_gui.hub.reports.change_notices import carrier_text, departure_notice, load_text
from acsp_gui.hub.tables.columns import Kind, PlanRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.cells import show
from acsp_gui.hub.wording.names import lot_name, tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document, UndoStep
from acsp_gui.window.foundation.jobs import Job
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.form import Form, Picker, ValueEdit
from solver import Load, Plan
from solver.model.problem import Carrier, Lot


@dataclass(frozen=True)
class Selection:
    """The row that is selected on the Plan page, which a dialog starts from."""

    carrier: str | None = None
    route: str | None = None
    mail_class: str | None = None
    via: str | None = None


class DayInView:
    """Made for one dialog, on data that has been checked."""

    def __init__(self, parent: QWidget, document: Document, selection: Selection) -> None:
        self.parent, self.document, self.selection = parent, document, selection
        self.checked, self.label, self.listed = document.checked, document.day, document.chosen()
        self.problem, self.edits = self.checked.problem(self.label), DayEdits(self.checked, self.label)
        self.plan = self.listed.result.plan if self.listed else Plan()

    @property
    def has_valid_plan(self) -> bool:
        listed = self.listed
        return listed is not None and self.document.plans.is_current(listed) and not listed.result.assessment.violations

    def require_valid_plan(self) -> bool:
        """False, with a word to the operator, if the plan cannot be built on."""
        if not self.has_valid_plan:
            self.warn(tr("This needs a plan that is up to date and breaks no rule. Solve first."))
        return self.has_valid_plan

    def is_closed(self, carrier: str) -> bool:
        return self.problem.is_closed(self.problem.carrier_named[carrier])

    def warn(self, text: str) -> None:
        prompts.warn(self.parent, text)

    def form(self, title: str, explanation: str = "") -> Form:
        return Form(self.parent, title, explanation or tr("This changes {day} only.", day=self.label))

    def pick_carrier(self, form: Form, carriers: Iterable[Carrier]) -> Picker:
        options = {carrier.name: carrier_text(carrier) for carrier in carriers}
        return form.picker(str(PlanRow.carrier.name), options, self.selection.carrier)

    def pick_load(self, form: Form, loads: Sequence[Load]) -> Picker:
        options = {one: f"{one.carrier}  ·  {load_text(one)}  ·  {tonnes_text(one.kg)} t" for one in loads}
        selected = self.selection.route, self.selection.mail_class
        aboard = [one for one in loads if one.carrier == self.selection.carrier]
        best = max(aboard, key=lambda one: (one.lot_key == selected, one.via == self.selection.via), default=None)
        return form.picker(tr("Mail"), options, best)

    def pick_lot(self, form: Form, lots: Iterable[Lot]) -> Picker:
        options = {lot.key: lot_name(*lot.key) for lot in lots}
        on_route = [key for key in options if key[0] == self.selection.route]
        selected = max(on_route, key=lambda key: key[1] == self.selection.mail_class, default=None)
        return form.picker(tr("Mail"), options, selected)

    def ask(self, form: Form, edit: Callable[[], Dataset]) -> None:
        """Opens the form. On OK the edit is one step of Undo, under the form's title."""
        form.ask(lambda: self.document.change_data(form.windowTitle(), edit()))

    def departure_notice(self, carrier: str) -> str:
        return departure_notice(self.problem, carrier, self.checked.dates[self.label], dt.datetime.now())

    def confirm(self, carrier: str, outcome: str, change: Callable[[], object]) -> None:
        """Asks first if the carrier has left. `outcome` is what the change does to one that is locked."""
        if notice := self.departure_notice(carrier):
            text = f"{notice}\n\n{outcome}" if self.is_closed(carrier) else notice
            answers = [(tr("Change it anyway"), change)]
            prompts.ask(self.parent, text, answers, cancel=tr("Leave it as it is"), warning=True, risky=True)
        else:
            change()

    def confirm_data(self, form: Form, carrier: str, outcome: str, dataset: Dataset) -> None:
        self.confirm(carrier, outcome, partial(self.document.change_data, form.windowTitle(), dataset))

    def edit_plan(
        self,
        name: str,
        edit: Callable[[PlanEdits], EditedPlan],
        settings: Dataset | None = None,
        tell: Callable[[str], object] | None = None,
    ) -> None:
        """In the background. The new plan, its pins and any `settings` are one step of Undo.

        The edit's message is shown as a warning, unless there is another way to `tell` it.
        """
        best = self.document.plans.best_known(self.label)

        def work(job: Job) -> UndoStep:
            edited = edit(PlanEdits(self.checked, self.label, self.plan, best.result if best else None, job.in_solver))
            checked, result = edited.checked, edited.result
            listed = ListedPlan.of(checked, self.label, result, self.listed, job.in_solver) if result else None
            return UndoStep(settings if checked is self.checked else checked.dataset, listed, edited.message)

        def done(step: UndoStep) -> None:
            if step.message:
                (tell or self.warn)(step.message)

        self.document.edit(name, self.checked.dataset, work, done)


def tonnes_edit(form: Form, title: object, kg: Callable[[], int]) -> ValueEdit:
    return form.edit(str(title), Kind.TONNES, lambda: show(Kind.TONNES, kg() / 1000))
