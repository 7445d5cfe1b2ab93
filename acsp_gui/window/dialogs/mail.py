"""The dialogs that change the mail: how much there is, and what it costs to be late or held. A re-plan follows."""

import datetime as dt

from PySide6.QtWidgets import QWidget

from acsp_gui.hub.days.problem_builder import kilograms
from acsp_gui.hub.edits.settings import with_service_costs
from acsp_gui.hub.reports.change_notices import (
    deadline_bars,
    mail_cost_question,
    more_mail_objection,
    more_mail_outcome,
    send_late_outcome,
    weight_objection,
)
from acsp_gui.hub.tables.columns import ClassRow, Column, DemandRow, Kind
from acsp_gui.language import tr
from acsp_gui.window.dialogs.day_in_view import DayInView, tonnes_edit
from acsp_gui.window.document.document import Document
from acsp_gui.window.widgets.form import Form, ValueEdit
from solver import Problem
from solver.explain.explanation import NearlyEmpty


def weight_dialog(day: DayInView) -> None:
    form = day.form(tr("Change a lot's weight"))
    lot = day.pick_lot(form, (lot for lot in day.problem.lots if not lot.days_waited))
    tonnes = tonnes_edit(form, DemandRow.weight.name, lambda: day.problem.lot_keyed[lot.value].kg)
    day.ask(form, lambda: day.edits.set_weight(lot.value, tonnes.value))


def more_mail_dialog(day: DayInView) -> None:
    form, now = day.form(tr("Add mail to a lot")), dt.datetime.now()
    lot = day.pick_lot(form, (lot for lot in day.problem.lots if not lot.days_waited))
    tonnes = form.edit(tr("More mail (t)"), Kind.TONNES)
    today = f"{now:%H:%M}" if day.checked.dates[day.label] == now.date() else ""
    ready = form.column_edit(DemandRow.ready, lambda: today, optional=True)
    form.check(
        lambda: more_mail_objection(tonnes.value),
        lambda: more_mail_outcome(day.edits, day.problem.lot_keyed[lot.value], tonnes.value, ready.value),
    )
    day.ask(form, lambda: day.edits.add_mail(lot.value, kilograms(tonnes.value), ready.value))


def send_late_dialog(day: DayInView) -> None:
    if not day.require_valid_plan() or day.listed is None:
        return
    left, lots = day.listed.result.assessment.left_behind, day.problem.lot_keyed
    if not (stranded := [lots[key] for key in left if deadline_bars(day.problem, lots[key])]):
        day.warn(tr("No mail is left behind for its deadline, so sending it late would not help."))
        return
    form = day.form(tr("Send a stranded lot late"))
    lot = day.pick_lot(form, stranded)
    tonnes = tonnes_edit(form, DemandRow.weight.name, lambda: left[lot.value])
    cost = form.column_edit(DemandRow.late_cost, lambda: "0")
    form.check(
        lambda: weight_objection(tonnes.value, left[lot.value]),
        lambda: send_late_outcome(lots[lot.value], tonnes.value),
    )
    day.ask(form, lambda: day.edits.send_late(lot.value, kilograms(tonnes.value), cost.value))


def mail_cost_dialog(parent: QWidget, document: Document, problem: Problem, flagged: NearlyEmpty) -> None:
    """Asks what the mail that a nearly empty freighter rescues is worth."""
    explanation, classes = mail_cost_question(problem, flagged)
    form = Form(parent, tr("Set what mail is worth"), explanation)

    def box(mail_class: str | None, column: Column) -> ValueEdit:
        """Only the form's first must be filled."""
        name = mail_class or tr("Mail with no class")
        return form.edit(f"{name}  ·  {column.name}", Kind.PER_KG, str, optional=bool(form.edits))

    boxes = {
        name: (box(name, ClassRow.hold_cost), box(name, ClassRow.late_cost) if timed else None)
        for name, timed in classes.items()
    }

    def apply() -> None:
        dataset = document.dataset
        for name, (hold, late) in boxes.items():
            dataset = with_service_costs(dataset, name, hold.value, None if late is None else late.value)
        document.change_data(form.windowTitle(), dataset)

    form.ask(apply)
