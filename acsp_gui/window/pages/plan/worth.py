"""Flags the freighters that fly nearly empty, and asks what the mail that they rescue is worth."""

from functools import partial
from typing import Any

from acsp_gui.hub.days.carried_lots import class_and_first_day
from acsp_gui.hub.days.explained import Explained
from acsp_gui.hub.edits.settings import with_worth
from acsp_gui.hub.tables.columns import CLASSES, Kind
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.document.undo import change_data
from acsp_gui.window.widgets.banner import Banner
from acsp_gui.window.widgets.form import Form
from solver import Problem
from solver.explain.explanation import NearlyEmpty

_MOST_OTHER_CLASSES = 6
"""More would not fit a small screen. The Classes table has them all."""


class NearlyEmptyBanner(Banner):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document

    def show_plan(self, plan: Explained | None, selected: str | None) -> None:
        """It speaks of the selected freighter if that is one of them, and else of the dearest."""
        if plan is None or not (flagged := plan.explanation.nearly_empty):
            self.hide()
            return
        one = max(flagged, key=lambda one: (one.freighter == selected, one.cost_per_kg))
        text = tr(
            "Freighters nearly empty: {count}. {freighter} flies to {route} with {tonnes} t, at {cost:,.2f} CNY for "
            "each kilogram that it rescues.",
            count=len(flagged),
            freighter=one.freighter,
            route=one.route,
            tonnes=tonnes_text(one.load_kg),
            cost=one.cost_per_kg,
        )
        self.announce("warning", text, tr("Set what this mail is worth…"), partial(self._ask, plan.problem, one))

    def _ask(self, problem: Problem, flagged: NearlyEmpty) -> None:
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
        form = Form(self, tr("Set what mail is worth"), explanation)
        boxes = {
            name: (_box(form, name, "hold_cost"), _box(form, name, "late_cost") if name in timed else None)
            for name in (*rescued, *others)
        }

        def apply() -> None:
            dataset = self._document.dataset
            for name, (hold, late) in boxes.items():
                dataset = with_worth(dataset, name, hold.value, None if late is None else late.value)
            change_data(self._document, form.windowTitle(), dataset)

        form.ask(apply)


def _box(form: Form, mail_class: str | None, key: str) -> Any:
    """Only the form's first must be filled."""
    name = mail_class or tr("Mail with no class")
    return form.edit(f"{name}  ·  {CLASSES.column(key).name}", Kind.PER_KG, str, optional=bool(form.edits))
